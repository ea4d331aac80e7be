"""Load against displacement, up to each predicted failure."""

from bondline.models.faults import InputError
from bondline.models.prediction import Predicted
from bondline.service.reports.plots import as_file, new_figure
from bondline.service.reports.wording import label, number

_MOST_LOADS = 12
_THOUSANDS = {"N": "kN", "N·mm": "N·m"}


def prediction_plot(predicted: Predicted, file_format: str) -> bytes:
    """The load cases below one another, or the twelve that are nearest to failure."""
    followed = [(each, each.path) for each in predicted.predictions if each.path]
    if not followed:
        raise InputError(
            "There is nothing to plot: the nonlinear model followed no load to its peak."
        )
    shown = sorted(followed, key=lambda pair: pair[0].load_factor or 0)[:_MOST_LOADS]
    with new_figure(3.4 * len(shown), "constrained") as figure:
        for axes, (each, path) in zip(
            figure.subplots(len(shown), squeeze=False)[:, 0], shown, strict=True
        ):
            assert each.load_factor
            unit = _THOUSANDS[path.load_unit]
            loads = [load / 1000 for load in path.load]
            breaks = abs(each.failure_loads[path.component]) / 1000
            axes.plot(path.displacement, loads, label="Nonlinear model")
            failure = f"{label(each.mode)} at {number(breaks, 3)} {unit}"
            axes.plot(path.displacement[-1], breaks, "X", ms=9, label=failure)
            axes.axhline(
                breaks / each.load_factor, color="black", lw=0.8, ls="--", label="The given load"
            )
            axes.set(xlim=(0, None), ylim=(0, None))
            axes.set_xlabel(f"Displacement between the supports ({path.displacement_unit})")
            axes.set_ylabel(f"{label(path.component)} ({unit})")
            axes.set_title(f"Load case “{each.load}”", loc="left", weight="bold")
            axes.grid()
            axes.legend(loc="best")
        return as_file(figure, file_format)
