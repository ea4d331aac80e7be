"""Joints cut into the adherends' thickness, so that the load stays nearly in line."""

from dataclasses import replace

import numpy as np

from bondline.mechanics.formulas import bond, sections
from bondline.mechanics.geometry import Loading, Sheet
from bondline.mechanics.joints.base import MeanStress
from bondline.mechanics.joints.flat import FlatJoint
from bondline.mechanics.joints.single import SlottedLap
from bondline.mechanics.laminate import stack
from bondline.mechanics.materials import Laminate
from bondline.mechanics.sandwich import Layers
from bondline.mechanics.stress import Array, BondStress


class Scarf(FlatJoint):
    """Both sheets taper to nothing. The bond's slope turns part of its load into tension."""

    has_idle_middle = False

    def uniform_stress(self, loading: Loading, layers: Layers) -> BondStress:
        lag = self.shear_lag(loading)
        shear = lag.shear / (1 + self._slope**2)
        return BondStress("sandwich", lag.x, shear, shear * self._slope)

    def bond_stress(self, loading: Loading) -> BondStress:
        even, rise = self.uniform_stress(loading, self.layers), self._stiffest_ply_over_mean()
        assert even.peel is not None
        return replace(even, shear=even.shear * rise, peel=even.peel * rise)

    def mean_stress(self, loading: Loading) -> MeanStress:
        g = self.geometry
        area = bond.scarf_area(g.width, g.overlap, self._thinnest)
        angle = bond.scarf_angle(self._thinnest, g.overlap)
        shear = bond.scarf_shear(loading.force, angle, loading.lengthwise_force, area)
        return MeanStress(shear, bond.scarf_tension(loading.force, angle, area), area)

    def _stiffest_ply_over_mean(self) -> float:
        """Each ply ends on the bond, and hands over its own share of the force there."""
        rises = [
            stack(sheet.material, sheet.thickness).ply_stresses(sheet.thickness, 0.0)[:, 0].max()
            for sheet in self.sheets
            if isinstance(sheet.material, Laminate)
        ]
        return float(max([1.0, *rises]))

    @property
    def _slope(self) -> float:
        return self._thinnest / self.geometry.overlap


class SteppedLap(FlatJoint):
    """The risers between the steps carry nothing."""

    def uniform_stress(self, loading: Loading, layers: Layers) -> BondStress:
        """Shear lag, with the bending and peel that the cut at each outer riser brings."""
        lag = self.shear_lag(loading)
        rises, peels = [], []
        for end in (0, -1):
            cut = self._outer_step(end)
            force = Loading(force=loading.force or 1.0)
            bent, flat = cut.bond_stress(force), cut.shear_lag(force)
            assert bent.peel is not None
            rises.append(max(1.0, bent.shear[end] / flat.shear[end]))
            peels.append(abs(bent.peel[end] / flat.shear[end]))
        shear, peel = lag.shear * max(rises), np.abs(lag.shear) * max(peels)
        return BondStress("sandwich", lag.x, shear, peel, peel_is_bound=True)

    def bond_stress(self, loading: Loading) -> BondStress:
        return self.uniform_stress(loading, self.layers)

    def secondary_bending(self, loading: Loading) -> tuple[float, float]:
        start, end = (self._outer_step(end).secondary_bending(loading) for end in (0, -1))
        return start[0], end[1]

    def thickness_at(self, index: int, x: Array) -> Array:
        steps = self.geometry.steps
        step = np.clip(np.floor(x / self.geometry.overlap * steps), 0, steps - 1)
        levels: Array = step + 1 if index else steps - step
        return self.sheets[index].thickness * levels / (steps + 1)

    @property
    def is_uniform(self) -> bool:
        return False

    def strut_stiffnesses(self) -> tuple[float, float]:
        steps = float(self.geometry.steps)
        one, two = (sections.stepped_stiffness(each, steps) for each in super().strut_stiffnesses())
        return one, two

    def _outer_step(self, end: int) -> SlottedLap:
        """A slotted lap with the thicknesses of the first or the last step."""
        x = np.array(self.geometry.overlap if end else 0.0)
        first, second = (
            Sheet(sheet.material, float(self.thickness_at(index, x)))
            for index, sheet in enumerate(self.sheets)
        )
        cut = replace(self.geometry, kind="slotted_lap", first=first, second=second, steps=1)
        return _OuterStep(cut)


class _OuterStep(SlottedLap):
    def strut_stiffnesses(self) -> tuple[float, float]:
        # The thin sheet never stands alone in the real joint.
        stiffer = max(super().strut_stiffnesses())
        return stiffer, stiffer
