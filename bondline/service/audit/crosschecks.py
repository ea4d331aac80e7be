"""Whether entries that are each intact also agree with each other."""

from hashlib import sha256
from typing import IO, Any

from pydantic_core import to_json

from bondline.service.actors import ROLES
from bondline.service.audit.findings import MOST_FINDINGS, Findings
from bondline.service.ledger.leaves import (
    Document,
    Leaf,
    objects_at,
    revisions_in,
    text_at,
    topic_hash,
)
from bondline.service.users.custody import Custody

_SLOT = 16
_MEMO: Any = object()  # A key that no JSON can hold.
_RANKS: dict[str, int] = {role: rank for rank, role in enumerate(ROLES)}


def _fingerprint(*values: object) -> bytes:
    return sha256(to_json(values)).digest()[:_SLOT]


def _reference(entry: Document) -> str:
    return f"{entry.get('kind')} {entry.get('name')}@{entry.get('revision')}"


class CrossChecks:
    def __init__(self, scratch: IO[bytes], findings: Findings) -> None:
        """The scratch file gets a slot for each record, so that memory does not."""
        self._scratch, self._findings = scratch, findings
        self._cards: set[bytes] = set()
        self._roles: dict[str, int] = {}
        self.custody = Custody()
        self.ties: dict[str, list[int]] = {}
        """Each doubt about who approved, with the first entry that it concerns and their number."""

    def check(self, leaf: Leaf, subject: str, document: Document, name: str) -> None:
        if leaf.kind in ("user", "token"):
            self.custody.follow(leaf.kind, document)
        if leaf.kind == "knowledge":
            for event in objects_at(document, "events"):
                card = _fingerprint(_reference(document), event.get("state"), document.get("card"))
                self._cards.add(card)
        elif leaf.kind == "user":
            role = "" if document.get("disabled") else text_at(document, "role")
            self._roles[topic_hash(subject)] = _RANKS.get(role, -1)
        elif leaf.kind == "record":
            self._check_record(leaf, subject, document, name)
        elif leaf.kind == "signature" and (fault := self._fault(leaf, subject, document)):
            self._findings.add("signature", f"{name} {fault}.", leaf.position)

    def _check_record(self, leaf: Leaf, subject: str, record: Document, name: str) -> None:
        if record.get("id") != subject:
            self._findings.add("altered", f"{name} holds another record.", leaf.position)
        self._scratch.seek(leaf.position * _SLOT)
        facts = (text_at(record, "verdict"), text_at(record, "submitted_by"))
        self._scratch.write(_fingerprint(subject, leaf.digest, *facts))
        for used in revisions_in(record):
            if _MEMO not in used:  # Records may share this very object.
                used[_MEMO] = _fingerprint(_reference(used), used.get("state"), used.get("card"))
            if (card := used[_MEMO]) not in self._cards:
                self._cards.add(card)  # Once is enough for all the records that used it.
                message = f"{name} used {_reference(used)} as no intact entry before it has it."
                self._findings.add("unlogged", message, leaf.position)

    def _fault(self, leaf: Leaf, subject: str, signature: Document) -> str | None:
        keys = ("id", "digest", "verdict", "submitted_by")
        facts = id, _, verdict, submitter = [text_at(signature, "record", key) for key in keys]
        index = signature["record"].get("index") if id == subject != "" else None
        if not isinstance(index, int) or not 0 <= index < leaf.position:
            return "does not name an earlier record"
        self._scratch.seek(index * _SLOT)
        if self._scratch.read(_SLOT) != _fingerprint(*facts):
            return f"was given for a record that entry {index} no longer holds"
        signer, meaning = text_at(signature, "signer"), text_at(signature, "meaning")
        needed = "designer" if meaning == "reviewed" else "quality"
        if self._roles.get(topic_hash(signer), -1) < _RANKS[needed]:
            return f"is by {signer!r}, who was not then an active user with the role {needed}"
        if meaning != "approved":
            return None
        listed = signature.get("authors")
        authors = {submitter, *(map(str, listed) if isinstance(listed, list) else ())}
        for tie in self.custody.ties(signer, sorted(authors)[:MOST_FINDINGS]):
            if tie in self.ties or len(self.ties) < MOST_FINDINGS:
                self.ties.setdefault(tie, [leaf.position, 0])[1] += 1
        if signer in authors:
            return "is an approval by the record's own submitter"
        if verdict != "pass" and not text_at(signature, "concession"):
            return "approves a record that did not pass, without a concession"
        return None
