"""The `bondline` command."""

import gc
import os
import sys


def main() -> None:
    # The matrices are small: more threads only cost time, and change the last bits of a result.
    for library in ("OPENBLAS", "OMP", "MKL"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    # Importing makes many objects and frees few, so collecting often only slows the start.
    gc.set_threshold(100_000)
    try:
        from bondline.service.cli.runner import run
    except Exception as error:  # Python would exit with 1, which means that a joint failed.
        print(f"Bondline cannot start: {error!r}", file=sys.stderr)
        sys.exit(4)
    code = run(sys.argv[1:])
    gc.freeze()  # Spares a last search for garbage among everything that was imported.
    sys.exit(code)
