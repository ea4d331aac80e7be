"""Verifying a joint. The record gets the job's id."""

from bondline.mechanics.joints.build import corners
from bondline.models.base import Model
from bondline.models.joint import Submission
from bondline.models.results import Verdict
from bondline.rules import engine
from bondline.rules.resolve import Resolved
from bondline.service.actors import Actor
from bondline.service.context import Service
from bondline.service.idempotency import Claim
from bondline.service.jobs.kind import Run, kind
from bondline.service.jobs.pinning import Pinned
from bondline.service.jobs.shapes import Queue
from bondline.service.jobs.submission import accept
from bondline.service.records import store
from bondline.service.records.sealing import seal

_MOST_SHORT_FE_CASES = 8


class VerificationTask(Model):
    joint: Pinned
    supersedes: str | None = None


class Verified(Model):
    record: str
    verdict: Verdict


@kind("verification")
def verification(run: Run, task: VerificationTask) -> Verified:
    result = engine.verify(task.joint.resolved(), run.progress)
    sealed = seal(result, run.actor.name, id=run.id, supersedes=task.supersedes)
    run.at_end(lambda connection: store.append(connection, [sealed]))
    return Verified(record=sealed.id, verdict=result.verdict)


def submit_verification(
    service: Service,
    actor: Actor,
    resolved: Resolved,
    *,
    supersedes: str | None = None,
    claim: Claim | None = None,
) -> str:
    """The id of the job and its record, or of the outcome that the idempotency key already has."""
    task = VerificationTask(joint=Pinned.of(resolved), supersedes=supersedes)
    queue = _queue_for(resolved.submission)
    return accept(service, actor, verification, task, queue=queue, claim=claim)


def _queue_for(submission: Submission) -> Queue:
    if submission.analysis == "fe_2d":
        cases = len(submission.loads) * len(corners(submission.joint))
        return "short" if cases <= _MOST_SHORT_FE_CASES else "long"
    return "long" if engine.is_heavy(submission) else "short"
