"""The script of docs/release-pipeline.md, run as a pipeline would run it."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.installation import ROOT, environment
from tests.support.joint_lists import OVERLOAD, row, saved_list

pytestmark = [pytest.mark.slow, pytest.mark.parametrize("backend", ["sqlite"])]
PASSWORD = "a long password\n"


def test_the_gate_opens_only_for_the_approved_records_of_its_own_check(cli, settings, tmp_path):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"

    def gate(*arguments):
        command = [sys.executable, ROOT / "examples/release_gate.py", *arguments]
        variables = environment(settings, PATH=path, PYTHONPATH=ROOT)
        return subprocess.run(command, cwd=tmp_path, env=variables, capture_output=True, text=True)

    def approve(records):
        for id in (record["id"] for record in records if record["verdict"]):
            signed = cli("records", "sign", id, "approved", "--user", "inspector", stdin=PASSWORD)
            assert signed.code == 0, signed.err

    def checked(*rows):
        code = gate("check", saved_list(tmp_path / "list.csv", *rows)).returncode
        return code, json.loads((tmp_path / "reports/records.json").read_bytes())

    cli("users", "add", "inspector", "--role", "quality", "--password", stdin=PASSWORD)
    assert gate("release").returncode != 0
    assert checked(row("a"), row("b", OVERLOAD))[0] == 1
    code, records = checked(row("a"), row("b"))
    assert (code, gate("release").returncode) == (0, 1)
    approve(records)
    opened = gate("release")
    assert (opened.returncode, opened.stdout) == (0, "Released: P-1 A\n")

    approve(cli("check", tmp_path / "list.csv", "--json").json)
    closed = gate("release")
    assert (closed.returncode, closed.stdout.count("checked again since")) == (1, 2)

    # The joint b still has an approved record, of an earlier list.
    code, records = checked(row("a"), row("b", "much"))
    approve(records)
    assert (code, gate("release").returncode) == (2, 1)
