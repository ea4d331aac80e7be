"""A difference between two records, in words and with its unit."""

import json
import re

from bondline.service.reports.wording import amount, label, unit_of
from bondline.service.review.differences import Change

_STEP = re.compile(r"\[.*?\](?=[.\[]|$)|[^.\[]+", re.DOTALL)
_ENDS = ("nominal", "min", "max", "value")


def in_words(change: Change) -> tuple[str, str, str]:
    """What changed, from what, and to what."""
    steps = _STEP.findall(change.path)
    key = next((step for step in reversed(steps) if step[0] != "[" and step not in _ENDS), "")
    unit = "N·mm" if key in ("moment", "torque") else unit_of(key)
    names = (_step(step, above) for above, step in zip(["", *steps], steps, strict=False))
    return " › ".join(names), _value(change.before, unit), _value(change.after, unit)


def _step(step: str, above: str) -> str:
    if step[0] != "[":
        return label(step)
    name = step[1:-1]
    is_position = above != "loads" and re.fullmatch(r"[0-9]+", name)
    return str(int(name) + 1) if is_position else name


def _value(value: object, unit: str) -> str:
    is_band = isinstance(value, dict) and value and value.keys() <= set(_ENDS[:3])
    if isinstance(value, dict | list) and not is_band:
        return json.dumps(value, ensure_ascii=False)
    return amount(value, unit, digits=9) or "–"
