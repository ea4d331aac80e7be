"""A bondline that is too thin starves, and one that is too thick is weak."""

from bondline.models.adhesive import Adhesive, Classification, ViscosityClass
from bondline.rules.case import Case
from bondline.rules.rule import Rule
from bondline.rules.worksheet import MissingValueError, Worksheet

Window = tuple[float | None, float | None]
_CLASS_WINDOWS: dict[ViscosityClass, tuple[float, float]] = {
    "thin": (0.02, 0.1),
    "medium": (0.1, 0.25),
    "paste": (0.25, 6.0),
}


def evaluate(case: Case, sheet: Worksheet) -> None:
    thinnest, thickest = case.joint.bondline_range()
    sheet.demand, sheet.unit = thickest, "mm"
    least, most = _window(case, sheet)
    window = f"{least:g} to {most:g} mm" if least and most else f"{least or most:g} mm or "
    window += "" if least and most else "less" if most else "more"
    sheet.finding = f"The adhesive's window is {window}."
    sheet.working = f"{thinnest:g} mm" if thinnest == thickest else f"{thinnest:g}–{thickest:g} mm"
    sheet.remedy = f"Keep the bondline at {window}, or use an adhesive that suits this gap."
    if most and thickest > most * (1 + 1e-9):
        sheet.compare(thickest, most, "mm")
        sheet.failures.append(f"A bondline of {thickest:g} mm is too thick.")
    elif least and thinnest < least * (1 - 1e-9):
        sheet.demand, sheet.capacity, sheet.utilisation = thinnest, least, least / thinnest
        sheet.failures.append(f"A bondline of {thinnest:g} mm is too thin.")
    elif most is None:
        adhesive = case.study.adhesive
        message = f"Give bondline_window a max for {adhesive}."
        sheet.gaps.append(adhesive.gap("bondline_window", message))


def window_of(card: Adhesive) -> Window:
    window, viscosity = card.bondline_window, _class_that_counts(card)
    if viscosity is None:
        return (window.min, window.max) if window else (None, None)
    least, most = _CLASS_WINDOWS[viscosity.value]
    if window:
        return max(least, window.min or least), min(most, window.max or most)
    return least, most


def _class_that_counts(card: Adhesive) -> Classification | None:
    """A sourced window replaces the class. An unverified one can only narrow it."""
    window = card.bondline_window
    return None if window and card.basis_of(window) != "unverified" else card.viscosity_class


def _window(case: Case, sheet: Worksheet) -> Window:
    adhesive = case.study.adhesive
    if window := adhesive.card.bondline_window:
        text = " to ".join("?" if end is None else f"{end:g}" for end in (window.min, window.max))
        sheet.cite([adhesive.described("bondline_window", window, text)])
    if viscosity := _class_that_counts(adhesive.card):
        sheet.cite([adhesive.described("viscosity_class", viscosity, viscosity.value)])
    if not (window or viscosity):
        message = f"Give bondline_window or viscosity_class for {adhesive}."
        raise MissingValueError(adhesive.gap("bondline_window", message))
    least, most = window_of(adhesive.card)
    if least and most and least > most:
        message = (
            f"The unverified bondline_window of {adhesive} lies outside that of its "
            "viscosity_class. Give a sourced bondline_window."
        )
        raise MissingValueError(adhesive.gap("bondline_window", message, basis="typical"))
    return least, most


RULE = Rule(
    id="bondline_thickness",
    version=2,
    summary="The whole tolerance band lies inside the adhesive's `bondline_window`, else inside "
    "that of its `viscosity_class`: 0.02 to 0.1 mm for `thin`, 0.1 to 0.25 mm for `medium`, and "
    "for `paste` from 0.25 mm to the 6 mm of rail practice. An unverified window can only narrow "
    "that of the class.",
    formula="t_least ≤ t_a ≤ t_most",
    source="German teaching notes after VDI 2229; Norwegian design notes; Ehrhardt 2020",
    evaluate=evaluate,
    per_load=False,
)
