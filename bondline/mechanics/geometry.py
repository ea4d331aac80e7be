"""One corner of a joint's tolerance bands, and one load on it: plain numbers, hashable.

x runs along the overlap from 0 to L. The first adherend brings the load in at x = 0 and ends at
x = L; the second begins at x = 0 and takes the load out at x = L. Tension is positive.

A material is None where the data has no stiffness for it: mean stresses need none.
"""

from dataclasses import dataclass
from typing import Literal, TypeVar

from bondline.mechanics.errors import OutOfRangeError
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
_Stiffness = TypeVar("_Stiffness")


def known(material: _Stiffness | None, owner: str) -> _Stiffness:
    if material is None:
        raise OutOfRangeError(f"Give youngs_modulus and poissons_ratio for the {owner}.")
    return material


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
    width_to: float | None = None
    """Width at x = L, where it varies linearly."""
    steps: int = 1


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


@dataclass(frozen=True, slots=True)
class Rectangle:
    width: float
    height: float


@dataclass(frozen=True, slots=True)
class Ring:
    diameter: float
    inner_diameter: float = 0.0


Section = Rectangle | Ring


@dataclass(frozen=True, slots=True)
class ButtGeometry:
    """Two members bonded face to face. A member's section is smaller than `face` behind a flange."""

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
