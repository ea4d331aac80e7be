"""The section of a shaft or tube in a sleeve."""

from dataclasses import replace

import numpy as np

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.fe.grading import Grading, centres, nearest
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
)
from bondline.mechanics.fe.solids import isotropic
from bondline.mechanics.geometry import TubularGeometry, TubularStation, known

THINNEST_TIP = 0.001


def tubular_layout(geometry: TubularGeometry, grading: Grading) -> Layout:
    """The shaft has the bond's diameter. The bondline comes out of a plain sleeve's wall, while a
    profile's wall is measured from that diameter."""
    length, radius = geometry.overlap, geometry.diameter / 2
    stations = sorted(geometry.profile, key=lambda station: station.x) or [
        TubularStation(0, geometry.outer_diameter, geometry.inner_diameter, geometry.bondline)
    ]
    arm, notes = free_length(geometry.free_length, 1.5 * geometry.outer_diameter)
    before = arm_lines(0, -arm, radius / 2, grading)
    bond = bond_lines(0, length, grading)
    knots = np.array([station.x for station in stations])
    inside = knots[(knots > 0) & (knots < length)]
    apart = np.abs(inside[:, None] - bond).min(axis=1) > grading.corner / 2
    x = joined(before, bond, inside[apart], length - before)

    bore = np.interp(x, knots, [station.bore_diameter / 2 for station in stations])
    outside = np.interp(x, knots, [station.outer_diameter / 2 for station in stations])
    bondline = np.interp(x, knots, [station.bondline for station in stations])
    shaft, sleeve = radius - bore, outside - radius - (0 if geometry.profile else bondline)
    if shaft[x <= 0].min() <= 0 or sleeve[x >= length].min() <= 0 or bondline.min() <= 0:
        raise OutOfRangeError(
            "The shaft and the sleeve each need a wall where they carry the load, beside the "
            "bondline: check the diameters."
        )
    if (shaft < THINNEST_TIP * shaft.max()).any() or (sleeve < THINNEST_TIP * sleeve.max()).any():
        notes += (f"A knife edge is cut off at {THINNEST_TIP:.1%} of the wall.",)
    if geometry.profile:
        notes += ("Beyond the overlap, shaft and sleeve keep the sections of its ends.",)
    shaft, sleeve = (
        np.maximum(shaft, THINNEST_TIP * shaft.max()),
        np.maximum(sleeve, THINNEST_TIP * sleeve.max()),
    )

    # Rows are graded on the thickest section of each layer, then scaled to the local one.
    depth, layer, wall = shaft.max(), bondline.max(), sleeve.max()
    y = grading.lines(
        (-depth, layer / 2, layer + wall),
        {0.0: grading.corner, layer: grading.corner},
        max(depth, wall) / 4,
    )
    cells = Cells(x, y)
    cells.points[..., 1] = (
        radius
        + np.outer(shaft, np.clip(y / depth, -1, 0))
        + np.outer(bondline, np.clip(y / layer, 0, 1))
        + np.outer(sleeve, np.clip((y - layer) / wall, 0, 1))
    )
    in_shaft, in_sleeve = cells.x < length, cells.x > 0
    cells.fill(in_shaft & (cells.y < 0), FIRST, [isotropic(known(geometry.first, "shaft"))])
    cells.fill(in_sleeve & (cells.y > layer), SECOND, [isotropic(known(geometry.second, "sleeve"))])
    adhesive = known(geometry.adhesive, "adhesive")
    moduli = [station.shear_modulus or adhesive.shear_modulus for station in stations]
    ratio = np.interp(centres(x), knots, moduli)[:, None] / adhesive.shear_modulus
    bonded = in_shaft & in_sleeve & (cells.y > 0) & (cells.y < layer)
    solid = isotropic(adhesive)
    for value in np.unique(ratio):
        graded = replace(solid, stiffness=solid.stiffness * value)
        cells.fill(bonded & (ratio == value), ADHESIVE, [graded])
    rows = (nearest(y, height) for height in (0, layer / 2, layer))
    return Layout(
        cells.points,
        cells.part,
        cells.solid,
        tuple(cells.solids),
        (Tread(nearest(x, 0), nearest(x, length), *rows),),
        moment_at=length,
        assumptions=notes,
    )
