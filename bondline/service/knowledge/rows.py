"""The only writes to the knowledge tables."""

import json
from typing import Any

from sqlalchemy import Connection, select

from bondline.models.knowledge import Entry, Kind, State
from bondline.service import clock
from bondline.service.knowledge.catalogue import Catalogue
from bondline.service.ledger.revisions import log_revision
from bondline.service.storage.database import lock
from bondline.service.storage.tables.knowledge import events, revisions


def locked_catalogue(connection: Connection) -> Catalogue:
    """The present state, which nobody else can change until this transaction ends."""
    lock(connection, "knowledge")
    return Catalogue.read(connection)


def add_draft(
    connection: Connection,
    kind: Kind,
    card: dict[str, Any],
    revision: int,
    *,
    author: str,
    reason: str,
    shipped_revision: int | None = None,
) -> Entry:
    row: dict[str, Any] = {
        "kind": kind,
        "name": card["name"],
        "revision": revision,
        "author": author,
        "created_at": clock.now(),
        "reason": reason,
    }
    stored = {"shipped_revision": shipped_revision, "card": json.dumps(card, ensure_ascii=False)}
    connection.execute(revisions.insert(), row | stored)
    entry = Entry(**row, state="draft", shipped=shipped_revision is not None, card=card)
    add_event(connection, entry, "draft", actor=author, reason=reason)
    return entry


def add_event(
    connection: Connection, entry: Entry, state: State, *, actor: str, reason: str
) -> None:
    key = {"kind": entry.kind, "name": entry.name, "revision": entry.revision}
    revision_id = connection.execute(select(revisions.c.id).filter_by(**key)).scalar_one()
    event = {"state": state, "actor": actor, "created_at": clock.now(), "reason": reason}
    connection.execute(events.insert(), {"revision_id": revision_id, **event})
    log_revision(connection, revision_id)
