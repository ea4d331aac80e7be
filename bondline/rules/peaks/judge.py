"""Chooses the method, judges the worst state by it, and writes the working down."""

import math
from dataclasses import dataclass

from bondline.mechanics.errors import OutOfRangeError
from bondline.rules.allowable import adhesive_divisor
from bondline.rules.case import Case
from bondline.rules.peaks.calibrated import CouponCalibrated, ShearLagCalibrated, TrescaCalibrated
from bondline.rules.peaks.material import (
    DruckerPragerYield,
    FractureEnergy,
    LocalStrengths,
    PlasticMean,
)
from bondline.rules.peaks.method import Method, Ratio, UnsuitedError
from bondline.rules.peaks.states import State, closed_form_states, fe_states
from bondline.rules.rule import Limit
from bondline.rules.specimen import specimen_type
from bondline.rules.worksheet import MissingValueError, Worksheet

METHODS: tuple[type[Method], ...] = (
    PlasticMean,  # Where it applies at all, the elastic peak is far too harsh.
    ShearLagCalibrated,
    CouponCalibrated,
    TrescaCalibrated,
    FractureEnergy,
    DruckerPragerYield,
    LocalStrengths,
)
LIMITS = {
    "mesh_error": Limit(0.1, "The most that FE stresses may move between two meshes", "lower"),
}
_WHAT_WOULD_SERVE = (
    "To judge stress peaks, give {adhesive} one of: a lap_shear_strength with its standard and "
    "substrate or its coupon; toughness_i and toughness_ii; shear_strength and tensile_strength."
)


@dataclass(frozen=True)
class _Attempt:
    method: Method
    judged: list[tuple[State, Ratio]]


def judge_peaks(case: Case, sheet: Worksheet, *, thermal: bool) -> None:
    attempt = _best_attempt(case, sheet, thermal=thermal)
    if attempt is None:
        return
    method = attempt.method
    sheet.absorb(method.sheet)
    if any(math.isnan(ratio.value) for _, ratio in attempt.judged):
        raise FloatingPointError
    state, ratio = max(attempt.judged, key=lambda pair: pair[1].value)
    sheet.formula, sheet.source, sheet.analyses = method.formula, method.source, state.analyses
    sheet.values |= {"method": method.name, **ratio.values, **_peaks_of(state)}
    sheet.demand, sheet.unit = ratio.demand, "MPa"
    divisor = adhesive_divisor(case, sheet)
    sheet.capacity, sheet.utilisation = ratio.strength / divisor, ratio.value * divisor
    sheet.working = f"{ratio.working} × {divisor:.4g} = {sheet.utilisation:.3g}"
    if thermal:
        alone = max((r.value for s, r in attempt.judged if not s.loaded), default=0.0)
        sheet.values["utilisation_alone"] = alone * divisor
    _judge_mesh(sheet, [state for state, _ in attempt.judged])


def _best_attempt(case: Case, sheet: Worksheet, *, thermal: bool) -> _Attempt | None:
    """The first method that works on sourced strengths, else the first that works at all."""
    fallback, reasons = None, []
    for method_type in METHODS:
        try:
            method = method_type(case, Worksheet(sheet.limits))
            states = method.states(thermal=thermal)
            attempt = _Attempt(method, [(state, method.ratio(state)) for state in states])
        except UnsuitedError:
            continue
        except OutOfRangeError as error:
            reasons.append(error)
            continue
        if method.sheet.weakest_basis != "unverified":
            return attempt
        fallback = fallback or attempt
    if fallback is None:
        _explain(case, sheet, reasons, thermal=thermal)
    return fallback


def _explain(
    case: Case, sheet: Worksheet, reasons: list[OutOfRangeError], *, thermal: bool
) -> None:
    """Says what is missing, and still reports the stresses if they can be had."""
    lacking = [str(reason) for reason in reasons if isinstance(reason, MissingValueError)]
    sheet.values["method"] = "none"
    sheet.gaps += [str(reason) for reason in reasons if str(reason) not in lacking]
    if not case.joint.has_edge_peaks:
        sheet.gaps += lacking
    elif not _has_strengths(case):
        sheet.gaps.append(_WHAT_WOULD_SERVE.format(adhesive=case.study.adhesive))
    elif not sheet.gaps:
        sheet.gaps += lacking[-1:]
    if not thermal:
        solve = fe_states if case.study.fe else closed_form_states
        state = max(solve(case, math.inf, thermal=False), key=lambda each: each.edge_shear)
        sheet.demand, sheet.unit, sheet.analyses = state.edge_shear, "MPa", state.analyses
        sheet.values |= _peaks_of(state)


def _has_strengths(case: Case) -> bool:
    card = case.study.adhesive.card
    lap = card.lap_shear_strength
    return bool(
        (lap and (lap.standard or lap.coupon) and specimen_type(case.study) != "tubular")
        or (card.toughness_i and card.toughness_ii)
        or (card.shear_strength and card.tensile_strength)
    )


def _peaks_of(state: State) -> dict[str, float]:
    peaks = {"peak_shear": float(state.shear.max()), "peak_peel": float(state.peel.max())}
    if state.fe:
        peaks |= {"interface_shear": state.edge_shear, "interface_peel": state.edge_peel}
    return peaks


def _judge_mesh(sheet: Worksheet, states: list[State]) -> None:
    results = [state.fe for state in states if state.fe]
    if not results:
        return
    sheet.assumptions += results[0].assumptions
    error = max(result.mesh_error.largest for result in results if result.mesh_error)
    sheet.values["mesh_error"] = error
    error = max(error, float(sheet.values.get("coupon_mesh_error", 0.0)))
    if error > sheet.limit("mesh_error"):
        sheet.model_holds = False
        sheet.gaps.append(f"The FE stresses have not converged: two meshes differ by {error:.0%}.")
    elif sheet.utilisation and sheet.utilisation <= 1 < sheet.utilisation * (1 + error):
        sheet.warnings.append(f"The margin is smaller than the mesh error of {error:.1%}.")
