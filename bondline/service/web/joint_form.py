"""The form for a joint, to and from the joint document.

A field is named by its path, such as `joint.adherends.0.thickness`. Which fields a type of joint
has, and their choices, come from the document's own types.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel

from bondline.models import units
from bondline.models.faults import Fault, InputError, Path, parse, refuse
from bondline.models.joint import (
    COMPONENTS_BY_TYPE,
    LOAD_COMPONENTS,
    Joint,
    LoadCase,
    Part,
    Submission,
)
from bondline.models.quantities import Band, Range
from bondline.service.reports.wording import adherend_names, label, unit_of
from bondline.service.web.forms import as_typed, as_yaml, from_yaml

Values = Mapping[str, str]
Widget = Literal["text", "band", "range", "choice", "flag", "count", "picker", "angles", "yaml"]

INLINE = "@inline"
"""A picker's value when the data is typed in beside it. No entry's name has an @."""
JOINT_MODELS: dict[str, type[BaseModel]] = {
    name: model
    for model in get_args(get_args(Joint)[0])
    for name in get_args(model.model_fields["type"].annotation)
}
PICKED = {"policy": "policy", "adhesive": "adhesive", "material": "substrate"}
NO_ADHESIVE = {"name": "not chosen yet"}
"""It stands in while the adhesives are ranked, since a joint document must have one."""

_USUAL_BONDLINE = "0.2"
_WIDGETS: dict[str, Widget] = {"steps": "count", "layup": "angles", "profile": "yaml"}
_WIDGETS |= {"spectrum": "yaml", "history": "yaml"}
_SUFFIXES = {"band": ("min", "max"), "range": ("max",), "picker": ("inline",)}
_BOND = ("adhesive", "surface_preparation", "stress_free_temperature")
_LEADING = (
    "diameter",
    "overlap",
    "angle",
    "steps",
    "width",
    "height",
    "inner_diameter",
    "bondline",
)
_FLAGS = {"yes": True, "no": False}
_TITLES = {
    "number": "Part number",
    "revision": "Part revision",
    "kind": "Load kind",
    "ratio": "Load ratio",
    "fail_safe": "Fail-safe",
}
_HINTS = {
    "name": "",
    "force": "",
    "environment": "",
    "free_length": "From the end of the overlap to the support. If you leave it out, the worst "
    "length counts.",
    "supports": "How the sheets are held at the end of the free length.",
    "restrained": "Yes, if both outer faces are held flat and the joint cannot bend.",
    "peel_stopper": "A fastener or a fold that takes the peel load.",
    "stress_free_temperature": "At which the joint has no thermal stress. If you leave it out: "
    "the adhesive’s cure temperature, or else 23 °C.",
    "cycles": "How often a dynamic load acts. Enter the loads at the peak of the cycle.",
    "ratio": "The lowest load of the cycle divided by the highest. If you leave it out: −1.",
    "repeats": "How often the history is repeated. If you leave it out: once.",
    "temperature_cycles": "If you leave it out, the temperature swings with every load cycle.",
    "duration": "How long a sustained load acts, such as 30 years.",
    "analysis": "Closed form answers at once. The others are more exact, and run in the "
    "background when you store the check.",
    "thickness_control": "How production holds the bondline to its size. Only some policies ask.",
    "inspection": "Whether the joint is inspected in service. Only some policies ask.",
    "fail_safe": "Yes, if the structure holds when this joint fails. Only some policies ask.",
    "layup": "Ply angles, such as 0/45/-45/90. They replace a laminate’s own.",
    "profile": "A list such as - {x: 0, outer_diameter: 34}, from x = 0 to the overlap.",
    "spectrum": "In place of cycles: a list such as - {factor: 0.5, ratio: 0, cycles: 2e6}.",
    "history": "In place of cycles: factors on the loads, such as [0, 1, 0.3, 0.8, 0].",
}


@dataclass(frozen=True)
class Field:
    path: Path
    widget: Widget
    required: bool
    choices: tuple[str, ...]
    hint: str

    @property
    def key(self) -> str:
        return str(self.path[-1])

    @property
    def name(self) -> str:
        return ".".join(map(str, self.path))

    @property
    def names(self) -> list[str]:
        return [self.name, *(f"{self.name}.{end}" for end in _SUFFIXES.get(self.widget, ()))]

    @property
    def title(self) -> str:
        return _TITLES.get(self.key) or label(self.key)

    @property
    def unit(self) -> str:
        return unit_of(self.key)


@dataclass(frozen=True)
class Layout:
    type: str
    about: list[Field]
    dimensions: list[Field]
    bond: list[Field]
    adherends: list[tuple[str, list[Field]]]
    loads: list[list[Field]]
    assessment: list[Field]

    @classmethod
    def of(cls, values: Values) -> "Layout":
        joint_type = values.get("joint.type", "")
        if joint_type not in JOINT_MODELS:
            raise InputError([Fault(("joint", "type"), f"Accepted: {', '.join(JOINT_MODELS)}.")])
        model = JOINT_MODELS[joint_type]
        joint = _fields(model, ("joint",), "type", "adherends")
        top = _fields(Submission, (), "part", "joint", "loads")
        members = get_args(model.model_fields["adherends"].annotation)
        return cls(
            type=joint_type,
            about=top[:1] + _fields(Part, ("part",)),
            dimensions=sorted((each for each in joint if each.key not in _BOND), key=_position),
            bond=[each for each in joint if each.key in _BOND],
            adherends=[
                (title, _fields(members[index], ("joint", "adherends", index)))
                for index, title in enumerate(adherend_names(joint_type))
            ],
            loads=[_load_fields(values, joint_type, index) for index in range(load_count(values))],
            assessment=top[1:],
        )

    @property
    def fields(self) -> list[Field]:
        adherends = (fields for _, fields in self.adherends)
        groups = (self.about, self.dimensions, *adherends, *self.loads, self.assessment, self.bond)
        return [each for group in groups for each in group]

    @property
    def titles(self) -> dict[str, str]:
        """Every place where a fault can stand, and what the page calls it."""
        titles = {"joint": "Dimensions"} | {each.name: each.title for each in self.fields}
        loads = [(f"Load case {index + 1}", fields) for index, fields in enumerate(self.loads)]
        for heading, fields in (*self.adherends, *loads):
            titles |= {each.name: f"{heading}: {each.title.lower()}" for each in fields}
        return titles | {f"loads.{index}": heading for index, (heading, _) in enumerate(loads)}


def blank(joint_type: str) -> dict[str, str]:
    return {"joint.type": joint_type, "policy": "general", "loads.0.name": "service"}


def load_count(values: Values) -> int:
    return sum(f"loads.{index}.name" in values for index in range(101))


def without_load(values: Values, removed: int) -> dict[str, str]:
    kept = {}
    for name, value in values.items():
        if not (found := re.fullmatch(r"loads\.([0-9]{1,3})(\..+)", name)):
            kept[name] = value
        elif (index := int(found[1])) != removed:
            kept[f"loads.{index - (index > removed)}{found[2]}"] = value
    return kept


def set_aside(layout: Layout, values: Values) -> list[Field]:
    """What was typed for another type of joint. The form carries it, and the document does not."""
    own = {each.name for each in layout.fields}
    return [
        each
        for name, each in _fields_of_any_joint().items()
        if name not in own and any(values.get(part, "") not in ("", "no") for part in each.names)
    ]


@cache
def _fields_of_any_joint() -> dict[str, Field]:
    layouts = (Layout.of({"joint.type": name}) for name in JOINT_MODELS)
    return {each.name: each for layout in layouts for each in layout.fields}


def for_ranking(values: Values) -> dict[str, Any]:
    """The document of a joint whose adhesive, and so perhaps its bondline, is still to be found."""
    if not any(values.get(f"joint.bondline{end}", "").strip() for end in ("", ".min", ".max")):
        values = {**values, "joint.bondline": _USUAL_BONDLINE}
    document = document_of(values)
    document["joint"].setdefault("adhesive", NO_ADHESIVE)
    return document


def document_of(values: Values, *, lenient: bool = False) -> dict[str, Any]:
    """`lenient` skips what cannot be read, for a sketch."""
    layout = Layout.of(values)
    joint: dict[str, Any] = {"type": layout.type, "adherends": [{}, {}]}
    document: dict[str, Any] = {"name": None, "part": {}, "joint": joint}
    document["loads"], faults = [{} for _ in layout.loads], []
    for each in layout.fields:
        try:
            if (value := _read(each, values)) is not None:
                _parent(document, each.path)[each.key] = value
        except InputError as error:
            faults += error.faults
    refuse([] if lenient else faults)
    for holder, key in (joint, "adherends"), (document, "joint"), (document, "loads"):
        holder[key] = holder.pop(key)  # Long things last, for whoever reads it as text.
    return {key: value for key, value in document.items() if value not in (None, {})}


def values_of(document: Mapping[str, Any]) -> dict[str, str] | None:
    """For a document in its `plain()` form. None if the form would change it in any way."""
    values = {"joint.type": document["joint"]["type"]}
    for index, load in enumerate(document["loads"]):
        values |= {f"loads.{index}.{key}": "given" for key in load}
    for each in Layout.of(values).fields:
        values |= _written(each, _parent({"part": {}, **document}, each.path).get(each.key))
    try:
        again = parse(Submission, document_of(values)).plain()
    except InputError:
        return None
    return values if {"part": {}, **again} == {"part": {}, **document} else None


def _fields(model: type[BaseModel], path: Path, *without: str) -> list[Field]:
    found = []
    for key, info in model.model_fields.items():
        if key not in without:
            widget, choices = _widget(key, info.annotation)
            hint = _HINTS.get(key, info.description or "")
            required = info.is_required() or info.default is not None
            found.append(Field((*path, key), widget, required, choices, hint))
    return found


def _widget(key: str, annotation: Any) -> tuple[Widget, tuple[str, ...]]:
    if key in PICKED or key in _WIDGETS:
        return _WIDGETS.get(key, "picker"), ()
    for option in (annotation, *get_args(annotation)):
        if get_origin(option) is Literal:
            return "choice", get_args(option)
        if option is bool:
            return "flag", tuple(_FLAGS)[::-1]
        if isinstance(option, type) and issubclass(option, Band | Range):
            return ("band" if issubclass(option, Band) else "range"), ()
    return "text", ()


def _position(field: Field) -> int:
    return _LEADING.index(field.key) if field.key in _LEADING else len(_LEADING)


def _load_fields(values: Values, joint_type: str, index: int) -> list[Field]:
    """A load that this joint cannot take stays while it has a value, and is then refused."""
    return [
        each
        for each in _fields(LoadCase, ("loads", index))
        if each.key not in LOAD_COMPONENTS
        or each.key in COMPONENTS_BY_TYPE[joint_type]
        or values.get(each.name, "").strip()
    ]


def _parent(document: Any, path: Path) -> Any:
    for step in path[:-1]:
        document = document[step]
    return document


def _read(field: Field, values: Values) -> Any:
    text, *more = (values.get(name, "").strip() for name in field.names)
    match field.widget:
        case "band" if any(more):
            parts = zip(("nominal", "min", "max"), (text, *more), strict=True)
            return {key: part for key, part in parts if part}
        case "range":
            return {"min": text, "max": more[0]} if text and more[0] else text or more[0] or None
        case "picker" if text == INLINE:
            return from_yaml(more[0], field.path)
        case _ if not text:
            return None
        case "flag":
            return _FLAGS.get(text, text)
        case "count":
            return int(text) if re.fullmatch(r"[0-9]{1,6}", text) else text
        case "angles":
            return re.split(r"\s*[/;]\s*|,\s+|\s+", text.strip("[]"))
        case "yaml":
            return from_yaml(values[field.name], field.path)
    return text


def _written(field: Field, value: Any) -> Iterator[tuple[str, str]]:
    texts: list[Any] = [value]
    if field.widget == "picker" and isinstance(value, dict):
        texts = [INLINE, as_yaml(value)]
    elif field.widget == "yaml" and value:
        texts = [as_yaml(value)]
    elif field.widget == "angles" and value:
        texts = ["/".join(map(as_typed, value))]
    elif field.widget == "range" and value:
        texts = [value["min"], None if value["min"] == value["max"] else value["max"]]
    elif isinstance(value, dict):
        texts = [value["nominal"], value["min"], value["max"]]
    elif field.key in LOAD_COMPONENTS and value is not None:
        texts = [_load_text(value)]
    return zip(field.names, map(as_typed, texts), strict=False)


def _load_text(value: float | str) -> str:
    """Moments in N·m where that is exact. 2.125 N gets a further 0, or it could mean 2125 N."""
    if isinstance(value, str) and value.endswith(" N·mm"):
        given = float(value.split()[0])
        shorter = f"{given / 1000:.12g}"
        value = (
            f"{shorter} N·m"
            if units.convert(float(shorter), "N·m", units.MOMENT) == given
            else value
        )
    return re.sub(r"^(-?\d{1,3}\.\d{3})(?![\de])", r"\g<1>0", as_typed(value))
