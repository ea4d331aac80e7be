"""Finding the tables in a file: below titles and preambles, in blocks, on any sheet."""

import re
from collections.abc import Collection

from bondline.models.faults import InputError, shown
from bondline.service.files.table_cells import Row, Sheet, read_sheets
from bondline.service.files.table_headings import Vocabulary, fold, is_unit, split_heading, unit_in
from bondline.service.files.table_numbers import is_number
from bondline.service.files.table_options import TableOptions
from bondline.service.files.tables import Column, Table, only_table

_UNIT_LABELS = ("unit", "units", "einheit", "unite", "jednostka")
_MOST_COLUMNS = 500
_MOST_TEXT_CELLS = 50_000


def read_table(
    data: bytes,
    vocabulary: Vocabulary,
    needs: Collection[str],
    options: TableOptions | None = None,
    what: str = "data",
) -> Table:
    """The file's table. Its header names at least one of the roles in `needs`.

    A heading takes the first role of the vocabulary that it fits.
    """
    return only_table(find_tables(data, vocabulary, needs, options), needs, what)


def find_tables(
    data: bytes, vocabulary: Vocabulary, needs: Collection[str], options: TableOptions | None = None
) -> list[Table]:
    """Every table with such a header. Blocks under a repeated header are one table."""
    options = options or TableOptions()
    sheets = read_sheets(data)
    if options.sheet and sheets[0].name is not None:
        names = ", ".join(shown(sheet.name) for sheet in sheets)
        sheets = [s for s in sheets if (s.name or "").casefold() == options.sheet.casefold()]
        if not sheets:
            raise InputError(f"There is no sheet {shown(options.sheet)}. The workbook has {names}.")
    tables = [table for sheet in sheets for table in _tables(sheet, vocabulary, needs, options)]
    if not tables and options.columns:
        for table in find_tables(data, vocabulary, needs, TableOptions(sheet=options.sheet)):
            Table(
                table.sheet, table.header_line, table.columns, vocabulary, options
            ).check_options()
    return tables


def _tables(
    sheet: Sheet, vocabulary: Vocabulary, needs: Collection[str], options: TableOptions
) -> list[Table]:
    headers: list[tuple[int, int, Table]] = []
    text_cells = 0
    for position, row in enumerate(sheet.rows):
        if not _may_be_header(sheet.rows, position) or (headers and position < headers[-1][1]):
            continue
        text_cells += len(row.cells)
        if text_cells > _MOST_TEXT_CELLS:
            raise InputError("The file holds too much text to be searched for a table.")
        follows_header = bool(headers) and position == headers[-1][1]
        columns, depth = columns_at(sheet.rows, position)
        if follows_header and not any(column.unit for column in _own(columns, row)) and depth == 1:
            columns = _own(columns, row)
        table = Table(sheet, row.line, columns, vocabulary, options)
        if _is_header(table, row, needs, headers[-1][2] if headers else None, depth):
            headers.append((position, position + depth, table))

    tables: dict[tuple[tuple[str, str], ...], Table] = {}
    current = None
    ends = [start for start, _, _ in headers[1:]] + [len(sheet.rows)]
    for (start, first, table), end in zip(headers, ends, strict=False):
        rows = sheet.rows[first:end]
        if not any(_holds(table, role, row) for row in rows for role in needs):
            if current:
                current.rows += sheet.rows[start:end]
            continue
        current = tables.setdefault(tuple((c.name, c.unit) for c in table.columns), table)
        if current is table:
            table.preamble = sheet.rows[:start]
        current.rows += rows
    return list(tables.values())


def _own(columns: list[Column], row: Row) -> list[Column]:
    """Without the headings from the row above, which a first row of data must not inherit."""
    return [c if row.text(c.index) else Column(c.index, "", "", "") for c in columns]


def _may_be_header(rows: list[Row], position: int) -> bool:
    cells = rows[position].cells
    pattern = list(map(is_number, cells))
    numbers, filled = sum(pattern), len(cells) - cells.count("")
    if len(cells) > _MOST_COLUMNS or numbers == filled:
        return False
    if numbers and position and pattern == list(map(is_number, rows[position - 1].cells)):
        return False  # Like the row above: data with columns of text.
    return 2 * numbers <= filled or any(map(_is_row_of_units, rows[position + 1 : position + 2]))


def _is_header(
    table: Table, row: Row, needs: Collection[str], above: Table | None, depth: int
) -> bool:
    if not any(role in table.candidates for role in needs):
        return False
    if depth > 1:
        return True  # Its units follow, so even channels that are named by numbers cannot mislead.
    if len(table.candidates) < 2 and any(map(is_number, row.cells[1:2])):
        return False  # A key and its value.
    numbered = any(name.isdecimal() for name in table.options.columns.values())
    if numbered and any(map(is_number, row.cells)):
        return False  # Every row has a column of that number.
    if above is None or not any(_holds(above, role, row, numbers_only=True) for role in needs):
        return True
    return len(table.candidates) > len(above.candidates)


def _holds(table: Table, role: str, row: Row, *, numbers_only: bool = False) -> bool:
    term = table.vocabulary[role]
    return any(
        is_number(row.cell(column.index))
        if term.dimension
        else not numbers_only and re.fullmatch(term.holds, row.text(column.index))
        for column in table.candidates.get(role, ())
    )


def columns_at(rows: list[Row], position: int) -> tuple[list[Column], int]:
    """The columns that a header at this position would have, and how many rows it takes."""
    row = rows[position]
    above = rows[position - 1] if position else row
    has_numbers = any(map(is_number, above.cells + row.cells))
    if above.line != row.line - 1 or len(above.cells) < 2 or has_numbers:
        above = row
    depth = _depth(rows[position + 1 : position + 5])
    units = rows[position + depth - 1] if depth > 1 else None
    columns = []
    for index in range(max(len(row.cells), len(above.cells))):
        # A heading that is merged across two rows stands in the upper one.
        heading = row.text(index) or above.text(index)
        name, unit = split_heading(heading)
        if units and (unit_below := unit_in(units.text(index))):
            name, unit = name if unit == unit_below else heading, unit_below
        columns.append(Column(index, heading, fold(name), unit))
    return columns, depth


def _depth(below: list[Row]) -> int:
    """The rows from a header down to its units. Shimadzu puts rows of settings between them."""
    for depth, row in enumerate(below, 2):
        if any(map(is_number, row.cells)):
            break
        if _is_row_of_units(row) and (depth == 2 or fold(row.text(0)) in _UNIT_LABELS):
            return depth
    return 1


def _is_row_of_units(row: Row) -> bool:
    if any(map(is_number, row.cells)):
        return False
    cells = [unit for cell in row.cells if (unit := unit_in(str(cell)))]
    known = sum(is_unit(cell) and cell.casefold() not in ("n/a", "f") for cell in cells)
    return known > 0 and 2 * known >= len(cells)
