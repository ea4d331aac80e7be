"""The same commands against a real server."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from bondline.service.context import Service
from bondline.service.settings import Settings
from tests.support.documents import EPOXY, adhesive_card, joint, saved
from tests.support.installation import serving, token_for
from tests.support.processes import free_port, wait_until
from tests.support.servers import Postgres

pytestmark = pytest.mark.parametrize("backend", ["sqlite"])


def test_a_server_gives_the_same_answers_and_exit_codes(cli, remote_cli, tmp_path):
    for document, code in [(joint(), 0), (joint("4 kN"), 1), (joint(policy="general"), 3)]:
        path = saved(tmp_path / "joint.yaml", document)
        here, there = cli("check", path, "--json"), remote_cli("designer", "check", path, "--json")
        assert (there.code, there.json["checks"]) == (code, here.json["checks"])
        assert there.json["submitted_by"] == "designer"
    bad = saved(tmp_path / "bad.yaml", joint("3 mm"))
    stiff = saved(tmp_path / "stiff.yaml", joint(adhesive=EPOXY | {"shear_modulus": 1000}))
    for arguments, code in [
        (("check", bad), 2),
        (("check", bad, "--json"), 2),
        (("analyse", path), 3),
        (("analyse", stiff, "--model", "volkersen", "--json"), 0),
        (("records", "list", "--verdict", "fail", "--no-superseded", "--json"), 0),
        (("records", "list", "--csv"), 0),
        (("records", "show", there.json["id"]), 0),
        (("records", "show", "0" * 8), 2),
        (("knowledge", "show", "DIN 1465"), 0),
        (("knowledge", "show", "DIN/EN 1465"), 0),
        (("knowledge", "show", "..?#"), 2),
        (("knowledge", "list", "--kind", "policy"), 0),
    ]:
        outcome = remote_cli("designer", *arguments)
        assert (outcome.code, outcome) == (code, cli(*arguments)), arguments

    assert remote_cli("viewer", "check", path).code == 4
    card = saved(tmp_path / "card.yaml", adhesive_card())
    assert remote_cli("quality", "knowledge", "add", card).code == 0
    assert "someone else" in remote_cli("quality", "knowledge", "approve", "house-epoxy").err
    assert remote_cli("admin", "knowledge", "approve", "house-epoxy").code == 0
    assert remote_cli("admin", "users", "change", "viewer", "--disable").code == 0
    assert "disabled" in remote_cli("viewer", "records", "list").err


@pytest.mark.slow
def test_it_waits_for_queued_work(remote_cli, tmp_path):
    adhesive = EPOXY | {"youngs_modulus": 2700, "poissons_ratio": 0.35}
    document = joint("4 kN", adhesive=adhesive, analysis="fe_2d")
    document["joint"]["free_length"] = 50
    path = saved(tmp_path / "joint.yaml", document)
    outcome = remote_cli("designer", "check", path, "--json")
    assert (outcome.code, outcome.json["verdict"]) == (1, "fail")
    [analysis, *_] = remote_cli("designer", "analyse", path, "--json").json["analyses"]
    assert analysis["model"] == "fe_2d"


def test_a_server_that_is_not_there_is_no_verdict(cli, monkeypatch, tmp_path):
    path = saved(tmp_path / "joint.yaml", joint())
    monkeypatch.setenv("BONDLINE_SERVER", f"http://127.0.0.1:{free_port()}")
    outcomes = {"BONDLINE_TOKEN": cli("check", path)}
    monkeypatch.setenv("BONDLINE_TOKEN", "any")
    outcomes["Cannot reach"] = cli("check", path)
    for cause, outcome in outcomes.items():
        assert (outcome.code, outcome.out) == (4, "")
        assert cause in outcome.err


@pytest.mark.slow
def test_a_check_outlasts_an_outage_and_is_stored_once(cli, monkeypatch, tmp_path):
    path = saved(tmp_path / "joint.yaml", joint())
    with Postgres() as postgres:
        shared = Settings(home=tmp_path / "server", database_url=postgres.url())
        with Service.open(shared) as service, serving(shared) as server:
            monkeypatch.setenv("BONDLINE_SERVER", server.url)
            monkeypatch.setenv("BONDLINE_TOKEN", token_for(service, "designer"))

            def recover():
                wait_until(lambda: '"status": 503' in server.log, "a refused request")
                postgres.start()

            postgres.stop()
            with ThreadPoolExecutor() as pool:
                recovery = pool.submit(recover)
                assert cli("check", path).code == 0
                recovery.result()
            assert len(cli("records", "list", "--json").json["items"]) == 1
