"""Joints that hold on a laboratory's bench, and break in the conditions that they serve in."""

import math

import pytest

from bondline.rules.prediction import predict
from tests.support.core import check_of, entry, resolved, rule_check, verified
from tests.support.joints import ALUMINIUM, STEEL, TOUGH, butt, lap, shaft, sheets

EPOXY = {
    "family": "epoxy",
    "youngs_modulus": 1800,
    "poissons_ratio": 0.38,
    "lap_shear_strength": {"value": 20, "standard": "din-en-1465", "substrate": "aw-2024-t3"},
    "tested_bondline": 0.2,
    "bondline_window": {"min": 0.1, "max": 0.3},
    "service_temperature": {"min": -55, "max": 120},
}
RUBBER = {
    "family": "polyurethane",
    "shear_modulus": 0.7,
    "poissons_ratio": 0.49,
    "tensile_strength": 6,
    "lap_shear_strength": {"value": 4.5, "standard": "iso-4587", "substrate": "aw-6082-t651"},
    "tested_bondline": 4,
    "viscosity_class": "paste",
    "service_temperature": {"min": -40, "max": 90},
}
GLASS = {"youngs_modulus": 70000, "poissons_ratio": 0.2, "tensile_strength": 45, "brittle": True}
ALLOY = ("aw-2024-t3",) * 2


def joint(load=None, materials=ALLOY, **changes):
    return lap(load, **{"adhesive": EPOXY, "adherends": sheets(3, 3, materials)} | changes)


def bead(load, **changes):
    """2500 mm² of a 4 mm bead."""
    sizes = {"overlap": 25, "width": 100, "bondline": 4, "adhesive": RUBBER, "policy": "general"}
    return joint(load, **sizes | changes)


def strength(document, *entries):
    return rule_check(document, "nominal_stress", *entries).capacity


def with_table(rows, **more):
    table = [{"temperature": at, "value": value} for at, value in rows.items()]
    return EPOXY | {"lap_shear_strength": EPOXY["lap_shear_strength"] | {"table": table} | more}


class TestTemperature:
    def test_an_untested_heat_leaves_what_the_weakest_of_the_family_keeps(self):
        """3M's sheet of DP420: 2.7 of 28.2 MPa at 82 °C."""
        document = joint({"force": 1000, "temperature": 82})
        assert strength(document) == pytest.approx(20 * 2.7 / 28.2, rel=0.01)
        assert verified(document).verdict == "fail"

    def test_the_policys_factor_stays_where_the_family_loses_less(self):
        assert strength(joint({"force": 1, "temperature": -30})) == pytest.approx(20 / 2)

    def test_an_untested_cold_does_not_multiply_a_tested_heat(self):
        load = {"force": 1, "temperature": {"min": -30, "max": 80}}
        assert strength(joint(load, adhesive=with_table({23: 20, 80: 4}))) == pytest.approx(4)

    def test_leaving_out_the_table_or_the_family_is_never_kinder(self):
        for temperature in (40, 60, 82, 120):
            load = {"force": 1, "temperature": temperature}
            tabled = with_table({23: 20, 49: 10, 82: 2, 200: 1})
            cards = tabled, EPOXY, EPOXY | {"family": None}
            found = [strength(joint(load, adhesive=card)) for card in cards]
            assert found == sorted(found, reverse=True)

    def test_beyond_all_that_is_known_nothing_passes(self):
        card = EPOXY | {"service_temperature": {"max": 250}}
        document = joint({"force": 1, "temperature": 220}, adhesive=card)
        assert rule_check(document, "nominal_stress").status == "incomplete"

    def test_a_table_counts_in_a_warm_room(self):
        document = joint({"force": 1, "temperature": 33}, adhesive=with_table({23: 20, 43: 10}))
        assert strength(document) == pytest.approx(15)

    @pytest.mark.parametrize(("hot", "expected"), [(1, 1), (20, 20 * 0.095)])
    def test_an_unverified_table_lowers_and_never_raises(self, hot, expected):
        card = with_table({23: 20, 82: hot}, basis="unverified") | {"shear_strength": 20}
        document = joint({"force": 1, "temperature": 82}, adhesive=card)
        assert strength(document) == pytest.approx(expected)

    @pytest.mark.parametrize(
        ("temperature", "kind", "adhesive", "status"),
        [
            (35, "sustained", with_table({23: 20, 49: 10}), "fail"),
            (23, "sustained", EPOXY, "fail"),
            (35, "static", EPOXY, "fail"),
            (35, "static", with_table({23: 20, 49: 10}), "warn"),
            (23, "static", EPOXY, "warn"),
            (12, "sustained", EPOXY, "pass"),
        ],
    )
    def test_a_glass_transition_counts_in_a_room(self, temperature, kind, adhesive, status):
        load = {"force": 1, "temperature": temperature, "kind": kind}
        document = joint(load, adhesive=adhesive | {"glass_transition": 32})
        assert rule_check(document, "service_temperature").status == status


class TestEnvironment:
    @pytest.mark.parametrize(("share", "expected"), [("15 %", 3), ("90 %", 10)])
    def test_an_unverified_retention_lowers_and_never_raises(self, share, expected):
        card = EPOXY | {"retention": {"immersed": {"value": share, "basis": "unverified"}}}
        document = joint(adhesive=card, top={"environment": "immersed"})
        assert strength(document) == pytest.approx(expected)

    def test_immersion_is_no_kinder_than_damp_air(self):
        card = EPOXY | {"retention": {"humid": "35 %", "immersed": "75 %"}}
        assert strength(joint(adhesive=card, top={"environment": "immersed"})) == pytest.approx(7)

    @pytest.mark.parametrize(
        ("preparation", "top", "verdict"),
        [
            ("none", {"safety_class": "S1"}, "fail"),
            ("none", {"environment": "humid"}, "fail"),
            (None, {"environment": "humid"}, "incomplete"),
            ("degreased", {"environment": "humid"}, "pass"),
            ("none", {}, "pass"),
        ],
    )
    def test_a_bare_surface_fails_for_s1_and_when_wet(self, preparation, top, verdict):
        document = joint({"force": 100}, policy="general", surface_preparation=preparation, top=top)
        assert verified(document).verdict == verdict


class TestElasticBonding:
    @pytest.mark.parametrize("policy", ["general", "handbook", "eurocomp"])
    @pytest.mark.parametrize(("kind", "times"), [("sustained", 20), ("dynamic", 10)])
    def test_an_elastomer_has_factors_of_its_own(self, policy, kind, times):
        once = strength(bead({"force": 1}, policy=policy))
        lasting = strength(bead({"force": 1, "kind": kind}, policy=policy))
        assert lasting == pytest.approx(once / times)

    def test_it_is_an_elastomer_without_a_family_too(self):
        document = bead({"force": 600, "kind": "sustained"}, adhesive=RUBBER | {"family": None})
        assert rule_check(document, "nominal_stress").status == "fail"

    def test_a_policy_may_set_them(self):
        own = {"name": "tested creep", "cases": [{"value": 8}]}
        house = entry("policy", {"name": "house", "extends": "general", "elastomer_factor": own})
        document = bead({"force": 1, "kind": "sustained"}, policy="house")
        assert strength(document, house) == pytest.approx(4.5 / 2.5 / 8)

    def test_a_bead_that_is_strong_enough_may_deform_too_far(self):
        """JGJ 102-2003: at 15 % elongation, a movement of 2.44 mm needs a bead of 4.3 mm."""
        result = verified(bead({"force": 2200}))
        check = check_of(result, "elastic_bond")
        assert check.demand == pytest.approx(100 * 2200 / 2500 / 0.7, rel=1e-3)
        assert check.capacity == pytest.approx(100 * 2.44 / 4.3, rel=0.002)
        assert (check.status, check_of(result, "nominal_stress").status) == ("fail", "pass")

    def test_thermal_movement_adds_to_the_strain(self):
        """On a short seam the sheets are rigid, and slide by Δα ΔT over half its length."""
        document = bead({"force": 350}, materials=(ALUMINIUM, STEEL), stress_free_temperature=73)
        values = rule_check(document, "elastic_bond").values
        assert values["strain_from_load"] == pytest.approx(0.2, rel=1e-3)
        assert values["strain_from_heat"] == pytest.approx(11e-6 * 50 * 50 / 4, rel=0.05)

    def test_a_bead_that_softens_in_the_heat_strains_more(self):
        table = [{"temperature": 23, "value": 2.1}, {"temperature": 80, "value": 1.05}]
        document = bead(
            {"force": 350, "temperature": 80}, adhesive=RUBBER | {"modulus_table": table}
        )
        assert rule_check(document, "elastic_bond").demand == pytest.approx(2 * 20, rel=1e-3)

    @pytest.mark.parametrize(
        ("force", "kind", "status"),
        [(-400e3, "static", "fail"), (-1600, "static", "pass"), (-1600, "sustained", "fail")],
    )
    def test_a_pad_can_be_crushed(self, force, kind, status):
        pad = {"width": 40, "height": 40, "bondline": 4, "free_length": 20, "adhesive": RUBBER}
        document = butt({"force": force, "kind": kind}, **pad) | {"policy": "general"}
        check = rule_check(document, "elastic_bond")
        assert (check.status, check.values["shape_factor"]) == (status, 2.5)

    def test_a_tall_pad_is_limited_by_its_shortening(self):
        """A disc has S = d/4t, here 0.5, so that it is 1.5 times as stiff as a free rod."""
        pad = {"diameter": 12, "bondline": 6, "free_length": 20, "adhesive": RUBBER}
        check = rule_check(butt({"force": -0.63 * math.pi * 36}, **pad), "elastic_bond")
        assert (check.values["mode"], check.demand) == ("compression", pytest.approx(20))

    def test_a_tall_bead_that_is_pulled_stretches_too_far_before_it_tears(self):
        """With S = 0.5 it is 3.2 G stiff at the least, so that 0.448 MPa stretch it by 20 %."""
        pad = {"diameter": 12, "bondline": 6, "free_length": 20, "adhesive": RUBBER}
        result = verified(butt({"force": 0.448 * math.pi * 36}, **pad))
        check = check_of(result, "elastic_bond")
        assert check.utilisation == pytest.approx(0.2 / 0.15)
        assert (check.status, check_of(result, "nominal_stress").status) == ("fail", "pass")

    def test_shear_and_tension_stretch_a_bead_together(self):
        """A fibre that is opened by 10 % and sheared by 33.54 % is 1.15 times as long."""
        area = math.pi * 36
        load = {"force": 0.224 * area, "transverse_force": 0.3354 * 0.7 * area}
        pad = {"diameter": 12, "bondline": 6, "free_length": "1e-6 mm", "adhesive": RUBBER}
        check = rule_check(butt(load, **pad), "elastic_bond")
        assert check.utilisation == pytest.approx(1, rel=1e-3)

    def test_a_rigid_adhesive_is_not_concerned(self):
        assert rule_check(joint(), "elastic_bond").status == "not_applicable"


class TestAdhesion:
    CARD = EPOXY | {"adhesion": {"carbon steel": 15, "titanium": 30, "abs": 2, "pvc": 4}}

    @pytest.mark.parametrize(
        ("material", "expected", "status"),
        [
            ("aw-6082-t6", 20, "pass"),
            ("s235jr", 15, "pass"),
            ("ti-6al-4v", 20, "pass"),
            ("pvc", 4, "pass"),
            ("x5crni18-10", 15, "warn"),
            (STEEL, 15, "warn"),
            ("polycarbonate", 2, "warn"),
            ("float-glass", 20, "warn"),
            ("polypropylene", 2, "incomplete"),
            ({"youngs_modulus": 1400, "poissons_ratio": 0.4}, 2, "incomplete"),
        ],
    )
    def test_the_strength_is_that_on_the_worse_adherend(self, material, expected, status):
        document = joint(materials=("aw-2024-t3", material), adhesive=self.CARD)
        assert strength(document) == pytest.approx(expected)
        assert rule_check(document, "adhesion").status == status

    def test_an_adhesive_that_is_made_for_polyolefins_bonds_them(self):
        document = joint(materials=("polypropylene",) * 2, adhesive="permabond-ta4610")
        assert rule_check(document, "adhesion").status == "pass"

    @pytest.mark.parametrize(
        ("material", "status"), [("aw-7075-t6", "pass"), ("s235", "incomplete")]
    )
    def test_one_family_does_not_certify_another(self, material, status):
        document = joint(materials=(material,) * 2, policy="certification")
        assert rule_check(document, "adhesion").status == status

    @pytest.mark.parametrize(("basis", "status"), [("mean", "pass"), ("unverified", "warn")])
    def test_a_tested_joint_proves_its_own_substrates(self, basis, status):
        coupon = {"type": "single_lap", "overlap": 12.5, "width": 25, "bondline": 0.2}
        coupon["adherends"] = sheets(2, 2, ("s355",) * 2)
        card = EPOXY | {"tested_joints": [{"joint": coupon, "force": 6000, "basis": basis}]}
        document = joint(materials=("s235",) * 2, adhesive=card)
        assert rule_check(document, "adhesion").status == status

    def test_an_unverified_value_lowers_the_strength_and_proves_nothing(self):
        card = EPOXY | {"adhesion": {"steel": {"value": 5, "basis": "unverified"}}}
        document = joint(materials=("s235",) * 2, adhesive=card)
        assert strength(document) == pytest.approx(5)
        assert rule_check(document, "adhesion").status == "warn"


class TestSuitability:
    def test_a_retaining_compound_fails_on_a_flat_lap(self):
        result = verified(joint({"force": 1}, ("s235",) * 2, adhesive="loctite-638"))
        assert (result.verdict, check_of(result, "suitability").status) == ("fail", "fail")

    @pytest.mark.parametrize(("hub", "status"), [("s235", "pass"), ("pa6", "fail")])
    def test_it_needs_metal(self, hub, status):
        adherends = [{"material": "s235"}, {"material": hub, "outer_diameter": 22}]
        document = shaft(adhesive="loctite-638", adherends=adherends)
        assert rule_check(document, "suitability").status == status

    def test_an_anaerobic_that_was_tested_on_laps_may_bond_them(self):
        document = joint(adhesive=EPOXY | {"family": "anaerobic"})
        assert rule_check(document, "suitability").status == "pass"


class TestAdherends:
    @pytest.mark.parametrize(
        ("material", "exponent"), [("float-glass", 16), ("tempered-glass", 47.5), (GLASS, 16)]
    )
    def test_glass_bears_less_for_ever_than_for_three_seconds(self, material, exponent):
        def utilisation(kind):
            document = joint({"force": 500, "kind": kind}, (material,) * 2, type="double_lap")
            return rule_check(document, "substrate_yield").utilisation

        share = (3 / (50 * 365 * 86400)) ** (1 / exponent)
        assert utilisation("static") / utilisation("sustained") == pytest.approx(share, abs=0.01)

    @staticmethod
    def pane(free_length, temperature=-27, **adhesive):
        """The stress in glass between steel sheets, on beads so soft that they slide freely."""
        glass = GLASS | {"thermal_expansion": "9e-6 /K"}
        soft = RUBBER | {"shear_modulus": "0.02 MPa", "family": None} | adhesive
        sizes = {"type": "double_lap", "width": 800, "free_length": free_length}
        document = bead(
            {"temperature": temperature}, materials=(glass, STEEL), adhesive=soft, **sizes
        )
        return rule_check(document, "substrate_yield").demand

    @pytest.mark.parametrize("free_length", [200, 500, 5000])
    def test_a_deep_pane_spreads_the_pull_of_its_bead(self, free_length):
        """Against the plane-stress solution for a strip with a sine of shear along one edge."""
        pull = 2 * 25 * (0.02 / 4) * 3e-6 * 50 * 400**2 / 2
        wave, depth = math.pi / 800, math.pi / 800 * (25 + free_length)
        ratio = (math.sinh(depth) * math.cosh(depth) - depth) / (math.sinh(depth) ** 2 - depth**2)
        exact = 2 * pull * wave * ratio / 3
        # The model adds 1/(1 − ν) for a mismatch in both directions, and rounds the depth down.
        assert exact <= self.pane(free_length) <= 1.15 * exact / 0.7

    def test_a_bead_that_stiffens_in_the_cold_pulls_harder(self):
        table = [{"temperature": -27, "value": 0.18}, {"temperature": 23, "value": 0.06}]
        assert self.pane(500, modulus_table=table) == pytest.approx(3 * self.pane(500), rel=0.01)

    def test_a_thermal_stress_does_not_repeat_with_a_dynamic_load(self):
        glass = GLASS | {"thermal_expansion": "9e-6 /K"}

        def utilisation(kind):
            document = joint({"temperature": 60, "kind": kind}, (glass, STEEL))
            return rule_check(document, "substrate_yield").utilisation

        assert utilisation("dynamic") == pytest.approx(utilisation("static"))
        assert utilisation("sustained") == pytest.approx(utilisation("static") / 0.28)

    @pytest.mark.parametrize(("kind", "status"), [("static", "warn"), ("dynamic", "fail")])
    def test_a_lap_may_straighten_by_yielding_once_but_not_in_every_cycle(self, kind, status):
        """150 of 245 MPa in the sheet, and Goland and Reissner's bending more than doubles it."""
        document = lap({"force": 150 * 1.6 * 25, "kind": kind}, adhesive=TOUGH, free_length=100)
        assert rule_check(document, "substrate_yield").status == status


class TestEcss:
    @pytest.mark.parametrize(
        ("policy", "adhesive", "material", "bond", "adherend"),
        [
            ("ecss", EPOXY, "aw-2024-t3", 2.0 * 1.2, 2.0),
            ("ecss", EPOXY, "float-glass", 2.0 * 1.2, 5.0),
            ("ecss-e-st-32-10-tested", EPOXY, "aw-2024-t3", 1.25 * 1.2, 1.25),
            ("ecss-e-st-32-10-tested", RUBBER, "float-glass", 2.0 * 1.2, 2.5),
        ],
    )
    def test_the_factors_are_the_standards(self, policy, adhesive, material, bond, adherend):
        result = verified(joint({"force": 1}, (material,) * 2, adhesive=adhesive, policy=policy))
        for rule, expected in (("nominal_stress", bond), ("substrate_yield", adherend)):
            factors = check_of(result, rule).factors
            assert math.prod(each.value for each in factors) == pytest.approx(expected)

    @pytest.mark.parametrize(
        ("basis", "fail_safe", "verdict"),
        [
            ("a_basis", False, "pass"),
            ("b_basis", True, "pass"),
            ("b_basis", False, "incomplete"),
            ("mean", True, "incomplete"),
        ],
    )
    def test_a_single_load_path_needs_a_values(self, basis, fail_safe, verdict):
        card = entry("adhesive", EPOXY | {"name": "tested", "basis": basis})
        top = {"fail_safe": fail_safe}
        document = joint({"force": 100}, adhesive="tested", policy="ecss", top=top)
        assert verified(document, card).verdict == verdict


class TestLaminatesAndPlastics:
    def test_a_fabric_is_not_taken_to_be_as_strong_through_its_thickness_as_across(self):
        stiffness = {"e1": 25000, "e2": 25000, "nu12": 0.15, "g12": 4000, "thickness": 0.25}
        fabric = stiffness | {"xt": 400, "xc": 400, "yt": 400, "yc": 400, "s12": 70}
        without, given = (
            rule_check(joint({"force": 100}, [{"layup": [0], "ply": ply}] * 2), "substrate_yield")
            for ply in (fabric, fabric | {"zt": 30})
        )
        assert (without.status, given.status) == ("incomplete", "pass")
        assert "ply.zt" in without.message

    def test_the_bond_asks_for_that_strength_where_no_other_rule_does(self):
        stiffness = {"e1": 25000, "e2": 25000, "nu12": 0.15, "g12": 4000, "thickness": 0.25}
        fabric = {"layup": [0], "ply": stiffness | {"xt": 400, "xc": 400, "yt": 400}}
        policy = {"extends": "general", "rules": {"substrate_yield": "off"}}
        document = joint({"force": 100}, [fabric] * 2, policy=policy)
        check = rule_check(document, "peak_stress")
        assert (check.status, "ply.zt" in check.message) == ("incomplete", True)
        assert any("ply.zt" in each for each in predict(resolved(document)).assumptions)

    def test_a_cold_stiff_adhesive_peels_a_laminate_more(self):
        def peel(cold_modulus):
            table = [
                {"temperature": -40, "value": cold_modulus},
                {"temperature": 23, "value": 1800},
            ]
            load = {"force": 10, "temperature": {"min": -40, "max": 23}}
            adhesive = EPOXY | {"modulus_table": table}
            document = joint(load, ("cfrp-im7-8552", "aw-2024-t3"), adhesive=adhesive)
            return rule_check(document, "substrate_yield").demand

        # Shear lag: the thermal shear of a long bond goes with the root of the modulus.
        assert peel(7200) > 1.5 * peel(1800)

    @pytest.mark.parametrize(("hottest", "status"), [(35, "pass"), (80, "warn")])
    def test_a_warm_laminate_warns(self, hottest, status):
        load = {"force": 100, "temperature": {"min": 20, "max": hottest}}
        assert rule_check(joint(load, ["cfrp-im7-8552"] * 2), "substrate_yield").status == status
