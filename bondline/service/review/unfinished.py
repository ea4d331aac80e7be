"""Joints that were submitted and have no record. They may well fail, so they hold up a release."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache

from sqlalchemy import Connection, select

from bondline.service.jobs.schemas import OPEN
from bondline.service.ledger.acceptance import Acceptance
from bondline.service.records.refusals import Refusal
from bondline.service.records.spelling import (
    has_same_groups,
    may_be_one_part,
    part_key,
    revision_key,
)
from bondline.service.review.joints import UNNAMED, Head, acceptance_of
from bondline.service.review.schemas import Obstacle, ReleaseQuery
from bondline.service.review.signatures import require_intact
from bondline.service.storage.tables.jobs import jobs
from bondline.service.storage.tables.ledger import entries

Places = dict[str, list[Acceptance]]
"""For each joint's name in lower case, when its records were accepted."""

_JOBS = (
    select(*(column for column in jobs.c if column.name not in ("task", "result")))
    .where(jobs.c.state.in_((*OPEN, "error")), jobs.c.parent_id.is_(None))
    .order_by(jobs.c.created_at)
)


def unfinished_jobs(
    connection: Connection, query: ReleaseQuery, of_part: Sequence[Head]
) -> Iterator[Obstacle]:
    """A job that broke off counts until its joint has a later record. A cancelled one does not."""
    recorded = _places_by_spelling(query, of_part, lambda each: is_revision(each, query))
    for job in connection.execute(_JOBS).all():
        joints = [
            (number, name or UNNAMED, Acceptance(job.ledger_size, job.created_at, row))
            for row, (number, revision, name) in enumerate(json.loads(job.subjects or "[]"))
            if number and may_be_one_part(number, query.part) and is_revision(revision, query)
        ]
        missing = [
            name for number, name, at in joints if not _has_record(recorded(number), name, at)
        ]
        if job.state in OPEN and job.subjects is None:
            message = f"The {job.kind} {job.id} is not read yet, and may hold joints of this part."
            yield Obstacle(code="pending", message=message)
        elif job.state in OPEN and joints:
            names = [name for _, name, _ in joints]
            yield Obstacle(
                code="pending",
                message=f"The {job.kind} {job.id} of {_listed(names)} has not finished.",
            )
        elif missing:
            message = (
                f"The {job.kind} {job.id} ended in an error, and left {_listed(missing)} "
                "without a record. Submit that again."
            )
            yield Obstacle(code="unfinished", message=message)


def unread_lists(connection: Connection, recorded: Sequence[Head]) -> Iterator[str]:
    """Warnings of the jobs that broke off before their parts were known, since the last record."""
    if recorded:
        since = jobs.c.ledger_size > max(head.position for head in recorded)
        lost = _JOBS.where(jobs.c.state == "error", jobs.c.subjects.is_(None), since)
        for job in connection.execute(lost).all():
            yield (
                f"The {job.kind} {job.id} ended in an error before it was read. "
                "If it had joints of this part, submit them again."
            )


def refused_rows(
    connection: Connection, query: ReleaseQuery, of_part: Sequence[Head]
) -> Iterator[Obstacle]:
    of_revision = _places_by_spelling(query, of_part, lambda each: is_revision(each, query))
    of_any, found = _places_by_spelling(query, of_part, bool), {}
    filed = select(entries).filter_by(kind="refusal", subject=part_key(query.part))
    for row in connection.execute(filed.order_by(entries.c.position)).all():
        require_intact(f"entry {row.position}", row.leaf, row.content)
        refusal = Refusal.model_validate_json(row.content)
        # Where the revision is what could not be read, it may be any that has this joint.
        concerns = may_be_one_part(refusal.part, query.part) and (
            is_revision(refusal.revision, query)
            if refusal.revision
            else (refusal.name or "").casefold() in of_revision(refusal.part)
        )
        recorded = of_revision if refusal.revision else of_any
        if concerns and not _is_made_up_for(refusal, recorded(refusal.part)):
            found[refusal.name] = refusal.message
    for name, why in found.items():
        joint = f"The joint {name!r}" if name else "A joint without a name"
        yield Obstacle(
            code="unfinished",
            message=f"{joint} could not be checked. Correct it, and check it again. {why}",
        )


def is_revision(revision: str | None, query: ReleaseQuery) -> bool:
    """In any spelling."""
    return revision is not None and revision_key(revision) == revision_key(query.revision)


def _places_by_spelling(
    query: ReleaseQuery, of_part: Sequence[Head], counts: Callable[[str | None], bool]
) -> Callable[[str], Places]:
    """For what was sent under a number. A record that may be of another part makes up for none."""

    @cache
    def places(sent_as: str) -> Places:
        return _places(
            head
            for head in of_part
            if counts(head.part_revision)
            and any(has_same_groups(head.part_number, each) for each in (query.part, sent_as))
        )

    return places


def _places(heads: Iterable[Head]) -> Places:
    """A record that renames a joint, by superseding its newest record, answers for both names."""
    found: Places = {}
    newest: dict[str, str] = {}
    names: dict[str, str] = {}
    for head in heads:
        own, old = head.name.casefold(), names.get(head.supersedes, "")
        for name in {own, old if old and newest[old] == head.supersedes else own}:
            found.setdefault(name, []).append(acceptance_of(head))
        names[head.id], newest[own] = own, head.id
    return found


def _has_record(recorded: Places, name: str, accepted: Acceptance) -> bool:
    """A batch may have stored some of its unnamed joints, which say nothing of the others."""
    return any(
        each.order == accepted.order
        or (_is_later(each, accepted) if name == UNNAMED else each.order > accepted.order)
        for each in recorded.get(name.casefold(), ())
    )


def _is_made_up_for(refusal: Refusal, recorded: Places) -> bool:
    """By a later record of its name. A name that no joint has may be the very mistake: then it is
    enough that its file was checked again."""
    name, accepted = (refusal.name or "").casefold(), refusal.accepted
    if name in recorded:
        return any(_is_later(each, accepted) for each in recorded[name])
    if not name and any(_is_later(each, accepted) for each in recorded.get(UNNAMED.casefold(), ())):
        return True
    later = (each for places in recorded.values() for each in places if _is_later(each, accepted))
    return any(_is_same_file(each, accepted) for each in later)


def _is_later(one: Acceptance, other: Acceptance) -> bool:
    """And not just further down in the same batch."""
    return (one.after, one.at) > (other.after, other.at)


def _is_same_file(one: Acceptance, other: Acceptance) -> bool:
    """By its name, and by its own folder if both tell it. Those above differ between checkouts."""
    paths = (reversed((each.file or "").split("/")[-2:]) for each in (one, other))
    return all(first == second for first, second in zip(*paths, strict=False))


def _listed(names: Sequence[str]) -> str:
    first, *others = dict.fromkeys(names)
    return f"{first!r}" + (f" and {len(others)} more" if others else "")
