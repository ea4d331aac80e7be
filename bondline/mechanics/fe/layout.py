"""A joint's longitudinal section as a structured grid: x along the load, y across or radial."""

import math
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.fe.arrays import Array, Indices
from bondline.mechanics.fe.grading import Grading
from bondline.mechanics.fe.solids import Solid

VOID, FIRST, ADHESIVE, SECOND = -1, 0, 1, 2
PART_NAMES: tuple[Literal["first", "adhesive", "second"], ...] = ("first", "adhesive", "second")
_Grid = TypeVar("_Grid", bound=NDArray[Any])


@dataclass(frozen=True, slots=True)
class Tread:
    """A straight stretch of bond, by grid line: its ends, its interfaces and its mid-plane."""

    start: int
    stop: int
    first: int
    middle: int
    second: int


@dataclass(frozen=True, eq=False)
class Layout:
    points: Array
    """(line along x, line along y, coordinate)"""
    part: Indices
    solid: Indices
    """Each cell's index in `solids`."""
    solids: tuple[Solid, ...]
    treads: tuple[Tread, ...]
    moment_at: float
    """The x at which the section moment is the load's `moment`."""
    assumptions: tuple[str, ...]
    width: float | None = None
    """None for a body of revolution about y = 0."""
    bond_angle: float = 0.0
    """From the x axis, in radians. A bond at an angle runs down the grid lines of y."""
    mirrored: bool = False
    """Half of a double joint: the lowest grid line is its plane of symmetry."""
    far_end: Literal["guided", "gap", "free"] = "guided"
    restrained: bool = False
    arms_are_given: bool = True
    """Where their length is only assumed, the moment at the supports means nothing."""

    def along_bond(self, grid: _Grid, corners: bool = False) -> _Grid:
        """A view whose first index runs along the bond, and whose second runs to `second`."""
        if not self.bond_angle:
            return grid
        turned: Any = grid.swapaxes(0, 1)[::-1]
        view: _Grid = turned.swapaxes(2, 3)[:, :, ::-1] if corners else turned
        return view

    @property
    def bond_axes(self) -> Array:
        """Rows: the directions along the bond, normal to it and across it."""
        c, s = math.cos(self.bond_angle), math.sin(self.bond_angle)
        return np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]])

    @property
    def heights(self) -> Array:
        """The mean extent of each cell in y, and 0 for voids."""
        rise = np.diff(self.points[..., 1], axis=1)
        return np.asarray((rise[1:] + rise[:-1]) / 2 * (self.part != VOID))


class Cells:
    """Fills the cells of a grid with parts and layers."""

    def __init__(self, x: Array, y: Array) -> None:
        if len(x) * len(y) > 1_000_000:
            raise OutOfRangeError("The mesh would pass a million cells: lower the refinement.")
        self.points = np.stack(np.meshgrid(x, y, indexing="ij"), axis=-1)
        self.x, self.y = np.moveaxis((self.points[1:, 1:] + self.points[:-1, :-1]) / 2, -1, 0)
        self.part = np.full(self.x.shape, VOID, dtype=np.intp)
        self.solid = np.zeros(self.x.shape, dtype=np.intp)
        self.solids: list[Solid] = []

    def fill(self, where: Any, part: int, layers: list[Solid], depth: Any = 0.0) -> None:
        """`depth` runs from 0 to 1 through the layers."""
        self.solids += [solid for solid in dict.fromkeys(layers) if solid not in self.solids]
        numbers = np.array([self.solids.index(solid) for solid in layers])
        layer = np.clip(np.multiply(depth, len(layers)).astype(int), 0, len(layers) - 1)
        self.part[where] = part
        self.solid = np.where(where, numbers[layer], self.solid)


def ply_lines(face: float, back: float, count: int) -> list[float]:
    return [face + (back - face) * index / count for index in range(1, count)]


def bond_lines(
    start: float, stop: float, grading: Grading, foci: dict[float, float] | None = None
) -> Array:
    """Lines along one bond, through the two points where interface stresses are read."""
    length = stop - start
    if length < 4 * grading.distance:
        raise OutOfRangeError(
            f"A bond {length:g} mm long is too short to read its stresses "
            f"{grading.distance:g} mm from each edge: use a closed-form analysis."
        )
    return grading.lines(
        (start + grading.distance, stop - grading.distance),
        {**(foci or {}), start: grading.corner, stop: grading.corner},
        length / grading.divisions,
    )


def arm_lines(root: float, end: float, thickness: float, grading: Grading) -> Array:
    """Lines from the edge of the bond to a support, where a taut sheet bends sharply too."""
    at_support = max(2 * thickness, abs(end - root) / 50)
    return grading.lines((), {root: grading.corner, end: at_support})


def joined(*stretches: Array) -> Array:
    lines = np.unique(np.concatenate(stretches))
    return lines[np.diff(lines, prepend=-math.inf) > 1e-9]


def free_length(given: float | None, default: float) -> tuple[float, tuple[str, ...]]:
    if given is None:
        return default, (
            f"No free length is given: the supports are {default:g} mm from the bond.",
        )
    if not given > 0:
        raise OutOfRangeError("Finite elements need a free_length above 0, to hold the joint by.")
    return given, ()
