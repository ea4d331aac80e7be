"""The least dimension and the greatest load, against hand calculations and the rules themselves."""

import math

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from bondline.models.faults import InputError
from bondline.models.results import Check, Governing
from bondline.rules.sizing.search import FINE, explore, passing_ranges
from bondline.rules.sizing.trials import Trial
from bondline.rules.sizing.values import size_value
from tests.support.core import resolved, verified
from tests.support.documents import joint
from tests.support.joints import BRITTLE, DATA_SHEET, STEEL, TOUGH, lap, shaft, sheets

HANDBOOK = {"extends": "handbook", "adhesive_factor": 2, "substrate_factor": 1}


def sized(document, target):
    return size_value(resolved(document), target)


@pytest.mark.parametrize(
    ("target", "expected"), [("overlap", 9.6), ("width", 19.2), ("force", 3906)]
)
def test_the_nominal_method_gives_the_handbooks_answer(target, expected):
    """F = b L τ/ν, with τ/ν = 12.5 MPa."""
    found = sized(joint("3 kN", policy=HANDBOOK), target)
    assert (found.value, found.governing.rule) == (expected, "nominal_stress")


def test_a_longer_overlap_stops_passing_at_fifty_thicknesses():
    [passing] = sized(joint("3 kN", policy=HANDBOOK), "overlap").ranges
    assert (passing.max, passing.above) == (80, "overlap_ratio")


def test_no_overlap_saves_a_sheet_that_yields():
    found = sized(joint("10 kN", policy=HANDBOOK), "overlap")
    assert (found.value, found.document, found.ranges) == (None, None, ())
    assert found.governing.rule == "substrate_yield"
    assert "substrate_yield" in found.message


def test_two_rules_that_leave_nothing_between_them_are_both_named():
    weak = {"name": "weak", "lap_shear_strength": 2, "bondline_window": {"min": 0.1, "max": 0.3}}
    found = sized(joint("3 kN", adhesive=weak, policy=HANDBOOK), "overlap")
    assert [each.rule for each in found.blocking] == ["nominal_stress", "overlap_ratio"]


def test_a_window_narrower_than_the_scan_is_found():
    """The bond needs 79.5 mm, and the ratio allows 80."""
    weak = {"name": "weak", "lap_shear_strength": 2, "bondline_window": {"min": 0.1, "max": 0.3}}
    found = sized(joint("1987.5 N", adhesive=weak, policy=HANDBOOK), "overlap")
    assert (found.range.min, found.range.max) == (79.5, 80)


def test_missing_data_is_never_sized_away():
    found = sized(joint(policy="general"), "force")
    assert (found.value, found.governing.rule) == (None, "peak_stress")


def test_a_tolerance_keeps_its_size_and_its_worst_corner_decides():
    document = joint("3 kN", policy=HANDBOOK)
    document["joint"]["overlap"] = {"nominal": 20, "min": 18, "max": 21}
    overlap = sized(document, "overlap").document["joint"]["overlap"]
    assert overlap == {"nominal": 11.6, "min": 9.6, "max": 12.6}


def test_loads_keep_their_signs_and_proportions():
    document = shaft({"force": -1000, "torque": "7 N·m"}, policy=HANDBOOK, free_length=20)
    document["loads"].append({"name": "half", "force": 500})
    found = sized(document, "force")
    assert found.value == pytest.approx(15 * math.pi * 14 * 10 / math.sqrt(2), rel=5e-4)
    first, second = resolved(found.document).submission.loads
    assert (first.force, first.torque, second.force) == pytest.approx(
        (-found.value, 7 * found.value, found.value / 2)
    )


def test_a_torque_alone_is_sized_as_a_torque():
    found = sized(shaft(policy=HANDBOOK), "force")
    assert (found.quantity, found.unit) == ("torque", "N·mm")
    assert found.value == pytest.approx(15 * math.pi * 14**2 * 10 / 2, rel=5e-4)


def test_a_quantity_that_the_joint_lacks_is_bad_input():
    with pytest.raises(InputError, match=r"no width to vary\. It has: overlap, diameter"):
        sized(shaft(), "width")


def test_the_search_finds_a_shallow_dip_and_separate_ranges():
    def attempt(x, _):
        share = min(0.999 + 5 * math.log(x / 11) ** 2, 100 / x)
        status = "pass" if share <= 1 else "fail"
        check = Check(
            rule="r", version=1, load=None, status=status, required=True, utilisation=share
        )
        return Trial(status, Governing(rule="r", load=None, utilisation=share), (check,))

    dip, beyond = passing_ranges(explore(attempt, FINE.scan(1, 1000), FINE))
    assert (dip.min, dip.max, beyond.min, beyond.max) == (10.85, 11.15, 100, 1000)


@st.composite
def joints(draw):
    adhesive = draw(st.sampled_from([BRITTLE, TOUGH, DATA_SHEET]))
    force = draw(st.integers(300, 4000))
    first, second = draw(st.tuples(*[st.sampled_from([1.0, 1.6, 3.0])] * 2))
    common = {"adhesive": adhesive, "adherends": sheets(first, second, (STEEL, STEEL))}
    variants = {
        "single": {},
        "double": {"type": "double_lap"},
        "strap": {"type": "double_strap", "gap": 2},
        "gusset": {"type": "double_lap", "width_to": 10},
        "stepped": {"type": "stepped_lap", "steps": 3, "adherends": sheets(first, first)},
    }
    if (kind := draw(st.sampled_from([*variants, "tubular"]))) == "tubular":
        return shaft({"force": force, "torque": "10 N·m"}, adhesive=adhesive)
    return lap({"force": force}, **common | variants[kind])


@pytest.mark.slow
@settings(max_examples=40)
@given(joints(), st.sampled_from(["overlap", "width", "force"]))
def test_a_sized_joint_passes_and_a_slightly_weaker_one_does_not(document, target):
    assume(target == "force" or target in document["joint"])
    found = sized(document, target)
    assume(found.value is not None)

    def verdict_at(value):
        if target == "force":
            [load] = document["loads"]
            torque = {"torque": f"{1e4 * value / load['force']:e} Nmm"} if "torque" in load else {}
            return verified(document | {"loads": [{"force": value} | torque]}).verdict
        sizes = {target: value}
        if target == "width" and "width_to" in document["joint"]:
            sizes["width_to"] = 0.4 * value
        return verified(document | {"joint": document["joint"] | sizes}).verdict

    assert verified(found.document).verdict == "pass"
    # The test's own rounding must not tip a value that passes exactly.
    stronger, weaker = (1 - 1e-6, 1.002) if target == "force" else (1 + 1e-9, 0.998)
    assert verdict_at(found.value * stronger) == "pass"
    assert verdict_at(found.value * weaker) != "pass"
    assert verdict_at(math.sqrt(found.range.min * found.range.max)) == "pass"


@pytest.mark.slow
def test_finite_elements_size_a_joint_too():
    document = lap({"force": 9000}, type="double_lap", adhesive=BRITTLE, top={"analysis": "fe_2d"})
    found = sized(document, "width")
    assert found.document["analysis"] == "fe_2d"
    assert verified(found.document).verdict == "pass"
    document["joint"]["width"] = 0.985 * found.value
    assert verified(document).verdict == "fail"
