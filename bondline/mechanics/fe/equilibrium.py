"""Finds the displacement at which a load case balances.

Newton's method, in which one factorisation serves many steps through Anderson acceleration. The
tangent takes its stress from statics at first, and from the linearised step afterwards, so a
thin sheet under tension converges without load increments. Those remain as a last resort.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.fe.arrays import XX, Array, Indices
from bondline.mechanics.fe.bodies import Body, Continuum, Revolved
from bondline.mechanics.fe.cases import Case
from bondline.mechanics.fe.frontal import Dissection, Factor, NotPositiveDefiniteError
from bondline.mechanics.fe.layout import ADHESIVE
from bondline.mechanics.fe.mesh import Mesh
from bondline.mechanics.fe.settings import Settings

TOLERANCE = 1e-11
"""On the energy of a correction over that of the first step: 3e-6 in the displacement."""
LARGEST_RESIDUAL = 1e-3
LARGE_STRAIN = 0.2
"""Beyond this, a material that is linear in Green's strain softens falsely in compression."""
_WORKING_BYTES = {2: 8_000, 3: 20_000}


@dataclass(frozen=True, eq=False)
class State:
    case: Case
    body: Body
    displacement: Array
    residual: float
    iterations: int
    small_strain_adhesive: bool


class _DivergedError(ArithmeticError):
    pass


class Solver:
    def __init__(
        self, mesh: Mesh, case: Case, settings: Settings, tick: Callable[[], None]
    ) -> None:
        self.mesh, self.case, self.tick = mesh, case, tick
        self._equations = self._by_element(case.equation)
        self._factors = self._by_element(case.factor)
        self._dissection = Dissection(mesh.cells, self._equations)
        memory = self._dissection.memory + len(mesh.cells) * _WORKING_BYTES[mesh.dimension]
        if memory > settings.max_memory:
            raise OutOfRangeError(
                f"The model needs about {memory / 1e9:.2g} GB, past the limit of "
                f"{settings.max_memory / 1e9:.2g} GB. Use fe_2d, or fewer plies or steps."
            )
        is_flat = mesh.layout.width is not None
        self.nonlinear = settings.large_rotations and is_flat and case.kind == "axial"
        self.body: Body = (
            Continuum(mesh, np.full(len(mesh.cells), float(self.nonlinear)))
            if is_flat
            else Revolved(mesh, int(case.kind == "bending"))
        )
        self._iterations = 0
        self._small_strain: bool | None = None

    def _by_element(self, nodal: NDArray[Any]) -> NDArray[Any]:
        return nodal[self.mesh.connectivity].swapaxes(1, 2).reshape(len(self.mesh.cells), -1)

    def solve(self, small_strain_adhesive: bool | None = None) -> State:
        """The adhesive's form is chosen from its strain, unless it is given."""
        self._small_strain = None if self.nonlinear else False
        if small_strain_adhesive is not None and self.nonlinear:
            self._choose_adhesive(small_strain_adhesive)
        unknowns, level, increment = np.zeros(len(self.case.load)), 0.0, 1.0
        while level < 1:
            try:
                unknowns = self._newton(unknowns, level, min(1.0, level + increment))
                level += increment
            except (_DivergedError, NotPositiveDefiniteError) as failure:
                increment /= 2
                if self.case.force < 0 and not self.is_stable(1.0):
                    raise OutOfRangeError(
                        "The joint buckles under this compression. Shorten the free length, "
                        "thicken the adherends or lower the load."
                    ) from failure
                if increment < 1 / 16 or not self.nonlinear:
                    raise self._not_converged(level) from failure
        residual = self._relative_residual(unknowns)
        if not residual < LARGEST_RESIDUAL:
            raise self._not_converged(0.0)
        moved = self.case.displacement(unknowns)
        return State(
            self.case, self.body, moved, residual, self._iterations, bool(self._small_strain)
        )

    def is_stable(self, level: float) -> bool:
        """Whether this multiple of the force is below the straight joint's buckling load."""
        try:
            self._factorise(np.zeros_like(self.case.imposed), self._static_stress(level))
        except NotPositiveDefiniteError:
            return False
        return True

    @staticmethod
    def _not_converged(level: float) -> OutOfRangeError:
        return OutOfRangeError(
            f"The finite-element solution did not converge beyond {level:.0%} of the load. "
            "Check the load, the moduli and the free length, and their units."
        )

    def _static_stress(self, level: float) -> Array | None:
        """The axial force, shared at each x in proportion to stiffness."""
        if not self.nonlinear:
            return None
        layout = self.mesh.layout
        moduli = np.array([1 / np.linalg.inv(s.stiffness)[XX, XX] for s in layout.solids])
        depth = (layout.width or 1) / 2 if self.mesh.dimension == 3 else 1
        rigidity = depth * (moduli[layout.solid] * layout.heights).sum(axis=1)
        stress = np.zeros((len(self.mesh.cells), len(self.mesh.element.gauss), 6))
        axial = level * self.case.force * moduli[self.mesh.solid] / rigidity[self.mesh.cells[:, 0]]
        stress[..., XX] = axial[:, None]
        return stress

    def _factorise(self, moved: Array, prestress: Array | None, shift: float = 0.0) -> Factor:
        def matrices(chosen: Indices) -> Array:
            values, factors = self.body.matrices(chosen, moved, prestress), self._factors[chosen]
            held = np.flatnonzero((factors != 1).any(axis=1))
            values[held] *= factors[held, :, None] * factors[held, None, :]
            return values * (1 + shift * np.eye(values.shape[1])) if shift else values

        return self._dissection.factorise(matrices, self.tick)

    def _tangent(self, moved: Array, prestress: Array | None, level: float) -> Factor:
        try:
            return self._factorise(moved, prestress)
        except NotPositiveDefiniteError:
            if self.nonlinear and self.case.force < 0:
                raise
        # With no compression to buckle under, the cause is a poor guess of the stress, or
        # rounding in a very slender sheet. A stiffer matrix leads to the same equilibrium.
        return self._factorise(moved, self._static_stress(level), shift=1e-14)

    def _element_forces(self, unknowns: Array, level: float) -> Array:
        moved = self.case.displacement(unknowns, level)
        forces = self.body.forces(moved, level * self.case.temperature_change)
        return np.asarray(forces * self._factors)

    def _residual(self, unknowns: Array, level: float) -> Array:
        forces = self._element_forces(unknowns, level)
        gathered = np.bincount(self._equations.ravel() + 1, forces.ravel())
        return np.asarray(level * self.case.load - gathered[1:])

    def _relative_residual(self, unknowns: Array) -> float:
        carried = np.linalg.norm(self._element_forces(unknowns, 1))
        # Free expansion leaves no force, so the one that would prevent it sets the scale.
        scale = max(carried, np.linalg.norm(self._element_forces(0 * unknowns, 1)))
        return float(np.linalg.norm(self._residual(unknowns, 1)) / scale) if scale else 0.0

    def _choose_adhesive(self, small_strain: bool) -> None:
        self._small_strain = small_strain
        if small_strain:
            self.body = Continuum(self.mesh, (self.mesh.part != ADHESIVE).astype(float))

    def _newton(self, unknowns: Array, start: float, level: float) -> Array:
        case = self.case
        prestress, work = self._static_stress(level), 0.0
        if start:
            prestress = self._predicted(unknowns, unknowns, start) * level / start
        for _ in range(10 if self.nonlinear else 1):
            factor = self._tangent(case.displacement(unknowns, level), prestress, level)
            residual = self._residual(unknowns, level)
            stepped = unknowns + factor.solve(residual)
            self._iterations += 1
            work = work or float(abs(residual @ (stepped - unknowns)))
            if self._small_strain is None and isinstance(self.body, Continuum):
                slopes = self.body.slopes(case.displacement(stepped, level))
                in_adhesive = slopes[..., self.mesh.part == ADHESIVE]
                strain = np.abs(in_adhesive + in_adhesive.swapaxes(0, 1)).max() / 2
                self._choose_adhesive(bool(strain > LARGE_STRAIN))
            best, converged = self._accelerate(factor, stepped, level, TOLERANCE * work)
            del factor
            if converged:
                return best
            if self.nonlinear:
                prestress = self._predicted(unknowns if best is stepped else best, best, level)
            unknowns = best
        raise _DivergedError

    def _predicted(self, before: Array, after: Array, level: float) -> Array:
        assert isinstance(self.body, Continuum)
        moved = self.case.displacement(before, level)
        step = self.case.displacement(after, level) - moved
        return self.body.predicted_stress(moved, step, level * self.case.temperature_change)

    def _accelerate(
        self, factor: Factor, start: Array, level: float, tolerance: float
    ) -> tuple[Array, bool]:
        """Anderson's method in the energy norm. Unless it gets close, it gives `start` back."""
        points: list[Array] = []
        residuals: list[Array] = []
        steps: list[Array] = []
        energies: list[float] = []
        unknowns = start
        for count in range(40):
            self.tick()
            self._iterations += 1
            with np.errstate(over="ignore", invalid="ignore"):
                residual = self._residual(unknowns, level)
                step = factor.solve(residual)
                energy = float(abs(residual @ step))
            if energy <= tolerance:
                return unknowns + step, True
            if not np.isfinite(energy):
                raise _DivergedError
            points.append(unknowns)
            residuals.append(residual)
            steps.append(step)
            energies.append(energy)
            if energy > 1e3 * energies[0] or (
                count >= 4 and min(energies[-4:]) > 0.2 * min(energies[:-4])
            ):
                break
            unknowns = unknowns + step
            if count:
                recent = slice(-7, None)
                d_point, d_residual, d_step = (
                    np.diff(history[recent], axis=0) for history in (points, residuals, steps)
                )
                gram = d_residual @ d_step.T
                scale = np.sqrt(np.abs(np.diag(gram))) + 1e-300
                weights = np.linalg.lstsq(
                    gram / scale / scale[:, None], d_step @ residual / scale, rcond=1e-10
                )[0]
                unknowns -= (weights / scale) @ (d_point + d_step)
        best = int(np.argmin(energies))
        close = energies[best] < 1e-3 * energies[0] and energies[best] < 1e6 * tolerance
        return (points[best] if close else start), False
