"""Computing a joint's stresses, with no verdict and no record."""

from bondline.models.base import Model
from bondline.models.results import ModelName
from bondline.rules.analysis import analyse
from bondline.rules.resolve import Resolved
from bondline.service.actors import Actor
from bondline.service.answers import Analyses
from bondline.service.context import Service
from bondline.service.idempotency import Claim
from bondline.service.jobs.kind import Run, kind
from bondline.service.jobs.pinning import Pinned
from bondline.service.jobs.shapes import Job
from bondline.service.jobs.submission import submit

_MOST_SHORT_FE_LOADS = 16


class AnalysisTask(Model):
    joint: Pinned
    model: ModelName | None = None


@kind("analysis")
def analysis(run: Run, task: AnalysisTask) -> Analyses:
    return Analyses(analyses=analyse(task.joint.resolved(), task.model, run.progress))


def submit_analysis(
    service: Service,
    actor: Actor,
    resolved: Resolved,
    model: ModelName | None = None,
    *,
    claim: Claim | None = None,
) -> Job:
    used, loads = model or resolved.submission.analysis, len(resolved.submission.loads)
    is_long = used == "fe_3d" or (used == "fe_2d" and loads > _MOST_SHORT_FE_LOADS)
    task = AnalysisTask(joint=Pinned.of(resolved), model=model)
    return submit(service, actor, analysis, task, queue="long" if is_long else "short", claim=claim)
