"""From the bytes of a text table or a workbook to rows of cells that know their line."""

import csv
import re
import sys
import unicodedata
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from bondline.models.faults import Fault, InputError
from bondline.service.files.table_numbers import Cell, is_number
from bondline.service.files.text import decode
from bondline.service.files.workbook_package import Oversized, open_workbook

MOST_BYTES = 32 * 2**20
MOST_CELLS = 4_000_000
SPACES = " "

_SEPARATORS = "\t;|,"
_CONTROL = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f-\x9f\u200b\ufeff\ufffe\uffff]")
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?\n', re.IGNORECASE)
_WORD_WITH_UNIT = re.compile(r'"[^"]*"|[\[(][^\])]{0,40}[\])]|\S+(?: [\[(][^\])]{0,40}[\])])?')
_RULE = re.compile(r"|:?[-=]{3,}:?")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_FOREIGN_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an .xls or password-protected workbook",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "a compressed file",
}


@dataclass(frozen=True, slots=True)
class Row:
    line: int
    cells: tuple[Cell, ...]

    def cell(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""

    def text(self, index: int) -> str:
        cell = self.cell(index)
        return cell if isinstance(cell, str) else f"{cell:.15g}"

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


def read_sheets(data: bytes, *, blanks_matter: bool = False) -> list[Sheet]:
    """The content decides the format, since file extensions lie.

    With `blanks_matter`, merged cells are listed, and a formula without a value is given as text.
    """
    if len(data) > MOST_BYTES:
        raise InputError(f"The file is larger than {MOST_BYTES // 2**20} MB.")
    for start, what in _FOREIGN_FORMATS.items():
        if data.startswith(start):
            raise InputError(f"This is {what}. Save the table as .xlsx or CSV.")
    is_workbook = data.startswith(b"PK\x03\x04")
    sheets = _workbook(data, blanks_matter) if is_workbook else [_text_sheet(decode(data))]
    if not any(sheet.rows for sheet in sheets):
        raise InputError("The file is empty.")
    return sheets


def _text_sheet(text: str) -> Sheet:
    text = _CONTROL.sub("", text)
    if declared := _DECLARED_SEPARATOR.match(text):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        separator = _separator(text)
    # Splitting takes many times a text's own memory, so what is surely too much is refused first.
    if text.count("\n") + (text.count(separator) if separator != SPACES else 0) > MOST_CELLS:
        raise _too_many_cells()
    return Sheet(_rows(_split(text, separator), [MOST_CELLS]), separator=separator)


def _separator(text: str) -> str:
    """The one that sets the most numbers apart, in the first and the last lines."""
    lines = text[:40_000].split("\n")[:200] + text[40_000:][-20_000:].split("\n")[1:]

    def score(separator: str) -> tuple[int, int]:
        split = (next(csv.reader([line], delimiter=separator), []) for line in lines)
        rows = [cells for cells in split if len(cells) > 1]
        return sum(is_number(cell.strip(' "')) for row in rows for cell in row), sum(map(len, rows))

    scores = {separator: score(separator) for separator in _SEPARATORS}
    best = max(scores, key=scores.__getitem__)
    if best == "," and all(re.fullmatch(r"[^,]*|\s*-?\d+,\d+\s*", line) for line in lines):
        return ";"  # One column, with decimal commas.
    headed = any(best in line and not is_number(line.split(best)[0]) for line in lines)
    spaced = sum(len(words := line.split()) > 1 and all(map(is_number, words)) for line in lines)
    separated = sum(best in line for line in lines) if headed else 0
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
        raise InputError([Fault((), message, line=start)]) from None


def _refuse_swallowed_rows(cells: list[str], separator: str, start: int) -> None:
    """An open quotation mark would otherwise hide the rows below it inside one cell."""
    for line in (line for cell in cells for line in cell.split("\n")[1:]):
        if separator in line and any(is_number(part.strip('" ')) for part in line.split(separator)):
            message = "A quotation mark is left open, and would swallow the rows below it."
            raise InputError([Fault((), message, line=start)])


def _split_at_spaces(line: str) -> list[str]:
    line = line.strip()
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
            raise _too_many_cells()
        while cells and cells[-1] == "":
            cells.pop()
        if cells and not _is_decoration(cells):
            rows.append(Row(line, tuple(cells)))
    return rows


def _too_many_cells() -> InputError:
    return InputError(f"The table has more than {MOST_CELLS:,} cells.")


def _is_decoration(cells: list[Cell]) -> bool:
    """The rules and fences of a table that was copied from a text."""
    return str(cells[0]).startswith("```") or all(_RULE.fullmatch(str(cell)) for cell in cells)


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else sys.intern(" ".join(str(value).split()))


def _workbook(data: bytes, blanks_matter: bool) -> list[Sheet]:
    allowance = [MOST_CELLS]
    try:
        with warnings.catch_warnings(action="ignore"):
            book = open_workbook(data, blanks_matter=blanks_matter)
            sheets = []
            for sheet in book.worksheets:
                sheet.reset_dimensions()
                records = enumerate(map(_printable, sheet.iter_rows(values_only=True)), 1)
                rows, name = _rows(records, allowance), _CONTROL.sub("", sheet.title)
                sheets.append(Sheet(rows, name, merged=_merged(sheet) if blanks_matter else ()))
            return sheets
    except InputError:
        raise
    except Oversized as error:
        raise InputError(str(error)) from None
    except Exception:  # openpyxl raises many types for a damaged file.
        message = "This is not a readable .xlsx workbook. Save the table as .xlsx or CSV."
        raise InputError(message) from None


def _merged(sheet: Any) -> tuple[tuple[int, int, int], ...]:
    from openpyxl.utils import column_index_from_string

    with sheet._get_source() as xml:  # A read-only sheet offers its merged cells in no other way.
        found = _MERGED.findall(xml.read())
    return tuple(
        (column_index_from_string(letters.decode()) - 1, int(first), int(last))
        for letters, first, last in found
    )


def _printable(values: Iterable[object]) -> list[object]:
    """And in composed form, as the text of a file is."""
    return [
        unicodedata.normalize("NFC", _CONTROL.sub("", value)) if isinstance(value, str) else value
        for value in values
    ]
