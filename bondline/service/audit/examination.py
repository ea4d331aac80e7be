"""One pass over a ledger's entries, from a bundle or a database, in bounded memory."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from heapq import merge
from itertools import pairwise
from tempfile import SpooledTemporaryFile
from typing import IO, NamedTuple, Self

from bondline.models.faults import InputError
from bondline.service.audit.crosschecks import CrossChecks
from bondline.service.audit.findings import (
    MOST_FINDINGS,
    AuditReport,
    Findings,
    TooManyFindings,
    Trust,
    entry_name,
    printable,
)
from bondline.service.audit.parsing import read_record
from bondline.service.ledger.leaves import (
    Document,
    Leaf,
    digest_of,
    read_object,
    topic_hash,
    topics_of,
)
from bondline.service.ledger.merkle import Frontier, leaf_hash
from bondline.service.ledger.notes import Checkpoint, PublicKey, to_base64
from bondline.service.ledger.succession import Succession

_SCRATCH_IN_MEMORY = 2**18
_MOST_KEYS = 10_000
_OWN_KEY = (
    "Only the {source}'s own key could be trusted: anyone can make both to agree. "
    "Pass --key with the public key that you got from the ledger's owner."
)
_NO_EARLIER_CHECKPOINT = (
    "Whoever holds the key can cut history short, or rewrite it, and sign again. "
    "Pass --since with a checkpoint that you kept, to rule that out up to that checkpoint."
)


class Claim(NamedTuple):
    """A checkpoint that the entries must bear out, and what to call it."""

    checkpoint: Checkpoint
    name: str


class Examination:
    def __init__(self, scratch: IO[bytes], key: PublicKey | None, since: Checkpoint | None) -> None:
        self.findings = Findings()
        self.caveats: list[str] = []
        self.succession = Succession()
        self.tree = Frontier()
        self.signed_size = 0
        self._given_key, self._since = key, since
        self._anchor: PublicKey | None = None
        self._crosschecks = CrossChecks(scratch, self.findings)
        self._checked: Counter[str] = Counter()
        self._runs: list[list[int]] = []
        self._claims: Iterator[Claim] = iter(())
        self._claim: Claim | None = None
        self._rewritten = False
        self._backfill: Leaf | None = None

    @classmethod
    @contextmanager
    def running(cls, key: PublicKey | None, since: Checkpoint | None) -> Iterator[Self]:
        """Too many findings end the block early."""
        with SpooledTemporaryFile(_SCRATCH_IN_MEMORY) as scratch:
            examination = cls(scratch, key, since)
            try:
                yield examination
            except TooManyFindings:
                with suppress(TooManyFindings):
                    examination._check_order()
                examination.caveats.append("The verification stopped early: there may be more.")

    def expect(self, *claims: Iterable[Claim]) -> None:
        """Each series of claims is in order of size."""
        earlier = [Claim(self._since, "the earlier checkpoint")] if self._since else []
        self._claims = merge(*claims, earlier, key=lambda claim: claim.checkpoint.size)
        self._claim = next(self._claims, None)

    def add_leaf(self, data: bytes, position: int | None) -> list[bytes]:
        """Take the next leaf, with the index that it claims. Returns the subtrees that it ends."""
        self._settle_claims()
        if position is None:
            position = self._runs[-1][1] if self._runs else 0
        if self._runs and self._runs[-1][1] == position:
            self._runs[-1][1] += 1
        else:
            self._runs.append([position, position + 1])
            if len(self._runs) > MOST_FINDINGS:
                raise TooManyFindings
        return self.tree.append(leaf_hash(data))

    def add_content(self, leaf: Leaf, subject: str, content: bytes) -> Document | None:
        """The entry's document, if it is the one that the leaf pins."""
        name = entry_name(leaf.position, leaf.kind, subject)
        self._checked[leaf.kind] += 1
        read = read_record if leaf.kind == "record" else read_object
        if digest_of(content) != leaf.digest:
            message = f"{name} was altered: its content does not match its digest."
        elif (document := read(content)) is None:
            message = f"{name} does not hold a JSON object."
        elif leaf.topics != tuple(map(topic_hash, topics_of(leaf.kind, subject, document))):
            message = f"{name} is filed under a subject or topics that are not its own."
        else:
            if leaf.kind == "key":
                self._follow_key(leaf, document, name)
            elif leaf.kind == "backfill":
                self._backfill = leaf
            elif leaf.position < self.tree.size + MOST_FINDINGS:
                self._crosschecks.check(leaf, subject, document, name)
            return document
        self.findings.add("altered", message, leaf.position)
        return None

    def finish(self) -> None:
        self._check_order()
        self._settle_claims()
        while self._claim:
            checkpoint, name = self._claim
            if self._of_this_ledger(self._claim):
                self.findings.add(
                    "truncated",
                    f"The ledger was truncated or lost entries: it has {self.tree.size}, "
                    f"and {name} has {checkpoint.size}.",
                )
            self._claim = next(self._claims, None)
        key = self._given_key
        if key and key not in self.succession.keys:
            self.findings.add("key", f"The ledger is not signed by the given key {key.label}.")
        elif key and not self.succession.vouched_for_by(key):
            self.findings.add(
                "key",
                f"The given key {key.label} was replaced without its endorsement, as after a "
                "loss. Obtain the current key from the ledger's owner by a channel that you trust.",
            )

    def is_sound(self) -> bool:
        """So far."""
        return not self.findings.found and [start for start, _ in self._runs] == [0]

    def report(self, source: str, otherwise: Trust) -> AuditReport:
        trust, key = otherwise, self.succession.current
        if self._given_key and self.succession.vouched_for_by(self._given_key):
            trust = "given_key"
        elif self._anchor and self.succession.vouched_for_by(self._anchor):
            trust = "earlier_checkpoint"
        caveats = [_OWN_KEY.format(source=source)] if key and trust == "own_key" else []
        caveats += self.caveats if self._since else [_NO_EARLIER_CHECKPOINT, *self.caveats]
        if leaf := self._backfill:
            caveats.append(
                f"The entries before {leaf.position} were stored before there was a ledger, and "
                f"joined it on {leaf.time[:10]}. Nothing is proved about them before that day."
            )
        for tie, (first, count) in self._crosschecks.ties.items():
            caveats.append(f"{tie} Such approvals: {count}, from entry {first} on.")
        grants = self._crosschecks.custody.grants
        return AuditReport(
            ok=not self.findings.found,
            origin=key.name if key else None,
            size=self.tree.size,
            root=to_base64(self.tree.root),
            key=str(key) if key else None,
            trust=trust,
            checked=dict(sorted(self._checked.items())),
            findings=tuple(self.findings.found),
            caveats=tuple(map(printable, caveats)),
            access={
                printable(user): sorted(map(printable, grants[user])) for user in sorted(grants)
            },
        )

    def _follow_key(self, leaf: Leaf, document: Document, name: str) -> None:
        try:
            if len(self.succession.keys) == _MOST_KEYS:
                raise InputError("No ledger has so many keys.")
            self.succession.follow(document)
        except InputError as error:
            self.findings.add("key", f"{name} is not a valid key change. {error}", leaf.position)

    def _settle_claims(self) -> None:
        while self._claim and self._claim.checkpoint.size <= self.tree.size:
            claim, self._claim = self._claim, next(self._claims, None)
            if self._of_this_ledger(claim):
                self._settle(*claim)

    def _of_this_ledger(self, claim: Claim) -> bool:
        key = self.succession.current
        if key and key.name != claim.checkpoint.origin:
            self.findings.add(
                "rewritten",
                f"The ledger was replaced, or is another: it is {key.name}, "
                f"and {claim.name} is of {claim.checkpoint.origin}.",
            )
            return False
        return True

    def _settle(self, checkpoint: Checkpoint, name: str) -> None:
        key, given = self.succession.current, checkpoint is self._since
        if (checkpoint.size, checkpoint.root) != (self.tree.size, self.tree.root):
            # Every later checkpoint fails for the same reason.
            if given or not self._rewritten:
                # Whoever rewrote history may also have signed the checkpoints that still match.
                first = 0 if given or self.signed_size >= checkpoint.size else self.signed_size
                self.findings.add(
                    "rewritten",
                    f"History was rewritten among entries {first} to {checkpoint.size - 1}: "
                    f"they do not give the root of {name}.",
                )
            self._rewritten = True
        elif not (key and checkpoint.note.signed_by(key)):
            message = f"The ledger's key did not sign {name}, of {checkpoint.size} entries."
            self.findings.add("key", message)
        else:
            self.signed_size = checkpoint.size
            self._anchor = key if given else self._anchor

    def _check_order(self) -> None:
        runs, self._runs = self._runs, []
        for (_, end), (start, _) in pairwise(runs):
            if start < end:
                message = f"Entry {start} is out of order or repeated: it follows entry {end - 1}."
                self.findings.add("reordered", message, start)
        reached = 0
        for start, end in sorted(runs):
            if start == reached + 1:
                self.findings.add("missing", f"Entry {reached} is missing.", reached)
            elif start > reached:
                self.findings.add(
                    "missing", f"Entries {reached} to {start - 1} are missing.", reached
                )
            reached = max(reached, end)
