"""Rainflow counting, and histories in documents and in files."""

import json
from collections import Counter

import numpy as np
import pytest
import rainflow

from bondline.models.faults import InputError, parse
from bondline.models.history import MOST_POINTS, MOST_ROWS, counted, rainflow_rows
from bondline.models.joint import LoadCase
from bondline.service.files.documents import read_file
from bondline.service.files.histories import read_history

ASTM = [-2, 1, -3, 5, -1, 3, -4, 4, -2]
"""ASTM E1049-85, figure 6."""


def by_range(rows, repeats=1):
    found = Counter()
    for high, low, first, further in rows:
        found[round(high - low, 9)] += first + further * (repeats - 1)
    return {size: count for size, count in found.items() if count}


def test_the_example_of_astm_e1049():
    assert by_range(rainflow_rows(ASTM)) == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1.0, 9: 0.5}


@pytest.mark.parametrize("seed", range(30))
def test_repeats_count_like_the_history_written_out(seed):
    points = np.random.default_rng(seed).normal(size=2 + seed).tolist()
    written_out = rainflow.count_cycles(points * 5, ndigits=9)
    assert by_range(rainflow_rows(points), 5) == dict(written_out)


def test_a_long_history_keeps_its_count_and_its_peaks_and_loses_no_range():
    points = np.random.default_rng(1).normal(size=30_000)
    high, low, count, _ = np.array(counted(points)["cycles"]).T
    exact = np.array(rainflow.count_cycles(points.tolist()))
    assert len(count) <= MOST_ROWS
    assert (high.max(), low.min(), count.sum()) == (points.max(), points.min(), exact[:, 1].sum())
    assert 1 <= (count @ (high - low) ** 10) / (exact[:, 1] @ exact[:, 0] ** 10) < 1.25


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"cycles": -5}, "cycles: Must be greater than 0"),
        ({"spectrum": [{"cycles": -1}]}, "Must be greater than 0"),
        ({"cycles": "2.000"}, "ambiguous"),
        ({"history": []}, "history is empty"),
        ({"history": [0, "high", 1]}, "Point 2 is 'high'"),
        ({"history": [0.0, float("nan"), 1.0]}, "finite"),
        ({"history": [1, 1]}, "never changes"),
        ({"history": [0.0] * (MOST_POINTS + 1)}, "at most 2,000,000 points"),
        ({"history": "trip.csv"}, "beside a document"),
        ({"history": [0, 1], "cycles": 5}, "only one of"),
        ({"history": [0, 1], "ratio": 0}, "has its own ratios"),
        ({"cycles": 5, "repeats": 2}, "Only a history"),
        ({"cycles": 5, "ratio": -2}, "at least -1"),
        ({"cycles": 5, "kind": "static"}, "Write kind: dynamic"),
        ({"cycles": 5, "temperature_cycles": 1}, "min and max"),
        ({"history": [0, 1], "force": 0}, "needs a force"),
        ({"duration": "1 year"}, "Write kind: sustained"),
        ({"duration": 30, "kind": "sustained"}, "needs a unit"),
    ],
)
def test_a_key_that_cannot_count_is_refused(keys, message):
    with pytest.raises(InputError, match=message):
        parse(LoadCase, {"name": "a", "kind": "dynamic", "force": 1} | keys)


@pytest.mark.parametrize(
    "content",
    [
        b"0\n1.5\n-0.25\n",
        b"\xef\xbb\xbffactor\r\n0\r\n1.5\r\n-0.25\r\n\r\n",
        b"Faktor\n0\n1,5\n-0,25",
        b"Run 7\n\nZeit [s];Faktor\n0;0\n0,1;1,5\n0,2;-0,25\n;\n",
        b"time;factor\n[s];[-]\n0;0\n1;1,5\n2;-0,25\n",
        b'time,speed,load factor\n0,9,"0"\n1,9,"1.5"\n2,9,"-0.25"\n',
        b"time,factor,note\n08:00:00,0,start\n08:00:01,1.5,\n08:00:02,-0.25,end\n",
        "t\tload\n0\t0\n1\t1.5\n2\t−0.25\n".encode("utf-16"),
    ],
)
def test_a_file_as_people_save_it(content):
    assert read_history("h.csv", content)["cycles"] == counted([0, 1.5, -0.25])["cycles"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b"factor\n", "empty"),
        (b"factor\n0\nn/a\n1\n", "3.*not a number"),
        (b"0\nnan\n1\n", "2.*not a number"),
        (b"O.9\n0\n0.1\n", "neither numbers nor a header"),
        (b"0,1\n1,3\n2,0\n", "more cells than headings"),
        (b"left,right\n0,1\n1,0\n", "one column `factor`"),
        (b"time\n0\n1\n", "one column `factor`"),
        (b"Force [kN]\n0\n5\n", "is in kN"),
        (b"time,force\ns,kN\n0,0\n1,5\n", "is in kN"),
        (b"factor\n1,250\n2,500\n", "ambiguous"),
    ],
)
def test_a_doubtful_file_is_refused(content, message):
    with pytest.raises(InputError, match=message):
        read_history("h.csv", content)


def test_a_document_takes_in_its_file_and_keeps_its_lines(tmp_path):
    (tmp_path / "h.csv").write_text("\n".join(map(str, ASTM)))
    text = "name: history\nloads:\n  - history: h.csv\n    force: 1\n  - {history: 'h.csv'}\n"
    (tmp_path / "j.yaml").write_text(text)
    (tmp_path / "j.json").write_text(json.dumps({"loads": [{"history": "h.csv"}]}))
    source = read_file(tmp_path / "j.yaml")
    assert source.text.splitlines()[3] == "    force: 1"
    for load in (*source.data["loads"], *read_file(tmp_path / "j.json").data["loads"]):
        history = parse(LoadCase, load | {"name": "a", "kind": "dynamic", "force": 1}).history
        assert (history.file, history.points, by_range(history.cycles)[4]) == ("h.csv", 9, 1.5)
