"""Joints with an outer sheet on each side of an inner one. Only one side is modelled."""

import numpy as np

from bondline.mechanics import sandwich
from bondline.mechanics.beam_column import euler_load
from bondline.mechanics.geometry import Loading
from bondline.mechanics.joints.flat import FlatJoint
from bondline.mechanics.sandwich import End, Forces, Layer, Sandwich
from bondline.mechanics.stress import Array, BondStress


class DoubleLap(FlatJoint):
    bonds = 2

    def uniform_stress(self, loading: Loading, credited: float) -> BondStress:
        """By symmetry the inner sheet stays flat under the force."""
        load = loading.force / (2 * self.geometry.width)
        x, shear, peel = sandwich.solve(
            self._one_side(credited), End(upper=Forces(load)), End(lower=Forces(load))
        )
        if self.applied_moment(loading):
            bent_x, bent_shear, bent_peel = self._bent(loading, credited)
            shear = shear + np.interp(x, bent_x, bent_shear)
            peel = peel + np.interp(x, bent_x, bent_peel)
        return BondStress("sandwich", x, shear, peel)

    def thermal_peaks(self, loading: Loading, credited: float) -> tuple[float, float]:
        thermal = self.thermal_stress(loading.temperature_change, credited)
        strain = thermal.mismatch * loading.temperature_change
        _, _, peel = sandwich.solve(self._one_side(credited), End(), End(), strain)
        return thermal.shear, float(np.abs(peel).max())

    def applied_bending(self, loading: Loading) -> tuple[float, float]:
        """The outer sheets carry the moment as a couple, and each bends under half of V."""
        g = self.geometry
        couple = abs(loading.moment) / (2 * self._outer_axis * g.width * g.second.thickness)
        at_face = couple * (1 + g.second.thickness / (2 * self._outer_axis))
        own = 3 * abs(loading.transverse_force) * self._outer_span / 2
        return super().applied_bending(loading)[0], at_face + own / (
            g.width * g.second.thickness**2
        )

    @property
    def _outer_span(self) -> float:
        return self.geometry.free_length or 0.0

    @property
    def _outer_axis(self) -> float:
        g = self.geometry
        return g.first.thickness / 2 + g.bondline + g.second.thickness / 2

    def _one_side(self, credited: float) -> Sandwich:
        half_inner = Layer(2 * self.layers[0].stretch, 0.0, 0.0)
        return self.sandwich(half_inner, self.layers[1], credited)

    def _bent(self, loading: Loading, credited: float) -> tuple[Array, Array, Array]:
        """Bending is antisymmetric: the inner sheet's axis keeps its length."""
        g, inner, outer = self.geometry, self.layers[0], self.plates[1]
        moment, across = loading.moment / (2 * g.width), loading.transverse_force / (2 * g.width)
        curvature = moment / (outer.axial * self._outer_axis**2 + outer.bending)
        own_moment = outer.bending * curvature + across * self._outer_span / 2
        pull = (moment - own_moment) / self._outer_axis
        return sandwich.solve(
            self.sandwich(Layer(0.0, 2 * inner.bend, inner.arm), self.layers[1], credited),
            End(upper=Forces(0.0, moment + across * g.overlap, -across)),
            End(lower=Forces(pull, own_moment, -across)),
        )


class DoubleStrap(DoubleLap):
    is_strap = True

    def buckling_load(self) -> float:
        whole, gap = super().buckling_load(), self.geometry.gap
        if not gap or self.geometry.restrained:
            return whole
        return min(whole, euler_load(2 * self.plates[1].bending * self.geometry.width, gap))

    @property
    def _outer_span(self) -> float:
        return self.geometry.gap or 0.0

    def _least_bending(self) -> float:
        outer = self.plates[1]
        return min(self.plates[0].bending, 2 * (outer.bending + outer.axial * self._outer_axis**2))
