"""An adherend's section, the stresses in it and its buckling load."""

import math

from bondline.mechanics.worked import formula

_area = formula("A_s", "mm²", "area of the section")
_inertia = formula("I", "mm⁴", "second moment of area of the section")
_modulus = formula("W", "mm³", "section modulus in bending")
_torsion = formula("W_t", "mm³", "section modulus in torsion")
_bending = formula("σ_b", "MPa", "bending stress from the applied loads")
_shear = formula("τ_s", "MPa", "shear stress in the adherend")
_buckling = formula("F_cr", "N", "buckling load")


@_area
def sheet_area(bonds: float, width: float, thickness: float) -> float:
    return bonds * width * thickness


@_area
def rectangle_area(width: float, height: float) -> float:
    return width * height


@_inertia
def rectangle_inertia(width: float, height: float) -> float:
    """About the weaker axis."""
    return width * height * min(width, height) ** 2 / 12


@_modulus
def rectangle_modulus(width: float, height: float) -> float:
    return width * height**2 / 6


@_torsion
def rectangle_torsion(long_side: float, short_side: float) -> float:
    """Saint-Venant's solution within 4 %, and exact for a square and for a thin strip."""
    return long_side * short_side**2 / (3 + 1.8 * short_side / long_side)


@_area
def ring_area(outer: float, inner: float) -> float:
    return math.pi * (outer**2 - inner**2) / 4


@_inertia
def ring_inertia(outer: float, inner: float) -> float:
    return math.pi * (outer**4 - inner**4) / 64


@_modulus
def ring_modulus(outer: float, inner: float) -> float:
    return math.pi * (outer**4 - inner**4) / (32 * outer)


@_torsion
def ring_torsion(outer: float, inner: float) -> float:
    return math.pi * (outer**4 - inner**4) / (16 * outer)


@formula("D_e", "mm", "outer diameter, less the bondline that is bored out of the wall")
def bored_diameter(hub_diameter: float, bondline: float) -> float:
    return hub_diameter - 2 * bondline


@formula("σ_m", "MPa", "membrane stress")
def membrane(force: float, area: float) -> float:
    return force / area


@_bending
def bending(moment: float, modulus: float) -> float:
    return abs(moment) / modulus


@_bending
def sheet_bending(
    moment: float, transverse_force: float, free_length: float, width: float, thickness: float
) -> float:
    """A transverse force goes on bending the sheet all the way to its support."""
    return 6 * (abs(moment) + abs(transverse_force) * free_length) / (width * thickness**2)


@formula("z", "mm", "from the middle of the joint to that of an outer sheet")
def outer_axis(first_thickness: float, bondline: float, second_thickness: float) -> float:
    return first_thickness / 2 + bondline + second_thickness / 2


@_bending
def outer_sheet_bending(
    moment: float, axis: float, transverse_force: float, span: float, width: float, thickness: float
) -> float:
    """The outer sheets carry the moment as a couple, and each bends under half of V."""
    couple = abs(moment) / (2 * axis * width * thickness) * (1 + thickness / (2 * axis))
    return couple + 1.5 * abs(transverse_force) * span / (width * thickness**2)


@_bending
def leg_bending(peel_force: float, lever: float, width: float, thickness: float) -> float:
    return 6 * abs(peel_force) * lever / (width * thickness**2)


@formula("σ_s", "MPa", "bending stress from the offset of the force")
def secondary_bending(edge_moment: float, thickness: float) -> float:
    return 6 * abs(edge_moment) / thickness**2


@formula("σ_s", "MPa", "the same, with the lever that a yielding bond adds to a prying force")
def with_prying(secondary: float, prying: float, strength: float, thickness: float) -> float:
    """That lever is q/2σ_c."""
    return secondary + 3 * prying**2 / (strength * thickness**2)


@_shear
def sheet_shear(lengthwise_force: float, area: float) -> float:
    return abs(lengthwise_force) / area


@_shear
def member_shear(transverse_force: float, area: float, torque: float, modulus: float) -> float:
    """Twice the mean is beam theory's highest peak for these sections, that of a thin ring."""
    return 2 * abs(transverse_force) / area + abs(torque) / modulus


@formula("σ_v", "MPa", "von Mises stress")
def von_mises(membrane: float, bending: float, secondary: float, shear: float) -> float:
    return math.hypot(abs(membrane) + bending + secondary, math.sqrt(3) * shear)


@formula("σ_h", "MPa", "the yield strength at which the section is fully plastic")
def hinge_stress(membrane: float, bending: float, secondary: float, shear: float) -> float:
    """Of a rectangle: n² + m/1.5 = 1."""
    third = (bending + secondary) / 3
    return third + math.hypot(third, membrane, math.sqrt(3) * shear)


@formula("m_p", "N·mm/mm", "the moment per width at which an outer sheet is fully plastic")
def plastic_moment(strength: float, factor: float, membrane: float, thickness: float) -> float:
    left = max(1 - (membrane * factor / strength) ** 2, 0)
    return strength * thickness**2 / (4 * factor) * left


@formula("l", "mm", "length between the supports")
def span(free_length: float, overlaps: float, overlap: float, gap: float) -> float:
    return 2 * free_length + overlaps * overlap + gap


@_buckling
def euler_load(stiffness: float, length: float) -> float:
    """Of a strut pinned at both ends."""
    return math.pi**2 * stiffness / length**2


@formula("B", "N·mm²", "bending stiffness")
def bending_stiffness(modulus: float, inertia: float) -> float:
    return modulus * inertia


@formula("B", "N·mm²", "bending stiffness")
def sheet_stiffness(bonds: float, modulus: float, width: float, thickness: float) -> float:
    return bonds * modulus * width * thickness**3 / 12


@formula("B", "N·mm²", "bending stiffness of both straps, as a couple")
def couple_stiffness(
    own: float, modulus: float, width: float, thickness: float, axis: float
) -> float:
    return own + 2 * modulus * width * thickness * axis**2


@formula("B_s", "N·mm²", "bending stiffness at the first step")
def stepped_stiffness(whole: float, steps: float) -> float:
    return whole * (steps / (steps + 1)) ** 3


@formula(
    "B", "N·mm²", "bending stiffness of the straps over the gap, as of a strut of the whole span"
)
def across_the_gap(own: float, length: float, gap: float) -> float:
    return own * (length / gap) ** 2


_turning = formula("k_θ", "N·mm", "moment that turns the bond by one radian")


@_turning
def lap_turning(bonds: float, spring: float, width: float, overlap: float) -> float:
    return bonds * spring * width * overlap**3 / 12


@_turning
def face_turning(spring: float, gain: float, inertia: float) -> float:
    return spring * gain * inertia


@_turning
def sleeve_turning(spring: float, diameter: float, overlap: float) -> float:
    """On the spring in shear alone, which is the softer one."""
    return spring * math.pi * diameter * overlap * (diameter**2 / 8 + overlap**2 / 12)


@formula("F_cr", "N", "buckling load, with the bond as a hinge with a spring")
def buckling_on_soft_bond(stiff: float, hinges: float, length: float, turning: float) -> float:
    """In series with the adherends (Dunkerley)."""
    return 1 / (1 / stiff + hinges * length / (4 * turning))


@formula(
    "η_B", "", "share of its stiffness that the strut keeps, once a polymer has crept or warmed"
)
def softer_strut(one: float, first: float, two: float, second: float) -> float:
    return min(one * first, two * second) / min(first, second)


@formula("η_V", "", "share of the buckling load that is left to a strut with a free end")
def swaying(share: float) -> float:
    """It buckles as half of a pinned one of twice the length."""
    return share / 4


@formula("F_o", "N", "compression in one outer sheet")
def outer_compression(moment: float, axis: float, force: float) -> float:
    return abs(moment) / (2 * axis) - force / 2


@formula("F_lcr", "N", "force along the seam at which the strip tips over sideways")
def tipping_load(
    bonds: float, width: float, thickness: float, modulus: float, shear_modulus: float, arm: float
) -> float:
    """Prandtl's cantilever: 4.013 √(E I G J)/l², with I = b t³/12 and J = b t³/3."""
    return 4.013 * bonds * width * thickness**3 * math.sqrt(modulus * shear_modulus) / (6 * arm**2)


@formula("F_lcr", "N", "the same for plates whose straps give across the gap")
def tipping_at_a_gap(plates: float, straps: float, gap: float, arm: float) -> float:
    """In series (Dunkerley). Under F l/2, the gap is a cantilever that bears π √(E I G J)/2g."""
    return 1 / (1 / plates + 4.013 * gap / (math.pi * arm * straps))


@formula("σ_lcr", "MPa", "bending stress at which a deep bar tips over sideways")
def tipping_stress(
    width: float, height: float, modulus: float, shear_modulus: float, length: float
) -> float:
    """M = π √(E I G J/(1 − I/I_strong))/l, with J = h b³ (1 − 0.63 b/h)/3."""
    twisting = (1 - 0.63 * width / height) / (1 - (width / height) ** 2)
    return math.pi * width**2 * math.sqrt(modulus * shear_modulus * twisting) / (height * length)


@formula("M_s", "N·mm", "moment at the first adherend's support")
def moment_at_support(moment: float, transverse_force: float, free_length: float) -> float:
    return abs(moment) + abs(transverse_force) * free_length


def _lowered(buckling: float, share: float) -> float:
    return buckling * share


lowered_buckling = formula("F_crS", "N", "buckling load under these conditions")(_lowered)
lowered_buckling_stress = formula("R_crS", "MPa", "buckling stress under these conditions")(
    _lowered
)


@formula("f_M", "", "growth of the moment under compression, by the secant formula")
def moment_gain(force: float, buckling: float) -> float:
    return 1 / math.cos(math.pi / 2 * math.sqrt(min(abs(force) / buckling, 0.999)))


@formula("F_c", "N", "compression")
def compression(force: float) -> float:
    return -force


@formula("F_max", "N", "the most that a lap is trusted to bear, as its bending grows without end")
def near_buckling(buckling: float) -> float:
    return 0.9 * buckling


@formula("r_t", "", "mean radius of the tube over its wall")
def slenderness(outer: float, inner: float) -> float:
    return (outer + inner) / (2 * (outer - inner))


@formula("σ_cr", "MPa", "compression at which the wall wrinkles, after NASA SP-8007")
def wall_in_compression(modulus: float, slenderness: float) -> float:
    imperfect = 1 - 0.901 * (1 - math.exp(-math.sqrt(slenderness) / 16))
    return 0.605 * imperfect * modulus / slenderness


@formula("τ_cr", "MPa", "shear at which the wall wrinkles, after EN 1993-1-6")
def wall_in_torsion(modulus: float, slenderness: float, outer: float, length: float) -> float:
    """Of a long or a shorter tube, with the imperfections of the lowest quality class."""
    long = 0.25 / math.pow(slenderness, 1.5)
    shorter = 0.75 / math.pow(slenderness, 1.25) * math.sqrt(outer / (2 * length))
    return 0.96 / (1 + math.sqrt(slenderness) / 32) * modulus * max(long, shorter)


@formula("τ_w", "MPa", "shear in the wall, with its compression counted as shear")
def wall_stress(
    shear: float, membrane: float, bending: float, in_shear: float, in_compression: float
) -> float:
    return shear + max(bending - membrane, 0) * in_shear / in_compression


@formula("σ_e", "MPa", "bending stress in the sheet's own plane")
def edgewise_bending(shear: float, arm: float, width: float) -> float:
    return 6 * shear * arm / width


@formula("l_e", "mm", "from the lengthwise force to the far support")
def edgewise_span(lever: float, overlap: float, free_length: float) -> float:
    return lever + overlap + free_length
