"""A value that is left out, and the joint with such values filled in."""

from collections.abc import Callable
from dataclasses import dataclass

from bondline.rules.resolved import Resolved

Positions = tuple[float, ...]
"""For each unknown, from 0 at one end of its range to 1 at the other."""

ENDS = (1.0, 0.0)


@dataclass(frozen=True)
class Unknown:
    name: str
    """As it is asked for: `youngs_modulus for the adhesive (name)`."""
    owner: str
    key: str
    """With the owner, as in a `Gap`."""
    span: str
    fill: Callable[[Resolved, float], Resolved]
    samples: tuple[float, ...] = ENDS
    is_continuous: bool = True
    likeliest: float = 0.5
    """NaN if no value is likelier than another."""
    remote: tuple[float, ...] = ()
    """Possible, so a pass must hold there. But too unusual to save a joint from failing."""

    @property
    def is_of_a_coupon(self) -> bool:
        """It moves the adhesive's law, and no stress in the joint."""
        return self.key in ("tested_bondline", "lap_shear_strength.substrate")

    def opposite(self, position: float) -> float:
        return max(self.samples, key=lambda each: abs(each - position))


def filled(
    resolved: Resolved, unknowns: list[Unknown], positions: Positions
) -> tuple[Resolved, float]:
    """With the position of the stiffness against temperature."""
    stiffness = 0.5
    for unknown, position in zip(unknowns, positions, strict=True):
        resolved = unknown.fill(resolved, position)
        stiffness = position if unknown.fill is by_each_case else stiffness
    return resolved, stiffness


def by_each_case(resolved: Resolved, _: float) -> Resolved:
    """The fill of the stiffness against temperature, which each case does for itself."""
    return resolved
