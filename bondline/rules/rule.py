"""What a rule declares about itself. The rule reference in the docs is made from this."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from bondline.rules.case import Case
from bondline.rules.worksheet import Worksheet


@dataclass(frozen=True)
class Limit:
    """A setting that a policy may change: a number, or one of `choices` in rising order."""

    default: float | str
    meaning: str
    stricter: Literal["higher", "lower"]
    choices: tuple[str, ...] = ()

    def objection(self, value: float | str) -> str | None:
        if self.choices:
            return None if value in self.choices else f"Accepted: {', '.join(self.choices)}."
        return None if isinstance(value, float) and value >= 0 else "Expected a number, 0 or more."

    def is_weakened(self, before: float | str, after: float | str) -> bool:
        old, new = (
            self.choices.index(str(v)) if self.choices else float(v) for v in (before, after)
        )
        return new < old if self.stricter == "higher" else new > old


@dataclass(frozen=True)
class Rule:
    id: str
    version: int
    """Raised whenever the same input could give another result."""
    summary: str
    formula: str
    source: str
    evaluate: Callable[[Case, Worksheet], None]
    """Fills in the worksheet. An OutOfRangeError makes the check incomplete."""
    limits: Mapping[str, Limit] = field(default_factory=dict)
    per_load: bool = True
    per_corner: bool = True
    runs_fe: bool = False
    can_be_off: bool = True
    uses_ranges: bool = False
    """It is judged at both ends of every unknown, and sees cards in which those are filled in."""
    uses_lever: bool = False
    """The same, but only under a transverse force, whose lever may be one of the unknowns."""
    uses_law: bool = True
    """If not, it is not judged again for an unknown that moves only the adhesive's law."""
    floor: Callable[[Case, Worksheet], None] | None = None
    """What still holds where a policy does not require the rule. It counts if it is binding."""
