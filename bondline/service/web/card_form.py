"""The form for a card: a row for each simple value, and the rest as YAML, so that none is lost."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, get_args

from bondline.models.adhesive import LapShearStrength
from bondline.models.evidence import Datum, Limits
from bondline.models.faults import Fault, InputError, refuse
from bondline.models.knowledge import CARD_TYPES, Kind
from bondline.service.reports.wording import unit_of
from bondline.service.web.forms import as_typed, as_yaml, from_yaml

REST = "rest"
_HEAD = ("name", "title", "source", "basis", "notes")
_NUMBERS = {
    Datum: ("value",),
    Limits: ("min", "max"),
    LapShearStrength: ("value", "standard", "substrate"),
}


@dataclass(frozen=True)
class Row:
    key: str
    parts: tuple[str, ...]

    @property
    def unit(self) -> str:
        return unit_of(self.key)

    @property
    def keys(self) -> tuple[str, ...]:
        return (*self.parts, "basis", "source")


def rows_of(kind: Kind) -> list[Row]:
    return [
        Row(key, parts)
        for key, info in CARD_TYPES[kind].model_fields.items()
        for option in get_args(info.annotation)
        for shape, parts in _NUMBERS.items()
        if isinstance(option, type) and issubclass(option, shape)
    ]


def values_of(kind: Kind, card: Mapping[str, Any]) -> dict[str, str]:
    """A row that stays in the YAML gets no values, and the form then leaves it out."""
    rest = {key: value for key, value in card.items() if value not in ([], {})}
    values = {key: rest.pop(key) for key in _HEAD if key in rest and _is_a_line(rest[key])}
    values["notes"] = values.get("notes") or rest.pop("notes", "")
    for row in rows_of(kind):
        given = rest.get(row.key, {})
        if given.keys() <= set(row.keys) and all(map(_is_a_line, given.values())):
            rest.pop(row.key, None)
            values |= {f"{row.key}.{key}": as_typed(given.get(key)) for key in row.keys}
    return values | {REST: as_yaml(rest) if rest else ""}


def card_of(kind: Kind, values: Mapping[str, str]) -> dict[str, Any]:
    given = {name: text.strip() for name, text in values.items() if text.strip()}
    card: dict[str, Any] = {"kind": kind} | {key: given[key] for key in _HEAD if key in given}
    for row in rows_of(kind):
        if parts := {key: text for key in row.keys if (text := given.get(f"{row.key}.{key}"))}:
            card[row.key] = parts
    rest = from_yaml(values[REST], (REST,)) if REST in given else {}
    if not isinstance(rest, dict):
        raise InputError("Write keys with values, such as `family: epoxy`.", field=REST)
    refuse(Fault((REST,), f"{key} is given above as well.") for key in rest if key in card)
    return card | rest


def _is_a_line(value: object) -> bool:
    return not isinstance(value, dict | list) and "\n" not in str(value)
