"""What the tree hashes: a short leaf for each entry, which pins its content and names its topics.

A leaf says what an entry is about without saying what it holds. A filtered bundle can therefore
carry every leaf, and so prove that it leaves out nothing about its records.
"""

import json
import re
from hashlib import sha256
from typing import Any, NamedTuple

from pydantic_core import from_json

Document = dict[str, Any]
ALWAYS_SHOWN = ("key", "backfill")
"""The kinds that no bundle may leave out."""

_LEAF = re.compile(
    rb'\{"digest":"([0-9a-f]{64})","index":(0|[1-9][0-9]{0,14}),"kind":"([a-z_]{1,30})",'
    rb'"time":"([0-9T:.Z-]{20,30})","topics":\[("[0-9a-f]{32}"(?:,"[0-9a-f]{32}"){0,15})\]\}'
)


class Leaf(NamedTuple):
    digest: str
    position: int
    kind: str
    time: str
    topics: tuple[str, ...]

    def encode(self) -> bytes:
        # With sorted ASCII keys, ASCII text and a small integer, this is RFC 8785.
        fields = dict(zip(("digest", "index", "kind", "time", "topics"), self, strict=True))
        return json.dumps(fields, separators=(",", ":")).encode()


def read_leaf(data: bytes) -> Leaf | None:
    if not (found := _LEAF.fullmatch(data)):
        return None
    digest, position, kind, time, topics = (group.decode() for group in found.groups())
    return Leaf(digest, int(position), kind, time, tuple(topics[1:-1].split('","')))


def read_object(content: bytes) -> Document | None:
    try:
        document = from_json(content, allow_inf_nan=False)
    except ValueError:
        return None
    return document if isinstance(document, dict) else None


def digest_of(content: bytes) -> str:
    return sha256(content).hexdigest()


def topic_hash(topic: str) -> str:
    return sha256(topic.encode(errors="replace")).hexdigest()[:32]


def part_topic(number: str, revision: str | None = None) -> str:
    number = number.replace("%", "%25").replace("@", "%40")
    return f"part:{number}" if revision is None else f"part:{number}@{revision}"


def topics_of(kind: str, subject: str, document: Document) -> list[str]:
    """Whoever asks about one of these must be shown the entry. The first is its own."""
    topics = [f"{kind}:{subject}"]
    if kind == "signature":
        topics.append(f"record:{subject}")
    elif kind == "knowledge":
        topics.append(f"knowledge:{subject.rpartition('@')[0]}")
    elif kind == "record":
        if older := text_at(document, "supersedes"):
            topics.append(f"record:{older}")
        if number := text_at(document, "submission", "part", "number"):
            topics.append(part_topic(number))
            if revision := text_at(document, "submission", "part", "revision"):
                topics.append(part_topic(number, revision))
    return topics


def text_at(node: object, *path: str) -> str:
    """The text at a path in a document of unknown shape, or an empty one."""
    for step in path:
        node = node.get(step) if isinstance(node, dict) else None
    return node if isinstance(node, str) else ""


def revisions_in(record: Document) -> list[Document]:
    return objects_at(record, "knowledge") + objects_at(record, "families")


def objects_at(document: Document, key: str) -> list[Document]:
    items = document.get(key)
    return [item for item in items if isinstance(item, dict)] if isinstance(items, list) else []
