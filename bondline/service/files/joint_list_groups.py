"""Which rows of a joint list are one joint, and which joints may be missing a row."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches

from bondline.models.faults import Fault
from bondline.service.files.joint_list_cells import CellReader
from bondline.service.files.joint_list_columns import COLUMNS
from bondline.service.files.table_cells import Row
from bondline.service.files.table_numbers import Cell

IDENTITY = ("name", "part", "revision")
_MOST_NAMES_COMPARED = 200_000


@dataclass(slots=True, eq=False)
class Group:
    identity: tuple[str, ...]
    """Name, part and revision, without regard to case."""
    rows: list[Row] = field(default_factory=list)
    is_described: bool = False
    doubts: tuple[Fault, ...] = ()
    """Rows elsewhere that may be this joint's."""


def description(cells: Mapping[str, Cell]) -> dict[str, Cell]:
    """The cells that are about the joint itself."""
    return {k: cell for k, cell in cells.items() if k not in IDENTITY and not COLUMNS[k].of_load}


def groups_of(reader: CellReader) -> list[Group]:
    """In the order of their first rows. A joint's rows need not stand together."""
    table, groups = reader.table, []
    known: dict[tuple[str, ...], Group] = {}
    above: dict[Group, Group | None] = {}
    last = None
    for row in table.rows:
        cells = reader.filled(row)
        identity = tuple(table.text(row, k).casefold() if k in cells else "" for k in IDENTITY)
        # A row without a name continues nothing: sorting the sheet may have moved it.
        if last and identity[0] and _fits(identity, last.identity):
            group = last
        elif identity[0] and identity in known:
            group = known[identity]
        else:
            group = known[identity] = Group(identity)
            groups.append(group)
            above[group] = last
        group.rows.append(row)
        group.is_described |= "type" in cells or "adhesive" in cells
        last = group
    for stray, owner in _possible_owners(reader, groups, above):
        if not owner.doubts and owner.identity[0] and owner.is_described:
            message = "This row may be one of this joint's load cases, so the joint is not checked."
            owner.doubts = (Fault((), message, line=stray.rows[0].line),)
    return groups


def _fits(identity: tuple[str, ...], other: tuple[str, ...]) -> bool:
    return all(own in ("", its) for own, its in zip(identity, other, strict=True))


def _possible_owners(
    reader: CellReader, groups: list[Group], above: Mapping[Group, Group | None]
) -> Iterator[tuple[Group, Group]]:
    """A row with a lost or mistyped name must not leave its joint to pass without it."""
    joints = [group for group in groups if group.identity[0] and group.is_described]
    if len(joints) == len(groups):
        return
    named: dict[str, list[Group]] = defaultdict(list)
    alike: dict[int, list[Group]] = defaultdict(list)
    for joint in joints:
        named[joint.identity[0]].append(joint)
        alike[hash(tuple(_described(reader, joint).items()))].append(joint)
    numbered: dict[str, list[str]] = defaultdict(list)
    for name in named:
        numbered[re.sub(r"\D", "", name)].append(name)
    allowance = _MOST_NAMES_COMPARED
    for position, stray in enumerate(groups):
        name, cells = stray.identity[0], _described(reader, stray)
        if (name and stray.is_described) or not _has_load(reader, stray):
            continue
        before = [group] if (group := above[stray]) else []
        if name:
            similar = numbered[re.sub(r"\D", "", name)]
            if name not in named and (allowance := allowance - len(similar)) > 0:
                name = next(iter(get_close_matches(name, similar, n=1, cutoff=0.75)), name)
            owners = named.get(name, before)
            if name in named:
                named[name] = []  # One doubt is enough.
        else:
            neighbours = before + (groups[position + 1 : position + 2] if cells else [])
            owners = alike.pop(hash(tuple(cells.items())), []) + [
                group for group in neighbours if _differences(cells, _described(reader, group)) <= 1
            ]
        yield from ((stray, owner) for owner in owners)


def _described(reader: CellReader, group: Group) -> dict[str, Cell]:
    return next(filter(None, (description(reader.filled(row)) for row in group.rows)), {})


def _has_load(reader: CellReader, group: Group) -> bool:
    return any(COLUMNS[key].of_load for row in group.rows for key in reader.filled(row))


def _differences(cells: Mapping[str, Cell], others: Mapping[str, Cell]) -> int:
    return sum(cell != others.get(key) for key, cell in cells.items())
