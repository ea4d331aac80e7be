"""The elements and the solver on a block, against exact fields."""

import numpy as np
import pytest

from bondline.mechanics.fe import Settings
from bondline.mechanics.fe.bodies import Continuum
from bondline.mechanics.fe.cases import Case
from bondline.mechanics.fe.equilibrium import Solver
from bondline.mechanics.fe.frontal import Dissection, NotPositiveDefiniteError
from bondline.mechanics.fe.layout import FIRST, Cells, Layout
from bondline.mechanics.fe.mesh import Mesh
from bondline.mechanics.fe.solids import isotropic
from bondline.mechanics.materials import Isotropic


def block(divisions, dimension=2, nu=0.3, distortion=0.0):
    lines = np.linspace(0, 1, divisions + 1)
    cells = Cells(lines, lines)
    cells.fill(cells.x > 0, FIRST, [isotropic(Isotropic(2 * (1 + nu), nu))])  # G = 1
    inner = cells.points[1:-1, 1:-1]
    inner += np.random.default_rng(1).uniform(-1, 1, inner.shape) * distortion / divisions
    layout = Layout(cells.points, cells.part, cells.solid, tuple(cells.solids), (), 0, (), width=2)
    return Mesh.build(layout, lines if dimension == 3 else None)


def with_boundary(mesh, field):
    """The stress that follows when the surface of the block is moved as `field` says."""
    inside = ((mesh.coordinates > 1e-9) & (mesh.coordinates < 1 - 1e-9)).all(axis=1)
    free = np.repeat(inside[:, None], mesh.dimension, axis=1)
    equation = np.where(free, free.cumsum().reshape(free.shape) - 1, -1)
    imposed = np.where(free, 0, field(mesh.coordinates))
    case = Case("bending", equation, free * 1.0, imposed, np.zeros(free.sum()), 0, 0)
    state = Solver(mesh, case, Settings(), lambda: None).solve()
    return state.displacement, state.body.stress(state.displacement, 0)


@pytest.mark.parametrize("dimension", [2, 3])
def test_a_distorted_patch_carries_a_uniform_stress_exactly(dimension):
    slope = np.zeros((3, 3))
    slope[:dimension, :dimension] = np.array([[1, 2, 3], [4, -5, 6], [7, 8, 9]])[
        :dimension, :dimension
    ]
    mesh = block(3, dimension, distortion=0.3)
    _, stress = with_boundary(mesh, lambda x: x @ slope[:dimension, :dimension].T)
    expected = slope + slope.T + 1.5 * np.trace(slope) * np.eye(3)  # λ = 1.5 G for ν = 0.3
    assert np.abs(stress - expected[[0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]]).max() < 1e-8


def potential_flow(x):
    """The gradient of the harmonic eˣ cos y: in equilibrium, and with no change of volume."""
    return np.exp(x[..., :1]) * np.stack([np.cos(x[..., 1]), -np.sin(x[..., 1])], axis=-1)


@pytest.mark.parametrize("nu", [0.3, 0.49])
def test_errors_fall_at_the_rate_of_quadratic_elements(nu):
    errors = []
    for divisions in (4, 8, 16):
        mesh = block(divisions, nu=nu)
        moved, stress = with_boundary(mesh, potential_flow)
        exact = 2 * potential_flow(mesh.element.values @ mesh.coordinates[mesh.connectivity])
        wrong = moved - potential_flow(mesh.coordinates), stress[..., [0, 3]] - exact
        errors.append([np.sqrt(np.mean(each**2)) for each in wrong])
    displacement_rate, stress_rate = np.log2(np.divide(errors[0], errors[2])) / 2
    assert displacement_rate > 2.7
    assert stress_rate > 1.8


@pytest.mark.parametrize("dimension", [2, 3])
def test_a_stretched_block_keeps_its_stress_as_it_turns(dimension):
    mesh = block(2, dimension, distortion=0.2)
    body = Continuum(mesh, np.ones(len(mesh.cells)))
    turn = np.eye(dimension)
    turn[:2, :2] = [[np.cos(1), -np.sin(1)], [np.sin(1), np.cos(1)]]
    stretched = mesh.coordinates * [1.01, 1, 1][:dimension]
    stress = body.stress(stretched @ turn.T - mesh.coordinates, 0)
    green = (1.01**2 - 1) / 2
    expected = green * np.array([3.5 * 1.01, 1.5 / 1.01, 1.5 / 1.01, 0, 0, 0])
    assert np.abs(stress - expected).max() < 1e-12


@pytest.mark.parametrize("dimension", [2, 3])
def test_the_tangent_is_the_derivative_of_the_forces(dimension):
    mesh = block(2, dimension, distortion=0.2)
    body = Continuum(mesh, np.ones(len(mesh.cells)))
    moved, step = np.random.default_rng(2).normal(0, 0.03, (2, *mesh.coordinates.shape))
    stress = body.predicted_stress(moved, 0 * step, 0)
    tangent = body.matrices(np.arange(len(mesh.cells)), moved, stress)
    nodal = step[mesh.connectivity].swapaxes(1, 2).reshape(len(tangent), -1, 1)
    change = (body.forces(moved + 1e-5 * step, 0) - body.forces(moved - 1e-5 * step, 0)) / 2e-5
    assert np.abs((tangent @ nodal)[..., 0] - change).max() < 1e-8


@pytest.mark.parametrize(("divisions", "dimension"), [(12, 2), (4, 3)])
def test_the_sparse_factor_solves_what_a_dense_one_does(divisions, dimension):
    mesh, random = block(divisions, dimension), np.random.default_rng(3)
    equations = mesh.connectivity - 1  # Node 0 is held.
    roots = random.normal(size=(*equations.shape, equations.shape[1])) * (equations >= 0)[..., None]
    matrices = roots @ roots.swapaxes(1, 2)
    dense = np.zeros((len(mesh.coordinates),) * 2)
    np.add.at(dense, (mesh.connectivity[:, :, None], mesh.connectivity[:, None]), matrices)
    load, dissection = random.normal(size=len(dense) - 1), Dissection(mesh.cells, equations)
    factor = dissection.factorise(lambda chosen: matrices[chosen], lambda: None)
    assert factor.solve(load) == pytest.approx(np.linalg.solve(dense[1:, 1:], load), abs=1e-9)
    assert sum(head.nbytes + side.nbytes for *_, head, side in factor.blocks) < dissection.memory
    with pytest.raises(NotPositiveDefiniteError):
        dissection.factorise(lambda chosen: -matrices[chosen], lambda: None)
