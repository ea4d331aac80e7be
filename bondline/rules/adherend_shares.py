"""The share of its strength that an adherend keeps under a lasting load and in the heat."""

from typing import NamedTuple

from bondline.mechanics.worked import Symbol, formula, given
from bondline.models.evidence import Card
from bondline.models.family import Family
from bondline.models.joint import LoadCase
from bondline.models.quantities import ROOM_RANGE, ROOM_TEMPERATURE
from bondline.models.substrate import Substrate
from bondline.rules.material_data import MaterialData, material_data
from bondline.rules.share_tables import least_share
from bondline.rules.worksheet import Worksheet

ANNEALED_GLASS = 0.28
"""(3 s/50 years)^(1/16), after the NCSEA glass design guide."""
_LIKE_GLASS = Symbol("η_S", "", "share of its strength that annealed glass keeps for 50 years")
_STEADY = Symbol("R", "", "share of the load that stays")


class LoadedAdherend(NamedTuple):
    data: MaterialData[Substrate]
    family: Family | None
    material_class: str | None
    load: LoadCase
    steady_share: float

    def kept_share(self, sheet: Worksheet) -> float:
        """Cracks in glass grow and plastics creep while a load acts, in one go or in many."""
        lasting = 1 if self.load.kind == "static" else self.lasting_share(sheet)
        warm = self._warm_share(sheet)
        return lasting if warm == 1 else _both(lasting, warm)

    def stiffness_share(self, sheet: Worksheet) -> float:
        """A polymer's modulus is taken to fall as its strength does. That of glass does not."""
        if self.material_class not in ("plastic", "laminate"):
            return 1
        lasting = self.lasting_share(sheet) if self.load.kind == "sustained" else 1
        if steady := self.steady_share:
            lasting = _partly_crept(given(steady, _STEADY), self.lasting_share(sheet))
        return _both(lasting, self._warm_share(sheet))

    def lasting_share(self, sheet: Worksheet) -> float:
        data, family = self.data, self.family
        share = sheet.optional(data, "sustained_share")
        if share is None and family:
            share = sheet.optional(material_data(family, "family"), "sustained_share")
        if share is None and data.card.brittle:
            share = given(ANNEALED_GLASS, _LIKE_GLASS)
            sheet.assumptions.append(
                f"No sustained_share is given for {data}: {share:g}, as for glass."
            )
        return share or 1

    def _warm_share(self, sheet: Worksheet) -> float:
        """By the card's table, else its family's. A plastic's must reach its temperature."""
        low, high = self.load.temperatures
        owner: MaterialData[Card] = self.data
        rows, family = self.data.card.strength_retention, self.family
        if not rows and family and family.strength_retention:
            owner, rows = material_data(family, "family"), family.strength_retention
        sourced = [row.temperature for row in rows or () if owner.basis_of(row) != "unverified"]
        if high > max([ROOM_RANGE[1], *sourced]):
            self._ask_for_a_table(sheet)
        if not rows:
            return 1
        meaning = f"share that the {self.data.role} keeps at {{:g}} °C"
        table = {
            row.temperature: given(row.share, Symbol("η_ϑ", "", meaning.format(row.temperature)))
            for row in rows
        }
        # An unverified row may lower the share, and never raises it.
        tables = table, {temperature: table[temperature] for temperature in sourced}
        share = min(
            least_share(sorted(({ROOM_TEMPERATURE: 1.0} | each).items()), low, high)
            for each in tables
        )
        if share < 1:
            nearest = min(rows, key=lambda row: abs(row.share - share))
            sheet.cite([owner.described("strength_retention.share", nearest, share)])
        return share if share < 1 else 1

    def _ask_for_a_table(self, sheet: Worksheet) -> None:
        data, high = self.data, self.load.temperatures[1]
        if self.material_class == "plastic":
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


@formula("η_R", "", "share of its stiffness that it keeps, as the steady part creeps")
def _partly_crept(steady: float, lasting: float) -> float:
    return 1 / (1 - steady + steady / lasting)


@formula("η_A", "", "share that the adherend keeps, under this load and in this heat")
def _both(lasting: float, warm: float) -> float:
    return lasting * warm
