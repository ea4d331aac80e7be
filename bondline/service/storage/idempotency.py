"""Idempotency keys: a request that is sent again gets the first one's outcome."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from operator import itemgetter

from sqlalchemy import Connection, select

from bondline.models.faults import InputError
from bondline.service import clock
from bondline.service.actors import Actor
from bondline.service.storage.database import Database, insert_all
from bondline.service.storage.tables.users import idempotency_keys


@dataclass(frozen=True)
class Claim:
    """One user's key, bound to what they sent with it. Without a key it claims nothing."""

    user: str
    key: str | None
    fingerprint: str

    @classmethod
    def of(cls, actor: Actor, key: str | None, body: bytes, *parameters: object) -> "Claim":
        fingerprint = hashlib.sha256(f"{parameters!a}\n".encode() + body).hexdigest()
        return cls(actor.name, key, fingerprint)

    def earlier(self, database: Database) -> str | None:
        """The id of the outcome that this request already has."""
        if self.key is None:
            return None
        with database.reading() as connection:
            return self.outcome(connection)

    def outcome(self, connection: Connection) -> str | None:
        query = select(idempotency_keys).filter_by(user_name=self.user, key=self.key)
        row = connection.execute(query).first()
        if row and row.fingerprint != self.fingerprint:
            message = "You have used this key for a different request. Take a new one."
            raise InputError(message, field="Idempotency-Key")
        return row.outcome_id if row else None


def take_all(connection: Connection, claims: Mapping[str, Claim]) -> dict[str, str]:
    """First in the transaction that stores these ids. For each: itself, or a rival's that won."""
    rows = [
        {"user_name": claim.user, "key": claim.key, "fingerprint": claim.fingerprint}
        | {"outcome_id": id, "created_at": clock.now()}
        for id, claim in claims.items()
        if claim.key is not None
    ]
    # In one order everywhere, or two transactions could each wait for a key of the other's.
    rows.sort(key=itemgetter("user_name", "key"))
    won = insert_all(
        connection, idempotency_keys, rows, "ON CONFLICT DO NOTHING RETURNING outcome_id"
    )
    lost = {row["outcome_id"] for row in rows} - {row.outcome_id for row in won}
    return {id: str(claims[id].outcome(connection)) if id in lost else id for id in claims}
