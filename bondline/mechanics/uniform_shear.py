"""Tubular joints shaped for uniform shear (Grudziński, Łabuć and Burda 1978), with ξ = x/L.

Under uniform shear the sleeve carries the share ξ of the load, so the slip changes along the bond
by ξ/S₂ − (1 − ξ)/S₁. Either the sections make that zero, or the bond's compliance follows the slip.
The paper treats torsion, with S = G J. Force and bending are the same with E A and E I.
"""

import math
from dataclasses import dataclass
from itertools import product

import numpy as np

from bondline.mechanics import shear_lag
from bondline.mechanics.geometry import ADHERENDS, TubularGeometry, shear_modulus_of
from bondline.mechanics.joints.tubular import Mode
from bondline.mechanics.plate import modulus
from bondline.mechanics.stress import Array

_CAP_EXCESS = 0.007
"""By how much the shear may rise under the capped end of a sleeve on a solid shaft."""
_LONGEST_CAP = 0.05


@dataclass(frozen=True)
class UniformShear:
    geometry: TubularGeometry
    mode: Mode

    def conical_sleeve(self, count: int) -> tuple[Array, Array, Array]:
        """ξ, outer and bore diameter, for a bore that widens evenly to the shaft's tip.

        From a solid shaft of the sleeve's material, R/r = (1 + ξ + ξ² + ξ³ + ξ⁴)^¼.
        """
        g, power, xi = self.geometry, self._power, np.linspace(0.0, 1.0, count)
        bore = g.inner_diameter + (g.diameter - g.inner_diameter) * xi
        # (dᵖ − bᵖ)/(1 − ξ), divided out so that it holds at the tip too.
        terms = sum(g.diameter**i * bore ** (power - 1 - i) for i in range(power))
        return xi, self._outer(xi * (g.diameter - g.inner_diameter) * terms), bore

    def plain_shaft_sleeve(self, count: int) -> tuple[Array, Array, Array]:
        """The same for a shaft left as it is: R/r = (1 − ξ)^(−¼), level over the last stretch."""
        g = self.geometry
        softness = self._spring * g.overlap**2 / self._stiffnesses[0]
        cap = min(_LONGEST_CAP, math.sqrt(2 * _CAP_EXCESS / softness))
        xi = 1 - np.linspace(1.0, math.sqrt(cap), count - 1) ** 2
        outer = self._outer(
            xi / (1 - xi) * (g.diameter**self._power - g.inner_diameter**self._power)
        )
        return np.r_[xi, 1.0], np.r_[outer, outer[-1]], np.full(count, g.inner_diameter)

    def compliance(self, count: int) -> tuple[Array, Array]:
        """ξ, and g/G over its least value: 1 + (λL)² (ξ − ξ₀)²/2, with ξ₀ = S₂/(S₁ + S₂)."""
        centre = self._centre
        before = min(max(round(centre * (count - 1)), 1), count - 2)
        xi = np.r_[np.linspace(0, centre, before + 1), np.linspace(centre, 1, count - before)[1:]]
        return xi, 1 + (self._lambda_l * (xi - centre)) ** 2 / 2

    def two_adhesives(self) -> tuple[float, float, float]:
        """The ξ between which the stiff adhesive lies, and the soft one's share of its modulus."""
        centre, nodes = self._centre, np.linspace(0.0, 1.0, 121)
        farthest = max(centre, 1 - centre)
        first, second = self._stiffnesses
        spring = self._spring * self.geometry.overlap**2

        def peak(choice: tuple[float, float]) -> float:
            reach, share = choice[0], math.exp(choice[1])
            steps = np.clip([centre - reach, centre + reach], 0, 1)
            found = shear_lag.variable_transfer(
                np.unique(np.r_[nodes, steps].round(6)),
                lambda xi: spring * np.where(abs(xi - centre) < reach, 1.0, share),
                lambda xi: np.full_like(xi, first),
                lambda xi: np.full_like(xi, second),
            )
            return float(found.flow.max())

        softest = -math.log(1 + (self._lambda_l * farthest) ** 2 / 2)
        low, high = np.array([0.02 * farthest, softest]), np.array([0.98 * farthest, 0.0])
        for _ in range(4):
            best = min(product(*np.linspace(low, high, 9).T.tolist()), key=peak)
            span = (high - low) / 5
            low, high = np.maximum(low, best - span), np.minimum(high, best + span)
        return max(centre - best[0], 0.0), min(centre + best[0], 1.0), math.exp(best[1])

    @property
    def _power(self) -> int:
        return 2 if self.mode == "force" else 4

    @property
    def _moduli(self) -> list[float]:
        named = zip((self.geometry.first, self.geometry.second), ADHERENDS, strict=True)
        if self.mode == "torque":
            return [shear_modulus_of(material, name) for material, name in named]
        return [modulus(material, 0, name) for material, name in named]

    def _outer(self, wall: Array) -> Array:
        """The sleeve as stiff as a shaft whose dᵖ − bᵖ is `wall`."""
        shaft, sleeve = self._moduli
        filled = self.geometry.diameter**self._power + shaft / sleeve * wall
        return np.asarray(filled ** (1 / self._power))

    @property
    def _stiffnesses(self) -> tuple[float, float]:
        """Per circumference, as seen at the bond, so that one spring serves all three loads."""
        g, power = self.geometry, self._power
        shaft, sleeve = (each * g.diameter / (2 * power) for each in self._moduli)
        return (
            shaft * (1 - (g.inner_diameter / g.diameter) ** power),
            sleeve * ((g.outer_diameter / g.diameter) ** power - 1),
        )

    @property
    def _spring(self) -> float:
        return shear_modulus_of(self.geometry.adhesive, "adhesive") / self.geometry.bondline

    @property
    def _lambda_l(self) -> float:
        return shear_lag.decay(self._spring, self._stiffnesses) * self.geometry.overlap

    @property
    def _centre(self) -> float:
        first, second = self._stiffnesses
        return second / (first + second)
