"""Two members bonded face to face, stiff enough to keep the faces plane."""

from dataclasses import replace

import numpy as np

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.formulas import bond, rubber, sections, thermal
from bondline.mechanics.formulas.symbols import SIDES, named
from bondline.mechanics.geometry import (
    ADHERENDS,
    ButtGeometry,
    Loading,
    Rectangle,
    Ring,
    Section,
    known,
)
from bondline.mechanics.joints.base import (
    JointModel,
    MeanStress,
    SectionStress,
    ThermalStress,
    stress_in,
)
from bondline.mechanics.materials import Material
from bondline.mechanics.plate import expansion, modulus
from bondline.mechanics.stress import BondStress
from bondline.mechanics.worked import Symbol, given

_RIGID, _INCOMPRESSIBLE = 0.42, 0.45
"""Poisson's ratios. From the second on, a pad carries a parabola of tension: twice the mean, and
1.5 times the bending stress."""
_RUBBERY = Symbol("c_ν", "", "from 0 at a Poisson's ratio of 0.42 to 1 at 0.45")
_WIDEST_RIGID_FLANGE = 4.0
"""The face over the wall's section. Our own choice."""


class Butt(JointModel[ButtGeometry]):
    has_edge_peaks = False

    def mean_stress(self, loading: Loading) -> MeanStress:
        face, area = self.geometry.face, self.geometry.face.area
        tension = bond.face_tension(loading.force, area, loading.moment, face.bending_modulus)
        twist = loading.torque, face.torsion_modulus
        return MeanStress(bond.face_shear(loading.transverse_force, area, *twist), tension, area)

    def yielding_stresses(self, loading: Loading) -> tuple[float, float]:
        """It has no end from which yield could spread, so its highest stresses count."""
        stress = stress_in(self._bearing, 0, loading)
        if rubbery := self._rubbery:
            return stress.shear, bond.peak_pad_tension(stress.membrane, stress.bending, rubbery)
        return stress.shear, bond.peak_tension(stress.membrane, stress.bending)

    def shear_lag(self, loading: Loading) -> BondStress:
        raise OutOfRangeError("A butt joint has no shear lag. Use the sandwich model.")

    def bond_stress(self, loading: Loading) -> BondStress:
        """Across the face."""
        bearing = self._bearing
        stress = stress_in(bearing, 0, loading)
        across = np.linspace(-1.0, 1.0, 11)
        height = bearing.height if isinstance(bearing, Rectangle) else bearing.diameter
        peel = max(stress.membrane, 0.0) + stress.bending * across
        peel += self._rubbery * (max(stress.membrane, 0.0) + stress.bending * across / 2)
        shear = np.full_like(across, stress.shear)
        return BondStress("sandwich", (across + 1) * height / 2, shear, peel)

    def thermal_stress(self, change: float) -> ThermalStress:
        return self._thermal_over(self.geometry.face.span, change)

    def thermal_shear_beyond_section(self, change: float) -> float:
        face = self.geometry.face
        if not isinstance(face, Rectangle):
            return 0.0
        section = self._thermal_over(face.height, change)
        return self.thermal_stress(change).shear - section.shear

    def thermal_adherend_stress(self, change: float) -> tuple[float, float]:
        stress = thermal.locked_in_face(self.thermal_stress(change).shear)
        return stress, stress

    def is_cleaved_by(self, loading: Loading) -> bool:
        """A wide flange is pulled at its bore."""
        g = self.geometry
        is_wide = g.face.area > _WIDEST_RIGID_FLANGE * min(part.area for part in g.members)
        return is_wide and bool(loading.force > 0 or loading.moment)

    def sections(self, loading: Loading) -> list[SectionStress]:
        """A transverse force goes on bending the first member, all the way to its support."""
        (first, second), held = self.geometry.members, loading
        if across := loading.transverse_force:
            moment = sections.moment_at_support(loading.moment, across, self.lever())
            held = replace(loading, moment=moment)
        return [stress_in(first, 0, held), stress_in(second, 1, loading)]

    def ring(self, index: int) -> Ring | None:
        member = self.geometry.members[index]
        return member if isinstance(member, Ring) else None

    def span(self) -> float:
        return sections.span(self._free_length(), 0, 0, 0)

    def strut_stiffnesses(self) -> tuple[float, float]:
        one, two = (
            sections.bending_stiffness(self._modulus(index, part.span), part.inertia)
            for index, part in enumerate(self.geometry.members)
        )
        return one, two

    def _turning_spring(self) -> float:
        g, face = self.geometry, self._bearing
        poissons = min(known(g.adhesive, "adhesive").poissons_ratio, 0.499)
        shape = rubber.shape_factor(face.area, face.rim, g.bondline)
        gain = rubber.confinement(shape, named("adhesive_poissons_ratio", poissons))
        return sections.face_turning(self.peel_spring(), gain, face.inertia)

    def deep_bar(self, index: int) -> Rectangle | None:
        """A member's section, if a moment bends it about its strong axis."""
        member = self.geometry.members[index]
        return member if isinstance(member, Rectangle) and member.height > member.width else None

    def tipping_stress(self, index: int) -> float | None:
        if (bar := self.deep_bar(index)) is None:
            return None
        material, owner = self._named_materials[index]
        in_shear = named("sheet_shear_modulus", modulus(material, bar.span, owner, 2))
        moduli, span = (
            (self._modulus(index, bar.span), in_shear),
            sections.span(self.longest_arm(), 0, 0, 0),
        )
        return sections.tipping_stress(bar.width, bar.height, *moduli, span)

    def _thermal_over(self, span: float, change: float) -> ThermalStress:
        """Shear lag from the centre outwards."""
        spring, span = self.shear_spring(), named("face_span", span)
        one, two = (expansion(material, span, name) for material, name in self._named_materials)
        mismatch = max(thermal.mismatch(a, b) for a in one for b in two)
        compliance = thermal.face_compliance(span, self._modulus(0, span), self._modulus(1, span))
        return self._thermal_lag(mismatch, change, thermal.decay(spring, compliance), span, spring)

    def _modulus(self, index: int, depth: float) -> float:
        material, owner = self._named_materials[index]
        return named(f"{SIDES[index]}_modulus", modulus(material, depth, owner))

    @property
    def _bearing(self) -> Section:
        """A flange's overhang bends away, so only the wall's section counts."""
        return min(self.geometry.face, *self.geometry.members, key=lambda part: part.area)

    @property
    def _rubbery(self) -> float:
        adhesive = self.geometry.adhesive
        if not (adhesive and adhesive.poissons_ratio > _RIGID):
            return 0.0
        share = (adhesive.poissons_ratio - _RIGID) / (_INCOMPRESSIBLE - _RIGID)
        return 1 if share >= 1 else given(share, _RUBBERY)

    @property
    def _named_materials(self) -> list[tuple[Material | None, str]]:
        return list(zip((self.geometry.first, self.geometry.second), ADHERENDS, strict=True))
