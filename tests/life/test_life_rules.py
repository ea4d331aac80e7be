"""The life rules. The butt joint breaks at 100 mm² × 40 MPa, so each share is known by hand."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bondline.rules.prediction import predict
from bondline.rules.sizing.values import size_value
from tests.support.core import check_of, resolved, rule_check, verified
from tests.support.joints import ALUMINIUM, STEEL, TOUGH, butt, lap, sheets

BREAKS = 4000
FATIGUE = {"slope": 10, "share": 0.3, "cycles": 1e6, "ratio": 0}
CREEP = {"slope": 20, "share": 0.5, "duration": "1 year"}
TESTED = TOUGH | {"fatigue": FATIGUE, "creep": CREEP}


def stud(*loads, adhesive=TESTED, policy="general"):
    joint = butt({"force": 1}, width=10, height=10, adhesive=adhesive, free_length=10)
    joint["joint"]["surface_preparation"] = "etched"
    return joint | {"policy": policy, "loads": list(loads)}


def cycled(share, **keys):
    return {"kind": "dynamic", "force": share * BREAKS} | keys


def held(share, duration):
    return {"kind": "sustained", "force": share * BREAKS, "duration": duration}


def damage(document, rule="fatigue_life"):
    return rule_check(document, rule).values["damage"]


def test_miners_sum_runs_over_blocks_histories_and_load_cases():
    blocks = [{"factor": 1, "cycles": 1e5}, {"factor": 0.5, "cycles": 1024e5}]
    loads = (
        cycled(0.3, spectrum=blocks, ratio=0),
        cycled(0.15, history=[0, 2, 0], repeats=3e5),
        cycled(0.3, cycles=5e4, ratio=0),
    )
    check = rule_check(stud(*loads), "fatigue_life")
    assert [b.damage for b in check.life.blocks if b.load == "load 1"] == pytest.approx([0.1, 0.1])
    assert check.values["damage"] == pytest.approx(0.55)
    assert check.values["design_damage"] == pytest.approx(0.55 * 4 * 1.75**10)
    assert (check.status, check.utilisation) == ("fail", pytest.approx(1.75 * 2.2**0.1))


@pytest.mark.parametrize(
    ("peak", "ratio", "equivalent"),
    [
        (0.1, -1, 0.2),  # The whole range.
        (0.1, None, 0.2),
        (0.2, 0.75, math.sqrt(0.2 * 0.05)),  # Smith, Watson and Topper.
        (0.9, 0.5, 9 / 11),  # Goodman: a/(1 − m) = 0.225/0.325 = (p/2)/(1 − p/2).
    ],
)
def test_another_ratio_is_corrected_on_the_safe_side(peak, ratio, equivalent):
    found = damage(stud(cycled(peak, cycles=1e6, ratio=ratio)))
    assert found == pytest.approx((equivalent / 0.3) ** 10, rel=1e-6, abs=0)


def test_creep_sums_fractions_of_time():
    found = damage(stud(held(0.5, "3 months"), held(0.45, "2 years")), "creep_life")
    assert found == pytest.approx(0.25 + 2 * 0.9**20)


@pytest.mark.parametrize(
    ("load", "adhesive", "rules", "factor"),
    [
        (cycled(0.2, cycles=100, ratio=0), TESTED, {}, 2.5),
        (held(0.2, "1 year"), TESTED, {}, 2.5),
        (cycled(0.2), TESTED, {}, 7),
        (cycled(0.2, cycles=100, ratio=0), TOUGH, {}, 7),
        (held(0.25, "1 year"), TOUGH | {"fatigue": FATIGUE}, {}, 5),
        (cycled(0.2, cycles=100, ratio=0), TESTED, {"fatigue_life": "off"}, 7),
        (cycled(0.2, cycles=100, ratio=0), TESTED, {"fatigue_life": "advisory"}, 7),
        (cycled(0.2, cycles=100), TOUGH | {"fatigue": FATIGUE | {"basis": "unverified"}}, {}, 7),
    ],
)
def test_only_a_curve_with_a_life_lifts_the_blanket_factor(load, adhesive, rules, factor):
    result = verified(stud(load, adhesive=adhesive, policy={"rules": rules}))
    assert [each.value for each in check_of(result, "peak_stress").factors] == [factor]
    assert result.verdict == ("pass" if factor == 2.5 else "fail")


def test_the_record_says_what_would_lift_the_factor_and_what_is_not_checked():
    untested = rule_check(stud(cycled(0.1), adhesive=TOUGH), "fatigue_life")
    assert "`coupons fatigue`, and give cycles for 'load 1'" in untested.message
    result = verified(stud(cycled(0.1, cycles=10, ratio=0), cycled(0.1)))
    assert "The fatigue of the adherends themselves is not checked." in result.assumptions
    assert "'load 2' gives no cycles" in check_of(result, "fatigue_life").message


@pytest.mark.parametrize("adhesive", [TESTED, TOUGH])
@pytest.mark.parametrize(
    "load",
    [
        cycled(0.05, spectrum=[{"factor": 10, "ratio": 0, "cycles": 1}]),
        cycled(0.05, history=[0, 1, 10, 0]),
        cycled(-0.05, history=[0, 1, -10]),
        cycled(-0.5, cycles=1),
    ],
)
def test_the_highest_peak_of_either_sense_is_checked_as_a_load(load, adhesive):
    check = rule_check(stud(load, adhesive=adhesive), "peak_stress")
    assert check.utilisation == pytest.approx(0.5 * (2.5 if adhesive is TESTED else 7))


def test_only_a_stated_compression_asks_for_the_free_length():
    load = {"kind": "dynamic", "force": 100, "cycles": 1000}
    assumed = verified(lap(load, adhesive=TESTED))
    assert assumed.verdict == "pass"
    assert any("not checked for buckling" in each for each in assumed.assumptions)
    assert verified(lap(load | {"ratio": -1}, adhesive=TESTED)).verdict == "incomplete"


def test_a_life_far_beyond_the_tests_passes_only_with_a_wide_margin():
    """At 10⁸ cycles the curve has 0.189. From there, 4 × 10¹⁰ at the slope 3 leave 0.0257."""
    for share, status in ((0.025, "pass"), (0.027, "incomplete"), (0.11, "fail")):
        check = rule_check(stud(cycled(share / 1.75, cycles=1e10, ratio=0)), "fatigue_life")
        assert check.status == status


def test_a_load_far_above_the_tests_is_not_taken_on_trust():
    load = cycled(0.34, cycles=200, ratio=0)
    capped = TOUGH | {"fatigue": FATIGUE | {"highest_share": 0.35}}
    assert rule_check(stud(load), "fatigue_life").status == "pass"
    assert rule_check(stud(load, adhesive=capped), "fatigue_life").status == "incomplete"


@pytest.mark.parametrize(
    ("policy", "factors"),
    [("nasa-std-5001", [4, 1.5]), ("ecss", [4, 1.2]), ("handbook", [4, 1.75])],
)
def test_the_policy_gives_the_factors(policy, factors):
    check = rule_check(stud(cycled(0.3, cycles=10, ratio=0), policy=policy), "fatigue_life")
    assert [each.value for each in check.factors] == factors
    assert check.values["damage"] == pytest.approx(1e-5)


def test_the_handbook_needs_no_more_than_its_lap_shear_strength():
    adhesive = {"lap_shear_strength": 25, "fatigue": FATIGUE}
    load = {"kind": "dynamic", "force": 0.3 * 25 * 312.5, "cycles": 1e5, "ratio": 0}
    assert damage(lap(load, adhesive=adhesive, policy="handbook")) == pytest.approx(0.1)


@pytest.mark.parametrize("analysis", ["closed_form", "nonlinear"])
def test_a_laps_share_is_of_the_load_at_which_the_verdict_breaks_it(analysis):
    def at(load):
        return verified(lap(load, adhesive=TESTED, free_length=50, top={"analysis": analysis}))

    check = check_of(at({"kind": "dynamic", "force": 500, "cycles": 1, "ratio": 0}), "fatigue_life")
    breaking = at({"force": 500 / check.values["greatest_share"]})
    assert check_of(breaking, "peak_stress").utilisation == pytest.approx(1, abs=0.005)


def test_a_lap_in_compression_has_a_life_although_its_search_passes_buckling():
    load = {"kind": "dynamic", "force": -100, "cycles": 1000, "ratio": 0}
    result = verified(lap(load, adhesive=TESTED, free_length=50))
    share = check_of(result, "fatigue_life").values["greatest_share"]
    assert result.verdict == "pass"
    assert share >= check_of(result, "peak_stress").utilisation


def test_a_weaker_bond_has_the_greater_share():
    humid = TESTED | {"retention": {"humid": 0.5}}
    load = cycled(0.15, cycles=1e5, ratio=0, environment="humid")
    assert damage(stud(load, adhesive=humid)) == pytest.approx(0.1)


def test_thermal_cycles_count():
    def mixed(**load):
        load |= {"kind": "dynamic", "temperature": {"min": 11, "max": 35}}
        unlike = sheets(materials=(ALUMINIUM, STEEL))
        return verified(lap(load, adhesive=TESTED, adherends=unlike, free_length=50))

    alone = mixed(cycles=1e4)
    swing = 2 * check_of(alone, "thermal_stress").values["utilisation_alone"]
    expected = 0.01 * (swing / 0.3) ** 10
    beside = {"force": 1e-4, "ratio": 0}
    for result in (
        alone,
        mixed(cycles=1e4, **beside),
        mixed(cycles=1e7, temperature_cycles=1e4, **beside),
    ):
        found = check_of(result, "fatigue_life").values["damage"]
        assert found == pytest.approx(expected, rel=1e-3, abs=0)


@settings(max_examples=15, deadline=None)
@given(
    st.floats(10, 9000),
    st.integers(-100, 99).map(lambda percent: percent / 100),
    st.floats(1, 1e9),
    st.sampled_from([1.001, 1.3, 10]),
)
def test_more_cycles_load_or_time_never_lower_the_damage(force, ratio, life, more):
    def damages(force, life):
        loads = [
            {"kind": "dynamic", "force": force, "ratio": ratio, "cycles": life},
            {"kind": "sustained", "force": force, "duration": f"{life:e} h"},
        ]
        result = verified(lap(adhesive=TESTED, free_length=50) | {"loads": loads})
        return [check_of(result, rule).values["damage"] for rule in ("fatigue_life", "creep_life")]

    before = damages(force, life)
    for after in (damages(force * more, life), damages(force, life * more)):
        assert all(0 < old <= new for old, new in zip(before, after, strict=True))


def test_a_cycle_is_the_same_in_whichever_sense_it_is_written():
    def used(force, **cycles):
        load = {"kind": "dynamic", "force": force, "moment": "0.5 N·m"} | cycles
        document = lap(adhesive=TESTED, free_length=100) | {"loads": [load]}
        return rule_check(document, "fatigue_life").utilisation

    assert used(100, cycles=1e6, ratio=-1) == pytest.approx(used(-100, cycles=1e6, ratio=-1))
    pushes = [{"factor": -1, "ratio": 0, "cycles": 1e6}]
    assert used(100, spectrum=pushes) == pytest.approx(used(-100, cycles=1e6, ratio=0))


@pytest.mark.parametrize(
    "cycles",
    [
        {"history": [0] + [1, 0.95] * 500},
        {"spectrum": [{"factor": 1, "ratio": 0.95, "cycles": 1e4}, {"factor": 0.1, "cycles": 1}]},
        {"spectrum": [{"factor": 1, "ratio": 0.95, "cycles": 9}, {"factor": 0.01, "cycles": 1e8}]},
    ],
)
def test_no_unloading_and_no_vibration_stops_a_bond_from_creeping(cycles):
    def used(load):
        return rule_check(stud(load), "nominal_stress").utilisation

    steady = {"kind": "sustained", "force": 0.95 * 0.2 * BREAKS}
    assert used(cycled(0.2, **cycles)) == pytest.approx(used(steady))


@pytest.mark.parametrize("harsher", [{"environment": "immersed"}, {"temperature": 50}])
def test_a_mild_sustained_case_answers_for_no_steady_load_in_harsher_conditions(harsher):
    def used(*others):
        result = verified(stud(cycled(0.1, cycles=1e4, ratio=0.95) | harsher, *others))
        checks = (each for each in result.checks if each.rule == "nominal_stress")
        return next(each.utilisation for each in checks if each.load == "load 1")

    weight = held(0.095, "20 years")
    assert used(weight) == used() > 1.5 * used(weight | harsher)


def test_a_steady_pull_is_not_held_against_one_push():
    blocks = [{"factor": 1, "ratio": 0.95, "cycles": 1e5}, {"factor": -1, "ratio": 0, "cycles": 1}]

    def used(spectrum):
        loads = cycled(0.1, spectrum=spectrum), held(0.1, "1 year") | {"environment": "humid"}
        checks = verified(stud(*loads)).checks
        return next(c.utilisation for c in checks if (c.rule, c.load) == ("peak_stress", "load 1"))

    static = rule_check(stud({"force": 0.1 * BREAKS}), "peak_stress").utilisation
    assert used(blocks) == used(blocks[:1]) == pytest.approx(static)


def test_a_policy_with_no_factor_for_creep_passes_no_load_that_hardly_varies():
    def status(ratio):
        document = stud(cycled(0.05, cycles=1e4, ratio=ratio), policy="nasa-std-5001")
        return rule_check(document, "peak_stress").status

    assert status(0) in ("pass", "warn")
    assert status(0.99) == "incomplete"


def test_a_strut_that_stays_straight_does_the_damage_of_its_stress():
    def used(force):
        load = {"kind": "dynamic", "force": force, "transverse_force": force / 1e4, "cycles": 1e6}
        document = lap(type="double_lap", adhesive=TESTED, free_length=40) | {"loads": [load]}
        result = verified(document)
        return check_of(result, "fatigue_life").utilisation, check_of(result, "substrate_yield")

    low, check = used(10)
    near = 0.6 * check.values["buckling_load"]
    assert used(near)[0] == pytest.approx(low * near / 10, rel=0.3)


def test_the_same_cycles_do_the_same_damage_whichever_sign_the_force_has():
    reversing = {"cycles": 1e6, "ratio": -1}
    by_hand = (2 * 0.1 / 0.3) ** 10
    for share in 0.1, -0.1:
        assert damage(stud(cycled(share, **reversing))) == pytest.approx(by_hand)
    pushes = {"spectrum": [{"factor": -1, "ratio": 0, "cycles": 1e6}]}
    plain = damage(stud(cycled(-0.2, cycles=1e6, ratio=0)))
    assert damage(stud(cycled(0.2, **pushes))) == pytest.approx(plain)
    assert damage(stud(cycled(-0.2, cycles=1e6, ratio=0, moment="0.001 Nm"))) < 1e-6


@pytest.mark.parametrize("tested_ratio", [0.1, 0.5])
def test_one_overload_answers_for_no_creep_beneath_the_other_cycles(tested_ratio):
    adhesive = TOUGH | {"fatigue": FATIGUE | {"share": 0.5, "ratio": tested_ratio}}
    steady = {"factor": 1, "ratio": 0.95, "cycles": 1e5}

    def used(*blocks):
        document = stud(cycled(0.23, spectrum=list(blocks)), adhesive=adhesive)
        return rule_check(document, "nominal_stress").utilisation

    by_hand = 0.23 * 5 * (0.95 - tested_ratio) / (1 - tested_ratio)
    assert used(steady) == pytest.approx(by_hand)
    assert used(steady, {"factor": 1.5, "ratio": 0, "cycles": 1}) == pytest.approx(by_hand)


def test_nearness_to_buckling_is_no_fatigue_of_the_bond():
    load = {"kind": "dynamic", "force": -200, "ratio": 0.1, "cycles": 1e8}
    document = lap(adhesive=TESTED, overlap=60, free_length=150, adherends=sheets(3, 3))
    quick, exact = (
        damage(document | {"loads": [load], "analysis": each})
        for each in ("closed_form", "nonlinear")
    )
    assert exact == pytest.approx(quick)


def test_a_tresca_strength_hides_no_thermal_cycles():
    def used(**keys):
        document = lap(type="double_lap", adhesive=TESTED | keys, free_length=50)
        document["joint"] |= {"stress_free_temperature": 60}
        document["joint"]["adherends"] = [
            {"material": STEEL, "thickness": 6},
            {"material": ALUMINIUM, "thickness": 3},
        ]
        load = {"kind": "dynamic", "cycles": 1e6, "temperature": {"min": 10, "max": 35}}
        return damage(document | {"loads": [load], "analysis": "fe_2d"})

    assert used(tresca_strength={"mid_plane": 20}) > used() > 0


def test_sizing_honours_the_life():
    sized = size_value(resolved(stud(cycled(0.1, cycles=2.5e5, ratio=0))), "force")
    assert sized.governing.rule == "fatigue_life"
    assert sized.value == pytest.approx(0.3 * BREAKS / 1.75, rel=0.01)


@pytest.mark.parametrize("type", ["single_lap", "double_lap"])
def test_a_predicted_life_under_a_push_is_the_bonds_and_not_that_of_buckling(type):
    joint = lap(type=type, adhesive=TESTED, overlap=60, free_length=150, adherends=sheets(3, 3))
    pushes = {"force": 150, "spectrum": [{"factor": -1, "ratio": 0, "cycles": 1e6}]}
    for load in pushes, {"force": -150, "ratio": 0, "cycles": 1e6}:
        document = joint | {"loads": [{"kind": "dynamic"} | load]}
        [found] = predict(resolved(document)).predictions
        assert 0 < found.life.damage <= 1.001 * damage(document) < 1e-6


def test_a_prediction_takes_the_median_curve():
    adhesive = TESTED | {"fatigue": FATIGUE | {"median_share": 0.4}}
    loads = cycled(0.4, cycles=1e5, ratio=0), held(0.25, "1 year"), cycled(0.4)
    cycles, years, none = predict(resolved(stud(*loads, adhesive=adhesive))).predictions
    assert (cycles.life.life, cycles.life.damage) == pytest.approx((1e6, 0.1), rel=1e-3)
    assert years.life.life == pytest.approx(2**20 * 8766, rel=1e-3)
    assert (years.life.is_extrapolated, none.life) == (True, None)
