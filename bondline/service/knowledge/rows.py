"""The only writes to the knowledge tables."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from sqlalchemy import Connection, func, select

from bondline.models.knowledge import Entry, Kind, State
from bondline.service import clock
from bondline.service.knowledge.catalogue import Catalogue
from bondline.service.storage.database import lock
from bondline.service.storage.tables.knowledge import events, revisions


@contextmanager
def changing(connection: Connection) -> Iterator[Catalogue]:
    """Gives the present state and keeps others from changing it. New events join the ledger."""
    lock(connection, "knowledge")
    latest = connection.scalar(select(func.max(events.c.id))) or 0
    yield Catalogue.read(connection)
    logged = list(logged_events(connection, after=latest))
    del logged  # LEDGER


def logged_events(connection: Connection, after: int = 0) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each event's subject and content in the ledger. That of a draft has the whole revision."""
    own = (events.c.state, events.c.actor.label("by"), events.c.created_at.label("at"))
    query = select(revisions, *own, events.c.reason.label("why")).join_from(events, revisions)
    for row in connection.execute(query.where(events.c.id > after).order_by(events.c.id)).all():
        keys = ("kind", "name", "revision", "state", "by", "at")
        content = {key: getattr(row, key) for key in keys} | {"reason": row.why}
        if row.state == "draft":
            content["entry"] = {
                "author": row.author,
                "created_at": row.created_at,
                "reason": row.reason,
                "shipped": row.shipped_revision is not None,
                "card": json.loads(row.card),
            }
        yield f"{row.kind}/{row.name}", content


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
    revision_id = connection.scalar(
        select(revisions.c.id).filter_by(kind=entry.kind, name=entry.name, revision=entry.revision)
    )
    event = {"state": state, "actor": actor, "created_at": clock.now(), "reason": reason}
    connection.execute(events.insert(), {"revision_id": revision_id, **event})
