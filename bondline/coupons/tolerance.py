"""One-sided tolerance factors: how far below a sample its population's lower tail may lie."""

import math
from dataclasses import dataclass

from scipy import integrate, optimize, special


@dataclass(frozen=True, slots=True)
class Tolerance:
    """The share of the population that exceeds a bound, and the confidence that it does."""

    content: float
    confidence: float


B_BASIS = Tolerance(0.90, 0.95)
A_BASIS = Tolerance(0.99, 0.95)
FIFTH_PERCENTILE = Tolerance(0.95, 0.75)
"""The classical counterpart of EN 1990's characteristic value, for models it has no formula for."""

# CMH-17-1G table 8.5.14, for 2 to 28 specimens. An optimiser picks other ranks at five sizes.
_HANDBOOK_RANKS = (
    *(2, 3, 4, 4, 5, 5, 6, 6, 6, 7, 7, 7, 8, 8),
    *(8, 8, 9, 9, 10, 10, 10, 11, 11, 11, 11, 11, 12),
)


def normal_factor(n: int, tolerance: Tolerance, freedom: int | None = None) -> float:
    """k in mean − k s, from the noncentral t. `freedom` is that of s, where s is pooled."""
    shift = special.ndtri(tolerance.content) * math.sqrt(n)
    quantile = special.nctdtrit(n - 1 if freedom is None else freedom, shift, tolerance.confidence)
    return float(quantile) / math.sqrt(n)


def characteristic_factor(n: int) -> float:
    """k_n of EN 1990 annex D with unknown scatter: t(0.95, n − 1) √(1 + 1/n)."""
    return float(special.stdtrit(n - 1, 0.95)) * math.sqrt(1 + 1 / n)


def nonparametric_rank(n: int, tolerance: Tolerance) -> int:
    """The highest rank that is a bound for any distribution; 0 if the sample is too small."""
    rank = 0
    while rank < n and special.bdtrc(rank, n, 1 - tolerance.content) >= tolerance.confidence:
        rank += 1
    return rank


def hanson_koopmans_rank(n: int, tolerance: Tolerance) -> int:
    """The order statistic that is paired with the lowest one."""
    return _HANDBOOK_RANKS[n - 2] if tolerance == B_BASIS else n


def hanson_koopmans_factor(n: int, rank: int, tolerance: Tolerance) -> float:
    """k in x_r (x_1/x_r)^k, a bound for any distribution whose logarithm is concave."""
    tail = 1 - tolerance.content
    log_beta = special.betaln(rank, n - rank + 1)

    def confidence(k: float) -> float:
        # For uniform data x_r is beta distributed, and x_1/x_r is the least of r − 1 uniforms.
        def covered(upper: float) -> float:
            log_density = special.xlogy(rank - 1, upper) + special.xlog1py(n - rank, -upper)
            missed = (1 - (tail / upper) ** (1 / k)) ** (rank - 1)
            return float((1 - missed) * math.exp(log_density - log_beta))

        below = special.betainc(rank, n - rank + 1, tail)
        return float(below + integrate.quad(covered, tail, 1)[0])

    return float(optimize.brentq(lambda k: confidence(k) - tolerance.confidence, 0.5, 200))
