"""Test series and their original files. They are added, and never changed."""

import re
from collections.abc import Sequence
from hashlib import sha256

from sqlalchemy import Connection, select, tuple_

from bondline.models.faults import InputError, shown
from bondline.service.context import Service
from bondline.service.coupons.responses import SeriesSummary, StoredSeries
from bondline.service.errors import ConflictError, NotFoundError
from bondline.service.files.uploads import Upload
from bondline.service.ledger import log
from bondline.service.ledger.canonical import canonical
from bondline.service.storage.paging import Page
from bondline.service.storage.tables.series import series, series_files

_CURSOR = re.compile(r"([0-9T:.Z-]{27})_([0-9a-f-]{36})")
_ID = re.compile(r"[0-9a-f-]{6,36}")


def add(connection: Connection, new: StoredSeries, contents: Sequence[bytes]) -> StoredSeries:
    """A series that is stored already comes back as it was. The caller holds a lock."""
    if body := connection.scalar(select(series.c.body).where(series.c.id == new.id)):
        return StoredSeries.model_validate_json(body)
    body = canonical(new.plain())
    summary = {key: getattr(new, key) for key in SeriesSummary.model_fields}
    connection.execute(series.insert().values(**summary, body=body))
    connection.execute(
        series_files.insert(),
        [
            {"series_id": new.id, "position": position, "content": content}
            for position, content in enumerate(contents)
        ],
    )
    log.append(connection, "series", new.id, body)
    return new


def get(service: Service, id: str) -> StoredSeries:
    """By its id, or the first six or more characters of it."""
    found: Sequence[bytes] = ()
    if _ID.fullmatch(id):
        query = select(series.c.body).where(series.c.id.between(id, f"{id}~")).limit(2)
        with service.database.reading() as connection:
            found = connection.scalars(query).all()
    if not found:
        raise NotFoundError(f"There is no test series {shown(id)}.")
    if len(found) > 1:
        raise ConflictError(f"Several test series begin with {id}. Give more of the id.")
    return StoredSeries.model_validate_json(found[0])


def original(service: Service, id: str, position: int) -> Upload:
    """A file as it was imported. The table is 0, and its exports follow."""
    stored = get(service, id)
    if not 0 <= position < len(stored.files):
        raise NotFoundError(f"The series has the files 0 to {len(stored.files) - 1}.")
    query = select(series_files.c.content).filter_by(series_id=stored.id, position=position)
    with service.database.reading() as connection:
        content = connection.scalar(query) or b""
    file = stored.files[position]
    if sha256(content).hexdigest() != file.sha256:
        raise ConflictError(f"The stored copy of {file.name} does not match its digest.")
    return Upload(file.name, content)


def search(
    service: Service,
    adhesive: str | None = None,
    cursor: str | None = None,
    limit: int = 100,
    *,
    life: bool = True,
) -> Page[SeriesSummary]:
    """Newest first."""
    query = select(*(series.c[key] for key in SeriesSummary.model_fields)).limit(limit + 1)
    query = query.order_by(series.c.created_at.desc(), series.c.id.desc())
    if not life:
        query = query.where(series.c.property.not_in(("fatigue", "creep")))
    if adhesive is not None:
        name = service.catalogue().select(adhesive, "adhesive").name
        query = query.where(series.c.adhesive == name)
    if cursor is not None:
        if not (found := _CURSOR.fullmatch(cursor)):
            raise InputError("Pass the `next` of the last page, unchanged.", field="cursor")
        query = query.where(tuple_(series.c.created_at, series.c.id) < found.groups())
    with service.database.reading() as connection:
        rows = connection.execute(query).mappings().all()
    items = [SeriesSummary(**row) for row in rows[:limit]]
    following = f"{items[-1].created_at}_{items[-1].id}" if len(rows) > limit else None
    return Page[SeriesSummary](items=items, next=following)
