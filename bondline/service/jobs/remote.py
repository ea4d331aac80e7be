"""Waiting for a job on a server."""

from typing import TypeVar

from pydantic import TypeAdapter

from bondline.service.client import Client, Progress
from bondline.service.jobs.shapes import Job
from bondline.service.problems import Problem, ProblemError

_Result = TypeVar("_Result")


def result_of(
    server: Client, job: Job, answer: type[_Result], progress: Progress | None = None
) -> _Result:
    """Waits however long it takes. The job's error is raised here."""
    while not job.ended:
        if progress:
            progress(job.progress, job.stage or job.state)
        job = server.get(Job, server.path("jobs", job.id), params={"wait": 2})
    if job.state != "done":
        raise ProblemError(job.error or Problem.of_status(410, f"The job {job.id} was cancelled."))
    return TypeAdapter(answer).validate_python(job.result, extra="ignore")
