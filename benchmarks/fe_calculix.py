"""Runs an exported deck in CalculiX, and reads its stresses as we read our own."""

import os
import re
import resource
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bondline.mechanics import criteria
from bondline.mechanics.fe.analysis import Solution
from bondline.mechanics.fe.arrays import components
from bondline.mechanics.fe.bodies import Continuum
from bondline.mechanics.fe.bond_stress import bond_stress
from bondline.mechanics.fe.layout import ADHESIVE

INSTALLED = shutil.which("ccx") is not None


@dataclass(frozen=True)
class Run:
    stresses: dict[str, np.ndarray]
    """For "axial" and "bending": (adhesive element, Gauss point, component)."""
    cpu_seconds: float
    log: str


def run(deck: str) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "joint.inp").write_text(deck)
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        finished = subprocess.run(
            ["ccx", "joint"],
            cwd=folder,
            env=os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
            capture_output=True,
            text=True,
            check=False,
        )
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        if "Job finished" not in finished.stdout or "*ERROR" in finished.stdout:
            raise RuntimeError(f"CalculiX failed:\n{finished.stdout[-2000:]}")
        printed = Path(folder, "joint.dat").read_text()
    stresses: dict[str, np.ndarray] = {}
    for name, block in re.findall(r"for set (\w+)_ADHESIVE and time.*\n\n((?:.+\n)+)", printed):
        rows = np.array([line.split()[2:8] for line in block.splitlines()], dtype=float)
        # CalculiX runs through its Gauss points x first, and prints xz before yz.
        points = rows[:, [0, 1, 2, 3, 5, 4]].reshape(-1, 2, 2, 2, 6).transpose(0, 3, 2, 1, 4)
        stresses.setdefault(name.lower(), points.reshape(-1, 8, 6))
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return Run(stresses, seconds, finished.stdout)


def compare(solution: Solution, theirs: Run) -> dict[str, tuple[float, float]]:
    """CalculiX's peaks and ours, both from Cauchy stresses in fixed axes."""
    ours = [
        state.body.spatial_stress(state.displacement, state.case.temperature_change)
        if isinstance(state.body, Continuum)
        else stress
        for state, stress in zip(solution.states, solution.stresses(), strict=True)
    ]
    other = [
        _on_our_mesh(solution, s.case.kind, theirs.stresses[s.case.kind]) for s in solution.states
    ]
    expected, found = _peaks(solution, other), _peaks(solution, ours)
    largest = max(expected.values())
    return {name: (value, found[name]) for name, value in expected.items() if value > largest / 100}


def _on_our_mesh(solution: Solution, kind: str, printed: np.ndarray) -> np.ndarray:
    mesh = solution.problem.mesh
    if mesh.layout.width is None:
        printed = _section_of_sector(printed, kind == "bending")
    elif mesh.dimension == 2:
        printed = printed[:, ::2]
    stress = np.zeros((len(mesh.cells), *printed.shape[1:]))
    stress[mesh.part == ADHESIVE] = printed
    return stress


def _section_of_sector(printed: np.ndarray, bends: bool) -> np.ndarray:
    """Turns stresses into cylindrical axes, and takes their mean or their first harmonic."""
    edges = np.radians(np.linspace(0, 90, 5) if bends else [-1, 1])
    angles = (edges[:-1] + edges[1:])[:, None] / 2 + np.diff(edges)[:, None] / 12**0.5 * [-1, 1]
    cos, sin, zero = np.cos(angles), np.sin(angles), 0 * angles
    turn = np.moveaxis(
        [[zero + 1, zero, zero], [zero, cos, sin], [zero, -sin, cos]], (0, 1), (2, 3)
    )
    tensors = criteria.as_tensor(printed.reshape(-1, len(angles), 4, 2, 6).swapaxes(1, 2))
    turned = components(turn @ tensors @ turn.swapaxes(-1, -2))
    if bends:
        turned *= 2 * np.stack([cos] * 4 + [sin] * 2, axis=-1)
    return turned.mean(axis=(2, 3))


def _peaks(solution: Solution, stresses: list[np.ndarray]) -> dict[str, float]:
    problem = solution.problem
    sides = solution.sides([problem.mesh.in_section(stress) for stress in stresses])
    bonds = [bond_stress(problem.mesh.layout, side, problem.settings.distance) for side in sides]
    return {
        "peak shear": max(np.abs(bond.mid_plane.shear).max() for bond in bonds),
        "peak peel": max(max(bond.mid_plane.peel) for bond in bonds),
        "interface peel": max(corner.peel for bond in bonds for corner in bond.corners),
    }
