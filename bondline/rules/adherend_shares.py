"""The share of its strength that an adherend keeps under a lasting load and in the heat."""

from typing import TYPE_CHECKING

from bondline.mechanics.worked import Symbol, formula, given
from bondline.models.evidence import Card
from bondline.models.quantities import ROOM_RANGE, ROOM_TEMPERATURE
from bondline.rules.material_data import MaterialData, material_data
from bondline.rules.share_tables import least_share
from bondline.rules.worksheet import Worksheet

if TYPE_CHECKING:
    from bondline.rules.case import Case

ANNEALED_GLASS = 0.28
"""(3 s/50 years)^(1/16), after the NCSEA glass design guide."""
_LIKE_GLASS = Symbol("η_S", "", "share of its strength that annealed glass keeps for 50 years")


def kept_share(case: "Case", sheet: Worksheet, index: int) -> float:
    """Cracks in glass grow and plastics creep for as long as a load acts, in one go or in many."""
    lasting = 1 if case.load.kind == "static" else lasting_share(case, sheet, index)
    warm = _warm_share(case, sheet, index)
    return lasting if warm == 1 else _both(lasting, warm)


def stiffness_share(case: "Case", sheet: Worksheet, index: int) -> float:
    """A polymer's modulus is taken to fall as its strength does. That of glass does not."""
    if case.study.resolved.footings[index].material_class not in ("plastic", "laminate"):
        return 1
    lasting = lasting_share(case, sheet, index) if case.load.kind == "sustained" else 1
    return _both(lasting, _warm_share(case, sheet, index))


def lasting_share(case: "Case", sheet: Worksheet, index: int) -> float:
    data, family = case.study.adherends[index], case.study.resolved.substrate_families[index]
    share = sheet.optional(data, "sustained_share")
    if share is None and family:
        share = sheet.optional(material_data(family, "family"), "sustained_share")
    if share is None and data.card.brittle:
        share = given(ANNEALED_GLASS, _LIKE_GLASS)
        sheet.assumptions.append(
            f"No sustained_share is given for {data}: {share:g}, as for glass."
        )
    return share or 1


def _warm_share(case: "Case", sheet: Worksheet, index: int) -> float:
    """By the card's table, else its family's. A plastic needs one that reaches its temperature."""
    data, resolved = case.study.adherends[index], case.study.resolved
    low, high = case.temperatures
    owner: MaterialData[Card] = data
    rows, family = data.card.strength_retention, resolved.substrate_families[index]
    if not rows and family and family.strength_retention:
        owner, rows = material_data(family, "family"), family.strength_retention
    sourced = [row.temperature for row in rows or () if owner.basis_of(row) != "unverified"]
    if high > max([ROOM_RANGE[1], *sourced]):
        _ask_for_a_table(case, sheet, index)
    if not rows:
        return 1
    meaning = f"share that the {data.role} keeps at {{:g}} °C"
    table = {
        row.temperature: given(row.share, Symbol("η_ϑ", "", meaning.format(row.temperature)))
        for row in rows
    }
    # An unverified row may lower the share, and never raises it.
    tables = table, {temperature: table[temperature] for temperature in sourced}
    share = min(
        least_share(sorted(({ROOM_TEMPERATURE: 1.0} | each).items()), low, high) for each in tables
    )
    if share < 1:
        nearest = min(rows, key=lambda row: abs(row.share - share))
        sheet.cite([owner.described("strength_retention.share", nearest, share)])
    return share if share < 1 else 1


def _ask_for_a_table(case: "Case", sheet: Worksheet, index: int) -> None:
    data, high = case.study.adherends[index], case.temperatures[1]
    kind = case.study.resolved.footings[index].material_class
    if kind == "plastic":
        message = (
            f"No strength of {data} is known at {high:g} °C, where a plastic may be soft. "
            "Give its strength_retention."
        )
        sheet.gaps.append(data.gap("strength_retention", message, temperature=high))
    elif data.card.ply:
        sheet.warnings.append(
            f"The strength of {data.card.name} is taken as on the card. "
            f"Make sure that it holds at {high:g} °C."
        )


@formula("η_A", "", "share that the adherend keeps, under this load and in this heat")
def _both(lasting: float, warm: float) -> float:
    return lasting * warm
