"""The lines of a check's working, from the numbers that it rests on to its result."""

import inspect
import math
import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from bondline.mechanics.formulas.symbols import GIVEN
from bondline.mechanics.worked import Symbol, Worked
from bondline.models.results import Step
from bondline.rules.notation import TIMES, figure, template

_BRACKETS_IN_BARS = re.compile(r"\|\(([^ ()]+)\)\|")
_Use = tuple[str, str]
"""A value's symbol and its figure, as another line uses them."""


class Working(NamedTuple):
    steps: tuple[Step, ...]
    formula: str = ""
    numbers: str = ""
    """Of the utilisation's own line."""


def written_down(utilisation: float | None, beside: Iterable[float]) -> Working:
    page, formula, numbers = _Page(), "", ""
    if isinstance(utilisation, Worked):
        page.add(utilisation, utilisation.symbol)
        if len(sides := page.steps[-1].equation.split(" = ")) > 2:
            formula, numbers = f"{sides[1]} ≤ 1", f"{sides[-2]} = {utilisation:.3g}"
    for each in beside:
        if isinstance(each, Worked):
            page.add(each, each.symbol)
    return Working(tuple(page.steps), formula, numbers)


class _Page:
    """Each line uses only lines above it. Two values of one symbol are told apart by primes."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self._lines: dict[tuple[Symbol, float], _Use] = {}
        self._taken: set[str] = set()

    def add(self, value: float, symbol: Symbol) -> _Use:
        if use := self._lines.get((symbol, value)):
            return use
        text, uses = self._worked_out(value) if isinstance(value, Worked) else ("", ())
        name = symbol.text
        while name in self._taken:
            name += "′"
        self._taken.add(name)
        step, use = _line(symbol, name, float(value), text, uses)
        self.steps.append(step)
        self._lines[symbol, value] = use
        return use

    def _worked_out(self, value: Worked) -> tuple[str, tuple[_Use | None, ...]]:
        """Its formula, and what to fill that with. The inputs get their lines first."""
        inputs = value.inputs
        if callable(inputs):
            for each in inputs():
                if isinstance(each, Worked) and math.isfinite(each):
                    self.add(each, each.symbol)
            return "", ()
        text, shown = _layout(value.function, tuple(map(_kind, inputs)))
        uses: list[_Use | None] = [None] * len(inputs)
        for index, symbol in shown:
            each = inputs[index]
            uses[index] = self.add(each, each.symbol if isinstance(each, Worked) else symbol)
        return text, tuple(uses)


@lru_cache(maxsize=2048)
def _line(
    symbol: Symbol, name: str, value: float, text: str, uses: tuple[_Use | None, ...]
) -> tuple[Step, _Use]:
    """Most lines recur: in the other checks, and in every joint of the same materials."""
    working, result = text.format(*uses), figure(value)
    if "|(" in working:
        working = _BRACKETS_IN_BARS.sub(r"|\1|", working)
    step = Step(
        equation=f"{name} = {working}{result} {symbol.unit}".rstrip(), meaning=symbol.meaning
    )
    return step, (name, f"({result})" if value < 0 or "e" in result else result)


def _kind(value: float) -> float | str:
    """A count stands as its number. Nothing, infinity and a share or a factor of one drop out."""
    if value == 0 or value == math.inf or type(value) is int:
        return value
    if value == 1 and isinstance(value, Worked) and not value.symbol.unit:
        return 1
    return "+" if value > 0 else "-"


@lru_cache(maxsize=1024)
def _layout(
    function: Callable[..., float], kinds: tuple[float | str, ...]
) -> tuple[str, list[tuple[int, Symbol]]]:
    """Its text, to fill with pairs of symbol and figure, and the inputs that are left in it."""
    text, names = template(function, kinds), list(inspect.signature(function).parameters)
    shown = []
    for index in range(len(kinds)):
        if f"{{{index}}}" in text:
            name = names[min(index, len(names) - 1)]
            shown.append((index, GIVEN.get(name) or Symbol(name, "", "")))
    symbols = text.replace(TIMES, " ").replace("}", "[0]}")
    numbers = text.replace(TIMES, " × ").replace("}", "[1]}")
    is_one_input = text[1:-1].isdigit()
    return f"{symbols} = " if is_one_input else text and f"{symbols} = {numbers} = ", shown
