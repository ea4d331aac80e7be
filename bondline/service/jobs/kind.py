"""How a kind of job is written: a function from a task to a result, in a use case's package."""

import json
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, TypeVar, get_type_hints

from pydantic import TypeAdapter
from sqlalchemy import Connection

from bondline.service import wiring
from bondline.service.actors import Actor
from bondline.service.errors import SetupError
from bondline.service.jobs.schemas import Subjects
from bondline.service.ledger.acceptance import Acceptance
from bondline.service.storage.installation import Installation

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")
Opened = TypeVar("Opened", bound=Installation)
_Value = TypeVar("_Value")
Write = Callable[[Connection], object]
_KINDS: dict[str, "Kind[Any, Any]"] = {}


class Codec(Generic[_Value]):
    """JSON and not pickle: a stored task outlives an upgrade, and must not be able to run code."""

    def __init__(self, annotation: Any) -> None:
        self.type: type[_Value] = annotation
        self._adapter: TypeAdapter[_Value] = TypeAdapter(annotation)

    def dump(self, value: _Value) -> str:
        # Pydantic's own writer would turn NaN and infinity into null.
        return json.dumps(self._adapter.dump_python(value, mode="json"), separators=(",", ":"))

    def load(self, text: str) -> _Value:
        return self._adapter.validate_json(text)


@dataclass(frozen=True)
class Kind(Generic[Task, Outcome]):
    name: str
    work: Callable[["Run[Any]", Task], Outcome]

    @cached_property
    def task(self) -> Codec[Task]:
        *_, annotation, _returned = get_type_hints(self.work, include_extras=True).values()
        return Codec(annotation)

    @cached_property
    def result(self) -> Codec[Outcome]:
        return Codec(get_type_hints(self.work, include_extras=True)["return"])

    def perform(self, run: "Run[Any]", task: str) -> str:
        return self.result.dump(self.work(run, self.task.load(task)))


def kind(name: str) -> Callable[[Callable[["Run[Any]", Task], Outcome]], Kind[Task, Outcome]]:
    """Makes a kind of `def work(run, task: Task) -> Result`. The name is stored: keep it."""

    def register(work: Callable[[Run[Any], Task], Outcome]) -> Kind[Task, Outcome]:
        made = Kind(name, work)
        if _KINDS.setdefault(name, made) is not made:
            raise ValueError(f"There are two kinds of job named {name!r}.")
        return made

    return register


def kind_named(name: str) -> Kind[Any, Any]:
    if name not in _KINDS:
        wiring.load(wiring.JOB_KINDS)
    if name not in _KINDS:
        raise SetupError(f"The worker does not know the kind of job {name!r}. Upgrade it.")
    return _KINDS[name]


class Run(ABC, Generic[Opened]):
    """What a job's function is given. It may run twice, so it writes only through `at_end`."""

    def __init__(self, service: Opened, actor: Actor, id: str, accepted: Acceptance) -> None:
        self.service = service
        self.actor = actor
        self.id = id
        self.accepted = accepted
        """A sub-task must get its parent's in its task."""
        self._writes: list[Write] = []

    @abstractmethod
    def progress(self, fraction: float, stage: str) -> None:
        """Call it often. It is cheap, and raises when the job is to stop."""

    def concerns(self, subjects: Subjects) -> None:
        """For a job that was accepted before its subjects were known."""

    def map(
        self,
        kind: Kind[Task, Outcome],
        tasks: Sequence[Task],
        *,
        stage: str = "Working",
        between: tuple[float, float] = (0, 1),
    ) -> list[Outcome]:
        """The results of sub-tasks that run side by side, in order. One's error is raised here."""
        start, end = between

        def report(done: int) -> None:
            fraction = start + (end - start) * done / len(tasks)
            self.progress(fraction, f"{stage}: {done} of {len(tasks)}")

        # The tasks' text is let go before the results are read, which lowers a batch's peak memory.
        results = self._fan_out(kind, list(map(kind.task.dump, tasks)), report) if tasks else []
        return [kind.result.load(result) for result in results]

    @abstractmethod
    def _fan_out(
        self, kind: Kind[Any, Any], tasks: list[str], report: Callable[[int], None]
    ) -> list[str]: ...

    def at_end(self, write: Write) -> None:
        """Have this written in the one transaction that ends the job as `done`."""
        self._writes.append(write)

    def write(self, connection: Connection) -> None:
        for write in self._writes:
            write(connection)
