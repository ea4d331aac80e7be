"""The one place where a user's bytes become text."""

import codecs
import re
import unicodedata

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_DECODED_SEQUENCE = re.compile("[^\x00-\x7f\udc80-\udcff]")
# Bytes that are letters in Windows-1250, in places where Windows-1252 would make no sense of them.
_CENTRAL_EUROPEAN = re.compile(
    rb"[\xb3\xb9\xbf\xa3\xa5\xaf][A-Za-z\xf3\xea\xb9]"  # ł, ą or ż before a letter
    rb"|[A-Za-z][\xbf\xa3\xa5\xaf\x9f\x8f\x9d\x8d]"
    rb"|[A-Za-z][aeiouy\xb3\xea][\xb3\xb9]"
    rb"|[\x9c\x8c](?![uUiI])"  # ś, where French has œu and œi
    rb"|[\x9c\x8c][\xe6\xc6]"
)


def decode(data: bytes) -> str:
    """The text in composed form, without a byte-order mark, its lines ended by a line feed.

    It never fails: what is not text at all is refused by whoever parses the result.
    """
    text = _characters(data).lstrip("\ufeff").removesuffix("\x1a")
    return unicodedata.normalize("NFC", re.sub(r"\r\r?\n|\r", "\n", text))


def _characters(data: bytes) -> str:
    if wide := _wide_encoding(data):
        return data.decode(wide, errors="replace")
    text = data.decode("utf-8", errors="surrogateescape")
    if not _STRAY_BYTE.search(text):
        return text
    if len(_DECODED_SEQUENCE.findall(text)) >= len(_STRAY_BYTE.findall(text)):
        # UTF-8 into which a Windows editor has put a few bytes of its own.
        return _STRAY_BYTE.sub(lambda stray: _windows(bytes([ord(stray[0]) - 0xDC00])), text)
    return _windows(data)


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


def _windows(data: bytes) -> str:
    """Statistical detectors guess badly from one or two accents among digits, hence a rule."""
    encoding = "cp1250" if _CENTRAL_EUROPEAN.search(data) else "cp1252"
    return data.decode(encoding, errors="replace")
