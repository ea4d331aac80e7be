"""Coupon tests. Each POST is a form with the `file` and the options as fields."""

from typing import Annotated
from urllib.parse import quote

from fastapi import APIRouter, Query, Response

from bondline.coupons.results import Evaluation, Peaks
from bondline.service.api.access import Designer, TheService, Viewer
from bondline.service.api.routes.jobs import accepted
from bondline.service.api.routes.verifications import IdempotencyKey
from bondline.service.api.uploads import FormBody, form_body
from bondline.service.coupons import importing, jobs, life, matching, reading, store
from bondline.service.coupons.calibration import calibrate
from bondline.service.coupons.requests import (
    CalibrateRequest,
    EvaluateRequest,
    ImportRequest,
    LifeRequest,
    MatchRequest,
    PeakRequest,
)
from bondline.service.coupons.responses import (
    Calibration,
    FittedLife,
    Imported,
    SeriesSummary,
    StoredSeries,
)
from bondline.service.jobs.schemas import Job
from bondline.service.jobs.submission import submit
from bondline.service.storage.idempotency import Claim
from bondline.service.storage.paging import Page

router = APIRouter(prefix="/v1", tags=["coupons"])

_TABLE = "The laboratory's table: CSV, TSV or xlsx."


class FileResponse(Response):
    media_type = "application/octet-stream"


@router.post("/coupons/evaluate", openapi_extra=form_body(EvaluateRequest, _TABLE, exports=True))
def evaluate_series(actor: Designer, service: TheService, form: FormBody) -> Evaluation:
    """Strengths and statistics of a series. Nothing is stored."""
    return jobs.answer(service, actor, reading.evaluate, form.parse(EvaluateRequest), form.series)


@router.post("/coupons/peak", openapi_extra=form_body(PeakRequest, "A raw export. May repeat."))
def find_peaks(actor: Designer, service: TheService, form: FormBody) -> Peaks:
    """The peak force in each of a test machine's exports."""
    return jobs.answer(service, actor, jobs.find_peaks, form.parse(PeakRequest), form.files)


@router.post("/coupons/calibrate", openapi_extra=form_body(CalibrateRequest, _TABLE, exports=True))
def calibrate_adhesive(actor: Designer, service: TheService, form: FormBody) -> Calibration:
    """An adhesive's constants. With `draft`, it stores the series and drafts a revision."""
    return jobs.answer(service, actor, calibrate, form.parse(CalibrateRequest), form.series)


@router.post("/coupons/fatigue", openapi_extra=form_body(LifeRequest, _TABLE))
def fit_fatigue(actor: Designer, service: TheService, form: FormBody) -> FittedLife:
    """Load against cycles. With `draft`, it stores the series and drafts a revision."""
    return jobs.answer(service, actor, life.fit_fatigue, form.parse(LifeRequest), [form.file])


@router.post("/coupons/creep", openapi_extra=form_body(LifeRequest, _TABLE))
def fit_creep(actor: Designer, service: TheService, form: FormBody) -> FittedLife:
    """Load against time to rupture. With `draft`, it stores the series and drafts a revision."""
    return jobs.answer(service, actor, life.fit_creep, form.parse(LifeRequest), [form.file])


@router.post(
    "/coupons/match",
    status_code=202,
    response_model=Job,
    openapi_extra=form_body(MatchRequest, "A joint document, or a table of stresses along a bond."),
)
def match_specimen(
    actor: Designer, service: TheService, form: FormBody, key: IdempotencyKey = None
) -> Response:
    """Queue the search for the specimen that fits a part. The job's `result` is the ranking."""
    request = form.parse(MatchRequest)
    task = jobs.answer(service, actor, matching.read_part, request, [form.file])
    claim = Claim.of(actor, key, form.file.data, "match", request.plain())
    return accepted(submit(service, actor, jobs.match_part, task, claim=claim))


@router.post(
    "/series", status_code=201, openapi_extra=form_body(ImportRequest, _TABLE, exports=True)
)
def import_series(
    actor: Designer, service: TheService, form: FormBody, response: Response
) -> Imported:
    """Store a series and draft the adhesive's revision. Sending it again adds nothing."""
    request = form.parse(ImportRequest)
    imported = jobs.answer(service, actor, importing.import_series, request, form.series)
    response.headers["Location"] = f"/v1/series/{imported.series.id}"
    return imported


@router.get("/series")
def list_series(
    _: Viewer,
    service: TheService,
    adhesive: str | None = None,
    cursor: str | None = None,
    limit: Annotated[int, Query(ge=1, le=1000)] = 100,
    life: bool = False,
) -> Page[SeriesSummary]:
    """The stored test series, newest first. Those of fatigue and creep only with `life`."""
    return store.search(service, adhesive, cursor, limit, life=life)


@router.get("/series/{id}")
def get_series(_: Viewer, service: TheService, id: str) -> StoredSeries:
    """A series with every specimen. Six characters of the id suffice."""
    return store.get(service, id)


@router.get("/series/{id}/files/{position}", response_class=FileResponse, status_code=200)
def get_series_file(_: Viewer, service: TheService, id: str, position: int) -> Response:
    """An original file, byte for byte. The table is 0, and its exports follow."""
    file = store.original(service, id, position)
    name = quote(file.name.rpartition("/")[2], safe="")
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{name}"}
    return FileResponse(file.data, headers=headers)
