import threading

import pytest

from bondline.service.actors import Actor
from bondline.service.jobs.submission import submit
from tests.support.job_kinds import trials
from tests.support.jobs import run_queued


@pytest.fixture
def queued(service, gate):
    gate.open()
    return lambda user="designer", number=3: (
        submit(service, Actor(user, "designer"), trials.gated_square, (gate, number)).id
    )


def test_waiting_ends_with_the_job_or_with_the_time(api, service, queued):
    client, path = api("viewer"), f"/v1/jobs/{queued()}"
    assert client.get(path, params={"wait": 0.05}).json()["state"] == "queued"
    worker = threading.Timer(0.2, run_queued, [service])
    worker.start()
    job = client.get(path, params={"wait": 60}).json()
    worker.join()
    assert (job["state"], job["progress"], job["result"], job["error"]) == ("done", 1, 9, None)


def test_a_job_is_cancelled_by_its_submitter_or_an_admin(api, service, gate, queued):
    own, others = queued(), queued("ben")
    assert api("quality").post(f"/v1/jobs/{own}/cancel").status_code == 403
    for _ in range(2):
        assert api("designer").post(f"/v1/jobs/{own}/cancel").json()["state"] == "cancelled"
    assert api("admin").post(f"/v1/jobs/{others}/cancel").json()["stage"] == "Cancelled by admin"
    run_queued(service)
    assert gate.arrivals() == []


def test_an_ended_job_cannot_be_cancelled(api, service, queued):
    id = queued()
    run_queued(service)
    assert api("designer").post(f"/v1/jobs/{id}/cancel").status_code == 409
    assert api("designer").get(f"/v1/jobs/{id}").json()["result"] == 9


def test_the_list_is_filtered_and_paged(api, service, queued):
    failed = queued(number=-1)
    run_queued(service)
    ids = [queued(user) for user in ("anna", "ben", "anna")]

    def listed(**query):
        page = api("viewer").get("/v1/jobs", params=query).json()
        return [job["id"] for job in page["items"]], page["next"]

    first, cursor = listed(limit=2)
    assert first == [ids[2], ids[1]]
    assert listed(limit=2, cursor=cursor) == ([ids[0], failed], None)
    assert listed(submitter="Anna")[0] == [ids[2], ids[0]]
    assert listed(state="error")[0] == [failed]
    assert listed(kind="verification")[0] == []


def test_bad_requests_are_refused(api, queued):
    client, id = api("admin"), queued()
    for unknown in ("nothing", "0" * 36):
        assert client.get(f"/v1/jobs/{unknown}").status_code == 404
        assert client.post(f"/v1/jobs/{unknown}/cancel").status_code == 404
    for query in ("cursor=nothing", "kind=%07", "state=lost", "limit=0"):
        [error] = client.get(f"/v1/jobs?{query}").json()["errors"]
        assert error["field"] == query.partition("=")[0]
    for wait in ("-1", "nan", "1e9"):
        assert client.get(f"/v1/jobs/{id}?wait={wait}").status_code == 422


@pytest.mark.parametrize("backend", ["sqlite"])
@pytest.mark.parametrize(
    "url", ["", "localhost:6379", "redis://:secret@localhost:port", "redis://localhost/jobs"]
)
def test_a_worker_names_a_missing_or_unusable_broker(cli, monkeypatch, url):
    monkeypatch.setenv("BONDLINE_BROKER_URL", url)
    outcome = cli("worker")
    assert outcome.code == 4
    assert "BONDLINE_BROKER_URL" in outcome.err and "secret" not in outcome.err


@pytest.mark.parametrize("backend", ["sqlite"])
def test_the_commands_list_and_cancel(cli, service, queued):
    failed = queued(number=-1)
    run_queued(service)
    waiting = queued()
    assert cli("jobs", "cancel", waiting, "--json").json["state"] == "cancelled"
    assert cli("jobs", "cancel", failed).code == 2
    listed = cli("jobs", "list", "--state", "error").out
    assert failed in listed and "-1 is negative." in listed and waiting not in listed
