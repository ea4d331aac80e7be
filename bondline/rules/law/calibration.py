"""The laws that the evidence allows. A verdict takes the worst of them for the joint in hand."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

from bondline.mechanics.law import Law
from bondline.models.results import Gap, UsedValue
from bondline.rules.dossier import Dossier
from bondline.rules.law.bondline import Span, between, neighbours
from bondline.rules.law.bounds import LEAST_RATIO, Bound, bounds, corner_ratio
from bondline.rules.law.evidence import Evidence, gather
from bondline.rules.law.explained import explained, with_open_strength, with_open_toughness
from bondline.rules.law.specimens import Specimen, specimen_type
from bondline.rules.worksheet import MissingValueError, Worksheet

USUAL_RATIO = 0.28
"""G_Ic/G_IIc: the geometric mean of the three adhesives of Viana 2019."""
_NO_STRENGTH = (
    "To judge the bond, give {adhesive} one of: tested_joints; a lap_shear_strength with its "
    "standard or its coupon; shear_strength, with toughness_i and toughness_ii."
)


@dataclass(frozen=True, slots=True)
class Candidate:
    law: Law
    sources: tuple[str, str, str]
    """The keys behind its peel strength, its shear strength and its toughness."""
    lacking: Gap | None = None
    """If it is set, this law is so low only for want of that, and proves no failure."""


@dataclass(frozen=True, eq=False)
class Calibration:
    """At the bondlines of `span`."""

    candidates: tuple[Candidate, ...]
    span: Span
    cracked: Specimen | None
    """The test that gives the toughness, if one does."""
    sheet: Worksheet
    """What it rests on. Verifications share it, so they only read it."""
    proves_peel: bool = True


@lru_cache(maxsize=1024)
def calibrate(dossier: Dossier, bondline: float, least_ratio: float = LEAST_RATIO) -> Calibration:
    """Unverified data may lower the law, and never raises it."""
    whole = _calibrated(dossier, bondline, least_ratio, verified=False)
    if whole.sheet.weakest_basis == "unverified":
        return _with_verified(dossier, bondline, least_ratio, whole)
    return whole


@lru_cache(maxsize=1024)
def candidates_at(
    found: Calibration, thinnest: float, thickest: float, *, embrittles: bool = True
) -> tuple[Candidate, ...]:
    """For a joint whose bondline varies between these."""
    ends = [thickest] if thinnest >= found.span.thinnest else {thinnest, thickest}
    return tuple(
        replace(each, law=found.span.carried(each.law, end, embrittles=embrittles))
        for end in sorted(ends)
        for each in found.candidates
    )


def bounds_of(dossier: Dossier, evidence: Evidence) -> tuple[Bound, ...]:
    if not any(proof.mean for proof in evidence.proofs):
        raise MissingValueError(
            dossier.adhesive.gap(
                "lap_shear_strength", _NO_STRENGTH.format(adhesive=dossier.adhesive)
            )
        )
    return bounds(tuple(evidence.proofs), evidence.floor)


def peel_gap(dossier: Dossier, coupon: Gap | None = None) -> Gap:
    """`coupon` is why the lap-shear strength could not be read as a test, if it could not."""
    adhesive = dossier.adhesive
    is_single_lap = specimen_type(dossier) == "single_lap"
    if is_single_lap and coupon:
        return coupon
    wanted = (
        "toughness_i or tensile_strength"
        if is_single_lap
        else "toughness_i, tensile_strength, or a single lap among its tested_joints"
    )
    message = f"The data of {adhesive} is all in shear, and proves no peel capacity. Give {wanted}."
    return adhesive.gap("toughness_i" if is_single_lap else "tested_joints", message)


def law_of(evidence: Evidence, bound: Bound) -> Candidate:
    """With strength and toughness both at their bounds."""
    peel, own = evidence.peel_strength, evidence.shear_strength
    strength_from = bound.strength_from.key
    if peel is None or (bound.strength_from.outranks and peel < bound.strength):
        peel, peel_from = bound.strength, strength_from
    else:  # A test that fell short of the shear strength casts doubt on the tensile one too.
        peel, peel_from = peel * min(bound.strength / (own or bound.strength), 1.0), "peel"
    law = Law(peel, bound.strength, bound.ratio * bound.toughness, bound.toughness)
    toughness_from = bound.toughness_from.key if bound.toughness_from else "floor"
    return Candidate(law, (peel_from, strength_from, toughness_from))


def values_behind(evidence: Evidence, key: str) -> list[UsedValue]:
    """Both measured toughnesses stand behind the ratio, whichever gave the bound."""
    keys = {"floor": evidence.floor_keys}.get(key, [key])
    if key.startswith("toughness"):
        keys = ["toughness_i", "toughness_ii"]
    return [value for each in keys for value in evidence.values.get(each, ())]


def named(evidence: Evidence, candidate: Candidate, sheet: Worksheet) -> Candidate:
    """Cites what it rests on, and names that by the card's own keys."""
    names = []
    for key in candidate.sources:
        values = values_behind(evidence, key)
        sheet.cite(values)
        names.append(", ".join(dict.fromkeys(value.property for value in values if value.strength)))
        if key in evidence.specimens:
            sheet.assumptions += evidence.specimens[key].assumptions
    return replace(candidate, sources=(names[0], names[1], names[2]))


def _with_verified(
    dossier: Dossier, bondline: float, least_ratio: float, whole: Calibration
) -> Calibration:
    try:
        sound = _calibrated(dossier, bondline, least_ratio, verified=True)
    except MissingValueError:
        return whole
    doubtful = (value for value in whole.sheet.data.values() if value.basis == "unverified")
    sound.sheet.cite(value.model_copy(update={"strength": False}) for value in doubtful)
    lowering = (
        candidates_at(whole, bondline, bondline) if whole.span != sound.span else whole.candidates
    )
    return replace(sound, candidates=_lowest([*sound.candidates, *lowering]))


def _calibrated(
    dossier: Dossier, bondline: float, least_ratio: float, *, verified: bool
) -> Calibration:
    sheet = Worksheet()
    sheet.cite(dossier.adhesive.stiffness)
    groups = gather(dossier, bondline, sheet, verified=verified)
    below, above, share = neighbours([group.span for group in groups], bondline)
    thin = list(_candidates(dossier, groups[below], least_ratio, sheet))
    toughest = bounds_of(dossier, groups[above])[-1].toughness_from
    cracked = groups[above].specimens.get(toughest.key) if toughest else None
    has_peel = groups[below].has_peel and groups[above].has_peel
    if below == above:
        return Calibration(_lowest(thin), groups[below].span, cracked, sheet, has_peel)
    thick = _candidates(dossier, groups[above], least_ratio, sheet)
    mixed = [
        Candidate(
            between(one.law, two.law, share),
            (two if share > 0.5 else one).sources,
            one.lacking or two.lacking,
        )
        for one, two in product(thin, list(thick))
    ]
    return Calibration(_lowest(mixed), Span(bondline, bondline), cracked, sheet, has_peel)


def _candidates(
    dossier: Dossier, evidence: Evidence, least_ratio: float, sheet: Worksheet
) -> Iterator[Candidate]:
    """The ends of what is open: the ratio of the toughnesses, and how a lone test broke."""
    fitting = bounds_of(dossier, evidence)
    has_peel = evidence.has_peel
    if not has_peel:
        fitting = tuple(each for each in fitting if each.ratio >= least_ratio) or fitting[-1:]
    corners = [each for each in fitting if each.ratio == corner_ratio(evidence.floor)]
    for bound in (fitting[-1], *corners, fitting[0]):
        box = named(evidence, law_of(evidence, bound), sheet)
        law, source = explained(evidence, bound, box.law, box.sources), bound.toughness_from
        box = replace(box, law=law)
        if source and source.is_specimen and source.key not in evidence.specimens:
            box = replace(box, lacking=evidence.lacking)
        elif not has_peel and bound.ratio < USUAL_RATIO:
            box = replace(box, lacking=peel_gap(dossier, evidence.lacking))
        if not bound.is_one_test:
            yield box
            continue
        peel, shear, toughness = box.sources
        stronger = with_open_strength(law)
        yield Candidate(stronger, (_left_open(peel), _left_open(shear), toughness), box.lacking)
        if bound is fitting[-1]:
            tougher = with_open_toughness(law)
            yield Candidate(tougher, (peel, shear, _left_open(toughness)))


def _left_open(source: str) -> str:
    return f"set high, as {source} leaves it open"


def _lowest(candidates: Sequence[Candidate]) -> tuple[Candidate, ...]:
    """Without those that another one undercuts in every way."""

    def undercuts(one: Candidate, two: Candidate) -> bool:
        a, b = one.law, two.law
        return (not one.lacking or bool(two.lacking)) and (
            a.peel_strength <= b.peel_strength
            and a.shear_strength <= b.shear_strength
            and a.toughness_i <= b.toughness_i * (1 + 1e-9)
            and a.toughness_ii <= b.toughness_ii * (1 + 1e-9)
        )

    kept: list[Candidate] = []
    for candidate in candidates:
        if not any(undercuts(other, candidate) for other in kept):
            kept = [*(other for other in kept if not undercuts(candidate, other)), candidate]
    return tuple(kept)
