"""Szépe and Platthy's two constants from the failure loads at several overlaps.

A joint fails when Volkersen's peak shear reaches τ_B0, the strength at zero overlap. The second
constant, k, is the spring between the sheets: a test value, and not G over the bondline.
"""

import math
from collections.abc import Callable, Sequence
from statistics import fmean

import numpy as np
from pydantic import Field
from scipy import optimize, special

from bondline.coupons.diagnostics import Sample
from bondline.coupons.results import Specimen
from bondline.mechanics import shear_lag
from bondline.models.base import Model
from bondline.models.faults import InputError

Stiffness = Callable[[Specimen], tuple[float, float]]
"""E t of the two sheets at one bond, in N/mm."""

_SPRINGS = (1e-2, 1e6)
_SAME_OVERLAP = 1.1
_ADVISED_COUPONS = 8


class OverlapFit(Model):
    overlap: float
    n: int
    measured: float
    fitted: float


class ShearLagFit(Model):
    strength: float = Field(description="τ_B0 in MPa.")
    stiffness: float = Field(description="k in N/mm³.")
    strength_interval: tuple[float, float] = Field(description="At 95 % confidence.")
    stiffness_interval: tuple[float, float]
    scatter: float = Field(description="Of single strengths about the fit, as a share.")
    overlaps: list[OverlapFit]
    notes: list[str]


def fit(specimens: Sequence[Specimen], stiffness: Stiffness) -> ShearLagFit:
    """Least squares on the logarithms, since scatter grows with strength."""
    overlaps = np.array([specimen.overlap or 0.0 for specimen in specimens])
    groups = _groups(overlaps)
    if len(groups) < 2 or not overlaps.all() or len(specimens) < 4:
        raise InputError("Two constants need four or more specimens, at two or more overlaps.")
    logs = np.log([specimen.strength or 0.0 for specimen in specimens])
    sheets = [stiffness(specimen) for specimen in specimens]

    def log_concentration(log_spring: float) -> Sample:
        spring = math.exp(log_spring)
        peaks = [
            shear_lag.transfer(np.array([0.0, length]), spring, pair).max()
            for length, pair in zip(overlaps, sheets, strict=True)
        ]
        return np.asarray(np.log(overlaps * peaks))

    def misfit(log_spring: float) -> float:
        return float(np.var(logs + log_concentration(log_spring)))

    grid = np.linspace(math.log(_SPRINGS[0]), math.log(_SPRINGS[1]), 41)
    best = int(np.argmin([misfit(log_spring) for log_spring in grid]))
    if best == 0:
        raise InputError(
            "The strength does not fall with the overlap, so there is no shear lag to calibrate. "
            "Add a longer overlap."
        )
    bracket = grid[best - 1], grid[min(best + 1, len(grid) - 1)]
    log_spring = float(optimize.minimize_scalar(misfit, bounds=bracket, method="bounded").x)
    at_zero = logs + log_concentration(log_spring)
    slopes = (log_concentration(log_spring + 1e-3) - log_concentration(log_spring - 1e-3)) / 2e-3
    if np.ptp(slopes) < 0.02 and slopes.mean() > 0.25:
        raise InputError(
            "The failure load does not rise with the overlap, so the two constants cannot be told "
            "apart. Add a shorter overlap."
        )

    # Linearised about the best fit, this is a straight-line regression on `slopes`.
    n, spread = len(logs), float(np.sum((slopes - slopes.mean()) ** 2))
    scatter = float(at_zero.std(ddof=2))
    margin = float(special.stdtrit(n - 2, 0.975)) * scatter
    strength_margin = margin * math.sqrt(1 / n + slopes.mean() ** 2 / spread)
    strength, spring = math.exp(at_zero.mean()), math.exp(log_spring)
    fitted = np.exp(at_zero.mean() - log_concentration(log_spring))
    rows = [
        OverlapFit(
            overlap=fmean(overlaps[group]),
            n=len(group),
            measured=fmean(np.exp(logs[group])),
            fitted=fmean(fitted[group]),
        )
        for group in groups
    ]
    return ShearLagFit(
        strength=strength,
        stiffness=spring,
        strength_interval=_interval(strength, strength_margin),
        stiffness_interval=_interval(spring, margin / math.sqrt(spread)),
        scatter=scatter,
        overlaps=rows,
        notes=_notes(rows, strength_margin),
    )


def _groups(overlaps: Sample) -> list[list[int]]:
    groups: list[list[int]] = []
    for index in np.argsort(overlaps).tolist():
        if not groups or overlaps[index] > _SAME_OVERLAP * overlaps[groups[-1][-1]]:
            groups.append([])
        groups[-1].append(index)
    return groups


def _interval(value: float, log_margin: float) -> tuple[float, float]:
    factor = math.exp(min(log_margin, 20))
    return value / factor, value * factor


def _notes(rows: Sequence[OverlapFit], strength_margin: float) -> list[str]:
    notes = []
    if few := [f"{row.overlap:.3g} mm" for row in rows if row.n < _ADVISED_COUPONS]:
        notes.append(
            f"About ten coupons an overlap are advised; there are fewer at {', '.join(few)}."
        )
    if strength_margin > 0.2:
        notes.append("τ_B0 is poorly determined. Add coupons with a short overlap.")
    if len(rows) == 2:
        notes.append("Two overlaps fit any two constants. A third would test the model.")
    elif any(abs(row.fitted / row.measured - 1) > 0.1 for row in rows):
        notes.append("The model misses an overlap's mean strength by more than 10 %.")
    return notes


def range_notes(
    specimens: Sequence[Specimen], bonds: int, yield_strength: float | None
) -> list[str]:
    """Szépe and Platthy's conditions: L < 45 √s, and an elastic sheet."""
    too_long, yielded = [], []
    for specimen in specimens:
        if specimen.overlap and specimen.thickness and specimen.strength:
            sheet = specimen.thickness / bonds
            if specimen.overlap >= 45 * math.sqrt(sheet):
                too_long.append(specimen.label)
            if yield_strength and specimen.strength * specimen.overlap / sheet > yield_strength:
                yielded.append(specimen.label)
    notes = []
    if too_long:
        notes.append(f"The overlap is beyond the advised 45 √s in {', '.join(too_long)}.")
    if yielded:
        notes.append(f"The sheet yielded, which the model excludes, in {', '.join(yielded)}.")
    return notes
