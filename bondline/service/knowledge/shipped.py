"""Loading the entries that come with the package, on first use and after an upgrade."""

import hashlib
from pathlib import Path

from sqlalchemy import Connection, select

from bondline.models.knowledge import Entry, loose_key
from bondline.service import clock
from bondline.service.files.documents import read_file
from bondline.service.knowledge import rows
from bondline.service.knowledge.cards import NewCard, names_of, read_cards
from bondline.service.storage.database import Database, insert_if_new
from bondline.service.storage.tables.knowledge import revisions, shipments

SHIPPED = Path(__file__).parents[2] / "knowledge"
AUTHOR = "Bondline (shipped)"
"""No user can have this name."""


def load_shipped(database: Database, folder: Path = SHIPPED) -> None:
    """Files that were loaded before are known by their digest, and are not parsed again."""
    files = sorted(folder.glob("*.yaml"))
    digest = hashlib.sha256(b"\0".join(file.read_bytes() for file in files)).hexdigest()
    with database.reading() as connection:
        if connection.scalar(select(shipments.c.digest).filter_by(digest=digest)):
            return
    cards = [card for file in files for card in read_cards(read_file(file))]
    with database.writing() as connection:
        if insert_if_new(connection, shipments, {"digest": digest, "loaded_at": clock.now()}):
            _add_new(connection, sorted(cards, key=lambda card: card.revision or 1))


def _add_new(connection: Connection, cards: list[NewCard]) -> None:
    catalogue = rows.locked_catalogue(connection)
    query = select(revisions.c.kind, revisions.c.name, revisions.c.shipped_revision)
    loaded = {(kind, loose_key(name), number) for kind, name, number in connection.execute(query)}
    newest = {(entry.kind, entry.name): entry.revision for entry in catalogue.entries()}
    for new in cards:
        number, key = new.revision or 1, loose_key(new.card.name)
        if (new.kind, key, number) in loaded:
            continue
        name = catalogue.name_of(new.kind, new.card.name) or new.card.name
        revision = newest[new.kind, name] = max(number, newest.get((new.kind, name), 0) + 1)
        # Where a user has had a say, the shipped revision stays a draft for them to decide on.
        namesakes = (catalogue.history(new.kind, alias) for _, alias in names_of(new.card))
        rows.add_revision(
            connection,
            new.kind,
            new.card.plain() | {"name": name},
            revision,
            author=AUTHOR,
            reason=f"Shipped as revision {number}.",
            shipped_revision=number,
            approved=not any(_is_users_choice(old) for history in namesakes for old in history),
        )


def _is_users_choice(entry: Entry) -> bool:
    return not entry.shipped or entry.state == "withdrawn"
