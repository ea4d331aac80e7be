"""An installation that 1.0.0 itself has just used is upgraded, as docs/operations.md says."""

import json
import shutil
from contextlib import ExitStack
from hashlib import sha256
from pathlib import Path

import httpx
import pytest

from benchmarks.batch import write_list
from bondline.service.context import Service
from bondline.service.settings import Settings
from bondline.service.web.app import create_app
from tests.support.browser import Client
from tests.support.installation import bearer, serving
from tests.support.jobs import working
from tests.support.processes import wait_until
from tests.support.releases import TRUST, Old, restore
from tools.freeze import RELEASES

pytestmark = pytest.mark.slow

ROWS = 500
"""Four groups, so that a worker can be stopped with some of them stored."""
WRONGLY_PASSED = """
name: Window clamp
part: {number: WC-1, revision: A}
safety_class: S1
joint:
  type: double_lap
  overlap: 40
  width: 50
  bondline: 0.2
  adhesive: araldite-2015
  surface_preparation: blasted
  adherends: [{material: float-glass, thickness: 4}, {material: float-glass, thickness: 4}]
loads: [{name: service, force: 5900, kind: sustained}]
"""
"""29.5 MPa for ever in annealed glass, whose design stress for 60 seconds is 19 MPa."""


@pytest.fixture
def settings(backend, request, tmp_path, monkeypatch):
    return restore(RELEASES / f"1.0.0/{backend}.zip", request, tmp_path, monkeypatch)


def client_of(server, token):
    return httpx.Client(base_url=server.url, headers=bearer(token), trust_env=False, timeout=120)


def queued(client, path, **options):
    answer = client.post(f"/v1/{path}", **options)
    assert answer.status_code == 202, answer.text
    return answer.json()["id"]


def job(client, id):
    return client.get(f"/v1/jobs/{id}").json()


def ended(client, id):
    wait_until(lambda: job(client, id)["state"] not in ("queued", "running"), id, seconds=600)
    return job(client, id)


def every(client, path, **params):
    page = client.get(path, params=params | {"limit": 1000}).json()
    assert page["next"] is None
    return page["items"]


def queue_studies(old, client, record):
    joint, listed = old.example("short-lap.yaml"), ("list.csv", old.example("joint-list.csv"))
    return [
        queued(client, "batches", files={"file": listed}),
        queued(client, "remedies", content=joint),
        queued(client, "sizings", content=joint, params={"for": "overlap"}),
        queued(client, "sweeps", content=joint, params={"vary": "overlap=10:40:4"}),
        queued(client, f"records/{record}/replay"),
        queued(client, "knowledge/example-epoxy/impact"),
    ]


def use(old, client, record):
    """Leaves finished jobs, a batch that was cut off, and a job of each kind still queued."""
    with old.started(working, BONDLINE_JOB_PROCESSES=1):
        for id in queue_studies(old, client, record):
            assert ended(client, id)["state"] == "done"
        write_list(Path("long.csv"), ROWS)
        batch = queued(client, "batches", files={"file": Path("long.csv").read_bytes()})
        wait_until(lambda: every(client, "/v1/records", part="P-0"), "the batch's first group")
    assert job(client, batch)["state"] != "done"

    joint = old.example("roof-bracket.yaml").replace(b"BR-104", b"BR-105")
    table = ("path.csv", old.example("coupons/part-path.csv"))
    part = {"adhesive": "example-epoxy", "substrate": "aluminium", "bondline": "0.2"}
    later = {"Prefer": "respond-async", "Idempotency-Key": "before the upgrade"}
    queued(client, "verifications", content=joint, headers=later)
    queued(client, "verifications", content=old.example("short-lap.yaml") + b"analysis: fe_2d\n")
    queued(client, "analyses", content=joint, params={"model": "fe_2d"})
    queued(client, "exports", content=old.example("short-lap.yaml"), params={"format": "calculix"})
    queued(client, "coupons/match", files={"file": table}, data=part)
    queue_studies(old, client, record)
    return {"content": joint, "headers": later}


def test_a_used_installation_goes_on_working(backend, settings, redis, cli, tmp_path):
    facts = json.loads(Path("facts.json").read_text())
    token, password = facts["token"], facts["password"]
    old = Old(tmp_path / "old", settings.model_copy(update={"broker_url": redis.url}))
    (clamp := tmp_path / "clamp.yaml").write_text(WRONGLY_PASSED)
    wrong = json.loads(old.run("check", clamp, "--json"))["id"]
    old.run("records", "sign", wrong, "approved", "--user", "inspector", stdin=password)
    old.run("release", "status", "WC-1", "A")
    with old.started(serving) as server, client_of(server, token) as client:
        request = use(old, client, wrong)
        first_answer = client.post("/v1/verifications", **request).json()
        digests = {each["id"]: each["digest"] for each in every(client, "/v1/records")}
        jobs = [each["id"] for each in every(client, "/v1/jobs")]
    old.run("audit", "export", tmp_path / "last.zip")
    Path("checkpoint.txt").write_text(old.run("audit", "checkpoint"), encoding="utf-8")

    assert cli("backup", "before.zip").code == 0
    assert cli("migrate").code == 0

    # On PostgreSQL the workers find 1.0.0's messages in Redis. On SQLite the server runs the jobs.
    with ExitStack() as stack:
        new = old.settings if backend == "postgresql" else settings
        if new.broker_url:
            stack.enter_context(working(new))
        server = stack.enter_context(serving(new))
        client = stack.enter_context(client_of(server, token))
        assert [found for id in jobs if (found := ended(client, id))["state"] != "done"] == []
        assert client.post("/v1/verifications", **request).json()["id"] == first_answer["id"]
        records = every(client, "/v1/records")
        names = [each["name"] for each in records if each["name"].startswith("Joint ")]
        assert sorted(names) == sorted(f"Joint {row}" for row in range(ROWS))
        for id, digest in digests.items():
            assert sha256(client.get(f"/v1/records/{id}").content).hexdigest() == digest
        # A pipeline that still has the old command.
        remote = {"BONDLINE_SERVER": server.url, "BONDLINE_TOKEN": token}
        assert wrong[:8] in old.run("records", "list", "--part", "WC-1", **remote)
        old.run("check", "examples/gfrp-double-strap.yaml", codes=(0, 1, 3), **remote)
        old.run("release", "status", "WC-1", "A", codes=(1,), **remote)

    # The long list's records are all alike, so a sample stands for them.
    alike = [each["id"] for each in records if each["name"].startswith("Joint ")]
    shown = [each["id"] for each in records if each["id"] not in alike] + alike[::100] + alike[-1:]
    with Service.open(settings) as service:
        browser = Client(create_app(service))
        browser.sign_in("inspector", password)
        for path in [f"/records/{id}" for id in shown] + [f"/jobs/{id}" for id in jobs]:
            page = browser.get(path)
            assert (page.status_code, page.url.path != "/sign-in") == (200, True), path
    for id in shown:
        assert cli("records", "show", id, "--working").code == 0
        assert cli("records", "report", id, "--output", "report.pdf").code == 0

    assert cli("audit", "export", "new.zip").code == 0
    for source in ((), ("last.zip",), ("new.zip",)):
        outcome = cli("audit", "verify", *source, *TRUST)
        assert outcome.code == 0, outcome.out + outcome.err

    assert cli("release", "status", "WC-1", "A").code == 1
    rechecked = cli("records", "recheck", "--json")
    verdicts = {each["record"]: each["new_verdict"] for each in rechecked.json["joints"]}
    assert (rechecked.code, verdicts[wrong]) == (1, "fail")

    # The way back: the backup holds a database that 1.0.0 opens.
    shutil.unpack_archive("before.zip", tmp_path / "back")
    old.settings = Settings(home=tmp_path / "back", database_url=None, broker_url=None)
    old.run("audit", "verify", "--since", tmp_path / "checkpoint.txt")
    old.run("release", "status", "WC-1", "A")
