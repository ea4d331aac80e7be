"""A bond loaded along a line uses almost none of its area."""

from contextlib import suppress

from bondline.mechanics.errors import OutOfRangeError
from bondline.models.adhesive import STIFFEST_ELASTOMER
from bondline.rules.allowable import adhesive_divisor
from bondline.rules.case import Case
from bondline.rules.rule import Limit, Rule
from bondline.rules.worksheet import Worksheet

_AVOID = "Redesign for shear, or add a peel_stopper: a rivet, a spot weld or a folded end."


def evaluate(case: Case, sheet: Worksheet) -> None:
    joint, loading = case.joint, case.loading
    stopper = getattr(case.study.submission.joint, "peel_stopper", None)
    prying = joint.prying_force(loading)
    # Cleavage is tolerable only where peak_stress puts a number on it.
    quantified = case.study.is_required("peak_stress")
    # A bead of elastomer spreads a transverse force over its whole width.
    incidental = not loading.peel_force and (
        _is_surely_soft(case)
        or abs(loading.transverse_force) <= sheet.limit("incidental_cleavage") * abs(loading.force)
    )
    sheet.remedy = sheet.advice = _AVOID
    needs_a_stopper = prying and not (quantified and incidental)
    if needs_a_stopper and stopper:
        _check_against_peel_strength(case, sheet, prying)
    elif needs_a_stopper:
        sheet.demand, sheet.unit, sheet.beside = prying, "N/mm", lambda: [prying]
        sheet.failures.append(f"{prying:.3g} N/mm peels the bond open, and nothing stops it.")
    elif not (prying or joint.is_cleaved_by(loading)):
        sheet.finding = "No load peels or cleaves the bond."
        _warn_of_secondary_peel(case, sheet)

    if joint.is_cleaved_by(loading) and not sheet.failures:
        if quantified:
            sheet.warnings.append("Bending cleaves the bond at one edge; peak_stress judges it.")
        elif case.load.moment or not prying:
            sheet.failures.append("Bending cleaves the bond, which a mean stress cannot judge.")
            sheet.remedy = "Redesign for shear, or use a policy that requires peak_stress."


def _is_surely_soft(case: Case) -> bool:
    """`is_elastomer` also holds for one that only may be."""
    resolved = case.study.resolved
    limits = resolved.adhesive_family and resolved.adhesive_family.youngs_modulus
    stiffest = resolved.adhesive.rough_modulus or (limits and limits.max)
    return resolved.is_elastomer and bool(stiffest and stiffest <= STIFFEST_ELASTOMER)


def _check_against_peel_strength(case: Case, sheet: Worksheet, prying: float) -> None:
    sheet.demand, sheet.unit = prying, "N/mm"
    strength = sheet.strength(case.study.adhesive, "peel_strength")
    divisor = adhesive_divisor(case, sheet, has_a_life=False)
    sheet.compare(prying, strength, "N/mm", divisor)
    sheet.finding = f"Peel load {prying:.3g} N/mm, allowable {sheet.capacity:.3g} N/mm."
    sheet.remedy = "Use a wider joint or a tougher adhesive, or redesign for shear."


def _warn_of_secondary_peel(case: Case, sheet: Worksheet) -> None:
    mean = case.joint.mean_stress(case.loading).shear
    if not mean or not case.joint.has_edge_peaks:
        return
    with suppress(OutOfRangeError):  # Only a warning hangs on it, so no stiffness is demanded.
        ratio = case.bond_stresses[0].peak_peel / mean
        sheet.values["peel_over_mean_shear"] = ratio
        if ratio > sheet.limit("secondary_peel"):
            sheet.warnings.append(f"Secondary peel reaches {ratio:.2g} times the mean shear.")
            sheet.advice = "Taper the ends, add a fillet, or use a double lap."


RULE = Rule(
    id="peel_avoidance",
    version=2,
    summary="A peel force, or a transverse force on a one-sided joint, fails without a "
    "`peel_stopper`. With one, the load per width is checked against `peel_strength`. A moment on "
    "a flat joint warns where the policy requires `peak_stress`, and fails elsewhere. High "
    "secondary peel warns. A transverse force on an elastomer counts like a moment.",
    formula="F_peel/b · ν ≤ peel strength",
    source="German teaching notes after VDI 2229",
    evaluate=evaluate,
    limits={
        "incidental_cleavage": Limit(
            0.05,
            "Up to this share of the force, a transverse force is left to `peak_stress`",
            "lower",
        ),
        "secondary_peel": Limit(8.0, "Peak peel over mean shear that draws a warning", "lower"),
    },
)
