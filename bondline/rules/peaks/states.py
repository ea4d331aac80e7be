"""The stress states that a method judges, alike for the closed form and for FE."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from bondline.mechanics.geometry import Geometry, Loading, TubularGeometry
from bondline.mechanics.stress import Array, BondStress
from bondline.models.results import Analysis
from bondline.rules.analysis import closed_form_beside, from_closed_form, from_fe
from bondline.rules.case import Case

if TYPE_CHECKING:
    from bondline.mechanics.fe.results import Result


@dataclass(slots=True)
class State:
    shear: Array
    """Magnitude at mid-bondline."""
    peel: Array
    """Tension at mid-bondline, or 0."""
    edge_shear: float
    edge_peel: float
    """The peaks that are compared with a coupon's: at mid-bondline, or in FE on the interfaces."""
    loaded: bool = True
    """False for the thermal stress alone."""
    fe: "Result | None" = None
    analyses: Callable[[], list[Analysis]] | None = None
    added_shear: float = 0.0
    """What the stresses above hold and `fe` does not."""

    def with_shear_plus(self, more: float) -> "State":
        shear, edge = self.shear + more, self.edge_shear + more
        return replace(self, shear=shear, edge_shear=edge, added_shear=more)

    def times(self, *, shear: float, peel: float) -> "State":
        if shear == peel == 1:
            return self
        return replace(
            self,
            shear=self.shear * shear,
            peel=self.peel * peel,
            edge_shear=self.edge_shear * shear,
            edge_peel=self.edge_peel * peel,
        )


def state_of(stress: BondStress, analyses: Callable[[], list[Analysis]]) -> State:
    shear = np.abs(stress.shear)
    peel = np.zeros_like(shear) if stress.peel is None else np.maximum(stress.peel, 0.0)
    return State(shear, peel, float(shear.max()), float(peel.max()), analyses=analyses)


def state_of_fe(result: "Result") -> State:
    """The largest shear of any corner counts, not only that of the corner with the most peel."""
    shear, peel = np.abs(result.mid_plane.shear), np.maximum(result.mid_plane.peel, 0.0)
    # Under bending the paths show one bond or side, while the peaks cover them all.
    shear[shear.argmax()], peel[peel.argmax()] = result.peak_shear, result.peak_peel
    edge_shear = max(result.peak_shear, *(corner.shear for corner in result.corners))
    return State(shear, peel, edge_shear, max(result.peak_peel, result.interface_peel), fe=result)


def closed_form_states(case: Case, credited: float, *, thermal: bool) -> list[State]:
    def shown(stress: BondStress) -> State:
        return state_of(stress, lambda: [from_closed_form(case, stress, credited)])

    states = [shown(stress) for stress in case.bond_stresses(credited)]
    return with_thermal(case, states, credited) if thermal else states


def with_thermal(case: Case, states: list[State], credited: float) -> list[State]:
    """Thermal peaks add to the load's wherever those lie, so that no sign can cancel them."""

    def peaks(loading: Loading) -> tuple[float, float]:
        changes = (replace(loading, temperature_change=each) for each in case.temperature_changes)
        shears, peels = zip(*(case.joint.thermal_peaks(c, credited) for c in changes), strict=True)
        return max(shears), max(peels)

    shear, peel = peaks(Loading())
    alone = State(np.array([shear]), np.array([peel]), shear, peel, loaded=False)
    shear, peel = peaks(case.loading)
    return [alone] + [
        State(s.shear + shear, s.peel + peel, s.edge_shear + shear, s.edge_peel + peel)
        for s in states
    ]


def fe_states(case: Case, credited: float, *, thermal: bool) -> list[State]:
    runs = case.study.fe
    assert runs
    geometry = _thinned(case.joint.geometry, credited)

    def solved(loading: Loading) -> State:
        result = runs.solve(geometry, loading)
        return replace(
            state_of_fe(result),
            loaded=loading != Loading(temperature_change=loading.temperature_change),
            analyses=lambda: [from_fe(case, result), *closed_form_beside(case)],
        )

    if not thermal:
        return [solved(loading) for loading in case.loadings]
    return [
        solved(replace(loading, temperature_change=change)).with_shear_plus(
            case.joint.thermal_shear_beyond_section(change, credited)
        )
        for change in case.temperature_changes
        for loading in (Loading(), *case.loadings)
    ]


def _thinned(geometry: Geometry, credited: float) -> Geometry:
    if credited == math.inf:
        return geometry
    thinned = replace(geometry, bondline=min(geometry.bondline, credited))
    if isinstance(thinned, TubularGeometry):
        points = tuple(replace(p, bondline=min(p.bondline, credited)) for p in thinned.profile)
        return replace(thinned, profile=points)
    return thinned
