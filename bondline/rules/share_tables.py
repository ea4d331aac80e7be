"""A table of the share of its strength that a material keeps, against temperature."""

from collections.abc import Sequence
from itertools import pairwise

from bondline.mechanics.worked import Symbol, formula, given

_COLDER = Symbol("ϑ_1", "°C", "the next colder temperature of the table")
_WARMER = Symbol("ϑ_2", "°C", "the next warmer one")
Table = Sequence[tuple[float, float]]


def least_share(table: Table, low: float, high: float) -> float:
    inside = (share for temperature, share in table if low < temperature < high)
    return min(1.0, value_at(table, low), value_at(table, high), *inside)


def value_at(table: Table, temperature: float) -> float:
    """Straight between the rows, and level beyond them."""
    for (colder, one), (warmer, two) in pairwise(table):
        if colder < temperature < warmer:
            return _between(one, two, temperature, given(colder, _COLDER), given(warmer, _WARMER))
    return min(table, key=lambda row: (abs(row[0] - temperature), row[1]))[1]


@formula("η_T", "", "share of its strength that is kept at the service temperature")
def _between(one: float, two: float, temperature: float, colder: float, warmer: float) -> float:
    return one + (two - one) * (temperature - colder) / (warmer - colder)
