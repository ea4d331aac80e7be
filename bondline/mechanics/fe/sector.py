"""A round joint as a sector of bricks: CalculiX has no 2D elements that twist or bend."""

from dataclasses import replace

import numpy as np

from bondline.mechanics.fe.cases import Case, X, Y, Z
from bondline.mechanics.fe.mesh import Mesh


def sector(section: Mesh, case: Case) -> tuple[Mesh, Case]:
    """The case keeps its cylindrical components: axial, radial, tangential.

    Force and torque need one thin wedge whose nodes move alike round the axis. Bending needs a
    quarter, between a plane of symmetry and one of antisymmetry.
    """
    bends = case.kind == "bending"
    angles = np.radians(np.linspace(0, 90, 5) if bends else [-1.0, 1.0])
    mesh = Mesh.build(section.layout, angles)
    places = np.argwhere(mesh.lattice >= 0)
    source = section.lattice[places[:, 0], places[:, 1]]
    x, radius, angle = mesh.coordinates.T
    # Cylindrical axes are undefined on the axis, so a solid shaft gets a hair of a bore.
    radius = np.maximum(radius, 1e-4 * radius[radius > 1e-9].min())
    coordinates = np.column_stack([x, radius * np.cos(angle), radius * np.sin(angle)])

    equation, factor = case.equation[source], case.factor[source]
    load = case.load * np.ptp(angles) / (2 * np.pi)
    if bends:
        factor[:, [X, Y]] *= np.cos(angle).round(12)[:, None]
        factor[:, Z] *= np.sin(angle)
        is_tied = np.bincount(case.equation.ravel() + 1)[equation + 1] > 1
        own = len(load) + np.arange(equation.size).reshape(equation.shape)
        equation = np.where(is_tied, equation, own)
        load = np.concatenate([load, np.zeros(equation.size)])
    equation = np.where(factor == 0, -1, equation)
    swept = replace(case, equation=equation, factor=factor, imposed=case.imposed[source], load=load)
    return replace(mesh, coordinates=coordinates), swept
