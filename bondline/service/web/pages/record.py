"""One record: its page, its plots and files, its signatures, and how it differs from another."""

from typing import Literal

from fastapi import APIRouter, Response

from bondline.models.faults import parse
from bondline.service.errors import EXPECTED, NotFoundError
from bondline.service.records import store
from bondline.service.records.policy import policy_of
from bondline.service.reports import sketch
from bondline.service.reports.filing import record_report
from bondline.service.reports.outline import by_load, outline_of
from bondline.service.review import signoff, standing
from bondline.service.review.differences import diff_records
from bondline.service.review.schemas import NewSignature
from bondline.service.review.versions import relied_on, revised_rules
from bondline.service.web.forms import Form, as_yaml
from bondline.service.web.rendering import download, figure, redirect
from bondline.service.web.visits import Designer, Posted, Visit, Visitor

router = APIRouter(prefix="/records/{id}")


@router.get("")
def record_page(visit: Visitor, id: str) -> Response:
    return _record(visit, id)


@router.post("/sign")
def sign(visit: Designer, post: Posted, id: str) -> Response:
    try:
        wanted = parse(NewSignature, post.filled(*NewSignature.model_fields))
        signed = signoff.sign(visit.service, visit.user.name, id, wanted)
    except EXPECTED as error:
        return _record(visit, id, Form.refused(post.fields, error, NewSignature.model_fields))
    return redirect(f"/records/{signed.record}")


@router.get("/report.pdf")
def report(visit: Visitor, id: str) -> Response:
    return download(*record_report(visit.service, id), "application/pdf")


@router.get("/record.json")
def stored_bytes(visit: Visitor, id: str) -> Response:
    stored = store.get(visit.service, id)
    return download(f"record-{stored.id[:8]}.json", stored.body, "application/json")


@router.get("/joint.yaml")
def joint_document(visit: Visitor, id: str) -> Response:
    stored = store.get(visit.service, id)
    text = as_yaml(stored.record.submission)
    return download(f"joint-{stored.id[:8]}.yaml", text.encode(), "application/yaml")


@router.get("/plots/{position}/{name}.svg")
def plot(visit: Visitor, id: str, position: int, name: Literal["curves", "picture"]) -> Response:
    from bondline.service.reports import plots  # Matplotlib is slow to import.

    groups = dict(enumerate(by_load(store.get(visit.service, id).record.analyses)))
    if (svg := plots.stress_plot(groups.get(position, ()), name)) is None:
        raise NotFoundError("The record has no such plot.")
    return figure(svg)


@router.get("/life/{rule}.svg")
def life_diagram(visit: Visitor, id: str, rule: str) -> Response:
    from bondline.service.reports.life_plots import life_plot

    for check in store.get(visit.service, id).record.checks:
        if check.rule == rule and check.life:
            return figure(life_plot(check.life))
    raise NotFoundError("The record has no such plot.")


@router.get("/diff")
def diff_page(visit: Visitor, id: str, other: str = "") -> Response:
    both = (store.get(visit.service, each).record for each in (other, id))
    before, after = sorted(both, key=lambda record: record.created_at)
    sides = [
        {checks[0].title: checks[0] for checks in outline_of(r).rules} for r in (before, after)
    ]
    rules = [(title, *(side.get(title) for side in sides)) for title in sides[1] | sides[0]]
    return visit.page(
        "diff.html",
        before=before,
        after=after,
        diff=diff_records(before, after),
        rules=rules,
        policies=[policy_of(before), policy_of(after)],
    )


def _record(visit: Visit, id: str, form: Form | None = None) -> Response:
    stored = store.get(visit.service, id)
    record, catalogue = stored.record, visit.service.catalogue()
    relied = relied_on(record.submission, record.revisions, catalogue)
    now = (catalogue.select(used.reference, used.kind) for used in relied)
    return visit.page(
        "record.html",
        form,
        record=record,
        digest=stored.digest,
        outline=outline_of(record),
        sketch=sketch.sketch(record.submission),
        caption=sketch.CAPTION,
        signed=signoff.sign_off(visit.service, stored.id),
        history=standing.history(visit.service, stored.id).items,
        older_rules=revised_rules(record),
        outdated=[e for e in now if e.state != "draft" and not catalogue.is_current(e)],
    )
