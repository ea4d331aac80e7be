"""The peak force in a raw export of a Zwick, Instron, MTS, Shimadzu or similar machine."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise

from bondline.coupons import peaks
from bondline.coupons.results import Peak, Peaks
from bondline.models.faults import InputError, refuse, shown
from bondline.models.reading import SkippedRow
from bondline.models.units import FORCE
from bondline.service.errors import placing
from bondline.service.files.coupon_vocabulary import CURVE, STATED, names_a_statistic
from bondline.service.files.table_account import MOST_LISTED, account, skipped
from bondline.service.files.table_cells import Row
from bondline.service.files.table_headings import fold
from bondline.service.files.table_numbers import Written, is_number, read_cell
from bondline.service.files.table_options import TableOptions
from bondline.service.files.table_search import TableKind, find_tables, only_table
from bondline.service.files.table_statements import statements
from bondline.service.files.tables import Table, convert

FORCES = TableKind("forces", CURVE, ["force"], words_matter=False)
_SHORTEST_CURVE = 20
_AS_STATED = 0.03
"""A machine finds its maximum at a higher rate than that at which it writes the record."""


def read_peaks(
    exports: Iterable[tuple[str, bytes]], options: TableOptions, drop: float | None
) -> Peaks:
    """Refuses with the faults of all the files at once."""
    found, faults = [], []
    for name, data in exports:
        try:
            found.append(read_peak(name, data, options, drop))
        except InputError as error:
            faults += error.faults
    refuse(faults)
    return Peaks(items=found)


def read_peak(
    name: str, data: bytes, options: TableOptions | None = None, drop: float | None = None
) -> Peak:
    """With `drop`, the first peak from which the force falls by that share."""
    with placing(name):
        return _peak(name, find_tables(data, FORCES, options), drop)


def _peak(name: str, tables: list[Table], drop: float | None) -> Peak:
    curves = _curves(tables)
    others = [table for table in tables if not any(table is curve for curve in curves)]
    rows: list[tuple[Row, Written, Table]] = []
    left_out: list[SkippedRow] = []
    notes = []
    for table in curves:
        points, unread = _points(table)
        rows += [(r, f, table) for r, f in zip(points, _forces(table, points), strict=True)]
        left_out += unread
        notes += _restarts(table, points)
    if not rows:
        raise InputError("The force column holds no record of a test.")
    rows.sort(key=lambda point: point[0].line)
    forces = [force.value for _, force, _ in rows]
    stated = list(_stated_maxima(curves[0], others, {row.line for row in left_out}))
    highest = _highest(forces, stated, notes)
    before_rebound = forces if highest == peaks.highest(forces) else forces[: highest + 2]
    dropped = peaks.first_drop(before_rebound, drop) if drop else None
    if drop and dropped is None:
        notes.append(f"The force never drops by {drop:.0%}, so the maximum is taken.")
    notes += map(_aside, others)
    if len(left_out) > MOST_LISTED:
        notes.append(f"{len(left_out)} rows are not data; the first {MOST_LISTED} are listed.")
    own_lines = {row.line for row in curves[0].preamble}
    uses = {line: "states the maximum" for line, _ in stated if line in own_lines}
    row, force, table = rows[highest if dropped is None else dropped]
    return Peak(
        file=name,
        peak_force=force.value,
        criterion="maximum" if dropped is None else "first_drop",
        maximum_force=forces[highest],
        line=row.line,
        column=str(table.column("force")),
        unit_in_file=force.unit,
        points=len(rows),
        skipped_rows=left_out[:MOST_LISTED],
        notes=notes,
        reading=account(table, uses=uses),
    )


def _stated_maxima(
    curve: Table, others: Sequence[Table], unread: set[int]
) -> Iterator[tuple[int, Written]]:
    """With their lines: above or below the record, or in a table of results."""
    below = [row for row in curve.rows[-MOST_LISTED:] if row.line in unread]
    for each in statements(curve, curve.preamble[-10 * MOST_LISTED :] + below, STATED):
        if each.role == "force":
            unit = curve.unit("force", curve.candidates["force"][0]).symbol
            yield (
                each.line,
                each.written if each.written.unit else convert(each.written, unit, FORCE),
            )
    for table in others:
        for column in table.columns:
            if STATED["force"].rank(column.full_name, column.unit) is not None and column.unit:
                for row in _points_in(table):
                    with suppress(ValueError):
                        yield row.line, table.quantity("force", column, row.cell(column.index))


def _highest(forces: list[float], stated: list[tuple[int, Written]], notes: list[str]) -> int:
    """The position of the peak. A rebound after the break can be greater than the load was."""
    highest = peaks.highest(forces)
    before = peaks.before_rebound(forces)
    if stated:
        agreeing = (at for at in (highest, before) if at is not None)
        taken = next((at for at in agreeing if any(_agree(forces[at], w) for _, w in stated)), None)
    else:
        size = 0 if before is None else abs(forces[before])
        was_loaded = size > max(abs(forces[highest]) / 3, 2 * abs(forces[0]))
        taken = before if was_loaded else highest
    if taken is None:
        line, written = stated[0]
        message = (
            f"The file states a maximum of {written.value:.6g} N, but its record reaches "
            f"{forces[highest]:.6g} N. Check the column and its unit. If the stated figure is "
            f"wrong, give --skip-line {line}."
        )
        raise InputError(message, line=line)
    if taken != highest:
        notes.append(f"The later swing to {forces[highest]:.6g} N is taken as a rebound.")
    elif before is not None:
        notes.append(f"Before this peak, the force goes the other way, to {forces[before]:.6g} N.")
    return taken


def _agree(force: float, stated: Written) -> bool:
    return abs(abs(force) - abs(stated.value)) <= _AS_STATED * abs(force) + stated.resolution / 2


def _curves(tables: list[Table]) -> list[Table]:
    """The records of the test, without the tables of results that machines put beside them."""
    long = [table for table in tables if len(_points_in(table)) >= _SHORTEST_CURVE]
    if long and all(table.sheet is long[0].sheet for table in long):
        for table in long:
            table.check_options()
        return long
    return [only_table(long or tables, FORCES)]


def _aside(table: Table) -> str:
    try:
        forces = [force.value for force in _forces(table, _points_in(table))]
        reaches = f" It reaches {forces[peaks.highest(forces)]:.6g} N."
    except ValueError:
        reaches = ""
    return (
        f"The short table at line {table.header_line} holds results or a peak detector's "
        f"readings, and is not used.{reaches}"
    )


def _points_in(table: Table) -> list[Row]:
    index = table.candidates["force"][0].index
    return [row for row in table.rows[: 10 * _SHORTEST_CURVE] if is_number(row.cell(index))]


def _points(table: Table) -> tuple[list[Row], list[SkippedRow]]:
    """A row of data has a force, and no words where the others have numbers."""
    sample = _points_in(table) or table.rows
    force = table.column("force")
    assert force
    has_numbers_first = 2 * sum(is_number(row.cells[0]) for row in sample) > len(sample)
    points, left_out = [], []
    for row in table.rows:
        is_worded = has_numbers_first and row.cells[0] != "" and not is_number(row.cells[0])
        if is_number(row.cell(force.index)):
            is_label = is_worded and re.match(r"[^\W\d]{2}", row.text(0))
            is_data = not (is_label or (is_worded and names_a_statistic(fold(row.text(0)))))
        else:  # A damaged force among sound numbers stops the reading.
            is_data = (
                row.text(force.index).strip("-–") != ""
                and not is_worded
                and any(map(is_number, row.cells))
            )
        if is_data:
            points.append(row)
        elif not (table.beside and row.cell(force.index) == ""):
            left_out.append(skipped(row, "no force" if is_number(row.cells[0]) else "not data"))
    return points, left_out


def _forces(table: Table, points: list[Row]) -> list[Written]:
    written = table.written("force", points)
    if not all(force.unit for force in written):
        message = (
            f"The force column {shown(str(table.column('force')))} has no unit, so its numbers "
            "are ambiguous. Give for example --unit force=N."
        )
        raise InputError(message, line=table.header_line)
    return written


def _restarts(table: Table, points: list[Row]) -> list[str]:
    if "time" not in table.candidates:
        return []
    column = table.candidates["time"][0]
    mark = table.mark(column)
    sample = points[:: 1 + len(points) // 2000]
    try:
        times = [(read_cell(row.cell(column.index), mark).value, row.line) for row in sample]
    except ValueError:
        return []  # A clock time, or a damaged column: the force does not depend on it.
    return [
        f"The time has started again by line {line}: the file may hold more than one specimen."
        for (before, _), (after, line) in pairwise(times)
        if after < before / 2
    ][:1]
