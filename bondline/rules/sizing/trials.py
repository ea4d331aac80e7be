"""One run of the rules on a changed joint, reduced to what a search needs."""

from dataclasses import dataclass

from bondline.models.results import Check, Governing, Result, Verdict
from bondline.rules import engine
from bondline.rules.catalogue import RULES
from bondline.rules.fe_runs import Progress
from bondline.rules.resolve import Resolved

_FOLLOWS_OTHER_RULES = "strength_evidence"


@dataclass(frozen=True)
class Trial:
    verdict: Verdict
    governing: Governing
    checks: tuple[Check, ...]
    """The required ones."""

    @classmethod
    def of(cls, result: Result) -> "Trial":
        required = tuple(check for check in result.checks if check.required)
        return cls(result.verdict, result.governing, required)

    @property
    def passes(self) -> bool:
        return self.verdict == "pass"

    @property
    def blockers(self) -> list[Check]:
        """The gravest first."""
        found = [check for check in self.checks if check.status in ("fail", "incomplete")]
        return sorted(found, key=lambda check: (check.status != "fail", -(check.utilisation or 0)))

    @property
    def blocking_rules(self) -> set[str]:
        return {check.rule for check in self.blockers}

    @property
    def reason(self) -> str:
        return next((f"{check.rule}: {check.message}" for check in self.blockers), "")

    @property
    def utilisations(self) -> dict[str, float]:
        """The highest of each rule."""
        found: dict[str, float] = {}
        for check in self.checks:
            if check.utilisation is not None:
                found[check.rule] = max(check.utilisation, found.get(check.rule, 0.0))
        return found


def runs_long(resolved: Resolved) -> bool:
    return resolved.submission.analysis != "closed_form"


def tried(resolved: Resolved, progress: Progress | None = None) -> Trial:
    return Trial.of(engine.verify(resolved, progress))


def screened(resolved: Resolved, progress: Progress | None = None) -> Trial:
    """Spares the finite elements where a rule that never uses them already fails."""
    if runs_long(resolved):
        quick = tried(resolved.in_closed_form())
        certain = tuple(
            check
            for check in quick.checks
            if not RULES[check.rule].runs_fe and check.rule != _FOLLOWS_OTHER_RULES
        )
        if failed := next((check for check in certain if check.status == "fail"), None):
            return Trial("fail", governing_of(failed), certain)
    return tried(resolved, progress)


def governing_of(check: Check) -> Governing:
    return Governing(rule=check.rule, load=check.load, utilisation=check.utilisation)


def during(progress: Progress | None, start: float, end: float, stage: str) -> Progress | None:
    """The report of one step, as a stretch of the whole."""
    if progress is None:
        return None
    return lambda fraction, _: progress(start + (end - start) * fraction, stage)
