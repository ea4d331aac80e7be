"""What a sketch needs of a joint document, which may be half typed."""

import math
from collections.abc import Mapping
from typing import Any

from bondline.models import units
from bondline.service.reports.wording import number

LEFT, MIDDLE, RIGHT = 70.0, 320.0, 570.0
"""Where the parts begin and end in every sketch."""


class Sizes:
    """A field is a path below `joint`, such as `adherends.0.thickness`."""

    def __init__(self, document: Mapping[str, Any]) -> None:
        self.joint: Mapping[str, Any] = document["joint"]
        self.type: str = self.joint["type"]
        self._loads = document.get("loads", ())

    def get(self, field: str) -> float | None:
        """The nominal value, or None if it is missing or makes no sense."""
        given = self._given(field)
        if not isinstance(given, Mapping):
            return size_of(given, field)
        low, high = (size_of(given.get(end)) for end in ("min", "max"))
        middle = None if low is None or high is None else (low + high) / 2
        return size_of(given["nominal"]) if "nominal" in given else middle

    def positive(self, field: str, otherwise: float) -> float:
        return self.get(field) or otherwise

    def label(self, symbol: str, field: str) -> str:
        given, nominal = self._given(field), self.get(field)
        symbol += " =" if symbol in ("t₁", "t₂") else ""
        if nominal is None:
            return f"{symbol} ?"
        text = f"{symbol} {number(nominal, 5)}"
        if isinstance(given, Mapping):
            ends = (size_of(given.get(end, nominal)) for end in ("min", "max"))
            low, high = ("?" if end is None else number(end, 5) for end in ends)
            text += f" ({low}–{high})"
        return text

    def has_load(self, component: str) -> bool:
        return any(load.get(component) for load in self._loads)

    @property
    def only_pushed(self) -> bool:
        forces = [str(load["force"]).strip() for load in self._loads if load.get("force")]
        return bool(forces) and all(force.startswith(("-", "−")) for force in forces)

    def _given(self, field: str) -> Any:
        node: Any = self.joint
        for step in field.split("."):
            node = node[int(step)] if step.isdigit() else node.get(step)
        return node


def size_of(given: object, field: str = "") -> float | None:
    try:
        value = units.read_quantity(given, units.ANGLE if field == "angle" else units.LENGTH)
    except ValueError:
        return None
    return value if math.isfinite(value) and value >= 0 else None


def within(value: float, least: float, most: float) -> float:
    return min(max(value, least), most)
