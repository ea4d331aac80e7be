"""Verifying, analysing or predicting a joint on a worker. A record gets its job's id."""

from bondline.models.base import Model
from bondline.models.prediction import Predicted
from bondline.models.results import ModelName, Verdict
from bondline.rules import engine
from bondline.rules.analysis import analyse
from bondline.service.context import Service
from bondline.service.jobs.kind import Run, kind
from bondline.service.records import store
from bondline.service.records.sealing import seal
from bondline.service.verifications.checking import tried
from bondline.service.verifications.pinning import Pinned
from bondline.service.verifications.schemas import Analyses, DryRun


class VerificationTask(Model):
    joint: Pinned
    supersedes: str | None = None


class Verified(Model):
    record: str
    verdict: Verdict


@kind("verification")
def verification(run: Run[Service], task: VerificationTask) -> Verified:
    result = engine.verify(task.joint.resolved(), run.progress)
    sealed = seal(
        result, run.actor.name, id=run.id, supersedes=task.supersedes, accepted=run.accepted
    )
    run.at_end(lambda connection: store.append(connection, [sealed]))
    return Verified(record=sealed.id, verdict=result.verdict)


@kind("dry_run")
def dry_run(run: Run[Service], joint: Pinned) -> DryRun:
    return tried(joint.resolved(), run.progress)


class AnalysisTask(Model):
    joint: Pinned
    model: ModelName | None = None


@kind("analysis")
def analysis(run: Run[Service], task: AnalysisTask) -> Analyses:
    return Analyses(analyses=analyse(task.joint.resolved(), task.model, run.progress))


class PredictionTask(Model):
    joint: Pinned


@kind("prediction")
def prediction(run: Run[Service], task: PredictionTask) -> Predicted:
    from bondline.rules.prediction import predict  # It needs scipy, which is slow to load.

    return predict(task.joint.resolved(), run.progress)
