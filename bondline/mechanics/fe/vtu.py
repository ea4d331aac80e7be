"""The solved field as a VTK unstructured grid, for ParaView."""

import base64
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bondline.mechanics import criteria
from bondline.mechanics.fe.analysis import Solution

_QUADRATIC_CELL = {2: 23, 3: 25}
_TYPES = {"<f8": "Float64", "<f4": "Float32", "<i4": "Int32", "|u1": "UInt8"}


def vtu(solution: Solution) -> str:
    """Stress is averaged within a material, and jumps between them. `part` is 0 for the first
    adherend, 1 for the adhesive and 2 for the second. A round joint shows its section at θ = 0."""
    mesh = solution.problem.mesh
    solids, (cells, size) = mesh.layout.solids, mesh.connectivity.shape
    keys = mesh.connectivity * len(solids) + mesh.solid[:, None]
    distinct, points = np.unique(keys.ravel(), return_inverse=True)
    nodes = distinct // len(solids)
    stress = np.zeros((len(nodes), 6))
    at_nodes = mesh.element.to_nodes @ solution.sides(solution.stresses())[0]
    np.add.at(stress, points, at_nodes.reshape(-1, 6))
    stress /= np.bincount(points)[:, None]
    moved = np.zeros((len(nodes), 3))
    for state in solution.states:
        is_harmonic = mesh.layout.width is None and state.case.kind == "bending"
        axes = 2 if is_harmonic else state.displacement.shape[1]
        moved[:, :axes] += state.displacement[nodes, :axes]
    coordinates = np.pad(mesh.coordinates[nodes], ((0, 0), (0, 3 - mesh.dimension)))
    return "\n".join(
        [
            '<?xml version="1.0"?>',
            '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" '
            'header_type="UInt64">',
            f'<UnstructuredGrid><Piece NumberOfPoints="{len(nodes)}" NumberOfCells="{cells}">',
            '<PointData Scalars="von_mises" Vectors="displacement">',
            _array("displacement", moved, "<f4"),
            _array("stress", stress, "<f4"),
            _array("pressure", criteria.pressure(stress), "<f4"),
            _array("von_mises", criteria.von_mises(stress), "<f4"),
            _array("tresca", criteria.tresca(stress), "<f4"),
            "</PointData><CellData>",
            _array("part", mesh.part, "|u1"),
            _array("ply_angle", np.array([solid.angle for solid in solids])[mesh.solid], "<f4"),
            "</CellData><Points>",
            _array("coordinates", coordinates, "<f8"),
            "</Points><Cells>",
            _array("connectivity", points, "<i4"),
            _array("offsets", np.arange(1, cells + 1) * size, "<i4"),
            _array("types", np.full(cells, _QUADRATIC_CELL[mesh.dimension]), "|u1"),
            "</Cells></Piece></UnstructuredGrid></VTKFile>\n",
        ]
    )


def _array(name: str, values: NDArray[Any], kind: str) -> str:
    data = values.astype(kind).tobytes()
    encoded = base64.b64encode(len(data).to_bytes(8, "little") + data).decode()
    columns = values.shape[1] if values.ndim > 1 else 1
    return (
        f'<DataArray Name="{name}" type="{_TYPES[kind]}" NumberOfComponents="{columns}" '
        f'format="binary">{encoded}</DataArray>'
    )
