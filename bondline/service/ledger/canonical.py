"""RFC 8785 bytes.

The rfc8785 library takes as long to write a record as the rules take to make it. So the cases in
which the standard agrees with Python are written here, and the library gets all the others.
"""

from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache
from json.encoder import encode_basestring as quoted
from typing import Any

import rfc8785
from pydantic_core import from_json, to_json

_FEW = 8


class _Written(str):
    """A part whose text is known."""


def canonical(data: Any) -> bytes:
    return _WRITERS[type(data)](data).encode()


def recurring(data: Any) -> Any:
    """Stands for data or models that many documents hold, so that it is written only once."""
    return _written(to_json(data))


def all_text(data: Any) -> Any:
    """Stands for data or models that hold no number, and whose keys are in order already."""
    return _Written(to_json(data).decode())


@lru_cache(512)
def _written(json: bytes) -> _Written:
    return _Written(canonical(from_json(json)).decode())


def _by_library(node: Any) -> str:
    return rfc8785.dumps(node).decode()


def _float(number: float) -> str:
    if 1e-4 <= abs(number) < 1e15:
        return repr(number).removesuffix(".0")
    return _by_library(number) if number else "0"


def _array(items: list[Any]) -> str:
    if len(items) > _FEW and set(map(type, items)) == {float}:
        text = to_json(items).decode()[1:-1] + ","
        # Pydantic writes the same digits. Only an exponent, NaN and Infinity take letters.
        if not any(letter in text for letter in "eNI"):
            return f"[{text.replace('.0,', ',').replace('-0,', '0,')[:-1]}]"
    return f"[{','.join([_WRITERS[type(item)](item) for item in items])}]"


def _object(node: dict[str, Any]) -> str:
    keys, template = _layout(*node)
    return template % tuple([_WRITERS[type(value := node[key])](value) for key in keys])


@lru_cache(1024)
def _layout(*keys: str) -> tuple[list[str], str]:
    ordered = sorted(keys, key=lambda key: key.encode("utf-16-be"))
    members = (quoted(key).replace("%", "%%") + ":%s" for key in ordered)
    return ordered, f"{{{','.join(members)}}}"


_word = {None: "null", True: "true", False: "false"}.__getitem__
_WRITERS: dict[type, Callable[[Any], str]] = defaultdict(lambda: _by_library)
_WRITERS.update({str: quoted, float: _float, list: _array, dict: _object, _Written: str})
_WRITERS.update({bool: _word, type(None): _word})
