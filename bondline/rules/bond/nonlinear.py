"""The judgement by the nonlinear model: the load over its peak load, on factored materials."""

from dataclasses import fields, replace

from bondline.mechanics import failure, nonlinear
from bondline.mechanics.geometry import Loading, has_beam_model
from bondline.mechanics.inputs import inputs_of
from bondline.mechanics.joints.build import Joint
from bondline.mechanics.law import Law, Strengths
from bondline.mechanics.worked import Symbol, formula, given
from bondline.models.results import Analysis
from bondline.rules.analysis import closed_form_beside, from_closed_form
from bondline.rules.bond import closed_form
from bondline.rules.bond.duty import Duty, Finding
from bondline.rules.law.calibration import Candidate

_ALONE = Symbol("u_T", "", "utilisation from the temperature alone, by the nonlinear model")
_PEAK = Symbol("λ_d", "", "peak load over given load, by the nonlinear model on factored strengths")
_SHEET_STRENGTHS = ("yields", "breaks", "through_thickness")


def judged(duty: Duty, candidate: Candidate) -> Finding:
    case = duty.case
    if not has_beam_model(case.joint.geometry, case.loading):
        duty.sheet.assumptions.append(
            "The nonlinear model takes no butt joint, and no bending of a double or a clamped "
            "joint: the closed form judges it."
        )
        return closed_form.judged(duty, candidate)
    law = candidate.law.over(duty.divisor)
    one, two = (each.over(duty.sheet_divisor) for each in duty.strengths)
    change = duty.change * duty.thermal_divisor / duty.divisor
    peaks = [
        peak_of(case.joint, replace(loading, temperature_change=change), law, (one, two))
        for loading in case.loadings
    ]
    peak = max(peaks, key=lambda each: each.utilisation)
    shear, peel = failure.peaks(case.joint, case.loading)
    values: dict[str, float | str | bool] = {
        "peak_shear": shear,
        "peak_peel": peel,
        "design_load_factor": peak.load_factor,
        "nodes": peak.nodes,
    }

    def inputs() -> list[float]:
        sheets = (getattr(each, key) for each in duty.strengths for key in _SHEET_STRENGTHS)
        own = (getattr(candidate.law, each.name) for each in fields(Law))
        divisors = duty.divisor, duty.thermal_divisor, duty.sheet_divisor
        return [*inputs_of(case.joint.geometry, duty.loadings[0]), *own, *sheets, *divisors]

    used = alone = given(peak.unloaded_ratio, _ALONE, inputs)
    if peak.load_factor:
        used = _utilisation(alone, given(peak.load_factor, _PEAK, inputs))

    def analyses() -> list[Analysis]:
        at_peak = replace(peak.stress, values={"at_load_factor": peak.load_factor})
        return [from_closed_form(case, at_peak), *closed_form_beside(case)]

    return Finding(used, peak.mode, candidate, values, alone, analyses, peak.is_in_a_sheet)


@formula("u", "", "utilisation")
def _utilisation(alone: float, load_factor: float) -> float:
    return alone + (1 - alone) / load_factor


def peak_of(
    joint: Joint, loading: Loading, law: Law, strengths: Strengths, steps: int = 4
) -> nonlinear.Peak:
    """The ends of the seam lie outside the model's section, and take their share first."""
    taken = failure.thermal_release_beyond_section(joint, loading.temperature_change).ratio(law)
    left = law.with_toughness_times(max(1 - taken, 0.01) ** 2)
    peak = nonlinear.follow(joint.geometry, loading, left, strengths, steps=steps)
    if taken >= 1:
        return replace(
            peak, load_factor=0.0, mode="fracture", is_in_a_sheet=False, unloaded_ratio=taken
        )
    return replace(peak, unloaded_ratio=taken + (1 - taken) * peak.unloaded_ratio)
