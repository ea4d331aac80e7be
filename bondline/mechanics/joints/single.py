"""Joints with one bond in the load path, which the offset of the load bends."""

import math
from abc import abstractmethod
from functools import lru_cache

import numpy as np

from bondline.mechanics import sandwich
from bondline.mechanics.beam_column import Junction, Segment, junctions
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.formulas import bond, energy, sections
from bondline.mechanics.formulas.symbols import named
from bondline.mechanics.geometry import Loading
from bondline.mechanics.joints.base import EDGE_MOMENT, THERMAL_PEEL, MeanStress, SectionStress
from bondline.mechanics.joints.flat import FlatJoint
from bondline.mechanics.joints.memo import kept_for_any_adhesive
from bondline.mechanics.sandwich import End, Forces, Layers, Sandwich
from bondline.mechanics.stress import BondStress
from bondline.mechanics.worked import Symbol

_PIECES_OF_A_TAPER = 16
_CURLING = Symbol("τ_Tc", "MPa", "thermal shear from curling, by the sandwich model")
NEAR_BUCKLING = "The joint is close to buckling. Use thicker adherends, or a shorter span."


class OffsetJoint(FlatJoint):
    @abstractmethod
    def overlap_ends(self, load: float) -> list[Junction]:
        """The beam-column solution at x = 0 and x = L, for a force per width."""

    def uniform_stress(self, loading: Loading, layers: Layers) -> BondStress:
        self._refuse_buckling(loading)
        start, end = self._forces_at_ends(loading)
        x, shear, normal = sandwich.solve(self.sandwich(*layers), start, end)
        values = {"first_edge_moment": start.upper.moment, "second_edge_moment": end.lower.moment}
        return BondStress("sandwich", x, shear, normal, values)

    @kept_for_any_adhesive
    def _forces_at_ends(self, loading: Loading) -> tuple[End, End]:
        g = self.geometry
        load, across = loading.force / g.width, loading.transverse_force / g.width
        moment, peel = loading.moment / g.width, loading.peel_force / g.width
        start, end = self._ends(loading.force)
        start_moment = start.moment_before + moment + across * g.overlap
        opening_start, opening_end = max(peel, 0.0), max(-peel, 0.0)
        return End(
            Forces(load, start_moment, start.shear - across + opening_start),
            Forces(shear=-opening_start),
        ), End(
            Forces(shear=-opening_end),
            Forces(load, end.moment_after + moment, end.shear - across + opening_end),
        )

    def thermal_bending(self, loading: Loading, strain: float) -> tuple[float, float]:
        """The overlap curls like a bimetal strip, and clamps or the force bend it back."""
        moment = strain * self._curling_moment(max(loading.force, 0.0) / self.geometry.width)
        shear, peel, own_peel = _unit_thermal_peaks(self.free_section())
        return (
            self.modelled(moment * shear, _CURLING, loading),
            self.modelled(moment * peel + strain * own_peel, THERMAL_PEEL, loading),
        )

    def free_section(self) -> Sandwich:
        return self.sandwich(*self.layers)

    def secondary_bending(self, loading: Loading) -> tuple[float, float]:
        if self.geometry.restrained:
            return 0.0, 0.0
        self._refuse_buckling(loading)
        start, end = self._ends(loading.force)
        moments = start.moment_before, end.moment_after
        one, two = (
            sections.secondary_bending(self.modelled(moment, EDGE_MOMENT, loading), thickness)
            for moment, thickness in zip(moments, self.thicknesses, strict=True)
        )
        return one, two

    @property
    def is_free_lap(self) -> bool:
        return not self.geometry.restrained

    @property
    def assumptions(self) -> tuple[str, ...]:
        if self.geometry.restrained or self.geometry.supports:
            return ()
        return ("No supports are given: clamped in FE, and else pinned.",)

    @kept_for_any_adhesive
    def _curling_moment(self, load: float) -> float:
        """At the edge, for a unit mismatch of strain."""
        together = self._together(self.geometry.overlap)
        spacing = self.layers[0].arm + self.layers[1].arm
        one, two = (sheet.axial * sheet.widening for sheet in self.plates)
        curvature = spacing * one * two / (one + two) / together.flexural
        return curvature * self._resistance_to_curling(load)

    def _resistance_to_curling(self, load: float) -> float:
        """The edge moment per free curvature, between clamps and under tension, as a sum."""
        g = self.geometry
        arm = self._arm
        one, two = (sheet.flexural for sheet in self.plates)
        whole = self._together(g.overlap).flexural
        if self.is_strap:
            clamped = g.overlap / (arm / one + g.overlap / whole)
            return min(whole, clamped + g.overlap * math.sqrt(load * one))
        # Between unequal arms the stiffer one takes more than the uniform share.
        clamped = g.overlap / (2 * arm / max(one, two) + g.overlap / whole)
        return min(whole, clamped + g.overlap * math.sqrt(load * min(one, two)))

    def _refuse_buckling(self, loading: Loading) -> None:
        if loading.force < 0 and -loading.force > self.greatest_compression():
            raise OutOfRangeError(NEAR_BUCKLING)

    @kept_for_any_adhesive
    def _ends(self, force: float) -> list[Junction]:
        return self.overlap_ends(force / self.geometry.width)

    def _alone(self, index: int, length: float) -> Segment:
        """A stretch of one sheet, with z from the middle of the bondline."""
        arm = self.layers[index].arm
        return Segment(length, self.plates[index].flexural, -arm if index else arm)

    def _together(self, length: float, shares: tuple[float, float] = (1.0, 1.0)) -> Segment:
        """A stretch of both sheets, bending as one. Each has a share of its thickness."""
        sheets, half = list(zip(self.plates, shares, strict=True)), self.geometry.bondline / 2
        one, two = (sheet.axial * sheet.widening * share for sheet, share in sheets)
        above, below = (half + sheet.offset * share for sheet, share in sheets)
        flexural = sum(sheet.flexural * share**3 for sheet, share in sheets)
        flexural += one * two / (one + two) * (above + below) ** 2
        return Segment(length, flexural, (one * above - two * below) / (one + two))

    @property
    def _overlap(self) -> list[Segment]:
        length = self.geometry.overlap
        if self.is_uniform:
            return [self._together(length)]
        piece = length / _PIECES_OF_A_TAPER
        x = np.linspace(piece / 2, length - piece / 2, _PIECES_OF_A_TAPER)
        one, two = (self.thickness_at(i, x) / self.sheets[i].thickness for i in (0, 1))
        return [self._together(piece, shares) for shares in zip(one, two, strict=True)]

    @property
    def _is_clamped(self) -> bool:
        return self.geometry.supports == "clamped"

    @property
    def _arm(self) -> float:
        return self.geometry.free_length or math.inf


@lru_cache(maxsize=16)
def _unit_thermal_peaks(layers: Sandwich) -> tuple[float, float, float]:
    """Shear and peel for a unit moment at both ends, and peel for a unit mismatch of strain."""
    _, shear, peel = sandwich.solve(
        layers, End(upper=Forces(moment=1.0)), End(lower=Forces(moment=1.0))
    )
    _, _, own_peel = sandwich.solve(layers, End(), End(), 1.0)
    return float(np.abs(shear).max()), float(np.abs(peel).max()), float(np.abs(own_peel).max())


class SingleLap(OffsetJoint):
    def overlap_ends(self, load: float) -> list[Junction]:
        strip = self._alone(0, self._arm), *self._overlap, self._alone(1, self._arm)
        start, *_, end = junctions(load, strip, mirrored=False, clamped=self._is_clamped)
        return [start, end]


class SlottedLap(OffsetJoint):
    """Two sheets bonded all along, with a slot through one of them at each end of the overlap."""

    def overlap_ends(self, load: float) -> list[Junction]:
        slot = self.geometry.gap or 0.0
        arm = self._together(self._arm - slot)
        strip = arm, self._alone(0, slot), *self._overlap, self._alone(1, slot), arm
        _, start, *_, end, _ = junctions(load, strip, mirrored=False, clamped=self._is_clamped)
        return [start, end]

    def _resistance_to_curling(self, load: float) -> float:
        """It is a bimetal strip from end to end, which its supports may hold quite flat."""
        return self._together(0.0).flexural


class SingleStrap(OffsetJoint):
    is_strap = True

    def overlap_ends(self, load: float) -> list[Junction]:
        across = self._alone(1, (self.geometry.gap or 0) / 2)
        half = self._alone(0, self._arm), *self._overlap, across
        start, *_, end = junctions(load, half, mirrored=True, clamped=self._is_clamped)
        return [start, end]


class TPeel(FlatJoint):
    """Two angles pulled apart by their legs, at x = 0."""

    def uniform_stress(self, loading: Loading, layers: Layers) -> BondStress:
        pull = abs(loading.peel_force) / self.geometry.width
        moment = pull * self.lever()
        x, shear, peel = sandwich.solve(
            self.sandwich(*layers),
            End(Forces(0.0, moment, pull), Forces(0.0, -moment, -pull)),
            End(),
        )
        return BondStress("sandwich", x, shear, peel, {"first_edge_moment": moment})

    def mean_stress(self, loading: Loading) -> MeanStress:
        return MeanStress(0.0, 0.0, self.geometry.overlap * self.geometry.width)

    def sections(self, loading: Loading) -> list[SectionStress]:
        pull, width = named("peel_force", abs(loading.peel_force)), self.geometry.width
        return [
            SectionStress(
                index,
                sections.membrane(pull, sections.sheet_area(1, width, thickness)),
                sections.leg_bending(pull, self.lever(), width, thickness),
            )
            for index, thickness in enumerate(self.thicknesses)
        ]

    def least_release(self, loading: Loading) -> float:
        pull, width = abs(loading.peel_force), self.geometry.width
        stiffnesses = self._stiffness(0, 1), self._stiffness(1, 1)
        return energy.lever_release(pull, self.lever(), width, *stiffnesses)

    def overlap_ratio(self) -> float | None:
        return None

    @property
    def is_peel_joint(self) -> bool:
        return True

    def lever(self) -> float:
        return bond.leg_lever(super().lever(), *self.thicknesses)
