"""Finding the tables in a file: below titles and preambles, in blocks, on any sheet."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from bondline.models.faults import InputError, shown
from bondline.service.files.code_pages import UnsureEncoding
from bondline.service.files.table_cells import Row, Sheet, read_sheets, with_merged_cells
from bondline.service.files.table_header import Column, columns_at, is_row_of_units
from bondline.service.files.table_headings import Vocabulary
from bondline.service.files.table_numbers import is_number
from bondline.service.files.table_options import TableOptions
from bondline.service.files.tables import Table

_MOST_COLUMNS = 500
_MOST_TEXT_CELLS = 50_000
_MOST_TABLES = 500


@dataclass(frozen=True)
class TableKind:
    what: str
    """What its rows are, in the plural."""
    vocabulary: Vocabulary
    """A heading takes the first role that it fits."""
    needs: Collection[str]
    """A header names at least one of these roles."""
    least_headings: int = 1
    blanks_matter: bool = False
    """An empty cell has a meaning, so a formula without a value must not pass for one."""
    words_matter: bool = True
    """Its names are kept, so a doubt about their encoding must be settled."""


def read_table(data: bytes, kind: TableKind, options: TableOptions | None = None) -> Table:
    return only_table(find_tables(data, kind, options), kind)


def find_tables(data: bytes, kind: TableKind, options: TableOptions | None = None) -> list[Table]:
    """Every table of this kind. Blocks under a repeated header are one table."""
    options = options or TableOptions()
    every = sheets_of(data, kind, options)
    sheets = chosen_sheets(every, options)
    tables = [table for sheet in sheets for table in _tables(sheet, kind, options)]
    if _numbered(options):  # Any line of a preamble has a column of that number.
        tables = [table for table in tables if any(map(table.fit, table.columns))] or tables
    if not tables:
        tables = [table for sheet in sheets if (table := _without_header(sheet, kind, options))]
    if not tables and (options.columns or options.ignore):
        for table in (t for sheet in sheets for t in _tables(sheet, kind, TableOptions())):
            replace(table, options=options).check_options()
    if len(tables) > _MOST_TABLES:
        raise InputError(f"The file holds more than {_MOST_TABLES} different tables.")
    for table in tables:
        table.rows = with_merged_cells(table.sheet, table.rows)
        table.other_sheets = [sheet for sheet in every if sheet is not table.sheet and sheet.rows]
    return tables


def sheets_of(data: bytes, kind: TableKind, options: TableOptions) -> list[Sheet]:
    columns = max(_numbered(options).values(), default=1)
    read = partial(read_sheets, data, blanks_matter=kind.blanks_matter, columns=columns)
    try:
        return read(options.encoding)
    except UnsureEncoding as unsure:
        if kind.words_matter:
            raise
        return read(unsure.likeliest)


def chosen_sheets(sheets: list[Sheet], options: TableOptions) -> list[Sheet]:
    if not options.sheet or sheets[0].name is None:
        return sheets
    if chosen := [s for s in sheets if (s.name or "").casefold() == options.sheet.casefold()]:
        return chosen
    names = ", ".join(shown(sheet.name) for sheet in sheets)
    raise InputError(f"There is no sheet {shown(options.sheet)}. The workbook has {names}.")


def only_table(tables: Sequence[Table], kind: TableKind) -> Table:
    """The one table that names far more roles than any other."""
    if not tables:
        role = next(iter(kind.needs))
        raise InputError(
            f"No table of {kind.what} was found: no header with values below it names a column "
            f"of {' or '.join(kind.needs)}. Name the column with --column {role}=HEADING, or by "
            f"its number, as in --column {role}=2."
        )
    best = max(tables, key=lambda table: len(table.candidates))
    for rival in tables:
        if rival is not best and 2 * len(rival.candidates) > len(best.candidates):
            refuse_both(best, rival, kind)
    best.check_options()
    return best


def refuse_both(table: Table, rival: Table, kind: TableKind) -> None:
    if rival.sheet is not table.sheet:
        names = f"{shown(table.sheet.name)}, {shown(rival.sheet.name)}"
        raise InputError(f"Several sheets hold {kind.what}: {names}. Choose one with --sheet.")
    first, second = sorted(each.header_line or 0 for each in (table, rival))
    message = (
        f"A second header differs from that in line {first}, so it is ambiguous which table is "
        "meant. Give them the same header, or a file each."
    )
    raise InputError(message, line=second)


def _rows_of(sheet: Sheet, options: TableOptions) -> list[Row]:
    skipped = set(options.skip_lines)
    return [row for row in sheet.rows if row.line not in skipped] if skipped else sheet.rows


def _tables(sheet: Sheet, kind: TableKind, options: TableOptions) -> list[Table]:
    rows = _rows_of(sheet, options)
    headers = list(_headers(sheet, rows, kind, options))
    tables: dict[tuple[tuple[str, str], ...], Table] = {}
    current = None
    ends = [start for start, _, _ in headers[1:]] + [len(rows)]
    for (start, first, table), end in zip(headers, ends, strict=False):
        key = tuple((c.name, c.unit) for c in table.columns if c.name or c.unit)
        block = rows[first:end]
        if key not in tables and not _heads(table, block, kind):
            if current:
                current.rows += rows[start:end]
            continue
        current = tables.setdefault(key, table)
        if current is table:
            table.preamble = rows[:start]
        elif current.rows and is_row_of_units(current.rows[-1]):
            current.header_lines.add(current.rows.pop().line)
        current.header_lines |= {row.line for row in rows[start:first]}
        current.rows += block
    return list(tables.values())


def _heads(table: Table, block: list[Row], kind: TableKind) -> bool:
    """A title such as `Load tests` names a role too, but has a wider header or table below it."""
    holds = (any(_holds(table, role, row) for role in kind.needs) for row in block)
    if (first := next((at for at, held in enumerate(holds) if held), None)) is None:
        return False
    width = len(table.columns)
    is_title = any(
        len(row.cells) > width and "" not in row.cells[1:] and not is_row_of_units(row)
        for row in block[:first]
    )
    narrowest = min(len(row.cells) for row in block[first : first + 3])
    return not is_title and (width > 1 or narrowest == 1)


def _headers(
    sheet: Sheet, rows: list[Row], kind: TableKind, options: TableOptions
) -> Iterator[tuple[int, int, Table]]:
    """Each one's position, that of its first row of data, and its table with no rows yet."""
    above, below_header, text_cells = None, -1, 0
    has_data, seen = False, set()
    for position, row in enumerate(rows):
        if position < below_header:
            continue
        is_data = above is not None and above.is_measured(row)
        has_data |= is_data
        next_row = rows[position + 1 : position + 2]
        if (is_data and not any(map(is_row_of_units, next_row))) or not _may_be_header(
            rows, position
        ):
            continue
        text_cells += 1 if row.cells in seen else len(row.cells)
        if text_cells > _MOST_TEXT_CELLS:
            raise InputError("The file holds too much text to be searched for a table.")
        columns, depth = columns_at(rows, position)
        if position == below_header and depth == 1 and not any(c.unit for c in _own(columns, row)):
            columns = _own(columns, row)
        table = Table(sheet, row.line, columns, kind.vocabulary, options)
        # `Load at 80 °C` between two blocks is a title, and the rows below it are the table's.
        is_title = has_data and len(row.cells) < 2 and above is not None and len(above.columns) > 1
        if _is_header(table, row, kind, depth) and not is_title:
            seen.add(row.cells)
            above, below_header, has_data = table, position + depth, False
            yield position, below_header, table


def _own(columns: list[Column], row: Row) -> list[Column]:
    """Without the headings from the row above, which a first row of data must not inherit."""
    return [column if row.text(column.index) else Column(column.index) for column in columns]


def _may_be_header(rows: list[Row], position: int) -> bool:
    cells = rows[position].cells
    pattern = list(map(is_number, cells))
    numbers, filled = sum(pattern), len(cells) - cells.count("")
    if len(cells) > _MOST_COLUMNS or numbers == filled:
        return False
    if numbers and position and pattern == list(map(is_number, rows[position - 1].cells)):
        return False  # Like the row above: data with columns of text.
    return 2 * numbers <= filled or any(map(is_row_of_units, rows[position + 1 : position + 2]))


def _is_header(table: Table, row: Row, kind: TableKind, depth: int) -> bool:
    if sum(bool(row.text(column.index)) for column in table.roles) < kind.least_headings > 1:
        return False
    if not any(role in table.candidates for role in kind.needs):
        return False
    if depth > 1:
        return True  # Its units follow, so even channels that are named by numbers cannot mislead.
    if len(table.candidates) < 2 and any(map(is_number, row.cells[1:2])):
        return False  # A key and its value.
    # Every row has a column of a given number, so that alone makes no header.
    return not (_numbered(table.options) and any(map(is_number, row.cells)))


def _holds(table: Table, role: str, row: Row) -> bool:
    term = table.vocabulary[role]
    return any(
        is_number(row.cell(column.index))
        if term.dimension
        else re.fullmatch(term.holds, row.text(column.index))
        for column in table.candidates.get(role, ())
    )


def _numbered(options: TableOptions) -> dict[str, int]:
    named = options.columns.items()
    return {role: int(name) for role, name in named if name.isdecimal() and len(name) < 4}


def _without_header(sheet: Sheet, kind: TableKind, options: TableOptions) -> Table | None:
    """It begins with the first row that has a value in a column which the user has numbered."""
    rows = _rows_of(sheet, options)
    width = min(max((len(row.cells) for row in rows), default=0), _MOST_COLUMNS)
    table = Table(sheet, None, list(map(Column, range(width))), kind.vocabulary, options)
    needs = [role for role in kind.needs if role in _numbered(options)]
    for position, row in enumerate(rows):
        if any(_holds(table, role, row) for role in needs):
            table.preamble, table.rows = rows[:position], rows[position:]
            return table
    return None
