"""From a user's request to a task, which `run_here` runs at once and `queue` gives to a worker."""

from collections.abc import Sequence
from typing import Any, TypeVar, get_args

from bondline.models.faults import InputError, shown
from bondline.models.targets import PROFILE_KINDS, SIZED_QUANTITIES, Bore, Target
from bondline.rules import engine
from bondline.rules.resolve import Resolved
from bondline.rules.sizing.profiles import require_plain_tube
from bondline.rules.sizing.sweeps import read_axes
from bondline.rules.sizing.variables import variable
from bondline.service.actors import Actor
from bondline.service.context import Service
from bondline.service.design.jobs import SizingTask, StudyTask, SweepTask, adhesives, remedies
from bondline.service.files.documents import Source
from bondline.service.jobs.kind import Kind
from bondline.service.jobs.schemas import Job
from bondline.service.jobs.submission import submit
from bondline.service.knowledge.catalogue import Catalogue
from bondline.service.records import store
from bondline.service.storage.idempotency import Claim
from bondline.service.verifications import checking
from bondline.service.verifications.pinning import Pinned

_Task = TypeVar("_Task", bound=StudyTask)
_MOST_SHORT_LOADS, _MOST_SHORT_CASES = 4, 16


def sizing_task(
    service: Service, actor: Actor, source: Source, target: Target, bore: Bore | None = None
) -> SizingTask:
    catalogue = service.catalogue()
    resolved = _prepared(catalogue, actor, source)
    for key, value, accepted in (("for", target, Target), ("bore", bore or "conical", Bore)):
        if value not in get_args(accepted):
            message = f"{shown(value)} is unknown. Accepted: {', '.join(get_args(accepted))}."
            raise InputError(message, field=key)
    if bore and target != "sleeve":
        raise InputError("It is a choice only when sizing a sleeve.", field="bore")
    if target in SIZED_QUANTITIES:
        variable(resolved, target)
    elif target in PROFILE_KINDS:
        require_plain_tube(resolved, target)
    return SizingTask(
        joint=Pinned.of(resolved), knowledge=catalogue.event, target=target, bore=bore or "conical"
    )


def remedies_task(service: Service, actor: Actor, joint: Source | str) -> StudyTask:
    """Also for a record's id, on today's knowledge: that is what its next check would use."""
    if isinstance(joint, str):
        joint = Source(store.get(service, joint).record.submission)
    catalogue = service.catalogue()
    return StudyTask(joint=Pinned.of(_prepared(catalogue, actor, joint)), knowledge=catalogue.event)


def sweep_task(service: Service, actor: Actor, source: Source, vary: Sequence[str]) -> SweepTask:
    catalogue = service.catalogue()
    resolved = _prepared(catalogue, actor, source)
    axes = read_axes(resolved, vary, catalogue.find)
    return SweepTask(joint=Pinned.of(resolved), knowledge=catalogue.event, axes=axes)


def queue(
    service: Service, actor: Actor, kind: Kind[_Task, Any], task: _Task, claim: Claim | None = None
) -> Job:
    joint = task.joint.resolved().submission
    is_long = (
        isinstance(task, SweepTask)
        or (joint.analysis != "closed_form" and kind.name != adhesives.name)
        or len(joint.loads) > _MOST_SHORT_LOADS
        or engine.case_count(joint) > _MOST_SHORT_CASES
    )
    return submit(service, actor, kind, task, queue="long" if is_long else "short", claim=claim)


def queue_remedies(service: Service, actor: Actor, id: str, claim: Claim | None = None) -> Job:
    return queue(service, actor, remedies, remedies_task(service, actor, id), claim)


def _prepared(catalogue: Catalogue, actor: Actor, source: Source) -> Resolved:
    """As for a check, so that what is said to pass would be accepted as one."""
    actor.require("designer")
    return checking.prepare(source, catalogue.find, actor)
