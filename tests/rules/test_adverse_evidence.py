"""No band, policy or life curve lets a joint past what is known against it."""

import pytest

from tests.support.core import check_of, verified
from tests.support.designs import design

STEEL = "s355j2g3"
EPOXY = {
    "name": "epoxy",
    "family": "epoxy",
    "youngs_modulus": 2400,
    "poissons_ratio": 0.36,
    "bondline_window": {"min": 0.05, "max": 1},
}
LAP = {
    "type": "single_lap",
    "overlap": 12.5,
    "width": 25,
    "free_length": 50,
    "supports": "clamped",
    "adherends": [{"material": STEEL, "thickness": 3}] * 2,
}
CURVE = {"fatigue": {"slope": 10, "share": 0.2, "cycles": 1e6, "ratio": 0.1}}
CYCLES = {"kind": "dynamic", "cycles": 1e7, "ratio": 0.1}


def broke_at(force, bondline):
    return {"joint": LAP | {"bondline": bondline}, "force": force}


def lap(adhesive, force, bondline, **top):
    joint = LAP | {"adhesive": adhesive, "bondline": bondline, "surface_preparation": "blasted"}
    return verified({"safety_class": "S2", "joint": joint, "loads": [{"force": force}]} | top)


def test_a_weak_series_inside_a_tolerance_band_counts():
    tests = [broke_at(7500, 0.1), broke_at(5800, 0.3), broke_at(7500, 0.9)]
    band = {"nominal": 0.5, "min": 0.1, "max": 0.9}
    check = check_of(lap(EPOXY | {"tested_joints": tests}, 2500, band), "peak_stress")
    assert check.utilisation == pytest.approx(2500 * 2.5 / 5800, rel=0.03)


@pytest.mark.parametrize(
    ("joint", "load"),
    [
        (
            {
                "type": "tubular",
                "diameter": 30,
                "adherends": [{"material": STEEL}, {"material": STEEL, "outer_diameter": 50}],
            },
            {"torque": "140 Nm"},
        ),
        (
            {"type": "double_lap", "width": 400, "adherends": LAP["adherends"]},
            {"lengthwise_force": "70 kN"},
        ),
    ],
)
def test_fe_finds_a_thick_bond_that_yields_as_weak_as_the_closed_form_does(joint, load):
    """By the fourth root of the bondline. FE's corners stand only for the loss of toughness."""
    long = {"joint": LAP | {"bondline": 0.2, "overlap": 60}, "force": 16000}
    card = EPOXY | {"tested_joints": [broke_at(8000, 0.2), long]}

    def used(bondline):
        sizes = {"overlap": 8, "free_length": 30, "bondline": bondline, "adhesive": card}
        document = {"analysis": "fe_2d", "joint": joint | sizes, "loads": [load]}
        return check_of(verified(document), "peak_stress").utilisation

    assert used(1) == pytest.approx(5**0.25 * used(0.2), rel=0.01)


def test_a_window_and_a_class_that_contradict_each_other_ask_for_a_source():
    window = {"min": 0.05, "max": 0.2, "basis": "unverified"}
    result = double_lap(EPOXY | {"viscosity_class": "paste", "bondline_window": window})
    assert "Give a sourced bondline_window" in check_of(result, "bondline_thickness").remedy


def test_a_lower_test_counts_under_the_handbook_too():
    card = {"lap_shear_strength": 24, "tested_joints": [broke_at(2500, 0.2)]}
    result = lap(card, 2000, 0.2, policy="handbook")
    assert check_of(result, "nominal_stress").utilisation == pytest.approx(2000 * 2.5 / 2500)


@pytest.mark.parametrize(
    ("rule", "type", "adhesive", "adherends", "load", "sizes"),
    [
        (
            "elastic_bond",
            "butt",
            "sikaflex-252",
            [{"material": STEEL}] * 2,
            {"force": -4000},
            {"diameter": 50, "bondline": 3, "free_length": 10},
        ),
        (
            "peel_avoidance",
            "t_peel",
            "loctite-hy-4070",
            [(STEEL, 2)] * 2,
            {"peel_force": 3.5},
            {"overlap": 25, "width": 25, "free_length": 2, "peel_stopper": "rivet"},
        ),
    ],
)
def test_a_life_curve_lifts_no_factor_from_a_mode_that_it_does_not_judge(
    rule, type, adhesive, adherends, load, sizes
):
    plain, with_curve = (
        check_of(design(type, card, adherends, load | CYCLES, **sizes), rule)
        for card in (adhesive, {"extends": adhesive} | CURVE)
    )
    assert (with_curve.status, with_curve.utilisation) == ("fail", plain.utilisation)


def test_a_life_on_an_untested_plastic_rests_on_no_test_on_metal():
    card = EPOXY | CURVE | {"lap_shear_strength": {"value": 24, "standard": "EN 1465"}}
    sheets, sizes = (("pvc", 6), ("pvc", 3)), {"overlap": 30, "width": 50, "free_length": 50}
    result = design("double_lap", card, sheets, {"force": 250} | CYCLES, **sizes)
    assert check_of(result, "adhesion").status == "incomplete"


def test_the_part_of_a_dynamic_load_that_never_leaves_is_sustained():
    def used(**load):
        sizes = {"overlap": 30, "width": 1000, "bondline": 3, "free_length": 100}
        result = design("single_lap", "sikaflex-252", [(STEEL, 3)] * 2, load, **sizes)
        return check_of(result, "nominal_stress").utilisation

    steady = used(force=0.9 * 1650, kind="sustained")
    assert used(force=1650, kind="dynamic", ratio=0.9) == pytest.approx(steady)


def test_a_fatigue_curve_answers_for_no_more_of_a_steady_load_than_its_tests_had():
    def used(*loads, **curves):
        joint = LAP | {"adhesive": {"extends": "sikaflex-252"} | curves, "bondline": 3}
        result = verified({"safety_class": "S2", "joint": joint, "loads": list(loads)})
        checks = (each for each in result.checks if each.rule == "nominal_stress")
        return next(each for each in checks if each.load == "load 1").utilisation

    static, lasting = used({"force": 100}), used({"force": 100, "kind": "sustained"})
    assert used({"force": 100} | CYCLES, **CURVE) == pytest.approx(static)
    steady = {"force": 100} | CYCLES | {"ratio": 0.91}
    assert used(steady, **CURVE) == pytest.approx(0.9 * lasting)
    both = CURVE | {"creep": {"slope": 20, "share": 0.5, "duration": "1 year"}}
    weight = {"kind": "sustained", "duration": "30 years"}
    assert used(steady, weight | {"force": 91}, **both) == pytest.approx(static)
    assert used(steady, weight | {"force": 9}, **both) == pytest.approx(0.9 * lasting)


def test_a_pad_has_no_step_in_its_poissons_ratio():
    def used(ratio):
        pad = {"youngs_modulus": 3, "poissons_ratio": ratio, "tensile_strength": 3}
        bars, sizes = [{"material": STEEL}] * 2, {"diameter": 50, "bondline": 3}
        return check_of(design("butt", pad, bars, {"force": 1500}, **sizes), "peak_stress").demand

    assert used(0.449) == pytest.approx(used(0.45), rel=0.02)
    assert used(0.45) == pytest.approx(2 * used(0.42))


def double_lap(adhesive, material=STEEL, load=None, **sizes):
    sizes = {"overlap": 25, "width": 25} | sizes
    return design("double_lap", adhesive, [(material, 4)] * 2, load or {"force": 1500}, **sizes)


def test_a_filled_plastic_that_names_no_family_may_be_a_polyolefin():
    filled = {"name": "PP-GF30", "youngs_modulus": 6500, "poissons_ratio": 0.35}
    result = double_lap("araldite-2015", filled | {"yield_strength": 80})
    assert check_of(result, "adhesion").status == "incomplete"


@pytest.mark.parametrize(
    ("transition", "status"), [(12, "fail"), (9, "incomplete"), (-40, "incomplete")]
)
def test_a_low_glass_transition_makes_no_rigid_adhesive_an_elastomer(transition, status):
    card = {"extends": "araldite-2015", "glass_transition": transition}
    result = double_lap(card, load={"force": 500, "kind": "sustained"})
    assert check_of(result, "service_temperature").status == status


@pytest.mark.parametrize(("transition", "status"), [(30, "fail"), (9, "incomplete")])
def test_a_load_that_hardly_varies_creeps_near_the_glass_transition(transition, status):
    def at(ratio):
        card = {"extends": "araldite-2015", "glass_transition": transition}
        load = {"force": 500, "kind": "dynamic", "ratio": ratio}
        return check_of(double_lap(card, load=load), "service_temperature").status

    assert at(0.95) == status
    assert at(0.1) in ("pass", "warn")


@pytest.mark.parametrize(("basis", "status"), [("mean", "pass"), ("unverified", "fail")])
def test_only_a_sourced_value_lifts_a_limit_of_the_adhesives_kind(basis, status):
    test = {"force": 4000, "basis": basis, "joint": LAP | {"bondline": 0.05}}
    retaining = double_lap({"extends": "loctite-603", "tested_joints": [test]}, bondline=0.05)
    assert check_of(retaining, "suitability").status == status
    window = {"min": 0.01, "max": 3, "basis": basis}
    paste = double_lap(EPOXY | {"viscosity_class": "paste", "bondline_window": window})
    assert check_of(paste, "bondline_thickness").status == status
