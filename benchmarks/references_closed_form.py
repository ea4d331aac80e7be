"""Published and derived values beside the closed-form models' and the rules' own."""

from tests.support.core import analysed, rule_check
from tests.support.joints import ALUMINIUM, STEEL, lap, shaft, sheets

EHRHARDT = "Ehrhardt 2020"
GRUDZINSKI = "Grudziński, Łabuć and Burda 1978"
NOTES = "Norwegian design notes, worked example"
SZEPE = "Szépe and Platthy 1964"


def references():
    """Rows of case, quantity, reference, ours, tolerance and source."""
    yield from _handbook_examples()
    yield from _single_laps()
    yield from _straps()
    yield from _shaft()


def _handbook_examples():
    soft = ALUMINIUM | {"yield_strength": 85}
    adhesive = {"lap_shear_strength": 25}
    joint = lap({"force": 6000}, adhesive=adhesive, adherends=sheets(materials=(soft, soft)))
    case, ratio = "Soft aluminium lap", rule_check(joint, "overlap_ratio")
    yield case, "mean shear", 19.2, rule_check(joint, "nominal_stress").demand, 0.005, NOTES
    yield case, "sheet stress", 150, rule_check(joint, "substrate_yield").demand, 0.005, NOTES
    yield case, "overlap ratio", 7.8125, ratio.demand, 0.005, NOTES
    yield case, "optimum ratio", 3.4, ratio.values["optimum_ratio"], 0.005, NOTES

    heated = lap(
        {"force": 0, "temperature": {"min": 20, "max": 80}},
        stress_free_temperature=20,
        overlap=200,
        bondline=1,
        adhesive={"shear_modulus": 400, "poissons_ratio": 0.35},
        adherends=sheets(2, 2, (ALUMINIUM, STEEL)),
    )
    case, thermal = "Aluminium on steel, 60 K", rule_check(heated, "thermal_stress")
    yield case, "rigid bound", 26.4, thermal.values["rigid_bound"], 0.005, NOTES
    yield case, "elastic shear", 4.277, thermal.demand, 0.01, "Shear-lag formula"


def _single_laps():
    gfrp = {"youngs_modulus": 18481, "poissons_ratio": 0.32}
    joint = lap(
        {"force": 5000},
        overlap=25,
        bondline=0.5,
        adhesive={"youngs_modulus": 1754, "poissons_ratio": 0.2},
        adherends=sheets(4, 4, (gfrp, gfrp)),
    )
    ours, case, source = analysed(joint, "hart_smith"), "GFRP lap, hart_smith", f"{EHRHARDT}, 4.6"
    yield case, "peak shear", 31.87, ours.peak_shear, 0.002, source
    yield case, "peak peel", 35.97, ours.peak_peel, 0.002, source

    metal = {"youngs_modulus": "1e7 psi", "poissons_ratio": 0.33}
    coupon = lap(
        {"force": "1000 lbf"},
        overlap="0.5 in",
        width="1 in",
        bondline="0.005 in",
        adhesive={"youngs_modulus": "500 ksi", "poissons_ratio": 0.35},
        adherends=sheets("0.064 in", "0.064 in", (metal, metal)),
    )
    # The sandwich counts the bondline in the offset of the load, which Goland and Reissner omit.
    for model, shear, peel, tolerance, source in (
        ("volkersen", 37.43, None, 0.002, "Its formula"),
        ("goland_reissner", 59.09, 76.89, 0.005, "Its formula"),
        ("hart_smith", 58.44, 69.42, 0.002, "Its formula"),
        ("sandwich", 59.09, 76.89, 0.12, "Goland and Reissner's formula"),
    ):
        ours, case = analysed(coupon, model), f"ASTM D1002 coupon, {model}"
        yield case, "peak shear", shear, ours.peak_shear, tolerance, source
        if peel:
            yield case, "peak peel", peel, ours.peak_peel, tolerance, source


def _straps():
    for case, taper, reference, tolerance, source in (
        ("Steel double strap", {}, 4.374, 0.005, f"{SZEPE}, eq. 5"),
        ("The same, straps tapered to 0", {"taper_to": 0}, 3.857, 0.01, f"{SZEPE}, eq. 10"),
    ):
        inner, outer = sheets(3, 3, (STEEL, STEEL))
        joint = lap(
            {"force": "10 kN"},
            type="double_strap",
            overlap=35,
            width=40,
            bondline=0.5,
            gap=2,
            adhesive={"shear_modulus": 123.48, "poissons_ratio": 0.35},
            adherends=[inner, outer | taper],
        )
        yield (
            case,
            "peak shear",
            reference,
            analysed(joint, "volkersen").peak_shear,
            tolerance,
            source,
        )


def _shaft():
    steel = STEEL | {"youngs_modulus": 208000}
    joint = shaft(
        {"torque": "113.7 N·m"},
        adherends=[{"material": steel}, {"material": steel, "outer_diameter": 22}],
    )
    case, source = "Shaft in a sleeve", f"{GRUDZINSKI}, table 3"
    yield case, "mean shear", 36.93, rule_check(joint, "nominal_stress").demand, 0.01, source
    yield case, "shaft stress", 365.5, rule_check(joint, "substrate_yield").demand, 0.01, source
    peak = analysed(joint, "volkersen").peak_shear
    yield case, "peak shear", 128.4, peak, 0.025, "Shear-lag formula for torsion"
