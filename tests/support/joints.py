"""Joint documents with made-up, round materials, for tests whose results can be derived by hand."""

from copy import deepcopy

ALUMINIUM = {
    "name": "aluminium",
    "youngs_modulus": 70000,
    "poissons_ratio": 0.33,
    "yield_strength": 245,
    "thermal_expansion": "23e-6 /K",
}
STEEL = {
    "name": "steel",
    "youngs_modulus": 210000,
    "poissons_ratio": 0.3,
    "yield_strength": 650,
    "thermal_expansion": "12e-6 /K",
}
ELASTIC = {
    "youngs_modulus": 2700,
    "poissons_ratio": 0.35,
    "bondline_window": {"min": 0.04, "max": 1},
}
"""G = 1000 MPa."""
BRITTLE = ELASTIC | {"shear_strength": 30, "tensile_strength": 40}
TOUGH = BRITTLE | {"shear_yield": 20, "toughness_i": 0.4, "toughness_ii": 2.0}
DATA_SHEET = ELASTIC | {
    "lap_shear_strength": {"value": 25, "standard": "DIN 1465", "substrate": ALUMINIUM}
}
UNFACTORED = {"extends": "general", "adhesive_factor": 1, "substrate_factor": 1}


def sheets(first=1.6, second=1.6, materials=(ALUMINIUM, ALUMINIUM)):
    return [
        {"material": material, "thickness": thickness}
        for material, thickness in zip(materials, (first, second), strict=True)
    ]


def document(joint, load=None, policy=UNFACTORED, **top):
    """A key set to None is left out."""
    joint = {key: value for key, value in joint.items() if value is not None}
    loads = [{"name": "test"} | (load or {"force": 1000})]
    return deepcopy({"policy": policy, "joint": joint, "loads": loads} | top)


def lap(load=None, *, policy=UNFACTORED, top=None, **changes):
    """The specimen of DIN EN 1465: 312.5 mm² of bond."""
    joint = {
        "type": "single_lap",
        "overlap": 12.5,
        "width": 25,
        "bondline": 0.2,
        "surface_preparation": "etched",
        "adhesive": TOUGH,
        "adherends": sheets(),
    }
    return document(joint | changes, load, policy, **(top or {}))


def shaft(load=None, *, policy=UNFACTORED, **changes):
    """Grudziński, Łabuć and Burda's specimen."""
    joint = {
        "type": "tubular",
        "diameter": 14,
        "overlap": 10,
        "bondline": 0.05,
        "adhesive": TOUGH,
        "adherends": [{"material": STEEL}, {"material": STEEL, "outer_diameter": 22}],
    }
    return document(joint | changes, load or {"torque": "20 N·m"}, policy)


def butt(load, **changes):
    joint = {"type": "butt", "bondline": 0.2, "adhesive": TOUGH}
    return document(joint | {"adherends": [{"material": STEEL}] * 2} | changes, load)


def without(mapping, *keys):
    return {key: value for key, value in mapping.items() if key not in keys}
