"""The `bondline` command."""

import os
import sys


def main() -> None:
    # The matrices are small: more threads only cost time, and change the last bits of a result.
    for library in ("OPENBLAS", "OMP", "MKL"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    try:
        from bondline.service.cli.runner import run
    except Exception as error:  # Python would exit with 1, which means that a joint failed.
        print(f"Bondline cannot start: {error!r}", file=sys.stderr)
        sys.exit(4)
    sys.exit(run(sys.argv[1:]))
