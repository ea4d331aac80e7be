"""Times `bondline coupons match` from start to end, on one of Ehrhardt's own candidates.

python -m benchmarks.coupon_matching
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TARGET_SECONDS = 60
PLY = {"e1": 37000, "e2": 10000, "nu12": 0.3, "nu23": 0.09, "g12": 3500, "g23": 3500}
GFRP = {"ply": PLY | {"thickness": 0.5}, "layup": [45, -45, 0, 90, 90, 0, -45, 45]}
PART = {
    "joint": {
        "type": "slotted_lap",
        "overlap": 25,
        "width": 25,
        "bondline": 3,
        "slot": 3,
        "free_length": 70,
        "adhesive": {"youngs_modulus": 1754, "poissons_ratio": 0.2},
        "adherends": [{"material": GFRP, "thickness": 8}] * 2,
    },
    "loads": [{"force": 8 * 25 * 25}],
}


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        part = Path(folder, "part.json")
        part.write_text(json.dumps(PART))
        others = {key: value for key, value in os.environ.items() if "BONDLINE_" not in key}
        start = time.perf_counter()
        output = subprocess.check_output(
            [sys.executable, "-m", "bondline", "coupons", "match", part, "--json"],
            env=others | {"BONDLINE_HOME": folder, "BONDLINE_JOB_PROCESSES": "2"},
        )
        seconds = time.perf_counter() - start
    match = json.loads(output)
    best = tuple(match["best"][key] for key in ("type", "overlap", "thickness"))
    itself, ranked = ("slotted_lap", 25, 8), len(match["ranking"])
    print(f"{ranked} candidates and refinement, two processes: {seconds:.1f} s", end=" ")
    print(f"(target {TARGET_SECONDS} s)")
    print(f"Ranked first: {best} (target {itself})")
    return int(seconds > TARGET_SECONDS or best != itself or ranked != 60)


if __name__ == "__main__":
    sys.exit(main())
