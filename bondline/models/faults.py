"""Bad input: every fault at once, each with its place and what is accepted."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

Path = tuple[str | int, ...]
_Document = TypeVar("_Document", bound=BaseModel)


@dataclass(frozen=True)
class Fault:
    path: Path
    message: str
    file: str | None = None
    line: int | None = None

    @property
    def field(self) -> str:
        """The path as people write it: `joint.adherends[0].thickness`."""
        steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in self.path)
        return "".join(steps).removeprefix(".")

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        return ": ".join(part for part in (place, self.field, self.message) if part)


class InputError(ValueError):
    """What a user supplied cannot be used. A lone message may name its field and its line."""

    def __init__(
        self, faults: Iterable[Fault] | str, *, field: str | None = None, line: int | None = None
    ) -> None:
        path = () if field is None else (field,)
        self.faults = [Fault(path, faults, line=line)] if isinstance(faults, str) else list(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


def refuse(faults: Iterable[Fault]) -> None:
    """Raise if there are faults. In a validator their paths count from the model at hand."""
    if found := list(faults):
        raise InputError(found)


def suggestion(word: str, known: Iterable[str]) -> str:
    near = get_close_matches(word, list(known), n=3, cutoff=0.6)
    return f" Did you mean {' or '.join(near)}?" if near else ""


def parse(model: type[_Document], data: object) -> _Document:
    """Validate plain data, or raise an InputError with every fault."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        faults = (fault for detail in error.errors() for fault in _faults(detail, data))
        raise InputError(dict.fromkeys(faults)) from None


def _faults(detail: ErrorDetails, data: object) -> list[Fault]:
    path = path_in(data, detail["loc"], missing=detail["type"] == "missing")
    context = detail.get("ctx", {})
    cause = context.get("error")
    if isinstance(cause, InputError):
        return [Fault(path + fault.path, fault.message) for fault in cause.faults]
    match detail["type"]:
        case "value_error":
            message = str(cause)
        case "missing":
            message = "This key is required."
        case "union_tag_not_found":
            key = context["discriminator"].strip("'")
            return [Fault((*path, key), "This key is required.")]
        case "union_tag_invalid":
            key = context["discriminator"].strip("'")
            message = f"{shown(context['tag'])} is unknown. Accepted: {context['expected_tags']}."
            return [Fault((*path, key), message)]
        case "model_type" | "model_attributes_type" | "dict_type":
            message = f"Expected keys with values, got {shown(detail['input'])}."
        case "tuple_type":
            message = f"Expected a list, got {shown(detail['input'])}."
        case "too_short" if len(detail["input"]) >= context["min_length"]:
            return []  # Only short because its items have faults of their own.
        case "too_short":
            message = f"Give at least {context['min_length']}."
        case "too_long":
            message = f"Give at most {context['max_length']}."
        case _:
            message = f"{detail['msg']}, got {shown(detail['input'])}."
    return [Fault(path, message)]


def path_in(data: Any, location: Sequence[str | int], *, missing: bool) -> Path:
    """Keep the steps that the user wrote, without the names of union members and shorthands."""
    path: list[str | int] = []
    for position, step in enumerate(location, 1):
        in_list = isinstance(data, list | tuple) and isinstance(step, int) and step < len(data)
        if in_list or (isinstance(data, Mapping) and step in data):
            data = data[step]
            path.append(step)
        elif missing and position == len(location):
            path.append(step)
    return tuple(path)


def shown(value: object) -> str:
    """A user's value, short and printable, for a message."""
    if isinstance(value, Mapping):
        return "keys with values"
    if isinstance(value, list | tuple):
        return "a list"
    if isinstance(value, int) and value.bit_length() > 200:
        return "a huge number"
    text = "nothing" if value is None else repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."
