"""The verifier's quick reading of a record agrees with a plain one, on any bytes."""

from hypothesis import example, given
from hypothesis import strategies as st

from bondline.service.audit.parsing import read_record
from bondline.service.ledger.leaves import read_object

KEYS = st.sampled_from([b'"id":', b'"families":', b'"analyses":', b'"knowledge":', b'"checks":'])
VALUES = st.sampled_from(
    [b"1", b"[]", b'[{"kind":"a"}]', b'[{"rule":"a","version":2}]', b"1e21", b"1" * 30]
) | st.sampled_from([b"NaN", b"", b"1,", b"{", b"}", b"[", b'"', b'"\xff"', b"1}{", b"01"])
MEMBERS = st.lists(st.tuples(KEYS, VALUES).map(b"".join), max_size=6).map(b",".join)


def compared(document):
    return document and {key: value for key, value in document.items() if key != "analyses"}


@given(MEMBERS.map(lambda members: b"{%b}" % members) | MEMBERS)
@example(b'{"analyses":["\xff"]}')
@example(b'{"analyses":[NaN]}')
@example(b'{"analyses":%b}' % (b"[" * 100_000))
@example(b'{"id":%b}' % (b"1" * 30))
@example(b'{"id":1,"knowledge":[1],"submission":{},"\\u006bnowledge":[2]}')
def test_it_accepts_and_refuses_the_same(content):
    assert compared(read_record(content)) == compared(read_object(content))


def test_of_a_check_it_keeps_what_the_search_tables_hold():
    content = b'{"checks":[{"rule":"a","steps":[{"equation":"u = 1"}],"version":2}]}'
    assert read_record(content) == {"checks": [{"rule": "a", "version": 2}]}
