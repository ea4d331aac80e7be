"""A shaft in its sleeve as two walls, each on the elastic foundation of its own hoop stiffness.

z points to the axis, so that the shaft lies above the sleeve. A moment counts as the force
that loads the whole bond as the moment loads its worst side.
"""

import math

import numpy as np

from bondline.mechanics.geometry import ADHERENDS, Loading, known
from bondline.mechanics.joints.tube_walls import confinement, ring_compliance
from bondline.mechanics.joints.tubular import Tubular
from bondline.mechanics.law import Law, Strength, Strengths
from bondline.mechanics.materials import Isotropic
from bondline.mechanics.nonlinear.structure import (
    LEVELS,
    PHI,
    THINNEST_JUDGED,
    Beams,
    BondPoints,
    Structure,
    U,
    V,
    graded,
)
from bondline.mechanics.plate import SHEAR_AREA, expansion
from bondline.mechanics.stress import Array


def tube_structure(
    joint: Tubular, loading: Loading, law: Law, strengths: Strengths, grade: float
) -> Structure:
    joint = joint.bored_out()
    g = joint.geometry
    radius = g.diameter / 2
    wall, change = _thinnest_end(joint), loading.temperature_change
    gain = confinement(g) if change and joint.thermal_pull(change) > 0 else 1.0
    softest = min(known(g.first, ADHERENDS[0]), known(g.second, ADHERENDS[1]), key=_shear_modulus)
    decay = min(math.sqrt(_shear_modulus(softest) * wall / joint.peel_spring()) / 2, wall)
    arm = 2 * g.diameter
    x = graded([-arm, 0, g.overlap, g.overlap + arm], [0, g.overlap], grade * decay, grade)
    middle = (x[1:] + x[:-1]) / 2
    bonded = np.flatnonzero((middle > 0) & (middle < g.overlap))
    shear = joint.springs_along(middle[bonded])
    adhesive = known(g.adhesive, "adhesive")
    structure = Structure(
        x,
        Beams.joined([_wall(joint, index, middle, strengths[index], loading) for index in (0, 1)]),
        BondPoints.of(
            bonded,
            springs=(gain * shear * adhesive.youngs_modulus / adhesive.shear_modulus, shear),
            area=np.diff(x)[bonded] * math.pi * radius,
            z=0.0,
            radius=radius,
            slope=0.0,
            is_judged=True,
        ),
        law,
        math.inf,
        change,
        rotates=False,
    )
    # On the side where the moment works against the force, the force is not counted on.
    force = loading.moment * 2 / radius + (
        loading.force if loading.force * loading.moment >= 0 else 0
    )
    for end in (0, -1):
        structure.pull(end, force, loading.torque)
    structure.is_held[0, 0, [U, V]] = True
    structure.is_held[[0, -1], :, PHI] = True
    structure.is_held[..., V] |= not loading.torque
    return structure


def _thinnest_end(joint: Tubular) -> float:
    """Of the walls. The mesh must resolve a knife edge as far as that is judged."""
    g = joint.geometry
    whole = min(ring.diameter - ring.inner_diameter for ring in g.rings) / 2
    walls = joint.walls(np.array([0.0, g.overlap]))
    tip = float(np.minimum(g.diameter - walls.bore, walls.outer - g.diameter).min()) / 2
    return min(max(tip, THINNEST_JUDGED * whole), whole)


def _shear_modulus(material: Isotropic) -> float:
    return material.shear_modulus


def _bearing_share(loading: Loading, bond: float, mean_square_radius: Array) -> Array:
    """Of the section, so that the force strains it at the bond as force and moment do."""
    pull, bent = abs(loading.force), abs(loading.moment) * 2 / bond
    if not bent:
        return np.ones((len(mean_square_radius), 1))
    return ((pull + bent) / (pull + bent * bond**2 / mean_square_radius))[:, None]


def _wall(joint: Tubular, index: int, middle: Array, strength: Strength, loading: Loading) -> Beams:
    g = joint.geometry
    cell = np.flatnonzero(middle > 0 if index else middle < g.overlap)
    walls = joint.walls(middle[cell].clip(0, g.overlap))
    material = known(g.second if index else g.first, ADHERENDS[index])
    bond, back = g.diameter / 2, (walls.outer if index else walls.bore) / 2
    depth = np.outer(np.abs(back - bond), LEVELS)
    radius = bond + depth if index else bond - depth
    area = 2 * math.pi * radius * np.abs(back - bond)[:, None] / len(LEVELS)
    section = area.sum(axis=1)
    heated = loading.temperature_change
    return Beams.of(
        index,
        cell,
        strength,
        modulus=material.youngs_modulus,
        is_judged=section >= THINNEST_JUDGED * section.max(),
        z=(-1 if index else 1) * (depth + g.bondline / 2),
        area=area * _bearing_share(loading, bond, (area * radius**2).sum(axis=1) / section),
        twist_area=area,
        radius=radius,
        shear_modulus=material.shear_modulus,
        transverse=SHEAR_AREA * material.shear_modulus * section,
        expansion=expansion(material, 0, ADHERENDS[index])[0] if heated else 0.0,
        hoop=2 * math.pi / ring_compliance(index, bond / back if index else back / bond, material),
        hoop_radius=bond,
        poissons_ratio=material.poissons_ratio,
    )
