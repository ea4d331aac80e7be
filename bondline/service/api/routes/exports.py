"""Finite-element models and results for other programs."""

from typing import Annotated

from fastapi import APIRouter, Query
from fastapi.responses import PlainTextResponse

from bondline.service import exports
from bondline.service.api.access import Designer, TheService
from bondline.service.api.bodies import JOINT_BODY, RawBody
from bondline.service.export_options import ExportOptions
from bondline.service.files.documents import read_document

router = APIRouter(prefix="/v1", tags=["analyses"])
_FILE_NAMES = {"calculix": "joint.inp", "vtu": "joint.vtu"}


@router.post("/exports", response_class=PlainTextResponse, openapi_extra=JOINT_BODY)
def export_model(
    actor: Designer, service: TheService, body: RawBody, options: Annotated[ExportOptions, Query()]
) -> PlainTextResponse:
    """A joint's finite-element model as a CalculiX deck, or its solution as a VTU file."""
    text = exports.export(service, actor, read_document(body), options)
    attachment = f'attachment; filename="{_FILE_NAMES[options.format]}"'
    return PlainTextResponse(text, headers={"Content-Disposition": attachment})
