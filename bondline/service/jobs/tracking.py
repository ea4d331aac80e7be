"""Following jobs: their state, waiting for them, cancelling them."""

import json
import re
import time
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import Connection, Row, func, select, tuple_

from bondline.models.faults import InputError, shown
from bondline.service.actors import Actor, user_name
from bondline.service.errors import ConflictError, NotFoundError
from bondline.service.jobs import attempts
from bondline.service.jobs.schemas import OPEN, QUEUES, Job, JobQuery, JobSummary, Queue
from bondline.service.storage.installation import Installation
from bondline.service.storage.paging import Page
from bondline.service.storage.tables.jobs import jobs

_ID = re.compile(r"[0-9a-f-]{36}")
_SUMMARIES = select(*(jobs.c[field] for field in JobSummary.model_fields)).filter_by(parent_id=None)
_BACKLOG = (
    select(jobs.c.queue, jobs.c.state, func.count(), func.min(jobs.c.created_at))
    .where(jobs.c.state.in_(OPEN))
    .group_by(jobs.c.state, jobs.c.queue)
)
_FIRST_PAUSE, _LONGEST_PAUSE = 0.03, 0.5


@dataclass(frozen=True)
class Backlog:
    """Sub-tasks count too."""

    queued: int
    running: int
    oldest_seconds: float
    """How long the first in the queue has waited."""


def get(service: Installation, id: str) -> Job:
    with service.database.reading() as connection:
        return _get(connection, id)


def _get(connection: Connection, id: str) -> Job:
    query = _SUMMARIES.add_columns(jobs.c.result).where(jobs.c.id == id)
    row = connection.execute(query).first() if _ID.fullmatch(id) else None
    if row is None:
        raise NotFoundError(f"There is no job {shown(id)}.")
    return Job(**_fields(row) | {"result": row.result and json.loads(row.result)})


def _fields(row: Row[Any]) -> dict[str, Any]:
    return row._asdict() | {"error": row.error and json.loads(row.error)}


async def awaited(service: Installation, id: str, seconds: float) -> Job:
    """The job once it has ended, or when the time is up. Meanwhile it holds no thread."""
    import asyncio

    deadline, pause = time.monotonic() + seconds, _FIRST_PAUSE
    while True:
        job = await asyncio.to_thread(get, service, id)
        left = deadline - time.monotonic()
        if job.ended or left <= 0:
            return job
        await asyncio.sleep(min(pause, left))
        pause = min(1.3 * pause, _LONGEST_PAUSE)


def cancel(service: Installation, actor: Actor, id: str) -> Job:
    """It takes effect at once: whatever a worker still computes is not stored."""
    with service.database.writing() as connection:
        if _get(connection, id).submitted_by != actor.name:
            actor.require("admin")
        still_open = (jobs.c.id == id) & jobs.c.state.in_(OPEN)
        attempts.end(connection, still_open, "cancelled", stage=f"Cancelled by {actor.name}")
        job = _get(connection, id)
    if job.state != "cancelled":
        raise ConflictError(f"The job {id} has already ended, with the state {job.state}.")
    return job


def search(service: Installation, query: JobQuery) -> Page[JobSummary]:
    """Newest first."""
    submitter = query.submitter and user_name(query.submitter)
    wanted = {"state": query.state, "kind": query.kind, "submitted_by": submitter}
    found = (
        _SUMMARIES.where(*(jobs.c[name] == value for name, value in wanted.items() if value))
        .order_by(jobs.c.created_at.desc(), jobs.c.id.desc())
        .limit(query.limit + 1)
    )
    with service.database.reading() as connection:
        if query.cursor:
            last = connection.scalar(select(jobs.c.created_at).filter_by(id=query.cursor))
            if last is None:
                raise InputError("This is not the `next` of a page.", field="cursor")
            found = found.where(tuple_(jobs.c.created_at, jobs.c.id) < (last, query.cursor))
        rows = connection.execute(found).all()
    items = [JobSummary(**_fields(row)) for row in rows[: query.limit]]
    return Page[JobSummary](items=items, next=items[-1].id if len(rows) > query.limit else None)


def backlog(service: Installation) -> dict[Queue, Backlog]:
    with service.database.reading() as connection:
        rows = connection.execute(_BACKLOG).all()
    counts = {(queue, state): count for queue, state, count, _ in rows}
    ages = {queue: _age(first) for queue, state, _, first in rows if state == "queued"}
    return {
        queue: Backlog(
            queued=counts.get((queue, "queued"), 0),
            running=counts.get((queue, "running"), 0),
            oldest_seconds=ages.get(queue, 0.0),
        )
        for queue in QUEUES
    }


def _age(stamp: str) -> float:
    return max((datetime.now(UTC) - datetime.fromisoformat(stamp)).total_seconds(), 0.0)
