"""Queued work of every kind."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from bondline.service.api.access import TheService, Viewer
from bondline.service.jobs import tracking
from bondline.service.jobs.schemas import Job, JobQuery, JobSummary
from bondline.service.storage.paging import Page

router = APIRouter(prefix="/v1/jobs", tags=["jobs"])

Wait = Annotated[float, Query(ge=0, le=60, description="Seconds to wait for it to end.")]


def accepted(job: Job) -> Response:
    """The answer of a route that has queued work."""
    headers = {"Location": f"{router.prefix}/{job.id}"}
    return Response(job.model_dump_json(), 202, headers, "application/json")


@router.get("")
def list_jobs(
    _: Viewer, service: TheService, query: Annotated[JobQuery, Query()]
) -> Page[JobSummary]:
    """The jobs, newest first."""
    return tracking.search(service, query)


@router.get("/{id}")
async def get_job(_: Viewer, service: TheService, id: str, wait: Wait = 0) -> Job:
    """A job's state and progress, and in the end its result or its error."""
    return await tracking.awaited(service, id, wait)


@router.post("/{id}/cancel")
def cancel_job(actor: Viewer, service: TheService, id: str) -> Job:
    """Cancel a job that has not ended. Someone else's needs the role admin."""
    return tracking.cancel(service, actor, id)
