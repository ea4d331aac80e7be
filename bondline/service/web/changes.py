"""A difference between two records, in words and with its unit."""

import re

from bondline.service.reports.tables import CHOICES
from bondline.service.reports.wording import amount, label, unit_of
from bondline.service.review.differences import Change

_STEP = re.compile(r"\[.*?\](?=[.\[]|$)|[^.\[]+", re.DOTALL)
_BAND = ("nominal", "min", "max")
_ENDS = (*_BAND, "value")
_UNSAID = ("knowledge", "card")


def in_words(change: Change) -> tuple[str, str, str]:
    """What changed, from what, and to what."""
    steps = _STEP.findall(change.path)
    key = next((step for step in reversed(steps) if step[0] != "[" and step not in _ENDS), "")
    pairs = zip(["", *steps], steps, strict=False)
    what = " › ".join(_step(step, above) for above, step in pairs if step not in _UNSAID)
    return what, _value(change.before, key) or "–", _value(change.after, key) or "–"


def _step(step: str, above: str) -> str:
    if step[0] != "[":
        return label(step)
    name = step[1:-1]
    is_position = above != "loads" and re.fullmatch(r"[0-9]+", name)
    return str(int(name) + 1) if is_position else name


def _value(value: object, key: str) -> str:
    """Something that came or went as a whole is told in one line."""
    if isinstance(value, list):
        return ", ".join(_value(item, key) for item in value)
    if not isinstance(value, dict) or (value and value.keys() <= set(_BAND)):
        unit = "N·mm" if key in ("moment", "torque") else unit_of(key)
        return label(value) if key in (*CHOICES, "basis") else amount(value, unit, digits=9)
    if "card" in value:
        return f"Revision {value['revision']}"
    rest = (
        f"{label(inner).lower()} {_value(item, inner)}"
        for inner, item in value.items()
        if inner != "value" and item not in (None, "", [], {})
    )
    return f"{_value(value.get('value'), key)} ({'; '.join(rest)})".strip()
