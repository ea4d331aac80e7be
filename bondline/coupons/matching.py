"""Which specimen stresses its adhesive as the part does (Ehrhardt 2020)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Literal, get_args

from pydantic import Field

from bondline.coupons.stress_path import Distance, Plane, StressPath, distance, paths_of
from bondline.mechanics import fe
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.geometry import FlatGeometry, Loading, Sheet
from bondline.mechanics.materials import Isotropic, Material
from bondline.models.base import Model
from bondline.models.faults import InputError

SpecimenType = Literal["single_lap", "slotted_lap", "restrained_lap", "double_lap", "double_strap"]
OVERLAPS = (6.25, 12.5, 25.0, 40.0)
THICKNESSES = (4.0, 8.0, 12.0)
MEAN_SHEAR = 8.0
WIDTH = 25.0
FREE_LENGTH = 70.0
GAP = 3.0

_REFINING_ROUNDS = 2
_OVERLAP_LIMITS = (4.0, 60.0)
_POOR_MATCH = 0.5


class Candidate(Model):
    type: SpecimenType
    overlap: float
    thickness: float = Field(
        description="In double joints each outer adherend's, half the inner's."
    )


class Ranked(Distance, Candidate):
    reversed: bool = Field(description="The specimen's path runs against the part's.")


class Unsolved(Candidate):
    reason: str


class Match(Model):
    best: Ranked
    refined: Ranked = Field(description="The best type and thickness, at the best overlap.")
    ranking: list[Ranked]
    refinement: list[Ranked] = Field(description="Every overlap tried for that specimen.")
    unsolved: list[Unsolved]
    plane: Plane
    end_length: float | None = None
    compressed: bool
    bondline: float
    mean_shear: float
    width: float = WIDTH
    free_length: float = FREE_LENGTH
    gap: float = GAP
    notes: list[str]


@dataclass(frozen=True)
class Study:
    """The part's path, and what every candidate shares with the part."""

    target: StressPath
    """From `target_of`."""
    substrate: Material
    adhesive: Isotropic
    bondline: float
    plane: Plane = "mid_plane"
    end_length: float | None = None
    """Compare only this much of the loaded end, in mm."""
    mean_shear: float = MEAN_SHEAR


Outcome = Ranked | Unsolved
JudgeAll = Callable[[Sequence[Candidate]], Sequence[Outcome]]
"""Calls `judge` for each candidate, perhaps on many workers."""

CANDIDATES = tuple(
    Candidate(type=kind, overlap=overlap, thickness=thickness)
    for kind, overlap, thickness in product(get_args(SpecimenType), OVERLAPS, THICKNESSES)
)


def end_length_for(part: StressPath, wanted: float | None) -> float:
    """By default, half the path, and no more than the shortest candidate has."""
    if wanted and wanted > min(part.length, max(OVERLAPS)):
        limit = min(part.length, max(OVERLAPS))
        raise InputError(f"The loaded end can be at most {limit:.4g} mm long.")
    return wanted or min(part.length / 2, min(OVERLAPS))


def target_of(part: StressPath, end_length: float | None) -> StressPath:
    """The 201 points of the part's path that are compared."""
    return part.loaded_end(end_length) if end_length else part.between(0, part.length)


def solve(study: Study, candidate: Candidate) -> list[StressPath]:
    bonds = 2 if candidate.type.startswith("double") else 1
    geometry = FlatGeometry(
        kind="single_lap" if candidate.type == "restrained_lap" else candidate.type,
        first=Sheet(study.substrate, bonds * candidate.thickness),
        second=Sheet(study.substrate, candidate.thickness),
        adhesive=study.adhesive,
        overlap=candidate.overlap,
        width=WIDTH,
        bondline=study.bondline,
        free_length=FREE_LENGTH,
        gap=GAP if candidate.type in ("slotted_lap", "double_strap") else None,
        restrained=candidate.type == "restrained_lap",
    )
    force = study.mean_shear * bonds * WIDTH * candidate.overlap
    return paths_of(fe.solve(geometry, Loading(force=force), "fe_2d"), study.plane)


def judge(study: Study, candidate: Candidate) -> Outcome:
    """The candidate's distance from the part, in the direction and on the face that suit best."""
    try:
        paths = solve(study, candidate)
    except OutOfRangeError as error:
        return Unsolved(**dict(candidate), reason=str(error))
    if study.end_length is None:
        views = [(False, path.between(0, path.length)) for path in paths]
        views += [(True, path.between(path.length, 0)) for path in paths]
    elif study.end_length <= candidate.overlap:
        views = [(False, path.loaded_end(study.end_length)) for path in paths]
    else:
        return Unsolved(**dict(candidate), reason="It is shorter than the end that is compared.")
    target = study.target
    compressed = target.is_compressed
    found = (
        Ranked(
            **dict(candidate), **dict(distance(target, view, compressed=compressed)), reversed=back
        )
        for back, view in views
    )
    return min(found, key=_total)


def match(study: Study, judge_all: JudgeAll, notes: Sequence[str] = ()) -> Match:
    outcomes = judge_all(CANDIDATES)
    ranking = sorted((o for o in outcomes if isinstance(o, Ranked)), key=_total)
    unsolved = [outcome for outcome in outcomes if isinstance(outcome, Unsolved)]
    if not ranking:
        raise OutOfRangeError(f"No candidate could be analysed. {unsolved[0].reason}")
    tried = _refined(ranking, judge_all)
    refined, compressed = min(tried, key=_total), study.target.is_compressed
    notes = list(notes)
    if compressed:
        notes.append("The part is mostly in compression: d_hydro is in MPa, and not in the total.")
    if unsolved:
        notes.append(
            f"{len(unsolved)} candidates are not ranked. A soft joint may need a lower mean shear."
        )
    if refined.total > _POOR_MATCH:
        notes.append(
            "Even the best specimen is unlike the part. Try matching the loaded end alone."
        )
    return Match(
        best=ranking[0],
        refined=refined,
        ranking=ranking,
        refinement=tried,
        unsolved=unsolved,
        plane=study.plane,
        end_length=study.end_length,
        compressed=compressed,
        bondline=study.bondline,
        mean_shear=study.mean_shear,
        notes=notes,
    )


def _refined(ranking: Sequence[Ranked], judge_all: JudgeAll) -> list[Ranked]:
    """Each round tries four overlaps at once, between the best one's neighbours."""
    best = ranking[0]
    tried = [r for r in ranking if (r.type, r.thickness) == (best.type, best.thickness)]
    for _ in range(_REFINING_ROUNDS):
        middle, known = min(tried, key=_total).overlap, {ranked.overlap for ranked in tried}
        below = max((overlap for overlap in known if overlap < middle), default=_OVERLAP_LIMITS[0])
        above = min((overlap for overlap in known if overlap > middle), default=_OVERLAP_LIMITS[1])
        overlaps = {
            round(middle * math.pow(limit / middle, step / 3), 1)
            for limit, step in product((below, above), (1, 2))
        }
        outcomes = judge_all(
            [
                Candidate(type=best.type, overlap=overlap, thickness=best.thickness)
                for overlap in sorted(overlaps - known)
            ]
        )
        tried += [outcome for outcome in outcomes if isinstance(outcome, Ranked)]
    return sorted(tried, key=lambda ranked: ranked.overlap)


def _total(ranked: Ranked) -> float:
    return ranked.total
