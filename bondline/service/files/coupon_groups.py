"""What divides a series into populations: columns of conditions, and titles between its rows."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import groupby

from bondline.models.faults import InputError, shown
from bondline.service.files.coupon_vocabulary import BATCH_TITLE, BY_THE_WAY, SERIES
from bondline.service.files.table_account import filled_columns
from bondline.service.files.table_cells import Row
from bondline.service.files.table_header import Column
from bondline.service.files.table_headings import fold
from bondline.service.files.table_numbers import read_cell
from bondline.service.files.tables import Table

_SAME_LEVEL = 1.2
"""Numbers within this ratio are one setting, as measured."""
_FRACTURE_CODES = re.compile(r"([\d %+/,;]*(AF|CF|SF|SCF|CSF|DF|ACFP?))+[\d %]*")
_NOT_A_TITLE = re.compile(
    r"(date|datum|operator|pru(e)?fer|tested by|page|seite|notes?|remarks?|comments?|hinweis|"
    r"(be|an)merkung|continued|fortsetzung|results table)\b.*|"
)


def conditions(
    table: Table, rows: Sequence[Row], titles: Mapping[int, Sequence[Row]], notes: list[str]
) -> list[str | None]:
    """Each specimen's. `titles` has the text above a specimen, by its position in `rows`."""
    _refuse_unread_groups(table, rows)
    columns = table.candidates.get("condition", [])
    varied = [column for column in columns if _is_setting(table, column, _cells(column, rows))]
    for column in varied:
        _refuse_blanks_that_may_repeat(column, rows)
        notes.append(f"The specimens are split by {shown(str(column))}.")
    named = [c for c in columns if _is_certain(table, c) and c not in varied]
    parts = [_cells(column, rows) for column in varied or named[:1]]
    if table.options.columns.get("condition") != "" and (blocks := _block_titles(rows, titles)):
        parts.append(blocks)
        notes.append(
            "The specimens are split by the titles between the rows. "
            "To pool them, give --column condition=."
        )
    joined = (", ".join(filter(None, each)) or None for each in zip(*parts, strict=True))
    return list(joined) if parts else [None] * len(rows)


def batches(
    table: Table, rows: Sequence[Row], titles: Mapping[int, Sequence[Row]], notes: list[str]
) -> list[str | None]:
    """A batch holds until the next is named. `a` and `A` are one: a slip must not count as two."""
    spellings: dict[str, str] = {}
    found: list[str | None] = []
    is_titled = "batch" not in (*table.candidates, *table.options.columns) and any(
        titles.keys() - {0, len(rows)}
    )
    for position, row in enumerate(rows):
        named = (BATCH_TITLE.fullmatch(str(title)) for title in titles.get(position, ()))
        batch = next((n[1] for n in named if n), "") if is_titled else table.text(row, "batch")
        if batch:
            found.append(spellings.setdefault(fold(batch).replace(" ", ""), batch))
            continue
        found.append(found[-1] if found else None)
        if found[-1] and not is_titled:
            notes.append("An empty batch is taken as the one above it.")
    return found


def _cells(column: Column, rows: Sequence[Row]) -> list[str]:
    return [text if (text := row.text(column.index)).strip("-–") else "" for row in rows]


def _is_certain(table: Table, column: Column) -> bool:
    return "condition" in table.options.columns or table.fit(column) == ("condition", 0)


def _is_setting(table: Table, column: Column, cells: list[str]) -> bool:
    """`Adhesive` may also head the share of adhesive failure, which is a result."""
    if len({cell.casefold() for cell in cells}) < 2:
        return False
    if _is_certain(table, column):
        return True
    levels = _levels(table, column, cells)
    is_share = column.unit == "%" or any("cohes" in other.name for other in table.columns)
    return not levels or not (is_share or max(levels) <= _SAME_LEVEL * min(levels))


def _levels(table: Table, column: Column, cells: list[str]) -> list[float]:
    """Empty unless every cell is a number."""
    with suppress(ValueError):
        return [abs(read_cell(cell, table.mark(column) or ".").value) for cell in set(cells)]
    return []


def _is_named_once(cells: list[str]) -> bool:
    """As merged cells come out in CSV: each value stands only in the first row of its group."""
    runs = [(cell, len(list(run))) for cell, run in groupby(cells)]
    values, blanks = runs[::2], runs[1::2]
    is_each_once = all(cell and count == 1 for cell, count in values)
    return (
        is_each_once
        and len(values) == len(blanks) > 1
        and not any(c for c, _ in blanks)
        and len(dict(values)) > 1
    )


def _refuse_blanks_that_may_repeat(column: Column, rows: Sequence[Row]) -> None:
    if _is_named_once(_cells(column, rows)):
        message = (
            "This empty cell is ambiguous: it may mean the condition above it, or none. "
            "Write each specimen's own."
        )
        raise InputError(message, field=str(column), line=rows[1].line)


def _refuse_unread_groups(table: Table, rows: Sequence[Row]) -> None:
    known = {*table.roles, *table.ignored, *table.beside, *table.unit_columns.values()}
    for column in filled_columns(table):
        cells, role = _cells(column, rows), (table.fit(column) or ("", 0))[0]
        if table.roles.get(column) == "remark":
            # Remarks may say anything, but not `aged` for half of the specimens.
            cells = [cell * (SERIES["condition"].rank(fold(cell), "") == 1) for cell in cells]
            cells = cells if cells.count("") < len(cells) - 1 else []
        elif column in known or table.dimension(role) or role in table.options.columns:
            continue
        if _forms_groups(table, column, cells):
            values = ", ".join(map(shown, list(dict.fromkeys(cells))[:4]))
            number = column.index + 1
            message = (
                f"This column is not read as a condition, and splits the specimens into "
                f"groups: {values}. "
                f"Give --column condition={number} or --column batch={number}, or pool them with "
                f"--ignore {number}."
            )
            raise InputError(message, field=str(column), line=table.header_line)


def _forms_groups(table: Table, column: Column, cells: list[str]) -> bool:
    counts = Counter(cell.casefold() for cell in cells)
    repeated = [count for count in counts.values() if count > 1]
    is_in_runs = len(list(groupby(cells))) == len(counts)
    levels = _levels(table, column, cells)
    # `Time` may be that of the day, or how long the specimens were aged.
    if BY_THE_WAY.search(column.name) and not (levels and "time" in column.name):
        return False
    if all(_FRACTURE_CODES.fullmatch(cell) for cell in cells):
        return False
    if _is_named_once(cells):
        return True
    if len(repeated) < 2 or 4 * sum(repeated) < 3 * len(cells):
        return False
    if not is_in_runs and (column == table.labels or "specimen" in (table.fit(column) or ())):
        return not all(cell.isdigit() for cell in cells)  # Numbers start again in each block.
    if not levels:
        return True
    return max(levels) > _SAME_LEVEL * min(levels) and (is_in_runs or min(counts.values()) > 2)


def _block_titles(rows: Sequence[Row], titles: Mapping[int, Sequence[Row]]) -> list[str]:
    """Empty if they do not differ. What every block has above it tells none from another."""
    texts = {
        position: [str(row) for row in above if _is_title(row)]
        for position, above in titles.items()
        if position < len(rows)
    }
    later = {position: each for position, each in texts.items() if position and each}
    if not later:
        return []
    common = set(texts.get(0, ())).intersection(*later.values())
    own = {p: [t for t in each if t not in common] for p, each in later.items()}
    if not (most := max(map(len, own.values()))):
        return []
    own[0] = [text for text in texts.get(0, ()) if text not in common][-most:]
    found: list[str] = []
    for position in range(len(rows)):
        found.append(", ".join(own[position])[:150] if position in own else found[-1])
    return found if len(set(found)) > 1 else []


def _is_title(row: Row) -> bool:
    text = str(row)
    return not (_NOT_A_TITLE.fullmatch(fold(text)) or BATCH_TITLE.fullmatch(text))
