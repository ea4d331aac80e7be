"""Linearises each adherend's stress through its thickness, at every grid line along it."""

import numpy as np

from bondline.mechanics import criteria
from bondline.mechanics.fe.arrays import XX, XZ, ZZ, Array, Mask
from bondline.mechanics.fe.layout import FIRST, Layout
from bondline.mechanics.fe.results import AdherendStress, PlyStress
from bondline.mechanics.fe.solids import Solid, ply_compliance, ply_expansion, to_ply_axes

_IN_PLANE = [XX, ZZ, XZ]


class _Sections:
    """Both ends of every column of cells that holds the part."""

    def __init__(self, y: Array, inside: Mask) -> None:
        self.columns = inside.any(axis=1)
        ends = np.stack([y[:-1], y[1:]], axis=-1)[self.columns]
        self.y = np.stack([ends[:, :-1], ends[:, 1:]], axis=-1)
        self.inside = inside[self.columns]
        self.height = np.abs(self.y[..., 1] - self.y[..., 0]) * self.inside[..., None]
        self.thickness = self.height.sum(axis=1)
        centre = (self.height * self.y.mean(axis=-1)).sum(axis=1) / self.thickness
        self.lever = self.y - centre[:, None, :, None]

    def linearised(self, values: Array) -> tuple[Array, Array]:
        """The mean and the slope in y of values that are linear in each cell."""
        values = values[self.columns]
        weights = self.height[..., None] / 2 * np.ones(2)
        moments = self.height[..., None] * (self.lever + self.lever.sum(-1, keepdims=True)) / 6
        thickness = self.thickness[..., None]
        mean = np.einsum("ijab,ijabv->iav", weights, values) / thickness
        return mean, np.einsum("ijab,ijabv->iav", moments, values) * 12 / thickness**3


def adherend_stress(
    layout: Layout, sides: list[Array], part: int, heat: float, through_thickness: float
) -> AdherendStress:
    y, inside, solid = layout.points[..., 1], layout.part == part, layout.solid
    if not layout.arms_are_given:
        inside = inside & _beside_bond(layout)[:, None]
    if layout.mirrored and part == FIRST:
        y = np.concatenate([2 * y[:, :1] - y[:, :0:-1], y], axis=1)
        inside, solid = (np.concatenate([grid[:, ::-1], grid], axis=1) for grid in (inside, solid))
        sides = [np.concatenate([sides[-1][:, ::-1, :, ::-1], sides[0]], axis=1)]
    sections = _Sections(y, inside)
    linear = [sections.linearised(side) for side in sides]
    means = np.array([mean for mean, _ in linear])
    bending = np.array([slope * sections.thickness[..., None] / 2 for _, slope in linear])

    def equivalent(stress: Array) -> float:
        if layout.width is not None:
            return float(np.abs(stress[..., XX]).max())
        return float(criteria.von_mises(stress * np.isin(range(6), _IN_PLANE)).max())

    plies = {number: layout.solids[number] for number in np.unique(solid[inside]).tolist()}
    bent_plies: list[PlyStress] = []
    if any(ply.ply for ply in plies.values()):
        compliance = np.array([np.linalg.inv(each.stiffness) for each in layout.solids])[solid]
        free = heat * np.array([each.expansion for each in layout.solids])[solid]
        strains = [
            sections.linearised(side @ compliance[:, :, None] + free[:, :, None, None])
            for side in sides
        ]
        for number, ply in plies.items():
            column, row = np.nonzero(sections.inside & (solid[sections.columns] == number))
            lever = sections.lever[column, row][..., None]
            bent = [
                mean[column, :, None] + slope[column, :, None] * lever for mean, slope in strains
            ]
            bent_plies += _extreme_states(ply, np.array(bent), heat)
    return AdherendStress(
        membrane=equivalent(means),
        membrane_plus_bending=max(equivalent(means + bending), equivalent(means - bending)),
        through_thickness=through_thickness,
        plies=tuple(bent_plies),
    )


def _beside_bond(layout: Layout) -> Mask:
    """The columns of cells along the bond and just beyond it."""
    x = layout.points[:, 0, 0]
    tread = layout.treads[0]
    ends = (
        (tread.first, tread.second) if layout.bond_angle else (tread.start, layout.treads[-1].stop)
    )
    reach = np.ptp(layout.points[..., 1]) / 4
    return np.asarray((x[1:] > x[ends[0]] - reach) & (x[:-1] < x[ends[1]] + reach))


def _extreme_states(solid: Solid, strain: Array, heat: float) -> list[PlyStress]:
    assert solid.ply is not None
    elastic = strain.reshape(-1, 6) @ to_ply_axes(solid.angle).T - heat * ply_expansion(solid.ply)
    stiffness = np.linalg.inv(ply_compliance(solid.ply)[np.ix_(_IN_PLANE, _IN_PLANE)])
    stress = elastic[:, _IN_PLANE] @ stiffness
    extremes = np.unique([stress.argmax(axis=0), stress.argmin(axis=0)])
    return [PlyStress(solid.angle, *state) for state in stress[extremes].tolist()]
