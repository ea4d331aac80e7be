"""A bead of elastomer deforms too far long before it tears, and bulges when it is pressed."""

from contextlib import suppress
from typing import NamedTuple

from bondline.mechanics import failure
from bondline.mechanics.errors import OutOfRangeError
from bondline.mechanics.formulas import rubber
from bondline.mechanics.formulas.symbols import named
from bondline.mechanics.geometry import (
    ButtGeometry,
    Rectangle,
    TubularGeometry,
    adhesive_shear_modulus,
)
from bondline.mechanics.joints.flat import FlatJoint
from bondline.mechanics.worked import Symbol, given
from bondline.rules.allowable import adhesive_divisor
from bondline.rules.bond.duty import at_temperature_ends
from bondline.rules.case import Case
from bondline.rules.rule import Limit, Rule
from bondline.rules.worksheet import Worksheet

_LAG = Symbol("τ_p", "MPa", "greatest shear, by shear lag")
_PEEL = Symbol("σ_p", "MPa", "greatest peel, by the sandwich model")
_STRETCH = Symbol("δ", "", "the most that the policy lets the bead be stretched")


class _Mode(NamedTuple):
    name: str
    demand: float
    capacity: float
    unit: str
    remedy: str
    divisor: float = 1
    parts: dict[str, float] | None = None


def evaluate(case: Case, sheet: Worksheet) -> None:
    if not case.study.resolved.is_elastomer:
        sheet.not_applicable("The adhesive is not an elastomer.")
        return
    modes = []
    for end, change in at_temperature_ends(case, sheet):
        with sheet.gaps_noted():
            modes += [_shear_strain(end, change, sheet), *_compression_strain(end, sheet)]
    with sheet.gaps_noted():
        modes += _bulging(case, sheet)
    if not modes:
        return
    worst = max(modes, key=lambda mode: mode.demand * mode.divisor / mode.capacity)
    sheet.compare(worst.demand, worst.capacity, worst.unit, worst.divisor)
    sheet.values |= {"mode": worst.name, **(worst.parts or {})}
    sheet.finding = (
        f"{worst.name.capitalize()}: {worst.demand:.3g} {worst.unit}, "
        f"allowable {sheet.capacity:.3g} {worst.unit}."
    )
    sheet.remedy = worst.remedy


def _shear_strain(case: Case, change: float, sheet: Worksheet) -> _Mode:
    modulus = _shear_modulus(case, sheet)
    (loaded, tension), thermal = _stresses(case), 0.0
    if change and not case.study.is_one_material:
        with sheet.gaps_noted():
            thermal = case.joint.thermal_stress(change).shear
    strain = rubber.shear_strain(loaded, thermal, modulus)
    limit = rubber.greatest_shear_strain(given(sheet.limit("elongation"), _STRETCH))
    parts = {"strain_from_load": loaded / modulus, "strain_from_heat": thermal / modulus}
    remedy = "Use a thicker bead, or a shorter seam." if thermal > loaded else "Use a wider bead."
    if not tension:
        return _Mode("shear strain", strain, limit, "%", remedy, parts=parts)
    opening = rubber.opening(tension, _shape_factor(case), modulus)
    both = rubber.equivalent_shear(strain, opening, limit)
    parts["strain_from_tension"] = opening / 100
    return _Mode("shear and tension, as a shear strain", both, limit, "%", remedy, parts=parts)


def _stresses(case: Case) -> tuple[float, float]:
    """Shear and tension. Soft sheets gather the shear at an end, and a peel joint has no mean."""
    joint, loading = case.joint, case.loading
    mean = joint.mean_stress(loading)
    if joint.is_peel_joint:
        return mean.shear, joint.modelled(failure.peaks(joint, loading)[1], _PEEL, loading)
    if isinstance(joint, FlatJoint) and mean.shear:
        with suppress(OutOfRangeError):  # peak_stress asks for the sheets' stiffness.
            peak = failure.lag_peak(joint, loading)
            return max(mean.shear, joint.modelled(peak, _LAG, loading)), mean.tension
    return mean.shear, mean.tension


def _compression_strain(case: Case, sheet: Worksheet) -> list[_Mode]:
    if not (pad := _pressed_pad(case)):
        return []
    strain = rubber.shortening(*pad, _shear_modulus(case, sheet))
    limit = rubber.greatest_shortening(given(sheet.limit("elongation"), _STRETCH))
    return [_Mode("compression", strain, limit, "%", "Use a larger pad.")]


def _bulging(case: Case, sheet: Worksheet) -> list[_Mode]:
    if not (pad := _pressed_pad(case)):
        return []
    sheet.values["pressure"], sheet.values["shape_factor"] = pad
    shear = rubber.rim_shear(*pad, case.joint.mean_stress(case.loading).shear)
    strength = sheet.strength(case.study.adhesive, "lap_shear_strength", "shear_strength")
    remedy = "Use a larger or thinner pad, or let spacers carry the compression."
    divisor = adhesive_divisor(case, sheet, has_a_life=False)
    return [_Mode("shear from compression", shear, strength, "MPa", remedy, divisor)]


def _pressed_pad(case: Case) -> tuple[float, float] | None:
    """The greatest pressure, and the shape factor."""
    geometry, loading = case.joint.geometry, case.loading
    if not isinstance(geometry, ButtGeometry) or loading.force >= 0:
        return None
    face = geometry.face
    pressure = rubber.pressure(loading.force, face.area, loading.moment, face.bending_modulus)
    return pressure, _shape_factor(case)


def _shape_factor(case: Case) -> float:
    geometry = case.joint.geometry
    assert not isinstance(geometry, TubularGeometry)  # It has no mean tension.
    if isinstance(geometry, ButtGeometry):
        face = geometry.face
    else:
        face = Rectangle(geometry.width, named("overlap", geometry.overlap))
    return rubber.shape_factor(face.area, face.rim, geometry.bondline)


def _shear_modulus(case: Case, sheet: Worksheet) -> float:
    sheet.cite(case.study.adhesive.stiffness)
    return adhesive_shear_modulus(case.joint.geometry.adhesive)


RULE = Rule(
    id="elastic_bond",
    version=1,
    summary="For an elastomer: an adhesive with a Young's modulus up to 20 MPa, or with none and "
    "of such a family. The greatest shear strain from the load and from thermal movement together "
    "stays below what stretches the bead by `elongation`, and a tension across it adds to that "
    "stretch. A pad in compression is shortened by no more than that, and the shear at its rim is "
    "checked against the strength. S is the pad's loaded area over its free area. G is that at "
    "each end of the temperature range.",
    formula="(1 + ε)² + ((τ + τ_T)/G)² ≤ (1 + δ)², with ε = σ_t/(G (3 + 0.8 S²)); "
    "σ/(3G (1 + 2S²)) ≤ δ; (1.5 σ/S + τ) ν ≤ τ_B",
    source="JGJ 102-2003 for the shear strain, from a secondary source; the theory of bonded "
    "rubber blocks for tension and compression, where the limit is Bondline's own choice",
    evaluate=evaluate,
    uses_ranges=True,
    uses_law=False,
    limits={"elongation": Limit(0.15, "δ, the most that the bead may be stretched", "lower")},
)
