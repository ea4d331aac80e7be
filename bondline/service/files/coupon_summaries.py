"""A row is a summary if its numbers are statistics of the specimens above it, in any language."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import numpy as np

from bondline.models.faults import InputError, shown
from bondline.service.files.coupon_vocabulary import DERIVED_STATISTIC, STATISTIC, names_a_statistic
from bondline.service.files.table_cells import Row
from bondline.service.files.table_header import Column
from bondline.service.files.table_headings import fold
from bondline.service.files.table_numbers import Written, read_cell
from bondline.service.files.tables import Table

_LONGEST_RUN = 12
_ANY_SPECIMEN = {"minimum", "maximum", "median"}
"""A further specimen equals one of these by chance."""
_WAYS_OUT = "If it is no specimen, give --skip-line {}. If it is one, label it like the others."


class Entry(NamedTuple):
    row: Row
    label: str
    is_excluded: bool


def shape(label: str) -> str:
    """The same for A-1 and PL-12. A lone letter differs from a word."""
    shaped = re.sub(r"\d+", "9", re.sub(r"[^\W\d_]+", "a", label))
    return "word" if shaped == "a" and len(label) > 1 else shaped


def summaries(table: Table, entries: Sequence[Entry]) -> Iterator[int]:
    """Their lines. Refuses a row that may as well be a specimen."""
    figures = _Figures(table)
    specimens: list[Entry] = []
    shapes: set[str] = set()
    block = at = 0
    while at < len(entries):
        entry = entries[at]
        pools = [specimens[block:], specimens]
        neighbours = (*entries[at + 1 : at + 2], *specimens[-1:])
        is_repeated = entry.label and any(each.label == entry.label for each in neighbours)
        if ("9" in shape(entry.label) and shape(entry.label) in shapes) or (
            is_repeated and not STATISTIC.fullmatch(fold(entry.label))
        ):
            run = 0
        elif specimens:
            run = _run(figures, entries[at : at + _LONGEST_RUN], pools, shapes, len(entries) - at)
        else:
            others = [each for each in entries[at:] if not names_a_statistic(fold(each.label))]
            run = _is_named(entry, set()) and _is_told(figures, entry, [others], is_odd=False)
        if run:
            yield from (each.row.line for each in entries[at : at + run])
        else:
            block = len(specimens) if specimens and entries[at - 1] is not specimens[-1] else block
            specimens.append(entry)
            shapes.add(shape(entry.label))
        at += run or 1


def _run(
    figures: "_Figures",
    entries: Sequence[Entry],
    pools: list[list[Entry]],
    shapes: set[str],
    left: int,
) -> int:
    """How many of the entries, from the first on, are summaries."""
    first = entries[0]
    is_odd = _stands_out(first.label, shapes)
    if _is_named(first, shapes):
        if not _is_told(figures, first, pools, is_odd=is_odd):
            return 0
    elif not (is_odd or left <= _LONGEST_RUN):
        return 0
    found: list[set[str]] = []
    for entry in entries:
        is_familiar = "9" in shape(entry.label) and shape(entry.label) in shapes
        if is_familiar or (found and _is_named(entry, shapes)):
            break
        if not (statistics := figures.matched(entry, pools)) and not _is_named(entry, shapes):
            if found and is_odd and shape(entry.label) == shape(first.label):
                message = "{} follows a summary, and its number is no statistic of the rows above."
                raise _unclear(entry, message)
            break
        found.append(statistics)
    if _is_named(first, shapes):
        return len(found)
    every = set().union(*found)
    if not found:
        return 0
    if is_odd:
        is_followed = len(entries) > 1 and _is_named(entries[1], shapes)
        if len(found) > 1 or is_followed or every & {"mean", "sum", "maximum"}:
            return len(found)
        raise _unclear(first, f"{{}} is ambiguous: it equals the {min(every)} of the rows above.")
    # With no label to go by, a specimen may hit the mean by chance: ask for a second sign.
    if len(found) < left or "mean" not in every or len(pools[1]) < 3:
        return 0
    if (len(found) > 1 and every - _ANY_SPECIMEN - {"mean"}) or figures.are_means(first, pools):
        return len(found)
    is_word = shape(first.label) == "word" and all(e.label != first.label for e in pools[1])
    if is_word or (len(found) > 2 and {"minimum", "maximum"} <= every):
        raise _unclear(first, "{} is ambiguous: it equals a statistic of the rows above.")
    return 0


def _stands_out(label: str, shapes: set[str]) -> bool:
    is_wordy = not re.search(r"\d", label) or re.search(r"[^\W\d]{4}|[^\x00-\xff]", label)
    return shape(label) not in shapes and bool(is_wordy)


def _is_named(entry: Entry, shapes: set[str]) -> bool:
    """Specimens A to Z include N, S, V and X."""
    is_letter = shape(entry.label) == "a" and "a" in shapes
    return not is_letter and names_a_statistic(fold(entry.label))


def _is_told(figures: "_Figures", entry: Entry, pools: list[list[Entry]], *, is_odd: bool) -> bool:
    """Whether a row that is labelled as a statistic is one."""
    label = fold(entry.label)
    if DERIVED_STATISTIC.fullmatch(label) or figures.matched(entry, pools, slack=0.005):
        return True
    if label[-1].isdigit() or not (is_odd or STATISTIC.fullmatch(label)):
        return False
    if not figures.can_check(entry, pools[-1]):
        return True
    raise _unclear(entry, "{} is labelled as a statistic, but is none of the rows above.")


def _unclear(entry: Entry, message: str) -> InputError:
    line = entry.row.line
    cause = message.format(shown(entry.label) if entry.label else "This row")
    return InputError(f"{cause} {_WAYS_OUT.format(line)}", line=line)


class _Figures:
    def __init__(self, table: Table) -> None:
        self.table = table
        self._results = [c for role in ("force", "stress") for c in table.candidates.get(role, ())]
        self._grouping = [
            c
            for r in ("batch", "condition", "temperature", "overlap")
            for c in table.candidates.get(r, ())
        ]
        self._number = cache(self._read)

    def matched(self, entry: Entry, pools: list[list[Entry]], slack: float = 0) -> set[str]:
        """The statistics that its result equals: of a pool or a group in it, with or without the
        specimens that are excluded.
        """
        column = self._result_of(entry)
        if column is None or self.table.text(entry.row, "fracture").strip("-–"):
            return set()
        groups: dict[tuple[int, str], list[Entry]] = {}
        for each in pools[-1] if entry.label else ():
            for by in self._grouping:
                groups.setdefault((by.index, each.row.text(by.index)), []).append(each)
        pools = [*pools, *groups.values()]
        pools += [[each for each in pool if not each.is_excluded] for pool in pools]
        return {name for pool in pools for name in self._equalled(entry, column, pool, slack)}

    def can_check(self, entry: Entry, pool: list[Entry]) -> bool:
        column = self._result_of(entry)
        return column is not None and len(self._numbers(column, pool)) > 1

    def are_means(self, entry: Entry, pools: list[list[Entry]]) -> bool:
        """In three or more columns that scatter."""
        columns = [
            column for column, role in self.table.roles.items() if self.table.dimension(role)
        ]
        varied = [c for c in columns if len({n.value for n in self._numbers(c, pools[0])}) > 1]
        return len(varied) > 2 and all("mean" in self._equalled(entry, c, pools[0]) for c in varied)

    def _result_of(self, entry: Entry) -> Column | None:
        return next((column for column in self._results if self._numbers(column, [entry])), None)

    def _numbers(self, column: Column, pool: list[Entry]) -> list[Written]:
        numbers = (self._number(column.index, each.row.cell(column.index)) for each in pool)
        return [number for number in numbers if number]

    def _read(self, index: int, cell: str | float) -> Written | None:
        with suppress(ValueError):
            number = read_cell(cell, self.table.mark(self.table.columns[index]))
            return number if abs(number.value) < 1e100 else None
        return None

    def _equalled(
        self, entry: Entry, column: Column, pool: list[Entry], slack: float = 0
    ) -> set[str]:
        numbers, own = self._numbers(column, pool), self._numbers(column, [entry])
        if len(numbers) < 2 or not own:
            return set()
        values = np.abs([number.value for number in numbers])
        mean, spreads = values.mean(), np.array([values.std(), values.std(ddof=1)])
        figures = {
            "mean": [mean],
            "median": [np.median(values)],
            "minimum": [values.min()],
            "maximum": [values.max()],
            "sum": [values.sum()],
            "count": [len(values)],
            "range": [np.ptp(values)],
            "deviation": [*spreads, *spreads**2, spreads[1] / np.sqrt(len(values))],
            "variation": [*spreads / mean, *100 * spreads / mean] if mean else [0],
        }
        value = abs(own[0].value)
        allowed = 0.501 * own[0].resolution + max(slack, 1e-6) * value
        # A labelled figure may have been worked out before the results were rounded.
        rounding = 0.6 * np.median([n.resolution for n in numbers]) if entry.label else 0
        return {
            name
            for name, each in figures.items()
            if min(abs(value - figure) for figure in each)
            <= allowed + rounding * (name in ("mean", "deviation"))
        }
