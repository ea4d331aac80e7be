"""Checking many joints. They are stored in groups, so that memory and locks stay small.

A record's id follows from the batch and the joint's position. An attempt that finds the record
already there takes it, so each joint gets one however often the job is started.
"""

import hashlib
import json
import logging
import uuid
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from pydantic import Field
from sqlalchemy import select

from bondline.models.base import Model
from bondline.models.faults import InputError
from bondline.rules import engine
from bondline.rules.resolve import Find, Resolved
from bondline.service.actors import Actor
from bondline.service.batches import outcomes
from bondline.service.batches.entries import HEAVY, Entry, problem_in, read_batch, subjects_of
from bondline.service.batches.schemas import Batch, JointOutcome
from bondline.service.context import Service
from bondline.service.errors import EXPECTED, ProblemError, problem_of
from bondline.service.files.documents import Source, read_document
from bondline.service.files.joint_lists import placed_in_list
from bondline.service.files.table_options import TableOptions
from bondline.service.files.table_preview import Preview, preview_list
from bondline.service.files.uploads import Sent, Upload
from bondline.service.jobs.kind import Run, kind
from bondline.service.ledger import log
from bondline.service.ledger.acceptance import Acceptance
from bondline.service.records import store
from bondline.service.records.refusals import Refusal
from bondline.service.records.sealing import seal
from bondline.service.storage.tables.records import records
from bondline.service.verifications import checking

_MOST_JOINTS_AT_ONCE = 125
_log = logging.getLogger(__name__)


class BatchTask(Model):
    entries: list[Entry]
    knowledge: int
    """The knowledge base's latest event when the batch was accepted."""
    files: list[Upload] = Field(default_factory=list, description="Still to be read.")
    options: TableOptions | None = None


class GroupTask(BatchTask):
    batch: str
    first: int
    accepted: Acceptance


@kind("batch")
def check_batch(run: Run[Service], task: BatchTask) -> Batch:
    if task.files:
        run.progress(0, "Reading")
        task = BatchTask(entries=read_batch(task.files, task.options), knowledge=task.knowledge)
        run.concerns(subjects_of(task.entries))
    groups = [
        GroupTask(
            entries=entries,
            knowledge=task.knowledge,
            batch=run.id,
            first=first,
            accepted=run.accepted,
        )
        for first, entries in _grouped(task.entries)
    ]
    if len(groups) == 1:
        return Batch(joints=check_group.work(run, groups[0]))
    found = run.map(check_group, groups, stage=f"Checking {len(task.entries):,} joints in groups")
    return Batch(joints=[joint for group in found for joint in group])


@kind("batch_group")
def check_group(run: Run[Service], task: GroupTask) -> list[JointOutcome]:
    ids = [record_id(task.batch, task.first + at) for at in range(len(task.entries))]
    with run.service.database.reading() as connection:
        earlier = set(connection.scalars(select(records.c.id).where(records.c.id.in_(ids))))
    find = run.service.catalogue(task.knowledge).find
    found, new, refused = [], [], []
    for at, (id, entry) in enumerate(zip(ids, task.entries, strict=True)):
        stage = f"Checking joint {task.first + at + 1:,}"

        def report(fraction: float, _: str, at: int = at, stage: str = stage) -> None:
            run.progress((at + fraction) / len(ids), stage)

        report(0, stage)
        if id in earlier:
            stored = store.get(run.service, id)
            found.append(outcomes.checked(entry, stored.record, id, stored.digest))
            continue
        accepted = replace(task.accepted, row=task.first + at, file=entry.file)
        try:
            result = engine.verify(_resolved(entry, find, run.actor), report)
            sealed = seal(result, run.actor.name, id=id, accepted=accepted)
            found.append(outcomes.checked(entry, result, id, sealed.digest))
            new.append(sealed)
        except MemoryError:
            raise
        except Exception as error:  # One joint's trouble must not cost the others their verdict.
            if not isinstance(error, EXPECTED):
                _log.error("%s failed unexpectedly.", stage, exc_info=error)
            found.append(outcomes.unchecked(entry, problem_of(error)))
            if entry.part_number:
                refusal = Refusal(
                    part=entry.part_number,
                    revision=entry.part_revision,
                    name=entry.name,
                    message=f"{found[-1].place}: {found[-1].message}".partition("\n")[0],
                    accepted=accepted,
                )
                refused.append(refusal.entry())
    run.at_end(partial(store.append, batch=new))
    if refused:
        run.at_end(partial(log.append_many, batch=refused))
    return found


def _grouped(entries: list[Entry]) -> Iterator[tuple[int, list[Entry]]]:
    first, cost = 0, 0
    for at, entry in enumerate(entries):
        if at > first and (cost + entry.cost > HEAVY or at - first == _MOST_JOINTS_AT_ONCE):
            yield first, entries[first:at]
            first, cost = at, 0
        cost += entry.cost
    yield first, entries[first:]


def record_id(batch: str, position: int) -> str:
    digest = hashlib.sha256(f"{batch} {position}".encode()).digest()
    return str(uuid.UUID(bytes=digest[:16], version=4))


def _resolved(entry: Entry, find: Find, actor: Actor) -> Resolved:
    if entry.error:
        raise ProblemError(entry.error)
    text = entry.document or ""
    if not entry.rows:
        return checking.prepare(read_document(text.encode(), entry.file), find, actor)
    try:
        return checking.prepare(Source(json.loads(text)), find, actor)
    except InputError as error:
        faults = placed_in_list(error.faults, entry.rows, entry.described_in)
        raise ProblemError(problem_in(entry.file, faults)) from None


@kind("list_preview")
def preview_lists(run: Run[Service], sent: Sent[TableOptions]) -> list[Preview]:
    return [preview_list(file, sent.request) for file in sent.files]
