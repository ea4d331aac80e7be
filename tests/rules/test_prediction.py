import math
import random
from statistics import median

import pytest

from benchmarks.false_pass_hunt import LAMINATES, joint_for
from bondline.mechanics.errors import OutOfRangeError
from bondline.rules.prediction import NeedsFeError, predict
from tests.support.core import resolved, rule_check
from tests.support.joints import (
    ALUMINIUM,
    BRITTLE,
    DATA_SHEET,
    ELASTIC,
    STEEL,
    TOUGH,
    UNFACTORED,
    butt,
    lap,
    sheets,
    without,
)
from tests.support.measured import SERIES

HELD = {"free_length": 50, "supports": "clamped"}


def predicted(document):
    return predict(resolved(document)).predictions[0]


@pytest.mark.slow
def test_published_failure_loads_are_predicted_and_never_passed():
    ratios = []
    for series in SERIES:
        for test in series.tests:
            document = series.document(test)
            ratio = predicted(document).load_factor
            if test.calibrates:
                assert ratio == pytest.approx(1, rel=0.02), (series.name, test.label)
            else:
                ratios.append(ratio)
            check = rule_check(document | {"policy": UNFACTORED}, "peak_stress")
            assert check.utilisation > 0.99, (series.name, test.label)
    assert len(ratios) == 23
    assert median(abs(ratio - 1) for ratio in ratios) < 0.15
    assert min(ratios) > 0.5 and max(ratios) < 1.25


@pytest.mark.parametrize(
    "seed",
    [*range(12), *(pytest.param(s, marks=pytest.mark.slow) for s in range(12, 60))],
)
def test_a_calibrating_test_is_predicted_back(seed):
    assert predicted_back(seed) == pytest.approx(1, rel=0.02)


def predicted_back(seed):
    """The made-up failure load is what a like joint would bear with another adhesive."""
    document, kind = joint_for(seed)
    shape = without(document["joint"], "adhesive", "stress_free_temperature")
    if kind == "butt":
        shape = without(lap(overlap=5 + seed)["joint"], "adhesive", "surface_preparation")
    if kind != "tubular":
        shape.setdefault("free_length", 60)
    if kind not in ("tubular", "t_peel", "scarf", "stepped_lap"):
        shape.setdefault("supports", "clamped")
    for adherend in shape["adherends"]:
        if adherend["material"] in LAMINATES:  # FE would take seconds for each.
            adherend["material"] = "aw-7075-t6"
    component = "peel_force" if kind == "t_peel" else "force"

    def at(adhesive, force):
        return predicted({"joint": shape | {"adhesive": adhesive}, "loads": [{component: force}]})

    other = TOUGH | {"tested_bondline": shape["bondline"]}
    force = at(other, 1000).load_factor * 1000 * random.Random(seed).uniform(0.5, 0.95)
    card = random.Random(seed).choice([ELASTIC, ELASTIC | {"tensile_strength": 30}, other])
    adhesive = card | {"tested_joints": [{"joint": shape, "force": force}]}
    return at(adhesive, force).load_factor


def test_a_data_sheets_coupon_is_predicted_back():
    found = predicted(lap({"force": 25 * 312.5}, adhesive=DATA_SHEET, **HELD))
    assert found.load_factor == pytest.approx(1, rel=0.02)


def test_the_factor_and_the_path_belong_to_the_given_load():
    strong = ALUMINIUM | {"yield_strength": 2000}
    strip = {"restrained": True, "overlap": 600, "free_length": 1000}
    found = predicted(
        lap({"force": 500}, policy="general", adherends=sheets(2, 2, (strong, strong)), **strip)
    )
    force = 25 * math.sqrt(4 * 2.0 * 70000 * 2)
    assert (found.mode, found.failure_loads) == (
        "fracture",
        {"force": pytest.approx(force, rel=0.01)},
    )
    assert found.load_factor * 500 == pytest.approx(found.path.load[-1], rel=1e-4)
    stretch = found.path.load[1] / (70000 * 50) * (2000 + 600 / 2)
    assert found.path.displacement[1] == pytest.approx(stretch, rel=0.01)


def test_the_best_estimate_lies_above_the_verdicts_worst_case():
    document = lap({"force": 5000}, adhesive=DATA_SHEET, overlap=6, adherends=sheets(4, 4), **HELD)
    worst = rule_check(document | {"analysis": "nonlinear"}, "peak_stress").utilisation
    assert predicted(document).load_factor > 1.1 / worst


def test_the_temperature_is_held_and_takes_its_share():
    def at(free, force=1000):
        joint = {"adherends": sheets(3, 3, (ALUMINIUM, STEEL)), "overlap": 50, "adhesive": BRITTLE}
        load = {"force": force, "temperature": 23}
        return predicted(lap(load, stress_free_temperature=free, **joint, **HELD)).load_factor

    assert at(23) > min(at(-14), at(60)) > at(250) == 0
    assert at(40, force=0) is None


def test_what_the_family_is_known_to_lose_counts_in_the_heat():
    adhesive = TOUGH | {"family": "epoxy", "service_temperature": {"min": -50, "max": 120}}
    warm, warmer = (
        predicted(lap({"force": 9000, "temperature": t}, adhesive=adhesive, **HELD)).load_factor
        for t in (35, 36)
    )
    assert 0.8 * warm < warmer < 1.05 * warm


def test_a_butt_joint_is_predicted_in_closed_form():
    found = predicted(butt({"force": 1000}, diameter=20))
    assert (found.model, found.path) == ("closed_form", None)
    assert found.load_factor == pytest.approx(40 * math.pi * 100 / 1000, rel=1e-4)


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        (lap(adhesive=ELASTIC), "tested_joints"),
        (lap(adhesive=ELASTIC | {"lap_shear_strength": 25}), "standard"),
        (lap(adhesive={"shear_strength": 25}), "youngs_modulus"),
        (lap({"force": -100}), "free_length"),
        (lap({"force": 100, "temperature": 150}), "150"),
    ],
)
def test_without_the_data_it_says_what_is_lacking(document, cause):
    with pytest.raises(OutOfRangeError, match=cause):
        predicted(document)


def test_a_thicker_bondline_under_peel_calls_for_fe():
    document = lap(bondline=0.6, adherends=sheets(3, 3, (STEEL, STEEL)), overlap=25, **HELD)
    with pytest.raises(NeedsFeError):
        predict(resolved(document), with_fe=False)
    found = predicted(document)
    assert found.model == "nonlinear and FE"
    assert found.load_factor <= found.values["load_factor_without_fe"]


def test_a_prediction_says_that_it_leaves_out_a_bar_that_tips_over():
    def warns(width):
        document = butt({"moment": "1 N·m"}, width=width, height=40, adhesive=TOUGH)
        return any("tip over" in each for each in predict(resolved(document)).assumptions)

    assert warns(2)
    assert not warns(40)
