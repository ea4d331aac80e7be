"""The ways in which an adherend loses its shape: as a strut, or by wrinkles in a tube's wall."""

import math

from bondline.mechanics import failure
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.formulas import sections
from bondline.mechanics.joints.base import SectionStress
from bondline.mechanics.worked import formula
from bondline.rules.adherend_modes import Mode
from bondline.rules.adherend_shares import stiffness_share
from bondline.rules.case import Case
from bondline.rules.worksheet import Worksheet


def buckling(case: Case, sheet: Worksheet) -> list[Mode]:
    critical = case.joint.buckling_load()
    if critical == math.inf:
        return []
    for data in case.study.adherends:
        sheet.cite(data.stiffness)
    sheet.values["buckling_load"] = critical = case.softened(critical, sheet)
    remedy = "Shorten the free_length, or use thicker adherends."
    return [Mode("buckling", sections.compression(case.loading.force), critical, remedy, "N")]


def wall_buckling(case: Case, sheet: Worksheet, section: SectionStress) -> list[Mode]:
    data = case.study.adherends[section.adherend]
    try:
        found = failure.wall_buckling(case.joint, section)
    except OutOfRangeError:
        sheet.warnings.append(f"Without its youngs_modulus, {data} is not checked for wrinkling.")
        return []
    if found is None:
        return []
    sheet.cite(data.stiffness)
    demand, critical = found
    if (share := stiffness_share(case, sheet, section.adherend)) < 1:
        critical = _softened_wall(critical, share)
    remedy = f"Give the {data.role} a thicker wall."
    return [Mode(f"buckling of the wall of the {data.role}", demand, critical, remedy)]


def with_yield(unstable: list[Mode], damages: list[Mode]) -> list[Mode]:
    """A real strut or wall is not straight. Near both limits, it bears less than either.

    The mode that is nearer to its limit keeps its name, and its strength is lowered.
    """
    if not (unstable and damages):
        return unstable
    pair = *unstable, max(damages, key=lambda mode: mode.ratio)
    other, first = sorted(pair, key=lambda mode: mode.ratio)
    lower = _lowered_load if first.unit == "N" else _lowered_stress
    strength = lower(first.strength, first.demand, other.strength, other.demand)
    return [first._replace(strength=strength)]


def _lowered(strength: float, demand: float, other_strength: float, other_demand: float) -> float:
    """The two utilisations add as a vector."""
    return strength / math.hypot(1, other_demand * strength / (other_strength * demand))


_BOTH = "what is borne where yield and buckling act together"
_lowered_load = formula("F_k", "N", _BOTH)(_lowered)
_lowered_stress = formula("R_k", "MPa", _BOTH)(_lowered)


@formula("τ_crS", "MPa", "the same, once the polymer has crept or warmed")
def _softened_wall(critical: float, share: float) -> float:
    return critical * share
