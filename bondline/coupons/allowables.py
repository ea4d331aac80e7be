"""Which statistical model applies to a sample, and what its values may be called."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from bondline.coupons import basis, diagnostics
from bondline.coupons.diagnostics import SIGNIFICANCE, Sample
from bondline.coupons.results import (
    Allowable,
    BatchTest,
    Estimate,
    Method,
    Outlier,
    Statistics,
    Summary,
)
from bondline.coupons.tolerance import A_BASIS, B_BASIS, FIFTH_PERCENTILE, Tolerance
from bondline.models.evidence import LEAST_SAMPLING, SampledBasis

LEAST_BATCHES_FOR_ANOVA = 5
TOO_SCATTERED = "The scatter is so large that the bound is not above zero."
_LEAST_FOR_A_TEST = 4


def describe(
    strengths: Sequence[float], labels: Sequence[str], batches: Sequence[str | None]
) -> Statistics:
    """CMH-17's single-point analysis. Outliers are flagged and stay in the sample."""
    sample = np.array(strengths, float)
    members = {
        name: np.flatnonzero([b == name for b in batches]) for name in dict.fromkeys(batches)
    }
    named = {name: rows for name, rows in members.items() if name is not None}
    groups = [sample[rows] for rows in members.values()]
    varies = diagnostics.scatters(sample)
    estimates = _estimates(sample, groups) if varies else {}
    batch_test = _batch_test(groups) if varies else None
    method, reason = _method(len(sample), estimates, batch_test)
    supported, shortfalls = _labels(len(sample), len(named), method, estimates, batch_test)
    scopes = [(None, np.arange(len(sample))), *(named.items() if len(members) > 1 else ())]
    return Statistics(
        **_summary(sample).plain(),
        normal=estimates.get("normal"),
        lognormal=estimates.get("lognormal"),
        weibull=estimates.get("weibull"),
        nonparametric=estimates.get("nonparametric"),
        anova=estimates.get("anova"),
        batches={name: _summary(sample[rows]) for name, rows in named.items()},
        batch_test=batch_test,
        outliers=[
            Outlier(
                specimen=labels[rows[found.index]],
                strength=float(sample[rows[found.index]]),
                batch=batch,
                residual=found.statistic,
                critical=found.critical,
            )
            for batch, rows in scopes
            for found in diagnostics.outliers(sample[rows])
        ],
        method=method,
        reason=reason,
        supported={"mean": float(sample.mean())} | supported,
        allowable=_usual(float(sample.mean()), supported),
        shortfalls=shortfalls,
    )


def _summary(sample: Sample) -> Summary:
    deviation = float(sample.std(ddof=1)) if len(sample) > 1 else None
    mean = float(sample.mean())
    return Summary(
        n=len(sample),
        mean=mean,
        standard_deviation=deviation,
        coefficient_of_variation=None if deviation is None else deviation / mean,
        minimum=float(sample.min()),
        maximum=float(sample.max()),
    )


def _estimates(sample: Sample, groups: Sequence[Sample]) -> dict[Method, Estimate]:
    n, logs = len(sample), np.log(sample)

    def estimate(
        bound: Callable[[Tolerance], float | None],
        fit: Callable[[], float] | None = None,
        characteristic: float | None = None,
    ) -> Estimate:
        if characteristic is None:
            characteristic = bound(FIFTH_PERCENTILE)
        return Estimate(
            b_basis=bound(B_BASIS),
            a_basis=bound(A_BASIS),
            characteristic=characteristic if n >= 3 else None,
            significance=fit() if fit and n >= _LEAST_FOR_A_TEST else None,
        )

    estimates: dict[Method, Estimate] = {
        "normal": estimate(
            lambda level: basis.normal(sample, level),
            lambda: diagnostics.normal_significance(sample),
            basis.characteristic(sample),
        ),
        "lognormal": estimate(
            lambda level: basis.lognormal(sample, level),
            lambda: diagnostics.normal_significance(logs),
            math.exp(basis.characteristic(logs)),
        ),
        "weibull": estimate(
            lambda level: basis.weibull(sample, level),
            lambda: diagnostics.weibull_significance(sample),
        ),
        "nonparametric": estimate(lambda level: basis.nonparametric(sample, level)),
    }
    if 1 < len(groups) < n:
        estimates["anova"] = estimate(lambda level: basis.anova(groups, level))
    return estimates


def _batch_test(groups: Sequence[Sample]) -> BatchTest | None:
    n = sum(map(len, groups))
    if not 1 < len(groups) < n or n < _LEAST_FOR_A_TEST:
        return None
    test, variances = diagnostics.batch_equivalence(groups), diagnostics.equal_variances(groups)
    return BatchTest(
        statistic=test.statistic,
        critical=test.critical,
        same_population=test.alike,
        levene=variances.statistic if variances else None,
        equal_variances=variances.alike if variances else None,
    )


def _method(
    n: int, estimates: dict[Method, Estimate], batches: BatchTest | None
) -> tuple[Method | None, str]:
    if n == 1:
        return None, "One specimen is too few for any statistics."
    if not estimates:
        return None, "All strengths are equal, so their scatter is unknown. Are they rounded?"
    if batches and not batches.same_population:
        return "anova", (
            f"The batches differ (ADK {batches.statistic:.2f} > {batches.critical:.2f}), "
            "so they cannot be treated as one sample."
        )
    alike = "The batches are alike. " if batches else ""
    if n < _LEAST_FOR_A_TEST:
        return "normal", f"{n} specimens are too few to test a fit: a normal one is assumed."
    levels = {name: estimate.significance or 0.0 for name, estimate in estimates.items()}
    if levels["normal"] > SIGNIFICANCE:
        return "normal", f"{alike}A normal distribution fits (OSL {levels['normal']:.3f} > 0.05)."
    best: Method = "weibull" if levels["weibull"] >= levels["lognormal"] else "lognormal"
    if levels[best] > SIGNIFICANCE:
        return best, (
            f"{alike}A normal distribution does not fit (OSL {levels['normal']:.3f}); "
            f"the {best} one fits best (OSL {levels[best]:.3f} > 0.05)."
        )
    return "nonparametric", f"{alike}No distribution fits (every OSL is at most 0.05)."


def _labels(
    n: int,
    batches: int,
    method: Method | None,
    estimates: dict[Method, Estimate],
    batch_test: BatchTest | None,
) -> tuple[dict[SampledBasis, float], dict[SampledBasis, str]]:
    """The labels that the sample earns with their values, and why it misses the others."""
    supported: dict[SampledBasis, float] = {}
    shortfalls: dict[SampledBasis, str] = {}
    for label, (least, least_batches) in LEAST_SAMPLING.items():
        value = getattr(estimates[method], label) if method else None
        causes = []
        if method == "anova" and label != "characteristic":
            least_batches = LEAST_BATCHES_FOR_ANOVA
            if batch_test and batch_test.equal_variances is False:
                causes.append("The batches scatter unequally, which the ANOVA method excludes.")
        if n < least:
            causes.append(f"Too few specimens: {n} of {least}.")
        if max(batches, 1) < least_batches:
            causes.append(f"Too few batches: {batches or 'none named'} of {least_batches}.")
        elif least_batches > 1 and batch_test is None and method:
            causes.append("Each batch has one specimen, so the batches cannot be compared.")
        if value is None and not causes:
            causes.append("Equal values leave the lower tail unknown.")
        if value is not None and value <= 0:
            causes.append(TOO_SCATTERED)
        if causes or value is None:
            shortfalls[label] = " ".join(causes)
        else:
            supported[label] = value
    return supported, shortfalls


def _usual(mean: float, supported: dict[SampledBasis, float]) -> Allowable:
    """An A-basis value is for single load paths, and so is taken only on request."""
    for label in ("b_basis", "characteristic"):
        if label in supported:
            return Allowable(basis=label, value=supported[label])
    return Allowable(basis="mean", value=mean)
