"""Some adhesives cure only in the joints that they are made for."""

from bondline.rules.case import Case
from bondline.rules.rule import Rule
from bondline.rules.worksheet import Worksheet


def evaluate(case: Case, sheet: Worksheet) -> None:
    study, resolved = case.study, case.study.resolved
    family, joint_type = resolved.adhesive_family, study.submission.joint.type
    if family is None or not (family.suited_joints or family.suited_materials):
        sheet.not_applicable("The adhesive's family is not limited to certain joints.")
        return
    unsuited = f"The adhesive is unsuited: the family {family.name} is made for"
    joints, materials = family.suited_joints, family.suited_materials
    if joints and joint_type not in joints and _tested_types(case) <= {*joints}:
        sheet.failures.append(f"{unsuited} {' and '.join(joints)} joints.")
    if materials:
        sheet.failures += [
            f"{unsuited} {' and '.join(materials)}, and {data} is {footing.material_class}."
            for data, footing in zip(study.adherends, resolved.footings, strict=True)
            if not footing.is_tested and footing.material_class not in (None, *materials)
        ]
    sheet.finding = "" if sheet.failures else f"The family {family.name} is made for this joint."
    sheet.remedy = "Use an adhesive of another family."


def _tested_types(case: Case) -> set[str]:
    """Of its sourced tests."""
    adhesive, standard = case.study.adhesive, case.study.resolved.standard
    tests, lap = adhesive.card.tested_joints or (), adhesive.card.lap_shear_strength
    types: set[str] = {t.joint.type for t in tests if adhesive.basis_of(t) != "unverified"}
    if lap is None or adhesive.basis_of(lap) == "unverified":
        return types
    if lap.coupon:
        return types | {lap.coupon.type}
    return types | {standard.specimen} if standard else types


RULE = Rule(
    id="suitability",
    version=1,
    summary="The joint's type and adherends against the family's `suited_joints` and "
    "`suited_materials`. A retaining compound fails on a flat joint, and on anything but metal, "
    "unless its own card has a test of that kind.",
    formula="joint ∈ suited_joints; adherends ∈ suited_materials",
    source="The makers' data sheets",
    evaluate=evaluate,
    per_load=False,
    per_corner=False,
)
