"""From a room-temperature strength to the allowable for one load case."""

import math
from collections.abc import Sequence
from contextlib import nullcontext, suppress
from functools import partial
from itertools import product
from typing import NamedTuple

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.worked import Symbol, formula, given, renamed
from bondline.models.evidence import Basis
from bondline.models.results import AppliedFactor, Gap
from bondline.rules import factors, retention
from bondline.rules.case import Case
from bondline.rules.life.cover import kind_for_factors, unjudged_steady_share
from bondline.rules.retention import Reading
from bondline.rules.worksheet import Worksheet

_ON_SHEETS = Symbol("ν_s", "", "product of the factors on the adherend")
_STEADY = Symbol("R", "", "share of the load that stays, and that no curve judges")
_TESTED = Symbol("τ_B", "MPa", "the adhesive's strength in its test")


class _Retained(NamedTuple):
    temperatures: list[Reading]
    environments: list[Reading]
    adhesion: float
    sheet: Worksheet


def adhesive_divisor(case: Case, sheet: Worksheet, *, has_a_life: bool = True) -> float:
    """What divides the strengths that the sheet has cited: the factors, over the share retained.

    Only a mode that the life rules judge `has_a_life`, and may leave the load's kind to them.
    """
    load, retained = case.load, _retained(case, sheet)
    kind = kind_for_factors(case.study, load) if has_a_life else load.kind
    divisor, own = _reading(case, retained, sheet.weakest_basis, kind)
    if load.kind == "dynamic" and (steady := unjudged_steady_share(case, kind)) > 0:
        # A policy may have no factor for a sustained load. Its dynamic one must then do.
        with suppress(OutOfRangeError) if kind == "dynamic" else nullcontext():
            lasting, other = _reading(case, retained, sheet.weakest_basis, "sustained")
            if steady * lasting > divisor:
                divisor, own = _for_its_steady_part(lasting, given(steady, _STEADY)), other
                sheet.assumptions.append(
                    f"The part of '{load.name}' that never leaves is sustained."
                )
    sheet.absorb(own)
    sheet.factors = list(own.factors)
    return divisor


def _reading(case: Case, retained: _Retained, basis: Basis, kind: str) -> tuple[float, Worksheet]:
    key = "on the adhesive", case.study.policy, case.temperatures, case.environment, basis, kind
    return case.study.once_for_its_cards(key, partial(_worst_reading, case, retained, basis, kind))


@formula("ν_R", "", "that divisor, for the part of the load that never leaves")
def _for_its_steady_part(sustained: float, steady: float) -> float:
    return sustained * steady


def adhesive_loss(case: Case, sheet: Worksheet) -> float:
    """The same with no safety factor: one over the least share that it may retain."""
    *readings, adhesion, _ = _retained(case, sheet)
    if any(each.untested for group in readings for each in group):
        sheet.assumptions.append("No test of the adhesive covers these conditions.")
    heat, climate = (min(each.share for each in group) for group in readings)
    loss = _divisor(1, *map(_unless_whole, (heat, climate, adhesion)))
    if loss > 1:
        sheet.values["retention"] = 1 / loss
    return loss


def substrate_divisor(case: Case, sheet: Worksheet) -> float:
    study, basis = case.study, sheet.weakest_basis

    def chosen() -> tuple[list[AppliedFactor], float]:
        facts = factors.facts_of(study.resolved, case.load, basis)
        applied = factors.substrate_factors(study.policy, facts)
        return applied, renamed(_product_of(applied, "γ_s"), _ON_SHEETS)

    applied, divisor = study.once_for_its_cards(
        ("on the sheets", study.policy, case.load.kind, basis), chosen
    )
    sheet.factors = list(applied)
    return divisor


def _retained(case: Case, sheet: Worksheet) -> _Retained:
    def read() -> _Retained:
        own = Worksheet()
        heat, climate = retention.at_temperature(case, own), retention.in_environment(case, own)
        return _Retained(heat, climate, _adhesion_share(case, own), own)

    found = case.study.once_for_its_cards(("retained", case.temperatures, case.environment), read)
    sheet.absorb(found.sheet)
    return found


def _worst_reading(
    case: Case, retained: _Retained, basis: Basis, kind: str
) -> tuple[float, Worksheet]:
    sheet, policy = Worksheet(), case.study.policy
    facts = factors.facts_of(case.study.resolved, case.load, basis) | {"kind": kind}
    for key, readings, gaps in (
        ("untested_temperature", retained.temperatures, _temperature_gaps),
        ("untested_environment", retained.environments, _environment_gaps),
    ):
        if any(each.untested for each in readings) and not factors.covers(policy, facts, key):
            sheet.gaps += gaps(case)

    options, applied = [], {}
    for heat, climate in product(retained.temperatures, retained.environments):
        if (which := (heat.untested, climate.untested)) not in applied:
            untested = {"untested_temperature": which[0], "untested_environment": which[1]}
            applied[which] = factors.adhesive_factors(policy, facts | untested)
        shares = {
            "temperature": heat.share,
            "environment": climate.share,
            "adhesion": retained.adhesion,
        }
        options.append((applied[which], shares))
    sheet.factors, shares = max(
        options, key=lambda option: factors.product(option[0]) / math.prod(option[1].values())
    )
    if lowering := {f"{cause}_share": share for cause, share in shares.items() if share < 1}:
        sheet.values |= {"retention": math.prod(lowering.values()), **lowering}
    heat_share, climate_share, adhesion = map(_unless_whole, shares.values())
    return _divisor(_product_of(sheet.factors, "γ_"), heat_share, climate_share, adhesion), sheet


def _unless_whole(share: float) -> float:
    """So that it drops out of the working."""
    return 1 if share == 1 else share


def _product_of(applied: Sequence[AppliedFactor], letter: str) -> float:
    return _product(
        *(
            given(factor.value, Symbol(f"{letter}{number}", "", f"factor: {factor.name}"))
            for number, factor in enumerate(applied, 1)
        )
    )


@formula("γ", "", "product of the factors on the adhesive")
def _product(*values: float) -> float:
    return math.prod(values)


@formula("ν", "", "divisor of the adhesive's strength: the factors, over the shares that it keeps")
def _divisor(factor: float, heat: float, climate: float, adhesion: float) -> float:
    return factor / (heat * climate * adhesion)


@formula("η_A", "", "share of its strength that the adhesive has on this adherend")
def _adhering(there: float, tested: float) -> float:
    return there / tested


def _temperature_gaps(case: Case) -> list[Gap]:
    message = "This policy needs a lap_shear_strength table over these temperatures."
    return [retention.table_gap(case, end, message) for end in retention.untested_ends(case)]


def _environment_gaps(case: Case) -> list[Gap]:
    environment = case.environment
    message = f"This policy needs the adhesive's retention for {environment}."
    return [case.study.adhesive.gap(f"retention.{environment}", message, environment=environment)]


def _adhesion_share(case: Case, sheet: Worksheet) -> float:
    """The bond is as strong as on the worse adherend, and never stronger than on its coupon."""
    adhesive, share = case.study.adhesive, 1.0
    card = adhesive.card
    whole = card.lap_shear_strength or card.shear_strength or card.shear_yield
    for footing in case.study.resolved.footings:
        if footing.key and card.adhesion:
            value = card.adhesion[footing.key]
            is_sourced = adhesive.basis_of(value) != "unverified"
            key = f"adhesion.{footing.key}"
            sheet.cite([adhesive.described(key, value, value.value, strength=is_sourced)])
            if whole is None:
                message = f"Give {adhesive} a lap_shear_strength, to compare with {key}."
                sheet.gaps.append(adhesive.gap("lap_shear_strength", message))
            else:
                there = given(value.value, Symbol("τ_A", "MPa", f"{key} of the adhesive"))
                share = min(share, _adhering(there, given(whole.value, _TESTED)))
    return share
