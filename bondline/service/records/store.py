"""Appending records, and reading one back."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import Connection, select

from bondline.models.faults import InputError, shown
from bondline.models.results import Record
from bondline.service.context import Service
from bondline.service.errors import ConflictError, NotFoundError
from bondline.service.ledger.log import NewEntry, append_many
from bondline.service.records.sealing import Sealed
from bondline.service.records.spelling import may_be_one_part
from bondline.service.storage.database import insert_all, lock
from bondline.service.storage.tables.records import record_knowledge, record_search, records

SHORTEST_ID = 8
_ID_PREFIX = re.compile(rf"[0-9a-f-]{{{SHORTEST_ID},36}}")


@dataclass(frozen=True)
class Stored:
    id: str
    digest: str
    body: bytes

    @property
    def record(self) -> Record:
        return Record.model_validate_json(self.body)


def append(connection: Connection, batch: Sequence[Sealed]) -> None:
    """Store records in the caller's `writing` transaction. A few hundred at once is fastest."""
    if not batch:
        return
    replaced = [earlier for sealed in batch if (earlier := sealed.columns["supersedes"])]
    if replaced:
        lock(connection, "supersession")
        if len(set(replaced)) < len(replaced):
            raise ConflictError("Two records cannot supersede the same one.")
        for earlier in replaced:
            _refuse_if_superseded(connection, earlier)
    rows = [sealed.columns | {"digest": sealed.digest, "body": sealed.body} for sealed in batch]
    sequences = {
        row.id: row.sequence
        for row in insert_all(connection, records, rows, "RETURNING id, sequence")
    }
    used = [
        {"record_sequence": sequences[sealed.id], **entry}
        for sealed in batch
        for entry in sealed.knowledge
    ]
    insert_all(connection, record_knowledge, used)
    found_by = [{"record_sequence": sequences[sealed.id], **sealed.search} for sealed in batch]
    insert_all(connection, record_search, found_by)
    entries = [NewEntry("record", each.id, each.body, each.topics) for each in batch]
    late = [each.accepted.entry(each.id) for each in batch if each.accepted]
    append_many(connection, late + entries)


def get(service: Service, id: str) -> Stored:
    """By its id, or by the first eight or more characters of it."""
    with service.database.reading() as connection:
        return get_within(connection, id)


def get_within(connection: Connection, id: str) -> Stored:
    query = select(records.c.id, records.c.digest, records.c.body)
    return Stored(*connection.execute(query.filter_by(id=full_id(connection, id))).one())


def full_id(connection: Connection, id: str) -> str:
    prefix = id.strip().lower()
    if not _ID_PREFIX.fullmatch(prefix):
        raise NotFoundError(
            f"{shown(id)} is not a record's id. Give at least its first {SHORTEST_ID} characters."
        )
    query = select(records.c.id).where(records.c.id >= prefix, records.c.id < f"{prefix}z").limit(2)
    found: Sequence[str] = connection.scalars(query).all()
    if not found:
        raise NotFoundError(f"There is no record {prefix}.")
    if len(found) > 1:
        raise ConflictError(f"Several records begin with {prefix}. Give more of the id.")
    return found[0]


def replaceable(service: Service, id: str, part_number: str | None) -> str:
    """The full id of a record that a new one for this part may supersede."""
    with service.database.reading() as connection:
        try:
            earlier = full_id(connection, id)
        except NotFoundError as error:
            raise InputError(str(error), field="supersedes") from None
        its_part = connection.scalar(select(records.c.part_number).filter_by(id=earlier))
        if its_part is not None and not may_be_one_part(its_part, part_number or ""):
            message = f"That record is of the part {its_part!r}, and this joint is not."
            raise InputError(message, field="supersedes")
        _refuse_if_superseded(connection, earlier)
    return earlier


def _refuse_if_superseded(connection: Connection, id: str) -> None:
    if later := connection.scalar(select(records.c.id).filter_by(supersedes=id)):
        raise ConflictError(f"The record {id} is already superseded, by {later}.")
