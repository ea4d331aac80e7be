"""A load case as shares of the joint's static failure load, at that case's temperatures."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.worked import Symbol, formula, given
from bondline.models.joint import LoadCase
from bondline.rules.bond.judge import judge_bond
from bondline.rules.case import Case, Study
from bondline.rules.checks import nominal_stress, thermal_stress
from bondline.rules.life.cycles import cycles_of, peak_factors, scaled
from bondline.rules.worksheet import Worksheet

_NEAR_FAILURE = 0.995
"""Just short of 1, where the judge would begin to explain a failure."""
_CLOSELY, _ROUGHLY = 1e-7, 4e-3
_MOST_STEPS = 40
_SCALE = Symbol("f", "", "the loads above are so many times the given ones")


@dataclass(frozen=True)
class Shares:
    forward: float
    """Of the loads as they are given."""
    backward: float
    thermal_peak: float
    thermal_range: float


def shares_of(case: Case, sheet: Worksheet, forward: float | None = None) -> Shares:
    """`forward` is a share that is known already, of what the temperature leaves.

    It does not serve for cycles of a push, whose failure may be buckling.
    """
    study, load = _without_factors(case.study), case.load
    peak, swing = _thermal(study.case(scaled(load, 0.0), case.corner), sheet)
    own = study.case(load, case.corner)
    known = None if forward is None else forward * max(1 - peak, 0.0)
    if load.force and load.is_counted:
        pull, push = _pulled_and_pushed(own, sheet, known)
        return Shares(*((pull, push) if load.force > 0 else (push, pull)), peak, swing)
    if known is None:
        known = _mechanical(own, sheet) if load.is_mechanical else 0.0
    return Shares(known, known, peak, swing)


def _pulled_and_pushed(case: Case, sheet: Worksheet, known: float | None) -> tuple[float, float]:
    """Beside a pull, a push counts like it: it reverses the shear, and the bond does not buckle."""
    load, joint, cycles = case.load, case.joint, cycles_of(case.load)
    sense = math.copysign(1, load.force or 0)

    def share(factor: float, study: Study = case.study, most: float = math.inf) -> float:
        return _mechanical(study.case(scaled(load, factor), case.corner), sheet, most)

    pull, study = 0.0, case.study
    if is_pulled := max((sense * cycles.high).max(), (sense * cycles.low).max()) > 0:
        pull = share(sense) if known is None or sense < 0 else known
    deepest = max(-sense * each for each in peak_factors(study.document, load))
    is_bent = joint.is_free_lap or load.moment or load.transverse_force
    if deepest > 0 and is_bent and joint.geometry.free_length:
        # Its failure load lies near buckling, and says little of the stress in a cycle.
        if study.submission.analysis == "nonlinear":  # It gives only that load.
            study = _without_factors(study, in_closed_form=True)
        return pull, max(pull, share(-sense, study, most=deepest))
    return pull, pull if is_pulled else share(-sense)


def _without_factors(study: Study, *, in_closed_form: bool = False) -> Study:
    """The verdict's own law, with its retention and its factors for untested conditions."""
    if (key := ("without factors", in_closed_form)) not in study.memo:
        # Where that rule is not required, buckling would count as the bond's.
        rules = {id: each for id, each in study.policy.rules.items() if id != "substrate_yield"}
        policy = study.policy.model_copy(
            update={"adhesive_factor": 1.0, "substrate_factor": 1.0, "rules": rules}
        )
        resolved = replace(study.resolved, policy=policy)
        study.memo[key] = Study(
            resolved.in_closed_form() if in_closed_form else resolved,
            study.fe,
            stiffness_position=study.stiffness_position,
            shared=study.shared,
        )
    found: Study = study.memo[key]
    return found


def _mechanical(case: Case, sheet: Worksheet, most: float = math.inf) -> float:
    """A policy that judges mean stresses takes their share, or the law's where that is greater."""
    if case.study.is_required("peak_stress") or case.joint.is_peel_joint:
        share, own = _by_the_law(case, sheet, most)
    else:
        nominal_stress.evaluate(case, own := Worksheet(sheet.limits))
        share = own.utilisation or 0.0
        with suppress(OutOfRangeError):
            by_law, other = _by_the_law(case, sheet, most, factored=False)
            if other.model_holds and not other.gaps:
                share = max(share, by_law * math.prod(each.value for each in own.factors))
                own.data |= other.data
    _take(own, sheet)
    return share


def _by_the_law(
    case: Case, outer: Worksheet, most: float, *, factored: bool = True
) -> tuple[float, Worksheet]:
    """A lap straightens as it is pulled, so the failure load is searched for, and not scaled.

    The search for a push stops at `most` times the loads.
    """
    study, scale, power = case.study, min(1.0, most), 1.0
    tolerance = _CLOSELY if study.submission.analysis == "closed_form" else _ROUGHLY
    holds, breaks, last = 0.0, math.inf, None
    for _ in range(_MOST_STEPS):
        if breaks < holds * (1 + tolerance):
            break
        sheet = Worksheet(outer.limits)
        trial = replace(case, load=scaled(case.load, scale))
        try:
            judge_bond(trial, sheet, thermal=False, factored=factored)
        except OutOfRangeError:
            if not holds and most == math.inf:
                raise
            # It buckles before it gets there.
            breaks, scale = scale, math.sqrt(holds * scale) or scale / 10
            continue
        if not (used := sheet.utilisation):
            return 0.0, sheet
        miss = math.log(used / _NEAR_FAILURE)
        if abs(miss) < tolerance or (miss < 0 and scale == most):
            return _share(used, given(scale, _SCALE)), sheet
        if miss < 0:
            holds, held = scale, sheet
        else:
            breaks = scale
        if last and math.isfinite(miss - last[1]) and scale != last[0]:
            power = max((miss - last[1]) / math.log(scale / last[0]), 0.5)
        last, scale = (scale, miss), min(scale * math.exp(-miss / power), most)
        if not holds < scale < breaks:
            scale = math.sqrt(holds * breaks) if holds else breaks / 10
    if not holds:
        raise OutOfRangeError("No static failure load was found. Check the sizes and units.")
    return _share(held.utilisation or 0.0, given(holds, _SCALE)), held


@formula("s", "", "share of the static failure load")
def _share(utilisation: float, scale: float) -> float:
    return utilisation / scale


def _thermal(case: Case, sheet: Worksheet) -> tuple[float, float]:
    """The greatest share that the temperature alone takes, and its range."""
    changes = [end - case.stress_free_temperature for end in case.temperatures]
    shares = []
    for end in case.temperatures:
        own = Worksheet(sheet.limits)
        thermal_stress.evaluate(case.study.case(_held_at(case.load, end), case.corner), own)
        shares.append(float(own.values.get("utilisation_alone", 0.0)))
        _take(own, sheet)
    peak = max(shares)
    if not peak or changes[0] * changes[1] <= 0:
        return peak, sum(shares)
    # The two ends have strengths of their own, so their shares cannot be subtracted.
    per_kelvin = max(share / abs(change) for share, change in zip(shares, changes, strict=True))
    return peak, min(per_kelvin * (changes[1] - changes[0]), peak)


def _held_at(load: LoadCase, temperature: float) -> LoadCase:
    if load.temperature is None:
        return load
    span = load.temperature.model_copy(update={"min": temperature, "max": temperature})
    return load.model_copy(update={"temperature": span})


def _take(own: Worksheet, sheet: Worksheet) -> None:
    """Its results and warnings are those of a load that the joint never sees."""
    sheet.absorb(replace(own, warnings=[]), values=False)
    sheet.assumptions += [
        f"The static failure load for the life is divided by {each.value:g}: {each.name}."
        for each in own.factors
        if each.value > 1
    ]
