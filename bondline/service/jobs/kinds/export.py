"""Writing a joint's finite-element model or its solution."""

from bondline.models.base import Model
from bondline.rules.resolve import Resolved
from bondline.service import exports
from bondline.service.actors import Actor
from bondline.service.context import Service
from bondline.service.export_options import Exported, ExportOptions
from bondline.service.idempotency import Claim
from bondline.service.jobs.kind import Run, kind
from bondline.service.jobs.pinning import Pinned
from bondline.service.jobs.shapes import Job, Queue
from bondline.service.jobs.submission import submit


class ExportTask(Model):
    joint: Pinned
    options: ExportOptions


@kind("export")
def export(run: Run, task: ExportTask) -> Exported:
    return exports.export(task.joint.resolved(), task.options, run.progress)


def submit_export(
    service: Service, actor: Actor, resolved: Resolved, options: ExportOptions, claim: Claim | None
) -> Job:
    exports.chosen_load(resolved.submission, options.load)  # Refused now, and not on a worker.
    queue: Queue = "long" if exports.model_of(resolved.submission, options) == "fe_3d" else "short"
    task = ExportTask(joint=Pinned.of(resolved), options=options)
    return submit(service, actor, export, task, queue=queue, claim=claim)
