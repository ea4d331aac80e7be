"""`bondline knowledge`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bondline.models.knowledge import Kind, State
from bondline.service import clock
from bondline.service.cli import output
from bondline.service.cli.app import AsJson, group
from bondline.service.cli.place import local, operator, remote
from bondline.service.storage.paging import Page

if TYPE_CHECKING:
    from bondline.service.client.connection import Client
    from bondline.service.knowledge.catalogue import Revision

knowledge = group("knowledge", "Adhesives, substrates, families, specimen standards and policies.")

Reference = Annotated[str, typer.Argument(metavar="NAME", help="NAME or NAME@REVISION.")]
KindOption = Annotated[Kind | None, typer.Option(help="Needed only if two kinds share the name.")]


@knowledge.command("list")
def list_(
    kind: Annotated[Kind | None, typer.Option(help="Only entries of this kind.")] = None,
    state: Annotated[State | None, typer.Option(help="Only revisions in this state.")] = None,
    name: Annotated[str | None, typer.Option(help="Only the revisions of this entry.")] = None,
    as_json: AsJson = False,
) -> None:
    """List the revisions."""
    from bondline.service.knowledge.catalogue import Revision

    if server := remote():
        params = {"kind": kind, "state": state, "name": name, "families": True}
        page = server.get(Page[Revision], "/v1/knowledge", params=params)
    else:
        page = Page[Revision](items=local().catalogue().listed(kind, state, name))
    if as_json:
        return output.print_json(page)
    table = output.table("Kind", "Name", "Revision>", "State", "Author", "Title")
    for entry in page.items:
        author = "shipped" if entry.shipped else entry.author
        title = entry.card.get("title", "")
        table.add_row(entry.kind, entry.name, str(entry.revision), _state(entry), author, title)
    return output.console().print(table)


@knowledge.command()
def show(reference: Reference, kind: KindOption = None, as_json: AsJson = False) -> None:
    """Print a revision as YAML, which you can edit and add as the next one."""
    import yaml

    from bondline.service.knowledge.catalogue import Revision

    if server := remote():
        entry = server.get(Revision, _path(server, reference), params={"kind": kind})
    else:
        catalogue = local().catalogue()
        entry = catalogue.described(catalogue.select(reference, kind))
    if as_json:
        return output.print_json(entry)
    print(f"# {entry.reference}: {_state(entry)}".replace("\n", " "))
    for event in entry.events:
        line = f"# {clock.to_the_minute(event.created_at)}, {event.state}, {event.actor}"
        print(*f"{line}. {event.reason}".split())
    card = {key: value for key, value in entry.card.items() if value not in ([], {})}
    return print(
        yaml.safe_dump({"kind": entry.kind, **card}, sort_keys=False, allow_unicode=True), end=""
    )


@knowledge.command()
def add(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A card, or a list of cards.")],
    reason: Annotated[str, typer.Option(help="Why it is added or revised.")] = "",
    as_json: AsJson = False,
) -> None:
    """Add entries or revisions from a file, as drafts."""
    from bondline.service.files.documents import read_bytes, read_file
    from bondline.service.knowledge import changes
    from bondline.service.knowledge.catalogue import Revision

    if server := remote():
        page = server.post(
            Page[Revision],
            "/v1/knowledge",
            document=(str(file), read_bytes(file)),
            params={"reason": reason},
        )
    else:
        page = Page[Revision](items=changes.add(local(), operator(), read_file(file), reason))
    if as_json:
        return output.print_json(page)
    for entry in page.items:
        if entry.state == "draft":
            print(f"The {entry.kind} {entry.reference} is a draft, and waits for approval.")
            if entry.revision > 1:
                print(f"To see its effect first: bondline knowledge impact {entry.reference}")
        else:
            print(f"The {entry.kind} {entry.reference} is unchanged.")
    return None


@knowledge.command()
def approve(
    reference: Reference,
    reason: Annotated[str, typer.Option(help="What the approval rests on.")] = "",
    kind: KindOption = None,
    as_json: AsJson = False,
) -> None:
    """Approve a draft. The entry's name then means this revision.

    Parts on the earlier revision are then held. `knowledge impact NAME@REVISION` shows them first.
    """
    _decide("approve", reference, reason, kind, as_json)


@knowledge.command()
def withdraw(
    reference: Reference,
    reason: Annotated[str, typer.Option(help="Why it must no longer be used.")],
    kind: KindOption = None,
    as_json: AsJson = False,
) -> None:
    """Withdraw a revision for good, or discard a draft."""
    _decide("withdraw", reference, reason, kind, as_json)


def _decide(action: str, reference: str, reason: str, kind: Kind | None, as_json: bool) -> None:
    from bondline.service.knowledge import changes
    from bondline.service.knowledge.catalogue import Revision

    if server := remote():
        path = _path(server, reference, action)
        entry = server.post(Revision, path, json={"reason": reason}, params={"kind": kind})
    else:
        decide = changes.approve if action == "approve" else changes.withdraw
        entry = decide(local(), operator(), reference, reason, kind)
    output.tell(as_json, entry, f"The {entry.kind} {entry.reference} is {entry.state}.")


def _path(server: "Client", reference: str, *more: str) -> str:
    # An alias may have a slash, which no path can carry. Names match without their punctuation.
    return server.path("knowledge", reference.replace("/", " "), *more)


def _state(entry: "Revision") -> str:
    return "replaced" if entry.state == "approved" and not entry.current else entry.state
