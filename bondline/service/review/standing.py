"""Lists of records, each with where it stands: the search, the review queue and a history."""

from sqlalchemy import Connection, select

from bondline.service.context import Service
from bondline.service.records import search, store
from bondline.service.records.schemas import RecordFilter, RecordQuery, RecordSummary
from bondline.service.review.designs import Designs, weakenings_of
from bondline.service.review.joints import acceptance_of, heads
from bondline.service.review.schemas import Reviewed
from bondline.service.review.signatures import objected_to, signatures_of, standing_of, was_signed
from bondline.service.storage.paging import Page
from bondline.service.storage.tables.records import records


def reviewed(service: Service, query: RecordQuery) -> Page[Reviewed]:
    page = search.search(service, query)
    return Page[Reviewed](items=_with_standing(service, page.items), next=page.next)


def review_queue(service: Service, query: RecordQuery) -> Page[Reviewed]:
    """The records that nobody has approved or rejected, and that none supersedes."""
    query = query.model_copy(update={"superseded": False})
    page = search.search(service, query, [~was_signed("approved", "rejected")])
    waiting = [each for each in _with_standing(service, page.items) if not each.superseded_by]
    return Page[Reviewed](items=waiting, next=page.next)


def history(service: Service, record_id: str) -> Page[Reviewed]:
    """A record with all that it supersedes and all that supersede it, newest first."""
    with service.database.reading() as connection:
        ids = {first := store.full_id(connection, record_id)}
        for wanted, given in ("supersedes", "id"), ("id", "supersedes"):
            query = select(records.c[wanted])
            id: str | None = first
            while (id := connection.scalar(query.where(records.c[given] == id))) and id not in ids:
                ids.add(id)
    found = search.every(service, RecordFilter(), [records.c.id.in_(ids)])
    return Page[Reviewed](items=_with_standing(service, list(found)))


def _with_standing(service: Service, summaries: list[RecordSummary]) -> list[Reviewed]:
    """As each record's own page has it, without reading every record."""
    ids = [each.id for each in summaries]
    with service.database.reading() as connection:
        signatures = signatures_of(connection, ids)
        items = {
            each.id: Reviewed(**vars(each), standing=standing_of(signatures[each.id]))
            for each in summaries
        }
        _inherit(connection, items)
        for item in items.values():
            may_be_weakened = item.standing == "approved" and item.policy_overridden
            if may_be_weakened and weakenings_of(store.get_within(connection, item.id).record):
                item.standing = "concession"
    return list(items.values())


def _inherit(connection: Connection, items: dict[str, Reviewed]) -> None:
    """What was decided on another record of the same design."""
    objected = objected_to(connection)
    listed = heads(connection, records.c.id.in_(items))
    heirs = [head for head in listed if objected or acceptance_of(head).recheck]
    joints = [(head.part_number, head.name) for head in heirs]
    for head, designs in zip(heirs, Designs.of_each(connection, joints), strict=True):
        item = items[head.id]
        item.superseded_by = designs.successor(head)
        is_near = not objected.keys().isdisjoint(designs.relatives(connection, head.id))
        if is_near and (objection := designs.objection(connection, head.id)):
            item.standing = objection.meaning
            item.inherited_from = objection.record.id if objection.record.id != head.id else None
