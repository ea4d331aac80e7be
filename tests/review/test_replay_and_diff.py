import json

import pytest

from bondline.models.results import Record
from bondline.service.knowledge import changes
from bondline.service.records import store
from bondline.service.review.differences import diff_records, result_changes
from bondline.service.review.replay import replay
from tests.support.documents import adhesive_card, approved
from tests.support.installation import OPERATOR, ROOT
from tests.support.ledger import staff, submit

pytestmark = pytest.mark.parametrize("backend", ["sqlite"])


@pytest.fixture
def record(service):
    staff(service)
    return json.loads(store.get(service, submit(service)).body)


def nominal(record):
    return next(check for check in record["checks"] if check["rule"] == "nominal_stress")


def test_a_record_replays_whatever_became_of_its_knowledge(service, record):
    approved(service, adhesive_card(lap_shear_strength=5))
    changes.withdraw(service, OPERATOR, "house-epoxy@1", "A bad batch.")
    found = replay(Record.model_validate(record))
    assert (found.reproduced, found.differences) == (True, ())


@pytest.mark.parametrize(
    "example", ["roof-bracket", "shaft-in-hub", "short-lap", "gfrp-double-strap"]
)
def test_the_examples_replay_from_a_file_with_no_database(cli, tmp_path, monkeypatch, example):
    file = tmp_path / "record.json"
    printed = cli("check", ROOT / "examples" / f"{example}.yaml", "--json").out
    file.write_text(printed, encoding="utf-16")
    monkeypatch.setenv("BONDLINE_DATABASE_URL", "none")
    outcome = cli("records", "replay", file, "--json")
    assert (outcome.code, outcome.json["differences"]) == (0, [])


def test_last_bits_and_wording_do_not_fail_a_replay(record):
    nominal(record)["demand"] *= 1 + 1e-9
    nominal(record)["message"] = "As an earlier version put it."
    found = replay(Record.model_validate(record))
    assert found.reproduced
    assert [each.path for each in found.differences] == ["checks[nominal_stress, test].message"]


def test_another_result_does(cli, record, tmp_path):
    record["submission"]["loads"][0]["force"] = 4000
    (file := tmp_path / "record.json").write_text(json.dumps({"content": record}))
    outcome = cli("records", "replay", file)
    assert outcome.code == 1
    assert "DIFFERS: recorded pass, replayed fail" in outcome.out
    assert "checks[nominal_stress, test].demand" in outcome.out


def test_curves_are_compared_against_their_peak(backend):
    def result(*shear):
        return {"analyses": [{"model": "m", "load": "l", "curves": {"shear": list(shear)}}]}

    assert result_changes(result(30, 1e-7), result(30, -1e-7)) == ()
    [change] = result_changes(result(30, 0), result(30, 0.01))
    assert (change.path, change.wording) == ("analyses[m, l].curves.shear", False)


def test_a_diff_tells_inputs_data_and_results_apart(service, record):
    approved(service, adhesive_card(lap_shear_strength=20))
    later = store.get(service, submit(service, force="4 kN")).record
    found = diff_records(Record.model_validate(record), later)
    inputs, data, results = (
        {each.path: (each.before, each.after) for each in changes}
        for changes in (found.inputs, found.data, found.results)
    )
    assert inputs == {"loads[test].force": (1000, 4000)}
    assert data["knowledge[adhesive, house-epoxy].revision"] == (1, 2)
    assert data["knowledge[adhesive, house-epoxy].card.lap_shear_strength.value"] == (25, 20)
    assert results["verdict"] == ("pass", "fail")
    assert results["checks[nominal_stress, test].demand"] == pytest.approx((3.2, 12.8))


def test_reordered_load_cases_are_no_change(service, record):
    loads = [{"name": "a", "force": 500}, {"name": "b", "force": 900}]
    first, second = (
        store.get(service, submit(service, loads=each)).record for each in (loads, loads[::-1])
    )
    found = diff_records(first, second)
    assert found.inputs == found.data == found.results == ()
