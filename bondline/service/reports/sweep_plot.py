"""A sweep of one parameter as each rule's curve, and of two as a map of the verdict."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis as Scale
from matplotlib.axis import XAxis
from matplotlib.colors import ListedColormap
from matplotlib.patches import Patch

from bondline.models.design import Axis, Sweep
from bondline.service.reports.plots import as_file, new_figure
from bondline.service.reports.rounding import utilisation
from bondline.service.reports.wording import label

_COLOURS = {"pass": "#b4e0c4", "fail": "#ee9083", "incomplete": "#dccbf0", None: "#e3e8ed"}
_MARKERS = "osD^v<>PX*"
_MOST_TICKS = 13
_HIGHEST_SHOWN = 3.0


def sweep_plot(sweep: Sweep, file_format: str) -> bytes:
    with new_figure(4.6, "constrained") as figure:
        axes = figure.add_subplot()
        (_curves if len(sweep.axes) == 1 else _map)(axes, sweep)
        axes.set_title(sweep.name, loc="left", weight="bold", wrap=True)
        found = {point.verdict for point in sweep.points}
        verdicts = [
            Patch(color=colour, label=label(verdict or "no valid joint"))
            for verdict, colour in _COLOURS.items()
            if verdict in found
        ]
        curves = axes.get_legend_handles_labels()[0]
        figure.legend(handles=[*verdicts, *curves], loc="outside right center")
        return as_file(figure, file_format)


def _curves(axes: Axes, sweep: Sweep) -> None:
    [axis] = sweep.axes
    named = isinstance(axis.values[0], str)
    x = np.arange(len(axis.values), dtype=float) if named else np.array(axis.values, dtype=float)
    highest = 1.0
    for rule, marker in zip(sweep.rules, _MARKERS * 3, strict=False):
        shares = [point.utilisations.get(rule, math.nan) for point in sweep.points]
        highest = max(highest, np.nanmax(shares))
        every = max(1, len(x) // 25)
        style = "" if named else "-"
        axes.plot(x, shares, marker=marker, ls=style, ms=4, markevery=every, label=label(rule))
    # Curves soar towards a short overlap, which would flatten the part near 1.
    lowest = min((max(p.utilisations.values()) for p in sweep.points if p.utilisations), default=0)
    top = 1.1 * min(highest, _HIGHEST_SHOWN * max(1, lowest))
    axes.axhline(1, color="black", lw=0.8, ls="--")
    verdicts = [_COLOURS[point.verdict] for point in sweep.points]
    axes.scatter(x, np.full_like(x, -0.035 * top), s=90, c=verdicts, marker="s", linewidths=0)
    axes.grid()
    axes.set(ylim=(-0.07 * top, top), xlabel=_title(axis), ylabel="Utilisation")
    if named:
        _mark(axes.xaxis, axis)


def _map(axes: Axes, sweep: Sweep) -> None:
    """A cell for each point. Nothing is drawn between them, where nothing was checked."""
    across, up = sweep.axes
    rows = [sweep.points[row :: len(up.values)] for row in range(len(up.values))]
    is_small = max(len(across.values), len(up.values)) <= _MOST_TICKS
    columns, lines = (np.arange(len(axis.values) + 1, dtype=float) - 0.5 for axis in sweep.axes)
    shades = [[list(_COLOURS).index(point.verdict) for point in row] for row in rows]
    mesh = axes.pcolormesh(columns, lines, shades, cmap=ListedColormap(list(_COLOURS.values())))
    mesh.set(clim=(-0.5, len(_COLOURS) - 0.5), edgecolor="white", linewidth=0.3)
    for y, row in enumerate(rows if is_small else ()):
        for x, point in enumerate(row):
            if point.governing and point.governing.utilisation is not None:
                text = utilisation(point.governing.utilisation)
                axes.text(x, y, text, ha="center", va="center", fontsize=8)
    if is_small:
        axes.set_title("Governing utilisation", loc="right", fontsize=8)
    for scale, axis in (axes.xaxis, across), (axes.yaxis, up):
        _mark(scale, axis)
        scale.set_label_text(_title(axis))


def _mark(scale: Scale, axis: Axis) -> None:
    named = isinstance(axis.values[0], str)
    step = 1 if named else math.ceil(len(axis.values) / _MOST_TICKS)
    texts = [each if isinstance(each, str) else f"{each:g}" for each in axis.values[::step]]
    scale.set_ticks(range(0, len(axis.values), step), texts)
    if isinstance(scale, XAxis) and sum(map(len, texts)) > 50:
        scale.set_tick_params(labelrotation=90)


def _title(axis: Axis) -> str:
    return axis.heading[0].upper() + axis.heading[1:].replace("_", " ")
