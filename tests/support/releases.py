"""Earlier releases: what they stored, and their code."""

import shutil
import subprocess
from contextlib import ExitStack, chdir, contextmanager

import pytest

from bondline.service.settings import Settings
from tests.support.installation import BONDLINE, ROOT, environment
from tests.support.servers import postgres_program

RELEASE_1_0_0 = "1fd49ad"
TRUST = "--key", "key.txt", "--since", "checkpoint.txt"


def restore(archive, request, folder, monkeypatch):
    """A frozen installation's settings. The archive's files are in the working directory."""
    shutil.unpack_archive(archive, folder)
    monkeypatch.chdir(folder)
    monkeypatch.setenv("BONDLINE_HOME", str(folder / "home"))
    if archive.stem == "postgresql":
        url = request.getfixturevalue("postgres").create_database()
        command = [postgres_program("pg_restore"), "--no-owner", f"--dbname={url}"]
        subprocess.run([*command, "postgresql.dump"], check=True)
        monkeypatch.setenv("BONDLINE_DATABASE_URL", url)
    return Settings.load()


def unpack_1_0_0(folder):
    """A process that starts in this folder, or has it on its PYTHONPATH, is version 1.0.0."""
    command = ["git", "archive", RELEASE_1_0_0, "bondline", "examples"]
    archive = subprocess.run(command, cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"NOT TESTED: this clone lacks the commit {RELEASE_1_0_0}. Fetch its history")
    folder.mkdir()
    subprocess.run(["tar", "-xC", folder], input=archive.stdout, check=True)
    return folder


class Old:
    """Version 1.0.0. Without a worker, what its server is sent stays queued."""

    def __init__(self, folder, settings):
        self.folder, self.settings = unpack_1_0_0(folder), settings

    def run(self, *arguments, stdin="", codes=(0,), **variables):
        done = subprocess.run(
            [*BONDLINE, *map(str, arguments)],
            cwd=self.folder,
            env=environment(self.settings, LOGNAME="designer", **variables),
            input=stdin,
            capture_output=True,
            text=True,
        )
        assert done.returncode in codes, done.stdout + done.stderr
        return done.stdout

    def example(self, name):
        return (self.folder / "examples" / name).read_bytes()

    @contextmanager
    def started(self, program, **variables):
        with ExitStack() as stack:
            with chdir(self.folder):
                running = program(self.settings, PYTHONPATH=self.folder, **variables)
                running = stack.enter_context(running)
            yield running
