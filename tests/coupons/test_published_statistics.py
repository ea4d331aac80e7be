"""Every figure in published.json, within 0.5 %."""

import json
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from bondline.coupons import basis, diagnostics, tolerance
from bondline.coupons.tolerance import A_BASIS, B_BASIS

PUBLISHED = json.loads(Path(__file__).with_name("published.json").read_text())
TABLES, DATA = PUBLISHED["tables"], PUBLISHED["datasets"]


def near(value):
    return pytest.approx(value, rel=0.005)


def batches(data):
    values, labels = np.array(data["x"]), np.array(data["batch"])
    return [values[labels == label] for label in np.unique(labels)]


FIGURES = {
    "normal_B": lambda x, _: basis.normal(x, B_BASIS),
    "normal_A": lambda x, _: basis.normal(x, A_BASIS),
    "lognormal_B": lambda x, _: basis.lognormal(x, B_BASIS),
    "lognormal_A": lambda x, _: basis.lognormal(x, A_BASIS),
    "weibull_B": lambda x, _: basis.weibull(x, B_BASIS),
    "weibull_A": lambda x, _: basis.weibull(x, A_BASIS),
    "hk_B": lambda x, _: basis.nonparametric(x, B_BASIS),
    "hk_A": lambda x, _: basis.nonparametric(x, A_BASIS),
    "B": lambda x, _: basis.nonparametric(x, B_BASIS),
    "osl_normal": lambda x, _: diagnostics.normal_significance(x),
    "osl_lognormal": lambda x, _: diagnostics.normal_significance(np.log(x)),
    "osl_weibull": lambda x, _: diagnostics.weibull_significance(x),
    "mnr_batch2": lambda _, d: diagnostics.maximum_normed_residual(batches(d)[1]).statistic,
    "mnr_batch3": lambda _, d: diagnostics.maximum_normed_residual(batches(d)[2]).statistic,
    "adk": lambda _, d: diagnostics.batch_equivalence(batches(d)).statistic,
    "levene_F_median": lambda _, d: diagnostics.equal_variances(batches(d)).statistic,
    "anova_B": lambda _, d: basis.anova(batches(d), B_BASIS),
    "anova_A": lambda _, d: basis.anova(batches(d), A_BASIS),
}


@pytest.mark.parametrize(
    ("name", "figure"),
    [(name, key) for name, data in DATA.items() if "x" in data for key in data.get("results", ())],
)
def test_worked_examples(name, figure):
    data = DATA[name]
    assert FIGURES[figure](np.array(data["x"]), data) == near(data["results"][figure])


@pytest.mark.parametrize(
    ("table", "function"),
    [
        ("kB_normal", lambda n: tolerance.normal_factor(n, B_BASIS)),
        ("kA_normal", lambda n: tolerance.normal_factor(n, A_BASIS)),
        ("mnr_critical_alpha_0.05", diagnostics.critical_normed_residual),
        ("hanson_koopmans_A", lambda n: tolerance.hanson_koopmans_factor(n, n, A_BASIS)),
    ],
)
def test_tables(table, function):
    assert {n: function(int(n)) for n in TABLES[table]} == near(TABLES[table])


def test_hanson_koopmans_follows_the_handbooks_ranks():
    for n, row in TABLES["hanson_koopmans_B"].items():
        assert tolerance.hanson_koopmans_rank(int(n), B_BASIS) == row["r"]
        assert tolerance.hanson_koopmans_factor(int(n), row["r"], B_BASIS) == near(row["k"])
    data = DATA["hk_first_n_of_28"]
    for n, value in data["hk_B_by_n"].items():
        assert basis.nonparametric(np.array(data["x"][: int(n)]), B_BASIS) == near(value)


@pytest.mark.parametrize(("letter", "level"), [("B", B_BASIS), ("A", A_BASIS)])
def test_ranks_step_up_at_the_tabulated_sizes(letter, level):
    for n, rank in TABLES[f"nonparametric_rank_{letter}"].items():
        assert tolerance.nonparametric_rank(int(n), level) == rank
        assert tolerance.nonparametric_rank(int(n) - 1, level) == rank - 1


@pytest.mark.parametrize(("letter", "level"), [("B", B_BASIS), ("A", A_BASIS)])
def test_pooling_across_conditions(letter, level):
    data = DATA["cmh17_8.3.11.1.2_pooled"]
    bounds = basis.pooled([np.array(c["x"]) for c in data["conditions"].values()], level)
    found = dict(zip(data["conditions"], bounds, strict=True))
    assert found == near(data["results"][f"pooled_sd_{letter}"])


def test_en_1990_table_d1():
    table = {3: 3.37, 4: 2.63, 5: 2.33, 6: 2.18, 8: 2.00, 10: 1.92, 20: 1.76, 30: 1.73}
    assert {n: tolerance.characteristic_factor(n) for n in table} == pytest.approx(table, abs=0.014)


def test_batches_are_judged_as_in_the_handbook():
    assert diagnostics.batch_equivalence(batches(DATA["cmh17_8.3.11.1.1_ETW"])).alike
    assert not diagnostics.batch_equivalence(batches(DATA["cmh17_8.3.11.1.1_ETW2"])).alike


@pytest.mark.filterwarnings("ignore")
def test_batch_test_agrees_with_scipy_on_tied_values():
    groups = [np.round(group, -1) for group in batches(DATA["cmh17_8.3.11.1.1_ETW2"])]
    ours, theirs = diagnostics.batch_equivalence(groups), stats.anderson_ksamp(groups)
    standardised = (ours.statistic - 1) / (ours.critical - 1)
    assert standardised == near(theirs.statistic / theirs.critical_values[3])


@pytest.mark.parametrize(
    ("values", "indices"),
    [
        ([673, 621, 690, 689, 689], [1, 0, 2]),
        ([673, 621, 690, 689, 689.5], [1, 0]),
        ([0.1 + 0.2, 0.3, 0.3, 0.3], []),
        ([1, 100], []),
    ],
)
def test_outliers_keep_their_positions_and_stop_at_two_values(values, indices):
    assert [found.index for found in diagnostics.outliers(np.array(values, float))] == indices


def test_anova_without_scatter_inside_batches_is_the_bound_of_the_batch_means():
    groups = [np.full(4, mean) for mean in (100.0, 102.0, 104.0)]
    assert basis.anova(groups, B_BASIS) == near(102 - 6.157 * 2)
    assert diagnostics.equal_variances(groups) is None
