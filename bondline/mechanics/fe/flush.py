"""Sections of joints whose members lie in one line: butt, scarf and stepped lap."""

import math

import numpy as np

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.fe.arrays import Array
from bondline.mechanics.fe.grading import Grading, nearest
from bondline.mechanics.fe.laps import default_free_length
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
from bondline.mechanics.fe.solids import Solid, isotropic, layers
from bondline.mechanics.geometry import ButtGeometry, FlatGeometry, Rectangle, known
from bondline.mechanics.materials import Laminate

MAX_STEPS = 12


def butt_layout(geometry: ButtGeometry, grading: Grading) -> Layout:
    face, bondline = geometry.face, geometry.bondline
    if any(member != face for member in geometry.members):
        raise OutOfRangeError(
            "The stresses under a flange depend on its thickness, which the joint does not "
            "give. Use a closed-form analysis, or members with the section of the bond."
        )
    if isinstance(geometry.first, Laminate) or isinstance(geometry.second, Laminate):
        raise OutOfRangeError(
            "A butt joint does not say which way its plies lie: give smeared properties."
        )
    if isinstance(face, Rectangle):
        low, high, width = 0.0, face.height, face.width
    else:
        low, high, width = face.inner_diameter / 2, face.diameter / 2, None
    arm, notes = free_length(geometry.free_length, 3 * high)
    y = bond_lines(low, high, grading)
    if width is None and low == 0:
        y = grading.lines((0, high - grading.distance), {high: grading.corner}, high / 8)
    x = _lines_across(bondline, arm, high - low, grading)
    cells = Cells(x, y)
    cells.fill(cells.x < 0, FIRST, layers(geometry.first, high, "first adherend"))
    cells.fill(cells.x > 0, ADHESIVE, [isotropic(known(geometry.adhesive, "adhesive"))])
    cells.fill(cells.x > bondline, SECOND, layers(geometry.second, high, "second adherend"))
    return Layout(
        cells.points,
        cells.part,
        cells.solid,
        tuple(cells.solids),
        (_across(x, y, bondline),),
        moment_at=bondline / 2,
        assumptions=notes,
        width=width,
        bond_angle=math.pi / 2,
    )


def scarf_layout(geometry: FlatGeometry, grading: Grading) -> Layout:
    """A butt joint's grid, sheared. Its lines stand upright again by the supports."""
    thickness, first, second = _equal_sheets(geometry)
    length = geometry.overlap
    angle = math.atan2(thickness, length)
    sine = math.sin(angle)
    band = geometry.bondline / sine
    arm, notes = free_length(geometry.free_length, default_free_length(geometry))
    if arm < 2 * band:
        raise OutOfRangeError(f"This scarf needs a free_length of at least {2 * band:.3g} mm.")
    plies = ply_lines(0, thickness, len(first)) + ply_lines(0, thickness, len(second))
    y = _with_plies(_lines_along_scarf(thickness / sine, band, geometry, grading) * sine, plies)
    x = _lines_across(band, arm, thickness, grading, max(geometry.bondline / 3, band / 40))
    cells = Cells(x, y)
    cells.fill(cells.x < 0, FIRST, first, 1 - cells.y / thickness)
    cells.fill(cells.x > 0, ADHESIVE, [isotropic(known(geometry.adhesive, "adhesive"))])
    cells.fill(cells.x > band, SECOND, second, cells.y / thickness)
    shift = length * (1 - y / thickness)
    before, after = np.clip(-x / arm, 0, 1)[:, None], np.clip((x - band) / arm, 0, 1)[:, None]
    cells.points[..., 0] += shift * (1 - before) + (length - shift) * after
    return Layout(
        cells.points,
        cells.part,
        cells.solid,
        tuple(cells.solids),
        (_across(x, y, band),),
        moment_at=length,
        assumptions=(*notes, "The scarf runs out to knife edges."),
        width=geometry.width,
        bond_angle=angle,
    )


def stepped_layout(geometry: FlatGeometry, grading: Grading) -> Layout:
    """Treads of equal length at equal rises. The risers are open gaps, one bondline wide."""
    thickness, first, second = _equal_sheets(geometry)
    steps, length, gap = geometry.steps, geometry.overlap, geometry.bondline
    if not 1 <= steps <= MAX_STEPS:
        raise OutOfRangeError(f"The model takes 1 to {MAX_STEPS} steps: treat more as a scarf.")
    rise = thickness / (steps + 1)
    if gap > 0.9 * rise:
        remedy = "fewer steps" if steps > 1 else "analysis: closed_form"
        raise OutOfRangeError(f"The bondline is about as thick as a step is high: use {remedy}.")
    arm, notes = free_length(geometry.free_length, default_free_length(geometry))
    if arm <= 2 * gap:
        raise OutOfRangeError("A stepped lap's free_length must reach beyond its outer risers.")
    starts = np.arange(steps) * (length + gap) / steps
    stops = starts + (length + gap) / steps - gap
    levels = rise * np.arange(steps, 0, -1)
    lows, highs = levels - gap / 2, levels + gap / 2
    before = grading.lines((-gap,), {0.0: grading.corner, -arm: max(2 * thickness, arm / 50)})
    riser = grading.lines((), {0.0: grading.corner, gap: grading.corner})
    x = joined(
        before,
        *(bond_lines(start, stop, grading) for start, stop in zip(starts, stops, strict=True)),
        *(stop + riser for stop in stops[:-1]),
        length - before,
    )
    y = grading.lines(
        (0, *levels, thickness),
        dict.fromkeys([*lows, *highs], grading.corner),
        optional=ply_lines(0, thickness, len(first)) + ply_lines(0, thickness, len(second)),
    )
    cells = Cells(x, y)
    first_top = np.array([thickness, *lows, 0])[np.searchsorted([-gap, *stops], cells.x)]
    second_floor = np.array([thickness, *highs, 0])[
        np.searchsorted([*starts, length + gap], cells.x)
    ]
    cells.fill(cells.y < first_top, FIRST, first, 1 - cells.y / thickness)
    cells.fill(cells.y > second_floor, SECOND, second, cells.y / thickness)
    adhesive = [isotropic(known(geometry.adhesive, "adhesive"))]
    treads = []
    for start, stop, level in zip(starts, stops, levels, strict=True):
        inside = (cells.x > start) & (cells.x < stop) & (np.abs(cells.y - level) < gap / 2)
        cells.fill(inside, ADHESIVE, adhesive)
        rows = (nearest(y, level + side * gap / 2) for side in (-1, 0, 1))
        treads.append(Tread(nearest(x, start), nearest(x, stop), *rows))
    return Layout(
        cells.points,
        cells.part,
        cells.solid,
        tuple(cells.solids),
        tuple(treads),
        moment_at=length,
        assumptions=(*notes, "The steps are equal, and their risers carry no load."),
        width=geometry.width,
    )


def _equal_sheets(geometry: FlatGeometry) -> tuple[float, list[Solid], list[Solid]]:
    thickness = geometry.first.thickness
    if not math.isclose(thickness, geometry.second.thickness, rel_tol=1e-6):
        raise OutOfRangeError(
            "Finite elements take a scarf or a stepped lap between sheets of one thickness "
            "only: use a closed-form analysis."
        )
    return (
        thickness,
        layers(geometry.first.material, thickness, "first adherend"),
        layers(geometry.second.material, thickness, "second adherend"),
    )


def _lines_along_scarf(
    length: float, band: float, geometry: FlatGeometry, grading: Grading
) -> Array:
    """A knife edge faces the mid-plane and the far interface some way from their ends."""
    size = max(geometry.bondline / 6, band / 100)
    facing = [min(band * share, length / 3) for share in (0.5, 1)]
    foci = dict.fromkeys([*facing, *(length - at for at in facing)], size)
    return bond_lines(0, length, grading, foci)


def _lines_across(
    bondline: float, arm: float, depth: float, grading: Grading, largest: float = math.inf
) -> Array:
    before = arm_lines(0, -arm, depth / 2, grading)
    foci = {0.0: grading.corner, bondline / 2: largest / 3, bondline: grading.corner}
    layer = grading.lines((), foci, largest)
    return joined(before, layer, bondline - before)


def _across(x: Array, y: Array, bondline: float) -> Tread:
    return Tread(0, len(y) - 1, nearest(x, 0), nearest(x, bondline / 2), nearest(x, bondline))


def _with_plies(lines: Array, plies: list[float]) -> Array:
    """Adds the ply boundaries, in place of the lines that would leave slivers beside them."""
    if not plies:
        return lines
    apart = np.abs(lines[:, None] - plies).min(axis=1)
    return joined(lines[apart > 0.3 * np.gradient(lines)], lines[[0, -1]], np.array(plies))
