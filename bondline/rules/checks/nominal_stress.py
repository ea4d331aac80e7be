"""The handbook's check: mean stress against a mean strength."""

import math

from bondline.mechanics.geometry import ButtGeometry
from bondline.mechanics.joints.build import joint_of
from bondline.mechanics.worked import Symbol, formula, given
from bondline.rules.allowable import adhesive_divisor
from bondline.rules.case import Case
from bondline.rules.edgewise import question_the_twist
from bondline.rules.law.calibration import calibrate
from bondline.rules.law.evidence import NEXT_TO_NO_PEEL
from bondline.rules.law.specimens import tested_joints
from bondline.rules.rule import Rule
from bondline.rules.worksheet import MissingValueError, Worksheet

_TESTED = Symbol("τ_t", "MPa", "mean shear at which a tested joint broke")
_ITS_OVERLAP = Symbol("L_t", "mm", "overlap of that joint")


def evaluate(case: Case, sheet: Worksheet) -> None:
    if case.joint.is_peel_joint:
        sheet.not_applicable("Peel acts along a line, so a mean stress says nothing about it.")
        return
    mean, adhesive = case.joint.mean_stress(case.loading), case.study.adhesive
    sheet.demand, sheet.unit = max(mean.shear, mean.tension), "MPa"
    sheet.values |= {"mean_shear": mean.shear, "mean_tension": mean.tension, "area": mean.area}

    in_shear = in_tension = math.inf
    if mean.shear or (case.joint.has_edge_peaks and not mean.tension):
        in_shear = _shear_strength(case, sheet)
        if not case.study.is_required("peak_stress"):  # Else that rule weighs every test.
            in_shear = _capped_by_tests(case, sheet, in_shear)
    if mean.tension < NEXT_TO_NO_PEEL * mean.shear and not adhesive.card.tensile_strength:
        in_tension = in_shear  # As in a flat scarf, where it hardly counts.
    elif mean.tension or in_shear == math.inf:
        in_tension = sheet.strength(adhesive, "tensile_strength")
    divisor = adhesive_divisor(case, sheet)

    sheet.utilisation = used = _utilisation(mean.shear, in_shear, mean.tension, in_tension, divisor)
    is_shear = in_shear < math.inf and mean.shear / in_shear >= mean.tension / in_tension
    mode, stress = ("shear", mean.shear) if is_shear else ("tension", mean.tension)
    # With both stresses at work, the capacity is what the smaller one leaves to the larger.
    sheet.demand = stress
    sheet.capacity = stress / used if used else min(in_shear, in_tension) / divisor
    question_the_twist(case, sheet)
    sheet.finding = f"Mean {mode} {stress:.3g} MPa, allowable {sheet.capacity:.3g} MPa."
    sheet.remedy = (
        f"Make the bond area {sheet.utilisation:.3g} times as large, or use a stronger adhesive."
    )


@formula("u", "", "utilisation")
def _utilisation(
    shear: float, shear_strength: float, tension: float, tensile_strength: float, divisor: float
) -> float:
    return math.hypot(shear / shear_strength, tension / tensile_strength) * divisor


def _shear_strength(case: Case, sheet: Worksheet) -> float:
    adhesive = case.study.adhesive
    try:
        return sheet.strength(adhesive, "lap_shear_strength", "shear_strength", "shear_yield")
    except MissingValueError:
        if not (adhesive.card.tested_joints or adhesive.card.shear_lag_constants):
            raise
    calibration = calibrate(case.study.dossier, case.joint.bondline_range()[1])
    sheet.absorb(calibration.sheet)
    return min(each.law.shear_strength for each in calibration.candidates)


def _capped_by_tests(case: Case, sheet: Worksheet, strength: float) -> float:
    """A shorter bond bears no more force than a longer one did, and a longer one no more stress."""
    own = case.joint.geometry
    if isinstance(own, ButtGeometry):
        return strength
    for test in tested_joints(case.study.dossier):
        tested = test.geometry
        assert not isinstance(tested, ButtGeometry)
        mean = joint_of(tested).mean_stress(test.loading).shear
        bound = _bound(given(mean, _TESTED), given(tested.overlap, _ITS_OVERLAP), own.overlap)
        if 0 < bound < strength:
            strength = bound
            sheet.cite([test.value])
    return strength


@formula("τ_B", "MPa", "the most that this test allows the mean shear at failure to be")
def _bound(tested: float, its_overlap: float, overlap: float) -> float:
    return tested * max(its_overlap / overlap, 1)


RULE = Rule(
    id="nominal_stress",
    version=2,
    summary="The mean bond stress, with M/W for a moment, against the strength over its factors. "
    "Shear is compared with the lap-shear strength, else the material's own, else that of its "
    "tested joints, and tension with `tensile_strength`. A tension under a tenth of the shear "
    "needs none. Where `peak_stress` is not required, a tested joint that broke lower counts here.",
    formula="√((τ/τ_B)² + (σ/σ_B)²) ν ≤ 1",
    source="German teaching notes after VDI 2229; Norwegian design notes",
    evaluate=evaluate,
    uses_lever=True,
    uses_law=False,
)
