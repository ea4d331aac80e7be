"""The judgement by FE: the J-integral against the law, and the corners against a tested joint."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from bondline.mechanics import failure
from bondline.mechanics.geometry import FlatGeometry, Geometry, Loading
from bondline.mechanics.inputs import in_words
from bondline.mechanics.joints.build import Joint, joint_of
from bondline.mechanics.law import Release
from bondline.mechanics.materials import Laminate
from bondline.mechanics.worked import Symbol, formula, given
from bondline.rules.analysis import closed_form_beside, from_fe
from bondline.rules.bond.closed_form import worst_mode
from bondline.rules.bond.duty import Duty, Finding, gravest
from bondline.rules.fe_runs import FeRuns
from bondline.rules.law.bondline import ALIKE
from bondline.rules.law.calibration import Candidate
from bondline.rules.law.evidence import NEXT_TO_NO_PEEL
from bondline.rules.law.specimens import Specimen
from bondline.rules.worksheet import Worksheet, document_gap, utilisation

if TYPE_CHECKING:
    from bondline.mechanics.fe.results import Result

FREE_LAP_PEEL = 1.35
"""Plane strain reads a free lap's peel too low, as it cannot curve across its width."""
SHORTEST_IN_PLANE_STRAIN = 5.0
_OPENING = Symbol("G_I", "N/mm", "energy release of the load in opening, by FE's J-integral")
_SLIDING = Symbol("G_II", "N/mm", "the same in shear, with that from a force along the seam")
_THERMAL_OPENING = Symbol("G_IT", "N/mm", "energy release of the temperature in opening, by FE")
_THERMAL_SLIDING = Symbol("G_IIT", "N/mm", "the same in shear, with that along the seam")
_SHEAR = Symbol("τ_max", "MPa", "greatest shear, by FE")
_PEEL = Symbol("σ_max", "MPa", "greatest peel, by FE")
_TRESCA = Symbol("τ_Tr", "MPa", "greatest (σ_1 − σ_3)/2 by FE, with the shear along the seam")
_TRESCA_LIMIT = Symbol("τ_Trc", "MPa", "tresca_strength: that of the coupon as it broke")
_PLANE_STRAIN = Symbol(
    "f_2D", "", "raises the peel of a free lap in plane strain, against the test"
)
_WEIGHT = Symbol("w", "", "weight of the corners: it grows to 1 at 1.5 times the tested bondline")


def judged(duty: Duty, candidate: Candidate) -> Finding:
    joint, findings = duty.case.joint, []
    for loading in duty.case.loadings:
        result = _solved(duty, loading)
        thermal = _thermal_release(duty, candidate)
        release, stresses = _worst(result, candidate), failure.yielding_stresses(joint, loading)
        if along := joint.lengthwise_shear(loading):
            sideways = Release.of_springs(0.0, along.peak_shear, joint.springs).sliding
            release = replace(release, sliding=release.sliding + sideways)
        release = Release(
            joint.modelled(release.opening, _OPENING, loading),
            joint.modelled(release.sliding, _SLIDING, loading),
        )
        if not joint.has_edge_peaks:
            # A butt joint in tension shows a trace of shear at its rim.
            shear = result.peak_shear * (result.peak_shear > NEXT_TO_NO_PEEL * result.peak_peel)
            peel = joint.modelled(result.peak_peel, _PEEL, loading)
            release, stresses = Release(), (joint.modelled(shear, _SHEAR, loading), peel)
        finding = worst_mode(duty, candidate, loading, release, thermal, stresses)
        findings.append(_shown(finding, duty, result))
    return max(findings, key=lambda each: each.utilisation)


def has_laminate(geometry: Geometry) -> bool:
    return isinstance(geometry, FlatGeometry) and any(
        isinstance(sheet.material, Laminate) for sheet in (geometry.first, geometry.second)
    )


def interface_weight(geometry: Geometry, test: Specimen) -> float:
    """How far the corners govern: wholly in a laminate, and ever more in a thicker bondline."""
    if not (joint := joint_of(geometry)).has_edge_peaks:
        return 0.0
    if has_laminate(geometry):
        return 1.0
    thickening = joint.bondline_range()[1] / test.geometry.bondline
    return min(max(math.log(thickening) / math.log(ALIKE), 0.0), 1.0)


def interface_ratio(
    joint: Joint,
    loading: Loading,
    result: "Result",
    tested: Geometry,
    broke_at: Loading,
    runs: FeRuns,
) -> float:
    """The corners' stresses over those at which the tested joint broke (Ehrhardt 2020)."""
    broken = runs.solve_coupon(as_fe_holds(tested), broke_at)
    (shear, peel), (most_shear, most_peel) = _at_corners(result), _at_corners(broken)
    gain = _plane_strain_gain(joint, runs) / _plane_strain_gain(joint_of(tested), runs)
    load = abs(broke_at.force or broke_at.torque or broke_at.peel_force)
    test = f"as the test broke at {load:.5g} N{'·mm' if broke_at.torque else ''}, by FE"
    # A test with next to no peel leaves the peel to the law.
    peels = most_peel > NEXT_TO_NO_PEEL * most_shear
    return _at_the_corners(
        joint.modelled(shear, _SHEAR, loading),
        given(most_shear, Symbol("τ_t", "MPa", f"greatest shear {test}: a {in_words(tested)}")),
        given(gain, _PLANE_STRAIN),
        joint.modelled(peel, _PEEL, loading),
        given(most_peel, Symbol("σ_t", "MPa", f"greatest peel {test}")) if peels else math.inf,
    )


@formula("r_c", "", "stress at the corners, over that at which the test broke")
def _at_the_corners(
    shear: float, tested_shear: float, gain: float, peel: float, tested_peel: float
) -> float:
    return max(shear / tested_shear, gain * peel / tested_peel)


@formula("u_c", "", "utilisation by the corners")
def _by_the_corners(ratio: float, divisor: float, weight: float, by_law: float) -> float:
    return weight * ratio * divisor + (1 - weight) * by_law


def as_fe_holds(geometry: Geometry) -> Geometry:
    return replace(geometry, supports="clamped") if isinstance(geometry, FlatGeometry) else geometry


def at_the_interface(duty: Duty, test: Specimen, by_law: Finding) -> Finding:
    case, runs, divisor = duty.case, duty.case.study.fe, duty.divisor
    assert runs
    weight, findings = interface_weight(case.joint.geometry, test), [by_law]
    for loading, result, is_loaded in _states(duty) if weight else ():
        ratio = interface_ratio(case.joint, loading, result, test.geometry, test.loading, runs)
        rest = by_law.utilisation if is_loaded else by_law.alone
        used = _by_the_corners(ratio, divisor, given(weight, _WEIGHT), rest)
        finding = replace(
            by_law,
            utilisation=used,
            alone=0.0 if is_loaded else used,
            mode="fracture",
            values=by_law.values | {"criterion": "interface", "interface_weight": weight},
            is_in_a_sheet=False,
        )
        findings.append(_shown(finding, duty, result))
        _refuse_short_lap(case.joint, runs, duty.sheet, joint_of(test.geometry))
    return gravest(findings)


def by_tresca(duty: Duty, candidate: Candidate) -> Finding:
    """Against a coupon's Tresca peaks, which FE itself found at its failure load."""
    case, runs, divisor = duty.case, duty.case.study.fe, duty.divisor
    strength = case.study.adhesive.card.tresca_strength
    assert strength and runs
    findings = []
    for loading, result, is_loaded in _states(duty):
        pairs = [(result.peak_tresca, strength.mid_plane)]
        if strength.interface:
            pairs.append((max(corner.tresca for corner in result.corners), strength.interface))
        peak, limit = max(pairs, key=lambda pair: pair[0] / pair[1])
        peak = peak * _plane_strain_gain(case.joint, runs) + _beyond_section(duty, loading)
        peak = case.joint.modelled(peak, _TRESCA, loading)
        used = utilisation(peak, given(limit, _TRESCA_LIMIT), divisor)
        finding = Finding(used, "fracture", candidate, {"criterion": "tresca"})
        finding.alone = 0.0 if is_loaded else used
        findings.append(_shown(finding, duty, result))
    _refuse_short_lap(case.joint, runs, duty.sheet, None)
    return gravest(findings)


def _states(duty: Duty) -> Iterator[tuple[Loading, "Result", bool]]:
    """With the temperature, whose share is scaled to its own factor, and that alone."""
    change = duty.change * duty.thermal_divisor / duty.divisor
    states = [(loading.heated(change), True) for loading in duty.case.loadings]
    if change:
        states.append((Loading(temperature_change=change), False))
    for loading, is_loaded in states:
        yield loading, _solved(duty, loading), is_loaded


def _solved(duty: Duty, loading: Loading) -> "Result":
    assert duty.case.study.fe
    return duty.case.study.fe.solve(duty.case.joint.geometry, loading)


def _worst(result: "Result", candidate: Candidate) -> Release:
    return max(result.releases, key=lambda each: each.ratio(candidate.law))


def _thermal_release(duty: Duty, candidate: Candidate) -> Release:
    if not duty.change:
        return Release()
    release = _worst(_solved(duty, Loading(temperature_change=duty.change)), candidate)
    joint, heated = duty.case.joint, Loading(temperature_change=duty.change)
    release = release.plus(failure.thermal_release_beyond_section(joint, duty.change))
    return Release(
        joint.modelled(release.opening, _THERMAL_OPENING, heated),
        joint.modelled(release.sliding, _THERMAL_SLIDING, heated),
    )


def _beyond_section(duty: Duty, loading: Loading) -> float:
    joint, along = duty.case.joint, duty.case.joint.lengthwise_shear(loading)
    thermal = joint.thermal_shear_beyond_section(duty.change) if duty.change else 0.0
    return thermal + (along.peak_shear if along else 0.0)


def _at_corners(result: "Result") -> tuple[float, float]:
    """The largest shear of any corner counts, not only that of the corner with the most peel."""
    shear = max(result.peak_shear, *(corner.shear for corner in result.corners))
    return shear, max(result.peak_peel, result.interface_peel)


def _plane_strain_gain(joint: Joint, runs: FeRuns) -> float:
    return FREE_LAP_PEEL if joint.is_free_lap and runs.model == "fe_2d" else 1.0


def _refuse_short_lap(joint: Joint, runs: FeRuns, sheet: Worksheet, tested: Joint | None) -> None:
    """A tested lap that is as short is misread alike."""
    least = SHORTEST_IN_PLANE_STRAIN
    if tested and tested.is_free_lap:
        least = min(least, 0.9 * (tested.overlap_ratio() or math.inf))
    if _plane_strain_gain(joint, runs) > 1 and (joint.overlap_ratio() or math.inf) < least:
        sheet.model_holds = False
        message = (
            f"Plane strain misses the peel of an overlap under {SHORTEST_IN_PLANE_STRAIN:g} "
            "thicknesses. Use analysis: fe_3d."
        )
        sheet.gaps.append(document_gap("analysis", message))


def _shown(finding: Finding, duty: Duty, result: "Result") -> Finding:
    shear, peel = _at_corners(result)
    values = finding.values | {
        "peak_shear": result.peak_shear,
        "peak_peel": result.peak_peel,
        "interface_shear": shear,
        "interface_peel": peel,
        "mesh_error": result.mesh_error.largest if result.mesh_error else 0.0,
    }
    duty.sheet.assumptions += result.assumptions
    return replace(
        finding,
        values=values,
        analyses=lambda: [from_fe(duty.case, result), *closed_form_beside(duty.case)],
    )
