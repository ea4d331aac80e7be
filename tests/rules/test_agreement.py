"""Seeded joints on which the springs alone are far kinder than finite elements."""

import pytest

from benchmarks.false_pass_hunt import FALSE_PASS, compare

pytestmark = pytest.mark.slow

SEEDS = [105, 199, 598, 710, 836, 1287, 1351, 2255, 3094, 3170, 3473, 4179, 4385, 4436]
SEEDS += [4674, 5752, 6423, 6897, 6925]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_allowances_keep_the_closed_form_near_fe(seed):
    assert compare(seed).fe_utilisation <= FALSE_PASS


@pytest.mark.parametrize("seed", [46, 74, 145])
def test_the_closed_form_declines_a_scarf_with_a_thick_bondline(seed):
    assert compare(seed).declined_by == "closed form"
