"""Carries a law from the bondlines that were tested to another one, on the safe side."""

import math
from dataclasses import dataclass

from bondline.mechanics.law import Law
from bondline.mechanics.worked import Symbol, formula, given

ALIKE = 1.5
"""Bondlines within this factor count as one."""
FARTHEST = 5.0
"""da Silva et al. 2006 tested laps from 0.2 to 1 mm. Beyond that factor the loss is not known."""
_CORNER_EXPONENT = 0.25
"""The stress at the bond's corners grows with the bondline, which no layer of springs sees. With
this power a bondline five times as thick loses 33 %. da Silva's laps lost 15 to 26 %."""
_THINNEST = Symbol("t_0", "mm", "the thinnest bondline that the law was tested at")
_THICKEST = Symbol("t_0", "mm", "the thickest bondline that the law was tested at")
_WEIGHT = Symbol("w", "", "place of this bondline between two tested ones, in logarithms")


@dataclass(frozen=True, slots=True)
class Span:
    thinnest: float
    thickest: float

    def thinning(self, bondline: float) -> float:
        return min(bondline / self.thinnest, 1.0)

    def thickening(self, bondline: float) -> float:
        return max(bondline / self.thickest, 1.0)

    def carried(self, law: Law, bondline: float, *, embrittles: bool = True) -> Law:
        """A thinner bondline has less to deform, and so less toughness. A thicker one is weaker."""
        if bondline < self.thinnest:
            share = _thinning(bondline, given(self.thinnest, _THINNEST))
            opening, sliding = (
                _opening(law.toughness_i, share, 1),
                _sliding(law.toughness_ii, share, 1),
            )
            return Law(law.peel_strength, law.shear_strength, opening, sliding)
        if bondline > self.thickest:
            share = _weakening(bondline, given(self.thickest, _THICKEST))
            peel, shear = _peel(law.peel_strength, share, 1), _shear(law.shear_strength, share, 1)
            opening = _opening(law.toughness_i, share, 2) if embrittles else law.toughness_i
            return Law(peel, shear, opening, law.toughness_ii)
        return law


def between(thin: Law, thick: Law, share: float) -> Law:
    """The geometric mean, with `share` of the weight on the thick one."""
    weight = given(share, _WEIGHT)
    return Law(
        *(
            here(_mean)(getattr(thin, name), getattr(thick, name), weight)
            for name, here in _HERE.items()
        )
    )


def neighbours(spans: list[Span], bondline: float) -> tuple[int, int, float]:
    """The spans on both sides of a bondline, or twice the nearest, and the upper one's weight."""
    above = next((i for i, span in enumerate(spans) if span.thickest >= bondline), len(spans) - 1)
    if above == 0 or bondline >= spans[above].thinnest:
        return above, above, 0.0
    low, high = spans[above - 1].thickest, spans[above].thinnest
    return above - 1, above, math.log(bondline / low) / math.log(high / low)


@formula("f_t", "", "share of the toughness that a thinner bondline keeps")
def _thinning(bondline: float, tested: float) -> float:
    return bondline / tested


@formula("f_t", "", "share of the strength that a thicker bondline keeps")
def _weakening(bondline: float, tested: float) -> float:
    return math.pow(tested / bondline, _CORNER_EXPONENT)


def _scaled(value: float, share: float, power: float) -> float:
    return value * math.pow(share, power)


def _mean(thin: float, thick: float, weight: float) -> float:
    return math.pow(thin, 1 - weight) * math.pow(thick, weight)


_HERE = {
    "peel_strength": formula("σ_ca", "MPa", "strength in peel at this bondline"),
    "shear_strength": formula("τ_ca", "MPa", "strength in shear at this bondline"),
    "toughness_i": formula("G_Ica", "N/mm", "toughness in opening at this bondline"),
    "toughness_ii": formula("G_IIca", "N/mm", "toughness in shear at this bondline"),
}
_peel, _shear, _opening, _sliding = (here(_scaled) for here in _HERE.values())
