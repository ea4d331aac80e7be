"""A yielding sheet breaks the bond below the adhesive's strength."""

from contextlib import suppress

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.joints.base import SectionStress
from bondline.mechanics.joints.flat import FlatJoint
from bondline.mechanics.worked import Symbol, formula, renamed
from bondline.rules import adherend_modes, stability
from bondline.rules.adherend_modes import Mode, first_damage, secondary_bending
from bondline.rules.allowable import substrate_divisor
from bondline.rules.case import Case
from bondline.rules.edgewise import edgewise_arm, is_slender, is_strip
from bondline.rules.life.cycles import leaves_buckling_open
from bondline.rules.rule import Rule
from bondline.rules.worksheet import Worksheet, utilisation

_ENDURED = 0.3
"""Of the tensile strength: smooth 6061-T6 bears 96.5 of 310 MPa for 5e8 cycles (Glemco's sheet)."""
_AS_A_FREE_ARM = (
    "As a free arm, the sheets would not bear the lengthwise_force. "
    "Make sure that the panel's other edges are held."
)
_WITH_BENDING = Symbol("u_b", "", "utilisation with secondary bending, which only warns")


def evaluate(case: Case, sheet: Worksheet) -> None:
    sections = case.joint.sections(case.loading)
    sheet.demand, sheet.unit = max(section.von_mises() for section in sections), "MPa"
    modes = _modes(case, sheet, sections)
    if not modes:
        return

    divisor = substrate_divisor(case, sheet)
    worst = max(modes, key=lambda mode: mode.ratio)
    sheet.compare(worst.demand, worst.strength, worst.unit, divisor)
    sheet.values["mode"] = worst.name
    sheet.finding = (
        f"{worst.name.capitalize()}: {worst.demand:.4g} {worst.unit}, "
        f"allowable {sheet.capacity:.4g} {worst.unit}."
    )
    sheet.remedy = worst.remedy
    with suppress(OutOfRangeError):  # Only a warning hangs on it.
        _warn_of_secondary_bending(case, sheet, sections[:2], divisor)
        _warn_of_fatigue(case, sheet, sections[:2])
        _warn_of_reversal(case, sheet, divisor)


def _modes(case: Case, sheet: Worksheet, sections: list[SectionStress]) -> list[Mode]:
    modes, all_damages, all_tips = [], [], []
    for index, data in enumerate(case.study.adherends):
        own = [each for each in sections if each.adherend == index]
        share = case.adherend(index).kept_share(sheet)
        damages: list[Mode] = []
        with sheet.gaps_noted():
            damages = _lasting([first_damage(case, sheet, each) for each in own], share)
        modes += damages
        if data.card.ply and data.card.ply.yt:  # Without yt, the first ply has asked for it.
            with sheet.gaps_noted():
                modes += _lasting([adherend_modes.through_thickness(case, sheet, index)], share)
        with sheet.gaps_noted():
            modes += _lasting(adherend_modes.collapse(case, sheet, own[0]), share)
        edgewise, tips = _edgewise(case, sheet, own, share)
        modes += edgewise + stability.with_yield(tips, edgewise)
        with sheet.gaps_noted():
            unstable = stability.wall_buckling(case, sheet, own[0])
            unstable += stability.deep_bar(case, sheet, own[0])
            unstable += stability.outer_sheet_buckling(case, sheet) if index else []
            modes += stability.with_yield(unstable, damages)
        all_damages += damages + edgewise
        all_tips += tips
    if case.loading.force < 0:
        with sheet.gaps_noted():
            buckles = stability.with_tipping(stability.buckling(case, sheet), all_tips)
            modes += stability.with_yield(buckles, all_damages)
    return modes


def _edgewise(
    case: Case, sheet: Worksheet, own: list[SectionStress], share: float
) -> tuple[list[Mode], list[Mode]]:
    """A strip's damage and its tipping. In a panel, whose other edges should be held, they warn."""
    joint, modes, tips = case.joint, [], []
    if not (isinstance(joint, FlatJoint) and case.loading.lengthwise_force):
        return [], []
    arm, noted = edgewise_arm(joint), sheet if is_strip(joint) else Worksheet()
    with noted.gaps_noted():
        modes = _lasting([adherend_modes.in_its_plane(case, noted, s, arm) for s in own], share)
        if is_strip(joint) or is_slender(joint):
            tips = stability.tipping(case, noted, own[0].adherend, arm)
    if is_strip(joint):
        return modes, tips
    is_overloaded = any(mode.ratio > 1 for mode in modes + stability.with_yield(tips, modes))
    if is_overloaded and _AS_A_FREE_ARM not in sheet.warnings:
        sheet.warnings.append(_AS_A_FREE_ARM)
    return [], []


def _lasting(modes: list[Mode], share: float) -> list[Mode]:
    if share == 1:
        return modes
    return [mode._replace(strength=_lasting_strength(mode.strength, share)) for mode in modes]


@formula("R_S", "MPa", "strength that is left under this load and in this heat")
def _lasting_strength(strength: float, share: float) -> float:
    return strength * share


def _warn_of_fatigue(case: Case, sheet: Worksheet, sections: list[SectionStress]) -> None:
    for section in sections if case.load.is_counted else ():
        data = case.study.adherends[section.adherend]
        strength = data.card.tensile_strength or data.card.yield_strength
        stress = section.von_mises(secondary_bending(case, section))
        if data.card.yield_strength and strength and stress > _ENDURED * strength.value:
            sheet.warnings.append(
                f"At {stress:.3g} MPa, {data} may crack by fatigue. That is not checked."
            )


def _warn_of_reversal(case: Case, sheet: Worksheet, divisor: float) -> None:
    force = case.loading.force
    if force > 0 and leaves_buckling_open(case.study.document, case.load):
        critical = case.lowered(case.softest_joint.buckling_load())
        if force * divisor > critical:
            sheet.warnings.append(
                f"If this load reverses, the joint may buckle: it does at {critical:.3g} N. "
                "Give the load's ratio."
            )


def _warn_of_secondary_bending(
    case: Case, sheet: Worksheet, sections: list[SectionStress], divisor: float
) -> None:
    bent = (first_damage(case, sheet, each, secondary_bending(case, each)) for each in sections)
    mode = max(bent, key=lambda each: each.ratio)
    worst = renamed(utilisation(mode.demand, mode.strength, divisor), _WITH_BENDING)
    sheet.values["utilisation_with_secondary_bending"] = worst
    if worst > 1 and not sheet.is_overloaded:
        sheet.warnings.append(f"With secondary bending, the utilisation is {worst:.2f}.")
        sheet.beside = lambda: [worst]
        sheet.advice = "Use a longer overlap, a thicker sheet or a double lap."


RULE = Rule(
    id="substrate_yield",
    version=2,
    summary="Membrane stress and applied bending in each adherend against its yield strength, or "
    "for a brittle one its tensile strength. Secondary bending warns. It fails only where yielding "
    "cannot shed it: under a dynamic load; in a brittle sheet, together with its thermal stress; "
    "in a laminate's fibres; and as a plastic hinge in compression. Under a sustained or dynamic "
    "load, the strength is lowered to the `sustained_share` of the card or its family. A brittle "
    "sheet with none keeps 0.28, as annealed glass does, and so does the thermal stress that never "
    "leaves it. In the heat the strength follows `strength_retention`. Beyond that table and above "
    "35 °C, a plastic is incomplete and a laminate warns. Compression is checked for buckling, "
    "which needs `free_length`, and a thin tube's wall for wrinkling. Each adds to the yield's "
    "utilisation as a vector. A polymer's modulus falls as its strength does. A `lengthwise_force` "
    "bends a strip in its plane, and may tip it over. A moment may buckle an outer sheet of a "
    "double joint. Laminates are checked for first-ply failure and for tension through the "
    "thickness, to which the temperature adds; a fabric needs its own `zt` for that. A metal's "
    "fatigue is not checked: counted cycles above 0.3 of its tensile strength warn.",
    formula="√((F/A + M/W)² + 3τ²) ν ≤ R_e; F ν ≤ π² E I/l²; u = √(u_yield² + u_buckling²)",
    source="Norwegian design notes; von Mises; Euler; classical laminate theory; the NCSEA glass "
    "design guide; and from secondary sources, NASA SP-8007 and EN 1993-1-6 for a tube's wall and "
    "DNV-RP-C202 for buckling together with yield",
    evaluate=evaluate,
    runs_fe=True,
    uses_ranges=True,
    uses_law=False,
)
