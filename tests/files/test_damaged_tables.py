"""Sound files with a few bytes changed get an answer or an InputError from every table reader."""

import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bondline.models.faults import InputError
from bondline.service.files.machine_exports import read_peak
from bondline.service.files.stress_paths import read_path
from bondline.service.files.table_options import TableOptions
from bondline.service.files.yield_tests import read_yield_tests
from tests.support.coupons import curve, evaluated, workbook
from tests.support.ledger import members_of, zipped

BOOK = workbook(Results=[["Nr", "F [kN]"], [1, 5.5], [2, "6,5"], [3, 7]])
PARTS = members_of(io.BytesIO(BOOK))
SHEET = "xl/worksheets/sheet1.xml"
READERS = {
    "series": (b"sep=;\nNo;b;L;Temp;F [N]\n1;25;12,5;23;5000\n2;25;12,5;23;6250\n", evaluated),
    "export": (curve(*range(0, 2500, 100), 40), lambda data: read_peak("a", data, None, 0.1)),
    "path": (b"x,p,q\n0,-1,7\n1,-1,6\n2,0,5\n", lambda data: read_path("a", data, TableOptions())),
    "yield": (
        b"Test,Yield stress [MPa]\ntension,37.6\nshear,25.7\ncompression,47.6\n",
        lambda data: read_yield_tests("a", data, TableOptions(), 0.35),
    ),
    "workbook": (BOOK, evaluated),
    "sheet": (PARTS[SHEET], lambda data: evaluated(zipped(PARTS | {SHEET: data}).getvalue())),
}
PIECES = st.binary(max_size=3) | st.sampled_from(
    [b'"', b"\n", b";", b",", b" ", b"-", b"0", b"e308", b"e-320", b"9" * 20, "²".encode()]
)


@pytest.mark.slow
@pytest.mark.parametrize("name", READERS)
@settings(max_examples=300)
@given(edits=st.lists(st.tuples(st.integers(0, 9999), st.integers(0, 4), PIECES), max_size=4))
def test_a_damaged_file_is_read_or_refused(name, edits):
    data, read = READERS[name]
    for place, length, new in edits:
        start = place % (len(data) + 1)
        data = data[:start] + new + data[start + length :]
    try:
        assert read(data)
    except InputError as error:
        assert edits
        assert str(error).encode()
