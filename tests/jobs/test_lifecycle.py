"""The job function and the rules of the job's row, with threads for workers."""

import math
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import func, select

from bondline.models.faults import InputError
from bondline.service.errors import BusyError
from bondline.service.files.documents import Source
from bondline.service.jobs import attempts, tracking
from bondline.service.jobs.execution import Worker
from bondline.service.jobs.foreground import run_here
from bondline.service.jobs.submission import submit
from bondline.service.records import store
from bondline.service.storage.idempotency import Claim
from bondline.service.storage.tables.jobs import jobs
from bondline.service.verifications import checking, submitting
from tests.support.documents import adhesive_card, approved, checked, joint
from tests.support.installation import OPERATOR
from tests.support.job_kinds import trials
from tests.support.jobs import run_queued
from tests.support.processes import wait_until

sqlite_only = pytest.mark.parametrize("backend", ["sqlite"])


@pytest.fixture
def start(service, gate):
    """Runs the next short job in a thread."""
    with ThreadPoolExecutor(8) as threads:
        yield lambda name="worker": threads.submit(Worker(service, name).run_next, "short")
        gate.open()


def queued_check(service, document, **options):
    return submitting.submit(
        service, OPERATOR, Source(document), queued=True, **options
    ).verification.id


def queued_analysis(service, document, model=None):
    claim = Claim.of(OPERATOR, None, b"")
    return submitting.analyse(service, OPERATOR, Source(document), model, claim=claim, queued=True)


def rows(service):
    with service.database.reading() as connection:
        return connection.scalar(select(func.count()).select_from(jobs))


def test_a_job_uses_the_knowledge_of_the_moment_it_was_accepted(service):
    document = joint(adhesive="house-epoxy")
    approved(service, adhesive_card())
    at_once = checked(service, document).record
    id = queued_check(service, document)
    approved(service, adhesive_card(lap_shear_strength=2))
    assert checked(service, document).record.verdict == "fail"

    run_queued(service)

    record = store.get(service, id).record
    assert tracking.get(service, id).result == {"record": id, "verdict": "pass"}
    for field in ("checks", "knowledge", "submission", "assumptions", "submitted_by"):
        assert getattr(record, field) == getattr(at_once, field)


@sqlite_only
def test_an_analysis_gives_what_it_gives_at_once(service):
    document = joint(adhesive="araldite-2015")
    id = queued_analysis(service, document, "volkersen").id
    run_queued(service)
    at_once = checking.analyse(service, Source(document), "volkersen")
    assert tracking.get(service, id).result == at_once.model_dump(mode="json")


@sqlite_only
@pytest.mark.parametrize(
    ("analysis", "loads", "queue"),
    [
        ("closed_form", 1, "short"),
        ("fe_2d", 1, "short"),
        ("fe_2d", 20, "long"),
        ("fe_3d", 1, "long"),
    ],
)
def test_the_queue_follows_the_amount_of_work(service, analysis, loads, queue):
    cases = [{"name": f"case {number}", "force": 100 + number} for number in range(loads)]
    heavy = joint(analysis=analysis, loads=cases)
    assert tracking.get(service, queued_check(service, heavy)).queue == queue
    assert queued_analysis(service, heavy).queue == queue


def test_racing_workers_start_each_job_once(service, gate, start):
    gate.open()
    for number in range(10):
        submit(service, OPERATOR, trials.gated_square, (gate, number), queue="short")
    assert sum(race.result() for race in [start() for _ in range(16)]) == 10
    assert len(gate.arrivals()) == 10


def test_a_replaced_worker_cannot_store_its_result(service, gate, start, submit_gated, record_ids):
    id = submit_gated(service)
    silent = start("silent")
    wait_until(gate.arrivals)
    attempts.release_worker(service, "silent", lost=True)
    assert attempts.claim(service, "successor", jobs.c.id == id).number == 2

    gate.open()
    silent.result()

    assert tracking.get(service, id).state == "running"
    assert record_ids(service) == []


def test_a_cancelled_job_stores_nothing_even_if_it_finishes(
    service, gate, start, submit_gated, record_ids
):
    id = submit_gated(service)
    running = start()
    wait_until(gate.arrivals)
    tracking.cancel(service, OPERATOR, id)
    gate.open()
    running.result()
    assert tracking.get(service, id).state == "cancelled"
    assert record_ids(service) == []


def test_a_refused_record_ends_its_job_in_an_error(service, record_ids):
    old = checked(service, joint()).id
    first, second = (queued_check(service, joint(), supersedes=old) for _ in range(2))
    run_queued(service)
    refused = tracking.get(service, second)
    assert (refused.state, refused.error.status, refused.result) == ("error", 409, None)
    assert record_ids(service) == sorted([old, first])


@sqlite_only
def test_a_defect_is_a_visible_error_and_is_logged(service, gate, caplog):
    id = submit(service, OPERATOR, trials.misbehaviour, (gate, "divide")).id
    run_queued(service)
    assert "ZeroDivisionError" in tracking.get(service, id).error.detail
    assert "Traceback" in caplog.text
    assert len(gate.arrivals()) == 1


@sqlite_only
def test_a_kind_that_the_worker_lacks_is_a_visible_error(service, submit_gated):
    id = submit_gated(service)
    with service.database.writing() as connection:
        connection.execute(jobs.update().values(kind="from the future"))
    run_queued(service)
    assert "Upgrade" in tracking.get(service, id).error.detail


def test_only_lost_attempts_count_against_the_cap(service, submit_gated):
    id = submit_gated(service)
    states = []
    for lost in (False, True, False, True, False, True):
        attempts.claim(service, "worker", jobs.c.id == id)
        attempts.release_expired(service)
        assert tracking.get(service, id).state == "running"
        attempts.release_worker(service, "worker", lost=lost)
        states.append(tracking.get(service, id).state)
    assert states == ["queued"] * 5 + ["error"]


def test_a_full_queue_refuses_work_and_leaves_the_other_open(service, gate, monkeypatch):
    monkeypatch.setenv("BONDLINE_QUEUE_LIMIT", "3")

    def accepted(queue):
        try:
            return bool(submit(service, OPERATOR, trials.gated_square, (gate, 1), queue=queue))
        except BusyError:
            return False

    with ThreadPoolExecutor(8) as threads:
        assert sum(threads.map(accepted, ["long"] * 8)) == 3
    assert accepted("short")
    backlog = tracking.backlog(service)
    assert (backlog["long"].queued, backlog["short"].queued) == (3, 1)
    assert backlog["long"].oldest_seconds > backlog["short"].oldest_seconds > 0


def test_one_worker_alone_gets_through_its_sub_tasks(service, gate, monkeypatch):
    monkeypatch.setenv("BONDLINE_QUEUE_LIMIT", "1")
    gate.open()
    id = submit(service, OPERATOR, trials.fourth_powers, (gate, [3, 1, math.inf, 2])).id
    run_queued(service)
    assert tracking.get(service, id).result == [81, 1, math.inf, 16]
    assert rows(service) == 1


def test_a_failing_sub_task_fails_its_job(service, gate):
    gate.open()
    id = submit(service, OPERATOR, trials.fourth_powers, (gate, [1, -2, 3])).id
    run_queued(service)
    assert tracking.get(service, id).error.detail == "-2 is negative."
    assert (len(gate.arrivals()), rows(service)) == (2, 1)


def test_cancelling_a_job_stops_its_sub_tasks(service, gate, start):
    id = submit(service, OPERATOR, trials.fourth_powers, (gate, [1, 2, 3]), queue="short").id
    parent = start()
    wait_until(gate.arrivals)
    helper = start()
    wait_until(lambda: len(gate.arrivals()) == 2)
    tracking.cancel(service, OPERATOR, id)
    assert parent.result(30) and helper.result(30)
    assert (len(gate.arrivals()), rows(service)) == (2, 1)


@pytest.mark.slow
def test_a_working_job_keeps_its_lease(service, gate, start, submit_gated, worker_variables):
    worker_variables(lease_seconds=3)
    id = submit_gated(service)
    start()
    wait_until(gate.arrivals)
    time.sleep(4)
    attempts.release_expired(service)
    job = tracking.get(service, id)
    assert (job.state, job.progress, job.stage) == ("running", 0.25, "At the gate")


@sqlite_only
@pytest.mark.parametrize("processes", [1, pytest.param(2, marks=pytest.mark.slow)])
def test_a_command_runs_a_job_without_a_row(service, gate, monkeypatch, processes):
    monkeypatch.setenv("BONDLINE_JOB_PROCESSES", str(processes))
    gate.open()
    seen = []
    powers = run_here(
        service, OPERATOR, trials.fourth_powers, (gate, [3, 1, 2]), lambda at, _: seen.append(at)
    )
    assert powers == [81, 1, 16]
    assert seen == sorted(seen) and seen[-1] > 0.8
    assert rows(service) == 0
    with pytest.raises(InputError, match="-1 is negative"):
        run_here(service, OPERATOR, trials.fourth_powers, (gate, [1, -1]))
