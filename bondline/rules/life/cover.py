"""Which load cases a life rule takes over from the policy's blanket factor."""

from bondline.models.adhesive import ENVIRONMENTS
from bondline.models.joint import LOAD_COMPONENTS, LoadCase
from bondline.models.life import CreepCurve, FatigueCurve
from bondline.models.policy import LoadKind
from bondline.rules.case import Case, Study
from bondline.rules.life.cycles import scaled

RULE_FOR = {"dynamic": "fatigue_life", "sustained": "creep_life"}


def curve_for(study: Study, load: LoadCase) -> FatigueCurve | CreepCurve | None:
    """None also for a load that says neither how often nor how long it acts."""
    card = study.adhesive.card
    return card.fatigue if load.is_counted else card.creep if load.duration else None


def kind_for_factors(study: Study, load: LoadCase) -> LoadKind:
    """Static where a life rule that counts towards the verdict has a sourced curve for it."""
    curve = None if load.kind == "static" else curve_for(study, load)
    is_sourced = curve is not None and study.adhesive.basis_of(curve) != "unverified"
    return "static" if is_sourced and study.is_required(RULE_FOR[load.kind]) else load.kind


def unjudged_steady_share(case: Case, kind: LoadKind) -> float:
    """Of a dynamic load whose factors are of this `kind`: the part that may creep.

    A fatigue curve answers for cycles like its own, and so not for what lies beneath them. A creep
    curve answers for that, if the document gives it as a sustained case in like conditions.
    """
    study, load, steady = case.study, case.load, case.steady_share
    curve = study.adhesive.card.fatigue
    if kind == "dynamic" or curve is None or steady <= 0:
        return steady
    if any(_covers(study, other, scaled(load, steady)) for other in study.submission.loads):
        return 0.0
    return case.share_beneath(max(curve.ratio, 0.0))


def _covers(study: Study, other: LoadCase, steady: LoadCase) -> bool:
    pairs = ((getattr(other, key) or 0, getattr(steady, key)) for key in LOAD_COMPONENTS)
    is_as_large = all(given / needed > 0.999 for given, needed in pairs if needed)
    theirs, own = (
        ENVIRONMENTS.index(each.environment or study.submission.environment or "dry")
        for each in (other, steady)
    )
    is_as_harsh = theirs >= own and other.temperatures[1] >= steady.temperatures[1]
    has_a_life = other.kind == "sustained" and kind_for_factors(study, other) == "static"
    return has_a_life and is_as_large and is_as_harsh
