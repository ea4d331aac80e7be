"""A program written against any release keeps working."""

import json
from copy import deepcopy

import pytest

from tools.breaks import breaks
from tools.freeze import RELEASES
from tools.surface import surface

FROZEN = sorted(RELEASES.glob("*/surface.json"))


@pytest.fixture(scope="module")
def today():
    return json.loads(json.dumps(surface()))


def test_no_release_has_lost_anything(today):
    assert FROZEN
    for file in FROZEN:
        assert list(breaks(json.loads(file.read_text()), today)) == [], file.parent.name


def load_case(changed):
    return changed["documents"]["joint"]["$defs"]["LoadCase"]


def records_route(changed):
    return changed["openapi"]["paths"]["/v1/records"]["get"]


def parameter(name, *, required):
    return {"names": [name], "positional": False, "required": required, "default": None}


BREAKING = {
    "GET /v1/records is gone": lambda s: s["openapi"]["paths"].pop("/v1/records"),
    "query part is gone": lambda s: records_route(s).update(parameters=[]),
    "query why has become required": lambda s: records_route(s)["parameters"].append(
        {"in": "query", "name": "why", "required": True}
    ),
    "digest is gone": lambda s: s["openapi"]["components"]["schemas"]["RecordSummary"][
        "properties"
    ].pop("digest"),
    "torque is gone": lambda s: load_case(s)["properties"].pop("torque"),
    "dynamic is gone": lambda s: load_case(s)["properties"]["kind"]["enum"].remove("dynamic"),
    "from static to dynamic": lambda s: load_case(s)["properties"]["kind"].update(
        default="dynamic"
    ),
    "force has become required": lambda s: load_case(s).update(required=["force"]),
    "new constraint minProperties": lambda s: load_case(s).update(minProperties=3),
    "verdict may now be missing": lambda s: s["record"]["required"].remove("verdict"),
    "bondline records list is gone": lambda s: s["commands"].pop("bondline records list"),
    "--json is gone": lambda s: s["commands"]["bondline check"].clear(),
    "BONDLINE_HOME is gone": lambda s: s["settings"].remove("BONDLINE_HOME"),
    "Record is gone": lambda s: s["python"].pop("Record"),
    "check joint: joint is gone": lambda s: s["python"]["check"]["parameters"][0].update(
        names=["document"]
    ),
    "new required parameter": lambda s: s["python"]["check"]["parameters"].append(
        parameter("why", required=True)
    ),
}


@pytest.mark.parametrize("finding", BREAKING)
def test_a_break_is_named(today, finding):
    changed = deepcopy(today)
    BREAKING[finding](changed)
    assert any(finding in each for each in breaks(today, changed))


def test_additions_and_rewording_are_no_break(today):
    changed = deepcopy(today)
    load_case(changed)["properties"]["pressure"] = {"type": "number"}
    load_case(changed)["properties"]["kind"]["enum"].append("impact")
    load_case(changed)["description"] = "Reworded."
    records_route(changed)["parameters"].append({"in": "query", "name": "why"})
    changed["python"]["check"]["parameters"].append(parameter("why", required=False))
    assert list(breaks(today, changed)) == []
