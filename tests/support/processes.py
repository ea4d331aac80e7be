"""Starting, awaiting and stopping the processes that tests need."""

import os
import signal
import socket
import subprocess
import time
from contextlib import suppress

import pytest


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until(condition, what="the condition", seconds=60):
    """Returns what the condition gives once that is true."""
    deadline = time.monotonic() + seconds
    while not (outcome := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {seconds} s for {what}.")
        time.sleep(0.05)
    return outcome


def stop(process, how=signal.SIGTERM):
    """For a process started with `start_new_session=True`: its children go too."""
    if process.poll() is None:
        process.send_signal(how)
        with suppress(subprocess.TimeoutExpired):
            process.wait(30)
    with suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def require(program, package):
    """The path of a program that was looked for, or a skip that says what to install."""
    if not program:
        pytest.skip(f"NOT TESTED: install {package}, as .ci/run does")
    return str(program)
