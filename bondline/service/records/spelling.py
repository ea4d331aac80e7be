"""Which names, part numbers and revisions are the same, though they are written differently."""

import re
import unicodedata
from functools import lru_cache

_DATE = re.compile(r"\d\d\D\d\d\D\d\d|\d{4}")
"""Three pairs of digits, or a year."""
_BETWEEN_DIGITS = re.compile(r"(?<=\d)[\W_]+(?=\d)")
_REVISION_WORD = re.compile(r"^(revision|rev|issue|iss|index|version|ver|[rv](?=\d))(?=.)")


@lru_cache(maxsize=100_000)
def part_key(number: str) -> str:
    """Only its letters and digits, in lower case. The ledger files refusals under it."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", number).casefold()) or number


def revision_key(revision: str) -> str:
    """`Rev. C` is `c`, and `01` is `1`. `1.0` is not `10`, but a date may lose its dashes."""
    text = unicodedata.normalize("NFKC", revision)
    key = ("" if _DATE.search(text) else ".").join(map(part_key, _BETWEEN_DIGITS.split(text)))
    return re.sub(r"^0+(?=\d)", "", _REVISION_WORD.sub("", key))


def searchable(*texts: str | None) -> str:
    """Without case and accents. SQLite, and PostgreSQL in the C locale, could fold only ASCII."""
    # By way of the capitals, so that the Turkish dotless i is an i.
    folded = unicodedata.normalize("NFKD", " ".join(filter(None, texts))).upper().casefold()
    return "".join(letter for letter in folded if not unicodedata.combining(letter))


def may_be_one_part(number: str, other: str) -> bool:
    """`1-23` and `12-3` have one key, and are two parts. `123` may be either."""
    first, second = _groups(number), _groups(other)
    return part_key(number) == part_key(other) and (first == second or len(first) != len(second))


def has_same_groups(number: str, other: str) -> bool:
    return _groups(number) == _groups(other)


def _groups(number: str) -> list[str]:
    return re.findall(r"\d+", unicodedata.normalize("NFKC", number))
