"""What every method of judging peaks has in common."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import ClassVar

from bondline.rules.case import Case
from bondline.rules.peaks import allowances
from bondline.rules.peaks.states import State, closed_form_states, fe_states
from bondline.rules.specimen import tested_bondline
from bondline.rules.worksheet import Worksheet

THICKEST_OVER_TESTED = 1.5
SHORTEST_IN_PLANE_STRAIN = 5.0


class UnsuitedError(Exception):
    """A method is not meant for this joint or model, which needs no mention."""


@dataclass(frozen=True)
class Ratio:
    """The load over the load at failure, before any factor."""

    value: float
    demand: float
    strength: float
    """What `demand` would be at failure."""
    working: str
    values: dict[str, float | str | bool] = field(default_factory=dict)


class Method(ABC):
    """Making one raises OutOfRangeError if the data or the joint does not allow it."""

    name: ClassVar[str]
    formula: ClassVar[str]
    source: ClassVar[str]

    def __init__(self, case: Case, sheet: Worksheet) -> None:
        self.case = case
        self.sheet = sheet
        self.adhesive = case.study.adhesive
        self.credited = math.inf
        self.peel_allowance = 1.0

    @abstractmethod
    def ratio(self, state: State) -> Ratio: ...

    def states(self, *, thermal: bool) -> list[State]:
        case = self.case
        self.credited = self.credited_bondline()
        if case.joint.has_edge_peaks or case.study.fe or thermal:
            for data in (self.adhesive, *case.study.adherends):
                self.sheet.cite(data.stiffness)
        states_of = fe_states if case.study.fe else closed_form_states
        states = states_of(case, self.credited, thermal=thermal)
        self.peel_allowance = self.peel_factor()
        both = 1.0 if case.study.fe else allowances.on_mid_plane(case.joint)
        factors = {"peel_factor": self.peel_allowance, "tip_factor": both}
        self.sheet.values |= {name: value for name, value in factors.items() if value > 1}
        return [state.times(shear=both, peel=both * self.peel_allowance) for state in states]

    def credited_bondline(self) -> float:
        """Mid-plane stresses fall as a bondline thickens, and so does its real strength."""
        tested = tested_bondline(self.case.study, self.sheet)
        return self._limited_to(tested)

    def peel_factor(self) -> float:
        self._refuse_shorter_than(SHORTEST_IN_PLANE_STRAIN)
        return allowances.on_peel(self.case.joint, self.case.study.submission.analysis)

    def _limited_to(self, tested: float) -> float:
        thickest = self.case.joint.bondline_range()[1]
        self.sheet.values["tested_bondline"] = tested
        if thickest > THICKEST_OVER_TESTED * tested * (1 + 1e-9):
            self.sheet.model_holds = False
            self.sheet.gaps.append(
                f"The bondline of {thickest:g} mm is over {THICKEST_OVER_TESTED:g} times the "
                f"tested {tested:g} mm. Supply strengths for this bondline, or use analysis: fe_2d "
                "with a lap_shear_strength whose coupon is known."
            )
        return tested if thickest > tested else math.inf

    def _refuse_shorter_than(self, thicknesses: float) -> None:
        joint = self.case.joint
        is_misread = joint.is_free_lap and self.case.study.submission.analysis == "fe_2d"
        if is_misread and (joint.overlap_ratio() or math.inf) < thicknesses:
            self.sheet.model_holds = False
            self.sheet.gaps.append(
                f"Plane strain misses the peel of an overlap under {SHORTEST_IN_PLANE_STRAIN:g} "
                "thicknesses. Use analysis: fe_3d."
            )


def ratio_in(value: float, stress: float, unloaded: float, working: str) -> Ratio:
    """A mixed-mode ratio, stated in one stress. With no load, `unloaded` is the strength."""
    return Ratio(value, stress, stress / value if value > 0 and stress > 0 else unloaded, working)
