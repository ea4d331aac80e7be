"""Replaying a record, and rechecking the joints that changed knowledge or rules affect."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from bondline.models.base import Model
from bondline.rules import engine
from bondline.service.actors import Actor
from bondline.service.context import Service
from bondline.service.jobs.kind import Run, kind
from bondline.service.jobs.schemas import Job
from bondline.service.jobs.submission import submit
from bondline.service.records import store
from bondline.service.records.sealing import Sealed, seal
from bondline.service.review import drafts, impact
from bondline.service.review.replay import Replay, replay
from bondline.service.review.schemas import (
    AffectedJoint,
    Impact,
    ImpactQuery,
    RecheckQuery,
    Rechecks,
)
from bondline.service.verifications.jobs import VerificationTask
from bondline.service.verifications.pinning import Pinned


class ImpactTask(Model):
    reference: str
    query: ImpactQuery
    knowledge: int | None = None
    """The knowledge base's latest event at acceptance."""


class RulesTask(Model):
    query: RecheckQuery
    knowledge: int | None = None


@kind("replay")
def replay_record(run: Run[Service], id: str) -> Replay:
    return replay(store.get(run.service, id).record, run.progress)


@kind("recheck")
def recheck_joint(run: Run[Service], task: VerificationTask) -> Sealed:
    result = engine.verify(task.joint.resolved(), run.progress)
    return seal(result, run.actor.name, supersedes=task.supersedes)


@kind("impact")
def recheck_affected(run: Run[Service], task: ImpactTask) -> Impact:
    catalogue = run.service.catalogue(task.knowledge)
    if draft := drafts.open_draft(catalogue, task.reference, task.query.kind):
        return drafts.preview(
            run.service,
            run.actor,
            catalogue,
            draft,
            task.query,
            lambda rechecks: ((each, sealed.record) for each, sealed in _solved(run, rechecks)),
        )
    change = impact.EntryChange.of(catalogue, task.reference, task.query.kind)
    return change.impact(_rechecked(run, change, task.query))


@kind("rechecks")
def recheck_outdated(run: Run[Service], task: RulesTask) -> Rechecks:
    change = impact.RuleChange(run.service.catalogue(task.knowledge))
    return Rechecks(joints=_rechecked(run, change, task.query))


def _rechecked(
    run: Run[Service], change: impact.Change, query: RecheckQuery
) -> list[AffectedJoint]:
    """All new records are stored together. A joint that has its recheck gets no second one."""
    run.actor.require("designer")
    joints, rechecks = impact.plan(run.service, run.actor, change, query)
    done = []
    for recheck, sealed in _solved(run, rechecks):
        impact.note_recheck(recheck.joint, sealed.record)
        done.append((recheck, replace(sealed, accepted=recheck.accepted)))
    run.at_end(partial(impact.store_rechecks, done=done))
    return impact.in_order(joints)


def _solved(
    run: Run[Service], rechecks: list[impact.Recheck]
) -> Iterator[tuple[impact.Recheck, Sealed]]:
    # A closed-form check takes less time than handing it to another process.
    heavy = [each for each in rechecks if engine.is_heavy(each.resolved.submission)]
    tasks = [VerificationTask(joint=Pinned.of(r.resolved), supersedes=r.supersedes) for r in heavy]
    solved = iter(run.map(recheck_joint, tasks, stage="Solving", between=(0, 0.8)))
    for number, recheck in enumerate(rechecks):
        run.progress(0.8 + 0.2 * number / len(rechecks), "Rechecking")
        if engine.is_heavy(recheck.resolved.submission):
            yield recheck, next(solved)
        else:
            result = engine.verify(recheck.resolved)
            yield recheck, seal(result, run.actor.name, supersedes=recheck.supersedes)


def submit_replay(service: Service, actor: Actor, id: str) -> Job:
    actor.require("designer")
    record = store.get(service, id).record
    is_short = record.submission.get("analysis") == "closed_form"
    return submit(service, actor, replay_record, record.id, queue="short" if is_short else "long")


def submit_impact(service: Service, actor: Actor, reference: str, query: ImpactQuery) -> Job:
    actor.require("designer")
    catalogue = service.catalogue()
    catalogue.select(reference, query.kind)  # An unknown name is refused at once.
    task = ImpactTask(reference=reference, query=query, knowledge=catalogue.event)
    return submit(service, actor, recheck_affected, task)


def submit_rechecks(service: Service, actor: Actor, query: RecheckQuery) -> Job:
    actor.require("designer")
    task = RulesTask(query=query, knowledge=service.catalogue().event)
    return submit(service, actor, recheck_outdated, task)
