"""Joints from practice on shipped data, each held against a calculation by hand."""

import math

import pytest

from tests.support.core import check_of, verified
from tests.support.designs import ON_THE_SHEETS, YIELD, both, design


def housing(load, material="pvc"):
    sheets = (material, 2), (material, 1)
    sizes = {"overlap": 25, "width": 25, "bondline": 0.3, "free_length": 50}
    return check_of(
        design("double_lap", "permabond-ta4246", sheets, load, **sizes), "substrate_yield"
    )


class TestPlastics:
    def test_a_warm_housing_keeps_what_pvc_pipe_does(self):
        check = housing({"force": 280, "temperature": 60, "kind": "sustained"})
        assert check.capacity == pytest.approx(50 * 0.3 * 0.22 / ON_THE_SHEETS)
        assert check.status == "fail"

    def test_beyond_its_table_it_needs_one(self):
        hot = {"force": 50, "temperature": 90}
        table = [{"temperature": 100, "share": 0.1}]
        assert housing(hot).status == "incomplete"
        given = housing(hot, {"extends": "pvc", "strength_retention": table})
        assert given.status == "pass"
        assert given.capacity == pytest.approx(50 * (1 - 0.9 * 67 / 77) / ON_THE_SHEETS)

    def test_an_unverified_row_does_not_raise_it(self):
        hearsay = {"temperature": 60, "share": 0.9, "basis": "unverified"}
        card = {
            "extends": "pvc",
            "strength_retention": [hearsay, {"temperature": 100, "share": 0.1}],
        }
        check = housing({"force": 50, "temperature": 60}, card)
        assert check.capacity == pytest.approx(50 * (1 - 0.9 * 37 / 77) / ON_THE_SHEETS)

    def test_a_strut_that_creeps_buckles_sooner(self):
        def buckling(kind):
            sizes = {"overlap": 20, "width": 25, "bondline": 0.3, "free_length": 60}
            load, sheets = {"force": -30, "kind": kind}, [("pvc", 4)] * 2
            result = design("single_lap", "permabond-ta4246", sheets, load, **sizes)
            return check_of(result, "substrate_yield").values["buckling_load"]

        euler = math.pi**2 * 2800 * 25 * 4**3 / 12 / 140**2
        assert buckling("static") == pytest.approx(euler, rel=0.01)
        assert buckling("sustained") == pytest.approx(0.3 * euler, rel=0.01)

    def test_a_moment_on_a_strut_that_creeps_grows_towards_that_lower_load(self):
        def bending(kind):
            sizes = {"width": 25, "height": 4, "bondline": 0.3, "free_length": 70}
            load = {"force": -35, "moment": "100 N·mm", "kind": kind}
            result = design("butt", "permabond-ta4246", [{"material": "pvc"}] * 2, load, **sizes)
            return check_of(result, "nominal_stress").demand

        def secant(share):
            euler = share * math.pi**2 * 2800 * 25 * 4**3 / 12 / 140**2
            return 100 / (25 * 4**2 / 6) / math.cos(math.pi / 2 * math.sqrt(35 / euler))

        assert bending("static") == pytest.approx(secant(1), rel=0.03)
        assert bending("sustained") == pytest.approx(secant(0.3), rel=0.03)

    def test_a_strap_that_creeps_folds_as_one_of_a_softer_plastic_does(self):
        def hinge(material, kind):
            sizes = {"overlap": 10, "width": 25, "bondline": 0.3, "free_length": 10, "gap": 10}
            load, sheets = {"force": -130, "kind": kind}, [(material, 4)] * 2
            result = design("single_strap", "permabond-ta4246", sheets, load, **sizes)
            check = check_of(result, "substrate_yield")
            assert "hinge" in check.values["mode"]
            return check.demand

        softer = {"extends": "pvc", "youngs_modulus": 0.3 * 2800, "yield_strength": 0.3 * 50}
        assert hinge("pvc", "sustained") == pytest.approx(hinge(softer, "static"), rel=0.01)
        assert hinge("pvc", "sustained") > 1.05 * hinge("pvc", "static")

    @pytest.mark.parametrize(("force", "status"), [(3000, "incomplete"), (40, "warn")])
    def test_an_epoxy_that_nobody_tested_on_pmma_may_barely_hold(self, force, status):
        """DP405 has 0.3 MPa there. These loads need 15 and 0.2 MPa."""
        sheets, sizes = (("pmma", 10), ("pmma", 5)), {"overlap": 10, "width": 25, "free_length": 50}
        result = design("double_lap", "3m-dp760", sheets, {"force": force}, **sizes)
        assert check_of(result, "adhesion").status == status

    def test_the_temperature_alone_may_need_more_than_that(self):
        sheets, load = (("pmma", 4), ("aw-6082-t6", 2)), {"force": 1, "temperature": 10}
        sizes = {"overlap": 20, "width": 25, "free_length": 50}
        result = design("single_lap", "3m-dp760", sheets, load, **sizes)
        assert check_of(result, "thermal_stress").demand > 0.3
        assert check_of(result, "adhesion").status == "incomplete"


class TestAForceAlongTheSeam:
    def strip(self, force, width):
        sheets, load = [("aw-6082-t6", 3)] * 2, {"lengthwise_force": force}
        return design(
            "single_lap", "3m-dp420", sheets, load, overlap=25, width=width, free_length=100
        )

    def test_it_bends_a_strip_in_its_plane(self):
        check = check_of(self.strip(5000, 25), "substrate_yield")
        bending, shear = 6 * 5000 * (100 + 25 + 100) / (3 * 25**2), 5000 / (3 * 25)
        assert check.demand == pytest.approx(math.hypot(bending, math.sqrt(3) * shear))
        assert check.status == "fail"

    def test_its_lever_on_a_strap_reaches_across_both_bonds_and_the_gap(self):
        sheets, sizes = [("aw-6082-t6", 8)] * 2, {"overlap": 25, "width": 25, "free_length": 10}
        load = {"lengthwise_force": 1000}
        result = design("single_strap", "3m-dp420", sheets, load, gap=200, **sizes)
        bending = 6 * 1000 * (10 + 25 + 200 + 25 + 10) / (8 * 25**2)
        demand = check_of(result, "substrate_yield").demand
        assert demand == pytest.approx(math.hypot(bending, math.sqrt(3) * 1000 / (8 * 25)))

    def test_it_may_twist_a_strips_bond_off_and_hardly_touches_a_seam(self):
        assert check_of(self.strip(450, 25), "peak_stress").status == "incomplete"
        assert self.strip(27000, 1500).verdict == "pass"

    def test_leaving_out_its_lever_buys_no_pass(self):
        sheets, load = [("aw-6082-t6", 1.5)] * 2, {"lengthwise_force": 4000}

        def status(width, **more):
            result = design("single_lap", "3m-dp420", sheets, load, overlap=25, width=width, **more)
            return check_of(result, "substrate_yield").status

        assert (status(100, free_length=300), status(100)) == ("fail", "incomplete")
        assert (status(1000, free_length=300), status(1000)) == ("pass", "pass")
        assert status(1000, free_length=1500) == status(100, free_length=80) == "warn"

    def test_it_passes_through_the_thin_part_of_a_stepped_lap(self):
        sheets, load = [("aw-5754-h111", 1.5)] * 2, {"lengthwise_force": 48_000}
        sizes = {"steps": 1, "overlap": 30, "width": 1000, "free_length": 50}
        check = check_of(
            design("stepped_lap", "3m-dp420", sheets, load, **sizes), "substrate_yield"
        )
        assert check.demand == pytest.approx(math.sqrt(3) * 48_000 / (0.75 * 1000), rel=0.01)

    def test_the_twist_adds_to_the_temperature(self):
        sheets = ("aw-6082-t6", 3), ("s235jr", 3)
        load, sizes = {"lengthwise_force": 150, "temperature": -10}, {"overlap": 25, "width": 25}
        result = design("single_lap", "3m-dp760", sheets, load, free_length=100, **sizes)
        assert "twist" in check_of(result, "thermal_stress").message
        assert result.verdict != "pass"


def test_a_thin_drive_shaft_wrinkles_before_it_yields():
    tubes = [
        {"material": "aw-6082-t6", "inner_diameter": 98.4},
        {"material": "aw-6082-t6", "outer_diameter": 103},
    ]
    sizes = {"diameter": 100, "overlap": 60, "bondline": 0.15, "free_length": 1000}
    result = design("tubular", "3m-dp420", tubes, {"torque": "1300 N·m"}, **sizes)
    check = check_of(result, "substrate_yield")
    assert check.demand == pytest.approx(1.3e6 / (2 * math.pi * 49.6**2 * 0.8), rel=0.01)
    # EN 1993-1-6, annex D, for quality class C.
    critical = 0.75 * 70000 * 0.8 / 49.6 / math.sqrt(1000 / math.sqrt(49.6 * 0.8))
    wrinkles = critical * 0.96 / (1 + 0.5 * math.sqrt(49.6 / 0.8) / 16)
    assert check.capacity == pytest.approx(both(wrinkles, YIELD / 3**0.5) / ON_THE_SHEETS, rel=0.01)
    assert result.verdict == "fail"


def test_a_thin_tube_wrinkles_behind_a_butt_joint_too():
    tubes = [("aw-6082-t6", 0.3)] * 2
    sizes = {"diameter": 210, "inner_diameter": 200, "free_length": 100}
    result = design("butt", "araldite-2015", tubes, {"force": -30_000}, **sizes)
    slenderness = 100.15 / 0.3
    knock_down = 1 - 0.901 * (1 - math.exp(-math.sqrt(slenderness) / 16))
    wrinkles = knock_down * 0.605 * 70000 / slenderness
    stress = 30_000 / (math.pi * 200.3 * 0.3)
    used = check_of(result, "substrate_yield").utilisation
    assert used == pytest.approx(stress / both(wrinkles, YIELD) * ON_THE_SHEETS, rel=1e-3)


def test_a_polyurethane_that_may_be_rigid_is_not_trusted_in_cleavage():
    adhesive = {"family": "polyurethane", "lap_shear_strength": 5}
    sheets, sizes = [("aw-6060-t6", 4)] * 2, {"overlap": 30, "width": 100, "free_length": 10}
    result = design("single_lap", adhesive, sheets, {"transverse_force": 10}, **sizes)
    assert check_of(result, "peel_avoidance").status == "fail"


def test_what_the_cure_locks_into_glass_lasts_whatever_the_load_is_called():
    def glazing(kind):
        sheets, load = (("float-glass", 6), ("x5crni18-10", 1)), {"force": 0.01, "kind": kind}
        sizes = {"overlap": 20, "width": 20, "free_length": 20, "stress_free_temperature": 60}
        result = design("single_lap", "araldite-2015", sheets, load, **sizes)
        return check_of(result, "substrate_yield").utilisation

    assert glazing("static") == pytest.approx(glazing("sustained"), rel=1e-3)
    assert glazing("static") > 1


def test_a_metal_that_is_cycled_near_its_yield_is_told_of_its_own_fatigue():
    def scarf(force):
        load = {"force": force, "kind": "dynamic", "cycles": 5e8, "ratio": 0}
        sizes = {"angle": 1, "width": 25, "bondline": 0.15, "free_length": 10}
        result = design("scarf", "3m-dp420", [("aw-6061-t6", 2)] * 2, load, **sizes)
        return check_of(result, "substrate_yield").message

    assert "may crack by fatigue" in scarf(9900)
    assert "may crack by fatigue" not in scarf(2000)


def test_suction_on_a_roof_panel_is_borne_by_its_bead():
    sheets = ("gfrp-e-glass-my750", 4), ("aw-6060-t6", 4)
    sizes = {"overlap": 30, "width": 1000, "bondline": 4, "free_length": 10, "supports": "clamped"}
    light, tearing = (
        design("single_lap", "sikaflex-265", sheets, {"transverse_force": force}, **sizes)
        for force in (100, 30_000)
    )
    assert light.verdict == "pass"
    assert check_of(tearing, "peak_stress").status == "fail"


def test_a_flat_scarf_repair_needs_no_tensile_strength():
    """At 2° its tension is a thirtieth of its shear."""
    sheets, sizes = [("cfrp-im7-8552", 3)] * 2, {"angle": 2, "width": 25, "free_length": 50}
    assert design("scarf", "metlbond-1515-3", sheets, {"force": 2000}, **sizes).verdict == "pass"


def test_the_straps_of_a_double_joint_bend_across_the_gap():
    """On a short, soft bond, a strap's offset F e is all carried in bending."""
    sheets = ("aw-6082-t6", 4), ("aw-6082-t6", 2)
    sizes = {"overlap": 2, "width": 25, "bondline": 3, "gap": 1}
    result = design(
        "double_strap", "sikaflex-265", sheets, {"force": 10, "kind": "dynamic"}, **sizes
    )
    per_width, offset = 10 / 2 / 25, (2 + 3) / 2
    surface = per_width / 2 + 6 * per_width * offset / 2**2
    assert check_of(result, "substrate_yield").demand == pytest.approx(surface, rel=0.01)


def test_a_laminate_between_soft_straps_feels_the_moment_that_they_shed():
    def peel(strength):
        strap = {"extends": "aw-6082-t6", "yield_strength": strength}
        sheets = ("cfrp-im7-8552", 4), (strap, 2)
        sizes = {"overlap": 2, "width": 25, "bondline": 0.1, "gap": 1}
        result = design("double_strap", "3m-dp420", sheets, {"force": 3000}, **sizes)
        check = check_of(result, "substrate_yield")
        assert "through-thickness" in check.values["mode"]
        return check.demand

    assert peel(70) > 1.5 * peel(250)


def test_straps_that_are_pressed_close_the_bond_and_stretched_ones_open_it():
    def thermal(change, analysis="closed_form"):
        brittle = {"extends": "3m-dp420", "toughness_i": 0.15, "toughness_ii": 4}
        joint = {
            "type": "double_strap",
            "adhesive": brittle,
            "adherends": [
                {"material": "aw-7075-t6", "thickness": 6},
                {"material": "s355j2", "thickness": 1},
            ],
            "overlap": 50,
            "width": 25,
            "bondline": 0.2,
            "stress_free_temperature": 23 - change,
        }
        result = verified({"analysis": analysis, "joint": joint, "loads": [{"force": 1}]})
        return check_of(result, "thermal_stress").values["utilisation_alone"]

    cooled, warmed = thermal(-60), thermal(60)
    assert warmed > 1.3 * cooled
    assert 1 <= cooled / thermal(-60, "nonlinear") < 1.1


class TestTheEndOfAHeatedSeam:
    def thermal(self, overlap, width, analysis="closed_form", **more):
        joint = {
            "type": "double_lap",
            "adhesive": {"extends": "3m-dp420", "toughness_i": 0.15, "toughness_ii": 4},
            "adherends": [
                {"material": "s355j2g3", "thickness": 10},
                {"material": "aw-7075-t6", "thickness": 4},
            ],
            "overlap": overlap,
            "width": width,
            "bondline": 0.2,
            "free_length": 1,
            "stress_free_temperature": 100,
        }
        document = {"analysis": analysis, "joint": joint | more, "loads": [{"force": 1}]}
        return check_of(verified(document), "thermal_stress")

    @pytest.mark.parametrize("analysis", ["closed_form", "nonlinear", "fe_2d"])
    def test_a_pad_peels_alike_whichever_side_is_called_its_overlap(self, analysis):
        turned, long = self.thermal(10, 200, analysis), self.thermal(200, 10, analysis)
        assert turned.utilisation == pytest.approx(long.utilisation, rel=0.25)

    def test_held_flat_it_has_no_peel(self):
        assert self.thermal(30, 25, restrained=True).values["energy_i"] == 0


def test_a_dynamic_push_may_reverse_unless_its_ratio_is_given():
    def mean(**more):
        bars, load = [{"material": "aw-6082-t6"}] * 2, {"force": -8000, "kind": "dynamic"} | more
        result = design("butt", "3m-dp420", bars, load, diameter=20, free_length=30)
        return result.verdict, check_of(result, "nominal_stress").demand

    assert mean() == ("fail", pytest.approx(8000 / (math.pi * 10**2)))
    assert mean(ratio=0) == ("pass", 0)


def test_a_transverse_force_bends_a_rod_up_to_its_support():
    rods, load = [{"material": "pvc"}] * 2, {"transverse_force": 45}
    result = design("butt", "permabond-ta4246", rods, load, diameter=20, free_length=100)
    bending = 45 * 200 / (math.pi * 20**3 / 32)
    assert check_of(result, "substrate_yield").demand == pytest.approx(bending, rel=0.002)


def test_a_soft_sheet_strains_its_bead_most_at_the_end():
    sizes = {"overlap": 140, "width": 100}
    bead = {"extends": "sikaflex-265", "shear_modulus": 0.7}
    plastic = {"extends": "polycarbonate", "youngs_modulus": 2300}
    sheets = (plastic, 3), ("aw-6082-t6", 2)
    result = design(
        "double_lap", bead, sheets, {"force": 9000}, bondline=3, free_length=50, **sizes
    )
    soft, stiff = 2300 * 1.5, 70000 * 2
    rate = math.sqrt(0.7 / 3 * (1 / soft + 1 / stiff))
    peak = (
        45 * rate * (stiff * math.cosh(140 * rate) + soft) / (soft + stiff) / math.sinh(140 * rate)
    )
    assert check_of(result, "elastic_bond").demand == pytest.approx(100 * peak / 0.7, rel=0.01)


def test_a_bead_in_peel_is_stretched_at_its_edge():
    sizes = {"overlap": 20, "width": 50, "bondline": 4, "free_length": 5}
    result = design("t_peel", "sikaflex-265", [("aw-6082-t6", 4)] * 2, {"peel_force": 150}, **sizes)
    assert check_of(result, "elastic_bond").status == "fail"
