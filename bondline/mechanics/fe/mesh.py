"""Nodes and elements on a layout's grid, in the section alone or over half the width."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bondline.mechanics.fe.arrays import Array, Indices
from bondline.mechanics.fe.elements import BRICK, QUADRILATERAL, Element
from bondline.mechanics.fe.layout import VOID, Layout


@dataclass(frozen=True, eq=False)
class Mesh:
    layout: Layout
    element: Element
    coordinates: Array
    connectivity: Indices
    cells: Indices
    """Each element's place in the grid."""
    lattice: Indices
    """Node numbers on the grid of corners and midpoints; −1 where there is none."""

    @classmethod
    def build(cls, layout: Layout, z: Array | None = None) -> "Mesh":
        points, filled, element = layout.points, layout.part != VOID, QUADRILATERAL
        if z is not None:
            element = BRICK
            filled = np.repeat(filled[..., None], len(z) - 1, axis=2)
            points = np.repeat(np.pad(points, ((0, 0), (0, 0), (0, 1)))[:, :, None], len(z), axis=2)
            points[..., 2] = z
        cells = np.argwhere(filled)
        lattice = np.full([2 * size + 1 for size in filled.shape], -1, dtype=np.intp)
        places = tuple(np.moveaxis(2 * cells[:, None] + element.offsets, -1, 0))
        lattice[places] = 0
        used = np.argwhere(lattice == 0)
        lattice[tuple(used.T)] = np.arange(len(used))
        coordinates = (points[tuple(used.T // 2)] + points[tuple((used.T + 1) // 2)]) / 2
        return cls(layout, element, coordinates, lattice[places], cells, lattice)

    @property
    def dimension(self) -> int:
        return self.element.dimension

    @cached_property
    def gradients(self) -> tuple[Array, Array]:
        return self.element.gradients(self.coordinates[self.connectivity])

    def of_elements(self, grid: Indices) -> Indices:
        return grid[self.cells[:, 0], self.cells[:, 1]]

    @property
    def part(self) -> Indices:
        return self.of_elements(self.layout.part)

    @property
    def solid(self) -> Indices:
        return self.of_elements(self.layout.solid)

    def nodes(self, *place: int | slice) -> Indices:
        """The nodes on part of the lattice."""
        found = np.atleast_1d(self.lattice[place])
        return found[found >= 0]

    def face_shares(self, line: int, part: int | None = None) -> Array:
        """Nodal forces for a unit force spread evenly over a grid line of x, or one part of it."""
        in_part = (self.part == part) | (part is None)
        chosen, side = in_part & (self.cells[:, 0] == line), 0
        if not chosen.any():
            chosen, side = in_part & (self.cells[:, 0] == line - 1), 2
        on_face = self.element.offsets[:, 0] == side
        nodes = self.connectivity[chosen][:, on_face]
        area = np.ptp(self.coordinates[nodes][..., 1:], axis=1).prod(axis=1)
        corner, middle = (1 / 6, 2 / 3) if self.dimension == 2 else (-1 / 12, 1 / 3)
        shares = np.where((self.element.offsets[on_face] == 1).any(axis=1), middle, corner)
        forces = np.outer(area / area.sum(), shares)
        return np.asarray(np.bincount(nodes.ravel(), forces.ravel(), len(self.coordinates)), float)

    def in_section(self, at_points: Array) -> Array:
        """Gauss-point values at the corners of each cell of the section, at mid-width in 3D."""
        chosen = self.cells[:, 2:].sum(axis=1) == 0
        to_corners = self.element.to_corners[:: self.dimension - 1]
        grid = np.zeros((*self.layout.part.shape, 4, at_points.shape[-1]))
        grid[self.cells[chosen, 0], self.cells[chosen, 1]] = to_corners @ at_points[chosen]
        return grid.reshape(*self.layout.part.shape, 2, 2, -1)
