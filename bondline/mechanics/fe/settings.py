"""What a caller may choose about an analysis."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from bondline.mechanics.errors import OutOfRangeError

Progress = Callable[[float, str], None]
"""Told the fraction done and the current task. It may raise to cancel the analysis."""


@dataclass(frozen=True, slots=True)
class Settings:
    distance: float = 0.07
    """From the edge of the bond to where interface stresses are read, in mm."""
    refinement: float = 1.0
    """Divides every element size."""
    large_rotations: bool = True
    max_unknowns: int = 300_000
    max_memory: float = 2e9
    """In bytes."""

    def __post_init__(self) -> None:
        if not (math.isfinite(self.distance) and self.distance >= 1e-3):
            raise OutOfRangeError("Give a stress distance of at least 0.001 mm.")
        if not 0 < self.refinement <= 16:
            raise OutOfRangeError("Give a mesh refinement above 0 and up to 16.")
