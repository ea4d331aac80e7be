"""Checking, analysing and predicting a joint in this process."""

from bondline.models.faults import Fault, InputError, parse, refuse
from bondline.models.joint import Submission
from bondline.models.prediction import Predicted
from bondline.models.results import ModelName
from bondline.rules import analysis, engine
from bondline.rules.resolve import Find, Resolved, name_faults, resolve
from bondline.rules.weakening import weakenings
from bondline.service.actors import Actor
from bondline.service.context import Service
from bondline.service.files.documents import Source
from bondline.service.jobs.schemas import Progress
from bondline.service.ledger.acceptance import Acceptance
from bondline.service.records import store
from bondline.service.records.sealing import Sealed, seal
from bondline.service.verifications.schemas import Analyses, DryRun


def resolve_document(source: Source, find: Find) -> Resolved:
    """Validate a joint document and look up its names. Raises an InputError with every fault."""
    with source.placing_faults():
        try:
            submission = parse(Submission, source.data)
        except InputError as error:
            known = {fault.path for fault in error.faults}
            names = [fault for fault in name_faults(source.data, find) if fault.path not in known]
            raise InputError(error.faults + names) from None
        return resolve(submission, find)


def prepare(source: Source, find: Find, actor: Actor) -> Resolved:
    """Resolve a joint that is to get a record. A server refuses one that weakens its policy."""
    resolved = resolve_document(source, find)
    if not actor.local and (found := weakenings(resolved)):
        with source.placing_faults():
            refuse(
                Fault(("policy",), f"This policy cannot be weakened on a server: {weakening}.")
                for weakening in found
            )
    return resolved


def superseded_id(service: Service, resolved: Resolved, supersedes: str | None) -> str | None:
    if supersedes is None:
        return None
    part = resolved.submission.part
    return store.replaceable(service, supersedes, part.number if part else None)


def check(
    service: Service,
    actor: Actor,
    source: Source,
    *,
    supersedes: str | None = None,
    progress: Progress | None = None,
) -> Sealed:
    """Verify a joint here and now, however heavy it is, and store its record."""
    actor.require("designer")
    resolved = prepare(source, service.catalogue().find, actor)
    earlier = superseded_id(service, resolved, supersedes)
    accepted = Acceptance.now(service.database) if engine.is_heavy(resolved.submission) else None
    result = engine.verify(resolved, progress)
    sealed = seal(result, actor.name, supersedes=earlier, accepted=accepted)
    with service.database.writing() as connection:
        store.append(connection, [sealed])
    return sealed


def dry_run(
    service: Service, actor: Actor, source: Source, progress: Progress | None = None
) -> DryRun:
    """As `check`, with nothing stored. It refuses whatever a check would refuse."""
    actor.require("designer")
    return tried(prepare(source, service.catalogue().find, actor), progress)


def refuse_superseding(supersedes: str | None) -> None:
    if supersedes is not None:
        message = "A dry run stores no record, so it cannot supersede one."
        raise InputError(message, field="supersedes")


def tried(resolved: Resolved, progress: Progress | None = None) -> DryRun:
    return DryRun(**vars(engine.verify(resolved, progress)))


def analyse(
    service: Service,
    source: Source,
    model: ModelName | None = None,
    progress: Progress | None = None,
) -> Analyses:
    resolved = resolve_document(source, service.catalogue().find)
    return Analyses(analyses=analysis.analyse(resolved, model, progress))


def predict(service: Service, source: Source, progress: Progress | None = None) -> Predicted:
    from bondline.rules import prediction  # It needs scipy, which is slow to load.

    return prediction.predict(resolve_document(source, service.catalogue().find), progress)
