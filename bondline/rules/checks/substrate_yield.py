"""A yielding sheet breaks the bond below the adhesive's strength."""

import math
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING

from bondline.mechanics.elasticity import elastic_substrate
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.joints.base import SectionStress
from bondline.mechanics.laminate import PlyStrengths, first_ply_ratio, stack
from bondline.mechanics.materials import Laminate
from bondline.rules.allowable import substrate_divisor
from bondline.rules.case import Case
from bondline.rules.rule import Rule
from bondline.rules.worksheet import Worksheet

if TYPE_CHECKING:
    from bondline.mechanics.fe.results import AdherendStress


@dataclass(frozen=True)
class _Mode:
    name: str
    demand: float
    strength: float
    remedy: str
    unit: str = "MPa"


def evaluate(case: Case, sheet: Worksheet) -> None:
    sections = case.joint.sections(case.loading)
    sheet.demand, sheet.unit = max(section.von_mises() for section in sections), "MPa"
    modes: list[_Mode] = []
    for section in sections:
        with sheet.gaps_noted():
            modes.append(_section_mode(case, sheet, section))
    for index, data in enumerate(case.study.adherends):
        if data.card.ply and data.card.ply.yt:  # Without yt, the first ply has asked for it.
            with sheet.gaps_noted():
                modes.append(_through_thickness(case, sheet, index))
    if case.loading.force < 0:
        with sheet.gaps_noted():
            modes += _buckling(case, sheet)
    if not modes:
        return

    divisor = substrate_divisor(case, sheet)
    worst = max(modes, key=lambda mode: mode.demand / mode.strength)
    sheet.compare(worst.demand, worst.strength / divisor, worst.unit)
    sheet.values["mode"] = worst.name
    sheet.working = (
        f"{worst.demand:.4g}/{worst.strength:.4g} × {divisor:.4g} = {sheet.utilisation:.3g}"
    )
    sheet.finding = (
        f"{worst.name.capitalize()}: {worst.demand:.4g} {worst.unit}, "
        f"allowable {sheet.capacity:.4g} {worst.unit}."
    )
    sheet.remedy = worst.remedy
    with suppress(OutOfRangeError):  # Only a warning hangs on it.
        _warn_of_secondary_bending(case, sheet, sections[:2], divisor)


def _section_mode(
    case: Case, sheet: Worksheet, section: SectionStress, secondary: float = 0.0
) -> _Mode:
    data = case.study.adherends[section.adherend]
    stress = section.von_mises(secondary)
    remedy = f"Use a thicker or stronger {data.role}."
    if data.card.ply is None:
        strength = sheet.strength(
            data, "tensile_strength" if data.card.brittle else "yield_strength"
        )
        return _Mode(f"stress in the {data.role}", stress, strength, remedy)

    laminate, thickness = elastic_substrate(data.card), section.thickness
    if thickness is None or not isinstance(laminate, Laminate):
        raise OutOfRangeError(f"Laminates are modelled in flat joints only, not as {data}.")
    keys = ("xt", "xc", "yt", "yc", "s12")
    if missing := [key for key in keys if getattr(data.card.ply, key) is None]:
        raise OutOfRangeError(f"Give the ply strengths {', '.join(missing)} for {data.card.name}.")
    strengths = PlyStrengths(*(sheet.strength(data, f"ply.{key}") for key in keys))
    sheet.cite(data.stiffness)
    force = section.membrane * thickness if stress else thickness
    moment = (section.bending + secondary) * thickness**2 / 6
    plies = stack(laminate, thickness)
    ratio = max(first_ply_ratio(plies.ply_stresses(force, m), strengths) for m in (moment, -moment))
    return _Mode(f"first ply of the {data.role}", stress, (stress or 1.0) / ratio, remedy)


def _through_thickness(case: Case, sheet: Worksheet, index: int) -> _Mode:
    """Peel pulls the first ply off the laminate. Without zt, a ply is as strong as across it."""
    data = case.study.adherends[index]
    strength = sheet.strength(data, "ply.zt", "ply.yt")
    if solved := _solved_adherend(case, index):
        tension = max(stress.through_thickness for stress in solved)
    else:
        tension = max(stress.peak_peel for stress in case.bond_stresses(math.inf))
    remedy = "Lower the peel: use a wider joint, a double lap or a softer adhesive."
    return _Mode(f"through-thickness tension in the {data.role}", tension, strength, remedy)


def _buckling(case: Case, sheet: Worksheet) -> list[_Mode]:
    critical = case.joint.buckling_load()
    if critical == math.inf:
        return []
    for data in case.study.adherends:
        sheet.cite(data.stiffness)
    sheet.values["buckling_load"] = critical
    remedy = "Shorten the free_length, or use thicker adherends."
    return [_Mode("buckling", -case.loading.force, critical, remedy, "N")]


def _warn_of_secondary_bending(
    case: Case, sheet: Worksheet, sections: list[SectionStress], divisor: float
) -> None:
    closed_form = case.joint.secondary_bending(case.loading)
    worst = 0.0
    for section in sections:
        secondary = closed_form[section.adherend]
        if solved := _solved_adherend(case, section.adherend):
            surface = max(stress.membrane_plus_bending for stress in solved)
            secondary = max(surface - section.von_mises(), 0.0)
        mode = _section_mode(case, sheet, section, secondary)
        worst = max(worst, mode.demand / mode.strength * divisor)
    sheet.values["utilisation_with_secondary_bending"] = worst
    if worst > 1 and not sheet.is_overloaded:
        sheet.warnings.append(f"With secondary bending, the utilisation is {worst:.2f}.")
        sheet.advice = "Use a longer overlap, a thicker sheet or a double lap."


def _solved_adherend(case: Case, index: int) -> list["AdherendStress"]:
    """From the FE solutions that peak_stress has made at this corner, if any."""
    runs = case.study.fe
    results = [runs.solved(case.joint.geometry, each) for each in case.loadings] if runs else []
    return [result.second if index else result.first for result in results if result]


RULE = Rule(
    id="substrate_yield",
    version=1,
    summary="Membrane stress and applied bending in each adherend against its yield strength, or "
    "for a brittle one its tensile strength. Secondary bending warns. Compression is checked for "
    "buckling, which needs `free_length`. Laminates are checked for first-ply failure and for "
    "tension through the thickness.",
    formula="√((F/A + M/W)² + 3τ²) ν ≤ R_e; F ν ≤ π² E I/l²",
    source="Norwegian design notes; von Mises; Euler; classical laminate theory",
    evaluate=evaluate,
)
