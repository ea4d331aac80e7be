"""The knowledge base. A `reference` is a name, or `name@revision`."""

from typing import Annotated

from fastapi import APIRouter, Query

from bondline.models.knowledge import CARD_TYPES, Kind, State
from bondline.service.api.access import Designer, Quality, TheService, Viewer
from bondline.service.api.bodies import RawBody, document_body
from bondline.service.files.documents import read_document
from bondline.service.knowledge import changes
from bondline.service.knowledge.cards import MOST_CARDS
from bondline.service.knowledge.catalogue import Revision
from bondline.service.knowledge.changes import Decision
from bondline.service.storage.paging import Page

router = APIRouter(prefix="/v1/knowledge", tags=["knowledge"])

KindQuery = Annotated[Kind | None, Query(description="Needed only if two kinds share the name.")]
_CARD = {
    "type": "object",
    "description": "Its other keys: see the schemas Adhesive, Substrate, Standard and Policy.",
    "required": ["kind", "name"],
    "properties": {
        "kind": {"enum": list(CARD_TYPES)},
        "name": {"type": "string"},
        "revision": {"type": "integer", "minimum": 1},
    },
}
_CARDS = document_body(
    {"anyOf": [_CARD, {"type": "array", "items": _CARD, "minItems": 1, "maxItems": MOST_CARDS}]},
    {"kind": "policy", "name": "house", "extends": "general", "substrate_factor": 2},
)


@router.get("")
def list_knowledge(
    _: Viewer,
    service: TheService,
    kind: Kind | None = None,
    state: State | None = None,
    name: str | None = None,
    families: bool = False,
) -> Page[Revision]:
    """Every revision that matches, on one page. Families only by `kind` or `families`."""
    found = service.catalogue().listed(kind, state, name)
    return Page[Revision](
        items=[each for each in found if families or kind or each.kind != "family"]
    )


@router.post("", status_code=201, openapi_extra=_CARDS)
def draft_knowledge(
    actor: Designer, service: TheService, body: RawBody, reason: str = ""
) -> Page[Revision]:
    """Draft new entries or revisions, all or none. An unchanged card gives its revision."""
    return Page[Revision](items=changes.add(service, actor, read_document(body), reason))


@router.get("/{reference}")
def get_knowledge(
    _: Viewer, service: TheService, reference: str, kind: KindQuery = None
) -> Revision:
    """`name@revision`, or for a bare name the revision in use, or else the newest."""
    catalogue = service.catalogue()
    return catalogue.described(catalogue.select(reference, kind))


@router.post("/{reference}/approve")
def approve_knowledge(
    actor: Quality,
    service: TheService,
    reference: str,
    decision: Decision | None = None,
    kind: KindQuery = None,
) -> Revision:
    """Approve a draft that someone else wrote."""
    return changes.approve(service, actor, reference, decision.reason if decision else "", kind)


@router.post("/{reference}/withdraw")
def withdraw_knowledge(
    actor: Designer, service: TheService, reference: str, decision: Decision, kind: KindQuery = None
) -> Revision:
    """Withdraw a revision, with a reason. Anything but your own draft needs the role quality."""
    return changes.withdraw(service, actor, reference, decision.reason, kind)
