"""How far a trial is from a pass. It only steers the search: the verdict is the engine's."""

import math

from bondline.mechanics.joints.single import NEAR_BUCKLING
from bondline.models.results import Check, Gap
from bondline.rules.catalogue import RULES
from bondline.rules.sizing.trials import Trial

_OF_AN_OBSTACLE = 3.0
"""As far as a utilisation of 20."""


def distance(trial: Trial | None) -> float:
    """What a change of design may shorten. It is 0 where only a card's data is missing."""
    if trial is None:
        return math.inf
    worst: dict[str, float] = {}
    for check in trial.blockers:
        own = _overload(check) + _OF_AN_OBSTACLE * _is_obstacle(check)
        worst[check.rule] = max(own, worst.get(check.rule, 0.0))
    return sum(worst.values())


def obstacles(trial: Trial) -> int:
    """The rules that a larger joint would hardly satisfy."""
    return len({check.rule for check in trial.blockers if _is_obstacle(check)})


def lacking(trial: Trial) -> int:
    """The missing values that a stronger joint would need too."""
    gaps = (gap for check in trial.blockers for gap in _at_any_size(check))
    return len({(gap.owner, gap.key or gap.message) for gap in gaps})


def _at_any_size(check: Check) -> list[Gap]:
    """Not a value that is judged as a range, a toughness taken at its least, or a longer curve."""
    gaps = check.gaps["deciding_value" in check.values :]
    if "toughness_is_unproven" in check.values:
        return [gap for gap in gaps if gap.temperature is not None or gap.environment or gap.basis]
    return [
        gap for gap in gaps if gap.key not in ("fatigue", "creep") and gap.message != NEAR_BUCKLING
    ]


def _overload(check: Check) -> float:
    if check.life and (damage := check.values.get("design_damage_at_worst")):
        return math.log(float(damage)) / check.life.slope
    return math.log(max(check.utilisation or 0.0, 1.0))


def _is_obstacle(check: Check) -> bool:
    """A failure that is no overload, a stress that cannot be judged, or a bondline untested."""
    if check.status == "fail" and (check.utilisation or 0.0) <= 1:
        return True
    is_unjudged = check.utilisation is None and RULES[check.rule].runs_fe
    return is_unjudged or any(gap.bondline for gap in check.gaps)
