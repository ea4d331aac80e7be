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
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(0x80, 0x100)
}
# Composing takes quadratic time in a run of accents, so it goes by pieces that end between letters.
_PIECE = re.compile("(?s).{1,100}[^\x00-\u02ff]{0,200}")
# Bytes that are letters in Windows-1250, in places where Windows-1252 would make no sense of them.
_CENTRAL_EUROPEAN = re.compile(
    rb"[\xb3\xb9\xbf\xa3\xa5\xaf][A-Za-z\xf3\xea\xb9]"  # ł, ą or ż before a letter
    rb"|[A-Za-z][\xbf\xa3\xa5\xaf\x9f\x8f\x9d\x8d]"
    rb"|[A-Za-z][aeiouy\xb3\xea][\xb3\xb9]"
    rb"|[\x9c\x8c](?![uUiI])"  # ś, where French has œu and œi
    rb"|[\x9c\x8c][\xe6\xc6]"
)
# No Latin script begins a word with four accented letters.
_CYRILLIC = re.compile(rb"(?<![A-Za-z])[\xc0-\xff]{4}")


def decode(data: bytes) -> str:
    """The text in composed form, without a byte-order mark, its lines ended by a line feed.

    It never fails: what is not text at all is refused by whoever parses the result.
    """
    text = _characters(data).lstrip("\ufeff").removesuffix("\x1a")
    text = re.sub(r"\r\r?\n|\r", "\n", text)
    if text.isascii():
        return text
    return _PIECE.sub(lambda piece: unicodedata.normalize("NFC", piece[0]), text)


def _characters(data: bytes) -> str:
    if wide := _wide_encoding(data):
        return data.decode(wide, errors="replace")
    text = data.decode("utf-8", errors="surrogateescape")
    sound = data.decode("utf-8", errors="ignore")
    strays, sequences = len(text) - len(sound), len(sound) - len(sound.encode("ascii", "ignore"))
    if not strays:
        return text
    if sequences >= strays:
        # UTF-8 into which a Windows editor has put a few bytes of its own.
        return text.translate(_STRAY_BYTES)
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
    if _CYRILLIC.search(data):
        return data.decode("cp1251", errors="replace")
    encoding = "cp1250" if _CENTRAL_EUROPEAN.search(data) else "cp1252"
    return data.decode(encoding, errors="replace")
