"""Whether a document's overrides make its policy easier to pass."""

import math
from collections.abc import Callable, Iterator
from itertools import product

from bondline.mechanics.errors import OutOfRangeError
from bondline.models.evidence import BASES
from bondline.models.policy import Policy, RuleSetting
from bondline.models.results import AppliedFactor
from bondline.rules import factors
from bondline.rules.catalogue import RULES
from bondline.rules.resolve import Resolved

_MODES = ("off", "advisory", "required")
_Choose = Callable[[Policy, factors.Facts], list[AppliedFactor]]


def weakenings(resolved: Resolved) -> list[str]:
    """What a server refuses: empty if nothing is weakened, or if the policy allows it."""
    if resolved.policy is resolved.base_policy or resolved.base_policy.allows_weakening:
        return []
    return _lower_factors(resolved) + _looser_rules(resolved)


def _lower_factors(resolved: Resolved) -> list[str]:
    found = []
    for key, choose in (
        ("adhesive_factor", factors.adhesive_factors),
        ("substrate_factor", factors.substrate_factors),
    ):
        flat = getattr(resolved.policy, key)
        if flat == getattr(resolved.base_policy, key):
            continue
        try:
            own = max(_replaced_factors(resolved, choose, flat), default=flat)
        except OutOfRangeError:
            found.append(f"{key} covers a load that the policy does not")
            continue
        if flat < own and not math.isclose(flat, own):
            found.append(f"{key} {flat:g} is below the policy's {own:g}")
    return found


def _replaced_factors(resolved: Resolved, choose: _Choose, flat: float) -> Iterator[float]:
    """For any evidence that the rules may find, the flat factor that would equal the policy's."""
    flags = (False, True)
    for load, basis, heat, climate in product(resolved.submission.loads, BASES[1:], flags, flags):
        untested = {"untested_temperature": heat, "untested_environment": climate}
        facts = factors.facts_of(resolved, load, basis) | untested
        try:
            overridden = factors.product(choose(resolved.policy, facts))
        except OutOfRangeError:
            continue  # Such a check stays incomplete.
        yield flat * factors.product(choose(resolved.base_policy, facts)) / overridden


def _looser_rules(resolved: Resolved) -> list[str]:
    found = []
    for rule, after in resolved.policy.rules.items():
        before = resolved.base_policy.rules.get(rule, RuleSetting())
        old_mode, new_mode = before.mode or "required", after.mode or "required"
        if _MODES.index(new_mode) < _MODES.index(old_mode):
            found.append(f"{rule} is {new_mode} instead of {old_mode}")
        for name, value in after.limits.items():
            limit = RULES[rule].limits[name]
            if limit.is_weakened(before.limits.get(name, limit.default), value):
                found.append(f"{rule}'s {name} is loosened to {value}")
    return found
