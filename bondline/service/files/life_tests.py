"""A laboratory's table of fatigue or creep tests: a load, a life, and whether it ran out."""

import re
from dataclasses import dataclass, replace
from typing import Literal

from bondline.coupons.life_curves import LifeSpecimen
from bondline.models import units
from bondline.models.faults import Fault, InputError, refuse, shown
from bondline.models.life import LifeKind
from bondline.models.reading import Reading, SkippedRow
from bondline.service.files.coupon_vocabulary import INVALID, NO, SERIES, names_a_statistic
from bondline.service.files.table_account import account, skipped
from bondline.service.files.table_cells import Row
from bondline.service.files.table_headings import Term, Vocabulary, fold
from bondline.service.files.table_numbers import is_number
from bondline.service.files.table_options import TableOptions
from bondline.service.files.table_search import TableKind, read_table
from bondline.service.files.tables import Table

MOST_SPECIMENS = 2000
LoadUnit = Literal["N", "MPa", ""]

_RAN_OUT = (
    r"run ?outs?|ran out|r ?o|durchla(e)?ufer|dl|censored|suspended|stopped|survived|unbroken|"
    r"intact|no (failure|break)|(did )?not (fail(ed)?|broken?)|(kein|ohne) bruch|non rompue?"
)
_BROKE = r"fail(ed|ure)?|broken?|fractured?|ruptured?|bruch|gebrochen|rompue?"
_YES = r"y(es)?|ja?|oui|tak|true|wahr|vrai|1|x"
_SWING = r"ampl\w*|range|schwingbreite|delta|ausschlag\w*|\b[fs] ?a$|sigma a$|tau a$"
_NOT_THE_PEAK = (
    r"\b(min\w*|mean|average|static|statisch\w*|ultimate|residual|uts)\b|mittel|unter|rest"
)
_CYCLES = replace(units.COUNT, factors=units.COUNT.factors | {"N": 1, "Zyklen": 1})
_FORCES = r".*(force|load|kraft|last|charge|sila|obciazenie).*|[fp]( ?(max|o|a))?"
_STRESSES = r".*(stress|spannung|contrainte|naprezenie).*|(s|sigma|tau)( ?(max|o|a))?"


def _load(names: str, dimension: units.Dimension) -> Term:
    return Term(
        [rf"(?=.*(max|peak|ober))({names})", rf"(?!.*({_SWING}))({names})", names],
        dimension,
        unless=rf"{_NOT_THE_PEAK}|ratio|verha(e)?ltnis|modul|rate\b|cell|cycle|spiel|wechsel",
        by_unit=True,
    )


_SHARED: Vocabulary = {
    "runout": Term([rf"({_RAN_OUT})( (y n|yes no|ja nein|flag))?"]),
    "failed": Term([rf"({_BROKE})( (y n|yes no|ja nein|flag))?"]),
    "share": Term(
        [r"share|(load|stress) level|(.* )?of (the )?(static|uts|ultimate)( .*)?|lastniveau"],
        units.RATIO,
        only_with_unit=r".*level|lastniveau",
    ),
    "temperature": SERIES["temperature"],
    "condition": SERIES["condition"],
    "remark": Term(
        [*SERIES["remark"].names, "result|outcome|ergebnis", *SERIES["fracture"].names],
        several=True,
    ),
    "specimen": SERIES["specimen"],
}
_LOADS = {"force": _load(_FORCES, units.FORCE), "stress": _load(_STRESSES, units.STRESS)}
_VOCABULARIES: dict[LifeKind, Vocabulary] = {
    "fatigue": {
        "life": Term(
            [
                r".*(cycles?|zyklen\w*|spiel\w*|lastwechsel\w*|cykl\w*).*|(fatigue )?life|n ?f",
                "n",
            ],
            _CYCLES,
            unless=r"\blog|\bper\b|rate|initiat|anriss|limit|grenz|ratio",
        ),
        "ratio": Term(
            [r"r( ratio| value| wert)?|(\w+ )?ratio( r)?|\w*verha(e)?ltnis( r)?"], units.RATIO
        ),
        **_SHARED,
        **_LOADS,
    },
    "creep": {
        "life": Term(
            [
                r"(?=.*(fail|rupt|bruch|break|stand)).*(time|zeit|hours|temps).*|t ?[frb]",
                r".*(time|duration|zeit|dauer|life|temps|duree|czas|hours|days).*",
                "t",
            ],
            units.TIME,
            unless=r"\blog|\bcur(e|ing)|start|date",
            by_unit=True,
        ),
        **_SHARED,
        **_LOADS,
    },
}
_UNITS: dict[str, LoadUnit] = {"force": "N", "stress": "MPa", "share": ""}
_MORE_THAN = re.compile(r"\s*(?:>=?|≥)\s*(.+)|(.+\d)\s*\+\s*")


@dataclass(frozen=True)
class LifeTable:
    specimens: list[LifeSpecimen]
    load_unit: LoadUnit
    skipped_rows: list[SkippedRow]
    reading: Reading
    notes: list[str]


def read_life_tests(
    data: bytes, kind: LifeKind, options: TableOptions, ratio: float | None = None
) -> LifeTable:
    """`ratio` is that of every test, where no column has it."""
    tests = TableKind(f"{kind} tests", _VOCABULARIES[kind], ["life"], least_headings=2)
    table = read_table(data, tests, options)
    if len(table.rows) > MOST_SPECIMENS:
        raise InputError(f"A series has at most {MOST_SPECIMENS} rows.")
    roles = [role for role in _UNITS if role in table.candidates]
    role = next((each for each in roles if options.columns.get(each)), roles[0] if roles else None)
    if role is None:
        raise InputError(
            "No column of the load was found. Name it with --column force=HEADING, "
            "--column stress=HEADING or --column share=HEADING."
        )
    outlasted = _plain_lives(table, are_whole=kind == "fatigue")
    reasons = {row.line: _reason_to_skip(table, row, role) for row in table.rows}
    rows = [row for row in table.rows if not reasons[row.line]]
    left_out = [skipped(row, why) for row in table.rows if (why := reasons[row.line])]
    if not rows:
        raise InputError("The table has no tests.")
    lives, ratios = table.numbers("life", rows), _ratios(table, rows, ratio)
    loads, notes = _peaks(table, role, rows, ratios)
    temperatures = _optional(table, "temperature", rows)
    specimens = [
        LifeSpecimen(
            label=(table.labels and row.text(table.labels.index)) or f"line {row.line}",
            load=load,
            life=life,
            runout=_ran_out(table, row) or row.line in outlasted,
            ratio=its_ratio,
            temperature=temperature,
            condition=", ".join(filter(None, _texts(table, row, "condition"))) or None,
        )
        for row, load, life, its_ratio, temperature in zip(
            rows, loads, lives, ratios, temperatures, strict=True
        )
    ]
    faults = (
        Fault((), message, line=row.line)
        for row, each in zip(rows, specimens, strict=True)
        if (message := _objection(each, kind, role))
    )
    refuse(list(faults)[:20])
    if not any(each.runout for each in specimens):
        notes.append("No specimen is marked as a run-out, so each counts as broken.")
    unused = {c: f"the load is the {role}" for r in roles if r != role for c in table.candidates[r]}
    reading = account(table, unused, labels=table.labels)
    return LifeTable(specimens, _UNITS[role], left_out, reading, notes)


def _plain_lives(table: Table, *, are_whole: bool) -> set[int]:
    """Makes numbers of `>2000000` and `2000000+`, and gives the lines of those run-outs.

    Among cycles, one such as `3,000,000` proves that its mark sets off thousands.
    """
    column, lines = table.column("life"), set()
    assert column
    at = column.index
    grouped = (re.search(r"\d([.,])\d{3}\1\d{3}", row.text(at)) for row in table.rows)
    mark = next((found[1] for found in grouped if found and are_whole), None)
    for position, row in enumerate(table.rows):
        text = row.text(at)
        if found := _MORE_THAN.fullmatch(text):
            text = found[1] or found[2]
            lines.add(row.line)
        if mark and re.fullmatch(rf"[1-9]\d{{0,2}}(\{mark}\d{{3}})+", text):
            text = text.replace(mark, "")
        if text != row.text(at):
            table.rows[position] = Row(row.line, (*row.cells[:at], text, *row.cells[at + 1 :]))
    return lines


def _texts(table: Table, row: Row, role: str) -> list[str]:
    return [row.text(column.index) for column in table.candidates.get(role, ())]


def _reason_to_skip(table: Table, row: Row, role: str) -> str | None:
    if len(label := fold(row.text(0))) > 2 and names_a_statistic(label):
        return "summary"
    if any(INVALID.fullmatch(fold(text)) for text in _texts(table, row, "remark")):
        return "marked as invalid"
    has_values = table.text(row, "life") and table.text(row, role)
    return None if has_values or any(map(is_number, row.cells)) else "remark"


def _optional(table: Table, role: str, rows: list[Row]) -> list[float | None]:
    return [*table.numbers(role, rows)] if role in table.candidates else [None] * len(rows)


def _ratios(table: Table, rows: list[Row], given: float | None) -> list[float | None]:
    found = _optional(table, "ratio", rows)
    if given is not None and any(each not in (None, given) for each in found):
        raise InputError("The table has a column with another ratio.", field="ratio")
    return [given if each is None else each for each in found]


def _peaks(
    table: Table, role: str, rows: list[Row], ratios: list[float | None]
) -> tuple[list[float], list[str]]:
    loads, column = table.numbers(role, rows), table.column(role)
    assert column
    if not (swing := re.search(_SWING, column.name)):
        return loads, []
    if any(each is None or each >= 1 for each in ratios):
        raise InputError(
            f"{shown(str(column))} is no peak load. To find the peak, give a ratio below 1 with "
            "--ratio, or in a column."
        )
    ranges = 1 if re.match("range|schwingbreite|delta", swing[0]) else 2
    peaks = [ranges * load / (1 - (r or 0)) for load, r in zip(loads, ratios, strict=True)]
    return peaks, [f"Each peak load is {ranges}/(1 − R) times {shown(str(column))}."]


def _ran_out(table: Table, row: Row) -> bool:
    for role in ("runout", "failed"):
        if not (word := fold(table.text(row, role))):
            continue
        if re.fullmatch(_YES, word) or NO.fullmatch(word):
            return bool(re.fullmatch(_YES, word)) == (role == "runout")
        if re.fullmatch(_RAN_OUT, word):
            return True
        if role == "runout" and not re.fullmatch(_BROKE, word):
            message = f"Expected yes or no, got {shown(table.text(row, role))}."
            raise InputError(message, field=str(table.column(role)), line=row.line)
    remarks = map(fold, _texts(table, row, "remark"))
    return any(re.fullmatch(rf"({_RAN_OUT})( (at|after|bei|nach) .*)?", each) for each in remarks)


def _objection(specimen: LifeSpecimen, kind: LifeKind, role: str) -> str | None:
    if specimen.life <= 0:
        what = "number of cycles" if kind == "fatigue" else "time"
        return f"The {what} must be greater than 0, got {specimen.life:g}."
    if kind == "fatigue" and specimen.life < 1000 and specimen.life % 0.5:
        return (
            f"{specimen.life:g} is no whole number of cycles. If its mark sets off thousands, "
            "say which is the decimal mark with --decimal."
        )
    if specimen.load <= 0:
        return f"The load must be greater than 0, got {specimen.load:g}. Test in tension or shear."
    if role == "share" and specimen.load > 1:
        return "A share of the static load is at most 1. For per cent, give --unit share=%."
    return None
