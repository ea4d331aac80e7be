"""The joints that the finite-element references, tests and benchmark share."""

from bondline.mechanics.geometry import (
    ButtGeometry,
    FlatGeometry,
    FlatKind,
    Loading,
    Section,
    Sheet,
    TubularGeometry,
)
from bondline.mechanics.materials import Isotropic, Lamina, Laminate, Material

# The laminate and the adhesive are those of Ehrhardt 2020. The others are round figures.
GFRP = Laminate(
    Lamina(37000, 10000, 10000, 0.3, 0.3, 0.09, 3500, 3500, 3500, 0.5),
    (45, -45, 0, 90, 90, 0, -45, 45),
)
VINYL_ESTER = Isotropic(1754, 0.2)
STEEL = Isotropic(210000, 0.3, 12e-6)
ALUMINIUM = Isotropic(70000, 0.3, 23e-6)
EPOXY = Isotropic(2700, 0.35)
RUBBER = Isotropic(6, 0.49)
SHAFT = TubularGeometry(STEEL, STEEL, EPOXY, 14, 0, 22, overlap=10, bondline=0.05)


def specimen(
    kind: FlatKind, overlap: float, bondline: float, thickness: float = 4, **more
) -> tuple[FlatGeometry, Loading]:
    """One of Ehrhardt's specimens, 25 mm wide, at 8 MPa mean shear."""
    bonds = 2 if kind.startswith("double") else 1
    sheets = Sheet(GFRP, bonds * thickness), Sheet(GFRP, thickness)
    free_length = 70 if bonds == 2 else 50
    geometry = FlatGeometry(kind, *sheets, VINYL_ESTER, overlap, 25, bondline, free_length, **more)
    return geometry, Loading(force=8 * 25 * overlap * bonds)


def flat(
    kind: FlatKind = "single_lap",
    first: Material = ALUMINIUM,
    second: Material = ALUMINIUM,
    thickness: float = 2,
    **more,
) -> FlatGeometry:
    sizes = {"overlap": 25, "width": 25, "bondline": 0.2, "free_length": 50}
    sheets = Sheet(first, thickness), Sheet(second, thickness)
    return FlatGeometry(kind, *sheets, **({"adhesive": EPOXY} | sizes | more))


def butt(
    face: Section, members: Isotropic = STEEL, adhesive: Isotropic = EPOXY, bondline: float = 0.2
) -> ButtGeometry:
    return ButtGeometry(members, members, adhesive, face, (face, face), bondline, free_length=50)
