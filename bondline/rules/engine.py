"""From a resolved submission to its result: a pure function."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.joints.build import Corner, corners, tolerances
from bondline.models.joint import LoadCase, Submission
from bondline.models.policy import RuleSetting
from bondline.models.results import Analysis, Check, Governing, Result, Status, Verdict
from bondline.rules.analysis import analyses_of
from bondline.rules.assumptions import document_assumptions
from bondline.rules.case import Study
from bondline.rules.catalogue import RULES
from bondline.rules.fe_runs import FeRuns, Progress
from bondline.rules.resolve import Resolved
from bondline.rules.rule import Rule
from bondline.rules.worksheet import Worksheet

_MOST_CASES_AT_ONCE = 256
_MOST_FE_CORNERS = 4
_SEVERITY: dict[Status, int] = {
    "not_applicable": 0,
    "pass": 1,
    "warn": 1,
    "incomplete": 2,
    "fail": 3,
}
_NO_SETTING = RuleSetting()


def is_heavy(submission: Submission) -> bool:
    """Whether it belongs on a worker."""
    cases = len(submission.loads) * 2 ** len(tolerances(submission.joint))
    return submission.analysis != "closed_form" or cases > _MOST_CASES_AT_ONCE


def verify(resolved: Resolved, progress: Progress | None = None) -> Result:
    submission = resolved.submission
    all_corners = corners(submission.joint)
    study = Study(resolved, _fe_runs(submission, progress))
    assumptions = document_assumptions(study)
    analyses: dict[str, list[Analysis]] = {}
    # Overflow and NaN are caught on each worksheet.
    with np.errstate(all="ignore"):
        for done, rule in enumerate(RULES.values()):
            checks = []
            for load in submission.loads if rule.per_load else submission.loads[:1]:
                if progress and not study.fe:
                    progress(done / len(RULES), rule.id)
                check, sheet = _check(study, rule, load, all_corners)
                checks.append(check)
                assumptions += sheet.assumptions
                if sheet.analyses and load.name not in analyses:
                    analyses[load.name] = sheet.analyses()
            study.checks += sorted(checks, key=_gravity, reverse=True)
        for load in submission.loads:
            if load.name not in analyses:
                analyses[load.name] = _nominal_analyses(study, load)
    return Result(
        verdict=_verdict(study.checks),
        governing=_governing(study.checks),
        checks=tuple(study.checks),
        analyses=tuple(each for load in submission.loads for each in analyses[load.name]),
        assumptions=tuple(dict.fromkeys(assumptions)),
        inline=resolved.inline,
        submission=submission.plain(),
        knowledge=resolved.knowledge,
    )


@dataclass(frozen=True)
class _Outcome:
    corner: Corner
    sheet: Worksheet

    @property
    def gravity(self) -> tuple[int, float, int]:
        sheet = self.sheet
        return _SEVERITY[sheet.status], sheet.utilisation or 0.0, len(sheet.warnings)


def _check(
    study: Study, rule: Rule, load: LoadCase, all_corners: list[Corner]
) -> tuple[Check, Worksheet]:
    setting = study.policy.rules.get(rule.id, _NO_SETTING)
    limits = {name: limit.default for name, limit in rule.limits.items()} | setting.limits
    is_off = setting.mode == "off" and rule.can_be_off

    def at(corner: Corner) -> _Outcome:
        sheet = Worksheet(limits)
        try:
            with sheet.gaps_noted():
                if is_off:
                    sheet.not_applicable("The policy switches this rule off.")
                else:
                    rule.evaluate(study.case(load, corner), sheet)
        except (ArithmeticError, np.linalg.LinAlgError):
            sheet.utilisation = math.nan
        sheet.close()
        return _Outcome(corner, sheet)

    if is_off or not rule.per_corner:
        outcomes = [at({})]
    elif study.fe and rule.runs_fe and len(all_corners) > _MOST_FE_CORNERS:
        outcomes = _climb(at, all_corners[0], all_corners[-1])
    else:
        outcomes = [at(corner) for corner in all_corners]
    worst = max(outcomes, key=lambda outcome: outcome.gravity)
    if not worst.sheet.warnings:
        worst.sheet.warnings = max(
            outcomes, key=lambda each: len(each.sheet.warnings)
        ).sheet.warnings
    required = study.is_required(rule.id) or worst.sheet.binding
    return _reported(rule, load, worst, required=required), worst.sheet


def _climb(at: Callable[[Corner], _Outcome], lowest: Corner, highest: Corner) -> list[_Outcome]:
    """Moves one dimension at a time to its other limit while that makes the check worse."""
    best = at(lowest)
    seen = {tuple(lowest.values()): best}
    improved = True
    while improved:
        improved = False
        for key in lowest:
            other = highest[key] if best.corner[key] == lowest[key] else lowest[key]
            corner = {**best.corner, key: other}
            if tuple(corner.values()) not in seen:
                outcome = seen[tuple(corner.values())] = at(corner)
                if outcome.gravity > best.gravity:
                    best, improved = outcome, True
    best.sheet.assumptions.append(
        "FE searched the tolerance bands one dimension at a time, until no change made it worse."
    )
    return list(seen.values())


def _reported(rule: Rule, load: LoadCase, outcome: _Outcome, *, required: bool) -> Check:
    sheet, status = outcome.sheet, outcome.sheet.status
    sentences = [*sheet.failures, sheet.finding, *sheet.gaps, *sheet.warnings]
    remedies = {"fail": [sheet.remedy], "incomplete": sheet.gaps}.get(status, [])
    if status == "warn" and sheet.advice:
        remedies = [sheet.advice]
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
        values=sheet.values,
        factors=tuple(sheet.factors),
        data=tuple(sheet.data.values()),
        formula=sheet.formula or rule.formula,
        working=sheet.working,
        source=sheet.source or rule.source,
        message=" ".join(dict.fromkeys(filter(None, sentences))),
        remedy=" ".join(dict.fromkeys(remedies)),
    )


def _fe_runs(submission: Submission, progress: Progress | None) -> FeRuns | None:
    if submission.analysis == "closed_form":
        return None
    banded = len(tolerances(submission.joint))
    expected = 1 + len(submission.loads) * min(2**banded, max(_MOST_FE_CORNERS, 2 * banded))
    return FeRuns(submission.analysis, expected, progress)


def _nominal_analyses(study: Study, load: LoadCase) -> list[Analysis]:
    """Stresses to look at where no rule has judged any."""
    try:
        return analyses_of(study.case(load, {}))
    except (OutOfRangeError, ArithmeticError, np.linalg.LinAlgError):
        return []


def _gravity(check: Check) -> tuple[int, float]:
    return _SEVERITY[check.status], check.utilisation or 0.0


def _verdict(checks: Sequence[Check]) -> Verdict:
    statuses = {check.status for check in checks if check.required}
    return "fail" if "fail" in statuses else "incomplete" if "incomplete" in statuses else "pass"


def _governing(checks: Sequence[Check]) -> Governing:
    worst = max([check for check in checks if check.required] or checks, key=_gravity)
    return Governing(rule=worst.rule, load=worst.load, utilisation=worst.utilisation)
