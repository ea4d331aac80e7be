"""The smallest changes that make a joint pass: one if that is enough, else two."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from bondline.models.design import Change, Remedies, Remedy
from bondline.models.faults import InputError
from bondline.models.joint import PREPARATIONS
from bondline.rules.fe_runs import Progress
from bondline.rules.resolve import Resolved
from bondline.rules.sizing.adhesives import Shelf, rank_adhesives
from bondline.rules.sizing.search import QUICK, search
from bondline.rules.sizing.trials import Trial, during, screened, tried, uses_fe
from bondline.rules.sizing.variables import variable, with_adhesive, with_joint

_DIMENSIONS = ("overlap", "width", "diameter", "thickness", "bondline")
_QUANTITIES = (*_DIMENSIONS, "bondline_min", "bondline_max", "force")
_QUANTITIES_WITH_FE = ("overlap", "width", "force")
_MOST_ADHESIVES = 3
_MOST_FIRST_STEPS = 2


@dataclass(frozen=True)
class _Step:
    changes: tuple[Change, ...]
    resolved: Resolved
    trial: Trial

    def then(self, change: Change, resolved: Resolved, trial: Trial) -> "_Step":
        return _Step((*self.changes, change), resolved, trial)


def find_remedies(resolved: Resolved, shelf: Shelf, progress: Progress | None = None) -> Remedies:
    start = _Step((), resolved, tried(resolved, during(progress, 0, 0.05, "Checking")))
    found = [] if start.trial.passes else _passing(start, shelf, progress)
    if start.trial.passes:
        message = "The joint passes as it is."
    elif found:
        message = "Each of these has been checked by all the rules."
    else:
        message = f"No change that was tried makes it pass. {start.trial.reason}"
    return Remedies(
        verdict=start.trial.verdict,
        governing=start.trial.governing,
        remedies=tuple(
            Remedy(
                changes=step.changes,
                text=f"{' with '.join(map(str, step.changes))} passes",
                governing=step.trial.governing,
                document=step.resolved.submission.plain(),
            )
            for step in found
        ),
        message=message,
    )


def _passing(start: _Step, shelf: Shelf, progress: Progress | None) -> list[_Step]:
    steps = [
        *_choices(start),
        *_resized(start, during(progress, 0.05, 0.5, "Trying dimensions")),
        *_adhesives(start, shelf, during(progress, 0.5, 0.6, "Trying adhesives")),
    ]
    found = [step for step in steps if step.trial.passes]
    if found or uses_fe(start.resolved):
        return found
    helpful = [step for step in steps if step.trial.blocking_rules < start.trial.blocking_rules]
    distinct = {frozenset(step.trial.blocking_rules): step for step in reversed(helpful)}
    for rules in sorted(distinct, key=len)[:_MOST_FIRST_STEPS]:
        first = distinct[rules]
        seconds = [*_choices(first), *_resized(first, during(progress, 0.8, 0.8, "Trying pairs"))]
        for step in seconds:
            changed = [{change.quantity for change in each.changes} for each in (step, *found)]
            if step.trial.passes and len(changed[0]) == 2 and changed[0] not in changed[1:]:
                found.append(step)
    return found


def _resized(start: _Step, progress: Progress | None, *names: str) -> Iterator[_Step]:
    """For each quantity the nearest value that passes, or else that leaves the fewest rules."""
    names = names or (_QUANTITIES_WITH_FE if uses_fe(start.resolved) else _QUANTITIES)
    for done, name in enumerate(names):
        try:
            varied = variable(start.resolved, name)
        except InputError:
            continue
        if not varied.current:
            continue
        report = during(progress, done / len(names), (done + 1) / len(names), name)
        trials = search(varied, QUICK, report)
        better = [
            (len(trial.blocking_rules), abs(math.log(value / varied.current)), value)
            for value, trial in trials.items()
            if trial.blocking_rules < start.trial.blocking_rules
        ]
        if better:
            value, unit = min(better)[2], varied.dimension.unit
            change = Change(quantity=varied.quantity, before=varied.current, after=value, unit=unit)
            yield start.then(change, varied.at(value), trials[value])


def _choices(start: _Step) -> Iterator[_Step]:
    """The first of each key's choices that satisfies the rule which asks for it."""
    joint = start.resolved.submission.joint
    for rule, key, choices in (
        ("surface_preparation", "surface_preparation", PREPARATIONS),
        ("peel_avoidance", "peel_stopper", ("rivet",)),
    ):
        if rule not in start.trial.blocking_rules or not hasattr(joint, key):
            continue
        for choice in choices:
            resolved = with_joint(start.resolved, **{key: choice})
            if rule not in (trial := screened(resolved)).blocking_rules:
                change = Change(quantity=key, before=getattr(joint, key), after=choice)
                yield start.then(change, resolved, trial)
                break


def _adhesives(start: _Step, shelf: Shelf, progress: Progress | None) -> Iterator[_Step]:
    """The best that pass. One that only needs another bondline comes with it."""

    def candidates() -> Iterator[_Step]:
        before = start.resolved.adhesive.name
        for each in rank_adhesives(start.resolved, shelf, progress).ranking:
            change = Change(quantity="adhesive", before=before, after=each.name)
            resolved = with_adhesive(start.resolved, each.name, shelf.find)
            if each.verdict == "pass":
                yield start.then(change, resolved, Trial("pass", each.governing, ()))
            elif each.name != before and not uses_fe(resolved):
                step = start.then(change, resolved, tried(resolved))
                if step.trial.blocking_rules == {"bondline_thickness"}:
                    yield from _resized(step, None, "bondline")

    return islice(candidates(), _MOST_ADHESIVES)
