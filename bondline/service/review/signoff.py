"""Signing a record, and what has been signed."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from pydantic import SecretStr
from sqlalchemy import Connection, select

from bondline.models.faults import InputError
from bondline.models.results import Record
from bondline.service import clock
from bondline.service.actors import Actor, user_name
from bondline.service.context import Service
from bondline.service.errors import (
    ConflictError,
    ForbiddenError,
    NotFoundError,
    ServiceError,
    problem_of,
)
from bondline.service.ledger import checkpoints, log
from bondline.service.ledger.canonical import canonical
from bondline.service.ledger.leaves import digest_of
from bondline.service.records import store
from bondline.service.review.designs import Designs, weakenings_of
from bondline.service.review.joints import heads
from bondline.service.review.schemas import (
    APPROVED,
    Approvals,
    NewApprovals,
    NewSignature,
    Signature,
    SignedRecord,
    SignOff,
)
from bondline.service.review.signatures import (
    decision_of,
    require_intact,
    says_something,
    signatures_of,
    standing_of,
)
from bondline.service.storage.tables.ledger import entries
from bondline.service.storage.tables.records import records
from bondline.service.users import accounts
from bondline.service.users.custody import Custody

_log = logging.getLogger(__name__)


def sign(service: Service, signer: str, record_id: str, wanted: NewSignature) -> SignOff:
    """The password proves who signs, and that user's own role decides what they may sign."""
    with service.database.reading() as connection:
        id = store.full_id(connection, record_id)
    with _signing(service, signer, wanted.password) as session:
        session.sign(id, wanted)
    return sign_off(service, id)


def approve_all(service: Service, signer: str, wanted: NewApprovals) -> Approvals:
    """One password for many records. It grants no concession, and overrules nobody."""
    each = NewSignature(meaning="approved", password=wanted.password, comment=wanted.comment)
    done = Approvals(approved=[], refused={})
    with _signing(service, signer, wanted.password) as session:
        for id in dict.fromkeys(wanted.records):
            try:
                done.approved.append(session.sign(id, each, may_overrule=False))
            except (InputError, ConflictError, ForbiddenError, NotFoundError) as error:
                done.refused[id] = problem_of(error).detail
    return done


@contextmanager
def _signing(service: Service, signer: str, password: SecretStr) -> Iterator["_Session"]:
    if accounts.verify_password(service, signer, password.get_secret_value()) is None:
        raise ForbiddenError(
            f"The password is wrong, or {user_name(signer)!r} is not an active user with one. "
            "An admin can add the user, or set a password."
        )
    yield _Session(service, user_name(signer))
    try:
        # From now on, taking these signatures out of the database shows.
        checkpoints.sign(service)
    except ServiceError as error:
        _log.warning("The signature is stored, but no checkpoint covers it yet. %s", error)


class _Session:
    """A signer whose password was right."""

    def __init__(self, service: Service, signer: str) -> None:
        self._database, self._signer = service.database, signer
        self._designs: dict[object, Designs] = {}
        with self._database.reading() as connection:
            self._custody = Custody.read(connection)

    def sign(self, id: str, wanted: NewSignature, *, may_overrule: bool = True) -> str:
        with self._database.reading() as connection:
            signed, record = _signed_record(connection, id)
            designs = self._designs_of(connection, record)
            own = designs.submitted(connection, record.id, self._signer)
            authors = designs.authors(connection, record.id)
        weakened = weakenings_of(record)
        with self._database.writing() as connection:
            # Every record, signature and user change takes this lock, so none can come between.
            log.hold(connection)
            user = accounts.get_within(connection, self._signer)
            if user.disabled:
                raise ForbiddenError(f"{user.name} is disabled.")
            Actor(user.name, user.role).require(
                "designer" if wanted.meaning == "reviewed" else "quality"
            )
            if approves := wanted.meaning == "approved":
                _refuse_own(signed, own and own.id, user.name)
            _refuse_unfit(wanted, signed, weakened)
            state = sign_off_within(connection, record, designs, weakened)
            _refuse_untimely(wanted, state, user.name, may_overrule=may_overrule)
            signature = Signature(
                record=signed,
                meaning=wanted.meaning,
                signer=user.name,
                full_name=user.full_name,
                role=user.role,
                signed_at=clock.now(),
                comment=wanted.comment,
                concession=wanted.concession or None,
                authors=authors,
                ties=list(self._custody.ties(user.name, authors)) if approves else [],
            )
            log.append(connection, "signature", record.id, canonical(signature.model_dump()))
        return record.id

    def _designs_of(self, connection: Connection, record: Record) -> Designs:
        key = record.submission.get("part", {}).get("number") or (record.submission["name"],)
        if key not in self._designs:
            self._designs[key] = Designs.of(connection, record)
        return self._designs[key]


def _refuse_own(record: SignedRecord, own_record: str | None, signer: str) -> None:
    if signer == user_name(record.submitted_by):
        raise ForbiddenError("You submitted this record, so someone else must approve it.")
    if own_record:
        raise ForbiddenError(
            f"You submitted this design as {own_record}, so someone else must approve it."
        )


def _refuse_unfit(wanted: NewSignature, record: SignedRecord, weakened: list[str]) -> None:
    if wanted.digest not in (None, record.digest):
        raise ConflictError(f"This is not the record that you saw: its digest is {record.digest}.")
    needs_concession = wanted.meaning == "approved" and (record.verdict != "pass" or weakened)
    if needs_concession and not says_something(wanted.concession):
        why = f"The verdict is {record.verdict}"
        if weakened:
            why += f", under a weakened policy: {'; '.join(weakened)}"
        raise InputError(f"{why}. To approve it, give a concession's reason.", field="concession")
    if wanted.concession and not needs_concession:
        message = "A concession is only for approving what did not pass, or weakens its policy."
        raise InputError(message, field="concession")
    if wanted.meaning in ("rejected", "revoked") and not says_something(wanted.comment):
        raise InputError(f"Say why it is {wanted.meaning}.", field="comment")


def _signed_record(connection: Connection, record_id: str) -> tuple[SignedRecord, Record]:
    stored = store.get_within(connection, record_id)
    query = select(entries.c.position, entries.c.leaf).filter_by(kind="record", subject=stored.id)
    if (entry := connection.execute(query).first()) is None:
        raise log.DamagedLedgerError(f"it has no entry for the record {stored.id}")
    require_intact(f"entry {entry.position}", entry.leaf, stored.body)
    record = stored.record
    signed = SignedRecord(
        id=record.id,
        digest=digest_of(stored.body),
        index=entry.position,
        verdict=record.verdict,
        submitted_by=record.submitted_by,
    )
    return signed, record


def _refuse_untimely(
    wanted: NewSignature, state: SignOff, signer: str, *, may_overrule: bool
) -> None:
    if wanted.meaning == "revoked" and state.standing not in APPROVED:
        raise ConflictError(f"There is no approval to revoke: the record is {state.standing}.")
    if wanted.meaning != "approved":
        return
    if state.superseded_by:
        raise ConflictError(f"The record is superseded. Approve {state.superseded_by} instead.")
    last = decision_of(state.signatures)
    if objection := state.objection:
        if not (may_overrule and says_something(wanted.comment)):
            message = (
                f"The design was {objection.meaning} as {objection.record.id}: {objection.comment} "
                "Sign this record alone, and say why you overrule that."
            )
            raise InputError(message, field="comment")
    elif last and last.signer == signer and bool(last.concession) == bool(wanted.concession):
        raise ConflictError("You have approved this record already.")


def sign_off(service: Service, record_id: str) -> SignOff:
    with service.database.reading() as connection:
        record = store.get_within(connection, record_id).record
        return sign_off_within(
            connection, record, Designs.of(connection, record), weakenings_of(record)
        )


def sign_off_within(
    connection: Connection, record: Record, designs: Designs, weakened: list[str]
) -> SignOff:
    id = record.id
    [head] = heads(connection, records.c.id == id)
    signatures = signatures_of(connection, [id])[id]
    standing, objection = standing_of(signatures), designs.objection(connection, id)
    if objection is None and standing in ("rejected", "revoked"):
        objection = decision_of(signatures)  # It was overruled on another record, and only there.
    if objection:
        standing = objection.meaning
    return SignOff(
        record=id,
        digest=head.digest,
        standing="concession" if weakened and standing == "approved" else standing,
        signatures=signatures,
        supersedes=record.supersedes,
        superseded_by=designs.successor(head),
        objection=objection,
        weakenings=weakened,
    )
