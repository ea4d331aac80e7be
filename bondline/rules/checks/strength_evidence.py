"""A verdict is worth no more than the data beneath it."""

from bondline.models.evidence import BASES
from bondline.models.results import Gap, UsedValue
from bondline.rules.case import Case
from bondline.rules.law.bondline import ALIKE
from bondline.rules.law.specimens import specimen_type, tested_bondline
from bondline.rules.rule import Limit, Rule
from bondline.rules.worksheet import Worksheet, document_gap

_STANDING = {"draft": "a draft", "withdrawn": "withdrawn"}
_ORDER: tuple[str, ...] = BASES


def evaluate(case: Case, sheet: Worksheet) -> None:
    used = (value for check in case.study.checks if check.required for value in check.data)
    strengths = list(dict.fromkeys(value for value in used if value.strength))
    sheet.cite(strengths)
    _check_standing(case, sheet)
    # These hold under every policy. The worksheet itself refuses an unverified strength.
    sheet.binding = bool(sheet.gaps) or sheet.weakest_basis == "unverified"

    adhesive = [value for value in strengths if value.owner.startswith("adhesive:")]
    others = [value for value in strengths if not value.owner.startswith("adhesive:")]
    _check_basis(sheet, adhesive, "least_adhesive_basis")
    _check_basis(sheet, others, "least_substrate_basis")
    if adhesive:
        weakest = min((value.basis for value in adhesive), key=_ORDER.index)
        sheet.values["adhesive_basis"] = weakest
        sheet.finding = f"The adhesive's weakest strength has the basis {weakest}."
    if any(value.property == "lap_shear_strength" for value in adhesive):
        _check_coupon(case, sheet)
    if sheet.limits["unapproved_data"] == "refused":
        _refuse_unapproved_data(case, sheet)


def _check_standing(case: Case, sheet: Worksheet) -> None:
    study = case.study
    for entry in study.resolved.knowledge:
        if entry.state != "approved":
            message = f"The {entry.kind} {entry.reference} is {_STANDING[entry.state]}: "
            message += "use an approved revision."
            owner = f"{entry.kind}: {entry.name}"
            sheet.gaps.append(Gap(message=message, owner=owner, key="approval"))
    judges = ["peel_avoidance"] if case.joint.is_peel_joint else ["nominal_stress"]
    if not any(map(study.is_required, [*judges, "peak_stress"])):
        message = f"Nothing judges the bond: require {judges[0]} or peak_stress."
        sheet.gaps.append(document_gap("policy", message))


def _refuse_unapproved_data(case: Case, sheet: Worksheet) -> None:
    study = case.study
    sheet.gaps += [
        data.gap(
            "approval", f"Name an approved entry for {data}: this policy takes no inline material."
        )
        for data in (study.adhesive, *study.adherends)
        if data.inline
    ]
    strength = study.adhesive.card.lap_shear_strength
    if strength and strength.standard and not (strength.substrate or strength.coupon):
        message = "Give the lap_shear_strength its substrate: this policy assumes none."
        sheet.gaps.append(study.adhesive.gap("lap_shear_strength.substrate", message))


def _check_basis(sheet: Worksheet, values: list[UsedValue], limit: str) -> None:
    least = BASES[_ORDER.index(str(sheet.limits[limit]))]
    for value in values:
        if value.basis != "unverified" and _ORDER.index(value.basis) < _ORDER.index(least):
            message = (
                f"Supply a tested {value.property} of basis {least} or better for the "
                f"{value.owner}; it is {value.basis}."
            )
            sheet.gaps.append(
                Gap(message=message, owner=value.owner, key=value.property, basis=least)
            )


def _check_coupon(case: Case, sheet: Worksheet) -> None:
    study = case.study
    kind = specimen_type(study.dossier)
    if kind is None:
        sheet.warnings.append("The lap_shear_strength names no standard or coupon.")
    elif kind == "tubular" and not case.joint.is_tubular:
        sheet.warnings.append("A pin-and-collar strength flatters a flat joint.")
    tested_at = tested_bondline(study.dossier, own := Worksheet(), of_coupon=True)
    sheet.data |= own.data  # Not its assumption: the law may be judged over a range instead.
    if case.joint.bondline_range()[1] > ALIKE * tested_at * (1 + 1e-9):
        sheet.warnings.append(f"The strength belongs to a far thinner bondline, {tested_at:g} mm.")
    sheet.advice = (
        "Test coupons of the joint's own materials and bondline." if sheet.warnings else ""
    )


RULE = Rule(
    id="strength_evidence",
    version=2,
    summary="The basis of every strength that a required check used, and whether its coupon fits "
    "the joint. Under any policy, the verdict is incomplete with an unverified strength, with a "
    "draft or withdrawn revision, or with no required rule that judges the bond.",
    formula=" < ".join(BASES),
    source="Bondline's own choice; ASTM D4896 warns against thin lap-shear strengths as allowables",
    evaluate=evaluate,
    limits={
        "least_adhesive_basis": Limit("typical", "For the adhesive", "higher", BASES[1:]),
        "least_substrate_basis": Limit("typical", "For the adherends", "higher", BASES[1:]),
        "unapproved_data": Limit(
            "allowed",
            "Inline materials, and a coupon's assumed substrate",
            "higher",
            ("allowed", "refused"),
        ),
    },
    per_load=False,
    can_be_off=False,
)
