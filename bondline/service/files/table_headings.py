"""What a column's heading says: a name to recognise, and perhaps a unit."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from bondline.models import units
from bondline.models.units import Dimension

AREA = Dimension(
    "area",
    "mm²",
    "312.5 mm²",
    {f"{unit}2": factor**2 for unit, factor in units.LENGTH.factors.items()},
)
_DIMENSIONS = (
    units.FORCE,
    units.LENGTH,
    units.STRESS,
    AREA,
    units.TEMPERATURE,
    units.MOMENT,
    units.LINE_FORCE,
)
_OTHER_UNIT = re.compile(r"(?i)%|s|sec|ms|min|h|hz|v|mv|j|cycles|segments|[a-zμ%]+/[a-z]+|mN|gf")
_BRACKETED = re.compile(r"(.*)[\[({]([^\[\](){}]*)[\])}][\s:*]*")
_GAP = re.compile(r"\s+(?:in|en|w)\s+|\s*[/,]\s*|[\s_]+", re.IGNORECASE)
_LONGEST_NAME = 100
_SPELLED_OUT = {"ł": "l", "ß": "ss", "τ": " tau ", "σ": " sigma ", "ø": " diameter ", "#": " no "}


@dataclass(frozen=True)
class Term:
    """How a column is recognised: by regular expressions for its whole `fold`ed name, the surest
    first. With a `dimension` it holds numbers, and a column in other units is not meant.
    """

    names: Sequence[str]
    dimension: Dimension | None = None
    unless: str | None = None
    """Searched for in the name, which it rules out."""
    by_unit: bool = False
    """As a last resort, any column in this dimension is meant."""
    only_with_unit: str | None = None
    """A name that means something else without a unit."""
    holds: str = ".+"
    """What a cell looks like, where it is not a number."""

    @cached_property
    def _patterns(self) -> list[re.Pattern[str]]:
        return [re.compile(name) for name in self.names]

    def rank(self, name: str, unit: str) -> int | None:
        """0 for the surest match; None for none."""
        if len(name) > _LONGEST_NAME:
            return None
        if self.unless and re.search(self.unless, name):
            return None
        if self.dimension and is_unit(unit) and not measures(unit, self.dimension):
            return None
        if self.only_with_unit and not unit and re.fullmatch(self.only_with_unit, name):
            return None
        for rank, pattern in enumerate(self._patterns):
            if pattern.fullmatch(name):
                return rank
        fits = self.by_unit and self.dimension and measures(unit, self.dimension)
        return len(self.names) if fits else None


Vocabulary = Mapping[str, Term]


def fold(text: str) -> str:
    """Lower case without accents; words and numbers set apart by single spaces."""
    text = unicodedata.normalize("NFKD", text[:200].casefold())
    text = "".join(_SPELLED_OUT.get(c, c) for c in text if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", text))


def split_heading(heading: str) -> tuple[str, str]:
    """Name and unit of `F [kN]`, `Load (N)`, `F in kN`, `F/kN` or `force_kN`."""
    heading = unicodedata.normalize("NFKC", heading[:200].replace("º", "°")).strip()
    if found := _BRACKETED.fullmatch(heading):
        inside = found[2].strip().removeprefix("in ")
        # Round brackets also hold words, as in `Load (peak)` and `Load (cell 2)`.
        wordy = "(" in heading and re.fullmatch(r"(?i)max\.?|[^\W_]{4,}|.*[\s\d].*", inside)
        if is_unit(inside) or not wordy:
            return found[1].strip(), inside.strip("-")
    for gap in _GAP.finditer(heading, 1):
        unit = heading[gap.end() :]
        # Other single letters end names more often than they are units: τ m, Batch K.
        if is_unit(unit) and (len(unit) > 1 or unit in "Nns%C"):
            return heading[: gap.start()], unit
    return heading, ""


def spelling(unit: str, dimension: Dimension) -> str | None:
    """The dimension's own spelling of a unit whose case or spacing a spreadsheet has changed."""
    key = re.sub(r"[\s^]", "", unicodedata.normalize("NFKC", unit))
    if key in dimension.factors:
        return key
    if key.casefold() == "mn":
        return None  # Here alone the case matters: millinewtons are not meganewtons.
    return next((known for known in dimension.factors if known.casefold() == key.casefold()), None)


def measures(unit: str, dimension: Dimension) -> bool:
    uncommon_force = dimension is units.FORCE and unit.lower() in ("mn", "gf", "newton")
    return uncommon_force or spelling(unit, dimension) is not None


def is_unit(text: str) -> bool:
    return bool(_OTHER_UNIT.fullmatch(text)) or any(spelling(text, d) for d in _DIMENSIONS)


def unit_in(cell: str) -> str:
    """A cell of a row of units, without its brackets."""
    return unicodedata.normalize("NFKC", cell).strip("[](){} -/").removeprefix("in ")
