"""Sign-off, history, differences, release status and the impact of changed knowledge."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from bondline.service.api.access import Designer, Quality, TheService, Viewer
from bondline.service.api.routes.jobs import accepted
from bondline.service.jobs.schemas import Job
from bondline.service.records import store
from bondline.service.records.schemas import RecordQuery
from bondline.service.review import drafts, impact, release, signoff, standing
from bondline.service.review.differences import RecordDiff, diff_records
from bondline.service.review.jobs import submit_impact, submit_rechecks, submit_replay
from bondline.service.review.schemas import (
    Approvals,
    Impact,
    ImpactQuery,
    NewApprovals,
    NewSignature,
    RecheckQuery,
    Rechecks,
    ReleaseQuery,
    ReleaseStatus,
    Reviewed,
    SignOff,
)
from bondline.service.storage.paging import Page

router = APIRouter(prefix="/v1", tags=["review"])
_AS_1_0_0_ASKS = {"part", "revision", "concessions", "accept_revised"}


@router.get("/records/{id}/signatures")
def get_signatures(_: Viewer, service: TheService, id: str) -> SignOff:
    """Who signed a record, and where it stands."""
    return signoff.sign_off(service, id)


@router.post("/records/{id}/signatures", status_code=201)
def sign_record(actor: Designer, service: TheService, id: str, wanted: NewSignature) -> SignOff:
    """Sign a record, with your password. Anything but `reviewed` needs the role quality."""
    return signoff.sign(service, actor.name, id, wanted)


@router.get("/records/{id}/history")
def get_history(_: Viewer, service: TheService, id: str) -> Page[Reviewed]:
    """The record with those that it supersedes and those that supersede it, newest first."""
    return standing.history(service, id)


@router.get("/records/{id}/diff/{other}")
def get_diff(_: Viewer, service: TheService, id: str, other: str) -> RecordDiff:
    """What changed from this record to the other, in inputs, data and results."""
    return diff_records(store.get(service, id).record, store.get(service, other).record)


@router.post("/records/{id}/replay", status_code=202, response_model=Job)
def replay_record(actor: Designer, service: TheService, id: str) -> Response:
    """Compute a record again from its own content. The job's result lists the differences."""
    return accepted(submit_replay(service, actor, id))


@router.get("/review-queue")
def get_review_queue(
    _: Viewer, service: TheService, query: Annotated[RecordQuery, Query()]
) -> Page[Reviewed]:
    """The records that nobody has approved or rejected, and that none supersedes."""
    return standing.review_queue(service, query)


@router.get("/release-status")
def get_release_status(
    _: Viewer, service: TheService, query: Annotated[ReleaseQuery, Query()], request: Request
) -> ReleaseStatus:
    """Whether every joint is approved, on knowledge that still stands. Gate on `released`."""
    status = release.release_status(service, query)
    # The command of 1.0.0 refuses a code that it does not know. It asks in just this way.
    is_httpx = request.headers.get("User-Agent", "").startswith("python-httpx/")
    if is_httpx and request.query_params.keys() - {"joint"} == _AS_1_0_0_ASKS:
        for obstacle in (each for joint in status.joints for each in joint.obstacles):
            if obstacle.code == "rule_revised":
                obstacle.code = "knowledge_revised"
    return status


@router.get("/knowledge/{reference}/impact")
def get_impact(
    actor: Viewer, service: TheService, reference: str, query: Annotated[ImpactQuery, Query()]
) -> Impact:
    """The released joints that used a revision which no longer stands, and their rechecks.

    For a draft's `name@revision`: the parts that approving it would hold, and the new verdicts of
    the most highly utilised joints in closed form.
    """
    return drafts.impact_of(service, actor, reference, query)


@router.post("/knowledge/{reference}/impact", status_code=202, response_model=Job)
def recheck_impact(
    actor: Designer, service: TheService, reference: str, query: ImpactQuery | None = None
) -> Response:
    """Recheck those joints as new records. The job's result has the shape that GET answers.

    For a draft, every joint is tried and nothing is stored.
    """
    return accepted(submit_impact(service, actor, reference, query or ImpactQuery()))


@router.get("/rechecks")
def get_rechecks(
    _: Viewer, service: TheService, query: Annotated[RecheckQuery, Query()]
) -> Rechecks:
    """The released joints that earlier rules judged, and their rechecks so far."""
    return impact.outdated(service, query)


@router.post("/rechecks", status_code=202, response_model=Job)
def recheck_records(
    actor: Designer, service: TheService, query: RecheckQuery | None = None
) -> Response:
    """Recheck those joints as new records. The job's result has the shape that GET answers."""
    return accepted(submit_rechecks(service, actor, query or RecheckQuery()))


@router.post("/approvals")
def approve_records(actor: Quality, service: TheService, wanted: NewApprovals) -> Approvals:
    """Approve many records with one password. Look at `refused`: it is not an HTTP error."""
    return signoff.approve_all(service, actor.name, wanted)
