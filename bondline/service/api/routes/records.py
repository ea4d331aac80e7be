"""Searching and reading records, and their calculation reports."""

from itertools import chain
from typing import Annotated

from fastapi import APIRouter, Query, Response
from fastapi.responses import StreamingResponse

from bondline.models.results import Record
from bondline.service.api.access import TheService, Viewer
from bondline.service.records import search, store
from bondline.service.records.schemas import RecordFilter, RecordQuery, RecordSummary
from bondline.service.reports.filing import record_report
from bondline.service.storage.paging import Page

router = APIRouter(prefix="/v1", tags=["records"])


class CsvResponse(StreamingResponse):
    media_type = "text/csv"


class PdfResponse(Response):
    media_type = "application/pdf"


def attachment(content: bytes, name: str, media_type: str) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(content, media_type=media_type, headers=headers)


@router.get("/records")
@router.get("/verifications", name="list_finished_verifications", tags=["verifications"])
def list_records(
    _: Viewer, service: TheService, query: Annotated[RecordQuery, Query()]
) -> Page[RecordSummary]:
    """Search the records, newest first."""
    return search.search(service, query)


@router.get("/records.csv", response_class=CsvResponse, status_code=200)
def export_records(
    _: Viewer, service: TheService, wanted: Annotated[RecordFilter, Query()]
) -> Response:
    """Every match, for a spreadsheet."""
    chunks = search.as_csv(service, wanted)
    first = next(chunks)  # An error here can still get a problem document.
    headers = {"Content-Disposition": 'attachment; filename="records.csv"'}
    return CsvResponse(chain([first], chunks), headers=headers)


@router.get("/records/{id}", response_model=Record)
def get_record(_: Viewer, service: TheService, id: str) -> Response:
    """The bytes that were stored. `ETag` is their SHA-256. Eight characters of the id suffice."""
    stored = store.get(service, id)
    return Response(
        stored.body, media_type="application/json", headers={"ETag": f'"{stored.digest}"'}
    )


@router.get("/records/{id}/report", response_class=PdfResponse, status_code=200)
def get_report(_: Viewer, service: TheService, id: str) -> Response:
    """The record as a calculation report in PDF/A, with the signatures that it has now."""
    name, pdf = record_report(service, id)
    return attachment(pdf, name, PdfResponse.media_type)
