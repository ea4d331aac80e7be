"""API tokens, with a fingerprint of their secret."""

from collections.abc import Iterator
from typing import Any

from sqlalchemy import Connection, select

from bondline.service.storage.tables.users import tokens
from bondline.service.users.history import token_state

KIND = "token"


def states(connection: Connection) -> Iterator[tuple[str, dict[str, Any]]]:
    for row in connection.execute(select(tokens)).all():
        yield row.id, token_state(row._asdict())
