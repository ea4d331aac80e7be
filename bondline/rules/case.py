"""What a rule is given: one load case on the joint at one corner of its tolerance bands."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, partial
from operator import attrgetter, eq
from typing import Any, TypeVar, cast

from bondline.mechanics.elasticity import elastic_adhesive
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.formulas import bond, sections
from bondline.mechanics.geometry import ADHERENDS, Loading
from bondline.mechanics.joints.build import Corner, Joint, geometry_of, joint_of
from bondline.mechanics.stress import BondStress
from bondline.models.adhesive import Adhesive, Environment
from bondline.models.joint import LOAD_COMPONENTS, LoadCase, Submission
from bondline.models.quantities import ROOM_RANGE, ROOM_TEMPERATURE
from bondline.models.results import Check
from bondline.rules.adherend_shares import LoadedAdherend
from bondline.rules.dossier import dossier_of
from bondline.rules.factors import LEAST_FAVOURABLE
from bondline.rules.fe_runs import FeRuns
from bondline.rules.life.cycles import steady_factors, steady_share
from bondline.rules.material_data import material_data
from bondline.rules.resolved import Resolved
from bondline.rules.stiffening import stiffening_at
from bondline.rules.worksheet import Worksheet

_components = attrgetter(*LOAD_COMPONENTS)
_MOVED = ("free_length", "gap", "supports")
"""All that the studies of one verification change in its joint."""
_choices = attrgetter("safety_class", *LEAST_FAVOURABLE)
_MOST_CONDITIONS = 100
_Found = TypeVar("_Found")


class Study:
    """What all cases of one verification share, at one place in the ranges of its unknowns."""

    def __init__(
        self,
        resolved: Resolved,
        fe: FeRuns | None = None,
        *,
        stiffness_position: float = 0.5,
        stiffening: float = 1.0,
        shared: dict[Hashable, Any] | None = None,
    ) -> None:
        self.resolved = resolved
        self.stiffness_position = stiffness_position
        """From 0 to 1: where an unknown stiffness against temperature lies in its range."""
        self.stiffening = stiffening
        """The adhesive's modulus in this study over that at room temperature."""
        self.shared = {} if shared is None else shared
        """By the studies of one verification: the joints' models, and what no unknown moves."""
        self.memo: dict[tuple[object, ...], Any] = {}
        self.submission = resolved.submission
        self.policy = resolved.policy
        self.fe = fe
        self.checks: list[Check] = []
        """Those of the rules that have run so far."""
        inline = resolved.inline
        self.adhesive = material_data(resolved.adhesive, "adhesive", inline="adhesive" in inline)
        self.adherends = [
            material_data(card, role, inline=role in inline)
            for card, role in zip(resolved.substrates, ADHERENDS, strict=True)
        ]
        self.is_one_material = self.once(resolved.substrates, partial(eq, *resolved.substrates))
        tests = resolved.standard, resolved.coupon_substrates, resolved.tested_substrates
        self.dossier = dossier_of(self.adhesive, *tests, stiffening)
        self._joints: dict[tuple[float, ...], Joint] = {}
        self._cases: dict[tuple[object, ...], Case] = {}
        if shared is None:
            self.shared |= {"studies": [], "of its cards": _memo_for(*self._cards_and_choices())}
        self.shared["studies"].append(self)
        self.document: Submission = self.shared["studies"][0].submission
        """As it was given, with no unknown filled in."""

    def _cards_and_choices(self) -> tuple[Hashable, ...]:
        resolved = self.resolved
        families = resolved.adhesive_family, resolved.retention_family
        cards = self.adhesive, *self.adherends, *families, resolved.footings, resolved.is_elastomer
        return *cards, _choices(self.submission)

    def close(self) -> None:
        """Ends all studies of the verification. Their cycles would wait for a slow collection."""
        for each in self.shared.pop("studies"):
            for case in each._cases.values():
                case.memo.clear()
                case.joint.forget()
            each._cases.clear()
            each.memo.clear()
        self.shared.clear()

    def once(self, key: Hashable, work: Callable[[], _Found]) -> _Found:
        """For all studies of the verification. The key must hold whatever differs between them."""
        if (found := self.shared.get(key)) is None:
            found = self.shared[key] = work()
        return cast(_Found, found)

    def once_for_its_cards(self, key: Hashable, work: Callable[[], _Found]) -> _Found:
        """For all verifications with these cards and these choices that a policy asks about.

        Only for what no size, no load's magnitude and no unknown plays a part in.
        """
        known = self.shared["of its cards"]
        if (found := known.get(key)) is None:
            if len(known) > _MOST_CONDITIONS:
                known.clear()
            found = known[key] = work()
        return cast(_Found, found)

    def case(self, load: LoadCase, corner: Corner) -> "Case":
        """An empty corner is the nominal joint."""
        key = tuple(corner.values())
        if key not in self._joints:
            self._joints[key] = self._joint(corner)
        whole = _key_of(load), key
        if whole not in self._cases:
            self._cases[whole] = Case(self, load, corner, self._joints[key])
        return self._cases[whole]

    def _joint(self, corner: Corner) -> Joint:
        """Most unknowns move the adhesive alone, and what the adherends do is then known."""
        shape, adhesive = self.submission.joint, self.resolved.adhesive
        substrates, elastic = self.resolved.substrates, elastic_adhesive(adhesive)
        key = *(getattr(shape, each, None) for each in _MOVED), substrates, *corner.values()
        first = self.once(key, lambda: joint_of(geometry_of(shape, adhesive, substrates, corner)))
        if first.geometry.adhesive is elastic:
            return first
        return cast(Joint, self.once((first, elastic), partial(first.with_adhesive, elastic)))

    def at_temperature(self, temperature: float, sheet: Worksheet) -> "Study":
        """With the adhesive as stiff as it is there, in the joint and in its tests alike."""
        if self.stiffening != 1:
            return self
        cards = self.adhesive.card, self.resolved.adhesive_family
        factor = stiffening_at(*cards, temperature, self.stiffness_position, sheet)
        if factor == 1:
            return self
        if ("stiffened", factor) not in self.memo:
            resolved = replace(self.resolved, adhesive=_stiffer(self.resolved.adhesive, factor))
            self.memo["stiffened", factor] = Study(
                resolved, self.fe, stiffening=factor, shared=self.shared
            )
        study: Study = self.memo["stiffened", factor]
        return study

    def is_required(self, rule: str) -> bool:
        setting = self.policy.rules.get(rule)
        return setting is None or setting.mode in (None, "required")


@lru_cache(maxsize=128)
def _memo_for(*cards_and_choices: Hashable) -> dict[Hashable, Any]:
    return {}


def _key_of(load: LoadCase) -> Hashable:
    """A load case itself may hold a history of a million points."""
    span = load.temperature
    return load.name, load.kind, _components(load), span and (span.min, span.max)


@lru_cache(maxsize=1024)
def _stiffer(card: Adhesive, factor: float) -> Adhesive:
    times = f"{factor:.3g} times its value at room temperature"
    moduli = {
        key: datum.model_copy(
            update={
                "value": datum.value * factor,
                "source": ". ".join(filter(None, (times, card.source_of(datum)))),
            }
        )
        for key in ("youngs_modulus", "shear_modulus")
        if (datum := getattr(card, key))
    }
    return card.model_copy(update=moduli)


@dataclass
class Case:
    study: Study
    load: LoadCase
    corner: Corner
    joint: Joint
    memo: dict[str, Any] = field(default_factory=dict, init=False)

    @property
    def load_key(self) -> Hashable:
        return _key_of(self.load)

    @cached_property
    def loadings(self) -> list[Loading]:
        """Bending and peel in both senses, since a sign convention is too easily mistaken."""
        load = self.load
        across, peel = abs(load.transverse_force or 0), abs(load.peel_force or 0)
        force, torque, along = load.force or 0, load.torque or 0, abs(load.lengthwise_force or 0)
        moment = abs(load.moment or 0)
        if across or (moment and force < 0):
            gain = self._amplification() if force < 0 else 1
            moment = bond.moment_at_bond(moment, across, self.joint.lever(), gain)
        if not (moment or across or peel):
            return [Loading(force, 0, 0, torque, 0, 0.0, along)]
        senses = (1, moment), (-1, bond.reversed_moment(moment))
        return [
            Loading(force, sense * across, bent, torque, sense * side * peel, 0.0, along)
            for sense, bent in senses
            for side in ((1, -1) if peel and (moment or across) else (1,))
        ]

    @cached_property
    def steady_share(self) -> float:
        """Of a dynamic load at this peak, the part that stays."""
        return self.share_beneath(0.0)

    def share_beneath(self, ratio: float) -> float:
        """The part that stays beneath cycles of this ratio."""
        if self.load.kind != "dynamic":
            return 0.0
        given = next(each for each in self.study.document.loads if each.name == self.load.name)
        steady = self.study.once(
            ("steady", given.name, ratio), partial(steady_factors, given, ratio)
        )
        return steady_share(given, steady, self.load)

    def adherend(self, index: int) -> LoadedAdherend:
        resolved = self.study.resolved
        family, kind = resolved.substrate_families[index], resolved.footings[index].material_class
        return LoadedAdherend(
            self.study.adherends[index], family, kind, self.load, self.steady_share
        )

    def _amplification(self) -> float:
        try:
            critical = self.lowered(self.softest_joint.buckling_load())
        except OutOfRangeError:  # The check for buckling asks for what is missing.
            return 1
        return sections.moment_gain(self.load.force or 0, critical)

    @property
    def softest_joint(self) -> Joint:
        """Within the load's temperatures. It folds at its bond the soonest."""
        ends = (self.study.at_temperature(each, Worksheet()) for each in self.temperatures)
        return min(ends, key=attrgetter("stiffening")).case(self.load, self.corner).joint

    def buckling_share(self, sheet: Worksheet | None = None) -> float:
        """Of a pinned strut's buckling load. A polymer softens, and a pushed end may sway."""
        one, two = (self.adherend(index).stiffness_share(sheet or Worksheet()) for index in (0, 1))
        share: float = 1
        if min(one, two) < 1:
            first, second = self.joint.strut_stiffnesses()
            share = sections.softer_strut(one, first, two, second)
        return sections.swaying(share) if self.load.transverse_force else share

    def lowered(self, buckling_load: float, sheet: Worksheet | None = None) -> float:
        share = self.buckling_share(sheet)
        return sections.lowered_buckling(buckling_load, share) if share < 1 else buckling_load

    @property
    def loading(self) -> Loading:
        """For what depends on magnitudes alone."""
        return self.loadings[0]

    @property
    def bond_stresses(self) -> list[BondStress]:
        """By the governing closed-form model, for each sense."""
        return [self.joint.solved(each) for each in self.loadings]

    @property
    def temperatures(self) -> tuple[float, float]:
        return self.load.temperatures

    @property
    def is_cold(self) -> bool:
        return self.temperatures[0] < ROOM_RANGE[0]

    @property
    def is_hot(self) -> bool:
        return self.temperatures[1] > ROOM_RANGE[1]

    @property
    def stress_free_temperature(self) -> float:
        given, cure = (
            self.study.submission.joint.stress_free_temperature,
            self.study.adhesive.card.cure_temperature,
        )
        return given if given is not None else cure.value if cure else ROOM_TEMPERATURE

    @property
    def temperature_changes(self) -> list[float]:
        """From the stress-free temperature to each extreme."""
        changes = {temperature - self.stress_free_temperature for temperature in self.temperatures}
        return sorted(changes - {0.0})

    @property
    def environment(self) -> Environment:
        return self.load.environment or self.study.submission.environment or "dry"
