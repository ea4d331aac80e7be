"""Sizing, remedies and sweeps. A sweep's points are shared among the workers."""

from itertools import product
from typing import TypeVar

from bondline.models.base import Model
from bondline.models.design import (
    AdhesiveRanking,
    Axis,
    Judged,
    Remedies,
    Sizing,
    Sweep,
    SweepPoint,
)
from bondline.models.targets import Bore, Target
from bondline.rules import engine
from bondline.rules.sizing.adhesives import Shelf, rank_adhesives
from bondline.rules.sizing.profiles import size_profile
from bondline.rules.sizing.remedies import find_remedies
from bondline.rules.sizing.sweeps import sweep_point
from bondline.rules.sizing.values import size_value
from bondline.service.actors import Actor
from bondline.service.context import Service
from bondline.service.design.shelf import usable
from bondline.service.jobs.kind import Run, kind
from bondline.service.knowledge.catalogue import Catalogue
from bondline.service.records.policy import policy_for
from bondline.service.verifications.pinning import Pinned

_POINTS_AT_ONCE = 200
_Found = TypeVar("_Found", bound=Judged)


class StudyTask(Model):
    joint: Pinned
    knowledge: int | None = None
    """The knowledge base's latest event at acceptance, for the entries that the study tries."""


class SizingTask(StudyTask):
    target: Target
    bore: Bore


class SweepTask(StudyTask):
    axes: tuple[Axis, ...]


class PointsTask(StudyTask):
    parameters: tuple[str, ...]
    points: tuple[tuple[float | str, ...], ...]


@kind("sizing")
def sizing(run: Run[Service], task: SizingTask) -> Sizing:
    resolved = task.joint.resolved()
    match task.target:
        case "adhesive":
            shelf = _shelf(run.service.catalogue(task.knowledge))
            found: Sizing = rank_adhesives(resolved, shelf, run.progress, refits=True)
        case "sleeve" | "bondline_profile" | "graded_adhesive":
            found = size_profile(resolved, task.target, task.bore, run.progress)
        case _:
            found = size_value(resolved, task.target, run.progress)
    return _with_its_policy(found, task)


class Selection(Model):
    """A ranking with the joint that it is for, from which a designer goes on."""

    joint: Pinned
    found: AdhesiveRanking


@kind("adhesives")
def adhesives(run: Run[Service], task: StudyTask) -> Selection:
    """For someone who waits at a page: in closed form, and with their own drafts."""
    shelf = _shelf(run.service.catalogue(task.knowledge), run.actor)
    found = rank_adhesives(task.joint.resolved().in_closed_form(), shelf, run.progress, refits=True)
    return Selection(joint=task.joint, found=_with_its_policy(found, task))


@kind("remedies")
def remedies(run: Run[Service], task: StudyTask) -> Remedies:
    shelf = _shelf(run.service.catalogue(task.knowledge))
    return _with_its_policy(find_remedies(task.joint.resolved(), shelf, run.progress), task)


@kind("sweep_points")
def sweep_points(run: Run[Service], task: PointsTask) -> list[SweepPoint]:
    resolved, find = task.joint.resolved(), run.service.catalogue(task.knowledge).find
    return [sweep_point(resolved, task.parameters, at, find, run.progress) for at in task.points]


@kind("sweep")
def sweep(run: Run[Service], task: SweepTask) -> Sweep:
    submission = task.joint.resolved().submission
    grid = tuple(product(*(axis.values for axis in task.axes)))
    step = 1 if engine.is_heavy(submission) else _POINTS_AT_ONCE
    parameters = tuple(axis.parameter for axis in task.axes)
    parts = [
        PointsTask(
            joint=task.joint,
            knowledge=task.knowledge,
            parameters=parameters,
            points=grid[start : start + step],
        )
        for start in range(0, len(grid), step)
    ]
    found = run.map(sweep_points, parts, stage="Sweeping")
    points = tuple(point for part in found for point in part)
    return _with_its_policy(Sweep(name=submission.name, axes=task.axes, points=points), task)


def _with_its_policy(found: _Found, task: StudyTask) -> _Found:
    return found.model_copy(update={"policy": policy_for(task.joint.resolved())})


def _shelf(catalogue: Catalogue, drafts_of: Actor | None = None) -> Shelf:
    return Shelf(list(usable(catalogue, "adhesive", drafts_of)), catalogue.find)
