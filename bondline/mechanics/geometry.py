"""One corner of a joint's tolerance bands, and one load on it: plain numbers, hashable.

x runs along the overlap from 0 to L. The first adherend brings the load in at x = 0 and ends at
x = L; the second begins at x = 0 and takes the load out at x = L. Tension is positive.

A material is None where the data has no stiffness for it: mean stresses need none.
"""

import math
from dataclasses import dataclass
from typing import Literal, TypeVar

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.formulas import bond, rubber, sections
from bondline.mechanics.materials import Isotropic, Material

FlatKind = Literal[
    "single_lap",
    "slotted_lap",
    "single_strap",
    "double_lap",
    "double_strap",
    "t_peel",
    "scarf",
    "stepped_lap",
]
ADHERENDS = ("first adherend", "second adherend")
_Stiffness = TypeVar("_Stiffness")


def known(material: _Stiffness | None, owner: str) -> _Stiffness:
    """The material, with all its elastic constants."""
    if material is None or (
        isinstance(material, Isotropic)
        and math.isnan(material.youngs_modulus + material.poissons_ratio)
    ):
        raise OutOfRangeError(f"Give youngs_modulus and poissons_ratio for the {owner}.")
    return material


def shear_modulus_of(material: Isotropic | None, owner: str) -> float:
    if material is None or math.isnan(material.shear_modulus):
        raise OutOfRangeError(
            f"Give shear_modulus, or youngs_modulus and poissons_ratio, for the {owner}."
        )
    return material.shear_modulus


def adhesive_shear_modulus(adhesive: Isotropic | None) -> float:
    """With its working."""
    shear_modulus_of(adhesive, "adhesive")
    assert adhesive
    elastic = adhesive.youngs_modulus, adhesive.poissons_ratio
    return adhesive.measured_shear_modulus or bond.shear_modulus(*elastic)


@dataclass(frozen=True, slots=True)
class Sheet:
    material: Material | None
    thickness: float
    taper_to: float | None = None
    """Thickness at the tip. It falls linearly over the overlap, on the unbonded face."""


@dataclass(frozen=True, slots=True)
class FlatGeometry:
    """Two sheets. In double joints `first` is the whole inner one and `second` one outer one.

    In strap joints `second` is the strap, and `overlap` one of its two bonds along the load. A
    T-peel joint has its legs at x = 0, beyond an unbonded `free_length`.
    """

    kind: FlatKind
    first: Sheet
    second: Sheet
    adhesive: Isotropic | None
    overlap: float
    width: float
    bondline: float
    free_length: float | None = None
    """From the end of the overlap to the support."""
    gap: float | None = None
    """A strap joint's gap, or the width of a slotted lap's slots."""
    restrained: bool = False
    supports: Literal["pinned", "clamped"] | None = None
    width_to: float | None = None
    """Width of the bond and of the first adherend at x = L. The second stays as wide as needed."""
    steps: int = 1
    """Of equal length. On step i from 0, the second sheet has (i + 1)/(n + 1) of its thickness."""
    plastic_moment: float = math.inf
    """Per width, of a double joint's outer sheet where it leaves the overlap."""


@dataclass(frozen=True, slots=True)
class TubularStation:
    """The section at `x`. Between stations, each value varies linearly."""

    x: float
    outer_diameter: float
    bore_diameter: float
    bondline: float
    shear_modulus: float | None = None


@dataclass(frozen=True, slots=True)
class TubularGeometry:
    """A shaft or tube (`first`) in a hub or sleeve (`second`), bonded at `diameter`."""

    first: Isotropic | None
    second: Isotropic | None
    adhesive: Isotropic | None
    diameter: float
    inner_diameter: float
    outer_diameter: float
    overlap: float
    bondline: float
    free_length: float | None = None
    profile: tuple[TubularStation, ...] = ()

    @property
    def rings(self) -> tuple["Ring", "Ring"]:
        """Each member where it carries the whole load."""
        bore = self.profile[0].bore_diameter if self.profile else self.inner_diameter
        outer = self.profile[-1].outer_diameter if self.profile else self.outer_diameter
        return Ring(self.diameter, bore), Ring(outer, self.diameter)


@dataclass(frozen=True, slots=True)
class Rectangle:
    width: float
    height: float

    @property
    def area(self) -> float:
        return sections.rectangle_area(self.width, self.height)

    @property
    def rim(self) -> float:
        return rubber.rectangle_rim(self.width, self.height)

    @property
    def inertia(self) -> float:
        return sections.rectangle_inertia(self.width, self.height)

    @property
    def bending_modulus(self) -> float:
        return sections.rectangle_modulus(self.width, self.height)

    @property
    def torsion_modulus(self) -> float:
        short, long = sorted((self.width, self.height))
        return sections.rectangle_torsion(long, short)

    @property
    def span(self) -> float:
        return math.hypot(self.width, self.height)


@dataclass(frozen=True, slots=True)
class Ring:
    diameter: float
    inner_diameter: float = 0.0

    @property
    def area(self) -> float:
        return sections.ring_area(self.diameter, self.inner_diameter)

    @property
    def rim(self) -> float:
        return rubber.ring_rim(self.diameter, self.inner_diameter)

    @property
    def inertia(self) -> float:
        return sections.ring_inertia(self.diameter, self.inner_diameter)

    @property
    def bending_modulus(self) -> float:
        return sections.ring_modulus(self.diameter, self.inner_diameter)

    @property
    def torsion_modulus(self) -> float:
        return sections.ring_torsion(self.diameter, self.inner_diameter)

    @property
    def span(self) -> float:
        return self.diameter


Section = Rectangle | Ring


@dataclass(frozen=True, slots=True)
class ButtGeometry:
    """Two members bonded face to face. Behind a flange, a member is smaller than the `face`."""

    first: Material | None
    second: Material | None
    adhesive: Isotropic | None
    face: Section
    members: tuple[Section, Section]
    bondline: float
    free_length: float | None = None


Geometry = FlatGeometry | TubularGeometry | ButtGeometry


@dataclass(frozen=True, slots=True)
class Loading:
    """The whole joint's loads, in N and N·mm.

    On a flat joint `moment` is the section moment at x = L, positive where it stretches the first
    adherend's bonded face, and `transverse_force` makes it `moment + transverse_force * L` at
    x = 0. `peel_force` pulls the adherends apart at x = 0, or at x = L if it is negative.
    """

    force: float = 0.0
    transverse_force: float = 0.0
    moment: float = 0.0
    torque: float = 0.0
    peel_force: float = 0.0
    temperature_change: float = 0.0
    lengthwise_force: float = 0.0
    """Along the seam, in the plane of the bond."""

    def times(self, factor: float) -> "Loading":
        """The mechanical loads so many times as large, at the same temperature."""
        return Loading(
            self.force * factor,
            self.transverse_force * factor,
            self.moment * factor,
            self.torque * factor,
            self.peel_force * factor,
            self.temperature_change,
            self.lengthwise_force * factor,
        )

    def heated(self, change: float) -> "Loading":
        loads = self.force, self.transverse_force, self.moment, self.torque, self.peel_force
        return Loading(*loads, change, self.lengthwise_force)

    @property
    def is_mechanical(self) -> bool:
        return self != self.times(0.0)


def has_beam_model(geometry: Geometry, loading: Loading) -> bool:
    """Whether the nonlinear model takes it.

    A butt joint has no beams, and a bent double joint has three. Clamps would take a share of the
    bending that is given as passing through the bond.
    """
    if not isinstance(geometry, FlatGeometry):
        return isinstance(geometry, TubularGeometry)
    is_double = geometry.kind in ("double_lap", "double_strap")
    is_clamped = geometry.supports == "clamped" and geometry.free_length
    return not ((loading.moment or loading.transverse_force) and (is_double or is_clamped))
