"""Uploading joint documents and joint lists, and what a batch of them finds."""

from fastapi import APIRouter, Response

from bondline.models.faults import InputError, parse
from bondline.service.api.bodies import BODY_LIMIT
from bondline.service.api.uploads import LARGEST_FORM
from bondline.service.batches import submitting
from bondline.service.batches.jobs import preview_lists
from bondline.service.batches.schemas import Status, worst_first
from bondline.service.batches.template import MEDIA_TYPES, TemplateFormat, template
from bondline.service.coupons.jobs import answer
from bondline.service.errors import EXPECTED
from bondline.service.files.documents import read_document
from bondline.service.files.kinds import is_joint_list
from bondline.service.files.table_options import TableOptions
from bondline.service.files.text import as_utf8
from bondline.service.reports.batch_files import FORMATS, Output
from bondline.service.web import corrections
from bondline.service.web.forms import Form
from bondline.service.web.pages.check import claim_of, submit_joint
from bondline.service.web.rendering import download, redirect
from bondline.service.web.visits import Designer, Posted, Visitor

router = APIRouter()

JOINTS_ON_A_PAGE = 100
_FORM = "check_upload.html"


@router.get("/check/upload")
def upload_page(visit: Designer) -> Response:
    return visit.page(_FORM, previews=())


@router.post("/check/upload", openapi_extra={BODY_LIMIT: LARGEST_FORM})
def send_files(visit: Designer, post: Posted) -> Response:
    post, files = corrections.corrected(post), post.files.get("file", [])
    try:
        if not files:
            raise InputError("Choose a joint list or a joint document.", field="file")
        options = parse(TableOptions, post.options(TableOptions))
        lists = [file for file in files if is_joint_list(*file)]
        if len(files) == 1 and not lists:
            source = read_document(as_utf8(files[0].data, options.encoding), files[0].name)
            return submit_joint(visit, source, post.fields)
        seen = corrections.digest(files, options)
        if lists and corrections.needs_preview(post, seen):
            previews = answer(visit.service, visit.actor, preview_lists, options, lists)
            return visit.page(_FORM, Form(post.fields | {"seen": seen}), previews=previews)
        claim = claim_of(visit, post.fields, seen)
        job = submitting.submit(visit.service, visit.actor, files, options, claim)
    except EXPECTED as error:
        form = Form.refused(post.fields | {"seen": ""}, error, ["file", *post.fields])
        return visit.page(_FORM, form, previews=())
    return redirect(f"/jobs/{job.id}")


@router.get("/check/template")
def empty_list(_: Visitor, format: TemplateFormat = "xlsx") -> Response:
    return download(f"joint-list.{format}", template(format), MEDIA_TYPES[format])


@router.get("/batches/{id}")
def batch_page(visit: Visitor, id: str, status: Status | None = None, page: int = 1) -> Response:
    """The worst first, so that a long list cannot bury a joint that does not pass."""
    batch, start = submitting.finished(visit.service, id), (max(page, 1) - 1) * JOINTS_ON_A_PAGE
    joints = worst_first(joint for joint in batch.joints if status in (None, joint.status))
    return visit.page(
        "batch.html",
        id=id,
        batch=batch,
        status=status,
        joints=joints[start : start + JOINTS_ON_A_PAGE],
        next_page=max(page, 1) + 1 if start + JOINTS_ON_A_PAGE < len(joints) else None,
    )


@router.get("/batches/{id}/{output}")
def batch_file(visit: Visitor, id: str, output: Output) -> Response:
    batch, wanted = submitting.finished(visit.service, id), FORMATS[output]
    return download(f"batch-{id[:8]}{wanted.suffix}", wanted.render(batch), wanted.media_type)
