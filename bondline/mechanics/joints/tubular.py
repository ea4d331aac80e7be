"""A shaft in a hub, or a tube in a sleeve."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from bondline.mechanics import shear_lag
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.formulas import bond, sections, thermal
from bondline.mechanics.formulas.symbols import SIDES, named
from bondline.mechanics.geometry import (
    ADHERENDS,
    Loading,
    Ring,
    TubularGeometry,
    shear_modulus_of,
)
from bondline.mechanics.joints import tube_walls
from bondline.mechanics.joints.base import (
    LOCKED_IN,
    THERMAL_PEEL,
    JointModel,
    MeanStress,
    SectionStress,
    ThermalStress,
    stress_in,
)
from bondline.mechanics.materials import Isotropic
from bondline.mechanics.plate import expansion, modulus
from bondline.mechanics.shear_lag import VariableTransfer
from bondline.mechanics.stress import Array, BondStress, stations
from bondline.mechanics.worked import Symbol, given

Mode = Literal["force", "moment", "torque"]
_MODES: tuple[Mode, ...] = ("force", "moment", "torque")
_THERMAL_SHEAR = Symbol("τ_Tmax", "MPa", "greatest thermal shear, by the model of both walls")
_STIFFEST = Symbol("k_τ", "MPa/mm", "stiffness of the bond in shear, at its highest in the profile")
_SOFTEST = Symbol("k_τ", "MPa/mm", "stiffness of the bond in shear, at its lowest in the profile")
_IN_PROFILE = [
    Symbol(text, "MPa", f"{meaning} at the profile's worst place, by shear lag")
    for text, meaning in (("σ_m", "membrane stress"), ("σ_b", "bending"), ("τ_s", "shear"))
]
_THIN_BONDLINE = 0.15
"""Of the wall. A profile's walls count from the shaft, which holds for thin bondlines."""


@dataclass(frozen=True)
class Walls:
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
        area = bond.sleeve_area(g.diameter, g.overlap)
        loads = loading.force, loading.moment, loading.torque
        return MeanStress(bond.sleeve_shear(*loads, g.diameter, area), 0.0, area)

    def shear_lag(self, loading: Loading) -> BondStress:
        """The resultant where the moment adds to the force."""
        modes = [mode for mode in _MODES if getattr(loading, mode)] or ["force"]
        rate = max(self._decay(mode) for mode in modes)
        x = stations(self.geometry.overlap, rate)
        parts = dict.fromkeys(_MODES, np.zeros(1))
        for mode in modes:
            if self.geometry.profile:
                found = self._variable_transfer(mode, rate)
                x, flow = found.x, found.flow
            else:
                flow = shear_lag.transfer(x, self._spring(mode), self._roots(mode))
            parts[mode] = abs(getattr(loading, mode)) * flow / self._grip(mode)
        shear = np.hypot(parts["force"] + parts["moment"], parts["torque"])
        return BondStress("volkersen", x, shear, values={"lambda_l": rate * self.geometry.overlap})

    def bond_stress(self, loading: Loading) -> BondStress:
        """Torsion has no peel. Force and moment bend the walls as they would a lap's sheets."""
        real = self.bored_out()
        lag, g = real.shear_lag(loading), real.geometry
        shear, peel = lag.shear, np.zeros_like(lag.x)
        if loading.force or loading.moment:
            springs, axial = real._springs(), np.zeros_like(lag.x)
            if loading.force:
                axial, peel = (
                    loading.force * each[:, 0] for each in real._in_walls(springs, lag.x)
                )
            if loading.moment:
                pull = abs(loading.moment) * 4 / g.diameter
                bent = (np.abs(each[:, 0]) for each in real._in_walls(springs, lag.x, bent=True))
                axial, peel = np.abs(axial) + pull * next(bent), peel + pull * next(bent)
                peel += tube_walls.bearing(g, *springs, lag.x) * abs(loading.moment)
            if not g.profile:
                twisted = real.shear_lag(Loading(torque=loading.torque))
                shear = np.hypot(axial, np.interp(lag.x, twisted.x, twisted.shear))
        return BondStress("sandwich", lag.x, shear, peel, lag.values, peel_is_bound=bool(g.profile))

    def thermal_stress(self, change: float) -> ThermalStress:
        g = self.geometry
        shaft, hub = (expansion(m, 0, name)[0] for m, name in self._named_materials)
        spring, (one, two) = self._stiffest_shear_spring, self._moduli("force")
        areas = [ring.area for ring in g.rings]
        compliance = thermal.tube_compliance(g.diameter, one, areas[0], two, areas[1])
        rate, length = thermal.decay(spring, compliance), named("overlap", g.overlap)
        return self._thermal_lag(thermal.mismatch(shaft, hub), change, rate, length, spring)

    def thermal_peaks(self, loading: Loading) -> tuple[float, float]:
        """A hub that grows away from its shaft pulls on the whole bond."""
        real, change = self.bored_out(), loading.temperature_change
        x = stations(self.geometry.overlap, self._decay("force"))
        shear, peel = (change * each[:, 1] for each in real._in_walls(real._springs(), x))
        pull = self.thermal_pull(change)
        lagging = self.thermal_stress(change).shear
        return (
            max(self.modelled(float(np.abs(shear).max()), _THERMAL_SHEAR, loading), lagging),
            self.modelled(max(float(peel.max()), pull, 0.0), THERMAL_PEEL, loading),
        )

    def thermal_adherend_stress(self, change: float) -> tuple[float, float]:
        """The hoop stress at the bond (Lamé), or the axial one if that is larger."""
        g, roots = self.geometry, self._roots("force")
        strain = self.thermal_stress(change).mismatch * abs(change)
        force = strain * shear_lag.mismatch_locked(g.overlap, self._decay("force"))
        force /= 1 / roots[0] + 1 / roots[1]
        radial = abs(self.thermal_pull(change))
        one, two = (
            max(
                thermal.BIAXIAL * force / ring.area,
                radial * math.pi * ring.diameter**2 / (2 * ring.area),
            )
            for ring in g.rings
        )
        heated = Loading(temperature_change=change)
        return self.modelled(one, LOCKED_IN, heated), self.modelled(two, LOCKED_IN, heated)

    def sections(self, loading: Loading) -> list[SectionStress]:
        g = self.bored_out().geometry
        if g.profile:
            return self._sections_of_profile(loading)
        loads = Loading(loading.force, moment=loading.moment, torque=loading.torque)
        return [stress_in(ring, index, loads) for index, ring in enumerate(g.rings)]

    def _sections_of_profile(self, loading: Loading) -> list[SectionStress]:
        modes = [mode for mode in _MODES if getattr(loading, mode)]
        rate = max((self._decay(mode) for mode in modes), default=1.0)
        solved = {mode: self._variable_transfer(mode, rate) for mode in modes}
        x = shear_lag.fine_nodes(self.geometry.overlap, rate)
        shares = {m: solved[m].carried if m in solved else np.zeros_like(x) for m in _MODES}
        found = []
        for index, away_from_tip in enumerate((slice(None, -1), slice(1, None))):
            walls = self.walls(x[away_from_tip])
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
            worked = map(self.modelled, stresses, _IN_PROFILE, [loading] * 3)
            found.append(SectionStress(index, *worked))
        return found

    def span(self) -> float:
        return sections.span(self._free_length(), 1, self.geometry.overlap, 0)

    def strut_stiffnesses(self) -> tuple[float, float]:
        inertias = (ring.inertia for ring in self.geometry.rings)
        shaft, hub = map(sections.bending_stiffness, self._moduli("moment"), inertias)
        return shaft, hub

    def _turning_spring(self) -> float:
        g = self.geometry
        return sections.sleeve_turning(self.shear_spring(), g.diameter, g.overlap)

    def ring(self, index: int) -> Ring | None:
        return self.bored_out().geometry.rings[index]

    def overlap_ratio(self) -> float | None:
        return bond.sleeve_ratio(self.geometry.overlap, self.geometry.diameter)

    def balanced_ratio(self, yields: tuple[float, float], shear_strength: float) -> float:
        g = self.geometry
        bore = g.rings[0].inner_diameter
        return bond.balanced_sleeve(yields[0], bore, g.diameter, shear_strength)

    def bondline_range(self) -> tuple[float, float]:
        thicknesses = [point.bondline for point in self.geometry.profile]
        return (min(thicknesses), max(thicknesses)) if thicknesses else super().bondline_range()

    def shear_spring(self) -> float:
        if not self.geometry.profile:
            return super().shear_spring()
        return given(float(self._springs_of_profile.min()), _SOFTEST)

    @property
    def assumptions(self) -> tuple[str, ...]:
        if any(point.shear_modulus for point in self.geometry.profile):
            return ("The adhesive's strengths hold for every stiffness in the profile.",)
        return ()

    @property
    def _named_materials(self) -> list[tuple[Isotropic | None, str]]:
        return list(zip((self.geometry.first, self.geometry.second), ADHERENDS, strict=True))

    def thermal_pull(self, change: float) -> float:
        """The radial stress all over the bond."""
        shaft, hub = (expansion(m, 0, name)[0] for m, name in self._named_materials)
        gap = (hub - shaft) * change * self.geometry.diameter / 2
        return gap * tube_walls.radial_spring(self.geometry, self.peel_spring())

    def bored_out(self) -> "Tubular":
        """The textbook's bondline has no thickness. The real one comes out of the sleeve's wall."""
        g = self.geometry
        wall = (g.outer_diameter - g.diameter) / 2
        if g.profile and g.profile[-1].bondline <= _THIN_BONDLINE * wall:
            return self
        if g.profile or g.bondline >= wall:
            raise OutOfRangeError("The bondline is too thick for this sleeve's wall.")
        return Tubular(
            replace(g, outer_diameter=sections.bored_diameter(g.outer_diameter, g.bondline))
        )

    @property
    def _stiffest_shear_spring(self) -> float:
        if not self.geometry.profile:
            return self.shear_spring()
        return given(float(self._springs_of_profile.max()), _STIFFEST)

    @property
    def _springs_of_profile(self) -> Array:
        return self.springs_along(np.array([point.x for point in self.geometry.profile]))

    def _springs(self) -> tuple[float, float]:
        return self._stiffest_shear_spring, self.peel_spring()

    def _in_walls(
        self, springs: tuple[float, float], x: Array, *, bent: bool = False
    ) -> tuple[Array, Array]:
        return tube_walls.wall_stress(self.geometry, *springs, bent=bent).at(x)

    def _grip(self, mode: Mode) -> float:
        """The load passed on per length by a shear stress of 1."""
        radius = self.geometry.diameter / 2
        return math.pi * radius * {"force": 2, "moment": radius, "torque": 2 * radius}[mode]

    def _spring(self, mode: Mode) -> float:
        return self.shear_spring() * self._spring_scale(mode)

    def _spring_scale(self, mode: Mode) -> float:
        return self._grip(mode) * (1 if mode == "force" else self.geometry.diameter / 2)

    def _moduli(self, mode: Mode) -> list[float]:
        if mode == "torque":
            return [shear_modulus_of(material, name) for material, name in self._named_materials]
        moduli = (modulus(material, 0, name) for material, name in self._named_materials)
        return [named(f"{side}_modulus", own) for side, own in zip(SIDES, moduli, strict=True)]

    def _roots(self, mode: Mode) -> tuple[float, float]:
        """E A, E I or G J of each member."""
        one, two = (
            stiffness
            * {"force": ring.area, "moment": ring.inertia, "torque": 2 * ring.inertia}[mode]
            for stiffness, ring in zip(self._moduli(mode), self.geometry.rings, strict=True)
        )
        return one, two

    def _decay(self, mode: Mode) -> float:
        return shear_lag.decay(self._spring(mode), self._roots(mode))

    def _along(self, x: Array, values: list[float], constant: float) -> Array:
        if not self.geometry.profile:
            return np.full_like(x, constant)
        return np.interp(x, [point.x for point in self.geometry.profile], values)

    def walls(self, x: Array) -> Walls:
        g = self.geometry
        bore = self._along(x, [point.bore_diameter for point in g.profile], g.inner_diameter)
        outer = self._along(x, [point.outer_diameter for point in g.profile], g.outer_diameter)
        return Walls(bore, g.diameter, outer)

    def springs_along(self, x: Array) -> Array:
        g = self.geometry
        own = shear_modulus_of(g.adhesive, "adhesive")
        moduli = self._along(x, [point.shear_modulus or own for point in g.profile], own)
        bondline = self._along(x, [point.bondline for point in g.profile], g.bondline)
        return moduli / bondline

    def _variable_transfer(self, mode: Mode, rate: float) -> VariableTransfer:
        one, two = self._moduli(mode)
        return shear_lag.variable_transfer(
            shear_lag.fine_nodes(self.geometry.overlap, rate),
            lambda x: self.springs_along(x) * self._spring_scale(mode),
            lambda x: one * self.walls(x).section(0, mode),
            lambda x: two * self.walls(x).section(1, mode),
        )
