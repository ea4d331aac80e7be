"""The calculation report."""

from fastapi import APIRouter, Response

from bondline.service.api.access import TheService, Viewer
from bondline.service.reports.filing import record_report

router = APIRouter(prefix="/v1", tags=["records"])


class PdfResponse(Response):
    media_type = "application/pdf"


@router.get("/records/{id}/report", response_class=PdfResponse, status_code=200)
def get_report(_: Viewer, service: TheService, id: str) -> Response:
    """The record as a calculation report in PDF/A, with the signatures that it has now."""
    name, pdf = record_report(service, id)
    return PdfResponse(pdf, headers={"Content-Disposition": f'attachment; filename="{name}"'})
