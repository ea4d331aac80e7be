"""The one place where a user's bytes become text."""

import codecs
import re
import unicodedata
from contextlib import suppress

from bondline.models.faults import InputError, shown
from bondline.service.files.code_pages import code_page

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(0x80, 0x100)
}
# Two bytes of an East Asian code page are often sound UTF-8 by chance, and their neighbours not.
_STRAYS_IN_A_WORD = re.compile("[\udc80-\udcff][\x80-\ud7ff]|[\x80-\ud7ff][\udc80-\udcff]")
_CHARACTER_SET = re.compile(r"utf-(8|16|32)|ascii|cp\d|iso|gb|big5|euc|shift|koi8|mac-|tis|johab")
_WINDOWS_SUPERSETS = {"gb2312": "gbk", "shift_jis": "cp932", "euc_kr": "cp949", "big5": "cp950"}
# Composing takes quadratic time in a run of accents, so it goes by pieces that end between letters.
_PIECE = re.compile("(?s).{1,100}[^\x00-\u02ff]{0,200}")


def decode(data: bytes, encoding: str | None = None) -> str:
    """The text in composed form, without a byte-order mark, its lines ended by a line feed."""
    return decoded(data, encoding)[0]


def decoded(data: bytes, encoding: str | None = None) -> tuple[str, str]:
    """The text, and the encoding that it was in. A byte-order mark comes before a named one."""
    text, encoding = _characters(data, encoding)
    text = re.sub(r"\r\r?\n|\r", "\n", text.lstrip("\ufeff").removesuffix("\x1a"))
    if not text.isascii():
        text = _PIECE.sub(lambda piece: unicodedata.normalize("NFC", piece[0]), text)
    return text, encoding


def as_utf8(data: bytes, encoding: str | None) -> bytes:
    """For a reader that finds the encoding by itself. Unchanged if none is named."""
    try:
        return decode(data, known_encoding(encoding)).encode() if encoding else data
    except ValueError as error:
        raise InputError(str(error)) from None


def ascii_of(data: bytes) -> str:
    """Enough to tell a file's kind by, whatever its encoding."""
    text = data.decode(_wide_encoding(data) or "ascii", errors="ignore")
    return text.lstrip("\ufeff").replace("\r", "\n")


def known_encoding(name: str) -> str:
    """Python's name for it. Its codecs that are no character sets are unknown here."""
    with suppress(LookupError, ValueError):
        found = codecs.lookup(name).name
        if _CHARACTER_SET.match(found):
            return _WINDOWS_SUPERSETS.get(found, found)
    raise ValueError(f"{shown(name)} is no encoding. Write for example cp1252, gbk or shift-jis.")


def _characters(data: bytes, named: str | None) -> tuple[str, str]:
    if wide := _wide_encoding(data):
        return data.decode(wide, errors="replace"), wide
    if named and not data.startswith(codecs.BOM_UTF8):
        try:
            return data.decode(named), named
        except UnicodeError as error:
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise InputError(f"This is not text in {named}.", line=line) from None
    text = data.decode("utf-8", errors="surrogateescape")
    sound = data.decode("utf-8", errors="ignore")
    strays, sequences = len(text) - len(sound), len(sound) - len(sound.encode("ascii", "ignore"))
    if not strays:
        return text, "utf-8"
    if sequences >= strays and not _STRAYS_IN_A_WORD.search(text):
        # UTF-8 into which a Windows editor has put a few bytes of its own.
        return text.translate(_STRAY_BYTES), "utf-8"
    page = code_page(data)
    return data.decode(page, errors="replace"), page


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows itself by a zero in every other byte of its Latin letters and digits.
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None
