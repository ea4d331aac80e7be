"""Estimates of the radial stress in a tubular bond, which shear lag leaves out."""

import math

import numpy as np

from bondline.mechanics import sandwich
from bondline.mechanics.geometry import ADHERENDS, Ring, TubularGeometry, known
from bondline.mechanics.materials import Isotropic
from bondline.mechanics.plate import plate
from bondline.mechanics.sandwich import End, Forces, Layer, Sandwich
from bondline.mechanics.stress import Array

_LEAST_EDGE_MOMENT = 0.25
"""Our own floor under the share of the offset moment, for long overlaps that are not rigid."""


def under_unit_pull(
    geometry: TubularGeometry, shear_spring: float, peel_spring: float, x: Array
) -> tuple[Array, Array]:
    """Shear and peel for a unit force per circumference: the walls as a flat sandwich.

    The member that carries the force also contracts, away from the other or on to it.
    """
    members = _members(geometry)
    (inner, into), (outer, out_of) = (_wall(geometry, *member) for member in members)
    walls = Sandwich(inner, outer, shear_spring, peel_spring, geometry.overlap)
    leaving = out_of._replace(moment=-out_of.moment)
    at, shear, peel = sandwich.solve(walls, End(upper=into), End(lower=leaving))
    along = x / geometry.overlap
    narrowing = members[0][1].poissons_ratio * inner.stretch * (1 - along)
    narrowing -= members[1][1].poissons_ratio * outer.stretch * along
    radial = narrowing * geometry.diameter / 2 * radial_spring(geometry, peel_spring)
    return np.interp(x, at, shear), np.interp(x, at, peel) + radial


def bearing(geometry: TubularGeometry, shear_spring: float, peel_spring: float, x: Array) -> Array:
    """The radial stress for a unit moment, as if one rigid member tilted in the other."""
    radius, length = geometry.diameter / 2, geometry.overlap
    tilting = shear_spring * radius**2 + (shear_spring + peel_spring) * length**2 / 12
    return peel_spring * np.abs(x - length / 2) / (math.pi * radius * length * tilting)


def thick_wall_allowance(shear: Array, peel: Array) -> float:
    """Plate theory reads the peel of thick hubs low. Both figures come from comparing with FE."""
    peak = float(peel.max())
    return min(max(1.3 * float(shear.max()) / peak, 1.0), 1.5) if peak > 0 else 1.0


def radial_spring(geometry: TubularGeometry, peel_spring: float) -> float:
    """Radial stress per gap: the bondline and both members in series (Lamé).

    Pulled over its whole area the bondline cannot contract, which stiffens an elastomer manyfold.
    """
    poissons = min(known(geometry.adhesive, "adhesive").poissons_ratio, 0.499)
    compliance = (1 + poissons) * (1 - 2 * poissons) / (1 - poissons) / peel_spring
    for sign, (ring, material) in zip((-1, 1), _members(geometry), strict=True):
        ratio = (ring.inner_diameter / ring.diameter) ** 2
        hoop = (1 + ratio) / (1 - ratio) + sign * material.poissons_ratio
        compliance += hoop * geometry.diameter / 2 / material.youngs_modulus
    return 1 / compliance


def _members(geometry: TubularGeometry) -> list[tuple[Ring, Isotropic]]:
    materials = known(geometry.first, ADHERENDS[0]), known(geometry.second, ADHERENDS[1])
    return list(zip(geometry.rings, materials, strict=True))


def _wall(geometry: TubularGeometry, ring: Ring, material: Isotropic) -> tuple[Layer, Forces]:
    """A wall, and its forces where it meets the overlap.

    Hoop stiffness, which a flat strip lacks, enters here. A rigid overlap between two shells on
    their elastic foundation keeps (1 + s)/(1 + 2s + 2s² + 4s³/3) of the offset moment, s = βc.
    """
    thickness = (ring.diameter - ring.inner_diameter) / 2
    stretch = math.pi * geometry.diameter / (material.youngs_modulus * ring.area)
    if ring.inner_diameter < thickness:  # A shaft that is solid, or nearly so, stays straight.
        return Layer(stretch, 0.0, 0.0), Forces(1.0)
    strip, arm = plate(material, thickness, "wall"), (thickness + geometry.bondline) / 2
    beta = (strip.axial / (geometry.diameter**2 * strip.flexural)) ** 0.25
    s = beta * geometry.overlap / 2
    moment = arm * max((1 + s) / (1 + 2 * s + 2 * s * s + 4 * s**3 / 3), _LEAST_EDGE_MOMENT)
    return Layer(stretch, 1 / strip.bending, arm), Forces(
        1.0, moment, moment * beta * (1 + 2 * s) / (1 + s)
    )
