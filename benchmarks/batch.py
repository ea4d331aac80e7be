"""`bondline check` on a joint list of 1,000 rows and of 10,000: time and memory.

python -m benchmarks.batch [ROWS] takes another size for the larger list. Each row is a joint of its
own, which is the most work that a row can be. Times are of the whole command, on SQLite.
"""

import csv
import os
import random
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path
from xml.etree import ElementTree

from bondline.service.context import Service
from bondline.service.jobs.settings import JobSettings
from bondline.service.settings import Settings
from tests.support.installation import BONDLINE, environment

TARGET_ROWS, TARGET_SECONDS = 10_000, 60
MOST_GROWTH = 1.25
"""Of the peak memory, for ten times the rows."""
_PAIRS = (("aw-6082-t651", "s235jr"), ("s235jr", "s235jr"), ("aw-7075-t6", "aw-7075-t6"))


def joint(number, pick):
    """No two are alike, so that no cache can answer for them. Every third has a tolerance band."""
    first, second = pick.choice(_PAIRS)
    is_banded = number % 3 == 0
    return {
        "name": f"Joint {number}",
        "part": f"P-{number // 20}",
        "revision": "A",
        "safety_class": pick.choice(("S2", "S3")),
        "type": pick.choice(("single_lap", "double_lap")),
        "overlap [mm]": round(pick.uniform(15, 40), 2),
        "width [mm]": round(pick.uniform(20, 60), 2),
        "bondline [mm]": 0.2,
        "bondline_min [mm]": 0.15 if is_banded else "",
        "bondline_max [mm]": 0.25 if is_banded else "",
        "adhesive": pick.choice(("araldite-2015", "araldite-av138")),
        "surface_preparation": "blasted",
        "material_1": first,
        "thickness_1 [mm]": round(pick.uniform(2, 4), 2),
        "material_2": second,
        "thickness_2 [mm]": round(pick.uniform(1.5, 3), 2),
        "load_case": "service",
        "force [N]": pick.randrange(500, 6000),
    }


def write_list(path, rows):
    pick = random.Random(1)
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, joint(0, pick))
        writer.writeheader()
        writer.writerows(joint(number, pick) for number in range(rows))


def measured(folder, rows):
    """Seconds, and the peak memory in MB of the command's largest process."""
    settings = Settings(home=folder / f"home-{rows}", database_url=None, broker_url=None)
    Service.open(settings).close()
    write_list(folder / "list.csv", rows)
    command = [*BONDLINE, "check", folder / "list.csv", "--junit", folder / "junit.xml"]
    started = time.perf_counter()
    process = subprocess.Popen(command, env=environment(settings), stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - started
    process.returncode = os.waitstatus_to_exitcode(status)
    with closing(sqlite3.connect(settings.home / "bondline.db")) as database:
        verdicts = dict(database.execute("SELECT verdict, count(*) FROM records GROUP BY 1"))
    tests = ElementTree.parse(folder / "junit.xml").getroot().get("tests")
    if process.returncode not in (0, 1, 3) or not sum(verdicts.values()) == int(tests) == rows:
        sys.exit(f"Exit status {process.returncode}, and {verdicts} stored for {rows} rows.")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    processor = usage.ru_utime + usage.ru_stime
    print(f"{rows:>7,}{seconds:9.1f}{processor:9.1f}{megabytes:9.0f}  {verdicts}")
    return seconds, megabytes


def main(rows):
    print(f"On up to {JobSettings().job_processes} processes.")
    print(f"{'rows':>7}{'seconds':>9}{'CPU s':>9}{'peak MB':>9}")
    with tempfile.TemporaryDirectory() as scratch:
        small, large = (measured(Path(scratch), count) for count in (rows // 10, rows))
    figures = [
        ("Time for ten times the rows", large[0] / small[0], 10, "times"),
        ("Memory for ten times the rows", large[1] / small[1], MOST_GROWTH, "times"),
    ]
    if rows == TARGET_ROWS:
        figures.append((f"{rows:,} rows", large[0], TARGET_SECONDS, "s"))
    for what, value, target, unit in figures:
        print(f"{what}: {value:.2f} {unit} (target {target}){' MISSED' * (value > target)}")
    return int(any(value > target for _, value, target, _ in figures))


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else TARGET_ROWS))
