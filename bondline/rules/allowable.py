"""From a room-temperature strength to the allowable for one load case."""

import numpy as np

from bondline.models.quantities import ROOM_RANGE, ROOM_TEMPERATURE
from bondline.rules import factors
from bondline.rules.case import Case
from bondline.rules.worksheet import Worksheet

_BY_SEVERITY = ("humid", "immersed", "chemical")


def adhesive_divisor(case: Case, sheet: Worksheet) -> float:
    """What divides the strengths that the sheet has cited: the factors, over the share retained."""
    hot_or_cold, temperature_untested = _temperature_retention(case, sheet)
    wet, environment_untested = _environment_retention(case, sheet)
    policy = case.study.policy
    facts = factors.facts_of(case.study.resolved, case.load, sheet.weakest_basis)
    facts["untested_temperature"] = temperature_untested
    facts["untested_environment"] = environment_untested
    if temperature_untested and not factors.covers(policy, facts, "untested_temperature"):
        sheet.gaps.append("This policy needs a lap_shear_strength table over these temperatures.")
    if environment_untested and not factors.covers(policy, facts, "untested_environment"):
        sheet.gaps.append(f"This policy needs the adhesive's retention for {case.environment}.")
    sheet.factors = case.study.factors(factors.adhesive_factors, facts)
    if hot_or_cold * wet < 1:
        sheet.values["retention"] = hot_or_cold * wet
    return factors.product(sheet.factors) / (hot_or_cold * wet)


def substrate_divisor(case: Case, sheet: Worksheet) -> float:
    facts = factors.facts_of(case.study.resolved, case.load, sheet.weakest_basis)
    sheet.factors = case.study.factors(factors.substrate_factors, facts)
    return factors.product(sheet.factors)


def strength_table(case: Case) -> list[tuple[float, float]]:
    """Temperature and lap-shear strength in rising order. An unverified table counts as none."""
    adhesive = case.study.adhesive
    strength = adhesive.card.lap_shear_strength
    if not strength or not strength.table or adhesive.basis_of(strength) == "unverified":
        return []
    rows = {row.temperature: row.value for row in strength.table}
    if not any(ROOM_RANGE[0] <= temperature <= ROOM_RANGE[1] for temperature in rows):
        rows[ROOM_TEMPERATURE] = strength.value
    return sorted(rows.items())


def untested_ends(case: Case) -> list[str]:
    """`min` and `max`, where that temperature lies beyond both room temperature and the table."""
    table, (low, high) = strength_table(case), case.temperatures
    beyond = {
        "min": case.is_cold and not (table and table[0][0] <= low),
        "max": case.is_hot and not (table and high <= table[-1][0]),
    }
    return [end for end, untested in beyond.items() if untested]


def _temperature_retention(case: Case, sheet: Worksheet) -> tuple[float, bool]:
    adhesive, (low, high) = case.study.adhesive, case.temperatures
    retention = _tabulated_share(case, sheet)
    if not (case.is_cold or case.is_hot):
        return retention, False
    ends, service = untested_ends(case), adhesive.card.service_temperature
    if service and adhesive.basis_of(service) == "unverified":
        service = None
    for end in ends:
        limit = getattr(service, end, None)
        if limit is None or (low < limit if end == "min" else high > limit):
            sheet.gaps.append(
                f"No strength is known at {low if end == 'min' else high:g} °C. Give {adhesive} a "
                "lap_shear_strength table, or a sourced service_temperature, that includes it."
            )
    return retention, bool(ends)


def _tabulated_share(case: Case, sheet: Worksheet) -> float:
    """At room temperature only the rows that lie in it count."""
    table, (low, high) = strength_table(case), case.temperatures
    if not table:
        return 1.0
    room = [row for row in table if ROOM_RANGE[0] <= row[0] <= ROOM_RANGE[1]]
    temperatures, strengths = zip(*(table if case.is_cold or case.is_hot else room), strict=True)
    points = [low, high, *(t for t in temperatures if low < t < high)]
    weakest = float(np.interp(points, temperatures, strengths).min())
    # An allowable may stand beside a table of means.
    tabulated = float(np.interp(ROOM_TEMPERATURE, [t for t, _ in room], [s for _, s in room]))
    stated = sheet.strength(case.study.adhesive, "lap_shear_strength")
    return min(1.0, weakest / max(stated, tabulated))


def _environment_retention(case: Case, sheet: Worksheet) -> tuple[float, bool]:
    """An untested environment is no kinder than the milder ones that were tested."""
    adhesive, environment = case.study.adhesive, case.environment
    if environment == "dry":
        return 1.0, False
    milder = _BY_SEVERITY[: _BY_SEVERITY.index(environment) + 1]
    tested = {
        name: share
        for name, share in (adhesive.card.retention or {}).items()
        if name in milder and adhesive.basis_of(share) != "unverified"
    }
    if not tested:
        return 1.0, True
    name = environment if environment in tested else min(tested, key=lambda n: tested[n].value)
    share = tested[name]
    sheet.cite([adhesive.described(f"retention.{name}", share, share.value, strength=True)])
    return share.value, name != environment
