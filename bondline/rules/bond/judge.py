"""Judges the bond by the worst law that its evidence allows, and writes the working down."""

import math
from dataclasses import replace

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.formulas import sections
from bondline.mechanics.geometry import has_beam_model
from bondline.mechanics.worked import Symbol, renamed
from bondline.models.results import AppliedFactor
from bondline.rules.allowable import adhesive_divisor, adhesive_loss, substrate_divisor
from bondline.rules.bond import closed_form, finite_elements, laws
from bondline.rules.bond.duty import Duty, Finding, at_temperature_ends, gravest
from bondline.rules.case import Case
from bondline.rules.law.adherends import strengths_of, through_thickness_gaps
from bondline.rules.law.bondline import Span
from bondline.rules.law.bounds import LEAST_RATIO
from bondline.rules.law.calibration import USUAL_RATIO, Candidate
from bondline.rules.rule import Limit
from bondline.rules.worksheet import Worksheet, document_gap, utilisation

LIMITS = {
    "mesh_error": Limit(0.1, "The most that FE stresses may move between two meshes", "lower"),
}
_ON_TEMPERATURE = Symbol("ν_T", "", "that divisor for the temperature, which acts as a static load")
NARROWLY = 1.5
"""Up to this utilisation in closed form, the nonlinear model often finds enough reserve."""


def judge_bond(
    case: Case, sheet: Worksheet, *, thermal: bool, factored: bool = True
) -> Duty | None:
    """Returns the end of the temperatures that governs. Unfactored, it asks whether it breaks."""
    if case.joint.is_tubular and any(data.card.ply for data in case.study.adherends):
        raise OutOfRangeError("Laminates are modelled in flat joints only.")
    buckling, own_factors = _buckling(case, factored)
    if buckling and buckling.utilisation > 1:  # No stress can be found in a joint that has buckled.
        sheet.factors, sheet.values["utilisation_alone"] = own_factors, 0.0
        _write_down(case, sheet, buckling)
        return None
    ends = at_temperature_ends(case, sheet)
    if not thermal and all(each.study is case.study for each, _ in ends):
        ends = [(case, 0.0)]
    judged = [
        _at_one_end(each, change if thermal else 0.0, sheet, factored) for each, change in ends
    ]
    finding, duty, span = max(judged, key=lambda end: (end[0].utilisation, abs(end[1].change)))
    for found, other, _ in judged:
        if math.isnan(found.utilisation):
            raise FloatingPointError
        if other is not duty:
            sheet.absorb(other.sheet, values=False)
    sheet.absorb(duty.sheet)
    if any(found.utilisation > 1 and other.sheet.model_holds for found, other, _ in judged):
        sheet.model_holds = True  # One end proves the failure.
    sheet.factors, candidate = duty.sheet.factors, finding.candidate
    if span:
        sheet.values |= laws.law_values(duty.case, candidate, span)
    if buckling and buckling.utilisation > finding.utilisation:
        finding = replace(buckling, values=finding.values, analyses=finding.analyses)
        sheet.factors = own_factors
    _write_down(case, sheet, finding)
    alone = max(found.alone for found, _, _ in judged)
    sheet.beside = lambda: filter(None, (alone, closed_form.least_utilisation(duty, candidate)))
    if thermal:
        sheet.values["utilisation_alone"] = alone
    return duty


def _at_one_end(
    case: Case, change: float, outer: Worksheet, factored: bool
) -> tuple[Finding, Duty, Span | None]:
    """The duty has a sheet of its own."""
    sheet, least_ratio = Worksheet(outer.limits), LEAST_RATIO if factored else USUAL_RATIO
    calibration = laws.calibration_for(case, sheet, heated=bool(change), least_ratio=least_ratio)
    candidates = laws.candidates_for(case, calibration, sheet)
    duty, sheet_factors = _duty(case, change, sheet, factored)
    findings = [_solved(duty, each) for each in candidates]
    worst = max(findings, key=lambda each: each.utilisation)
    proven = [each.utilisation for each in findings if not each.candidate.lacking]
    if worst.candidate.lacking and worst.utilisation > 1 >= max(proven, default=0):
        sheet.model_holds, sheet.values["toughness_is_unproven"] = False, True
        sheet.gaps.append(worst.candidate.lacking)
    if case.study.fe and calibration and calibration.cracked:
        worst = finite_elements.at_the_interface(duty, calibration.cracked, worst)
    if laws.has_tresca(case):
        worst = gravest([worst, finite_elements.by_tresca(duty, worst.candidate)])
    if worst.is_in_a_sheet:
        sheet.factors = sheet_factors
        sheet.values = {}  # What the adhesive retains plays no part.
    return worst, duty, calibration.span if calibration else None


def _buckling(case: Case, factored: bool) -> tuple[Finding | None, list[AppliedFactor]]:
    """It is for `substrate_yield` to judge, wherever the policy requires that."""
    joint, force = case.joint, case.loading.force
    if force >= 0 or not joint.geometry.free_length or case.study.is_required("substrate_yield"):
        return None, []
    own = Worksheet()
    divisor = substrate_divisor(case, own) if factored else 1
    bearable = case.lowered(case.softest_joint.greatest_compression())
    used = utilisation(sections.compression(force), bearable, divisor)
    values: dict[str, float | str | bool] = {"peak_shear": 0.0, "peak_peel": 0.0}
    return Finding(used, "buckling", laws.NO_LAW, values), own.factors


def _duty(
    case: Case, change: float, sheet: Worksheet, factored: bool
) -> tuple[Duty, list[AppliedFactor]]:
    """With the factors on the adherends."""
    study, on_the_bond = case.study, adhesive_divisor if factored else adhesive_loss
    divisor = thermal_divisor = on_the_bond(case, sheet)
    if change and case.load.kind != "static":
        # Temperature is a slow strain, whatever the load beside it is.
        static = study.case(case.load.model_copy(update={"kind": "static"}), case.corner)
        found = on_the_bond(static, Worksheet(sheet.limits, data=dict(sheet.data)))
        thermal_divisor = renamed(found, _ON_TEMPERATURE)
    if change:
        sheet.values["thermal_divisor"] = thermal_divisor
    own = Worksheet(sheet.limits)
    strengths = strengths_of(study.adherends, case.joint.geometry, case.loading, own)
    sheet_divisor = substrate_divisor(case, own) if factored else 1
    sheet.data |= own.data
    if not study.is_required("substrate_yield"):  # Then no other rule asks for it.
        sheet.gaps += [gap for data in study.adherends for gap in through_thickness_gaps(data)]
    duty = Duty(case, change, divisor, thermal_divisor, sheet_divisor, strengths, sheet)
    return duty, own.factors


def _solved(duty: Duty, candidate: Candidate) -> Finding:
    study = duty.case.study
    if study.fe:
        return finite_elements.judged(duty, candidate)
    if study.submission.analysis == "nonlinear":
        from bondline.rules.bond import nonlinear  # It needs scipy, which is slow to load.

        return nonlinear.judged(duty, candidate)
    return closed_form.judged(duty, candidate)


def _write_down(case: Case, sheet: Worksheet, finding: Finding) -> None:
    used, values = finding.utilisation, finding.values
    sheet.values |= {"method": case.study.submission.analysis, "mode": finding.mode, **values}
    sheet.analyses = finding.analyses
    sheet.demand, sheet.unit = max(float(values["peak_shear"]), float(values["peak_peel"])), "MPa"
    sheet.utilisation = used
    sheet.capacity = sheet.demand / used if used and sheet.demand else None
    if "mesh_error" in values:
        _judge_mesh(sheet, float(values["mesh_error"]), used)


def hint_at_reserve(case: Case, sheet: Worksheet) -> str:
    """For a narrow failure in closed form."""
    is_narrow = 1 < (sheet.utilisation or 0) <= NARROWLY
    is_modelled = is_narrow and has_beam_model(case.joint.geometry, case.loading)
    if not (is_modelled and case.study.submission.analysis == "closed_form"):
        return ""
    return " The closed form is on the safe side: analysis: nonlinear may pass this joint."


def _judge_mesh(sheet: Worksheet, error: float, used: float) -> None:
    if error > sheet.limit("mesh_error"):
        sheet.model_holds = False
        message = f"The FE stresses have not converged: two meshes differ by {error:.0%}."
        sheet.gaps.append(document_gap("analysis", message))
    elif used <= 1 < used * (1 + error):
        sheet.warnings.append(f"The margin is smaller than the mesh error of {error:.1%}.")


def bind_if_broken(sheet: Worksheet) -> None:
    """After an unfactored judgement. A toughness that nothing proves predicts no failure."""
    sheet.binding = sheet.is_overloaded and "toughness_is_unproven" not in sheet.values
    sheet.finding += " That is without any safety factor: no policy passes a joint that breaks."
