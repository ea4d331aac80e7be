"""What any release stored opens whole, verifies, and can be built on."""

import json
from datetime import UTC, datetime
from hashlib import sha256
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

from bondline.models.faults import parse
from bondline.models.knowledge import CARD_TYPES
from bondline.rules.catalogue import RULES
from bondline.service.audit.offline import verify_bundle
from bondline.service.context import Service
from bondline.service.web.app import create_app
from tests.support.browser import Client
from tests.support.installation import ROOT, bearer
from tests.support.ledger import members_of, names, zipped
from tests.support.releases import TRUST, restore
from tools.freeze import RELEASES, client_of, ended

ARCHIVES = sorted(RELEASES.glob("*/*.zip"))


@pytest.fixture(params=ARCHIVES, ids=lambda path: f"{path.parent.name}-{path.stem}")
def settings(request, tmp_path, monkeypatch):
    return restore(request.param, request, tmp_path, monkeypatch)


@pytest.fixture
def facts(cli):
    assert cli("migrate").code == 0
    return json.loads(Path("facts.json").read_text())


def test_both_databases_are_frozen():
    assert {path.stem for path in ARCHIVES} == {"sqlite", "postgresql"}


def test_the_ledger_and_its_bundle_verify(cli, facts):
    for arguments in ((), ("bundle.zip",)):
        outcome = cli("audit", "verify", *arguments, *TRUST)
        assert outcome.code == 0, outcome.out + outcome.err


def test_records_and_files_keep_their_bytes(cli, facts):
    listed = [each["id"] for each in cli("records", "list", "--json").json["items"]]
    shown = {name: cli("records", "show", name, "--json").out.rstrip() for name in listed}
    assert {k: sha256(text.encode()).hexdigest() for k, text in shown.items()} == facts["records"]
    assert cli("coupons", "show", facts["series"], "--save", "saved").code == 0
    assert sha256(Path("saved/lap-shear.csv").read_bytes()).hexdigest() == facts["series_file"]


def test_its_records_are_found_by_a_piece_of_their_names(cli, facts):
    for each in cli("records", "list", "--json").json["items"]:
        found = cli("records", "list", "--search", each["name"][1:].swapcase(), "--json").json
        assert each in found["items"]


def test_work_goes_on(cli, facts):
    """With the old knowledge, password and signing key."""
    assert cli("release", "status", "BR-104", "C", "--accept-revised").code == 0
    record = cli("check", ROOT / "examples/coupons/splice.yaml", "--json").json
    assert ("example-epoxy", 2) in [(e["name"], e["revision"]) for e in record["knowledge"]]
    signing = "records", "sign", record["id"], "reviewed", "--user", "inspector"
    assert cli(*signing, stdin=facts["password"]).code == 0
    assert cli("audit", "export", "later.zip").code == 0
    assert cli("audit", "verify", "later.zip", *TRUST).code == 0


def test_the_token_and_the_jobs_are_still_known(cli, facts, settings):
    (token,) = cli("tokens", "list", "--json").json["items"]
    has_expired = datetime.fromisoformat(token["expires_at"]) < datetime.now(UTC)
    with Service.open(settings) as service:
        answer = TestClient(create_app(service)).get("/v1/me", headers=bearer(facts["token"]))
    assert answer.status_code == (401 if has_expired else 200)
    jobs = {each["id"]: each["state"] for each in cli("jobs", "list", "--json").json["items"]}
    assert jobs == facts.get("jobs", jobs)  # The facts of 1.0.0 do not list its one job.
    assert {state for id, state in jobs.items() if id in facts["records"]} == {"done"}


def test_its_cards_and_series_open(cli, facts, settings):
    with Service.open(settings) as service:
        for entry in service.catalogue().entries():
            parse(CARD_TYPES[entry.kind], entry.card)
    for each in cli("coupons", "list", "--json").json["items"]:
        assert cli("coupons", "show", each["id"]).code == 0


@pytest.mark.slow
def test_its_queued_jobs_run_and_every_page_opens(cli, facts, settings):
    token = cli("tokens", "create", "inspector").out.strip()
    jobs = [each["id"] for each in cli("jobs", "list", "--json").json["items"]]
    with client_of(settings, token) as client:
        assert [job for id in jobs if (job := ended(client, id))["state"] != "done"] == []
    with Service.open(settings) as service:
        browser = Client(create_app(service))
        browser.sign_in("inspector", facts["password"])
        for path in [f"/records/{id}" for id in facts["records"]] + [f"/jobs/{id}" for id in jobs]:
            page = browser.get(path)
            assert (page.status_code, page.url.path != "/sign-in") == (200, True), path
    assert cli("audit", "verify", *TRUST).code == 0


@pytest.mark.slow
def test_records_print_and_a_result_changes_only_with_its_rules_version(cli, facts):
    today = {(rule.id, rule.version) for rule in RULES.values()}
    for name in facts["records"]:
        assert cli("records", "report", name, "--output", f"{name}.pdf").code == 0
        checks = cli("records", "show", name, "--json").json["checks"]
        is_current = {(check["rule"], check["version"]) for check in checks} == today
        replayed = cli("records", "replay", name)
        assert replayed.code in ((0,) if is_current else (0, 1)), replayed.out + replayed.err


def test_it_can_be_backed_up_before_it_is_migrated(cli, monkeypatch, tmp_path):
    assert cli("backup", "before.zip").code == 0
    monkeypatch.setenv("BONDLINE_HOME", str(tmp_path / "second"))
    monkeypatch.delenv("BONDLINE_DATABASE_URL", raising=False)
    assert cli("restore", "before.zip").code == 0
    assert cli("audit", "verify", *TRUST).code == 0


def test_a_bundle_can_hold_the_laboratorys_files(cli, facts):
    assert cli("audit", "export", "files.zip", "--files").code == 0
    assert cli("audit", "verify", "files.zip", *TRUST).code == 0
    members, name = members_of("files.zip"), f"files/{facts['series_file']}"
    assert sha256(members[name]).hexdigest() == facts["series_file"]
    stranger = f"files/{sha256(b'').hexdigest()}"
    assert names(verify_bundle(zipped(members | {stranger: b""})), "unlogged", stranger)
    assert names(verify_bundle(zipped(members | {name: b"other"})), "altered", name)
    del members[name]
    assert names(verify_bundle(zipped(members)), "omitted", name)

    assert cli("audit", "export", "part.zip", "--files", "--part", "BR-104").code == 0
    assert cli("audit", "verify", "part.zip").code == 0
    assert name not in members_of("part.zip")
