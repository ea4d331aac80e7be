"""What all joints of two sheets share: mean stress, shear lag, thermal mismatch, sheet stress."""

import math
from abc import abstractmethod
from functools import cached_property
from typing import ClassVar

import numpy as np

from bondline.mechanics import shear_lag
from bondline.mechanics.beam_column import euler_load
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.geometry import ADHERENDS, FlatGeometry, Loading, Sheet
from bondline.mechanics.joints.base import (
    BIAXIAL,
    JointModel,
    MeanStress,
    SectionStress,
    ThermalStress,
)
from bondline.mechanics.plate import Plate, expansion, modulus, plate
from bondline.mechanics.sandwich import Layer, Sandwich
from bondline.mechanics.shear_lag import VariableTransfer
from bondline.mechanics.stress import Array, BondStress, stations


class FlatJoint(JointModel[FlatGeometry]):
    bonds: ClassVar[int] = 1
    """How many bonds share the force. With two, half of the first sheet belongs to each."""
    is_strap: ClassVar[bool] = False

    def __init__(self, geometry: FlatGeometry) -> None:
        super().__init__(geometry)
        self._per_kelvin: dict[float, list[ThermalStress]] = {}

    @abstractmethod
    def uniform_stress(self, loading: Loading, credited: float) -> BondStress:
        """The sandwich model for constant sections, free to bend."""

    def mean_stress(self, loading: Loading) -> MeanStress:
        g = self.geometry
        area = self.bonds * g.overlap * float(self.width_at(np.array(g.overlap / 2)))
        opening = abs(loading.transverse_force) + abs(loading.peel_force)
        tension = opening / area + 6 * self.applied_moment(loading) / (area * g.overlap)
        formula = "τ = F/A; σ = V/A + M/W" if tension else "τ = F/A"
        return MeanStress(abs(loading.force) / area, tension, formula, area)

    def shear_lag(self, loading: Loading, credited: float = math.inf) -> BondStress:
        if loading.moment or loading.transverse_force or loading.peel_force:
            raise OutOfRangeError("volkersen takes only an axial force. Use the sandwich model.")
        if self.is_uniform:
            return self._volkersen(loading.force, credited)
        found = self._variable_transfer(credited)
        width = self.width_at((found.nodes[:-1] + found.nodes[1:]) / 2)
        return BondStress("volkersen", found.x, loading.force / self.bonds * found.flow / width)

    def bond_stress(self, loading: Loading, credited: float = math.inf) -> BondStress:
        if self.geometry.restrained:
            # A plate held flat has no peel in this theory, yet the free edge has: in Ehrhardt's
            # restrained laps up to 0.93 times the peak shear.
            lag = self.shear_lag(loading, credited)
            return BondStress("sandwich", lag.x, lag.shear, np.abs(lag.shear), peel_is_bound=True)
        uniform = self.uniform_stress(loading, credited)
        return uniform if self.is_uniform else self._varied(uniform, loading, credited)

    def thermal_stress(self, change: float, credited: float = math.inf) -> ThermalStress:
        """The worse of the overlap's direction and the width's."""
        unit = ThermalStress(*map(max, *self._thermal_directions(credited)))
        return ThermalStress(
            unit.shear * abs(change), unit.rigid_bound * abs(change), unit.mismatch
        )

    def thermal_shear_beyond_section(self, change: float, credited: float) -> float:
        along, across = self._thermal_directions(credited)
        return max(across.shear - along.shear, 0.0) * abs(change)

    def thermal_adherend_stress(self, change: float) -> tuple[float, float]:
        """In the middle of the bond. A free lap curls, which adds bending."""
        g, axial = self.geometry, self.axial_per_bond()
        strain = self.thermal_stress(change).mismatch * abs(change)
        rate = shear_lag.decay(self.shear_spring(math.inf), axial)
        strain *= shear_lag.mismatch_locked(max(g.overlap, self._second_width), rate)
        spacing = sum(layer.arm for layer in self.layers)
        curling = spacing / sum(p.bending for p in self.plates) if self.is_free_lap else 0.0
        force = strain / (1 / axial[0] + 1 / axial[1] + spacing * curling)
        one, two = (
            BIAXIAL * force * (shared / sheet.thickness + curling * stiffness.axial / 2)
            for shared, sheet, stiffness in zip(
                (self.bonds, 1), self.sheets, self.plates, strict=True
            )
        )
        return one, two

    def sections(self, loading: Loading) -> list[SectionStress]:
        g = self.geometry
        widths = g.width, self._second_width
        bending = self.applied_bending(loading)
        found = []
        for index, sheet in enumerate(self.sheets):
            area = widths[index] * sheet.thickness * (self.bonds if index else 1)
            membrane = loading.force / area
            found.append(SectionStress(index, membrane, bending[index]))
        if loading.force and not self.is_uniform:
            found += self._thinned_sections(loading.force)
        return found

    def applied_moment(self, loading: Loading) -> float:
        """The largest that the overlap sees."""
        at_start = loading.moment + loading.transverse_force * self.geometry.overlap
        return max(abs(at_start), abs(loading.moment))

    def applied_bending(self, loading: Loading) -> tuple[float, float]:
        g = self.geometry
        # A transverse force goes on bending the first sheet all the way to its support.
        at_support = self.applied_moment(loading) + abs(loading.transverse_force) * (
            g.free_length or 0
        )
        return (
            6 * at_support / (g.width * g.first.thickness**2),
            6 * abs(loading.moment) / (g.width * g.second.thickness**2),
        )

    def buckling_load(self) -> float:
        if self.geometry.restrained:
            return math.inf
        return euler_load(self._least_bending() * self.geometry.width, self._span())

    def overlap_ratio(self) -> float | None:
        return self.geometry.overlap / self._thinnest

    def balanced_ratio(self, yields: tuple[float, float], shear_strength: float) -> float:
        g = self.geometry
        weaker = min(yields[0] * g.first.thickness / self.bonds, yields[1] * g.second.thickness)
        return weaker / shear_strength / self._thinnest

    def prying_force(self, loading: Loading) -> float:
        g = self.geometry
        pried = abs(loading.peel_force) + (abs(loading.transverse_force) if self.bonds == 1 else 0)
        narrowest = g.width if g.width_to is None else min(g.width, g.width_to)
        if pried and not narrowest:
            raise OutOfRangeError("A bond that ends in a point cannot be pried. Give it a width.")
        return pried and pried / narrowest

    def is_cleaved_by(self, loading: Loading) -> bool:
        return self.applied_moment(loading) > 0

    def lever(self) -> float:
        g = self.geometry
        return super().lever() + (g.overlap + (g.gap or 0) if self.is_strap else 0)

    @property
    def sheets(self) -> tuple[Sheet, Sheet]:
        return self.geometry.first, self.geometry.second

    @cached_property
    def plates(self) -> tuple[Plate, Plate]:
        one, two = (plate(s.material, s.thickness, name) for s, name in self._named_sheets)
        return one, two

    @property
    def is_uniform(self) -> bool:
        g = self.geometry
        return g.first.taper_to is None and g.second.taper_to is None and g.width_to is None

    @cached_property
    def layers(self) -> tuple[Layer, Layer]:
        """As beams, like Goland and Reissner's: the stiffer plate would lower the peaks."""
        half = self.geometry.bondline / 2
        one, two = (Layer(1 / p.axial, 1 / p.bending, p.offset + half) for p in self.plates)
        return one, two

    def sandwich(self, upper: Layer, lower: Layer, credited: float) -> Sandwich:
        springs = self.shear_spring(credited), self.peel_spring(credited)
        return Sandwich(upper, lower, *springs, self.geometry.overlap)

    def width_at(self, x: Array) -> Array:
        g = self.geometry
        return g.width + (0 if g.width_to is None else g.width_to - g.width) * x / g.overlap

    def thickness_at(self, index: int, x: Array) -> Array:
        sheet = self.sheets[index]
        tip = sheet.thickness if sheet.taper_to is None else sheet.taper_to
        from_tip = x if index else self.geometry.overlap - x
        return tip + (sheet.thickness - tip) * from_tip / self.geometry.overlap

    @property
    def _named_sheets(self) -> list[tuple[Sheet, str]]:
        return list(zip(self.sheets, ADHERENDS, strict=True))

    @property
    def _thinnest(self) -> float:
        return min(sheet.thickness for sheet in self.sheets)

    @property
    def _second_width(self) -> float:
        return max(self.geometry.width, self.geometry.width_to or 0)

    def _span(self) -> float:
        g = self.geometry
        return 2 * self._free_length() + (
            2 * g.overlap + (g.gap or 0) if self.is_strap else g.overlap
        )

    def _least_bending(self) -> float:
        return min(self.plates[0].bending, self.bonds * self.plates[1].bending)

    def axial_per_bond(self, direction: int = 0) -> tuple[float, float]:
        """E t of what belongs to one bond."""
        one, two = (
            modulus(s.material, s.thickness, name, direction) * s.thickness
            for s, name in self._named_sheets
        )
        return one / self.bonds, two

    def _thermal_directions(self, credited: float) -> list[ThermalStress]:
        """Per kelvin, along the overlap and across the width."""
        if credited not in self._per_kelvin:
            g, spring = self.geometry, self.shear_spring(credited)
            one, two = (expansion(s.material, s.thickness, name) for s, name in self._named_sheets)
            found = []
            for direction, length in enumerate((g.overlap, self._second_width)):
                mismatch = abs(one[direction] - two[direction])
                rate = shear_lag.decay(spring, self.axial_per_bond(direction))
                shear = spring * shear_lag.mismatch_slip(mismatch, length, rate)
                found.append(ThermalStress(shear, spring * mismatch * length / 2, mismatch))
            self._per_kelvin[credited] = found
        return self._per_kelvin[credited]

    def _volkersen(self, force: float, credited: float, x: Array | None = None) -> BondStress:
        g, spring, axial = self.geometry, self.shear_spring(credited), self.axial_per_bond()
        rate = shear_lag.decay(spring, axial)
        x = stations(g.overlap, rate) if x is None else x
        shear = force / (self.bonds * g.width) * shear_lag.transfer(x, spring, axial)
        return BondStress("volkersen", x, shear, values={"lambda_l": rate * g.overlap})

    def _area_at(self, index: int, x: Array) -> Array:
        """The section that belongs to one bond."""
        width = self._second_width if index else self.width_at(x) / self.bonds
        return self.thickness_at(index, x) * width

    def _variable_transfer(self, credited: float) -> VariableTransfer:
        g, spring = self.geometry, self.shear_spring(credited)
        one, two = (modulus(s.material, s.thickness, name) for s, name in self._named_sheets)
        return shear_lag.variable_transfer(
            shear_lag.fine_nodes(
                g.overlap, shear_lag.decay(spring, self.axial_per_bond()), g.steps
            ),
            lambda x: spring * self.width_at(x),
            lambda x: one * self._area_at(0, x),
            lambda x: two * self._area_at(1, x),
        )

    def _thinned_sections(self, force: float) -> list[SectionStress]:
        g = self.geometry
        try:
            found = self._variable_transfer(math.inf)
            x, second = found.nodes[1:-1], found.carried[1:-1]
        except OutOfRangeError:  # Without stiffnesses, the handbook's uniform shear.
            x = shear_lag.fine_nodes(g.overlap, 0.0, g.steps)[1:-1]
            second = x * self.width_at(x / 2) / (g.overlap * self.width_at(np.array(g.overlap / 2)))
        beside = 1e-10 * g.overlap
        sections = []
        for index, share in enumerate((1 - second, second)):
            # Beside a step, the thinner side counts.
            area = self._area_at(index, x - beside if index else x + beside)
            membrane = force / self.bonds * float((share / area).max())
            sections.append(SectionStress(index, membrane))
        return sections

    def _varied(self, uniform: BondStress, loading: Loading, credited: float) -> BondStress:
        """Shear lag for the real sections, plus what bending adds in the constant ones.

        The peel takes no credit for a taper, and rises where the taper raises the shear.
        """
        is_bent = self.applied_moment(loading) or loading.peel_force
        if self.geometry.width_to is not None and is_bent:
            raise OutOfRangeError("A joint of varying width is modelled for an axial force only.")
        assert uniform.peel is not None
        lag = self.shear_lag(Loading(force=1.0), credited)
        plain = self._volkersen(1.0, credited, lag.x).shear
        shear = np.interp(lag.x, uniform.x, uniform.shear) + loading.force * (lag.shear - plain)
        rise = np.maximum(1.0, lag.shear[[0, -1]] / plain[[0, -1]])
        peel = np.interp(lag.x, uniform.x, uniform.peel) * np.interp(lag.x, lag.x[[0, -1]], rise)
        return BondStress("sandwich", lag.x, shear, peel, uniform.values, peel_is_bound=True)
