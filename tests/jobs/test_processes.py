"""What must hold in both modes: with local processes on SQLite, and with Celery on PostgreSQL."""

import os
import signal
import time

import pytest

from bondline.service.jobs import tracking
from bondline.service.jobs.submission import submit
from tests.support.installation import OPERATOR
from tests.support.job_kinds import trials
from tests.support.jobs import ended, is_alive
from tests.support.processes import wait_until


def misbehave(service, gate, how):
    job = submit(service, OPERATOR, trials.misbehaviour, (gate, how), queue="short")
    return ended(service, job.id)


def test_a_short_job_passes_long_ones_with_one_blas_thread(
    workers, gate, submit_gated, record_ids, monkeypatch
):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "2")
    with workers(queue=None, lease_seconds=30) as service:
        long = [submit_gated(service, "long") for _ in range(2)]
        short = submit(service, OPERATOR, trials.blas_threads, None, queue="short")
        assert ended(service, short.id).result == [1]
        wait_until(gate.arrivals)
        assert [tracking.get(service, id).state for id in long] == ["running", "queued"]
        gate.open()
        assert [ended(service, id).state for id in long] == ["done", "done"]
        assert record_ids(service) == sorted(long)


@pytest.mark.slow
def test_a_job_whose_process_is_killed_ends_in_one_record(workers, gate, submit_gated, record_ids):
    with workers() as service:
        id = submit_gated(service)
        os.kill(wait_until(gate.arrivals)[0], signal.SIGKILL)
        gate.open()
        job = ended(service, id)
        assert (job.state, job.attempt) == ("done", 2)
        assert record_ids(service) == [id]


@pytest.mark.slow
def test_a_job_that_always_kills_its_worker_ends_in_one_error(workers, gate, submit_gated):
    with workers(attempts=2) as service:
        assert misbehave(service, gate, "kill").error.type == "urn:bondline:worker-lost"
        assert len(gate.arrivals()) == 2
        gate.open()
        assert ended(service, submit_gated(service)).state == "done"
        assert len(gate.arrivals()) == 3


@pytest.mark.slow
def test_limits_stop_a_job_and_free_its_place(workers, gate, submit_gated):
    with workers(seconds=2, megabytes=700) as service:
        assert misbehave(service, gate, "allocate").error.type == "urn:bondline:memory-limit"
        assert misbehave(service, gate, "sleep").error.type == "urn:bondline:time-limit"
        patient = ended(service, submit_gated(service))
        assert (patient.error.type, patient.attempt) == ("urn:bondline:time-limit", 1)
        assert not is_alive(gate.arrivals()[1])


@pytest.mark.slow
def test_a_job_that_never_releases_the_interpreter_is_ended(workers, gate):
    with workers(seconds=1, attempts=1) as service:
        assert misbehave(service, gate, "hold the interpreter").state == "error"
        wait_until(lambda: not is_alive(gate.arrivals()[0]), "its process to end")


@pytest.mark.slow
def test_sub_tasks_spread_over_the_processes_and_survive_losing_one(workers, gate):
    with workers(processes=2) as service:
        task = (gate, [1, 2, 3, 4])
        id = submit(service, OPERATOR, trials.fourth_powers, task, queue="short").id
        wait_until(lambda: len(set(gate.arrivals())) == 2, "two processes")
        os.kill(gate.arrivals()[1], signal.SIGKILL)
        time.sleep(0.1)
        gate.open()
        assert ended(service, id).result == [1, 16, 81, 256]
