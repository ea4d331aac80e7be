"""The J-integral against the energy of beam theory."""

import math
from dataclasses import replace

import pytest

from bondline.mechanics import fe
from bondline.mechanics.geometry import FlatGeometry, Loading, Sheet, TubularGeometry
from bondline.mechanics.joints.build import joint_of
from bondline.mechanics.materials import Isotropic

METAL, GLUE = Isotropic(70000, 0.3, 23e-6), Isotropic(4890, 0.35)
PLANE = 70000 / 0.91


def flat(kind, first, second, overlap, **more):
    sheets = Sheet(METAL, first), Sheet(METAL, second)
    return FlatGeometry(kind, *sheets, GLUE, overlap, width=10, bondline=0.2, **more)


def most(geometry, loading, model="fe_2d"):
    releases = fe.solve(geometry, loading, model).releases
    return max(releases, key=lambda each: each.opening + each.sliding)


def test_a_long_hub_in_torsion():
    shaft, hub = math.pi * 250**4 / 32, math.pi * (400**4 - 250.2**4) / 32
    exact = 88e6**2 / 2 / (70000 / 2.6) * (1 / shaft - 1 / (shaft + hub)) / (math.pi * 250)
    found = most(TubularGeometry(METAL, METAL, GLUE, 250, 0, 400, 375, 0.1), Loading(torque=88e6))
    assert (found.opening, found.sliding) == (0, pytest.approx(exact, rel=0.02))


def test_a_long_thin_tube_in_bending_releases_twice_its_mean_on_the_loaded_side():
    inner, outer = math.pi * (60**4 - 58**4) / 64, math.pi * (70**4 - 60.4**4) / 64
    mean = 5e5**2 / 2 / 70000 * (1 / inner - 1 / (inner + outer)) / (math.pi * 60)
    tubes = TubularGeometry(METAL, METAL, GLUE, 60, 58, 70, 200, 0.2)
    found = most(tubes, Loading(moment=5e5))
    assert found.opening + found.sliding == pytest.approx(2 * mean, rel=0.06)


def test_a_long_restrained_lap():
    """The guides keep the overlap from thinning, wholly or not at all."""
    found = most(flat("single_lap", 2, 2, 100, restrained=True), Loading(force=3000))
    free, held = (300**2 / 4 * (1 / PLANE - 0.5 / each) for each in (PLANE, 70000 * 0.7 / 0.52))
    assert found.opening == 0
    assert free < found.sliding < held


def test_a_double_cantilever_beam():
    """With Kanninen's reach of about a thickness beyond the crack's tip."""
    found = most(flat("t_peel", 2, 2, 40, free_length=199), Loading(peel_force=10))
    assert found.opening == pytest.approx(202**2 / (PLANE * 8 / 12), rel=0.02)
    assert found.sliding < 1e-4 * found.opening


@pytest.mark.parametrize("force", [100, -100])
def test_a_peel_force_at_the_very_end_of_a_soft_bond(force):
    """Hetényi's beam on springs: its end rises by 2Pβ/k, and the springs there hold k w²/2.

    Each sheet lies on half of the bondline, which cannot contract.
    """
    rubber = replace(flat("single_lap", 2, 2, 80), adhesive=Isotropic(100, 0.0))
    spring = 100 / 0.1
    rate = (spring / (4 * PLANE * 8 / 12)) ** 0.25
    found = most(rubber, Loading(peel_force=force))
    assert found.opening == pytest.approx((2 * 10 * rate) ** 2 / spring, rel=0.15)


@pytest.mark.parametrize("tip", [0.3, 1])
def test_the_closed_form_follows_fe_where_a_peel_force_lifts_a_thin_tip(tip):
    geometry = replace(flat("single_lap", 3, 3, 30), second=Sheet(METAL, 3, tip))
    joint, peel = joint_of(geometry), Loading(peel_force=100)
    by_springs = joint.solved(peel).peak_peel ** 2 / (2 * joint.peel_spring())
    assert by_springs == pytest.approx(most(geometry, peel).opening, rel=0.15)


@pytest.mark.slow
def test_a_solid_model_lies_between_plane_strain_and_plane_stress():
    joint = flat("double_lap", 4, 2, 60, free_length=20)
    plane, solid = (most(joint, Loading(force=5000), model) for model in ("fe_2d", "fe_3d"))
    ratio = (solid.opening + solid.sliding) / (plane.opening + plane.sliding)
    assert 0.98 < ratio < 1.02 / 0.91
