"""The coupon as it was tested: from the table, else the request, else its standard."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import median
from typing import Any

from bondline.coupons.allowables import TOO_SCATTERED
from bondline.coupons.evaluation import at_room_temperature, mean_of, mixes_overlaps
from bondline.coupons.results import Condition, Evaluation, Specimen, TestedBasis
from bondline.models.faults import Fault, InputError, refuse, shown
from bondline.models.standard import Standard
from bondline.models.substrate import Substrate
from bondline.service.coupons.reading import Sources, option
from bondline.service.coupons.requests import CouponRequest

_AS_THE_STANDARD = 0.05
_MOST_OVER_STATED = 1.1
_TAKE_THE_MEAN = "Find the cause, or import with the basis mean."


@dataclass
class Tested:
    """The specimens of one conditioning. `conditions` begins with room temperature."""

    sources: Sources
    request: CouponRequest
    standard: Standard
    evaluation: Evaluation
    conditions: list[Condition]
    notes: list[str] = field(default_factory=list)

    @classmethod
    def read(cls, sources: Sources, request: CouponRequest, reference: str | None) -> "Tested":
        standard = sources.card(Standard, reference, "standard")
        evaluation = sources.evaluate(request, standard)
        _refuse_stronger_than_stated(evaluation)
        conditions = _of_one_conditioning(evaluation.conditions, request.condition)
        tested = cls(sources, request, standard, evaluation, conditions)
        if left := [c.name for c in evaluation.conditions if c not in conditions]:
            tested.notes.append(f"Not used for the adhesive: {'; '.join(left)}.")
        return tested

    @property
    def specimens(self) -> list[Specimen]:
        """Those at room temperature."""
        labels = set(self.conditions[0].specimens)
        return [specimen for specimen in self.evaluation.specimens if specimen.label in labels]

    @property
    def is_flat(self) -> bool:
        return self.standard.specimen not in ("tubular", "other")

    def refuse_mixed_overlaps(self, conditions: Sequence[Condition]) -> None:
        labels = {label for condition in conditions for label in condition.specimens}
        if mixes_overlaps([s for s in self.evaluation.specimens if s.label in labels]):
            raise InputError(
                "The overlaps differ, so no one coupon stands for the series. Give each overlap a "
                "file of its own, or use `coupons calibrate`."
            )

    def basis(self, conditions: Sequence[Condition], usual: Sequence[TestedBasis]) -> TestedBasis:
        """The one asked for, else the first of `usual` that every condition supports."""
        if wanted := self.request.basis:
            refuse(
                Fault(("basis",), f"{wanted} is not supported ({c.name}). {c.shortfalls[wanted]}")
                for c in conditions
                if wanted not in c.supported
            )
            return wanted
        for basis in usual:
            if not (short := [c for c in conditions if basis not in c.supported]):
                return basis
            self.notes.append(f"It is not {basis} ({short[0].name}). {short[0].shortfalls[basis]}")
        # Else more scatter would give a stronger card.
        refuse(
            Fault(("basis",), f"{TOO_SCATTERED} Condition: {c.name}. {_TAKE_THE_MEAN}")
            for c in conditions
            if usual and TOO_SCATTERED in c.shortfalls.get(usual[-1], "")
        )
        return "mean"

    def size(self, name: str) -> float | None:
        """The mean measurement, else the standard's figure.

        An unverified figure serves only for the supports, which a model would otherwise guess.
        """
        is_measured = name in Specimen.model_fields
        given = mean_of(self.specimens, name) if is_measured else getattr(self.request, name)
        nominal = getattr(self.standard, "slot" if name == "gap" else name)
        unverified = nominal is not None and self.standard.basis_of(nominal) == "unverified"
        if given or nominal is None or (unverified and is_measured):
            return given
        figure = f"{nominal.value:g} mm" + ", which is unverified" * unverified
        self.note(f"The {name.replace('_', ' ')} is taken from the standard: {figure}.")
        return float(nominal.value)

    def second_thickness(self, first: float) -> float:
        if self.request.second_thickness:
            return self.request.second_thickness
        if self.standard.bonds == 2:
            self.note("Each outer adherend is taken as half as thick as the inner one.")
        return first / self.standard.bonds

    def substrates(self) -> tuple[Substrate, Substrate]:
        first = self.sources.card(Substrate, self.request.substrate, "substrate")
        second = self.request.second_substrate
        return first, self.sources.card(Substrate, second, "second_substrate") if second else first

    def departures(self) -> list[str]:
        """What is known of the coupon, and would be lost by naming only its standard."""
        found = [
            key
            for key in ("second_substrate", "second_thickness", "free_length", "gap")
            if getattr(self.request, key)
        ]
        if mean_of(self.specimens, "bondline"):
            found.append("bondline")
        measured, nominal = mean_of(self.specimens, "overlap"), self.standard.overlap
        area = mean_of(self.specimens, "area")
        if measured and not (
            nominal and math.isclose(measured, nominal.value, rel_tol=_AS_THE_STANDARD)
        ):
            found.append("overlap")
        elif area and not measured:
            found.append("area")
        return found

    def coupon(self) -> dict[str, Any]:
        """Its geometry, as a card has it. Refuses with every option that is missing."""
        if not self.is_flat:
            raise InputError(f"{self.standard.name} has no flat specimen that could be modelled.")
        sizes = {name: self.size(name) for name in ("overlap", "width", "thickness", "bondline")}
        if mean_of(self.specimens, "area") and not mean_of(self.specimens, "overlap"):
            sizes["overlap"] = None
        free_length = self.size("free_length")
        if free_length or not (self.standard.bonds == 2 or self.standard.restrained):
            # A free lap bends, and the long arms that a model assumes would flatter the adhesive.
            sizes["free_length"] = free_length
        refuse(
            Fault((key,), f"A model of the tested coupon needs this. Give {option(key)}.")
            for key, value in (sizes | {"substrate": self.request.substrate}).items()
            if value is None
        )
        thickness = sizes.pop("thickness") or 0.0
        sheets = zip(self.substrates(), (thickness, self.second_thickness(thickness)), strict=True)
        gap_key = {"slotted_lap": "slot", "double_strap": "gap"}.get(self.standard.specimen)
        sizes |= {gap_key: self.size("gap")} if gap_key else {}
        return {
            "type": self.standard.specimen,
            **{key: millimetres(value) for key, value in sizes.items() if value},
            "restrained": self.standard.restrained,
            "adherends": [{"material": c.name, "thickness": millimetres(t)} for c, t in sheets],
        }

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)


def millimetres(value: float) -> str:
    return f"{value:.6g} mm"


def _refuse_stronger_than_stated(evaluation: Evaluation) -> None:
    """A double joint read under a single joint's standard would get twice its strength."""
    ratios = [
        specimen.strength / (abs(specimen.stated_strength) + specimen.stated_resolution / 2)
        for specimen in evaluation.specimens
        if specimen.strength and specimen.stated_strength and specimen.excluded is None
    ]
    if ratios and (usual := median(ratios)) > _MOST_OVER_STATED:
        raise InputError(
            f"By {evaluation.standard}, {evaluation.formula} gives {usual:.2g} times the stresses "
            "that the file states. Check the standard, the dimensions and the units. If the "
            "file's stresses are wrong, ignore them with --column stress=."
        )


def _of_one_conditioning(conditions: Sequence[Condition], wanted: str | None) -> list[Condition]:
    """An adhesive's strength is that at room temperature; other temperatures go in its table."""
    at_room = [c for c in conditions if at_room_temperature(c.temperature)]
    if not at_room:
        raise InputError("An adhesive's strength needs specimens at room temperature, 10 to 35 °C.")
    names = ", ".join(shown(condition.condition) for condition in at_room)
    if wanted:
        at_room = [c for c in at_room if (c.condition or "").casefold() == wanted.casefold()]
    if len(at_room) != 1:
        raise InputError(f"Choose with --condition among {names}.", field="condition")
    chosen = (at_room[0].condition or "").casefold()
    return [c for c in conditions if (c.condition or "").casefold() == chosen]
