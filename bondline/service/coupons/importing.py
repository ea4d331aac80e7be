"""From a series of lap-shear coupons to a draft of the adhesive's strength."""

from decimal import ROUND_DOWN, Context
from typing import Any

from bondline.coupons.evaluation import mean_of
from bondline.models.faults import InputError
from bondline.models.quantities import ROOM_TEMPERATURE
from bondline.service.context import Service
from bondline.service.coupons import drafts
from bondline.service.coupons.reading import Sources
from bondline.service.coupons.requests import ImportRequest
from bondline.service.coupons.responses import Finding, Imported
from bondline.service.coupons.tested import Tested, millimetres
from bondline.service.files.uploads import Sent
from bondline.service.jobs.kind import Run, kind


@kind("coupon_import")
def import_series(run: Run[Service], sent: Sent[ImportRequest]) -> Imported:
    sources, request = Sources(run.service, sent.files), sent.request
    tested = Tested.read(sources, request, request.standard)
    conditions = tested.conditions
    tested.refuse_mixed_overlaps(conditions)
    basis = tested.basis(conditions, usual=("b_basis", "characteristic"))
    value: dict[str, Any] = {
        "value": rounded_down(conditions[0].supported[basis]),
        "basis": basis,
        "standard": tested.standard.name,
        **_specimen(tested),
    }
    if len(conditions) > 1:
        rows = {
            ROOM_TEMPERATURE if c.temperature is None else c.temperature: c.supported[basis]
            for c in conditions
        }
        value["table"] = [
            {"temperature": f"{temperature:g} °C", "value": rounded_down(strength)}
            for temperature, strength in sorted(rows.items())
        ]
    finding = Finding(
        property="lap_shear_strength",
        value=value,
        knowledge=list(sources.used_entries),
        evaluation=tested.evaluation,
        notes=tested.notes,
    )
    return drafts.draft(run.service, run.actor, request.adhesive, request, sources, finding)


def rounded_down(value: float) -> float:
    """To four digits: a strength is never rounded up."""
    return float(Context(prec=4, rounding=ROUND_DOWN).create_decimal(f"{value:.12g}"))


def _specimen(tested: Tested) -> dict[str, Any]:
    """The coupon itself where it is known or unusual. Else its standard speaks for it."""
    if tested.is_flat and (departures := tested.departures()):
        try:
            return {"coupon": tested.coupon()}
        except InputError as error:
            cause = (
                f"These specimens have their own {departures[0]}, so the sizes of "
                f"{tested.standard.name} cannot be used. Enter their geometry."
            )
            raise InputError(InputError(cause).faults + error.faults) from None
    known = {}
    if tested.request.substrate:
        known["substrate"] = tested.substrates()[0].name
    if tested.is_flat:
        if thickness := mean_of(tested.specimens, "thickness"):
            known["thickness"] = millimetres(thickness)
        tested.note(
            "No bondline is given, so checks take the card's tested_bondline, else the standard's."
        )
    if "substrate" not in known:
        tested.note("No substrate is given, so checks take the standard's usual one.")
    return known
