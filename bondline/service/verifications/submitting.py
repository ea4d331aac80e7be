"""Joints that reach a server: worked on at once if that is quick, and queued if it is not."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from bondline.models.faults import InputError, shown
from bondline.models.joint import Submission
from bondline.models.prediction import Predicted
from bondline.models.results import ModelName
from bondline.rules import analysis, engine
from bondline.rules.resolved import Resolved
from bondline.service.actors import Actor
from bondline.service.context import Service
from bondline.service.errors import ConflictError, NotFoundError
from bondline.service.files.documents import Source
from bondline.service.jobs import submission, tracking
from bondline.service.jobs.schemas import Job, Queue
from bondline.service.records import store
from bondline.service.records.sealing import seal
from bondline.service.records.writer import Writer
from bondline.service.storage.idempotency import Claim
from bondline.service.verifications import checking, jobs
from bondline.service.verifications.pinning import Pinned
from bondline.service.verifications.schemas import Analyses, DryRun, Verification

_MOST_PREDICTED_AT_ONCE = 2
_MOST_SHORT_FE_CASES, _MOST_SHORT_FE_LOADS = 8, 16
_computing = threading.Lock()


@dataclass(frozen=True)
class Standing:
    """Where a verification stands. Its record is apart, as the bytes that were stored."""

    verification: Verification
    record: bytes | None = None

    @classmethod
    def done(cls, id: str, record: bytes) -> "Standing":
        return cls(Verification(id=id, state="done", progress=1), record)


def submit(
    service: Service,
    actor: Actor,
    source: Source,
    *,
    supersedes: str | None = None,
    claim: Claim | None = None,
    queued: bool = False,
) -> Standing:
    """`queued` sends even a quick check to the workers."""
    actor.require("designer")
    claim = claim or Claim.of(actor, None, b"")
    writer = service.part(Writer)
    try:
        with writer.expecting():
            resolved = checking.prepare(source, service.catalogue().find, actor)
            replaced = checking.superseded_id(service, resolved, supersedes)
            sealed = None
            if not (queued or engine.is_heavy(resolved.submission)):
                with _in_turn():
                    sealed = seal(engine.verify(resolved), actor.name, supersedes=replaced)
    except (InputError, ConflictError):
        # It may have been accepted before, and itself have superseded the record.
        if earlier := claim.earlier(service.database):
            return standing(service, earlier)
        raise
    if not sealed:
        task = jobs.VerificationTask(joint=Pinned.of(resolved), supersedes=replaced)
        queue, part = _queue_for(resolved.submission), resolved.submission.part
        subjects = [(part.number, part.revision, resolved.submission.name)] if part else []
        id = submission.accept(
            service, actor, jobs.verification, task, queue=queue, claim=claim, subjects=subjects
        )
    elif (id := writer.save(sealed, claim)) == sealed.id:
        return Standing.done(id, sealed.body)
    return standing(service, id)


def _queue_for(joint: Submission) -> Queue:
    if joint.analysis in ("nonlinear", "fe_2d"):
        return "short" if engine.case_count(joint) <= _MOST_SHORT_FE_CASES else "long"
    return "long" if engine.is_heavy(joint) else "short"


def rerun(service: Service, actor: Actor, id: str, model: str, *, claim: Claim) -> Standing:
    """A record's joint by another analysis, on today's knowledge. The new record supersedes it."""
    record = store.get(service, id).record
    source = Source(record.submission | {"analysis": model})
    return submit(service, actor, source, supersedes=record.id, claim=claim)


def dry_run(
    service: Service, actor: Actor, source: Source, *, claim: Claim, queued: bool
) -> DryRun | Job:
    actor.require("designer")
    if earlier := claim.earlier(service.database):
        return tracking.get(service, earlier)
    resolved = checking.prepare(source, service.catalogue().find, actor)
    if not queued and (found := dry_run_if_quick(resolved)):
        return found
    # It names no subject, so that no release waits for it.
    task, queue = Pinned.of(resolved), _queue_for(resolved.submission)
    return submission.submit(service, actor, jobs.dry_run, task, queue=queue, claim=claim)


def dry_run_if_quick(resolved: Resolved) -> DryRun | None:
    if engine.is_heavy(resolved.submission):
        return None
    with _in_turn():
        return checking.tried(resolved)


@contextmanager
def _in_turn() -> Iterator[None]:
    """Threads that compute together lose time passing the GIL around. None waits long, though."""
    has_turn = _computing.acquire(timeout=0.25)
    try:
        yield
    finally:
        if has_turn:
            _computing.release()


def standing(service: Service, id: str) -> Standing:
    # The job first: it ends in the transaction that stores its record.
    try:
        job = tracking.get(service, id)
    except NotFoundError:
        job = None
    if job and job.kind == jobs.verification.name and job.state != "done":
        return Standing(Verification.model_validate(job, from_attributes=True))
    try:
        stored = store.get(service, id)
    except NotFoundError:
        raise NotFoundError(f"There is no verification {shown(id)}.") from None
    return Standing.done(stored.id, stored.body)


def analyse(
    service: Service,
    actor: Actor,
    source: Source,
    model: ModelName | None,
    *,
    claim: Claim,
    queued: bool,
) -> Analyses | Job:
    actor.require("designer")
    if earlier := claim.earlier(service.database):
        return tracking.get(service, earlier)
    resolved = checking.resolve_document(source, service.catalogue().find)
    heavy = model in ("fe_2d", "fe_3d") if model else engine.is_heavy(resolved.submission)
    if not (queued or heavy):
        return Analyses(analyses=analysis.analyse(resolved, model))
    used, loads = model or resolved.submission.analysis, len(resolved.submission.loads)
    is_long = used == "fe_3d" or (used == "fe_2d" and loads > _MOST_SHORT_FE_LOADS)
    task = jobs.AnalysisTask(joint=Pinned.of(resolved), model=model)
    queue = "long" if is_long else "short"
    return submission.submit(service, actor, jobs.analysis, task, queue=queue, claim=claim)


def predict(
    service: Service, actor: Actor, source: Source, *, claim: Claim, queued: bool
) -> Predicted | Job:
    """At once, unless it has many load cases or turns out to need FE."""
    from bondline.rules import prediction  # It needs scipy, which is slow to load.

    actor.require("designer")
    if earlier := claim.earlier(service.database):
        return tracking.get(service, earlier)
    resolved = checking.resolve_document(source, service.catalogue().find)
    if not queued and len(resolved.submission.loads) <= _MOST_PREDICTED_AT_ONCE:
        with suppress(prediction.NeedsFeError):
            return prediction.predict(resolved, with_fe=False)
    has_laminate = any(card.ply for card in resolved.substrates)
    is_long = has_laminate or len(resolved.submission.loads) > _MOST_SHORT_FE_CASES // 2
    task, queue = jobs.PredictionTask(joint=Pinned.of(resolved)), "long" if is_long else "short"
    return submission.submit(service, actor, jobs.prediction, task, queue=queue, claim=claim)
