"""A shaft in a hub, or a tube in a sleeve."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from bondline.mechanics import sandwich, shear_lag
from bondline.mechanics.beam_column import euler_load
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.geometry import (
    ADHERENDS,
    Loading,
    Ring,
    TubularGeometry,
    known,
    shear_modulus_of,
)
from bondline.mechanics.joints.base import JointModel, MeanStress, SectionStress, ThermalStress
from bondline.mechanics.materials import Isotropic
from bondline.mechanics.plate import expansion, modulus, plate
from bondline.mechanics.sandwich import End, Forces, Layer, Sandwich
from bondline.mechanics.shear_lag import VariableTransfer
from bondline.mechanics.stress import Array, BondStress, stations

Mode = Literal["force", "moment", "torque"]
_MODES: tuple[Mode, ...] = ("force", "moment", "torque")
SHEAR_OVER_TENSILE_YIELD = 0.58
_THIN_BONDLINE = 0.15
"""Of the wall. A profile's walls count from the shaft, which holds for thin bondlines."""
_LEAST_EDGE_MOMENT = 0.25
"""The share of the offset moment that a wall keeps beside a long, twice as thick overlap."""


@dataclass(frozen=True)
class _Walls:
    """The diameters along the overlap."""

    bore: Array
    bond: float
    outer: Array

    def section(self, index: int, mode: Mode) -> Array:
        """A, I or J."""
        outside, inside = (self.outer, self.bond) if index else (self.bond, self.bore)
        if mode == "force":
            return np.asarray(math.pi * (outside**2 - inside**2) / 4)
        return np.asarray(math.pi * (outside**4 - inside**4) / (32 if mode == "torque" else 64))


class Tubular(JointModel[TubularGeometry]):
    is_tubular = True

    def mean_stress(self, loading: Loading) -> MeanStress:
        g = self.geometry
        along, bent, around = (abs(getattr(loading, m)) / self._grip(m) / g.overlap for m in _MODES)
        formula = "τ = √((F/A + 4M/(A d))² + (2T/(A d))²), A = π d L"
        area = math.pi * g.diameter * g.overlap
        return MeanStress(math.hypot(along + bent, around), 0.0, formula, area)

    def shear_lag(self, loading: Loading, credited: float = math.inf) -> BondStress:
        """The resultant where the moment adds to the force."""
        modes = [mode for mode in _MODES if getattr(loading, mode)] or ["force"]
        rate = max(self._decay(mode, credited) for mode in modes)
        x = stations(self.geometry.overlap, rate)
        parts = dict.fromkeys(_MODES, np.zeros(1))
        for mode in modes:
            if self.geometry.profile:
                found = self._variable_transfer(mode, credited, rate)
                x, flow = found.x, found.flow
            else:
                flow = shear_lag.transfer(x, self._spring(mode, credited), self._roots(mode))
            parts[mode] = abs(getattr(loading, mode)) * flow / self._grip(mode)
        shear = np.hypot(parts["force"] + parts["moment"], parts["torque"])
        return BondStress("volkersen", x, shear, values={"lambda_l": rate * self.geometry.overlap})

    def bond_stress(self, loading: Loading, credited: float = math.inf) -> BondStress:
        return self._bored_out()._stress_in_walls(loading, credited)

    def _stress_in_walls(self, loading: Loading, credited: float) -> BondStress:
        """Torsion has no peel. Force and moment bend the walls as they would a lap's sheets."""
        lag = self.shear_lag(loading, credited)
        g = self.geometry
        shear, peel = lag.shear, np.zeros_like(lag.x)
        if loading.force or loading.moment:
            pull = loading.force / self._grip("force")
            bent = abs(loading.moment) / self._grip("moment")
            x, wall_shear, wall_peel = self._bent_walls(credited)
            unit_peel = np.interp(lag.x, x, wall_peel)
            peel = pull * unit_peel + bent * np.abs(unit_peel)
            if not g.profile:
                twisted = self.shear_lag(Loading(torque=loading.torque), credited)
                along = (abs(pull) + bent) * np.interp(lag.x, x, wall_shear)
                around = np.interp(lag.x, twisted.x, twisted.shear)
                shear = np.maximum(shear, np.hypot(along, around))
        if loading.moment:
            # A short bond also resists the moment by bearing, as if the members were rigid.
            radius = g.diameter / 2
            shear_k, peel_k = self.shear_spring(credited), self.peel_spring(credited)
            tilting = shear_k * radius**2 + (shear_k + peel_k) * g.overlap**2 / 12
            tilt = abs(loading.moment) / (math.pi * radius * g.overlap * tilting)
            peel = peel + peel_k * tilt * np.abs(lag.x - g.overlap / 2)
        return BondStress("sandwich", lag.x, shear, peel, lag.values, peel_is_bound=True)

    def thermal_stress(self, change: float, credited: float = math.inf) -> ThermalStress:
        g = self.geometry
        shaft, hub = (expansion(m, 0, name)[0] for m, name in self._named_materials)
        strain = (hub - shaft) * change
        spring = max(self._springs_along(np.linspace(0, g.overlap, 21), credited).tolist())
        rate = shear_lag.decay(spring * self._grip("force"), self._roots("force"))
        shear = spring * shear_lag.mismatch_slip(abs(strain), g.overlap, rate)
        return ThermalStress(shear, spring * abs(strain) * g.overlap / 2, abs(hub - shaft))

    def thermal_peaks(self, loading: Loading, credited: float) -> tuple[float, float]:
        """A hub that grows away from its shaft pulls on the whole bond."""
        shear, peel = super().thermal_peaks(loading, credited)
        shaft, hub = (expansion(m, 0, name)[0] for m, name in self._named_materials)
        gap = max((hub - shaft) * loading.temperature_change, 0.0) * self.geometry.diameter / 2
        return shear, peel + gap / (1 / self.peel_spring(credited) + self._radial_compliance())

    def sections(self, loading: Loading) -> list[SectionStress]:
        return self._bored_out()._sections(loading)

    def _sections(self, loading: Loading) -> list[SectionStress]:
        x = np.array([0.0, self.geometry.overlap])
        shares = dict.fromkeys(_MODES, np.array([0.0, 1.0]))
        if self.geometry.profile:
            modes = [mode for mode in _MODES if getattr(loading, mode)]
            rate = max((self._decay(mode, math.inf) for mode in modes), default=1.0)
            solved = {mode: self._variable_transfer(mode, math.inf, rate) for mode in modes}
            x = shear_lag.fine_nodes(self.geometry.overlap, rate)
            shares = {m: solved[m].carried if m in solved else np.zeros_like(x) for m in _MODES}
        found = []
        for index, away_from_tip in enumerate((slice(None, -1), slice(1, None))):
            walls = self._walls(x[away_from_tip])
            radius = (walls.outer if index else walls.bond) / 2
            membrane, bending, shear = (
                getattr(loading, mode)
                * (shares[mode] if index else 1 - shares[mode])[away_from_tip]
                / walls.section(index, mode)
                * (1 if mode == "force" else radius)
                for mode in _MODES
            )
            at = np.argmax((np.abs(membrane) + np.abs(bending)) ** 2 + 3 * shear**2)
            stresses = float(membrane[at]), abs(float(bending[at])), abs(float(shear[at]))
            found.append(SectionStress(index, *stresses))
        return found

    def buckling_load(self) -> float:
        length = 2 * self._free_length() + self.geometry.overlap
        return euler_load(min(self._roots("moment")), length)

    def overlap_ratio(self) -> float | None:
        """L/r."""
        return 2 * self.geometry.overlap / self.geometry.diameter

    def balanced_ratio(self, yields: tuple[float, float], shear_strength: float) -> float:
        """L/r = k_s/(4 k_t) for a solid shaft in torsion (Grudziński, Łabuć and Burda 1978)."""
        solid = 1 - (self._rings[0].inner_diameter / self.geometry.diameter) ** 4
        return SHEAR_OVER_TENSILE_YIELD * yields[0] * solid / (4 * shear_strength)

    def bondline_range(self) -> tuple[float, float]:
        thicknesses = [point.bondline for point in self.geometry.profile]
        return (min(thicknesses), max(thicknesses)) if thicknesses else super().bondline_range()

    def shear_spring(self, credited: float) -> float:
        x = np.array([point.x for point in self.geometry.profile] or [0.0])
        return float(self._springs_along(x, credited).min())

    @property
    def assumptions(self) -> tuple[str, ...]:
        if any(point.shear_modulus for point in self.geometry.profile):
            return ("The adhesive's strengths hold for every stiffness in the profile.",)
        return ()

    @property
    def _named_materials(self) -> list[tuple[Isotropic | None, str]]:
        return list(zip((self.geometry.first, self.geometry.second), ADHERENDS, strict=True))

    @property
    def _rings(self) -> tuple[Ring, Ring]:
        """Each member where it carries the whole load."""
        g = self.geometry
        bore = g.profile[0].bore_diameter if g.profile else g.inner_diameter
        outer = g.profile[-1].outer_diameter if g.profile else g.outer_diameter
        return Ring(g.diameter, bore), Ring(outer, g.diameter)

    def _bored_out(self) -> "Tubular":
        """The textbook's bondline has no thickness. The real one comes out of the sleeve's wall."""
        g = self.geometry
        wall = (g.outer_diameter - g.diameter) / 2
        if g.profile and g.profile[-1].bondline <= _THIN_BONDLINE * wall:
            return self
        if g.profile or g.bondline >= wall:
            raise OutOfRangeError("The bondline is too thick for this sleeve's wall.")
        return Tubular(replace(g, outer_diameter=g.outer_diameter - 2 * g.bondline))

    def _grip(self, mode: Mode) -> float:
        """The load passed on per length by a shear stress of 1."""
        radius = self.geometry.diameter / 2
        return math.pi * radius * {"force": 2, "moment": radius, "torque": 2 * radius}[mode]

    def _spring(self, mode: Mode, credited: float) -> float:
        return self.shear_spring(credited) * self._spring_scale(mode)

    def _spring_scale(self, mode: Mode) -> float:
        return self._grip(mode) * (1 if mode == "force" else self.geometry.diameter / 2)

    def _moduli(self, mode: Mode) -> list[float]:
        if mode == "torque":
            return [shear_modulus_of(material, name) for material, name in self._named_materials]
        return [modulus(material, 0, name) for material, name in self._named_materials]

    def _roots(self, mode: Mode) -> tuple[float, float]:
        """E A, E I or G J of each member."""
        one, two = (
            stiffness
            * {"force": ring.area, "moment": ring.inertia, "torque": 2 * ring.inertia}[mode]
            for stiffness, ring in zip(self._moduli(mode), self._rings, strict=True)
        )
        return one, two

    def _decay(self, mode: Mode, credited: float) -> float:
        return shear_lag.decay(self._spring(mode, credited), self._roots(mode))

    def _along(self, x: Array, values: list[float], constant: float) -> Array:
        if not self.geometry.profile:
            return np.full_like(x, constant)
        return np.interp(x, [point.x for point in self.geometry.profile], values)

    def _walls(self, x: Array) -> _Walls:
        g = self.geometry
        bore = self._along(x, [point.bore_diameter for point in g.profile], g.inner_diameter)
        outer = self._along(x, [point.outer_diameter for point in g.profile], g.outer_diameter)
        return _Walls(bore, g.diameter, outer)

    def _springs_along(self, x: Array, credited: float) -> Array:
        g = self.geometry
        own = shear_modulus_of(g.adhesive, "adhesive")
        moduli = self._along(x, [point.shear_modulus or own for point in g.profile], own)
        bondline = self._along(x, [point.bondline for point in g.profile], g.bondline)
        return moduli / np.minimum(bondline, credited)

    def _variable_transfer(self, mode: Mode, credited: float, rate: float) -> VariableTransfer:
        one, two = self._moduli(mode)
        return shear_lag.variable_transfer(
            shear_lag.fine_nodes(self.geometry.overlap, rate),
            lambda x: self._springs_along(x, credited) * self._spring_scale(mode),
            lambda x: one * self._walls(x).section(0, mode),
            lambda x: two * self._walls(x).section(1, mode),
        )

    def _bent_walls(self, credited: float) -> tuple[Array, Array, Array]:
        """The walls as a flat sandwich under a unit force per circumference.

        Hoop stiffness, which a flat strip lacks, enters through the edge moment: a rigid overlap
        between two shells on their elastic foundation keeps (1 + s)/(1 + 2s + 2s² + 4s³/3) of the
        offset moment, with s = βc.
        """
        g = self.geometry
        layers, moments = [], []
        for ring, (material, name) in zip(self._rings, self._named_materials, strict=True):
            wall, radius = (ring.diameter - ring.inner_diameter) / 2, g.diameter / 2
            strip = plate(material, wall, name)
            stretch = self._grip("force") / (strip.axial / wall * ring.area)
            if ring.inner_diameter < wall:  # A shaft that is solid, or nearly so, stays straight.
                layers.append(Layer(stretch, 0.0, 0.0))
                moments.append(0.0)
                continue
            layers.append(Layer(stretch, 1 / strip.bending, (wall + g.bondline) / 2))
            s = g.overlap / 2 * (strip.axial / (4 * radius**2 * strip.flexural)) ** 0.25
            share = (1 + s) / (1 + 2 * s + 2 * s * s + 4 * s**3 / 3)
            moments.append(max(share, _LEAST_EDGE_MOMENT) * layers[-1].arm)
        springs = self._springs_along(np.array([0.0, g.overlap]), credited).max()
        walls = Sandwich(
            layers[0], layers[1], float(springs), self.peel_spring(credited), g.overlap
        )
        start, end = End(upper=Forces(1.0, moments[0])), End(lower=Forces(1.0, -moments[1]))
        return sandwich.solve(walls, start, end)

    def _radial_compliance(self) -> float:
        """How far a radial tension of 1 draws both members together (Lamé)."""
        total = 0.0
        for sign, ring, (material, name) in zip(
            (-1, 1), self._rings, self._named_materials, strict=True
        ):
            elastic = known(material, name)
            ratio = (ring.inner_diameter / ring.diameter) ** 2
            hoop = (1 + ratio) / (1 - ratio) + sign * elastic.poissons_ratio
            total += hoop * self.geometry.diameter / 2 / elastic.youngs_modulus
        return total
