"""Columns that are not read, and that may hold what a series' figures should rest on."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress

from bondline.models.faults import InputError, shown
from bondline.models.units import FORCE, LENGTH
from bondline.service.files.coupon_vocabulary import NOT_MEASURED, OTHER_LENGTHS
from bondline.service.files.table_cells import Row
from bondline.service.files.table_header import Column
from bondline.service.files.table_units import measures
from bondline.service.files.tables import Table


def missing_sizes(present: Collection[str]) -> list[str]:
    """Those that would be taken from the standard."""
    if "area" in present or not ("force" in present or "file" in present):
        return []
    needed = ("overlap",) if "diameter" in present else ("overlap", "width")
    return [role for role in needed if role not in present]


def refuse_unnamed_size(table: Table, role: str) -> None:
    """The standard's size must not be assumed while a column may hold the measured one."""
    for column in _unread(table):
        if measures(column.unit, LENGTH) and not OTHER_LENGTHS.search(column.name):
            raise InputError(
                f"No column is named as the {role}, so {shown(str(column))} is ambiguous. If "
                f"it is the {role}, give --column {role}={column.index + 1}; else --{role}."
            )


def refuse_greater_force(table: Table, taken: Column, forces: Mapping[Row, float]) -> None:
    """The force that is taken must be each specimen's greatest."""
    for column in _unread(table):
        is_force = measures(column.unit, FORCE) or "force" in (table.fit(column) or ())
        if not is_force or NOT_MEASURED.search(column.name):
            continue
        if row := next((r for r in forces if _exceeds(table, column, r, forces[r])), None):
            message = (
                f"{shown(str(column))} is greater than {shown(str(taken))}, so the specimen's "
                f"maximum is ambiguous. Choose with --column force={taken.index + 1} or "
                f"--column force={column.index + 1}."
            )
            raise InputError(message, line=row.line)


def _unread(table: Table) -> Iterator[Column]:
    known = {*table.roles, *table.ignored, *table.beside}
    return (column for column in table.columns if column not in known)


def _exceeds(table: Table, column: Column, row: Row, force: float) -> bool:
    with suppress(ValueError):
        other = table.quantity("force", column, row.cell(column.index))
        return abs(other.value) - other.resolution > 1.01 * force
    return False
