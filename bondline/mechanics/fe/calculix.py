"""The same model as a CalculiX input deck, so that another solver can repeat it."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from bondline.mechanics.fe.arrays import XX, XY, XZ, YY, YZ, ZZ, Array, Indices
from bondline.mechanics.fe.cases import Case
from bondline.mechanics.fe.layout import PART_NAMES
from bondline.mechanics.fe.mesh import Mesh
from bondline.mechanics.fe.problem import Problem
from bondline.mechanics.fe.sector import sector
from bondline.mechanics.fe.thermal import restrained_expansion

_ORTHOTROPIC = ((XX, XX), (XX, YY), (YY, YY), (XX, ZZ), (YY, ZZ), (ZZ, ZZ), (XY, XY), (XZ, XZ))


@dataclass(frozen=True, eq=False)
class _Copy:
    """Each load case has its own supports, so it has its own copy of the mesh."""

    mesh: Mesh
    case: Case
    first_node: int
    first_element: int

    @property
    def name(self) -> str:
        return self.case.kind.upper()

    def freedom(self, flat: int) -> str:
        node, axis = divmod(flat, self.case.equation.shape[1])
        # Cylindrical axes run radial, tangential, axial.
        direction = axis + 1 if self.mesh.layout.width else (3, 1, 2)[axis]
        return f"{node + self.first_node}, {direction}"

    def leaders(self) -> Indices:
        """For each unknown, the freedom that it moves the most."""
        order = np.argsort(np.abs(self.case.factor).ravel(), kind="stable")
        leaders = np.zeros(len(self.case.load) + 1, dtype=np.intp)
        leaders[self.case.equation.ravel()[order]] = order
        return leaders[:-1]


def calculix_deck(problem: Problem, title: str) -> str:
    """Stresses in the adhesive are printed to the .dat file, and the whole field to the .frd."""
    copies, node, element = [], 1, 1
    # A step with large rotations makes all later steps nonlinear, so it comes last.
    for case in reversed(problem.cases):
        mesh, case = (
            (problem.mesh, case) if problem.mesh.layout.width else sector(problem.mesh, case)
        )
        copies.append(_Copy(mesh, case, node, element))
        node, element = node + len(mesh.coordinates), element + len(mesh.cells)
    lines = list(_heading(problem, title))
    for copy in copies:
        lines += [*_mesh(copy), *_materials(copy), *_supports(copy)]
    lines += ["*INITIAL CONDITIONS, TYPE=TEMPERATURE", *(f"N{copy.name}, 0." for copy in copies)]
    for copy in copies:
        is_flat = copy.mesh.layout.width is not None
        lines += _step(
            copy, problem.settings.large_rotations and is_flat and copy.case.kind == "axial"
        )
    return "\n".join(lines) + "\n"


def _number(value: float) -> str:
    """CalculiX reads twenty characters of a field."""
    return f"{value:.12e}"


def _heading(problem: Problem, title: str) -> Iterator[str]:
    layout = problem.mesh.layout
    name = "".join(letter if " " <= letter <= "~" else "?" for letter in title)
    yield f"** {name[:120]}"
    yield f"** Bondline {problem.model}, in N, mm, MPa and K. The load acts along x."
    if layout.width is None:
        yield "** A sector of the round joint carries its share of the load."
    elif problem.mesh.dimension == 2:
        yield "** The loads are those of 1 mm of width. A material's expansion in z is its own"
        yield "** less that of the section, which plane strain would otherwise prevent."
    if len(problem.cases) > 1:
        yield "** Add the stresses of BENDING in step 1 to those of AXIAL in step 2."
    yield from (
        f"** {assumption}".encode("ascii", "replace").decode() for assumption in problem.assumptions
    )


def _rows(numbers: list[int]) -> Iterator[str]:
    for start in range(0, len(numbers), 10):
        more = "," if start + 10 < len(numbers) else ""
        yield ", ".join(map(str, numbers[start : start + 10])) + more


def _mesh(copy: _Copy) -> Iterator[str]:
    mesh = copy.mesh
    yield f"*NODE, NSET=N{copy.name}"
    for number, point in enumerate(mesh.coordinates.tolist(), copy.first_node):
        yield f"{number}, {', '.join(map(_number, point))}"
    for part, name in enumerate(PART_NAMES):
        kind = "CPE8R" if mesh.dimension == 2 else "C3D20R"
        yield f"*ELEMENT, TYPE={kind}, ELSET={copy.name}_{name.upper()}"
        for index in np.flatnonzero(mesh.part == part).tolist():
            nodes = mesh.connectivity[index] + copy.first_node
            yield from _rows([index + copy.first_element, *nodes.tolist()])
    yield f"*NSET, NSET={copy.name}_END"
    yield from _rows((mesh.nodes(-1) + copy.first_node).tolist())
    if mesh.layout.width is None:
        yield from (f"*TRANSFORM, NSET=N{copy.name}, TYPE=C", "0., 0., 0., 1., 0., 0.")


def _materials(copy: _Copy) -> Iterator[str]:
    mesh = copy.mesh
    expansion = restrained_expansion(mesh)[:, :3] * bool(copy.case.temperature_change)
    keys = np.column_stack([mesh.solid, expansion.round(13) + 0.0])
    materials, index = np.unique(keys, axis=0, return_inverse=True)
    for number, (solid, *alphas) in enumerate(materials.tolist()):
        name = f"{copy.name}_M{number + 1}"
        stiffness: Array = mesh.layout.solids[int(solid)].stiffness
        yield f"*ELSET, ELSET={name}"
        yield from _rows((np.flatnonzero(index.ravel() == number) + copy.first_element).tolist())
        yield from (f"*MATERIAL, NAME={name}", "*ELASTIC, TYPE=ORTHO")
        yield ", ".join(f"{stiffness[entry]:.8e}" for entry in _ORTHOTROPIC)
        yield f"{stiffness[YZ, YZ]:.8e}, 0."
        yield from ("*EXPANSION, TYPE=ORTHO, ZERO=0.", ", ".join(map(_number, alphas)))
        yield f"*SOLID SECTION, ELSET={name}, MATERIAL={name}"
        if mesh.dimension == 2:
            yield "1."


def _supports(copy: _Copy) -> Iterator[str]:
    equation, factor, leaders = copy.case.equation.ravel(), copy.case.factor.ravel(), copy.leaders()
    yield "*BOUNDARY"
    yield from map(copy.freedom, np.flatnonzero(equation < 0).tolist())
    followers = np.flatnonzero((equation >= 0) & (leaders[equation] != np.arange(len(equation))))
    if len(followers):
        yield "*EQUATION"
    for follower, leader in zip(
        followers.tolist(), leaders[equation[followers]].tolist(), strict=True
    ):
        ratio = _number(-factor[follower] / factor[leader])
        yield from ("2", f"{copy.freedom(follower)}, 1., {copy.freedom(leader)}, {ratio}")


def _step(copy: _Copy, nonlinear: bool) -> Iterator[str]:
    case, leaders = copy.case, copy.leaders()
    yield from ("*STEP, NLGEOM" if nonlinear else "*STEP", "*STATIC", "*CLOAD, OP=NEW")
    for unknown in np.flatnonzero(case.load).tolist():
        leader = int(leaders[unknown])
        yield f"{copy.freedom(leader)}, {_number(case.load[unknown] / case.factor.flat[leader])}"
    moved = np.flatnonzero((case.equation < 0) & (case.imposed != 0))
    if len(moved):
        yield "*BOUNDARY"
    for flat in moved.tolist():
        freedom = copy.freedom(flat)
        yield f"{freedom}, {freedom[-1]}, {_number(case.imposed.flat[flat])}"
    yield from ("*TEMPERATURE", f"N{copy.name}, {_number(case.temperature_change)}")
    # The frequency leaves out all but the last increment.
    yield from (f"*EL PRINT, ELSET={copy.name}_ADHESIVE, FREQUENCY=1000", "S")
    yield from (f"*NODE PRINT, NSET={copy.name}_END, GLOBAL=YES", "U")
    yield from ("*NODE FILE", "U", "*EL FILE", "S", "*END STEP")
