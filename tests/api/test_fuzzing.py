"""Schemathesis sends each route what its description allows, and what it forbids."""

import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.documents import checked, joint
from tests.support.installation import token_for

CHECKS = (
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_schema_conformance",
)


@pytest.mark.slow
@pytest.mark.parametrize("backend", ["postgresql"])  # It refuses more values than SQLite does.
def test_no_request_gets_a_500_or_an_undescribed_answer(server, service, tmp_path):
    checked(service, joint())
    token = token_for(service, "fuzzer", "admin")
    command = [
        Path(sys.executable).with_name("schemathesis"),
        "run",
        f"{server.url}/openapi.json",
        f"--header=Authorization: Bearer {token}",
        f"--checks={','.join(CHECKS)}",
        "--phases=examples,fuzzing",
        "--max-examples=15",
        "--seed=1",
        "--generation-database=none",
        "--suppress-health-check=all",
        "--no-color",
    ]
    # The routes for users come last: there it may well revoke its own token.
    for selection in ("--exclude-tag=users", "--include-tag=users"):
        assert '"status": 401' not in server.log
        outcome = subprocess.run(
            [*command, selection], cwd=tmp_path, capture_output=True, text=True
        )
        assert outcome.returncode == 0, outcome.stdout[-8000:] + outcome.stderr
    assert '"status": 500' not in server.log
