"""The tests behind an adhesive's card, each rebuilt as a joint under its failure load."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from bondline.mechanics.elasticity import elastic_adhesive, elastic_substrate
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.geometry import FlatGeometry, Geometry, Loading, Sheet, TubularGeometry
from bondline.mechanics.joints.build import geometry_of, joint_of
from bondline.mechanics.materials import Isotropic
from bondline.models.evidence import BASES
from bondline.models.results import UsedValue
from bondline.models.standard import Standard
from bondline.models.substrate import Substrate
from bondline.rules.dossier import Dossier
from bondline.rules.material_data import MaterialData, material_data
from bondline.rules.worksheet import MissingValueError, Worksheet

USUAL_BONDLINE = 0.2
USUAL_FREE_LENGTH = 50.0
_RIGID_COLLAR = 4.0
"""In diameters. No standard's collar is known, and the stiffest one proves the least."""
_SZEPE_BONDLINES = (0.1, 1.0)
_SZEPE_OVERLAPS = (3.0, 45.0)
"""Times the root of the sheet's thickness."""
_SZEPE_THICKNESS, _SZEPE_MODULUS = 1.0, 210_000.0
"""Where the constants do not say: thin steel, whose laps bend least and so prove the least."""


@dataclass(frozen=True)
class Specimen:
    key: str
    geometry: Geometry
    loading: Loading
    substrates: tuple[Substrate, ...]
    """Empty where the sheets are known to have stayed elastic."""
    value: UsedValue
    context: tuple[UsedValue, ...] = ()
    assumptions: tuple[str, ...] = ()

    @property
    def mean(self) -> float:
        """The least strength that can have borne the load."""
        joint = joint_of(self.geometry)
        if isinstance(self.geometry, FlatGeometry) and joint.is_peel_joint:
            length = self.geometry.overlap
            return 2 * joint.prying_force(self.loading) * (joint.lever() + length) / length**2
        return joint.mean_stress(self.loading).shear


def specimen_type(dossier: Dossier) -> str | None:
    strength, standard = dossier.adhesive.card.lap_shear_strength, dossier.standard
    if strength and strength.coupon:
        return strength.coupon.type
    return standard.specimen if standard else None


def tested_bondline(dossier: Dossier, sheet: Worksheet, *, of_coupon: bool = False) -> float:
    """The bondline to which the adhesive's strengths belong."""
    card, standard = dossier.adhesive.card, dossier.standard
    coupon = card.lap_shear_strength and card.lap_shear_strength.coupon
    if coupon and (of_coupon or not card.tested_bondline):
        return coupon.bondline.nominal
    if own := sheet.optional(dossier.adhesive, "tested_bondline"):
        return own
    if standard and (usual := sheet.optional(_data_of(standard), "bondline")):
        sheet.assumptions.append(f"No tested_bondline is given: {standard.name}'s {usual:g} mm.")
        return usual
    if card.tested_joints and not of_coupon:
        return card.tested_joints[0].joint.bondline.nominal
    sheet.assumptions.append(f"No tested_bondline is given: {USUAL_BONDLINE:g} mm.")
    return USUAL_BONDLINE


def bondlines_of_tests(dossier: Dossier) -> list[float]:
    """Between tests at several bondlines, the weakest may lie inside a tolerance band."""
    if not (tests := dossier.adhesive.card.tested_joints):
        return []
    stated = (tested_bondline(dossier, Worksheet(), of_coupon=each) for each in (True, False))
    return [*stated, *(test.joint.bondline.nominal for test in tests)]


@lru_cache(maxsize=256)
def tested_joints(dossier: Dossier) -> tuple[Specimen, ...]:
    adhesive, found = dossier.adhesive, []
    tests = zip(adhesive.card.tested_joints or (), dossier.tested_substrates, strict=True)
    for index, (test, cards) in enumerate(tests):
        key, load = f"tested_joints[{index}]", "torque" if test.torque else "force"
        # Its load is a mean, whatever the rest of the card may be.
        is_unverified = adhesive.card.basis_of(test) == "unverified"
        own = test if test.basis or is_unverified else test.model_copy(update={"basis": "mean"})
        value = adhesive.described(f"{key}.{load}", own, getattr(test, load), strength=True)
        component = "peel_force" if test.joint.type == "t_peel" else load
        geometry = _in_grips(geometry_of(test.joint, adhesive.card, cards))
        loading = Loading(**{component: getattr(test, load)})
        found.append(Specimen(key, geometry, loading, cards, value, _stiffness(dossier, cards)))
    return tuple(found)


def lap_shear(dossier: Dossier) -> Specimen:
    """Raises OutOfRangeError, with what is lacking, if the coupon cannot be rebuilt."""
    sheet, adhesive = Worksheet(), dossier.adhesive
    strength, cards = adhesive.card.lap_shear_strength, dossier.coupon_substrates
    value = adhesive.pedigree("lap_shear_strength", strength=True)
    assert strength and value
    if strength.coupon:
        geometry = _in_grips(geometry_of(strength.coupon, adhesive.card, cards))
    else:
        geometry = _standard_geometry(dossier, sheet)
    force = strength.value / joint_of(geometry).mean_stress(Loading(force=1.0)).shear
    # A pin is pushed out of its collar, which frees less energy than twisting would.
    loading = Loading(force=-force if isinstance(geometry, TubularGeometry) else force)
    context = (*sheet.data.values(), *_stiffness(dossier, cards))
    return Specimen(
        value.property, geometry, loading, cards, value, context, tuple(sheet.assumptions)
    )


def shear_lag_tests(dossier: Dossier, bondline: float) -> list[Specimen]:
    """A short and a long specimen that break where Szépe and Platthy's constants say."""
    adhesive = dossier.adhesive
    if (constants := adhesive.card.shear_lag_constants) is None:
        return []
    value = adhesive.described("shear_lag_constants", constants, constants.strength, strength=True)
    bonds = 2 if constants.joint_type.startswith("double") else 1
    thickness = constants.sheet_thickness or _SZEPE_THICKNESS
    metal = Isotropic(constants.sheet_modulus or _SZEPE_MODULUS, 0.3)
    rate = math.sqrt(2 * constants.stiffness / (metal.youngs_modulus * thickness))
    short, long = (each * math.sqrt(thickness) for each in _SZEPE_OVERLAPS)
    found = []
    for overlap in (short, constants.longest_overlap or long):
        geometry = FlatGeometry(
            kind=constants.joint_type,
            first=Sheet(metal, bonds * thickness),
            second=Sheet(metal, thickness),
            adhesive=elastic_adhesive(adhesive.card),
            overlap=overlap,
            width=1.0,
            bondline=min(max(bondline, _SZEPE_BONDLINES[0]), _SZEPE_BONDLINES[1]),
            free_length=USUAL_FREE_LENGTH,
            supports="clamped",
        )
        force = bonds * constants.strength * 2 * math.tanh(rate * overlap / 2) / rate
        key = f"shear_lag_constants at {overlap:g} mm"
        found.append(Specimen(key, geometry, Loading(force=force), (), value))
    return found


def outranks_literature(value: UsedValue) -> bool:
    is_tested_joint = value.property.startswith("tested_joints") and value.basis != "unverified"
    return is_tested_joint or BASES.index(value.basis) >= BASES.index("mean")


def _in_grips(geometry: Geometry) -> Geometry:
    """Pins or long arms would bend a free lap more than a test does, and credit it with more."""
    if not isinstance(geometry, FlatGeometry) or geometry.kind == "t_peel":
        return geometry
    free_length = geometry.free_length or USUAL_FREE_LENGTH
    return replace(geometry, supports=geometry.supports or "clamped", free_length=free_length)


def _standard_geometry(dossier: Dossier, sheet: Worksheet) -> Geometry:
    standard, strength = dossier.standard, dossier.adhesive.card.lap_shear_strength
    assert strength

    def lacking(key: str, rest: str = "") -> MissingValueError:
        message = f"Give the lap_shear_strength its {key}{rest}."
        return MissingValueError(dossier.adhesive.gap(f"lap_shear_strength.{key}", message))

    if standard is None:
        raise lacking("standard", " or its coupon")
    if standard.specimen == "other":
        raise lacking("coupon", f": {standard.name} has none")
    data, is_round = _data_of(standard), standard.specimen == "tubular"
    try:
        overlap, width = (
            sheet.need(data, "overlap"),
            sheet.need(data, "diameter" if is_round else "width"),
        )
        inner = width if is_round else strength.thickness or sheet.need(data, "thickness")
    except OutOfRangeError:
        raise lacking("coupon", f": not all of {standard.name}'s sizes are known") from None
    if not dossier.coupon_substrates:
        raise lacking("substrate")
    card = dossier.coupon_substrates[0]
    if strength.substrate is None:
        sheet.assumptions.append(f"The coupon's substrate is not given: {card.name}, as is usual.")
        sheet.cite(filter(None, [data.pedigree("usual_substrate")]))
    material, adhesive = elastic_substrate(card), elastic_adhesive(dossier.adhesive.card)
    bondline = tested_bondline(dossier, sheet, of_coupon=True)
    if standard.specimen == "tubular":
        metal = material if isinstance(material, Isotropic) else None
        collar = _RIGID_COLLAR * inner
        return TubularGeometry(metal, metal, adhesive, inner, 0.0, collar, overlap, bondline)
    outer = None if strength.thickness else sheet.optional(data, "outer_thickness")
    return _in_grips(
        FlatGeometry(
            kind=standard.specimen,
            first=Sheet(material, inner),
            second=Sheet(material, outer or inner / standard.bonds),
            adhesive=adhesive,
            overlap=overlap,
            width=width,
            bondline=bondline,
            free_length=sheet.optional(data, "free_length"),
            gap=sheet.optional(data, "slot"),
            restrained=standard.restrained,
        )
    )


def _stiffness(dossier: Dossier, cards: tuple[Substrate, ...]) -> tuple[UsedValue, ...]:
    coupons = {
        id(card): material_data(card, "coupon", inline=dossier.adhesive.inline) for card in cards
    }
    return tuple(value for data in coupons.values() for value in data.stiffness)


def _data_of(standard: Standard) -> MaterialData[Standard]:
    return material_data(standard, "standard")
