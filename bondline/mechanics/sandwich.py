"""Two unequal plates on a layer of shear and peel springs (Bigwood and Crocombe 1989).

The plates also give in transverse shear, with the stiffness K, as Timoshenko's beams do.
Plate 1 lies above plate 2. N is tension, M stretches the lower face, and Q = M′ outside the bond.
With springs k_s and k_n, and e from each neutral axis to the middle of the bondline:

    τ‴ = k_s (A τ′ + B σ)         A = 1/S₁ + 1/S₂ + e₁²/D₁ + e₂²/D₂
    σ⁗ = k_n (H σ″ − C σ − B τ′)  B = e₁/D₁ − e₂/D₂,  C = 1/D₁ + 1/D₂,  H = 1/K₁ + 1/K₂
"""

import cmath
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.stress import Array, stations

_THIRD_TURNS = [cmath.exp(2j * cmath.pi * third / 3) for third in range(3)]
_LEAST_DECAY = 1e-3
"""Below this product of decay rate and overlap the solution loses its digits."""


class Layer(NamedTuple):
    """A plate by its compliances, so that zero holds it flat or inextensible."""

    stretch: float
    bend: float
    arm: float
    shear: float = 0.0


Layers = tuple[Layer, Layer]


class Sandwich(NamedTuple):
    upper: Layer
    lower: Layer
    shear_spring: float
    peel_spring: float
    length: float


class Forces(NamedTuple):
    """N, M and Q per width in one plate at one end."""

    axial: float = 0.0
    moment: float = 0.0
    shear: float = 0.0


class End(NamedTuple):
    upper: Forces = Forces()
    lower: Forces = Forces()


def solve(
    sandwich: Sandwich, start: End, end: End, mismatch: float = 0.0
) -> tuple[Array, Array, Array]:
    """x, shear and peel for the forces at x = 0 and x = L, and a difference in free strain."""
    x, shear, peel, _ = _influence(sandwich)
    conditions = _conditions(sandwich, start, end, mismatch)
    return x, shear.dot(conditions), peel.dot(conditions)


def turn_at_end(sandwich: Sandwich, start: End, end: End) -> float:
    """The rotation of the upper plate's section at x = L, less that of the lower's."""
    slope = float(_influence(sandwich)[3].dot(_conditions(sandwich, start, end, 0.0)))
    sheared = end.upper.shear * sandwich.upper.shear - end.lower.shear * sandwich.lower.shear
    return slope / sandwich.peel_spring + sheared


def _conditions(sandwich: Sandwich, start: End, end: End, mismatch: float) -> Array:
    passed_on = end.lower.axial - start.lower.axial
    return np.array([*_edge(sandwich, start, mismatch), *_edge(sandwich, end, mismatch), passed_on])


def _edge(sandwich: Sandwich, end: End, mismatch: float) -> tuple[float, float, float]:
    """τ′, σ″ − k_n H σ and σ‴ − k_n H σ′ + k_n B τ at one end."""
    one, two = sandwich.upper, sandwich.lower
    curvatures = end.upper.moment * one.bend, end.lower.moment * two.bend
    strain = end.lower.axial * two.stretch - end.upper.axial * one.stretch + mismatch
    return (
        sandwich.shear_spring * (strain - one.arm * curvatures[0] - two.arm * curvatures[1]),
        sandwich.peel_spring * (curvatures[0] - curvatures[1]),
        sandwich.peel_spring * (end.upper.shear * one.bend - end.lower.shear * two.bend),
    )


@lru_cache(maxsize=128)
def _influence(sandwich: Sandwich) -> tuple[Array, Array, Array, Array]:
    """x, and τ, σ and σ′(L) for a unit value of each of the seven conditions."""
    one, two, length = sandwich.upper, sandwich.lower, sandwich.length
    k_s, k_n = sandwich.shear_spring, sandwich.peel_spring
    a = k_s * (one.stretch + two.stretch + one.arm**2 * one.bend + two.arm**2 * two.bend)
    b = one.arm * one.bend - two.arm * two.bend
    c = k_n * (one.bend + two.bend)
    h = k_n * (one.shear + two.shear)

    # Solutions e^(mx) have (m² − a)(m⁴ − h m² + c) + k_s k_n B² = 0.
    rates = [cmath.sqrt(root) for root in cubic_roots(a + h, c + a * h, a * c - k_s * k_n * b * b)]
    if not min(map(abs, rates)) * length > _LEAST_DECAY:
        raise OutOfRangeError("The adhesive is too soft for the sandwich model. Check its units.")

    columns, shear_parts, peel_parts = [], [], []
    exponents = [-rate for rate in rates] + rates
    for m in exponents:
        # Either equation gives the mode; take the one that does not cancel.
        square = m * m
        size, bending = abs(square), square * (square - h) + c
        if abs(bending) / (size * (size + h) + c) > abs(square - a) / (size + a):
            shear, peel = 1.0 + 0j, -k_n * b * m / bending
        else:
            shear, peel = k_s * b / (m * (square - a)), 1.0 + 0j
        # Each mode is 1 at the end from which it decays, so that nothing overflows.
        start, end = (1, cmath.exp(m * length)) if m.real < 0 else (cmath.exp(-m * length), 1)
        p, q = shear * m, peel * (square - h)
        r, integral = q * m + k_n * b * shear, shear * (end - start) / m
        columns.append([p * start, q * start, r * start, p * end, q * end, r * end, integral])
        shear_parts.append(shear)
        peel_parts.append(peel)
    columns.append([0, 0, k_n * b, 0, 0, k_n * b, length])
    amplitudes = np.linalg.inv(np.array(columns, complex).T)
    of_modes, powers = amplitudes[:6], np.array(exponents)

    x = stations(length, max(map(abs, rates)))
    from_start = np.exp(x[:, None] * powers[:3])
    modes = np.concatenate((from_start, from_start[::-1]), axis=1)  # The stations are symmetric.
    shear_influence = (modes * shear_parts).dot(of_modes).real + amplitudes[6].real
    peel_modes = modes * peel_parts
    slope = (peel_modes[-1] * powers).dot(of_modes)
    return x, shear_influence, peel_modes.dot(of_modes).real.copy(), slope.real


def cubic_roots(total: float, pairs: float, product: float) -> list[complex]:
    """Of z³ − total z² + pairs z − product, several times as fast as by eigenvalues.

    Cardano's formula gives the largest root in full. The others follow from it by Vieta, so that
    they keep their digits however much smaller they are.
    """
    p, q = total * total - 3 * pairs, total * (2 * total * total - 9 * pairs) + 27 * product
    root = cmath.sqrt(q * q - 4 * p**3)
    u = (max(q + root, q - root, key=abs) / 2) ** (1 / 3)
    largest = max(((total + u * turn + p / (u * turn)) / 3 for turn in _THIRD_TURNS), key=abs)
    other_product = product / largest
    half_sum = (pairs - other_product) / (2 * largest)
    spread = cmath.sqrt(half_sum * half_sum - other_product)
    second = max(half_sum + spread, half_sum - spread, key=abs)
    return [largest, second, other_product / second]
