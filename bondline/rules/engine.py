"""From a resolved submission to its result: a pure function."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.joints.build import Corner, corners, tolerances
from bondline.mechanics.worked import Worked
from bondline.models.joint import LoadCase, Submission
from bondline.models.policy import RuleSetting
from bondline.models.results import Analysis, Check, Governing, Result, Verdict
from bondline.rules.analysis import analyses_of
from bondline.rules.assumptions import document_assumptions
from bondline.rules.case import Case, Study
from bondline.rules.catalogue import RULES
from bondline.rules.fe_runs import FeRuns, Progress, fe_model_of
from bondline.rules.law.specimens import bondlines_of_tests
from bondline.rules.life.cycles import peak_factors, scaled
from bondline.rules.resolve import Resolved
from bondline.rules.rule import Rule
from bondline.rules.search import MOST_HEAVY_CORNERS, SEVERITY, Outcome, Ranges, over_corners
from bondline.rules.working import written_down
from bondline.rules.worksheet import Worksheet, gaps_of

_MOST_CASES_AT_ONCE = 256
_NO_SETTING = RuleSetting()
_FillIn = Callable[[Case, Worksheet], None]


def case_count(submission: Submission) -> int:
    """Load cases times tolerance corners, which the time of a check goes with."""
    return len(submission.loads) << len(tolerances(submission.joint))


def is_heavy(submission: Submission) -> bool:
    """Whether it belongs on a worker."""
    return submission.analysis != "closed_form" or case_count(submission) > _MOST_CASES_AT_ONCE


def verify(resolved: Resolved, progress: Progress | None = None) -> Result:
    submission = resolved.submission
    study = Study(resolved, _fe_runs(submission, progress))
    all_corners = corners(submission.joint, bondlines_of_tests(study.dossier))
    ranges = Ranges(study)
    assumptions = document_assumptions(study)
    analyses: dict[str, list[Analysis]] = {}
    # Overflow and NaN are caught on each worksheet.
    with np.errstate(all="ignore"):
        for done, rule in enumerate(RULES.values()):
            checks = []
            for load in submission.loads if rule.per_load else submission.loads[:1]:
                if progress and not study.fe:
                    progress(done / len(RULES), rule.id)
                check, sheet = _at_its_peaks(study, ranges, rule, load, all_corners)
                checks.append(check)
                assumptions += sheet.assumptions
                if sheet.analyses and load.name not in analyses:
                    analyses[load.name] = sheet.analyses()
            study.checks += sorted(checks, key=_gravity, reverse=True)
        for load in submission.loads:
            if load.name not in analyses:
                analyses[load.name] = _nominal_analyses(study, load)
    study.close()
    return Result(
        verdict=_verdict(study.checks),
        governing=_governing(study.checks),
        checks=tuple(study.checks),
        analyses=tuple(each for load in submission.loads for each in analyses[load.name]),
        assumptions=tuple(dict.fromkeys(assumptions)),
        inline=resolved.inline,
        submission=submission.plain(),
        knowledge=tuple(each for each in resolved.knowledge if each.kind != "family"),
        families=tuple(each for each in resolved.knowledge if each.kind == "family"),
    )


def _at_its_peaks(
    study: Study, ranges: Ranges, rule: Rule, load: LoadCase, all_corners: list[Corner]
) -> tuple[Check, Worksheet]:
    """Cycles may go beyond the loads that their case gives, and may reverse them."""
    factors = peak_factors(study.submission, load) if rule.per_load else [1.0]
    if factors == [1.0]:
        return _check(study, ranges, rule, load, all_corners)
    found = {f: _check(study, ranges, rule, scaled(load, f), all_corners) for f in factors}
    factor = max(found, key=lambda f: (found[f][0].required, _gravity(found[f][0])))
    check, sheet = found[factor]
    data = dict.fromkeys(value for each, _ in found.values() for value in each.data)
    update: dict[str, object] = {"data": tuple(data)}
    if factor != 1 and check.utilisation is not None:
        update["values"] = check.values | {"peak_factor": factor}
        update["message"] = f"At {factor:.4g} times the loads. {check.message}"
    return check.model_copy(update=update), sheet


def _check(
    study: Study, ranges: Ranges, rule: Rule, load: LoadCase, all_corners: list[Corner]
) -> tuple[Check, Worksheet]:
    setting = study.policy.rules.get(rule.id, _NO_SETTING)
    limits = {name: limit.default for name, limit in rule.limits.items()} | setting.limits

    def searched(fill_in: _FillIn) -> Outcome:
        def evaluate(within: Study, corner: Corner) -> Worksheet:
            sheet = Worksheet(limits)
            try:
                fill_in(within.case(load, corner), sheet)
            except OutOfRangeError as error:
                sheet.gaps += gaps_of(error)
            except (ArithmeticError, np.linalg.LinAlgError):
                sheet.utilisation = math.nan
            sheet.close()
            return sheet

        where = all_corners if rule.per_corner else [{}]
        heavy = rule.runs_fe and study.submission.analysis != "closed_form"
        if rule.uses_ranges or (rule.uses_lever and load.transverse_force):
            return ranges.judged(evaluate, where, heavy=heavy, uses_law=rule.uses_law)
        return over_corners(evaluate, study, where, heavy=heavy)

    required = study.is_required(rule.id)
    if rule.floor and not required and (floor := searched(rule.floor)).sheet.binding:
        return _reported(rule, load, floor, required=True), floor.sheet
    if setting.mode == "off" and rule.can_be_off:
        worst = Outcome({}, Worksheet(limits))
        worst.sheet.not_applicable("The policy switches this rule off.")
    else:
        worst = searched(rule.evaluate)
    return _reported(rule, load, worst, required=required or worst.sheet.binding), worst.sheet


def _reported(rule: Rule, load: LoadCase, outcome: Outcome, *, required: bool) -> Check:
    sheet, status = outcome.sheet, outcome.sheet.status
    lacking = [gap.message for gap in sheet.gaps]
    sentences = [*sheet.failures, sheet.finding, *lacking, *sheet.warnings]
    remedies = {"fail": [sheet.remedy], "incomplete": lacking}.get(status, [])
    if status == "warn" and sheet.advice:
        remedies = [sheet.advice]
    working = written_down(sheet.utilisation, sheet.beside())
    return Check(
        rule=rule.id,
        version=rule.version,
        load=load.name if rule.per_load else None,
        status="warn" if status in ("fail", "incomplete") and not required else status,
        required=required,
        demand=sheet.demand,
        capacity=sheet.capacity,
        unit=sheet.unit,
        utilisation=sheet.utilisation,
        corner=dict(outcome.corner) if sheet.applies else {},
        values={key: float(v) if type(v) is Worked else v for key, v in sheet.values.items()},
        factors=tuple(sheet.factors),
        data=tuple(sheet.data.values()),
        formula=working.formula or sheet.formula or rule.formula,
        working=working.numbers or sheet.working,
        steps=working.steps,
        source=sheet.source or rule.source,
        message=" ".join(dict.fromkeys(filter(None, sentences))),
        remedy=" ".join(dict.fromkeys(remedies)),
        life=sheet.life,
        gaps=tuple(dict.fromkeys(sheet.gaps)),
    )


def _fe_runs(submission: Submission, progress: Progress | None) -> FeRuns | None:
    if (model := fe_model_of(submission)) is None:
        return None
    banded = len(tolerances(submission.joint))
    expected = 1 + len(submission.loads) * min(2**banded, max(MOST_HEAVY_CORNERS, 2 * banded))
    return FeRuns(model, expected, progress)


def _nominal_analyses(study: Study, load: LoadCase) -> list[Analysis]:
    """Stresses to look at where no rule has judged any."""
    try:
        return analyses_of(study.case(load, {}))
    except (OutOfRangeError, ArithmeticError, np.linalg.LinAlgError):
        return []


def _gravity(check: Check) -> tuple[int, float]:
    return SEVERITY[check.status], check.utilisation or 0.0


def _verdict(checks: Sequence[Check]) -> Verdict:
    statuses = {check.status for check in checks if check.required}
    return "fail" if "fail" in statuses else "incomplete" if "incomplete" in statuses else "pass"


def _governing(checks: Sequence[Check]) -> Governing:
    worst = max([check for check in checks if check.required] or checks, key=_gravity)
    return Governing(rule=worst.rule, load=worst.load, utilisation=worst.utilisation)
