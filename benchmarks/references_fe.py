"""Reference values for the finite elements, each beside ours.

`python -m benchmarks.references_fe` prints them. A tolerance is a fraction of the reference.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from benchmarks import fe_calculix
from benchmarks.fe_joints import ALUMINIUM, GFRP, RUBBER, SHAFT, STEEL, butt, flat, specimen
from bondline.mechanics.fe import Model, Settings, solve
from bondline.mechanics.fe.analysis import solve_field
from bondline.mechanics.fe.calculix import calculix_deck
from bondline.mechanics.fe.problem import pose
from bondline.mechanics.geometry import Loading, Rectangle, Ring, Sheet
from bondline.mechanics.materials import Isotropic


class Row(NamedTuple):
    case: str
    quantity: str
    reference: float
    ours: float
    tolerance: float
    source: str


EHRHARDT = "Ehrhardt 2020, section 4.7"
COARSE = Settings(refinement=0.4)
LINEAR = replace(COARSE, large_rotations=False)
_QUANTITIES = ("peak_shear", "peak_peel", "interface_shear", "interface_peel")


def ehrhardt_plane_strain() -> Iterator[Row]:
    """His models are 3D, so the tolerances allow for plane strain as well as for his mesh."""
    for kind, overlap, bondline, published in (
        ("double_lap", 25, 0.5, (13.06, 17.59, 16.34, 30.65)),
        ("double_lap", 25, 3, (8.43, 9.15, 15.87, 39.7)),
        ("double_lap", 40, 3, (9.95, 10.1, 20.36, 47.52)),
        ("single_lap", 25, 0.5, (13.54, 12.63, 15.69, 26.09)),
        ("single_lap", 25, 3, (9.17, 2.52, 13.87, 31.46)),
    ):
        restrained = kind == "single_lap"
        result = solve(*specimen(kind, overlap, bondline, restrained=restrained))
        case = f"GFRP {'restrained' if restrained else 'double'} lap {overlap}/4/{bondline}, fe_2d"
        for name, value, within in zip(
            _QUANTITIES, published, (0.06, 0.12, 0.15, 0.09), strict=True
        ):
            yield Row(case, name.replace("_", " "), value, getattr(result, name), within, EHRHARDT)


def ehrhardt_solid() -> Iterator[Row]:
    names = ("peak_shear", "peak_peel", "interface_peel")
    for bondline, published in ((0.5, (25.63, 42.79, 69.01)), (3, (14.74, 22.45, 95.47))):
        result = solve(*specimen("single_lap", 25, bondline), "fe_3d")
        case = f"GFRP single lap 25/4/{bondline}, fe_3d"
        for name, value, within in zip(names, published, (0.1, 0.09, 0.12), strict=True):
            yield Row(case, name.replace("_", " "), value, getattr(result, name), within, EHRHARDT)


def ehrhardt_failure_load() -> Iterator[Row]:
    """The slotted lap's failure load, predicted from the double strap's 6.00 MPa."""
    strap = solve(specimen("double_strap", 25, 3, gap=2.5)[0], Loading(force=6.0 * 2 * 25 * 25))
    joint = replace(specimen("slotted_lap", 25.39, 6, gap=3)[0], width=25.01)
    slotted = solve(joint, Loading(force=1384))
    ratio = max(
        slotted.interface_peel / strap.interface_peel,
        slotted.interface_shear / strap.interface_shear,
    )
    case, source = "GFRP slotted lap from a double strap, fe_2d", "Ehrhardt 2020, table 6.1 (test)"
    # A prediction from another kind of specimen may be a third low.
    yield Row(case, "failure load, N", 1384, 1384 / ratio, 1 / 3, source)


def uniform_stress() -> Iterator[Row]:
    """A scarf bonded with its own metal is a plain bar, on a strongly sheared mesh."""
    bar = flat("scarf", adhesive=ALUMINIUM, overlap=6)
    angle, stress = math.atan2(2, 6), 5000 / (25 * 2)
    for model in ("fe_2d", "fe_3d"):
        result = solve(bar, Loading(force=5000), model, settings=replace(LINEAR, refinement=0.2))
        case, source = f"Patch test: scarf of one material, {model}", "Statics"
        shear, peel = stress * math.sin(2 * angle) / 2, stress * math.sin(angle) ** 2
        yield Row(case, "peak shear", shear, result.peak_shear, 1e-3, source)
        yield Row(case, "interface peel", peel, result.interface_peel, 1e-3, source)


def beam_bending() -> Iterator[Row]:
    source = "Beam theory"
    for nu in (0.3, 0.499):
        metal = Isotropic(70000, nu)
        problem = pose(butt(Rectangle(20, 2), metal, metal), Loading(0, 10), "fe_2d", COARSE)
        tip = -solve_field(problem).states[0].displacement[problem.mesh.nodes(-1)[0], 1]
        # The section moment is zero at the bond, so the tip is held level: V l³/12EI.
        length, rigidity = 100.2, 70000 / (1 - nu**2) * 20 * 2**3 / 12
        case = f"Guided beam, Poisson's ratio {nu}, fe_2d"
        yield Row(case, "deflection, mm", 10 * length**3 / (12 * rigidity), tip, 0.01, source)
    bar = solve(
        butt(Rectangle(20, 10), STEEL, STEEL), Loading(moment=1e4), "fe_3d", settings=COARSE
    )
    yield Row("Bar in pure bending, fe_3d", "surface stress", 30, bar.peak_peel, 0.01, source)
    modulus = math.pi * (20**4 - 12**4) / (32 * 20)
    tube = butt(Ring(20, 12), STEEL, STEEL)
    bent, twisted = (solve(tube, load) for load in (Loading(moment=1e4), Loading(torque=1e4)))
    yield Row("Tube in pure bending", "surface stress", 1e4 / modulus, bent.peak_peel, 1e-3, source)
    yield Row("Tube in torsion", "surface shear", 5e3 / modulus, twisted.peak_shear, 1e-3, source)


def bimetal_strip() -> Iterator[Row]:
    """Two layers of equal thickness h/2: κ = 24 Δα ΔT / (h (14 + n + 1/n)), n = E₁/E₂.

    A plate that is kept straight across its width curves 1 + ν times as much along it.
    """
    strip = flat("t_peel", STEEL, adhesive=ALUMINIUM, overlap=80, width=10, free_length=None)
    strip = replace(strip, second=Sheet(ALUMINIUM, 1.8))
    free = 24 * 11e-6 * 100 / (4 * (14 + 3 + 1 / 3))
    models: tuple[tuple[Model, float], ...] = (("fe_2d", 1.3 * free), ("fe_3d", free))
    for model, curvature in models:
        problem = pose(strip, Loading(temperature_change=100), model, COARSE)
        nodes = problem.mesh.nodes(slice(None), 0, *(0,) * (model == "fe_3d"))
        x, sag = problem.mesh.coordinates[nodes, 0], solve_field(problem).states[0].displacement
        middle = np.abs(x - 40) < 25
        ours = -2 * np.polyfit(x[middle], sag[nodes[middle], 1], 2)[0]
        case = f"Bimetal strip, {model}"
        yield Row(
            case, "curvature, 1/m", 1e3 * curvature, 1e3 * ours, 0.005, "Laminated beam theory"
        )


def confined_rubber() -> Iterator[Row]:
    """A thin layer between rigid faces: its pressure obeys p″ = 12 G (p − p₀)/(M t²)."""
    half, layer, nu = 10, 0.4, RUBBER.poissons_ratio
    confined = 2 * RUBBER.shear_modulus * (1 - nu) / (1 - 2 * nu)
    decay = half / layer * math.sqrt(12 * RUBBER.shear_modulus / confined)
    peak = (1 - 1 / math.cosh(decay)) / (1 - math.tanh(decay) / decay)
    joint = butt(Rectangle(50, 2 * half), adhesive=RUBBER, bondline=layer)
    result = solve(joint, Loading(force=100))
    case = "Butt joint, Poisson's ratio 0.49, fe_2d"
    yield Row(
        case, "peak over mean tension", peak, result.peak_peel / 0.1, 0.01, "Thin-layer theory"
    )


def large_rotations() -> Iterator[Row]:
    """At this load, a linear analysis gives twice the edge moment."""
    load, thickness, overlap, bondline = 150, 1, 25, 0.05
    joint = flat(thickness=thickness, overlap=overlap, bondline=bondline, free_length=200)
    rigidity = 70000 * thickness**3 / (12 * (1 - 0.3**2))
    k = 1 / (1 + 8**0.5 * math.tanh(overlap / 2 * math.sqrt(load / (8 * rigidity))))
    sheet = solve(joint, Loading(force=load * 25)).first
    moment = (sheet.membrane_plus_bending - sheet.membrane) * thickness**2 / 6
    ours = moment / (load * (thickness + bondline) / 2)
    # Their overlap bends as one solid plate, right up to its ends.
    yield Row(
        "Thin single lap, fe_2d", "edge moment factor", k, ours, 0.1, "Goland and Reissner 1944"
    )


def tubular_shear_lag() -> Iterator[Row]:
    """Thin tubes on a soft adhesive, whose walls hardly shear through their thickness."""
    adhesive, radius = Isotropic(270, 0.35), 20.05
    tubes = replace(
        SHAFT,
        adhesive=adhesive,
        diameter=40,
        inner_diameter=38,
        outer_diameter=42.2,
        overlap=40,
        bondline=0.1,
    )
    inner, outer = (
        STEEL.shear_modulus * math.pi * (a**4 - b**4) / 32 for a, b in ((40, 38), (42.2, 40.2))
    )
    decay = math.sqrt(
        2 * math.pi * radius**3 * adhesive.shear_modulus / 0.1 * (1 / inner + 1 / outer)
    )
    flow = (
        1e5
        * decay
        * (outer * math.cosh(40 * decay) + inner)
        / ((inner + outer) * math.sinh(40 * decay))
    )
    ours = solve(tubes, Loading(torque=1e5)).peak_shear
    yield Row(
        "Tubes in torsion",
        "peak shear",
        flow / (2 * math.pi * radius**2),
        ours,
        0.01,
        "Volkersen's shear lag",
    )


def _against_calculix(case: str, geometry, loading: Loading, model: Model) -> Iterator[Row]:
    problem = pose(geometry, loading, model, COARSE)
    theirs = fe_calculix.run(calculix_deck(problem, case))
    for name, (reference, ours) in fe_calculix.compare(solve_field(problem), theirs).items():
        yield Row(f"{case}, {model}", name, reference, ours, 0.02, "CalculiX, on the exported deck")


def calculix() -> Iterator[Row]:
    """On a coarse mesh, which both solvers share."""
    lap = specimen("single_lap", 25, 0.5)
    yield from _against_calculix("GFRP single lap", *lap, "fe_2d")
    yield from _against_calculix("GFRP single lap", *lap, "fe_3d")
    cooled = Loading(force=2000, temperature_change=-60)
    yield from _against_calculix("Steel on aluminium, cooled", flat(second=STEEL), cooled, "fe_2d")
    yield from _against_calculix("Shaft in torsion", SHAFT, Loading(5000, torque=1e5), "fe_2d")


def calculix_further() -> Iterator[Row]:
    bent = Loading(force=1000, transverse_force=20, moment=1000)
    tapered = replace(flat("single_strap", GFRP, gap=2), second=Sheet(GFRP, 2, taper_to=0))
    for case, geometry, loading in (
        ("Double lap, pulled and bent", flat("double_lap"), bent),
        ("Tapered laminate strap", tapered, Loading(force=2000)),
        ("GFRP slotted lap", *specimen("slotted_lap", 25, 3, gap=3)),
        ("Stepped lap", flat("stepped_lap", steps=2), Loading(force=3000)),
        ("Scarf", flat("scarf"), Loading(force=3000)),
        ("T-peel", flat("t_peel", free_length=5), Loading(peel_force=100)),
        ("Shaft in bending", SHAFT, Loading(transverse_force=100, moment=2e4)),
    ):
        yield from _against_calculix(case, geometry, loading, "fe_2d")


Group = Callable[[], Iterator[Row]]
PUBLISHED: tuple[Group, ...] = (ehrhardt_plane_strain, ehrhardt_solid, ehrhardt_failure_load)
DERIVED: tuple[Group, ...] = (
    uniform_stress,
    beam_bending,
    bimetal_strip,
    confined_rubber,
    large_rotations,
    tubular_shear_lag,
)
BY_CALCULIX: tuple[Group, ...] = (calculix, calculix_further)


def rows() -> Iterator[Row]:
    """All of them. The last need `ccx` on the path."""
    for group in (*PUBLISHED, *DERIVED, *BY_CALCULIX):
        yield from group()


if __name__ == "__main__":
    for row in rows():
        error = row.ours / row.reference - 1
        print(
            f"{row.case:46} {row.quantity:23} {row.reference:9.4g} {row.ours:9.4g} "
            f"{error:+7.2%} of {row.tolerance:.1%}  {row.source}"
        )
