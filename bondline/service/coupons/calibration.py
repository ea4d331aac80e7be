"""An adhesive's constants from tests: for shear lag, for yield, and for FE."""

from typing import Any

from bondline.coupons import shear_lag_fit, tresca, yield_fit
from bondline.coupons.results import Specimen
from bondline.mechanics.elasticity import elastic_adhesive, elastic_substrate
from bondline.mechanics.geometry import Loading, known
from bondline.mechanics.joints.build import geometry_of, joint_of
from bondline.mechanics.materials import Isotropic
from bondline.models.adhesive import Adhesive, LapShearStrength
from bondline.models.faults import InputError, parse
from bondline.service.context import Service
from bondline.service.coupons import drafts
from bondline.service.coupons.importing import rounded_down
from bondline.service.coupons.reading import Sources
from bondline.service.coupons.requests import CalibrateRequest
from bondline.service.coupons.responses import Calibration, Finding
from bondline.service.coupons.tested import Tested
from bondline.service.errors import placing
from bondline.service.files.uploads import Sent
from bondline.service.files.yield_tests import read_yield_tests
from bondline.service.jobs.kind import Run, kind


@kind("coupon_calibration")
def calibrate(run: Run[Service], sent: Sent[CalibrateRequest]) -> Calibration:
    sources, request = Sources(run.service, sent.files), sent.request
    if request.purpose != "tresca" and request.basis not in (None, "mean"):
        raise InputError("Fitted constants are mean values.", field="basis")
    if request.draft and request.adhesive is None:
        raise InputError("A draft needs --adhesive.", field="adhesive")
    find = {"shear_lag": _shear_lag, "drucker_prager": _drucker_prager, "tresca": _tresca}
    finding = find[request.purpose](sources, request)
    if not (request.draft and request.adhesive):
        return Calibration(**dict(finding))
    stored = drafts.draft(run.service, run.actor, request.adhesive, request, sources, finding)
    return Calibration(**dict(finding), series=stored.series.id, revision=stored.revision)


def _shear_lag(sources: Sources, request: CalibrateRequest) -> Finding:
    tested = Tested.read(sources, request, request.standard)
    cards, bonds = tested.substrates(), tested.standard.bonds
    materials = [elastic_substrate(card) for card in cards]
    if not tested.is_flat or any(card.ply for card in cards):
        raise InputError("Szépe and Platthy's constants belong to flat joints of metal.")
    moduli = [
        known(material if isinstance(material, Isotropic) else None, "substrate").youngs_modulus
        for material in materials
    ]
    if (usual := tested.size("thickness")) is None:
        raise InputError("Give --thickness, or a column of it.", field="thickness")
    specimens = [s.model_copy(update={"thickness": s.thickness or usual}) for s in tested.specimens]

    def stiffness(specimen: Specimen) -> tuple[float, float]:
        first = specimen.thickness or usual
        return moduli[0] * first / bonds, moduli[1] * tested.second_thickness(first)

    with placing(sources.table.name):
        fit = shear_lag_fit.fit(specimens, stiffness)
    yields = [card.yield_strength.value for card in cards if card.yield_strength]
    notes = shear_lag_fit.range_notes(specimens, bonds, min(yields, default=None))
    if any(s.bondline and not 0.1 <= s.bondline <= 1 for s in specimens):
        notes.append("The method was established for bondlines of 0.1 to 1 mm.")
    thinnest = min(tested.second_thickness(s.thickness or usual) for s in specimens)
    return Finding(
        property="shear_lag_constants",
        value={
            "strength": rounded_down(fit.strength),
            "stiffness": float(f"{fit.stiffness:.4g}"),
            "joint_type": tested.standard.specimen,
            "sheet_thickness": f"{thinnest:g} mm",
            "sheet_modulus": max(moduli),
            "longest_overlap": f"{max(each.overlap for each in fit.overlaps):g} mm",
            "basis": "mean",
        },
        knowledge=list(sources.used_entries),
        evaluation=tested.evaluation,
        shear_lag=fit,
        notes=[*fit.notes, *notes, *tested.notes],
    )


def _drucker_prager(sources: Sources, request: CalibrateRequest) -> Finding:
    poissons_ratio = request.poissons_ratio
    if poissons_ratio is None and request.adhesive and not request.new:
        given = sources.card(Adhesive, request.adhesive, "adhesive").poissons_ratio
        poissons_ratio = given.value if given else None
    if request.exclude:
        raise InputError("Yield tests have no labels: remove the row.", field="exclude")
    table = sources.table
    points, skipped, reading = read_yield_tests(table.name, table.data, request, poissons_ratio)
    with placing(sources.table.name):
        fit = yield_fit.fit(points)
    form = fit.linear if request.form == "linear" else fit.exponent
    if form is None:
        raise InputError("These tests fit only the linear form.", field="form")
    value: dict[str, Any] = {key: float(f"{number:.6g}") for key, number in form}
    if "p_t" in value:
        value["p_t"] = f"{value['p_t']} MPa"  # It may be far above any bare strength.
    return Finding(
        property="drucker_prager",
        value={"form": request.form, **value, "basis": "mean"},
        knowledge=list(sources.used_entries),
        drucker_prager=fit,
        yield_points=points,
        skipped_rows=skipped,
        notes=[*reading.sentences(), *fit.notes],
    )


def _tresca(sources: Sources, request: CalibrateRequest) -> Finding:
    adhesive = sources.card(Adhesive, request.adhesive, "adhesive")
    known(elastic_adhesive(adhesive), "adhesive")
    tested = Tested.read(sources, request, request.standard)
    at_room = tested.conditions[:1]
    tested.refuse_mixed_overlaps(at_room)
    # The peaks rise with the load, so a bound on the one is the same bound on the other.
    basis = tested.basis(at_room, usual=())
    strength = at_room[0].supported[basis]
    coupon = parse(LapShearStrength, {"value": strength, "coupon": tested.coupon()}).coupon
    assert coupon
    geometry = geometry_of(coupon, adhesive, tested.substrates())
    force = strength / joint_of(geometry).mean_stress(Loading(force=1.0)).shear
    fit = tresca.at_failure(geometry, force)
    return Finding(
        property="tresca_strength",
        value={
            "mid_plane": f"{rounded_down(fit.mid_plane)} MPa",
            "interface": f"{rounded_down(fit.interface)} MPa",
            "basis": basis,
        },
        knowledge=list(sources.used_entries),
        evaluation=tested.evaluation,
        tresca=fit,
        notes=[*fit.notes, *tested.notes],
    )
