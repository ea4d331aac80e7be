"""From names to cards: a submission with everything that it refers to."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TypeVar, cast

from bondline.models.adhesive import Adhesive
from bondline.models.evidence import Card, Evidence
from bondline.models.extension import Extension
from bondline.models.family import Family, MaterialClass
from bondline.models.faults import Fault, InputError, Path, parse, refuse
from bondline.models.joint import Submission
from bondline.models.knowledge import CARD_TYPES, Entry, Kind, UsedEntry
from bondline.models.policy import Policy, PolicyOverride
from bondline.models.shapes import Shape
from bondline.models.standard import Standard
from bondline.models.substrate import Material, Substrate
from bondline.rules.footing import footing_on
from bondline.rules.policies import extended, setting_faults
from bondline.rules.resolved import Resolved as Resolved

Find = Callable[[Kind, str], Entry]
"""Looks up `name` or `name@revision`, or raises an InputError that suggests near names."""

_LONGEST_POLICY_CHAIN = 8
_MOST_CACHED_CARDS = 512
_ANY_ADHESIVE = "any-adhesive"
_USUAL_COUPON_METALS = ("aluminium", "steel")
_Card = TypeVar("_Card", bound=Card)
_parsed_cards: dict[tuple[Kind, str, str], tuple[Mapping[str, object], Card]] = {}


def resolve(submission: Submission, find: Find) -> Resolved:
    """Raises an InputError with every name that is unknown."""
    lookup = _Lookup(find)
    chosen = submission.policy
    if isinstance(chosen, PolicyOverride):
        lookup.faults += setting_faults(chosen.rules, ("policy",))
        base = lookup.policy(chosen.extends, ("policy", "extends"))
        policy = extended(base, chosen)
    else:
        policy = base = lookup.policy(chosen, ("policy",))
    adhesive = lookup.card(Adhesive, submission.joint.adhesive, ("joint", "adhesive"))
    substrates = lookup.substrates(submission.joint, ("joint",))
    standard, coupon_substrates = lookup.coupon(adhesive, ("joint", "adhesive"))
    if not isinstance(submission.joint.adhesive, str):
        lookup.adhesion_families(adhesive, ("joint", "adhesive"))
    tested_substrates = lookup.tested_substrates(adhesive, ("joint", "adhesive"))
    refuse(lookup.faults)
    tested_on = _proven_on(adhesive, coupon_substrates, tested_substrates)
    families = tuple(lookup.optional(Family, card.family) for card in substrates)
    family = lookup.adhesive_family(adhesive)
    is_elastomer = adhesive.is_elastomer
    return Resolved(
        submission=submission,
        policy=policy,
        base_policy=base,
        adhesive=adhesive,
        substrates=substrates,
        standard=standard,
        coupon_substrates=coupon_substrates,
        possible_coupon_substrates=lookup.possible_coupon_substrates(adhesive, family),
        tested_substrates=tested_substrates,
        adhesive_family=family,
        retention_family=lookup.retention_family(family),
        substrate_families=families,
        footings=tuple(
            footing_on(card, its, adhesive, tested_on, lookup.is_of_class)
            for card, its in zip(substrates, families, strict=True)
        ),
        is_elastomer=bool(family and family.elastomer) if is_elastomer is None else is_elastomer,
        knowledge=tuple(lookup.used.values()),
    )


def _proven_on(
    adhesive: Adhesive, coupon: tuple[Substrate, ...], tested: tuple[tuple[Substrate, ...], ...]
) -> list[Substrate]:
    """The substrates of its sourced tests. A standard's usual substrate proves nothing."""
    tests: list[tuple[Evidence, tuple[Substrate, ...]]] = [
        *zip(adhesive.tested_joints or (), tested, strict=True)
    ]
    strength = adhesive.lap_shear_strength
    if strength and (strength.substrate or strength.coupon):
        tests.append((strength, coupon))
    sourced = (cards for test, cards in tests if adhesive.basis_of(test) != "unverified")
    return [card for cards in sourced for card in cards]


def whole_card(card_type: type[_Card], extension: Extension, find: Find) -> _Card:
    """The extension merged with the revision that it names. Raises an InputError."""
    lookup = _Lookup(find)
    card = lookup.card(card_type, extension, ())
    refuse(lookup.faults)
    return card


def finder_of(entries: Iterable[UsedEntry]) -> Find:
    """Finds among a record's embedded revisions, or a job's pinned ones."""
    by_name = {(entry.kind, name): entry for entry in entries for name in entry.referenced_as}

    def find(kind: Kind, reference: str) -> Entry:
        if (kind, reference) not in by_name:
            raise InputError(f"The {kind} {reference!r} is not among the embedded revisions.")
        return by_name[kind, reference]

    return find


def card_faults(card: Card, find: Find) -> list[Fault]:
    """What a new card refers to and does not exist."""
    lookup = _Lookup(find)
    if isinstance(card, Adhesive):
        lookup.coupon(card, ())
        lookup.adhesion_families(card, ())
        lookup.tested_substrates(card, ())
    elif isinstance(card, Standard) and card.usual_substrate:
        lookup.card(Substrate, card.usual_substrate.value, ("usual_substrate",))
    elif isinstance(card, Family):
        for index, name in enumerate(card.coupon_substrates or ()):
            lookup.card(Substrate, name, ("coupon_substrates", index))
        for index, grade in enumerate(card.grades or ()):
            lookup.card(Family, grade.family, ("grades", index, "family"))
    elif isinstance(card, Policy):
        lookup.faults += setting_faults(card.rules, ())
        if card.extends:
            lookup.policy(card.extends, ("extends",))
    return lookup.faults


def name_faults(document: object, find: Find) -> list[Fault]:
    """The unknown names in a document that does not validate, to be reported with its faults."""
    lookup = _Lookup(find)
    for card_type, name, path in _names_in(document, ()):
        lookup.card(card_type, name, path)
    return lookup.faults


_NAMING_KEYS: dict[str, type[Card]] = {
    "adhesive": Adhesive,
    "material": Substrate,
    "substrate": Substrate,
    "standard": Standard,
    "policy": Policy,
}


def _names_in(node: object, path: Path) -> Iterator[tuple[type[Card], str, Path]]:
    key = next((str(step) for step in reversed(path) if step != "extends"), "")
    if isinstance(node, str) and key in _NAMING_KEYS:
        if node.isprintable() and 0 < len(node.strip()) <= 200:
            yield _NAMING_KEYS[key], node.strip(), path
    elif isinstance(node, Mapping | list) and len(path) < 8 and len(node) < 50:
        for step, child in node.items() if isinstance(node, Mapping) else enumerate(node):
            yield from _names_in(child, (*path, step))


def card_of(entry: Entry) -> Card:
    """An entry's card, parsed once. An equal twin would be compared in full in every cache."""
    key = (entry.kind, entry.reference, entry.created_at)
    cached = _parsed_cards.get(key)
    if cached is None or cached[0] != entry.card:
        if cached or len(_parsed_cards) >= _MOST_CACHED_CARDS:
            _parsed_cards.clear()
        own = entry.card, parse(CARD_TYPES[entry.kind], entry.card)
        first = _parsed_cards.setdefault(key, own)  # Of threads that parse at once, one wins.
        cached = first if first[0] == entry.card else own
    return cached[1]


_KINDS = {card_type: kind for kind, card_type in CARD_TYPES.items()}


@dataclass
class _Lookup:
    """Gathers faults instead of raising, and hands on an empty card for an unknown name."""

    find: Find
    faults: list[Fault] = field(default_factory=list)
    used: dict[tuple[Kind, str], UsedEntry] = field(default_factory=dict)

    def card(self, card_type: type[_Card], choice: str | _Card | Extension, path: Path) -> _Card:
        if isinstance(choice, Extension):
            return self._extended(card_type, choice, path)
        if not isinstance(choice, str):
            return choice
        entry = self._entry(_KINDS[card_type], choice, path)
        card = card_of(entry) if entry else card_type.model_construct()
        if isinstance(card, Material) and card.extends:
            # It is whole already. Its origin is embedded, so that a withdrawal reaches it.
            self._origins(_KINDS[card_type], card.extends, path)
        return cast(_Card, card)

    def _origins(self, kind: Kind, reference: str, path: Path) -> None:
        if (kind, reference) in self.used:
            return
        entry = self._entry(kind, reference, path)
        if entry and (earlier := entry.card.get("extends")):
            self._origins(kind, earlier, path)

    def _extended(self, card_type: type[_Card], extension: Extension, path: Path) -> _Card:
        if entry := self._entry(_KINDS[card_type], extension.extends, (*path, "extends")):
            base = self.card(card_type, extension.extends, path)
            try:
                return parse(card_type, extension.onto(base, entry.reference))
            except InputError as error:
                self.faults += [Fault(path + fault.path, fault.message) for fault in error.faults]
        return cast(_Card, card_type.model_construct())

    def _entry(self, kind: Kind, choice: str, path: Path) -> Entry | None:
        try:
            entry = self.find(kind, choice)
        except InputError as error:
            self.faults += [Fault(path, fault.message) for fault in error.faults]
            return None
        earlier = self.used.get((kind, entry.reference))
        names = tuple(dict.fromkeys((*earlier.referenced_as, choice))) if earlier else (choice,)
        self.used[kind, entry.reference] = UsedEntry(**(vars(entry) | {"referenced_as": names}))
        return entry

    def optional(self, card_type: type[_Card], name: str | None) -> _Card | None:
        """None for an unknown name: a card's family may be free text, or not be embedded."""
        if name is None:
            return None
        trial = _Lookup(self.find, used=self.used)
        card = trial.card(card_type, name, ())
        return None if trial.faults else card

    def adhesive_family(self, adhesive: Adhesive) -> Family | None:
        """Narrowed to the grade that the card's own modulus puts it in."""
        family, modulus = self.optional(Family, adhesive.family), adhesive.rough_modulus
        if family is None or modulus is None:
            return family
        for grade in family.grades or ():
            if grade.up_to is None or modulus <= grade.up_to:
                return self.optional(Family, grade.family)
        return family

    def retention_family(self, family: Family | None) -> Family | None:
        is_known = family and family.strength_retention
        return family if is_known else self.optional(Family, _ANY_ADHESIVE)

    def adhesion_families(self, adhesive: Adhesive, path: Path) -> None:
        """A misspelt one would hide an adverse strength."""
        for name in adhesive.adhesion or ():
            self.card(Family, name, (*path, "adhesion", name))

    def is_of_class(self, name: str, wanted: MaterialClass | None) -> bool:
        """Whether a family is. Only then does the result rest on it."""
        family = _Lookup(self.find).optional(Family, name)
        if family is None or wanted not in (None, family.material_class):
            return False
        return bool(self.optional(Family, name))

    def possible_coupon_substrates(
        self, adhesive: Adhesive, family: Family | None
    ) -> tuple[Substrate, ...]:
        strength = adhesive.lap_shear_strength
        if strength is None or strength.substrate or strength.coupon:
            return ()
        names = (family and family.coupon_substrates) or _USUAL_COUPON_METALS
        cards = [card for name in names if (card := self.optional(Substrate, name))]
        # One end of a range is no range.
        return tuple(cards) if len(cards) == len(names) else ()

    def policy(self, reference: str, path: Path, depth: int = 0) -> Policy:
        policy = self.card(Policy, reference, path)
        if policy.extends is None:
            return policy
        if depth == _LONGEST_POLICY_CHAIN:
            message = f"The policy {policy.name!r} extends itself. Name an earlier revision."
            self.faults.append(Fault(path, message))
            return policy
        return extended(self.policy(policy.extends, path, depth + 1), policy)

    def substrates(self, shape: Shape, path: Path) -> tuple[Substrate, ...]:
        cards = []
        for index, adherend in enumerate(shape.adherends):
            place = (*path, "adherends", index)
            card = self.card(Substrate, adherend.material, (*place, "material"))
            if layup := getattr(adherend, "layup", None):
                if card.ply is None and card.model_fields_set:
                    self.faults.append(Fault((*place, "layup"), "Only a laminate has a layup."))
                card = card.model_copy(update={"layup": layup})
            cards.append(card)
        return tuple(cards)

    def tested_substrates(
        self, adhesive: Adhesive, path: Path
    ) -> tuple[tuple[Substrate, ...], ...]:
        return tuple(
            self.substrates(test.joint, (*path, "tested_joints", index, "joint"))
            for index, test in enumerate(adhesive.tested_joints or ())
        )

    def coupon(
        self, adhesive: Adhesive, path: Path
    ) -> tuple[Standard | None, tuple[Substrate, ...]]:
        strength = adhesive.lap_shear_strength
        if strength is None:
            return None, ()
        path = (*path, "lap_shear_strength")
        standard = None
        if strength.standard:
            standard = self.card(Standard, strength.standard, (*path, "standard"))
        if strength.coupon:
            return standard, self.substrates(strength.coupon, (*path, "coupon"))
        usual = standard and standard.usual_substrate
        choice = strength.substrate or (usual.value if usual else None)
        if choice is None:
            return standard, ()
        return standard, (self.card(Substrate, choice, (*path, "substrate")),) * 2
