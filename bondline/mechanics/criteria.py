"""Invariants of a stress state, and how near it is to yield.

A stress is an array whose last axis holds xx, yy, zz, xy, yz, xz. A load ratio is the stress
divided by the multiple of it that just meets the criterion, so 1 means yield and factors apply
to it directly.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bondline.mechanics.errors import OutOfRangeError

Array = NDArray[np.float64]

TENSOR = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])
"""Where each entry of the 3 × 3 tensor stands among the six components."""


def as_tensor(stress: ArrayLike) -> Array:
    return np.asarray(stress, dtype=float)[..., TENSOR]


def pressure(stress: ArrayLike) -> Array:
    """p = −I₁/3, negative in hydrostatic tension."""
    return np.asarray(-np.asarray(stress, dtype=float)[..., :3].mean(axis=-1))


def von_mises(stress: ArrayLike) -> Array:
    """q = √(3 J₂)."""
    components = np.asarray(stress, dtype=float)
    deviator = components[..., :3] + pressure(components)[..., None]
    j2 = (deviator**2).sum(axis=-1) / 2 + (components[..., 3:] ** 2).sum(axis=-1)
    return np.asarray(np.sqrt(3 * j2))


def tresca(stress: ArrayLike) -> Array:
    """The largest shear stress, (σ₁ − σ₃)/2."""
    principal = np.linalg.eigvalsh(as_tensor(stress))
    return np.asarray((principal[..., 2] - principal[..., 0]) / 2)


def drucker_prager_linear(
    p: ArrayLike, q: ArrayLike, *, friction_angle: float, cohesion: float
) -> Array:
    """Load ratio for q − p tan β − d = 0, with β in degrees. It is 0 where no load can yield."""
    if not (0 <= friction_angle < 90 and cohesion > 0):
        raise OutOfRangeError(
            "Give a Drucker–Prager friction angle from 0 to under 90° and a positive cohesion."
        )
    friction = np.asarray(p, dtype=float) * np.tan(np.radians(friction_angle))
    return np.asarray(np.maximum(np.asarray(q, dtype=float) - friction, 0.0) / cohesion)


def drucker_prager_exponent(
    p: ArrayLike, q: ArrayLike, *, a: float, b: float, tensile_limit: float
) -> Array:
    """Load ratio for a q^b − p − p_t = 0, where p_t is the hydrostatic `tensile_limit`."""
    if not (a > 0 and b >= 1 and tensile_limit > 0):
        raise OutOfRangeError(
            "Give Drucker–Prager parameters with a > 0, b ≥ 1 and a positive hydrostatic limit."
        )
    p, q = np.broadcast_arrays(np.asarray(p, dtype=float), np.asarray(q, dtype=float))
    # The surface is convex, so the ray crosses it once. At `high`, each term is at most p_t/2.
    low = np.zeros(p.shape)
    high = np.maximum(q * (2 * a / tensile_limit) ** (1 / b), -2 * p / tensile_limit)
    for _ in range(60):
        ratio = (low + high) / 2
        divisor = np.where(ratio > 0, ratio, 1.0)
        yields = a * (q / divisor) ** b - p / divisor > tensile_limit
        low, high = np.where(yields, ratio, low), np.where(yields, high, ratio)
    return np.asarray(high)
