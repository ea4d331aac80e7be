"""The coupon behind an adhesive's lap-shear strength, rebuilt from its geometry or its standard."""

from dataclasses import dataclass

from bondline.mechanics.elasticity import elastic_adhesive, elastic_substrate
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.geometry import FlatGeometry, Loading, Sheet
from bondline.mechanics.joints.build import Joint, geometry_of, joint_of
from bondline.models.standard import Standard
from bondline.rules.case import Study
from bondline.rules.material_data import MaterialData
from bondline.rules.worksheet import MissingValueError, Worksheet

USUAL_BONDLINE = 0.2
USUAL_FREE_LENGTH = 50.0


@dataclass(frozen=True)
class Specimen:
    joint: Joint
    failures: tuple[Loading, ...]
    """The load at failure. A round specimen may have been pushed or twisted, so it has both."""
    yielded: bool
    """Its sheet yielded in membrane stress before the bond broke."""


def specimen_type(study: Study) -> str | None:
    strength, standard = study.adhesive.card.lap_shear_strength, study.resolved.standard
    if strength and strength.coupon:
        return strength.coupon.type
    return standard.specimen if standard else None


def tested_bondline(study: Study, sheet: Worksheet, *, of_coupon: bool = False) -> float:
    """The bondline to which the adhesive's strengths belong."""
    strength, standard = study.adhesive.card.lap_shear_strength, study.resolved.standard
    coupon = strength.coupon if strength else None
    if coupon and (of_coupon or not study.adhesive.card.tested_bondline):
        return coupon.bondline.nominal
    if own := sheet.optional(study.adhesive, "tested_bondline"):
        return own
    if standard and (usual := sheet.optional(_data_of(standard), "bondline")):
        sheet.assumptions.append(f"No tested_bondline is given: {standard.name}'s {usual:g} mm.")
        return usual
    sheet.assumptions.append(f"No tested_bondline is given: {USUAL_BONDLINE:g} mm.")
    return USUAL_BONDLINE


def specimen(study: Study, sheet: Worksheet) -> Specimen:
    mean = sheet.strength(study.adhesive, "lap_shear_strength")
    strength, cards = study.adhesive.card.lap_shear_strength, study.resolved.coupon_substrates
    assert strength
    if strength.coupon:
        joint = joint_of(geometry_of(strength.coupon, study.adhesive.card, cards))
    else:
        joint = joint_of(_standard_geometry(study, sheet))
    for card in cards:
        sheet.cite(MaterialData(card, "coupon", inline=study.adhesive.inline).stiffness)
    force = mean / joint.mean_stress(Loading(force=1.0)).shear
    failures = [Loading(force=force)]
    if joint.is_tubular:
        failures.append(Loading(torque=mean / joint.mean_stress(Loading(torque=1.0)).shear))
    yielded = all(
        any(
            (limit := cards[section.adherend].yield_strength) and section.von_mises() > limit.value
            for section in joint.sections(loading)
        )
        for loading in failures
    )
    return Specimen(joint, tuple(failures), yielded)


def _standard_geometry(study: Study, sheet: Worksheet) -> FlatGeometry:
    standard, strength = study.resolved.standard, study.adhesive.card.lap_shear_strength
    assert strength
    if standard is None:
        raise MissingValueError("Give the lap_shear_strength its standard or its coupon.")
    if standard.specimen == "tubular" or standard.specimen == "other":
        raise OutOfRangeError(f"Give the lap_shear_strength its coupon: {standard.name} has none.")
    data = _data_of(standard)
    try:
        overlap, width = sheet.need(data, "overlap"), sheet.need(data, "width")
        inner = strength.thickness or sheet.need(data, "thickness")
    except OutOfRangeError:
        raise OutOfRangeError(
            f"Give the lap_shear_strength its coupon: not all of {standard.name}'s sizes are known."
        ) from None
    if not study.resolved.coupon_substrates:
        raise OutOfRangeError("Give the lap_shear_strength its substrate.")
    card = study.resolved.coupon_substrates[0]
    if strength.substrate is None:
        sheet.assumptions.append(f"The coupon's substrate is not given: {card.name}, as is usual.")
        sheet.cite(filter(None, [data.pedigree("usual_substrate")]))
    outer = None if strength.thickness else sheet.optional(data, "outer_thickness")
    material = elastic_substrate(card)
    return FlatGeometry(
        kind=standard.specimen,
        first=Sheet(material, inner),
        second=Sheet(material, outer or inner / standard.bonds),
        adhesive=elastic_adhesive(study.adhesive.card),
        overlap=overlap,
        width=width,
        bondline=tested_bondline(study, sheet, of_coupon=True),
        free_length=sheet.optional(data, "free_length") or _usual_free_length(standard, sheet),
        gap=sheet.optional(data, "slot"),
        restrained=standard.restrained,
    )


def _usual_free_length(standard: Standard, sheet: Worksheet) -> float | None:
    """Long arms would bend a free lap more than a test does, and so credit the bond with more."""
    if standard.restrained or standard.bonds > 1:
        return None
    sheet.assumptions.append(
        f"{standard.name}'s free length is not known: {USUAL_FREE_LENGTH:g} mm."
    )
    return USUAL_FREE_LENGTH


def _data_of(standard: Standard) -> MaterialData[Standard]:
    return MaterialData(standard, "standard", inline=False)
