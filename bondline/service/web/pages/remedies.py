"""What would pass: asking it of a record, and taking an answer into the form."""

from fastapi import APIRouter, Response

from bondline.models.design import Remedies
from bondline.service.design.studies import queue_remedies
from bondline.service.errors import NotFoundError
from bondline.service.jobs import tracking
from bondline.service.web.pages.check import revision_page
from bondline.service.web.rendering import link, redirect
from bondline.service.web.visits import Designer, Posted, Visitor

router = APIRouter()


@router.post("/records/{id}/remedies")
def ask(visit: Designer, _: Posted, id: str) -> Response:
    return redirect(link("jobs", queue_remedies(visit.service, visit.actor, id).id, record=id))


@router.get("/jobs/{id}/remedies/{position}")
def take(visit: Visitor, id: str, position: int, record: str = "") -> Response:
    job = tracking.get(visit.service, id)
    found = Remedies(**job.result).remedies if (job.kind, job.state) == ("remedies", "done") else ()
    if position not in range(len(found)):
        raise NotFoundError("There is no such remedy.")
    return revision_page(visit, record, found[position].document)
