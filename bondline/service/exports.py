"""A joint's finite-element model as a CalculiX deck, and its solution for ParaView."""

import math
import threading
from dataclasses import replace

from bondline.mechanics.geometry import Loading
from bondline.models.faults import Fault, InputError
from bondline.models.joint import LoadCase, Submission
from bondline.rules.case import Case, Study
from bondline.service.actors import Actor
from bondline.service.context import Service
from bondline.service.errors import BusyError
from bondline.service.export_options import ExportOptions
from bondline.service.files.documents import Source
from bondline.service.verifications import Progress, resolve_document

_one_at_a_time = threading.Lock()
"""An export runs in the process that asks for it, and one in 3D may take 2 GB."""


def export(
    service: Service,
    actor: Actor,
    source: Source,
    options: ExportOptions,
    progress: Progress | None = None,
) -> str:
    """The model that `analyse` solves: one load case, at the nominal dimensions."""
    actor.require("designer")
    resolved = resolve_document(source, service.catalogue().find)
    case = Study(resolved).case(_chosen_load(resolved.submission, options.load), {})
    if not _one_at_a_time.acquire(timeout=5):
        raise BusyError("Another export is running. Try again in a moment.")
    try:
        return _text(case, options, progress)
    finally:
        _one_at_a_time.release()


def _chosen_load(submission: Submission, name: str | None) -> LoadCase:
    loads = submission.loads
    matching = [load for load in loads if name in (None, load.name)]
    if len(matching) != 1:
        names = ", ".join(load.name for load in loads)
        lack = "An export holds one load case" if name is None else f"No load is named {name!r}"
        raise InputError([Fault(("load",), f"{lack}. Choose one of: {names}.")])
    return matching[0]


def _text(case: Case, options: ExportOptions, progress: Progress | None) -> str:
    from bondline.mechanics import fe

    submission, geometry = case.study.submission, case.joint.geometry
    model = options.model or ("fe_3d" if submission.analysis == "fe_3d" else "fe_2d")

    def severity(loading: Loading) -> float:
        result = fe.solve(geometry, loading, model, progress=progress)
        return math.hypot(result.peak_shear, result.peak_peel)

    loading = max(case.loadings, key=severity) if len(case.loadings) > 1 else case.loading
    if options.temperature is not None:
        change = options.temperature - case.stress_free_temperature
        loading = replace(loading, temperature_change=change)
    if options.format == "vtu":
        return fe.export_vtu(geometry, loading, model, progress=progress)
    return fe.export_calculix(
        geometry, loading, model, title=f"{submission.name}: {case.load.name}"
    )
