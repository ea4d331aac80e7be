"""Sections of joints whose sheets lie one on the other: laps, straps and the T-peel."""

import numpy as np

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.fe.arrays import Array
from bondline.mechanics.fe.grading import Grading, nearest
from bondline.mechanics.fe.layout import (
    ADHESIVE,
    FIRST,
    SECOND,
    Cells,
    Layout,
    Tread,
    arm_lines,
    bond_lines,
    free_length,
    joined,
    ply_lines,
)
from bondline.mechanics.fe.solids import isotropic, layers
from bondline.mechanics.geometry import FlatGeometry, Sheet, known
from bondline.mechanics.materials import Laminate

DEFAULT_GAP = 2.0
THINNEST_TIP = 0.01
"""A knife edge is cut off at this fraction of the thickness. Bricks fail if it is finer."""


def default_free_length(geometry: FlatGeometry) -> float:
    """Far enough for the grips not to relieve the joint of its secondary bending."""
    thin, thick = sorted((geometry.first.thickness, geometry.second.thickness))
    return max(
        min(20 * geometry.overlap, 400 * thin), 20 * thick, 5 * (geometry.gap or DEFAULT_GAP)
    )


def lap_layout(geometry: FlatGeometry, grading: Grading) -> Layout:
    """The first adherend lies below y = 0, and the second above the bondline."""
    kind, length, bondline = geometry.kind, geometry.overlap, geometry.bondline
    mirrored = kind in ("double_lap", "double_strap")
    strap = kind in ("single_strap", "double_strap")
    first, second = geometry.first, geometry.second
    first_layers = layers(first.material, first.thickness, "first adherend")
    second_layers = layers(second.material, second.thickness, "second adherend")
    bottom, top = -first.thickness / (2 if mirrored else 1), bondline + second.thickness
    arm, notes = _arm(geometry)
    gap = geometry.gap or DEFAULT_GAP
    if not geometry.gap and (strap or kind == "slotted_lap"):
        notes += (f"The {'gap' if strap else 'slot'} is taken as {gap:g} mm wide.",)

    x = _lines_along(geometry, arm, gap, grading)
    y = grading.lines(
        (bottom, bondline / 2, top),
        {0.0: grading.corner, bondline: grading.corner},
        optional=ply_lines(0, -first.thickness, len(first_layers))
        + ply_lines(bondline, top, len(second_layers)),
    )
    cells = Cells(x, y)
    in_first, in_second = cells.x < length, cells.x > 0
    if kind == "t_peel":
        in_second = in_first
    if kind == "slotted_lap":
        in_first, in_second = in_first | (cells.x > length + gap), in_second | (cells.x < -gap)
        notes += ("The slots cut one adherend and the adhesive; the doublers are not judged.",)
    bonded = in_first & in_second & ((cells.x > 0) | (kind == "slotted_lap"))
    cells.fill(in_first & (cells.y < 0), FIRST, first_layers, -cells.y / first.thickness)
    depth = (cells.y - bondline) / second.thickness
    cells.fill(in_second & (depth > 0), SECOND, second_layers, depth)
    adhesive = isotropic(known(geometry.adhesive, "adhesive"))
    cells.fill(bonded & (cells.y > 0) & (depth < 0), ADHESIVE, [adhesive])

    along = np.clip(x / length, 0, 1)
    low, high = nearest(y, 0), nearest(y, bondline)
    heights = cells.points[..., 1]
    heights[:, :low] = -_tapered(-y[:low], first, along)
    heights[:, high:] = bondline + _tapered(
        y[high:] - bondline, second, along if kind == "t_peel" else 1 - along
    )
    if any(_tip(sheet) * sheet.thickness > (sheet.taper_to or 0) for sheet in _tapers(geometry)):
        notes += (f"A knife edge is cut off at {THINNEST_TIP:.0%} of the thickness.",)
    return Layout(
        cells.points,
        cells.part,
        cells.solid,
        tuple(cells.solids),
        (Tread(nearest(x, 0), nearest(x, length), low, nearest(y, bondline / 2), high),),
        moment_at=length,
        assumptions=notes,
        width=geometry.width,
        mirrored=mirrored,
        far_end="free" if kind == "t_peel" else "gap" if strap else "guided",
        restrained=geometry.restrained,
    )


def _arm(geometry: FlatGeometry) -> tuple[float, tuple[str, ...]]:
    if geometry.kind != "t_peel":
        return free_length(geometry.free_length, default_free_length(geometry))
    # The pull acts along the middle of the legs.
    leg = max(geometry.first.thickness, geometry.second.thickness) / 2
    if geometry.free_length is None:
        return leg, ("No free length is given: the bond reaches right up to the legs.",)
    return geometry.free_length + leg, ()


def _lines_along(geometry: FlatGeometry, arm: float, gap: float, grading: Grading) -> Array:
    length = geometry.overlap
    thickness = min(geometry.first.thickness, geometry.second.thickness)
    bond = bond_lines(0, length, grading)
    before = arm_lines(0, -arm, thickness, grading)
    if geometry.kind == "t_peel":
        return joined(before, bond)
    if geometry.kind in ("single_strap", "double_strap"):
        return joined(before, bond, arm_lines(length, length + gap / 2, thickness, grading))
    if geometry.kind == "slotted_lap":
        if arm <= 1.01 * gap:
            raise OutOfRangeError("A slotted lap's free_length must reach beyond its slot.")
        doubler = max(grading.corner, min(thickness, geometry.bondline, gap) / 8)
        before = grading.lines(
            (), {0.0: grading.corner, -gap: doubler, -arm: max(thickness, arm / 8)}
        )
    return joined(before, bond, length - before)


def _tapers(geometry: FlatGeometry) -> list[Sheet]:
    return [sheet for sheet in (geometry.first, geometry.second) if sheet.taper_to is not None]


def _tip(sheet: Sheet) -> float:
    return 1.0 if sheet.taper_to is None else max(sheet.taper_to / sheet.thickness, THINNEST_TIP)


def _tapered(depth: Array, sheet: Sheet, towards_tip: Array) -> Array:
    """Depths below the bonded face at each x. A laminate loses its outer plies one by one."""
    left = (1 + (_tip(sheet) - 1) * towards_tip)[:, None]
    scaled = depth * left
    if not isinstance(sheet.material, Laminate) or _tip(sheet) >= 1:
        return scaled
    # The plies that are cut away stay as slivers, so that no element vanishes.
    return np.asarray(0.95 * np.minimum(depth, left * sheet.thickness) + 0.05 * scaled)
