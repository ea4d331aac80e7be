"""Finite-element models and results for other programs."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from bondline.service.api.access import Designer, TheService
from bondline.service.api.bodies import JOINT_BODY, RawBody
from bondline.service.api.routes.jobs import accepted
from bondline.service.api.routes.verifications import IdempotencyKey
from bondline.service.files.documents import read_document
from bondline.service.jobs.schemas import Job
from bondline.service.storage.idempotency import Claim
from bondline.service.verifications import exports
from bondline.service.verifications.checking import resolve_document
from bondline.service.verifications.export_options import ExportOptions

router = APIRouter(prefix="/v1", tags=["analyses"])


@router.post("/exports", status_code=202, response_model=Job, openapi_extra=JOINT_BODY)
def submit_export(
    actor: Designer,
    service: TheService,
    body: RawBody,
    options: Annotated[ExportOptions, Query()],
    key: IdempotencyKey = None,
) -> Response:
    """A joint's model as a CalculiX deck, or its solution as VTU, in the job's `result.text`."""
    resolved = resolve_document(read_document(body), service.catalogue().find)
    claim = Claim.of(actor, key, body, "export", options.model_dump_json())
    return accepted(exports.submit_export(service, actor, resolved, options, claim))
