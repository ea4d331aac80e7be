"""Coupon test series: evaluating one, importing it, and reading a stored one."""

from base64 import b64encode
from typing import Any

from fastapi import APIRouter, Response

from bondline.coupons.life_curves import LifeCurves
from bondline.coupons.results import Evaluation
from bondline.models.faults import InputError, parse
from bondline.service.api.bodies import BODY_LIMIT
from bondline.service.api.uploads import LARGEST_FORM
from bondline.service.coupons import jobs, store
from bondline.service.coupons.importing import import_series
from bondline.service.coupons.life import fit_creep, fit_fatigue
from bondline.service.coupons.reading import evaluate
from bondline.service.coupons.requests import EvaluateRequest, ImportRequest, LifeRequest
from bondline.service.errors import EXPECTED
from bondline.service.files.table_options import TableOptions
from bondline.service.files.table_preview import Preview
from bondline.service.reports.life_tables import curves_grid
from bondline.service.reports.tables import card_values
from bondline.service.web import corrections
from bondline.service.web.forms import Form
from bondline.service.web.rendering import download, redirect
from bondline.service.web.visits import Designer, Posted, Visit, Visitor

router = APIRouter(prefix="/series")


@router.get("")
def series_list(visit: Visitor, cursor: str | None = None) -> Response:
    return visit.page("series_list.html", page=store.search(visit.service, None, cursor))


@router.get("/new")
def upload_page(visit: Visitor) -> Response:
    return _upload(visit, Form())


@router.post("/new", openapi_extra={BODY_LIMIT: LARGEST_FORM})
def send_series(visit: Designer, post: Posted) -> Response:
    post, preview = corrections.corrected(post), None
    fields = post.fields | {"seen": ""}
    try:
        if (table := post.file("file")) is None:
            raise InputError("Choose the laboratory’s table.", field="file")
        files = [table, *post.files.get("exports", [])]
        options = parse(TableOptions, post.options(TableOptions))
        preview = jobs.answer(visit.service, visit.actor, jobs.preview, options, [table])
        request = parse(EvaluateRequest, post.options(EvaluateRequest))
        seen = corrections.digest(files, request)
        if post.fields.get("action") != "import" or corrections.needs_preview(post, seen):
            found = jobs.answer(visit.service, visit.actor, evaluate, request, files)
            preview = preview.model_copy(update={"reading": found.reading})
            return _upload(visit, Form(fields | {"seen": seen}), preview, found)
        fields["seen"] = seen
        wanted = parse(ImportRequest, post.options(ImportRequest))
        imported = jobs.answer(visit.service, visit.actor, import_series, wanted, files)
    except EXPECTED as error:
        return _upload(visit, Form.refused(fields, error, ["file", *fields]), preview)
    return redirect(f"/series/{imported.series.id}")


@router.get("/life")
def life_page(visit: Visitor) -> Response:
    return _upload_life(visit, Form())


@router.post("/life", openapi_extra={BODY_LIMIT: LARGEST_FORM})
def send_life_tests(visit: Designer, post: Posted) -> Response:
    fields = post.fields | {"seen": ""}
    try:
        if (table := post.file("file")) is None:
            raise InputError("Choose the laboratory’s table.", field="file")
        job = fit_creep if fields.get("kind") == "creep" else fit_fatigue
        options = post.options(LifeRequest)
        seen = corrections.digest([table], parse(TableOptions, post.options(TableOptions)))
        is_import = fields.get("action") == "import" and not corrections.needs_preview(post, seen)
        fields["seen"] = seen if is_import else ""
        request = parse(LifeRequest, options | {"draft": is_import})
        found = jobs.answer(visit.service, visit.actor, job, request, [table])
    except EXPECTED as error:
        return _upload_life(visit, Form.refused(fields, error, ["file", *fields]))
    if found.series:
        return redirect(f"/series/{found.series}")
    return _upload_life(visit, Form(fields | {"seen": seen}), found)


@router.get("/{id}")
def series_page(visit: Visitor, id: str) -> Response:
    series = store.get(visit.service, id)
    revisions = [
        entry
        for entry in visit.service.catalogue().history("adhesive", series.adhesive)
        if entry.card.get(series.property, {}).get("series") == series.id
    ]
    return visit.page(
        "series.html",
        series=series,
        values=card_values({series.property: series.value}),
        revisions=revisions,
        evaluation=series.evaluation,
        **{"plot": _plot(series.evaluation)} | _curves(series.life),
    )


@router.get("/{id}/files/{position}")
def original_file(visit: Visitor, id: str, position: int) -> Response:
    file = store.original(visit.service, id, position)
    return download(file.name.rpartition("/")[2], file.data, "application/octet-stream")


def _plot(evaluation: Evaluation | None) -> str | None:
    """In the page itself, since a series that is only evaluated has no address."""
    if evaluation is None:
        return None
    from bondline.service.reports.plots import series_plot  # Matplotlib is slow to import.

    return _embedded(series_plot(evaluation))


def _embedded(svg: bytes) -> str:
    return f"data:image/svg+xml;base64,{b64encode(svg).decode()}"


def _curves(life: LifeCurves | None) -> dict[str, Any]:
    if life is None:
        return {"life": None}
    from bondline.service.reports.life_plots import curves_plot

    return {"life": life, "grid": curves_grid(life), "plot": _embedded(curves_plot(life))}


def _upload_life(visit: Visit, form: Form, life: LifeCurves | None = None) -> Response:
    visit.actor.require("designer")
    names = {each.name for each in visit.service.catalogue().entries() if each.kind == "adhesive"}
    return visit.page("series_life.html", form, adhesives=sorted(names), **_curves(life))


def _upload(
    visit: Visit, form: Form, preview: Preview | None = None, evaluation: Evaluation | None = None
) -> Response:
    visit.actor.require("designer")
    catalogue = visit.service.catalogue()
    entries = [entry for entry in catalogue.entries() if catalogue.is_current(entry)]
    return visit.page(
        "series_new.html",
        form,
        entries=entries,
        preview=preview,
        evaluation=evaluation,
        plot=_plot(evaluation),
    )
