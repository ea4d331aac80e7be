"""The work on a laboratory's files, and matching a specimen to a part.

The kinds that draft store as they go. That is safe to repeat, since a series is stored only once.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, pairwise, repeat
from typing import TypeVar

from bondline.coupons import matching
from bondline.coupons.matching import Candidate, Match, Outcome, Study
from bondline.coupons.results import Peaks
from bondline.service.actors import Actor
from bondline.service.context import Service
from bondline.service.coupons.matching import MatchTask
from bondline.service.coupons.requests import PeakRequest
from bondline.service.files.machine_exports import read_peaks
from bondline.service.files.table_options import TableOptions
from bondline.service.files.table_preview import Preview, preview_series
from bondline.service.files.uploads import Request, Sent, Upload, are_light
from bondline.service.jobs.foreground import run_here
from bondline.service.jobs.kind import Kind, Run, kind
from bondline.service.jobs.submission import outcome_of

_Answer = TypeVar("_Answer")

_PROGRESS = (0.05, 0.88, 0.94, 1.0)
"""Where the ranking and the rounds of refinement begin and end."""


def answer(
    service: Service,
    actor: Actor,
    kind: Kind[Sent[Request], _Answer],
    request: Request,
    files: list[Upload],
) -> _Answer:
    """For a server, which waits for a worker unless the files are small."""
    actor.require("designer")
    run = run_here if are_light(files) else outcome_of
    return run(service, actor, kind, kind.task.type(request=request, files=files))


@kind("coupon_preview")
def preview(run: Run[Service], sent: Sent[TableOptions]) -> Preview:
    return preview_series(sent.files[0], sent.request)


@kind("coupon_peaks")
def find_peaks(run: Run[Service], sent: Sent[PeakRequest]) -> Peaks:
    return read_peaks(sent.files, sent.request, sent.request.first_drop)


@dataclass(frozen=True)
class CandidateTask:
    study: Study
    candidate: Candidate


@kind("match_candidate")
def judge_candidate(run: Run[Service], task: CandidateTask) -> Outcome:
    return matching.judge(task.study, task.candidate)


@kind("match")
def match_part(run: Run[Service], task: MatchTask) -> Match:
    study = task.study(lambda done, _: run.progress(done * _PROGRESS[0], "Analysing the part"))
    spans, stages = pairwise(_PROGRESS), chain(["Ranking"], repeat("Refining the overlap"))

    def judge_all(candidates: Sequence[Candidate]) -> list[Outcome]:
        tasks = [CandidateTask(study, candidate) for candidate in candidates]
        return run.map(judge_candidate, tasks, stage=next(stages), between=next(spans, (1, 1)))

    return matching.match(study, judge_all, task.notes)
