"""The functions of the Python API. They work in this process, on the configured database."""

import os
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal, get_args, overload

from bondline.models.design import AdhesiveRanking, SizedValue, Sizing, UniformProfile
from bondline.models.faults import InputError, shown
from bondline.models.joint import Submission
from bondline.models.prediction import Predicted
from bondline.models.results import Analysis, ModelName, Record
from bondline.models.targets import Bore, ProfileKind, SizedQuantity, Target
from bondline.service.actors import operator
from bondline.service.context import Service
from bondline.service.design.jobs import sizing
from bondline.service.design.studies import sizing_task
from bondline.service.files.documents import Source, read_file
from bondline.service.jobs.foreground import run_here
from bondline.service.settings import Settings
from bondline.service.verifications import checking
from bondline.service.verifications.schemas import DryRun

JointDocument = str | os.PathLike[str] | Mapping[str, Any] | Submission
"""The path of a joint document, or its content."""


@overload
def check(
    joint: JointDocument, *, supersedes: str | None = None, dry_run: Literal[False] = False
) -> Record: ...
@overload
def check(joint: JointDocument, *, dry_run: Literal[True]) -> DryRun: ...
@overload
def check(
    joint: JointDocument, *, supersedes: str | None = None, dry_run: bool
) -> Record | DryRun: ...
def check(
    joint: JointDocument, *, supersedes: str | None = None, dry_run: bool = False
) -> Record | DryRun:
    """Verify a joint and store its record. Raises an InputError that lists every fault.

    With `dry_run` it gives the same findings, and stores nothing.
    """
    source = source_of(joint)
    if dry_run:
        checking.refuse_superseding(supersedes)
        return checking.dry_run(service(), operator(), source)
    return checking.check(service(), operator(), source, supersedes=supersedes).record


def analyse(joint: JointDocument, model: ModelName | None = None) -> tuple[Analysis, ...]:
    """The stresses for each load case. Raises an OutOfRangeError if the model does not apply."""
    if model is not None and model not in get_args(ModelName):
        accepted = ", ".join(get_args(ModelName))
        raise InputError(f"{shown(model)} is unknown. Accepted: {accepted}.", field="model")
    return checking.analyse(service(), source_of(joint), model).analyses


def predict(joint: JointDocument) -> Predicted:
    """The expected failure of each load case. Raises an OutOfRangeError if data is lacking."""
    return checking.predict(service(), source_of(joint))


@overload
def size(joint: JointDocument, target: SizedQuantity) -> SizedValue: ...
@overload
def size(joint: JointDocument, target: Literal["adhesive"]) -> AdhesiveRanking: ...
@overload
def size(
    joint: JointDocument, target: ProfileKind, *, bore: Bore | None = None
) -> UniformProfile: ...
def size(joint: JointDocument, target: Target, *, bore: Bore | None = None) -> Sizing:
    """What would pass, with no record. If nothing does, the answer's `value` is None."""
    task = sizing_task(service(), operator(), source_of(joint), target, bore)
    return run_here(service(), operator(), sizing, task)


def source_of(joint: JointDocument) -> Source:
    if isinstance(joint, str | os.PathLike):
        return read_file(Path(joint))
    return Source(joint.plain() if isinstance(joint, Submission) else joint)


def service() -> Service:
    """Kept open between calls, until the environment changes or the process forks."""
    names = sorted(name for name in os.environ if name.startswith("BONDLINE_"))
    return _opened(os.getpid(), tuple((name, os.environ[name]) for name in names))


@lru_cache(maxsize=4)
def _opened(*_: object) -> Service:
    return Service.open(Settings.load())
