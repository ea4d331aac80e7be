"""Many joints at once: joint lists and joint documents."""

import hashlib
from typing import Annotated

from fastapi import APIRouter, Query, Response

from bondline.models.faults import InputError
from bondline.service.api.access import Designer, TheService, Viewer
from bondline.service.api.routes.jobs import accepted
from bondline.service.api.routes.records import attachment
from bondline.service.api.routes.verifications import IdempotencyKey
from bondline.service.api.uploads import FormBody, form_body
from bondline.service.batches import submitting
from bondline.service.batches.schemas import Batch
from bondline.service.batches.template import MEDIA_TYPES, TemplateFormat, template
from bondline.service.files.table_options import TableOptions
from bondline.service.jobs.schemas import Job
from bondline.service.reports.batch_files import FORMATS, Output
from bondline.service.storage.idempotency import Claim

router = APIRouter(prefix="/v1/batches", tags=["batches"])

_FILES = "A joint list in CSV, TSV, xlsx, xls or ods, or a joint document. May repeat."


@router.post("", status_code=202, response_model=Job, openapi_extra=form_body(TableOptions, _FILES))
def submit_batch(
    actor: Designer, service: TheService, form: FormBody, key: IdempotencyKey = None
) -> Response:
    """Queue the check of every joint. The job's `result` is the batch: gate on its `status`."""
    if form.exports:
        raise InputError("Send every file of a batch as `file`.", field="exports")
    options = form.parse(TableOptions)
    sent = [(file.name, hashlib.sha256(file.data).hexdigest()) for file in form.files]
    claim = Claim.of(actor, key, b"", "batch", sent, options.plain())
    return accepted(submitting.submit(service, actor, form.files, options, claim))


@router.get(
    "/template",
    response_class=Response,
    responses={200: {"content": {media_type: {} for media_type in MEDIA_TYPES.values()}}},
)
def get_template(
    _: Viewer, file_format: Annotated[TemplateFormat, Query(alias="format")] = "xlsx"
) -> Response:
    """A joint list to fill in."""
    return attachment(template(file_format), f"joint-list.{file_format}", MEDIA_TYPES[file_format])


@router.get("/{id}")
def get_batch(_: Viewer, service: TheService, id: str) -> Batch:
    """The `result` of a batch's job. 409 until that is done."""
    return submitting.finished(service, id)


@router.get(
    "/{id}/{output}",
    response_class=Response,
    responses={200: {"content": {each.media_type: {} for each in FORMATS.values()}}},
)
def get_batch_output(_: Viewer, service: TheService, id: str, output: Output) -> Response:
    """A finished batch as JUnit XML, as a workbook of results, or as a report in PDF."""
    batch, wanted = submitting.finished(service, id), FORMATS[output]
    return attachment(wanted.render(batch), f"batch-{id[:8]}{wanted.suffix}", wanted.media_type)
