"""Load histories in files beside a joint document. The document takes in their counted cycles."""

import json
import re
from collections.abc import Callable, Iterator
from contextlib import suppress

import yaml

from bondline.models.faults import Fault, InputError, shown
from bondline.models.history import MOST_POINTS, counted
from bondline.service.files.table_headings import fold, split_heading
from bondline.service.files.table_numbers import decimal_marks, is_number, read_cell
from bondline.service.files.table_units import is_unit, unit_in, unit_named
from bondline.service.files.text import decode

LARGEST_HISTORY = 128 * 2**20
ENDINGS = (".csv", ".tsv", ".txt")
_SAMPLE = 2000
_LONGEST_PREAMBLE = 100
_FACTORS = re.compile(r"(\w+ )?(factors?|\w*faktor|facteur|history)")
_PROGRESS = re.compile(r"t|i|n|no|nr|index|step|point|sample|(.* )?(time\w*|\w*zeit|temps|s)|")


def named_files(text: str) -> Iterator[yaml.ScalarNode]:
    """Each `history` that is the name of a file. The text has been read as a document before."""

    def under(node: object, key: str) -> Iterator[yaml.Node]:
        if isinstance(node, yaml.MappingNode):
            yield from (value for name, value in node.value if name.value == key)

    with suppress(yaml.YAMLError):  # A little JSON is not YAML.
        for loads in under(yaml.compose(text, yaml.SafeLoader), "loads"):
            found = (node for load in loads.value for node in under(load, "history"))
            for node in dict.fromkeys(found):
                if isinstance(node, yaml.ScalarNode) and node.value.lower().endswith(ENDINGS):
                    yield node


def with_histories(text: str, read: Callable[[str], bytes]) -> str:
    """Every line keeps its number, for the faults that are found later."""
    for node in sorted(named_files(text), key=lambda each: -each.start_mark.index):
        start, end = node.start_mark.index, node.end_mark.index
        anchor = re.match(r"(&\S+ )?", text[start:end])
        assert anchor
        history = read_history(node.value, read(node.value))
        text = f"{text[:start]}{anchor[0]}{json.dumps(history)}{text[end:]}"
    return text


def read_history(name: str, content: bytes) -> dict[str, object]:
    """The table reader is too slow for a million rows, and this table has one column to read."""
    try:
        return counted(_factors(decode(content).rstrip().splitlines()), name[-200:], content)
    except InputError as error:
        raise InputError(Fault(f.path, f.message, name, f.line) for f in error.faults) from None
    except ValueError as error:
        raise InputError([Fault((), str(error), name)]) from None


def _factors(lines: list[str]) -> list[float]:
    while lines and not lines[-1].strip(",;\t "):
        lines.pop()
    if not lines:
        raise InputError("The history is empty.")
    if len(lines) > MOST_POINTS + _LONGEST_PREAMBLE:
        raise InputError(f"A history has at most {MOST_POINTS:,} points.")
    starts = (
        at
        for at, line in enumerate(lines[:_LONGEST_PREAMBLE])
        if _is_data(line) or (at and _names_factors(lines[at - 1]) and re.search(r"\d", line))
    )
    first = next(starts, None)
    if first is None:
        raise InputError("The history is empty: no line of numbers was found.")
    header = _header([line for line in lines[:first] if line.strip(",;\t ")])
    separator, index, width = _layout(header, lines[first], first)
    cells: dict[int, str] = {}
    for number, line in enumerate(lines[first:], first + 1):
        row = line.split(separator)
        if len(row) > width and any(cell.strip() for cell in row[width:]):
            message = "The row has more cells than headings. Head each column, one with `factor`."
            raise InputError(message, line=number)
        if line.strip(",;\t "):
            cells[number] = row[index] if index < len(row) else ""
    return _numbers(cells, has_commas=separator != ",")


def _header(lines: list[str]) -> str:
    """The last of these lines. If that one holds units, they join the headings above them."""
    if len(lines) < 2:
        return "".join(lines)
    separator = _separator(lines[-2])
    headings = lines[-2].split(separator)
    units = [unit_in(cell.strip('" ')) for cell in lines[-1].split(separator)]
    if len(units) != len(headings) or not all(map(is_unit, filter(None, units))):
        return lines[-1]
    pairs = zip((heading.strip('" ') for heading in headings), units, strict=True)
    return separator.join(f"{heading} [{unit}]" if unit else heading for heading, unit in pairs)


def _separator(line: str) -> str:
    return next((each for each in "\t;," if each in line), "\n")


def _is_data(line: str) -> bool:
    cells = [cell.strip('" ') for cell in re.split("[,;\t]", line) if cell.strip('" ')]
    return bool(cells) and is_number(cells[-1]) and is_number(cells[0])


def _names_factors(line: str) -> bool:
    """Then its rows may have dates and remarks too."""
    cells = re.split("[,;\t]", line)
    return len(cells) > 1 and not any(map(is_number, cells)) and "factor" in map(fold, cells)


def _layout(header: str, row: str, line: int) -> tuple[str, int, int]:
    """The separator, the column of the factors, and the number of columns."""
    separator = _separator(header or row)
    if not header:
        return separator, 0, 1
    headings = [split_heading(each.strip('" ')) for each in header.split(separator)]
    names = [fold(name) for name, _ in headings]
    fitting = [at for at, name in enumerate(names) if _FACTORS.fullmatch(name)]
    fitting = fitting or [at for at, name in enumerate(names) if not _PROGRESS.fullmatch(name)]
    if len(fitting) != 1 or not re.match(r"(?!nan$|inf$)[^\W\d]{2}|f$", names[fitting[0]]):
        message = f"{shown(header)} is neither numbers nor a header with one column `factor`."
        raise InputError(message, line=line)
    if (unit := headings[fitting[0]][1]) and (unit == "%" or unit_named(unit)):
        message = (
            f"A history holds factors on the case's loads, and this column is in {unit}. Give the "
            f"case a load of 1 {unit}, and head the column `factor`."
        )
        raise InputError(message, line=line)
    return separator, fitting[0], len(names)


def _numbers(cells: dict[int, str], *, has_commas: bool) -> list[float]:
    texts = list(cells.values())
    marks = decimal_marks(text.strip('" ') for text in texts[:_SAMPLE])
    mark = marks.pop() if len(marks) == 1 else None if has_commas else "."
    whole = "\n".join(texts)
    plain = {".": r"[-+\d.eE \n]*", ",": r"[-+\d,eE \n]*", None: r"[-+\deE \n]*"}[mark]
    if re.fullmatch(plain, whole):
        with suppress(ValueError):
            return list(map(float, whole.replace(",", ".").split("\n")))
    found = []
    for line, text in cells.items():
        try:
            written = read_cell(text.strip('" '), mark)
            if written.unit:
                raise ValueError(f"{shown(text)} is not a plain factor.")
        except ValueError as error:
            message = re.sub(
                "Give --decimal.*", "Write it with four decimals, or none.", str(error)
            )
            raise InputError(message, line=line) from None
        found.append(written.value)
    return found
