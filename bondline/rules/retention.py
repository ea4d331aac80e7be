"""The share of its strength that an adhesive keeps at a temperature and in an environment."""

from functools import partial
from typing import NamedTuple

from bondline.mechanics.worked import Symbol, formula, given
from bondline.models.adhesive import ENVIRONMENTS, LapShearStrength
from bondline.models.quantities import ROOM_RANGE, ROOM_TEMPERATURE
from bondline.models.results import Gap
from bondline.rules.case import Case
from bondline.rules.material_data import material_data
from bondline.rules.share_tables import Table, least_share, value_at
from bondline.rules.worksheet import Worksheet

_AT_ROOM = Symbol("τ_23", "MPa", "lap-shear strength at room temperature")


class Reading(NamedTuple):
    """One way to read the evidence. The least favourable one governs."""

    share: float
    untested: bool = False
    """The policy's factor for an untested condition comes on top."""


def at_temperature(case: Case, sheet: Worksheet) -> list[Reading]:
    """Beyond its own table an adhesive keeps no more than the weakest of its family."""
    low, high = case.temperatures
    tested = _tested_table(case)
    readings = []
    if tested:
        sheet.strength(case.study.adhesive, "lap_shear_strength")
    elif hearsay := _own_table(case):
        strength = case.study.adhesive.card.lap_shear_strength
        assert strength
        share = least_share(hearsay, low, high)
        sheet.cite([case.study.adhesive.described("table.share", strength, share)])
        readings.append(Reading(share))
    own = tested or [(ROOM_TEMPERATURE, 1.0)]
    readings.append(Reading(least_share(own, low, high)))
    coldest, hottest = own[0], own[-1]
    if low < coldest[0]:
        readings.append(Reading(_of_family(case, sheet, low, min(high, coldest[0]))))
    if high > hottest[0]:
        readings.append(Reading(_of_family(case, sheet, max(low, hottest[0]), high)))
    for end in untested_ends(case):
        readings.append(Reading(min(1.0, (coldest if end == "min" else hottest)[1]), untested=True))
        _ask_for_data(case, sheet, end)
    return readings


def untested_ends(case: Case) -> list[str]:
    """`min` and `max`, where that temperature lies beyond both room temperature and the table."""
    low, high = case.temperatures
    beyond = {
        "min": case.is_cold and not is_tested_at(case, low),
        "max": case.is_hot and not is_tested_at(case, high),
    }
    return [end for end, untested in beyond.items() if untested]


def table_gap(case: Case, end: str, message: str) -> Gap:
    """No strength is known at this end of the case's temperatures."""
    temperature = case.temperatures[end == "max"]
    return case.study.adhesive.gap("lap_shear_strength.table", message, temperature=temperature)


def is_tested_at(case: Case, temperature: float) -> bool:
    table = _tested_table(case)
    return bool(table and table[0][0] <= temperature <= table[-1][0])


def in_environment(case: Case, sheet: Worksheet) -> list[Reading]:
    """An environment is no kinder than the milder ones."""
    adhesive, environment = case.study.adhesive, case.environment
    if environment == "dry":
        return [Reading(1.0)]
    milder = ENVIRONMENTS[1 : ENVIRONMENTS.index(environment) + 1]
    tested, readings = {}, []
    for name, share in (adhesive.card.retention or {}).items():
        if name in milder:
            is_sourced = adhesive.basis_of(share) != "unverified"
            key = f"retention.{name}"
            sheet.cite([adhesive.described(key, share, share.value, strength=is_sourced)])
            symbol = Symbol("η_E", "", f"share of its strength that the adhesive keeps: {key}")
            readings.append(Reading(given(share.value, symbol)))
            if is_sourced:
                tested[name] = readings[-1].share
    if environment not in tested:
        readings.append(Reading(min(tested.values(), default=1.0), untested=True))
    return readings


def _own_table(case: Case) -> Table:
    """Temperatures in rising order, with the share of the strength at room temperature."""
    strength = case.study.adhesive.card.lap_shear_strength
    if not strength or not strength.table:
        return []
    return case.study.once_for_its_cards("own table", partial(_shares_of, strength))


def _shares_of(strength: LapShearStrength) -> Table:
    assert strength.table
    rows = sorted((row.temperature, row.value) for row in strength.table)
    room = [row for row in rows if ROOM_RANGE[0] <= row[0] <= ROOM_RANGE[1]]
    if not room:
        room = [(ROOM_TEMPERATURE, strength.value)]
        rows = sorted(rows + room)
    # An allowable may stand beside a table of means.
    whole = given(max(strength.value, value_at(room, ROOM_TEMPERATURE)), _AT_ROOM)
    return [
        (
            temperature,
            _share(
                given(value, Symbol("τ_ϑ", "MPa", f"lap-shear strength at {temperature:g} °C")),
                whole,
            ),
        )
        for temperature, value in rows
    ]


def _tested_table(case: Case) -> Table:
    adhesive = case.study.adhesive
    strength = adhesive.card.lap_shear_strength
    return _own_table(case) if strength and adhesive.basis_of(strength) != "unverified" else []


def _of_family(case: Case, sheet: Worksheet, low: float, high: float) -> float:
    family = case.study.resolved.retention_family
    if family is None or not family.strength_retention:
        return 1.0
    if family is not case.study.resolved.adhesive_family and high <= ROOM_RANGE[1]:
        return 1.0  # `any-adhesive` stands in for the heat alone.
    rows = family.strength_retention
    table = [
        (
            row.temperature,
            given(
                row.share,
                Symbol(
                    "η_ϑ",
                    "",
                    f"the least that the family {family.name} keeps at {row.temperature:g} °C",
                ),
            ),
        )
        for row in rows
    ]
    share = least_share(table, low, high)
    if share < 1:
        is_hot = high > ROOM_TEMPERATURE
        # The row at or just beyond the temperature names the member that this rests on.
        outwards, end, sense = (rows, high, 1) if is_hot else (rows[::-1], low, -1)
        beyond = (row for row in outwards if (row.temperature - end) * sense >= 0)
        data = material_data(family, "family")
        key = "hot_share" if is_hot else "cold_share"
        sheet.cite([data.described(key, next(beyond, outwards[-1]), share)])
        sheet.assumptions.append(
            f"No table gives the adhesive's strength at {end:g} °C: at most {share:.0%}, the "
            f"lowest that is known for the family {family.name}."
        )
    return share


def _ask_for_data(case: Case, sheet: Worksheet, end: str) -> None:
    """A policy's factor covers the cold. Heat can take nine tenths, so a family must reach it."""
    adhesive, (low, high) = case.study.adhesive, case.temperatures
    service, family = adhesive.card.service_temperature, case.study.resolved.retention_family
    is_sourced = service and adhesive.basis_of(service) != "unverified"
    limit = getattr(service, end) if is_sourced else None
    unknown = f"No strength is known at {low if end == 'min' else high:g} °C. Give {adhesive} a"
    if limit is None or (low < limit if end == "min" else high > limit):
        wanted = "lap_shear_strength table, or a sourced service_temperature, that includes it"
        sheet.gaps.append(table_gap(case, end, f"{unknown} {wanted}."))
    rows = family.strength_retention if family else None
    if end == "max" and not (rows and high <= rows[-1].temperature):
        wanted = "lap_shear_strength table: no family's data reach that temperature"
        sheet.gaps.append(table_gap(case, end, f"{unknown} {wanted}."))


@formula("η_ϑ", "", "share of its strength that the adhesive keeps there")
def _share(there: float, at_room: float) -> float:
    return there / at_room
