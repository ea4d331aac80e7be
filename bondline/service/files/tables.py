"""The one table reader: finds the header among titles and preambles, and reads its columns."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from statistics import median

from bondline.models import units
from bondline.models.faults import Fault, InputError, refuse, shown, suggestion
from bondline.service.files.table_cells import SPACES, Row, Sheet
from bondline.service.files.table_headings import Vocabulary, fold, spelling
from bondline.service.files.table_numbers import DecimalMark, Written, decimal_marks, read_cell
from bondline.service.files.table_options import TableOptions

_MOST_FAULTS = 20


@dataclass(frozen=True, slots=True)
class Column:
    index: int
    heading: str
    name: str
    """The heading without its unit, folded."""
    unit: str

    def __str__(self) -> str:
        return self.heading or f"column {self.index + 1}"


@dataclass
class Table:
    sheet: Sheet
    header_line: int
    columns: list[Column]
    vocabulary: Vocabulary
    options: TableOptions
    rows: list[Row] = field(default_factory=list)
    """Every row below the header that is not blank, summaries and remarks included."""
    preamble: list[Row] = field(default_factory=list)
    _own_marks: dict[Column, set[DecimalMark]] = field(default_factory=dict)

    @cached_property
    def candidates(self) -> dict[str, list[Column]]:
        """For each role that is present, the columns that fit it best."""
        chosen = {role: self._named(name) for role, name in self.options.columns.items()}
        ranked: dict[str, dict[int, list[Column]]] = {}
        for column in self.columns:
            if any(column in columns for columns in chosen.values()):
                continue
            for role, term in self.vocabulary.items():
                if (rank := term.rank(column.name, column.unit)) is not None:
                    ranked.setdefault(role, {}).setdefault(rank, []).append(column)
                    break
        found = {role: ranks[min(ranks)] for role, ranks in ranked.items()} | chosen
        return {role: columns for role, columns in found.items() if columns}

    def _named(self, name: str) -> list[Column]:
        if not name:
            return []
        if name.isdecimal() and len(name) < 4:
            return [column for column in self.columns if column.index + 1 == int(name)]
        exact = [column for column in self.columns if column.heading == name]
        return exact or [c for c in self.columns if fold(name) in (c.name, fold(c.heading))]

    def check_options(self) -> None:
        for role in (*self.options.columns, *self.options.units):
            if role not in self.vocabulary:
                known = ", ".join(self.vocabulary)
                hint = suggestion(role, self.vocabulary)
                raise InputError(f"{shown(role)} is no kind of column.{hint} Accepted: {known}.")
        for role, name in self.options.columns.items():
            if name and role not in self.candidates:
                headings = ", ".join(shown(str(column)) for column in self.columns[:30])
                raise InputError(f"There is no column {shown(name)}. The header has {headings}.")

    def column(self, role: str) -> Column | None:
        """The role's column. Several are ambiguous, unless they are one quantity in two units."""
        if role not in self.candidates:
            return None
        first, *others = columns = self.candidates[role]
        twins = len({c.name for c in columns}) == 1 and len({c.unit for c in columns}) > len(others)
        if others and not twins:
            listed = " or ".join(f"{shown(str(c))} (column {c.index + 1})" for c in columns[:8])
            message = (
                f"The {role} column is ambiguous: it may be {listed}. "
                f"Choose with --column {role}={first.index + 1}."
            )
            raise InputError([Fault((), message, line=self.header_line)])
        return first

    def unit(self, role: str) -> str:
        column = self.column(role)
        return self.options.units.get(role) or (column.unit if column else "")

    def text(self, row: Row, role: str) -> str:
        column = self.column(role)
        return row.text(column.index) if column else ""

    def numbers(self, role: str, rows: Sequence[Row]) -> list[float]:
        """The role's value in each row, in N, mm, MPa or °C. Every bad cell is a fault."""
        return [written.value for written in self.written(role, rows)]

    def written(self, role: str, rows: Sequence[Row]) -> list[Written]:
        column, dimension = self.column(role), self.vocabulary[role].dimension
        if column is None or dimension is None:
            raise InputError(f"There is no {role} column. Name it with --column {role}=HEADING.")
        mark, certain, unit = self.mark(column), bool(self.options.decimal), self.unit(role)
        try:
            convert(Written(1.0), unit, dimension)
        except ValueError as error:
            message = f"{error} Give the unit with --unit {role}=UNIT."
            raise InputError([Fault((str(column),), message, line=self.header_line)]) from None
        found, faults = [], []
        for row in rows:
            try:
                self._check_alignment(row)
                cell = read_cell(row.cell(column.index), mark, certain=certain)
                found.append(convert(cell, unit, dimension))
            except ValueError as error:
                faults.append(Fault((str(column),), str(error), line=row.line))
        refuse((faults or list(_doubtful_thousands(column, rows, found)))[:_MOST_FAULTS])
        return found

    def mark(self, column: Column | None = None) -> DecimalMark | None:
        """The decimal mark that the column proves, else the table, else the separator."""
        if self.options.decimal:
            return "." if self.options.decimal == "point" else ","
        if column and column not in self._own_marks:
            self._own_marks[column] = decimal_marks(row.cell(column.index) for row in self.rows)
        marks = (self._own_marks[column] if column else None) or self._marks
        return next(iter(marks)) if len(marks) == 1 else None

    @cached_property
    def _marks(self) -> set[DecimalMark]:
        # Only measurements count: specimen 1.1 and the date 3.12 prove nothing.
        measured = {column.index for column in self.columns if column.unit} | {
            column.index
            for role, columns in self.candidates.items()
            for column in columns
            if role in self.vocabulary and self.vocabulary[role].dimension
        }
        marks = decimal_marks(row.cell(index) for row in self.rows[:2000] for index in measured)
        if not marks and self.sheet.separator == ",":
            cells = (row.text(index) for row in self.rows[:2000] for index in measured)
            return set() if any("," in cell for cell in cells) else {"."}
        return marks

    def _check_alignment(self, row: Row) -> None:
        separator, surplus = self.sheet.separator, len(row.cells) - len(self.columns)
        if separator == SPACES and surplus:
            raise ValueError(
                f"The row has {len(row.cells)} cells and the header {len(self.columns)}. "
                "Save the table with tabs or semicolons."
            )
        if separator == "," and surplus > 0 and re.search(r"(^|\| )-?\d+ \| \d+( \||$)", str(row)):
            raise ValueError(
                "The row has more cells than the header: commas seem to separate both the "
                "columns and the digits. Save the table with tabs or semicolons."
            )


def convert(written: Written, unit: str, dimension: units.Dimension) -> Written:
    """Into the dimension's own unit. A unit in the cell comes before the column's."""
    unit = written.unit or unit
    unit = spelling(unit, dimension) or (unit.lower() if len(unit) > 4 else unit)
    # Sensors and solvers write noise such as 1e-17 for zero.
    value = units.convert(written.value if abs(written.value) > 1e-6 else 0.0, unit, dimension)
    scale = value / written.value if written.value else 1.0
    return replace(written, value=value, unit=unit, resolution=written.resolution * abs(scale))


def _doubtful_thousands(
    column: Column, rows: Sequence[Row], found: Sequence[Written]
) -> Iterable[Fault]:
    """A 7.260 typed among 6,8 and 7,44 is a slip of the mark, and not seven thousand."""
    plain = [abs(written.value) for written in found if not written.regrouped]
    usual = median(plain) if plain else float("inf")
    for row, written in zip(rows, found, strict=True):
        if written.regrouped and abs(written.value) > 100 * usual > 0:
            message = (
                f"{shown(row.cell(column.index))} is ambiguous beside the other values. "
                "Correct its decimal mark, or confirm it with --decimal."
            )
            yield Fault((str(column),), message, line=row.line)


def only_table(tables: Sequence[Table], roles: Collection[str], what: str) -> Table:
    """The one table that names far more roles than any other."""
    if not tables:
        role = next(iter(roles))
        raise InputError(
            f"No table of {what} was found: no header with values below it names a column of "
            f"{' or '.join(roles)}. Name the column with --column {role}=HEADING."
        )
    best = max(tables, key=lambda table: len(table.candidates))
    rivals = [t for t in tables if t is not best and 2 * len(t.candidates) > len(best.candidates)]
    if any(rival.sheet is not best.sheet for rival in rivals):
        names = ", ".join(dict.fromkeys(shown(table.sheet.name) for table in (best, *rivals)))
        raise InputError(f"Several sheets hold {what}: {names}. Choose one with --sheet.")
    if rivals:
        raise InputError(
            f"The headers in lines {best.header_line} and {rivals[0].header_line} differ, so it is "
            "ambiguous which table is meant. Give them the same header, or a file each."
        )
    best.check_options()
    return best


def in_file(name: str, error: InputError) -> InputError:
    """The same faults, placed in the named file."""
    return InputError(replace(fault, file=fault.file or name) for fault in error.faults)


def headings_of(table: Table) -> Mapping[str, str]:
    """Which column was taken for what, for showing the working."""
    return {role: str(columns[0]) for role, columns in table.candidates.items()}
