"""Field types that take a number or a text with a unit, and tolerance bands."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Generic, Self, TypeVar

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler, model_serializer, model_validator
from pydantic.json_schema import JsonSchemaValue
from pydantic_core import CoreSchema, core_schema

from bondline.models import units
from bondline.models.base import Document

ROOM_TEMPERATURE = 23.0
ROOM_RANGE = (10.0, 35.0)

_DOTTED = re.compile(r"\s*[+-]?[1-9]\d{0,2}\.\d{3}(?![\d.,eE])")
_Value = TypeVar("_Value", bound=float)


@dataclass(frozen=True, eq=False)
class Quantity:
    """Reads a field in its dimension. A bare number outside `usual` is taken for a unit slip."""

    dimension: units.Dimension
    above: float = -math.inf
    least: float = -math.inf
    most: float = math.inf
    below: float = math.inf
    usual: tuple[float, float] = (-math.inf, math.inf)
    slip_unit: str | None = None
    in_thousands: tuple[str, ...] = ()
    """Units in which `2.500` is as likely to mean 2500 as 2.5."""

    def read(self, given: object) -> float:
        number, unit = units.split_quantity(given, self.dimension)
        if isinstance(given, str) and unit in self.in_thousands and _DOTTED.match(given):
            raise ValueError(f"{given!r} is ambiguous. Write {units.both_readings(number)}.")
        value = units.convert(number, unit, self.dimension)
        for broken, bound, limit in (
            (value <= self.above, "greater than", self.above),
            (value < self.least, "at least", self.least),
            (value > self.most, "at most", self.most),
            (value >= self.below, "less than", self.below),
        ):
            if broken:
                raise ValueError(f"Must be {bound} {self._text(limit)}, got {self._text(value)}.")
        if not unit and self._is_unusual(value):
            guess = f" Did you mean '{number:g} {self.slip_unit}'?" if self.slip_unit else ""
            raise ValueError(
                f"A bare {number:g} means {self._text(value)}, which looks like a unit slip: "
                f"{self.usual[0]:g} to {self._text(self.usual[1])} is usual.{guess} "
                "Write the unit to confirm the value."
            )
        return value

    def write(self, value: float) -> float | str:
        if self.dimension.needs_unit or self._is_unusual(value):
            digits = f"{value!r}0" if _DOTTED.match(repr(value)) else repr(value)
            return f"{digits} {self.dimension.unit}"
        return value

    def _is_unusual(self, value: float) -> bool:
        return not self.usual[0] <= value <= self.usual[1]

    def _text(self, value: float) -> str:
        return f"{value:g} {self.dimension.unit}".strip()

    def __get_pydantic_core_schema__(self, _: Any, __: GetCoreSchemaHandler) -> CoreSchema:
        writer = core_schema.plain_serializer_function_ser_schema(self.write)
        return core_schema.no_info_plain_validator_function(self.read, serialization=writer)

    def __get_pydantic_json_schema__(self, _: Any, __: GetJsonSchemaHandler) -> JsonSchemaValue:
        dimension = self.dimension
        text = f"A {dimension.name}, such as {dimension.example}."
        if dimension.unit and not dimension.needs_unit:
            text += f" A bare number is in {dimension.unit}."
        return {"anyOf": [{"type": "number"}, {"type": "string"}], "description": text}


Length = Annotated[float, Quantity(units.LENGTH, above=0, below=1e6, usual=(0.1, 2e4))]
LengthOrZero = Annotated[float, Quantity(units.LENGTH, least=0, below=1e6)]
Thickness = Annotated[float, Quantity(units.LENGTH, above=0, below=1e6, usual=(0.03, 500))]
BondlineThickness = Annotated[float, Quantity(units.LENGTH, above=0, below=1e3, usual=(0.003, 30))]
Force = Annotated[float, Quantity(units.FORCE, in_thousands=("", "N"))]
Moment = Annotated[float, Quantity(units.MOMENT, in_thousands=("Nmm", "N·mm", "Nm", "N·m"))]
FailureForce = Annotated[float, Quantity(units.FORCE, above=0, in_thousands=("", "N"))]
FailureMoment = Annotated[
    float, Quantity(units.MOMENT, above=0, in_thousands=("Nmm", "N·mm", "Nm", "N·m"))
]
SubstrateModulus = Annotated[
    float,
    Quantity(
        units.STRESS,
        above=0,
        below=2e6,
        usual=(700, 1.2e6),
        slip_unit="GPa",
        in_thousands=("MPa", "N/mm2"),
    ),
]
SubstrateStrength = Annotated[float, Quantity(units.STRESS, above=0, below=1e4, usual=(3, 6e3))]
AdhesiveModulus = Annotated[float, Quantity(units.STRESS, above=1e-3, below=1e5, usual=(0.05, 2e4))]
AdhesiveStrength = Annotated[
    float, Quantity(units.STRESS, above=1e-4, below=1e3, usual=(0.01, 150))
]
Stress = Annotated[float, Quantity(units.STRESS, above=0)]
Toughness = Annotated[
    float, Quantity(units.LINE_FORCE, above=0, below=1e3, usual=(0.005, 30), slip_unit="J/m²")
]
PeelStrength = Annotated[
    float, Quantity(units.LINE_FORCE, above=0, below=1e3, usual=(0.01, 30), slip_unit="N/25mm")
]
FoundationModulus = Annotated[float, Quantity(units.FOUNDATION, above=0)]
Temperature = Annotated[
    float, Quantity(units.TEMPERATURE, above=-273.15, below=2e3, usual=(-200, 260))
]
Expansion = Annotated[float, Quantity(units.EXPANSION, above=-2e-5, below=2e-3)]
PoissonsRatio = Annotated[float, Quantity(units.RATIO, least=0, below=0.5)]
Strain = Annotated[float, Quantity(units.RATIO, above=0, below=20)]
PositiveRatio = Annotated[float, Quantity(units.RATIO, above=0)]
Share = Annotated[float, Quantity(units.RATIO, above=0, most=1)]
Angle = Annotated[float, Quantity(units.ANGLE, least=-180, most=180)]
AcuteAngle = Annotated[float, Quantity(units.ANGLE, above=0, below=90)]


class Dimensioned(Document):
    """A generic model that is named after its dimension in schemas: `LengthBand`."""

    @classmethod
    def model_parametrized_name(cls, params: tuple[Any, ...]) -> str:
        marks = getattr(params[0], "__metadata__", None)
        dimension = marks[0].dimension.name.title().replace(" ", "") if marks else "Number"
        return f"{dimension}{cls.__name__}"


class Shorthand(Dimensioned):
    """A mapping that may also be written as one value."""

    @classmethod
    def _expand(cls, value: object) -> dict[str, object]:
        return {"value": value}

    @model_validator(mode="before")
    @classmethod
    def _accept_one_value(cls, data: object) -> object:
        return data if isinstance(data, Mapping | cls) else cls._expand(data)

    @classmethod
    def __get_pydantic_json_schema__(
        cls, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> JsonSchemaValue:
        reference = handler(schema)
        definition = handler.resolve_ref_schema(reference)
        if "anyOf" not in definition:
            mapping = dict(definition)
            definition.clear()
            definition["anyOf"] = [{"type": "number"}, {"type": "string"}, mapping]
        return reference


class Range(Shorthand, Generic[_Value]):
    """From `min` to `max`, or one value."""

    min: _Value
    max: _Value

    @classmethod
    def _expand(cls, value: object) -> dict[str, object]:
        return {"min": value, "max": value}

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.min > self.max:
            raise ValueError(f"min ({self.min:g}) must not exceed max ({self.max:g}).")
        return self


class Band(Shorthand, Generic[_Value]):
    """A dimension: one value, or a tolerance band. A limit left out is the nominal value."""

    nominal: _Value
    min: _Value
    max: _Value

    @classmethod
    def _expand(cls, value: object) -> dict[str, object]:
        return {"nominal": value, "min": value, "max": value}

    @model_validator(mode="before")
    @classmethod
    def _complete(cls, data: object) -> object:
        if not isinstance(data, Mapping):
            return data
        if "nominal" in data:
            return {"min": data["nominal"], "max": data["nominal"], **data}
        try:
            limits = [units.read_quantity(data[key], units.LENGTH) for key in ("min", "max")]
        except (KeyError, ValueError):
            return data
        return {"nominal": f"{sum(limits) / 2!r} mm", **data}

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if not self.min <= self.nominal <= self.max:
            raise ValueError(
                f"Expected min ≤ nominal ≤ max, got {self.min:g}, {self.nominal:g}, {self.max:g}."
            )
        return self

    @model_serializer(mode="wrap")
    def _shortest(self, handler: Any):  # type: ignore[no-untyped-def]
        # A return type here would replace the band's JSON schema.
        data = handler(self)
        return data["nominal"] if self.min == self.max else data
