"""What a numerical model of a joint is given, as a working lists it."""

import math
from collections.abc import Iterator

from bondline.mechanics.formulas.symbols import GIVEN, SIDES, named
from bondline.mechanics.geometry import (
    ButtGeometry,
    FlatGeometry,
    Geometry,
    Loading,
    Rectangle,
    TubularGeometry,
)
from bondline.mechanics.materials import Isotropic, Material
from bondline.mechanics.plate import modulus
from bondline.mechanics.worked import Worked
from bondline.models.joint import LOAD_COMPONENTS

Sizes = dict[str, float | None]


def inputs_of(geometry: Geometry, loading: Loading) -> Iterator[float]:
    loads = {name: getattr(loading, name) for name in (*LOAD_COMPONENTS, "temperature_change")}
    for name, value in (sizes_of(geometry) | _elastic(geometry, loading) | loads).items():
        if value:
            yield value if isinstance(value, Worked) else named(name, value)


def in_words(geometry: Geometry) -> str:
    """A tested joint, whose symbols would be mistaken for those of the joint in hand."""
    facts = sizes_of(geometry) | _elastic(geometry, Loading())
    parts = [
        f"{GIVEN[name].text} = {value:.5g} {GIVEN[name].unit}".rstrip()
        for name, value in facts.items()
        if value
    ]
    if not isinstance(geometry, FlatGeometry):
        return f"pin and collar with {', '.join(parts)}"
    held = "held flat" if geometry.restrained else geometry.supports
    return f"{geometry.kind.replace('_', ' ')} with {', '.join(filter(None, (*parts, held)))}"


def sizes_of(geometry: Geometry) -> Sizes:
    sizes: Sizes
    match geometry:
        case FlatGeometry() as g:
            sizes = {"overlap": g.overlap, "width": g.width, "width_to": g.width_to, "gap": g.gap}
            sizes |= {"first_thickness": g.first.thickness, "first_tip": g.first.taper_to}
            sizes |= {"second_thickness": g.second.thickness, "second_tip": g.second.taper_to}
            sizes["plastic_moment"] = g.plastic_moment if g.plastic_moment < math.inf else None
            sizes["steps"] = g.steps if g.kind == "stepped_lap" else None
        case TubularGeometry() as g:
            sizes = {"overlap": g.overlap, "diameter": g.diameter, "bore": g.inner_diameter}
            sizes["hub_diameter"] = g.outer_diameter
        case ButtGeometry(face=Rectangle() as face):
            sizes = {"width": face.width, "height": face.height}
        case ButtGeometry(face=face):
            sizes = {"outer": face.span, "inner": getattr(face, "inner_diameter", None)}
    return sizes | {"bondline": geometry.bondline, "free_length": geometry.free_length}


def _elastic(geometry: Geometry, loading: Loading) -> Sizes:
    found: Sizes = {}
    if adhesive := geometry.adhesive:
        found["adhesive_modulus"] = adhesive.youngs_modulus
        found["adhesive_poissons_ratio"] = adhesive.poissons_ratio
        found["adhesive_shear_modulus"] = adhesive.measured_shear_modulus
    for which in SIDES:
        part = getattr(geometry, which)
        material: Material | None = getattr(part, "material", part)
        if isinstance(material, Isotropic):
            found[f"{which}_modulus"] = material.youngs_modulus
            found[f"{which}_poissons_ratio"] = material.poissons_ratio
            if loading.temperature_change:
                found[f"{which}_expansion"] = material.thermal_expansion
        elif material and isinstance(geometry, FlatGeometry):
            found[f"{which}_modulus"] = modulus(material, part.thickness, which)
    return found
