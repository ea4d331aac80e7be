"""What a user sends: files, and what to do with them."""

from typing import Literal

from pydantic import Field

from bondline.coupons.life_curves import BoundBasis
from bondline.coupons.results import TestedBasis
from bondline.models.base import Name, Text
from bondline.models.life import LoadRatio
from bondline.models.quantities import (
    AdhesiveStrength,
    BondlineThickness,
    Length,
    PoissonsRatio,
    Thickness,
)
from bondline.service.files.coupon_series import FirstDrop, SeriesOptions
from bondline.service.files.table_options import TableOptions

Purpose = Literal["shear_lag", "drucker_prager", "tresca"]


class PeakRequest(TableOptions):
    first_drop: FirstDrop = None


class EvaluateRequest(SeriesOptions):
    standard: Name


class CouponRequest(SeriesOptions):
    """What a model of the coupon needs beyond the table, and where its results are to go."""

    substrate: Name | None = None
    second_substrate: Name | None = Field(None, description="In double joints, the outer ones'.")
    second_thickness: Thickness | None = Field(None, description="In double joints, one outer.")
    free_length: Length | None = None
    gap: Length | None = Field(None, description="A strap joint's gap, or the width of the slots.")
    condition: Name | None = Field(None, description="The conditioning to take, of several.")
    basis: TestedBasis | None = None
    new: bool = Field(False, description="The adhesive is not yet in the knowledge base.")
    reason: Text = ""


class ImportRequest(CouponRequest):
    standard: Name
    adhesive: Name


class CalibrateRequest(CouponRequest):
    purpose: Purpose = "shear_lag"
    standard: Name | None = Field(None, description="For `shear_lag` and `tresca`.")
    adhesive: Name | None = Field(None, description="For `tresca`, and for a draft.")
    poissons_ratio: PoissonsRatio | None = Field(None, description="For butt joints.")
    form: Literal["linear", "exponent"] = Field("linear", description="The one to draft.")
    draft: bool = Field(False, description="Store the series, and draft a revision of `adhesive`.")


class LifeRequest(TableOptions):
    static: Name | None = Field(
        None, description="The specimens' mean static failure load or stress, with its unit."
    )
    ratio: LoadRatio | None = Field(None, description="Of fatigue tests, if no column has it.")
    basis: BoundBasis | None = Field(None, description="Of the lower bound. Default: `b_basis`.")
    curve: int | None = Field(None, ge=1, description="The one for the card, of several.")
    draft: bool = Field(False, description="Store the series, and draft a revision of `adhesive`.")
    adhesive: Name | None = None
    new: bool = Field(False, description="The adhesive is not yet in the knowledge base.")
    reason: Text = ""


class MatchRequest(TableOptions):
    """A joint document brings its own materials and bondline. A table of stresses needs them."""

    adhesive: Name | None = None
    substrate: Name | None = None
    bondline: BondlineThickness | None = None
    load: Name | None = Field(None, description="Of a joint document with several.")
    plane: Literal["mid_plane", "interface"] = "mid_plane"
    loaded_end: bool = Field(False, description="Compare only the end where a crack would start.")
    end_length: Length | None = Field(None, description="Default: half the path, up to 6.25 mm.")
    mean_shear: AdhesiveStrength = Field(8.0, description="The load on every candidate.")
