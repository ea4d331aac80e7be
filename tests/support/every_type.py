"""A joint document of every type, using between them every key that a document can have."""

from tests.support.documents import ALUMINIUM, EPOXY

BAND = {"nominal": 0.2, "min": 0.15, "max": 0.25}
_SHEETS = [{"material": "aw-6082-t651@1", "thickness": 3}, {"material": "S235", "thickness": 2}]
_FORCE = [{"name": "service", "force": "2 kN"}]


def _joint(type, loads=_FORCE, adherends=_SHEETS, top=None, **sizes):
    joint = {"type": type, "bondline": BAND, "adhesive": "araldite-2015", "adherends": adherends}
    return {"name": type, "joint": joint | sizes, "loads": loads} | (top or {})


JOINTS = {
    "single_lap": _joint(
        "single_lap",
        overlap={"min": 24, "max": "1.5 in"},
        width=25,
        width_to=20,
        free_length=50,
        peel_stopper="rivet",
        surface_preparation="blasted",
        stress_free_temperature="80 °F",
        adhesive=EPOXY | {"youngs_modulus": 2000, "poissons_ratio": 0.35, "notes": "Two\nlines."},
        adherends=[
            {"material": ALUMINIUM, "thickness": 3, "taper_to": 0},
            {"material": "gfrp-infused", "thickness": 4, "layup": [0, 45, -45.5, 90]},
        ],
        loads=[
            {"name": "a, b", "force": 2.125, "moment": "1.2345 N·m", "kind": "dynamic"},
            {"name": "2", "force": 0, "transverse_force": -5, "temperature": 0},
            {"peel_force": 10, "temperature": {"min": -20, "max": 60}, "environment": "humid"},
        ],
        top={
            "part": {"number": "007", "revision": "1.10", "project": "Łódź"},
            "policy": {
                "extends": "general",
                "adhesive_factor": 3,
                "rules": {"overlap_ratio": "off"},
            },
            "safety_class": "S1",
            "environment": "dry",
            "thickness_control": "none",
            "inspection": "periodic",
            "fail_safe": False,
        },
    ),
    "double_lap": _joint("double_lap", overlap=30, width=25),
    "slotted_lap": _joint("slotted_lap", overlap=10, width=25, slot=1.6, restrained=True),
    "single_strap": _joint("single_strap", overlap=20, width=25, gap=0),
    "double_strap": _joint("double_strap", overlap=20, width=25, gap=2),
    "t_peel": _joint("t_peel", [{"peel_force": 50}], overlap=20, width=25, free_length=4),
    "scarf": _joint("scarf", angle=5, width=25),
    "stepped_lap": _joint("stepped_lap", overlap=40, width=25, steps=3),
    "tubular": _joint(
        "tubular",
        [{"torque": "120 N·m", "force": -1500}],
        [
            {"material": "s235jr", "inner_diameter": 10},
            {"material": "s235jr", "outer_diameter": 50},
        ],
        diameter=30,
        overlap=28,
        profile=[{"x": 0, "outer_diameter": 34, "bondline": 0.1}, {"x": 28, "bore_diameter": 12}],
    ),
    "butt": _joint("butt", diameter=60, inner_diameter=30),
}
