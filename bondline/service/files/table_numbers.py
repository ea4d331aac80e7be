"""Numbers in cells. Whether 1.234 is about one or a thousand is settled by its neighbours."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from bondline.models.faults import shown


@dataclass(frozen=True, slots=True)
class Formatted:
    """A workbook's number, whose format shows it with a unit."""

    value: float
    unit: str

    def __str__(self) -> str:
        return f"{self.value:.15g} {self.unit}"


Cell = str | float | Formatted
DecimalMark = Literal[".", ","]

_NUMBER = re.compile(
    r"(?P<sign>[+-]?)(?P<digits>\d+(?:[ '’]\d{3}(?!\d))*[\d.,]*|[.,]\d+)"
    r"(?P<exponent>[eE][+-]?\d{1,3})? ?(?P<unit>(?:[A-Za-zμ°%кН][A-Za-zμ°/^*·Н]{0,12}[23]?)?)",
    re.ASCII,
)
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_OTHER: dict[str, DecimalMark] = {".": ",", ",": "."}
_GROUPED = {
    mark: re.compile(rf"[1-9]\d{{0,2}}(?:\{_OTHER[mark]}\d{{3}})+(?:\{mark}\d*)?") for mark in ".,"
}


@dataclass(frozen=True, slots=True)
class Written:
    value: float
    unit: str = ""
    resolution: float = 0.0
    """The size of the last digit."""
    regrouped: bool = False
    """It could have been a decimal, and was read as thousands."""


def is_number(cell: Cell) -> bool:
    """True also for a number with a unit."""
    return not isinstance(cell, str) or _match(cell) is not None


def unit_of(cell: Cell) -> str:
    """The unit that a number carries with it."""
    if isinstance(cell, Formatted):
        return cell.unit
    return found["unit"] if isinstance(cell, str) and (found := _match(cell)) else ""


def decimal_marks(cells: Iterable[Cell]) -> set[DecimalMark]:
    """The decimal marks that these cells prove."""
    numbers = (_match(cell) for cell in set(cells) if isinstance(cell, str))
    return {mark for found in numbers if found and (mark := _proven_mark(found))}


def read_cell(cell: Cell, mark: DecimalMark | None, *, certain: bool = False) -> Written:
    """`mark` settles what could be read in two ways. It is `certain` if the user named it."""
    if isinstance(cell, Formatted):
        return replace(read_cell(cell.value, mark), unit=cell.unit)
    if not isinstance(cell, str):
        if not math.isfinite(cell):
            raise ValueError(f"{cell} is not a number.")
        return Written(cell, resolution=10.0 ** -len(f"{cell:.10g}".partition(".")[2]))
    found = _match(cell)
    if found is None:
        raise ValueError(f"{shown(cell)} is not a number." if cell else "The cell is empty.")
    digits = re.sub("[ '’]", "", found["digits"])
    proven = _proven_mark(found)
    either = not proven and not digits.isdigit()
    if either and not _EITHER.fullmatch(digits) and not certain:
        raise ValueError(
            f"{shown(cell)} has several separators and no decimals, as when a spreadsheet has "
            "mangled a number. Export the file again, or confirm it with --decimal."
        )
    if either and mark is None:
        whole, decimal = re.sub("[.,]", "", digits), digits.replace(",", ".")
        raise ValueError(
            f"{shown(cell)} is ambiguous: it may be {decimal} or {whole}. "
            "Give --decimal point or --decimal comma."
        )
    mark = proven or mark or "."
    grouped = _OTHER[mark] in digits
    if digits.count(mark) > 1 or (grouped and not _GROUPED[mark].fullmatch(digits)):
        raise ValueError(f"{shown(cell)} is not a number.")
    digits, exponent = digits.replace(_OTHER[mark], "").replace(",", "."), found["exponent"] or ""
    value = float(found["sign"] + digits + exponent)
    if not math.isfinite(value):
        raise ValueError(f"{shown(cell)} is too large.")
    resolution = float(f"1{exponent}") * 10.0 ** -len(digits.partition(".")[2])
    return Written(value, found["unit"], resolution, regrouped=either and grouped and not certain)


def _match(text: str) -> re.Match[str] | None:
    if len(text) > 60:
        return None
    if not text.isascii():
        if re.search(r"\d[²³¹⁰-⁹¼-¾⅐-⅞]", text):
            return None  # Normalising would turn 10³ into 103.
        text = re.sub("[−–]", "-", unicodedata.normalize("NFKC", text))
    return _NUMBER.fullmatch(text)


def _proven_mark(found: re.Match[str]) -> DecimalMark | None:
    digits = found["digits"]
    marks = re.findall("[.,]", digits)
    if not marks or marks.count(marks[-1]) > 1:
        return None
    if _EITHER.fullmatch(digits) and not found["exponent"]:
        return None
    return "." if marks[-1] == "." else ","
