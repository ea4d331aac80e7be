"""The adhesive's modulus at a temperature, over that at room temperature."""

import math
from functools import lru_cache

import numpy as np

from bondline.models.adhesive import Adhesive
from bondline.models.family import Family
from bondline.models.quantities import ROOM_RANGE, ROOM_TEMPERATURE
from bondline.rules.worksheet import Worksheet


def stiffening_at(
    card: Adhesive, family: Family | None, temperature: float, position: float, sheet: Worksheet
) -> float:
    """By the card's table as far as that goes, else at this `position` in its family's range."""
    if card.modulus_table and card.rough_modulus:
        rows = {
            row.temperature: row.value
            for row in card.modulus_table
            if card.basis_of(row) != "unverified"
        }
        if not any(ROOM_RANGE[0] <= each <= ROOM_RANGE[1] for each in rows):
            rows[ROOM_TEMPERATURE] = card.rough_modulus
        if min(rows) <= temperature <= max(rows):
            temperatures, moduli = zip(*sorted(rows.items()), strict=True)
            there, room = np.interp([temperature, ROOM_TEMPERATURE], temperatures, np.log(moduli))
            return math.exp(there - room)
    if ROOM_RANGE[0] <= temperature <= ROOM_RANGE[1]:
        return 1.0
    if not (family and family.stiffness):
        sheet.assumptions.append(
            "No modulus_table or family is given: the stiffness stays as at 23 °C."
        )
        return 1.0
    return _in_its_range(family, temperature, position)


@lru_cache(maxsize=1024)
def _in_its_range(family: Family, temperature: float, position: float) -> float:
    assert family.stiffness
    logarithms = [
        (1 - position) * math.log(row.min) + position * math.log(row.max)
        for row in family.stiffness
    ]
    return math.exp(
        np.interp(temperature, [row.temperature for row in family.stiffness], logarithms)
    )
