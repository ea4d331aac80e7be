"""The ways in which an adherend loses its shape: it buckles, tips over sideways, or wrinkles."""

import math
from operator import attrgetter

from bondline.mechanics import failure
from bondline.mechanics.formulas import sections
from bondline.mechanics.formulas.symbols import named
from bondline.mechanics.joints.base import SectionStress
from bondline.mechanics.joints.butt import Butt
from bondline.mechanics.joints.flat import FlatJoint
from bondline.mechanics.worked import formula
from bondline.rules.adherend_modes import Mode
from bondline.rules.case import Case
from bondline.rules.worksheet import Worksheet


def buckling(case: Case, sheet: Worksheet) -> list[Mode]:
    critical = case.softest_joint.buckling_load()
    if critical == math.inf:
        return []
    for data in case.study.adherends:
        sheet.cite(data.stiffness)
    sheet.values["buckling_load"] = critical = case.lowered(critical, sheet)
    remedy = "Shorten the free_length, or use thicker adherends."
    if case.load.transverse_force:
        remedy += " If its end is held sideways, give a moment in place of the transverse_force."
    return [Mode("buckling", sections.compression(case.loading.force), critical, remedy, "N")]


def outer_sheet_buckling(case: Case, sheet: Worksheet) -> list[Mode]:
    found = filter(None, map(case.joint.pressed_outer_sheet, case.loadings))
    if (worst := max(found, default=None)) is None:
        return []
    remedy = "Use thicker outer sheets, or shorten their unbonded length."
    return [
        Mode("buckling of an outer sheet", worst[0], _kept(case, sheet, 1, worst[1]), remedy, "N")
    ]


def tipping(case: Case, sheet: Worksheet, index: int, arm: float) -> list[Mode]:
    """A thin strip that is bent in its plane twists out of it."""
    joint, along = case.joint, named("lengthwise_force", case.loading.lengthwise_force)
    assert isinstance(joint, FlatJoint)
    if joint.geometry.restrained:
        return []
    critical = _kept(case, sheet, index, joint.tipping_load(index, arm))
    name = f"sideways buckling of the {case.study.adherends[index].role}"
    return [Mode(name, along, critical, "Use thicker sheets, or a shorter free_length.", "N")]


def deep_bar(case: Case, sheet: Worksheet, section: SectionStress) -> list[Mode]:
    joint, index = case.joint, section.adherend
    if not (isinstance(joint, Butt) and section.bending):
        return []
    if (critical := joint.tipping_stress(index)) is None:
        return []
    data, critical = case.study.adherends[index], _kept(case, sheet, index, critical, "MPa")
    remedy = "Use a wider section, or a shorter free_length."
    return [Mode(f"sideways buckling of the {data.role}", section.bending, critical, remedy)]


def _kept(case: Case, sheet: Worksheet, index: int, critical: float, unit: str = "N") -> float:
    sheet.cite(case.study.adherends[index].stiffness)
    share = case.adherend(index).stiffness_share(sheet)
    lowered = sections.lowered_buckling if unit == "N" else sections.lowered_buckling_stress
    return lowered(critical, share) if share < 1 else critical


def wall_buckling(case: Case, sheet: Worksheet, section: SectionStress) -> list[Mode]:
    data = case.study.adherends[section.adherend]
    if (found := failure.wall_buckling(case.joint, section)) is None:
        return []
    demand, critical = found[0], _kept(case, sheet, section.adherend, found[1], "MPa")
    remedy = f"Give the {data.role} a thicker wall."
    return [Mode(f"buckling of the wall of the {data.role}", demand, critical, remedy)]


def with_yield(unstable: list[Mode], damages: list[Mode]) -> list[Mode]:
    """A real strut or wall is not straight. Near both limits, it bears less than either.

    The mode that is nearer to its limit keeps its name, and its strength is lowered.
    """
    if not (unstable and damages):
        return unstable
    other, first = _worst_of_each(unstable, damages)
    lower = _lowered_load if first.unit == "N" else _lowered_stress
    strength = lower(first.strength, first.demand, other.strength, other.demand)
    return [first._replace(strength=strength)]


def with_tipping(buckles: list[Mode], tips: list[Mode]) -> list[Mode]:
    """Both bend a strip about its weak axis."""
    if not (buckles and tips):
        return buckles
    other, first = _worst_of_each(buckles, tips)
    strength = _beside(first.strength, first.demand, other.strength, other.demand)
    return [first._replace(strength=strength)]


def _worst_of_each(*groups: list[Mode]) -> list[Mode]:
    """The worst of all comes last."""
    ratio = attrgetter("ratio")
    return sorted((max(modes, key=ratio) for modes in groups), key=ratio)


@formula("F_crB", "N", "what is borne where the strip buckles and tips over together")
def _beside(strength: float, demand: float, other_strength: float, other_demand: float) -> float:
    """The two utilisations add."""
    return strength / (1 + other_demand * strength / (other_strength * demand))


def _lowered(strength: float, demand: float, other_strength: float, other_demand: float) -> float:
    """The two utilisations add as a vector."""
    return strength / math.hypot(1, other_demand * strength / (other_strength * demand))


_BOTH = "what is borne where yield and buckling act together"
_lowered_load = formula("F_k", "N", _BOTH)(_lowered)
_lowered_stress = formula("R_k", "MPa", _BOTH)(_lowered)
