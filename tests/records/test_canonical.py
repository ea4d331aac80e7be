import json
import math

import pytest
import rfc8785
from hypothesis import example, given
from hypothesis import strategies as st

from bondline.service.ledger.canonical import all_text, canonical, recurring
from bondline.service.records.sealing import seal
from tests.support.core import verified
from tests.support.documents import joint

NUMBERS = st.floats(allow_nan=False, allow_infinity=False) | st.integers(1 - 2**53, 2**53 - 1)
JSON = st.recursive(
    st.none() | st.booleans() | NUMBERS | st.floats(-1e16, 1e16) | st.text(),
    lambda inner: st.lists(inner) | st.dictionaries(st.text(), inner),
    max_leaves=10,
)


@given(JSON)
@example([0.0, -0.0, 1.0, 100.0, 1e-4, 9.9e-5, 1e-7, 1e15, 999999999999999.9, 1e16, 1e21])
@example({"\U0001f600": 1, "\ufb33": 2, "a": "".join(map(chr, range(200))) + "\u2028"})
@example([{"%s": "%d", "%": 1}, {"%": 2, "%s": {}}, {"a": 1.0}, {"a": True}])
def test_the_bytes_are_those_of_the_reference_library(data):
    assert canonical(data) == rfc8785.dumps(data)
    assert canonical([recurring(data), recurring(data)]) == rfc8785.dumps([data, data])


@given(st.lists(st.floats(-1e3, 1e3).map(lambda x: round(x, 4)), min_size=10), NUMBERS)
@example([0.0, -0.0, 10.0, -10.0, -0.05, 100.0, 1e-5, 2.5e-5, 1e15, 9999999999999998.0], -0.0)
@example([1.0] * 10, 1e-6)
@example([1.0] * 10, 1e16)
def test_a_curve_is_written_as_the_library_does(curve, other):
    for numbers in (curve, [other, *curve], [*curve, other]):
        assert canonical(numbers) == rfc8785.dumps(numbers)


@pytest.mark.parametrize("value", [math.nan, math.inf, 2**53, "\ud800"])
def test_what_the_standard_cannot_hold_is_refused(value):
    with pytest.raises(ValueError):
        canonical({"key": [value]})
    with pytest.raises(ValueError):
        canonical([1.0] * 20 + [value])


@given(st.text())
@example("".join(map(chr, range(200))) + "\u2028\U0001f600")
def test_text_in_order_is_written_as_the_library_does(text):
    steps = [{"equation": text, "meaning": text}]
    assert canonical(all_text(steps)) == rfc8785.dumps(steps)


def test_a_sealed_record_is_canonical():
    result = verified(joint())
    sealed = seal(result, "dora")
    assert result.model_dump(mode="json").items() <= json.loads(sealed.body).items()
    assert any(check.steps for check in sealed.record.checks)
    assert sealed.body == rfc8785.dumps(json.loads(sealed.body))
