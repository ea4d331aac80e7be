"""All that a card says about how its adhesive breaks, as proofs at one bondline."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from bondline.mechanics import criteria
from bondline.mechanics.elasticity import elastic_adhesive
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.geometry import known
from bondline.mechanics.law import Law, Release
from bondline.models.adhesive import DruckerPrager, LinearDruckerPrager
from bondline.models.results import Gap, UsedValue
from bondline.rules.dossier import Dossier
from bondline.rules.law import specimens
from bondline.rules.law.bondline import ALIKE, Span
from bondline.rules.law.bounds import LEAST_RATIO, Proof
from bondline.rules.law.specimens import Specimen, outranks_literature
from bondline.rules.worksheet import Worksheet, gaps_of

NEXT_TO_NO_PEEL = 0.1
"""Of the shear stress."""
_UNIT = Law(1.0, 1.0, 1.0, 1.0)
_TOUGHNESSES = ("toughness_i", "toughness_ii")


@dataclass
class Evidence:
    span: Span
    proofs: list[Proof] = field(default_factory=list)
    floor: Release = field(default_factory=Release)
    floor_keys: list[str] = field(default_factory=list)
    peel_strength: float | None = None
    shear_strength: float | None = None
    """The material's own, where the card has them."""
    values: dict[str, tuple[UsedValue, ...]] = field(default_factory=dict)
    """By a proof's key: its value, and then what else was needed to read it."""
    specimens: dict[str, Specimen] = field(default_factory=dict)
    lacking: Gap | None = None
    """Why the lap-shear strength could not be read as a test."""

    @property
    def has_peel(self) -> bool:
        """Whether anything here says what the adhesive bears in peel."""
        releases = (each for proof in self.proofs for each in proof.releases)
        return bool(self.floor.opening) or any(_peels(each) for each in releases)


def _peels(release: Release) -> bool:
    return release.opening > NEXT_TO_NO_PEEL**2 / 3 * release.sliding


def gather(
    dossier: Dossier, bondline: float, sheet: Worksheet, *, verified: bool
) -> list[Evidence]:
    """One for each group of tests with a like bondline, from the thinnest up."""
    tests = [*specimens.tested_joints(dossier), *specimens.shear_lag_tests(dossier, bondline)]
    lacking, bare = None, dossier.adhesive.pedigree("lap_shear_strength", strength=True)
    try:
        if bare:
            tests.append(specimens.lap_shear(dossier))
            bare = None
    except OutOfRangeError as error:
        lacking = gaps_of(error)[0]
    if verified:
        tests = [test for test in tests if test.value.basis != "unverified"]
        bare = bare if bare and bare.basis != "unverified" else None
    groups: list[list[Specimen]] = []
    for test in sorted(tests, key=lambda each: each.geometry.bondline):
        if not groups or test.geometry.bondline > ALIKE * groups[-1][0].geometry.bondline:
            groups.append([])
        groups[-1].append(test)

    material = _Material(dossier, bare, verified=verified)
    stated = dossier.adhesive.card.tested_bondline or not groups
    own = specimens.tested_bondline(dossier, sheet) if stated else None
    found = []
    for group in groups or [[]]:
        bondlines = [test.geometry.bondline for test in group] or [own or 0.0]
        evidence = Evidence(Span(bondlines[0], bondlines[-1]), lacking=lacking)
        for test in group:
            _add_test(evidence, test, _proof_of(test))
        for test in tests:
            if test not in group:
                _add_if_adverse(evidence, test, group)
        material.add_to(evidence, own or bondlines[0])
        found.append(evidence)
    return found


def _proof_of(test: Specimen) -> Proof:
    from bondline.mechanics import nonlinear  # It needs scipy, which is slow to load.

    releases = nonlinear.elastic_releases(test.geometry, test.loading)
    return Proof(test.key, test.mean, releases, outranks_literature(test.value))


def _add_test(evidence: Evidence, test: Specimen, proof: Proof) -> None:
    evidence.proofs.append(proof)
    evidence.values[test.key] = (test.value, *test.context)
    evidence.specimens[test.key] = test


def _add_if_adverse(evidence: Evidence, test: Specimen, group: list[Specimen]) -> None:
    """A test at another bondline counts if it broke lower than that bondline can explain."""
    proof, kept = _proof_of(test), evidence.span.carried(_UNIT, test.geometry.bondline)
    releases = tuple(
        Release(each.opening / kept.toughness_i, each.sliding / kept.toughness_ii)
        for each in proof.releases
    )
    proof = replace(proof, mean=proof.mean / kept.shear_strength, releases=releases)
    own = [_proof_of(each) for each in group]
    if proof.mean < max(each.mean for each in own) and any(
        proof.toughness(ratio) < max(each.toughness(ratio) for each in own)
        for ratio in (LEAST_RATIO, 1.0)
    ):
        _add_test(evidence, test, proof)


class _Material:
    """The values that belong to the adhesive itself, and not to one specimen."""

    def __init__(self, dossier: Dossier, bare: UsedValue | None, *, verified: bool) -> None:
        self.dossier, self.bare, self.verified = dossier, bare, verified
        self.elastic = known(elastic_adhesive(dossier.adhesive.card), "adhesive")

    def add_to(self, evidence: Evidence, bondline: float) -> None:
        springs = self.elastic.youngs_modulus / bondline, self.elastic.shear_modulus / bondline
        nearest = min(max(bondline, evidence.span.thinnest), evidence.span.thickest)
        share = Span(bondline, bondline).carried(_UNIT, nearest)
        shear, peel = (
            self._strength("shear_strength", "shear_yield"),
            self._strength("tensile_strength"),
        )
        stored = Release.of_springs(peel[0] if peel else 0, shear[0] if shear else 0, springs)
        strained = self._strained(shear[0], bondline) if shear else None
        sliding = max(stored.sliding, strained[0]) if strained else stored.sliding
        evidence.floor = Release(stored.opening * share.toughness_i, sliding * share.toughness_ii)
        for key, found in (("peel", peel), ("shear", shear), ("strain", strained)):
            if found:
                evidence.values[key] = (found[1],)
                evidence.floor_keys.append(key)
        if peel:
            evidence.peel_strength = peel[0] * share.peel_strength
        if shear:
            evidence.shear_strength = mean = shear[0] * share.shear_strength
            evidence.proofs.append(Proof("shear", mean, (), outranks_literature(shear[1])))
        if self.bare:
            # Without its coupon it proves only the energy that its mean stress stores.
            mean, key = float(self.bare.value), self.bare.property
            least = Release(sliding=mean**2 / (2 * springs[1]) * share.toughness_ii)
            outranks = outranks_literature(self.bare)
            evidence.proofs.append(Proof(key, mean * share.shear_strength, (least,), outranks))
            evidence.values[key] = (self.bare,)
        for value in self._values(*_TOUGHNESSES):
            key = value.property
            # A softened adhesive still reaches the strength that its retention was measured by.
            least_energy = stored.opening if key == "toughness_i" else stored.sliding
            energy = max(float(value.value), least_energy * (self.dossier.stiffening < 1))
            energy *= getattr(share, key)
            release = Release(opening=energy) if key == "toughness_i" else Release(sliding=energy)
            evidence.proofs.append(Proof(key, 0.0, (release,), outranks_literature(value)))
            evidence.values[key] = (value,)

    def _values(self, *keys: str) -> Iterator[UsedValue]:
        for key in keys:
            value = self.dossier.adhesive.pedigree(key, strength=True)
            if value and not (self.verified and value.basis == "unverified"):
                yield value

    def _strength(self, *keys: str) -> tuple[float, UsedValue] | None:
        if value := next(self._values(*keys), None):
            return float(value.value), value
        adhesive = self.dossier.adhesive
        surface = adhesive.card.drucker_prager
        if surface is None or (self.verified and adhesive.basis_of(surface) == "unverified"):
            return None
        p, q = 0.0, math.sqrt(3)
        if keys == ("tensile_strength",):  # A thin layer cannot contract.
            sideways = self.elastic.poissons_ratio / (1 - self.elastic.poissons_ratio)
            p, q = -(1 + 2 * sideways) / 3, 1 - sideways
        value = adhesive.described("drucker_prager", surface, surface.form, strength=True)
        return 1 / _yield_ratio(surface, p, q), value

    def _strained(self, strength: float, bondline: float) -> tuple[float, UsedValue] | None:
        """The area under the curve of shear stress against slip, up to the failure strain."""
        if (value := next(self._values("shear_failure_strain"), None)) is None:
            return None
        strain, knee = float(value.value), next(self._values("shear_yield"), None)
        # With no yield point, a straight line to failure is the least that the curve holds.
        plateau = float(knee.value) if knee else 0.0
        on_plateau = plateau * (strain - plateau / (2 * self.elastic.shear_modulus))
        return max(on_plateau, strength * strain / 2) * bondline, value


def _yield_ratio(surface: DruckerPrager, p: float, q: float) -> float:
    if isinstance(surface, LinearDruckerPrager):
        angle, cohesion = surface.friction_angle, surface.cohesion
        return float(criteria.drucker_prager_linear(p, q, friction_angle=angle, cohesion=cohesion))
    a, b, limit = surface.a, surface.b, surface.p_t
    return float(criteria.drucker_prager_exponent(p, q, a=a, b=b, tensile_limit=limit))
