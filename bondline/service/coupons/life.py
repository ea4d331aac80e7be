"""From a table of fatigue or creep tests to their curves, and to a draft of the adhesive's."""

from typing import Any

from bondline.coupons.life_curves import FittedCurve, LifeCurves, curves_of
from bondline.models import units
from bondline.models.faults import Fault, InputError, refuse
from bondline.models.life import FULLY_REVERSED, LifeKind
from bondline.models.quantities import Quantity
from bondline.service.context import Service
from bondline.service.coupons import drafts
from bondline.service.coupons.importing import rounded_down
from bondline.service.coupons.reading import Sources, option
from bondline.service.coupons.requests import LifeRequest
from bondline.service.coupons.responses import Finding, FittedLife
from bondline.service.errors import placing
from bondline.service.files.life_tests import read_life_tests
from bondline.service.files.uploads import Sent
from bondline.service.jobs.kind import Run, kind

_STATIC = {
    "N": Quantity(units.FORCE, above=0, in_thousands=("", "N")),
    "MPa": Quantity(units.STRESS, above=0),
}


@kind("coupon_fatigue")
def fit_fatigue(run: Run[Service], sent: Sent[LifeRequest]) -> FittedLife:
    return _fit(run, "fatigue", sent)


@kind("coupon_creep")
def fit_creep(run: Run[Service], sent: Sent[LifeRequest]) -> FittedLife:
    return _fit(run, "creep", sent)


def _fit(run: Run[Service], life: LifeKind, sent: Sent[LifeRequest]) -> FittedLife:
    sources, request = Sources(run.service, sent.files), sent.request
    if life == "creep" and request.ratio is not None:
        raise InputError("A creep test has no ratio.", field="ratio")
    with placing(sources.table.name):
        read = read_life_tests(sources.table.data, life, request, request.ratio)
        curves, notes = curves_of(read.specimens, request.basis or "b_basis")
    found = LifeCurves(
        kind=life,
        load_unit=read.load_unit,
        life_unit="cycles" if life == "fatigue" else "h",
        curves=curves,
        skipped_rows=read.skipped_rows,
        reading=read.reading,
    )
    notes = [*read.reading.assumptions(), *read.notes, *notes]
    if not request.draft:
        value = _card_value(found, request, notes) if request.static or request.curve else None
        return FittedLife(**dict(found), notes=notes, value=value)
    if request.adhesive is None:
        raise InputError("A draft needs --adhesive.", field="adhesive")
    value = _card_value(found, request, notes)
    finding = Finding(property=life, value=value, knowledge=[], life=found, notes=notes)
    stored = drafts.draft(run.service, run.actor, request.adhesive, request, sources, finding)
    return FittedLife(
        **dict(found), notes=notes, value=value, series=stored.series.id, revision=stored.revision
    )


def _card_value(found: LifeCurves, request: LifeRequest, notes: list[str]) -> dict[str, Any]:
    """The design curve, as shares of the specimens' static failure load."""
    curve = _chosen(found, request)
    static = _static_load(found, curve, request)
    if not curve.is_enough:
        refuse(Fault(("basis",), each) for each in curve.warnings if request.basis)
        notes.append("The card gets the lower bound, but only the basis mean: it is no allowable.")
    if curve.median_load > static:
        raise InputError(
            "The curve lies above the static failure load. Check the units.", field="static"
        )
    longest = max(each.life for each in curve.specimens)
    value: dict[str, Any] = {
        "slope": float(f"{curve.slope:.6g}"),
        "share": rounded_down(curve.design_load / static),
        "median_share": rounded_down(curve.median_load / static),
        "highest_share": rounded_down(curve.points[-1].load / static),
        "basis": curve.basis if curve.is_enough else "mean",
    }
    if curve.temperature is not None:
        value["temperature"] = f"{curve.temperature:g} °C"
    if found.kind == "creep":
        return value | {"duration": f"{curve.life:e} h", "longest_test": f"{longest:.4e} h"}
    if curve.ratio is None:
        raise InputError("Give --ratio: the tests' least load over their greatest.", field="ratio")
    if not FULLY_REVERSED <= curve.ratio < 1:
        raise InputError(
            f"A card takes tests at a ratio from −1 up to 1, not {curve.ratio:g}.", field="ratio"
        )
    return value | {"cycles": curve.life, "ratio": curve.ratio, "longest_test": longest}


def _chosen(found: LifeCurves, request: LifeRequest) -> FittedCurve:
    curves = found.curves
    if (request.curve or len(curves)) > (len(curves) if request.curve else 1):
        listed = "; ".join(f"{n} for {c.title or 'all'}" for n, c in enumerate(curves, 1))
        raise InputError(
            f"A card takes one curve. Choose it with --curve: {listed}.", field="curve"
        )
    return curves[(request.curve or 1) - 1]


def _static_load(found: LifeCurves, curve: FittedCurve, request: LifeRequest) -> float:
    if not found.load_unit:
        if request.static:
            raise InputError("The table has shares of the static load already.", field="static")
        return 1.0
    quantity = _STATIC[found.load_unit]
    if request.static is None:
        raise InputError(
            f"Give {option('static')}: the mean {quantity.dimension.name} at which such specimens "
            "break in one pull, under the same conditions.",
            field="static",
        )
    try:
        if not units.split_quantity(request.static, quantity.dimension)[1]:
            raise ValueError(f"Write its unit, as in {quantity.dimension.example}.")
        static = quantity.read(request.static)
    except ValueError as error:
        raise InputError(str(error), field="static") from None
    if (highest := curve.points[-1].load) > static:
        message = f"Specimens bore up to {highest:g} {found.load_unit}, which is more than this."
        raise InputError(message, field="static")
    return static
