"""`bondline records replay`, `diff`, `sign` and `signatures`."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from bondline.models.faults import InputError, parse
from bondline.models.results import Record
from bondline.service import clock
from bondline.service.actors import user_name
from bondline.service.cli import output
from bondline.service.cli.app import AsJson, group
from bondline.service.cli.commands.records import RecordId, fetch_record
from bondline.service.cli.commands.users import read_password
from bondline.service.cli.place import local, operator, remote
from bondline.service.errors import printable
from bondline.service.records.policy import policy_of
from bondline.service.review.schemas import NewSignature, SignOff, standing_label
from bondline.service.users.schemas import User

if TYPE_CHECKING:
    from collections.abc import Sequence

    from bondline.service.review.differences import Change

records = group("records")

IdOrFile = Annotated[str, typer.Argument(help="A record's id, or a JSON file that holds a record.")]
Signer = Annotated[
    str | None, typer.Option(help="Who signs. Default: your login, or the token's user.")
]
_LONGEST_VALUE = 200


def _record(id_or_file: str) -> Record:
    from bondline.service.audit.anchors import json_in, opened
    from bondline.service.files.text import decode
    from bondline.service.ledger.limits import LONGEST_LINE

    if set(id_or_file.strip().lower()) <= set("0123456789abcdef-"):
        return fetch_record(id_or_file)
    with opened(Path(id_or_file)) as file:
        document = json_in(decode(file.read(LONGEST_LINE)))
    # A line of a bundle, and the answer of the API, each wrap the record.
    for key in ("content", "record"):
        document = document.get(key, document) if isinstance(document, dict) else None
    if not isinstance(document, dict) or "verdict" not in document:
        raise InputError(f"{id_or_file} is not a record, as `records show --json` prints one.")
    return parse(Record, document)


@records.command()
def replay(record: IdOrFile, as_json: AsJson = False) -> None:
    """Compute a record again, on this machine, from its own content. Exit 1 if it differs."""
    from bondline.service.review import replay as replaying

    with output.progress(shown=not as_json) as progress:
        found = replaying.replay(_record(record), progress)
    if as_json:
        output.print_json(found)
    else:
        outcome = "REPRODUCED" if found.reproduced else "DIFFERS"
        print(
            f"{outcome}: recorded {found.verdict}, replayed {found.replayed_verdict}. "
            f"Numbers are compared to a relative {found.tolerance:g}."
        )
        if found.revised_rules:
            print(
                printable(f"The rules differ from the record's: {', '.join(found.revised_rules)}."),
                "So this shows what today's rules find, and not whether the record was right for "
                "its own. To reproduce it, use the version of Bondline that made it.",
            )
        for name, version in found.engine.items():
            if (here := found.replayed_engine.get(name)) != version:
                print(printable(f"Recorded with {name} {version}, replayed with {here}."))
        _print_changes("Differences", found.differences)
    raise typer.Exit(0 if found.reproduced else 1)


@records.command()
def diff(
    before: IdOrFile,
    after: IdOrFile,
    wording: Annotated[
        bool, typer.Option("--wording", help="Also show changed messages and working.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Show what changed from one record to another, in inputs, data and results."""
    from bondline.service.review.differences import diff_records

    earlier, later = _record(before), _record(after)
    found = diff_records(earlier, later)
    if as_json:
        return output.print_json(found)
    print(f"Verdict: {found.verdict_before} before, {found.verdict_after} after.")
    print(printable(f"Policy: {policy_of(earlier)} before, {policy_of(later)} after."))
    results = [change for change in found.results if wording or not change.wording]
    sections = {"Inputs": found.inputs, "Data": found.data, "Results": results}
    for title, changes in sections.items():
        _print_changes(title, changes) if changes else print(f"\n{title}: no change.")
    return _print_changes("Engine", found.engine)


def _print_changes(title: str, changes: "Sequence[Change]") -> None:
    if not changes:
        return
    table = output.table(title, "Before", "After")
    for change in changes:
        table.add_row(*map(printable, (change.path, _text(change.before), _text(change.after))))
    print()
    output.console().print(table)


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.10g}"
    text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
    if value is None:
        return "(none)"
    return text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]}..."


def signer_for(user: str | None) -> str:
    server = remote()
    signer = server.get(User, "/v1/me").name if server else user or operator().name
    if user and user_name(user) != user_name(signer):
        raise InputError(f"The token is {signer}'s, and nobody signs with another's token.")
    return signer


@records.command()
def sign(
    id: RecordId,
    meaning: Annotated[
        Literal["reviewed", "approved", "rejected", "revoked"],
        typer.Argument(metavar="MEANING", help="reviewed, approved, rejected or revoked."),
    ],
    comment: Annotated[str, typer.Option(help="Needed to reject or revoke.")] = "",
    concession: Annotated[
        str | None,
        typer.Option(metavar="REASON", help="Approve what did not pass, or weakens its policy."),
    ] = None,
    digest: Annotated[str | None, typer.Option(help="Sign only if the record has this.")] = None,
    user: Signer = None,
    as_json: AsJson = False,
) -> None:
    """Sign a record. It asks for your password, or reads it from standard input."""
    from bondline.service.review import signoff

    record, server, signer = fetch_record(id), remote(), signer_for(user)
    password = read_password(
        f"{record.submission['name']} ({record.id[:8]}), verdict {record.verdict} "
        f"under the policy {policy_of(record)}.\n"
        f"Password of {signer}, to sign it as {meaning}"
    )
    given = {"meaning": meaning, "comment": comment, "concession": concession, "digest": digest}
    wanted = parse(NewSignature, given | {"password": password})
    if server:
        path = server.path("records", record.id, "signatures")
        state = server.post(SignOff, path, json=wanted.plain() | {"password": password})
    else:
        state = signoff.sign(local(), signer, record.id, wanted)
    return output.print_json(state) if as_json else _print_sign_off(state)


@records.command()
def signatures(id: RecordId, as_json: AsJson = False) -> None:
    """Show who signed a record, and where it stands."""
    from bondline.service.review import signoff

    if server := remote():
        state = server.get(SignOff, server.path("records", id, "signatures"))
    else:
        state = signoff.sign_off(local(), id)
    return output.print_json(state) if as_json else _print_sign_off(state)


def _print_sign_off(state: SignOff) -> None:
    print(f"Record {state.record}: {standing_label(state.standing)}\nSHA-256 {state.digest}")
    if state.superseded_by:
        print(f"Superseded by {state.superseded_by}")
    if (objection := state.objection) and objection.record.id != state.record:
        print(f"The same design was {objection.meaning} as {objection.record.id}.")
    if state.weakenings:
        print(f"It weakens its policy: {'; '.join(state.weakenings)}.")
    table = output.table("When", "Who", "Meaning", "Comment")
    for each in state.signatures:
        remarks = (each.concession and f"Concession: {each.concession}", each.comment, *each.ties)
        table.add_row(
            clock.to_the_minute(each.signed_at),
            f"{each.full_name} ({each.signer})",
            each.label,
            "\n".join(filter(None, remarks)),
        )
    if state.signatures:
        output.console().print(table)
