"""A load case at one end of its temperatures: what each solver is given, and what it finds."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

from bondline.mechanics.formulas import thermal
from bondline.mechanics.geometry import Loading
from bondline.mechanics.law import Strengths
from bondline.models.joint import LoadCase
from bondline.models.prediction import Mode
from bondline.models.quantities import ROOM_TEMPERATURE
from bondline.models.results import Analysis
from bondline.rules.case import Case
from bondline.rules.law.calibration import Candidate
from bondline.rules.worksheet import Worksheet


@dataclass(slots=True)
class Duty:
    case: Case
    change: float
    """From the stress-free temperature, or 0 to leave the temperature out."""
    divisor: float
    """Of the bond's law under the loads: the factors, over the share that it retains."""
    thermal_divisor: float
    sheet_divisor: float
    strengths: Strengths
    sheet: Worksheet

    @property
    def loadings(self) -> list[Loading]:
        return [each.heated(self.change) for each in self.case.loadings]


@dataclass(slots=True)
class Finding:
    utilisation: float
    """With its working."""
    mode: Mode
    candidate: Candidate
    values: dict[str, float | str | bool] = field(default_factory=dict)
    """`peak_shear` and `peak_peel` are among them."""
    alone: float = 0.0
    """The utilisation from the temperature alone."""
    analyses: Callable[[], list[Analysis]] | None = None
    is_in_a_sheet: bool = False


def gravest(findings: list[Finding]) -> Finding:
    """Another criterion may govern the temperature alone."""
    worst = max(findings, key=lambda each: each.utilisation)
    return replace(worst, alone=max(each.alone for each in findings))


def at_temperature_ends(case: Case, sheet: Worksheet) -> list[tuple[Case, float]]:
    """Each end of the range with its change from the stress-free temperature.

    Its case runs from room temperature to that end, and has the adhesive's stiffness there.
    """
    if "ends" not in case.memo:
        own, found = Worksheet(), []
        for end, load in case.study.once(("spans", case.load_key), partial(_up_to_each_end, case)):
            study = case.study.at_temperature(end, own)
            change = thermal.change(end, case.stress_free_temperature)
            found.append((study.case(load, case.corner), change))
        case.memo["ends"] = found, own.assumptions
    ends, assumptions = case.memo["ends"]
    sheet.assumptions += assumptions
    return list(ends)


def _up_to_each_end(case: Case) -> list[tuple[float, LoadCase]]:
    load, (low, high) = case.load, case.temperatures
    if not (load.temperature and low < high):
        return [(low, load)]
    middle = min(max(ROOM_TEMPERATURE, low), high)
    spans = (
        load.temperature.model_copy(update={"min": min(end, middle), "max": max(end, middle)})
        for end in (low, high)
    )
    loads = (load.model_copy(update={"temperature": span}) for span in spans)
    return list(zip((low, high), loads, strict=True))
