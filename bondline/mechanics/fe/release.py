"""The energy release rate at each end of the bond, by the J-integral.

Along a stretch of constant section, ∫(W − σ_xj ∂u_j/∂x) over the section is the same everywhere.
J is its jump across the bond's end, and needs no stress at the singular corners. The mid-plane's
stresses near that end only say how J divides into opening and sliding.
"""

import math
from collections.abc import Sequence

import numpy as np

from bondline.mechanics.fe.arrays import XY, YY, Array
from bondline.mechanics.fe.equilibrium import State
from bondline.mechanics.fe.layout import Layout, Tread
from bondline.mechanics.fe.mesh import Mesh
from bondline.mechanics.fe.results import Path
from bondline.mechanics.law import Release

_REACH = 2.0
"""In bondlines: how far to each side of an end the sections are averaged."""


def releases(mesh: Mesh, states: Sequence[State], sides: Sequence[Path]) -> tuple[Release, ...]:
    """`sides` are the mid-planes of the bonds, or of the sides of a round one."""
    layout = mesh.layout
    if layout.bond_angle:
        return _of_even_bond(layout, sides)
    fluxes = [_by_column(mesh, state) for state in states]
    found = []
    for tread in layout.treads:
        for line, inwards in ((tread.start, 1), (tread.stop, -1)):
            # The cases are solved apart, so their stresses are taken to have one direction.
            jumps = (
                _jump(layout, flux, tread, line, inwards) + _of_prying(mesh, state, line)
                for state, flux in zip(states, fluxes, strict=True)
            )
            energy = sum(math.sqrt(max(jump, 0.0)) for jump in jumps) ** 2
            found += _divided(energy, layout, tread, inwards, sides)
    return tuple(found)


def _by_column(mesh: Mesh, state: State) -> Array:
    """Per width of the bond. Under a moment, on the side of a round one that it loads most."""
    layout, tread, width = mesh.layout, mesh.layout.treads[0], _meshed_width(mesh)
    if layout.width is None:
        turns = 1 if state.case.kind == "bending" else 2
        width = turns * math.pi * layout.points[tread.start, tread.first, 1]
    flux = state.body.energy_flux(state.displacement, state.case.temperature_change)
    return np.asarray(np.bincount(mesh.cells[:, 0], flux, len(layout.part)) / width)


def _meshed_width(mesh: Mesh) -> float:
    return 1.0 if mesh.dimension == 2 else (mesh.layout.width or 0.0) / 2


def _of_prying(mesh: Mesh, state: State, line: int) -> float:
    """A force at the bond's very end lies inside the contour: it adds P times the gap's slope."""
    if state.case.prying is None or state.case.prying[0] != line:
        return 0.0
    return float(state.case.prying[1] @ state.displacement[:, 1]) / _meshed_width(mesh)


def _jump(layout: Layout, flux: Array, tread: Tread, line: int, inwards: int) -> float:
    x = layout.points[:, tread.middle, 0]
    bondline = layout.points[line, tread.second, 1] - layout.points[line, tread.first, 1]
    reach = min(_REACH * abs(bondline), (x[tread.stop] - x[tread.start]) / 4)

    def mean(direction: int) -> float:
        first = line if direction > 0 else line - 1
        columns, column = [], first
        while 0 <= column < len(flux) and (layout.part[column] == layout.part[first]).all():
            columns.append(column)
            column += direction
            if abs(x[column if direction > 0 else column + 1] - x[line]) >= reach:
                break
        return float(flux[columns].sum() / np.diff(x)[columns].sum()) if columns else 0.0

    return mean(inwards) - mean(-inwards)


def _moduli(layout: Layout, tread: Tread) -> tuple[float, float, float]:
    """The adhesive's Young's modulus, its modulus where it cannot contract, and its G."""
    stiffness = layout.solids[layout.along_bond(layout.solid)[tread.start, tread.middle]].stiffness
    return 1 / np.linalg.inv(stiffness)[YY, YY], stiffness[YY, YY], stiffness[XY, XY]


def _divided(
    energy: float, layout: Layout, tread: Tread, inwards: int, sides: Sequence[Path]
) -> list[Release]:
    """By the peaks in the outer quarter of the tread. What pressure stores frees no crack."""
    x = layout.points[:, tread.middle, 0] - layout.points[layout.treads[0].start, tread.middle, 0]
    edge, quarter = (
        x[tread.start if inwards > 0 else tread.stop],
        (x[tread.stop] - x[tread.start]) / 4,
    )
    free, confined, shear_modulus = _moduli(layout, tread)
    parts = []
    for side in sides:
        inside = (np.array(side.x) - edge) * inwards
        near = (inside >= -1e-9) & (inside <= quarter)
        peel, shear = np.array(side.peel)[near], np.abs(side.shear)[near]
        opening, pressed = max(peel.max(), 0.0) ** 2 / free, min(peel.min(), 0.0) ** 2 / confined
        if layout.restrained:  # As in the layer, whose toughness was read without this peel.
            opening = pressed = 0.0
        parts.append((opening, shear.max() ** 2 / shear_modulus, max(opening, pressed)))
    # Only the most loaded side releases all of it.
    whole = max(sliding + normal for _, sliding, normal in parts) or 1.0
    return [
        Release(float(energy * one / whole), float(energy * two / whole)) for one, two, _ in parts
    ]


def _of_even_bond(layout: Layout, sides: Sequence[Path]) -> tuple[Release, ...]:
    """A scarf or a butt joint has no end at which a section jumps, so the layer's energy counts."""
    tread = layout.treads[0]
    faces = layout.along_bond(layout.points)[tread.start, [tread.first, tread.second]]
    bondline = abs(float(np.diff(faces, axis=0)[0] @ layout.bond_axes[1, :2]))
    free, _, shear_modulus = _moduli(layout, tread)
    springs = free / bondline, shear_modulus / bondline
    return tuple(
        Release.of_springs(max(0.0, *side.peel), max(map(abs, side.shear)), springs)
        for side in sides
    )
