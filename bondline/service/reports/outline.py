"""What the record page and the report both say about a record, from the record alone."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from bondline.models.knowledge import UsedEntry
from bondline.models.results import Analysis, Check, Record, UsedValue
from bondline.service import clock
from bondline.service.records.policy import policy_of
from bondline.service.reports import tables
from bondline.service.reports.advice import Section, sections_of, with_labels
from bondline.service.reports.life_tables import Life, lives_of
from bondline.service.reports.rounding import utilisation
from bondline.service.reports.steps import Line, steps_of
from bondline.service.reports.symbols import symbols_in
from bondline.service.reports.tables import CardValue, Facts, Grid
from bondline.service.reports.wording import amount, label, number, part_name, runs, unit_of

_VERDICTS = {
    "pass": "Every required check is met.",
    "fail": "A required check is not met.",
    "incomplete": "A required check could not be completed, so the joint is not verified.",
}
_PEAKS = ("peak_shear", "peak_peel", "interface_shear", "interface_peel")
_PICTURE = (
    "Von Mises stress, averaged over groups of elements: local peaks are higher. "
    "The two axes have different scales."
)
_STRENGTH_RULES = ("nominal_stress", "peak_stress", "thermal_stress", "substrate_yield")


@dataclass(frozen=True)
class Datum:
    owner: str
    name: str
    value: str
    basis: str
    source: str
    series: str | None


@dataclass(frozen=True)
class Working:
    """One check."""

    rule: str
    title: str
    version: int
    load: str | None
    status: str
    status_text: str
    required: bool
    demand: str
    capacity: str
    share: float | None
    utilisation: str
    message: str
    remedy: str
    method: str
    """How a rule with several methods was judged, and what limits it."""
    formula: list[list[str]]
    symbols: list[tuple[list[str], str]]
    loading: str
    numbers: str
    steps: list[Line]
    corner: str
    values: Facts
    factors: list[tuple[str, str, str]]
    data: list[Datum]
    source: str


@dataclass(frozen=True)
class Stresses:
    """The analyses of one load case, the leading model first."""

    load: str
    models: list[tuple[str, Facts]]
    caption: str
    picture_caption: str
    has_curves: bool
    has_picture: bool


@dataclass(frozen=True)
class Outline:
    name: str
    part: str
    verdict: str
    verdict_text: str
    policy: str
    governing: Working | None
    cautions: list[str]
    """What a reader must know before relying on the verdict."""
    rules: list[list[Working]]
    """Each rule's checks, the worst first."""
    advice: list[Section]
    warnings: list[Working]
    inputs: list[tuple[str, Facts]]
    grids: list[Grid]
    inline: list[tuple[str, list[CardValue]]]
    data: list[Datum]
    knowledge: list[list[str]]
    stresses: list[Stresses]
    lives: list[Life]
    assumptions: list[str]
    created: str
    engine: str


def outline_of(record: Record) -> Outline:
    submission, part = record.submission, record.submission.get("part", {})
    loadings = {load["name"]: tables.loading(load) for load in submission["loads"]}
    workings = [_working(check, loadings.get(check.load, "")) for check in record.checks]
    by_rule: dict[str, list[Working]] = {}
    for working in workings:
        by_rule.setdefault(working.rule, []).append(working)
    wanted = (record.governing.rule, record.governing.load)
    troubled = (each for each in workings if each.status in ("warn", "fail", "incomplete"))
    data = list(dict.fromkeys(datum for each in workings for datum in each.data))
    return Outline(
        name=submission["name"],
        part=part_name(part.get("number"), part.get("revision")),
        verdict=record.verdict,
        verdict_text=_VERDICTS[record.verdict],
        policy=policy_of(record),
        governing=next((each for each in workings if (each.rule, each.load) == wanted), None),
        cautions=_cautions(record, data),
        rules=list(by_rule.values()),
        advice=sections_of(record),
        warnings=[
            replace(each, message=with_labels(each.message), remedy=with_labels(each.remedy))
            for each in _worst_of_each_rule(each for each in troubled if not _blocks(each))
        ],
        inputs=tables.input_facts(submission),
        grids=tables.input_grids(submission),
        inline=tables.inline_cards(submission),
        data=sorted(data, key=lambda datum: datum.owner),
        knowledge=[_entry(entry) for entry in record.revisions],
        stresses=[_stresses(group, record.checks) for group in by_load(record.analyses)],
        lives=lives_of(record.checks),
        assumptions=[with_labels(each) for each in record.assumptions],
        created=clock.to_the_minute(record.created_at),
        engine=", ".join(f"{name} {version}" for name, version in record.engine.items()),
    )


def by_load(analyses: Iterable[Analysis]) -> list[list[Analysis]]:
    groups: dict[str, list[Analysis]] = {}
    for analysis in analyses:
        groups.setdefault(analysis.load, []).append(analysis)
    return list(groups.values())


def _blocks(check: Working) -> bool:
    return check.required and check.status in ("fail", "incomplete")


def _worst_of_each_rule(checks: Iterable[Working]) -> list[Working]:
    worst: dict[tuple[str, str], Working] = {}
    for check in checks:
        worst.setdefault((check.rule, check.status), check)
    return list(worst.values())


def _working(check: Check, loading: str) -> Working:
    said, method = _sentences(check.message), str(check.values.get("method", ""))
    # The steps end in the utilisation's own formula. Records of 1.0.0 have none.
    formula, numbers = (
        ("", "") if check.utilisation and check.steps else (check.formula, check.working)
    )
    symbols = symbols_in(formula, check.rule, method)
    return Working(
        rule=check.rule,
        title=label(check.rule),
        version=check.version,
        load=check.load,
        status=check.status,
        status_text=label(check.status),
        required=check.required,
        demand=amount(check.demand, check.unit, 4),
        capacity=amount(check.capacity, check.unit, 4),
        share=check.utilisation,
        utilisation=utilisation(check.utilisation),
        message=check.message,
        remedy=" ".join(each for each in _sentences(check.remedy) if each not in said),
        method=_method(method, str(check.values.get("mode", ""))),
        formula=[runs(line) for line in formula.split("; ") if line],
        symbols=[(runs(symbol), meaning) for symbol, meaning in symbols],
        loading=loading,
        numbers=numbers,
        steps=steps_of(check),
        corner=_corner(check.corner),
        values=_values(check.values),
        factors=[(label(each.name), number(each.value), each.source) for each in check.factors],
        data=[_datum(used) for used in check.data],
        source=check.source,
    )


def _method(method: str, mode: str) -> str:
    if method in ("", "none"):
        return ""
    return label(method) if mode in method else f"{label(method)}, limited by {mode}"


def _sentences(text: str) -> list[str]:
    return re.split(r"(?<=\.) ", text)


def _corner(corner: Mapping[str, float]) -> str:
    def named(path: str) -> str:
        if found := re.fullmatch(r"adherends\[(\d)\]\.(\w+)", path):
            return f"{label(found[2]).lower()} of adherend {int(found[1]) + 1}"
        return label(path).lower()

    return ", ".join(f"{named(path)} {amount(size, 'mm')}" for path, size in corner.items())


def _values(values: Mapping[str, float | str | bool]) -> Facts:
    def text(key: str, value: float | str | bool) -> str:
        if isinstance(value, str):
            return value if key == "deciding_value" else label(value)
        if key.endswith("mesh_error"):
            return amount(100 * value, "%", 2)
        return amount(value, unit_of(key), 4)

    return [(label(key), text(key, value)) for key, value in values.items()]


def _datum(used: UsedValue) -> Datum:
    value = used.value if isinstance(used.value, str) else number(used.value)
    value = re.sub(r"^(.+) to \?$", r"from \1", re.sub(r"^\? to ", "up to ", value))
    return Datum(
        owner=used.owner[:1].upper() + used.owner[1:],
        name=label(used.property.replace("adhesion.", "strength on ")),
        value=f"{value} {used.unit}".strip(),
        basis=label(used.basis),
        source=used.source,
        series=used.series,
    )


def _entry(entry: UsedEntry) -> list[str]:
    state = f"Approved by {entry.approved_by}" if entry.state == "approved" else label(entry.state)
    return [label(entry.kind), entry.reference, entry.card.get("title", ""), state]


def _stresses(group: list[Analysis], checks: Iterable[Check]) -> Stresses:
    def facts(analysis: Analysis) -> Facts:
        peaks = {key: value for key in _PEAKS if (value := getattr(analysis, key)) is not None}
        return _values(peaks | analysis.values)

    own = {check.rule: check for check in checks if check.load == group[0].load}
    at, temperature = _corner(group[0].corner) or "the nominal dimensions", _temperature(group, own)
    caption = f"Elastic stresses at the given load, without safety factors, at {at}. {temperature}"
    if group[0].model == "nonlinear":
        caption = (
            "Nonlinear stresses at the greatest load that the joint bears with its strengths "
            f"divided by the safety factors, and elastic stresses at the given load, at {at}. "
            f"{temperature}"
        )
    # Records of rule version 1 have such a factor.
    factors = (check.values.get("peel_factor") for check in own.values())
    if factor := next(filter(None, factors), None):
        caption += f" The checks raise the peel by a factor of {amount(factor)}."
    return Stresses(
        load=group[0].load,
        models=[(label(analysis.model), facts(analysis)) for analysis in group],
        caption=caption,
        picture_caption=f"{_PICTURE} {temperature}",
        has_curves=any(analysis.curves for analysis in group),
        has_picture=any(analysis.picture for analysis in group),
    )


def _temperature(group: list[Analysis], checks: Mapping[str, Check]) -> str:
    """A record keeps the stresses of `peak_stress`, or failing that those of `thermal_stress`."""
    peak, thermal = checks.get("peak_stress"), checks.get("thermal_stress")
    if thermal is None or not thermal.demand:
        return "Stress from temperature is not included."
    is_of_the_load = peak and (peak.demand if peak.version == 1 else peak.utilisation) is not None
    # The other models solve the load and the temperature apart.
    together = ("fe_2d", "fe_3d") if thermal.version == 1 else ("nonlinear",)
    if not is_of_the_load and thermal.utilisation is not None and group[0].model in together:
        return "Stress from temperature is included, except in the closed form."
    return "Stress from temperature is not included: the check “Thermal stress” adds it."


def _cautions(record: Record, data: list[Datum]) -> list[str]:
    found = []
    binding = {c.rule for c in record.checks if c.required}
    if waived := [label(rule).lower() for rule in _STRENGTH_RULES if rule not in binding]:
        found.append(f"This policy does not require these checks: {', '.join(waived)}.")
    asked = record.submission["analysis"]
    if asked.startswith("fe_") and all(analysis.model != asked for analysis in record.analyses):
        found.append("Finite elements were asked for, but the record holds no result of them.")
    if record.inline:
        parts = ", ".join(record.inline)
        found.append(f"Entered with the joint, and not taken from the knowledge base: {parts}.")
    found += [
        f"The {entry.kind} {entry.reference} was "
        f"{'only a draft' if entry.state == 'draft' else entry.state} when the joint was checked."
        for entry in record.revisions
        if entry.state != "approved"
    ]
    unverified: dict[str, dict[str, None]] = {}
    for datum in data:
        if datum.basis == "Unverified":
            unverified.setdefault(datum.owner, {})[datum.name[:1].lower() + datum.name[1:]] = None
    if unverified:
        named = (f"{', '.join(names)} ({owner})" for owner, names in unverified.items())
        found.append(f"These values are not verified against a source: {'; '.join(named)}.")
    return found
