"""Quadratic serendipity elements with reduced integration: CalculiX's CPE8R and C3D20R.

Two Gauss points a direction keep thin plies free of shear locking and a nearly incompressible
adhesive free of volumetric locking, and they are where stresses are most accurate.
"""

from itertools import product

import numpy as np

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.fe.arrays import Array, Indices

_CORNERS = [(0, 0), (2, 0), (2, 2), (0, 2)]
_SIDES = [(1, 0), (2, 1), (1, 2), (0, 1)]


class Element:
    """Nodes come in the order of CalculiX and VTK, as offsets 0, 1, 2 from the lowest corner."""

    def __init__(self, offsets: Indices) -> None:
        self.offsets = offsets
        self.dimension: int = offsets.shape[1]
        nodes = np.asarray(offsets - 1, dtype=float)
        self._powers = np.array(
            [power for power in product(range(3), repeat=self.dimension) if power.count(2) < 2]
        )
        at_nodes = _monomials(nodes, self._powers)
        self._coefficients = np.linalg.inv(at_nodes)
        corners = np.array(list(product((-1.0, 1.0), repeat=self.dimension)))
        self.gauss = corners / np.sqrt(3)
        self.values = _monomials(self.gauss, self._powers) @ self._coefficients
        self.slopes = np.stack([self._slope(axis) for axis in range(self.dimension)], axis=1)
        self.to_corners = self._extrapolation(corners)
        self.to_nodes = self._extrapolation(nodes)

    def _slope(self, axis: int) -> Array:
        lowered = np.maximum(self._powers - np.eye(self.dimension, dtype=int)[axis], 0)
        return np.asarray(
            (_monomials(self.gauss, lowered) * self._powers[:, axis]) @ self._coefficients
        )

    def _extrapolation(self, points: Array) -> Array:
        return np.asarray(np.prod((1 + 3 * points[:, None] * self.gauss) / 2, axis=-1))

    def gradients(self, coordinates: Array) -> tuple[Array, Array]:
        """∂N/∂x as (element, point, axis, node), and the volume that each point stands for."""
        count, (points, dimension, nodes) = len(coordinates), self.slopes.shape
        local = coordinates - coordinates[:, :1]
        jacobian = (self.slopes.reshape(-1, nodes) @ local).reshape(count, points, dimension, -1)
        cofactors = _cofactors(jacobian)
        volume = (jacobian[..., 0, :] * cofactors[..., 0, :]).sum(axis=-1)
        if not (volume > 0).all():
            raise OutOfRangeError("The joint cannot be meshed: check that its dimensions fit.")
        inverse = cofactors.swapaxes(-1, -2) / volume[..., None, None]
        return inverse @ self.slopes, volume


def _monomials(points: Array, powers: Indices) -> Array:
    return np.asarray(np.prod(points[:, None] ** powers, axis=-1))


def _cofactors(matrix: Array) -> Array:
    if matrix.shape[-1] == 2:
        return np.asarray(matrix[..., ::-1, ::-1] * [[1.0, -1.0], [-1.0, 1.0]])
    return np.asarray(np.cross(matrix[..., (1, 2, 0), :], matrix[..., (2, 0, 1), :]))


QUADRILATERAL = Element(np.array(_CORNERS + _SIDES))
BRICK = Element(
    np.array(
        [(*point, z) for points in (_CORNERS, _SIDES) for z in (0, 2) for point in points]
        + [(*point, 1) for point in _CORNERS]
    )
)
