import math

import pytest

from tests.support.core import check_of, entry, rule_check, verified
from tests.support.joints import (
    ALUMINIUM,
    BRITTLE,
    STEEL,
    TOUGH,
    butt,
    lap,
    shaft,
    sheets,
    without,
)

MIXED = sheets(2, 2, (ALUMINIUM, STEEL))
RANGED = TOUGH | {"service_temperature": {"min": -40, "max": 100}}
RING = math.pi * (20**2 - 15**2), math.pi * (40**4 - 30**4) / (32 * 40)


class TestNominalStress:
    @pytest.mark.parametrize(
        ("document", "demand", "strength"),
        [
            (lap({"force": -1000}), 3.2, 30),
            (lap(adhesive=TOUGH | {"lap_shear_strength": 16}), 3.2, 16),
            (lap(type="single_strap"), 3.2, 30),
            (lap(type="double_lap"), 1.6, 30),
            (lap(type="double_strap"), 1.6, 30),
            (lap({"moment": "1 Nm"}), 6000 / (25 * 12.5**2), 40),
            (shaft({"force": 3000, "torque": "28 Nm"}), 5000 / (math.pi * 140), 30),
            (shaft({"moment": "7 Nm"}), 7000 / (math.pi * 49 * 10), 30),
            (butt({"force": 1000, "moment": "2 Nm"}, width=20, height=10), 5 + 6, 40),
            (butt({"force": -1000}, width=20, height=10), 0, 40),
            (butt({"torque": "10 Nm"}, diameter=20), 16e4 / (math.pi * 8000), 30),
            (
                butt({"force": 1000, "moment": "20 Nm"}, diameter=40, inner_diameter=30),
                1000 / RING[0] + 20000 / RING[1],
                40,
            ),
        ],
    )
    def test_mean_stress_meets_the_strength_of_its_own_kind(self, document, demand, strength):
        check = rule_check(document, "nominal_stress")
        assert (check.demand, check.capacity) == pytest.approx((demand, strength))

    def test_shear_and_tension_share_the_strength(self):
        document = butt({"force": 4800, "transverse_force": 4800}, width=20, height=10)
        document["joint"]["free_length"] = "0.001 mm"
        assert rule_check(document, "nominal_stress").utilisation == pytest.approx(1, rel=1e-3)

    def test_a_lap_shear_strength_says_nothing_about_tension(self):
        check = rule_check(
            butt({"force": 10}, diameter=20, adhesive={"lap_shear_strength": 25}), "nominal_stress"
        )
        assert check.status == "incomplete"
        assert check.demand == pytest.approx(10 / (100 * math.pi))
        assert "tensile_strength" in check.remedy


class TestPeelAvoidance:
    STRONG = TOUGH | {"peel_strength": 4}

    @pytest.mark.parametrize(
        ("document", "status"),
        [
            (lap(), "pass"),
            (lap(overlap=75), "warn"),
            (lap({"peel_force": 1}, type="t_peel", adhesive=STRONG), "fail"),
            (lap({"peel_force": -1}, adhesive=STRONG), "fail"),
            (
                lap({"peel_force": 100}, type="t_peel", peel_stopper="rivet", adhesive=STRONG),
                "pass",
            ),
            (lap({"peel_force": 101}, type="t_peel", peel_stopper="fold", adhesive=STRONG), "fail"),
            (lap({"peel_force": 1}, type="t_peel", peel_stopper="rivet"), "incomplete"),
            (lap({"force": 1000, "transverse_force": 50}), "warn"),
            (lap({"force": 1000, "transverse_force": 51}), "fail"),
            (lap({"force": 1000, "transverse_force": 5}, policy="handbook"), "fail"),
            (lap({"moment": "1 Nm"}), "warn"),
            (lap({"moment": "1 Nm"}, policy="handbook"), "fail"),
        ],
    )
    def test_status(self, document, status):
        assert rule_check(document, "peel_avoidance").status == status


class TestOverlapRatio:
    @pytest.mark.parametrize(
        ("overlap", "status"),
        [(3.9, "fail"), (4, "warn"), (12.5, "pass"), (80, "warn"), (81, "fail")],
    )
    def test_the_window_counts_in_the_thinner_sheet(self, overlap, status):
        document = lap(overlap=overlap, adherends=sheets(5, 1.6))
        assert rule_check(document | {"policy": "handbook"}, "overlap_ratio").status == status
        assert rule_check(document, "overlap_ratio").status == status.replace("fail", "warn")

    def test_a_tubular_joint_has_its_own_optimum_and_no_window(self):
        check = rule_check(shaft(), "overlap_ratio")
        assert (check.status, check.demand) == ("pass", pytest.approx(10 / 7))
        assert check.values["optimum_ratio"] == pytest.approx(0.58 * 650 / (4 * 30))
        assert rule_check(shaft(overlap=23), "overlap_ratio").status == "warn"


class TestSubstrateYield:
    @pytest.mark.parametrize(
        ("document", "demand"),
        [
            (lap(adherends=sheets(4, 1)), 40),
            (lap(type="double_lap", adherends=sheets(2, 2)), 20),
            (lap(type="double_lap", adherends=sheets(4, 1)), 20),
            (lap({"force": 1000, "moment": "1 Nm"}, adherends=sheets(2, 2)), 20 + 60),
            (lap({"transverse_force": 10}, free_length=50, adherends=sheets(2, 2)), 6 * 1125 / 100),
            (shaft({"force": 1000}), 1000 / (49 * math.pi)),
        ],
    )
    def test_membrane_stress_and_applied_bending(self, document, demand):
        assert rule_check(document, "substrate_yield").demand == pytest.approx(demand)

    def test_the_weaker_material_governs_even_at_the_lower_stress(self):
        check = rule_check(lap(adherends=sheets(2, 1, (ALUMINIUM, STEEL))), "substrate_yield")
        assert check.utilisation == pytest.approx(20 / 245)

    def test_the_bondline_comes_out_of_a_thin_sleeves_wall(self):
        walls = [{"material": STEEL}, {"material": STEEL, "outer_diameter": 15}]
        check = rule_check(shaft({"force": 1000}, bondline=0.2, adherends=walls), "substrate_yield")
        assert check.demand == pytest.approx(1000 / (math.pi * (7.5**2 - 7.2**2)), rel=0.03)

    def test_secondary_bending_only_warns(self):
        assert rule_check(lap({"force": 6000}), "substrate_yield").status == "warn"

    def test_compression_needs_a_free_length_and_may_buckle(self):
        assert rule_check(lap({"force": -10}), "substrate_yield").status == "incomplete"
        euler = math.pi**2 * 70000 * 25 * 1.6**3 / 12 / 212.5**2
        check = rule_check(lap({"force": -200}, free_length=100), "substrate_yield")
        assert (check.status, check.utilisation) == ("fail", pytest.approx(200 / euler, rel=1e-3))

    @pytest.mark.parametrize(
        ("material", "status"), [("dc04@1", "incomplete"), ("float-glass", "pass")]
    )
    def test_a_tensile_strength_serves_only_a_brittle_material(self, material, status):
        document = lap({"force": 100}, adherends=sheets(4, 4, (material, material)))
        assert rule_check(document, "substrate_yield").status == status

    @pytest.mark.parametrize(("angle", "mode"), [(90, "first ply"), (0, "through-thickness")])
    def test_a_laminate_fails_in_its_first_ply_or_through_its_thickness(self, angle, mode):
        plies = [sheet | {"layup": [angle]} for sheet in sheets(1, 1, ["cfrp-im7-8552"] * 2)]
        check = rule_check(lap(adherends=plies, type="double_lap"), "substrate_yield")
        assert check.values["mode"].startswith(mode)
        assert check.capacity == pytest.approx(62.3)


class TestBondlineThickness:
    @pytest.mark.parametrize(
        ("bondline", "data", "status"),
        [
            ({"min": 0.1, "max": 0.25}, {"viscosity_class": "medium"}, "pass"),
            ({"nominal": 0.2, "max": 0.26}, {"viscosity_class": "medium"}, "fail"),
            ({"nominal": 0.2, "min": 0.09}, {"viscosity_class": "medium"}, "fail"),
            (0.2, {"viscosity_class": "thin", "bondline_window": {"max": 0.3}}, "pass"),
            (0.2, {"bondline_window": {"min": 0.1}}, "incomplete"),
            (0.2, {}, "incomplete"),
        ],
    )
    def test_status(self, bondline, data, status):
        assert (
            rule_check(lap(bondline=bondline, adhesive=data), "bondline_thickness").status == status
        )

    def test_a_profiles_bondline_counts_too(self):
        profile = [{"x": 0, "bondline": 1.1}, {"x": 10}]
        assert rule_check(shaft(profile=profile), "bondline_thickness").status == "fail"


class TestThermalStress:
    def thermal(self, temperature, force=0, **changes):
        changes = {"adherends": MIXED, "adhesive": RANGED} | changes
        return rule_check(
            lap({"force": force, "temperature": temperature}, **changes), "thermal_stress"
        )

    def test_one_material_needs_no_thermal_data(self):
        plain = without(ALUMINIUM, "thermal_expansion")
        assert (
            self.thermal(80, adherends=sheets(materials=(plain, plain))).status == "not_applicable"
        )
        assert self.thermal(30, adherends=sheets(materials=(plain, STEEL))).status == "incomplete"

    def test_the_change_counts_from_the_cure(self):
        cured = RANGED | {"cure_temperature": 120}
        assert self.thermal(20, adhesive=cured).values["temperature_change"] == -100
        stated = self.thermal(20, adhesive=cured, stress_free_temperature=60)
        assert stated.values["temperature_change"] == -40

    def test_a_heat_cured_adhesive_is_not_taken_as_free_of_stress_at_room_temperature(self):
        assert self.thermal(23, adhesive=RANGED | {"heat_cured": True}).status == "incomplete"

    def test_load_and_temperature_fail_together_where_neither_does_alone(self):
        joint = {"adherends": MIXED, "adhesive": BRITTLE, "free_length": 50}
        document = lap({"force": 1900, "temperature": 35}, **joint)
        load = 1900 / rule_check(document, "peak_stress").utilisation * 0.93
        result = verified(lap({"force": load, "temperature": 35}, **joint))
        thermal = check_of(result, "thermal_stress")
        assert check_of(result, "peak_stress").status == "pass"
        assert thermal.values["utilisation_alone"] < 0.5
        assert thermal.status == "fail"

    def test_a_mean_strength_never_judges_it(self):
        check = self.thermal(30, adhesive={"shear_modulus": 1000, "lap_shear_strength": 25})
        assert check.status == "incomplete"
        assert check.demand > 0

    def test_a_hub_that_grows_away_from_its_shaft_pulls_on_the_bond(self):
        members = [{"material": STEEL}, {"material": ALUMINIUM, "outer_diameter": 40}]
        hot, cold = (
            rule_check(shaft({"temperature": t}, adherends=members), "thermal_stress")
            for t in (33, 13)
        )
        assert hot.demand == pytest.approx(cold.demand)
        assert hot.utilisation > 1.2 * cold.utilisation


class TestServiceTemperature:
    @pytest.mark.parametrize(
        ("temperature", "data", "status"),
        [
            ({"min": 10, "max": 35}, {}, "pass"),
            (36, {}, "incomplete"),
            (-5, {"service_temperature": {"max": 100}}, "incomplete"),
            (30, {"service_temperature": {"max": 25}}, "fail"),
            (-41, RANGED, "fail"),
            (101, RANGED, "fail"),
            (80, RANGED, "warn"),
            (80, RANGED | {"glass_transition": 100}, "pass"),
            (81, RANGED | {"glass_transition": 100}, "fail"),
            (80, RANGED | {"glass_transition": -50}, "pass"),
            (-35, RANGED | {"glass_transition": -30}, "fail"),
            (80, {"service_temperature": {"max": 100, "basis": "unverified"}}, "incomplete"),
        ],
    )
    def test_status(self, temperature, data, status):
        document = lap({"temperature": temperature}, adhesive=data)
        assert rule_check(document, "service_temperature").status == status


class TestSurfacePreparation:
    @pytest.mark.parametrize(
        ("given", "load", "required", "advisory"),
        [
            ("degreased", {}, "pass", "pass"),
            ("cleaned", {}, "fail", "warn"),
            ("degreased", {"kind": "dynamic"}, "fail", "warn"),
            ("abraded", {"environment": "humid"}, "fail", "warn"),
            (None, {}, "incomplete", "warn"),
        ],
    )
    def test_status(self, given, load, required, advisory):
        for policy, status in (("eurocomp", required), ("general", advisory)):
            document = lap({"force": 1} | load, surface_preparation=given, policy=policy)
            assert rule_check(document, "surface_preparation").status == status


class TestStrengthEvidence:
    def test_an_unverified_strength_never_supports_a_pass(self):
        policy = {"extends": "handbook", "rules": {"strength_evidence": "off"}}
        result = verified(lap(adhesive="3m-dp490", bondline=0.1, policy=policy))
        assert result.verdict == "incomplete"
        assert check_of(result, "nominal_stress").utilisation < 1
        assert check_of(result, "strength_evidence").required

    @pytest.mark.parametrize("state", ["draft", "withdrawn"])
    def test_only_approved_revisions_support_a_pass(self, state):
        glue = entry("adhesive", TOUGH | {"name": "glue"}, state)
        lenient = entry(
            "policy",
            {"name": "lax", "extends": "general", "rules": {"strength_evidence": "off"}},
            state,
        )
        assert verified(lap(adhesive="glue@1"), glue).verdict == "incomplete"
        assert verified(lap(policy="lax@1"), lenient).verdict == "incomplete"

    def test_a_policy_that_judges_no_bond_passes_none(self):
        policy = {"extends": "handbook", "rules": {"nominal_stress": "advisory"}}
        assert verified(lap(policy=policy)).verdict == "incomplete"


class TestVerdict:
    def test_the_worst_load_and_corner_are_named(self):
        loads = [{"name": "light", "force": 100}, {"name": "heavy", "force": 9000}]
        policy = {"extends": "handbook", "substrate_factor": 1}
        result = verified(
            lap(overlap={"nominal": 12.5, "min": 12}, policy=policy, top={"loads": loads})
        )
        assert (result.verdict, result.governing.rule, result.governing.load) == (
            "fail",
            "nominal_stress",
            "heavy",
        )
        assert result.checks[0].corner == {"overlap": 12}
        assert result.governing.utilisation == pytest.approx(30 / 12)

    def test_a_failure_outranks_a_gap(self):
        assert verified(lap({"force": 2e4}, adhesive={})).verdict == "fail"

    def test_what_was_inline_stands_on_the_records_face(self):
        result = verified(lap(adhesive="araldite-2015"))
        assert result.inline == ("policy", "first adherend", "second adherend")
