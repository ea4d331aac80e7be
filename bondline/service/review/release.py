"""Whether every joint of a part revision is approved, on knowledge and rules that still stand."""

from collections.abc import Iterator, Sequence

from sqlalchemy import Connection

from bondline.models.knowledge import UsedEntry, split_reference
from bondline.models.results import Record
from bondline.service import clock
from bondline.service.context import Service
from bondline.service.knowledge.catalogue import Catalogue
from bondline.service.ledger.leaves import digest_of
from bondline.service.ledger.log import DamagedLedgerError
from bondline.service.records import store
from bondline.service.records.policy import policy_used
from bondline.service.records.spelling import has_same_groups
from bondline.service.review.designs import Designs, weakenings_of
from bondline.service.review.joints import (
    UNNAMED,
    Head,
    Joint,
    acceptance_of,
    is_named,
    joints_of,
    place_of,
)
from bondline.service.review.schemas import (
    JointRelease,
    Obstacle,
    ReleaseQuery,
    ReleaseStatus,
    SignOff,
)
from bondline.service.review.signatures import (
    decision_of,
    require_intact,
)
from bondline.service.review.signoff import sign_off_within
from bondline.service.review.unfinished import (
    is_revision,
    refused_rows,
    unfinished_jobs,
    unread_lists,
)
from bondline.service.review.versions import relied_on, revised_rules

_PARTS_AT_ONCE = 25


def release_status(service: Service, query: ReleaseQuery) -> ReleaseStatus:
    return next(release_statuses(service, [query]))


def release_statuses(service: Service, queries: Sequence[ReleaseQuery]) -> Iterator[ReleaseStatus]:
    """Several parts share one reading of the knowledge and of the part numbers in use."""
    step = 1 if service.database.embedded else _PARTS_AT_ONCE  # On SQLite, writers wait meanwhile.
    for start in range(0, len(queries), step):
        some = queries[start : start + step]
        with service.database.snapshot() as connection:
            catalogue = Catalogue.read(connection)
            designs = Designs.of_each(connection, [(query.part, UNNAMED) for query in some])
            gates = zip(some, designs, strict=True)
            found = [_Gate(connection, query, catalogue, own).status() for query, own in gates]
        yield from found


class _Gate:
    def __init__(
        self, connection: Connection, query: ReleaseQuery, catalogue: Catalogue, designs: Designs
    ) -> None:
        self._connection, self._query = connection, query
        self._catalogue, self._designs = catalogue, designs
        self._policy = self._catalogue.select(query.policy, "policy") if query.policy else None

    def status(self) -> ReleaseStatus:
        connection, query, of_part = self._connection, self._query, self._designs.heads
        recorded = [head for head in of_part if _is_exact(head, query)]
        # Probably meant for this revision: spelt otherwise, or without one.
        lookalikes = [
            head
            for head in of_part
            if not _is_exact(head, query)
            and is_revision(head.part_revision or query.revision, query)
        ]
        judged = [self._judged(joint, lookalikes) for joint in joints_of(recorded)]
        strays = [head for head in lookalikes if not self._designs.successor(head)]
        obstacles = [
            *_absences(query, judged),
            *unfinished_jobs(connection, query, of_part),
            *refused_rows(connection, query, of_part),
            *(_misfiled(query, recorded, judged, strays) if recorded else ()),
        ]
        return ReleaseStatus(
            part=query.part,
            revision=query.revision,
            released=not obstacles and not any(joint.obstacles for joint in judged),
            concessions=sum(joint.standing == "concession" for joint in judged),
            joints=judged,
            obstacles=obstacles,
            warnings=[*_not_counted(strays), *unread_lists(connection, recorded)],
        )

    def _judged(self, joint: Joint, lookalikes: Sequence[Head]) -> JointRelease:
        head, query = joint.newest, self._query
        stored = store.get_within(self._connection, head.id)
        require_intact(f"entry {head.position}", head.leaf, stored.body)
        record = stored.record
        part = record.submission.get("part", {})
        if (part.get("number"), part.get("revision")) != (query.part, query.revision):
            raise DamagedLedgerError(f"the record {head.id} is filed under another part")
        state = sign_off_within(self._connection, record, self._designs, weakenings_of(record))
        decision = decision_of(state.signatures)
        if decision and decision.record.digest != digest_of(stored.body):
            raise DamagedLedgerError(f"the record {head.id} is not the one that was signed")
        policy = policy_used(record)
        found = [
            self._unapproved(head, record, state),
            self._other_policy(policy, state),
            _superseded(state),
            *(
                _fallen(used, self._catalogue)
                for used in relied_on(record.submission, record.revisions, self._catalogue)
            ),
            _outdated(record),
            _overtaken(head, lookalikes),
        ]
        waived = ("knowledge_revised", "rule_revised") if query.accept_revised else ()
        return JointRelease(
            name=head.name,
            record=head.id,
            verdict=record.verdict,
            utilisation=head.utilisation,
            standing=state.standing,
            decision=state.objection or decision,
            obstacles=[each for each in found if each and each.code not in waived],
            warnings=[
                *_warnings(joint, record),
                *(each.message for each in found if each and each.code in waived),
                *(decision.ties if decision else ()),
            ],
            policy=policy.reference,
            policy_overridden="policy" in record.inline,
        )

    def _unapproved(self, head: Head, record: Record, state: SignOff) -> Obstacle | None:
        if (decision := state.objection or decision_of(state.signatures)) is None:
            message = f"Its newest record, with the verdict {record.verdict}, is not approved."
            return Obstacle(code="unapproved", message=message)
        by = f"by {decision.full_name} on {clock.to_the_minute(decision.signed_at)}"
        if decision.record.id != record.id:
            by += f", with the same design, as {decision.record.id}"
        if decision.meaning == "rejected":
            return Obstacle(code="rejected", message=f"It was rejected {by}: {decision.comment}")
        if decision.meaning == "revoked":
            return Obstacle(
                code="revoked", message=f"Its approval was revoked {by}: {decision.comment}"
            )
        # Signing refuses the next two, but did not always.
        own = self._designs.submitted(self._connection, record.id, decision.signer)
        if own and place_of(own) <= place_of(head):
            message = (
                f"It is approved {by}, who submitted this design as {own.id}. "
                "Someone else must approve it."
            )
            return Obstacle(code="unapproved", message=message)
        if state.weakenings and not decision.concession:
            message = (
                f"It weakens its policy: {'; '.join(state.weakenings)}. "
                "Its approval needs a concession's reason. Approve it again with one."
            )
            return Obstacle(code="concession", message=message)
        if decision.concession and not self._query.concessions:
            message = f"It is approved only under a concession, {by}: {decision.concession}"
            return Obstacle(code="concession", message=message)
        return None

    def _other_policy(self, used: UsedEntry, state: SignOff) -> Obstacle | None:
        if (wanted := self._policy) is None:
            return None
        is_pinned = split_reference(self._query.policy or "")[1] is not None
        if used.name != wanted.name or (is_pinned and used.revision != wanted.revision):
            message = (
                f"It was checked under the policy {used.reference}, and not {self._query.policy}."
            )
        elif state.weakenings:
            message = f"It weakens the policy {used.name}: {'; '.join(state.weakenings)}."
        else:
            return None
        return Obstacle(code="policy", message=message)


def _is_exact(head: Head, query: ReleaseQuery) -> bool:
    return (head.part_number, head.part_revision) == (query.part, query.revision)


def _superseded(state: SignOff) -> Obstacle | None:
    message = f"It is superseded by the record {state.superseded_by} of another part revision."
    return Obstacle(code="superseded", message=message) if state.superseded_by else None


def _outdated(record: Record) -> Obstacle | None:
    rules = ", ".join(revised_rules(record))
    message = f"Rules have changed since: {rules}. Use `bondline records recheck`."
    return Obstacle(code="rule_revised", message=message) if rules else None


def _overtaken(newest: Head, lookalikes: Sequence[Head]) -> Obstacle | None:
    for row in reversed(lookalikes):
        is_same = is_named(row) and row.name.casefold() == newest.name.casefold()
        if is_same and row.part_revision and acceptance_of(row).order > acceptance_of(newest).order:
            message = (
                f"The newer record {row.id} of this joint is filed under {_spelling(row)} "
                "which is only spelt differently. Check it again under this spelling."
            )
            return Obstacle(code="other_spelling", message=message)
    return None


def _misfiled(
    query: ReleaseQuery,
    recorded: Sequence[Head],
    joints: Sequence[JointRelease],
    lookalikes: Sequence[Head],
) -> Iterator[Obstacle]:
    last = {row.name.casefold(): place_of(row) for row in recorded if is_named(row)}
    present = {joint.name.casefold() for joint in joints}

    def is_known(row: Head) -> bool:
        """A name that a joint has given up answers only for the records before that."""
        name = row.name.casefold()
        return name in last and (name in present or place_of(row) < last[name])

    strays = {
        row.name: row
        for row in lookalikes
        if row.part_revision and not is_known(row) and has_same_groups(row.part_number, query.part)
    }
    for name, row in sorted(strays.items()):
        message = (
            f"The joint {name!r} has its record {row.id} under {_spelling(row)} which is only "
            "spelt differently. Check the joint again under this spelling, superseding that record."
        )
        yield Obstacle(code="other_spelling", message=message)


def _absences(query: ReleaseQuery, joints: list[JointRelease]) -> Iterator[Obstacle]:
    if not joints:
        message = f"There is no record of part {query.part!r}, revision {query.revision!r}."
        yield Obstacle(code="no_joints", message=message)
    for name in sorted(set(query.joint) - {joint.name for joint in joints}):
        yield Obstacle(code="no_record", message=f"The joint {name!r} has no record.")


def _not_counted(strays: Sequence[Head]) -> Iterator[str]:
    for spelling in sorted({_spelling(row) for row in strays}):
        yield f"Records of {spelling} are not counted."
    for row in {(_spelling(row), row.name): row for row in strays}.values():
        if row.verdict != "pass":
            yield f"Among them, {row.id} of the joint {row.name!r} has the verdict {row.verdict}."


def _spelling(row: Head) -> str:
    revision = f"revision {row.part_revision!r}" if row.part_revision else "without a revision"
    return f"part {row.part_number!r}, {revision},"


def _fallen(used: UsedEntry, catalogue: Catalogue) -> Obstacle | None:
    entry = catalogue.select(used.reference, used.kind)
    name = f"The {used.kind} {used.reference}"
    if entry.state == "withdrawn":
        reason = catalogue.described(entry).events[-1].reason
        return Obstacle(code="knowledge_withdrawn", message=f"{name} was withdrawn: {reason}")
    if entry.state == "draft":
        return Obstacle(code="knowledge_draft", message=f"{name} is only a draft.")
    if not catalogue.is_current(entry):
        message = f"{name} has been revised. `bondline knowledge impact {used.name}` rechecks it."
        return Obstacle(
            code="knowledge_revised", message=message, kind=used.kind, entry=used.reference
        )
    return None


def _warnings(joint: Joint, record: Record) -> Iterator[str]:
    if record.inline:
        yield f"It uses data from outside the knowledge base: {', '.join(record.inline)}."
    for name in sorted({row.name for row in joint.earlier} - {joint.newest.name}):
        yield f"It replaces the joint {name!r}."
    displaced = [row for row in joint.earlier if not row.superseded_by and row.verdict != "pass"]
    if displaced:
        last = max(displaced, key=place_of)
        yield (
            f"The earlier record {last.id} has the same name and the verdict {last.verdict}. "
            "It no longer counts. If it is a different joint, check it again under its own name."
        )
