"""The ranges of the sizes that a document leaves out: a free length, and a strap's gap."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from bondline.mechanics import failure
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.formulas import sections
from bondline.mechanics.joints.base import LONGEST_ARM
from bondline.mechanics.joints.build import geometry_of, joint_of
from bondline.models.joint import LoadCase, Submission
from bondline.models.quantities import Band
from bondline.models.shapes import FlatShape, OverlapShape, Shape, StrapShape
from bondline.rules.edgewise import LONG_SEAM
from bondline.rules.life.cycles import peak_factors, scaled
from bondline.rules.resolved import Resolved
from bondline.rules.unknowns.unknown import Unknown

_Band = Band[float]
_Fill = Callable[[Resolved, float], Resolved]
_SHORTEST_ARM = 0.1
_ANY_LENGTH = f"any length up to {LONGEST_ARM / 1000:g} m"
_FREE_LENGTH = "free_length", "document", "joint.free_length"


def open_sizes(resolved: Resolved) -> list[Unknown]:
    return [*_free_length(resolved), *_gap(resolved.submission)]


def _free_length(resolved: Resolved) -> Iterator[Unknown]:
    """A near support may bend a thin sheet far more than a far one, so the middle counts too."""
    joint, loads = resolved.submission.joint, resolved.submission.loads
    if joint.free_length:
        return
    nearest, usual = _nearest_supports(joint)

    is_bent = isinstance(joint, FlatShape) and not getattr(joint, "restrained", False)
    has_lever = any(_has_lever(joint, load, "double_lap") for load in loads)
    is_any_length = has_lever or joint.type == "t_peel" or not is_bent
    farthest = max(LONGEST_ARM, 2 * nearest) if is_any_length else 30 * usual
    near, beyond = (math.log(usual * k / nearest, farthest / nearest) for k in (1, 30 ** (1 / 3)))

    def fill(as_given: float | None) -> _Fill:
        return _filling("free_length", lambda at: nearest * (farthest / nearest) ** at, as_given)

    if has_lever or joint.type == "t_peel":
        between = (beyond, near, near / 2) if is_bent and near else ()
        samples = (1.0, *between, 0.0)
        yield Unknown(*_FREE_LENGTH, _ANY_LENGTH, fill(None), samples, likeliest=math.nan)
    elif is_bent:
        span, samples = f"{usual:g} mm or more", (1.0, near, beyond)
        yield Unknown(*_FREE_LENGTH, span, fill(1.0), samples, likeliest=1.0, remote=(near / 2, 0))
    elif any(load.moment or load.torque for load in loads) and _is_slender(resolved):
        yield Unknown(*_FREE_LENGTH, _ANY_LENGTH, fill(1.0), likeliest=1.0)


def _gap(submission: Submission) -> Iterator[Unknown]:
    """Under a pull alone, no gap is the least favourable."""
    joint = submission.joint
    if not isinstance(joint, StrapShape) or joint.gap or joint.restrained:
        return
    peaks = (scaled(load, f) for load in submission.loads for f in peak_factors(submission, load))
    if any(_has_lever(joint, load, "double_strap") for load in peaks):
        widest = joint.overlap.max
        fill, span = _filling("gap", lambda at: at * widest, 0.0), f"0 to {widest:g} mm"
        yield Unknown("gap", "document", "joint.gap", span, fill, (0.0, 1.0), likeliest=0.0)


def _filling(key: str, size_at: Callable[[float], float], as_given: float | None) -> _Fill:
    """The position `as_given` is what the models take where the size is left out."""
    made: dict[tuple[int, float], tuple[Submission, Submission]] = {}

    def fill(into: Resolved, position: float) -> Resolved:
        if position == as_given:
            return into
        given = into.submission  # It is kept in `made`, so that its id stays its own.
        if (id(given), position) not in made:
            size = size_at(position)
            band = _Band.model_construct(nominal=size, min=size, max=size)
            joint = given.joint.model_copy(update={key: band})
            made[id(given), position] = given, given.model_copy(update={"joint": joint})
        return replace(into, submission=made[id(given), position][1])

    return fill


def _has_lever(joint: Shape, load: LoadCase, spanned: str) -> bool:
    """Whether a length makes it worse. In a joint of the type `spanned`, outer sheets span it."""
    may_be_a_strip = (
        isinstance(joint, OverlapShape) and joint.width.min < LONG_SEAM * joint.overlap.max
    )
    if load.transverse_force or (load.force or 0) < 0 or (load.lengthwise_force and may_be_a_strip):
        return True
    if not (load.moment and isinstance(joint, OverlapShape) and joint.type == spanned):
        return False
    inner, outer = (adherend.thickness.min for adherend in joint.adherends)
    axis = sections.outer_axis(inner, joint.bondline.min, outer)
    return sections.outer_compression(load.moment, axis, load.force or 0.0) > 0


def _is_slender(resolved: Resolved) -> bool:
    try:
        geometry = geometry_of(resolved.submission.joint, resolved.adhesive, resolved.substrates)
        return failure.has_slender_member(joint_of(geometry))
    except (OutOfRangeError, ArithmeticError):  # The checks say what is wrong with it.
        return False


def _nearest_supports(joint: Shape) -> tuple[float, float]:
    """The nearest that the models take, and the nearest that is usual."""
    if not isinstance(joint, FlatShape) or joint.type == "t_peel":
        return _SHORTEST_ARM, _SHORTEST_ARM
    thinnest = min(adherend.thickness.min for adherend in joint.adherends)
    gaps = [size.max for size in (joint.bondline, getattr(joint, "slot", None)) if size]
    nearest, overlap = max(thinnest, 2 * max(gaps)), getattr(joint, "overlap", None)
    return nearest, max(overlap.nominal if overlap else 10 * thinnest, 2 * nearest)
