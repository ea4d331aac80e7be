"""Computing a record again from its own content, with no knowledge base."""

from pydantic import BaseModel, Field

from bondline.models.faults import parse
from bondline.models.joint import Submission
from bondline.models.results import Record, Verdict
from bondline.rules import engine
from bondline.rules.resolve import finder_of, resolve
from bondline.service.jobs.schemas import Progress
from bondline.service.records.sealing import seal
from bondline.service.review.differences import RELATIVE_TOLERANCE, Change, result_changes
from bondline.service.review.versions import revised_rules


class Replay(BaseModel):
    record: str
    reproduced: bool = Field(description="Whether nothing but wording differs.")
    verdict: Verdict
    replayed_verdict: Verdict
    tolerance: float = Field(description="The relative difference that counts as none.")
    engine: dict[str, str]
    replayed_engine: dict[str, str]
    differences: tuple[Change, ...]
    revised_rules: tuple[str, ...] = Field(
        (), description="The rules that are not the record's. They may explain a difference."
    )


def replay(record: Record, progress: Progress | None = None) -> Replay:
    resolved = resolve(parse(Submission, record.submission), finder_of(record.revisions))
    again = seal(engine.verify(resolved, progress), record.submitted_by).record
    differences = result_changes(record.model_dump(mode="json"), again.model_dump(mode="json"))
    return Replay(
        record=record.id,
        reproduced=all(change.wording for change in differences),
        verdict=record.verdict,
        replayed_verdict=again.verdict,
        tolerance=RELATIVE_TOLERANCE,
        engine=record.engine,
        replayed_engine=again.engine,
        differences=differences,
        revised_rules=tuple(revised_rules(record)),
    )
