"""Accounting for a whole file: what each column, line and sheet was used for, or why it was not."""

import re
from collections.abc import Mapping
from itertools import islice

from bondline.models.faults import shown
from bondline.models.reading import ColumnReading, Reading, SkippedRow
from bondline.service.files.table_cells import Row
from bondline.service.files.table_header import Column
from bondline.service.files.table_numbers import Formatted, is_number, unit_of
from bondline.service.files.tables import Table

MOST_LISTED = 100
_MOST_COLUMNS = 500


def skipped(row: Row, reason: str) -> SkippedRow:
    return SkippedRow(line=row.line, reason=reason, text=str(row)[:200])


def filled_columns(table: Table) -> list[Column]:
    """Those with a heading or a value, even beyond the header's end."""
    filled = {at for row in table.rows for at, cell in enumerate(row.cells) if cell != ""}
    beyond = sorted(at for at in filled if at >= len(table.columns))[:_MOST_COLUMNS]
    return [c for c in table.columns if c.heading or c.index in filled] + list(map(Column, beyond))


def account(
    table: Table,
    unused: Mapping[Column, str] | None = None,
    uses: Mapping[int, str] | None = None,
    labels: Column | None = None,
) -> Reading:
    """`unused` has the reader's own reasons for columns, and `uses` what it took from a line."""
    roles = ({labels: "specimen"} if labels else {}) | table.roles
    columns = [
        _column(table, c, roles.get(c), (unused or {}).get(c)) for c in filled_columns(table)
    ]
    inside = table.header_lines | {row.line for row in table.rows}
    outside = [row for row in table.sheet.rows if row.line not in inside]
    sources = " ".join(column.unit_source or "" for column in columns)
    reasons = {int(line): "gives a unit" for line in re.findall(r"line (\d+)", sources)}
    reasons |= dict(uses or {}) | dict.fromkeys(table.options.skip_lines, "left out on request")
    first = table.rows[0].line if table.rows else 0
    notes = [
        f"The sheet {shown(sheet.name)} is no part of the table."
        for sheet in table.other_sheets[:20]
    ]
    if len(outside) > MOST_LISTED:
        notes.append(f"{len(outside)} lines are outside the table; {MOST_LISTED} are listed.")
    if not (table.sheet.encoding or "utf").startswith("utf") and not table.options.encoding:
        notes.append(f"The text is read as {table.sheet.encoding}.")

    def reason(line: int) -> str:
        place = "above the table" if line < first else "in another table"
        return reasons.get(line, f"not read, {place}")

    return Reading(
        sheet=table.sheet.name,
        encoding=table.sheet.encoding,
        header_line=table.header_line,
        columns=columns,
        other_lines=[skipped(row, reason(row.line)) for row in outside[:MOST_LISTED]],
        notes=notes,
    )


def _column(table: Table, column: Column, role: str | None, unused: str | None) -> ColumnReading:
    found = ColumnReading(number=column.index + 1, heading=column.heading[:200])
    if owner := next((c for c, units in table.unit_columns.items() if units == column), None):
        return found.model_copy(update={"role": f"unit of {table.roles[owner]}"})
    if role is None or unused:
        return found.model_copy(update={"ignored": unused or _why_ignored(table, column)})
    unit, source = _unit(table, role, column)
    return found.model_copy(update={"role": role, "unit": unit, "unit_source": source})


def _why_ignored(table: Table, column: Column) -> str:
    role = (table.fit(column) or ("", 0))[0]
    if column in table.ignored or table.options.columns.get(role) == "":
        return "left out on request"
    if column in table.beside:
        return "of a test beside the chosen one"
    if role in table.candidates:
        return f"the {role} is taken from {shown(str(table.candidates[role][0]))}"
    return "not needed, or not known" if column.heading else "no heading"


def _unit(table: Table, role: str, column: Column) -> tuple[str | None, str | None]:
    if (dimension := table.dimension(role)) is None:
        return None, None
    usual, found = table.unit(role, column), {}
    for row in table.rows[:50_000]:
        cell = row.cell(column.index)
        if not is_number(cell):
            continue
        if isinstance(cell, Formatted) and usual.source != "the option":
            found[cell.unit] = "the number format"
        elif isinstance(cell, str) and (own := unit_of(cell)):
            found[own] = "the cells"
        elif beside := table.unit_beside(column, row):
            found[beside] = f"column {column.index + 2}"
        else:
            found[usual.symbol or dimension.unit] = usual.source
    if not found:
        return None, None
    sources = dict.fromkeys(found.values())
    return ", ".join(islice(found, 5)), "assumed" if "assumed" in sources else " and ".join(sources)
