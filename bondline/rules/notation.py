"""Writes a formula down, by running it on symbols in place of numbers."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial, reduce
from operator import add, mul
from types import FunctionType, SimpleNamespace

TIMES = "·"
_SUM, _QUOTIENT, _PRODUCT, _POWER, _ATOM = range(5)
_POWERS = {2: "²", 3: "³", 4: "⁴"}


def figure(number: float) -> str:
    """To five digits, so that a long working still gives its result to three."""
    text = f"{number:.5g}"
    if "e" in text:
        text = (
            f"{number:.0f}"
            if 1 < abs(number) < 1e7
            else text.replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")
        )
    return f"−{text[1:]}" if text[0] == "-" else text


@dataclass(frozen=True)
class _Term:
    text: str
    binding: int = _ATOM
    is_positive: bool = False

    def __add__(self, other: "_Part") -> "_Part":
        is_positive = self.is_positive and _term(other).is_positive
        return self if other == 0 else _Term(f"{self.text} + {_text(other)}", _SUM, is_positive)

    def __radd__(self, other: float) -> "_Part":
        return self if other == 0 else _term(other) + self

    def __sub__(self, other: "_Part") -> "_Part":
        return self if other == 0 else _Term(f"{self.text} − {_text(other, _QUOTIENT)}", _SUM)

    def __rsub__(self, other: float) -> "_Part":
        return -self if other == 0 else _term(other) - self

    def __neg__(self) -> "_Term":
        return _Term(f"−{_text(self, _QUOTIENT)}", _SUM)

    def __mul__(self, other: "_Part") -> "_Part":
        if other in (0, 1):
            return self if other else 0.0
        text = f"{_text(self, _PRODUCT)}{TIMES}{_text(other, _PRODUCT)}"
        return _Term(text, _PRODUCT, self.is_positive and _term(other).is_positive)

    def __rmul__(self, other: float) -> "_Part":
        return self * other if other in (0, 1) else _term(other) * self

    def __truediv__(self, other: "_Part") -> "_Part":
        if other in (1, math.inf):
            return self if other == 1 else 0.0
        text = f"{_text(self, _PRODUCT)}/{_text(other, _POWER)}"
        return _Term(text, _QUOTIENT, self.is_positive and _term(other).is_positive)

    def __rtruediv__(self, other: float) -> "_Part":
        return other if other in (0, math.inf) else _term(other) / self

    def __pow__(self, other: "_Part") -> "_Part":
        if other == 1:
            return self
        raised = _POWERS.get(other) if isinstance(other, int) else None
        return _Term(_text(self, _ATOM) + (raised or f"^{_text(other, _ATOM)}"), _POWER)

    def __rpow__(self, other: float) -> "_Part":
        return other if other in (0, 1) else _term(other) ** self

    def __abs__(self) -> "_Term":
        return self if self.is_positive else _Term(f"|{self.text}|", is_positive=True)


_Part = _Term | float


def _term(part: _Part) -> _Term:
    if isinstance(part, _Term):
        return part
    return _Term(figure(part), _SUM if part < 0 else _ATOM, part > 0)


def _text(part: _Part, binding: int = _SUM) -> str:
    term = _term(part)
    return f"({term.text})" if term.binding < binding else term.text


def _called(name: str, function: Callable[..., float], *parts: _Part) -> _Part:
    if parts == (3,) and name == "√":
        return _Term("√(3)", is_positive=True)
    if not any(isinstance(part, _Term) for part in parts):
        return function(*parts)
    return _Term(f"{name}({', '.join(map(_text, parts))})")


def _hypot(*parts: _Part) -> _Part:
    present = [part for part in parts if part != 0] or [0.0]
    if len(present) == 1:
        return present[0].__abs__()
    return _called("√", math.sqrt, _summed(part**2 for part in present))


def _extreme(pick: Callable[..., float], *parts: _Part) -> _Part:
    """Without what can never be picked."""
    has_positive = any(isinstance(part, _Term) and part.is_positive for part in parts)
    idle = (math.inf,) if pick is min else (0,) if has_positive else ()
    present = [part for part in parts if part not in idle] or [parts[0]]
    return present[0] if len(present) == 1 else _called(pick.__name__, pick, *present)


def _summed(parts: Iterable[_Part]) -> _Part:
    return reduce(add, parts, 0.0)


_NAMES = {"sqrt": "√", "log": "ln"} | {name: name for name in ("tanh", "cos", "sin", "atan", "exp")}
_ON_SYMBOLS = {
    "min": partial(_extreme, min),
    "max": partial(_extreme, max),
    "sum": _summed,
    "math": SimpleNamespace(
        pi=_Term("π", is_positive=True),
        hypot=_hypot,
        pow=pow,
        prod=lambda parts: reduce(mul, parts, 1.0),
        **{name: partial(_called, text, getattr(math, name)) for name, text in _NAMES.items()},
    ),
}


def template(function: Callable[..., float], kinds: tuple[float | str, ...]) -> str:
    """The formula with `{0}`, `{1}` and so on for its inputs, or "" if none is left in it.

    An input's kind is its sign, `+` or `-`. Or it is a number, which then stands in the formula
    itself. Terms drop out where that is 0, 1 or infinity.
    """
    inputs = [
        _Term(f"{{{index}}}", is_positive=kind == "+") if isinstance(kind, str) else kind
        for index, kind in enumerate(kinds)
    ]
    found = FunctionType(function.__code__, function.__globals__ | _ON_SYMBOLS)(*inputs)
    return found.text if isinstance(found, _Term) else ""
