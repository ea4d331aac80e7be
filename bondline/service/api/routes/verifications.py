"""Submitting joints, for a verdict, their stresses or their failure load."""

import re
from typing import Annotated

from fastapi import APIRouter, Header, Query, Response
from fastapi.concurrency import run_in_threadpool

from bondline.models.prediction import Predicted
from bondline.models.results import ModelName
from bondline.service.api.access import Designer, TheService, Viewer
from bondline.service.api.bodies import JOINT_BODY, RawBody
from bondline.service.api.routes.jobs import Wait, accepted
from bondline.service.files.documents import read_document
from bondline.service.jobs import tracking
from bondline.service.jobs.schemas import OPEN, Job
from bondline.service.storage.idempotency import Claim
from bondline.service.verifications import checking, submitting
from bondline.service.verifications.schemas import Analyses, DryRun, Verification

router = APIRouter(prefix="/v1", tags=["verifications"])

IdempotencyKey = Annotated[
    str | None,
    Header(
        alias="Idempotency-Key",
        pattern=r"^[ -~]{1,255}$",
        description="Sending the same request with the same key again gives the first outcome.",
    ),
]
Prefer = Annotated[
    str, Header(alias="Prefer", description="`respond-async` queues even quick work.")
]


@router.post(
    "/verifications",
    status_code=201,
    response_model=Verification,
    responses={
        200: {"model": DryRun, "description": "A dry run's result."},
        202: {
            "model": Verification | Job,
            "description": "Queued. Follow `Location`. A dry run answers with its job.",
        },
    },
    openapi_extra=JOINT_BODY,
)
def submit_verification(
    actor: Designer,
    service: TheService,
    body: RawBody,
    supersedes: Annotated[str | None, Query(description="The record that this replaces.")] = None,
    dry_run: Annotated[bool, Query(description="Give the result, and store no record.")] = False,
    key: IdempotencyKey = None,
    prefer: Prefer = "",
) -> Response:
    """Verify a joint. A joint that fails also answers 201: read `record.verdict`."""
    if dry_run:
        checking.refuse_superseding(supersedes)
        claim = Claim.of(actor, key, body, "dry run")
        outcome = submitting.dry_run(
            service, actor, read_document(body), claim=claim, queued=_wants_async(prefer)
        )
        if isinstance(outcome, Job):
            return accepted(outcome)
        return Response(outcome.model_dump_json(), media_type="application/json")
    standing = submitting.submit(
        service,
        actor,
        read_document(body),
        supersedes=supersedes,
        claim=Claim.of(actor, key, body, "verification", supersedes),
        queued=_wants_async(prefer),
    )
    # Queued work may be done before we answer. Whoever asked for 202 still gets it.
    response = _answer(standing, 201 if standing.record and not _wants_async(prefer) else 202)
    response.headers["Location"] = f"/v1/verifications/{standing.verification.id}"
    return response


@router.get("/verifications/{id}", response_model=Verification)
async def get_verification(_: Viewer, service: TheService, id: str, wait: Wait = 0) -> Response:
    """A verification's state, and in the end its record or its error."""
    standing = await run_in_threadpool(submitting.standing, service, id)
    if wait and standing.verification.state in OPEN:
        await tracking.awaited(service, id, wait)
        standing = await run_in_threadpool(submitting.standing, service, id)
    return _answer(standing, 200)


@router.post(
    "/analyses",
    response_model=None,
    responses={
        200: {"model": Analyses},
        202: {"model": Job, "description": "Queued. The job's result will be the analyses."},
    },
    openapi_extra=JOINT_BODY,
)
def submit_analysis(
    actor: Designer,
    service: TheService,
    body: RawBody,
    model: Annotated[ModelName | None, Query(description="Default: that of a check.")] = None,
    key: IdempotencyKey = None,
    prefer: Prefer = "",
) -> Analyses | Response:
    """A joint's stresses, with no verdict and no record."""
    claim = Claim.of(actor, key, body, "analysis", model)
    outcome = submitting.analyse(
        service, actor, read_document(body), model, claim=claim, queued=_wants_async(prefer)
    )
    return accepted(outcome) if isinstance(outcome, Job) else outcome


@router.post(
    "/predictions",
    response_model=None,
    responses={
        200: {"model": Predicted},
        202: {"model": Job, "description": "Queued. The job's result will be the predictions."},
    },
    openapi_extra=JOINT_BODY,
)
def submit_prediction(
    actor: Designer,
    service: TheService,
    body: RawBody,
    key: IdempotencyKey = None,
    prefer: Prefer = "",
) -> Predicted | Response:
    """The load at which a joint is expected to break, with no safety factor and no record."""
    claim = Claim.of(actor, key, body, "prediction")
    outcome = submitting.predict(
        service, actor, read_document(body), claim=claim, queued=_wants_async(prefer)
    )
    return accepted(outcome) if isinstance(outcome, Job) else outcome


def _wants_async(prefer: str) -> bool:
    return "respond-async" in re.split(r"[\s,;]+", prefer.lower())


def _answer(standing: submitting.Standing, status: int) -> Response:
    """The record goes out as it was stored, without being parsed and written again."""
    rest = standing.verification.model_dump_json(exclude={"record"}).encode()
    body = b'%s,"record":%s}' % (rest.removesuffix(b"}"), standing.record or b"null")
    return Response(body, status, media_type="application/json")
