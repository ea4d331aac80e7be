"""Pressure p and von Mises stress q along a bond, and how alike two such paths are."""

from collections.abc import Sequence
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field

from bondline.mechanics import fe
from bondline.mechanics.criteria import Array
from bondline.models.base import Model
from bondline.models.faults import InputError

POINTS = 201
Plane = Literal["mid_plane", "interface"]
_Curve = Annotated[tuple[float, ...], Field(min_length=3)]


class StressPath(Model):
    x: _Curve
    p: _Curve
    q: _Curve

    @classmethod
    def of(
        cls, x: Sequence[float] | Array, p: Sequence[float] | Array, q: Sequence[float] | Array
    ) -> Self:
        """From points in any order."""
        if len(set(x)) < 3:
            raise InputError("A path needs three or more points at different positions.")
        if min(q) < 0 or max(q) == 0:
            raise InputError("q is a von Mises stress: never negative, and not zero everywhere.")
        order = np.argsort(x, kind="stable")
        along, pressure, mises = (np.asarray(curve, float)[order] for curve in (x, p, q))
        return cls(x=(along - along[0]).tolist(), p=pressure.tolist(), q=mises.tolist())

    @property
    def length(self) -> float:
        return self.x[-1]

    def between(self, start: float, end: float) -> "StressPath":
        """Resampled to 201 points. It runs backwards if `end` comes before `start`."""
        at = np.linspace(start, end, POINTS)
        p, q = (np.interp(at, self.x, curve).tolist() for curve in (self.p, self.q))
        return StressPath(x=np.abs(at - start).tolist(), p=p, q=q)

    def loaded_end(self, length: float) -> "StressPath":
        """The last `length` at the end where a crack would start, from that end inwards."""
        ends = self.between(0, length), self.between(self.length, self.length - length)
        return max(ends, key=severity)

    @property
    def is_compressed(self) -> bool:
        """By the size of p and not its extent: a lap's quiet middle is slightly compressed."""
        p = np.array(self.between(0, self.length).p)
        return bool(p[p > 0].sum() > 2 * -p[p < 0].sum())


class Distance(Model):
    deviatoric: float = Field(description="d_dev: mean |q/q_max − q/q_max|.")
    hydrostatic: float = Field(description="d_hydro: mean |p/|p_min| − p/|p_min||.")
    triaxiality: float = Field(description="d_pq: mean |p/q − p/q|.")
    total: float


def severity(path: StressPath) -> float:
    """Hydrostatic tension adds to q; compression takes nothing away."""
    return max(q + max(-p, 0.0) for p, q in zip(path.p, path.q, strict=True))


def paths_of(result: fe.Result, plane: Plane) -> list[StressPath]:
    """The interfaces stop short of their corners, where the stress has no limit."""
    if plane == "mid_plane":
        return [StressPath.of(result.mid_plane.x, result.mid_plane.p, result.mid_plane.q)]
    whole = (
        StressPath.of(f.x, f.p, f.q) for f in (result.first_interface, result.second_interface)
    )
    return [_trimmed(path, result.distance) for path in whole]


def _trimmed(path: StressPath, margin: float) -> StressPath:
    at = [margin, *(x for x in path.x if margin < x < path.length - margin), path.length - margin]
    return StressPath.of(at, np.interp(at, path.x, path.p), np.interp(at, path.x, path.q))


def distance(part: StressPath, specimen: StressPath, *, compressed: bool) -> Distance:
    """Ehrhardt's three measures, for two resampled paths.

    A part in compression has no tensile peak to scale by. Its p is compared unscaled, in MPa,
    and stays out of the total.
    """
    (part_p, part_q), (own_p, own_q) = ((np.array(s.p), np.array(s.q)) for s in (part, specimen))
    deviatoric = _gap(_by_peak(part_q), _by_peak(own_q))
    triaxiality = _gap(_triaxiality(part_p, part_q), _triaxiality(own_p, own_q))
    if compressed:
        hydrostatic = _gap(part_p, own_p)
    else:
        hydrostatic = _gap(_by_tension(part_p, part_q), _by_tension(own_p, own_q))
    return Distance(
        deviatoric=deviatoric,
        hydrostatic=hydrostatic,
        triaxiality=triaxiality,
        total=deviatoric + triaxiality + (0.0 if compressed else hydrostatic),
    )


def _gap(one: Array, other: Array) -> float:
    return float(np.abs(one - other).mean())


def _by_peak(q: Array) -> Array:
    return q / (float(q.max()) or 1.0)


def _by_tension(p: Array, q: Array) -> Array:
    # In pure shear p is only noise, which must not be scaled up to look like peel.
    return p / (max(-float(p.min()), 0.01 * float(q.max())) or 1.0)


def _triaxiality(p: Array, q: Array) -> Array:
    # Where the bond is all but unloaded, p/q would be noise over noise.
    return np.asarray(p / np.maximum(q, 0.01 * q.max() or 1.0))
