"""The model declines what it cannot answer, and says what to do."""

import math
import tracemalloc
from dataclasses import replace

import pytest

from benchmarks.fe_joints import ALUMINIUM, EPOXY, GFRP, SHAFT, butt, flat, specimen
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.fe import Settings, solve
from bondline.mechanics.geometry import Loading, Rectangle, Ring, Sheet
from bondline.mechanics.materials import Isotropic, Laminate

PULL = Loading(force=1000)
QUICK = Settings(refinement=0.5)


@pytest.mark.parametrize(
    ("joint", "loading", "message"),
    [
        (flat(adhesive=None), PULL, "youngs_modulus.*adhesive"),
        (flat(second=Isotropic(70000, math.nan)), PULL, "poissons_ratio.*second"),
        (flat(adhesive=Isotropic(5, 0.5)), PULL, "at most 0.499"),
        (flat(first=GFRP), Loading(temperature_change=5), "alpha1 and alpha2.*first"),
        (flat(second=EPOXY), Loading(temperature_change=5), "thermal_expansion.*second"),
        (flat(first=Laminate(GFRP.ply, (30,))), PULL, "unbalanced"),
        (flat(first=Laminate(replace(GFRP.ply, nu12=3), (0,))), PULL, "stable ply"),
        (flat(first=GFRP, thickness=5000), PULL, "plies"),
        (flat(), Loading(force=math.nan), "finite"),
        (flat(bondline=0), PULL, "dimensions"),
        (flat(overlap=0.2), PULL, "too short"),
        (flat(free_length=0), PULL, "free_length above 0"),
        (flat(free_length=None), Loading(force=-10), "give free_length"),
        (flat("double_lap", free_length=None), Loading(transverse_force=10), "give free_length"),
        (flat("slotted_lap", gap=60), PULL, "beyond its slot"),
        (flat(width_to=10), PULL, "width that varies"),
        (flat(), Loading(torque=1), "round joints only"),
        (flat(restrained=True), Loading(moment=1), "guides"),
        (flat("double_lap"), Loading(peel_force=1), "peel_force on a double lap"),
        (flat("t_peel"), PULL, "any load but peel"),
        (replace(flat("double_lap"), first=Sheet(ALUMINIUM, 4, 1)), PULL, "inner adherend"),
        (replace(flat("scarf"), first=Sheet(ALUMINIUM, 4)), PULL, "one thickness"),
        (flat("stepped_lap", steps=11), PULL, "fewer steps"),
        (replace(butt(Ring(40)), members=(Ring(20), Ring(40))), PULL, "flange"),
        (replace(butt(Rectangle(9, 9)), first=GFRP), PULL, "plies"),
        (replace(SHAFT, outer_diameter=14.05), PULL, "wall"),
        (SHAFT, Loading(peel_force=1), "peel_force"),
        (flat(), Loading(force=1e9), "did not converge"),
    ],
)
def test_declined(joint, loading, message):
    with pytest.raises(OutOfRangeError, match=message):
        solve(joint, loading, settings=QUICK)


def test_a_bar_buckles_at_eulers_load():
    bar = butt(Rectangle(20, 1), ALUMINIUM, ALUMINIUM)
    euler = 4 * math.pi**2 * 70000 / (1 - 0.3**2) * 20 / 12 / 100.2**2
    assert solve(bar, Loading(force=-0.97 * euler), settings=QUICK).peak_peel == 0
    with pytest.raises(OutOfRangeError, match="buckles"):
        solve(bar, Loading(force=-1.03 * euler), settings=QUICK)
    with pytest.raises(OutOfRangeError, match="amplifies"):
        solve(bar, Loading(force=-0.2 * euler, moment=10), settings=QUICK)


@pytest.mark.parametrize(
    ("settings", "message"),
    [(Settings(refinement=4), "unknowns, past the limit"), (Settings(max_memory=2e8), "GB, past")],
)
def test_a_model_too_large_is_refused_before_its_memory_is_taken(settings, message):
    tracemalloc.start()
    try:
        with pytest.raises(OutOfRangeError, match=message):
            solve(*specimen("single_lap", 25, 3), "fe_3d", settings=settings)
        assert tracemalloc.get_traced_memory()[1] < 5e7
    finally:
        tracemalloc.stop()
