"""Finding a joint list in a file. No row and no column that could hold a load is passed over."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import replace

from bondline.models.faults import Fault, InputError, refuse, shown, suggestion
from bondline.service.files.joint_list_columns import COLUMNS, NOTES, VOCABULARY
from bondline.service.files.table_cells import MOST_CELLS, Row, Sheet, read_sheets
from bondline.service.files.table_headings import fold, split_heading
from bondline.service.files.table_numbers import is_number
from bondline.service.files.table_options import TableOptions
from bondline.service.files.table_search import columns_at
from bondline.service.files.tables import Column, Table

_LEAST_HEADINGS = 3
_MOST_ROWS_ABOVE = 100
_MOST_COLUMNS = 500
_MOST_FAULTS = 20
_NEEDED = ("name", "type", "adhesive")


def read_list_table(data: bytes, options: TableOptions) -> Table:
    sheets = read_sheets(data, blanks_matter=True)
    if options.sheet and sheets[0].name is not None:
        names = ", ".join(shown(sheet.name) for sheet in sheets)
        sheets = [s for s in sheets if (s.name or "").casefold() == options.sheet.casefold()]
        if not sheets:
            raise InputError(f"There is no sheet {shown(options.sheet)}. The workbook has {names}.")
    tables = [table for sheet in sheets if (table := _table(sheet, options))]
    if not tables:
        raise InputError(
            "This is no joint list: no row has headings such as name, type, overlap and force. "
            "`bondline template list.xlsx` writes one to fill in."
        )
    if len(filled := [table for table in tables if table.rows]) > 1:
        names = ", ".join(shown(table.sheet.name) for table in filled)
        raise InputError(f"Several sheets hold joints: {names}. Choose one with --sheet.")
    table = (filled or tables)[0]
    table.check_options()
    table.rows = list(_rows_of_joints(table))
    faults = [*_heading_faults(table), *_rows_above(table)]
    refuse(faults[:_MOST_FAULTS])
    if not table.rows:
        raise InputError("The list has no joints: there is nothing below its headings.")
    return table


def _table(sheet: Sheet, options: TableOptions) -> Table | None:
    """The header is the row, of the first hundred, with the most headings that are known."""
    best, most = None, _LEAST_HEADINGS - 1
    for position, row in enumerate(sheet.rows[:_MOST_ROWS_ABOVE]):
        if len(row.cells) > _MOST_COLUMNS or 2 * sum(map(is_number, row.cells)) > len(row.cells):
            continue
        if best and any(map(is_number, row.cells)):
            break
        columns, depth = columns_at(sheet.rows, position)
        if not any(row.text(column.index) and column.name for column in columns):
            continue
        table = Table(sheet, row.line, list(map(_understood, columns)), VOCABULARY, options)
        own = [c for each in table.candidates.values() for c in each if row.text(c.index)]
        if len(own) > most:
            table.preamble, table.rows = sheet.rows[:position], sheet.rows[position + depth :]
            best, most = table, len(own)
    return best


def _understood(column: Column) -> Column:
    if column.heading.startswith("#"):
        return replace(column, name=NOTES, unit="")
    if column.unit.casefold() == "min":  # The lower limit, and not minutes.
        return replace(column, name=f"{column.name} min", unit="")
    if column.name == "load" and column.unit:
        return replace(column, name="force")
    return column


def _rows_of_joints(table: Table) -> Iterator[Row]:
    """Without repeated headers and comments. A merged cell counts in each of its rows."""
    sheet = table.sheet
    below = table.rows[0].line if table.rows else 0
    header = {row.cells for row in sheet.rows if table.header_line <= row.line < below}
    notes = {column.index for column in table.candidates.get(NOTES, ())}
    known = {column.name for column in table.columns if column.name}
    for row in _with_merged_cells(table):
        filled = [cell for index, cell in enumerate(row.cells) if cell != "" and index not in notes]
        is_comment = len(filled) == 1 and row.text(0).startswith("#")
        if not filled or is_comment or row.cells in header:
            continue
        if not any(map(is_number, filled)):
            headings = {fold(split_heading(str(cell))[0]) for cell in filled}
            if len(headings & known) >= _LEAST_HEADINGS:
                message = (
                    "A second header differs from the first. Give each list a file of its own."
                )
                raise InputError([Fault((), message, line=row.line)])
        yield row


def _with_merged_cells(table: Table) -> list[Row]:
    rows, lines, allowance = list(table.rows), [row.line for row in table.rows], MOST_CELLS
    for index, first, last in table.sheet.merged:
        start, end = bisect_left(lines, first), bisect_right(lines, last)
        if start == end or lines[start] != first or (value := rows[start].cell(index)) == "":
            continue
        for at in range(start + 1, end):
            cells = [*rows[at].cells, *[""] * (index + 1 - len(rows[at].cells))]
            if (allowance := allowance - len(cells) // 20 - 1) < 0:
                raise InputError("The list has too many merged cells.")
            cells[index] = value
            rows[at] = Row(rows[at].line, tuple(cells))
    return rows


def _heading_faults(table: Table) -> Iterator[Fault]:
    def fault(message: str, column: Column | str = "") -> Fault:
        return Fault((str(column),), message, line=table.header_line)

    roles = {column: role for role, columns in table.candidates.items() for column in columns}
    for column in table.columns:
        unread = column.heading and column not in roles
        if unread and any(row.text(column.index) for row in table.rows):
            yield fault(_why_unknown(column), column)
    for role, (first, *others) in table.candidates.items():
        if others and role != NOTES:
            yield fault(f"This column and {shown(str(first))} both give {role}.", others[0])
    for role in _NEEDED:
        if role not in table.candidates:
            yield fault(f"The list needs the column {role}.")
    named_load = [c for c in table.candidates.get("load_case", ()) if c.name == "load"]
    if named_load and "force" not in table.candidates:
        yield fault("This heading is ambiguous. Write force or load_case.", named_load[0])


def _why_unknown(column: Column) -> str:
    for key, term in VOCABULARY.items():
        if term.dimension and term.rank(column.name, "") is not None:
            if term.rank(column.name, column.unit) is None:
                return f"{shown(column.unit)} is not a unit of {term.dimension.name}."
            return f"Another column is chosen for {key}. Begin this heading with # to leave it out."
    hint = suggestion(column.name.replace(" ", "_"), COLUMNS)
    return f"Unknown column.{hint} To leave it out, begin its heading with #."


def _rows_above(table: Table) -> Iterator[Fault]:
    """Sorting a sheet can move its header in among the joints."""
    loads = [
        column.index
        for role, columns in table.candidates.items()
        for column in columns
        if role != NOTES and COLUMNS[role].of_load and COLUMNS[role].dimension
    ]
    for row in table.preamble:
        if any(row.cell(index) != "" and is_number(row.cell(index)) for index in loads):
            yield Fault((), "This row has a load, and stands above the headings.", line=row.line)
