"""Users, with a fingerprint of their password's hash."""

from collections.abc import Iterator
from typing import Any

from sqlalchemy import Connection, select

from bondline.service.storage.tables.users import users
from bondline.service.users.history import user_state

KIND = "user"


def states(connection: Connection) -> Iterator[tuple[str, dict[str, Any]]]:
    for row in connection.execute(select(users)).all():
        yield row.name, user_state(row._asdict())
