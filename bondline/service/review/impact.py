"""Which released joints rest on knowledge or rules that have changed, and what that does."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, false, or_, select, true

from bondline.models.faults import InputError
from bondline.models.knowledge import Entry, Kind, UsedEntry, split_reference
from bondline.models.results import Record, Result
from bondline.rules.catalogue import RULES
from bondline.rules.resolve import Resolved
from bondline.service.actors import Actor
from bondline.service.context import Service
from bondline.service.errors import ConflictError
from bondline.service.files.documents import Source
from bondline.service.jobs.schemas import OPEN
from bondline.service.knowledge.catalogue import Catalogue
from bondline.service.ledger import log
from bondline.service.ledger.acceptance import Acceptance
from bondline.service.records import search, store
from bondline.service.records.policy import policy_of
from bondline.service.records.sealing import Sealed, rules_key
from bondline.service.review.designs import document_of, unpinned
from bondline.service.review.joints import (
    Head,
    acceptance_of,
    heads,
    is_named,
    joints_of,
    of_part,
    place_of,
    successor_of,
)
from bondline.service.review.schemas import (
    APPROVED,
    AffectedJoint,
    Impact,
    ImpactQuery,
    RecheckQuery,
    Rechecks,
)
from bondline.service.review.signatures import signatures_of, standing_of, was_signed
from bondline.service.review.versions import relied_on, revised_rules
from bondline.service.storage.database import lock
from bondline.service.storage.tables.jobs import jobs
from bondline.service.storage.tables.records import records
from bondline.service.verifications import checking
from bondline.service.verifications.jobs import verification

_AT_ONCE = 250


@dataclass(frozen=True)
class EntryChange:
    """An entry, and those of its revisions that no longer stand."""

    catalogue: Catalogue
    kind: Kind
    name: str
    current: Entry | None
    fallen: frozenset[int]

    @classmethod
    def of(cls, catalogue: Catalogue, reference: str, kind: Kind | None) -> "EntryChange":
        entry = catalogue.select(reference, kind)
        history = catalogue.history(entry.kind, entry.name)
        current = next(filter(catalogue.is_current, history), None)
        one = split_reference(reference)[1] is not None and entry != current
        fallen = [other.revision for other in ([entry] if one else history) if other != current]
        return cls(catalogue, entry.kind, entry.name, current, frozenset(fallen))

    @property
    def candidates(self) -> ColumnElement[bool]:
        return or_(false(), *(search.uses(self.kind, self.name, each) for each in self.fallen))

    def stale(self, record: Record) -> str:
        """What it rests on that has changed. Empty for nothing."""
        used = sorted(
            self._relied_on(record.submission, record.revisions), key=lambda each: each.revision
        )
        return next((each.reference for each in used if each.revision in self.fallen), "")

    def is_fresh(self, record: Record) -> bool:
        return all(
            map(self.catalogue.is_current, self._relied_on(record.submission, record.revisions))
        )

    def updated(self, record: Record, actor: Actor) -> Resolved:
        document = Source(unpinned(record, self._used(record.revisions)))
        resolved = checking.prepare(document, self.catalogue.find, actor)
        for used in self._relied_on(document.data, resolved.knowledge):
            if not self.catalogue.is_current(used):
                raise InputError(
                    f"It uses another entry that refers to {used.reference}. Revise that first."
                )
        return resolved

    def impact(self, joints: list[AffectedJoint]) -> Impact:
        current = self.current.reference if self.current else None
        drafts = [
            draft.reference
            for draft in self.catalogue.open_drafts()
            if (draft.kind, draft.name) == (self.kind, self.name)
        ]
        return Impact(kind=self.kind, name=self.name, current=current, drafts=drafts, joints=joints)

    def _relied_on(self, submission: Any, knowledge: Sequence[UsedEntry]) -> list[UsedEntry]:
        return self._used(relied_on(submission, knowledge, self.catalogue))

    def _used(self, knowledge: Sequence[UsedEntry]) -> list[UsedEntry]:
        return [used for used in knowledge if (used.kind, used.name) == (self.kind, self.name)]


@dataclass(frozen=True)
class RuleChange:
    """The rules of this version, against those that made a record."""

    catalogue: Catalogue

    @property
    def candidates(self) -> ColumnElement[bool]:
        today = rules_key((rule.id, rule.version) for rule in RULES.values())
        return search.search_column("rules_key").is_distinct_from(today)

    def stale(self, record: Record) -> str:
        return ", ".join(revised_rules(record))

    def is_fresh(self, record: Record) -> bool:
        return not revised_rules(record)

    def updated(self, record: Record, actor: Actor) -> Resolved:
        """On today's knowledge too, since a new version often brings both."""
        approved = [used for used in record.revisions if used.approved_by]
        return checking.prepare(Source(unpinned(record, approved)), self.catalogue.find, actor)


Change = EntryChange | RuleChange
_Case = tuple[AffectedJoint, Head]


class Recheck(NamedTuple):
    joint: AffectedJoint
    newest: Head
    """The joint's newest record. A recheck starts from it, so as never to bury a later design."""
    resolved: Resolved

    @property
    def supersedes(self) -> str | None:
        return None if self.newest.superseded_by else str(self.newest.id)

    @property
    def accepted(self) -> Acceptance:
        return replace(acceptance_of(self.newest), recheck=True)


def affected(service: Service, reference: str, query: ImpactQuery) -> Impact:
    """The joints, with the rechecks that they have so far. Nothing is computed or stored."""
    change = EntryChange.of(service.catalogue(), reference, query.kind)
    return change.impact(in_order([joint for joint, _ in _cases(service, change, query)]))


def outdated(service: Service, query: RecheckQuery) -> Rechecks:
    """The same for the joints that earlier rules judged."""
    cases = _cases(service, RuleChange(service.catalogue()), query)
    return Rechecks(joints=in_order([joint for joint, _ in cases]))


def in_order(joints: list[AffectedJoint]) -> list[AffectedJoint]:
    """Changed verdicts first, and among them those that no longer pass."""
    return sorted(
        joints,
        key=lambda joint: (
            not joint.changed,
            joint.changed is True and joint.new_verdict == "pass",
        ),
    )


def plan(
    service: Service, actor: Actor, change: Change, query: RecheckQuery
) -> tuple[list[AffectedJoint], list[Recheck]]:
    """The joints, and the rechecks that they still need. A job carries those out."""
    cases, rechecks = _cases(service, change, query), []
    queued = _about_to_be_superseded(service)
    for joint, newest in cases:
        if joint.recheck:
            continue
        try:
            if (later := newest.superseded_by) and not is_named(newest):
                raise InputError(f"It is superseded by {later}, and has no name or part number.")
            if job := queued.get(newest.id):
                raise InputError(f"The job {job} is to supersede it. Run this again when it ends.")
            resolved = change.updated(store.get(service, newest.id).record, actor)
        except InputError as error:
            joint.note = f"It cannot be rechecked. {error.faults[0].message}"
        else:
            rechecks.append(Recheck(joint, newest, resolved))
    return [joint for joint, _ in cases], rechecks


def _about_to_be_superseded(service: Service) -> dict[str, str]:
    """Each record with its job, which would fail if a recheck took the record's place first."""
    waiting = jobs.c.state.in_(OPEN) & (jobs.c.kind == verification.name)
    with service.database.reading() as connection:
        tasks = connection.execute(select(jobs.c.id, jobs.c.task).where(waiting))
        return {old: id for id, task in tasks if (old := json.loads(task).get("supersedes"))}


def note_outcome(joint: AffectedJoint, result: Result) -> None:
    joint.new_verdict, joint.new_utilisation = result.verdict, result.governing.utilisation
    joint.new_policy, joint.changed = policy_of(result), result.verdict != joint.verdict


def note_recheck(joint: AffectedJoint, recheck: Record) -> None:
    note_outcome(joint, recheck)
    joint.recheck = recheck.id
    # A note says that the joint itself has changed, or is superseded.
    joint.reapprovable = joint.standing == "approved" and not (joint.changed or joint.note)


def store_rechecks(connection: Connection, done: Sequence[tuple[Recheck, Sealed]]) -> None:
    """Refuses if a joint got another record meanwhile, which its recheck would bury."""
    lock(connection, "supersession")
    log.hold(connection)
    for (_, checked, _), _ in done:
        same_joint = records.c.supersedes == checked.id
        if is_named(checked):
            named = records.c.name == checked.name
            same_joint |= of_part(checked.part_number, checked.part_revision) & named
        for head in heads(connection, same_joint):
            if place_of(head) > place_of(checked) and head.id != checked.superseded_by:
                raise ConflictError(
                    f"The joint {checked.name!r} got the record {head.id} meanwhile. "
                    "Nothing was stored. Run this again."
                )
    for start in range(0, len(done), _AT_ONCE):
        store.append(connection, [sealed for _, sealed in done[start : start + _AT_ONCE]])


def _cases(service: Service, change: Change, query: RecheckQuery) -> list[_Case]:
    signed = true() if query.unreleased else was_signed("approved")
    with service.database.reading() as connection:
        lines = _lines(connection, heads(connection, change.candidates, signed))
        return [case for line in lines if (case := _case(connection, line, change, query))]


def _lines(connection: Connection, users: Sequence[Head]) -> Iterator[list[Head]]:
    """For each joint that one of these records belongs to, all its records, newest first."""
    wanted = {head.id for head in users}
    parts = dict.fromkeys((head.part_number, head.part_revision) for head in users)
    for number, revision in parts:
        for joint in joints_of(heads(connection, of_part(number, revision))):
            line = sorted([joint.newest, *joint.earlier], key=place_of, reverse=True)
            if any(head.id in wanted for head in line):
                yield line


def _case(
    connection: Connection, line: list[Head], change: Change, query: RecheckQuery
) -> _Case | None:
    def record_of(head: Head) -> Record:
        return store.get_within(connection, head.id).record

    signatures = signatures_of(connection, [head.id for head in line])
    released = next((head for head in line if standing_of(signatures[head.id]) in APPROVED), None)
    if released is None and query.unreleased:
        released = next((head for head in line if change.stale(record_of(head))), None)
    if released is None or not (used := change.stale(record := record_of(released))):
        return None
    joint = AffectedJoint(
        record=released.id,
        name=released.name,
        part_number=released.part_number,
        part_revision=released.part_revision,
        standing=standing_of(signatures[released.id]),
        used=used,
        verdict=released.verdict,
        utilisation=released.utilisation,
        policy=policy_of(record),
    )
    newest = line[0]
    latest = record if newest is released else record_of(newest)
    if latest is not record and document_of(latest) != document_of(record):
        joint.note = "The joint was changed after this record. Its recheck is of the new design."
    if later := successor_of(newest, line):
        joint.note = (
            f"The record {later[:8]} of another part revision supersedes it. "
            "Its recheck is for information, and cannot be approved."
        )
    if change.is_fresh(latest):
        note_recheck(joint, latest)
    return joint, newest
