"""What an adhesive's card says of its hold on one adherend."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from bondline.models.adhesive import Adhesive
from bondline.models.family import Family, MaterialClass
from bondline.models.knowledge import loose_key
from bondline.models.substrate import Substrate

_STIFFEST_PLASTIC = 15e3
"""Our own choice, so as to take in plastics that are filled with glass."""
_SOFTEST_METAL = 40e3
"""Magnesium has 45 GPa."""


@dataclass(frozen=True)
class Footing:
    material_class: MaterialClass | None
    is_tested: bool
    """A sourced strength was measured on this substrate, or on one of its family."""
    key: str | None
    """The entry of the card's `adhesion` that counts: its family's, else its class's lowest."""


def footing_on(
    substrate: Substrate,
    family: Family | None,
    adhesive: Adhesive,
    tested_on: Iterable[Substrate],
    is_of_class: Callable[[str, MaterialClass | None], bool],
) -> Footing:
    kind = (family and family.material_class) or _apparent_class(substrate)
    names = {loose_key(name) for name in (family.name, *family.aliases)} if family else set()
    listed = adhesive.adhesion or {}
    keys = [key for key in listed if loose_key(key) in names]
    is_tested = any(adhesive.basis_of(listed[key]) != "unverified" for key in keys) or any(
        _same(card, substrate) or loose_key(card.family or "") in names for card in tested_on
    )
    if not is_tested:
        keys = [key for key in listed if key in keys or is_of_class(key, kind)]
    return Footing(kind, is_tested, min(keys, key=lambda key: listed[key].value, default=None))


def _same(one: Substrate, other: Substrate) -> bool:
    """A layup does not change the surface."""
    return vars(one) | {"layup": None} == vars(other) | {"layup": None}


def _apparent_class(substrate: Substrate) -> MaterialClass | None:
    """For a card that names no family, so that leaving it out hides no adverse value."""
    if substrate.ply:
        return "laminate"
    if substrate.youngs_modulus is None:
        return None
    modulus = substrate.youngs_modulus.value
    if modulus < _SOFTEST_METAL:
        return "plastic" if modulus <= _STIFFEST_PLASTIC else "laminate"
    return "glass" if substrate.brittle else "metal"
