"""What all joints of two sheets share under load: mean stress, shear lag and sheet stress."""

import math
from abc import abstractmethod
from dataclasses import replace

import numpy as np

from bondline.mechanics import shear_lag
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.formulas import bond, energy, sections
from bondline.mechanics.formulas.symbols import named
from bondline.mechanics.geometry import Loading
from bondline.mechanics.joints.base import (
    MeanStress,
    SectionStress,
)
from bondline.mechanics.joints.heated_sheets import HeatedSheets
from bondline.mechanics.joints.memo import kept_for_any_adhesive
from bondline.mechanics.materials import Laminate
from bondline.mechanics.plate import modulus
from bondline.mechanics.sandwich import Layer, Layers
from bondline.mechanics.shear_lag import VariableTransfer
from bondline.mechanics.stress import Array, BondStress, stations
from bondline.mechanics.worked import Symbol, given

_THINNED = Symbol("σ_m", "MPa", "greatest membrane stress along the overlap, by shear lag")
_THINNED_SHEAR = Symbol("τ_s", "MPa", "greatest shear in the sheet along the overlap, by shear lag")
_IN_BENDING = Symbol("E_b", "MPa", "modulus of the laminate in bending, by laminate theory")


class FlatJoint(HeatedSheets):
    @abstractmethod
    def uniform_stress(self, loading: Loading, layers: Layers) -> BondStress:
        """The sandwich model for constant sections, free to bend."""

    @kept_for_any_adhesive
    def mean_stress(self, loading: Loading) -> MeanStress:
        g = self.geometry
        width = g.width if g.width_to is None else bond.mean_width(g.width, g.width_to)
        area = bond.lap_area(self.bonds, g.overlap, width)
        opening = loading.transverse_force, loading.peel_force, self.applied_moment(loading)
        shear = bond.lap_shear(loading.force, loading.lengthwise_force, area)
        return MeanStress(shear, bond.lap_tension(*opening, area, g.overlap), area)

    def shear_lag(self, loading: Loading) -> BondStress:
        if loading.moment or loading.transverse_force or loading.peel_force:
            raise OutOfRangeError("volkersen takes only an axial force. Use the sandwich model.")
        return self._lag(loading.force)

    def bond_stress(self, loading: Loading) -> BondStress:
        if self.geometry.restrained:
            lag = self.shear_lag(loading)
            return BondStress("sandwich", lag.x, lag.shear, np.zeros_like(lag.x))
        uniform = self.uniform_stress(loading, self.layers)
        return uniform if self.is_uniform else self._varied(uniform, loading)

    def lengthwise_shear(self, loading: Loading, x: Array | None = None) -> BondStress | None:
        """Shear lag across the overlap, with the sheets' shear modulus in place of Young's."""
        if not loading.lengthwise_force:
            return None
        force = abs(loading.lengthwise_force)
        if self.is_uniform:
            return self._volkersen(force, x, direction=2)
        lag = self._lag(force, direction=2)
        return lag if x is None else replace(lag, x=x, shear=np.interp(x, lag.x, lag.shear))

    def sections(self, loading: Loading) -> list[SectionStress]:
        is_thinned = (loading.force or loading.lengthwise_force) and not self.is_uniform
        thinned = self._thinned_sections(loading) if is_thinned else []
        return self._whole_sections(loading) + thinned

    @kept_for_any_adhesive
    def _whole_sections(self, loading: Loading) -> list[SectionStress]:
        g = self.geometry
        widths = g.width, self.second_width
        bending = self.applied_bending(loading)
        found = []
        for index, thickness in enumerate(self.thicknesses):
            area = sections.sheet_area(self.bonds if index else 1, widths[index], thickness)
            membrane = sections.membrane(loading.force, area)
            shear = sections.sheet_shear(loading.lengthwise_force, area)
            found.append(SectionStress(index, membrane, bending[index], shear))
        return found

    def applied_moment(self, loading: Loading) -> float:
        if not loading.transverse_force and loading.moment >= 0:
            return loading.moment
        return bond.greatest_moment(loading.moment, loading.transverse_force, self.geometry.overlap)

    def applied_bending(self, loading: Loading) -> tuple[float, float]:
        g, (one, two) = self.geometry, self.thicknesses
        to_support = self.applied_moment(loading), loading.transverse_force, g.free_length or 0.0
        return (
            sections.sheet_bending(*to_support, g.width, one),
            sections.sheet_bending(loading.moment, 0.0, 0.0, g.width, two),
        )

    def buckling_load(self) -> float:
        return math.inf if self.geometry.restrained else super().buckling_load()

    def least_release(self, loading: Loading) -> float:
        """At an end that the force opens: where it presses, part of the energy does no harm."""
        if loading.force <= 0 or self.applied_moment(loading) or not self.is_uniform:
            return 0.0
        (e_1, e_2), (t_1, t_2) = self._moduli(0), self.thicknesses
        one, two = energy.first_stiffness(e_1, t_1, self.bonds), energy.second_stiffness(e_2, t_2)
        if self.bonds == 1 and (self.is_strap or two < one):
            one, two = two, one
        return energy.strip_release(loading.force, self.bonds, self.geometry.width, one, two)

    def overlap_ratio(self) -> float | None:
        return bond.overlap_ratio(self.geometry.overlap, self._thinnest)

    def balanced_ratio(self, yields: tuple[float, float], shear_strength: float) -> float:
        one, two = self.thicknesses
        sheets = yields[0], one, self.bonds, yields[1], two
        return bond.balanced_lap(*sheets, shear_strength, self._thinnest)

    def prying_force(self, loading: Loading) -> float:
        g = self.geometry
        across = loading.transverse_force if self.bonds == 1 else 0.0
        if not (loading.peel_force or across):
            return 0.0
        narrowest = g.width if g.width_to is None else min(g.width, g.width_to)
        if not narrowest:
            raise OutOfRangeError("A bond that ends in a point cannot be pried. Give it a width.")
        return bond.prying(loading.peel_force, across, narrowest)

    def is_cleaved_by(self, loading: Loading) -> bool:
        return self.applied_moment(loading) > 0

    def lever(self) -> float:
        g = self.geometry
        if self.is_strap:
            return bond.strap_lever(super().lever(), g.overlap, g.gap or 0.0)
        return super().lever()

    def span(self) -> float:
        g = self.geometry
        overlaps, gap = (2, g.gap or 0.0) if self.is_strap else (1, 0.0)
        return sections.span(self._free_length(), overlaps, g.overlap, gap)

    def strut_stiffnesses(self) -> tuple[float, float]:
        return self._stiffness(0, 1), self._stiffness(1, self.bonds)

    def tipping_load(self, index: int, arm: float) -> float:
        """Of a sheet that a force along the seam bends in its plane."""
        if self.is_strap and index:
            plates, gap = self.tipping_load(0, arm), self.geometry.gap or 0.0
            return sections.tipping_at_a_gap(plates, self._prandtl(1, arm), gap, arm)
        return self._prandtl(index, arm)

    def _prandtl(self, index: int, arm: float) -> float:
        sheet, owner = self._named_sheets[index]
        in_shear = named("sheet_shear_modulus", modulus(sheet.material, sheet.thickness, owner, 2))
        sizes = self.bonds if index else 1, self.geometry.width, self.thicknesses[index]
        return sections.tipping_load(*sizes, self._bending_modulus(index), in_shear, arm)

    def _turning_spring(self) -> float:
        g = self.geometry
        width = g.width if g.width_to is None else bond.mean_width(g.width, g.width_to)
        return sections.lap_turning(self.bonds, self.peel_spring(), min(g.width, width), g.overlap)

    def _stiffness(self, index: int, count: int) -> float:
        """In bending, of so many of that sheet."""
        sizes = self.geometry.width, self.thicknesses[index]
        return sections.sheet_stiffness(count, self._bending_modulus(index), *sizes)

    def _bending_modulus(self, index: int) -> float:
        if not isinstance(self.sheets[index].material, Laminate):
            return self._moduli(0)[index]
        return given(12 * self.plates[index].bending / self.thicknesses[index] ** 3, _IN_BENDING)

    def _lag(self, force: float, direction: int = 0) -> BondStress:
        if self.is_uniform:
            return self._volkersen(force, direction=direction)
        found = self._variable_transfer(direction)
        width = self.width_at((found.nodes[:-1] + found.nodes[1:]) / 2)
        return BondStress("volkersen", found.x, force / self.bonds * found.flow / width)

    def _volkersen(self, force: float, x: Array | None = None, direction: int = 0) -> BondStress:
        g, spring, axial = self.geometry, self.shear_spring(), self.axial_per_bond(direction)
        rate = shear_lag.decay(spring, axial)
        x = stations(g.overlap, rate) if x is None else x
        shear = force / (self.bonds * g.width) * shear_lag.transfer(x, spring, axial)
        return BondStress("volkersen", x, shear, values={"lambda_l": rate * g.overlap})

    def _area_at(self, index: int, x: Array) -> Array:
        """The section that belongs to one bond."""
        width = self.second_width if index else self.width_at(x) / self.bonds
        return self.thickness_at(index, x) * width

    def _variable_transfer(self, direction: int = 0) -> VariableTransfer:
        g, spring = self.geometry, self.shear_spring()
        one, two = (
            modulus(s.material, s.thickness, name, direction) for s, name in self._named_sheets
        )
        return shear_lag.variable_transfer(
            shear_lag.fine_nodes(
                g.overlap, shear_lag.decay(spring, self.axial_per_bond(direction)), g.steps
            ),
            lambda x: spring * self.width_at(x),
            lambda x: one * self._area_at(0, x),
            lambda x: two * self._area_at(1, x),
        )

    def _thinned_sections(self, loading: Loading) -> list[SectionStress]:
        """Each with the greatest stress of both kinds, wherever they lie."""
        force, along = loading.force, abs(loading.lengthwise_force)
        loads = Loading(force=force, lengthwise_force=along)
        membranes, shears = self._thinned(force, 0), self._thinned(along, 2)
        return [
            SectionStress(
                index,
                self.modelled(membrane, _THINNED, loads),
                shear=self.modelled(shear, _THINNED_SHEAR, loads),
            )
            for index, (membrane, shear) in enumerate(zip(membranes, shears, strict=True))
        ]

    def _thinned(self, force: float, direction: int) -> list[float]:
        """The greatest force per area in each sheet."""
        g = self.geometry
        if not force:
            return [0.0, 0.0]
        try:
            found = self._variable_transfer(direction)
            x, second = found.nodes[1:-1], found.carried[1:-1]
        except OutOfRangeError:  # Without stiffnesses, the handbook's uniform shear.
            x = shear_lag.fine_nodes(g.overlap, 0.0, g.steps)[1:-1]
            second = x * self.width_at(x / 2) / (g.overlap * self.width_at(np.array(g.overlap / 2)))
        beside = 1e-10 * g.overlap  # Beside a step, the thinner side counts.
        areas = self._area_at(0, x + beside), self._area_at(1, x - beside)
        return [
            force / self.bonds * float((share / area).max())
            for share, area in zip((1 - second, second), areas, strict=True)
        ]

    def _varied(self, uniform: BondStress, loading: Loading) -> BondStress:
        """Shear lag for the real sections, plus what bending adds in the constant ones.

        The peel takes no credit for a taper, and rises where the taper raises the shear. Thinner
        sheets change how the bending at an end divides into shear and peel, so the worse counts.
        """
        is_bent = self.applied_moment(loading) or loading.peel_force
        if self.geometry.width_to is not None and is_bent:
            raise OutOfRangeError("A joint of varying width is modelled for an axial force only.")
        assert uniform.peel is not None
        lag = self.shear_lag(Loading(force=1.0))
        plain = self._volkersen(1.0, lag.x).shear
        shear = np.interp(lag.x, uniform.x, uniform.shear) + loading.force * (lag.shear - plain)
        rise = np.maximum(1.0, lag.shear[[0, -1]] / plain[[0, -1]])
        peel = np.interp(lag.x, uniform.x, uniform.peel) * np.interp(lag.x, lag.x[[0, -1]], rise)
        for end in (0, -1) if any(sheet.taper_to is not None for sheet in self.sheets) else ():
            local = self.uniform_stress(loading, self._layers_near(end, loading))
            assert local.peel is not None
            shear[end] = max(shear[end], local.shear[end], key=abs)
            peel[end] = max(peel[end], local.peel[end])
        return BondStress("sandwich", lag.x, shear, peel, uniform.values, peel_is_bound=True)

    def _layers_near(self, end: int, loading: Loading) -> Layers:
        """As thick as they are one thickness from that end. A peel force finds the tip itself."""
        g, layers = self.geometry, []
        is_pried = loading.peel_force < 0 if end else loading.peel_force > 0
        for index, (sheet, full) in enumerate(zip(self.sheets, self.layers, strict=True)):
            reach = max(sheet.taper_to or 0.0, g.bondline) if is_pried else math.inf
            inside = min(sheet.thickness, reach, g.overlap / 2)
            x = np.array(g.overlap - inside if end else inside)
            share = float(self.thickness_at(index, x)) / sheet.thickness
            arm = g.bondline / 2 + self.plates[index].offset * share
            layers.append(
                Layer(full.stretch / share, full.bend / share**3, arm, full.shear / share)
            )
        return layers[0], layers[1]
