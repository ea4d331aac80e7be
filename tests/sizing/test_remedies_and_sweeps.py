"""Remedies, the ranking of adhesives and sweeps, each confirmed by a check of its own."""

import pytest

from bondline.models.faults import InputError
from bondline.rules.sizing.adhesives import Shelf, rank_adhesives
from bondline.rules.sizing.remedies import find_remedies
from bondline.rules.sizing.sweeps import read_axes, sweep_point
from bondline.service.knowledge.catalogue import Catalogue
from tests.support.core import check_of, entry, resolved, shipped_entries, verified
from tests.support.documents import adhesive_card, joint
from tests.support.joints import lap, shaft, sheets

HANDBOOK = {"extends": "handbook", "adhesive_factor": 2, "substrate_factor": 1}
CARDS = {
    "no-data": {"lap_shear_strength": None},
    "weak": {"lap_shear_strength": 10},
    "strong": {"lap_shear_strength": 30},
    "stronger": {"lap_shear_strength": 40},
    "thick": {"lap_shear_strength": 50, "bondline_window": {"min": 0.25, "max": 1}},
}


@pytest.fixture(scope="module")
def own():
    cards = (adhesive_card(name, **values) for name, values in CARDS.items())
    return [entry("adhesive", {k: v for k, v in c.items() if v and k != "kind"}) for c in cards]


@pytest.fixture(scope="module")
def shelf(own):
    return Shelf(list(CARDS), Catalogue((each, ()) for each in (*shipped_entries(), *own)).find)


def changed(document, **sizes):
    return document | {"joint": document["joint"] | sizes}


def test_adhesives_rank_by_verdict_and_reserve_and_one_without_data_comes_last(shelf):
    found = rank_adhesives(resolved(joint("4 kN", policy=HANDBOOK)), shelf)
    assert [(each.name, each.verdict) for each in found.ranking] == [
        ("stronger", "pass"),
        ("strong", "pass"),
        ("thick", "fail"),
        ("weak", "fail"),
        ("no-data", "incomplete"),
    ]
    assert found.value == found.document["joint"]["adhesive"] == "stronger"
    assert found.ranking[0].bond_utilisation == pytest.approx(12.8 / 20)


def test_remedies_are_the_least_changes_and_each_passes(shelf, own):
    """4 kN needs 320 mm² at 12.5 MPa."""
    found = find_remedies(resolved(joint("4 kN", policy=HANDBOOK)), shelf)
    assert [each.text for each in found.remedies] == [
        "overlap 12.5 to 12.8 mm passes",
        "width 25 to 25.6 mm passes",
        "force 4000 to 3900 N passes",
        "adhesive epoxy to stronger passes",
        "adhesive epoxy to strong passes",
        "adhesive epoxy to thick with bondline 0.2 to 0.25 mm passes",
    ]
    assert {verified(each.document, *own).verdict for each in found.remedies} == {"pass"}


def test_a_band_outside_the_window_is_tightened(shelf):
    document = changed(joint(), bondline={"nominal": 0.2, "min": 0.15, "max": 0.4})
    texts = [each.text for each in find_remedies(resolved(document), shelf).remedies]
    assert "bondline max 0.4 to 0.25 mm passes" in texts


@pytest.mark.slow
def test_two_faults_get_two_changes(shelf):
    document = changed(joint("4 kN", policy=HANDBOOK), bondline=0.05)
    found = find_remedies(resolved(document), Shelf([], shelf.find)).remedies
    assert {frozenset(change.quantity for change in each.changes) for each in found} == {
        frozenset(("bondline", other)) for other in ("overlap", "width", "force")
    }
    assert {verified(each.document).verdict for each in found} == {"pass"}


def test_a_joint_that_passes_gets_no_remedy_and_one_that_lacks_data_gets_the_nearest(shelf):
    assert find_remedies(resolved(joint()), shelf).remedies == ()
    found = find_remedies(resolved(joint(policy="general")), shelf)
    assert (found.verdict, found.remedies) == ("incomplete", ())
    assert "peak_stress" in found.message
    assert found.nearest.verdict == "incomplete"
    assert found.nearest.advice.missing


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("overlap=10:20:3", (10, 15, 20)),
        ("overlap = 20, 10.5", (10.5, 20)),
        ("overlap=0.5 in:1 in:2", (12.7, 25.4)),
        ("bondline=0,1:0,2:2", (0.1, 0.2)),
        ("force=0:2 kN:3", (0, 1000, 2000)),
        ("temperature=-40 °F,212 °F", (-40, 100)),
        ("adhesive=weak,strong", ("weak", "strong")),
    ],
)
def test_an_axis_is_a_range_or_a_list(shelf, text, values):
    [axis] = read_axes(resolved(lap()), [text], shelf.find)
    assert axis.values == values


@pytest.mark.parametrize(
    ("texts", "message"),
    [
        (["overlp=1:2"], "Did you mean"),
        (["overlap"], "FROM:TO:COUNT"),
        (["force=1:5 kN"], "every value its unit"),
        (["overlap=12,5 mm"], "decimals take a point"),
        (["force=1,000"], "A comma separates values"),
        (["overlap=0:10"], "must be positive"),
        (["overlap=1:2:1"], "The count"),
        (["overlap=5 kN"], "not a unit of length"),
        (["adhesive=strnog"], "strong"),
        (["diameter=10,20"], "has no diameter"),
        (["overlap=1,2", "overlap=3,4"], "two different ones"),
        (["overlap=1:9:100", "width=1:9:100"], "10000 points"),
    ],
)
def test_a_bad_axis_is_explained(shelf, texts, message):
    with pytest.raises(InputError, match=message):
        read_axes(resolved(lap()), texts, shelf.find)


def test_a_point_is_the_check_of_the_changed_joint(shelf):
    point = sweep_point(resolved(lap()), ["thickness", "force"], (3.0, 2500.0), shelf.find)
    result = verified(lap({"force": 2500}, adherends=sheets(3, 3)))
    assert (point.verdict, point.governing) == (result.verdict, result.governing)
    assert point.utilisations["peak_stress"] == check_of(result, "peak_stress").utilisation
    assert point.peak_peel == result.analyses[0].peak_peel


def test_a_point_that_is_no_joint_has_no_verdict(shelf):
    banded = shaft(overlap={"nominal": 10, "min": 8})
    point = sweep_point(resolved(banded), ["overlap"], (1.0,), shelf.find)
    assert point.verdict is None
    assert "greater than 0" in point.message


@pytest.mark.parametrize(
    ("changes", "area"),
    [
        ({"type": "double_lap", "width_to": 5}, 2 * 12.5 * 15),
        ({"type": "stepped_lap", "steps": 2}, 12.5 * 25),
        ({"type": "scarf", "overlap": None, "angle": 15}, 1.6 * 25 / 0.25),
        ({"adherends": [each | {"taper_to": 0.4} for each in sheets()]}, 12.5 * 25),
    ],
)
def test_variable_sections_pass_and_fail_by_their_own_stresses(shelf, changes, area):
    """The scarf's area is its section over sin α cos α."""
    plain = resolved(lap(**changes))
    light, heavy = (sweep_point(plain, ["force"], (f,), shelf.find) for f in (1e3, 2e4))
    assert (light.verdict, heavy.verdict) == ("pass", "fail")
    assert light.peak_shear >= 0.999 * 1000 / area
    nominal = check_of(verified(lap(**changes)), "nominal_stress")
    assert nominal.demand == pytest.approx(1000 / area, rel=1e-3)


@pytest.mark.parametrize(("kind", "more"), [("double_strap", {}), ("single_strap", {"gap": 40})])
def test_a_strap_that_buckles_is_made_thicker_and_no_assumed_gap_shorter(shelf, kind, more):
    plates = [{"material": "aw-6082-t6", "thickness": each} for each in (4, 0.5)]
    strap = {"type": kind, "adhesive": "araldite-2015", "adherends": plates, "bondline": 0.2}
    strap |= {"overlap": 40, "width": 50, "free_length": 30, "surface_preparation": "blasted"}
    force = -40 if more else -800
    document = {"safety_class": "S2", "joint": strap | more, "loads": [{"force": force}]}
    found = find_remedies(resolved(document), Shelf([], shelf.find))
    changed_alone = {each.text.split()[0] for each in found.remedies if len(each.changes) == 1}
    assert "adherends[1].thickness" in changed_alone
    assert "overlap" not in changed_alone
