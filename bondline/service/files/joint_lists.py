"""A joint list as joint documents: one row for each joint and load case."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from bondline.models.faults import Fault, shown
from bondline.models.joint import LOAD_COMPONENTS
from bondline.models.reading import Reading
from bondline.models.units import read_quantity
from bondline.service.files.joint_list_cells import CellReader
from bondline.service.files.joint_list_columns import COLUMNS, LOAD, column_at
from bondline.service.files.joint_list_groups import IDENTITY, Group, description, groups_of
from bondline.service.files.joint_list_table import checked, list_table
from bondline.service.files.table_options import TableOptions
from bondline.service.files.tables import Table

_CONDITIONS = {
    "kind": ("kind",),
    "environment": ("environment",),
    "temperature": ("temperature", "temperature_min", "temperature_max"),
}
_DEFAULTS = ("static", "dry")


@dataclass(frozen=True)
class ListedJoint:
    document: dict[str, Any]
    rows: tuple[int, ...]
    """The row of each load case."""
    described_in: int
    faults: list[Fault]
    """With any of these the document is not the whole joint, and must not be checked."""


@dataclass(frozen=True)
class JointList:
    table: Table
    reading: Reading

    def __iter__(self) -> Iterator[ListedJoint]:
        reader = CellReader(self.table)
        return (_joint(reader, group) for group in groups_of(reader))


def read_joint_list(data: bytes, options: TableOptions | None = None) -> JointList:
    """A fault of the whole file is raised, and that of a row stays with its joint."""
    return JointList(*checked(list_table(data, options or TableOptions())))


def placed_in_list(faults: Iterable[Fault], rows: Sequence[int], described_in: int) -> list[Fault]:
    """A document's faults, by the row and the column that they come from."""
    placed = []
    for fault in faults:
        path, message = fault.path, fault.message
        of_one_load = path[:1] == (LOAD,) and len(path) > 1
        if path == (LOAD,):
            message = f"The joint has {len(rows)} load cases. {message}"
        elif message.startswith("Unknown key."):
            message = "This type of joint has no such thing. Leave the cell empty."
        elif message == "This key is required.":
            message = "A value is required."
        line = rows[int(path[1])] if of_one_load else described_in
        placed.append(Fault((column_at(path),), message, line=line))
    return sorted(dict.fromkeys(placed), key=lambda fault: fault.line or 0)


def _joint(reader: CellReader, group: Group) -> ListedJoint:
    faults = list(group.doubts)
    lines = tuple(row.line for row in group.rows)
    rows = [reader.values(row, faults) for row in group.rows]
    filled = [reader.filled(row) for row in group.rows]
    first = next((at for at, cells in enumerate(filled) if description(cells)), 0)
    if not group.identity[0]:
        faults.append(Fault(("name",), "The row needs the name of its joint.", line=lines[0]))
    elif not group.is_described:
        message = "No row of this name, part and revision gives a joint's type and adhesive."
        faults.append(Fault(("name",), message, line=lines[0]))
    for line, values in zip(lines, rows, strict=True):
        for key, value in description(values).items():
            if key not in filled[first] or not _same(key, value, rows[first].get(key, value)):
                message = (
                    f"{shown(filled[lines.index(line)][key])} is not what row {lines[first]} gives "
                    "for the same joint. Make them agree, or give each joint a name of its own."
                )
                faults.append(Fault((key,), message, line=line))
    faults += _omissions(lines, filled)
    identity = {key: value for key, value in rows[0].items() if key in IDENTITY}
    document = _nested(description(rows[first]) | identity)
    document[LOAD] = [_load(*row, faults) for row in zip(lines, rows, strict=True)]
    return ListedJoint(document, lines, lines[first], sorted(faults, key=lambda f: f.line or 0))


def _same(key: str, value: Any, other: Any) -> bool:
    if value != other and (dimension := COLUMNS[key].dimension):
        with suppress(ValueError):
            return read_quantity(value, dimension) == read_quantity(other, dimension)
    return str(value).casefold() == str(other).casefold()


def _omissions(lines: Sequence[int], rows: Sequence[Mapping[str, Any]]) -> Iterator[Fault]:
    """An empty cell may be meant as "the same again", and its default would be milder."""
    given_in: dict[str, int] = {}
    for line, cells in zip(lines, rows, strict=True):
        if cells.keys().isdisjoint(LOAD_COMPONENTS):
            message = "The row has no load. For a temperature alone, write 0 as the load."
            yield Fault((), message, line=line)
        for condition, keys in _CONDITIONS.items():
            given = [str(cells[key]).casefold() for key in keys if key in cells]
            if given and given[0] in _DEFAULTS:
                given_in.pop(condition, None)
            elif given:
                given_in[condition] = line
            elif condition in given_in:
                message = (
                    f"Row {given_in[condition]} gives one, and an empty cell does not repeat it. "
                    "Write this load case's own."
                )
                yield Fault((condition,), message, line=line)


def _load(line: int, values: Mapping[str, Any], faults: list[Fault]) -> dict[str, Any]:
    load = {key: value for key, value in values.items() if COLUMNS[key].of_load}
    if "temperature" in load and load.keys() & {"temperature_min", "temperature_max"}:
        message = "Give one temperature, or the least and the greatest, and not both."
        faults.append(Fault(("temperature",), message, line=line))
    found: dict[str, Any] = _nested(load).get(LOAD, {})
    return found


def _nested(values: Mapping[str, Any]) -> dict[str, Any]:
    document: dict[str, Any] = {"joint": {"adherends": [{}, {}]}}
    for key in filter(values.__contains__, COLUMNS):
        for path in COLUMNS[key].paths:
            if "inner_diameter" in path and values.get("type") == "butt":
                path = ("joint", *path[3:])
            node: Any = document
            for step in path[:-1]:
                child = node[step] if isinstance(step, int) else node.setdefault(step, {})
                if not isinstance(child, dict | list):  # A dimension that now gets a limit.
                    child = node[step] = {"nominal": child}
                node = child
            last = path[-1]
            # Limits that were given for both adherends stay with the value of one.
            if isinstance(node.get(last), dict):
                node, last = node[last], "nominal"
            node[last] = values[key]
    return document
