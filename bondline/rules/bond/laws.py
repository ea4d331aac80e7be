"""Which laws a bond is judged by, what they rest on, and how a record shows them."""

import math
from dataclasses import fields, replace

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.law import Law
from bondline.rules.case import Case
from bondline.rules.law.bondline import FARTHEST, Span
from bondline.rules.law.calibration import (
    Calibration,
    Candidate,
    calibrate,
    candidates_at,
    peel_gap,
)
from bondline.rules.law.evidence import NEXT_TO_NO_PEEL
from bondline.rules.law.specimens import tested_bondline
from bondline.rules.worksheet import MissingValueError, Worksheet

NO_LAW = Candidate(Law(*[math.inf] * 4), ("", "", ""))
"""For a card whose only strength is a `tresca_strength`."""
_NUMBERS = [each.name for each in fields(Law)]


def calibration_for(
    case: Case, sheet: Worksheet, *, heated: bool, least_ratio: float
) -> Calibration | None:
    study, joint = case.study, case.joint
    bondline = joint.bondline_range()[1]
    if joint.has_edge_peaks or heated or study.fe:
        for data in study.adherends:
            sheet.cite(data.stiffness)
    if has_tresca(case) and (tresca := study.adhesive.card.tresca_strength):
        key = "tresca_strength"
        sheet.cite([study.adhesive.described(key, tresca, tresca.mid_plane, strength=True)])
    try:
        found = calibrate(study.dossier, bondline, least_ratio)
    except OutOfRangeError as error:
        if not (joint.has_edge_peaks or heated):
            found = of_strengths_alone(case)
        elif isinstance(error, MissingValueError) and has_tresca(case):
            return None
        else:
            raise
    sheet.absorb(found.sheet)
    if not found.proves_peel and _peels(case):
        lacking = [each.lacking for each in found.candidates if each.lacking]
        sheet.gaps.append(lacking[0] if lacking else peel_gap(study.dossier))
    if found.span.thickening(bondline) > FARTHEST * (1 + 1e-9) and not _by_corners(case, found):
        sheet.model_holds = False
        message = (
            f"The bondline of {bondline:g} mm is over {FARTHEST:g} times the tested "
            f"{found.span.thickest:g} mm. Give tested_joints with a bondline like this one."
        )
        sheet.gaps.append(study.adhesive.gap("tested_joints", message, bondline=bondline))
    return found


def candidates_for(
    case: Case, calibration: Calibration | None, sheet: Worksheet
) -> list[Candidate]:
    if calibration is None:
        return [NO_LAW]
    embrittles = not _by_corners(case, calibration)
    carried = candidates_at(calibration, *case.joint.bondline_range(), embrittles=embrittles)
    return [on_the_face(case, each, sheet) for each in carried]


def on_the_face(case: Case, candidate: Candidate, sheet: Worksheet) -> Candidate:
    """A butt joint in tension needs the tensile strength itself, which no lap's test proves."""
    if case.joint.has_edge_peaks or not case.joint.solved(case.loading).peak_peel:
        return candidate
    own = sheet.strength(case.study.adhesive, "tensile_strength")
    if own > candidate.law.peel_strength:
        return candidate
    sources = ("tensile_strength", *candidate.sources[1:])
    return replace(candidate, law=replace(candidate.law, peel_strength=own), sources=sources)


def of_strengths_alone(case: Case) -> Calibration:
    """A butt joint needs no stiffness and no toughness, and only the strengths that it uses."""
    sheet, adhesive, stress = Worksheet(), case.study.adhesive, case.joint.solved(case.loading)
    peel = shear = math.inf
    if stress.peak_shear:
        shear = sheet.strength(adhesive, "shear_strength", "shear_yield", "lap_shear_strength")
    if stress.peak_peel or not stress.peak_shear:
        peel = sheet.strength(adhesive, "tensile_strength")
    names = [value.property for value in sheet.data.values()]
    candidate = Candidate(Law(peel, shear, math.inf, math.inf), (names[-1], names[0], ""))
    bondline = tested_bondline(case.study.dossier, sheet)
    return Calibration((candidate,), Span(bondline, bondline), None, sheet)


def has_tresca(case: Case) -> bool:
    study = case.study
    return bool(study.fe and study.adhesive.card.tresca_strength and case.joint.has_edge_peaks)


def law_values(case: Case, candidate: Candidate, span: Span) -> dict[str, float | str | bool]:
    """The law at the joint's bondline, before retention and factors, and each number's source."""
    values: dict[str, float | str | bool] = {"tested_bondline": span.thickest}
    if case.study.stiffening != 1:
        values["stiffness_over_room"] = case.study.stiffening
    if math.isfinite(candidate.law.toughness_i):
        values["law_peel_stiffness"], values["law_shear_stiffness"] = case.joint.springs
    for name, source in zip(_NUMBERS, (*candidate.sources, candidate.sources[2]), strict=True):
        if math.isfinite(number := getattr(candidate.law, name)):
            values |= {f"law_{name}": number, f"law_{name}_from": source}
    return values


def _by_corners(case: Case, calibration: Calibration) -> bool:
    """FE and a test judge a thicker bondline by its corners, in place of its loss of toughness."""
    is_solved = case.study.fe and not case.loading.lengthwise_force
    return bool(is_solved and calibration.cracked and case.joint.has_edge_peaks)


def _peels(case: Case) -> bool:
    """A sleeve's hoop holds its wall down, so the least ratio of the toughnesses may serve it."""
    return not case.joint.is_tubular and any(
        stress.peak_peel > NEXT_TO_NO_PEEL * stress.peak_shear for stress in case.bond_stresses
    )
