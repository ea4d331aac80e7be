"""Follows a joint from no load to its peak.

Each step asks for a higher failure ratio and finds the load that gives it. So the steps go on
where the load stops rising, as in a bond that yields, and where the slip does, as beside a sheet
that yields. The peak is the first separation: a crack that might stop again is not counted on.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NoReturn

import numpy as np
from scipy.linalg.lapack import dpbsv

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.geometry import Geometry, Loading
from bondline.mechanics.joints.build import joint_of
from bondline.mechanics.joints.flat import FlatJoint
from bondline.mechanics.joints.tubular import Tubular
from bondline.mechanics.law import UNBREAKABLE, Law, Release, Strengths
from bondline.mechanics.nonlinear.forces import Forces, State
from bondline.mechanics.nonlinear.limits import Limits
from bondline.mechanics.nonlinear.sheets import flat_structure
from bondline.mechanics.nonlinear.structure import Structure
from bondline.mechanics.nonlinear.tubes import tube_structure
from bondline.mechanics.stress import Array, BondStress
from bondline.models.prediction import Mode

GRADE = 0.13
"""Each cell is this much longer than its neighbour towards the bond's end."""
_LEAST_STRIDE = 1e-3
_CLOSE = 2e-3
_NEVER_YIELDS = Law(1e30, 1e30, 1.0, 1.0)
_MOST_AIMS = 8
_MOST_ITERATIONS = 40


@dataclass(frozen=True)
class Peak:
    load_factor: float
    """Times the mechanical loads. It is 0 if the temperature alone breaks the joint."""
    mode: Mode
    is_in_a_sheet: bool
    """An adherend gave way, and not the bond."""
    unloaded_ratio: float
    """The share of failure that the temperature takes alone."""
    opening_share: float
    """Of the energy at the bond's worst point, each mode over its toughness."""
    factors: tuple[float, ...]
    work: tuple[float, ...]
    """At each of the factors, the sum of each given load times its own displacement."""
    stress: BondStress
    """At the peak."""
    nodes: int
    iterations: int

    @property
    def utilisation(self) -> float:
        """The load's share of what the temperature leaves, added to the temperature's."""
        if not self.load_factor:
            return self.unloaded_ratio
        return self.unloaded_ratio + (1 - self.unloaded_ratio) / self.load_factor


@lru_cache(maxsize=256)
def follow(
    geometry: Geometry,
    loading: Loading,
    law: Law,
    strengths: Strengths,
    *,
    grade: float = GRADE,
    steps: int = 4,
) -> Peak:
    """Holds the temperature and raises the loads. Raises OutOfRangeError if it finds no peak."""
    with np.errstate(all="ignore"):
        return _path(geometry, loading, law, strengths, grade).follow(steps)


@lru_cache(maxsize=1024)
def elastic_releases(geometry: Geometry, loading: Loading) -> tuple[Release, ...]:
    """At both ends of the bond under this load, if nothing yields."""
    with np.errstate(all="ignore"):
        path = _path(geometry, loading, _NEVER_YIELDS, UNBREAKABLE, GRADE)
        return path.limits.releases_at_ends(path.loaded())


def _path(
    geometry: Geometry, loading: Loading, law: Law, strengths: Strengths, grade: float
) -> "_Path":
    joint = joint_of(geometry)
    if isinstance(joint, Tubular):
        return _Path(tube_structure(joint, loading, law, strengths, grade), may_buckle=False)
    assert isinstance(joint, FlatJoint)
    if loading.force < 0:
        joint.buckling_load()  # It asks for the free length.
    structure = flat_structure(joint, loading, law, strengths, grade)
    return _Path(structure, may_buckle=loading.force < 0)


class _Path:
    def __init__(self, structure: Structure, *, may_buckle: bool) -> None:
        self.structure, self.may_buckle = structure, may_buckle
        self.forces = Forces(structure)
        self.limits = Limits(self.forces)
        self.load = structure.load.ravel()
        self.iterations, self.least_energy = 0, 0.0

    def loaded(self) -> State:
        found = self._settled(self.forces.at(np.zeros(len(self.load))), 1.0, None)
        return (found or _no_convergence(0.0))[0]

    def follow(self, steps: int) -> Peak:
        state, factor = self.forces.at(np.zeros(len(self.load))), 0.0
        self.least_energy = 1e-6 * state.energy  # Free expansion stores none.
        if self.structure.temperature_change:
            state, _ = self._settled(state, 0.0, None) or _no_convergence(0.0)
        ratio = unloaded = self.limits.highest(state)
        origin, points, stride = self.load @ state.moved, [(0.0, 0.0)], (1 - ratio) / steps
        mode: Mode | None = None
        if 1 - _CLOSE <= ratio <= 1 and self.load.any():
            unloaded = 1 + _CLOSE  # Too little is left for the steps to find the load's share.
        while ratio < 1 - _CLOSE and self.load.any() and not mode:
            target = 1.0 if ratio + stride > 0.97 and stride > 0.03 else min(ratio + stride, 1.0)
            found = self._settled(state, factor, target)
            if found and self._continues(ratio, factor, *found):
                state, factor = found
                ratio, stride = self.limits.highest(state), min(2 * stride, 1 / steps)
                points.append((factor, float(self.load @ state.moved - origin)))
            elif stride > _LEAST_STRIDE:
                stride /= 3
            elif self.may_buckle and factor:
                mode = "buckling"
            else:
                _no_convergence(factor)
        factors, work = zip(*points, strict=True)
        return Peak(
            load_factor=factor,
            mode=mode or self.limits.mode(state),
            is_in_a_sheet=self.limits.of_bond(state) < 1 - 5 * _CLOSE,
            unloaded_ratio=unloaded,
            opening_share=self.limits.opening_share(state),
            factors=factors,
            work=work,
            stress=self._stress(state),
            nodes=len(self.structure.x),
            iterations=self.iterations,
        )

    def _continues(self, ratio: float, factor: float, state: State, new_factor: float) -> bool:
        """A step may pass the point of failure only where the load has stopped rising."""
        reached, rise = self.limits.highest(state), new_factor - factor
        return (
            reached > ratio
            and rise > -1e-3 * factor
            and (reached < 1 + _CLOSE or rise < _CLOSE * factor)
        )

    def _settled(
        self, state: State, factor: float, target: float | None
    ) -> tuple[State, float] | None:
        """Newton's method, with the load free to change.

        It aims at the target first. If that does not settle, it keeps the displacement that it has
        reached, which leaves a convex problem.
        """
        load, only_heats = self.load[self.forces.free], not factor and target is None
        for iteration in range(_MOST_ITERATIONS):
            self.iterations += 1
            loads = np.column_stack([factor * load - state.forces, load])
            solved = self._solved(state, loads, is_pressed=self.may_buckle and not only_heats)
            if solved is None:
                return None
            correction, per_load = solved
            unbalanced = float((factor * load - state.forces) @ correction[self.forces.free])
            aims = target is not None and iteration < _MOST_AIMS
            is_there = (
                not aims or abs(self.limits.highest(state) - (target or 0)) < _LEAST_STRIDE / 2
            )
            if is_there and unbalanced <= 1e-7 * (state.energy + self.least_energy):
                return state, factor
            added = 0.0
            if target is not None and aims:
                outlook = self.limits.outlook(state, correction, per_load, target)
                added = max(_upper_root(outlook, 0.1 * factor or 1.0), -factor / 2)
            elif target is not None:
                added = -float(self.load @ correction / (self.load @ per_load))
            factor += added
            state = self._descended(state, correction + added * per_load, factor)
        return None

    def _solved(self, state: State, loads: Array, *, is_pressed: bool) -> Array | None:
        """Unless it is pressed, a trial state that seems unstable is only a poor trial."""
        for compression_counts in (True,) if is_pressed else (True, False):
            band = self.forces.tangent(state, compression_counts=compression_counts)
            _, found, failed = dpbsv(band, loads, lower=1)
            if not failed and np.isfinite(found).all():
                steps = np.zeros((2, len(self.load)))
                steps[:, self.forces.free] = found.T
                return steps
        return None

    def _descended(self, state: State, step: Array, factor: float) -> State:
        """As much of the step as lowers the potential energy."""
        shortening = self.forces.shortening(step) * ~self.structure.is_held.ravel()
        share, allowed = 1.0, state.energy + 1e-11 * (state.energy + self.least_energy)
        for _ in range(20):
            moved = share * step + share**2 * shortening
            trial = self.forces.at(state.moved + moved)
            if trial.energy - factor * (self.load @ moved) <= allowed:
                break
            share /= 2
        return trial

    def _stress(self, state: State) -> BondStress:
        bond = self.structure.bond
        judged = np.flatnonzero(bond.is_judged)
        nodes, first = np.unique(bond.node[judged], return_index=True)
        peel, slip, sideways = state.bond.stress[judged[first]].T
        return BondStress("nonlinear", self.structure.x[nodes], np.hypot(slip, sideways), peel)


def _upper_root(convex: Callable[[float], float], start: float) -> float:
    """Where it rises through 1, or about its lowest point if it never falls so far."""
    far = start
    while (high := convex(far)) < 1 and far < 1e30:
        far *= 4
    near, far, high, low = far, 2 * far, convex(2 * far), high
    for _ in range(30):
        if not low < high or abs(low - 1) < 1e-6:
            break
        near, far, high = near - (low - 1) * (far - near) / (high - low), near, low
        low = convex(near)
    return near if low <= high else far


def _no_convergence(factor: float) -> NoReturn:
    raise OutOfRangeError(
        f"The nonlinear model found no equilibrium beyond {factor:.3g} times the load. "
        "Use analysis: closed_form or fe_2d."
    )
