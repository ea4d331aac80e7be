"""Follows each load case to its peak, at the worse end of its temperatures."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import brentq

from bondline.mechanics import nonlinear
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.failure import has_slender_member
from bondline.mechanics.geometry import Loading, has_beam_model
from bondline.models.joint import LOAD_COMPONENTS, LoadCase
from bondline.models.policy import RuleSetting
from bondline.models.prediction import LoadPath, Mode, Predicted, Prediction
from bondline.rules.allowable import adhesive_loss
from bondline.rules.bond import closed_form
from bondline.rules.bond.duty import Duty, Finding, at_temperature_ends
from bondline.rules.bond.laws import law_values, of_strengths_alone, on_the_face
from bondline.rules.bond.nonlinear import peak_of
from bondline.rules.case import Case, Study
from bondline.rules.fe_runs import Progress
from bondline.rules.law.adherends import strengths_of, through_thickness_gaps
from bondline.rules.law.calibration import Candidate
from bondline.rules.law.estimate import Estimate, estimate
from bondline.rules.life.cover import curve_for
from bondline.rules.life.expected import expected_life
from bondline.rules.prediction.interface import Corners
from bondline.rules.resolved import Resolved
from bondline.rules.search import Ranges
from bondline.rules.worksheet import Worksheet

_STEPS = 12
_LOWER_BOUNDS = ("minimum", "characteristic", "b_basis", "a_basis")


@dataclass(frozen=True)
class _Failure:
    factor: float
    mode: Mode
    model: str
    peak: nonlinear.Peak | None = None


def predict(
    resolved: Resolved, progress: Progress | None = None, *, with_fe: bool = True
) -> Predicted:
    """Raises OutOfRangeError, with what is lacking, if the data allows no prediction.

    Not `with_fe`, it raises NeedsFeError where it would start FE.
    """
    study, assumptions = _likeliest(resolved)
    corners = Corners(progress, allowed=with_fe)
    loads, predictions = resolved.submission.loads, []
    for done, load in enumerate(loads):
        if progress:
            progress(done / len(loads), load.name)
        sheet = Worksheet()
        try:
            with np.errstate(all="ignore"):
                predictions.append(_of_case(study.case(load, {}), sheet, corners))
        except (ArithmeticError, np.linalg.LinAlgError):
            raise OutOfRangeError(
                "The model gave no finite number. Check sizes and units."
            ) from None
        assumptions += sheet.assumptions
    return Predicted(
        predictions=tuple(predictions),
        assumptions=tuple(dict.fromkeys(assumptions)),
        submission=resolved.submission.plain(),
        knowledge=resolved.knowledge,
    )


def _likeliest(resolved: Resolved) -> tuple[Study, list[str]]:
    """Each unknown in the middle of its range, and no policy but to let every mode count."""
    off = {"substrate_yield": RuleSetting(mode="off")}
    policy = resolved.policy.model_copy(update={"rules": off})
    ranges = Ranges(Study(replace(resolved, policy=policy)))
    assumptions = []
    for unknown in ranges.unknowns:
        if math.isnan(unknown.likeliest):
            raise OutOfRangeError(f"The failure load depends on the {unknown.name}. Give it.")
        taken = {0.5: "in the middle of", 0.0: "at the start of"}.get(
            unknown.likeliest, "at the end of"
        )
        assumptions.append(
            f"No {unknown.name} is given, so it is taken {taken} its range: {unknown.span}."
        )
    return ranges.study(tuple(each.likeliest for each in ranges.unknowns), quick=True), assumptions


def _of_case(case: Case, sheet: Worksheet, corners: Corners) -> Prediction:
    if case.joint.is_tubular and any(data.card.ply for data in case.study.adherends):
        raise OutOfRangeError("Laminates are modelled in flat joints only.")
    first, second = (data.card for data in case.study.adherends)
    found = []
    for end, change in at_temperature_ends(case, sheet):
        own = Worksheet()
        found.append(
            (_or_buckling(end, _at_one_end(end, change * (first != second), own, corners)), own)
        )
    failure, own = min(found, key=lambda each: each[0].factor)
    sheet.absorb(own)
    sheet.assumptions += [*case.joint.assumptions, *_caveats(case, sheet)]
    factor = failure.factor if math.isfinite(failure.factor) else None
    return Prediction(
        load=case.load.name,
        load_factor=factor,
        mode=None if factor is None else failure.mode,
        model=failure.model,
        failure_loads={
            key: load * factor for key, load in _given(case.load).items() if factor is not None
        },
        values=sheet.values,
        data=tuple(sheet.data.values()),
        path=_path(case.load, failure),
        life=expected_life(case, factor, sheet),
    )


def _at_one_end(case: Case, change: float, sheet: Worksheet, corners: Corners) -> _Failure:
    study, joint = case.study, case.joint
    bondline = joint.bondline_range()[1]
    try:
        likeliest = estimate(study.dossier, bondline, sheet)
    except OutOfRangeError:
        if joint.has_edge_peaks or change:
            raise
        alone = of_strengths_alone(case)
        sheet.absorb(alone.sheet)
        likeliest = Estimate(alone.candidates[0], alone.span, ())
    loss = adhesive_loss(case, sheet)
    if sheet.gaps:
        raise OutOfRangeError(" ".join(dict.fromkeys(gap.message for gap in sheet.gaps)))
    for data in study.adherends:
        sheet.cite(data.stiffness)
    strengths = strengths_of(study.adherends, joint.geometry, case.loading, sheet)
    sheet.assumptions += [
        f"The load at which it delaminates may be far lower than predicted. {gap.message}"
        for data in study.adherends
        for gap in through_thickness_gaps(data)
    ]
    duty = Duty(case, change, loss, loss, 1.0, strengths, sheet)
    # A ductile adhesive loses toughness in step with the bondline, and a brittle one hardly at all.
    law = likeliest.candidate.law.with_toughness_times(math.sqrt(likeliest.span.thinning(bondline)))
    candidate = on_the_face(case, replace(likeliest.candidate, law=law), sheet)
    sheet.values |= law_values(case, candidate, likeliest.span)
    if not has_beam_model(joint.geometry, case.loading):
        return _in_closed_form(
            duty,
            replace(
                candidate,
                law=likeliest.span.carried(candidate.law, max(bondline, likeliest.span.thinnest)),
            ),
        )

    def weakest(tried: Candidate) -> _Failure:
        found = (_followed(duty, each, tried, likeliest, corners) for each in duty.loadings)
        return min(found, key=lambda each: each.factor)

    failure = weakest(candidate)
    if (tougher := likeliest.tougher) is None or math.isinf(failure.factor):
        return failure
    other = weakest(replace(candidate, law=candidate.law.with_toughness_times(tougher.gain)))
    return replace(other, factor=failure.factor + tougher.share * (other.factor - failure.factor))


def _followed(
    duty: Duty, loading: Loading, candidate: Candidate, likeliest: Estimate, corners: Corners
) -> _Failure:
    joint, law = duty.case.joint, candidate.law.over(duty.divisor)
    peak = peak_of(joint, loading, law, duty.strengths, _STEPS)
    if not loading.is_mechanical:
        return _Failure(0.0 if peak.unloaded_ratio >= 1 else math.inf, peak.mode, "nonlinear")
    found = _Failure(peak.load_factor, peak.mode, "nonlinear", peak)
    if factor := corners.corrected(duty, loading, law, peak, likeliest):
        duty.sheet.values["load_factor_without_fe"] = peak.load_factor
        found = replace(found, factor=factor, model="nonlinear and FE")
    return found


def _or_buckling(case: Case, failure: _Failure) -> _Failure:
    """Only a free lap is modelled whole, and can buckle in the model."""
    if case.loading.force >= 0 or (case.joint.is_free_lap and failure.peak):
        return failure
    buckles = case.lowered(case.softest_joint.buckling_load()) / -case.loading.force
    return (
        replace(failure, factor=buckles, mode="buckling") if buckles < failure.factor else failure
    )


def _in_closed_form(duty: Duty, candidate: Candidate) -> _Failure:
    def judged(factor: float) -> Finding:
        scaled = {key: load * factor for key, load in _given(duty.case.load).items()}
        case = replace(duty.case, load=duty.case.load.model_copy(update=scaled))
        return closed_form.judged(replace(duty, case=case), candidate)

    if (unloaded := judged(0.0)).utilisation >= 1:
        return _Failure(0.0, unloaded.mode, "closed_form")
    if not (rise := judged(1.0).utilisation - unloaded.utilisation) > 0:
        return _Failure(math.inf, unloaded.mode, "closed_form")
    high = 1 / rise
    while judged(high).utilisation < 1:
        high *= 2
    factor = float(brentq(lambda each: judged(each).utilisation - 1, 0.0, high, rtol=1e-5))
    return _Failure(factor, judged(factor).mode, "closed_form")


def _given(load: LoadCase) -> dict[str, float]:
    return {key: value for key in LOAD_COMPONENTS if (value := getattr(load, key))}


def _path(load: LoadCase, failure: _Failure) -> LoadPath | None:
    """Cut off where FE or buckling ends it sooner."""
    if failure.peak is None or not failure.factor:
        return None
    key, size = next(iter(_given(load).items()))
    end = min(failure.factor, failure.peak.load_factor)
    steps = [each for each in failure.peak.factors if each < end or end == failure.peak.load_factor]
    work = list(failure.peak.work[: len(steps)])
    if end < failure.peak.load_factor:
        steps, work = (
            [*steps, end],
            [*work, float(np.interp(end, failure.peak.factors, failure.peak.work))],
        )
    turns = key in ("moment", "torque")
    return LoadPath(
        component=key,
        load=tuple(float(f"{abs(size) * each:.6g}") for each in steps),
        load_unit="N·mm" if turns else "N",
        displacement=tuple(float(f"{each / abs(size):.6g}") for each in work),
        displacement_unit="rad" if turns else "mm",
    )


def _caveats(case: Case, sheet: Worksheet) -> list[str]:
    found = []
    if case.load.kind != "static" and not curve_for(case.study, case.load):
        found.append(
            f"'{case.load.name}' is {case.load.kind}. The prediction is for one static pull."
        )
    if (case.load.moment or case.load.torque) and has_slender_member(case.joint):
        found.append(
            "A thin tube may wrinkle, or a deep bar tip over, far below the predicted load. "
            "Only a check judges that."
        )
    for value in sheet.data.values():
        if value.strength and value.basis == "unverified":
            found.append(f"The {value.property} of the {value.owner} is unverified.")
        elif value.strength and value.basis in _LOWER_BOUNDS:
            found.append(
                f"The {value.property} of the {value.owner} is a lower bound, and no mean."
            )
    return found
