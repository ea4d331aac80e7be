"""The sizes and stiffnesses of the two sheets of a flat joint."""

from typing import ClassVar

from bondline.mechanics.formulas.symbols import SIDES, named
from bondline.mechanics.geometry import ADHERENDS, FlatGeometry, Sheet
from bondline.mechanics.joints.base import JointModel
from bondline.mechanics.joints.memo import kept_for_any_adhesive
from bondline.mechanics.materials import Laminate
from bondline.mechanics.plate import Plate, modulus, plate
from bondline.mechanics.sandwich import Layer, Layers, Sandwich
from bondline.mechanics.stress import Array


class SheetPair(JointModel[FlatGeometry]):
    bonds: ClassVar[int] = 1
    """How many bonds share the force. With two, half of the first sheet belongs to each."""

    @property
    def sheets(self) -> tuple[Sheet, Sheet]:
        return self.geometry.first, self.geometry.second

    @property
    @kept_for_any_adhesive
    def thicknesses(self) -> tuple[float, float]:
        one, two = self.sheets
        return named("first_thickness", one.thickness), named("second_thickness", two.thickness)

    @property
    @kept_for_any_adhesive
    def plates(self) -> tuple[Plate, Plate]:
        one, two = (plate(s.material, s.thickness, name) for s, name in self._named_sheets)
        return one, two

    @property
    def is_uniform(self) -> bool:
        g = self.geometry
        return g.first.taper_to is None and g.second.taper_to is None and g.width_to is None

    @property
    @kept_for_any_adhesive
    def layers(self) -> Layers:
        """As beams, like Goland and Reissner's: the stiffer plate would lower the peaks."""
        half = self.geometry.bondline / 2
        one, two = (
            Layer(1 / p.axial, 1 / p.bending, p.offset + half, 1 / p.transverse)
            for p in self.plates
        )
        return one, two

    def sandwich(self, upper: Layer, lower: Layer) -> Sandwich:
        peel, shear = self.springs
        return Sandwich(upper, lower, shear, peel, self.geometry.overlap)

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
        return min(self.thicknesses)

    @property
    def second_width(self) -> float:
        return max(self.geometry.width, self.geometry.width_to or 0)

    @kept_for_any_adhesive
    def _moduli(self, direction: int) -> list[float]:
        found = []
        for side, (sheet, owner) in zip(SIDES, self._named_sheets, strict=True):
            is_across = direction and isinstance(sheet.material, Laminate)
            own = modulus(sheet.material, sheet.thickness, owner, direction)
            found.append(named(f"{side}_seam_modulus" if is_across else f"{side}_modulus", own))
        return found

    @kept_for_any_adhesive
    def axial_per_bond(self, direction: int) -> tuple[float, float]:
        """E t of what belongs to one bond."""
        one, two = (
            modulus(s.material, s.thickness, name, direction) * s.thickness
            for s, name in self._named_sheets
        )
        return one / self.bonds, two
