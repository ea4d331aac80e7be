"""Accepting work. It is committed first, and only then are the workers told."""

import json
import time
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import Connection, func, select

from bondline.service import clock
from bondline.service.actors import Actor
from bondline.service.errors import BusyError, ConflictError, ProblemError, UnavailableError
from bondline.service.jobs import tracking
from bondline.service.jobs.kind import Kind, Outcome, Task
from bondline.service.jobs.schemas import Job, Queue, Subjects
from bondline.service.jobs.settings import job_settings
from bondline.service.ledger import log
from bondline.service.storage.database import lock
from bondline.service.storage.idempotency import Claim, take_all
from bondline.service.storage.ids import new_id
from bondline.service.storage.installation import Installation
from bondline.service.storage.tables.jobs import jobs

_WAIT_SECONDS = 100


def submit(
    service: Installation, actor: Actor, kind: Kind[Task, Outcome], task: Task, **options: Any
) -> Job:
    """The new job, or the one that an earlier request with this idempotency key made."""
    return tracking.get(service, accept(service, actor, kind, task, **options))


def outcome_of(
    service: Installation, actor: Actor, kind: Kind[Task, Outcome], task: Task
) -> Outcome:
    """For a request that is answered with its result, yet needs a worker's limits."""
    id = accept(service, actor, kind, task, queue="short")
    deadline = time.monotonic() + _WAIT_SECONDS
    while not (job := tracking.get(service, id)).ended:
        if time.monotonic() > deadline:
            with suppress(ConflictError):  # It has just ended.
                tracking.cancel(service, actor, id)
        time.sleep(0.1)
    if job.state == "cancelled":
        raise UnavailableError(f"The job {id} was cancelled, or took over {_WAIT_SECONDS} s.")
    if job.error:
        raise ProblemError(job.error)
    return kind.result.load(json.dumps(job.result))


def accept(
    service: Installation,
    actor: Actor,
    kind: Kind[Task, Outcome],
    task: Task,
    *,
    queue: Queue = "long",
    claim: Claim | None = None,
    subjects: Subjects | None = (),
) -> str:
    """The id of the request's outcome. If the key was taken before, that need not be a job."""
    id, limit = new_id(), job_settings(service).queue_limit
    row = {"id": id, "kind": kind.name, "queue": queue, "task": kind.task.dump(task)}
    row |= {"submitted_by": actor.name, "role": actor.role}
    about = None if subjects is None else json.dumps(subjects)
    waiting = select(func.count(jobs.c.id)).filter_by(state="queued", queue=queue, parent_id=None)
    with service.database.writing() as connection:
        if claim and (earlier := take_all(connection, {id: claim})[id]) != id:
            return earlier
        lock(connection, "queues")
        if connection.execute(waiting).scalar_one() >= limit:
            raise BusyError(f"The queue of {queue} jobs is full, with {limit}. Try again later.")
        connection.execute(jobs.insert(), row | {"subjects": about} | _place(connection))
    announce(service, queue)
    return id


def _place(connection: Connection) -> dict[str, Any]:
    """After every job so far, even if the machine that accepted the last has a fast clock."""
    size, now = log.size_of(connection), clock.now()
    ahead = select(func.max(jobs.c.created_at)).where(jobs.c.created_at >= now)
    if last := connection.scalar(ahead.filter_by(parent_id=None, ledger_size=size)):
        now = clock.stamp(datetime.fromisoformat(last) + timedelta(microseconds=1))
    return {"ledger_size": size, "created_at": now}


def announce(service: Installation, queue: Queue, count: int = 1) -> None:
    """After the commit. It never fails: the sweeper makes up for a message that is not sent."""
    if service.settings.broker_url:
        from bondline.service.jobs.broker import Broker

        service.part(Broker).wake(queue, count)
