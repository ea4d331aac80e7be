"""The ways in which an adherend gives way, each as a demand and a strength before factors."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from bondline.mechanics import failure
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.formulas import sections
from bondline.mechanics.formulas.symbols import named
from bondline.mechanics.geometry import FlatGeometry, Loading
from bondline.mechanics.joints.base import SectionStress
from bondline.mechanics.joints.build import Joint
from bondline.mechanics.joints.memo import kept
from bondline.mechanics.laminate import PlyStrengths, fibre_ratio, first_ply_ratio, stack
from bondline.mechanics.materials import Laminate
from bondline.mechanics.stress import Array
from bondline.mechanics.worked import Symbol, formula, given, renamed
from bondline.models.quantities import ROOM_TEMPERATURE
from bondline.rules.allowable import substrate_divisor
from bondline.rules.bond.duty import at_temperature_ends
from bondline.rules.case import Case
from bondline.rules.law.adherends import through_thickness_gaps, through_thickness_key
from bondline.rules.worksheet import MissingValueError, Worksheet

if TYPE_CHECKING:
    from bondline.mechanics.fe.results import AdherendStress

INTERFACE_BONDLINE = 0.1
INTERFACE_PEEL_OVER_SHEAR = 2.3
"""At a bondline of 1 mm. Both come from comparing with FE, Ehrhardt's and ours."""
_FOR_EVER = Symbol("σ_L0", "MPa", "the part of it that never goes")
_SECONDARY = Symbol("σ_s", "MPa", "bending stress from the offset of the force, by FE")
_THROUGH = Symbol("σ_z", "MPa", "greatest tension through the thickness, by FE")
_SHEAR = Symbol("τ_p", "MPa", "greatest shear, by the sandwich model")
_THIN_PEEL = Symbol("σ_p", "MPa", "greatest peel by the sandwich model, at a bondline of 0.1 mm")
_THIN_THERMAL_PEEL = Symbol("σ_T", "MPa", "the same from the temperature")


class Mode(NamedTuple):
    name: str
    demand: float
    strength: float
    remedy: str
    unit: str = "MPa"

    @property
    def ratio(self) -> float:
        return self.demand / self.strength


def first_damage(
    case: Case, sheet: Worksheet, section: SectionStress, secondary: float = 0.0
) -> Mode:
    """A metal yields, a brittle sheet breaks, and a laminate's first ply cracks."""
    data = case.study.adherends[section.adherend]
    if data.card.ply:
        return _in_plies(case, sheet, section, secondary, "first ply", first_ply_ratio)
    strength = sheet.strength(data, "tensile_strength" if data.card.brittle else "yield_strength")
    remedy = f"Use a thicker or stronger {data.role}."
    return Mode(f"stress in the {data.role}", section.von_mises(secondary), strength, remedy)


def in_its_plane(case: Case, sheet: Worksheet, section: SectionStress, arm: float) -> Mode:
    """One edge is pulled, and the other pushed."""
    assert isinstance(case.joint.geometry, FlatGeometry)
    edgewise = sections.edgewise_bending(section.shear, arm, case.joint.geometry.width)
    edges = (
        replace(section, membrane=_at_the_edge(section.membrane, sense, edgewise))
        for sense in (1, -1)
    )
    worst = max((first_damage(case, sheet, each) for each in edges), key=lambda mode: mode.ratio)
    return worst._replace(name=f"{worst.name}, bent in its plane", remedy="Use a wider joint.")


@formula("σ_me", "MPa", "membrane stress at the sheet's edge")
def _at_the_edge(membrane: float, sense: float, edgewise: float) -> float:
    return membrane + sense * edgewise


def collapse(case: Case, sheet: Worksheet, section: SectionStress) -> list[Mode]:
    """Where secondary bending and locked-in thermal stress cannot be shed by yielding.

    In tension a metal lap straightens as it yields, once. In compression it folds, and under a
    dynamic load it would yield in every cycle.
    """
    index = section.adherend
    data = case.study.adherends[index]
    repeats = case.load.kind == "dynamic"
    if not (repeats or data.card.brittle or data.card.ply or case.loading.force < 0):
        return []
    secondary = secondary_bending(case, section)
    if data.card.brittle and not data.card.ply:
        secondary = _with_locked_in(case, sheet, index, secondary)
    if not secondary:
        return []
    if data.card.ply and not repeats:
        mode = _in_plies(case, sheet, section, secondary, "fibres", fibre_ratio)
    elif data.card.brittle or repeats:
        mode = first_damage(case, sheet, section, secondary)
    else:
        mode = first_damage(case, sheet, section)._replace(
            name=f"plastic hinge in the {data.role}", demand=section.hinge_stress(secondary)
        )
    return [mode._replace(name=f"{mode.name}, with secondary stress")]


def secondary_bending(case: Case, section: SectionStress) -> float:
    """From the FE solutions that peak_stress has made at this corner, if any."""
    runs = case.study.fe
    results = [runs.solved(case.joint.geometry, each) for each in case.loadings] if runs else []
    if solved := [(r.first, r.second)[section.adherend] for r in results if r]:
        surface = max(stress.membrane_plus_bending for stress in solved)
        secondary = max(surface - section.von_mises(), 0.0)
        found = case.joint.modelled(secondary, _SECONDARY, case.loading)
    else:
        found = failure.secondary_bending(case.joint, case.loading)[section.adherend]
    if case.loading.force >= 0 or (share := case.buckling_share()) == 1:
        return found
    # It takes the shape that the pinned, stiff strut has under a force so much greater.
    stiff = failure.secondary_bending(case.joint, case.loading.times(1 / share))[section.adherend]
    return max(found, _when_softened(stiff, share))


@formula("σ_sS", "MPa", "secondary stress of the weaker strut, from a pinned, stiff one's")
def _when_softened(secondary: float, share: float) -> float:
    return secondary * share


def through_thickness(case: Case, sheet: Worksheet, index: int) -> Mode:
    """Peel, from the loads and the temperature, pulls the first ply off."""
    data, loadings = case.study.adherends[index], tuple(case.loadings)
    strength = sheet.strength(data, through_thickness_key(data))
    sheet.gaps += through_thickness_gaps(data)
    ends = _mismatched_ends(case, sheet)
    remedy = "Lower the peel: use a wider joint, a double lap or a softer adhesive."
    if case.study.fe:
        found = max(stress.through_thickness for stress in _solved(case, ends, index))
        tension = case.joint.modelled(found, _THROUGH, case.loading)
    else:
        tension = max(
            _interface_peel(joint, loadings, change)
            for end, change in ((case, 0.0), *ends)
            for joint in (end.joint, _yielded(end, sheet))
        )
        remedy += " This peel is an estimate on the safe side: analysis: fe_2d may find less."
    return Mode(f"through-thickness tension in the {data.role}", tension, strength, remedy)


def _in_plies(
    case: Case,
    sheet: Worksheet,
    section: SectionStress,
    secondary: float,
    name: str,
    criterion: Callable[[Array, PlyStrengths], float],
) -> Mode:
    data, geometry = case.study.adherends[section.adherend], case.joint.geometry
    if not isinstance(geometry, FlatGeometry):
        raise OutOfRangeError(f"Laminates are modelled in flat joints only, not as {data}.")
    own = (geometry.first, geometry.second)[section.adherend]
    assert isinstance(own.material, Laminate)
    keys = ("xt", "xc", "yt", "yc", "s12")
    if missing := [key for key in keys if getattr(data.card.ply, key) is None]:
        message = f"Give the ply strengths {', '.join(missing)} for {data.card.name}."
        raise MissingValueError(*(data.gap(f"ply.{key}", message) for key in missing))
    strengths = PlyStrengths(*(sheet.strength(data, f"ply.{key}") for key in keys))
    sheet.cite(data.stiffness)
    stress, plies = section.von_mises(secondary), stack(own.material, own.thickness)
    force = (section.membrane if stress else 1.0) * own.thickness
    shear = section.shear * own.thickness
    moment = (section.bending + secondary) * own.thickness**2 / 6
    ratio = case.study.once(
        (criterion, section.adherend, own.thickness, force, moment, shear),
        lambda: max(
            criterion(plies.ply_stresses(force, m, shear), strengths) for m in {moment, -moment}
        ),
    )
    remedy = f"Use a thicker or stronger {data.role}."
    symbol = Symbol("R_L", "MPa", f"that stress at the failure of the {name}, by laminate theory")
    strength = given((stress or 1.0) / ratio, symbol, vars(strengths).values)
    return Mode(f"{name} of the {data.role}", stress, strength, remedy)


def _yielded(case: Case, sheet: Worksheet) -> Joint:
    """The joint once a metal outer sheet has handed its moment over. A short bond feels it."""
    if not (case.joint.sheds_bending and (yields := case.study.adherends[1].card.yield_strength)):
        return case.joint
    divisor = substrate_divisor(case, Worksheet(data=dict(sheet.data)))
    outer = named("second_yield", yields.value), divisor
    return failure.with_yielding_sheets(case.joint, case.loading, *outer)


@kept
def _interface_peel(joint: Joint, loadings: tuple[Loading, ...], change: float) -> float:
    bondline, loading = joint.bondline_range()[1], loadings[0]
    stiffer = max(bondline / INTERFACE_BONDLINE, 1.0)
    thin = joint.on_springs(*(spring * stiffer for spring in joint.springs))
    shear = max(joint.solved(each).peak_shear for each in loadings)
    peel = max(thin.bond_stress(each).peak_peel for each in loadings)
    thermal_shear = thermal_peel = 0.0
    if change:
        thermal_shear = failure.thermal_peaks(joint, loading.heated(change))[0]
        thermal_peel = given(thin.thermal_peaks(loading.heated(change))[1], _THIN_THERMAL_PEEL)
    shear, peel = joint.modelled(shear, _SHEAR, loading), given(peel, _THIN_PEEL)
    return _at_the_interface(bondline, shear, thermal_shear, peel, thermal_peel)


@formula("σ_z", "MPa", "tension through the thickness, at the interface; t_a is in mm")
def _at_the_interface(
    bondline: float, shear: float, thermal_shear: float, peel: float, thermal_peel: float
) -> float:
    """It does not fall with a thicker bondline, as the mid-plane's does: shear adds to it."""
    by_shear = INTERFACE_PEEL_OVER_SHEAR * math.sqrt(bondline) * (shear + thermal_shear)
    return max(by_shear, peel + thermal_peel)


def _mismatched_ends(case: Case, sheet: Worksheet) -> list[tuple[Case, float]]:
    """Each with the adhesive's stiffness there: a cold adhesive is stiffer, and gives way less."""
    if case.study.is_one_material or not case.temperature_changes:
        return []
    return at_temperature_ends(case, sheet)


def _with_locked_in(case: Case, sheet: Worksheet, index: int, bending: float) -> float:
    """Each stress is weighed by how long it acts, beside the load's own share of the strength.

    The temperature does not repeat with a dynamic load. What the cure leaves stays for ever.
    """
    if not (ends := _mismatched_ends(case, sheet)):
        return bending
    locked = max(end.joint.thermal_adherend_stress(by)[index] for end, by in ends)
    if case.load.kind == "sustained":
        return _with_temperature(bending, 1, locked)
    changes = [end - case.stress_free_temperature for end in (*case.temperatures, ROOM_TEMPERATURE)]
    change = max(min(changes), 0.0) + min(max(changes), 0.0)
    if case.load.kind == "static" and not change:
        return _with_temperature(bending, 1, locked)
    share = case.adherend(index).lasting_share(sheet)
    if change:
        lasting = renamed(case.joint.thermal_adherend_stress(change)[index], _FOR_EVER)
        locked = _with_its_lasting_part(locked, lasting, share)
    return _with_temperature(bending, share if case.load.kind == "dynamic" else 1, locked)


@formula("σ_sT", "MPa", "secondary stress, with that from the temperature")
def _with_temperature(bending: float, weight: float, locked_in: float) -> float:
    return bending + weight * locked_in


@formula("σ_LS", "MPa", "the brief stress that does as much harm as the locked-in one")
def _with_its_lasting_part(locked_in: float, lasting: float, share: float) -> float:
    return locked_in + lasting * (1 / share - 1)


def _solved(case: Case, ends: list[tuple[Case, float]], index: int) -> list["AdherendStress"]:
    assert case.study.fe
    runs = [(case.joint.geometry, loading) for loading in case.loadings] + [
        (end.joint.geometry, loading.heated(change))
        for end, change in ends
        if change
        for loading in (Loading(), *case.loadings)
    ]
    results = (case.study.fe.solve(*each) for each in runs)
    return [result.second if index else result.first for result in results]
