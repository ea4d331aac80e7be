"""A rule is corrected after the approval: here, it comes to allow only half the stress."""

from dataclasses import replace

import pytest

from bondline.rules.catalogue import RULES
from bondline.service.audit.live import verify_live
from bondline.service.design import jobs, studies
from bondline.service.files.documents import Source
from bondline.service.jobs import tracking
from tests.support.documents import adhesive_card, approved
from tests.support.jobs import run_queued
from tests.support.ledger import (
    DESIGNER,
    PASSWORD,
    document,
    obstacles,
    sign,
    staff,
    status,
    submit,
)

sqlite_only = pytest.mark.parametrize("backend", ["sqlite"])


@pytest.fixture
def approvals(service, monkeypatch):
    """Of three joints. Only the last fails now."""
    staff(service)
    loads = {"Clip": "0.5 kN", "Rib": "0.6 kN", "Tab": "2.5 kN"}
    ids = [sign(service, submit(service, *each)).record for each in loads.items()]
    old = RULES["nominal_stress"]

    def stricter(case, sheet):
        old.evaluate(case, sheet)
        sheet.compare(sheet.demand, sheet.capacity / 2, sheet.unit)

    monkeypatch.setitem(RULES, old.id, replace(old, version=old.version + 1, evaluate=stricter))
    return ids


def test_from_the_obstacle_to_new_approvals(service, cli, approvals):
    assert obstacles(service) == ["rule_revised"] * 3
    assert obstacles(service, accept_revised=True) == []
    assert "nominal_stress" in status(service, accept_revised=True).joints[0].warnings[-1]
    approved(service, adhesive_card(lap_shear_strength=24))
    listed = cli("records", "recheck", "--dry-run")
    assert listed.code == 3
    assert "Not rechecked yet" in listed.out
    assert "Verdicts changed" not in listed.out

    found = cli("records", "recheck", "--json")
    outcomes = [(each["name"], each["new_verdict"]) for each in found.json["joints"]]
    assert (found.code, outcomes) == (1, [("Tab", "fail"), ("Clip", "pass"), ("Rib", "pass")])
    assert cli("records", "recheck", "--json").json == found.json
    assert obstacles(service) == ["unapproved"] * 3

    assert cli("records", "reapprove", "--user", "quinn", stdin="wrong").code == 4
    assert "Approved: 2." in cli("records", "reapprove", "--user", "quinn", stdin=PASSWORD).out
    assert [joint.standing for joint in status(service).joints] == ["approved"] * 2 + ["unsigned"]
    assert obstacles(service) == ["unapproved"]
    assert verify_live(service).ok


@sqlite_only
def test_a_changed_design_is_not_approved_with_the_rest(service, cli, approvals):
    submit(service, "Clip", "0.7 kN")
    cli("records", "recheck")
    cli("records", "reapprove", "--user", "quinn", stdin=PASSWORD)
    assert [each.name for each in status(service).joints if each.standing == "approved"] == ["Rib"]


@sqlite_only
def test_the_routes(service, api, approvals):
    job = api("designer").post("/v1/rechecks").json()
    run_queued(service)
    listed = api("viewer").get("/v1/rechecks").json()
    assert tracking.get(service, job["id"]).result == listed
    failed, *passed = (joint["recheck"] for joint in listed["joints"])
    wanted = {"records": [failed, *passed], "password": PASSWORD}
    assert api("designer").post("/v1/approvals", json=wanted).status_code == 403
    done = api("quality", password=PASSWORD).post("/v1/approvals", json=wanted).json()
    assert (done["approved"], list(done["refused"])) == (passed, [failed])


@sqlite_only
def test_a_replay_says_that_the_rules_differ(cli, approvals):
    replayed = cli("records", "replay", approvals[0])
    assert replayed.code == 1
    assert "The rules differ from the record's: nominal_stress." in replayed.out


@sqlite_only
def test_queued_studies_and_rechecks_keep_the_knowledge_of_their_acceptance(
    service, api, approvals
):
    def submitted():
        source = Source(document(force="0.5 kN"))
        ranking = studies.sizing_task(service, DESIGNER, source, "adhesive")
        sweep = studies.sweep_task(service, DESIGNER, source, ["adhesive=house-epoxy,other-epoxy"])
        queued = zip((jobs.sizing, jobs.sweep), (ranking, sweep), strict=True)
        return [studies.queue(service, DESIGNER, *each).id for each in queued]

    def results(ids):
        run_queued(service)
        return [tracking.get(service, id).result for id in ids]

    approved(service, adhesive_card("other-epoxy"))
    expected, waiting = results(submitted()), submitted()
    recheck = api("designer").post("/v1/rechecks").json()["id"]
    for name in ("house-epoxy", "other-epoxy"):
        approved(service, adhesive_card(name, lap_shear_strength=2))
    assert results(waiting) == expected
    assert [each["new_verdict"] for each in results([recheck])[0]["joints"]] == [
        "fail",
        "pass",
        "pass",
    ]
