"""The joint document."""

from collections import Counter
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import BeforeValidator, Field, ValidationInfo, field_validator, model_validator

from bondline.models import shapes
from bondline.models.adhesive import AdhesiveChoice, Environment
from bondline.models.base import Document, Name
from bondline.models.faults import Fault, refuse
from bondline.models.history import History
from bondline.models.life import Block, Cycles, CyclesOrZero, Duration, LoadRatio, Repeats
from bondline.models.policy import Inspection, LoadKind, PolicyChoice, SafetyClass, ThicknessControl
from bondline.models.quantities import ROOM_TEMPERATURE, Force, Moment, Range, Temperature

AnalysisKind = Literal["closed_form", "nonlinear", "fe_2d", "fe_3d"]
Preparation = Literal["none", "cleaned", "degreased", "abraded", "blasted", "etched"]
PREPARATIONS: tuple[Preparation, ...] = get_args(Preparation)
"""By rising effect."""

LOAD_COMPONENTS = (
    "force",
    "transverse_force",
    "moment",
    "torque",
    "peel_force",
    "lengthwise_force",
)
_ONE_SIDED = ("force", "transverse_force", "moment", "peel_force", "lengthwise_force")
_TWO_SIDED = ("force", "transverse_force", "moment", "lengthwise_force")
COMPONENTS_BY_TYPE: dict[str, tuple[str, ...]] = {
    "single_lap": _ONE_SIDED,
    "slotted_lap": _ONE_SIDED,
    "single_strap": _ONE_SIDED,
    "double_lap": _TWO_SIDED,
    "double_strap": _TWO_SIDED,
    "t_peel": ("peel_force",),
    "scarf": ("force", "lengthwise_force"),
    "stepped_lap": ("force", "lengthwise_force"),
    "tubular": ("force", "moment", "torque"),
    "butt": ("force", "transverse_force", "moment", "torque"),
}


class Bond(Document):
    adhesive: AdhesiveChoice
    surface_preparation: Preparation | None = None
    stress_free_temperature: Temperature | None = Field(
        None, description="Default: the cure temperature, else 23 °C."
    )


class LapJoint(Bond, shapes.LapShape):
    pass


class SlottedJoint(Bond, shapes.SlottedShape):
    pass


class StrapJoint(Bond, shapes.StrapShape):
    pass


class TPeelJoint(Bond, shapes.TPeelShape):
    pass


class ScarfJoint(Bond, shapes.ScarfShape):
    pass


class SteppedJoint(Bond, shapes.SteppedShape):
    pass


class TubularJoint(Bond, shapes.TubularShape):
    pass


class ButtJoint(Bond, shapes.ButtShape):
    pass


Joint = Annotated[
    LapJoint
    | SlottedJoint
    | StrapJoint
    | TPeelJoint
    | ScarfJoint
    | SteppedJoint
    | TubularJoint
    | ButtJoint,
    Field(discriminator="type"),
]


class Part(Document):
    number: Name | None = None
    revision: Name | None = None
    project: Name | None = None


_COUNTS = ("cycles", "spectrum", "history")
_LIFE_KEYS = (*_COUNTS, "ratio", "repeats", "temperature_cycles", "duration")


class LoadCase(Document):
    name: Name
    force: Force | None = Field(None, description="The whole joint's. Tension is positive.")
    transverse_force: Force | None = None
    moment: Moment | None = None
    torque: Moment | None = None
    peel_force: Force | None = None
    lengthwise_force: Force | None = Field(
        None, description="Along the seam, in the plane of the bond."
    )
    kind: LoadKind = "static"
    temperature: Range[Temperature] | None = None
    environment: Environment | None = Field(None, description="Default: the document's.")
    cycles: Cycles | None = Field(None, description="Of a dynamic load. The loads are their peak.")
    ratio: LoadRatio | None = Field(None, description="Least load over greatest. Default: −1.")
    spectrum: tuple[Block, ...] | None = Field(None, min_length=1, max_length=1000)
    history: History | None = Field(None, description="Factors on the loads, in order of time.")
    repeats: Repeats | None = Field(None, description="Of the history. Default: 1.")
    temperature_cycles: CyclesOrZero | None = Field(
        None, description="Default: the temperature swings with every cycle of the load."
    )
    duration: Duration | None = Field(None, description="Of a sustained load, such as 30 years.")

    @property
    def temperatures(self) -> tuple[float, float]:
        given = self.temperature
        return (given.min, given.max) if given else (ROOM_TEMPERATURE, ROOM_TEMPERATURE)

    @property
    def is_counted(self) -> bool:
        return bool(self.cycles or self.spectrum or self.history)

    @property
    def is_mechanical(self) -> bool:
        return any(getattr(self, key) for key in LOAD_COMPONENTS)

    @model_validator(mode="after")
    def _every_key_counts(self) -> Self:
        if given := [key for key in _LIFE_KEYS if getattr(self, key) is not None]:
            objections = ((key, self._objection(key, given)) for key in given)
            refuse(Fault((key,), message) for key, message in objections if message)
        return self

    def _objection(self, key: str, given: list[str]) -> str | None:
        kind = "sustained" if key == "duration" else "dynamic"
        swings = self.temperature and self.temperature.min < self.temperature.max
        if self.kind != kind:
            return f"Only a {kind} load takes this. Write kind: {kind}, or leave it out."
        if key in _COUNTS and len(set(given) & set(_COUNTS)) > 1:
            return "Give only one of cycles, spectrum and history."
        if key == "ratio" and self.history:
            return "A history has its own ratios. Leave this out."
        if key == "repeats" and not self.history:
            return "Only a history has repeats."
        if key in ("spectrum", "history", "temperature_cycles") and not self.is_mechanical:
            return "This needs a force or a moment. For temperature alone, give cycles."
        if key == "temperature_cycles" and not (self.is_counted and swings):
            return "This needs the load's own cycles, and a temperature with min and max."
        return None


def _with_names(loads: Any) -> Any:
    if not isinstance(loads, list | tuple):
        return loads
    return [
        {"name": f"load {number}", **load} if isinstance(load, dict) else load
        for number, load in enumerate(loads, 1)
    ]


class Submission(Document):
    """A joint, its loads, and the policy to check it by."""

    name: Name = "Unnamed joint"
    part: Part | None = None
    policy: PolicyChoice = "general"
    safety_class: SafetyClass | None = None
    analysis: AnalysisKind = "closed_form"
    environment: Environment | None = None
    thickness_control: ThicknessControl | None = None
    inspection: Inspection | None = None
    fail_safe: bool | None = None
    joint: Joint
    loads: Annotated[
        tuple[LoadCase, ...], Field(min_length=1, max_length=100), BeforeValidator(_with_names)
    ]

    @field_validator("loads")
    @classmethod
    def _fit_the_joint(
        cls, loads: tuple[LoadCase, ...], info: ValidationInfo
    ) -> tuple[LoadCase, ...]:
        joint = info.data.get("joint")
        accepted = COMPONENTS_BY_TYPE[joint.type] if joint else LOAD_COMPONENTS
        if getattr(joint, "restrained", False):
            accepted = ("force",)
        names = Counter(load.name for load in loads)
        faults = []
        for index, load in enumerate(loads):
            given = [key for key in LOAD_COMPONENTS if getattr(load, key) is not None]
            faults += [
                Fault((index, key), f"This joint takes only {', '.join(accepted)}.")
                for key in given
                if key not in accepted and getattr(load, key)
            ]
            if not given and load.temperature is None:
                faults.append(Fault((index,), f"Give {', '.join(accepted)} or a temperature."))
            if names[load.name] > 1:
                faults.append(Fault((index, "name"), "Each load case needs a name of its own."))
        refuse(faults)
        return loads
