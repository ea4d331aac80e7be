"""Our solver against CalculiX on the same nonlinear model, one thread each, in one run.

Both figures are CPU time. Ours runs from the geometry to the result, meshing included;
CalculiX's from reading the exported deck to writing its results.
"""

import resource
import statistics
import sys
import time
from collections.abc import Callable

from threadpoolctl import threadpool_limits

from benchmarks import fe_calculix
from benchmarks.fe_joints import specimen
from bondline.mechanics.fe import export_calculix, solve, verify

LAP = specimen("single_lap", 25, 0.5)


def cpu_seconds(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return statistics.median(times)


def report(name: str, figure: str, target: str, met: bool) -> bool:
    print(f"{name:44} {figure:50} target {target:16} {'met' if met else 'MISSED'}", flush=True)
    return met


def against_calculix(model: str, times: float, repeats: int) -> bool:
    unknowns = solve(*LAP, model).unknowns
    ours = cpu_seconds(lambda: solve(*LAP, model), repeats)
    theirs = fe_calculix.run(export_calculix(*LAP, model)).cpu_seconds
    figure = f"{ours:.2f} s against {theirs:.1f} s: {theirs / ours:.1f} times as fast"
    name = f"{model}, {unknowns:,} unknowns, against CalculiX"
    return report(name, figure, f"{times:g} times", theirs / ours >= times)


def verification(name: str, joint: tuple, model: str, limit: float) -> bool:
    seconds = cpu_seconds(lambda: verify(*joint, model), 1)
    return report(
        f"{model}, both meshes, {name}", f"{seconds:.2f} s", f"{limit:g} s", seconds < limit
    )


def main() -> int:
    if not fe_calculix.INSTALLED:
        sys.exit("This benchmark needs ccx, from Debian's calculix-ccx.")
    largest = specimen("slotted_lap", 40, 6, thickness=12, gap=3)
    solve(*LAP)  # Loads LAPACK, whose threads can then be limited.
    with threadpool_limits(1):
        met = [
            against_calculix("fe_2d", 10, repeats=5),
            against_calculix("fe_3d", 4, repeats=1),
            verification("GFRP single lap", LAP, "fe_2d", 1),
            verification("GFRP single lap", LAP, "fe_3d", 30),
            verification("slotted lap of 48 plies", largest, "fe_3d", 30),
        ]
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e9
    met.append(report("Peak memory", f"{peak:.2f} GB", "2 GB", peak < 2))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
