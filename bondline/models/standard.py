"""A specimen standard: its facts, never its text."""

from typing import Literal

from pydantic import Field

from bondline.models.base import Name
from bondline.models.evidence import Card, Datum, Evidence
from bondline.models.quantities import BondlineThickness, Length, Shorthand, Thickness

SpecimenType = Literal[
    "single_lap", "slotted_lap", "double_lap", "double_strap", "tubular", "other"
]


class SpecimenCount(Evidence, Shorthand):
    value: int = Field(ge=1, le=1000)


class UsualSubstrate(Evidence, Shorthand):
    value: Name


class Standard(Card):
    """A dimension that is left out is not known."""

    specimen: SpecimenType
    restrained: bool = False
    overlap: Datum[Length] | None = None
    width: Datum[Length] | None = None
    thickness: Datum[Thickness] | None = Field(None, description="In double joints, the inner.")
    outer_thickness: Datum[Thickness] | None = None
    length: Datum[Length] | None = None
    free_length: Datum[Length] | None = None
    slot: Datum[Length] | None = None
    diameter: Datum[Length] | None = None
    bondline: Datum[BondlineThickness] | None = None
    tolerances: dict[Literal["overlap", "width", "thickness"], Datum[BondlineThickness]] = Field(
        default_factory=dict, description="Plus or minus."
    )
    usual_substrate: UsualSubstrate | None = None
    least_specimens: SpecimenCount | None = None
    rate: Name | None = Field(None, description="The speed of the test, in words.")
    for_design: bool | None = Field(None, description="Whether its results are meant for design.")

    @property
    def bonds(self) -> int:
        """How many bonds share the force."""
        return 2 if self.specimen in ("double_lap", "double_strap") else 1
