"""From the bytes of a text table or a workbook to rows of cells that know their line."""

import csv
import re
import sys
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from bondline.models.faults import InputError
from bondline.service.files import workbooks
from bondline.service.files.table_numbers import Cell, Formatted, is_number
from bondline.service.files.text import decoded

MOST_BYTES = 32 * 2**20
MOST_CELLS = 4_000_000
SPACES = " "
_TOO_MANY_CELLS = f"The table has more than {MOST_CELLS:,} cells."

_SEPARATORS = "\t;|,"
_CONTROL = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f-\x9f\u200b\ufeff\ufffe\uffff]")
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?\n', re.IGNORECASE)
_WORD_WITH_UNIT = re.compile(r'"[^"]*"|[\[(][^\])]{0,40}[\])]|\S+(?: [\[(][^\])]{0,40}[\])])?')
_RULE = re.compile(r"|:?[-=]{3,}:?")
_FOREIGN_FORMATS = {b"%PDF": "a PDF", b"\x1f\x8b": "a compressed file"}


@dataclass(frozen=True, slots=True)
class Row:
    line: int
    cells: tuple[Cell, ...]

    def cell(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""

    def text(self, index: int) -> str:
        cell = self.cell(index)
        return f"{cell:.15g}" if isinstance(cell, float) else str(cell)

    def __str__(self) -> str:
        return " | ".join(filter(None, map(self.text, range(len(self.cells)))))


@dataclass(frozen=True, slots=True)
class Sheet:
    """The rows that are not blank. A text file has a separator, and a workbook's sheet a name."""

    rows: list[Row]
    name: str | None = None
    separator: str | None = None
    merged: tuple[tuple[int, int, int], ...] = ()
    """Of each merged cell: the index of its column, its first line and its last."""
    format_units: tuple[str, ...] = ()
    """The units in the number formats of a workbook that does not tell which cells have them."""
    encoding: str | None = None


def read_sheets(
    data: bytes, encoding: str | None = None, *, blanks_matter: bool = False, columns: int = 1
) -> list[Sheet]:
    """The content decides the format, since file extensions lie.

    With `blanks_matter`, a formula without a value is given as text. `columns` is the least number
    that the user expects.
    """
    if len(data) > MOST_BYTES:
        raise InputError(f"The file is larger than {MOST_BYTES // 2**20} MB.")
    for start, what in _FOREIGN_FORMATS.items():
        if data.startswith(start):
            raise InputError(f"This is {what}. Save the table as .xlsx or CSV.")
    if data.startswith(workbooks.SIGNATURES):
        sheets = _workbook(data, blanks_matter)
    else:
        sheets = [_text_sheet(*decoded(data, encoding), columns)]
    if not any(sheet.rows for sheet in sheets):
        raise InputError("The file is empty.")
    return sheets


def _text_sheet(text: str, encoding: str, columns: int) -> Sheet:
    text = _CONTROL.sub("", text)
    if declared := _DECLARED_SEPARATOR.match(text):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        separator = _separator(text, columns)
    # Splitting takes many times a text's own memory, so what is surely too much is refused first.
    if text.count("\n") + (text.count(separator) if separator != SPACES else 0) > MOST_CELLS:
        raise InputError(_TOO_MANY_CELLS)
    rows = _rows(_split(text, separator), [MOST_CELLS])
    return Sheet(rows, separator=separator, encoding=encoding)


def _separator(text: str, columns: int) -> str:
    """The one that sets the most numbers apart, in the first and the last lines."""
    lines = text[:40_000].split("\n")[:200] + text[40_000:][-20_000:].split("\n")[1:]

    def score(separator: str) -> tuple[int, int]:
        split = (next(csv.reader([line], delimiter=separator), []) for line in lines)
        rows = [cells for cells in split if len(cells) > 1]
        return sum(is_number(cell.strip(' "')) for row in rows for cell in row), sum(map(len, rows))

    scores = {separator: score(separator) for separator in _SEPARATORS}
    best = max(scores, key=scores.__getitem__)
    lone_numbers = all(re.fullmatch(r"[^,]*|\s*-?\d+,\d+\s*", line) for line in lines)
    if best == "," and lone_numbers and columns == 1:
        return ";"  # One column, with decimal commas.
    headed = any(best in line and not is_number(line.split(best)[0]) for line in lines)
    headed |= any(f"{best} " in line for line in lines[-3:])  # No decimal comma ends a number.
    spaced = sum(len(words := line.split()) > 1 and all(map(is_number, words)) for line in lines)
    separated = sum(best in line for line in lines) if headed and scores[best][0] else 0
    return SPACES if spaced > separated and (best == "," or not scores[best][0]) else best


def _split(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    if separator == SPACES:
        yield from enumerate(map(_split_at_spaces, text.split("\n")), 1)
        return
    lines = text.split("\n")
    reader = csv.reader((f"{line}\n" for line in lines), delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            if reader.line_num > start:
                _refuse_swallowed_rows(cells, separator, start)
            yield start, cells
            start = reader.line_num + 1
    except csv.Error:
        message = "This is not a table: a cell never ends. Is a quotation mark left open?"
        raise InputError(message, line=start) from None


def _refuse_swallowed_rows(cells: list[str], separator: str, start: int) -> None:
    """An open quotation mark would otherwise hide the rows below it inside one cell."""
    for line in (line for cell in cells for line in cell.split("\n")[1:]):
        if separator in line and any(is_number(part.strip('" ')) for part in line.split(separator)):
            message = "A quotation mark is left open, and would swallow the rows below it."
            raise InputError(message, line=start)


def _split_at_spaces(line: str) -> list[str]:
    line = line.strip().removeprefix("# ")
    if len(line) > csv.field_size_limit():
        raise InputError("This is not a table: a line has too many cells, or never ends.")
    if re.search(r"\s\s", line) and not any(map(is_number, line.split())):
        return re.split(r"\s\s+", line)
    return [word.strip('"') for word in _WORD_WITH_UNIT.findall(line)]


def _rows(records: Iterable[tuple[int, Iterable[object]]], allowance: list[int]) -> list[Row]:
    """`allowance` holds the number of cells left, which the sheets of a workbook share."""
    rows = []
    for line, values in records:
        cells = [_cell(value) for value in values]
        allowance[0] -= len(cells) + 1
        if allowance[0] < 0:
            raise InputError(_TOO_MANY_CELLS)
        while cells and cells[-1] == "":
            cells.pop()
        if cells and not _is_decoration(cells):
            rows.append(Row(line, tuple(cells)))
    return rows


def _is_decoration(cells: list[Cell]) -> bool:
    """The rules and fences of a table that was copied from a text."""
    return str(cells[0]).startswith("```") or all(_RULE.fullmatch(str(cell)) for cell in cells)


def _cell(value: object) -> Cell:
    if isinstance(value, Formatted):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else sys.intern(" ".join(str(value).split()))


def _workbook(data: bytes, blanks_matter: bool) -> list[Sheet]:
    allowance = [MOST_CELLS]
    with workbooks.opened(data, MOST_CELLS, blanks_matter=blanks_matter) as grids:
        return [
            Sheet(
                _rows(enumerate(map(_printable, grid.rows), 1), allowance),
                _CONTROL.sub("", grid.name),
                merged=grid.merged,
                format_units=grid.format_units,
            )
            for grid in grids
        ]


def _printable(values: Iterable[object]) -> list[object]:
    """And in composed form, as the text of a file is."""
    return [
        unicodedata.normalize("NFC", _CONTROL.sub("", value)) if isinstance(value, str) else value
        for value in values
    ]


def with_merged_cells(sheet: Sheet, rows: list[Row]) -> list[Row]:
    """A cell that is merged downwards counts in each of its rows."""
    rows, lines, allowance = list(rows), [row.line for row in rows], MOST_CELLS
    for index, first, last in sheet.merged:
        start, end = bisect_left(lines, first), bisect_right(lines, last)
        if start == end or lines[start] != first or (value := rows[start].cell(index)) == "":
            continue
        for at in range(start + 1, end):
            cells = [*rows[at].cells, *[""] * (index + 1 - len(rows[at].cells))]
            if (allowance := allowance - len(cells) // 20 - 1) < 0:
                raise InputError("The table has too many merged cells.")
            cells[index] = value
            rows[at] = Row(rows[at].line, tuple(cells))
    return rows
