"""A bond's springs, its area and its mean stresses."""

import math

from bondline.mechanics.worked import formula

_area = formula("A", "mm²", "bond area")
_shear = formula("τ", "MPa", "mean shear stress")
_tension = formula("σ", "MPa", "mean tension, with that from bending")
_lever = formula("e", "mm", "lever from the bond to the load")


@formula("G_a", "MPa", "shear modulus of the adhesive")
def shear_modulus(adhesive_modulus: float, adhesive_poissons_ratio: float) -> float:
    return adhesive_modulus / (2 * (1 + adhesive_poissons_ratio))


@formula("k_τ", "MPa/mm", "stiffness of the bond in shear")
def shear_spring(adhesive_shear_modulus: float, bondline: float) -> float:
    return adhesive_shear_modulus / bondline


@formula("k_σ", "MPa/mm", "stiffness of the bond in peel")
def peel_spring(adhesive_modulus: float, bondline: float) -> float:
    return adhesive_modulus / bondline


@_area
def lap_area(bonds: float, overlap: float, width: float) -> float:
    return bonds * overlap * width


@formula("b_m", "mm", "mean width of the bond")
def mean_width(width: float, width_to: float) -> float:
    return (width + width_to) / 2


@_area
def scarf_area(width: float, overlap: float, thinnest: float) -> float:
    return width * math.hypot(overlap, thinnest)


@_area
def sleeve_area(diameter: float, overlap: float) -> float:
    return math.pi * diameter * overlap


@_shear
def lap_shear(force: float, lengthwise_force: float, area: float) -> float:
    return math.hypot(force, lengthwise_force) / area


@_tension
def lap_tension(
    transverse_force: float, peel_force: float, moment: float, area: float, overlap: float
) -> float:
    return (abs(transverse_force) + abs(peel_force)) / area + 6 * moment / (area * overlap)


@formula("θ", "rad", "angle of the scarf")
def scarf_angle(thinnest: float, overlap: float) -> float:
    return math.atan(thinnest / overlap)


@_shear
def scarf_shear(force: float, angle: float, lengthwise_force: float, area: float) -> float:
    return math.hypot(force * math.cos(angle), lengthwise_force) / area


@_tension
def scarf_tension(force: float, angle: float, area: float) -> float:
    return max(force, 0) * math.sin(angle) / area


@_shear
def sleeve_shear(force: float, moment: float, torque: float, diameter: float, area: float) -> float:
    return math.hypot(abs(force) + 4 * abs(moment) / diameter, 2 * abs(torque) / diameter) / area


@_tension
def face_tension(force: float, area: float, moment: float, modulus: float) -> float:
    """Compression is harmless, and takes no credit against a moment."""
    return max(force, 0) / area + abs(moment) / modulus


@_shear
def face_shear(transverse_force: float, area: float, torque: float, modulus: float) -> float:
    return abs(transverse_force) / area + abs(torque) / modulus


@formula("σ_max", "MPa", "greatest tension in the face")
def peak_tension(membrane: float, bending: float) -> float:
    return max(membrane, 0) + bending


@formula("σ_max", "MPa", "greatest tension in a pad that can hardly change its volume")
def peak_pad_tension(membrane: float, bending: float, rubbery: float) -> float:
    return (1 + rubbery) * max(membrane, 0) + (1 + rubbery / 2) * bending


@formula("q", "N/mm", "force per width that pries the bond open")
def prying(peel_force: float, transverse_force: float, width: float) -> float:
    return (abs(peel_force) + abs(transverse_force)) / width


@formula("M_b", "N·mm", "moment at the end of the bond")
def moment_at_bond(moment: float, transverse_force: float, lever: float, gain: float) -> float:
    return (abs(moment) + abs(transverse_force) * lever) * gain


@formula("M_r", "N·mm", "that moment in the other sense")
def reversed_moment(moment: float) -> float:
    return -moment


@formula("M_max", "N·mm", "greatest moment along the overlap")
def greatest_moment(moment: float, transverse_force: float, overlap: float) -> float:
    return max(abs(moment + transverse_force * overlap), abs(moment))


@_lever
def strap_lever(free_length: float, overlap: float, gap: float) -> float:
    return free_length + overlap + gap


@_lever
def leg_lever(free_length: float, first_thickness: float, second_thickness: float) -> float:
    """To the middle of the thicker leg."""
    return free_length + max(first_thickness, second_thickness) / 2


@formula("r_L", "", "overlap over the thinner adherend")
def overlap_ratio(overlap: float, thinnest: float) -> float:
    return overlap / thinnest


@formula("r_L", "", "overlap over the radius")
def sleeve_ratio(overlap: float, diameter: float) -> float:
    return 2 * overlap / diameter


_balanced = formula("r_opt", "", "the ratio at which adherend and bond give way together")


@_balanced
def balanced_lap(
    first_yield: float,
    first_thickness: float,
    bonds: float,
    second_yield: float,
    second_thickness: float,
    strength: float,
    thinnest: float,
) -> float:
    weaker = min(first_yield * first_thickness / bonds, second_yield * second_thickness)
    return weaker / (strength * thinnest)


@_balanced
def balanced_sleeve(first_yield: float, bore: float, diameter: float, strength: float) -> float:
    """Of a shaft in torsion, which yields at 0.58 R_e (Grudziński, Łabuć and Burda 1978)."""
    return 0.58 * first_yield * (1 - (bore / diameter) ** 4) / (4 * strength)
