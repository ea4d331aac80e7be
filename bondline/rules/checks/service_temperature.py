"""An adhesive softens at its glass transition, and an elastomer turns brittle at its own."""

from bondline.models.quantities import ROOM_RANGE, ROOM_TEMPERATURE
from bondline.rules.case import Case
from bondline.rules.life.cover import kind_for_factors, unjudged_steady_share
from bondline.rules.retention import is_tested_at, untested_ends
from bondline.rules.rule import Limit, Rule
from bondline.rules.worksheet import Worksheet

_MOSTLY = 0.5
"""A dynamic load of which more than this share stays counts as sustained."""


def evaluate(case: Case, sheet: Worksheet) -> None:
    low, high = case.temperatures
    sheet.demand, sheet.unit = high, "°C"
    sheet.finding = (
        f"Service at {low:g} °C." if low == high else f"Service from {low:g} to {high:g} °C."
    )
    sheet.remedy = "Use an adhesive for this temperature, or shield the joint from it."
    _check_service_range(case, sheet)
    _check_glass_transition(case, sheet)


def _breach(case: Case, sheet: Worksheet, key: str, temperature: float, message: str) -> None:
    """An unverified limit proves no failure, and allows no pass beyond it."""
    adhesive = case.study.adhesive
    if adhesive.basis_of(getattr(adhesive.card, key)) == "unverified":
        sheet.gaps.append(adhesive.gap(key, message, temperature=temperature, basis="typical"))
    else:
        sheet.failures.append(message)


def _check_service_range(case: Case, sheet: Worksheet) -> None:
    adhesive, (low, high) = case.study.adhesive, case.temperatures
    service = adhesive.card.service_temperature
    sourced = service is not None and adhesive.basis_of(service) != "unverified"
    if service and (sourced or case.is_cold or case.is_hot):
        text = " to ".join("?" if end is None else f"{end:g}" for end in (service.min, service.max))
        sheet.cite([adhesive.described("service_temperature", service, text)])
        sheet.capacity, sheet.working = service.max, f"{low:g} to {high:g} °C within {text} °C"
        if service.max is not None and high > service.max:
            message = f"The adhesive serves up to {service.max:g} °C."
            _breach(case, sheet, "service_temperature", high, message)
        if service.min is not None and low < service.min:
            sheet.demand, sheet.capacity = low, service.min
            message = f"The adhesive serves down to {service.min:g} °C."
            _breach(case, sheet, "service_temperature", low, message)
    for end in untested_ends(case):
        if not sourced or getattr(service, end) is None:
            message = f"Give {adhesive} a sourced service_temperature with a {end}."
            temperature = low if end == "min" else high
            sheet.gaps.append(adhesive.gap("service_temperature", message, temperature=temperature))


def _check_glass_transition(case: Case, sheet: Worksheet) -> None:
    (low, high), margin = case.temperatures, sheet.limit("glass_transition_margin")
    datum = case.study.adhesive.card.glass_transition
    if datum is None:
        if case.is_hot:
            sheet.warnings.append("The glass transition is not known.")
            sheet.advice = f"Give glass_transition for {case.study.adhesive}."
        return
    transition = datum.value
    if case.is_cold or case.is_hot or high > transition - margin:
        sheet.optional(case.study.adhesive, "glass_transition")
    if transition < ROOM_RANGE[0]:
        if low < transition:
            message = f"The elastomer turns glassy at {transition:g} °C."
            _breach(case, sheet, "glass_transition", low, message)
        elif case.is_cold and low < transition + margin:
            sheet.warnings.append(f"The elastomer stiffens towards {transition:g} °C.")
        _question_its_creep(case, sheet, transition)
        return
    sheet.values["glass_transition_margin"] = transition - high
    if high > transition - margin:
        sheet.demand, sheet.capacity = high, transition - margin
        message = f"{high:g} °C is not {margin:g} K below the glass transition, {transition:g} °C."
        if _is_proven_soft(case):
            sheet.warnings.append(message)
        else:
            _breach(case, sheet, "glass_transition", high, message)


def _question_its_creep(case: Case, sheet: Worksheet, transition: float) -> None:
    """Only an elastomer's factor allows for serving above the glass transition."""
    study, kind = case.study, kind_for_factors(case.study, case.load)
    may_creep = kind == "sustained" or unjudged_steady_share(case, kind) > _MOSTLY
    if may_creep and not study.resolved.is_elastomer:
        message = (
            f"The adhesive is no elastomer, and above its glass transition of {transition:g} °C "
            "it may creep. Check that value, or give a creep curve and the load's duration."
        )
        sheet.gaps.append(study.adhesive.gap("creep", message))


def _is_proven_soft(case: Case) -> bool:
    """A strength that was measured in a room includes the softening there, but not the creep."""
    high = case.temperatures[1]
    is_tested = high <= ROOM_TEMPERATURE or is_tested_at(case, high)
    stays = case.load.kind == "sustained" or case.steady_share > _MOSTLY
    return is_tested and not (case.is_hot or stays)


RULE = Rule(
    id="service_temperature",
    version=2,
    summary="Below 10 and above 35 °C, each temperature lies inside the adhesive's service range "
    "or its strength table. Every temperature keeps a margin below a known glass transition, and "
    "an elastomer stays above its own. Up to 35 °C a missing margin only warns, if the strength "
    "was measured at that temperature and the load is not sustained. Above a glass transition "
    "of under 10 °C, a sustained load on a rigid adhesive needs a creep curve. A dynamic load "
    "counts as sustained here if over half of it stays.",
    formula="T_least ≤ T ≤ min(T_most, T_g − margin)",
    source="The adhesive's data; the margin is Bondline's own choice",
    evaluate=evaluate,
    limits={"glass_transition_margin": Limit(20.0, "In K", "higher")},
    per_corner=False,
)
