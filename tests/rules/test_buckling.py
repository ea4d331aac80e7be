"""Struts, straps and strips that lose their shape, each against a calculation by hand."""

import math

import pytest
from scipy.optimize import brentq
from scipy.special import jv

from tests.support.core import check_of, verified
from tests.support.designs import ON_THE_SHEETS, YIELD, both, design

ALUMINIUM = "aw-6082-t6"
BARS = [{"material": ALUMINIUM}] * 2
STIFF = {"extends": "3m-dp420", "youngs_modulus": 20_000}


def sheets_check(*arguments, **sizes):
    return check_of(design(*arguments, **sizes), "substrate_yield")


def test_a_strut_near_both_its_limits_bears_less_than_either():
    """Of 20 mm bar, as slender as makes Euler's load that of yield."""
    half = math.pi * 5 * math.sqrt(70000 / YIELD) / 2
    force = 0.6 * YIELD * math.pi * 10**2
    check = sheets_check("butt", STIFF, BARS, {"force": -force}, diameter=20, free_length=half)
    assert check.utilisation == pytest.approx(0.6 * math.sqrt(2) * ON_THE_SHEETS, rel=0.01)
    assert check.status == "fail"


def test_two_stiff_bars_fold_at_a_soft_pad():
    """Turned by θ each, they bend the pad by 2θ, and the force has the lever θ l/2."""
    pad = {"extends": "sikaflex-265", "youngs_modulus": 2.1, "poissons_ratio": 0.499}
    sizes = {"width": 20, "height": 20, "bondline": 4, "free_length": 300}
    check = sheets_check("butt", pad, BARS, {"force": -400}, **sizes)
    held = 0.7 * (3 + 0.8 * 1.25**2)  # The least modulus in bending of a pad with S = 1.25.
    assert check.values["buckling_load"] == pytest.approx(4 * held / 4 * 20**4 / 12 / 600, rel=0.01)
    assert check.status == "fail"


def test_a_strut_that_is_pushed_sideways_is_a_cantilever():
    load = {"force": -1100, "transverse_force": 0.1}
    check = sheets_check("butt", STIFF, BARS, load, diameter=20, free_length=500)
    cantilever = math.pi**2 * 70000 * math.pi * 20**4 / 64 / (2 * 1000) ** 2
    assert check.values["buckling_load"] == pytest.approx(cantilever, rel=0.01)
    assert check.status == "fail"


def test_a_moment_buckles_the_strap_that_it_presses():
    sheets, sizes = ((ALUMINIUM, 10), (ALUMINIUM, 1)), {"overlap": 40, "width": 25, "gap": 120}

    def check(load):
        return sheets_check("double_strap", "3m-dp420", sheets, load, free_length=50, **sizes)

    bent = check({"moment": "12 N·m"})
    assert bent.demand == pytest.approx(12_000 / 11.4)
    pinned = math.pi**2 * 70000 * 25 / 12 / 120**2
    assert bent.capacity == pytest.approx(pinned / ON_THE_SHEETS, rel=0.01)
    assert check({"moment": "12 N·m", "force": 2200}).status == "pass"


def test_a_thin_strip_tips_over_before_its_edges_yield():
    """The twist obeys Bessel's equation, so F l²/√(EI GJ) is twice the first zero of J(−1/4)."""
    sheets, sizes = [(ALUMINIUM, 1)] * 2, {"overlap": 40, "width": 50, "free_length": 100}
    check = sheets_check("single_lap", "3m-dp420", sheets, {"lengthwise_force": 150}, **sizes)
    bending, twisting = 70000 * 50 / 12, 70000 / 2.66 * 50 / 3
    tips = 2 * brentq(lambda x: jv(-0.25, x), 1, 3) * math.sqrt(bending * twisting) / 240**2
    yields = YIELD * 50**2 / 6 / 240
    assert check.capacity == pytest.approx(both(tips, yields) / ON_THE_SHEETS, rel=0.002)


def test_leaving_out_the_free_length_hides_no_pressed_sheet():
    def status(load, **more):
        sheets, sizes = ((ALUMINIUM, 4), (ALUMINIUM, 2)), {"overlap": 20, "width": 40}
        return sheets_check("double_lap", "3m-dp420", sheets, load, **sizes, **more).status

    bent = {"moment": "10 N·m"}
    assert (status(bent, free_length=300), status(bent)) == ("fail", "incomplete")
    assert status(bent | {"force": 3500}) in ("pass", "warn")


def test_a_deep_bar_tips_over():
    sizes = {"width": 2, "height": 100, "free_length": 500}
    check = sheets_check("butt", "3m-dp420", BARS, {"moment": "40 N·m"}, **sizes)
    bending, twisting = 70000 * 100 * 2**3 / 12, 70000 / 2.66 * 100 * 2**3 / 3
    tips = math.pi * math.sqrt(bending * twisting) / 1000
    assert check.utilisation == pytest.approx(40_000 / tips * ON_THE_SHEETS, rel=0.01)


def test_a_thick_plastic_that_creeps_does_not_soften_the_metal_strip_on_it():
    def critical(kind):
        sheets, load = ((ALUMINIUM, 2), ("pvc", 20)), {"force": -200, "kind": kind}
        sizes = {"overlap": 25, "width": 25, "free_length": 50}
        check = sheets_check("single_lap", "permabond-ta4246", sheets, load, **sizes)
        return check.values["buckling_load"]

    assert critical("sustained") == critical("static")


def test_leaving_out_the_gap_hides_no_pressed_strap():
    """Over a gap of one overlap, a strap buckles at 900 N. The moment presses it with 1,053 N."""

    def check(load, **more):
        sheets, sizes = ((ALUMINIUM, 10), (ALUMINIUM, 1)), {"overlap": 40, "width": 25}
        return sheets_check("double_strap", "3m-dp420", sheets, load, **sizes, **more)

    bent = check({"moment": "12 N·m"})
    assert (bent.status, bent.gaps[0].key) == ("incomplete", "joint.gap")
    pinned = math.pi**2 * 70000 * 25 / 12 / 40**2
    assert bent.utilisation == pytest.approx(12_000 / 11.4 / pinned * ON_THE_SHEETS, rel=0.02)
    assert check({"moment": "12 N·m"}, gap=2).status == "pass"
    assert check({"moment": "3 N·m"}).status == "pass"
    reversing = {"force": 1500, "kind": "dynamic", "ratio": -1}
    assert check(reversing, free_length=20).status == "incomplete"
    assert check(reversing, free_length=20, gap=2).status == "pass"


def test_only_a_bar_that_may_tip_over_needs_its_free_length():
    def check(width, height, moment, **more):
        sizes = {"width": width, "height": height}
        return sheets_check("butt", "3m-dp420", BARS, {"moment": moment}, **sizes, **more)

    stocky = check(20, 20.5, "2 N·m")
    assert stocky.status == "pass"
    assert stocky.utilisation < 0.02
    deep = check(2, 60, "6 N·m")
    assert (deep.status, deep.gaps[0].key) == ("incomplete", "joint.free_length")
    assert "compression" not in deep.message
    assert check(2, 60, "6 N·m", free_length=100).status == "pass"


def test_a_thin_tube_that_wrinkles_only_if_it_is_long_asks_for_its_length():
    def status(torque, **more):
        tubes = [(ALUMINIUM, 0.5)] * 2
        sizes = {"diameter": 101, "inner_diameter": 100}
        return sheets_check("butt", "3m-dp420", tubes, {"torque": torque}, **sizes, **more).status

    assert status("50 N·m") == "pass"
    assert status("200 N·m") == "incomplete"
    assert status("200 N·m", free_length=100) == "pass"
    assert status("200 N·m", free_length=5000) == "fail"
    assert status("2000 N·m") == "fail"


def test_a_pull_that_would_buckle_if_it_reversed_asks_for_its_ratio():
    def check(**more):
        sheets, load = ((ALUMINIUM, 2), (ALUMINIUM, 1)), {"force": 400, "kind": "dynamic"} | more
        sizes = {"overlap": 20, "width": 25, "free_length": 150}
        return sheets_check("double_lap", "3m-dp420", sheets, load, **sizes)

    assert check().status == "warn"
    assert "Give the load's ratio." in check().message
    assert check(ratio=0).status == "pass"
    assert check(ratio=-1).status == "fail"


def test_a_strip_that_nearly_buckles_and_nearly_tips_over_fails():
    def check(**load):
        sizes = {"angle": 5, "width": 50, "free_length": 80}
        return sheets_check("scarf", "3m-dp420", [(ALUMINIUM, 3)] * 2, load, **sizes)

    pushed, swung = check(force=-1000), check(lengthwise_force=400)
    both = check(force=-1000, lengthwise_force=400)
    assert (pushed.status, swung.status, both.status) == ("pass", "pass", "fail")
    assert both.utilisation > math.hypot(pushed.utilisation, swung.utilisation)


def test_thin_straps_tip_over_only_as_far_as_their_gap_lets_them():
    def check(gap):
        sheets, sizes = ((ALUMINIUM, 8), (ALUMINIUM, 1)), {"overlap": 40, "width": 80, "gap": gap}
        load = {"lengthwise_force": 100}
        return sheets_check("double_strap", "3m-dp420", sheets, load, free_length=200, **sizes)

    assert check(1).status == "pass"
    stiffness = 2 * 80 * math.sqrt(70000 / 12 * 70000 / 2.66 / 3)
    at_the_gap = math.pi / 2 * stiffness / 100 / (580 / 2)
    assert check(100).capacity == pytest.approx(at_the_gap / ON_THE_SHEETS, rel=0.03)


def test_a_pad_folds_at_the_modulus_that_it_has_when_warm():
    def buckles(temperature, modulus, **more):
        pad = {"extends": "sikaflex-265", "youngs_modulus": modulus, "poissons_ratio": 0.49} | more
        sizes = {"width": 20, "height": 20, "bondline": 4, "free_length": 900}
        load = {"force": -22, "temperature": temperature}
        return sheets_check("butt", pad, BARS, load, **sizes).values["buckling_load"]

    table = [{"temperature": 23, "value": 3}, {"temperature": 70, "value": 1}]
    assert buckles({"min": 23, "max": 70}, 3, modulus_table=table) == pytest.approx(buckles(23, 1))


def test_a_plastic_strut_creeps_under_the_steady_part_of_a_dynamic_push():
    def buckles(**load):
        sheets, sizes = (("pvc", 4), ("pvc", 3)), {"overlap": 25, "width": 40, "free_length": 100}
        check = sheets_check("double_lap", "plexus-ma300", sheets, {"force": -10} | load, **sizes)
        return check.values["buckling_load"]

    brief, lasting = buckles(), buckles(kind="sustained")
    assert lasting < brief / 2
    assert 1 / buckles(kind="dynamic", ratio=0.8) == pytest.approx(0.2 / brief + 0.8 / lasting)
    blocks = [{"factor": 1, "ratio": 0.8, "cycles": 1e5}, {"factor": -1.1, "ratio": 0, "cycles": 1}]
    assert buckles(kind="dynamic", spectrum=blocks) == buckles(kind="dynamic", ratio=0.8)


def test_a_thin_wall_is_not_passed_for_lack_of_its_modulus():
    metal = {"name": "metal", "yield_strength": 250}
    joint = {"type": "tubular", "adhesive": "3m-dp420", "bondline": 0.2, "diameter": 100}
    joint |= {"overlap": 30, "free_length": 1000}
    joint["adherends"] = [
        {"material": metal, "inner_diameter": 99},
        {"material": metal, "outer_diameter": 110},
    ]
    document = {"policy": "handbook", "joint": joint, "loads": [{"torque": "500 N·m"}]}
    check = check_of(verified(document), "substrate_yield")
    assert check.status == "incomplete"
    assert "youngs_modulus" in check.message
