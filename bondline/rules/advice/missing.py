"""The gaps of all blocking checks, merged by what would close them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from bondline.models.advice import MissingData
from bondline.models.faults import InputError, parse
from bondline.models.joint import Submission
from bondline.models.results import Check, Gap, Result
from bondline.rules.advice.planning import (
    Standards,
    extremes,
    is_on_the_coupons_metal,
    planned,
    series_of,
)
from bondline.rules.advice.sentences import gaps_of, listed, unsaid
from bondline.rules.resolve import Resolved, finder_of, resolve

_TABLE = "lap_shear_strength.table"
_NAMED_IN = {
    "adhesive": "joint.adhesive",
    "first adherend": "joint.adherends[0].material",
    "second adherend": "joint.adherends[1].material",
}


@dataclass
class _Need:
    gaps: list[Gap] = field(default_factory=list)
    rules: list[str] = field(default_factory=list)
    blocks: bool = False


def missing_data(
    blocking: Sequence[Check], result: Result, standards: Standards
) -> tuple[MissingData, ...]:
    """What blocks comes first, and of that what the most rules wait for."""
    resolved = _resolved(result)
    needs: dict[tuple[str, str], _Need] = {}
    gaps = sorted(_gaps(blocking, resolved), key=lambda each: _place(each[1]))
    laps = [gap for _, gap, blocks in gaps if blocks and series_of(gap) == "lap"]
    for check, gap, blocks in gaps:
        with_laps = laps and resolved and not gap.basis and is_on_the_coupons_metal(gap, resolved)
        need = needs.setdefault(_closed_by(laps[0] if with_laps else gap), _Need())
        need.gaps.append(gap)
        need.rules.append(check.rule)
        need.blocks |= blocks
    said: set[str] = set()
    found = []
    for need in sorted(needs.values(), key=lambda need: (not need.blocks, -len({*need.rules}))):
        first = need.gaps[0]
        message = unsaid(" ".join(_sentences(need)), set() if first.owner else said)
        series = series_of(first)
        if message:
            found.append(
                MissingData(
                    owner=first.owner,
                    keys=tuple(dict.fromkeys(gap.key for gap in need.gaps if gap.key)),
                    message=message,
                    rules=tuple(dict.fromkeys(need.rules)),
                    blocks=need.blocks,
                    field=first.key if first.owner == "document" else _NAMED_IN.get(_role(first)),
                    card=_card(first, result),
                    test=series and resolved and planned(series, need.gaps, resolved, standards),
                )
            )
    return tuple(found)


def _resolved(result: Result) -> Resolved | None:
    """None for an old record that today's checks of a document would refuse."""
    try:
        return resolve(parse(Submission, result.submission), finder_of(result.revisions))
    except InputError:
        return None


def _gaps(
    blocking: Sequence[Check], resolved: Resolved | None
) -> Iterator[tuple[Check, Gap, bool]]:
    """With whether each blocks."""
    failed = {check.rule for check in blocking if check.status == "fail"}
    cards = (resolved.adhesive, *resolved.substrates) if resolved else ()
    owners = {role: f"{role}: {card.name}" for role, card in zip(_NAMED_IN, cards, strict=False)}
    for check in blocking:
        loads = resolved.submission.loads if resolved else ()
        ends = sorted(extremes(load for load in loads if load.name == check.load))
        gaps = [(gap, True) for gap in gaps_of(check, ends)]
        if resolved and (check.utilisation or 0) > 1:
            gaps += [(gap, False) for gap in _costing_a_factor(check, ends, resolved)]
        for gap, blocks in gaps:
            if not _is_moot(gap, failed):
                owner = owners.get(gap.owner, gap.owner)
                yield check, gap.model_copy(update={"owner": owner}), blocks


def _is_moot(gap: Gap, failed: set[str]) -> bool:
    """No test is planned for an adhesive, or for a bondline, that has to go anyway."""
    if gap.bondline and "bondline_thickness" in failed:
        return True
    return _role(gap) == "adhesive" and not failed.isdisjoint(
        ("suitability", "service_temperature")
    )


def _costing_a_factor(check: Check, ends: list[float], resolved: Resolved) -> Iterator[Gap]:
    """The untested conditions for which the policy has raised this check's factor."""
    untested = {factor.name for factor in resolved.policy.untested_factors or ()}
    if not any(factor.name in untested and factor.value > 1 for factor in check.factors):
        return
    card, submission = resolved.adhesive, resolved.submission
    strength = card.lap_shear_strength
    is_sourced = strength and card.basis_of(strength) != "unverified"
    tested = [row.temperature for row in strength.table or ()] if strength and is_sourced else []
    for end in ends:
        if not (tested and min(tested) <= end <= max(tested)):
            yield Gap(message="", owner="adhesive", key=_TABLE, temperature=end)
    loads = (load for load in submission.loads if load.name == check.load)
    environment = next((load.environment for load in loads), None) or submission.environment
    share = (card.retention or {}).get(environment or "dry")
    if environment not in (None, "dry") and not (share and card.basis_of(share) != "unverified"):
        key = f"retention.{environment}"
        yield Gap(message="", owner="adhesive", key=key, environment=environment)


def _place(gap: Gap) -> tuple[bool, bool]:
    """A group goes by its first gap, so a strength leads and an adhesion follows."""
    return not gap.key.startswith("lap_shear_strength"), gap.key.startswith("adhesion")


def _closed_by(gap: Gap) -> tuple[str, str]:
    """One material on both sides is asked for once."""
    card = gap.owner.partition(": ")[2] or gap.owner
    if series := series_of(gap):
        return card, gap.key if series in ("aged", "adhesion") else series
    if gap.owner == "document":
        return card, gap.key
    return card, "look up" if gap.owner and gap.key != "approval" else gap.message


def _sentences(need: _Need) -> Iterator[str]:
    """The rules' own, but one in all for the temperatures, and one for each basis."""
    role, _, name = need.gaps[0].owner.partition(": ")
    card = f"the {role} ({name})" if name else f"the {role}"
    by_basis: dict[str, dict[str, None]] = {}
    untested, own = [], {}
    for gap in need.gaps:
        if gap.basis:
            by_basis.setdefault(gap.basis, {})[gap.key] = None
        elif gap.key in (_TABLE, "service_temperature"):
            untested.append(gap)
        elif gap.environment:
            own[gap.key] = f"No strength of {card} is known after ageing ({gap.environment})."
        else:
            own.setdefault(gap.key, gap.message)
    if ends := sorted({gap.temperature for gap in untested if gap.temperature is not None}):
        yield f"No strength of {card} is known at {listed(f'{end:g}' for end in ends)} °C."
    if untested and need.blocks and all(_takes_a_limit(gap) for gap in untested):
        yield "For these temperatures, a service_temperature from its data sheet would also do."
    yield from own.values()
    for basis, keys in by_basis.items():
        if basis == "typical":
            yield f"Unverified for {card}: {listed(keys)}. Give a value with its source."
        else:
            yield f"The policy needs the basis {basis} or better for {listed(keys)} of {card}."


def _takes_a_limit(gap: Gap) -> bool:
    return not gap.message or "service_temperature" in gap.message


def _role(gap: Gap) -> str:
    return gap.owner.partition(": ")[0]


def _card(gap: Gap, result: Result) -> tuple[str, str] | None:
    role, _, name = gap.owner.partition(": ")
    kind = "substrate" if role.endswith("adherend") or role == "coupon" else role
    entries = (each for each in result.revisions if (each.kind, each.name) == (kind, name))
    return None if role in result.inline else next(((kind, e.reference) for e in entries), None)
