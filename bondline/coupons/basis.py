"""Lower tolerance bounds of a sample of strengths, after CMH-17-1G chapter 8."""

import math
from collections.abc import Sequence

import numpy as np
from scipy import optimize, special

from bondline.coupons.diagnostics import Sample, mean_squares, weibull_fit
from bondline.coupons.tolerance import (
    Tolerance,
    characteristic_factor,
    hanson_koopmans_factor,
    hanson_koopmans_rank,
    nonparametric_rank,
    normal_factor,
)


def normal(sample: Sample, tolerance: Tolerance) -> float:
    return float(sample.mean() - normal_factor(len(sample), tolerance) * sample.std(ddof=1))


def lognormal(sample: Sample, tolerance: Tolerance) -> float:
    return math.exp(normal(np.log(sample), tolerance))


def characteristic(sample: Sample) -> float:
    """EN 1990 annex D, normal population, scatter unknown beforehand."""
    return float(sample.mean() - characteristic_factor(len(sample)) * sample.std(ddof=1))


def weibull(sample: Sample, tolerance: Tolerance) -> float:
    """Lawless' conditional method, which is exact where the handbook's table is approximate."""
    n = len(sample)
    shape, scale = weibull_fit(sample)
    reduced = shape * np.log(sample / scale)
    # z is the true shape over the fitted one; its logarithm spreads by about 1/√n.
    log_z = np.linspace(-16, 8, 1201) / math.sqrt(n)
    z = np.exp(log_z)
    log_sums = special.logsumexp(np.outer(z, reduced), axis=1)
    weights = special.softmax((n - 1) * log_z + z * reduced.sum() - n * log_sums)
    quantile = math.log(-math.log(tolerance.content))

    def shortfall(t: float) -> float:
        exposure = np.exp(np.minimum(quantile + t * z + log_sums, 700))
        return float(weights @ special.gammainc(n, exposure)) - tolerance.confidence

    return scale * math.exp(-optimize.brentq(shortfall, -10, 1e4) / shape)


def nonparametric(sample: Sample, tolerance: Tolerance) -> float | None:
    """An order statistic of a large sample, else Hanson–Koopmans; None where ties defeat that."""
    ordered, n = np.sort(sample), len(sample)
    if rank := nonparametric_rank(n, tolerance):
        return float(ordered[rank - 1])
    rank = hanson_koopmans_rank(n, tolerance)
    lowest, upper = ordered[0], ordered[rank - 1]
    if lowest == upper:
        return None
    return float(upper * (lowest / upper) ** hanson_koopmans_factor(n, rank, tolerance))


def anova(batches: Sequence[Sample], tolerance: Tolerance) -> float:
    """Vangel's bound for batches that differ, from the one-way random-effects model."""
    pooled = np.concatenate(batches)
    n, k = len(pooled), len(batches)
    between, within = mean_squares(batches)
    size = (n - sum(len(batch) ** 2 for batch in batches) / n) / (k - 1)
    deviation = math.sqrt(between / size + (size - 1) / size * within)
    factor = normal_factor(n, tolerance)
    if between > within:
        # √(u/(u + n′ − 1)) with u = between/within, written so that `within` may be zero.
        weight = math.sqrt(between / (between + (size - 1) * within))
        of_batches, root = normal_factor(k, tolerance), math.sqrt(size)
        factor = (factor - of_batches / root + (of_batches - factor) * weight) / (1 - 1 / root)
    return float(pooled.mean()) - factor * deviation


def pooled(conditions: Sequence[Sample], tolerance: Tolerance) -> list[float]:
    """A bound for each test condition, from the standard deviation pooled across all of them."""
    freedom = sum(map(len, conditions)) - len(conditions)
    deviation = math.sqrt(mean_squares(conditions)[1])
    return [
        float(sample.mean()) - normal_factor(len(sample), tolerance, freedom) * deviation
        for sample in conditions
    ]
