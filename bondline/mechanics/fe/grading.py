"""Grid lines that crowd towards the places where stress changes fast."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from bondline.mechanics.fe.arrays import Array
from bondline.mechanics.fe.results import Model
from bondline.mechanics.fe.settings import Settings

_HALF = np.concatenate([[0.0], np.geomspace(1e-7, 0.1, 40), np.linspace(0.12, 0.48, 10)])
_SAMPLES = np.concatenate([_HALF, 1 - _HALF[::-1]])


@dataclass(frozen=True, slots=True)
class Grading:
    """An element at distance s from a focus of size h measures h + `growth` · s."""

    corner: float
    """The size at the corners of the bond."""
    growth: float
    divisions: int
    """The least number of elements along a bond or an arm."""
    refinement: float
    distance: float

    @classmethod
    def choose(cls, model: Model, settings: Settings, bondline: float) -> "Grading":
        corner, growth, divisions = (0.12, 0.32, 12) if model == "fe_2d" else (0.11, 0.45, 10)
        size = corner * min(settings.distance, 0.7 * bondline)
        return cls(size, growth, divisions, settings.refinement, settings.distance)

    def lines(
        self,
        fixed: Iterable[float],
        foci: Mapping[float, float],
        largest: float = math.inf,
        optional: Iterable[float] = (),
    ) -> Array:
        """Lines through each focus and `fixed` value, and the `optional` ones between them."""
        through = np.unique([*fixed, *foci])
        extra = [value for value in optional if through[0] < value < through[-1]]
        through = np.unique([*through, *extra])
        through = through[np.diff(through, prepend=-math.inf) > 1e-3 * self.corner]
        x = through[:-1, None] + np.diff(through)[:, None] * _SAMPLES
        size = np.full(x.shape, largest)
        for focus, smallest in foci.items():
            size = np.minimum(size, smallest + self.growth * np.abs(x - focus))
        steps = np.diff(x) * 2 * self.refinement / (size[:, 1:] + size[:, :-1])
        counted = np.pad(np.cumsum(steps, axis=1), ((0, 0), (1, 0)))
        lines = [through[:1]]
        for samples, count in zip(x, counted, strict=True):
            elements = max(1, math.ceil(count[-1] - 0.35))
            inner = np.arange(1, elements) * count[-1] / elements
            lines += [np.interp(inner, count, samples), samples[-1:]]
        return np.concatenate(lines)


def nearest(lines: Array, value: float) -> int:
    return int(np.abs(lines - value).argmin())


def centres(lines: Array) -> Array:
    return (lines[1:] + lines[:-1]) / 2
