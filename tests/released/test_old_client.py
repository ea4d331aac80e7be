"""The command of 1.0.0, and a program that holds its schemas, against today's server, and back."""

import json
from functools import partial
from hashlib import sha256
from pathlib import Path

import httpx
import pytest
from jsonschema import Draft202012Validator

from tests.support.installation import ROOT, bearer, serving
from tests.support.releases import TRUST, Old, restore
from tools.freeze import RELEASES

PIPELINE = """
check examples/short-lap.yaml --working
check examples/joint-list.csv --junit junit.xml --results results.xlsx --report batch.pdf
check examples/joint-list.csv --json
analyse examples/gfrp-double-strap.yaml --model fe_2d
export examples/short-lap.yaml --format calculix --output lap.inp
size examples/short-lap.yaml --for overlap
size examples/roof-bracket.yaml --for adhesive
remedies examples/short-lap.yaml
sweep examples/short-lap.yaml --vary overlap=10,20
records list
records report RECORD --output report.pdf
records signatures RECORD
jobs list
knowledge list
knowledge show steel
knowledge impact example-epoxy
coupons list
coupons evaluate examples/coupons/lap-shear.csv --standard din-en-1465
coupons peak examples/coupons/export.csv
coupons calibrate examples/coupons/yield-tests.csv --for drucker_prager
tokens list
audit checkpoint
"""


@pytest.fixture
def settings(request, tmp_path, monkeypatch):
    return restore(RELEASES / "1.0.0/sqlite.zip", request, tmp_path, monkeypatch)


@pytest.fixture
def facts(cli):
    """Of an upgraded installation, which also holds a series of a kind that 1.0.0 lacks."""
    life, adhesive = ROOT / "examples/life", "example-tough-epoxy"
    assert cli("knowledge", "add", life / "epoxy.yaml").code == 0
    assert cli("knowledge", "approve", adhesive).code == 0
    curve = life / "fatigue.csv", "--static", "7.5kN", "--adhesive", adhesive, "--draft"
    assert cli("coupons", "fatigue", *curve).code == 0
    return json.loads(Path("facts.json").read_text())


@pytest.fixture
def client(facts, settings):
    with serving(settings) as server:
        headers = bearer(facts["token"])
        with httpx.Client(base_url=server.url, headers=headers, trust_env=False) as client:
            yield client


@pytest.mark.slow
def test_a_pipeline_keeps_its_command(client, facts, settings, tmp_path):
    old = Old(tmp_path / "old", settings)
    remote = partial(old.run, BONDLINE_SERVER=client.base_url, BONDLINE_TOKEN=facts["token"])
    # Exit 4 is how it refuses an answer. The others are verdicts.
    judged = partial(remote, codes=(0, 1, 3))

    status = json.loads(remote("release", "status", "BR-104", "C", "--json", codes=(1,)))
    assert any("Rules have changed" in each["message"] for each in status["joints"][0]["obstacles"])
    remote("release", "status", "BR-104", "C", "--accept-revised")

    id = json.loads(judged("check", "examples/roof-bracket.yaml", "--json"))["id"]
    body = remote("records", "show", id, "--json").rstrip().encode()
    assert json.loads(body)["families"]
    assert sha256(body).hexdigest() == client.get(f"/v1/records/{id}/signatures").json()["digest"]
    for line in PIPELINE.strip().splitlines():
        judged(*line.replace("RECORD", id).split())
    remote("records", "show", next(iter(facts["records"])), "--working")

    remote("audit", "verify")
    trust = [each if each.startswith("--") else tmp_path / each for each in TRUST]
    for chosen in ((), ("--part", "BR-104")):
        remote("audit", "export", "bundle.zip", *chosen)
        old.run("audit", "verify", "bundle.zip", *trust)


@pytest.mark.slow
def test_a_dry_run_sends_no_joint_to_a_server_of_1_0_0(settings, cli, tmp_path, monkeypatch):
    old = Old(tmp_path / "old", settings)
    monkeypatch.setenv("BONDLINE_TOKEN", json.loads(Path("facts.json").read_text())["token"])
    before = old.run("records", "list", "--json")
    with old.started(serving) as server:
        monkeypatch.setenv("BONDLINE_SERVER", server.url)
        for name in ("short-lap.yaml", "joint-list.csv"):
            outcome = cli("check", ROOT / "examples" / name, "--dry-run")
            assert (outcome.code, "too old" in outcome.err) == (4, True)
        assert "POST" not in server.log
    assert old.run("records", "list", "--json") == before


def opened(schema):
    """1.0.0 said that optional fields may be added, though its schemas did not allow them."""
    if isinstance(schema, list):
        return list(map(opened, schema))
    if not isinstance(schema, dict):
        return schema
    return {k: opened(v) for k, v in schema.items() if (k, v) != ("additionalProperties", False)}


def test_the_answers_fit_its_schemas_but_for_new_fields(client, facts):
    described = opened(json.loads((RELEASES / "1.0.0/surface.json").read_text())["openapi"])

    def ask(method, path, content=None, params=None, **steps):
        answer = client.request(method, path.format(**steps), content=content, params=params)
        assert answer.is_success, answer.text
        promised = described["paths"][path][method]["responses"][str(answer.status_code)]
        schema = promised["content"]["application/json"]["schema"]
        schema = schema | {"components": described["components"]}
        faults = Draft202012Validator(schema).iter_errors(answer.json())
        assert [fault.json_path for fault in faults] == [], path
        return answer.json()

    joint = (ROOT / "examples/roof-bracket.yaml").read_bytes()
    id = ask("post", "/v1/verifications", joint)["id"]
    ask("post", "/v1/analyses", joint)
    ask("post", "/v1/ledger/verify", None)
    for path in ("records", "knowledge", "series", "jobs", "review-queue", "ledger", "me"):
        ask("get", f"/v1/{path}")
    for path in ("", "/history", "/signatures", "/diff/{other}"):
        ask("get", "/v1/records/{id}" + path, id=id, other=next(iter(facts["records"])))
    ask("get", "/v1/series/{id}", id=facts["series"])
    ask("get", "/v1/knowledge/{reference}/impact", reference="example-epoxy")
    ask("get", "/v1/release-status", params={"part": "BR-104", "revision": "C"})


def test_newer_programs_get_the_new_kinds(client, facts, cli, monkeypatch):
    status = client.get("/v1/release-status", params={"part": "BR-104", "revision": "C"})
    assert "rule_revised" in status.text
    commands = ("knowledge", "list"), ("coupons", "list"), ("release", "status", "BR-104", "C")
    here = [cli(*command, "--json").out for command in commands]
    for text, word in zip(here, ('"family"', '"fatigue"', '"rule_revised"'), strict=True):
        assert word in text
    monkeypatch.setenv("BONDLINE_SERVER", str(client.base_url))
    monkeypatch.setenv("BONDLINE_TOKEN", facts["token"])
    assert [cli(*command, "--json").out for command in commands] == here


def test_todays_schemas_allow_the_fields_of_a_later_version(cli):
    record = cli("check", ROOT / "examples/roof-bracket.yaml", "--json").json
    later = record | {"new": 1, "checks": [check | {"new": 1} for check in record["checks"]]}
    Draft202012Validator(cli("schema", "record").json).validate(later)
