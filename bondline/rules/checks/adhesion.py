"""A strength that was measured on one family of substrate says little of another."""

from bondline.rules.case import Case
from bondline.rules.life.cover import RULE_FOR
from bondline.rules.material_data import material_data
from bondline.rules.rule import Limit, Rule
from bondline.rules.worksheet import Worksheet


def evaluate(case: Case, sheet: Worksheet) -> None:
    study, resolved = case.study, case.study.resolved
    sheet.advice = "Test coupons of the joint's own materials."
    if all(footing.is_tested for footing in resolved.footings):
        sheet.finding = "The adhesive was tested on substrates of both adherends' families."
    for data, family, footing in zip(
        study.adherends, resolved.substrate_families, resolved.footings, strict=True
    ):
        if footing.is_tested:
            continue
        surface = family.name if family else data.card.name
        unknown = f"No strength of {study.adhesive} is known on {surface}."
        needed = f"Give its adhesion to {surface}." if family else f"Give {data} a known family."
        owner, key = (study.adhesive, f"adhesion.{surface}") if family else (data, "family")
        if family and family.hard_to_bond:
            message = f"{unknown} Most adhesives do not hold on it. {needed}"
            sheet.gaps.append(owner.gap(key, message))
        elif family is None and footing.material_class == "plastic":
            sheet.gaps.append(owner.gap(key, f"{unknown} It may be a polyolefin. {needed}"))
        elif sheet.limits["untested_substrate"] == "refused":
            sheet.gaps.append(owner.gap(key, f"{unknown} {needed}"))
        else:
            sheet.warnings.append(unknown)
            if footing.key:
                sheet.warnings.append(f"Its strength on {footing.key} is taken.")
            elif footing.material_class == "plastic" and (doubt := _doubt_on_plastics(case, sheet)):
                sheet.gaps.append(owner.gap(key, f"{doubt} {needed}"))


def _doubt_on_plastics(case: Case, sheet: Worksheet) -> str:
    """On a plastic, an adhesive may keep a hundredth of what it has on a metal."""
    resolved = case.study.resolved
    families = resolved.adhesive_family, resolved.retention_family
    family = next((each for each in families if each and each.least_on_plastics), None)
    if family is None:
        return ""
    least = sheet.need(material_data(family, "family"), "least_on_plastics")
    needed = max((_needed(case, load.name) for load in case.study.submission.loads), default=0.0)
    if needed <= least:
        return ""
    return (
        f"The joint needs {needed:.3g} MPa, and on a plastic such an adhesive may have as little "
        f"as {least:g} MPa."
    )


def _needed(case: Case, load: str) -> float:
    """The lap-shear strength with which a load case would just pass."""
    checks = {check.rule: check for check in case.study.checks if check.load == load}
    used = {rule: check.utilisation or 0.0 for rule, check in checks.items()}
    # The values on plastics are mean stresses, so the peak counts only where no mean does.
    mechanical = used["nominal_stress"] or used["peak_stress"]
    lives = (check for check in case.study.checks if check.rule in RULE_FOR.values())
    mechanical = max([mechanical, *(check.utilisation or 0.0 for check in lives)])
    thermal = float(checks["thermal_stress"].values.get("utilisation_alone", 0.0))
    card = case.study.adhesive.card
    tested = card.lap_shear_strength or card.shear_strength or card.shear_yield
    of_its_law = float(checks["peak_stress"].values.get("law_shear_strength", 0.0))
    return (max(mechanical, used["peel_avoidance"]) + thermal) * (
        tested.value if tested else of_its_law
    )


RULE = Rule(
    id="adhesion",
    version=1,
    summary="Whether the adhesive was tested on each adherend's family: as the substrate of its "
    "coupon or of one of its `tested_joints`, or in its `adhesion`. If not, this warns. It is "
    "incomplete for a polyolefin, for a plastic that names no family, and on any other plastic if "
    "the joint needs more than the family's `least_on_plastics`. The other rules lower "
    "the strength to the value for the adherend's family, else to the lowest for any metal, "
    "laminate, glass or plastic like it.",
    formula="share = min(1, adhesion / lap_shear_strength)",
    source="The adhesive's data; Bondline's own choice",
    evaluate=evaluate,
    limits={
        "untested_substrate": Limit(
            "allowed", "An adherend on which no strength is known", "higher", ("allowed", "refused")
        )
    },
    per_load=False,
    per_corner=False,
)
