"""Supports and loads. A loading splits into an axial and a bending case, which are superposed."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from bondline.mechanics.fe.arrays import Array, Indices
from bondline.mechanics.fe.layout import FIRST, SECOND, VOID
from bondline.mechanics.fe.mesh import Mesh
from bondline.mechanics.fe.thermal import thickness_growth
from bondline.mechanics.geometry import Loading

X, Y, Z = range(3)
_ALL = slice(None)


@dataclass(frozen=True, eq=False)
class Case:
    """A node moves by `imposed` plus `factor` times the unknown of its `equation`."""

    kind: Literal["axial", "bending"]
    equation: Indices
    factor: Array
    imposed: Array
    load: Array
    temperature_change: float
    force: float
    """The axial force that the mesh carries."""
    prying: tuple[int, Array] | None = None
    """The line at which a peel force acts, and what its nodal forces lose per mm further in."""

    def displacement(self, unknowns: Array, level: float = 1.0) -> Array:
        return level * self.imposed + self.factor * unknowns[self.equation]


class _Supports:
    def __init__(self, mesh: Mesh) -> None:
        shape = (len(mesh.coordinates), 3 if mesh.layout.width is None else mesh.dimension)
        self.equation = np.arange(shape[0] * shape[1]).reshape(shape)
        self.factor, self.imposed, self.forces = np.ones(shape), np.zeros(shape), np.zeros(shape)
        self._group_loads: list[float] = []
        if mesh.dimension == 3:
            self.hold(mesh.nodes(_ALL, _ALL, 0), Z)

    def hold(self, nodes: Indices, *axes: int) -> None:
        for axis in axes:
            self.factor[nodes, axis] = 0

    def tie(self, nodes: Indices, factors: dict[int, ArrayLike], load: float) -> None:
        """The nodes move as one unknown, on which `load` does its work."""
        for axis, factor in factors.items():
            self.equation[nodes, axis] = self.equation.size + len(self._group_loads)
            self.factor[nodes, axis] *= np.asarray(factor)
        self._group_loads.append(load)

    def case(
        self, kind: Literal["axial", "bending"], force: float = 0.0, temperature: float = 0.0
    ) -> Case:
        free = self.factor != 0
        load = np.concatenate([np.zeros(self.equation.size), self._group_loads])
        np.add.at(load, self.equation, self.factor * self.forces)
        used = np.zeros(len(load), dtype=bool)
        used[self.equation[free]] = True
        equation = np.where(free, (used.cumsum() - 1)[self.equation], -1)
        return Case(kind, equation, self.factor, self.imposed, load[used], temperature, force)


def load_cases(mesh: Mesh, loading: Loading) -> list[Case]:
    is_round = mesh.layout.width is None
    bends = loading.moment or loading.transverse_force or loading.peel_force
    cases = []
    if mesh.layout.far_end == "free":
        return [_t_peel(mesh, loading)]
    if loading.force or loading.torque or loading.temperature_change or not bends:
        cases.append((_round_axial if is_round else _flat_axial)(mesh, loading))
    if bends:
        cases.append((_round_bending if is_round else _flat_bending)(mesh, loading))
    return cases


def _share(mesh: Mesh) -> float:
    """The part of a flat joint's load that the mesh carries: in 2D, that of 1 mm of width."""
    across = 0.5 if mesh.dimension == 3 else 1 / (mesh.layout.width or 1)
    return across / (2 if mesh.layout.mirrored else 1)


def _middle_of_end(mesh: Mesh, end: int) -> Indices:
    rows = np.flatnonzero(mesh.layout.part[end] != VOID)
    lines = np.arange(rows[0], rows[-1] + 2)
    heights = mesh.layout.points[end, lines, 1]
    return mesh.nodes(end, 2 * int(lines[np.abs(heights - heights[[0, -1]].mean()).argmin()]))


def _end_moment(mesh: Mesh, loading: Loading) -> float:
    lever = mesh.layout.moment_at - float(mesh.layout.points[-1, 0, 0])
    return loading.moment + loading.transverse_force * lever


def _flat_axial(mesh: Mesh, loading: Loading) -> Case:
    """One end clamped, the other guided. The grips leave the sheets free to thin and to swell."""
    layout, supports = mesh.layout, _Supports(mesh)
    force = loading.force * _share(mesh)
    supports.hold(mesh.nodes(0), X)
    supports.tie(mesh.nodes(-1), {X: 1}, force)
    if layout.mirrored or layout.restrained:
        supports.hold(mesh.nodes(_ALL, 0), Y)
    else:
        supports.hold(_middle_of_end(mesh, 0), Y)
    if layout.restrained:
        supports.hold(mesh.nodes(_ALL, -1), Y)
    elif layout.far_end == "guided":
        supports.hold(_middle_of_end(mesh, -1), Y)
    if loading.temperature_change:
        growth = np.interp(mesh.coordinates[:, Y], *thickness_growth(layout))
        supports.imposed[:, Y] = loading.temperature_change * growth
    return supports.case("axial", force, loading.temperature_change)


def _flat_bending(mesh: Mesh, loading: Loading) -> Case:
    """A cantilever, loaded through its far end, which stays plane."""
    layout, supports, share = mesh.layout, _Supports(mesh), _share(mesh)
    root, tip = mesh.nodes(0), mesh.nodes(-1)
    heights = mesh.coordinates[tip, Y]
    # The shear is spread over both ends, which leaves them free to thin as they bend.
    supports.hold(_middle_of_end(mesh, 0)[:1], Y)
    spread = mesh.face_shares(0) - mesh.face_shares(len(layout.part))
    supports.forces[:, Y] = share * loading.transverse_force * spread
    if layout.mirrored:
        pivot = layout.points[0, 0, Y]
        supports.hold(root, X)
        supports.hold(mesh.nodes(_ALL, 0), *(X, Z)[: mesh.dimension - 1])
    else:
        # The tip turns about its lowest fibre, so the root slides to keep the axial force zero.
        pivot = heights.min()
        supports.tie(root, {X: 1}, 0.0)
    supports.tie(tip, {X: heights - pivot}, share * _end_moment(mesh, loading))
    if not (peel := loading.peel_force):
        return supports.case("bending")
    line, inwards = (layout.treads[0].start, 1) if peel > 0 else (layout.treads[-1].stop, -1)
    at_the_end, inside = (_apart(mesh, each, peel) for each in (line, line + inwards))
    supports.forces[:, Y] += at_the_end
    step = abs(layout.points[line + inwards, 0, X] - layout.points[line, 0, X])
    return replace(supports.case("bending"), prying=(line, (at_the_end - inside) / step))


def _t_peel(mesh: Mesh, loading: Loading) -> Case:
    """The loads balance, so the supports only stop rigid motion and carry nothing."""
    supports = _Supports(mesh)
    mid_width = (0,) * (mesh.dimension - 2)
    supports.hold(mesh.nodes(-1, 0, *mid_width), X, Y)
    supports.hold(mesh.nodes(-1, -1, *mid_width), X)
    supports.forces[:, Y] += _apart(mesh, 0, loading.peel_force)
    return supports.case("bending", temperature=loading.temperature_change)


def _apart(mesh: Mesh, line: int, force: float) -> Array:
    shares = mesh.face_shares(line, SECOND) - mesh.face_shares(line, FIRST)
    return abs(force) * _share(mesh) * shares


def _round_axial(mesh: Mesh, loading: Loading) -> Case:
    """Force, torque and temperature, which are the same all the way round."""
    supports, tip = _Supports(mesh), mesh.nodes(-1)
    supports.hold(np.flatnonzero(mesh.coordinates[:, Y] < 1e-9), Y, Z)
    supports.hold(mesh.nodes(0), X, Z)
    supports.tie(tip, {X: 1}, loading.force)
    supports.tie(tip, {Z: mesh.coordinates[tip, Y]}, loading.torque)
    if not loading.torque:
        supports.hold(mesh.nodes(), Z)
    return supports.case("axial", loading.force, loading.temperature_change)


def _round_bending(mesh: Mesh, loading: Loading) -> Case:
    """The amplitudes of cos θ along and radially, and of sin θ round the circumference."""
    supports, tip = _Supports(mesh), mesh.nodes(-1)
    supports.hold(np.flatnonzero(mesh.coordinates[:, Y] < 1e-9), X)
    supports.hold(mesh.nodes(0), X, Y, Z)
    supports.tie(tip, {X: mesh.coordinates[tip, Y]}, _end_moment(mesh, loading))
    supports.tie(tip, {Y: 1, Z: -1}, -loading.transverse_force)
    return supports.case("bending")
