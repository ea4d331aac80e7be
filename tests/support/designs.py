"""Joints on shipped data, written in few words."""

import math

from tests.support.core import verified

ON_THE_SHEETS = 1.35
"""The policy `general` at safety class S2."""
YIELD = 250
"""Of aw-6082-t6."""


def both(buckles, yields):
    """DNV-RP-C202: f_y/√(1 + λ⁴), where λ² is yield over elastic buckling."""
    return yields / math.sqrt(1 + (yields / buckles) ** 2)


def design(type, adhesive, adherends, load, **sizes):
    adherends = [
        dict(zip(("material", "thickness"), each, strict=True)) if isinstance(each, tuple) else each
        for each in adherends
    ]
    joint = {"type": type, "adhesive": adhesive, "adherends": adherends, "bondline": 0.2}
    joint |= {"surface_preparation": "blasted"} | sizes
    return verified({"safety_class": "S2", "joint": joint, "loads": [load]})
