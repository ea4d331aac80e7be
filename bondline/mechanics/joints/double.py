"""Joints with an outer sheet on each side of an inner one. Only one side is modelled."""

import math

import numpy as np

from bondline.mechanics import sandwich
from bondline.mechanics.formulas import sections
from bondline.mechanics.formulas.symbols import named
from bondline.mechanics.geometry import Loading
from bondline.mechanics.joints.base import EDGE_MOMENT
from bondline.mechanics.joints.flat import FlatJoint
from bondline.mechanics.sandwich import End, Forces, Layer, Layers, Sandwich
from bondline.mechanics.stress import Array, BondStress


class DoubleLap(FlatJoint):
    bonds = 2
    sheds_bending = True

    def uniform_stress(self, loading: Loading, layers: Layers) -> BondStress:
        """By symmetry the inner sheet stays flat under the force."""
        side, load = self._one_side(layers), loading.force / (2 * self.geometry.width)
        x, shear, peel = sandwich.solve(
            side, End(upper=Forces(load)), End(lower=self._leaving(side, load))
        )
        if self.applied_moment(loading):
            bent_x, bent_shear, bent_peel = self._bent(loading)
            shear = shear + np.interp(x, bent_x, bent_shear)
            peel = peel + np.interp(x, bent_x, bent_peel)
        return BondStress("sandwich", x, shear, peel)

    def thermal_bending(self, loading: Loading, strain: float) -> tuple[float, float]:
        """It stays straight, so only its free edges peel."""
        return 0.0, 0.0

    def free_section(self) -> Sandwich:
        return self._one_side(self.layers)

    def applied_bending(self, loading: Loading) -> tuple[float, float]:
        loads = loading.moment, self._outer_axis, loading.transverse_force, self._outer_span
        outer = sections.outer_sheet_bending(*loads, self.geometry.width, self.thicknesses[1])
        return super().applied_bending(loading)[0], outer

    def pressed_outer_sheet(self, loading: Loading) -> tuple[float, float] | None:
        moment = self.applied_moment(loading)
        pressed = sections.outer_compression(moment, self._outer_axis, loading.force)
        if not (moment and pressed > 0 and self._outer_span):
            return None
        return pressed, sections.euler_load(self._stiffness(1, 1), self._outer_span)

    def secondary_bending(self, loading: Loading) -> tuple[float, float]:
        """The shear acts beside an outer sheet's axis, and turns it."""
        if self.geometry.restrained:
            return 0.0, 0.0
        load = loading.force / (2 * self.geometry.width)
        moment = self._leaving(self._one_side(self.layers), load).moment
        worked = self.modelled(moment, EDGE_MOMENT, loading)
        return 0.0, sections.secondary_bending(worked, self.thicknesses[1])

    def _leaving(self, side: Sandwich, load: float) -> Forces:
        """In the outer sheet at x = L. One in compression cannot be counted on to resist."""
        if load <= 0:
            return Forces(load)
        stiffness, shear_per_moment = self._outer_restraint(load)
        free = sandwich.turn_at_end(side, End(upper=Forces(load)), End(lower=Forces(load)))
        per_moment = sandwich.turn_at_end(side, End(), End(lower=Forces(0, 1, -shear_per_moment)))
        moment, plastic = free / (1 / stiffness - per_moment), self.geometry.plastic_moment
        if (first_yield := 2 * plastic / 3) < abs(moment):  # A rectangle that is bent on and on.
            moment = math.copysign(plastic * (1 - (first_yield / moment) ** 2 / 3), moment)
        return Forces(load, moment, -shear_per_moment * moment)

    def _outer_restraint(self, load: float) -> tuple[float, float]:
        """Beyond the overlap an outer sheet resists turning: its moment per turn, and V/M."""
        bending = self.plates[1].bending
        taut, held = math.sqrt(load / bending), 1 / (self.geometry.free_length or 1e9)
        return bending * (taut + 4 * held), taut + 1.5 * held

    @property
    def _outer_span(self) -> float:
        return named("free_length", self.geometry.free_length or 0.0)

    @property
    def _outer_axis(self) -> float:
        one, two = self.thicknesses
        return sections.outer_axis(one, self.geometry.bondline, two)

    def _one_side(self, layers: Layers) -> Sandwich:
        half_inner = Layer(2 * layers[0].stretch, 0.0, 0.0)
        return self.sandwich(half_inner, layers[1])

    def _bent(self, loading: Loading) -> tuple[Array, Array, Array]:
        """Bending is antisymmetric: the inner sheet's axis keeps its length."""
        g, inner, outer = self.geometry, self.layers[0], self.plates[1]
        moment, across = loading.moment / (2 * g.width), loading.transverse_force / (2 * g.width)
        curvature = moment / (outer.axial * self._outer_axis**2 + outer.bending)
        own_moment = outer.bending * curvature + across * self._outer_span / 2
        pull = (moment - own_moment) / self._outer_axis
        return sandwich.solve(
            self.sandwich(Layer(0.0, 2 * inner.bend, inner.arm, 2 * inner.shear), self.layers[1]),
            End(upper=Forces(0.0, moment + across * g.overlap, -across)),
            End(lower=Forces(pull, own_moment, -across)),
        )


class DoubleStrap(DoubleLap):
    is_strap = True

    def _outer_restraint(self, load: float) -> tuple[float, float]:
        """By symmetry, the strap does not turn in the middle of the gap."""
        return self.plates[1].bending / (self._outer_span / 2 or 1e-9), 0.0

    @property
    def _outer_span(self) -> float:
        return named("gap", self.geometry.gap or 0.0)

    def strut_stiffnesses(self) -> tuple[float, float]:
        """The straps bend as a couple, or each by itself across the gap."""
        inner, own = super().strut_stiffnesses()
        strap = self._moduli(0)[1], self.geometry.width, self.thicknesses[1]
        outer = sections.couple_stiffness(own, *strap, self._outer_axis)
        if self.geometry.gap:
            outer = min(outer, sections.across_the_gap(own, self.span(), self._outer_span))
        return inner, outer
