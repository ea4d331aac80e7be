"""The dimensions that a file states for a block of specimens, such as `Bond area: 625 mm²`."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from bondline.models.faults import InputError
from bondline.service.files.coupon_vocabulary import DIMENSION_WORD, NAMES_THE_BOND, SECTION, STATED
from bondline.service.files.table_cells import Row
from bondline.service.files.table_headings import fold
from bondline.service.files.table_statements import Statement, statements
from bondline.service.files.tables import Table

STATES_A_SIZE = "states a dimension"
_AREA = re.compile(r"\d[ |]*(mm|cm|in)\^?[2²]")
_HAS_A_SIZE = re.compile(r'\d[ |]*(mm|cm|in\b|inch|sq|")(?!/)')


class StatedDimensions:
    """`texts` has the text above each specimen, by its position, and that below the last."""

    def __init__(self, table: Table, texts: Mapping[int, Sequence[Row]], count: int) -> None:
        self._count, self._texts = count, texts
        self._found = {at: list(statements(table, rows, STATED)) for at, rows in texts.items()}
        self.lines = {each.line for found in self._found.values() for each in found}
        for sheet in table.sheets_of_notes:
            found = (replace(s, sheet=sheet.name) for s in statements(table, sheet.rows, STATED))
            self._found.setdefault(count, []).extend(found)

    def has(self, role: str) -> bool:
        return any(each.role == role for found in self._found.values() for each in found)

    def of(self, role: str) -> list[Statement]:
        """For each specimen, or empty. One above a block holds until the next."""
        given = {}
        for position, found in sorted(self._found.items()):
            if own := [
                s
                for s in found
                if s.role == role and (s.written.value > 0 or role == "temperature")
            ]:
                _refuse_unless_alike(own)
                given[position] = own[0]
        below = given.pop(self._count, None)
        if below:
            _refuse_unless_alike([*given.values(), below])
            return [below] * self._count
        if given and 0 not in given:
            message = (
                f"The {role} is stated for some of the specimens, and not for those above. "
                "State it above each block."
            )
            raise InputError(message, line=next(iter(given.values())).line)
        each: list[Statement] = []
        for position in range(self._count if given else 0):
            each.append(given.get(position) or each[-1])
        return each

    def is_all_of(self, row: Row) -> bool:
        """Unlike `Aged, overlap 25 mm`, which is also a title."""
        words = re.findall(r"[^\W\d]{3,}", fold(str(row)))
        return row.line in self.lines and all(DIMENSION_WORD.fullmatch(word) for word in words)

    def refuse_unread(self) -> None:
        """A size of the bond that is not understood must not give way to the standard's."""
        for row in (row for rows in self._texts.values() for row in rows):
            if row.line not in self.lines and _may_size_the_bond(str(row)[:400]):
                message = (
                    "This line seems to give a size of the bond, which is ambiguous. Write it as "
                    "`Overlap: 25 mm`, give --overlap, or leave it out with --skip-line."
                )
                raise InputError(message, line=row.line)


def _may_size_the_bond(text: str) -> bool:
    """By its words, or as an area or a length whose words are not known."""
    words = fold(text)
    is_unknown = _AREA.search(text) or re.search("[\u0400-\ud7ff]", words)
    is_named = NAMES_THE_BOND.search(words) or (is_unknown and not SECTION.search(words))
    return bool(is_named and _HAS_A_SIZE.search(text))


def _refuse_unless_alike(found: Sequence[Statement]) -> None:
    first = found[0]
    for other in found[1:]:
        if not math.isclose(first.written.value, other.written.value, rel_tol=0.03):
            message = (
                f"The {first.role} is stated as {other.written.value:g} here, and as "
                f"{first.written.value:g} in {first.place}. Correct it, or leave a line out "
                "with --skip-line."
            )
            raise InputError(message, line=other.line)
