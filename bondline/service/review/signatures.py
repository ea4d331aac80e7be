"""Reading signatures. They are ledger entries, and are kept nowhere else."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from sqlalchemy import ColumnElement, Connection, exists, select

from bondline.service.ledger.leaves import digest_of, read_leaf
from bondline.service.ledger.log import DamagedLedgerError
from bondline.service.review.schemas import Meaning, Signature, Standing
from bondline.service.storage.tables.ledger import entries
from bondline.service.storage.tables.records import records

_AT_ONCE = 1000


def signatures_in_order(connection: Connection, ids: Sequence[str]) -> list[tuple[int, Signature]]:
    """Of all these records, each after its position in the ledger."""
    found = {}
    query = select(entries).filter_by(kind="signature")
    for start in range(0, len(ids), _AT_ONCE):
        some = query.where(entries.c.subject.in_(ids[start : start + _AT_ONCE]))
        for row in connection.execute(some).all():
            require_intact(f"entry {row.position}", row.leaf, row.content)
            found[row.position] = signature = Signature.model_validate_json(row.content)
            if signature.record.id != row.subject:
                raise DamagedLedgerError(f"entry {row.position} is filed under another record")
    return sorted(found.items())


def signatures_of(connection: Connection, ids: Sequence[str]) -> Mapping[str, list[Signature]]:
    """By record, oldest first. Any id may be looked up in the answer."""
    found = defaultdict(list)
    for _, signature in signatures_in_order(connection, ids):
        found[signature.record.id].append(signature)
    return found


def require_intact(what: str, leaf: bytes, content: bytes) -> None:
    """A cheap guard for decisions. Only a verification of the ledger is proof."""
    pinned = read_leaf(leaf)
    if pinned is None or pinned.digest != digest_of(content):
        raise DamagedLedgerError(f"{what} does not match its digest")


def decision_of(signatures: Sequence[Signature]) -> Signature | None:
    return next((each for each in reversed(signatures) if each.meaning != "reviewed"), None)


def standing_of(signatures: Sequence[Signature]) -> Standing:
    if decision := decision_of(signatures):
        return "concession" if decision.concession else decision.meaning
    return "reviewed" if signatures else "unsigned"


def was_signed(*meanings: Meaning) -> ColumnElement[bool]:
    """A condition on the `records` table."""
    signed = entries.alias("signed")
    return exists().where(
        signed.c.kind == "signature",
        signed.c.subject == records.c.id,
        signed.c.meaning.in_(meanings),
    )


def objected_to(connection: Connection) -> dict[str, int]:
    """The records that were ever rejected or revoked, and the position of the first such entry."""
    objects = entries.c.meaning.in_(("rejected", "revoked"))
    query = select(entries.c.subject, entries.c.position).where(objects)
    return {row.subject: row.position for row in sorted(connection.execute(query), reverse=True)}


def says_something(text: str | None) -> bool:
    return any(character.isalnum() for character in text or "")
