"""An adhesive's data. Its strengths are different things, and have different names."""

from collections.abc import Sequence
from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from bondline.models.base import Document, Name
from bondline.models.evidence import Datum, Evidence, Limits
from bondline.models.faults import Fault, refuse
from bondline.models.life import CreepCurve, FatigueCurve
from bondline.models.quantities import (
    AdhesiveModulus,
    AdhesiveStrength,
    BondlineThickness,
    Expansion,
    FailureForce,
    FailureMoment,
    FoundationModulus,
    Length,
    PeelStrength,
    PoissonsRatio,
    PositiveRatio,
    Shorthand,
    Strain,
    SubstrateModulus,
    Temperature,
    Thickness,
    Toughness,
)
from bondline.models.shapes import Coupon, Specimen
from bondline.models.substrate import (
    INLINE,
    MATERIAL_FORM,
    Extended,
    Material,
    Reference,
    SubstrateChoice,
    elastic_faults,
)

Environment = Literal["dry", "humid", "immersed", "chemical"]
ENVIRONMENTS: tuple[Environment, ...] = get_args(Environment)
"""From the mildest to the harshest."""
ViscosityClass = Literal["thin", "medium", "paste"]
STIFFEST_ELASTOMER = 20.0


class StrengthAtTemperature(Document):
    temperature: Temperature
    value: AdhesiveStrength


class ModulusAtTemperature(Evidence):
    temperature: Temperature
    value: AdhesiveModulus


def _repeated_temperatures(
    key: str, rows: Sequence[StrengthAtTemperature | ModulusAtTemperature] | None
) -> list[Fault]:
    if rows and len({row.temperature for row in rows}) < len(rows):
        return [Fault((key,), "Give each temperature once.")]
    return []


class LapShearStrength(Evidence, Shorthand):
    """A coupon's mean stress at failure, with the standard or the geometry that it belongs to."""

    value: AdhesiveStrength = Field(description="At room temperature.")
    standard: Name | None = None
    substrate: SubstrateChoice | None = None
    thickness: Thickness | None = Field(None, description="Where it differs from the standard's.")
    coupon: Coupon | None = None
    table: tuple[StrengthAtTemperature, ...] | None = Field(None, min_length=1, max_length=100)

    @model_validator(mode="after")
    def _unambiguous(self) -> Self:
        if self.coupon and (self.substrate or self.thickness):
            raise ValueError("A coupon has its own adherends: leave out substrate and thickness.")
        refuse(_repeated_temperatures("table", self.table))
        return self


class TestedJoint(Evidence):
    """A joint of this adhesive, and the mean load at which it broke at room temperature."""

    joint: Specimen
    force: FailureForce | None = Field(None, description="A T-peel joint's is its peel force.")
    torque: FailureMoment | None = Field(None, description="For a tubular joint.")

    @model_validator(mode="after")
    def _one_load(self) -> Self:
        if (self.force is None) == (self.torque is None):
            raise ValueError("Give the force at which it broke, or for a tubular joint the torque.")
        if self.torque and self.joint.type != "tubular":
            refuse([Fault(("torque",), "Only a tubular joint takes a torque.")])
        return self


class Classification(Evidence, Shorthand):
    value: ViscosityClass


class ShearLagConstants(Evidence):
    """Szépe and Platthy's two test constants."""

    strength: AdhesiveStrength = Field(description="τ_B0, the strength at zero overlap.")
    stiffness: FoundationModulus = Field(description="k, the shear stress per slip.")
    joint_type: Literal["single_lap", "slotted_lap", "double_lap", "double_strap"]
    sheet_thickness: Thickness | None = Field(None, description="The thinnest that was tested.")
    sheet_modulus: SubstrateModulus | None = None
    longest_overlap: Length | None = None


class LinearDruckerPrager(Evidence):
    """q − p tan β − d = 0."""

    form: Literal["linear"]
    friction_angle: float = Field(ge=0, lt=90, description="β in degrees.")
    cohesion: AdhesiveStrength = Field(description="d.")


class ExponentDruckerPrager(Evidence):
    """a q^b − p − p_t = 0, with stresses in MPa."""

    form: Literal["exponent"]
    a: float = Field(gt=0, le=1e6)
    b: float = Field(ge=1, le=10)
    p_t: AdhesiveStrength


class TrescaStrength(Evidence):
    """A coupon's Tresca peaks, (σ₁ − σ₃)/2, by FE at its failure load."""

    mid_plane: AdhesiveStrength
    interface: AdhesiveStrength | None = None


DruckerPrager = Annotated[LinearDruckerPrager | ExponentDruckerPrager, Field(discriminator="form")]


class Adhesive(Material):
    family: Name | None = Field(None, description="A family of the knowledge base, such as epoxy.")
    heat_cured: bool = Field(False, description="A heat-cured one-component adhesive.")
    viscosity_class: Classification | None = None

    youngs_modulus: Datum[AdhesiveModulus] | None = None
    shear_modulus: Datum[AdhesiveModulus] | None = None
    modulus_table: tuple[ModulusAtTemperature, ...] | None = Field(
        None, min_length=1, max_length=100, description="Young's modulus against temperature."
    )
    poissons_ratio: Datum[PoissonsRatio] | None = None
    thermal_expansion: Datum[Expansion] | None = None

    lap_shear_strength: LapShearStrength | None = None
    adhesion: dict[Name, Datum[AdhesiveStrength]] | None = Field(
        None, max_length=30, description="The lap-shear strength on other families of substrate."
    )
    tested_joints: tuple[TestedJoint, ...] | None = Field(None, min_length=1, max_length=30)
    shear_yield: Datum[AdhesiveStrength] | None = None
    shear_strength: Datum[AdhesiveStrength] | None = None
    shear_failure_strain: Datum[Strain] | None = None
    tensile_strength: Datum[AdhesiveStrength] | None = None
    toughness_i: Datum[Toughness] | None = None
    toughness_ii: Datum[Toughness] | None = None
    peel_strength: Datum[PeelStrength] | None = None
    shear_lag_constants: ShearLagConstants | None = None
    drucker_prager: DruckerPrager | None = None
    tresca_strength: TrescaStrength | None = None
    fatigue: FatigueCurve | None = None
    creep: CreepCurve | None = None
    retention: dict[Environment, Datum[PositiveRatio]] | None = Field(
        None, description="The share of its strength that it keeps in an environment."
    )

    tested_bondline: Datum[BondlineThickness] | None = None
    bondline_window: Limits[BondlineThickness] | None = None
    service_temperature: Limits[Temperature] | None = None
    glass_transition: Datum[Temperature] | None = None
    cure_temperature: Datum[Temperature] | None = None

    @property
    def rough_modulus(self) -> float | None:
        """Young's modulus, near enough to tell what kind of adhesive this is."""
        if self.youngs_modulus:
            return self.youngs_modulus.value
        return 3 * self.shear_modulus.value if self.shear_modulus else None

    @property
    def is_elastomer(self) -> bool | None:
        """None if it has no modulus to tell by."""
        modulus = self.rough_modulus
        return None if modulus is None else modulus <= STIFFEST_ELASTOMER

    @model_validator(mode="after")
    def _plausible(self) -> Self:
        faults = elastic_faults(self.youngs_modulus, self.shear_modulus) + self._slip_faults()
        faults += _repeated_temperatures("modulus_table", self.modulus_table)
        yields, breaks = self.shear_yield, self.shear_strength
        if yields and breaks and yields.value > breaks.value:
            faults.append(Fault(("shear_yield",), "It must not exceed shear_strength."))
        faults += [
            Fault(("retention", environment), "A share is at most 1. For per cent, write '70 %'.")
            for environment, share in (self.retention or {}).items()
            if share.value > 1
        ]
        refuse(faults)
        return self

    def _slip_faults(self) -> list[Fault]:
        """A modulus in GPa or a strain in per cent, read as written, would pass unsound joints."""
        key = "youngs_modulus" if self.youngs_modulus else "shear_modulus"
        modulus = self.youngs_modulus or self.shear_modulus
        if modulus is None:
            return []
        faults = []
        strengths = (
            self.lap_shear_strength,
            self.shear_yield,
            self.shear_strength,
            self.tensile_strength,
        )
        strongest = max((strength.value for strength in strengths if strength), default=0)
        if strongest > 12 and modulus.value < 10:
            message = (
                f"{modulus.value:g} MPa beside a strength of {strongest:g} MPa looks like a unit "
                f"slip. Did you mean '{modulus.value:g} GPa'?"
            )
            faults.append(Fault((key,), message))
        strain = self.shear_failure_strain
        if strain and strain.value > 2 and modulus.value > STIFFEST_ELASTOMER:
            message = (
                f"{strain.value:g} means {100 * strain.value:g} %, which looks like a unit slip. "
                f"Did you mean '{strain.value:g} %'?"
            )
            faults.append(Fault(("shear_failure_strain",), message))
        return faults


AdhesiveChoice = Annotated[Reference | Annotated[Adhesive, INLINE] | Extended, MATERIAL_FORM]
