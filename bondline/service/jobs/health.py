"""A worker's sign of life: a file that it touches while all is well. Reading it costs little."""

import logging
import socket
import time
from contextlib import suppress
from pathlib import Path

from bondline.service.errors import UnavailableError
from bondline.service.settings import Settings

FRESH_SECONDS = 15
_log = logging.getLogger(__name__)


def _file(settings: Settings) -> Path:
    return settings.home / "workers" / socket.gethostname()  # Machines may share the folder.


def report(settings: Settings) -> None:
    try:
        settings.home.mkdir(mode=0o700, parents=True, exist_ok=True)
        _file(settings).parent.mkdir(exist_ok=True)
        _file(settings).touch()
    except OSError as error:
        _log.debug("The worker cannot report its health: %s", error)


def withdraw(settings: Settings) -> None:
    with suppress(OSError):
        _file(settings).unlink()


def check(settings: Settings) -> None:
    with suppress(OSError):
        if time.time() - _file(settings).stat().st_mtime < FRESH_SECONDS:
            return
    raise UnavailableError(
        f"No worker on this machine has reported in the last {FRESH_SECONDS} s. One does while it "
        "reaches the database and the broker, keeps its processes and can write to BONDLINE_HOME."
    )
