"""The questions that every joint answers."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import partial
from typing import ClassVar, Generic, NamedTuple, Self, TypeVar

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.formulas import bond, sections, thermal
from bondline.mechanics.formulas.symbols import named
from bondline.mechanics.geometry import (
    ButtGeometry,
    FlatGeometry,
    Loading,
    Ring,
    Section,
    TubularGeometry,
    adhesive_shear_modulus,
    known,
)
from bondline.mechanics.inputs import inputs_of
from bondline.mechanics.joints.memo import Memo, kept
from bondline.mechanics.materials import Isotropic
from bondline.mechanics.stress import Array, BondStress
from bondline.mechanics.worked import Symbol, given

_Geometry = TypeVar("_Geometry", FlatGeometry, TubularGeometry, ButtGeometry)
LONGEST_ARM = 20_000.0
"""The far end of the range of a free length that is left out."""
EDGE_MOMENT = Symbol("m", "N·mm/mm", "moment per width at the overlap's end, by the beam model")
THERMAL_PEEL = Symbol("σ_T", "MPa", "greatest thermal peel, by the sandwich model")
LOCKED_IN = Symbol("σ_L", "MPa", "stress that the temperature locks into the adherend")


@dataclass(frozen=True, slots=True)
class MeanStress:
    shear: float
    tension: float
    area: float


@dataclass(frozen=True, slots=True)
class SectionStress:
    """Stresses in one adherend's most loaded section."""

    adherend: int
    membrane: float
    bending: float = 0.0
    """From applied moments, as a magnitude."""
    shear: float = 0.0

    def von_mises(self, secondary: float = 0.0) -> float:
        return sections.von_mises(self.membrane, self.bending, secondary, self.shear)

    def hinge_stress(self, secondary: float = 0.0) -> float:
        return sections.hinge_stress(self.membrane, self.bending, secondary, self.shear)


def stress_in(section: Section, adherend: int, loading: Loading) -> SectionStress:
    area = section.area
    twist = loading.torque, section.torsion_modulus
    return SectionStress(
        adherend,
        sections.membrane(loading.force, area),
        sections.bending(loading.moment, section.bending_modulus),
        sections.member_shear(loading.transverse_force, area, *twist),
    )


class ThermalStress(NamedTuple):
    shear: float
    rigid_bound: float
    mismatch: float
    """The difference in thermal expansion, per K."""


class JointModel(ABC, Generic[_Geometry]):
    is_tubular: ClassVar[bool] = False
    is_strap: ClassVar[bool] = False
    has_idle_middle: ClassVar[bool] = True
    """Which takes over the load as the ends yield."""
    has_edge_peaks: ClassVar[bool] = True
    """Without them, no crack has a tip to grow from, and only the material's strengths apply."""
    sheds_bending: ClassVar[bool] = False
    """Its secondary bending is a restraint, which a yielding sheet hands over to the bond."""

    def __init__(self, geometry: _Geometry) -> None:
        self.geometry: _Geometry = geometry
        self.memo: Memo = {}
        self.memo_of_adherends: Memo = {}

    def forget(self) -> None:
        for kept_here in self.memo.values():
            if type(kept_here) is type(self) and kept_here is not self:
                kept_here.forget()
        self.memo.clear()

    @kept
    def solved(self, loading: Loading) -> BondStress:
        """`bond_stress`, found once."""
        return self.bond_stress(loading)

    def modelled(self, value: float, symbol: Symbol, loading: Loading) -> float:
        """A result of a numerical model of this joint, whose working lists the model's inputs."""
        return given(value, symbol, partial(inputs_of, self.geometry, loading))

    @abstractmethod
    def mean_stress(self, loading: Loading) -> MeanStress: ...

    def yielding_stresses(self, loading: Loading) -> tuple[float, float]:
        """The shear and the tension that the bond bears once it has yielded all over."""
        mean = self.mean_stress(loading)
        return mean.shear, mean.tension

    @abstractmethod
    def shear_lag(self, loading: Loading) -> BondStress:
        """Shear alone, with no bending."""

    @abstractmethod
    def bond_stress(self, loading: Loading) -> BondStress:
        """Shear and peel by the model that governs closed-form verdicts."""

    @abstractmethod
    def thermal_stress(self, change: float) -> ThermalStress:
        """By shear lag."""

    def thermal_peaks(self, loading: Loading) -> tuple[float, float]:
        """Shear and peel from the temperature change, with the bending that it causes.

        Where nothing better is known, the free edge has as much peel as shear.
        """
        shear = self.thermal_stress(loading.temperature_change).shear
        return shear, shear

    def lengthwise_shear(self, loading: Loading, x: Array | None = None) -> BondStress | None:
        """From a force along the seam, at these points or at its own."""
        return None

    def thermal_shear_beyond_section(self, change: float) -> float:
        """What the width adds to the thermal shear of the section that FE reads."""
        return 0.0

    def thermal_peel_beyond_section(self, change: float) -> float:
        return 0.0

    @abstractmethod
    def thermal_adherend_stress(self, change: float) -> tuple[float, float]:
        """The magnitude of the stress that the mismatch locks into each adherend."""

    @abstractmethod
    def sections(self, loading: Loading) -> list[SectionStress]: ...

    def buckling_load(self) -> float:
        """A lower bound: the weakest section over the whole length, pinned at both ends."""
        span, adhesive = self.span(), self.geometry.adhesive
        stiff = sections.euler_load(min(self.strut_stiffnesses()), span)
        if adhesive is None or math.isnan(adhesive.youngs_modulus):
            return stiff
        hinges = 2 if self.is_strap else 1
        return sections.buckling_on_soft_bond(stiff, hinges, span, self._turning_spring())

    @abstractmethod
    def span(self) -> float:
        """From support to support."""

    @abstractmethod
    def strut_stiffnesses(self) -> tuple[float, float]:
        """Of each adherend, in bending."""

    @abstractmethod
    def _turning_spring(self) -> float: ...

    def pressed_outer_sheet(self, loading: Loading) -> tuple[float, float] | None:
        """Where a moment presses one sheet of a pair: its force, and its own buckling load."""
        return None

    def ring(self, index: int) -> Ring | None:
        """An adherend's section, if it is round."""
        return None

    def greatest_compression(self) -> float:
        """Up to which the models hold."""
        buckling = self.buckling_load()
        return sections.near_buckling(buckling) if self.is_free_lap else buckling

    @property
    def assumptions(self) -> tuple[str, ...]:
        return ()

    @property
    def is_free_lap(self) -> bool:
        """Whether the offset of the force bends it, so that its sheets curve across the width."""
        return False

    @property
    def is_peel_joint(self) -> bool:
        """Whether its load is peel and nothing else."""
        return False

    def secondary_bending(self, loading: Loading) -> tuple[float, float]:
        """Each adherend's bending stress from the offset of the load."""
        return 0.0, 0.0

    def least_release(self, loading: Loading) -> float:
        """A lower bound of the energy release that can be worked out by hand."""
        return 0.0

    def overlap_ratio(self) -> float | None:
        """None where the joint has no overlap that carries shear."""
        return None

    def balanced_ratio(self, yields: tuple[float, float], shear_strength: float) -> float:
        """The overlap ratio at which adherend and bond give way together."""
        raise OutOfRangeError("This joint has no overlap.")

    def bondline_range(self) -> tuple[float, float]:
        return self.geometry.bondline, self.geometry.bondline

    @kept
    def shear_spring(self) -> float:
        """k = G/t_a. Where it varies, the least."""
        modulus = adhesive_shear_modulus(self.geometry.adhesive)
        return bond.shear_spring(modulus, self.geometry.bondline)

    def peel_spring(self) -> float:
        """E_a/t_a."""
        modulus = known(self.geometry.adhesive, "adhesive").youngs_modulus
        return bond.peel_spring(modulus, self.geometry.bondline)

    @property
    @kept
    def springs(self) -> tuple[float, float]:
        """In peel and in shear."""
        return self.peel_spring(), self.shear_spring()

    def with_adhesive(self, adhesive: Isotropic | None) -> Self:
        return self.on_its_adherends(replace(self.geometry, adhesive=adhesive))

    def on_its_adherends(self, geometry: _Geometry) -> Self:
        """For a geometry that changes nothing of what is kept for any adhesive."""
        other = type(self)(geometry)
        other.memo_of_adherends = self.memo_of_adherends
        return other

    def on_springs(self, peel: float, shear: float) -> Self:
        """The same joint, with an adhesive of these stiffnesses."""
        own, bondline = known(self.geometry.adhesive, "adhesive"), self.geometry.bondline
        return self.with_adhesive(
            Isotropic(peel * bondline, own.poissons_ratio, None, shear * bondline)
        )

    def prying_force(self, loading: Loading) -> float:
        """The force per width that pulls the bond open from one edge."""
        return 0.0

    def is_cleaved_by(self, loading: Loading) -> bool:
        """Whether a moment opens the bond from one edge."""
        return False

    def lever(self) -> float:
        """From where a transverse force acts to the far bond's end x = L."""
        return named("free_length", self.geometry.free_length or 0.0)

    def longest_arm(self) -> float:
        return named("free_length", self.geometry.free_length or LONGEST_ARM)

    def _free_length(self) -> float:
        if self.geometry.free_length is None:
            raise OutOfRangeError("A joint in compression can buckle: give free_length.")
        return self.geometry.free_length

    def _thermal_lag(
        self, mismatch: float, change: float, rate: float, length: float, spring: float
    ) -> ThermalStress:
        rigid = spring * mismatch * abs(change) * length / 2
        return ThermalStress(thermal.shear(spring, mismatch, change, rate, length), rigid, mismatch)
