"""The radial stress in a tubular bond, which shear lag leaves out.

Each wall is a Timoshenko beam on the elastic foundation of its hoop stiffness, and narrows as it
is pulled. w points to the axis. The energy per length is a quadratic form in the stretch e, the
slopes q′ and the displacements q, which makes the solution a sum of exponentials.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from bondline.mechanics.geometry import ADHERENDS, Ring, TubularGeometry, known
from bondline.mechanics.materials import Isotropic
from bondline.mechanics.plate import SHEAR_AREA
from bondline.mechanics.stress import Array

_SLIP, _SHAFT, _SLEEVE = 0, [1, 2], [3, 4]
"""q in the overlap: the slip between the walls' centroids, and w and φ of each wall."""


@dataclass(frozen=True)
class WallStress:
    """Shear and peel for a unit force in the first column, and for one kelvin in the second."""

    rates: Array
    origins: Array
    amplitudes: Array
    uniform: Array

    def at(self, x: Array) -> tuple[Array, Array]:
        modes = np.exp(self.rates * (x[:, None] - self.origins))
        shear, peel = (modes @ self.amplitudes).real + self.uniform[:, None]
        return shear, peel


@lru_cache(maxsize=128)
def wall_stress(
    geometry: TubularGeometry, shear_spring: float, peel_spring: float, *, bent: bool = False
) -> WallStress:
    """With `bent`, the force stands for a moment, on the side that the moment pulls."""
    walls = [_Wall(geometry, index, bent=bent) for index in (0, 1)]
    unit = np.eye(11)
    slopes, q = unit[1:6], unit[6:]
    slip = q[_SLIP] + walls[0].arm * q[_SHAFT[1]] + walls[1].arm * q[_SLEEVE[1]]
    bond = np.array([slip, q[_SHAFT[0]] - q[_SLEEVE[0]]])
    springs = np.array([shear_spring, peel_spring])[:, None]
    energy, work = math.pi * geometry.diameter * bond.T @ (springs * bond), np.zeros((11, 2))
    stretches = unit[0] + slopes[_SLIP], unit[0]
    for wall, stretch, own in zip(walls, stretches, (_SHAFT, _SLEEVE), strict=True):
        to_wall = np.vstack([stretch, slopes[own], q[own]])
        energy += to_wall.T @ wall.energy @ to_wall
        work[:, 1] += to_wall.T @ wall.heat
    work[0, 0] = 1.0
    rates, modes, uniform = _exponentials(energy, work)
    origins = np.where(rates.real > 0, geometry.overlap, 0.0)

    # At each end one wall goes on alone, and the other is free. A state is q and its forces.
    rows, wanted = [], []
    for x, index, goes_on in ((0.0, 0, _SHAFT), (geometry.overlap, 1, _SLEEVE)):
        conditions, values = np.eye(10)[5:], np.zeros((5, 2))
        stiffness, values[goes_on] = walls[index].beyond(before=not index)
        conditions[np.ix_(goes_on, goes_on)] = -stiffness
        values[_SLIP, 0] = 1 - index
        rows.append(conditions @ modes * np.exp(rates * (x - origins)))
        wanted.append(values - conditions @ uniform)
    amplitudes = np.linalg.solve(np.vstack(rows), np.vstack(wanted))
    stresses = springs * bond[:, 6:] * [[-1], [1]]
    by_mode = (stresses @ modes[:5])[:, :, None] * amplitudes
    return WallStress(rates, origins, by_mode, stresses @ uniform[:5])


def bearing(geometry: TubularGeometry, shear_spring: float, peel_spring: float, x: Array) -> Array:
    """The radial stress for a unit moment, as if one rigid member tilted in the other."""
    radius, length = geometry.diameter / 2, geometry.overlap
    tilting = shear_spring * radius**2 + (shear_spring + peel_spring) * length**2 / 12
    return peel_spring * np.abs(x - length / 2) / (math.pi * radius * length * tilting)


def confinement(geometry: TubularGeometry) -> float:
    """Pulled over its whole area, a bondline cannot contract, and is so many times as stiff."""
    poissons = min(known(geometry.adhesive, "adhesive").poissons_ratio, 0.499)
    return (1 - poissons) / ((1 + poissons) * (1 - 2 * poissons))


def radial_spring(geometry: TubularGeometry, peel_spring: float) -> float:
    """Radial stress per gap: the bondline and both members in series."""
    compliance = 1 / (confinement(geometry) * peel_spring)
    for index in (0, 1):
        ring, material = _member(geometry, index)
        bore = ring.inner_diameter / ring.diameter
        compliance += float(ring_compliance(index, bore, material)) * geometry.diameter / 2
    return 1 / compliance


def ring_compliance(index: int, bore: Array | float, material: Isotropic) -> Array:
    """The hoop strain at the bond per pressure (Lamé). `bore` is the inner diameter's share."""
    hoop = (1 + bore**2) / (1 - bore**2) + (1 if index else -1) * material.poissons_ratio
    return np.asarray(hoop / material.youngs_modulus)


def _member(geometry: TubularGeometry, index: int) -> tuple[Ring, Isotropic]:
    material = geometry.second if index else geometry.first
    return geometry.rings[index], known(material, ADHERENDS[index])


class _Wall:
    """`energy` is the form in e, w′, φ′, w and φ, and `heat` the work of one kelvin on them."""

    def __init__(self, geometry: TubularGeometry, index: int, *, bent: bool) -> None:
        ring, material = _member(geometry, index)
        bond, outer, inner = geometry.diameter / 2, ring.diameter / 2, ring.inner_diameter / 2
        centroid = 2 * (outer**3 - inner**3) / (3 * (outer**2 - inner**2))
        mean_square = (outer**2 + inner**2) / 2
        self.arm = abs(centroid - bond) + geometry.bondline / 2
        axial = material.youngs_modulus * ring.area * (mean_square / bond**2 if bent else 1.0)
        stiffness = [
            axial,
            axial * (mean_square - centroid**2),
            SHEAR_AREA * material.shear_modulus * ring.area,
            2 * math.pi / float(ring_compliance(index, inner / outer, material)),
        ]
        narrowing = material.poissons_ratio * bond
        strains = np.array(
            [[1, 0, 0, 0, 0], [0, 0, 1, 0, 0], [0, 1, 0, 0, -1], [-narrowing, 0, 0, 1, 0]]
        )
        free = np.array([1, 0, 0, -bond - narrowing]) * (material.thermal_expansion or 0.0)
        self.energy = strains.T * stiffness @ strains
        self.heat = strains.T * stiffness @ free

    def beyond(self, *, before: bool) -> tuple[Array, Array]:
        """Its forces at the overlap's end are this matrix times w and φ, plus these constants."""
        rates, modes, uniform = _exponentials(
            self.energy, np.column_stack([np.eye(5)[0], self.heat])
        )
        fading = modes[:, (rates.real > 0) == before]
        stiffness = (fading[2:] @ np.linalg.inv(fading[:2])).real
        return stiffness, uniform[2:] - stiffness @ uniform[:2]


def _exponentials(energy: Array, work: Array) -> tuple[Array, Array, Array]:
    """The rates and modes of a stretch of constant section, and its uniform state under `work`."""
    size = len(energy) // 2
    condensed = energy[1:, 0] / energy[0, 0]
    work = work[1:] - np.outer(condensed, work[0])
    energy = energy[1:, 1:] - np.outer(condensed, energy[0, 1:])
    give, coupling, bed = (
        np.linalg.inv(energy[:size, :size]),
        energy[:size, size:],
        energy[size:, size:],
    )
    drift = give @ coupling
    rates, modes = np.linalg.eig(np.block([[-drift, give], [bed - coupling.T @ drift, drift.T]]))
    q = np.linalg.solve(bed, work[size:])
    return rates, modes, np.vstack([q, coupling @ q - work[:size]])
