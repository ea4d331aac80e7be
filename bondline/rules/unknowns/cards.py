"""The ranges of the values that a card leaves out."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import TypeVar

from bondline.mechanics.geometry import ADHERENDS
from bondline.models.adhesive import Adhesive
from bondline.models.evidence import Basis, Card, Datum, Limits
from bondline.models.family import Family
from bondline.models.quantities import ROOM_RANGE
from bondline.models.substrate import Substrate
from bondline.rules.law.specimens import USUAL_BONDLINE
from bondline.rules.resolved import Resolved
from bondline.rules.unknowns.unknown import ENDS, Unknown, by_each_case

_ANY_ADHESIVE = Family(
    name="any adhesive",
    source="From the softest rigid adhesive of Viana 2019 to the stiffest of Li et al. 2022",
    youngs_modulus=Limits(min=490, max=12200),
    poissons_ratio=Limits(min=0.2, max=0.495),
)
"""For constants that describe a bond without its stiffness, on a card that has no family."""
_USUAL_COUPON = Family(
    name="the usual coupon",
    basis="unverified",
    source="Bondline's own choice",
    coupon_bondline=Limits(min=USUAL_BONDLINE, max=USUAL_BONDLINE),
)


def open_values(resolved: Resolved) -> list[Unknown]:
    return [*_of_adhesive(resolved), *_of_substrates(resolved), *_of_coupon(resolved)]


def open_stiffness(resolved: Resolved) -> Iterator[Unknown]:
    """Of the adhesive, outside room temperature."""
    family = resolved.adhesive_family
    spans = (load.temperatures for load in resolved.submission.loads)
    is_at_room = all(ROOM_RANGE[0] <= low and high <= ROOM_RANGE[1] for low, high in spans)
    if family and family.stiffness and not is_at_room:
        span = f"what is known of the family {family.name}"
        yield _of_card(resolved.adhesive, "adhesive", "modulus_table", span, by_each_case)


def _of_adhesive(resolved: Resolved) -> Iterator[Unknown]:
    card, family = resolved.adhesive, resolved.adhesive_family
    lap, standard = card.lap_shear_strength, resolved.standard
    specimen = lap.coupon.type if lap and lap.coupon else standard and standard.specimen
    if family is None and (card.shear_lag_constants or specimen == "tubular"):
        family = _ANY_ADHESIVE

    def put(into: Resolved, value: _Value) -> Resolved:
        return replace(into, adhesive=_with_value(into.adhesive, *value))

    if family:
        yield from _elastic(card, family, "adhesive", put)
    if card.tested_bondline and not (family and family.coupon_bondline):
        family = _USUAL_COUPON  # An unverified value then only widens what is assumed without it.
    if family and family.coupon_bondline and _lacks_bondline(resolved):
        yield _ranged(
            card, "tested_bondline", family, family.coupon_bondline, "adhesive", put, " mm"
        )


def _lacks_bondline(resolved: Resolved) -> bool:
    card, standard = resolved.adhesive, resolved.standard
    if card.tested_bondline:
        return _is_open(card, "tested_bondline")
    if (lap := card.lap_shear_strength) is None:
        return not (card.tested_joints or card.shear_lag_constants)
    return not lap.coupon and (standard is None or _is_open(standard, "bondline"))


def _of_substrates(resolved: Resolved) -> Iterator[Unknown]:
    """One material on both sides is one unknown."""
    cards, families = resolved.substrates, resolved.substrate_families
    are_alike = cards[0] == cards[1]
    for index in (0,) if are_alike else (0, 1):
        card, family, role = cards[index], families[index], ADHERENDS[index]
        if family is None or card.ply:
            continue

        def put(into: Resolved, value: _Value, index: int = index) -> Resolved:
            changed = _with_value(into.substrates[index], *value)
            both = (changed if are_alike or i == index else into.substrates[i] for i in (0, 1))
            return replace(into, substrates=tuple(both))

        yield from _elastic(card, family, role, put)
        if family.thermal_expansion and not are_alike and _is_open(card, "thermal_expansion"):
            yield _ranged(
                card, "thermal_expansion", family, family.thermal_expansion, role, put, " /K"
            )


def _of_coupon(resolved: Resolved) -> Iterator[Unknown]:
    cards, standard = resolved.possible_coupon_substrates, resolved.standard
    if not cards or standard is None or not _is_open(standard, "usual_substrate"):
        return

    def fill(into: Resolved, position: float) -> Resolved:
        card = cards[round(position * (len(cards) - 1))]
        adhesive = _tested_on(into.adhesive, card.name)
        return replace(into, adhesive=adhesive, coupon_substrates=(card, card))

    name = f"substrate for the lap_shear_strength of {resolved.adhesive.name}"
    samples = tuple(1 - index / max(len(cards) - 1, 1) for index in range(len(cards)))
    # The stiffest coupon proves the least.
    owner, span = f"adhesive: {resolved.adhesive.name}", " or ".join(card.name for card in cards)
    yield Unknown(name, owner, "lap_shear_strength.substrate", span, fill, samples, False, 1.0)


_Value = tuple[str, float, Basis, str]
"""Its key, number, basis and source."""
_Put = Callable[[Resolved, _Value], Resolved]
_Card = TypeVar("_Card", bound=Card)


@lru_cache(maxsize=1024)
def _with_value(card: _Card, key: str, value: float, basis: Basis, source: str) -> _Card:
    """The same object each time, so that what follows from it is found in the caches at once."""
    datum = Datum[float].model_construct(value=value, basis=basis, source=source)
    rivals = {"shear_modulus": None} if key == "youngs_modulus" else {}
    return card.model_copy(update={key: datum} | rivals)


@lru_cache(maxsize=256)
def _tested_on(card: Adhesive, substrate: str) -> Adhesive:
    assert card.lap_shear_strength
    strength = card.lap_shear_strength.model_copy(update={"substrate": substrate})
    return card.model_copy(update={"lap_shear_strength": strength})


def _elastic(card: Adhesive | Substrate, family: Family, role: str, put: _Put) -> Iterator[Unknown]:
    has_youngs, has_shear = (not _is_open(card, key) for key in ("youngs_modulus", "shear_modulus"))
    if family.youngs_modulus and not (has_youngs or has_shear):
        yield _ranged(card, "youngs_modulus", family, family.youngs_modulus, role, put, " MPa")
    if (
        family.poissons_ratio
        and _is_open(card, "poissons_ratio")
        and not (has_youngs and has_shear)
    ):
        yield _ranged(card, "poissons_ratio", family, family.poissons_ratio, role, put, "")


def _is_open(card: Card, key: str) -> bool:
    datum = getattr(card, key)
    return datum is None or card.basis_of(datum) == "unverified"


def _ranged(
    card: Card, key: str, family: Family, limits: Limits[float], role: str, put: _Put, unit: str
) -> Unknown:
    """An unverified value of the card's own can only widen the range."""
    own = getattr(card, key)
    ends = [end for end in (limits.min, limits.max, own and own.value) if end is not None]
    low, high = min(ends), max(ends)
    span = f"{low:g} to {high:g}{unit}"
    source = f"Within {span}, the range of {family.name}: {family.source_of(limits)}"

    def fill(into: Resolved, position: float) -> Resolved:
        value = low * (high / low) ** position if low > 0 else low + (high - low) * position
        return put(into, (key, value, family.basis_of(limits), source))

    return _of_card(card, role, key, span, fill, ENDS if low < high else (1.0,))


def _of_card(
    card: Card,
    role: str,
    key: str,
    span: str,
    fill: Callable[[Resolved, float], Resolved],
    samples: tuple[float, ...] = ENDS,
) -> Unknown:
    name = (
        f"{key} for the adhesive ({card.name})" if role == "adhesive" else f"{key} for {card.name}"
    )
    return Unknown(name, f"{role}: {card.name}", key, span, fill, samples, len(samples) > 1)
