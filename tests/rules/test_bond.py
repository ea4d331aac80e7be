"""The bond's verdict by each solver, and what no policy passes."""

import math
import random
from copy import deepcopy

import pytest

from benchmarks.false_pass_hunt import (
    FALSE_PASS,
    bond_check,
    compare,
    joint_for,
    just_passing,
    scaled,
)
from bondline.mechanics.nonlinear import peak as solver
from tests.support.core import check_of, rule_check, verified
from tests.support.joints import (
    ALUMINIUM,
    BRITTLE,
    DATA_SHEET,
    ELASTIC,
    STEEL,
    TOUGH,
    butt,
    lap,
    sheets,
)

FE, NONLINEAR = {"analysis": "fe_2d"}, {"analysis": "nonlinear"}
HELD = {"free_length": 50, "supports": "clamped"}
STRONG = ALUMINIUM | {"yield_strength": 2000}
WARM = {"service_temperature": {"min": -60, "max": 100}}
STRIP = {"restrained": True, "overlap": 600, "adherends": sheets(2, 2, (STRONG, STRONG))}
LONG_FORCE = 25 * math.sqrt(4 * 2.0 * 70000 * 2)


def peak(document):
    return rule_check(document, "peak_stress")


def double_lap(load=None, **changes):
    return lap(
        load, **{"type": "double_lap", "overlap": 40, "adherends": sheets(3.2, 1.6)} | changes
    )


@pytest.mark.parametrize(
    ("analysis", "within"), [("closed_form", 0.02), ("nonlinear", 0.01), ("fe_2d", 0.07)]
)
def test_a_long_strip_cracks_at_its_toughness_in_every_solver(analysis, within):
    policy = {"adhesive_factor": 2, "substrate_factor": 1}
    check = peak(lap({"force": LONG_FORCE / 2}, policy=policy, top={"analysis": analysis}, **STRIP))
    assert (check.values["mode"], check.values["method"]) == ("fracture", analysis)
    assert check.utilisation == pytest.approx(1, rel=within)
    assert check.values["law_toughness_ii"] == 2


def test_toughness_is_capped_by_yield_of_the_whole_bond():
    check = peak(
        lap(adhesive=TOUGH | {"toughness_i": 20, "toughness_ii": 20}, adherends=sheets(5, 5))
    )
    assert (check.values["mode"], check.utilisation) == ("bond yield", pytest.approx(3.2 / 30))


def test_a_soft_sheet_hinges_in_closed_form_and_hardens_in_the_nonlinear_model():
    soft = ALUMINIUM | {"yield_strength": 85, "tensile_strength": 215}
    document = lap({"force": 2200}, adherends=sheets(materials=(soft, soft)), **HELD)
    k = 1 / (1 + 2 * math.sqrt(2) * math.tanh(6.25 * math.sqrt(88 / (8 * 26813))))
    third = k * 55 * 1.8 / 1.6
    quick = peak(document)
    assert quick.values["mode"] == "hinge"
    assert quick.utilisation == pytest.approx((third + math.hypot(third, 55)) / 85, rel=0.03)
    assert "nonlinear may pass" in quick.remedy
    assert peak(document | NONLINEAR).status == "pass"
    assert (
        "nonlinear"
        not in peak(lap({"force": 9000}, adherends=sheets(materials=(soft, soft)))).remedy
    )


def test_a_nonlinear_record_holds_its_stresses_beside_the_closed_form():
    result = verified(lap(top=NONLINEAR, **HELD))
    assert [analysis.model for analysis in result.analyses] == ["nonlinear", "sandwich"]
    assert max(result.analyses[0].curves["shear"]) <= 30.001


def test_no_convergence_is_incomplete(monkeypatch):
    monkeypatch.setattr(solver, "_MOST_ITERATIONS", 1)
    result = verified(lap({"force": 987}, top=NONLINEAR, **HELD))
    assert result.verdict == "incomplete"
    assert "no equilibrium" in check_of(result, "peak_stress").message


def test_what_the_nonlinear_model_does_not_take_is_judged_in_closed_form():
    document = butt({"force": 1000}, diameter=20)
    result = verified(document | NONLINEAR)
    assert check_of(result, "peak_stress").utilisation == peak(document).utilisation
    assert any("closed form judges it" in each for each in result.assumptions)


def test_behind_a_flange_only_the_wall_bears():
    walls = [{"material": STEEL, "thickness": 2}] * 2
    flange = butt({"force": 1000}, diameter=60, inner_diameter=30, adherends=walls)
    assert peak(flange).utilisation == pytest.approx(1000 / (math.pi * (17**2 - 15**2)) / 40)


def test_a_butt_joint_needs_a_tensile_strength_and_nothing_else():
    assert (
        peak(butt({"force": 1000}, diameter=20, adhesive={"tensile_strength": 20})).status == "pass"
    )
    assert peak(butt({"force": 10}, diameter=20, adhesive=DATA_SHEET)).status == "incomplete"


def test_a_bond_is_judged_in_both_senses_of_a_moment():
    one, other = (peak(lap({"force": 500, "moment": m})) for m in ("1 Nm", "-1 Nm"))
    assert one.utilisation == other.utilisation > peak(lap({"force": 500})).utilisation


@pytest.mark.parametrize("analysis", ["closed_form", "nonlinear", "fe_2d"])
def test_a_lengthwise_force_lags_by_the_sheets_shear_modulus(analysis):
    joint = STRIP | {"restrained": False, "top": {"analysis": analysis}} | HELD
    result = verified(lap({"lengthwise_force": -LONG_FORCE / math.sqrt(2.66)}, **joint))
    assert check_of(result, "peak_stress").utilisation == pytest.approx(1, rel=0.03)
    shear = LONG_FORCE / math.sqrt(2.66) / 25
    assert check_of(result, "nominal_stress").demand == pytest.approx(shear / 600)
    assert check_of(result, "substrate_yield").values["mode"].startswith("sideways buckling")


class TestNoPolicyPassesAJointThatBreaks:
    @pytest.mark.parametrize(
        "policy", ["handbook", {"rules": {"peak_stress": "advisory"}, "adhesive_factor": 1}]
    )
    def test_whatever_it_makes_of_the_rule(self, policy):
        joint = STRIP | {"overlap": 95, "policy": policy, "adhesive": TOUGH | {"toughness_ii": 0.5}}
        held, broken = (
            verified(lap({"force": LONG_FORCE * share}, **joint)) for share in (0.45, 0.52)
        )
        assert check_of(broken, "nominal_stress").status == "pass"
        assert (held.verdict, broken.verdict, broken.governing.rule) == (
            "pass",
            "fail",
            "peak_stress",
        )

    def test_nor_one_that_the_temperature_breaks(self):
        policy = {"rules": {"thermal_stress": "off"}}
        joint = {"overlap": 60, "adherends": sheets(5, 5, (ALUMINIUM, STEEL)), "policy": policy}
        document = lap({"force": 1}, adhesive=BRITTLE, stress_free_temperature=180, **joint)
        assert verified(document).governing.rule == "thermal_stress"
        assert verified(document).verdict == "fail"

    def test_nor_one_whose_bondline_is_beyond_the_tested_range(self):
        adhesive = TOUGH | {"toughness_ii": 0.5, "bondline_window": {"min": 0.1, "max": 2}}
        joint = STRIP | {"overlap": 95, "policy": "handbook", "adhesive": adhesive, "bondline": 1.1}
        assert verified(lap({"force": 0.52 * LONG_FORCE}, **joint)).verdict == "incomplete"

    @pytest.mark.parametrize("policy", ["handbook", "general"])
    @pytest.mark.parametrize("analysis", ["closed_form", "nonlinear"])
    @pytest.mark.parametrize("kind", ["single_lap", "double_lap"])
    def test_nor_one_that_buckles(self, policy, analysis, kind):
        policy = {"extends": policy, "rules": {"substrate_yield": "advisory"}}
        joint = {"type": kind, "free_length": 300, "top": {"analysis": analysis}}
        check = peak(lap({"force": -200}, policy=policy, **joint))
        assert (check.status, check.required, check.values["mode"]) == ("fail", True, "buckling")

    def test_without_data_for_a_prediction_the_handbook_stands(self):
        adhesive = {"lap_shear_strength": 25, "viscosity_class": "medium"}
        assert verified(lap(adhesive=adhesive, policy="handbook")).verdict == "pass"


class TestTemperature:
    MIXED = sheets(2, 2, (STRONG, STEEL))

    def thermal(self, load, **joint):
        joint = STRIP | {"adherends": self.MIXED, "adhesive": TOUGH | WARM} | joint
        return rule_check(lap(load, **joint), "thermal_stress")

    def test_it_takes_the_static_factor_under_any_load(self):
        alone = [
            self.thermal({"kind": kind, "force": 1, "temperature": 35}, policy="general")
            for kind in ("static", "dynamic")
        ]
        energy = 1.3 / 0.7 * (11e-6 * 12) ** 2 / 2 / (1 / 140000 + 1 / 420000)
        for check in alone:
            assert check.values["utilisation_alone"] == pytest.approx(2.5 * math.sqrt(energy / 2))

    def test_each_end_is_judged_with_the_strength_that_is_left_there(self):
        rows = [(-40, 30), (23, 30), (80, 15)]
        table = [{"temperature": at, "value": value} for at, value in rows]
        adhesive = TOUGH | WARM | {"lap_shear_strength": {"value": 30, "table": table}}
        load = {"force": 1, "temperature": {"min": -40, "max": 80}}
        check = self.thermal(load, adhesive=adhesive, stress_free_temperature=80)
        cold = self.thermal(
            {"force": 1, "temperature": -40}, adhesive=adhesive, stress_free_temperature=80
        )
        assert check.utilisation == pytest.approx(cold.utilisation)

    def test_the_stiffness_follows_its_table(self):
        adhesive = TOUGH | WARM | {"modulus_table": [{"temperature": -40, "value": 5400}]}
        values = self.thermal({"force": 1, "temperature": -40}, adhesive=adhesive).values
        assert values["law_shear_stiffness"] == pytest.approx(2 * 5000)

    def test_a_long_seam_counts_the_panels_behind_it(self):
        bead = {
            "shear_modulus": 0.7,
            "poissons_ratio": 0.49,
            "shear_strength": 4,
            "tested_bondline": 3,
        }
        joint = {
            "overlap": 25,
            "width": 20000,
            "bondline": 3,
            "free_length": 1200,
            "adhesive": bead,
        }
        check = self.thermal({"force": 1, "temperature": 33}, **joint)
        rate = math.sqrt(0.7 / 3 * 25 * (1 / 140000 + 1 / 420000) / 1225)
        assert check.demand == pytest.approx(11e-5 * 0.7 / 3 * math.tanh(1e4 * rate) / rate)

    @pytest.mark.parametrize("analysis", ["closed_form", "fe_2d"])
    def test_it_peels_a_laminate(self, analysis):
        adherends = [
            {"material": "cfrp-im7-8552", "thickness": 4},
            {"material": STRONG, "thickness": 2},
        ]
        joint = {"overlap": 50, "adherends": adherends, "adhesive": TOUGH, "free_length": 50}
        cured, relaxed = (
            rule_check(
                double_lap(
                    {"force": 100},
                    stress_free_temperature=free,
                    top={"analysis": analysis},
                    **joint,
                ),
                "substrate_yield",
            )
            for free in (250, 23)
        )
        assert (cured.status, relaxed.status) == ("fail", "pass")
        assert "through-thickness" in cured.values["mode"]


class TestFiniteElements:
    def test_a_thicker_bondline_is_judged_by_its_corners(self):
        tested, thick = (
            peak(lap(adhesive=DATA_SHEET, bondline=t, top=FE, **HELD)) for t in (0.2, 1.2)
        )
        assert "criterion" not in tested.values
        assert thick.status in ("pass", "warn")
        assert thick.utilisation > tested.utilisation

    def test_those_of_a_short_free_lap_need_three_dimensions(self):
        check = peak(lap(adhesive=DATA_SHEET, overlap=7.5, bondline=0.4, top=FE, **HELD))
        assert check.status == "incomplete"
        assert "fe_3d" in check.remedy

    def test_with_no_test_it_keeps_the_limit_on_the_bondline(self):
        check = peak(double_lap(adhesive=BRITTLE, bondline=1.1, top=FE, **HELD))
        assert check.status == "incomplete"

    def test_a_mesh_that_has_not_converged_is_incomplete(self):
        policy = {"rules": {"peak_stress": {"limits": {"mesh_error": 1e-6}}}}
        check = peak(double_lap({"force": 100}, adhesive=BRITTLE, policy=policy, top=FE, **HELD))
        assert check.status == "incomplete"
        assert "converged" in check.message

    def test_a_tresca_strength_judges_the_tresca_peak(self):
        adhesive = ELASTIC | {"tresca_strength": {"mid_plane": 10}}
        result = verified(double_lap(adhesive=adhesive, top=FE, **HELD))
        largest = result.analyses[0].values["peak_tresca"]
        assert check_of(result, "peak_stress").utilisation == pytest.approx(largest / 10)

    @pytest.mark.slow
    def test_the_search_over_three_bands_finds_the_worst_of_all_corners(self):
        bands = {"overlap": (12, 14), "width": (24, 26), "bondline": (0.15, 0.2)}
        banded = {key: {"min": low, "max": high} for key, (low, high) in bands.items()}
        worst = max(
            peak(lap(adhesive=BRITTLE, top=FE, overlap=o, width=w, bondline=b, **HELD)).utilisation
            for o in bands["overlap"]
            for w in bands["width"]
            for b in bands["bondline"]
        )
        found = peak(lap(adhesive=BRITTLE, top=FE, **banded, **HELD))
        assert found.utilisation == pytest.approx(worst)


@pytest.mark.parametrize(
    "seed",
    [
        *range(8),
        *(pytest.param(s, marks=pytest.mark.slow) for s in (*range(8, 60), 100904, 101102, 301657)),
    ],
)
def test_the_closed_form_is_never_much_kinder_than_the_nonlinear_model(seed):
    row = compare(seed)
    assert row.declined_by != "nonlinear"
    assert (row.ratio or 0) <= FALSE_PASS


def dimensions(joint):
    keys = ("overlap", "width", "bondline", "free_length", "gap", "slot", "angle", "diameter")
    yield from ((joint, key) for key in keys if key in joint)
    for adherend in joint["adherends"]:
        yield from ((adherend, key) for key in adherend if key != "material" and adherend[key])


@pytest.mark.parametrize("analysis", ["closed_form", "nonlinear"])
@pytest.mark.parametrize(
    "seed", [*range(100, 106), *(pytest.param(s, marks=pytest.mark.slow) for s in range(106, 140))]
)
def test_one_per_cent_of_a_dimension_moves_the_capacity_by_under_five(seed, analysis):
    document, _ = joint_for(seed)
    document = scaled(document, just_passing(document) or 1.0, analysis)
    before, dice = bond_check(document), random.Random(seed)
    if before is None:
        assert document["joint"]["type"] == "butt"  # Not every adhesive has a tensile strength.
        return
    for index in range(len(list(dimensions(document["joint"])))):
        changed = deepcopy(document)
        owner, key = list(dimensions(changed["joint"]))[index]
        # A diameter is changed by a share of its wall, which is what the joint feels.
        owner[key] *= 1 + dice.choice((-0.01, 0.01)) * (0.03 if "diameter" in key else 1)
        assert bond_check(changed).utilisation == pytest.approx(before.utilisation, rel=0.05), key


@pytest.mark.parametrize("analysis", ["closed_form", "nonlinear", "fe_2d"])
def test_clamps_take_nothing_from_a_moment_that_passes_through_the_bond(analysis):
    """Two equal sheets bend as one with eight times the stiffness, and so free 7/8 of M²/2D."""
    joint = {"type": "single_strap", "adhesive": "araldite-av138", "bondline": 0.2, "gap": 2}
    joint |= {"overlap": 40, "width": 25, "free_length": 10, "supports": "clamped"}
    joint["adherends"] = [{"material": "aw-7075-t6", "thickness": 4}] * 2
    document = {"analysis": analysis, "joint": joint, "loads": [{"moment": "12 N·m"}]}
    check = rule_check(document, "peak_stress")
    as_beams = 7 / 8 * 480**2 / (2 * 71_000 * 4**3 / 12)
    as_plates = as_beams * (1 - 0.33**2)
    assert 0.97 * as_plates < check.values["energy_i"] + check.values["energy_ii"] < 1.03 * as_beams
    assert check.status == "fail"
