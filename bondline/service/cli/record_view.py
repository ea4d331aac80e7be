"""A record in the terminal: the verdict, each rule at its worst, and what to change."""

import re
from collections.abc import Iterable

from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from bondline.models.advice import Advice, DesignChange, MissingData
from bondline.models.results import Check, Record, Result, Status
from bondline.service import clock
from bondline.service.cli import output
from bondline.service.records.policy import policy_of
from bondline.service.reports import rounding

COLOURS = {"pass": "green", "warn": "yellow", "fail": "red", "incomplete": "magenta"}
_URGENT: tuple[Status, ...] = ("fail", "incomplete", "warn")
_BAR = 10


def status_text(status: str) -> Text:
    if status == "not_applicable":
        return Text("n/a", "dim")
    return Text(status.replace("_", " "), COLOURS.get(status, "red"))


def print_record(record: Result, *, working: bool = False) -> None:
    console = output.console()
    console.print(_headline(record))
    if governing := record.governing:
        parts = [governing.rule, governing.load and f"load {governing.load}"]
        if governing.utilisation is not None and record.verdict != "incomplete":
            parts.append(f"utilisation {rounding.utilisation(governing.utilisation)}")
        console.print(f"Governing: {', '.join(filter(None, parts))}")
    console.print(f"Policy: {policy_of(record)}\n")
    shown = record.checks if working else _first_per_rule(record.checks)
    has_room = console.width >= 90 and not console.options.ascii_only
    console.print(_checks(shown, bars=has_room and record.verdict != "incomplete"))
    if record.verdict != "pass":
        from bondline.service.reports.advice import advice_of

        print_advice(console, "What to change", advice_of(record))
        asks = f"records remedies {record.id}" if isinstance(record, Record) else "remedies FILE"
        console.print(f"\n  For checked changes: bondline {asks}")
    urgent = _first_per_rule(
        check for status in _URGENT for check in record.checks if check.status == status
    )
    warned = [check for check in urgent if check.status == "warn" or not check.required]
    _section(console, "Warnings", [(check.rule, _warning(check)) for check in warned])
    if working:
        _section(console, "Working", [(check.rule, _working(check)) for check in record.checks])
    _section(console, "Assumptions", [("-", text) for text in record.assumptions])
    _section(console, "Record" if isinstance(record, Record) else "Dry run", _provenance(record))


def print_advice(console: Console, title: str, advice: Advice) -> None:
    from bondline.service.reports.advice import finding_of, grouped, plan_of

    def change(each: DesignChange) -> tuple[str, str]:
        load = f"Load {each.load}: " if each.load else ""
        lines = [f"{load}{finding_of(each)} {each.remedy}"]
        lines += [f"Keys: {', '.join(each.fields)}"] if each.fields else []
        return each.rule, "\n".join(lines)

    def missing(each: MissingData) -> tuple[str, str]:
        plan = plan_of(each.test) if each.test else []
        lines = [each.message, *(f"{name + ':':<10}{text}" for name, text in plan)]
        return (*each.keys, *each.rules)[0], "\n".join(lines)

    console.print()
    console.print(title, style="bold")
    sections = [("Changes of design", [change(each) for each in advice.changes])]
    sections += [(name, [missing(each) for each in group]) for name, group in grouped(advice)]
    for name, rows in sections:
        if rows:
            console.print(f"  {name}:")
            console.print(Padding(_grid(rows), (0, 0, 0, 2), expand=False))


def _headline(record: Result) -> Text:
    submission, part = record.submission, record.submission.get("part", {})
    revision = part.get("revision") and f"revision {part['revision']}"
    facts = [part.get("number"), revision, submission["joint"]["type"].replace("_", " ")]
    return Text.assemble(
        "" if isinstance(record, Record) else "Dry run, not stored: ",
        (f" {record.verdict.upper()} ", f"bold reverse {COLOURS[record.verdict]}"),
        (f" {submission['name']}", "bold"),
        f" ({', '.join(filter(None, facts))})",
    )


def _first_per_rule(checks: Iterable[Check]) -> list[Check]:
    first: dict[str, Check] = {}
    for check in checks:
        first.setdefault(check.rule, check)
    return list(first.values())


def _checks(checks: Iterable[Check], *, bars: bool) -> Table:
    table = output.table("Rule", "Status", "Load", "Demand>", "Capacity>", "Utilisation>", "")
    for check in checks:
        status = status_text(check.status)
        if not check.required and check.status in ("fail", "incomplete"):
            status.append(" (advisory)")
        applies = check.status != "not_applicable"
        table.add_row(
            check.rule,
            status,
            check.load if applies else "",
            output.figure(check.demand, check.unit),
            output.figure(check.capacity, check.unit),
            rounding.judged_utilisation(check.utilisation, check.status),
            _bar(check) if bars and check.status != "incomplete" else "",
        )
    return table


def _bar(check: Check) -> Text:
    if check.utilisation is None:
        return Text()
    filled = round(_BAR * min(max(check.utilisation, 0), 1))
    return Text.assemble(
        ("█" * filled, COLOURS.get(check.status, "")), ("·" * (_BAR - filled), "dim")
    )


def _warning(check: Check) -> str:
    sentences = re.split(r"(?<=\.) ", f"{check.message} {check.remedy}".strip())
    return " ".join(dict.fromkeys(sentences))


def _working(check: Check) -> str:
    corner = ", ".join(f"{name} {value:g}" for name, value in check.corner.items())
    lines = [
        f"Load {check.load}: {check.message}" if check.load else check.message,
        corner and f"Worst corner: {corner}",
        *(f"{step.equation}  ({step.meaning})" for step in check.steps),
        *(() if check.utilisation and check.steps else (check.formula, check.working)),
        *(f"Factor {each.name} = {each.value:g} ({each.source})" for each in check.factors),
        *(
            f"{used.owner} {used.property} = {used.value} {used.unit} ({used.basis}; {used.source})"
            for used in check.data
        ),
        check.source and f"Source: {check.source}",
    ]
    return "\n".join(filter(None, lines)) + "\n"


def _provenance(record: Result) -> list[tuple[str, str]]:
    knowledge = (
        entry.reference if entry.state == "approved" else f"{entry.reference} ({entry.state})"
        for entry in record.revisions
    )
    unverified = dict.fromkeys(
        f"{used.owner} {used.property}"
        for check in record.checks
        for used in check.data
        if used.basis == "unverified"
    )
    rows: dict[str, str | None] = {"record": "None. Check it without --dry-run to store one."}
    if isinstance(record, Record):
        made = f"{clock.to_the_minute(record.created_at)} by {record.submitted_by}"
        rows = {"id": record.id, "made": made, "supersedes": record.supersedes}
    rows |= {
        "knowledge": ", ".join(knowledge),
        "inline": ", ".join(record.inline),
        "unverified": ", ".join(unverified),
    }
    return [(label, text) for label, text in rows.items() if text]


def _section(console: Console, title: str, rows: list[tuple[str, str]]) -> None:
    if rows:
        console.print()
        console.print(title, style="bold")
        console.print(_grid(rows))


def _grid(rows: list[tuple[str, str]]) -> Table:
    grid = Table.grid(padding=(0, 0, 0, 2), pad_edge=True)
    grid.add_column(no_wrap=True)
    grid.add_column(overflow="fold")
    for row in rows:
        grid.add_row(*row)
    return grid
