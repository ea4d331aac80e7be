"""A load case's cycles as factors on its loads, and the peaks that they reach."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from bondline.mechanics.stress import Array
from bondline.models.history import CountedHistory, rainflow_rows
from bondline.models.joint import LOAD_COMPONENTS, LoadCase, Submission
from bondline.models.life import FULLY_REVERSED


class Counted(NamedTuple):
    high: Array
    low: Array
    number: Array


def cycles_of(load: LoadCase) -> Counted:
    if load.history:
        high, low, first, further = _rows(load.history).T
        return Counted(high, low, first + further * ((load.repeats or 1) - 1))
    blocks = [
        (factor, factor * (FULLY_REVERSED if ratio is None else ratio), count)
        for factor, ratio, count in _blocks(load)
    ]
    peak, trough, count = np.array(blocks).T
    return Counted(np.maximum(peak, trough), np.minimum(peak, trough), count)


def _blocks(load: LoadCase) -> list[tuple[float, float | None, float]]:
    if load.kind == "dynamic" and not (load.spectrum or load.history):
        return [(1.0, load.ratio, load.cycles or 1)]
    return [
        (each.factor, load.ratio if each.ratio is None else each.ratio, each.cycles)
        for each in load.spectrum or ()
    ]


@lru_cache(maxsize=128)
def _rows(history: tuple[float, ...] | CountedHistory) -> Array:
    if isinstance(history, CountedHistory):
        return np.array(history.cycles)
    return rainflow_rows(history)


def assumes_reversal(load: LoadCase) -> bool:
    return load.is_mechanical and any(ratio is None for _, ratio, _ in _blocks(load))


def steady_factors(load: LoadCase, ratio: float) -> tuple[float, float]:
    """On a dynamic load: what stays beneath cycles of this ratio, in its own sense and the other.

    Any block may last for years. In a history, a ripple on a brief peak does not, so there it is
    what half of the cycles never fall below.
    """
    if not (load.kind == "dynamic" and load.is_mechanical):
        return 0.0, 0.0
    high, low, number = cycles_of(load)

    def lasting(floors: Array) -> float:
        if load.history and floors.max() > 0 and number.any():
            floors = -np.quantile(-floors, [0.5], weights=number, method="inverted_cdf")
        return max(float(floors.max()), 0.0)

    return lasting((low - ratio * high) / (1 - ratio)), lasting((ratio * low - high) / (1 - ratio))


def steady_share(given: LoadCase, steady: tuple[float, float], peak: LoadCase) -> float:
    """Of a `peak`, which is the given load times a factor. Only a force has a sense."""
    if not any(steady):
        return 0.0
    key = next(key for key in LOAD_COMPONENTS if getattr(given, key))
    factor: float = getattr(peak, key) / getattr(given, key)
    stays = steady[factor < 0] if given.force else max(steady)
    return min(stays / abs(factor), 1.0) if factor else 0.0


def scaled(load: LoadCase, factor: float) -> LoadCase:
    given = {key: getattr(load, key) for key in LOAD_COMPONENTS}
    return load.model_copy(update={key: size * factor for key, size in given.items() if size})


def peak_factors(submission: Submission, load: LoadCase) -> list[float]:
    """The greatest factor of each sense. Every rule judges the loads at these."""
    if not (load.kind == "dynamic" and load.is_mechanical):
        return [1.0]
    cycles = cycles_of(load)
    high, low = max(float(cycles.high.max()), 0.0), min(float(cycles.low.min()), 0.0)
    if not load.force:  # Every other load is judged in its worst sense.
        return [max(high, -low)]
    if leaves_buckling_open(submission, load):
        stated = [each * end for each, ratio, _ in _blocks(load) for end in (1, ratio or 0)]
        high, low = (high, min(stated)) if load.force > 0 else (max(stated), low)
    return [each for each in (max(high, 0.0), min(low, 0.0)) if each] or [0.0]


def leaves_buckling_open(submission: Submission, load: LoadCase) -> bool:
    """A compression that is only assumed counts only with cycles and a free_length."""
    is_described = load.is_counted and submission.joint.free_length
    return bool(load.force and assumes_reversal(load) and not is_described)
