"""What a document or a card leaves out, as ranges, and the joint with each of them filled in."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TypeVar

from bondline.mechanics.formulas import sections
from bondline.mechanics.geometry import ADHERENDS
from bondline.models.adhesive import Adhesive
from bondline.models.evidence import Basis, Card, Datum, Limits
from bondline.models.family import Family
from bondline.models.joint import LoadCase
from bondline.models.quantities import ROOM_RANGE, Band
from bondline.models.shapes import FlatShape, OverlapShape, Shape
from bondline.models.substrate import Substrate
from bondline.rules.edgewise import LONG_SEAM
from bondline.rules.law.specimens import USUAL_BONDLINE
from bondline.rules.resolved import Resolved

Positions = tuple[float, ...]
"""For each unknown, from 0 at one end of its range to 1 at the other."""

ENDS = (1.0, 0.0)
_Band = Band[float]
_SHORTEST_ARM, _LONGEST_ARM = 0.1, 20_000.0
_FREE_LENGTH = "free_length", "document", "joint.free_length"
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


def unknowns_of(resolved: Resolved) -> list[Unknown]:
    """The stiffness against temperature comes last, and is filled in by each case for itself."""
    found = [
        *_of_adhesive(resolved),
        *_of_substrates(resolved),
        *_of_coupon(resolved),
        *_free_length(resolved),
    ]
    family, loads = resolved.adhesive_family, resolved.submission.loads
    temperatures = [
        t
        for load in loads
        if load.temperature
        for t in (load.temperature.min, load.temperature.max)
    ]
    if (
        family
        and family.stiffness
        and not all(ROOM_RANGE[0] <= t <= ROOM_RANGE[1] for t in temperatures)
    ):
        span = f"what is known of the family {family.name}"
        found.append(_of_card(resolved.adhesive, "adhesive", "modulus_table", span, _unchanged))
    return found


def filled(
    resolved: Resolved, unknowns: list[Unknown], positions: Positions
) -> tuple[Resolved, float]:
    """With the position of the stiffness against temperature."""
    stiffness = 0.5
    for unknown, position in zip(unknowns, positions, strict=True):
        resolved = unknown.fill(resolved, position)
        stiffness = position if unknown.fill is _unchanged else stiffness
    return resolved, stiffness


def _unchanged(resolved: Resolved, _: float) -> Resolved:
    return resolved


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


def _free_length(resolved: Resolved) -> Iterator[Unknown]:
    """A near support may bend a thin sheet far more than a far one, so the middle counts too."""
    submission = resolved.submission
    joint, loads = submission.joint, submission.loads
    may_be_a_strip = (
        isinstance(joint, OverlapShape) and joint.width.min < LONG_SEAM * joint.overlap.max
    )
    has_lever = joint.type == "t_peel" or any(
        load.transverse_force or (load.force or 0) < 0 or (load.lengthwise_force and may_be_a_strip)
        for load in loads
    )
    has_lever = has_lever or any(_presses_an_outer_sheet(joint, load) for load in loads)
    is_bent = isinstance(joint, FlatShape) and not (
        isinstance(joint, OverlapShape) and joint.restrained
    )
    if joint.free_length or not (has_lever or is_bent):
        return
    nearest, usual = _nearest_supports(joint)
    farthest = _LONGEST_ARM if has_lever else 30 * usual

    submissions = {} if has_lever else {1.0: submission}

    def fill(into: Resolved, position: float) -> Resolved:
        if position not in submissions:  # No other unknown changes the submission.
            length = nearest * (farthest / nearest) ** position
            band = _Band.model_construct(nominal=length, min=length, max=length)
            changed = joint.model_copy(update={"free_length": band})
            submissions[position] = submission.model_copy(update={"joint": changed})
        found = submissions[position]
        return into if found is submission else replace(into, submission=found)

    if has_lever:
        yield Unknown(*_FREE_LENGTH, "any length", fill, likeliest=math.nan)
        return
    near = math.log(usual / nearest) / math.log(farthest / nearest)
    ordinary, span = (1.0, near, (1 + 2 * near) / 3), f"{usual:g} mm or more"
    yield Unknown(*_FREE_LENGTH, span, fill, ordinary, likeliest=1.0, remote=(near / 2, 0.0))


def _presses_an_outer_sheet(joint: Shape, load: LoadCase) -> bool:
    if not (load.moment and isinstance(joint, OverlapShape) and joint.type == "double_lap"):
        return False
    inner, outer = (adherend.thickness.min for adherend in joint.adherends)
    axis = sections.outer_axis(inner, joint.bondline.min, outer)
    return sections.outer_compression(load.moment, axis, load.force or 0.0) > 0


def _nearest_supports(joint: Shape) -> tuple[float, float]:
    """The nearest that the models take, and the nearest that is usual."""
    if not isinstance(joint, FlatShape) or joint.type == "t_peel":
        return _SHORTEST_ARM, _SHORTEST_ARM
    thinnest = min(adherend.thickness.min for adherend in joint.adherends)
    gaps = [size.max for size in (joint.bondline, getattr(joint, "slot", None)) if size]
    nearest, overlap = max(thinnest, 2 * max(gaps)), getattr(joint, "overlap", None)
    return nearest, max(overlap.nominal if overlap else 10 * thinnest, 2 * nearest)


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
