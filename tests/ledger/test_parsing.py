"""The verifier's quick reading of a record agrees with a plain one, on any bytes."""

from hypothesis import example, given
from hypothesis import strategies as st

from bondline.service.audit.parsing import read_record
from bondline.service.ledger.leaves import read_object

KEYS = st.sampled_from([b'"id":', b'"families":', b'"format":', b'"knowledge":', b'"submission":'])
VALUES = st.sampled_from(
    [b"1", b"[]", b'[{"kind":"a"}]', b'{"a":1,"format":2}', b'",\\"format\\":"']
) | st.sampled_from([b"NaN", b"", b"1,", b"{", b"}", b"[", b'"', b'"\xff"', b"1}{"])
MEMBERS = st.lists(st.tuples(KEYS, VALUES).map(b"".join), max_size=6).map(b",".join)


@given(MEMBERS.map(lambda members: b"{%b}" % members) | MEMBERS)
@example(b'{,"format":1}')
@example(b'["id":1,"format":1]')
@example(b'{"knowledge":[1],"format":1,"knowledge":[2]}')
@example(b'{"id":1,"knowledge":[1],"submission":{},"\\u006bnowledge":[2]}')
def test_it_accepts_and_refuses_the_same(content):
    assert read_record(content) == read_object(content)
