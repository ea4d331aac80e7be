import pytest

from benchmarks import fe_calculix, references_fe

SLOW = (references_fe.ehrhardt_solid, references_fe.calculix_further)


def marked(group):
    marks = [pytest.mark.slow] if group in SLOW else []
    if group in references_fe.BY_CALCULIX:
        marks.append(pytest.mark.skipif(not fe_calculix.INSTALLED, reason="needs calculix-ccx"))
    return pytest.param(group, marks=marks, id=group.__name__)


GROUPS = (*references_fe.PUBLISHED, *references_fe.DERIVED, *references_fe.BY_CALCULIX)


@pytest.mark.parametrize("group", [marked(group) for group in GROUPS])
def test_reference_values_hold(group):
    rows = list(group())
    assert rows
    assert [row for row in rows if not abs(row.ours / row.reference - 1) <= row.tolerance] == []


def test_the_predicted_failure_load_is_on_the_safe_side():
    (row,) = references_fe.ehrhardt_failure_load()
    assert row.ours <= row.reference
