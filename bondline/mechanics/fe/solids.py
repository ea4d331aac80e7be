"""Materials as orthotropic solids: x along the load, y through the thickness, z across."""

import math
from dataclasses import dataclass

import numpy as np

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.fe.arrays import XX, XZ, ZZ, Array
from bondline.mechanics.geometry import known
from bondline.mechanics.materials import Isotropic, Lamina, Laminate, Material

MAX_PLIES = 400
MAX_POISSONS_RATIO = 0.499
_IN_PLANE = np.ix_((XX, ZZ, XZ), (XX, ZZ, XZ))


@dataclass(frozen=True, eq=False)
class Solid:
    stiffness: Array
    expansion: Array
    """Six strains per kelvin. Zero where the material has no value."""
    ply: Lamina | None = None
    angle: float = 0.0


def isotropic(material: Isotropic) -> Solid:
    modulus, nu = material.youngs_modulus, material.poissons_ratio
    if not (0 < modulus < math.inf and -1 < nu <= MAX_POISSONS_RATIO):
        raise OutOfRangeError(
            f"Finite elements need a positive modulus and a Poisson's ratio of at most "
            f"{MAX_POISSONS_RATIO}, not {modulus:g} MPa and {nu:g}."
        )
    normal = np.array([1.0, 1, 1, 0, 0, 0])
    # A measured shear modulus is kept, so the other two constants set only the bulk modulus.
    lame = modulus / (3 * (1 - 2 * nu)) - 2 * material.shear_modulus / 3
    stiffness = lame * np.outer(normal, normal) + material.shear_modulus * np.diag(1 + normal)
    return Solid(stiffness, normal * (material.thermal_expansion or 0.0))


def ply_compliance(ply: Lamina) -> Array:
    """With the fibres along x."""
    compliance = np.diag(1 / np.array([ply.e1, ply.e3, ply.e2, ply.g13, ply.g23, ply.g12]))
    compliance[0, 1] = compliance[1, 0] = -ply.nu13 / ply.e1
    compliance[0, 2] = compliance[2, 0] = -ply.nu12 / ply.e1
    compliance[1, 2] = compliance[2, 1] = -ply.nu23 / ply.e2
    if not np.linalg.eigvalsh(compliance)[0] > 0:
        raise OutOfRangeError("No stable ply has these Poisson's ratios and moduli: check them.")
    return np.asarray(compliance)


def ply_expansion(ply: Lamina) -> Array:
    across = ply.alpha2 or 0.0
    return np.array([ply.alpha1 or 0.0, across, across, 0, 0, 0])


def to_ply_axes(angle: float) -> Array:
    """Turns engineering strains about y."""
    c, s = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    turn = np.eye(6)
    turn[_IN_PLANE] = [
        [c * c, s * s, c * s],
        [s * s, c * c, -c * s],
        [-2 * c * s, 2 * c * s, c * c - s * s],
    ]
    turn[3:5, 3:5] = [[c, s], [-s, c]]
    return turn


def angle_ply(ply: Lamina, angle: float) -> Solid:
    """The mean of +angle and −angle, whose neighbours hold it from shearing as it stretches."""
    own = np.linalg.inv(ply_compliance(ply))
    turns = [to_ply_axes(angle), to_ply_axes(-angle)]
    stiffness = np.mean([turn.T @ own @ turn for turn in turns], axis=0)
    thermal = np.mean([turn.T @ own @ ply_expansion(ply) for turn in turns], axis=0)
    return Solid(stiffness, np.linalg.solve(stiffness, thermal), ply, angle)


def layers(given: Material | None, thickness: float, owner: str) -> list[Solid]:
    """Layers of equal thickness, from the bonded face outwards."""
    material = given if isinstance(given, Laminate) else known(given, owner)
    if isinstance(material, Isotropic):
        return [isotropic(material)]
    if thickness > MAX_PLIES * material.ply.thickness:
        raise OutOfRangeError(
            f"The model resolves at most {MAX_PLIES} plies an adherend: give smeared properties."
        )
    angles = material.angles(thickness)
    _require_balance(material, angles)
    solids = {angle: angle_ply(material.ply, angle) for angle in set(angles)}
    return [solids[angle] for angle in angles]


def _require_balance(laminate: Laminate, angles: tuple[float, ...]) -> None:
    own = np.linalg.inv(ply_compliance(laminate.ply)[_IN_PLANE])
    turns = [to_ply_axes(angle)[_IN_PLANE] for angle in angles]
    membrane = np.mean([turn.T @ own @ turn for turn in turns], axis=0)
    if np.linalg.inv(membrane)[0, 0] > 1.1 * np.linalg.inv(membrane[:2, :2])[0, 0]:
        raise OutOfRangeError(
            "The laminate is unbalanced, so it shears as it stretches, which a model with "
            "symmetry across the width cannot follow. Pair each angle with its negative."
        )
