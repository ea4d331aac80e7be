"""Drucker–Prager parameters from tests that load the adhesive in different ways."""

import math
from collections.abc import Sequence
from statistics import fmean
from typing import Literal

import numpy as np
from pydantic import Field
from scipy import optimize

from bondline.mechanics import criteria
from bondline.models.base import Model
from bondline.models.faults import InputError

TestType = Literal["tension", "compression", "shear", "butt"]
_LEAST_TRIAXIALITY_RANGE = 0.1


class YieldPoint(Model):
    test: str
    p: float
    q: float


class TestMean(YieldPoint):
    n: int
    linear_ratio: float = Field(description="The test's mean over the fitted strength.")
    exponent_ratio: float | None = None


class LinearForm(Model):
    """q − p tan β − d = 0."""

    friction_angle: float
    cohesion: float


class ExponentForm(Model):
    """a q^b − p − p_t = 0."""

    a: float
    b: float
    p_t: float


class YieldFit(Model):
    linear: LinearForm
    exponent: ExponentForm | None = None
    tests: list[TestMean]
    notes: list[str]


def yield_point(test: TestType, stress: float, poissons_ratio: float | None) -> YieldPoint:
    """The state of stress at which a test of this type yields."""
    stress = abs(stress)
    if test == "shear":
        return YieldPoint(test=test, p=0.0, q=math.sqrt(3) * stress)
    if test != "butt":
        return YieldPoint(test=test, p=(-stress if test == "tension" else stress) / 3, q=stress)
    if poissons_ratio is None:
        raise InputError("A butt joint's stress state needs the adhesive's Poisson's ratio.")
    lateral = poissons_ratio / (1 - poissons_ratio) * stress  # The adherends stop all contraction.
    return YieldPoint(test=test, p=-(stress + 2 * lateral) / 3, q=stress - lateral)


def fit(points: Sequence[YieldPoint]) -> YieldFit:
    """Each type of test counts by its mean, since its scatter lies along its own ray from zero."""
    tests: dict[str, list[YieldPoint]] = {}
    for point in points:
        tests.setdefault(point.test, []).append(point)
    p = np.array([fmean(point.p for point in test) for test in tests.values()])
    q = np.array([fmean(point.q for point in test) for test in tests.values()])
    weights = np.sqrt([len(test) for test in tests.values()])
    rays = 1 + int(np.sum(np.diff(np.sort(p / q)) > _LEAST_TRIAXIALITY_RANGE / 2))
    if np.ptp(p / q) < _LEAST_TRIAXIALITY_RANGE:
        raise InputError(
            "Drucker–Prager parameters need two or more types of test that differ in p/q, "
            "such as tension and shear."
        )
    # q/d − p tan β/d = 1 is linear in 1/d and tan β/d.
    rows = weights[:, None] * np.column_stack([q, -p])
    per_q, per_p = np.linalg.lstsq(rows, weights, rcond=None)[0].tolist()
    if per_q <= 0 or per_p < -1e-9 * per_q:
        raise InputError(
            "These tests get stronger with hydrostatic tension, which no Drucker–Prager material "
            "does. Check the types of test, and that p is negative in tension."
        )
    angle = math.degrees(math.atan(max(per_p, 0.0) / per_q))
    linear = LinearForm(friction_angle=angle, cohesion=1 / per_q)
    ratios = q * per_q - p * per_p
    exponent = _exponent_form(p, q, weights, linear, free=rays > 2) if angle > 0.1 else None
    curved = _ratios(p, q, exponent.a, exponent.b, exponent.p_t).tolist() if exponent else None
    notes = []
    if rays <= 2:
        notes.append("Two types of test fit any two parameters, and the exponent is taken as 2.")
    if np.abs(ratios - 1).max() > 0.1:
        notes.append("The linear form misses a type of test by more than 10 %.")
    return YieldFit(
        linear=linear,
        exponent=exponent,
        tests=[
            TestMean(
                test=name,
                n=len(test),
                p=p[index],
                q=q[index],
                linear_ratio=ratios[index],
                exponent_ratio=curved[index] if curved else None,
            )
            for index, (name, test) in enumerate(tests.items())
        ],
        notes=notes,
    )


def _ratios(p: criteria.Array, q: criteria.Array, a: float, b: float, p_t: float) -> criteria.Array:
    return criteria.drucker_prager_exponent(p, q, a=a, b=b, tensile_limit=p_t)


def _exponent_form(
    p: criteria.Array, q: criteria.Array, weights: criteria.Array, start: LinearForm, *, free: bool
) -> ExponentForm | None:
    def form(unknowns: criteria.Array) -> tuple[float, float, float]:
        # q at p = 0 stands in for a, whose size changes by powers of ten with b.
        at_zero, p_t, b = math.exp(unknowns[0]), math.exp(unknowns[1]), unknowns[2] if free else 2.0
        return p_t / at_zero**b, float(b), p_t

    def misses(unknowns: criteria.Array) -> criteria.Array:
        return weights * (_ratios(p, q, *form(unknowns)) - 1)

    apex = start.cohesion / math.tan(math.radians(start.friction_angle))
    guess = np.array([math.log(start.cohesion), math.log(apex / 2), 2.0][: 2 + free])
    reach = np.array([5.0, 8.0])
    low, high = [*(guess[:2] - reach), 1.0], [*(guess[:2] + reach), 10.0]
    found = optimize.least_squares(
        misses,
        guess,
        bounds=(low[: len(guess)], high[: len(guess)]),
    )
    a, b, p_t = form(found.x)
    return ExponentForm(a=a, b=b, p_t=p_t) if found.success else None
