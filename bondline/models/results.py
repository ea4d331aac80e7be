"""What a verification finds, and the record that keeps it."""

from typing import Any, Literal

from pydantic import Field, JsonValue

from bondline.models.base import Model
from bondline.models.evidence import Basis
from bondline.models.knowledge import UsedEntry
from bondline.models.life import LifeUsed

Status = Literal["pass", "warn", "fail", "incomplete", "not_applicable"]
Verdict = Literal["pass", "fail", "incomplete"]
ModelName = Literal["volkersen", "goland_reissner", "hart_smith", "sandwich", "fe_2d", "fe_3d"]
RECORD_FORMAT = 1


class AppliedFactor(Model):
    name: str
    value: float
    basis: Basis
    source: str


class UsedValue(Model):
    """A material value that a check rests on."""

    owner: str
    property: str
    value: float | str
    unit: str
    basis: Basis
    source: str
    strength: bool = False
    series: str | None = None


class Gap(Model):
    """One thing that a check needs before it can pass. Several may share a sentence."""

    message: str
    owner: str = Field(
        "",
        description="Who lacks it: `document`, or a card as in `data`, such as `adhesive: NAME`. "
        "Empty where only the message says it.",
    )
    key: str = Field("", description="Such as `retention.humid` or `joint.free_length`.")
    temperature: float | None = Field(None, description="Where the value is needed, in °C.")
    environment: str | None = None
    bondline: float | None = Field(None, description="At which it must be tested, in mm.")
    basis: Basis | None = Field(None, description="The least that will do, if the value is there.")


class Step(Model):
    """One line of a working. It uses only the lines above it."""

    equation: str = Field(
        description="`symbol = formula = numbers = value unit`, or a given value."
    )
    meaning: str


class Check(Model):
    """One rule for one load case, at the worst corner of the tolerance bands."""

    rule: str
    version: int
    load: str | None = Field(description="Null for a rule that no load affects.")
    status: Status
    required: bool = Field(description="Whether it counts towards the verdict.")
    demand: float | None = None
    capacity: float | None = Field(None, description="After all factors.")
    unit: str = ""
    utilisation: float | None = None
    corner: dict[str, float] = Field(default_factory=dict, description="The banded dimensions.")
    values: dict[str, float | str | bool] = Field(default_factory=dict)
    factors: tuple[AppliedFactor, ...] = ()
    data: tuple[UsedValue, ...] = ()
    formula: str = ""
    working: str = Field("", description="The formula with its numbers.")
    source: str = ""
    message: str = ""
    remedy: str = ""
    life: LifeUsed | None = Field(None, exclude_if=lambda life: life is None)
    steps: tuple[Step, ...] = Field((), exclude_if=lambda steps: not steps)
    gaps: tuple[Gap, ...] = Field((), exclude_if=lambda gaps: not gaps)


class Analysis(Model):
    """Stresses in MPa for one load case. The peaks are at mid-bondline."""

    model: str
    load: str
    peak_shear: float = Field(description="The largest magnitude.")
    peak_peel: float | None = Field(description="The largest tension; null if not modelled.")
    interface_shear: float | None = None
    interface_peel: float | None = None
    corner: dict[str, float] = Field(default_factory=dict)
    values: dict[str, float | str | bool] = Field(default_factory=dict)
    curves: dict[str, tuple[float, ...]] = Field(
        default_factory=dict, description="`x` in mm, and `shear`, `peel` and others along it."
    )
    picture: dict[str, JsonValue] | None = Field(None, description="FE only: a stress field.")


class Governing(Model):
    rule: str
    load: str | None
    utilisation: float | None


class Result(Model):
    """Everything that follows from a submission and its knowledge alone."""

    verdict: Verdict
    governing: Governing
    checks: tuple[Check, ...] = Field(description="By rule, and within a rule the worst first.")
    analyses: tuple[Analysis, ...]
    assumptions: tuple[str, ...]
    inline: tuple[str, ...] = Field(description="What did not come from the knowledge base.")
    submission: dict[str, Any] = Field(description="The joint document, in N, mm, MPa and °C.")
    knowledge: tuple[UsedEntry, ...] = Field(description="The revisions used, apart from families.")
    families: tuple[UsedEntry, ...] = Field(
        (),
        exclude_if=lambda families: not families,
        description="Kept apart, because 1.0.0 refuses this kind in `knowledge`.",
    )

    @property
    def revisions(self) -> tuple[UsedEntry, ...]:
        """All that it rests on."""
        return self.knowledge + self.families


class Record(Result):
    format: int = RECORD_FORMAT
    id: str
    engine: dict[str, str]
    submitted_by: str
    created_at: str
    supersedes: str | None = Field(None, description="The id of the record that this replaces.")
