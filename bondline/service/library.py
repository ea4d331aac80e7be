"""The functions of the Python API. They work in this process, on the configured database."""

import os
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, get_args

from bondline.models.faults import Fault, InputError, shown
from bondline.models.joint import Submission
from bondline.models.results import Analysis, ModelName, Record
from bondline.service import verifications
from bondline.service.actors import operator
from bondline.service.context import Service
from bondline.service.files.documents import Source, read_file
from bondline.service.settings import Settings

JointDocument = str | os.PathLike[str] | Mapping[str, Any] | Submission
"""The path of a joint document, or its content."""


def check(joint: JointDocument, *, supersedes: str | None = None) -> Record:
    """Verify a joint and store its record. Raises an InputError that lists every fault."""
    source = source_of(joint)
    return verifications.check(service(), operator(), source, supersedes=supersedes).record


def analyse(joint: JointDocument, model: ModelName | None = None) -> tuple[Analysis, ...]:
    """The stresses for each load case. Raises an OutOfRangeError if the model does not apply."""
    if model is not None and model not in get_args(ModelName):
        accepted = ", ".join(get_args(ModelName))
        raise InputError([Fault(("model",), f"{shown(model)} is unknown. Accepted: {accepted}.")])
    return verifications.analyse(service(), source_of(joint), model).analyses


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
