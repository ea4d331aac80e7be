import json
import math
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from bondline.coupons import basis
from bondline.coupons.allowables import describe
from bondline.coupons.fracture import read_modes
from bondline.coupons.tolerance import B_BASIS
from bondline.models.faults import InputError
from bondline.models.standard import Standard
from tests.support.coupons import evaluated

DATA = json.loads(Path(__file__).with_name("published.json").read_text())["datasets"]


def described(values, batches=None):
    labels = [str(number) for number in range(1, len(values) + 1)]
    return describe(values, labels, [str(b) for b in batches] if batches else [None] * len(values))


def ideal(distribution, n):
    """The sample that fits the distribution best."""
    return distribution.ppf((np.arange(n) + 0.5) / n).tolist()


def in_turn(n, batches):
    return [index % batches for index in range(n)]


def test_the_handbook_example_with_no_fitting_distribution():
    data = DATA["cmh17_8.3.11.1.1_ETW"]
    found = described(data["x"], data["batch"])
    assert (found.method, found.allowable.basis) == ("nonparametric", "b_basis")
    assert found.allowable.value == pytest.approx(37.9, rel=0.005)
    assert ("19", "3") in [(outlier.specimen, outlier.batch) for outlier in found.outliers]
    assert found.n == len(data["x"])


def test_three_batches_that_differ_give_only_an_estimate():
    data = DATA["cmh17_8.3.11.1.1_ETW2"]
    found = described(data["x"], data["batch"])
    assert found.method == "anova"
    assert found.anova.b_basis == pytest.approx(63.2, rel=0.005)
    assert "b_basis" not in found.supported
    assert found.shortfalls["b_basis"] == "Too few batches: 3 of 5."


@pytest.mark.parametrize(
    ("distribution", "method"),
    [
        (stats.norm(20, 1), "normal"),
        (stats.weibull_min(40, scale=20), "weibull"),
        (stats.lognorm(0.4, scale=20), "lognormal"),
    ],
)
def test_the_fitting_distribution_is_chosen(distribution, method):
    assert described(ideal(distribution, 150)).method == method


@pytest.mark.parametrize(
    ("n", "batches", "labels"),
    [
        (2, 1, {"mean"}),
        (17, 3, {"mean", "characteristic"}),
        (18, 2, {"mean", "characteristic"}),
        (18, 18, {"mean", "characteristic"}),
        (18, 3, {"mean", "characteristic", "b_basis"}),
        (55, 4, {"mean", "characteristic", "b_basis"}),
        (55, 5, {"mean", "characteristic", "b_basis", "a_basis"}),
    ],
)
def test_labels_are_earned_by_specimens_and_batches(n, batches, labels):
    found = described(ideal(stats.norm(20, 1), n), in_turn(n, batches))
    assert set(found.supported) == labels
    assert len(found.shortfalls) == 4 - len(labels)


@pytest.mark.parametrize("values", [[20.0], [20.0] * 18, ideal(stats.uniform(1, 40), 3)])
def test_no_scatter_or_too_much_supports_only_the_mean(values):
    assert set(described(values, in_turn(len(values), 3)).supported) == {"mean"}


def test_the_weibull_bound_covers_as_often_as_it_claims():
    generator, tenth_percentile = np.random.default_rng(1), (-math.log(0.9)) ** (1 / 8)
    bounds = [basis.weibull(generator.weibull(8, 5), B_BASIS) for _ in range(400)]
    assert np.mean(np.array(bounds) < tenth_percentile) == pytest.approx(0.95, abs=0.03)


@pytest.mark.parametrize(
    ("specimen", "area"),
    [("single_lap", 200), ("double_lap", 400), ("double_strap", 400), ("tubular", 120 * math.pi)],
)
def test_each_standard_has_its_formula(specimen, area):
    found = evaluated("Width;Diameter;Overlap;F [N]\n20;12;10;4000", Standard(specimen=specimen))
    assert found.mean == pytest.approx(4000 / area)


def test_an_unverified_dimension_is_never_assumed():
    standard = Standard(
        specimen="single_lap", width=25, overlap={"value": 9, "basis": "unverified"}
    )
    with pytest.raises(InputError, match="--overlap"):
        evaluated("F [N]\n5000", standard)


def test_deviations_and_a_stress_from_the_wrong_area():
    found = evaluated("No;b;L;F [N];τ [MPa]\n1;25;12,75;5100;16,0\n2;25;13;6500;162,5\n")
    assert [(d.quantity, d.specimens) for d in found.deviations] == [
        ("overlap", ["2"]),
        ("count", ["1", "2"]),
    ]
    assert [(d.specimen, d.stated, d.computed) for d in found.disagreements] == [("2", 162.5, 20)]
    assert found.mean == 18


def test_temperatures_are_never_mixed():
    rows = [f"{t};{s + d}" for t, s in (("80", 10), ("RT", 20), ("-40", 15)) for d in (-1, 0, 1.2)]
    found = evaluated("\n".join(["Temperature [°C];Strength [MPa]", *rows]))
    assert (found.n, round(found.mean)) == (3, 20)
    assert [(c.temperature, round(c.mean)) for c in found.conditions] == [
        (None, 20),
        (80, 10),
        (-40, 15),
    ]
    assert found.conditions[0].pooled.b_basis > found.normal.b_basis


def test_mixed_overlaps_support_only_the_mean():
    found = evaluated("L;F [N]\n10;5000\n10;5100\n20;9000\n20;9300")
    assert set(found.supported) == {"mean"}
    assert "overlaps differ" in found.shortfalls["characteristic"]


@pytest.mark.parametrize(
    ("text", "modes"),
    [
        ("AF+CSF", {"AF": None, "CSF": None}),
        ("80% CF + 20 % af", {"CF": 0.8, "AF": 0.2}),
        ("SCF(30)/CF(70)", {"SCF": 0.3, "CF": 0.7}),
        ("Kohäsionsbruch", {"CF": 1}),
        ("adhesive failure", {"AF": 1}),
        ("80 CF + 80 AF", None),
        ("CF+XY", None),
    ],
)
def test_fracture_codes(text, modes):
    assert read_modes(text) == modes


def test_fracture_modes_are_counted_and_explained():
    found = evaluated("F [N];Failure mode\n5000;CF\n5100;60 CF + 40 AF\n5200;odd")
    assert [(m.code, m.specimens, m.mean_share) for m in found.fracture_modes] == [
        ("CF", 2, 0.8),
        ("AF", 1, 0.2),
    ]
    assert "of 3 is not in ISO 10365" in str(found.notes)
    assert "surface preparation" in str(found.notes)
