"""Seeded joints on which the springs alone are far kinder than finite elements."""

import pytest

from benchmarks.false_pass_hunt import FALSE_PASS, bond_checks, compare, just_passing, scaled

pytestmark = pytest.mark.slow

SEEDS = [105, 199, 598, 710, 836, 1287, 1351, 2255, 3094, 3170, 3473, 4179, 4385, 4436]
SEEDS += [4674, 5752, 6423, 6897, 6925]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_allowances_keep_the_closed_form_near_fe(seed):
    assert compare(seed).fe_utilisation <= FALSE_PASS


@pytest.mark.parametrize("seed", [46, 74, 145])
def test_the_closed_form_declines_a_scarf_with_a_thick_bondline(seed):
    assert compare(seed).declined_by == "closed form"


def test_a_double_lap_between_stiff_laminates_stays_near_fe():
    sheets = [("aw-7075-t6", 1.5), ("cfrp-im7-8552", 7)]
    joint = {"type": "double_lap", "adhesive": "araldite-2015", "bondline": 0.12}
    joint |= {"overlap": 60, "width": 25}
    joint["adherends"] = [{"material": name, "thickness": size} for name, size in sheets]
    document = {"joint": joint, "loads": [{"force": 1.0}]}
    factor, _ = just_passing(document)
    utilisation, _ = bond_checks(scaled(document, factor, "fe_2d"))
    assert utilisation <= FALSE_PASS
