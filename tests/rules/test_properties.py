"""What must hold for every joint, on seeded realistic ones."""

import contextlib
import json
import random
from copy import deepcopy

import numpy as np
import pytest
from scipy.integrate import simpson

from benchmarks.false_pass_hunt import joint_for, scaled
from bondline.models.faults import InputError
from tests.support.core import analysed, check_of, verified
from tests.support.joints import ALUMINIUM, BRITTLE, DATA_SHEET, STEEL, TOUGH, lap, sheets

SEEDS = range(120)
LENGTHS = {"overlap", "width", "bondline", "free_length", "slot", "gap", "diameter", "thickness"}
LENGTHS |= {"inner_diameter", "outer_diameter", "taper_to"}


def joints(*kinds, seeds=SEEDS):
    found = [scaled(d, 800.0) for d, kind in map(joint_for, seeds) if kind in kinds or not kinds]
    assert len(found) > 15
    return found


def utilisations(document):
    return {
        check.rule: check.utilisation for check in verified(document).checks if check.utilisation
    }


def test_shear_integrates_to_the_load():
    for document in joints("single_lap", "slotted_lap", "single_strap", "double_lap", "restrained"):
        joint, force = document["joint"], document["loads"][0]["force"]
        document["loads"] = [{"force": abs(force)}]
        per_bond = abs(force) / joint["width"] / (2 if joint["type"] == "double_lap" else 1)
        for model in ("volkersen", "sandwich"):
            curves = analysed(document, model).curves
            x, kept = np.unique(curves["x"], return_index=True)
            area = simpson(np.array(curves["shear"])[kept], x=x)
            assert area == pytest.approx(per_bond, rel=5e-3), document


def test_swapping_the_adherends_of_a_lap_changes_nothing():
    for document in joints(
        "single_lap", "slotted_lap", "restrained", "t_peel", "scarf", "stepped_lap"
    ):
        swapped = deepcopy(document)
        swapped["joint"]["adherends"].reverse()
        assert utilisations(swapped) == pytest.approx(utilisations(document), rel=1e-5), document


def in_inches(node, key=None):
    if isinstance(node, dict):
        return {name: in_inches(value, name) for name, value in node.items()}
    if isinstance(node, list):
        return [in_inches(item) for item in node]
    if key in LENGTHS:
        return f"{node / 25.4:e} in"
    if key in ("force", "peel_force"):
        return f"{node / 4.4482216152605:e} lbf"
    if key in ("min", "max"):
        return f"{node * 1.8 + 32} °F"
    return f"{node / 0.00689475729:e} psi" if key in ("youngs_modulus", "value") else node


def test_the_unit_system_changes_nothing():
    for document in joints():
        assert utilisations(in_inches(document)) == pytest.approx(utilisations(document), rel=1e-4)


def test_more_load_never_lowers_a_utilisation():
    for document, _ in map(joint_for, SEEDS):
        ladder = [utilisations(scaled(document, size)) for size in (1.0, 30.0, 900.0, 990.0, 2e4)]
        for rule in ladder[0]:
            steps = [step[rule] for step in ladder if rule in step]
            assert steps == sorted(steps), (rule, document)


@pytest.mark.parametrize(
    ("adhesive", "keys"),
    [
        (BRITTLE, ["youngs_modulus", "poissons_ratio", "shear_strength", "tensile_strength"]),
        (DATA_SHEET, ["youngs_modulus", "poissons_ratio", "lap_shear_strength", "bondline_window"]),
    ],
)
@pytest.mark.parametrize("kind", ["single_lap", "double_strap", "slotted_lap"])
def test_without_a_value_that_it_needs_no_joint_passes(kind, adhesive, keys):
    load = {"force": 300, "temperature": {"min": 15, "max": 30}}
    whole = lap(load, type=kind, adhesive=adhesive, adherends=sheets(2, 2, (ALUMINIUM, STEEL)))
    assert verified(whole).verdict == "pass"
    places = [("adhesive", key) for key in keys]
    places += [(index, key) for index in (0, 1) for key in STEEL if key != "name"]
    for owner, key in places:
        document = json.loads(json.dumps(whole))
        joint = document["joint"]
        del (joint["adhesive"] if owner == "adhesive" else joint["adherends"][owner]["material"])[
            key
        ]
        result = verified(document)
        assert result.verdict == "incomplete", (owner, key)
        assert key in check_of(result, result.governing.rule).remedy, (owner, key)


def test_a_band_is_never_kinder_than_a_joint_inside_it():
    dice = random.Random(1)
    band = {"overlap": (10, 30), "bondline": (0.1, 0.3), "width": (20, 25)}
    banded = {key: {"min": low, "max": high} for key, (low, high) in band.items()}
    for adhesive in (BRITTLE, TOUGH, DATA_SHEET):
        worst = utilisations(lap(adhesive=adhesive, **banded))["peak_stress"]
        for _ in range(10):
            inside = {key: dice.uniform(*limits) for key, limits in band.items()}
            assert utilisations(lap(adhesive=adhesive, **inside))["peak_stress"] <= worst


def test_absurd_sizes_give_a_verdict_or_a_fault_and_never_a_nan():
    dice, judged = random.Random(2), 0
    for document in joints(seeds=range(400)):
        joint = document["joint"]
        for owner in (joint, *joint["adherends"]):
            for key in sorted(LENGTHS & owner.keys()):
                if dice.random() < 0.25:
                    owner[key] = f"{10 ** dice.uniform(-11, 5.9):e} mm"
        with contextlib.suppress(InputError):
            result = verified(
                scaled(
                    document | {"loads": [{"temperature": 30} | unit_load(document)]},
                    10 ** dice.uniform(-9, 8),
                )
            )
            json.dumps(result.model_dump(), allow_nan=False)
            judged += 1
    assert judged > 200


def unit_load(document):
    return dict.fromkeys(document["loads"][0].keys() - {"temperature"}, 1.0)
