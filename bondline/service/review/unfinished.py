"""Joints that were submitted and have no record. They may well fail, so they hold up a release."""

import json
from collections.abc import Iterable, Iterator, Sequence

from sqlalchemy import Connection, select

from bondline.service.jobs.schemas import OPEN
from bondline.service.ledger.acceptance import Acceptance
from bondline.service.records.refusals import Refusal
from bondline.service.records.spelling import may_be_one_part, part_key, revision_key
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
    recorded = _places(head for head in of_part if is_revision(head.part_revision, query))
    for job in connection.execute(_JOBS).all():
        joints = [
            (name or UNNAMED, Acceptance(job.ledger_size, job.created_at, row))
            for row, (number, revision, name) in enumerate(json.loads(job.subjects or "[]"))
            if number and may_be_one_part(number, query.part) and is_revision(revision, query)
        ]
        missing = [name for name, accepted in joints if not _has_record(recorded, name, accepted)]
        if job.state in OPEN and job.subjects is None:
            message = f"The {job.kind} {job.id} is not read yet, and may hold joints of this part."
            yield Obstacle(code="pending", message=message)
        elif job.state in OPEN and joints:
            names = [name for name, _ in joints]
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
    of_revision = _places(head for head in of_part if is_revision(head.part_revision, query))
    of_any, found = _places(head for head in of_part if head.part_revision), {}
    filed = select(entries).filter_by(kind="refusal", subject=part_key(query.part))
    for row in connection.execute(filed.order_by(entries.c.position)).all():
        require_intact(f"entry {row.position}", row.leaf, row.content)
        refusal = Refusal.model_validate_json(row.content)
        # Where the revision is what could not be read, it may be any that has this joint.
        concerns = may_be_one_part(refusal.part, query.part) and (
            is_revision(refusal.revision, query)
            if refusal.revision
            else (refusal.name or "").casefold() in of_revision
        )
        if concerns and not _is_made_up_for(refusal, of_revision if refusal.revision else of_any):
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


def _places(heads: Iterable[Head]) -> Places:
    """A record that renames a joint also answers for its old name."""
    found: Places = {}
    names: dict[str, str] = {}
    for head in heads:
        names[head.id] = own = head.name.casefold()
        for name in {own, names.get(head.supersedes, own)}:
            found.setdefault(name, []).append(acceptance_of(head))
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
