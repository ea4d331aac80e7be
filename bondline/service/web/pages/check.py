"""A new check, from the form or from a document, and the revision or rerun of a record."""

import json
import re
from collections.abc import Mapping
from typing import Any

from fastapi import APIRouter, Response

from bondline.models.faults import InputError
from bondline.models.joint import Submission
from bondline.service.design import studies
from bondline.service.design.jobs import adhesives, remedies
from bondline.service.errors import EXPECTED
from bondline.service.files.documents import Source, read_document
from bondline.service.records import store
from bondline.service.reports import sketch
from bondline.service.review import signoff
from bondline.service.storage.idempotency import Claim
from bondline.service.verifications import submitting
from bondline.service.web import examples, joint_form, sessions
from bondline.service.web.forms import Form, as_yaml
from bondline.service.web.joint_form import Layout, Values
from bondline.service.web.pickers import Pickers
from bondline.service.web.rendering import fragment, link, redirect
from bondline.service.web.trial import Trial
from bondline.service.web.visits import Designer, Posted, Visit, Visitor

router = APIRouter()

_CARRIED = ("revises", "supersedes")


@router.get("/check")
def new_check(visit: Visitor, type: str = "single_lap", example: str = "") -> Response:
    if example:
        return revision_page(visit, "", examples.example(example).document)
    return _form(visit, Form(joint_form.blank(type)), examples=examples.examples())


@router.get("/records/{id}/revise")
def revise(visit: Visitor, id: str) -> Response:
    return revision_page(visit, id, store.get(visit.service, id).record.submission)


@router.post("/records/{id}/rerun")
def rerun(visit: Designer, post: Posted, id: str) -> Response:
    model = post.fields.get("analysis", "")
    claim = claim_of(visit, post.fields, "rerun", id, model)
    return _leading_to(submitting.rerun(visit.service, visit.actor, id, model, claim=claim))


@router.post("/check")
def send_form(visit: Designer, post: Posted) -> Response:
    values = post.fields
    action, _, argument = values.pop("action", "check").partition(":")
    if action == "type":
        return _form(visit, Form(values | {"joint.type": argument}), focus=f"type-{argument}")
    if action == "try":
        return _form(visit, Form(values))
    if action == "add_load":
        focus = f"loads.{joint_form.load_count(values)}.name"
        return _form(visit, Form(values | {focus: ""}), focus=focus)
    if action == "remove_load" and re.fullmatch(r"[0-9]{1,3}", argument):
        return _form(visit, Form(joint_form.without_load(values, int(argument))), focus="add-load")
    try:
        if action in ("adhesives", "remedies"):
            return _study(visit, action, values)
        document = joint_form.document_of(values)
        if action == "text":
            return _editor(visit, Form(_carried(values) | {"document": as_yaml(document)}))
        return submit_joint(visit, Source(document), values)
    except EXPECTED as error:
        return _form(visit, Form.refused(values, error, [*Layout.of(values).titles, "supersedes"]))


@router.post("/check/trial")
def try_input(visit: Designer, post: Posted) -> Response:
    return visit.page("check/following.html", Form(post.fields), **_following(visit, post.fields))


@router.post("/check/sketch")
def follow_input(_: Visitor, post: Posted) -> Response:
    return fragment(sketch.sketch(joint_form.document_of(post.fields, lenient=True)))


@router.get("/check/document")
def editor_page(visit: Visitor) -> Response:
    return _editor(visit, Form())


@router.post("/check/document")
def send_document(visit: Designer, post: Posted) -> Response:
    try:
        source = read_document(post.fields.get("document", "").encode())
        if post.fields.get("action") != "form":
            return submit_joint(visit, source, post.fields)
        if (values := joint_form.values_of(source.parse(Submission).plain())) is None:
            raise InputError("The form cannot hold all of this document. Go on with it here.")
        return _form(visit, Form(values | _carried(post.fields)))
    except EXPECTED as error:
        return _editor(visit, Form.refused(post.fields, error, ["supersedes"]))


def revision_page(
    visit: Visit, id: str, document: Mapping[str, Any], changed: Values | None = None
) -> Response:
    """The form for a joint that is to follow a record, or the editor if the form cannot hold it."""
    carried = {}
    if id:
        signed = signoff.sign_off(visit.service, id)
        carried["revises"] = signed.record
        carried["supersedes"] = "" if signed.superseded_by else signed.record
    if (values := joint_form.values_of(document)) is not None:
        return _form(visit, Form({**values, **carried, **(changed or {})}))
    text = json.dumps(document, indent=2, ensure_ascii=False)
    return _editor(visit, Form(carried | {"document": text}))


def submit_joint(visit: Visit, source: Source, values: Values) -> Response:
    supersedes = values.get("supersedes") or None
    claim = claim_of(visit, values, supersedes, source.data)
    return _leading_to(
        submitting.submit(visit.service, visit.actor, source, supersedes=supersedes, claim=claim)
    )


def _leading_to(found: submitting.Standing) -> Response:
    return redirect(f"/{'records' if found.record else 'jobs'}/{found.verification.id}")


def _study(visit: Visit, action: str, values: Values) -> Response:
    service, actor = visit.service, visit.actor
    is_ranking = action == "adhesives"
    document = joint_form.for_ranking(values) if is_ranking else joint_form.document_of(values)
    task = studies.remedies_task(service, actor, Source(document))
    job = studies.queue(service, actor, adhesives if is_ranking else remedies, task)
    # Not `revises`: with the box cleared, this is another joint, and must not replace that one.
    return redirect(link("jobs", job.id, record=values.get("supersedes")))


def claim_of(visit: Visit, values: Values, *content: object) -> Claim:
    """The same page with the same content, sent twice, is worked on once."""
    key = sessions.digest(ascii((values.get("nonce"), content)))
    return Claim.of(visit.actor, key if values.get("nonce") else None, b"")


def _carried(values: Values) -> dict[str, str]:
    return {key: values.get(key, "") for key in _CARRIED}


def _editor(visit: Visit, form: Form) -> Response:
    visit.actor.require("designer")
    return visit.page("check_document.html", form)


def _form(
    visit: Visit, form: Form, focus: str = "", examples: Mapping[str, object] | None = None
) -> Response:
    visit.actor.require("designer")
    following = _following(visit, form.values)
    return visit.page(
        "check.html",
        form,
        **following,
        set_aside=joint_form.set_aside(following["layout"], form.values),
        icons={name: sketch.icon(name) for name in joint_form.JOINT_MODELS},
        sketch=sketch.sketch(joint_form.document_of(form.values, lenient=True)),
        caption=sketch.CAPTION,
        examples=examples,
        focus=focus,
    )


def _following(visit: Visit, values: Values) -> dict[str, Any]:
    """The parts of the form that change with what is typed."""
    layout = Layout.of(values)
    return {
        "layout": layout,
        "trial": Trial.of(visit, layout, values),
        "pickers": Pickers.of(visit.service.catalogue(), visit.actor, values),
        "inline": joint_form.INLINE,
    }
