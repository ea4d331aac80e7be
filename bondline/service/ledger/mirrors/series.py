"""Test series, with the digests of their original files."""

from collections.abc import Iterator
from hashlib import sha256
from typing import Any

from sqlalchemy import Connection, select

from bondline.service.coupons.answers import StoredSeries
from bondline.service.ledger.leaves import objects_at, read_object
from bondline.service.ledger.pages import as_bytes
from bondline.service.storage.tables.series import series, series_files

KIND = "series"


def states(connection: Connection) -> Iterator[tuple[str, dict[str, Any]]]:
    for id in connection.scalars(select(series.c.id)).all():
        columns = connection.execute(select(series).filter_by(id=id)).one()._asdict()
        body = read_object(as_bytes(columns.pop("body"))) or {}
        query = select(series_files.c.content).filter_by(series_id=id).order_by("position")
        digests = [sha256(as_bytes(content)).hexdigest() for content in connection.scalars(query)]
        # The columns and the files are copies of what the body says, and must agree with it.
        intact = digests == [file.get("sha256") for file in objects_at(body, "files")]
        differing = {key: value for key, value in columns.items() if body.get(key) != value}
        state = body | differing | ({} if intact else {"files": digests})
        yield id, dict.fromkeys(StoredSeries.model_fields) | state
