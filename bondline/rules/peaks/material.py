"""Methods whose capacity is the adhesive's own toughness or strength."""

import math

import numpy as np

from bondline.mechanics import criteria
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.geometry import TubularGeometry, shear_modulus_of
from bondline.models.adhesive import LinearDruckerPrager
from bondline.rules.case import Case
from bondline.rules.peaks.method import Method, Ratio, UnsuitedError, ratio_in
from bondline.rules.peaks.states import State
from bondline.rules.specimen import specimen_type
from bondline.rules.worksheet import Worksheet

_TRACE = 0.1
_LONGEST_IN_WALLS = 20
"""Thin tubes are a long lap, whose ends crack before its middle yields."""


class FractureEnergy(Method):
    name = "fracture_energy"
    formula = "√(G_I/G_Ic + G_II/G_IIc) ν ≤ 1, G_I = σ² t_a/2E_a, G_II = τ² t_a/2G; τ_mean ν ≤ τ_y"
    source = "Energy release rates of a spring layer, with a linear mixed-mode criterion"

    def __init__(self, case: Case, sheet: Worksheet) -> None:
        super().__init__(case, sheet)
        if not case.joint.has_edge_peaks:
            raise UnsuitedError
        self.opening = sheet.strength(self.adhesive, "toughness_i")
        self.sliding = sheet.strength(self.adhesive, "toughness_ii")
        self.shear_yield = sheet.strength(
            self.adhesive, "shear_yield", "shear_strength", "lap_shear_strength"
        )

    def ratio(self, state: State) -> Ratio:
        joint = self.case.joint
        shear_spring = joint.shear_spring(self.credited)
        mode_i = state.peel**2 / (2 * joint.peel_spring(self.credited))
        mode_ii = state.shear**2 / (2 * shear_spring)
        at = int(np.argmax(mode_i / self.opening + mode_ii / self.sliding))
        one, two = float(mode_i[at]), float(mode_ii[at])
        value = math.sqrt(one / self.opening + two / self.sliding)
        working = f"√({one:.3g}/{self.opening:.3g} + {two:.3g}/{self.sliding:.3g})"
        peak = max(float(state.shear[at]), float(state.peel[at]))
        fracture = ratio_in(value, peak, math.sqrt(2 * self.sliding * shear_spring), working)
        fracture.values.update(mode="fracture", energy_i=one, energy_ii=two)
        return _capped_by_yield(fracture, self.case, state, self.shear_yield)


class LocalStrengths(Method):
    name = "local_strengths"
    formula = "√((τ/τ_B)² + (σ/σ_B)²) ν ≤ 1; with a failure strain τ_B = √(τ_y (2 G γ_B − τ_y))"
    source = "Quadratic stress criterion; Hart-Smith 1973 for elastic-plastic shear"

    def ratio(self, state: State) -> Ratio:
        """Only a stress that occurs needs its strength."""
        sheared, peeled = bool(state.shear.any()), bool(state.peel.any())
        if state.fe and not self.case.joint.has_edge_peaks:
            # A butt joint in tension shows a trace of shear at its rim.
            sheared = bool(state.shear.max() > _TRACE * state.peel.max())
        shear_strength, shear_yield = self._shear_strengths() if sheared else (math.inf, None)
        tensile = math.inf
        if peeled or not sheared:
            tensile = self.sheet.strength(self.adhesive, "tensile_strength")
        ratios = np.hypot(state.shear / shear_strength, state.peel / tensile)
        at = int(np.argmax(ratios))
        shear, peel = float(state.shear[at]), float(state.peel[at])
        terms = ((shear, shear_strength), (peel, tensile))
        working = " + ".join(f"({s:.4g}/{limit:.4g})²" for s, limit in terms if limit < math.inf)
        in_peel = peel / tensile > shear / shear_strength
        strength = min(shear_strength, tensile)
        local = ratio_in(float(ratios[at]), peel if in_peel else shear, strength, f"√({working})")
        local.values["mode"] = "peel" if in_peel else "shear"
        if shear_yield is None:
            return local
        local.values["elastic_plastic_shear"] = shear_strength
        return _capped_by_yield(local, self.case, state, shear_yield)

    def _shear_strengths(self) -> tuple[float, float | None]:
        """The elastic stress that stores the energy of failure, and the yield that goes with it."""
        sheet, adhesive, joint = self.sheet, self.adhesive, self.case.joint
        strain = adhesive.pedigree("shear_failure_strain", strength=True)
        if strain is None or strain.basis == "unverified" or not joint.has_edge_peaks:
            return sheet.strength(adhesive, "shear_strength", "shear_yield"), None
        plateau = sheet.strength(adhesive, "shear_yield", "shear_strength")
        at_failure = shear_modulus_of(joint.geometry.adhesive, "adhesive")
        at_failure *= sheet.strength(adhesive, "shear_failure_strain")
        if at_failure <= plateau:
            return at_failure, plateau
        if any(value.property == "shear_yield" for value in sheet.data.values()):
            return math.sqrt(plateau * (2 * at_failure - plateau)), plateau
        # With no yield point, a straight line to failure is the least energy that the curve holds.
        return math.sqrt(plateau * at_failure), plateau


class DruckerPragerYield(Method):
    name = "drucker_prager"
    formula = "q − p tan β − d ≤ 0, or a q^b − p − p_t ≤ 0, at ν times the mid-plane stresses"
    source = "Drucker–Prager, in the forms that Ehrhardt 2020 uses"

    def __init__(self, case: Case, sheet: Worksheet) -> None:
        super().__init__(case, sheet)
        surface = self.adhesive.card.drucker_prager
        if surface is None or case.study.fe is None:
            raise UnsuitedError
        self.surface = surface
        described = self.adhesive.described("drucker_prager", surface, surface.form, strength=True)
        sheet.cite([described])

    def ratio(self, state: State) -> Ratio:
        assert state.fe
        path, surface = state.fe.mid_plane, self.surface
        p, q = (np.array(curve) * self.peel_allowance for curve in (path.p, path.q))
        q += math.sqrt(3) * state.added_shear
        if isinstance(surface, LinearDruckerPrager):
            size = surface.cohesion
            ratios = criteria.drucker_prager_linear(
                p, q, friction_angle=surface.friction_angle, cohesion=size
            )
        else:
            size = (surface.p_t / surface.a) ** (1 / surface.b)
            ratios = criteria.drucker_prager_exponent(
                p, q, a=surface.a, b=surface.b, tensile_limit=surface.p_t
            )
        at = int(np.argmax(ratios))
        working = f"{ratios[at]:.4g} at p = {p[at]:.4g}, q = {q[at]:.4g}"
        return ratio_in(float(ratios[at]), float(q[at]), size, working)


class PlasticMean(Method):
    name = "plastic_mean"
    formula = "τ_mean ν ≤ τ_B of a pin-and-collar or torsion specimen"
    source = "Grudziński, Łabuć and Burda 1978: short tubular bonds yield fully before they break"

    def __init__(self, case: Case, sheet: Worksheet) -> None:
        super().__init__(case, sheet)
        geometry = case.joint.geometry
        if not isinstance(geometry, TubularGeometry) or specimen_type(case.study) != "tubular":
            raise UnsuitedError
        wall = min(ring.diameter - ring.inner_diameter for ring in geometry.rings) / 2
        longest = min(geometry.diameter, _LONGEST_IN_WALLS * wall)
        if case.load.kind != "static" or geometry.overlap > longest:
            raise OutOfRangeError(
                "A pin-and-collar strength alone serves only static loads, on a bond no longer "
                f"than its diameter or than {_LONGEST_IN_WALLS} times the thinner wall."
            )
        self.strength = sheet.strength(self.adhesive, "lap_shear_strength")

    def states(self, *, thermal: bool) -> list[State]:
        if thermal:
            raise OutOfRangeError("Thermal shear is a peak, which a mean strength cannot judge.")
        self.credited_bondline()
        if self.case.study.fe:
            self.sheet.assumptions.append("The bond is judged by its mean stress, and not by FE.")
        mean = self.case.joint.mean_stress(self.case.loading).shear
        return [State(np.array([mean]), np.zeros(1), mean, 0.0)]

    def ratio(self, state: State) -> Ratio:
        mean = state.edge_shear
        return Ratio(mean / self.strength, mean, self.strength, f"{mean:.4g}/{self.strength:.4g}")


def _capped_by_yield(ratio: Ratio, case: Case, state: State, shear_yield: float) -> Ratio:
    """No toughness helps once the whole bond yields."""
    mean = case.joint.mean_stress(case.loading).shear if state.loaded else 0.0
    if not mean / shear_yield > ratio.value:
        return ratio
    working = f"max({ratio.working}, {mean:.4g}/{shear_yield:.4g})"
    values = ratio.values | {"mode": "yield of the whole bond"}
    return Ratio(mean / shear_yield, mean, shear_yield, working, values)
