"""A test series from a laboratory's table."""

import math
import re
from bisect import bisect
from collections import Counter
from collections.abc import Callable, Sequence
from statistics import median
from typing import Annotated, Any

from pydantic import Field

from bondline.coupons.results import Series, Specimen
from bondline.models.faults import Fault, InputError, refuse, shown
from bondline.models.quantities import BondlineThickness, Length, Temperature, Thickness
from bondline.models.reading import SkippedRow
from bondline.service.errors import placing
from bondline.service.files import coupon_groups, coupon_rivals, coupon_rows
from bondline.service.files.coupon_curves import is_curve
from bondline.service.files.coupon_statements import STATES_A_SIZE, StatedDimensions
from bondline.service.files.coupon_summaries import shape
from bondline.service.files.coupon_vocabulary import (
    SERIES,
    SPEAKS_OF_INVALID,
    names_a_statistic,
)
from bondline.service.files.machine_exports import read_peak
from bondline.service.files.table_account import account
from bondline.service.files.table_cells import Row
from bondline.service.files.table_header import Column, is_row_of_units
from bondline.service.files.table_headings import fold
from bondline.service.files.table_numbers import is_number
from bondline.service.files.table_options import Pairs, TableOptions
from bondline.service.files.table_search import TableKind, find_tables, only_table, refuse_both
from bondline.service.files.table_statements import TOLERANCE
from bondline.service.files.tables import Table

SPECIMENS = TableKind("specimens", SERIES, coupon_rows.RESULTS)
MOST_SPECIMENS = 2000
_DIMENSIONS = ("width", "overlap", "diameter", "thickness", "bondline", "temperature")
_LONGEST_OVERLAP = 75.0
_AS_STATED = 0.15
"""The share by which a measured size may miss the one that the file states for it."""
_ROOM = re.compile(r"rt|room( temp\w*)?|ambi\w+|raumtemperatur|pokojowa")
_DROP = "In an export, take the first peak from which the force falls by this share."
FirstDrop = Annotated[float | None, Field(gt=0, lt=1, description=_DROP)]


class SeriesOptions(TableOptions):
    """A dimension given here holds for every specimen, in place of a column."""

    width: Length | None = None
    overlap: Length | None = None
    diameter: Length | None = None
    thickness: Thickness | None = None
    bondline: BondlineThickness | None = None
    temperature: Temperature | None = None
    exclude: Pairs = Field(default_factory=dict, description="`SPECIMEN=REASON`.")
    first_drop: FirstDrop = None


def read_series(
    name: str, data: bytes, options: SeriesOptions, export: Callable[[str], bytes]
) -> Series:
    """`export` gives the bytes of a machine's file that a row points to."""
    with placing(name):
        return _SeriesReader(series_table(data, options), options, export).read()


def series_table(data: bytes, options: TableOptions) -> Table:
    tables = find_tables(data, SPECIMENS, options)
    # Machines add a table of statistics, and sheets of raw data.
    fitting = [t for t in tables if len(t.rows) <= MOST_SPECIMENS and _has_specimens(t)]
    table = only_table(fitting or tables, SPECIMENS)
    for other in fitting:
        if other is not table and other.sheet is table.sheet and len(other.columns) > 1:
            refuse_both(table, other, SPECIMENS)
    return table


def _has_specimens(table: Table) -> bool:
    measured = filter(table.is_measured, table.rows)
    labels = [fold(coupon_rows.label_of(table, row) or row.text(0)) for row in measured]
    is_statistics = len(labels) > 1 and 3 * sum(map(names_a_statistic, labels)) >= 2 * len(labels)
    return not (is_statistics or is_curve(table))


def _without_tolerances(row: Row) -> Row:
    """23 ± 2 °C is 23 °C."""
    return Row(
        row.line, tuple(TOLERANCE.sub("", c) if isinstance(c, str) else c for c in row.cells)
    )


class _SeriesReader:
    def __init__(self, table: Table, options: SeriesOptions, export: Callable[[str], bytes]):
        self.table, self.options, self.export = table, options, export
        self.notes: list[str] = []
        self.fields: dict[int, dict[str, Any]] = {}
        """What is known of each specimen, by its line."""
        self.unused: dict[Column, str] = {}
        self.uses: dict[int, str] = {}

    def read(self) -> Series:
        table = self.table
        if is_curve(table):
            raise InputError(
                "This is a machine's record of one test. Read it with `coupons peak`. If each row "
                "is a specimen after all, name their labels with --column specimen=HEADING."
            )
        if len(table.rows) > MOST_SPECIMENS:
            raise InputError(f"A series has at most {MOST_SPECIMENS} rows.")
        rows, skipped = coupon_rows.sort_rows(table)
        if not rows:
            raise InputError("The table has no specimens.")
        texts = self._texts(rows, skipped)
        self.stated = StatedDimensions(table, texts, len(rows))
        self._describe(rows)
        self._group(rows, texts)
        faults: list[Fault] = []
        for role in (*_DIMENSIONS, "area", "stress", "force"):
            try:
                self._measure(role, rows)
            except InputError as error:
                faults += error.faults
        self._refuse_assumed_sizes()
        refuse(sorted(dict.fromkeys(faults), key=lambda fault: fault.line or 0))
        self._check_forces(rows)
        return self._series(skipped)

    def _series(self, skipped: list[SkippedRow]) -> Series:
        table = self.table
        reading = account(table, self.unused, self.uses, table.labels)
        return Series(
            specimens=[Specimen(line=line, **fields) for line, fields in self.fields.items()],
            columns={role: str(columns[0]) for role, columns in table.candidates.items()},
            skipped_rows=[
                row.model_copy(update={"reason": self.uses.get(row.line, row.reason)})
                for row in skipped
            ],
            notes=list(dict.fromkeys([*reading.assumptions(), *self.notes])),
            reading=reading,
        )

    def _texts(self, rows: Sequence[Row], skipped: Sequence[SkippedRow]) -> dict[int, list[Row]]:
        """The titles and remarks above each specimen, by its position."""
        remarks = {row.line for row in skipped if row.reason == "remark"}
        texts, lines = {0: self.table.preamble[-MOST_SPECIMENS:]}, [row.line for row in rows]
        for row in self.table.rows:
            if row.line in remarks:
                texts.setdefault(bisect(lines, row.line), []).append(row)
        return texts

    def _describe(self, rows: Sequence[Row]) -> None:
        table = self.table
        given = [coupon_rows.label_of(table, row) for row in rows]
        counts = Counter(given)
        for number, (row, label) in enumerate(zip(rows, given, strict=True), 1):
            if not any(given):
                label = str(number)
            elif not label or counts[label] > 1:
                label = f"{label} (line {row.line})".strip()
                self.notes.append("Labels are repeated or missing, so they carry their line.")
            remark = coupon_rows.remark_of(table, row)
            excluded = self.options.exclude.get(label) or coupon_rows.exclusion_of(table, row)
            self.fields[row.line] = {
                "label": label,
                "fracture": table.text(row, "fracture").strip("-–") or None,
                "remark": remark or None,
                "excluded": excluded,
            }
            if not excluded and SPEAKS_OF_INVALID.search(fold(remark)):
                self.notes.append(f"{label} counts: {shown(remark)} is no clear mark of exclusion.")
        shapes = Counter(map(shape, given))
        self.notes += [
            f"{shown(label)} is labelled unlike the others, and counts as a specimen."
            for label in given
            if shapes[shape(label)] == 1 and len(shapes) == 2 < len(given)
        ]
        labels = [fields["label"] for fields in self.fields.values()]
        if unknown := [label for label in self.options.exclude if label not in labels]:
            known = ", ".join(labels[:40])
            raise InputError(f"There is no specimen {shown(unknown[0])} to exclude among {known}.")

    def _group(self, rows: Sequence[Row], texts: dict[int, list[Row]]) -> None:
        titles = {
            position: [r for r in above if not (self.stated.is_all_of(r) or is_row_of_units(r))]
            for position, above in texts.items()
        }
        batches = coupon_groups.batches(self.table, rows, titles, self.notes)
        conditions = coupon_groups.conditions(self.table, rows, titles, self.notes)
        for fields, batch, condition in zip(self.fields.values(), batches, conditions, strict=True):
            fields |= {"batch": batch, "condition": condition}
        for position, above in titles.items():
            named = (conditions[position] or "") if position < len(rows) else ""
            self.uses |= {row.line: "names a group" for row in above if str(row)[:150] in named}

    def _refuse_assumed_sizes(self) -> None:
        known = next(iter(self.fields.values()))
        missing = coupon_rivals.missing_sizes(
            {*known, *self.table.candidates, *self.options.columns}
        )
        if "overlap" in missing:
            self.stated.refuse_unread()
        if missing:
            coupon_rivals.refuse_unnamed_size(self.table, missing[0])

    def _check_forces(self, rows: Sequence[Row]) -> None:
        taken = self.table.column("force")
        if taken is None or "force" in self.options.columns:
            return
        if self._rank("force") == 1:
            self.notes.append(f"No maximum force is given, so {shown(str(taken))} is taken.")
        forces = {
            row: self.fields[row.line].get("force", math.inf) for row in filter(self._counts, rows)
        }
        coupon_rivals.refuse_greater_force(self.table, taken, forces)

    def _measure(self, role: str, rows: Sequence[Row]) -> None:
        if (given := getattr(self.options, role, None)) is not None:
            for fields in self.fields.values():
                fields[role] = given
            for column in self.table.candidates.get(role, ()):
                self.unused[column] = f"--{role} is given"
            if self.stated.has(role):
                self.notes.append(f"The {role} that the file states gives way to --{role}.")
            return
        if (
            role == "area"
            and self.options.overlap
            and (self.options.width or self.options.diameter)
        ):
            self.unused |= dict.fromkeys(self.table.candidates.get(role, ()), "the sizes are given")
            return
        if role == "force":
            rows = [row for row in rows if not self._from_export(row)]
        if role in ("force", "stress") and not rows:
            return
        if role == "force" and not {"force", "stress"} & self.table.candidates.keys():
            message = "The row names no machine export."
            refuse(Fault((), message, line=r.line) for r in rows if self._counts(r))
        try:
            if role in self.table.candidates:
                self._from_column(role, rows)
            if role not in ("force", "stress") and self.options.columns.get(role) != "":
                self._from_statements(role)
        except InputError as error:
            if self._is_needed(role):
                raise
            self.notes.append(f"The {role} is not used as the file gives it. {error.faults[0]}")

    def _is_needed(self, role: str) -> bool:
        """A column that only informs must not stop the evaluation."""
        present = self.table.candidates.keys()
        if role == "stress":
            return not {"force", "file"} & present
        if role == "area":
            return "overlap" not in present or "area" not in present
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
        if any(written.regrouped for written in found):
            self.notes.append(
                f"{shown(str(table.column(role)))} is read with thousands separators."
            )
        middle = median(written.value for written in found)
        sign = -1 if role in ("force", "stress") and middle < 0 else 1
        if role == "overlap" and middle > _LONGEST_OVERLAP and self._rank("overlap"):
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
                if role == "area":
                    fields["area_is_bond"] = self._rank("area") == 0
            elif self._counts(row):
                message = (
                    f"{shown(table.text(row, role))} is zero or has the wrong sign. Correct it, or "
                    "leave the specimen out with --exclude SPECIMEN=REASON."
                )
                faults.append(Fault((str(table.column(role)),), message, line=row.line))
        refuse(faults)

    def _rank(self, role: str) -> int:
        """0 if the user or a plain heading names the column's role."""
        fit = self.table.fit(self.table.candidates[role][0])
        return fit[1] if fit and role not in self.options.columns else 0

    def _from_export(self, row: Row) -> bool:
        name = self.table.text(row, "file")
        if not name or is_number(self.table.text(row, "force")) or not self._counts(row):
            return False
        if not re.fullmatch(SERIES["file"].holds, name):
            return False
        if any(fields.get("export") == name for fields in self.fields.values()):
            message = f"{shown(name)} is already the export of another specimen."
            raise InputError(message, line=row.line)
        passed = TableOptions(decimal=self.options.decimal, encoding=self.options.encoding)
        peak = read_peak(name, self.export(name), passed, self.options.first_drop)
        self.fields[row.line] |= {"force": abs(peak.peak_force), "export": name}
        self.notes += [f"{name}: {note}" for note in peak.notes]
        if lost := sum(skipped.reason == "no force" for skipped in peak.skipped_rows):
            self.notes.append(f"{name}: {lost} rows have no force.")
        return True

    def _from_statements(self, role: str) -> None:
        """A size that stands above a block counts for its specimens, and must agree with theirs."""
        for (line, fields), stated in zip(self.fields.items(), self.stated.of(role), strict=False):
            value, measured = stated.written.value, fields.get(role)
            if not stated.sheet:
                self.uses[stated.line] = STATES_A_SIZE
            if role not in self.table.candidates:
                fields[role] = value
                if role == "area":
                    fields["area_is_bond"] = stated.rank == 0
                self.notes.append(f"The {role} of {stated} is taken from {stated.place}.")
            elif (
                measured
                and role != "temperature"
                and not fields["excluded"]
                and not math.isclose(measured, value, rel_tol=_AS_STATED)
            ):
                message = (
                    f"The {role} is {measured:g} here, but {stated.place} states {value:g}. "
                    f"Correct the file, or give --{role}."
                )
                raise InputError(message, line=line)
