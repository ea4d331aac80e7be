"""A joint's nearness to failure in closed form: energy release, full yield and the hinge.

Every ratio is the load over the load at failure, as far as stresses go with the load.
"""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from bondline.mechanics.formulas import energy, sections
from bondline.mechanics.formulas.symbols import SIDES, named
from bondline.mechanics.geometry import ADHERENDS, FlatGeometry, Loading, Ring
from bondline.mechanics.inputs import inputs_of
from bondline.mechanics.joints.base import SectionStress
from bondline.mechanics.joints.build import Joint
from bondline.mechanics.joints.butt import Butt
from bondline.mechanics.joints.flat import FlatJoint
from bondline.mechanics.joints.memo import kept
from bondline.mechanics.law import Law, Release
from bondline.mechanics.plate import modulus
from bondline.mechanics.stress import Array
from bondline.mechanics.worked import Symbol, given

_THICK_WALL = 2.0
"""Radius over wall. Below it, wrinkling costs even a plastic under 1 % of its strength."""
_PEEL = Symbol("σ_p", "MPa", "peel at the worst point, by the sandwich model on these springs")
_SHEAR = Symbol("τ_p", "MPa", "shear at the worst point, by the sandwich model on these springs")


@kept
def energy_release(joint: Joint, loading: Loading, law: Law) -> Release:
    """At the worst point of the sandwich, on springs that stand for the law's plateau.

    The bond may or may not have yielded in shear by the time it separates, so both are tried.
    """
    peel, shear = joint.springs
    in_shear = energy.yielded_shear if joint.has_idle_middle else energy.evenly_yielded_shear
    softer_peel = energy.yielded_peel(peel, law.peel_strength, law.toughness_i)
    softer_shear = in_shear(shear, law.shear_strength, law.toughness_ii)
    found = []
    for springs in dict.fromkeys([(softer_peel, shear), (softer_peel, softer_shear)]):
        model = joint if springs == (peel, shear) else _on_springs(joint, springs)
        shears, peels = magnitudes(model, loading)
        weight = springs[0] * law.toughness_i / (springs[1] * law.toughness_ii)
        at = (peels * peels + weight * shears * shears).argmax()
        inputs = partial(_sandwich_inputs, joint, loading, springs)
        opening = energy.opening(given(peels[at], _PEEL, inputs), springs[0])
        found.append(
            Release(opening, energy.sliding(given(shears[at], _SHEAR, inputs), springs[1]))
        )
    return max(found, key=lambda release: release.ratio(law))


def _sandwich_inputs(joint: Joint, loading: Loading, springs: tuple[float, float]) -> list[float]:
    return [*inputs_of(joint.geometry, loading), *springs]


@kept
def thermal_release(joint: Joint, loading: Loading) -> Release:
    """Of the thermal peaks, wherever they lie."""
    if not loading.temperature_change:
        return Release()
    (shear, peel), springs = thermal_peaks(joint, loading), joint.springs
    return Release(
        energy.thermal_opening(peel, springs[0]), energy.thermal_sliding(shear, springs[1])
    )


def thermal_release_beyond_section(joint: Joint, change: float) -> Release:
    """What the ends of the seam add to a model of one section."""
    if not change:
        return Release()
    peel = joint.thermal_peel_beyond_section(change)
    return Release.of_springs(peel, joint.thermal_shear_beyond_section(change), joint.springs)


@kept
def _on_springs(joint: Joint, springs: tuple[float, float]) -> Joint:
    return joint.on_springs(*springs)


@kept
def magnitudes(joint: Joint, loading: Loading) -> tuple[Array, Array]:
    """The resultant shear, and the peel where it is a tension."""
    stress = joint.solved(loading)
    shear = np.abs(stress.shear)
    if along := joint.lengthwise_shear(loading, stress.x):
        shear = np.hypot(shear, along.shear)
    return shear, np.zeros_like(shear) if stress.peel is None else np.maximum(stress.peel, 0.0)


@kept
def peaks(joint: Joint, loading: Loading) -> tuple[float, float]:
    shear, peel = magnitudes(joint, loading)
    return float(shear.max()), float(peel.max())


@kept
def lag_peak(joint: Joint, loading: Loading) -> float:
    """The greatest shear from the forces in the sheets' plane, with no bending."""
    lag = joint.shear_lag(Loading(force=loading.force))
    along = joint.lengthwise_shear(loading, lag.x)
    return float(np.hypot(lag.shear, along.shear if along else 0.0).max())


@kept
def thermal_peaks(joint: Joint, loading: Loading) -> tuple[float, float]:
    return joint.thermal_peaks(loading)


@kept
def secondary_bending(joint: Joint, loading: Loading) -> tuple[float, float]:
    return joint.secondary_bending(loading)


@kept
def yielding_stresses(joint: Joint, loading: Loading) -> tuple[float, float]:
    return joint.yielding_stresses(loading)


@kept
def with_yielding_sheets(joint: Joint, loading: Loading, yields: float, factor: float) -> Joint:
    """The bond of a double joint takes over the moment that an outer sheet cannot bear."""
    if not (joint.sheds_bending and math.isfinite(yields)):
        return joint
    assert isinstance(joint, FlatJoint)
    stress = joint.sections(loading)[1].von_mises()
    plastic = sections.plastic_moment(yields, factor, stress, joint.thicknesses[1])
    offset_moment = loading.force / (joint.bonds * joint.geometry.width) * joint.layers[1].arm
    if offset_moment <= 2 * plastic / 3:  # Even the whole of it leaves the sheet elastic.
        return joint
    return joint.on_its_adherends(replace(joint.geometry, plastic_moment=plastic))


def has_slender_member(joint: Joint) -> bool:
    """Whether a moment or a torque alone can buckle one: a thin tube, or a deep bar."""
    return any(
        _thin_wall(joint, index) or (isinstance(joint, Butt) and joint.deep_bar(index))
        for index in (0, 1)
    )


def _thin_wall(joint: Joint, index: int) -> Ring | None:
    ring = joint.ring(index)
    is_thin = ring and sections.slenderness(ring.diameter, ring.inner_diameter) >= _THICK_WALL
    return ring if is_thin else None


def wall_buckling(joint: Joint, section: SectionStress) -> tuple[float, float] | None:
    """A stress in the wall of a thin tube, and that at which it wrinkles."""
    g, index = joint.geometry, section.adherend
    is_at_risk = section.shear or section.bending > section.membrane
    if isinstance(g, FlatGeometry) or not (is_at_risk and (ring := _thin_wall(joint, index))):
        return None
    slenderness = sections.slenderness(ring.diameter, ring.inner_diameter)
    own = modulus((g.first, g.second)[index], ring.diameter - ring.inner_diameter, ADHERENDS[index])
    own = named(f"{SIDES[index]}_modulus", own)
    in_shear = sections.wall_in_torsion(own, slenderness, ring.diameter, joint.longest_arm())
    in_compression = sections.wall_in_compression(own, slenderness)
    stresses = section.shear, section.membrane, section.bending
    return sections.wall_stress(*stresses, in_shear, in_compression), in_shear


def sheet_stresses(
    joint: Joint, loading: Loading, are_ductile: tuple[bool, ...], peel_strength: float
) -> tuple[float, ...]:
    """For each adherend, the strength that it needs so as to form no hinge, or not to break.

    A flat metal sheet in tension bears its fully plastic section. Under compression it folds once
    it yields, and a round section has little in reserve.
    """
    secondaries, prying = secondary_bending(joint, loading), joint.prying_force(loading)
    stresses = [0.0, 0.0]
    for number, section in enumerate(joint.sections(loading)):
        index = section.adherend
        has_reserve = are_ductile[index] and isinstance(joint, FlatJoint) and loading.force >= 0
        is_bent = number < 2 and not (has_reserve and joint.sheds_bending)
        secondary = secondaries[index] if is_bent else 0.0
        if prying:
            assert isinstance(joint, FlatJoint)
            thickness = joint.thicknesses[index]
            secondary = sections.with_prying(secondary, prying, peel_strength, thickness)
        stress = section.hinge_stress(secondary) if has_reserve else section.von_mises(secondary)
        stresses[index] = max(stress, stresses[index])
    return tuple(stresses)


@kept
def unpried_sheet_stresses(
    joint: Joint, loading: Loading, are_ductile: tuple[bool, ...]
) -> tuple[float, ...]:
    """Without a prying force, they are the same for every law."""
    return sheet_stresses(joint, loading, are_ductile, math.inf)
