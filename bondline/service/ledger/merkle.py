"""The Merkle tree of RFC 9162, section 2.1: roots, inclusion proofs and consistency proofs.

A proof is a list of hashes of spans of leaves. Which spans depends on positions alone, so a store
can fetch all that it needs at once.
"""

from collections.abc import Iterable, Mapping, Sequence
from hashlib import sha256

HASH_SIZE = 32
EMPTY_ROOT = sha256(b"").digest()

Span = tuple[int, int]
"""The leaves from a start up to, and not including, an end."""


def leaf_hash(leaf: bytes) -> bytes:
    return sha256(b"\x00" + leaf).digest()


def node_hash(left: bytes, right: bytes) -> bytes:
    return sha256(b"\x01" + left + right).digest()


def perfect_spans(span: Span) -> list[Span]:
    """The perfect subtrees that make up a subtree, the largest first. Their hashes never change."""
    start, end = span
    parts = []
    while start < end:
        width = 1 << ((end - start).bit_length() - 1)
        parts.append((start, start + width))
        start += width
    return parts


def span_hash(span: Span, perfect: Mapping[Span, bytes]) -> bytes:
    return perfect.get(span) or _folded([perfect[part] for part in perfect_spans(span)])


def _folded(hashes: Sequence[bytes]) -> bytes:
    if not hashes:
        return EMPTY_ROOT
    root = hashes[-1]
    for left in reversed(hashes[:-1]):
        root = node_hash(left, root)
    return root


class Frontier:
    """The right edge of a growing tree: all that is needed to append and to know the root."""

    def __init__(self, size: int = 0, hashes: Iterable[bytes] = ()) -> None:
        self.size = size
        self._hashes = list(hashes)

    def append(self, leaf: bytes) -> list[bytes]:
        """Add a leaf's hash. Returns those of the subtrees of 1, 2, 4... leaves that it ends."""
        completed = [leaf]
        position = self.size
        while position & 1:
            completed.append(node_hash(self._hashes.pop(), completed[-1]))
            position >>= 1
        self._hashes.append(completed[-1])
        self.size += 1
        return completed

    @property
    def root(self) -> bytes:
        return _folded(self._hashes)


def _split(start: int, end: int) -> int:
    return start + (1 << ((end - start - 1).bit_length() - 1))


def inclusion_spans(index: int, size: int) -> list[Span]:
    """The siblings on the way from a leaf to the root."""
    if not 0 <= index < size:
        raise ValueError(f"A tree of {size} leaves has no leaf {index}.")
    start, end = 0, size
    siblings = []
    while end - start > 1:
        middle = _split(start, end)
        if index < middle:
            siblings.append((middle, end))
            end = middle
        else:
            siblings.append((start, middle))
            start = middle
    return siblings[::-1]


def consistency_spans(old_size: int, size: int) -> list[Span]:
    """What shows that a tree begins with an older one."""
    if not 0 <= old_size <= size:
        raise ValueError(f"A tree of {size} leaves did not grow from one of {old_size}.")
    if old_size == 0:
        return []
    start, end = 0, size
    spans = []
    while end != old_size:
        middle = _split(start, end)
        if old_size <= middle:
            spans.append((middle, end))
            end = middle
        else:
            spans.append((start, middle))
            start = middle
    if start:
        spans.append((start, end))
    return spans[::-1]


def includes(root: bytes, size: int, index: int, leaf: bytes, proof: Sequence[bytes]) -> bool:
    """Whether the proof leads from a leaf's hash at this index to the root."""
    if not 0 <= index < size:
        return False
    spans = inclusion_spans(index, size)
    if len(spans) != len(proof):
        return False
    node = leaf
    for (start, _), sibling in zip(spans, proof, strict=True):
        node = node_hash(node, sibling) if start > index else node_hash(sibling, node)
    return node == root


def extends(root: bytes, size: int, old_root: bytes, old_size: int, proof: Sequence[bytes]) -> bool:
    """Whether the proof shows that the tree begins with the older one."""
    if not 0 <= old_size <= size:
        return False
    if old_size == 0:
        return not proof and old_root == EMPTY_ROOT
    spans = consistency_spans(old_size, size)
    if len(spans) != len(proof):
        return False
    steps = list(zip(spans, proof, strict=True))
    # An old tree that is perfect is itself a node of the new one, and the proof leaves it out.
    old = new = steps.pop(0)[1] if steps and spans[0][1] == old_size else old_root
    for (start, _), sibling in steps:
        if start < old_size:
            old, new = node_hash(sibling, old), node_hash(sibling, new)
        else:
            new = node_hash(new, sibling)
    return old == old_root and new == root
