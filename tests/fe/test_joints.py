"""Every kind of joint, against statics and against what must stay the same."""

import json
import math
from dataclasses import asdict, replace

import numpy as np
import pytest
from pydantic import TypeAdapter

from benchmarks.fe_joints import ALUMINIUM, GFRP, RUBBER, SHAFT, STEEL, butt, flat, specimen
from bondline.mechanics.fe import Result, Settings, solve, verify
from bondline.mechanics.geometry import Loading, Rectangle, Ring, Sheet, TubularStation
from bondline.mechanics.materials import Isotropic, Laminate

QUICK = Settings(refinement=0.6)
LINEAR = replace(QUICK, large_rotations=False)
PULL = Loading(force=2000)


def total(path, values, weight=1.0):
    return np.trapezoid(np.multiply(values, weight), path.x)


@pytest.mark.parametrize(
    ("joint", "share"),
    [
        (flat(), 1),
        (flat(restrained=True), 1),
        (flat("slotted_lap", gap=2), 1),
        (flat("single_strap", gap=2), 1),
        (flat("double_lap", GFRP), 0.5),
        (flat("double_strap", gap=2), 0.5),
        (replace(flat(), first=Sheet(GFRP, 3, 0), second=Sheet(STEEL, 2, 0)), 1),
    ],
)
def test_each_path_carries_the_force(joint, share):
    result = solve(joint, PULL, settings=Settings(large_rotations=False))
    for path in (result.mid_plane, result.first_interface, result.second_interface):
        assert (path.x[0], path.x[-1]) == pytest.approx((0, 25))
        assert total(path, path.shear) * 25 == pytest.approx(2000 * share, rel=0.02)
    assert result.residual < 1e-5


def test_the_steps_of_a_stepped_lap_share_the_force():
    result = solve(flat("stepped_lap", thickness=4, steps=3), PULL, settings=LINEAR)
    assert total(result.mid_plane, result.mid_plane.shear) * 25 == pytest.approx(2000, rel=0.02)
    assert len(result.corners) == 12


def test_the_middle_of_a_scarf_resolves_the_stress_on_its_plane():
    wedge = Sheet(ALUMINIUM, 4, taper_to=0)
    scarf = replace(flat("scarf", bondline=0.05), first=wedge, second=wedge)
    path = solve(scarf, PULL, settings=QUICK).mid_plane
    angle = math.atan2(4, 25)
    assert np.interp(12.5, path.x, path.shear) == pytest.approx(10 * math.sin(2 * angle), rel=0.1)
    assert path.x[-1] == pytest.approx(25)


@pytest.mark.parametrize(("force", "end"), [(100, 0), (-100, 25)])
def test_a_peel_force_opens_its_own_end(force, end):
    path = solve(flat(), Loading(peel_force=force), settings=QUICK).mid_plane
    assert total(path, path.peel) * 25 == pytest.approx(100, rel=0.02)
    assert path.x[np.argmax(path.peel)] == pytest.approx(end, abs=0.5)


def test_a_t_peel_carries_the_moment_of_its_legs():
    result = solve(flat("t_peel", free_length=5), Loading(peel_force=-100), settings=QUICK)
    path = result.mid_plane
    assert total(path, path.peel, path.x) * 25 == pytest.approx(-100 * (5 + 1), rel=0.03)
    assert result.first.membrane_plus_bending == pytest.approx(6 * 600 / (25 * 4), rel=0.03)


def test_a_positive_moment_opens_the_end_where_the_first_adherend_enters():
    path = solve(flat(), Loading(moment=1000), settings=QUICK).mid_plane
    assert path.x[np.argmax(path.peel)] < 0.5


def test_a_transverse_force_adds_its_moment_towards_the_clamp():
    result = solve(flat(), Loading(transverse_force=20, moment=1000), settings=QUICK)
    assert result.first.membrane_plus_bending == pytest.approx(6 * (1000 + 20 * 75) / 100, rel=0.01)


def test_an_assumed_free_length_adds_no_moment_of_its_own():
    result = solve(flat(free_length=None), Loading(transverse_force=20), settings=QUICK)
    assert result.first.membrane_plus_bending == pytest.approx(6 * 20 * 25 / 100, rel=0.1)
    assert any("No free length" in note for note in result.assumptions)


def test_bending_a_double_lap_either_way_loads_one_bond_or_the_other():
    up, down = (
        solve(flat("double_lap"), Loading(2000, moment=moment), settings=QUICK)
        for moment in (1000, -1000)
    )
    assert (up.peak_shear, up.peak_peel) == pytest.approx((down.peak_shear, down.peak_peel))
    assert up.peak_peel > solve(flat("double_lap"), PULL, settings=QUICK).peak_peel
    assert up.first.membrane_plus_bending == pytest.approx(40 + 60, rel=0.01)


def test_the_plies_of_a_cross_ply_share_the_load_by_stiffness():
    ply = replace(GFRP.ply, nu12=0, nu13=0, nu23=0)
    joint = flat("double_lap", Laminate(ply, (0, 90, 90, 0)), thickness=2)
    plies = solve(joint, PULL, settings=LINEAR).first.plies
    strain = 40 / ((37000 + 10000) / 2)
    assert max(p.along for p in plies if p.angle == 0) == pytest.approx(37000 * strain, rel=0.01)
    assert max(p.across for p in plies if p.angle == 90) == pytest.approx(10000 * strain, rel=0.01)


@pytest.mark.parametrize(
    ("joint", "model"),
    [
        (flat(), "fe_2d"),
        (flat(), "fe_3d"),
        (flat(restrained=True), "fe_2d"),
        (flat("double_lap"), "fe_2d"),
        (flat("scarf"), "fe_2d"),
        (butt(Rectangle(20, 10)), "fe_2d"),
        (SHAFT, "fe_2d"),
    ],
)
def test_parts_that_expand_alike_stay_free_of_stress(joint, model):
    settings = replace(LINEAR, refinement=0.3)
    result = solve(joint, Loading(temperature_change=-80), model, settings=settings)
    assert max(result.peak_tresca, result.interface_peel, result.first.membrane) < 1e-4
    assert any("adherends' mean" in note for note in result.assumptions)


def test_thermal_shear_in_a_double_lap_follows_shear_lag():
    soft = Isotropic(270, 0.35)
    joint = replace(flat("double_lap", STEEL, adhesive=soft), first=Sheet(STEEL, 4))
    decay = math.sqrt(100 / 0.2 * (1 - 0.3**2) * (1 / 420000 + 1 / 140000))
    # A wide joint cannot shed its mismatch across the width, which raises it by 1 + ν.
    expected = 1.3 * 11e-6 * 50 * 100 / 0.2 * math.tanh(decay * 12.5) / decay
    result = solve(joint, Loading(temperature_change=50))
    assert result.peak_shear == pytest.approx(expected, rel=0.05)


@pytest.mark.parametrize("face", [Ring(20), Ring(20, 12)])
def test_a_round_butt_joint_carries_its_force(face):
    path = solve(butt(face), PULL, settings=QUICK).mid_plane
    assert total(path, path.peel, 2 * np.pi * (10 - np.array(path.x))) == pytest.approx(
        2000, rel=0.01
    )


def test_a_tubular_joint_combines_force_and_torque_as_a_vector():
    path = solve(SHAFT, Loading(force=5000, torque=5e4), "fe_3d", settings=QUICK).mid_plane
    axial, twisting = np.array(path.stress)[:, 3:5].T
    assert total(path, axial) * 2 * np.pi * 7.025 == pytest.approx(5000, rel=0.01)
    assert total(path, twisting) * 2 * np.pi * 7.025**2 == pytest.approx(5e4, rel=0.01)
    assert path.shear == pytest.approx(np.hypot(axial, twisting))


def test_a_sleeve_shaped_for_uniform_shear_gives_it():
    """Grudziński, Łabuć and Burda 1978: a shaft with a conical bore."""
    profile = tuple(
        TubularStation(30 * xi, 14 * (1 + xi + xi**2 + xi**3 + xi**4) ** 0.25, 14 * xi, 0.05)
        for xi in np.linspace(0, 1, 21).tolist()
    )
    plain = replace(SHAFT, overlap=30)
    shaped = solve(replace(plain, profile=profile), Loading(torque=1e5), settings=QUICK)
    mean = 1e5 / (2 * np.pi * 7**2 * 30)
    assert shaped.peak_shear < 1.3 * mean < 5 * mean < solve(plain, Loading(torque=1e5)).peak_shear


def test_a_graded_adhesive_loads_its_stiff_end():
    profile = (TubularStation(0, 22, 0, 0.05, 1), TubularStation(10, 22, 0, 0.05, 3))
    shear = solve(
        replace(SHAFT, profile=profile), Loading(torque=1e3), settings=QUICK
    ).mid_plane.shear
    assert shear[-1] / shear[0] == pytest.approx(3, rel=0.03)


def test_a_foil_under_high_tension_converges():
    result = solve(flat(thickness=0.2, free_length=400), Loading(force=2500), settings=QUICK)
    assert result.first.membrane == pytest.approx(500, rel=0.01)
    assert result.residual < 1e-3


def test_a_very_slender_cantilever_survives_rounding():
    joint = flat(first=Isotropic(2500, 0.38), second=STEEL, thickness=0.5, free_length=400)
    result = solve(joint, Loading(moment=1))
    assert result.second.membrane_plus_bending == pytest.approx(6 / (25 * 0.5**2), rel=0.01)


@pytest.mark.slow
def test_a_laminate_tapered_to_nothing_converges_in_3d():
    joint = replace(flat(first=GFRP, thickness=4, free_length=None), second=Sheet(GFRP, 4, 0))
    plane, solid = (solve(joint, PULL, model, settings=QUICK) for model in ("fe_2d", "fe_3d"))
    assert plane.peak_peel < solid.peak_peel < 1.35 * plane.peak_peel


def test_a_measured_shear_modulus_is_kept():
    measured = replace(SHAFT, adhesive=Isotropic(2700, 0.35, measured_shear_modulus=500))
    derived = replace(SHAFT, adhesive=Isotropic(1350, 0.35))
    one, other = (solve(each, Loading(torque=1e5), settings=QUICK) for each in (measured, derived))
    assert one.peak_shear == pytest.approx(other.peak_shear)


def test_a_rubbery_adhesive_at_half_its_thickness_of_slip():
    result = verify(flat(adhesive=RUBBER, bondline=3), Loading(force=625))
    assert 1 < result.peak_shear < 1.2
    assert result.mesh_error.largest < 0.03
    assert any("small-strain" in note for note in result.assumptions)


def test_the_estimate_of_mesh_error_covers_the_true_one():
    joint = specimen("double_lap", 12.5, 1)
    result, fine = verify(*joint), solve(*joint, settings=Settings(refinement=2))
    assert abs(result.interface_peel / fine.interface_peel - 1) < result.mesh_error.interface < 0.03
    assert replace(result, mesh_error=None) == solve(*joint)


def test_the_interface_values_are_those_of_the_corner_with_most_tension():
    joint = flat(second=STEEL)
    result = solve(joint, PULL, settings=replace(QUICK, distance=0.1))
    corner = max(result.corners, key=lambda each: each.peel)
    assert [each.x for each in result.corners] == pytest.approx([0.1, 24.9] * 2)
    assert (result.interface_peel, result.interface_shear) == (corner.peel, corner.shear)
    assert (corner.interface, result.first.through_thickness) == ("first", corner.peel)


def test_a_result_is_plain_data_with_a_small_picture():
    result = solve(*specimen("slotted_lap", 25, 3, gap=3), settings=QUICK)
    adapter = TypeAdapter(Result)
    assert adapter.validate_json(adapter.dump_json(result)) == result
    assert {cell.part for cell in result.picture} == {"first", "adhesive", "second"}
    assert (
        len(json.dumps([asdict(cell) for cell in result.picture], separators=(",", ":"))) < 25_000
    )


def test_no_load_gives_no_stress():
    result = verify(flat(first=ALUMINIUM), Loading(), settings=QUICK)
    assert (result.peak_tresca, result.residual, result.mesh_error.largest) == (0, 0, 0)


def test_progress_rises_to_one_and_can_cancel():
    fractions = []
    verify(flat(), PULL, settings=QUICK, progress=lambda fraction, _: fractions.append(fraction))
    assert fractions == sorted(fractions)
    assert (fractions[0], fractions[-1]) == (0, 1)

    def cancel(fraction, _):
        if fraction > 0.2:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        solve(flat(), PULL, settings=QUICK, progress=cancel)


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["single_lap", "slotted_lap", "double_lap", "double_strap"])
@pytest.mark.parametrize(("overlap", "thickness", "bondline"), [(6.25, 12, 6), (40, 4, 0.5)])
def test_the_ends_of_ehrhardts_range_converge_in_both_models(kind, overlap, thickness, bondline):
    joint = specimen(kind, overlap, bondline, thickness)
    plane, solid = verify(*joint), solve(*joint, "fe_3d", settings=Settings(refinement=0.7))
    assert plane.mesh_error.largest < 0.02
    assert solid.peak_shear == pytest.approx(plane.peak_shear, rel=0.12)
