"""Tubular profiles against Grudziński, Łabuć and Burda 1978, and fed back into the solvers."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bondline.models.faults import InputError
from bondline.rules.sizing.profiles import size_profile
from tests.support.core import analysed, resolved, verified
from tests.support.joints import ALUMINIUM, STEEL, lap, shaft

STEEL_SHEAR_MODULUS = 210000 / 2.6
BALANCED = [{"material": STEEL}, {"material": STEEL, "outer_diameter": 14 * 2**0.25}]
SHAPES = [
    ("sleeve", "conical"),
    ("sleeve", "solid"),
    ("bondline_profile", "conical"),
    ("graded_adhesive", "conical"),
]


def column(found, key):
    return np.array([point[key] for point in found.profile])


def test_a_conical_bore_gives_the_papers_sleeve():
    found = size_profile(resolved(shaft()), "sleeve")
    xi = column(found, "x") / 10
    assert column(found, "bore_diameter") == pytest.approx(14 * xi)
    expected = 14 * (1 + xi + xi**2 + xi**3 + xi**4) ** 0.25
    assert column(found, "outer_diameter") == pytest.approx(expected)
    assert expected[-1] / 14 == pytest.approx(1.495, abs=5e-4)


def test_a_solid_shaft_gives_the_papers_sleeve_with_a_level_end():
    found = size_profile(resolved(shaft()), "sleeve", "solid")
    xi, outer = column(found, "x") / 10, column(found, "outer_diameter")
    assert outer[:-1] == pytest.approx(14 * (1 - xi[:-1]) ** -0.25)
    assert outer[-1] == outer[-2]
    assert not column(found, "bore_diameter").any()


def test_a_balanced_joint_gives_the_papers_bondline_and_adhesive():
    plain = resolved(shaft(adherends=BALANCED))
    bondline, graded = (size_profile(plain, k) for k in ("bondline_profile", "graded_adhesive"))

    def extra(found):
        return 1000 * 10**2 * (1 - column(found, "x") / 5) ** 2 / (STEEL_SHEAR_MODULUS * 7)

    assert column(bondline, "bondline") == pytest.approx(0.05 + extra(bondline))
    assert column(graded, "shear_modulus") == pytest.approx(1000 / (1 + extra(graded) / 0.05))


def test_two_adhesives_have_the_stiffer_in_the_middle_and_lower_the_peak():
    plain = shaft(adherends=BALANCED)
    two = size_profile(resolved(plain), "graded_adhesive").two_adhesives
    assert two.soft_modulus < two.stiff_modulus == pytest.approx(1000)
    assert 0 < two.stiff_from == pytest.approx(10 - two.stiff_to)
    mean = 2 * 20000 / (math.pi * 14**2 * 10)
    before, after = (analysed(each, "volkersen").peak_shear for each in (plain, two.document))
    assert after == pytest.approx(two.peak_over_mean * mean, rel=1e-3)
    assert mean < after < 0.8 * before
    assert two.verdict == verified(two.document).verdict


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "bore"), SHAPES)
@settings(max_examples=25)
@given(
    diameter=st.integers(8, 80),
    radii=st.floats(0.5, 4),
    hollow=st.sampled_from([0, 0.5, 0.85]),
    outer=st.floats(1.15, 2),
    bondline=st.sampled_from([0.05, 0.1, 0.3]),
    materials=st.tuples(*[st.sampled_from([STEEL, ALUMINIUM])] * 2),
    twisted=st.booleans(),
)
def test_a_profile_fed_back_gives_uniform_shear(
    kind, bore, diameter, radii, hollow, outer, bondline, materials, twisted
):
    overlap = round(radii * diameter / 2, 1)
    adherends = [
        {"material": materials[0], "inner_diameter": hollow * diameter},
        {"material": materials[1], "outer_diameter": outer * diameter},
    ]
    sizes = {"diameter": diameter, "overlap": overlap, "bondline": bondline}
    load = {"torque": "20 N·m"} if twisted else {"force": 1000}
    found = size_profile(resolved(shaft(load, adherends=adherends, **sizes)), kind, bore)
    shear = np.array(analysed(found.document, "volkersen").curves["shear"])
    mean = (2 * 20000 / diameter if twisted else 1000) / (math.pi * diameter * overlap)
    assert shear == pytest.approx(mean, rel=0.02)
    assert found.verdict == verified(found.document).verdict


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "bore"), SHAPES)
def test_finite_elements_confirm_that_a_profile_lowers_the_peak(kind, bore):
    plain = shaft(overlap=20, bondline=0.1)
    shaped = size_profile(resolved(plain), kind, bore).document
    before, after = (analysed(each, "fe_2d").peak_shear for each in (plain, shaped))
    mean = 2 * 20000 / (math.pi * 14**2 * 20)
    # Shear lag leaves out the shear of the walls, which counts most in a thick sleeve.
    assert after < 1.2 * mean < 0.3 * before


def test_a_profile_is_checked_with_the_joint():
    """At 60 N·m the mean shear is 19.5 MPa, and the plain joint's peak is over three times that."""
    brittle = shaft()["joint"]["adhesive"] | {"toughness_i": None, "toughness_ii": None}
    plain = shaft({"torque": "60 N·m"}, adhesive=brittle)
    assert verified(plain).verdict == "fail"
    assert verified(size_profile(resolved(plain), "sleeve").document).verdict == "pass"


def test_only_a_plain_tubular_joint_takes_a_profile():
    with pytest.raises(InputError, match="Only a tubular joint"):
        size_profile(resolved(lap()), "sleeve")
    shaped = size_profile(resolved(shaft()), "sleeve").document
    with pytest.raises(InputError, match="already has a profile"):
        size_profile(resolved(shaped), "graded_adhesive")
