"""What a form shows: its values as they were typed, and each fault beside its field."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

import yaml

from bondline.models.faults import Fault, InputError, Path
from bondline.service.errors import FieldProblem, problem_of
from bondline.service.files.documents import read_document

UNFILLED = ("Fill this in.", "Give at least one load, or a temperature.")
_FOR_PAGES = {
    r"^This key is required\.$": UNFILLED[0],
    r"^Give \w*force.* or a temperature\.$": UNFILLED[1],
    r"Write kind: (\w+), or leave it out\.": r"Choose the load kind \1, or clear this field.",
    r"See `bondline knowledge list`": "See the Knowledge page",
    r"`bondline audit checkpoint`": "Downloading a checkpoint",
    r"Name its meaning with --column KEY=\d+\..*": "Choose its meaning below, or ignore it.",
    r"--skip-line\b": "“Skip lines”",
    r"Pass --since with": "Verify against",
}
_OPTION = re.compile(r"(?<![\w'-])--([a-z][a-z-]*)")


@dataclass(frozen=True)
class Form:
    values: Mapping[str, str] = field(default_factory=dict)
    faults: list[tuple[str, str]] = field(default_factory=list)
    """The field, or nothing for the form as a whole, and the message."""
    status: int = 200

    @classmethod
    def refused(
        cls, values: Mapping[str, str], error: Exception, names: Collection[str] | None = None
    ) -> "Form":
        """A fault goes to the nearest of the fields, whose `names` are by default those sent."""
        problem = problem_of(error)
        placed = (_placed(each, values if names is None else names) for each in problem.errors)
        faults = list(dict.fromkeys(placed)) or [("", for_pages(problem.detail))]
        order = {name: position for position, name in enumerate(names or ())}
        faults.sort(key=lambda fault: order.get(fault[0], -1))
        return cls(values, faults, problem.status)

    def holds(self, names: Collection[str]) -> bool:
        """Whether one of the fields has a value or a fault, and must not be folded away."""
        return any(self.values.get(name) or self.messages(name) for name in names)

    def messages(self, name: str) -> list[str]:
        return [message for place, message in self.faults if place == name]


def _placed(problem: FieldProblem, names: Collection[str]) -> tuple[str, str]:
    steps = re.sub(r"\[(\d+)\]", r".\1", problem.field).split(".")
    for length in range(len(steps), 0, -1):
        if (name := ".".join(steps[:length])) in names and not problem.file:
            below = ".".join(steps[length:])
            message = for_pages(problem.message)
            return name, f"{below}: {problem.message}" if below else message
    line = f"line {problem.line}" if problem.line else None
    place = ", ".join(filter(None, (problem.file, line, problem.field)))
    return "", ": ".join(filter(None, (place, for_pages(problem.message))))


def for_pages(message: str) -> str:
    """The use cases word their advice for the command line."""
    for pattern, words in _FOR_PAGES.items():
        message = re.sub(pattern, words, message)
    return _OPTION.sub(lambda found: f"“{found[1].replace('-', ' ').capitalize()}”", message)


def as_yaml(data: Any) -> str:
    """An item on each line, so that one can be added, and small things within it on one line."""
    flat = isinstance(data, dict) and not any(isinstance(v, dict | list) for v in data.values())
    style = False if flat else None
    return yaml.safe_dump(data, sort_keys=False, allow_unicode=True, default_flow_style=style)


def from_yaml(text: str, path: Path) -> Any:
    """A part of a document that was typed into the field at `path`."""
    try:
        return read_document(text.encode()).data
    except InputError as error:
        raise InputError(
            Fault(path, f"Line {fault.line}: {fault.message}" if fault.line else fault.message)
            for fault in error.faults
        ) from None


def as_typed(value: Any) -> str:
    """A document's value for an input, with every digit."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return "" if value is None else str(value)
