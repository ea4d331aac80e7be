"""What a designer compares adhesives by, as the rules will read it from their cards."""

from bondline.models.adhesive import Adhesive
from bondline.models.design import AdhesiveFacts, Span
from bondline.models.evidence import Evidence
from bondline.models.quantities import ROOM_RANGE, ROOM_TEMPERATURE
from bondline.rules.checks import service_temperature
from bondline.rules.checks.bondline_thickness import window_of

_GLASS_MARGIN = float(service_temperature.RULE.limits["glass_transition_margin"].default)


def facts_of(card: Adhesive) -> AdhesiveFacts:
    gap, lap = _gap(card), card.lap_shear_strength
    strengths = (lap, card.shear_strength, card.shear_yield, card.shear_lag_constants)
    has = {
        "strength": _is_sourced(card, *strengths, *(card.tested_joints or ())),
        "modulus": _is_sourced(card, card.youngs_modulus, card.shear_modulus),
        "gap": gap is not None,
        "hot_strength": any(each > ROOM_RANGE[1] for each in _tested_temperatures(card)),
        "cold_strength": any(each < ROOM_RANGE[0] for each in _tested_temperatures(card)),
        "wet_strength": _is_sourced(card, *(card.retention or {}).values()),
    }
    return AdhesiveFacts(
        title=card.title or card.name,
        family=card.family,
        temperature=_temperatures(card),
        gap=gap,
        lacks=tuple(key for key, is_known in has.items() if not is_known),
    )


def _is_sourced(card: Adhesive, *values: Evidence | None) -> bool:
    return any(value and card.basis_of(value) != "unverified" for value in values)


def _tested_temperatures(card: Adhesive) -> list[float]:
    lap = card.lap_shear_strength
    return [row.temperature for row in lap.table or ()] if lap and _is_sourced(card, lap) else []


def _temperatures(card: Adhesive) -> Span:
    """Those that the rule `service_temperature` accepts for a brief load, at its default margin."""
    known = [*ROOM_RANGE, *_tested_temperatures(card)]
    low, high = min(known), max(known)
    if service := card.service_temperature:
        # An unverified limit narrows the range, and never widens it.
        is_sourced = _is_sourced(card, service)
        if service.min is not None:
            low = service.min if is_sourced else max(low, service.min)
        if service.max is not None:
            high = service.max if is_sourced else min(high, service.max)
    if transition := card.glass_transition:
        if transition.value < ROOM_RANGE[0]:
            low = max(low, transition.value)
        else:
            proven = min(max([ROOM_TEMPERATURE, *_tested_temperatures(card)]), ROOM_RANGE[1])
            high = min(high, max(transition.value - _GLASS_MARGIN, proven))
    return Span(min=low, max=high)


def _gap(card: Adhesive) -> Span | None:
    least, most = window_of(card)
    return None if most is None else Span(min=least or 0, max=most)
