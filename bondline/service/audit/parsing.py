"""Reading of a record only what an audit compares. Its digest answers for the rest."""

from functools import lru_cache
from typing import Any, TypedDict

import msgspec

from bondline.service.ledger.leaves import Document, read_object

_LARGEST_KEPT = 2**15


class _Judge(TypedDict):
    rule: str
    version: int


_members = msgspec.json.Decoder(dict[str, msgspec.Raw]).decode
_judges = msgspec.json.Decoder(list[_Judge]).decode
_read_again = lru_cache(32)(msgspec.json.decode)


def read_record(content: bytes) -> Document | None:
    """With no `analyses`, and each check's rule and version alone. All of it must be JSON.

    Records with equal revisions may share them.
    """
    try:
        content.decode()  # What is skipped is not checked for its encoding.
        members = _members(content)
        return {key: _member(key, text) for key, text in members.items() if key != "analyses"}
    except (ValueError, msgspec.MsgspecError, RecursionError):
        return read_object(content)


def _member(key: str, text: msgspec.Raw) -> Any:
    if key == "checks":
        return _judges(text)
    recurs = key in ("knowledge", "families") and len(text) < _LARGEST_KEPT
    return _read_again(bytes(text)) if recurs else msgspec.json.decode(text)
