"""Joints with one bond in the load path, which the offset of the load bends."""

import math
from abc import abstractmethod
from functools import lru_cache

import numpy as np

from bondline.mechanics import sandwich
from bondline.mechanics.beam_column import Junction, Segment, junctions
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.geometry import FlatGeometry, Loading
from bondline.mechanics.joints.base import MeanStress, SectionStress
from bondline.mechanics.joints.flat import FlatJoint
from bondline.mechanics.sandwich import End, Forces, Sandwich
from bondline.mechanics.stress import BondStress

_NEAREST_TO_BUCKLING = 0.9


class OffsetJoint(FlatJoint):
    def __init__(self, geometry: FlatGeometry) -> None:
        super().__init__(geometry)
        self._ends: dict[float, list[Junction]] = {}

    @abstractmethod
    def overlap_ends(self, load: float) -> list[Junction]:
        """The beam-column solution at x = 0 and x = L, for a force per width."""

    def uniform_stress(self, loading: Loading, credited: float) -> BondStress:
        g = self.geometry
        load, across = loading.force / g.width, loading.transverse_force / g.width
        moment, peel = loading.moment / g.width, loading.peel_force / g.width
        start, end = self._secondary(loading)
        start_moment = start.moment_before + moment + across * g.overlap
        opening_start, opening_end = max(peel, 0.0), max(-peel, 0.0)
        x, shear, normal = sandwich.solve(
            self._sandwich(credited),
            End(
                Forces(load, start_moment, start.shear - across + opening_start),
                Forces(shear=-opening_start),
            ),
            End(
                Forces(shear=-opening_end),
                Forces(load, end.moment_after + moment, end.shear - across + opening_end),
            ),
        )
        values = {
            "first_edge_moment": start_moment,
            "second_edge_moment": end.moment_after + moment,
        }
        return BondStress("sandwich", x, shear, normal, values)

    def thermal_peaks(self, loading: Loading, credited: float) -> tuple[float, float]:
        """The overlap curls like a bimetal strip, and clamps or the force bend it back."""
        g, change = self.geometry, loading.temperature_change
        if g.restrained:
            return super().thermal_peaks(loading, credited)
        thermal, together = self.thermal_stress(change, credited), self._together(g.overlap)
        one, two = (sheet.axial * sheet.widening for sheet in self.plates)
        strain, spacing = thermal.mismatch * abs(change), self.layers[0].arm + self.layers[1].arm
        curvature = strain * spacing * one * two / (one + two) / together.flexural
        moment = curvature * self._resistance_to_curling(max(loading.force, 0.0) / g.width)
        shear, peel, own_peel = _unit_thermal_peaks(self._sandwich(credited))
        return thermal.shear + moment * shear, moment * peel + strain * own_peel

    def secondary_bending(self, loading: Loading) -> tuple[float, float]:
        g = self.geometry
        if g.restrained:
            return 0.0, 0.0
        start, end = self._secondary(loading)
        return (
            6 * abs(start.moment_before) / g.first.thickness**2,
            6 * abs(end.moment_after) / g.second.thickness**2,
        )

    @property
    def is_free_lap(self) -> bool:
        return not self.geometry.restrained

    @property
    def assumptions(self) -> tuple[str, ...]:
        if self.geometry.restrained:
            return ()
        if self.geometry.free_length is None:
            return ("No free_length is given: the supports are far from the overlap.",)
        if self.geometry.supports is None:
            return ("No supports are given: pinned in closed form, and clamped in FE.",)
        return ()

    def _sandwich(self, credited: float) -> Sandwich:
        return self.sandwich(*self.layers, credited)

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

    def _secondary(self, loading: Loading) -> list[Junction]:
        if loading.force < 0 and -loading.force > _NEAREST_TO_BUCKLING * self.buckling_load():
            raise OutOfRangeError("The joint is close to buckling. Shorten its free_length.")
        if loading.force not in self._ends:
            self._ends[loading.force] = self.overlap_ends(loading.force / self.geometry.width)
        return self._ends[loading.force]

    def _alone(self, index: int, length: float) -> Segment:
        """A stretch of one sheet, with z from the middle of the bondline."""
        arm = self.layers[index].arm
        return Segment(length, self.plates[index].flexural, -arm if index else arm)

    def _together(self, length: float) -> Segment:
        """A stretch of both sheets, bending as one."""
        one, two = (sheet.axial * sheet.widening for sheet in self.plates)
        above, below = self.layers[0].arm, self.layers[1].arm
        flexural = sum(sheet.flexural for sheet in self.plates)
        flexural += one * two / (one + two) * (above + below) ** 2
        return Segment(length, flexural, (one * above - two * below) / (one + two))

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
        overlap = self._together(self.geometry.overlap)
        strip = self._alone(0, self._arm), overlap, self._alone(1, self._arm)
        return junctions(load, strip, mirrored=False, clamped=self._is_clamped)


class SlottedLap(OffsetJoint):
    """Two sheets bonded all along, with a slot through one of them at each end of the overlap."""

    def overlap_ends(self, load: float) -> list[Junction]:
        slot = self.geometry.gap or 0.0
        arm, overlap = self._together(self._arm - slot), self._together(self.geometry.overlap)
        strip = arm, self._alone(0, slot), overlap, self._alone(1, slot), arm
        return junctions(load, strip, mirrored=False, clamped=self._is_clamped)[1:3]

    def _resistance_to_curling(self, load: float) -> float:
        """It is a bimetal strip from end to end, which its supports may hold quite flat."""
        return self._together(0.0).flexural


class SingleStrap(OffsetJoint):
    is_strap = True

    def overlap_ends(self, load: float) -> list[Junction]:
        g = self.geometry
        half = (
            self._alone(0, self._arm),
            self._together(g.overlap),
            self._alone(1, (g.gap or 0) / 2),
        )
        return junctions(load, half, mirrored=True, clamped=self._is_clamped)


class TPeel(FlatJoint):
    """Two angles pulled apart by their legs, at x = 0."""

    def uniform_stress(self, loading: Loading, credited: float) -> BondStress:
        pull = abs(loading.peel_force) / self.geometry.width
        one, two = (pull * lever for lever in self._levers)
        x, shear, peel = sandwich.solve(
            self.sandwich(*self.layers, credited),
            End(Forces(0.0, one, pull), Forces(0.0, -two, -pull)),
            End(),
        )
        return BondStress("sandwich", x, shear, peel, {"first_edge_moment": one})

    def mean_stress(self, loading: Loading) -> MeanStress:
        area = self.geometry.overlap * self.geometry.width
        return MeanStress(0.0, 0.0, "", area)

    def sections(self, loading: Loading) -> list[SectionStress]:
        pull = abs(loading.peel_force) / self.geometry.width
        return [
            SectionStress(index, pull / t, 6 * pull * lever / t**2)
            for index, (t, lever) in enumerate(
                zip((sheet.thickness for sheet in self.sheets), self._levers, strict=True)
            )
        ]

    def overlap_ratio(self) -> float | None:
        return None

    @property
    def is_peel_joint(self) -> bool:
        return True

    @property
    def assumptions(self) -> tuple[str, ...]:
        if self.geometry.free_length is None:
            return ("No free_length is given: the bond reaches right up to the legs.",)
        return ()

    @property
    def _levers(self) -> tuple[float, float]:
        """From the end of the bond to the middle of each leg."""
        g = self.geometry
        unbonded = g.free_length or 0.0
        return unbonded + g.first.thickness / 2, unbonded + g.second.thickness / 2
