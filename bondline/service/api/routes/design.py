"""What would pass: sizing, remedies and sweeps. All are queued, and none stores a record."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Response

from bondline.models.targets import VARY_HELP, Bore, Target
from bondline.service.api.access import Designer, TheService, Viewer
from bondline.service.api.bodies import JOINT_BODY, RawBody
from bondline.service.api.routes.jobs import accepted
from bondline.service.api.routes.records import CsvResponse, attachment
from bondline.service.api.routes.verifications import IdempotencyKey
from bondline.service.design import results, studies, tables
from bondline.service.design.jobs import remedies, sizing, sweep
from bondline.service.files.documents import read_document
from bondline.service.jobs.schemas import Job
from bondline.service.storage.idempotency import Claim

router = APIRouter(prefix="/v1", tags=["design"])

_PLOT_TYPES = {"png": "image/png", "svg": "image/svg+xml", "pdf": "application/pdf"}
_PLOT: dict[str, Any] = {"content": {media_type: {} for media_type in _PLOT_TYPES.values()}}


@router.post("/sizings", status_code=202, response_model=Job, openapi_extra=JOINT_BODY)
def submit_sizing(
    actor: Designer,
    service: TheService,
    body: RawBody,
    target: Annotated[Target, Query(alias="for", description="What to find.")],
    bore: Annotated[Bore | None, Query(description="For a sleeve. Default: conical.")] = None,
    key: IdempotencyKey = None,
) -> Response:
    """Find the dimension, load, adhesive or profile that a joint needs, as the job's `result`."""
    task = studies.sizing_task(service, actor, read_document(body), target, bore)
    claim = Claim.of(actor, key, body, "sizing", target, bore)
    return accepted(studies.queue(service, actor, sizing, task, claim))


@router.get("/sizings/{id}/profile.csv", response_class=CsvResponse, status_code=200)
def get_profile(_: Viewer, service: TheService, id: str) -> Response:
    """The profile that this job found, in mm and MPa."""
    content = tables.profile_csv(results.profile_of(service, id))
    return attachment(content, "profile.csv", "text/csv")


@router.post("/remedies", status_code=202, response_model=Job, openapi_extra=JOINT_BODY)
def submit_remedies(
    actor: Designer, service: TheService, body: RawBody, key: IdempotencyKey = None
) -> Response:
    """Find checked changes that make a joint pass, as the job's `result`."""
    task = studies.remedies_task(service, actor, read_document(body))
    claim = Claim.of(actor, key, body, "remedies")
    return accepted(studies.queue(service, actor, remedies, task, claim))


@router.post("/records/{id}/remedies", status_code=202, response_model=Job)
def submit_record_remedies(
    actor: Designer, service: TheService, id: str, key: IdempotencyKey = None
) -> Response:
    """Find checked changes that make a record's joint pass, on today's knowledge."""
    claim = Claim.of(actor, key, b"", "remedies", id)
    return accepted(studies.queue_remedies(service, actor, id, claim))


@router.post("/sweeps", status_code=202, response_model=Job, openapi_extra=JOINT_BODY)
def submit_sweep(
    actor: Designer,
    service: TheService,
    body: RawBody,
    vary: Annotated[list[str], Query(description=VARY_HELP, examples=[["overlap=10:40:4"]])],
    key: IdempotencyKey = None,
) -> Response:
    """Check a joint over a grid of one or two parameters. The job's `result` has the points."""
    task = studies.sweep_task(service, actor, read_document(body), vary)
    claim = Claim.of(actor, key, body, "sweep", vary)
    return accepted(studies.queue(service, actor, sweep, task, claim))


@router.get("/sweeps/{id}/points.csv", response_class=CsvResponse, status_code=200)
def get_sweep_points(_: Viewer, service: TheService, id: str) -> Response:
    """Every point of this job's sweep, for a spreadsheet."""
    return attachment(tables.sweep_csv(results.sweep_of(service, id)), "points.csv", "text/csv")


@router.get("/sweeps/{id}/plot", response_class=Response, status_code=200, responses={200: _PLOT})
def get_sweep_plot(
    _: Viewer, service: TheService, id: str, format: Literal["png", "svg", "pdf"] = "png"
) -> Response:
    """The plot of this job's sweep."""
    from bondline.service.reports.sweep_plot import sweep_plot  # Matplotlib is slow to load.

    content = sweep_plot(results.sweep_of(service, id), format)
    return attachment(content, f"sweep.{format}", _PLOT_TYPES[format])
