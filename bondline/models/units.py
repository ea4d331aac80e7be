"""Numbers and units as people type them, converted to N, mm, MPa and °C."""

import math
import re
import unicodedata
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any

from bondline.models.faults import shown

_INCH = 25.4
_LBF = 4.4482216152605
_KGF = 9.80665
_PSI = _LBF / _INCH**2
YEAR = 365.25 * 24
"""In hours."""
_LARGEST = 1e12
_SMALLEST = 1e-12

_QUANTITY = re.compile(r"([+-]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][+-]?\d{1,3})?)\s*(.*)", re.ASCII)
_GROUPING = re.compile(r"(?<=\d)[ '’](?=\d{3}(?![\d/]))")
_THOUSANDS_OR_DECIMAL = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_GROUPED = {
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(?:(?:,\d{3}){2,}(?:\.\d+)?|,\d{3}\.\d+)"),
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(?:(?:\.\d{3}){2,}(?:,\d+)?|\.\d{3},\d+)"),
}
# Only products and quotients of names with small powers: pint evaluates what it is given.
_UNIT_TERM = r"[A-Za-zμ_]{1,24}(?:\^?-?[1-4])?"
_PLAIN_UNIT = re.compile(rf"(?:1?/)?{_UNIT_TERM}(?:[*/]{_UNIT_TERM}){{0,3}}")


@dataclass(frozen=True)
class Dimension:
    name: str
    unit: str
    example: str
    factors: dict[str, float]
    offsets: dict[str, float] = field(default_factory=dict)
    needs_unit: bool = False
    pint_unit: str | None = None


def _spelled(factor: float, spellings: str) -> dict[str, float]:
    return dict.fromkeys(spellings.split(), factor)


LENGTH = Dimension(
    "length",
    "mm",
    "12.5 mm or 0.5 in",
    {"mm": 1, "cm": 10, "m": 1e3, "ft": 12 * _INCH}
    | _spelled(1e-3, "μm um micron microns")
    | _spelled(_INCH, 'in inch inches "')
    | _spelled(_INCH / 1000, "mil mils thou"),
    pint_unit="mm",
)
FORCE = Dimension(
    "force",
    "N",
    "2 kN or 450 lbf",
    {"N": 1, "daN": 10, "MN": 1e6}
    | _spelled(1e3, "kN KN kn")
    | _spelled(_LBF, "lbf lb lbs")
    | _spelled(1000 * _LBF, "kip kips")
    | _spelled(_KGF, "kgf kp"),
    pint_unit="N",
)
STRESS = Dimension(
    "stress",
    "MPa",
    "25 MPa, 70 GPa or 3.6 ksi",
    {"Pa": 1e-6, "kPa": 1e-3, "N/m2": 1e-6, "psi": _PSI, "ksi": 1e3 * _PSI, "Msi": 1e6 * _PSI}
    | _spelled(1, "MPa Mpa mpa MPA N/mm2")
    | _spelled(1e3, "GPa Gpa gpa GPA kN/mm2")
    | _spelled(_KGF / 100, "kgf/cm2 kp/cm2"),
    pint_unit="MPa",
)
MOMENT = Dimension(
    "moment",
    "N·mm",
    "120 N·m or 1000 lbf·in",
    _spelled(1, "N*mm Nmm")
    | _spelled(10, "N*cm Ncm")
    | _spelled(1e3, "N*m Nm kN*mm kNmm")
    | _spelled(1e6, "kN*m kNm")
    | _spelled(_LBF * _INCH, "lbf*in in*lbf lb*in in*lb")
    | _spelled(12 * _LBF * _INCH, "lbf*ft ft*lbf lb*ft ft*lb"),
    needs_unit=True,
    pint_unit="N*mm",
)
LINE_FORCE = Dimension(
    "force per width or energy per area",
    "N/mm",
    "0.43 N/mm or 430 J/m²",
    {"N/cm": 0.1, "N/25mm": 1 / 25, "N/25*mm": 1 / 25}
    | _spelled(1, "N/mm kN/m kJ/m2")
    | _spelled(1e-3, "N/m J/m2")
    | _spelled(_LBF / _INCH, "lbf/in lb/in pli piw"),
    pint_unit="N/mm",
)
FOUNDATION = Dimension(
    "stress per slip", "N/mm³", "250 N/mm³", _spelled(1, "N/mm3 MPa/mm"), pint_unit="N/mm**3"
)
TEMPERATURE = Dimension(
    "temperature",
    "°C",
    "80 °C, 176 °F or 353 K",
    _spelled(1, "°C C degC K") | _spelled(5 / 9, "°F F degF"),
    offsets={"K": -273.15} | _spelled(-32, "°F F degF"),
)
EXPANSION = Dimension(
    "thermal expansion",
    "/K",
    "23e-6 /K or 23 ppm/K",
    {
        f"{strain}/{degree}": scale * per_kelvin
        for strain, scale in (
            {"": 1.0} | _spelled(1, "1 m/m mm/mm in/in") | _spelled(1e-6, "ppm μm/m um/m μin/in")
        ).items()
        for degree, per_kelvin in (_spelled(1, "K °C C degC") | _spelled(1.8, "°F F degF")).items()
    }
    | _spelled(1, "K-1 °C-1")
    | _spelled(1e-6, "μm/(m*K) um/(m*K) μm/mK"),
    needs_unit=True,
)
RATIO = Dimension("ratio", "", "0.35 or 35 %", {"%": 0.01})
COUNT = Dimension("count", "", "20000 or 2e6", {"cycles": 1, "million": 1e6})
TIME = Dimension(
    "duration",
    "h",
    "30 years or 1000 h",
    _spelled(1 / 3600, "s sec second seconds")
    | _spelled(1 / 60, "min minute minutes")
    | _spelled(1, "h hr hrs hour hours Std Stunden")
    | _spelled(24, "d day days Tage")
    | _spelled(7 * 24, "week weeks Wochen")
    | _spelled(YEAR / 12, "month months Monate")
    | _spelled(YEAR, "a y yr yrs year years Jahr Jahre"),
    needs_unit=True,
)
ANGLE = Dimension("angle", "°", "5°", _spelled(1, "° deg degrees") | {"rad": 180 / math.pi})


def both_readings(number: float) -> str:
    """A number with three decimals, spelled so that neither of its meanings can be mistaken."""
    return f"{number * 1000:.0f} or {number:.4f}"


def read_number(text: str) -> float:
    """A number with either decimal mark. One that could be read in two ways is refused."""
    if _THOUSANDS_OR_DECIMAL.fullmatch(text):
        readings = both_readings(float(text.replace(",", ".")))
        raise ValueError(f"{shown(text)} is ambiguous. Write {readings}.")
    for mark, grouped in _GROUPED.items():
        if grouped.fullmatch(text):
            text = text.replace(mark, "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise ValueError(f"{shown(text)} is not a number.") from None


def split_quantity(value: object, dimension: Dimension) -> tuple[float, str]:
    """The number, and the unit as written: empty for a bare number."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return (float(value) if abs(value) < 1e300 else math.inf), ""
    if isinstance(value, str) and len(value) <= 80 and not re.search(r"\d[²³¹⁰-⁹¼-¾⅐-⅞]", value):
        text = unicodedata.normalize("NFKC", value.replace("º", "°")).replace("−", "-").strip()
        if found := _QUANTITY.fullmatch(_GROUPING.sub("", text)):
            return read_number(found[1]), found[2]
    raise ValueError(
        f"{shown(value)} is not a {dimension.name}. Write for example {dimension.example}."
    )


def convert(number: float, unit: str, dimension: Dimension) -> float:
    """The number in the dimension's own unit."""
    if unit:
        key = _unit_key(unit)
        factor = dimension.factors.get(key) or _uncommon_factor(key, dimension)
        if factor is None:
            raise ValueError(
                f"{shown(unit)} is not a unit of {dimension.name}. "
                f"Write for example {dimension.example}."
            )
        if factor != 1 or key in dimension.offsets:
            # Twelve digits drop the conversion's noise, so that 95 °F is 35 °C and no more.
            number = float(f"{(number + dimension.offsets.get(key, 0)) * factor:.12g}")
    elif dimension.needs_unit and number != 0:
        raise ValueError(f"A {dimension.name} needs a unit, for example {dimension.example}.")
    if not abs(number) <= _LARGEST or 0 < abs(number) < _SMALLEST:
        raise ValueError(f"Expected a finite number, 0 or of size {_SMALLEST:g} to {_LARGEST:g}.")
    return number


def read_quantity(value: object, dimension: Dimension) -> float:
    return convert(*split_quantity(value, dimension), dimension)


@lru_cache(maxsize=256)
def _unit_key(unit: str) -> str:
    unit = unicodedata.normalize("NFKC", unit).replace("−", "-").replace("**", "").replace("^", "")
    unit = re.sub(r"\s*([/°])\s*", r"\1", unit.strip())
    return re.sub(r"[\s·⋅•*.]+|-(?=[A-Za-z])", "*", unit)


def _uncommon_factor(key: str, dimension: Dimension) -> float | None:
    if dimension.pint_unit is None or not _PLAIN_UNIT.fullmatch(key):
        return None
    expression = re.sub(r"(?<=[A-Za-z])(-?\d)", r"**\1", key)
    try:
        return float(_registry().Quantity(1, expression).to(dimension.pint_unit).magnitude)
    except Exception:  # pint's parser raises many types, and each means "no such unit".
        return None


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
