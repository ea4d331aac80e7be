"""The one table reader: which column has which role, and the quantities in its cells."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from statistics import median

from bondline.models import units
from bondline.models.faults import Fault, InputError, refuse, shown, suggestion
from bondline.service.files.table_cells import SPACES, Row, Sheet
from bondline.service.files.table_header import Column
from bondline.service.files.table_headings import Vocabulary, fold, role_of
from bondline.service.files.table_numbers import (
    Cell,
    DecimalMark,
    Formatted,
    Written,
    decimal_marks,
    is_number,
    read_cell,
)
from bondline.service.files.table_options import TableOptions
from bondline.service.files.table_unit_sources import NUMBER_FORMAT, Hint, Unit, hints_in, unit_for
from bondline.service.files.table_units import differ, is_unit, measures, spelling, unit_named

_MOST_FAULTS = 20
_SAMPLE = 2000
_LONGEST_NOTES = 60


@dataclass
class Table:
    sheet: Sheet
    header_line: int | None
    columns: list[Column]
    vocabulary: Vocabulary
    options: TableOptions
    rows: list[Row] = field(default_factory=list)
    """Every row below the header that is not blank, summaries and remarks included."""
    preamble: list[Row] = field(default_factory=list)
    header_lines: set[int] = field(default_factory=set)
    """With its rows of units, and wherever it is repeated."""
    other_sheets: list[Sheet] = field(default_factory=list)
    _own_marks: dict[Column, set[DecimalMark]] = field(default_factory=dict, init=False)
    _units: dict[tuple[str, Column], Unit] = field(default_factory=dict, init=False)

    @cached_property
    def candidates(self) -> dict[str, list[Column]]:
        """For each role that is present, the columns that fit it best."""
        taken = (
            {c for columns in self._chosen.values() for c in columns} | self.ignored | self.beside
        )
        ranked: dict[str, dict[int, list[Column]]] = {}
        for column in self.columns:
            if column not in taken and (fit := self.fit(column)):
                role, rank = fit
                rank = 0 if self.vocabulary[role].several else rank
                ranked.setdefault(role, {}).setdefault(rank, []).append(column)
        found = {role: ranks[min(ranks)] for role, ranks in ranked.items()} | self._chosen
        return {role: columns for role, columns in found.items() if columns}

    @cached_property
    def roles(self) -> dict[Column, str]:
        return {column: role for role, columns in self.candidates.items() for column in columns}

    def fit(self, column: Column) -> tuple[str, int] | None:
        """The role that its heading suggests, and how surely."""
        known_units = dict.fromkeys((column.unit, column.unit or column.unit_of_cells))
        names = dict.fromkeys((column.full_name, column.name))
        fits = (role_of(self.vocabulary, name, unit) for unit in known_units for name in names)
        return next(filter(None, fits), None)

    @cached_property
    def _chosen(self) -> dict[str, list[Column]]:
        return {role: self._named(name, role) for role, name in self.options.columns.items()}

    @cached_property
    def ignored(self) -> set[Column]:
        """On the user's word."""
        return {column for name in self.options.ignore for column in self._named(name)}

    @cached_property
    def beside(self) -> set[Column]:
        """Where tests stand side by side and one force is chosen: the columns of the others."""
        if len(chosen := self._chosen.get("force", [])) != 1 or not chosen[0].name:
            return set()
        names = [re.sub(r" ?\d+", "", column.name) for column in self.columns]
        forces = [index for index, name in enumerate(names) if name == names[chosen[0].index]]
        repeated = [index for index, name in enumerate(names) if name and names.count(name) > 1]
        if len(forces) < 2 or chosen[0].index not in repeated:
            return set()
        start = chosen[0].index - (forces[0] - repeated[0])
        own = range(start, start + forces[1] - forces[0])
        return {self.columns[index] for index in repeated if index not in own}

    @cached_property
    def unit_columns(self) -> dict[Column, Column]:
        """For a column of numbers, the one to its right that has a unit for each row."""
        found = {}
        for column, right in pairwise([*self.columns, Column(len(self.columns))]):
            role = self.roles.get(column, "")
            if self.dimension(role) and right not in self.roles and right not in self.ignored:
                cells = {row.text(right.index) for row in self.rows[:_SAMPLE]} - {""}
                if right.holds_units or (not right.name and cells and all(map(unit_named, cells))):
                    found[column] = right
        return found

    @cached_property
    def labels(self) -> Column | None:
        """The specimen column, else one without a role: the first, or one of differing names."""
        if named := self.candidates.get("specimen"):
            return named[0]
        rows = [row for row in self.rows[:_SAMPLE] if self.is_measured(row)]
        for column in self.columns:
            if is_unit(column.unit) or column in {*self.roles, *self.ignored, *self.beside}:
                continue
            cells = {row.text(column.index) for row in rows} - {""}
            if not column.index or (len(cells) == len(rows) and not all(map(is_number, cells))):
                return column
        return None

    def dimension(self, role: str) -> units.Dimension | None:
        return self.vocabulary[role].dimension if role in self.vocabulary else None

    def _named(self, name: str, role: str = "") -> list[Column]:
        if not name:
            return []
        if name.isdecimal() and len(name) < 4:
            return [column for column in self.columns if column.index + 1 == int(name)]
        return (
            [c for c in self.columns if c.heading == name]
            or [c for c in self.columns if fold(name) in (c.name, fold(c.heading))]
            or [c for c in self.columns if c.group == name and role in (self.fit(c) or ())]
        )

    def check_options(self) -> None:
        for role in (*self.options.columns, *self.options.units):
            if role not in self.vocabulary:
                known = ", ".join(self.vocabulary)
                hint = suggestion(role, self.vocabulary)
                raise InputError(f"{shown(role)} is no kind of column.{hint} Accepted: {known}.")
        for role, name in (*self.options.columns.items(), *(("", n) for n in self.options.ignore)):
            if name and not self._named(name, role):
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
            raise InputError(message, line=self.header_line)
        return first

    def text(self, row: Row, role: str) -> str:
        column = self.column(role)
        return row.text(column.index) if column else ""

    def is_measured(self, row: Row) -> bool:
        """Whether it has a number in a column of quantities, as no title or remark does."""
        return any(is_number(row.cell(index)) for index in self._quantities)

    @cached_property
    def _quantities(self) -> list[int]:
        return [column.index for column, role in self.roles.items() if self.dimension(role)]

    def unit(self, role: str, column: Column) -> Unit:
        """That of the column's bare numbers."""
        if (role, column) not in self._units:
            self._units[role, column] = self._unit(role, column)
        return self._units[role, column]

    def _unit(self, role: str, column: Column) -> Unit:
        dimension = self.dimension(role)
        assert dimension
        if given := self.options.units.get(role):
            return Unit(given, "the option")
        peers = {
            each
            for each in self.columns
            if each not in self.ignored
            and (
                self.dimension(self.roles.get(each, "")) is dimension
                or measures(each.unit, dimension)
            )
        }
        # A unit that the user gave for one force says as much about the others as a heading would.
        hints = self._hints + [Hint(u, "the option") for u in self.options.units.values()]
        found = unit_for(role, column, self.vocabulary, peers, hints)
        if found.symbol or found.doubt or dimension is not units.FORCE:
            return found
        return unit_for(role, column, self.vocabulary, peers, self._remote_hints)

    @cached_property
    def _remote_hints(self) -> list[Hint]:
        """The forces in the table's own cells, and on sheets of notes."""
        found = list(hints_in(self.rows[: 50 * _SAMPLE], may_declare=False))
        for sheet in self.sheets_of_notes:
            hints = hints_in(sheet.rows, may_declare=False)
            found += [replace(hint, place=f"the sheet {shown(sheet.name)}") for hint in hints]
        return found

    @property
    def sheets_of_notes(self) -> list[Sheet]:
        """Where the user had to choose a sheet, the others are about other tables."""
        short = [sheet for sheet in self.other_sheets if len(sheet.rows) <= _LONGEST_NOTES]
        return [] if self.options.sheet else short[:10]

    @cached_property
    def _hints(self) -> list[Hint]:
        """A unit between the rows may be meant for one block alone, so it declares nothing."""
        lines = [row.line for row in self.rows if self.is_measured(row)] or [0]
        around = [row for row in self.rows if not lines[0] <= row.line <= lines[-1]]
        title = Row(0, (self.sheet.name or "",))
        named = hints_in([title], may_declare=True)
        declared = list(hints_in(self.preamble[-_SAMPLE:] + around[:_SAMPLE], may_declare=True))
        measured = set(lines)
        between = [r for r in self.rows if lines[0] < r.line < lines[-1] and r.line not in measured]
        later = hints_in(between[:_SAMPLE], may_declare=True)
        has_title = any(hint.declares for hint in declared)
        return [
            *declared,
            *(replace(hint, place="the sheet's name") for hint in named),
            *(replace(hint, declares=hint.declares and has_title) for hint in later),
            *(Hint(unit, NUMBER_FORMAT) for unit in self.sheet.format_units),
        ]

    def quantity(self, role: str, column: Column, cell: Cell, unit_beside: str = "") -> Written:
        """In N, mm, MPa or °C. Raises a ValueError that says what is wrong with the cell."""
        dimension, usual = self.dimension(role), self.unit(role, column)
        assert dimension
        written = read_cell(cell, self.mark(column), certain=bool(self.options.decimal))
        if isinstance(cell, Formatted) and usual.source == "the option":
            written = replace(written, unit="")
        elif isinstance(cell, Formatted) and differ(cell.unit, usual.symbol):
            raise ValueError(
                f"The file gives two units: {usual.symbol} in {usual.source}, and {cell.unit} in "
                f"the number format. Give the unit with --unit {role}=UNIT."
            )
        if usual.doubt and written.value and not (written.unit or unit_beside):
            raise ValueError(f"{usual.doubt} Give the unit with --unit {role}=UNIT.")
        return convert(written, unit_beside or usual.symbol, dimension)

    def unit_beside(self, column: Column, row: Row) -> str:
        units_column = self.unit_columns.get(column)
        return row.text(units_column.index).strip("[]()-") if units_column else ""

    def numbers(self, role: str, rows: Sequence[Row]) -> list[float]:
        """The role's value in each row. Every bad cell is a fault."""
        return [written.value for written in self.written(role, rows)]

    def written(self, role: str, rows: Sequence[Row]) -> list[Written]:
        column, dimension = self.column(role), self.dimension(role)
        if column is None or dimension is None:
            raise InputError(f"There is no {role} column. Name it with --column {role}=HEADING.")
        try:
            convert(Written(1.0), self.unit(role, column).symbol, dimension)
        except ValueError as error:
            message = f"{error} Give the unit with --unit {role}=UNIT."
            raise InputError(message, field=str(column), line=self.header_line) from None
        found: list[Written] = []
        faults: list[Fault] = []
        for row in rows:
            try:
                self._check_alignment(row)
                beside = self.unit_beside(column, row)
                found.append(self.quantity(role, column, row.cell(column.index), beside))
            except ValueError as error:
                is_repeat = faults and "--unit" in str(error) and faults[-1].message == str(error)
                if not is_repeat:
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
        measured = {column.index for column in self.columns if column.unit} | {*self._quantities}
        marks = decimal_marks(row.cell(index) for row in self.rows[:_SAMPLE] for index in measured)
        if not marks and self.sheet.separator == ",":
            cells = (row.text(index) for row in self.rows[:_SAMPLE] for index in measured)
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
