"""Element forces, stiffness and stress. An element's unknowns run axis by axis, node by node."""

from typing import Protocol

import numpy as np

from bondline.mechanics.criteria import as_tensor
from bondline.mechanics.fe.arrays import AXES, XX, XY, XZ, YY, YZ, ZZ, Array, Indices, components
from bondline.mechanics.fe.mesh import Mesh
from bondline.mechanics.fe.thermal import restrained_expansion


class Body(Protocol):
    """`moved` is the nodes' displacement, and `heat` the change of temperature."""

    def forces(self, moved: Array, heat: float) -> Array: ...

    def matrices(self, chosen: Indices, moved: Array, prestress: Array | None) -> Array: ...

    def stress(self, moved: Array, heat: float) -> Array: ...


def _materials(mesh: Mesh) -> tuple[Array, Array]:
    """Each element's stiffness, and its stress per kelvin when it cannot move."""
    stiffness = np.array([solid.stiffness for solid in mesh.layout.solids])[mesh.solid]
    return stiffness, -(restrained_expansion(mesh)[:, None] @ stiffness)


class Continuum:
    """Plane strain or a solid, in the total Lagrangian form with Green's strain.

    Elements where `rotates` is 0 keep the small-strain form.
    """

    def __init__(self, mesh: Mesh, rotates: Array) -> None:
        self.mesh, self.dimension = mesh, mesh.dimension
        self.rotates = rotates.reshape(-1, 1, 1, 1)
        self.gradients, self.volume = mesh.gradients
        self._stacked = self.gradients.reshape(len(self.volume), -1, self.gradients.shape[-1])
        self._stiffness, self._thermal = _materials(mesh)
        self._active = [XX, YY, XY] if self.dimension == 2 else list(range(6))
        # Takes a flattened tensor to engineering strains, and stresses back to a tensor.
        self._select = np.zeros((6, self.dimension, self.dimension))
        for component in self._active:
            a, b = AXES[component]
            self._select[component, a, b] = self._select[component, b, a] = 1
        self._flat = self._select.reshape(6, -1)
        roots = np.array(
            [
                np.linalg.cholesky(s.stiffness[self._active][:, self._active])
                for s in mesh.layout.solids
            ]
        )
        self._roots = np.einsum("svw,vab->swab", roots, self._select[self._active])

    def slopes(self, moved: Array, chosen: Indices | slice = slice(None)) -> Array:
        """∂u_i/∂x_a, indexed [element, point, a, i]."""
        flat = self._stacked[chosen] @ moved[self.mesh.connectivity[chosen]]
        return flat.reshape(len(flat), -1, self.dimension, self.dimension)

    def _piola(self, strain: Array, heat: float) -> Array:
        engineering = strain.reshape(-1, self.dimension**2) @ self._flat.T
        return engineering.reshape(len(strain), -1, 6) @ self._stiffness + heat * self._thermal

    def _green(self, slopes: Array) -> Array:
        return slopes + self.rotates / 2 * (slopes @ slopes.swapaxes(-1, -2).copy())

    def _tensor(self, stress: Array) -> Array:
        shape = (len(stress), -1, self.dimension, self.dimension)
        return (stress.reshape(-1, 6) @ self._flat).reshape(shape)

    def predicted_stress(self, moved: Array, step: Array, heat: float) -> Array:
        """The stress after `step`, to first order: free of the stretch that a rotation feigns."""
        slopes, change = self.slopes(moved), self.slopes(step)
        strain = self._green(slopes) + change + self.rotates * (change @ slopes.swapaxes(-1, -2))
        return self._piola(strain, heat)

    def forces(self, moved: Array, heat: float) -> Array:
        slopes = self.slopes(moved)
        stress = self._tensor(self._piola(self._green(slopes), heat) * self.volume[..., None])
        nominal = (stress + self.rotates * (stress @ slopes)).reshape(
            len(stress), -1, self.dimension
        )
        return (nominal.swapaxes(1, 2) @ self._stacked).reshape(len(stress), -1)

    def matrices(self, chosen: Indices, moved: Array, prestress: Array | None) -> Array:
        count, dimension = len(chosen), self.dimension
        gradients, volume, rotates = (
            self.gradients[chosen],
            self.volume[chosen],
            self.rotates[chosen],
        )
        points, nodes = gradients.shape[1], gradients.shape[-1]
        deformation = np.eye(dimension) + rotates * self.slopes(moved, chosen)
        deformation *= np.sqrt(volume)[..., None, None]
        # K = BᵀCB = (LᵀB)ᵀ(LᵀB), where C = LLᵀ.
        roots = self._roots[self.mesh.solid[chosen]].reshape(count, 1, -1, dimension)
        mixed = (roots @ deformation).reshape(count, points, -1, dimension, dimension)
        mixed = mixed.swapaxes(-1, -2).reshape(count, points, -1, dimension)
        strain = (mixed @ gradients).reshape(count, -1, dimension * nodes)
        matrices = np.ascontiguousarray(strain.swapaxes(1, 2)) @ strain
        if prestress is not None:
            stress = self._tensor(prestress[chosen] * volume[..., None]) * rotates
            weighted = (stress @ gradients).reshape(count, -1, nodes)
            geometric = self._stacked[chosen].swapaxes(1, 2) @ weighted
            for start in range(0, dimension * nodes, nodes):
                matrices[:, start : start + nodes, start : start + nodes] += geometric
        return np.asarray(matrices)

    def stress(self, moved: Array, heat: float) -> Array:
        """Cauchy stress, in the model's axes as the bond has turned them."""
        slopes = self.slopes(moved)
        piola = self._piola(self._green(slopes), heat)
        if not self.rotates.any():
            return piola
        axes = self.mesh.layout.bond_axes
        deformation = self._deformation(slopes) @ axes.T
        stretch = np.linalg.cholesky(deformation.swapaxes(-1, -2) @ deformation).swapaxes(-1, -2)
        return _pushed_forward(piola, axes.T @ stretch @ axes)

    def spatial_stress(self, moved: Array, heat: float) -> Array:
        """Cauchy stress in fixed axes, as CalculiX prints it."""
        slopes = self.slopes(moved)
        return _pushed_forward(self._piola(self._green(slopes), heat), self._deformation(slopes))

    def _deformation(self, slopes: Array) -> Array:
        deformation = np.tile(np.eye(3), (*slopes.shape[:2], 1, 1))
        deformation[..., : self.dimension, : self.dimension] += self.rotates * slopes.swapaxes(
            -1, -2
        )
        return deformation


def _pushed_forward(piola: Array, deformation: Array) -> Array:
    kirchhoff = deformation @ as_tensor(piola) @ deformation.swapaxes(-1, -2).copy()
    rows = np.moveaxis(deformation, -2, 0)
    return np.asarray(
        components(kirchhoff) / (rows[0] * np.cross(rows[1], rows[2])).sum(-1)[..., None]
    )


class Revolved:
    """A linear body of revolution under one harmonic n: 0 for force and torque, 1 for bending."""

    def __init__(self, mesh: Mesh, harmonic: int) -> None:
        self.mesh = mesh
        gradients, area = mesh.gradients
        radius = mesh.coordinates[mesh.connectivity, 1] @ mesh.element.values.T
        along, outwards = gradients[:, :, 0], gradients[:, :, 1]
        over_radius = mesh.element.values / radius[..., None]
        strain = np.zeros((*area.shape, 6, 3, along.shape[-1]))
        strain[:, :, XX, 0] = strain[:, :, XY, 1] = strain[:, :, XZ, 2] = along
        strain[:, :, YY, 1] = strain[:, :, XY, 0] = outwards
        strain[:, :, ZZ, 1] = over_radius
        strain[:, :, ZZ, 2] = harmonic * over_radius
        strain[:, :, YZ, 1] = strain[:, :, XZ, 0] = -harmonic * over_radius
        strain[:, :, YZ, 2] = outwards - over_radius
        self._strain = strain.reshape(len(area), area.shape[1] * 6, -1)
        self._volume = (area * radius * np.pi * (1 if harmonic else 2))[..., None]
        self._stiffness, self._thermal = _materials(mesh)

    def stress(self, moved: Array, heat: float) -> Array:
        nodal = moved[self.mesh.connectivity].swapaxes(1, 2).reshape(len(self._strain), -1, 1)
        strain = (self._strain @ nodal).reshape(len(nodal), -1, 6)
        return strain @ self._stiffness + heat * self._thermal

    def forces(self, moved: Array, heat: float) -> Array:
        stress = (self.stress(moved, heat) * self._volume).reshape(len(self._strain), 1, -1)
        return (stress @ self._strain)[:, 0]

    def matrices(self, chosen: Indices, moved: Array, prestress: Array | None) -> Array:
        strain = self._strain[chosen]
        weighted = self._stiffness[chosen, None] * self._volume[chosen, :, None]
        stress = weighted @ strain.reshape(len(chosen), -1, 6, strain.shape[-1])
        return np.asarray(strain.swapaxes(1, 2) @ stress.reshape(strain.shape))
