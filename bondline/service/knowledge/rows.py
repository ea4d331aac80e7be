"""The only writes to the knowledge tables."""

import json
from typing import Any

from sqlalchemy import Connection, select

from bondline.models.knowledge import Entry, Kind, State
from bondline.service import clock
from bondline.service.knowledge.catalogue import Catalogue
from bondline.service.knowledge.history import log_revision
from bondline.service.storage.database import lock
from bondline.service.storage.tables.knowledge import events, revisions

_INSERT_REVISION = revisions.insert().returning(revisions.c.id)


def locked_catalogue(connection: Connection) -> Catalogue:
    """The present state, which nobody else can change until this transaction ends."""
    lock(connection, "knowledge")
    return Catalogue.read(connection)


def add_revision(
    connection: Connection,
    kind: Kind,
    card: dict[str, Any],
    revision: int,
    *,
    author: str,
    reason: str,
    shipped_revision: int | None = None,
    approved: bool = False,
) -> None:
    row = {
        "kind": kind,
        "name": card["name"],
        "revision": revision,
        "author": author,
        "created_at": clock.now(),
        "reason": reason,
        "shipped_revision": shipped_revision,
        "card": json.dumps(card, ensure_ascii=False),
    }
    revision_id = connection.execute(_INSERT_REVISION, row).scalar_one()
    steps: list[tuple[State, str]] = [("draft", reason), ("approved", "")]
    _add_events(connection, revision_id, steps if approved else steps[:1], author)


def add_event(
    connection: Connection, entry: Entry, state: State, *, actor: str, reason: str
) -> None:
    key = {"kind": entry.kind, "name": entry.name, "revision": entry.revision}
    revision_id = connection.execute(select(revisions.c.id).filter_by(**key)).scalar_one()
    _add_events(connection, revision_id, [(state, reason)], actor)


def _add_events(
    connection: Connection, revision_id: int, steps: list[tuple[State, str]], actor: str
) -> None:
    common = {"revision_id": revision_id, "actor": actor, "created_at": clock.now()}
    added = [common | {"state": state, "reason": reason} for state, reason in steps]
    connection.execute(events.insert(), added)
    log_revision(connection, revision_id)
