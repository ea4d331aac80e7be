"""Telling a series' specimens from the summaries and remarks among them."""

import re
from collections.abc import Sequence
from statistics import fmean, stdev

from bondline.coupons.results import SkippedRow
from bondline.service.files.coupon_vocabulary import INVALID, NO, SUMMARY, YES
from bondline.service.files.table_cells import Row
from bondline.service.files.table_headings import fold, is_unit
from bondline.service.files.table_numbers import is_number, read_cell
from bondline.service.files.tables import Column, Table

RESULTS = ("force", "stress", "file")
_MOST_SUMMARIES = 6


def sort_rows(table: Table) -> tuple[list[Row], list[SkippedRow]]:
    """The specimens, good or bad, and every other row with the reason for leaving it."""
    specimens: list[Row] = []
    skipped: list[SkippedRow] = []
    shapes: set[str] = set()
    for row in table.rows:
        shape = _shape(label_of(table, row))
        familiar = shape in shapes and shape not in ("", "a")
        below_summary = bool(skipped) and skipped[-1].reason == "summary"
        below_summary = below_summary and bool(specimens) and skipped[-1].line > specimens[-1].line
        if familiar:
            reason = None
        elif _is_labelled_summary(table, row, specimens):
            reason = "summary"
        elif _is_remark(table, row) or _is_key_and_value(table, row, shapes):
            reason = "remark"
        else:
            wordy = shape not in shapes and "9" not in shape
            sums_up = _sums_up(table, row, specimens, stands_out=wordy, follows=below_summary)
            reason = "summary" if sums_up or (below_summary and wordy) else None
        if reason:
            skipped.append(SkippedRow(line=row.line, reason=reason, text=str(row)[:200]))
        else:
            specimens.append(row)
            shapes.add(shape)
    return specimens, skipped


def label_of(table: Table, row: Row) -> str:
    """From the specimen column, else from a first column that has no other role."""
    if columns := table.candidates.get("specimen"):
        return row.text(columns[0].index)
    first = table.columns[0]
    taken = is_unit(first.unit) or any(first in columns for columns in table.candidates.values())
    return "" if taken else row.text(0)


def remark_of(table: Table, row: Row) -> str:
    columns = table.candidates.get("remark", ())
    return "; ".join(filter(None, (row.text(column.index) for column in columns)))


def exclusion_of(table: Table, row: Row) -> str | None:
    """The reason, if the laboratory has marked the specimen as not to be counted."""
    remark = remark_of(table, row)
    unexplained = remark or "Marked in the file, with no reason."
    mark, validity = table.text(row, "excluded"), table.text(row, "valid")
    if mark.strip("-–") and not NO.fullmatch(fold(mark)):
        return unexplained if YES.fullmatch(fold(mark)) or not fold(mark) else mark
    if NO.fullmatch(fold(validity)):
        return unexplained
    if INVALID.search(fold(validity)):
        return remark or validity
    texts = (remark, table.text(row, "fracture"), table.text(row, "force"))
    return next((text for text in texts if INVALID.search(fold(text))), None)


def _shape(label: str) -> str:
    """The same for A-1 and B-12."""
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d_]+", "a", label))


def _measured(table: Table) -> list[int]:
    return sorted(
        column.index
        for role, columns in table.candidates.items()
        for column in columns
        if table.vocabulary[role].dimension or role == "file"
    )


def _is_labelled_summary(table: Table, row: Row, specimens: Sequence[Row]) -> bool:
    label = label_of(table, row)
    if len(label) == 1 and specimens and _is_letter(label_of(table, specimens[0])):
        return False  # Specimens A to Z include N, S, V and X.
    if not label:
        # It may stand in any column, but a lone x or n there is a result gone wrong.
        words = (cell for cell in row.cells if isinstance(cell, str) and len(cell) > 1)
        first = next((cell for cell in row.cells if cell != ""), "")
        label = next(words, "") if not is_number(first) else ""
    return bool(SUMMARY.fullmatch(fold(label)))


def _is_letter(label: str) -> bool:
    return len(label) == 1 and label.isalpha()


def _is_remark(table: Table, row: Row) -> bool:
    """Words alone, where a specimen would have measurements."""
    if str(row.cells[0]).startswith("#") and not re.match(r"#(\d+$|[A-Z/0]+[!?A]$)", row.text(0)):
        return True
    if any(is_number(row.cell(index)) for index in _measured(table)):
        return False
    if re.fullmatch(table.vocabulary["file"].holds, table.text(row, "file")):
        return False
    label = label_of(table, row)
    if is_number(label) or re.fullmatch(r"\S*\d\S*", label):
        return False
    # A lone word in the column of results is a result gone wrong.
    in_results = any(table.text(row, role) for role in RESULTS)
    return not in_results or (len(row.cells) == 1 and len(row.text(0).split()) > 2)


def _is_key_and_value(table: Table, row: Row, shapes: set[str]) -> bool:
    """A line such as `Date: 12.03.2024` below specimens that are numbered."""
    key = row.text(0)
    if not shapes or not all("9" in shape for shape in shapes) or "9" in _shape(key):
        return False
    is_short = key == label_of(table, row) != "" and not any(table.text(row, r) for r in RESULTS)
    return key.endswith(":") or is_short


def _sums_up(
    table: Table, row: Row, specimens: Sequence[Row], *, stands_out: bool, follows: bool
) -> bool:
    """A row under an unknown label, or none, that holds the mean, deviation or sum of the rest."""
    column = table.column("force") or table.column("stress")
    is_last = row.line >= table.rows[max(-len(table.rows), -_MOST_SUMMARIES)].line
    if column is None or len(specimens) < 3 or not (stands_out or is_last):
        return False
    described = any(table.text(row, role) for role in ("batch", "condition", "fracture", "file"))
    if described or "9" in _shape(label_of(table, row)):
        return False
    statistic = _statistic(table, column, row, specimens)
    if statistic == "deviation":
        return follows  # Alone, it is likelier a weak specimen, which must never be lost.
    if statistic != "mean" or stands_out:
        return statistic in ("mean", "sum")
    # With no label to go by, a specimen may hit the mean by chance: ask for a second sign.
    below = next((other for other in table.rows if other.line > row.line), None)
    if below and _statistic(table, column, below, specimens) == "deviation":
        return True
    found = [_statistic(table, table.columns[i], row, specimens) for i in _measured(table)]
    return found.count("mean") > 2 and None not in found


def _statistic(table: Table, column: Column, row: Row, specimens: Sequence[Row]) -> str | None:
    mark = table.mark(column)
    try:
        own = read_cell(row.cell(column.index), mark)
        cells = (above.cell(column.index) for above in specimens)
        values = [read_cell(cell, mark).value for cell in cells if is_number(cell)]
        figures = {"mean": fmean(values), "deviation": stdev(values), "sum": sum(values)}
    except (ValueError, OverflowError):
        return None
    if own.value in values and len(set(values)) == 1:
        return "constant"
    rounding = 0.501 * own.resolution
    close = (name for name, figure in figures.items() if abs(own.value - figure) <= rounding)
    return next(close, None)
