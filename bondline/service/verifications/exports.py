"""A joint's finite-element model as a CalculiX deck, and its solution for ParaView."""

import math
from dataclasses import replace

from bondline.mechanics.geometry import Loading
from bondline.models.base import Model
from bondline.models.faults import InputError
from bondline.models.joint import LoadCase, Submission
from bondline.rules.case import Study
from bondline.rules.fe_runs import Progress
from bondline.rules.resolve import Resolved
from bondline.service.actors import Actor
from bondline.service.context import Service
from bondline.service.jobs.kind import Run, kind
from bondline.service.jobs.schemas import Job, Queue
from bondline.service.jobs.submission import submit
from bondline.service.storage.idempotency import Claim
from bondline.service.verifications.export_options import Exported, ExportModel, ExportOptions
from bondline.service.verifications.pinning import Pinned


def exported(resolved: Resolved, options: ExportOptions, progress: Progress | None) -> Exported:
    """The model that `analyse` solves: one load case, at the nominal dimensions."""
    from bondline.mechanics import fe

    submission = resolved.submission
    case = Study(resolved).case(chosen_load(submission, options.load), {})
    geometry, model = case.joint.geometry, model_of(submission, options)

    def severity(loading: Loading) -> float:
        result = fe.solve(geometry, loading, model, progress=progress)
        return math.hypot(result.peak_shear, result.peak_peel)

    loading = max(case.loadings, key=severity) if len(case.loadings) > 1 else case.loading
    if options.temperature is not None:
        change = options.temperature - case.stress_free_temperature
        loading = replace(loading, temperature_change=change)
    if options.format == "vtu":
        text = fe.export_vtu(geometry, loading, model, progress=progress)
    else:
        title = f"{submission.name}: {case.load.name}"
        text = fe.export_calculix(geometry, loading, model, title=title)
    return Exported(format=options.format, text=text)


def model_of(submission: Submission, options: ExportOptions) -> ExportModel:
    return options.model or ("fe_3d" if submission.analysis == "fe_3d" else "fe_2d")


def chosen_load(submission: Submission, name: str | None) -> LoadCase:
    loads = submission.loads
    matching = [load for load in loads if name in (None, load.name)]
    if len(matching) != 1:
        names = ", ".join(load.name for load in loads)
        lack = "An export holds one load case" if name is None else f"No load is named {name!r}"
        raise InputError(f"{lack}. Choose one of: {names}.", field="load")
    return matching[0]


class ExportTask(Model):
    joint: Pinned
    options: ExportOptions


@kind("export")
def export(run: Run[Service], task: ExportTask) -> Exported:
    return exported(task.joint.resolved(), task.options, run.progress)


def submit_export(
    service: Service, actor: Actor, resolved: Resolved, options: ExportOptions, claim: Claim | None
) -> Job:
    chosen_load(resolved.submission, options.load)  # Refused now, and not on a worker.
    queue: Queue = "long" if model_of(resolved.submission, options) == "fe_3d" else "short"
    task = ExportTask(joint=Pinned.of(resolved), options=options)
    return submit(service, actor, export, task, queue=queue, claim=claim)
