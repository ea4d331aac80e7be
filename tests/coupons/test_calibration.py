import math

import numpy as np
import pytest

from bondline.coupons import shear_lag_fit, tresca, yield_fit
from bondline.coupons.results import Specimen
from bondline.coupons.yield_fit import YieldPoint, yield_point
from bondline.mechanics.geometry import FlatGeometry, Sheet
from bondline.mechanics.materials import Isotropic
from bondline.models.faults import InputError

# Szépe and Platthy's epoxy on steel: 320 kgf/cm², and k/E = 1.176e-3 /mm.
STRENGTH, SPRING, STEEL = 31.38, 1.176e-3 * 206_000, 206_000


def series(overlaps, sheets, noise, seed=0, each=10):
    """Mean stresses at failure from Volkersen's peak, written out in hyperbolic functions."""
    low, high = sorted(STEEL * sheet for sheet in sheets)
    rate, generator = math.sqrt(SPRING * (1 / low + 1 / high)), np.random.default_rng(seed)
    specimens = []
    for overlap in np.repeat(overlaps, each):
        x = rate * overlap
        peak = x * (high * math.cosh(x) + low) / ((low + high) * math.sinh(x))
        strength = STRENGTH / peak * generator.lognormal(0, noise)
        specimens.append(Specimen(label="s", line=1, overlap=overlap, strength=strength))
    return specimens


def fitted(specimens, sheets):
    return shear_lag_fit.fit(specimens, lambda _: (STEEL * sheets[0], STEEL * sheets[1]))


@pytest.mark.parametrize("sheets", [(2, 2), (1.5, 3)])
def test_two_exact_overlaps_give_the_constants(sheets):
    found = fitted(series([15, 50], sheets, noise=0, each=2), sheets)
    assert (found.strength, found.stiffness) == pytest.approx((STRENGTH, SPRING), rel=1e-4)


def test_noisy_series_give_the_constants_within_their_intervals():
    fits = [fitted(series([10, 30, 60], (2, 2), 0.05, seed), (2, 2)) for seed in range(30)]
    assert [fit.strength for fit in fits] == pytest.approx([STRENGTH] * 30, rel=0.05)
    assert np.mean([fit.stiffness for fit in fits]) == pytest.approx(SPRING, rel=0.05)
    assert sum(f.strength_interval[0] < STRENGTH < f.strength_interval[1] for f in fits) >= 26
    assert sum(f.stiffness_interval[0] < SPRING < f.stiffness_interval[1] for f in fits) >= 26


@pytest.mark.parametrize(
    ("strengths", "words"),
    [
        ({20: 20, 20.5: 19}, "two or more overlaps"),
        ({20: 20, 40: 21}, "does not fall"),
        ({20: 20, 40: 9.5}, "does not rise"),
    ],
)
def test_series_that_cannot_give_constants(strengths, words):
    specimens = [Specimen(label="s", line=1, overlap=o, strength=s) for o, s in strengths.items()]
    with pytest.raises(InputError, match=words):
        fitted(specimens * 3, (2, 2))


def test_the_range_of_the_method_is_reported():
    specimen = Specimen(label="7", line=1, overlap=50, thickness=1, strength=10)
    long, yielded = shear_lag_fit.range_notes([specimen], 1, 235)
    assert "45 √s" in long
    assert "yielded" in yielded


def test_tension_and_compression_give_the_textbook_parameters():
    tension, compression = 40, 52
    found = yield_fit.fit(
        [yield_point("tension", tension, None), yield_point("compression", compression, None)]
    )
    slope = 3 * (compression - tension) / (compression + tension)
    assert math.tan(math.radians(found.linear.friction_angle)) == pytest.approx(slope)
    assert found.linear.cohesion == pytest.approx(
        2 * tension * compression / (tension + compression)
    )
    # Raghava's criterion: q² − 3 (σc − σt) p = σc σt.
    a = 1 / (3 * (compression - tension))
    assert dict(found.exponent) == pytest.approx({"a": a, "b": 2, "p_t": a * 40 * 52}, rel=1e-5)


def test_noisy_tests_of_four_types_give_the_linear_parameters():
    generator, slope = np.random.default_rng(3), math.tan(math.radians(25))
    points = []
    for test in ("tension", "shear", "compression", "butt"):
        unit = yield_point(test, 1, 0.38)
        stress = 45 / (unit.q - unit.p * slope)
        points += [yield_point(test, stress * generator.normal(1, 0.03), 0.38) for _ in range(8)]
    assert dict(yield_fit.fit(points).linear) == pytest.approx(
        {"friction_angle": 25, "cohesion": 45}, rel=0.04
    )


def test_three_types_give_the_exponent():
    points = [YieldPoint(test=str(q), p=4e-4 * q**3 - 30, q=q) for q in (25, 42, 50)]
    assert dict(yield_fit.fit(points).exponent) == pytest.approx(
        {"a": 4e-4, "b": 3, "p_t": 30}, rel=1e-3
    )


@pytest.mark.parametrize(
    ("tests", "words"), [({"shear": 20}, "two or more"), ({"shear": 20, "tension": 40}, "stronger")]
)
def test_tests_that_cannot_give_parameters(tests, words):
    with pytest.raises(InputError, match=words):
        yield_fit.fit([yield_point(test, stress, None) for test, stress in tests.items()])


def test_between_rigid_adherends_the_tresca_strength_is_near_the_mean_shear():
    sheet = Sheet(Isotropic(210_000, 0.3), 10)
    coupon = FlatGeometry(
        "single_lap", sheet, sheet, Isotropic(500, 0.3), 10, 25, 0.2, 20, restrained=True
    )
    found = tresca.at_failure(coupon, 10 * 25 * 6)
    assert 6 <= found.mid_plane < 6.6
    assert found.q == pytest.approx(math.sqrt(3) * found.mid_plane, rel=0.02)
