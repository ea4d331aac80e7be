"""Passwords, kept as Argon2id hashes."""

import secrets
import threading
import unicodedata
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError

_hasher = PasswordHasher()
# Each hash takes 64 MiB, so a flood of attempts waits here instead of exhausting the memory.
_turns = threading.Semaphore(2)


def hashed(password: str) -> str:
    with _turns:
        return _hasher.hash(_bytes(password))


def matches(stored: str | None, password: str) -> bool:
    """As slow with no stored hash as with one, so that the time taken gives no user name away."""
    compared = stored or _decoy()
    try:
        with _turns:
            return _hasher.verify(compared, _bytes(password)) and stored is not None
    except (VerificationError, InvalidHashError):
        return False


def _bytes(password: str) -> bytes:
    return unicodedata.normalize("NFKC", password).encode(errors="surrogatepass")


@cache
def _decoy() -> str:
    return hashed(secrets.token_hex())
