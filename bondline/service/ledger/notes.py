"""Signed notes and checkpoints, by c2sp.org/signed-note and c2sp.org/tlog-checkpoint."""

import re
from base64 import b64decode, b64encode
from dataclasses import dataclass, field
from hashlib import sha256
from secrets import token_bytes
from typing import Self

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from bondline.models.faults import InputError
from bondline.service.ledger.merkle import HASH_SIZE

LONGEST_NOTE = 100_000
_ED25519 = b"\x01"
_KEY = r"([^\s+]{1,200})\+([0-9a-f]{8})\+([A-Za-z0-9+/]{44})"
_SIGNATURE = re.compile(r"— ([^\s+]+) (\S+)")
_FORBIDDEN = re.compile("[\x00-\x09\x0b-\x1f\ud800-\udfff]")


def from_base64(text: str) -> bytes:
    """Accepts only the one spelling that the bytes have."""
    try:
        data = b64decode(text, validate=True)
    except ValueError:
        data = b""
    if to_base64(data) != text:
        raise InputError("This is not base64.")
    return data


def to_base64(data: bytes) -> str:
    return b64encode(data).decode()


def _key_parts(prefix: str, text: str, what: str) -> tuple[str, str, bytes]:
    found = re.fullmatch(re.escape(prefix) + _KEY, text.strip())
    if not found or not found[1].isprintable() or b64decode(found[3])[:1] != _ED25519:
        raise InputError(f"This is not an Ed25519 {what}, which reads {prefix}NAME+ID+BASE64.")
    return found[1], found[2], b64decode(found[3])[1:]


@dataclass(frozen=True)
class PublicKey:
    name: str
    point: bytes

    @classmethod
    def parse(cls, text: str) -> Self:
        name, key_id, point = _key_parts("", text, "public key")
        key = cls(name, point)
        if key.id.hex() != key_id:
            raise InputError(
                "The public key does not match its own id: it was mistyped or altered."
            )
        return key

    @property
    def id(self) -> bytes:
        return sha256(f"{self.name}\n".encode() + _ED25519 + self.point).digest()[:4]

    @property
    def label(self) -> str:
        return f"{self.name}+{self.id.hex()}"

    def __str__(self) -> str:
        return f"{self.label}+{to_base64(_ED25519 + self.point)}"


@dataclass(frozen=True)
class PrivateKey:
    name: str
    seed: bytes = field(repr=False)

    @classmethod
    def generate(cls, name: str) -> Self:
        return cls(name, token_bytes(32))

    @classmethod
    def parse(cls, text: str) -> Self:
        name, key_id, seed = _key_parts("PRIVATE+KEY+", text, "private key")
        key = cls(name, seed)
        if key.public.id.hex() != key_id:
            raise InputError("The private key does not match its own id: it is damaged.")
        return key

    @property
    def public(self) -> PublicKey:
        point = Ed25519PrivateKey.from_private_bytes(self.seed).public_key().public_bytes_raw()
        return PublicKey(self.name, point)

    def secret_text(self) -> str:
        return f"PRIVATE+KEY+{self.public.label}+{to_base64(_ED25519 + self.seed)}"

    def signature(self, text: str) -> bytes:
        return self.public.id + Ed25519PrivateKey.from_private_bytes(self.seed).sign(text.encode())


@dataclass(frozen=True)
class Note:
    """Text and its signatures. The text means nothing until `signed_by` has said so."""

    text: str
    signatures: tuple[tuple[str, bytes], ...]

    @classmethod
    def sign(cls, text: str, *keys: PrivateKey) -> Self:
        return cls(text, tuple((key.name, key.signature(text)) for key in keys))

    @classmethod
    def parse(cls, note: str) -> Self:
        if len(note) > LONGEST_NOTE or _FORBIDDEN.search(note):
            raise InputError("This is not a signed note: it is too long or has control characters.")
        text, blank, block = note.rpartition("\n\n")
        lines = [_SIGNATURE.fullmatch(line) for line in block.removesuffix("\n").split("\n")]
        if not (blank and block.endswith("\n") and all(lines)):
            raise InputError(
                "This is not a signed note: expected text, an empty line and '— NAME SIGNATURE'."
            )
        return cls(text + "\n", tuple((line[1], from_base64(line[2])) for line in lines if line))

    def signed_by(self, key: PublicKey) -> bool:
        own = [data[4:] for name, data in self.signatures if (name, data[:4]) == (key.name, key.id)]
        try:
            for signature in own:
                Ed25519PublicKey.from_public_bytes(key.point).verify(signature, self.text.encode())
        except InvalidSignature:
            return False
        return bool(own)

    def __str__(self) -> str:
        lines = (f"— {name} {to_base64(data)}\n" for name, data in self.signatures)
        return f"{self.text}\n{''.join(lines)}"


@dataclass(frozen=True)
class Checkpoint:
    """A signed statement of a ledger's size and root hash."""

    origin: str
    size: int
    root: bytes
    note: Note

    @classmethod
    def sign(cls, size: int, root: bytes, key: PrivateKey) -> Self:
        note = Note.sign(f"{key.name}\n{size}\n{to_base64(root)}\n", key)
        return cls(key.name, size, root, note)

    @classmethod
    def parse(cls, text: str) -> Self:
        note = Note.parse(text)
        found = re.fullmatch(r"(.+)\n(0|[1-9][0-9]{0,17})\n(\S{44})\n(?:.+\n)*", note.text)
        if not found or len(root := from_base64(found[3])) != HASH_SIZE:
            raise InputError(
                "This is not a checkpoint: expected an origin, a size and a root hash."
            )
        return cls(found[1], int(found[2]), root, note)

    def __str__(self) -> str:
        return str(self.note)
