"""Load against life: a fitted series, and a record's loads on their curve."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from bondline.coupons.life_curves import LifeCurves
from bondline.models.life import LifeUnit, LifeUsed
from bondline.service.reports.plots import AMBER, BLUE, GREY, as_file, new_figure
from bondline.service.reports.wording import label

_MOST_CURVES = 6
_MOST_NUMBERED = 15
_LIVES = {"cycles": "Cycles", "h": "Hours"}


def curves_plot(found: LifeCurves, file_format: str = "svg") -> bytes:
    curves = found.curves[:_MOST_CURVES]
    with new_figure(3.6 * len(curves), "constrained") as figure:
        panels = figure.subplots(len(curves), squeeze=False)[:, 0]
        for axes, curve in zip(panels, curves, strict=True):
            for name, marker, runout in ("Broken", "o", False), ("Run-out", ">", True):
                if points := [(s.life, s.load) for s in curve.specimens if s.runout == runout]:
                    face = "white" if runout else BLUE
                    axes.plot(*zip(*points, strict=True), marker, c=BLUE, mfc=face, label=name)
            loads = np.array([each.load for each in curve.points])
            axes.plot([p.median for p in curve.points], loads, c=BLUE, label="Median")
            bound = f"Lower bound, {label(curve.basis)}"
            axes.plot([p.lower_bound for p in curve.points], loads, "--", c=GREY, label=bound)
            design = curve.life * (curve.design_load / loads) ** curve.slope
            axes.plot(design, loads, c=AMBER, label="Design curve")
            title = ", ".join(filter(None, (f"Slope {curve.slope:.3g}", curve.title)))
            axes.set_title(title, loc="left", weight="bold")
            unit = found.load_unit or "share of the static load"
            _finish(axes, found.life_unit, f"Load ({unit})")
        return as_file(figure, file_format)


def life_plot(life: LifeUsed) -> bytes:
    """The blocks are numbered as in the table beside it."""
    blocks = [(n, each) for n, each in enumerate(life.blocks, 1) if each.share > 0]
    counts = [each.count for _, each in blocks]
    first, last = min(life.life / 1e3, *counts, life.life), max(life.trusted_up_to, *counts, 1)
    with new_figure(3.4, "constrained") as figure:
        axes = figure.subplots()
        for ends, style, name in (
            (
                (max(first / 3, life.life * life.share**life.slope), life.trusted_up_to),
                "-",
                "Curve",
            ),
            ((life.trusted_up_to, 3 * last), ":", "Beyond the limit of extrapolation"),
        ):
            shares = life.share * (life.life / np.array(ends)) ** (1 / life.slope)
            axes.plot(ends, shares, style, c=AMBER, lw=1.8, label=name)
        axes.plot(counts, [each.share for _, each in blocks], "o", c=BLUE, ms=5, label="Blocks")
        for number, each in sorted(blocks, key=lambda pair: -pair[1].damage)[:_MOST_NUMBERED]:
            place = each.count, each.share
            axes.annotate(str(number), place, xytext=(5, 3), textcoords="offset points", c=BLUE)
        _finish(axes, life.unit, "Share of the static failure load")
        return as_file(figure, "svg")


def _finish(axes: Axes, unit: LifeUnit, load: str) -> None:
    axes.set(xscale="log", yscale="log", xlabel=_LIVES[unit], ylabel=load)
    low, high = axes.get_ylim()
    steps = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8) if high < 8 * low else (1, 2, 5)
    axes.yaxis.set_major_locator(LogLocator(subs=steps))
    for axis in (axes.xaxis, axes.yaxis):  # Formulas are off, and with them the usual labels.
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}".replace("e+0", "e")))
        axis.set_minor_formatter(NullFormatter())
    axes.grid()
    axes.legend(loc="best", fontsize=8)
