"""Shear and peel at the ends of the bond, where it starts to fail."""

from bondline.rules.case import Case
from bondline.rules.peaks.judge import LIMITS, judge_peaks
from bondline.rules.rule import Rule
from bondline.rules.worksheet import Worksheet


def evaluate(case: Case, sheet: Worksheet) -> None:
    judge_peaks(case, sheet, thermal=False)
    if sheet.utilisation is None:
        return
    method = str(sheet.values["method"]).replace("_", " ")
    sheet.finding = f"{sheet.demand:.3g} MPa, allowable {sheet.capacity:.3g} MPa ({method})."
    if case.joint.is_free_lap:
        sheet.remedy = "Use a wider joint, a longer overlap, a double lap or a tougher adhesive."
    else:
        sheet.remedy = "Use a larger bond, stiffer adherends or a tougher adhesive."


RULE = Rule(
    id="peak_stress",
    version=1,
    summary="Edge shear and peel from the sandwich model or from FE, by the best method that the "
    "adhesive's data allows. `values.method` names it. A peak is never compared with a coupon's "
    "mean stress.",
    formula="load over load at failure, times ν, ≤ 1",
    source="Bigwood and Crocombe 1989; Ehrhardt 2020",
    evaluate=evaluate,
    limits=LIMITS,
    runs_fe=True,
)
