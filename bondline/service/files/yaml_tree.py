"""YAML without its guesses.

YAML 1.1 reads 010 as 8, 1:30 as 90, `no` as false and 1.10 as 1.1. Here only null, true, false and
plain integers get a type. All else stays text, which the models read knowing what the field is.
"""

import re
from collections.abc import Iterator
from typing import Any, NoReturn

import yaml

from bondline.models.faults import Fault, InputError, Path, refuse

DEEPEST = 32
MOST_ALIASES = 200
MOST_VALUES = 100_000
Lines = dict[Path, int]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,14}")
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")
_LINE_START = re.compile(r"^[ \u00a0]*(?:-[ \u00a0]+)*(?:\w+[ \u00a0]?:\u00a0)?", re.MULTILINE)
_MERGE = "<<"
_TOO_DEEP = f"The nesting is deeper than the limit of {DEEPEST} levels."


def read_yaml(text: str) -> tuple[Any, Lines]:
    if found := _CONTROL.search(text):
        message = f"This is not YAML or JSON text: it has the character U+{ord(found[0]):04X}."
        raise InputError(message, line=text.count("\n", 0, found.start()) + 1)
    # Text copied from a web page or an e-mail has no-break spaces where YAML needs spaces.
    text = _LINE_START.sub(lambda start: start[0].replace("\u00a0", " "), text)
    try:
        return _Reader(yaml.parse(text, _LOADER)).document()
    except yaml.MarkedYAMLError as error:
        raise InputError([_syntax_fault(error, text)]) from None


def _syntax_fault(error: yaml.MarkedYAMLError, text: str) -> Fault:
    lines = text.split("\n")
    line = min(error.problem_mark.line + 1, len(lines)) if error.problem_mark else 1
    if "nesting depth" in str(error.problem):  # The scanner reads ahead, and may get there first.
        return Fault((), _TOO_DEEP, line=line)
    message = f"This is not valid YAML or JSON: {error.problem}"
    if error.context and error.context_mark:
        message += f", {error.context} that begins in line {error.context_mark.line + 1}"
    if re.match(r" *\t", lines[line - 1]):
        message += ". Indent with spaces, not tabs"
    elif lines[line - 1].startswith("```"):
        message += ". Remove the Markdown fence"
    elif any(re.match(r"\s*//", near) for near in lines[max(line - 2, 0) : line]):
        message += ". A comment begins with #, not //"
    return Fault((), f"{message}.", line=line)


class _Reader:
    """Builds the data from the parser's events, so that it can stop as soon as a limit is met."""

    def __init__(self, events: Iterator[Any]) -> None:
        self._events = events
        self._lines: Lines = {}
        self._anchors: dict[str, tuple[Any, int, int]] = {}
        self._faults: list[Fault] = []
        self._aliases = self._values = self._depth = 0

    def document(self) -> tuple[Any, Lines]:
        data = None
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                value = self._value(event, ())
                if data is not None and value is not None:
                    _stop(event, (), "A second document begins here. Give each its own file.")
                data = value if data is None else data
        refuse(self._faults)
        return data, self._lines

    def _value(self, event: Any, path: Path) -> Any:
        self._lines.setdefault(path, _line(event))
        if isinstance(event, yaml.AliasEvent):
            return self._aliased(event, path)
        if event.tag not in (None, "tag:yaml.org,2002:str"):
            _stop(event, path, "YAML tags are not accepted. Put text with a leading ! in quotes.")
        values_before, depth_before, self._depth = self._values, self._depth, 0
        self._count(event, values=1, depth=len(path))
        if isinstance(event, yaml.MappingStartEvent):
            value: Any = self._mapping(path)
        elif isinstance(event, yaml.SequenceStartEvent):
            items = enumerate(self._until(yaml.SequenceEndEvent))
            value = [self._value(item, (*path, index)) for index, item in items]
        else:
            value = _scalar(event)
        if event.anchor:
            size, height = self._values - values_before, self._depth - len(path)
            self._anchors[event.anchor] = (value, size, height)
        self._depth = max(self._depth, depth_before)
        return value

    def _aliased(self, event: Any, path: Path) -> Any:
        self._aliases += 1
        if self._aliases > MOST_ALIASES:
            _stop(event, path, f"There are more YAML aliases than the limit of {MOST_ALIASES}.")
        if event.anchor not in self._anchors:
            _stop(event, path, f"The alias *{event.anchor} has no complete anchor above it.")
        value, size, height = self._anchors[event.anchor]
        self._count(event, values=size, depth=len(path) + height)
        return value

    def _count(self, event: Any, *, values: int, depth: int) -> None:
        self._values += values
        self._depth = max(self._depth, depth)
        if self._depth >= DEEPEST:
            _stop(event, (), _TOO_DEEP)
        if self._values > MOST_VALUES:
            limit = f"the limit of {MOST_VALUES}, counting what aliases repeat"
            _stop(event, (), f"There are more values than {limit}.")

    def _mapping(self, path: Path) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        last_key, last_value = "", None
        for key in self._until(yaml.MappingEndEvent):
            if not isinstance(key, yaml.ScalarEvent):
                _stop(key, path, "A key must be plain text.")
            value = next(self._events)
            if _is_decimal_part(last_value, key, value):
                mapping[last_key] = f"{mapping[last_key]},{key.value}"
                last_value = key
                continue
            last_key, last_value = key.value.strip(), value
            place = (*path, last_key)
            first_line = self._lines.setdefault(place, _line(key))
            if last_key in mapping:
                message = f"Duplicate key: it is already in line {first_line}."
                self._faults.append(Fault(place, message, line=_line(key)))
            mapping[last_key] = self._value(value, place)
        return self._merged(mapping, path) if _MERGE in mapping else mapping

    def _merged(self, mapping: dict[str, Any], path: Path) -> dict[str, Any]:
        bases = mapping.pop(_MERGE)
        for base in bases if isinstance(bases, list) else [bases]:
            if isinstance(base, dict):
                mapping = base | mapping
            else:
                place = (*path, _MERGE)
                message = "Only keys with values can be merged."
                self._faults.append(Fault(place, message, line=self._lines[place]))
        return mapping

    def _until(self, end: type[yaml.Event]) -> Iterator[Any]:
        while not isinstance(event := next(self._events), end):
            yield event


def _is_decimal_part(before: Any, key: Any, value: Any) -> bool:
    """In `{overlap: 12,5 mm}` YAML sees the value 12, and then a key `5 mm` without a value."""
    return (
        all(isinstance(part, yaml.ScalarEvent) and not part.style for part in (before, key, value))
        and value.value == ""
        and before.value[-1:].isdigit()
        and key.value[:1].isdigit()
        and key.start_mark.index == before.end_mark.index + 1
    )


def _scalar(event: Any) -> Any:
    text = event.value
    if event.style or event.tag:
        return text
    return int(text) if _INTEGER.fullmatch(text) else _WORDS.get(text.lower(), text)


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1


def _stop(event: Any, path: Path, message: str) -> NoReturn:
    raise InputError([Fault(path, message, line=_line(event))])
