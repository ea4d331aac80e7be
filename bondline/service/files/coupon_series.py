"""A test series from a laboratory's table."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from statistics import median
from typing import Any

from pydantic import Field

from bondline.coupons.results import Series, SkippedRow, Specimen
from bondline.models.faults import Fault, InputError, refuse, shown
from bondline.models.quantities import BondlineThickness, Length, Temperature, Thickness
from bondline.models.units import LENGTH
from bondline.service.files import coupon_rows
from bondline.service.files.coupon_vocabulary import OTHER_LENGTHS, SERIES
from bondline.service.files.machine_exports import read_peak
from bondline.service.files.table_cells import Row
from bondline.service.files.table_headings import fold, is_unit, measures, split_heading, unit_in
from bondline.service.files.table_numbers import Written, is_number, read_cell
from bondline.service.files.table_options import Pairs, TableOptions
from bondline.service.files.table_search import find_tables
from bondline.service.files.tables import Table, convert, headings_of, in_file, only_table

MOST_SPECIMENS = 2000
_DIMENSIONS = ("width", "overlap", "diameter", "thickness", "bondline", "temperature")
_LONGEST_OVERLAP = 75.0
_ROOM = re.compile(r"rt|room( temp\w*)?|ambi\w+|raumtemperatur|pokojowa")


class SeriesOptions(TableOptions):
    """A dimension given here holds for every specimen, in place of a column."""

    width: Length | None = None
    overlap: Length | None = None
    diameter: Length | None = None
    thickness: Thickness | None = None
    bondline: BondlineThickness | None = None
    temperature: Temperature | None = None
    exclude: Pairs = Field(default_factory=dict, description="`SPECIMEN=REASON`.")
    first_drop: float | None = Field(
        None, gt=0, lt=1, description="In exports, the share by which the force must fall."
    )


def read_series(
    name: str, data: bytes, options: SeriesOptions, export: Callable[[str], bytes]
) -> Series:
    """`export` gives the bytes of a machine's file that a row points to."""
    try:
        return _SeriesReader(_table(data, options), options, export).read()
    except InputError as error:
        raise in_file(name, error) from None


def _table(data: bytes, options: SeriesOptions) -> Table:
    tables = find_tables(data, SERIES, coupon_rows.RESULTS, options)
    # Machines add a table of statistics, and sheets of raw data.
    fitting = [t for t in tables if len(t.rows) <= MOST_SPECIMENS and _has_specimens(t)]
    return only_table(fitting or tables, coupon_rows.RESULTS, "specimens")


def _has_specimens(table: Table) -> bool:
    try:
        table.check_options()
        return not _is_curve(table) and bool(coupon_rows.sort_rows(table)[0])
    except InputError:
        return True


def _is_curve(table: Table) -> bool:
    timed = re.compile(r"(test |total )?time|(pruf|lauf)?zeit|temps|czas")
    clocked = any(timed.fullmatch(column.name) for column in table.columns)
    return clocked and not {"specimen", "width", "overlap", "area"} & table.candidates.keys()


def _without_tolerances(row: Row) -> Row:
    """23 ± 2 °C is 23 °C."""
    return Row(
        row.line,
        tuple(re.sub(r"\s*(±|\+/-)\s*[\d.,]+", "", row.text(i)) for i in range(len(row.cells))),
    )


class _SeriesReader:
    def __init__(self, table: Table, options: SeriesOptions, export: Callable[[str], bytes]):
        self.table, self.options, self.export = table, options, export
        self.notes: list[str] = []
        self.fields: dict[int, dict[str, Any]] = {}
        """What is known of each specimen, by its line."""

    def read(self) -> Series:
        if _is_curve(self.table):
            raise InputError("This is a machine's record of one test. Read it with `coupons peak`.")
        if len(self.table.rows) > MOST_SPECIMENS:
            raise InputError(f"A series has at most {MOST_SPECIMENS} rows.")
        rows, skipped = coupon_rows.sort_rows(self.table)
        if not rows:
            raise InputError("The table has no specimens.")
        self._describe(rows, skipped)
        faults: list[Fault] = []
        for role in (*_DIMENSIONS, "area", "stress", "force"):
            try:
                self._measure(role, rows)
            except InputError as error:
                faults += error.faults
        self._refuse_unnamed_dimensions()
        refuse(sorted(dict.fromkeys(faults), key=lambda fault: fault.line or 0))
        return Series(
            specimens=[Specimen(line=line, **fields) for line, fields in self.fields.items()],
            columns=dict(headings_of(self.table)),
            skipped_rows=skipped,
            notes=list(dict.fromkeys(self.notes)),
        )

    def _describe(self, rows: Sequence[Row], skipped: Sequence[SkippedRow]) -> None:
        table = self.table
        given = [coupon_rows.label_of(table, row) for row in rows]
        counts = Counter(given)
        for number, (row, label) in enumerate(zip(rows, given, strict=True), 1):
            if not any(given):
                label = str(number)
            elif not label or counts[label] > 1:
                label = f"{label} (line {row.line})".strip()
            self.fields[row.line] = {
                "label": label,
                "fracture": table.text(row, "fracture").strip("-–") or None,
                "remark": coupon_rows.remark_of(table, row) or None,
                "excluded": self.options.exclude.get(label) or coupon_rows.exclusion_of(table, row),
            }
        for role in ("batch", "condition"):
            value = None
            for row in rows:
                # Merged cells name a batch only in its first row.
                value = table.text(row, role) or value
                self.fields[row.line][role] = value
        self._unify_batches()
        labels = [fields["label"] for fields in self.fields.values()]
        if unknown := [label for label in self.options.exclude if label not in labels]:
            known = ", ".join(labels[:40])
            raise InputError(f"There is no specimen {shown(unknown[0])} to exclude among {known}.")
        if any(rows[0].line < row.line < rows[-1].line for row in skipped):
            self.notes.append("Blocks of rows are read as one series. Only a column sets batches.")

    def _refuse_unnamed_dimensions(self) -> None:
        """The standard's size must not be assumed while a column may hold the measured one."""
        table, known = self.table, next(iter(self.fields.values())).keys()
        present = {*known, *table.candidates, *self.options.columns}
        missing = [role for role in ("overlap", "width") if role not in present]
        if "diameter" in present and "width" in missing:
            missing.remove("width")
        if not missing or "area" in present or not {"force", "file"} & present:
            return
        for column in table.columns:
            is_length = measures(column.unit, LENGTH) and not OTHER_LENGTHS.search(column.name)
            if is_length and not any(column in taken for taken in table.candidates.values()):
                role = missing[0]
                raise InputError(
                    f"No column is named as the {role}, so {shown(str(column))} is ambiguous. If "
                    f"it is the {role}, give --column {role}={column.index + 1}; else --{role}."
                )

    def _unify_batches(self) -> None:
        """`a` and `A` are one batch: a slip of the hand must not count as a further one."""
        spellings: dict[str, str] = {}
        for fields in self.fields.values():
            if batch := fields["batch"]:
                fields["batch"] = spellings.setdefault(fold(batch).replace(" ", ""), batch)

    def _measure(self, role: str, rows: Sequence[Row]) -> None:
        given = getattr(self.options, role, None)
        if given is None and role in _DIMENSIONS and not self.table.candidates.get(role):
            given = self._from_preamble(role)
        if given is not None:
            for fields in self.fields.values():
                fields[role] = given
            return
        if role == "force":
            rows = [row for row in rows if not self._from_export(row)]
        if role in ("force", "stress") and not rows:
            return
        if role == "force" and not {"force", "stress"} & self.table.candidates.keys():
            message = "The row names no machine export."
            refuse(Fault((), message, line=r.line) for r in rows if self._counts(r))
        if role in self.table.candidates:
            try:
                self._from_column(role, rows)
            except InputError as error:
                if self._is_needed(role):
                    raise
                self.notes.append(f"The {role} column is not used. {error.faults[0]}")

    def _is_needed(self, role: str) -> bool:
        """A column that only informs must not stop the evaluation."""
        present = self.table.candidates.keys()
        if role == "stress":
            return not {"force", "file"} & present
        if role == "area":
            return "overlap" not in present
        return role not in ("thickness", "bondline")

    def _counts(self, row: Row) -> bool:
        return self.fields[row.line]["excluded"] is None

    def _from_column(self, role: str, rows: Sequence[Row]) -> None:
        table, needed = self.table, self._is_needed(role)
        if role == "temperature":
            rows = [_without_tolerances(row) for row in rows]
            rows = [row for row in rows if not _ROOM.fullmatch(fold(table.text(row, role)))]
        rows = [
            row
            for row in rows
            if is_number(table.text(row, role))
            or (self._counts(row) and (needed or table.text(row, role).strip("-–")))
        ]
        found = table.written(role, rows)
        if not found:
            return
        self._note_reading(role, found)
        middle = median(written.value for written in found)
        sign = -1 if role in ("force", "stress") and middle < 0 else 1
        if role == "overlap" and middle > _LONGEST_OVERLAP and self._is_bare_length():
            raise InputError(
                f"{shown(str(table.column(role)))} is ambiguous: at {middle:g} mm it may be the "
                "whole specimen. Confirm it with --column overlap=HEADING, or give --overlap."
            )
        faults = []
        for row, written in zip(rows, found, strict=True):
            fields, value = self.fields[row.line], sign * written.value
            if role == "stress" and (value > 0 or not needed):
                fields |= {"stated_strength": value, "stated_resolution": written.resolution}
            elif value > 0 or role == "temperature":
                fields[role] = value
            elif self._counts(row):
                message = (
                    f"{shown(table.text(row, role))} is zero or has the wrong sign. Correct it, or "
                    "leave the specimen out with --exclude SPECIMEN=REASON."
                )
                faults.append(Fault((str(table.column(role)),), message, line=row.line))
        refuse(faults)

    def _is_bare_length(self) -> bool:
        column = self.table.column("overlap")
        rank = SERIES["overlap"].rank(column.name, column.unit) if column else None
        return "overlap" not in self.options.columns and bool(rank)

    def _note_reading(self, role: str, found: Sequence[Written]) -> None:
        heading, dimension = shown(str(self.table.column(role))), SERIES[role].dimension
        if dimension and not all(written.unit for written in found):
            self.notes.append(f"{heading} has no unit, and is read in {dimension.unit}.")
        if any(written.regrouped for written in found):
            self.notes.append(f"{heading} is read with thousands separators.")

    def _from_export(self, row: Row) -> bool:
        name = self.table.text(row, "file")
        if not name or is_number(self.table.text(row, "force")) or not self._counts(row):
            return False
        if not re.fullmatch(SERIES["file"].holds, name):
            return False
        if any(fields.get("export") == name for fields in self.fields.values()):
            message = f"{shown(name)} is already the export of another specimen."
            raise InputError([Fault((), message, line=row.line)])
        passed = TableOptions(decimal=self.options.decimal)
        peak = read_peak(name, self.export(name), passed, self.options.first_drop)
        self.fields[row.line] |= {"force": abs(peak.peak_force), "export": name}
        self.notes += [f"{name}: {note}" for note in peak.notes]
        if lost := sum(skipped.reason == "no force" for skipped in peak.skipped_rows):
            self.notes.append(f"{name}: {lost} rows have no force.")
        return True

    def _from_preamble(self, role: str) -> float | None:
        """A dimension that stands once above the table, as `Überlappung: 12,5 mm`."""
        term = SERIES[role]
        for row in self.table.preamble:
            cells = [part.strip() for part in re.split(r"[|:=]", str(row)) if part.strip()]
            for key, value, after in zip(cells, cells[1:], [*cells[2:], ""], strict=False):
                name, unit = split_heading(key)
                unit = unit or (unit_in(after) if is_unit(unit_in(after)) else "")
                roles = (r for r, t in SERIES.items() if t.rank(fold(name), unit) is not None)
                if next(roles, None) != role or term.rank(fold(name), unit) or not term.dimension:
                    continue
                try:
                    number = convert(
                        read_cell(value, self.table.mark()), unit, term.dimension
                    ).value
                except ValueError:
                    continue
                if number > 0 or role == "temperature":
                    self.notes.append(f"The {role} of {number:g} is taken from line {row.line}.")
                    return number
        return None
