"""Joints whose mean stresses and mid-plane peaks look sound, and which are not."""

import math

import pytest

from tests.support.core import analysed, check_of, entry, rule_check, verified
from tests.support.joints import (
    ALUMINIUM,
    BRITTLE,
    DATA_SHEET,
    ELASTIC,
    STEEL,
    TOUGH,
    butt,
    lap,
    shaft,
    sheets,
)

GLASS = {
    "name": "glass",
    "youngs_modulus": 70000,
    "poissons_ratio": 0.3,
    "tensile_strength": 45,
    "brittle": True,
    "thermal_expansion": "9e-6 /K",
}
RUBBER = {
    "youngs_modulus": 10,
    "poissons_ratio": 0.49,
    "shear_strength": 4,
    "tensile_strength": 4,
    "tested_bondline": 2,
    "viscosity_class": "paste",
    "service_temperature": {"min": -40, "max": 100},
}
WARM = {"service_temperature": {"min": -40, "max": 100}}


def test_secondary_bending_breaks_glass_and_only_warns_in_metal():
    joint = {"overlap": 40, "width": 50, "free_length": 2000}
    glass = lap({"force": 4500}, adherends=sheets(4, 4, (GLASS, GLASS)), **joint)
    rate = math.sqrt(90 * 12 * 0.91 / (70000 * 4**3) / 8)
    goland_reissner = 22.5 * (1 + 3 / (1 + 2 * math.sqrt(2) * math.tanh(20 * rate)))
    check = rule_check(glass, "substrate_yield")
    assert (check.status, check.demand) == ("fail", pytest.approx(goland_reissner, rel=0.06))
    soft = ALUMINIUM | {"yield_strength": 45}
    metal = lap({"force": 4500}, adherends=sheets(4, 4, (soft, soft)), **joint)
    assert rule_check(metal, "substrate_yield").status == "warn"


def test_a_lap_in_compression_folds():
    soft = sheets(4, 4, (ALUMINIUM | {"yield_strength": 85},) * 2)
    for force, status in ((6000, "warn"), (-6000, "fail")):
        document = lap({"force": force}, overlap=40, free_length=20, adherends=soft)
        assert rule_check(document, "substrate_yield").status == status


def test_aluminium_that_expands_pulls_glass_apart():
    adherends = sheets(3, 3, (GLASS, ALUMINIUM))
    joint = {"type": "double_lap", "overlap": 100, "width": 100, "adhesive": TOUGH | WARM}
    document = lap({"temperature": 90}, adherends=adherends, **joint)
    locked_in = 14e-6 * 67 * 70000 * (2 / 3) / (1 - 0.3)
    check = rule_check(document, "substrate_yield")
    assert (check.status, check.demand) == ("fail", pytest.approx(locked_in, rel=0.01))


def test_compression_amplifies_a_moment_as_the_secant_formula_says():
    nu = TOUGH["poissons_ratio"]  # So thin a layer cannot contract.
    inertia, spring = 20**4 / 12, TOUGH["youngs_modulus"] * (1 - nu) / (1 + nu) / (1 - 2 * nu) / 0.2
    critical = 1 / (1000**2 / (math.pi**2 * 210000 * inertia) + 1000 / (4 * spring * inertia))
    load = {"force": -critical * 4 / 9, "moment": "20 N·m"}
    check = rule_check(butt(load, width=20, height=20, free_length=500), "nominal_stress")
    assert check.demand == pytest.approx(20e3 / (20**3 / 6) / math.cos(math.pi / 3), rel=1e-3)


def test_a_transverse_force_needs_its_lever():
    def status(load, **more):
        return rule_check(lap(load, type="double_lap", **more), "substrate_yield").status

    assert status({"transverse_force": 10}) == "incomplete"
    assert status({"transverse_force": 10}, free_length=20) == "pass"


def test_a_peel_force_acts_on_a_gussets_narrow_end():
    joint = {"width": 50, "peel_stopper": "rivet", "adhesive": TOUGH | {"peel_strength": 6}}
    assert rule_check(lap({"peel_force": 110}, width_to=2, **joint), "peel_avoidance").demand == 55
    assert verified(lap({"peel_force": 1}, width_to=0, **joint)).verdict == "incomplete"


def test_a_confined_elastomer_is_pulled_by_its_constrained_modulus():
    members = [{"material": STEEL}, {"material": ALUMINIUM, "outer_diameter": 90}]
    joint = {"diameter": 60, "overlap": 40, "bondline": 2, "adhesive": RUBBER}
    check = rule_check(shaft({"temperature": 100}, adherends=members, **joint), "thermal_stress")
    constrained = 10 * 0.51 / (1.49 * 0.02)
    peel = math.sqrt(2 * check.values["energy_i"] * 10 / 2)
    hub = (2.6 + 0.33) * 30 / 70000 + 0.7 * 30 / 210000  # Lamé, with the shaft.
    assert peel == pytest.approx(11e-6 * 77 * 30 / (2 / constrained + hub), rel=0.01)


def test_an_elastomer_pad_has_twice_its_mean_tension():
    pad = butt({"force": 300}, diameter=15, bondline=2, adhesive=RUBBER)
    assert analysed(pad).peak_peel == pytest.approx(2 * 300 / (math.pi * 7.5**2))


def test_a_wide_flange_is_cleaved():
    walls = [{"material": STEEL, "thickness": 5}] * 2
    for diameter, status in ((70, "pass"), (200, "fail")):
        flange = butt({"force": 2000}, diameter=diameter, inner_diameter=50, adherends=walls)
        assert rule_check(flange | {"policy": "handbook"}, "peel_avoidance").status == status


def test_thin_tubes_do_not_yield_all_along():
    collar = ELASTIC | {"lap_shear_strength": {"value": 25, "standard": "iso-10123"}}
    tubes = [{"material": STEEL, "inner_diameter": 190}, {"material": STEEL, "outer_diameter": 210}]
    half_of_yield = f"{12.5 * math.pi * 200**2 * 200 / 2:e} N·mm"
    joint = {"diameter": 200, "overlap": 200, "adhesive": collar, "adherends": tubes}
    check = rule_check(shaft({"torque": half_of_yield}, **joint), "peak_stress")
    assert (check.status, check.values["mode"]) == ("fail", "fracture")


@pytest.mark.parametrize(
    ("value", "table", "temperature", "strength"),
    [
        (15, {23: 30, 80: 15}, 80, 7.5),
        (30, {23: 10, 80: 5}, 23, 10),
        (20, {20: 20, 35: 2}, 35, 2),
        (20, {20: 20, 80: 5}, 35, 16.25),
    ],
)
def test_a_table_only_ever_lowers_the_stated_strength(value, table, temperature, strength):
    rows = [{"temperature": at, "value": mean} for at, mean in table.items()]
    adhesive = ELASTIC | {"lap_shear_strength": {"value": value, "table": rows}}
    document = lap({"force": 100, "temperature": temperature}, adhesive=adhesive)
    assert rule_check(document, "nominal_stress").capacity == pytest.approx(strength)


def test_an_unverified_glass_transition_proves_no_failure():
    for basis, status in (("typical", "fail"), ("unverified", "incomplete")):
        adhesive = TOUGH | WARM | {"glass_transition": {"value": 60, "basis": basis}}
        document = lap({"temperature": 55}, adhesive=adhesive)
        assert rule_check(document, "service_temperature").status == status


def test_certification_takes_no_inline_material():
    strength = {"value": 25, "standard": "din-en-1465", "substrate": "aw-2024-t3"}
    card = ELASTIC | {"name": "tested", "basis": "b_basis", "lap_shear_strength": strength}
    own = entry("adhesive", card | {"source": "Made up"})
    for material, verdict in (("aw-6082-t651", "pass"), (ALUMINIUM, "incomplete")):
        adherends = sheets(3, 3, (material, material))
        document = lap(
            {"force": 200}, policy="certification", adhesive="tested", adherends=adherends
        )
        assert verified(document, own).verdict == verdict


def test_a_taper_needs_no_modulus_under_the_handbook():
    adherends = [each | {"taper_to": 0} for each in sheets()]
    adhesive = {"lap_shear_strength": 25, "viscosity_class": "medium"}
    result = verified(lap(policy="handbook", adhesive=adhesive, adherends=adherends))
    assert result.verdict == "pass"
    assert check_of(result, "substrate_yield").demand == pytest.approx(1000 / 25 / 1.6, 1e-4)


def test_fe_clamps_an_unequal_lap_and_warns_of_pins():
    joint = {"overlap": 30, "adherends": sheets(1.5, 12, (STEEL, STEEL)), "adhesive": BRITTLE}
    document = lap({"force": 2500}, free_length=30, top={"analysis": "fe_2d"}, **joint)
    assert "Pinned 30 mm" in rule_check(document, "peak_stress").message


class TestAgainstFiniteElements:
    @staticmethod
    def both(document, rule):
        return [rule_check(document | {"analysis": a}, rule) for a in ("closed_form", "fe_2d")]

    def test_a_wide_seam_is_sheared_across_its_width(self):
        adhesive = RUBBER | {"youngs_modulus": 50, "poissons_ratio": 0.4, "tested_bondline": 1}
        joint = {"type": "double_lap", "overlap": 15, "width": 600, "bondline": 1}
        adherends = sheets(6, 3, (STEEL, ALUMINIUM))
        joint["stress_free_temperature"] = 90
        document = lap({"temperature": 23}, adhesive=adhesive, adherends=adherends, **joint)
        spring = 50 / 2.8
        rate = math.sqrt(spring * (1 / 630e3 + 1 / 210e3) * 15 / (15 + 600 / (2 * math.pi)))
        across = 11e-6 * 67 * spring * math.tanh(300 * rate) / rate
        closed_form, fe = self.both(document, "thermal_stress")
        assert closed_form.demand == pytest.approx(across, rel=0.01)
        # The sheet's end turns under the shear's offset e: σ = 2 β e τ, with β⁴ = k_σ/4B.
        peel = 2 * (50 / (4 * 70000 * 3**3 / 12)) ** 0.25 * 2 * 1.36 * across
        assert closed_form.values["energy_i"] == pytest.approx(peel**2 / (2 * 50), rel=0.15)
        # FE's section also frees the energy that plane strain locks in across the width.
        assert across / 4 < fe.utilisation < 1.5 * across / 4

    def test_an_unequal_coupon_is_held_in_grips(self):
        coupon = {"type": "single_lap", "overlap": 12.5, "width": 25, "bondline": 0.2}
        coupon |= {"free_length": 50, "adherends": sheets(1.6, 6, (ALUMINIUM, STEEL))}
        adhesive = DATA_SHEET | {"lap_shear_strength": {"value": 20, "coupon": coupon}}
        joint = {"overlap": 25, "free_length": 60, "supports": "clamped"}
        document = lap({"force": 3000}, adhesive=adhesive, adherends=sheets(3, 3), **joint)
        closed_form, fe = self.both(document, "peak_stress")
        assert closed_form.utilisation > fe.utilisation / 1.15

    @pytest.mark.parametrize("bondline", [0.5, 3])
    def test_a_thick_bondline_does_not_relieve_a_laminate(self, bondline):
        adherends = [{"material": "cfrp-im7-8552", "thickness": t} for t in (8, 4)]
        joint = {"type": "double_lap", "overlap": 25, "free_length": 70, "bondline": bondline}
        document = lap({"force": 7000}, adherends=adherends, **joint)
        closed_form, fe = self.both(document, "substrate_yield")
        assert "through-thickness" in fe.values["mode"]
        assert closed_form.utilisation > fe.utilisation / 1.15


@pytest.mark.parametrize("analysis", ["closed_form", "nonlinear", "fe_2d"])
def test_a_scarf_does_nothing_for_the_thermal_stress_at_the_ends_of_its_seam(analysis):
    """Half way along, the side edge is a bimetal of two halves, which frees ε²/(2 Σ 1/(E t))."""
    sheets = [{"material": each, "thickness": 8} for each in ("s355j2g3", "aw-7075-t6")]
    joint = {"type": "scarf", "angle": 2, "width": 300, "free_length": 100, "bondline": 0.2}
    joint |= {"adhesive": "araldite-av138", "adherends": sheets, "stress_free_temperature": 100}
    document = {"analysis": analysis, "joint": joint, "loads": [{"force": 10}]}
    check = rule_check(document, "thermal_stress")
    values = check.values
    freed = (values["expansion_mismatch"] * 77) ** 2 / (2 * (1 / 210e3 + 1 / 71e3) / 4)
    by_hand = math.sqrt(freed / values["law_toughness_ii"]) * values["thermal_divisor"]
    assert check.utilisation > by_hand > 1


def test_the_slightest_taper_changes_no_thermal_stress():
    def used(**taper):
        sheets = [{"material": each, "thickness": 4} | taper for each in ("s355j2g3", "aw-7075-t6")]
        joint = {"type": "single_lap", "overlap": 40, "width": 40, "free_length": 100}
        joint |= {"bondline": 0.2, "adhesive": "araldite-av138", "adherends": sheets}
        joint |= {"stress_free_temperature": 60}
        document = {"analysis": "nonlinear", "joint": joint, "loads": [{"force": 500}]}
        return rule_check(document, "thermal_stress").utilisation

    assert used(taper_to=3.99) == pytest.approx(used(), rel=0.02)


@pytest.mark.parametrize("analysis", ["closed_form", "nonlinear", "fe_2d"])
def test_a_warm_hub_tears_a_soft_bondline_that_cannot_contract(analysis):
    """The hub grows away by 0.015 mm. Confined, the layer has 2200 MPa/mm, and free only 250."""
    soft = {"name": "soft", "youngs_modulus": "50 MPa", "poissons_ratio": 0.48}
    soft |= {"shear_strength": 8, "tensile_strength": 8, "toughness_i": 0.22, "toughness_ii": 1}
    members = [{"material": "s355j2g3"}, {"material": "aw-7075-t6", "outer_diameter": 90}]
    joint = {"type": "tubular", "diameter": 60, "overlap": 40, "bondline": 0.2, "free_length": 50}
    joint |= {"adhesive": soft | {"tested_bondline": 0.2}, "adherends": members}
    joint |= {"stress_free_temperature": -20}
    document = {"safety_class": "S2", "analysis": analysis, "joint": joint}
    assert rule_check(document | {"loads": [{"force": 100}]}, "thermal_stress").status == "fail"


def test_a_rivet_asks_for_nothing_that_the_joint_did_not_need_without_it():
    load = {"force": 500, "transverse_force": 1}
    for stopper in {}, {"peel_stopper": "rivet"}:
        assert rule_check(lap(load, free_length=50, **stopper), "peel_avoidance").status == "warn"
