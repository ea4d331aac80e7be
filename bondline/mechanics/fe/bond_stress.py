"""Reads the adhesive's stresses from the section: paths along the bond, and its corners."""

import math
from dataclasses import dataclass

import numpy as np

from bondline.mechanics import criteria
from bondline.mechanics.fe.arrays import XX, XY, XZ, YY, YZ, ZZ, Array, components
from bondline.mechanics.fe.grading import centres
from bondline.mechanics.fe.layout import Layout, Tread
from bondline.mechanics.fe.results import Corner, Member, Path

_ON_BOND, _ON_SECTION = [XY, YY, YZ], [XX, XY, XZ]
"""The tractions on a plane along the bond, and on a plane across it."""


@dataclass(frozen=True, slots=True)
class BondStress:
    mid_plane: Path
    first_interface: Path
    second_interface: Path
    corners: tuple[Corner, ...]


def bond_stress(layout: Layout, stress: Array, distance: float) -> BondStress:
    """`stress` holds the values at the corners of each cell of the layout."""
    bond = _Bond(layout, stress)
    first, first_corners = bond.interface("first", distance)
    second, second_corners = bond.interface("second", distance)
    return BondStress(bond.mid_plane(), first, second, first_corners + second_corners)


class _Bond:
    def __init__(self, layout: Layout, stress: Array) -> None:
        self.layout = layout
        self.stress = layout.along_bond(stress, corners=True)
        self.points = layout.along_bond(layout.points) @ layout.bond_axes[:2, :2].T

    def mid_plane(self) -> Path:
        stretches = []
        for tread in self.layout.treads:
            rows = self._cells(tread, tread.middle - 1), self._cells(tread, tread.middle)
            across = self.points[tread.start, tread.middle - 1 : tread.middle + 2, 1]
            cells = _between(np.moveaxis(np.array(rows), 3, 1), np.diff(across))[1]
            x = self._along(tread, tread.middle)
            nodes = _between(cells, np.diff(x))
            # Midpoints too, from the parabola through the nodes and the mean, to catch the peak.
            middles = 1.5 * cells.mean(axis=1) - (nodes[1:] + nodes[:-1]) / 4
            gaps = np.arange(1, len(x))
            x = np.insert(x, gaps, centres(x))
            stretches.append((x, np.insert(nodes, gaps, middles, axis=0)))
        return self._path(stretches)

    def interface(self, member: Member, distance: float) -> tuple[Path, tuple[Corner, ...]]:
        stretches = [self._on_interface(tread, member) for tread in self.layout.treads]
        is_disc = self.layout.width is None and self.layout.bond_angle
        has_axis = is_disc and self.layout.points[0, 0, 1] < 1e-9
        near_edges = []
        for x, stress in stretches:
            at = np.array([x[0] + distance, x[-1] - distance][: 1 if has_axis else 2])
            near_edges.append((at, np.array([np.interp(at, x, each) for each in stress.T]).T))
        edge = self._path(near_edges)
        values = zip(edge.x, edge.shear, edge.peel, edge.p, edge.q, edge.tresca, strict=True)
        corners = tuple(Corner(member, x, abs(shear), *rest) for x, shear, *rest in values)
        return self._path(stretches), corners

    def _on_interface(self, tread: Tread, member: Member) -> tuple[Array, Array]:
        """Tractions come from the equilibrium of the row of cells beside the interface.

        Near a corner that converges much faster than extrapolation, and it is blind to the
        chequered pressure of a nearly incompressible adhesive.
        """
        is_first = member == "first"
        line = tread.first if is_first else tread.second
        row, inner = (line, line + 1) if is_first else (line - 1, line - 1)
        cells = self._cells(tread, row)[:, :, :: 1 if is_first else -1]
        x = self._along(tread, line)
        lengths = np.diff(x)[:, None]
        spans = (lengths[:-1] + lengths[1:]) / 2
        stress = _between(cells[:, :, 0], lengths[:, 0])

        # The weak form, weighted by a hat on each node that fades across the row.
        mean = cells.mean(axis=2)[..., _ON_BOND]
        rising, falling = (lengths * (mean[:, side] + mean.sum(axis=1)) / 6 for side in (1, 0))
        offset = self.points[tread.start : tread.stop + 1]
        offset = offset[:, inner] - offset[:, line]
        skew, height = ((offset[1:] + offset[:-1]) / 2).T[..., None]
        near = (cells[:, :, 0] + cells.sum(axis=2)).mean(axis=1) / 6
        flow = height * near[:, _ON_SECTION] - skew * near[:, _ON_BOND]
        traction = (rising[:-1] + falling[1:] + np.diff(flow, axis=0)) / spans
        traction = _sharpened(traction, x)

        # The strains along the interface stay as they are, so xx and zz follow the peel.
        solid = self.layout.solids[self.layout.along_bond(self.layout.solid)[tread.start, row]]
        lateral = solid.stiffness[XX, YY] / solid.stiffness[YY, YY]
        stress[1:-1, [XX, ZZ]] += lateral * (traction[:, 1] - stress[1:-1, YY])[:, None]
        stress[1:-1, _ON_BOND] = traction
        return x, stress

    def _cells(self, tread: Tread, row: int) -> Array:
        axes = self.layout.bond_axes
        tensors = criteria.as_tensor(self.stress[tread.start : tread.stop, row])
        return components(axes @ tensors @ axes.T)

    def _along(self, tread: Tread, line: int) -> Array:
        origin = self.points[self.layout.treads[0].start, line, 0]
        return np.asarray(self.points[tread.start : tread.stop + 1, line, 0] - origin)

    def _path(self, stretches: list[tuple[Array, Array]]) -> Path:
        x, stress = (np.concatenate(values) for values in zip(*stretches, strict=True))
        # What symmetry makes zero is reported as zero, not as rounding.
        stress = np.where(np.abs(stress) > 1e-9 * np.abs(stress).max(), stress, 0.0)
        if self.layout.bond_angle < math.pi / 2:
            x = x * math.cos(self.layout.bond_angle)
        shear = stress[:, XY]
        if self.layout.width is None:
            shear = np.hypot(shear, stress[:, YZ])
        return Path(
            x=tuple(x.tolist()),
            stress=tuple(map(tuple, stress.tolist())),
            shear=tuple(shear.tolist()),
            peel=tuple(stress[:, YY].tolist()),
            p=tuple(criteria.pressure(stress).tolist()),
            q=tuple(criteria.von_mises(stress).tolist()),
            tresca=tuple(criteria.tresca(stress).tolist()),
        )


def _sharpened(averages: Array, x: Array) -> Array:
    """Values at the inner nodes from their hat-weighted averages, to second order."""
    before, after = np.diff(x)[:-1, None], np.diff(x)[1:, None]
    shift = (after - before) / 3
    variance = (before**2 + before * after + after**2) / 18
    centroids = x[1:-1] + shift[:, 0]
    slope = np.gradient(averages, centroids, axis=0)
    curvature = np.zeros_like(averages)
    chords = np.diff(averages, axis=0) / np.diff(centroids)[:, None]
    curvature[1:-1] = 2 * np.diff(chords, axis=0) / (centroids[2:] - centroids[:-2])[:, None]
    return np.asarray(averages - shift * slope + (shift**2 - variance) * curvature / 2)


def _between(cells: Array, lengths: Array) -> Array:
    """Values at the nodes of a row of cells, which come as (cell, end, ...).

    An inner node takes the cubic through the four Gauss points around it.
    """
    near, far = (1 - 3**-0.5) / 2, (1 + 3**-0.5) / 2
    gauss = np.stack(
        [far * cells[:, 0] + near * cells[:, 1], near * cells[:, 0] + far * cells[:, 1]]
    )
    values = np.concatenate([gauss[:, :-1], gauss[:, 1:]])
    before, after = lengths[:-1], lengths[1:]
    at = np.array([-far * before, -near * before, near * after, far * after])
    weights = [
        np.prod([at[other] / (at[other] - at[own]) for other in range(4) if other != own], axis=0)
        for own in range(4)
    ]
    inner = np.einsum("pn,pn...->n...", weights, values)
    return np.concatenate([cells[:1, 0], inner, cells[-1:, 1]])
