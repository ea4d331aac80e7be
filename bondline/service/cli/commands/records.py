"""`bondline records list` and `show`."""

import sys
from typing import Annotated

import typer

from bondline.models.faults import InputError, parse
from bondline.models.results import Record, Verdict
from bondline.service.cli import output
from bondline.service.cli.app import AsJson, Working, group, taking
from bondline.service.cli.place import local, remote
from bondline.service.records.policy import policy_text
from bondline.service.records.schemas import RecordFilter, RecordQuery, RecordSummary
from bondline.service.reports import rounding
from bondline.service.storage.paging import Page

records = group("records", "Stored verifications.")

RecordId = Annotated[
    str, typer.Argument(metavar="ID", help="A record's id, or its first eight characters.")
]
_Day = Annotated[str | None, typer.Option(metavar="DATE", help="A day or a time, inclusive.")]


class Filter:
    part: Annotated[str | None, typer.Option(help="The part number.")]
    revision: Annotated[str | None, typer.Option(help="The part's revision.")]
    project: str | None
    verdict: Verdict | None
    adhesive: Annotated[str | None, typer.Option(help="NAME or NAME@REVISION.")]
    substrate: Annotated[str | None, typer.Option(help="Of either adherend.")]
    policy: str | None
    submitter: str | None
    since: _Day
    until: _Day


@records.command("list")
@taking(Filter)
def list_(
    context: typer.Context,
    search: Annotated[
        str | None,
        typer.Option(help="Any piece of the joint's name, part number or project, in any case."),
    ] = None,
    rule: Annotated[str | None, typer.Option(help="The governing rule.")] = None,
    min_utilisation: float | None = None,
    max_utilisation: float | None = None,
    superseded: Annotated[
        bool | None, typer.Option(help="Only records that a later one replaces, or none of them.")
    ] = None,
    limit: Annotated[int, typer.Option(help="The size of a page.")] = 50,
    cursor: Annotated[str | None, typer.Option(help="Where the last page ended.")] = None,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print all matches as CSV.")] = False,
    as_json: AsJson = False,
    **_: object,
) -> None:
    """Search the records, newest first."""
    from bondline.service.records.search import search as find

    given = {key: context.params[key] for key in RecordFilter.model_fields}
    if as_csv and as_json:
        raise InputError("Give either --csv or --json.")
    if as_csv:
        return _export(parse(RecordFilter, given))
    query = parse(RecordQuery, given | {"limit": limit, "cursor": cursor})
    if server := remote():
        page = server.get(Page[RecordSummary], "/v1/records", params=query.plain())
    else:
        page = find(local(), query)
    return output.print_json(page) if as_json else _print(page)


def _export(wanted: RecordFilter) -> None:
    from bondline.service.records import search

    if server := remote():
        server.download("/v1/records.csv", sys.stdout.buffer, params=wanted.plain())
    else:
        sys.stdout.buffer.writelines(search.as_csv(local(), wanted))


def _print(page: Page[RecordSummary]) -> None:
    from bondline.service.cli.record_view import status_text

    if not page.items:
        return print("No record matches.")
    table = output.table(
        "Id", "Date", "Joint", "Part", "Verdict", "Policy", "Governing", "Utilisation>"
    )
    for item in page.items:
        verdict = status_text(item.verdict)
        if item.superseded_by:
            verdict.append(" (superseded)", "dim")
        table.add_row(
            item.id[:8],
            item.created_at[:10],
            item.name,
            " ".join(filter(None, (item.part_number, item.part_revision))),
            verdict,
            policy_text(item.policy, item.policy_overridden),
            item.governing_rule,
            rounding.judged_utilisation(item.utilisation, item.verdict),
        )
    output.console().print(table)
    return print(f"There are more: add --cursor {page.next}") if page.next else None


def fetch_body(id: str) -> bytes:
    """A record's stored bytes, from the server or from here."""
    if server := remote():
        return server.request("GET", server.path("records", id)).content
    from bondline.service.records import store

    return store.get(local(), id).body


def fetch_record(id: str) -> Record:
    # A later server may add fields.
    return Record.model_validate_json(fetch_body(id), extra="ignore")


@records.command()
def show(
    id: RecordId,
    working: Working = False,
    as_json: AsJson = False,
) -> None:
    """Print a record. With --json, the bytes that were stored."""
    if as_json:
        return output.print_json(fetch_body(id))
    from bondline.service.cli.record_view import print_record

    return print_record(fetch_record(id), working=working)
