import math

import pytest

from tests.support.core import analysed, check_of, rule_check, verified
from tests.support.joints import (
    ALUMINIUM,
    BRITTLE,
    DATA_SHEET,
    ELASTIC,
    STEEL,
    TOUGH,
    butt,
    lap,
    shaft,
    sheets,
    without,
)

PIN_AND_COLLAR = {"lap_shear_strength": {"value": 20, "standard": "iso-10123"}}
FE = {"analysis": "fe_2d"}

CONFINED = 1.1
"""The allowance on a double lap's peel that docs/methods.md states."""


def peak(document):
    return rule_check(document, "peak_stress")


def double_lap(load=None, **changes):
    return lap(load, type="double_lap", overlap=40, adherends=sheets(3.2, 1.6), **changes)


def coupon_tested(**coupon):
    geometry = {"overlap": 12.5, "width": 25, "bondline": 0.2, "adherends": sheets()} | coupon
    return ELASTIC | {"lap_shear_strength": {"value": 25, "coupon": geometry}}


@pytest.mark.parametrize("analysis", ["closed_form", "fe_2d"])
def test_the_coupon_itself_is_fully_used_at_its_failure_load(analysis):
    document = lap({"force": 25 * 312.5}, adhesive=DATA_SHEET, free_length=50)
    check = peak(document | {"analysis": analysis})
    assert check.values["method"] == "coupon_calibrated"
    assert check.utilisation == pytest.approx(1)


def test_a_long_overlap_does_not_hold_the_coupons_mean_stress():
    result = verified(lap({"force": 20 * 25 * 60}, adhesive=DATA_SHEET, overlap=60))
    assert check_of(result, "nominal_stress").status == "pass"
    assert check_of(result, "peak_stress").status == "fail"


def test_a_sheet_without_bondline_or_substrate_takes_the_standards_and_says_so():
    adhesive = ELASTIC | {"lap_shear_strength": {"value": 25, "standard": "EN1465"}}
    result = verified(lap(adhesive=adhesive))
    assert check_of(result, "peak_stress").status == "warn"
    assert "aw-2024-t3" in " ".join(result.assumptions)
    assert "din-en-1465's 0.2 mm" in " ".join(result.assumptions)


def test_a_coupon_whose_sheet_yielded_gives_a_lower_bound():
    soft = ALUMINIUM | {"yield_strength": 190}  # 25 MPa is 195 MPa in the sheet.
    adhesive = coupon_tested(type="single_lap", adherends=sheets(materials=(soft, soft)))
    assert peak(lap(adhesive=adhesive)).values["capacity_is_lower_bound"]
    assert "capacity_is_lower_bound" not in peak(lap(adhesive=DATA_SHEET)).values


def test_a_restrained_coupon_proves_no_peel_capacity():
    adhesive = coupon_tested(type="single_lap", restrained=True)
    assert "no peel capacity" in peak(lap(adhesive=adhesive)).message
    assert peak(lap(adhesive=adhesive)).status == "incomplete"
    assert peak(lap(adhesive=adhesive | {"tensile_strength": 40})).status == "pass"
    restrained = lap({"force": 25 * 312.5}, adhesive=adhesive, restrained=True)
    assert peak(restrained).utilisation == pytest.approx(1)


def test_a_mean_strength_with_no_coupon_judges_no_peak():
    check = peak(lap(adhesive=ELASTIC | {"lap_shear_strength": 25}))
    assert (check.status, check.capacity) == ("incomplete", None)
    assert check.demand > 1000 / 312.5
    assert "standard" in check.remedy


def test_fracture_energy_is_turned_into_a_load_ratio():
    adhesive = TOUGH | {"toughness_i": 0.05}
    stress = analysed(double_lap(adhesive=adhesive))
    shear, peel = stress.curves["shear"][0], CONFINED * stress.curves["peel"][0]
    damage = peel**2 * 0.2 / (2 * 2700) / 0.05 + shear**2 * 0.2 / (2 * 1000) / 2.0
    check = peak(double_lap(adhesive=adhesive, policy={"adhesive_factor": 2}))
    assert check.values["method"] == "fracture_energy"
    assert check.utilisation == pytest.approx(2 * math.sqrt(damage), rel=1e-4)


def test_toughness_is_capped_by_yield_of_the_whole_bond():
    check = peak(lap(adhesive=TOUGH | {"toughness_i": 20, "toughness_ii": 20}))
    assert check.utilisation == pytest.approx(3.2 / 20)


def test_local_strengths_meet_the_elastic_peaks():
    stress = analysed(double_lap(adhesive=BRITTLE))
    expected = math.hypot(stress.curves["shear"][0] / 30, CONFINED * stress.curves["peel"][0] / 40)
    check = peak(double_lap(adhesive=BRITTLE))
    assert (check.values["method"], check.utilisation) == (
        "local_strengths",
        pytest.approx(expected, rel=1e-4),
    )


def test_a_failure_strain_gives_hart_smiths_elastic_plastic_shear():
    """Torsion has no peel. The plastic energy is τ_y (γ_B − γ_y/2)."""
    document = shaft(
        adhesive=BRITTLE | {"shear_yield": 20, "shear_failure_strain": 0.05}, overlap=30
    )
    equivalent = math.sqrt(2 * 1000 * 20 * (0.05 - 0.01))
    assert peak(document).utilisation == pytest.approx(analysed(document).peak_shear / equivalent)


@pytest.mark.parametrize(
    ("load", "overlap", "method"),
    [
        ({}, 14, "plastic_mean"),
        ({}, 14.1, "none"),
        ({"kind": "dynamic"}, 14, "none"),
        ({"kind": "sustained"}, 14, "none"),
    ],
)
def test_the_plastic_mean_serves_only_short_static_tubular_joints(load, overlap, method):
    check = peak(shaft({"force": 4000} | load, adhesive=PIN_AND_COLLAR, overlap=overlap))
    assert check.values["method"] == method
    if method == "none":
        assert check.status == "incomplete"
    else:
        assert check.utilisation == pytest.approx(4000 / (math.pi * 14 * 14) / 20)


def test_a_pin_and_collar_strength_judges_no_flat_joint():
    assert peak(lap(adhesive=ELASTIC | PIN_AND_COLLAR)).status == "incomplete"


def test_szepe_and_platthys_constants_need_no_modulus_and_fit_only_their_kind():
    constants = {"strength": 31.4, "stiffness": 246.96, "joint_type": "double_strap"}
    adhesive, steel = {"shear_lag_constants": constants}, sheets(3, 3, (STEEL, STEEL))
    strap = {"overlap": 35, "width": 40, "bondline": 0.9, "adhesive": adhesive, "adherends": steel}
    check = peak(lap({"force": 1e4}, type="double_strap", **strap))
    assert check.utilisation == pytest.approx(4.374 / 31.4, rel=0.005)  # Their eq. 5.
    assert peak(lap(**strap)).status == "incomplete"
    assert peak(lap(type="double_strap", **strap | {"bondline": 1.1})).status == "incomplete"


def test_a_thick_bondline_earns_no_credit_and_is_declined_past_half_again():
    tested, thicker, too_thick = (
        peak(double_lap(adhesive=BRITTLE, bondline=t)) for t in (0.2, 0.3, 0.31)
    )
    assert thicker.utilisation >= tested.utilisation
    assert (thicker.status, too_thick.status) == ("pass", "incomplete")


def test_a_sourced_method_comes_before_an_unverified_one():
    recalled = {"toughness_i": {"value": 0.4, "basis": "unverified"}}
    assert peak(lap(adhesive=TOUGH | recalled)).values["method"] == "local_strengths"
    only = peak(lap(adhesive=without(TOUGH, "tensile_strength") | recalled))
    assert (only.values["method"], only.status) == ("fracture_energy", "incomplete")


def test_behind_a_flange_only_the_wall_bears():
    walls = [{"material": STEEL, "thickness": 2}] * 2
    flange = butt({"force": 1000}, diameter=60, inner_diameter=30, adherends=walls)
    assert peak(flange).demand == pytest.approx(1000 / (math.pi * (17**2 - 15**2)))


def test_a_bond_is_judged_in_both_senses_of_a_moment():
    one, other = (peak(lap({"force": 500, "moment": m})) for m in ("1 Nm", "-1 Nm"))
    assert one.utilisation == other.utilisation > peak(lap({"force": 500})).utilisation


class TestFiniteElements:
    def test_plane_strain_raises_a_free_laps_peel_in_the_verdict_alone(self):
        result = verified(lap(adhesive=BRITTLE, top=FE))
        judged = check_of(result, "peak_stress").values["peak_peel"]
        assert judged == pytest.approx(1.35 * result.analyses[0].peak_peel)

    def test_a_short_free_lap_needs_three_dimensions(self):
        check = peak(lap(adhesive=BRITTLE, overlap=7.5, top=FE))
        assert check.status == "incomplete"
        assert "fe_3d" in check.remedy

    def test_mid_plane_methods_keep_the_thickness_limit(self):
        assert peak(double_lap(adhesive=BRITTLE, bondline=0.5, top=FE)).status == "incomplete"

    def test_a_mesh_that_has_not_converged_is_incomplete(self):
        policy = {"rules": {"peak_stress": {"limits": {"mesh_error": 1e-6}}}}
        check = peak(double_lap(adhesive=BRITTLE, policy=policy, top=FE))
        assert check.status == "incomplete"
        assert "converged" in check.message

    def test_drucker_prager_without_friction_is_von_mises(self):
        surface = {"form": "linear", "friction_angle": 0, "cohesion": 50}
        result = verified(double_lap(adhesive=ELASTIC | {"drucker_prager": surface}, top=FE))
        largest = max(result.analyses[0].curves["q"])
        assert check_of(result, "peak_stress").utilisation == pytest.approx(largest / 50, rel=1e-4)

    def test_a_tresca_strength_judges_the_tresca_peak(self):
        adhesive = ELASTIC | {"tresca_strength": {"mid_plane": 40}}
        result = verified(double_lap(adhesive=adhesive, top=FE))
        largest = result.analyses[0].values["peak_tresca"]
        assert check_of(result, "peak_stress").utilisation == pytest.approx(largest / 40)

    @pytest.mark.slow
    def test_the_search_over_three_bands_finds_the_worst_of_all_corners(self):
        bands = {"overlap": (12, 14), "width": (24, 26), "bondline": (0.15, 0.2)}
        banded = {key: {"min": low, "max": high} for key, (low, high) in bands.items()}
        worst = max(
            peak(lap(adhesive=BRITTLE, top=FE, overlap=o, width=w, bondline=b)).utilisation
            for o in bands["overlap"]
            for w in bands["width"]
            for b in bands["bondline"]
        )
        assert peak(lap(adhesive=BRITTLE, top=FE, **banded)).utilisation == pytest.approx(worst)
