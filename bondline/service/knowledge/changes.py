"""Drafting, approving and withdrawing revisions."""

from dataclasses import replace

from sqlalchemy import Connection

from bondline.models.base import Document, Text
from bondline.models.extension import Extension
from bondline.models.faults import Fault, InputError, parse, refuse
from bondline.models.knowledge import CARD_TYPES, Entry, Kind, State, loose_key, split_reference
from bondline.rules.resolve import card_faults, whole_card
from bondline.service.actors import Actor
from bondline.service.errors import ConflictError, ForbiddenError
from bondline.service.files.documents import Source
from bondline.service.knowledge import rows
from bondline.service.knowledge.cards import NewCard, below, names_of, read_cards
from bondline.service.knowledge.catalogue import Catalogue, Revision
from bondline.service.knowledge.series_claims import series_faults
from bondline.service.storage.installation import Installation


class Decision(Document):
    reason: Text = ""


def add(service: Installation, actor: Actor, source: Source, reason: str = "") -> list[Revision]:
    """Draft each card of a file, all or none. An unchanged card gives its existing revision."""
    with service.database.writing() as connection:
        return add_within(connection, actor, source, reason)


def add_within(connection: Connection, actor: Actor, source: Source, reason: str) -> list[Revision]:
    actor.require("designer")
    reason = parse(Decision, {"reason": reason}).reason
    cards = read_cards(source)
    before = rows.locked_catalogue(connection)
    with source.placing_faults():
        refuse(_clashes(cards, before))
        cards = [_whole(new, before) for new in cards]
        drafted = [(new.kind, _draft(connection, actor, new, before, reason)) for new in cards]
        after = Catalogue.read(connection)
        entries = [after.select(reference, kind) for kind, reference in drafted]

        def find(kind: Kind, reference: str) -> Entry:
            # Cards that come together may name each other, though all are still drafts.
            name = after.name_of(kind, reference)
            together = (entry for entry in entries if (entry.kind, entry.name) == (kind, name))
            if before.history(kind, reference) or not (entry := next(together, None)):
                return after.find(kind, reference)
            return entry

        refuse(
            fault
            for new in cards
            for fault in below(
                new.path, card_faults(new.card, find) + series_faults(connection, new.card)
            )
        )
    return [after.described(entry) for entry in entries]


def _whole(new: NewCard, catalogue: Catalogue) -> NewCard:
    """Each revision is complete in itself, also one that was written with `extends`."""
    if not isinstance(new.card, Extension):
        return new
    try:
        return replace(new, card=whole_card(CARD_TYPES[new.kind], new.card, catalogue.find))
    except InputError as error:
        raise InputError(below(new.path, error.faults)) from None


def _clashes(cards: list[NewCard], catalogue: Catalogue) -> list[Fault]:
    """One name never means two entries."""
    faults = []
    taken: dict[tuple[Kind, str], NewCard] = {}
    for new in cards:
        for place, name in names_of(new.card):
            owner = catalogue.name_of(new.kind, name)
            if owner and loose_key(owner) != loose_key(new.card.name):
                message = f"{name!r} already means {owner!r}. To revise that, use its name."
                faults.append(Fault(new.path + place, message))
            elif taken.setdefault((new.kind, loose_key(name)), new) is not new:
                faults.append(Fault(new.path + place, f"Another card here is called {name!r}."))
    return faults


def _draft(
    connection: Connection, actor: Actor, new: NewCard, catalogue: Catalogue, reason: str
) -> str:
    history = catalogue.history(new.kind, new.card.name)
    card = new.card.plain() | {"name": history[0].name if history else new.card.name}
    if history and history[-1].card == card and history[-1].state != "withdrawn":
        return history[-1].reference
    number = history[-1].revision + 1 if history else 1
    if new.revision is not None and new.revision < number:
        message = f"Revision {new.revision} is taken. Write {number}, or leave this key out."
        raise InputError([Fault((*new.path, "revision"), message)])
    reason = reason or ("Revised." if history else "New entry.")
    number = new.revision or number
    rows.add_revision(connection, new.kind, card, number, author=actor.name, reason=reason)
    return f"{card['name']}@{number}"


def approve(
    service: Installation, actor: Actor, reference: str, reason: str = "", kind: Kind | None = None
) -> Revision:
    """A bare name means the entry's one open draft."""
    actor.require("quality")
    with service.database.writing() as connection:
        catalogue = rows.locked_catalogue(connection)
        entry = catalogue.select(reference, kind)
        history = catalogue.history(entry.kind, entry.name)
        last = max((other.revision for other in history if other.approved_by), default=0)
        drafts = [other for other in history if other.state == "draft" and other.revision > last]
        if split_reference(reference)[1] is None and drafts:
            if len(drafts) > 1:
                names = ", ".join(draft.reference for draft in drafts)
                raise ConflictError(f"There are several drafts. Name one of {names}.")
            [entry] = drafts
        if entry.state != "draft":
            raise ConflictError(f"{entry.reference} is {entry.state}, and not a draft.")
        if entry not in drafts:
            raise ConflictError(f"{entry.reference} is overtaken: revision {last} was approved.")
        origin = entry.card.get("extends")
        if any(other.reference == origin for other in drafts):
            raise ConflictError(f"It extends the draft {origin}, which must be approved first.")
        if any(other.reference == origin and other.state == "draft" for other in history):
            raise ConflictError(
                f"It extends the draft {origin}, which revision {last} has overtaken. "
                f"Draft it again from {entry.name}@{last}."
            )
        if entry.author == actor.name and not actor.local:
            raise ForbiddenError(f"You drafted {entry.reference}, so someone else must approve it.")
        return _move(connection, actor, entry, "approved", reason)


def withdraw(
    service: Installation, actor: Actor, reference: str, reason: str, kind: Kind | None = None
) -> Revision:
    """A bare name means the revision in use. Authors may discard their own drafts."""
    actor.require("designer")
    if not reason.strip():
        raise InputError("Say why it is withdrawn.", field="reason")
    with service.database.writing() as connection:
        entry = rows.locked_catalogue(connection).select(reference, kind)
        if entry.state != "draft" or entry.author != actor.name:
            actor.require("quality")
        if entry.state == "withdrawn":
            raise ConflictError(f"{entry.reference} is already withdrawn.")
        return _move(connection, actor, entry, "withdrawn", reason)


def _move(
    connection: Connection, actor: Actor, entry: Entry, state: State, reason: str
) -> Revision:
    reason = parse(Decision, {"reason": reason}).reason
    rows.add_event(connection, entry, state, actor=actor.name, reason=reason)
    catalogue = Catalogue.read(connection)
    return catalogue.described(catalogue.select(entry.reference, entry.kind))
