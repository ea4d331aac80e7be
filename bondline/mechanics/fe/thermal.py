"""Thermal strain, with supports and a width that give way to free expansion."""

import numpy as np

from bondline.mechanics.fe.arrays import XX, YY, ZZ, Array
from bondline.mechanics.fe.layout import ADHESIVE, Layout
from bondline.mechanics.fe.mesh import Mesh


def shared_expansion(layout: Layout, component: int) -> Array:
    """Per kelvin, the strain that all the layers at each x take together."""
    stiffness = np.array(
        [1 / np.linalg.inv(s.stiffness)[component, component] for s in layout.solids]
    )
    own = np.array([solid.expansion[component] for solid in layout.solids])
    weight = stiffness[layout.solid] * layout.heights
    shared = (weight * own[layout.solid]).sum(axis=1) / weight.sum(axis=1)
    if layout.bond_angle:
        shared[(layout.part == ADHESIVE).any(axis=1)] = (shared[0] + shared[-1]) / 2
    return np.asarray(shared)


def restrained_expansion(mesh: Mesh) -> Array:
    """Each element's expansion, less what plane strain lets the section grow across the width."""
    expansion = np.array([solid.expansion for solid in mesh.layout.solids])[mesh.solid]
    if mesh.dimension == 2 and mesh.layout.width is not None:
        expansion[:, ZZ] -= shared_expansion(mesh.layout, ZZ)[mesh.cells[:, 0]]
    return expansion


def thickness_growth(layout: Layout) -> tuple[Array, Array]:
    """Heights in the middle of the bond, and how far each rises per kelvin if nothing holds it."""
    tread = layout.treads[0]
    column = 0 if layout.bond_angle else (tread.start + tread.stop) // 2
    imposed = np.zeros(6)
    imposed[[XX, ZZ]] = [shared_expansion(layout, axis)[column] for axis in (XX, ZZ)]
    strain = np.array(
        [s.stiffness[YY] @ (s.expansion - imposed) / s.stiffness[YY, YY] for s in layout.solids]
    )
    growth = np.cumsum(strain[layout.solid[column]] * layout.heights[column])
    return layout.points[column, :, 1], np.concatenate([[0.0], growth])
