"""What a batch finds. It is small: the records themselves stay in the database."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Annotated, Literal, get_args

from pydantic import BaseModel, Field, computed_field

from bondline.models.reading import Reading
from bondline.models.results import Verdict
from bondline.service.errors import FieldProblem, Problem

Status = Literal["pass", "incomplete", "fail", "bad_input", "error"]
STATUSES: tuple[Status, ...] = get_args(Status)
"""From best to worst. A joint that could not be checked may hide anything."""
EXIT_CODES: dict[Status, int] = {"pass": 0, "fail": 1, "bad_input": 2, "incomplete": 3, "error": 4}
_MOST_WARNINGS = 20


@dataclass(frozen=True, slots=True)
class LoadOutcome:
    name: str
    row: int | None
    verdict: Annotated[Verdict, Field(description="Of this load case and the joint's own rules.")]
    rule: str
    utilisation: float | None


@dataclass(frozen=True, slots=True, kw_only=True)
class JointOutcome:
    """A joint, or a file from which none could be read."""

    file: str
    rows: Annotated[tuple[int, ...], Field(description="In a joint list.")] = ()
    name: str | None = None
    part_number: str | None = None
    part_revision: str | None = None
    status: Status
    policy: Annotated[str | None, Field(description="The one that it was checked under.")] = None
    record: Annotated[str | None, Field(description="Its id. Null if there is an `error`.")] = None
    digest: Annotated[str | None, Field(description="The SHA-256 of the record.")] = None
    rule: Annotated[str | None, Field(description="The governing one.")] = None
    load: str | None = None
    utilisation: float | None = None
    message: Annotated[str, Field(description="Why it does not pass.")] = ""
    loads: tuple[LoadOutcome, ...] = ()
    error: Problem | None = None
    reading: Annotated[
        Reading | None, Field(description="How a list was understood. With its first joint.")
    ] = None

    @property
    def place(self) -> str:
        """Such as `list.csv, rows 2-4, 9`."""
        return (
            f"{self.file}, row{'s' * (len(self.rows) > 1)} {self.row_numbers}"
            if self.rows
            else self.file
        )

    @property
    def row_numbers(self) -> str:
        runs = groupby(enumerate(self.rows), lambda pair: pair[1] - pair[0])
        spans = ([row for _, row in run] for _, run in runs)
        return ", ".join(f"{s[0]}-{s[-1]}" if len(s) > 1 else str(s[0]) for s in spans)

    @property
    def part(self) -> str:
        return " ".join(filter(None, (self.part_number, self.part_revision)))


class Batch(BaseModel):
    joints: list[JointOutcome] = Field(description="In the order of the files and their rows.")

    @computed_field(description="The worst of the joints'.")  # type: ignore[prop-decorator]
    @property
    def status(self) -> Status:
        found = {joint.status for joint in self.joints}
        return max(found, key=STATUSES.index) if found else "bad_input"

    @computed_field(description="How many joints have each status.")  # type: ignore[prop-decorator]
    @property
    def counts(self) -> dict[Status, int]:
        found = Counter(joint.status for joint in self.joints)
        return {status: found[status] for status in STATUSES}

    @computed_field  # type: ignore[prop-decorator]
    @property
    def warnings(self) -> list[str]:
        return list(self._warnings())[:_MOST_WARNINGS]

    @property
    def readings(self) -> list[tuple[str, Reading]]:
        """Of each list, with the name of its file."""
        return [(joint.file, joint.reading) for joint in self.joints if joint.reading]

    @property
    def headline(self) -> str:
        total = len(self.joints)
        counted = (f"{n:,} {status.replace('_', ' ')}" for status, n in self.counts.items() if n)
        return f"{total:,} joint{'s' * (total != 1)}: {', '.join(counted)}."

    def _warnings(self) -> Iterator[str]:
        """What release status would not count."""
        checked = [joint for joint in self.joints if joint.record]
        unfiled = [joint for joint in checked if not (joint.part_number and joint.part_revision)]
        if 0 < len(unfiled) < len(checked):
            more = f" and {len(unfiled) - 1:,} more" * (len(unfiled) > 1)
            place = unfiled[0].place
            yield f"No release counts a joint without a part and revision: {place}{more}."
        seen: dict[tuple[str | None, ...], JointOutcome] = {}
        for joint in checked:
            first = seen.setdefault((joint.name, joint.part_number, joint.part_revision), joint)
            if first is not joint and joint.part_number:
                yield (
                    f"The joint {joint.name!r} of {joint.part} is in {first.place} and in "
                    f"{joint.place}. A release counts only the later one."
                )


def worst_first(joints: Iterable[JointOutcome]) -> list[JointOutcome]:
    return sorted(joints, key=lambda each: (-STATUSES.index(each.status), -(each.utilisation or 0)))


def fault_text(fault: FieldProblem, *, in_list: bool) -> str:
    line = f"{'Row' if in_list else 'Line'} {fault.line}" if fault.line else ""
    return ": ".join(filter(None, (line, fault.field, fault.message)))
