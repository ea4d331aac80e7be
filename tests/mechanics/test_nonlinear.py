"""The nonlinear model against its exact limits."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from bondline.mechanics import nonlinear
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.geometry import (
    FlatGeometry,
    Loading,
    Sheet,
    TubularGeometry,
    TubularStation,
)
from bondline.mechanics.joints.build import joint_of
from bondline.mechanics.law import UNBREAKABLE, Law, Strength
from bondline.mechanics.materials import Isotropic, Lamina, Laminate
from bondline.mechanics.nonlinear import hardening, peak
from bondline.mechanics.nonlinear.bond import traction
from bondline.mechanics.nonlinear.sheets import flat_structure
from bondline.mechanics.nonlinear.structure import PHI

ALUMINIUM, STEEL = Isotropic(70000, 0.3, 23e-6), Isotropic(210000, 0.3, 12e-6)
CFRP = Laminate(
    Lamina(165e3, 8400, 8400, 0.34, 0.34, 0.49, 5600, 5600, 2800, 0.125), (0, 90, 90, 0)
)
EPOXY = Isotropic(2700, 0.35)
"""G = 1000 MPa."""
DUCTILE, BRITTLE, ENDLESS = Law(30, 20, 0.5, 2.0), Law(1e4, 1e4, 0.2, 0.5), Law(30, 20, 50, 50)
PULL = Loading(force=1000)
SOFT = (Strength(120, 220),) * 2


def flat(kind="single_lap", first=2.0, second=2.0, overlap=25.0, material=ALUMINIUM, **more):
    sheets = Sheet(material, first), Sheet(material, second)
    return FlatGeometry(kind, *sheets, EPOXY, overlap, width=10, bondline=0.2, **more)


def tube(overlap=20.0, **more):
    return replace(TubularGeometry(STEEL, STEEL, EPOXY, 20, 0, 36, overlap, 0.1), **more)


def breaks(geometry, loading=PULL, law=DUCTILE, strengths=UNBREAKABLE, **more):
    found = nonlinear.follow(geometry, loading, law, strengths, **more)
    return found.load_factor, found.mode


@pytest.mark.parametrize(
    ("geometry", "loading", "area"),
    [
        (flat("double_lap", 8, 4, 10, STEEL), PULL, 2 * 100),
        (flat("single_lap", 6, 6, 10, STEEL, restrained=True), PULL, 100),
        (flat("single_lap", 6, 6, 10, STEEL), Loading(lengthwise_force=1000), 100),
        (tube(8), Loading(torque=1000 * 10), math.pi * 20 * 8),
    ],
)
def test_a_short_ductile_bond_yields_all_over(geometry, loading, area):
    assert breaks(geometry, loading, ENDLESS) == (
        pytest.approx(20 * area / 1000, 0.01),
        "bond yield",
    )


def test_a_scarf_yields_by_the_quadratic_criterion():
    scarf = flat("scarf", overlap=10)
    scarf = replace(scarf, first=Sheet(ALUMINIUM, 2, 0), second=Sheet(ALUMINIUM, 2, 0))
    angle = math.atan(2 / 10)
    per_stress = math.sin(angle) * math.hypot(math.cos(angle) / 20, math.sin(angle) / 30)
    assert breaks(scarf, law=ENDLESS)[0] * 1000 == pytest.approx(20 / per_stress, rel=0.01)


@pytest.mark.parametrize("law", [DUCTILE, BRITTLE])
def test_a_long_strip_on_a_rigid_base_breaks_at_b_root_2_g_e_t(law):
    strip = flat(overlap=400, restrained=True)
    strip = replace(strip, first=Sheet(Isotropic(1e9, 0.3), 20))
    expected = 10 * math.sqrt(2 * law.toughness_ii * 70000 * 2)
    assert breaks(strip, law=law) == (pytest.approx(expected / 1000, rel=0.01), "fracture")


def test_a_long_shaft_in_torsion_releases_the_energy_of_its_twist():
    """G = T²/2 (1/GJ_shaft − 1/GJ_both) over the bond's circumference."""
    shaft, sleeve = math.pi * 20**4 / 32, math.pi * (35.8**4 - 20**4) / 32
    per_square = (1 / shaft - 1 / (shaft + sleeve)) / (210000 / 2.6) / 2 / (math.pi * 20)
    torque, _ = breaks(tube(300), Loading(torque=1.0))
    assert torque == pytest.approx(math.sqrt(2.0 / per_square), rel=0.01)


def test_a_double_cantilever_beam_meets_beam_theory():
    """G = P² (a + Δ)²/EI + P²/κGA, where Δ = √(2/β₀² + EI/κGA) is the foundation's reach."""
    beam = flat("t_peel", 3, 3, overlap=100, free_length=98.5)
    bending, shear, spring = 70000 * 27 / 12, 5 / 6 * 70000 / 2.6 * 3, 2 * 13500
    reach = math.sqrt(2 * math.sqrt(bending / spring) + bending / shear)
    per_square = ((100 + reach) ** 2 - reach**2 + 2 * math.sqrt(bending / spring)) / bending
    expected = 10 * math.sqrt(0.2 / (per_square + 1 / shear))
    assert breaks(beam, Loading(peel_force=1), BRITTLE)[0] == pytest.approx(expected, rel=0.01)


def test_a_plateau_in_peel_opens_as_dugdale_beams_do():
    """Pulled at the bond's end, G = 4 P⁴/(3 σ² EI)."""
    stiff = Isotropic(70000, 0.3, measured_shear_modulus=1e9)
    beam = replace(flat("t_peel", 0.5, 0.5, 200, stiff), adhesive=Isotropic(1e5, 0.35))
    law, bending = Law(0.01, 0.01, 0.1, 0.1), 70000 * 0.5**3 / 12
    expected = 10 * (3 * 0.1 * 0.01**2 * bending / 4) ** 0.25
    assert breaks(beam, Loading(peel_force=1), law)[0] == pytest.approx(expected, rel=0.03)


def test_an_end_notched_beam_meets_beam_theory():
    """Both arms bend alike, so G_II = 9 P² a²/(16 E b² h³), with P a/4 on each arm at the tip."""
    geometry = replace(flat("t_peel", 3, 3, overlap=200, free_length=20), bondline=0.002)
    geometry = replace(geometry, adhesive=Isotropic(27, 0.35))
    structure = flat_structure(joint_of(geometry), Loading(), BRITTLE, UNBREAKABLE, peak.GRADE)
    structure.load[0, :, PHI] = 1 / 4  # For P a = 1.
    structure.is_held[-1] = True
    expected = math.sqrt(0.5 * 16 * 70000 * 10**2 * 27 / 9)
    found = peak._Path(structure, may_buckle=False).follow(4)
    assert (found.load_factor, found.opening_share) == (
        pytest.approx(expected, rel=0.01),
        pytest.approx(0, abs=1e-6),
    )


@pytest.mark.parametrize(
    ("geometry", "loading"),
    [
        (flat(free_length=50), Loading(force=1)),
        (flat(first=1.5, second=4, overlap=15), Loading(moment=5, transverse_force=0.1)),
        (flat(material=CFRP), Loading(moment=5)),
        (flat("double_strap", 4, 2, gap=3, free_length=50), Loading(force=1)),
        (flat("single_strap", gap=2, free_length=50), Loading(force=1e-3)),
        (flat("t_peel", 1, 2, free_length=4), Loading(peel_force=1)),
        (tube(30, inner_diameter=16, outer_diameter=25), Loading(force=1)),
    ],
)
def test_at_low_load_it_is_the_elastic_sandwich(geometry, loading):
    joint = joint_of(geometry)
    stress, (peel, shear) = joint.bond_stress(loading), joint.springs
    opened, slid = (
        max(each)
        for each in zip(*map(_roots, nonlinear.elastic_releases(geometry, loading)), strict=True)
    )
    tension = max(stress.peel[[0, -1]].max(), 0)
    assert opened * math.sqrt(2 * peel) == pytest.approx(
        tension, rel=0.03, abs=0.01 * stress.peak_shear
    )
    assert slid * math.sqrt(2 * shear) == pytest.approx(
        np.abs(stress.shear[[0, -1]]).max(), rel=0.03
    )


def _roots(release):
    return math.sqrt(release.opening), math.sqrt(release.sliding)


def test_a_sheet_that_does_not_harden_folds_at_its_plastic_moment():
    plastic = (Strength(100, 100),) * 2
    found = breaks(flat(overlap=60), Loading(moment=1), Law(200, 200, 50, 50), plastic)
    assert found == (pytest.approx(100 * 10 * 2**2 / 4, rel=0.005), "hinge")


def test_a_sheet_that_hardens_tears_at_its_tensile_strength():
    found = breaks(flat("double_lap", 1, 2, 100), law=Law(200, 200, 1e3, 1e3), strengths=SOFT)
    assert found == (pytest.approx(220 * 10 / 1000, rel=0.005), "sheet rupture")


def test_an_inner_sheet_that_yields_breaks_the_bond_by_its_complementary_energy():
    """J = t ∫ε dσ over half of the inner sheet, less what both store in the middle."""
    force, _ = breaks(flat("double_lap", 2, 20, 300, restrained=True), strengths=SOFT)
    stress, knee = force * 1000 / 20, 120 / 70000
    power = hardening.exponent(SOFT[0], 70000)
    beyond = knee * 120 * ((stress / 120) ** (1 + 1 / power) - 1) / (1 + 1 / power)
    assert stress > 120
    assert 120 * knee / 2 + beyond - stress**2 / (2 * 70000 * 21) == pytest.approx(2.0, rel=0.03)


def test_the_curve_necks_at_the_tensile_strength():
    """Considère: Hollomon's n is the strain at necking. With n = 0.2, R_m/R_e = (n/(e ε_e))ⁿ."""
    gain = (0.2 / (math.e * 0.001)) ** 0.2
    power = hardening.exponent(Strength(200, 200 * gain), 200000)
    assert (0.2 / 0.001) ** power == pytest.approx(gain)


def test_a_laminate_delaminates_when_the_peel_reaches_its_strength():
    frail = (Strength(through_thickness=10),) * 2
    found = nonlinear.follow(flat(material=CFRP), PULL, DUCTILE, frail)
    assert (found.mode, found.stress.peak_peel) == ("delamination", pytest.approx(10, rel=0.005))


def test_a_mismatch_releases_the_energy_that_it_locks_in():
    """In a wide, long bond G = (1 + ν)/(1 − ν) · (Δα ΔT)²/2 (1/S₁ + 1/S₂)."""
    joint = replace(flat(overlap=300, restrained=True), second=Sheet(STEEL, 2))
    found = nonlinear.follow(joint, Loading(temperature_change=-100), BRITTLE, UNBREAKABLE)
    energy = 1.3 / 0.7 * 11e-4**2 / 2 / (1 / 140000 + 1 / 420000)
    assert found.unloaded_ratio == pytest.approx(math.sqrt(energy / 0.5), rel=0.01)


def test_a_lap_that_is_free_to_expand_does_not_buckle_from_its_warmth():
    sheets = Sheet(ALUMINIUM, 2), Sheet(STEEL, 2)
    geometry = FlatGeometry("single_lap", *sheets, EPOXY, 25, 25, 0.2, free_length=100)
    cool, warm = (breaks(geometry, Loading(force=-30).heated(change)) for change in (0, 7))
    assert warm == (pytest.approx(cool[0], rel=0.1), cool[1])


def test_a_temperature_that_leaves_next_to_nothing_leaves_no_load_unjudged():
    geometry = FlatGeometry("double_lap", Sheet(STEEL, 4), Sheet(ALUMINIUM, 2), EPOXY, 60, 10, 0.2)

    def alone(change):
        return nonlinear.follow(geometry, Loading().heated(change), BRITTLE, UNBREAKABLE)

    change = brentq(lambda each: alone(each).utilisation - 0.999, -20, -400)
    loaded = nonlinear.follow(geometry, PULL.heated(change), BRITTLE, UNBREAKABLE)
    assert loaded.utilisation > 1


def test_a_slender_lap_in_compression_ends_below_its_euler_load():
    force, _ = breaks(flat(overlap=10, free_length=200), Loading(force=-1))
    euler = math.pi**2 * 70000 * 10 * 8 / 12 / 410**2
    assert 0.9 * euler < force < 1.06 * euler


@pytest.mark.parametrize(
    ("geometry", "loading"),
    [
        (flat(free_length=50, supports="clamped"), PULL),
        (flat(first=1, second=4, overlap=60), PULL),
        (replace(flat(), first=Sheet(ALUMINIUM, 2, 0.3)), PULL),
        (flat("slotted_lap", gap=2, free_length=40), PULL),
        (flat("single_strap", gap=2), PULL),
        (flat("double_lap", 2, 2, 50), PULL),
        (flat("double_strap", 4, 2, gap=2), PULL),
        (flat("stepped_lap", 6, 6, 45, steps=3), PULL),
        (
            replace(
                flat("scarf", overlap=40), first=Sheet(ALUMINIUM, 4, 0), second=Sheet(STEEL, 4, 0)
            ),
            PULL,
        ),
        (flat("t_peel", free_length=3), Loading(peel_force=100)),
        (tube(60, inner_diameter=16), Loading(force=1000, torque=5000)),
        (replace(flat(), second=Sheet(STEEL, 1)), Loading(force=1000, temperature_change=-80)),
    ],
)
@pytest.mark.parametrize(("law", "strengths"), [(DUCTILE, SOFT), (BRITTLE, UNBREAKABLE)])
def test_halving_the_mesh_moves_the_peak_by_under_two_per_cent(geometry, loading, law, strengths):
    usual, fine = (
        nonlinear.follow(geometry, loading, law, strengths, grade=grade)
        for grade in (peak.GRADE, peak.GRADE / 2)
    )
    assert fine.nodes > 1.8 * usual.nodes
    assert usual.load_factor == pytest.approx(fine.load_factor, rel=0.02)


def test_the_mesh_resolves_the_thermal_stress_at_a_knife_edge():
    profile = TubularStation(0, 32, 18, 0.5), TubularStation(30, 50, 29.76, 0.5)
    geometry = TubularGeometry(ALUMINIUM, STEEL, EPOXY, 30, 18, 50, 30, 0.5, profile=profile)
    usual, fine = (
        nonlinear.follow(geometry, Loading().heated(-30), DUCTILE, UNBREAKABLE, grade=grade)
        for grade in (peak.GRADE, peak.GRADE / 4)
    )
    assert usual.utilisation == pytest.approx(fine.utilisation, rel=0.03)


def test_the_bond_yields_on_its_ellipse_and_stores_the_work_done_on_it():
    stiffness, strength = np.array([[13500.0, 5000, 5000]]), np.array([[30.0, 20, 20]])
    steps = np.linspace(0, 1, 2001)[:, None] * np.array([0.02, 0.03, -0.01])
    found = traction(steps, stiffness.repeat(2001, 0), strength.repeat(2001, 0), np.zeros(3))
    assert ((found.stress[-1] / strength) ** 2).sum() == pytest.approx(1, rel=1e-4)
    work = sum(np.trapezoid(found.stress[:, mode], steps[:, mode]) for mode in range(3))
    assert found.energy[-1].sum() == pytest.approx(work, rel=1e-4)
    pressed = traction(-steps[-1:] * [1, 0, 0], stiffness, strength, np.zeros(3))
    assert pressed.stress[0, 0] == pytest.approx(-270)


def test_no_convergence_is_an_error_and_no_result(monkeypatch):
    monkeypatch.setattr(peak, "_MOST_ITERATIONS", 1)
    with pytest.raises(OutOfRangeError, match="no equilibrium"):
        breaks(flat(overlap=25.123))
