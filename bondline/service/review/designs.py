"""A design outlives its records: sent again unchanged, it keeps its authors and its rejection."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from hashlib import sha256
from typing import Any

from sqlalchemy import Connection, select

from bondline.models.faults import InputError, parse
from bondline.models.joint import LOAD_COMPONENTS, Submission
from bondline.models.knowledge import Kind, UsedEntry
from bondline.models.results import Record
from bondline.rules.factors import LEAST_FAVOURABLE
from bondline.rules.resolve import finder_of, resolve
from bondline.rules.weakening import weakenings
from bondline.service.actors import user_name
from bondline.service.ledger.canonical import canonical
from bondline.service.records import store
from bondline.service.records.spelling import (
    has_same_groups,
    may_be_one_part,
    part_key,
    revision_key,
)
from bondline.service.review.joints import (
    UNNAMED,
    Head,
    acceptance_of,
    heads,
    place_of,
    spellings_of,
    successor_of,
)
from bondline.service.review.schemas import Signature
from bondline.service.review.signatures import objected_to, says_something, signatures_in_order
from bondline.service.storage.tables.records import records

_NOT_DESIGN = ("name", "part", "policy", "analysis")
_LABELS = ("name", "title", "aliases", "source", "notes")
_UNSAID = LEAST_FAVOURABLE | {"safety_class": "S1", "environment": "dry"}
_NAMING_KEYS: dict[Kind, tuple[str, ...]] = {
    "adhesive": ("adhesive", "extends"),
    "substrate": ("material", "substrate", "extends"),
    "standard": ("standard",),
    "policy": ("policy", "extends"),
    "family": ("family",),
}


def unpinned(record: Record, entries: Iterable[UsedEntry]) -> Any:
    """The submission, naming these entries without a revision."""
    names = {
        (key, typed): used.name
        for used in entries
        for key in _NAMING_KEYS[used.kind]
        for typed in used.referenced_as
    }

    def freed(node: Any, key: str = "") -> Any:
        if isinstance(node, dict):
            return {name: freed(value, name) for name, value in node.items()}
        if isinstance(node, list):
            return [freed(item) for item in node]
        return names.get((key, node), node)

    return freed(record.submission)


def document_of(record: Record) -> dict[str, Any]:
    """The submission without revisions, as this version writes it."""
    document: dict[str, Any] = unpinned(record, record.revisions)
    try:
        return parse(Submission, document).plain()
    except InputError:
        return document


def design_of(record: Record) -> bytes:
    """A digest of the joint and what it must bear, whatever it is called and however checked."""
    design = {key: value for key, value in document_of(record).items() if key not in _NOT_DESIGN}
    design = _UNSAID | _unlabelled(design)
    environment, loads = design.pop("environment"), set()
    for load in design["loads"]:
        borne = {key: value for key, value in load.items() if not _is_nil(key, value)}
        loads.add(canonical({"environment": environment} | borne).decode())
    return sha256(canonical(design | {"loads": sorted(loads)})).digest()


def _unlabelled(node: Any) -> Any:
    """Without the words that only describe. A card that adds nothing else is the one it extends."""
    if isinstance(node, list):
        return [_unlabelled(item) for item in node]
    if not isinstance(node, dict):
        return node
    kept = {key: _unlabelled(value) for key, value in node.items() if key not in _LABELS}
    return kept["extends"] if kept.keys() - {"basis"} == {"extends"} else kept


def _is_nil(key: str, value: float | str) -> bool:
    """A moment is written with its unit."""
    return key in LOAD_COMPONENTS and float(str(value).split()[0]) == 0


def weakenings_of(record: Record) -> list[str]:
    """How its document made its policy easier to pass, even where the policy allows that."""
    if isinstance(record.submission["policy"], str):
        return []
    try:
        resolved = resolve(parse(Submission, record.submission), finder_of(record.revisions))
    except InputError:
        return ["it changes its policy in a way that this version cannot judge"]
    strict = resolved.base_policy.model_copy(update={"allows_weakening": False})
    return weakenings(replace(resolved, base_policy=strict))


def _revision(head: Head) -> str:
    return revision_key(head.part_revision or "")


class Designs:
    """The records of a part, in every revision and spelling, and their drafts without a part."""

    def __init__(self, of_part: list[Head], drafts: list[Head], objected: dict[str, int]) -> None:
        self._digests: dict[str, bytes] = {}
        self.heads = of_part
        self._by_id = {head.id: head for head in (*of_part, *drafts)}
        self._by_name: dict[str, list[Head]] = defaultdict(list)
        self._by_submitter: dict[str, list[Head]] = defaultdict(list)
        for head in self._by_id.values():
            self._by_name[head.name.casefold()].append(head)
            self._by_submitter[user_name(head.submitted_by)].append(head)
        self._first: dict[tuple[str, str], float] = {
            (_revision(head), head.name.casefold()): head.position for head in reversed(of_part)
        }
        self._objected = [head for head in of_part if head.id in objected]
        self._objected_at = objected

    @classmethod
    def of(cls, connection: Connection, record: Record) -> "Designs":
        joint = record.submission.get("part", {}).get("number"), record.submission["name"]
        return cls.of_each(connection, [joint])[0]

    @classmethod
    def of_each(
        cls, connection: Connection, joints: Sequence[tuple[str | None, str]]
    ) -> list["Designs"]:
        """For each part number and name, by the same few queries however many they are."""
        if not joints:
            return []
        numbers = spellings_of(connection, (number for number, _ in joints if number))
        siblings = records.alias("siblings")
        named = records.c.name.in_({name for _, name in joints}) | records.c.name.in_(
            select(siblings.c.name).where(siblings.c.part_number.in_(numbers))
        )
        parts, drafts, objected = defaultdict(list), defaultdict(list), objected_to(connection)
        for head in heads(connection, records.c.part_number.in_(numbers)):
            parts[part_key(head.part_number)].append(head)
        is_draft = records.c.part_number.is_(None) & (records.c.name != UNNAMED)
        for head in heads(connection, is_draft, named):
            drafts[head.name].append(head)

        @cache
        def made(number: str | None, *own: str) -> "Designs":
            alike = parts[part_key(number)] if number else []
            of_part = [head for head in alike if may_be_one_part(head.part_number, number or "")]
            names = dict.fromkeys((*own, *(head.name for head in of_part)))
            return cls(of_part, [head for name in names for head in drafts[name]], objected)

        return [made(number) if number else made(None, name) for number, name in joints]

    def successor(self, head: Head) -> str | None:
        return successor_of(head, self._by_name[head.name.casefold()])

    def relatives(self, connection: Connection, id: str) -> set[str]:
        """The records whose rejection might also be this one's. It reads no record."""
        return {head.id for head in (*self._line(connection, id), *self._objected)}

    def submitted(self, connection: Connection, id: str, user: str) -> Head | None:
        """The first record, under any name, by which this user submitted the record's design."""
        own = [head for head in self._line(connection, id) if user_name(head.submitted_by) == user]
        own = sorted(own + self._by_submitter[user], key=place_of)
        return next(
            (h for h in own if not acceptance_of(h).recheck and self._same(connection, id, h.id)),
            None,
        )

    def authors(self, connection: Connection, id: str) -> list[str]:
        users = {user_name(head.submitted_by) for head in self._line(connection, id)}
        users |= self._by_submitter.keys()
        return sorted(user for user in users if self.submitted(connection, id, user))

    def objection(self, connection: Connection, id: str) -> Signature | None:
        """The rejection or revocation of the record's design that nobody has overruled."""
        line = {
            head.id: head for head in self._line(connection, id, *self._renamed(connection, id))
        }
        if line[id].part_number is not None:  # A trial may lead on to another part.
            line = {k: h for k, h in line.items() if h.part_number is None or k in self._by_id}
        trials_overruled = False
        for _, signature in reversed(signatures_in_order(connection, list(line))):
            objects = signature.meaning in ("rejected", "revoked")
            overrules = signature.meaning == "approved" and says_something(signature.comment)
            # A number that only may be this part's can hold it, and never frees it.
            numbers = line[id].part_number, line[signature.record.id].part_number
            overrules &= None in numbers or has_same_groups(*numbers)
            if not ((objects or overrules) and self._same(connection, id, signature.record.id)):
                continue
            # Whoever signs a trial without a part is not shown what was decided for a part.
            is_trial = line[signature.record.id].part_number is None
            if overrules and is_trial and line[id].part_number is not None:
                trials_overruled = True
            elif not (is_trial and trials_overruled):
                return signature if objects else None
        return None

    def _renamed(self, connection: Connection, id: str) -> list[str]:
        """Records objected to that have its design under another name, and are not of a twin:
        neither revision had both names before the objection."""
        if (own := self._by_id.get(id)) is None or own.part_number is None:
            return []

        def first(revision_of: Head, name_of: Head) -> float:
            return self._first.get((_revision(revision_of), name_of.name.casefold()), math.inf)

        return [
            other.id
            for other in self._objected
            if min(first(own, other), first(other, own)) > self._objected_at[other.id]
            and self._same(connection, id, other.id)
        ]

    def _line(self, connection: Connection, *ids: str) -> list[Head]:
        """The records that are linked to these by a name, or by one superseding another."""
        found: dict[str, Head] = {}
        pending, names = list(ids), set()
        while pending:
            if (each := pending.pop()) in found:
                continue
            head = self._by_id.get(each) or heads(connection, records.c.id == each)[0]
            found[each] = head
            pending += filter(None, (head.supersedes, head.superseded_by))
            if (name := head.name.casefold()) not in names:
                names.add(name)
                pending += (other.id for other in self._by_name[name])
        return list(found.values())

    def _same(self, connection: Connection, id: str, other: str) -> bool:
        for each in {id, other} - self._digests.keys() if id != other else ():
            self._digests[each] = design_of(store.get_within(connection, each).record)
        return id == other or self._digests[id] == self._digests[other]
