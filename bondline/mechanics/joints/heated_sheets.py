"""Two bonded sheets that expand differently."""

import math
from operator import truediv
from typing import NamedTuple

import numpy as np

from bondline.mechanics import sandwich, shear_lag
from bondline.mechanics.formulas import thermal
from bondline.mechanics.formulas.symbols import named
from bondline.mechanics.formulas.thermal import BIAXIAL, WIDE
from bondline.mechanics.geometry import Loading
from bondline.mechanics.joints.base import (
    LOCKED_IN,
    THERMAL_PEEL,
    ThermalStress,
)
from bondline.mechanics.joints.memo import kept, kept_for_any_adhesive
from bondline.mechanics.joints.sheets import SheetPair
from bondline.mechanics.plate import expansion
from bondline.mechanics.sandwich import End, Sandwich


class _Direction(NamedTuple):
    mismatch: float
    compliance: float
    length: float


class HeatedSheets(SheetPair):
    def thermal_stress(self, change: float) -> ThermalStress:
        """The worse of the overlap's direction and the width's."""
        spring, directions = self.shear_spring(), self._thermal_directions
        rigid = spring * abs(change) * max(each.mismatch * each.length for each in directions) / 2
        return ThermalStress(max(self._thermal_shears(change)), rigid, self._greatest_mismatch)

    def thermal_peaks(self, loading: Loading) -> tuple[float, float]:
        change, bent, peel = loading.temperature_change, 0.0, 0.0
        if not self.geometry.restrained:
            bent, peel = self.thermal_bending(loading, WIDE * self._greatest_mismatch * abs(change))
        if (at_an_edge := max(self._edge_peels(change))) > peel:
            peel = self.modelled(at_an_edge, THERMAL_PEEL, loading)
        return thermal.peak_shear(*self._thermal_shears(change), bent), peel

    def thermal_bending(self, loading: Loading, strain: float) -> tuple[float, float]:
        """The shear that bending adds to the shear lag of a mismatch of strain, and the peel.

        Where nothing better is known, the free edge has as much peel as shear.
        """
        return 0.0, thermal.edge_peel(self._thermal_shears(loading.temperature_change)[0])

    def free_section(self) -> Sandwich | None:
        """Across the overlap, where the joint is a sandwich."""
        return None

    def thermal_peel_beyond_section(self, change: float) -> float:
        across, along_seam = self._edge_peels(change)
        # The shear goes with the root of a sheet's thickness, and the peel at most with the whole.
        return max(along_seam - across * self._left_by_thin_ends**2, 0.0)

    def thermal_shear_beyond_section(self, change: float) -> float:
        across, along_seam = self._thermal_shears(change)
        return max(along_seam - WIDE * across * self._left_by_thin_ends, 0.0)

    @property
    def _left_by_thin_ends(self) -> float:
        """The least share of the section's thermal shear. A taper does nothing for the seam."""
        if self.is_uniform:
            return 1.0
        ends, sheets = np.array([0.0, self.geometry.overlap]), list(enumerate(self.sheets))
        shares = [self.thickness_at(index, ends) / sheet.thickness for index, sheet in sheets]
        one, two = self.axial_per_bond(0)
        thinned = shares[0] * shares[1] * (one + two) / (one * shares[0] + two * shares[1])
        return round(math.sqrt(thinned.max()), 9)

    def thermal_adherend_stress(self, change: float) -> tuple[float, float]:
        """In the middle of the bond. A free lap curls, which adds bending."""
        g, axial = self.geometry, self.axial_per_bond(0)
        strain = self._greatest_mismatch * abs(change)
        rate = shear_lag.decay(self.shear_spring(), axial)
        # A panel's edge strains as a strip d/4 deep does, or b/2π deep if the panel is far deeper.
        panel = g.overlap + (g.free_length or 0.0)
        depth = 1 / math.hypot(4 / panel, 2 * math.pi / self.second_width)
        seam = self.second_width * math.sqrt(min(g.overlap / depth, 1.0))
        strain *= shear_lag.mismatch_locked(max(g.overlap, seam), rate)
        spacing = sum(layer.arm for layer in self.layers)
        curling = spacing / sum(p.bending for p in self.plates) if self.is_free_lap else 0.0
        force = strain / (1 / axial[0] + 1 / axial[1] + spacing * curling)
        one, two = (
            BIAXIAL * force * (shared / sheet.thickness + curling * stiffness.axial / 2)
            for shared, sheet, stiffness in zip(
                (self.bonds, 1), self.sheets, self.plates, strict=True
            )
        )
        heated = Loading(temperature_change=change)
        return self.modelled(one, LOCKED_IN, heated), self.modelled(two, LOCKED_IN, heated)

    @property
    @kept_for_any_adhesive
    def _thermal_directions(self) -> tuple[_Direction, _Direction]:
        """Across the overlap, and along the seam."""
        t_1, t_2 = self.thicknesses
        one, two = self._expansions
        compliances = (
            thermal.compliance(self.bonds, e_1, t_1, e_2, t_2)
            for e_1, e_2 in map(self._moduli, (0, 1))
        )
        lengths = named("overlap", self.geometry.overlap), named("width", self.second_width)
        across, along = map(_Direction, map(thermal.mismatch, one, two), compliances, lengths)
        return across, along

    @property
    @kept_for_any_adhesive
    def _expansions(self) -> list[tuple[float, float]]:
        return [expansion(s.material, s.thickness, name) for s, name in self._named_sheets]

    @kept
    def _edge_peels(self, change: float) -> tuple[float, float]:
        """The tension at the overlap's ends and at the seam's, if nothing holds the sheets."""
        if self.geometry.restrained or (section := self.free_section()) is None:
            return 0.0, 0.0
        cuts = section, self._along_the_seam(section)
        across, along = (
            float(sandwich.solve(cut, End(), End(), WIDE * (two - one) * change)[2].max())
            for cut, one, two in zip(cuts, *self._expansions, strict=True)
        )
        return across, along

    def _along_the_seam(self, section: Sandwich) -> Sandwich:
        """The panel behind the overlap helps the sheets to resist stretching, but not bending."""
        g, ratios = self.geometry, map(truediv, self._moduli(0), self._moduli(1))
        depth = thermal.panel_depth(g.overlap, g.free_length or math.inf, self.second_width)
        upper, lower = (
            layer._replace(stretch=layer.stretch * by * g.overlap / depth, bend=layer.bend * by)
            for layer, by in zip((section.upper, section.lower), ratios, strict=True)
        )
        return section._replace(upper=upper, lower=lower, length=self.second_width)

    @kept
    def _thermal_shears(self, change: float) -> tuple[float, float]:
        spring, (across, along) = self.shear_spring(), self._thermal_directions
        free_length = self.geometry.free_length or math.inf
        depth = thermal.panel_depth(across.length, free_length, along.length)
        rate = thermal.decay(spring, across.compliance)
        seam_rate = thermal.seam_decay(spring, along.compliance, across.length, depth)
        return (
            thermal.shear(spring, across.mismatch, change, rate, across.length),
            thermal.seam_shear(spring, along.mismatch, change, seam_rate, along.length),
        )

    @property
    def _greatest_mismatch(self) -> float:
        across, along = self._thermal_directions
        return max(across.mismatch, along.mismatch)
