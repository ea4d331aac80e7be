"""Moments in a strip whose neutral axis jumps, under an axial force that bends it straighter.

Within a segment M″ = (P/D) M. At a junction the shear force Q = M′ is continuous and M jumps by
P times the jump of the axis. z points up, and a positive M stretches the lower face.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

_SHORTEST = 1e-3


@dataclass(frozen=True, slots=True)
class Segment:
    length: float
    """Infinite for a support that is far away."""
    flexural: float
    axis: float


@dataclass(frozen=True, slots=True)
class Junction:
    moment_before: float
    moment_after: float
    shear: float


def junctions(load: float, segments: Sequence[Segment], *, mirrored: bool) -> list[Junction]:
    """The strip is pinned at both ends or, if `mirrored`, symmetric about its far end."""
    if load == 0:
        return [Junction(0.0, 0.0, 0.0)] * (len(segments) - 1)
    near, far = (list(side) for side in zip(*(_slopes(load, s) for s in segments), strict=True))
    if mirrored:
        near[-1] -= far[-1] ** 2 / near[-1]
    jumps = [load * (after.axis - before.axis) for before, after in pairwise(segments)]

    # The unknowns are the moments just before the junctions; each row balances Q at one.
    count = len(jumps)
    matrix, right = np.zeros((count, count)), np.zeros(count)
    for row in range(count):
        matrix[row, row] = near[row] + near[row + 1]
        right[row] = -near[row + 1] * jumps[row]
        if row:
            matrix[row, row - 1] = matrix[row - 1, row] = -far[row]
            right[row] += far[row] * jumps[row - 1]
    found = []
    behind = 0.0
    for row, moment in enumerate(np.linalg.solve(matrix, right).tolist()):
        found.append(Junction(moment, moment + jumps[row], near[row] * moment - far[row] * behind))
        behind = moment + jumps[row]
    return found


def euler_load(flexural: float, length: float) -> float:
    """Of a strut pinned at both ends."""
    return math.pi**2 * flexural / length**2


def _slopes(load: float, segment: Segment) -> tuple[float, float]:
    """Q at one end is `near` times the moment there, less `far` times that at the other end."""
    rate = math.sqrt(abs(load) / segment.flexural)
    span = rate * max(segment.length, _SHORTEST)
    if load < 0:
        return rate / math.tan(span), rate / math.sin(span)
    return rate / math.tanh(span), 2 * rate * math.exp(-span) / -math.expm1(-2 * span)
