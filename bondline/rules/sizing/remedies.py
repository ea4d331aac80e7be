"""What would pass: single changes, other adhesives, combinations, or else the nearest design."""

from collections.abc import Iterable
from itertools import islice

from bondline.models.design import NearestDesign, Remedies, Remedy
from bondline.models.faults import InputError, parse
from bondline.models.standard import Standard
from bondline.rules import engine
from bondline.rules.advice import advise
from bondline.rules.advice.sentences import listed
from bondline.rules.bond.judge import NARROWLY
from bondline.rules.catalogue import RULES
from bondline.rules.fe_runs import Progress
from bondline.rules.resolve import Resolved
from bondline.rules.sizing.adhesives import Shelf
from bondline.rules.sizing.combining import Explorer
from bondline.rules.sizing.designs import LOAD, Design, Designs
from bondline.rules.sizing.distance import lacking, obstacles
from bondline.rules.sizing.substitutes import substitutes
from bondline.rules.sizing.trials import Trial, during, runs_long, screened, tried

_MOST_ADHESIVES = _ENOUGH_OPTIONS = 3
_MOST_GROWN, _MOST_GROWN_WITH_FE = 4, 1
_SIZES_WITH_FE = ("overlap", "width", "diameter", LOAD)
_EFFORT_AS_DISTANCE = 0.5
_CONDITIONS = {
    "thickness_control": "The workshop must really control the bondline in this way.",
    "inspection": "The joint must really be inspected in this way.",
    "fail_safe": "The structure must really carry its loads without this joint.",
    "type": "The second adherend is now there twice, once on each side.",
}


def find_remedies(resolved: Resolved, shelf: Shelf, progress: Progress | None = None) -> Remedies:
    def standards(name: str) -> Standard | None:
        try:
            return parse(Standard, shelf.find("standard", name).card)
        except InputError:  # It has been withdrawn.
            return None

    result = engine.verify(resolved, during(progress, 0, 0.05, "Checking"))
    as_it_is = Remedies(
        verdict=result.verdict,
        governing=result.governing,
        remedies=(),
        message="The joint passes as it is.",
        advice=advise(result, standards),
    )
    if result.verdict == "pass":
        return as_it_is
    search = _Search(Designs(resolved, shelf.find), Trial.of(result), progress)
    passing, closest = search.run(shelf.names)
    found: dict[str, object] = {"remedies": tuple(map(search.remedy, passing))}
    if closest is None:
        message = "Each design below has been checked by all the rules, and passes."
    else:
        joint = search.designs.joint(closest)
        end = engine.verify(joint, during(progress, 0.95, 1, "Checking")) if closest else result
        found["nearest"] = NearestDesign(
            changes=search.designs.changes(closest),
            notes=search.notes(closest),
            verdict=end.verdict,
            governing=end.governing,
            advice=advise(end, standards),
            document=end.submission,
        )
        message = _why_none_passes(search.trial(closest), with_less_load=bool(passing))
    return as_it_is.model_copy(update=found | {"message": message})


def _why_none_passes(nearest: Trial, *, with_less_load: bool) -> str:
    rules = listed(dict.fromkeys(check.rule for check in nearest.blockers))
    opening = "It passes only with a lower load." if with_less_load else "No design passes yet."
    if nearest.verdict == "incomplete":
        return f"{opening} The nearest design fails no rule, but lacks data for {rules}."
    return f"{opening} The nearest design is still blocked by {rules}."


def _rules_out_the_adhesive(trial: Trial) -> bool:
    failed = {check.rule for check in trial.blockers if check.status == "fail"}
    return "suitability" in failed or "service_temperature" in failed


class _Search:
    def __init__(self, designs: Designs, start: Trial, progress: Progress | None) -> None:
        self.designs, self._start, self._progress = designs, start, progress
        self._stage = 0.05, ""
        self._is_heavy = runs_long(designs.resolved)
        self._exact = Explorer(designs, self._attempt)
        self._rough = Explorer(designs, self._in_closed_form) if self._is_heavy else self._exact
        """For sifting the adhesives, and for the first steps of a combination."""
        self._passing: list[Design] = []
        self._short_of_it: list[tuple[Design, Design]] = []
        """Each design that was grown and does not pass, with the one that it grew from."""

    def run(self, adhesives: Iterable[str]) -> tuple[list[Design], Design | None]:
        """Those that pass, the single changes first. If none but a lower load, the nearest too."""
        own = self._exact.mended({})
        trial = self.trial(own)
        if trial.passes:
            self._passing.append(own)
        elif not (lacking(trial) or _rules_out_the_adhesive(trial)):
            self._with_its_own_adhesive(own)
        self._with_other_adhesives(own, adhesives)
        nearest = None if self._options else self._nearest(own)
        unique = {frozenset(design.items()): design for design in self._passing}.values()
        effort = self.designs.effort
        return sorted(unique, key=lambda design: effort(design) if len(design) > 1 else 0), nearest

    def trial(self, design: Design) -> Trial:
        found = self._exact.trial(design)
        assert found
        return found

    def remedy(self, design: Design) -> Remedy:
        changes, trial = self.designs.changes(design), self.trial(design)
        first, *others = map(str, changes)
        text = f"{first} with {listed(others)}" if others else first
        return Remedy(
            changes=changes,
            text=f"{text} passes",
            governing=trial.governing,
            document=self.designs.joint(design).submission.plain(),
            notes=self.notes(design),
        )

    def notes(self, design: Design) -> tuple[str, ...]:
        """What the rules take on trust, or cannot see."""
        found = [note for key, note in _CONDITIONS.items() if key in design]
        if self.designs.needs_an_oven(design):
            cure = self.designs.with_adhesive(design["adhesive"]).adhesive.cure_temperature
            found.append(f"This adhesive cures {f'at {cure.value:g} °C' if cure else 'hot'}.")
        if "adhesive" in design:
            joint = self.designs.with_adhesive(design["adhesive"])
            pairs = zip(joint.substrates, joint.footings, strict=True)
            if names := dict.fromkeys(card.name for card, its in pairs if not its.is_tested):
                found.append(f"This adhesive has not been tested on {' or '.join(names)}.")
            if self.designs.resolved.is_elastomer and not joint.is_elastomer:
                found.append("It is rigid: the parts must fit closely, and cannot move.")
        return tuple(found)

    @property
    def _options(self) -> int:
        return sum(LOAD not in design for design in self._passing)

    def _with_its_own_adhesive(self, base: Design) -> None:
        names = [
            name for name in self.designs.sizes if name in _SIZES_WITH_FE or not self._is_heavy
        ]
        if any(check.values.get("deciding_value") == "gap" for check in self.trial(base).blockers):
            names.remove("overlap")  # A shorter one would only shorten the gap that is assumed.
        for done, name in enumerate(names):
            self._stage = 0.05 + 0.2 * done / len(names), "Trying dimensions"
            self._passing += filter(None, [self._exact.resized(base, name)])
        for key in dict.fromkeys(key for key, _ in self.designs.choices if key != "type"):
            each = ({**base, key: value} for own, value in self.designs.choices if own == key)
            self._passing += islice(filter(self._exact.passes, each), 1)
        if not self._options:
            self._stage = 0.25, "Combining changes"
            self._grow(base)
        self._by_a_finer_model(base)

    def _with_other_adhesives(self, own: Design, names: Iterable[str]) -> None:
        """The best that pass as they are. If the options are still few, the nearest are grown."""
        kept = {key: value for key, value in own.items() if not key.startswith("bondline")}
        bases, untried = [], [{**each, **kept} for each in substitutes(self.designs, names)]
        for done, design in enumerate(untried):
            self._stage = 0.35 + 0.35 * done / len(untried), "Trying adhesives"
            if (trial := self._rough.trial(design)) and not _rules_out_the_adhesive(trial):
                bases.append(self._rough.mended(design))
        bases = self._one_of_each_family_first(sorted(bases, key=self._promise))
        ready = islice(filter(self._rough.passes, bases), _MOST_ADHESIVES + 1)
        self._passing += islice(filter(self._exact.passes, ready), _MOST_ADHESIVES)
        most = _MOST_GROWN_WITH_FE if self._is_heavy else _MOST_GROWN
        for done, base in enumerate([base for base in bases if base not in self._passing][:most]):
            if self._options >= _ENOUGH_OPTIONS or (self._options and 2 * done >= most):
                break
            if done and self._promise(base)[0]:  # It cannot pass. One such may be the nearest.
                break
            self._stage = 0.7 + 0.2 * done / most, f"Combining changes with {base['adhesive']}"
            self._grow(base)

    def _grow(self, base: Design) -> None:
        design = self._exact.grown(self._rough.grown(base))
        if self._exact.passes(design):
            self._passing.append(self._exact.trimmed(design, base))
        elif self._exact.trial(design):
            self._short_of_it.append((design, base))

    def _nearest(self, own: Design) -> Design | None:
        """None if a last attempt passes after all."""
        self._stage = 0.9, "Looking for the nearest design"
        self._grow(own)
        if not self._options:
            design, base = min(self._short_of_it, key=lambda pair: self._remoteness(pair[0]))
            self._by_a_finer_model(design)
        return None if self._options else self._exact.trimmed(design, base)

    def _by_a_finer_model(self, design: Design) -> None:
        trial = self.trial(design)
        is_narrow = all(
            RULES[check.rule].runs_fe and 1 < (check.utilisation or 0) <= NARROWLY
            for check in trial.blockers
        )
        if is_narrow and not (self._is_heavy or lacking(trial)):
            self._stage = self._stage[0], "Trying the nonlinear model"
            self._passing += filter(self._exact.passes, [{**design, "analysis": "nonlinear"}])

    def _promise(self, design: Design) -> tuple[int, float, float]:
        trial = self._rough.trial(design)
        assert trial
        bond = [share for rule, share in trial.utilisations.items() if rule != "substrate_yield"]
        return (
            obstacles(trial) + lacking(trial),
            self._rough.distance(design) + _EFFORT_AS_DISTANCE * self.designs.effort(design),
            max(bond, default=0.0),
        )

    def _remoteness(self, design: Design) -> tuple[float, float]:
        """Missing data can be got, so it counts only between designs that are about as strong."""
        effort = self.designs.effort(design) + lacking(self.trial(design))
        return round(self._exact.distance(design), 1), effort

    def _one_of_each_family_first(self, designs: list[Design]) -> list[Design]:
        """Among those with as many obstacles. Else one product's variants would fill the list."""
        seen, repeats = set(), []
        for design in designs:
            card = self.designs.with_adhesive(design["adhesive"]).adhesive
            repeats.append((family := card.family or card.name) in seen)
            seen.add(family)
        ranks = [(self._promise(d)[0], r) for d, r in zip(designs, repeats, strict=True)]
        return [designs[index] for index in sorted(range(len(designs)), key=ranks.__getitem__)]

    def _attempt(self, design: Design) -> Trial:
        return screened(self.designs.joint(design), self._report()) if design else self._start

    def _in_closed_form(self, design: Design) -> Trial:
        return tried(self.designs.joint(design).in_closed_form(), self._report())

    def _report(self) -> Progress | None:
        done, stage = self._stage
        return during(self._progress, done, done, stage)
