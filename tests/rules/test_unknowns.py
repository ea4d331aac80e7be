"""What a document leaves out is judged at both ends of its range."""

import random
from copy import deepcopy

import pytest

from benchmarks.false_pass_hunt import joint_for, just_passing, scaled
from tests.support.core import check_of, resolved, rule_check, verified
from tests.support.designs import design
from tests.support.joints import ALUMINIUM, BRITTLE, STEEL, UNFACTORED, lap, sheets, without

HELD = {"free_length": 50, "supports": "clamped"}
STRONG = STEEL | {"yield_strength": 2000}
EPOXY = BRITTLE | {"family": "rigid-epoxy", "tested_bondline": 0.2}
SHEET = without(EPOXY, "shear_strength", "tensile_strength")


def peak(document):
    return rule_check(document, "peak_stress")


def statuses(make, ends):
    """Under a load that both ends bear, that one bears, and that neither does."""
    low, high = sorted(1000 / peak(make(1000, end)).utilisation for end in ends)
    assert high > 1.1 * low
    return [peak(make(force, None)) for force in (0.7 * low, (low * high) ** 0.5, 1.5 * high)]


def test_a_missing_modulus_decides_only_where_its_ends_disagree():
    family = resolved(lap(adhesive=EPOXY)).adhesive_family.youngs_modulus

    def make(force, modulus):
        adhesive = without(EPOXY, "youngs_modulus") | (
            {"youngs_modulus": modulus} if modulus else {}
        )
        return lap({"force": force}, adhesive=adhesive, restrained=True, overlap=60)

    held, open_, broken = statuses(make, (family.min, family.max))
    assert (held.status, open_.status, broken.status) == ("pass", "incomplete", "fail")
    assert open_.remedy.startswith("Give youngs_modulus for the adhesive")
    assert open_.values["utilisation_at_best"] < 1 < open_.utilisation
    [used] = [
        value
        for value in held.data
        if value.property == "youngs_modulus" and "adhesive" in value.owner
    ]
    assert used.value == pytest.approx(family.max)
    assert "range" in used.source


def test_a_coupon_of_unknown_metal_may_have_been_steel():
    def make(force, substrate):
        strength = {"value": 15, "standard": "din-en-1465"} | (
            {"substrate": substrate} if substrate else {}
        )
        joint = {"overlap": 50, "adherends": sheets(3, 3, (STRONG, STRONG))} | HELD
        return lap({"force": force}, adhesive=SHEET | {"lap_shear_strength": strength}, **joint)

    _, open_, broken = statuses(make, ("steel", "aluminium"))
    assert (open_.status, broken.status) == ("incomplete", "fail")
    assert "substrate" in open_.values["deciding_value"]


def test_a_coupons_bondline_may_have_been_any_of_its_familys():
    def make(force, tested):
        adhesive = without(EPOXY, "tested_bondline") | (
            {"tested_bondline": tested} if tested else {}
        )
        return lap({"force": force}, adhesive=adhesive, bondline=0.6, restrained=True, overlap=60)

    family = resolved(lap(adhesive=EPOXY)).adhesive_family.coupon_bondline
    _, open_, _ = statuses(make, (family.min, family.max))
    assert (open_.status, open_.values["deciding_value"][:15]) == ("incomplete", "tested_bondline")


def test_a_missing_expansion_is_its_familys():
    unknown = without(ALUMINIUM, "thermal_expansion") | {"family": "aluminium"}
    joint = {"adherends": sheets(2, 2, (unknown, STEEL)), "adhesive": EPOXY} | HELD
    assert (
        rule_check(lap({"force": 100, "temperature": 30}, **joint), "thermal_stress").status
        == "pass"
    )


def test_an_unknown_stiffness_in_the_cold_is_judged_at_its_stiffest():
    adhesive = EPOXY | {"service_temperature": {"min": -50, "max": 50}}
    check = peak(lap({"force": 100, "temperature": -40}, adhesive=adhesive, **HELD))
    assert check.values["stiffness_over_room"] > 1.2


def test_the_nonlinear_model_finds_its_own_worst_end_where_a_hinge_governs_the_closed_form():
    soft = ALUMINIUM | {"yield_strength": 120, "tensile_strength": 300}
    adhesive = BRITTLE | {"family": "epoxy", "toughness_i": 0.3, "toughness_ii": 1}
    joint = {"bondline": 0.5, "free_length": 50, "adherends": sheets(materials=(soft, soft))}
    given, omitted = (
        peak(lap({"force": 3150}, adhesive=adhesive | more, top={"analysis": "nonlinear"}, **joint))
        for more in ({"tested_bondline": 0.15}, {})
    )
    assert (given.status, omitted.status) == ("fail", "incomplete")


def test_near_pins_bend_the_thin_sheet_of_an_unequal_lap():
    joint = {"overlap": 30, "adherends": sheets(1.5, 12, (STEEL, STEEL)), "adhesive": BRITTLE}

    def status(**held):
        return peak(lap({"force": 2500}, **joint, **held)).status

    assert (
        status(free_length=30, supports="pinned"),
        status(free_length=30, supports="clamped"),
    ) == ("fail", "pass")
    assert status() == "incomplete"


@pytest.mark.parametrize(
    ("load", "joint"),
    [
        ({"transverse_force": 10, "moment": "0 N·m"}, {"type": "double_lap"}),
        ({"peel_force": 10}, {"type": "t_peel"}),
        ({"force": -100}, {}),
    ],
)
def test_a_lever_or_a_strut_of_any_length_is_incomplete(load, joint):
    check = rule_check(lap(load, **joint), "substrate_yield")
    assert (check.status, check.values["deciding_value"]) == ("incomplete", "free_length")
    assert rule_check(lap(load, free_length=10, **joint), "substrate_yield").status == "pass"


@pytest.mark.parametrize(
    "seed", [*range(200, 210), *(pytest.param(s, marks=pytest.mark.slow) for s in range(210, 270))]
)
def test_deleting_a_value_never_turns_a_fail_into_a_pass(seed):
    dice, (document, kind) = random.Random(seed), joint_for(seed)
    family = resolved(lap(adhesive=EPOXY)).adhesive_family
    inside = {
        key: dice.uniform(limits.min, limits.max)
        for key, limits in (
            ("youngs_modulus", family.youngs_modulus),
            ("poissons_ratio", family.poissons_ratio),
            ("tested_bondline", family.coupon_bondline),
        )
    }
    strength = {
        "value": 20,
        "standard": "astm-d1002",
        "substrate": dice.choice(("steel", "aluminium")),
    }
    adhesive = EPOXY | inside | dice.choice(({}, {"lap_shear_strength": strength}))
    document["joint"] |= {"adhesive": adhesive, "bondline": dice.uniform(0.1, 0.4)}
    if kind not in ("t_peel", "tubular", "butt"):
        document["joint"]["free_length"] = 10 ** dice.uniform(1, 3)
    failing = scaled(document, 1.02 * (just_passing(document) or 1e3)) | {"policy": UNFACTORED}
    failed = [c.rule for c in verified(failing).checks if c.status == "fail" and c.utilisation]
    assert failed
    for path in [
        ["free_length"],
        *(["adhesive", key] for key in inside),
        ["adhesive", "lap_shear_strength", "substrate"],
    ]:
        shorter = deepcopy(failing)
        owner = shorter["joint"]
        for key in path[:-1]:
            owner = owner.get(key, {})
        if owner.pop(path[-1], None):
            result = verified(shorter)
            assert all(
                check_of(result, rule).status in ("fail", "incomplete") for rule in failed
            ), path


@pytest.mark.parametrize("force", [3000, 9500])
def test_a_band_is_no_better_than_its_limits_whatever_the_coupons_bondline_was(force):
    def check(bondline):
        bars, sizes = [{"material": "s355j2g3"}] * 2, {"width": 40, "height": 20}
        result = design(
            "butt", "permabond-ta4246", bars, {"force": force}, bondline=bondline, **sizes
        )
        return check_of(result, "peak_stress")

    band, thick = check({"nominal": 0.3, "min": 0.2, "max": 0.5}), check(0.5)
    assert (band.status, band.utilisation) == (thick.status, pytest.approx(thick.utilisation))


def test_a_stray_lever_hides_no_support_that_bends_a_thin_sheet():
    def used(load, **more):
        sheets, sizes = (("s355j2g3", 10), ("s355j2g3", 3)), {"overlap": 25, "width": 200}
        result = design("single_lap", "araldite-av138", sheets, load, **sizes, **more)
        return check_of(result, "peak_stress").utilisation

    stray = {"force": 15_200, "lengthwise_force": 0.1}
    assert used(stray) > 0.95 * used(stray, free_length=60) > 1


def test_the_handbook_takes_no_missing_lever_as_none():
    """At 20 m, M/W is 17 MPa."""
    joint = {"type": "butt", "adhesive": "permabond-ta4246", "bondline": 0.2, "width": 60}
    joint |= {"height": 60, "adherends": [{"material": "s355j2g3"}] * 2}
    document = {"policy": "handbook", "safety_class": "S2", "loads": [{"transverse_force": 30}]}
    check = rule_check(document | {"joint": joint}, "nominal_stress")
    assert (check.status, check.gaps[0].key) == ("incomplete", "joint.free_length")
    assert check.demand == pytest.approx(30 * 20_000 / (60**3 / 6))
