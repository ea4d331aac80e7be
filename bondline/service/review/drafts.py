"""What approving a draft would do, before anybody approves it. Nothing here is stored."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from bondline.models.knowledge import Entry, Kind, split_reference
from bondline.models.results import Result
from bondline.rules import engine
from bondline.service.actors import Actor
from bondline.service.context import Service
from bondline.service.knowledge.catalogue import Catalogue
from bondline.service.records import search
from bondline.service.review import impact
from bondline.service.review.impact import EntryChange, Recheck
from bondline.service.review.joints import heads
from bondline.service.review.release import release_statuses
from bondline.service.review.schemas import HeldPart, Impact, ImpactQuery, ReleaseQuery
from bondline.service.review.signatures import was_signed

MOST_TRIED_AT_ONCE = 20
_MOST_CASES_AT_ONCE = 100
"""Of all those joints together: any viewer can ask, and one case may take a tenth of a second."""

Solve = Callable[[list[Recheck]], Iterable[tuple[Recheck, Result]]]


def impact_of(service: Service, actor: Actor, reference: str, query: ImpactQuery) -> Impact:
    """Of a draft or of an approved change, without a job. A job tries the joints left over."""
    catalogue = service.catalogue()
    if draft := open_draft(catalogue, reference, query.kind):
        return preview(service, actor, catalogue, draft, query, _the_quick_ones)
    return impact.affected(service, reference, query)


def open_draft(catalogue: Catalogue, reference: str, kind: Kind | None) -> Entry | None:
    """If `name@revision` is a draft that can still be approved."""
    entry = catalogue.select(reference, kind)
    is_numbered = split_reference(reference)[1] is not None
    return entry if is_numbered and entry in catalogue.open_drafts() else None


def preview(
    service: Service,
    actor: Actor,
    catalogue: Catalogue,
    draft: Entry,
    query: ImpactQuery,
    solve: Solve,
) -> Impact:
    """By the very rechecks that would follow the approval."""
    change = EntryChange.of(catalogue.after_approving(draft), draft.name, draft.kind)
    joints, rechecks = impact.plan(service, actor, change, query)
    for recheck, result in solve(rechecks):
        impact.note_outcome(recheck.joint, result)
    for joint in joints:
        joint.reapprovable = False
    today = EntryChange.of(catalogue, draft.name, draft.kind)
    held = list(held_parts(service, catalogue, draft))
    return today.impact(impact.in_order(joints)).model_copy(
        update={"draft": draft.reference, "held": held}
    )


def held_parts(service: Service, catalogue: Catalogue, draft: Entry) -> Iterator[HeldPart]:
    """Those that are released on the revision which the draft would replace."""
    if (current := EntryChange.of(catalogue, draft.name, draft.kind).current) is None:
        return
    uses = search.uses(current.kind, current.name, current.revision)
    users = defaultdict(set)
    with service.database.reading() as connection:
        for head in heads(connection, uses, was_signed("approved")):
            if head.part_number and head.part_revision and not head.superseded_by:
                users[head.part_number, head.part_revision].add(head.id)
    queries = [ReleaseQuery(part=part, revision=revision) for part, revision in sorted(users)]
    for status in release_statuses(service, queries):
        ids = users[status.part, status.revision]
        joints = [joint.name for joint in status.joints if joint.record in ids]
        if status.released and joints:
            yield HeldPart(part=status.part, revision=status.revision, joints=joints)


def _the_quick_ones(rechecks: list[Recheck]) -> Iterator[tuple[Recheck, Result]]:
    """The most highly utilised first, as their verdicts are the likeliest to change."""
    joints, cases = MOST_TRIED_AT_ONCE, _MOST_CASES_AT_ONCE
    for each in sorted(rechecks, key=lambda each: -(each.joint.utilisation or 0)):
        submission = each.resolved.submission
        count = engine.case_count(submission)
        if joints and count <= cases and not engine.is_heavy(submission):
            joints, cases = joints - 1, cases - count
            yield each, engine.verify(each.resolved)
