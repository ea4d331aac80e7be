"""Reads the adhesive's stresses from the section: paths, peaks and corners."""

import math
from dataclasses import dataclass

import numpy as np

from bondline.mechanics import criteria
from bondline.mechanics.fe.arrays import XY, YY, YZ, Array, components
from bondline.mechanics.fe.layout import Layout, Tread
from bondline.mechanics.fe.results import Corner, Member, Path


@dataclass(frozen=True, slots=True)
class BondStress:
    mid_plane: Path
    first_interface: Path
    second_interface: Path
    corners: tuple[Corner, ...]
    through_thickness: dict[Member, float]


class _Reader:
    """`stress` holds the values at the corners of each cell of the layout."""

    def __init__(self, layout: Layout, stress: Array) -> None:
        self.layout = layout
        self.stress = layout.along_bond(stress, corners=True)
        self.points = layout.along_bond(layout.points)
        self.position = self.points @ layout.bond_axes[0, :2]
        self.position -= self.position[layout.treads[0].start]
        is_scarf = 0 < layout.bond_angle < math.pi / 2
        self.projection = math.cos(layout.bond_angle) if is_scarf else 1.0

    def beside(self, tread: Tread, line: int, above: bool) -> Array:
        """The stress at the nodes of a grid line, from the row of cells on one side of it."""
        cells = self.stress[tread.start : tread.stop, line - (not above), :, int(not above)]
        # An extrapolation errs with the square of the cell's length: trust the shorter cell.
        weight = np.diff(self.along(tread, line))[:, None] ** -2
        total = np.pad(cells[:, 0] * weight, ((0, 1), (0, 0)))
        total[1:] += cells[:, 1] * weight
        nodal = total / (np.pad(weight, ((0, 1), (0, 0))) + np.pad(weight, ((1, 0), (0, 0))))
        axes = self.layout.bond_axes
        return components(axes @ criteria.as_tensor(nodal) @ axes.T)

    def along(self, tread: Tread, line: int) -> Array:
        return self.position[tread.start : tread.stop + 1, line]

    def middle(self, tread: Tread) -> Array:
        return (
            self.beside(tread, tread.middle, True) + self.beside(tread, tread.middle, False)
        ) / 2

    def path(self, x: list[Array], stresses: list[Array]) -> Path:
        stress = np.concatenate(stresses)
        shear = stress[:, XY]
        if self.layout.width is None:
            shear = np.hypot(shear, stress[:, YZ])
        return Path(
            x=tuple((np.concatenate(x) * self.projection).tolist()),
            stress=tuple(map(tuple, stress.tolist())),
            shear=tuple(shear.tolist()),
            peel=tuple(stress[:, YY].tolist()),
            p=tuple(criteria.pressure(stress).tolist()),
            q=tuple(criteria.von_mises(stress).tolist()),
            tresca=tuple(criteria.tresca(stress).tolist()),
        )

    def near_edges(self, tread: Tread, line: int, above: bool, distance: float) -> Path:
        x, stress = self.along(tread, line), self.beside(tread, line, above)
        ends_on_axis = self.layout.width is None and self.points[tread.stop, line, 1] < 1e-9
        at = np.array([x[0] + distance, x[-1] - distance][: 1 if ends_on_axis else 2])
        return self.path(
            [at], [np.stack([np.interp(at, x, values) for values in stress.T], axis=1)]
        )


def bond_stress(layout: Layout, stress: Array, distance: float) -> BondStress:
    reader, treads = _Reader(layout, stress), layout.treads
    corners: list[Corner] = []
    interfaces: list[Path] = []
    tension: dict[Member, float] = {}
    members: tuple[Member, Member] = ("first", "second")
    for member in members:
        above = member == "first"
        lines = [(tread, tread.first if above else tread.second) for tread in treads]
        interfaces.append(
            reader.path(
                [reader.along(*line) for line in lines],
                [reader.beside(*line, above) for line in lines],
            )
        )
        for line in lines:
            at = reader.near_edges(*line, above, distance)
            corners += [
                Corner(member, x, abs(shear), *others)
                for x, shear, *others in zip(
                    at.x, at.shear, at.peel, at.p, at.q, at.tresca, strict=True
                )
            ]
        peels = [reader.near_edges(*line, not above, distance).peel for line in lines]
        tension[member] = max(0.0, *(max(peel) for peel in peels))
    mid_plane = reader.path(
        [reader.along(tread, tread.middle) for tread in treads],
        [reader.middle(tread) for tread in treads],
    )
    return BondStress(mid_plane, interfaces[0], interfaces[1], tuple(corners), tension)
