"""Finds a check's worst case among the tolerance corners and the ends of the unknowns."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from bondline.mechanics.joints.build import Corner
from bondline.models.results import Gap, Status
from bondline.rules.case import Study
from bondline.rules.unknowns.cards import open_stiffness, open_values
from bondline.rules.unknowns.sizes import open_sizes
from bondline.rules.unknowns.unknown import Positions, filled
from bondline.rules.worksheet import Worksheet

SEVERITY: dict[Status, int] = {
    "not_applicable": 0,
    "pass": 1,
    "warn": 1,
    "incomplete": 2,
    "fail": 3,
}
MOST_HEAVY_CORNERS = 4
_NEARLY, _CLOSE, _FAR_BEYOND = 0.7, 0.9, 2.0
"""Utilisations. The search is the more thorough, the more likely it is to change the status."""
_INSIDE = tuple(step / 12 for step in range(1, 12))

Evaluate = Callable[[Study, Corner], Worksheet]


class Outcome(NamedTuple):
    corner: Corner
    sheet: Worksheet

    @property
    def gravity(self) -> tuple[int, float, int]:
        sheet = self.sheet
        return SEVERITY[sheet.status], sheet.utilisation or 0.0, len(sheet.warnings)

    @property
    def rank(self) -> tuple[int, float, float]:
        """Where a sheet governs, the bond's own utilisation still tells two ends apart."""
        return *self.gravity[:2], float(self.sheet.values.get("bond_utilisation", 0.0))


_Trial = Callable[[Positions], Outcome]
_Pick = Callable[..., Positions]


def over_corners(
    evaluate: Evaluate, study: Study, corners: list[Corner], *, heavy: bool
) -> Outcome:
    def at(corner: Corner) -> Outcome:
        return Outcome(corner, evaluate(study, corner))

    if heavy and len(corners) > MOST_HEAVY_CORNERS:
        outcomes = _climb(at, corners)
    else:
        outcomes = [at(corner) for corner in corners]
    worst = max(outcomes, key=lambda outcome: outcome.gravity)
    if not worst.sheet.warnings:
        worst.sheet.warnings = max((each.sheet.warnings for each in outcomes), key=len)
    return worst


def _climb(at: Callable[[Corner], Outcome], corners: list[Corner]) -> list[Outcome]:
    """Moves one dimension at a time to another of its sizes while that makes the check worse."""
    moves = [(key, size) for key in corners[0] for size in sorted({each[key] for each in corners})]
    best = at(corners[0])
    seen = {tuple(corners[0].values()): best}
    improved = True
    while improved:
        improved = False
        for key, size in moves:
            corner = {**best.corner, key: size}
            if tuple(corner.values()) not in seen:
                outcome = seen[tuple(corner.values())] = at(corner)
                if outcome.gravity > best.gravity:
                    best, improved = outcome, True
    best.sheet.assumptions.append(
        "The tolerance bands were searched one dimension at a time, until no change made it worse."
    )
    return list(seen.values())


class Ranges:
    """One verification's studies, with the unknowns filled in."""

    def __init__(self, given: Study) -> None:
        self.given, self.resolved, self.fe = given, given.resolved, given.fe
        kinds = open_values, open_sizes, open_stiffness
        self.unknowns = [each for kind in kinds for each in kind(self.resolved)]
        self.start = tuple(unknown.samples[0] for unknown in self.unknowns)
        self._studies: dict[tuple[Positions, bool], Study] = {}

    def study(self, positions: Positions, *, quick: bool = False) -> Study:
        """A `quick` one is in closed form, on the supports that the document's analysis takes."""
        quick = quick and self.resolved.submission.analysis != "closed_form"
        if (positions, quick) not in self._studies:
            resolved, stiffness = filled(self.resolved, self.unknowns, positions)
            if quick:
                resolved = resolved.in_closed_form(clamped=self.fe is not None)
            fe = None if quick else self.fe
            self._studies[positions, quick] = Study(
                resolved, fe, stiffness_position=stiffness, shared=self.given.shared
            )
        return self._studies[positions, quick]

    def judged(
        self, evaluate: Evaluate, corners: list[Corner], *, heavy: bool, uses_law: bool = True
    ) -> Outcome:
        """If the ends disagree, it is incomplete, and names the unknown that matters most.

        The closed form finds the worst and the best end. A heavy analysis searches on only if it
        is near its limit there.
        """
        if not self.unknowns:
            return over_corners(evaluate, self.given, corners, heavy=heavy)
        known: dict[tuple[Study, tuple[float, ...]], Worksheet] = {}

        def once(study: Study, corner: Corner) -> Worksheet:
            key = study, tuple(corner.values())
            if key not in known:
                known[key] = evaluate(study, corner)
            return known[key]

        def quickly(positions: Positions) -> Outcome:
            return over_corners(once, self.study(positions, quick=True), corners, heavy=False)

        def trial_at(corner: Corner) -> _Trial:
            def trial(positions: Positions) -> Outcome:
                counted = positions if uses_law else self._with_any_coupon(positions)
                return Outcome(corner, once(self.study(counted, quick=True), corner))

            return trial

        if not (first := quickly(self.start)).sheet.applies:
            return first
        start = self.start
        if uses_law and "bondline" in first.corner and self._other_coupon:
            start, first = max(
                [(start, first), (self._other_coupon, quickly(self._other_coupon))],
                key=lambda each: each[1].rank,
            )
        trial = trial_at(first.corner)
        worst_at = self._moved_to(trial, start, max)
        if _is_near(trial(worst_at)):
            trials = map(trial_at, (first.corner, corners[0], corners[-1]))
            found = [(each, self._moved_to(each, worst_at, max)) for each in trials]
            trial, worst_at = max(found, key=lambda each: each[0](each[1]).rank)
            worst_at = self._settled(trial, worst_at, max)
        worst = over_corners(once, self.study(worst_at), corners, heavy=heavy)
        if heavy and _is_near(worst):
            # The finer model may find another mode, and so another end the worst.
            worst_at = self._moved_to(
                lambda at: Outcome(worst.corner, once(self.study(at), worst.corner)), worst_at, max
            )
            worst = over_corners(once, self.study(worst_at), corners, heavy=heavy)
        corner, sheet, trial = worst.corner, worst.sheet, trial_at(worst.corner)
        sheet.assumptions += [
            f"No {each.name} is given, so it is judged over its range: {each.span}."
            for each in self.unknowns
        ]
        if any(each.owner == "document" for each in self.unknowns):
            sheet.assumptions.append("A size that is not given stands in a working at its worst.")
        if sheet.status == "fail":
            best_at = tuple(
                each.opposite(at) for each, at in zip(self.unknowns, worst_at, strict=True)
            )
            if (trial(best_at).sheet.utilisation or 0) < _FAR_BEYOND:
                best_at = self._moved_to(trial, best_at, min)
            if (best := once(self.study(best_at), corner)).status != "fail":
                self._note_disagreement(sheet, best, trial, worst_at)
        return worst

    @cached_property
    def _other_coupon(self) -> Positions:
        """A thin coupon is the worse for the thick end of a band, and a thick one for the thin."""
        for index, each in enumerate(self.unknowns):
            if each.key == "tested_bondline":
                return _moved(self.start, index, each.samples[-1])
        return ()

    def _with_any_coupon(self, positions: Positions) -> Positions:
        places = zip(self.unknowns, self.start, positions, strict=True)
        return tuple(start if each.is_of_a_coupon else at for each, start, at in places)

    def _moved_to(
        self, trial: _Trial, start: Positions, pick: _Pick, inside: Positions = ()
    ) -> Positions:
        """Moves each unknown in turn to its worst or its best place."""
        for index, unknown in enumerate(self.unknowns):
            samples = (*unknown.samples, *(inside if unknown.is_continuous else ()))
            samples += unknown.remote if pick is max else ()
            moves = [start, *(_moved(start, index, position) for position in samples)]
            start = pick(moves, key=lambda positions: trial(positions).rank)
        return start

    def _settled(self, trial: _Trial, start: Positions, pick: _Pick) -> Positions:
        """Near the limit, one unknown's worst end may depend on another's, or lie inside."""
        while (moved := self._moved_to(trial, start, pick)) != start:
            start = moved
        is_close = _CLOSE < (trial(start).sheet.utilisation or 0) <= 1
        return self._moved_to(trial, start, pick, _INSIDE) if is_close else start

    def _note_disagreement(
        self,
        sheet: Worksheet,
        best: Worksheet,
        trial: _Trial,
        worst_at: Positions,
    ) -> None:
        def relief(index: int) -> tuple[int, float]:
            moves = (_moved(worst_at, index, each) for each in self.unknowns[index].samples)
            return min(trial(positions).gravity[:2] for positions in moves)

        deciding = self.unknowns[min(range(len(self.unknowns)), key=relief)]
        sheet.model_holds, sheet.failures = False, []
        sheet.values["deciding_value"] = deciding.name
        if best.utilisation is not None:
            sheet.values["utilisation_at_best"] = best.utilisation
        better = "may pass" if best.status == "incomplete" else "passes"
        message = (
            f"Give {deciding.name}: the joint {better} with some of its possible values "
            f"({deciding.span}), and fails with others."
        )
        sheet.gaps.insert(0, Gap(message=message, owner=deciding.owner, key=deciding.key))


def _is_near(outcome: Outcome) -> bool:
    return _NEARLY < (outcome.sheet.utilisation or 0) <= 1


def _moved(positions: Positions, index: int, position: float) -> Positions:
    return (*positions[:index], position, *positions[index + 1 :])
