"""A file that a user has sent, and whether it is quick to read."""

import io
from base64 import b64decode, b64encode
from collections.abc import Iterable
from typing import Annotated, Generic, NamedTuple, TypeVar
from zipfile import ZipFile

from pydantic import BeforeValidator, PlainSerializer

from bondline.models.base import Model
from bondline.service.errors import printable

MOST_LIGHT_BYTES = 2**18
"""These take about a second at most."""
Request = TypeVar("Request", bound=Model)


class Upload(NamedTuple):
    name: str
    data: Annotated[
        bytes,
        PlainSerializer(lambda data: b64encode(data).decode(), when_used="json"),
        BeforeValidator(lambda data: b64decode(data) if isinstance(data, str) else data),
    ]

    @classmethod
    def of(cls, name: str, data: bytes) -> "Upload":
        return cls(printable(name.replace("\\", "/").replace("\n", " "))[-200:] or "file", data)


class Sent(Model, Generic[Request]):
    request: Request
    files: list[Upload]
    """A table comes before its exports."""


def are_light(files: Iterable[Upload]) -> bool:
    """A server reads these itself, and leaves all others to the workers."""
    return sum(_unpacked_size(file.data) for file in files) <= MOST_LIGHT_BYTES


def _unpacked_size(data: bytes) -> int:
    if len(data) > MOST_LIGHT_BYTES:
        return len(data)
    try:
        return len(data) + sum(part.file_size for part in ZipFile(io.BytesIO(data)).infolist())
    except Exception:  # It is text, or its reader will say what is wrong with it.
        return len(data)
