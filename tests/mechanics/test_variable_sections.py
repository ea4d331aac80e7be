import math
from dataclasses import replace

import numpy as np
import pytest

from bondline.mechanics.geometry import (
    FlatGeometry,
    Loading,
    Sheet,
    TubularGeometry,
    TubularStation,
)
from bondline.mechanics.joints.build import joint_of
from bondline.mechanics.materials import Isotropic

ALUMINIUM, STEEL, EPOXY = Isotropic(70000, 0.33), Isotropic(210000, 0.3), Isotropic(2700, 0.35)
DOUBLE = FlatGeometry("double_lap", Sheet(STEEL, 4), Sheet(STEEL, 2), EPOXY, 40, 10, 0.2)
PULL = Loading(force=1000)


def lag(**changes):
    return joint_of(replace(DOUBLE, **changes)).shear_lag(PULL)


@pytest.mark.parametrize("overlap", [2, 40, 4000])
def test_a_taper_that_is_none_gives_volkersens_solution(overlap):
    numerical = lag(overlap=overlap, second=Sheet(ALUMINIUM, 3, 3))
    exact = lag(overlap=overlap, second=Sheet(ALUMINIUM, 3))
    assert numerical.shear[[0, -1]] == pytest.approx(exact.shear[[0, -1]], rel=2e-3)


def test_a_scarf_of_one_material_is_stressed_evenly():
    tapered = Sheet(STEEL, 4, 0)
    scarf = joint_of(replace(DOUBLE, kind="scarf", first=tapered, second=tapered))
    found, angle = scarf.bond_stress(PULL), math.atan(4 / 40)
    assert found.shear == pytest.approx(25 * math.sin(angle) * math.cos(angle), rel=1e-6)
    assert found.peel == pytest.approx(25 * math.sin(angle) ** 2, rel=1e-6)


def test_a_long_scarf_of_two_materials_peaks_at_their_stiffness_ratio():
    """Hart-Smith's limit: the stiffer member's tip takes E₂/E₁ times the mean."""
    first, second = Sheet(ALUMINIUM, 4, 0), Sheet(STEEL, 4, 0)
    scarf = joint_of(replace(DOUBLE, kind="scarf", first=first, second=second, overlap=20000))
    assert scarf.shear_lag(PULL).peak_shear == pytest.approx(3 * 1000 / 200000, rel=0.02)
    assert max(each.membrane for each in scarf.sections(PULL)) == pytest.approx(3 * 25, rel=0.02)


def test_a_taper_raises_the_shear_of_a_balanced_joint_at_the_other_end():
    assert lag(second=Sheet(STEEL, 2, 0)).shear[-1] > lag().shear[-1]


def test_a_gusset_passes_on_the_whole_load():
    found = lag(width_to=0)
    width = 10 * (1 - found.x / 40)
    assert np.trapezoid(found.shear * width, found.x) == pytest.approx(500, rel=2e-3)
    assert joint_of(replace(DOUBLE, width_to=0)).mean_stress(PULL).shear == pytest.approx(2.5)


def test_each_outer_step_of_a_long_stepped_lap_is_a_lap_of_its_own():
    """With long steps, the first one passes on its share of the stiffness: P λ S₂/(S₁ + S₂)."""
    sheet = Sheet(STEEL, 4)
    stepped = replace(DOUBLE, kind="stepped_lap", first=sheet, second=sheet, steps=3, overlap=600)
    rate = math.sqrt(5000 * (1 / 630000 + 1 / 210000))
    joint = joint_of(stepped)
    assert joint.shear_lag(PULL).shear[0] == pytest.approx(100 * rate / 4, rel=2e-3)
    # At the first riser the slip is continuous: (N − ¼) λ₀ = (½ − N) λ₁, with λ₀/λ₁ = √(4/3).
    share = (0.25 * math.sqrt(4 / 3) + 0.5) / (math.sqrt(4 / 3) + 1)
    assert max(s.membrane for s in joint.sections(PULL)) == pytest.approx(100 * share, rel=1e-3)


@pytest.mark.parametrize("loading", [PULL, Loading(torque=1e4), Loading(moment=1e4)])
def test_a_constant_profile_gives_the_closed_form(loading):
    plain = TubularGeometry(STEEL, ALUMINIUM, EPOXY, 20, 12, 30, 25, 0.1)
    drawn = replace(plain, profile=tuple(TubularStation(x, 30, 12, 0.1) for x in (0, 25)))
    ours, exact = (joint_of(geometry).shear_lag(loading) for geometry in (drawn, plain))
    assert ours.shear[[0, -1]] == pytest.approx(exact.shear[[0, -1]], rel=2e-3)
