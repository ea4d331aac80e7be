"""Fracture modes in the codes of ISO 10365."""

import re
from collections.abc import Sequence

from bondline.coupons.results import FractureMode, Specimen

MEANINGS = {
    "SF": "substrate failure",
    "CSF": "cohesive failure in the substrate",
    "DF": "delamination",
    "CF": "cohesive failure",
    "SCF": "cohesive failure near the substrate",
    "SWCF": "stress-whitening cohesive failure",
    "AF": "adhesion failure",
    "ACFP": "adhesion and cohesive failure with peel",
    "COR": "corrosion",
}
_WORDS = {
    "CF": r"[ck]oh[eéä]a?[sz]\w*|kohae\w*",
    "AF": r"adh[eéä]a?[sz]\w*|adhae\w*",
    "SF": r"substrat\w*|fügeteil\w*|adherend",
    "DF": r"d[eé]lamin\w*",
}
_FILLERS = {"failure", "fracture", "bruch", "rupture", "and", "und", "et", "i"}


def read_modes(text: str) -> dict[str, float | None] | None:
    """The codes of `AF+CSF` or `80 % CF + 20 % AF` with their shares; None if not understood."""
    words = [word for word in re.findall(r"[^\W\d_]+", text) if word.casefold() not in _FILLERS]
    codes = [code for word in words if (code := _code(word))]
    numbers = [float(n.replace(",", ".")) for n in re.findall(r"\d{1,9}(?:[.,]\d+)?", text)]
    if not codes or len(set(codes)) < len(words):
        return None
    if not numbers:
        return dict.fromkeys(codes, 1.0 if len(codes) == 1 else None)
    if len(numbers) != len(codes) or sum(numbers) > 101:
        return None
    return {code: number / 100 for code, number in zip(codes, numbers, strict=True)}


def _code(word: str) -> str | None:
    if word.upper() in MEANINGS:
        return word.upper()
    return next((code for code, name in _WORDS.items() if re.fullmatch(name, word.lower())), None)


def summarise(specimens: Sequence[Specimen]) -> tuple[list[FractureMode], list[str]]:
    """How often each mode occurs, and what that means for the strength."""
    recorded = [(s.label, read_modes(s.fracture)) for s in specimens if s.fracture]
    known = [modes for _, modes in recorded if modes]
    summary = []
    for code, meaning in MEANINGS.items():
        if shares := [modes[code] for modes in known if modes.get(code, 0) != 0]:
            given = [share for share in shares if share is not None]
            share = sum(given) / len(known) if len(given) == len(shares) else None
            summary.append(
                FractureMode(code=code, meaning=meaning, specimens=len(shares), mean_share=share)
            )
    seen, notes = {mode.code for mode in summary}, []
    if not recorded:
        notes.append("No fracture modes are recorded.")
    if unknown := [label for label, modes in recorded if not modes]:
        notes.append(f"The fracture mode of {', '.join(unknown)} is not in ISO 10365 codes.")
    if seen & {"AF", "ACFP"}:
        notes.append("A share of adhesion failure points to poor surface preparation.")
    if seen & {"SF", "CSF", "DF"}:
        notes.append("Where the substrate failed, the strength is a lower bound for the adhesive.")
    return summary, notes
