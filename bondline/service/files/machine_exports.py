"""The peak force in a raw export of a Zwick, Instron, MTS, Shimadzu or similar machine."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

from bondline.coupons import peaks
from bondline.coupons.results import Peak, Peaks, SkippedRow
from bondline.models.faults import Fault, InputError, refuse, shown
from bondline.service.files.coupon_vocabulary import CURVE, SUMMARY
from bondline.service.files.table_cells import Row
from bondline.service.files.table_headings import fold
from bondline.service.files.table_numbers import is_number, read_cell
from bondline.service.files.table_options import TableOptions
from bondline.service.files.table_search import find_tables
from bondline.service.files.tables import Table, in_file, only_table

_SHORTEST_CURVE = 20
_MOST_LISTED = 100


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
    try:
        return _peak(name, find_tables(data, CURVE, ["force"], options), drop)
    except InputError as error:
        raise in_file(name, error) from None


def _peak(name: str, tables: list[Table], drop: float | None) -> Peak:
    curves = _curves(tables)
    rows: list[tuple[Row, float, Table]] = []
    skipped: list[SkippedRow] = []
    notes = []
    for table in curves:
        points, others = _points(table)
        rows += [(r, f, table) for r, f in zip(points, _forces(table, points), strict=True)]
        skipped += others
        notes += _restarts(table, points)
    if not rows:
        raise InputError("The force column holds no record of a test.")
    rows.sort(key=lambda point: point[0].line)
    forces = [force for _, force, _ in rows]
    highest = peaks.highest(forces)
    dropped = peaks.first_drop(forces, drop) if drop else None
    if drop and dropped is None:
        notes.append(f"The force never drops by {drop:.0%}, so the maximum is taken.")
    notes += [_aside(table) for table in tables if not any(table is curve for curve in curves)]
    if len(skipped) > _MOST_LISTED:
        notes.append(f"{len(skipped)} rows are not data; the first {_MOST_LISTED} are listed.")
    row, force, table = rows[highest if dropped is None else dropped]
    return Peak(
        file=name,
        peak_force=force,
        criterion="maximum" if dropped is None else "first_drop",
        maximum_force=forces[highest],
        line=row.line,
        column=str(table.column("force")),
        unit_in_file=table.unit("force"),
        points=len(rows),
        skipped_rows=skipped[:_MOST_LISTED],
        notes=notes,
    )


def _curves(tables: list[Table]) -> list[Table]:
    """The records of the test, without the tables of results that machines put beside them."""
    long = [table for table in tables if len(_points_in(table)) >= _SHORTEST_CURVE]
    if long and all(table.sheet is long[0].sheet for table in long):
        for table in long:
            table.check_options()
        return long
    return [only_table(long or tables, ["force"], "forces")]


def _aside(table: Table) -> str:
    try:
        forces = _forces(table, _points_in(table))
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
    """Rows of data have numbers where most rows have them; the rest are headings or remarks."""
    sample = _points_in(table) or table.rows
    counts = Counter(i for row in sample for i, cell in enumerate(row.cells) if is_number(cell))
    numeric = [index for index, count in counts.items() if 2 * count > len(sample)]
    points, skipped = [], []
    for row in table.rows:
        numbers = sum(is_number(row.cell(index)) for index in numeric)
        fits = len(row.cells) <= len(table.columns) or is_number(row.cells[0])
        labelled = not is_number(row.cells[0]) and SUMMARY.fullmatch(fold(row.text(0)))
        is_data = numbers == len(numeric) or (fits and 2 * numbers >= len(numeric))
        if is_data and not labelled and table.text(row, "force"):
            points.append(row)
        else:
            reason = "no force" if is_number(row.cells[0]) else "not data"
            skipped.append(SkippedRow(line=row.line, reason=reason, text=str(row)[:200]))
    return points, skipped


def _forces(table: Table, points: list[Row]) -> list[float]:
    written = table.written("force", points)
    if not all(force.unit for force in written):
        message = (
            f"The force column {shown(str(table.column('force')))} has no unit, so its numbers "
            "are ambiguous. Give for example --unit force=N."
        )
        raise InputError([Fault((), message, line=table.header_line)])
    return [force.value for force in written]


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
