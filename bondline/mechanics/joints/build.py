"""From a document's dimensions and cards to the model of one corner of its tolerance bands."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import cast

from bondline.mechanics import geometry as geo
from bondline.mechanics.elasticity import elastic_adhesive, elastic_substrate
from bondline.mechanics.joints.butt import Butt
from bondline.mechanics.joints.double import DoubleLap, DoubleStrap
from bondline.mechanics.joints.flat import FlatJoint
from bondline.mechanics.joints.flush import Scarf, SteppedLap
from bondline.mechanics.joints.single import SingleLap, SingleStrap, SlottedLap, TPeel
from bondline.mechanics.joints.tubular import Tubular
from bondline.mechanics.materials import Isotropic, Laminate, Material
from bondline.models import shapes
from bondline.models.adhesive import Adhesive
from bondline.models.quantities import Band
from bondline.models.substrate import Substrate

Joint = FlatJoint | Tubular | Butt
Corner = Mapping[str, float]
"""The banded dimensions by their path, such as `adherends[0].thickness`. The others are nominal."""

_FLAT_JOINTS: dict[str, Callable[[geo.FlatGeometry], FlatJoint]] = {
    "single_lap": SingleLap,
    "slotted_lap": SlottedLap,
    "single_strap": SingleStrap,
    "double_lap": DoubleLap,
    "double_strap": DoubleStrap,
    "t_peel": TPeel,
    "scarf": Scarf,
    "stepped_lap": SteppedLap,
}


def bands(shape: shapes.Shape) -> dict[str, Band[float]]:
    """Every dimension that the document gives."""
    owners = {"": shape} | {f"adherends[{i}].": part for i, part in enumerate(shape.adherends)}
    return {
        prefix + key: value
        for prefix, owner in owners.items()
        for key, value in vars(owner).items()
        if Band in type(value).__mro__  # Several times as fast as a model's `isinstance`.
    }


def tolerances(shape: shapes.Shape) -> dict[str, tuple[float, float]]:
    return {key: (band.min, band.max) for key, band in bands(shape).items() if band.min < band.max}


def corners(shape: shapes.Shape, bondlines: Iterable[float] = ()) -> list[Corner]:
    """From all lower limits to all upper ones. Without bands, one empty corner.

    Those of the `bondlines` that lie inside the band count like its limits.
    """
    sizes: dict[str, Sequence[float]] = dict(tolerances(shape))
    if "bondline" in sizes:
        least, most = sizes["bondline"]
        sizes["bondline"] = sorted({least, most, *(t for t in bondlines if least < t < most)})
    return [dict(zip(sizes, values, strict=True)) for values in product(*sizes.values())]


def joint_of(geometry: geo.Geometry) -> Joint:
    if isinstance(geometry, geo.FlatGeometry):
        return _FLAT_JOINTS[geometry.kind](geometry)
    return Tubular(geometry) if isinstance(geometry, geo.TubularGeometry) else Butt(geometry)


def geometry_of(
    shape: shapes.Shape,
    adhesive: Adhesive,
    substrates: Sequence[Substrate],
    corner: Corner | None = None,
) -> geo.Geometry:
    """Without a corner, at the nominal dimensions."""
    size = {key: band.nominal for key, band in bands(shape).items()} | dict(corner or {})
    glue, materials = elastic_adhesive(adhesive), [elastic_substrate(card) for card in substrates]
    if isinstance(shape, shapes.TubularShape):
        return _tubular(shape, size, glue, materials)
    if isinstance(shape, shapes.ButtShape):
        return _butt(size, glue, materials)
    return _flat(shape, size, glue, materials)


def _flat(
    shape: shapes.Shape, size: Corner, glue: Isotropic | None, materials: list[Material | None]
) -> geo.FlatGeometry:
    scarfed = isinstance(shape, shapes.ScarfShape)
    first, second = (
        geo.Sheet(
            _with_its_plies(material, size, shape, index),
            size[f"adherends[{index}].thickness"],
            0.0 if scarfed else size.get(f"adherends[{index}].taper_to"),
        )
        for index, material in enumerate(materials)
    )
    if isinstance(shape, shapes.ScarfShape):
        overlap = min(first.thickness, second.thickness) / math.tan(math.radians(shape.angle))
    else:
        overlap = size["overlap"]
    return geo.FlatGeometry(
        kind=cast(geo.FlatKind, shape.type),
        first=first,
        second=second,
        adhesive=glue,
        overlap=overlap,
        width=size["width"],
        bondline=size["bondline"],
        free_length=size.get("free_length"),
        gap=size.get("gap", size.get("slot")),
        restrained=getattr(shape, "restrained", False),
        supports=getattr(shape, "supports", None),
        width_to=size.get("width_to"),
        steps=getattr(shape, "steps", 1),
    )


def _with_its_plies(
    material: Material | None, size: Corner, shape: shapes.Shape, index: int
) -> Material | None:
    """A tolerance on a laminate thins its plies, and drops none."""
    if not isinstance(material, Laminate):
        return material
    key = f"adherends[{index}].thickness"
    thickness = material.ply.thickness * (size[key] / bands(shape)[key].nominal)
    return replace(material, ply=replace(material.ply, thickness=thickness))


def _tubular(
    shape: shapes.TubularShape,
    size: Corner,
    glue: Isotropic | None,
    materials: list[Material | None],
) -> geo.TubularGeometry:
    """A profile is drawn for the nominal dimensions, and follows them into the corner."""
    diameter, overlap, bondline = size["diameter"], size["overlap"], size["bondline"]
    bore = size.get("adherends[0].inner_diameter", 0.0)
    outer = size.get("adherends[1].outer_diameter", 0.0)
    scale = diameter / shape.diameter.nominal
    points = shape.profile or ()
    profile = tuple(
        geo.TubularStation(
            x=point.x * overlap / points[-1].x,
            outer_diameter=outer if point.outer_diameter is None else point.outer_diameter * scale,
            bore_diameter=bore if point.bore_diameter is None else point.bore_diameter * scale,
            bondline=(point.bondline or shape.bondline.nominal) * bondline / shape.bondline.nominal,
            shear_modulus=point.shear_modulus,
        )
        for point in points
    )
    first, second = (m if isinstance(m, Isotropic) else None for m in materials)
    return geo.TubularGeometry(
        first=first,
        second=second,
        adhesive=glue,
        diameter=diameter,
        inner_diameter=profile[0].bore_diameter if profile else bore,
        outer_diameter=profile[-1].outer_diameter if profile else outer,
        overlap=overlap,
        bondline=bondline,
        free_length=size.get("free_length"),
        profile=profile,
    )


def _butt(
    size: Corner, glue: Isotropic | None, materials: list[Material | None]
) -> geo.ButtGeometry:
    walls = [size.get(f"adherends[{index}].thickness") for index in (0, 1)]
    face: geo.Section
    members: list[geo.Section]
    if "diameter" in size:
        bore = size.get("inner_diameter", 0.0)
        face = geo.Ring(size["diameter"], bore)
        members = [_tube_behind(face, wall) if wall else face for wall in walls]
    else:
        face = geo.Rectangle(size["width"], size.get("height") or min(filter(None, walls)))
        members = [geo.Rectangle(size["width"], wall) if wall else face for wall in walls]
    return geo.ButtGeometry(
        first=materials[0],
        second=materials[1],
        adhesive=glue,
        face=face,
        members=(members[0], members[1]),
        bondline=size["bondline"],
        free_length=size.get("free_length"),
    )


def _tube_behind(face: geo.Ring, wall: float) -> geo.Ring:
    """A flange reaches outwards from its tube. A disc closes the end of one."""
    if face.inner_diameter:
        return geo.Ring(face.inner_diameter + 2 * wall, face.inner_diameter)
    return geo.Ring(face.diameter, max(face.diameter - 2 * wall, 0.0))
