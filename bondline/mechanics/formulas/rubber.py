"""A bead or a pad of elastomer."""

import math

from bondline.mechanics.worked import formula

_rim = formula("U", "mm", "length of the pad's rim")


@formula("γ_a", "%", "shear strain")
def shear_strain(from_load: float, thermal: float, adhesive_shear_modulus: float) -> float:
    return 100 * (from_load + thermal) / adhesive_shear_modulus


@formula("γ_max", "%", "the shear strain that stretches the bead so far")
def greatest_shear_strain(stretch: float) -> float:
    """A fibre across the bead, sheared by γ, grows by δ = √(1 + γ²) − 1."""
    return 100 * math.sqrt(stretch * (2 + stretch))


@formula("ε_t", "%", "strain across the bead, from its tension")
def opening(tension: float, shape: float, adhesive_shear_modulus: float) -> float:
    """No bonded block is softer: 3G is a free rod, and 0.8 G S² what a long, tilted one adds."""
    return 100 * tension / (adhesive_shear_modulus * (3 + 0.8 * shape**2))


@formula("γ_v", "%", "the shear strain that is as near to its limit as both strains together")
def equivalent_shear(shear: float, opening: float, greatest: float) -> float:
    """From (1 + ε/u)² + (γ/u)² = (1 + δ)², as u γ_max."""
    return (
        (opening + math.hypot(opening, math.hypot(opening, shear) * greatest / 100))
        * 100
        / greatest
    )


@_rim
def rectangle_rim(width: float, height: float) -> float:
    return 2 * (width + height)


@_rim
def ring_rim(outer: float, inner: float) -> float:
    return math.pi * (outer + inner)


@formula("S", "", "shape factor: the loaded area over the free one")
def shape_factor(area: float, rim: float, bondline: float) -> float:
    return area / (rim * bondline)


@formula("f_S", "", "so many times as stiff is the bond in bending, as its faces hold it")
def confinement(shape: float, poissons_ratio: float) -> float:
    """What a long pad gains, 0.8 G S², in series with the most that a layer can gain."""
    held = 2 * poissons_ratio**2 / ((1 + poissons_ratio) * (1 - 2 * poissons_ratio))
    return 1 + held / (1 + held * (1 + poissons_ratio) / (0.4 * shape**2))


@formula("p", "MPa", "greatest pressure")
def pressure(force: float, area: float, moment: float, modulus: float) -> float:
    return abs(force) / area + abs(moment) / modulus


@formula("ε", "%", "shortening of the pad")
def shortening(pressure: float, shape: float, adhesive_shear_modulus: float) -> float:
    """Bonded faces hold a pad from spreading, which makes it 1 + 2S² times as stiff."""
    return 100 * pressure / (3 * adhesive_shear_modulus * (1 + 2 * shape**2))


@formula("ε_max", "%", "the most that it may be shortened")
def greatest_shortening(stretch: float) -> float:
    return 100 * stretch


@formula("τ_r", "MPa", "shear at the rim, from the rubber that is squeezed outwards")
def rim_shear(pressure: float, shape: float, from_load: float) -> float:
    return 1.5 * pressure / shape + from_load
