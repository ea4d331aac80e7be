"""The bond lasts the cycles of all dynamic load cases together."""

from bondline.rules.case import Case
from bondline.rules.life import miner
from bondline.rules.rule import Rule
from bondline.rules.worksheet import Worksheet

_NOT_THE_ADHERENDS = "The fatigue of the adherends themselves is not checked."


def evaluate(case: Case, sheet: Worksheet) -> None:
    curve, all_loads = case.study.adhesive.card.fatigue, case.study.submission.loads
    if (loads := miner.loads_with_a_life(case, sheet, "fatigue", curve)) and curve:
        sheet.assumptions.append(_NOT_THE_ADHERENDS)
        miner.judge_life(case, sheet, "fatigue", curve, loads)
    if any(load.kind == "dynamic" for load in all_loads):
        sheet.finding += f" {_NOT_THE_ADHERENDS}"


RULE = Rule(
    id="fatigue_life",
    version=1,
    summary="Miner's sum over all dynamic load cases that give their cycles, on the adhesive's "
    "`fatigue` curve. A cycle's load and temperature count as a share s of the joint's static "
    "failure load, corrected to the curve's ratio. There is no endurance limit. `values.damage` is "
    "the sum without factors, and `values.design_damage` with them. Where this rule is required "
    "and has a sourced curve, the other rules take the adhesive's static factor for these loads.",
    formula=miner.FORMULA,
    source="Palmgren and Miner; Basquin; ASTM E1049 for the counting; Goodman, and Smith, Watson "
    "and Topper, for the mean load",
    evaluate=evaluate,
    limits=miner.LIMITS,
    per_load=False,
    runs_fe=True,
    uses_ranges=True,
)
