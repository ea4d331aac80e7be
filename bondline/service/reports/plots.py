"""Plots of the stresses in a bond and of a test series."""

import io
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal, cast

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure, FigureBase
from matplotlib.ticker import MaxNLocator

from bondline.coupons.results import Evaluation
from bondline.models.results import Analysis
from bondline.service.reports.outline import by_load
from bondline.service.reports.wording import label, number

BLUE, AMBER, GREY, INK = "#1b5a96", "#b86e00", "#7a8794", "#22303c"
_WIDTH, _HEIGHT = 8.4, 3.0
_MOST_LOADS = 12
_COLOUR_BANDS = 12
_STYLE: Any = {
    "font.size": 9,
    "font.sans-serif": ["DejaVu Sans"],
    "text.parse_math": False,  # A name such as $x$ is not a formula.
    "svg.fonttype": "none",
    "svg.hashsalt": "bondline",
    "pdf.fonttype": 42,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": GREY,
    "axes.axisbelow": True,
    "grid.color": "#e3e8ed",
    "legend.frameon": False,
    **dict.fromkeys(("text.color", "axes.labelcolor", "xtick.color", "ytick.color"), INK),
}
_one_at_a_time = threading.Lock()


def stress_plot(group: Sequence[Analysis], name: str) -> bytes | None:
    """One load case's `curves` along the bond or its `picture`, as SVG, if it has that."""
    if not any(getattr(analysis, name) for analysis in group):
        return None
    with new_figure() as figure:
        (_curves if name == "curves" else _picture)(figure, group)
        return as_file(figure, "svg")


def analyses_plot(analyses: Sequence[Analysis], file_format: str) -> bytes:
    """The load cases of `analyse` below one another, or the twelve with the highest peaks."""
    groups = by_load(analyses)
    kept = sorted(groups, key=lambda group: -np.hypot(group[0].peak_shear, group[0].peak_peel or 0))
    panels = [
        (draw, group)
        for group in groups
        if any(group is other for other in kept[:_MOST_LOADS])
        for draw in (_curves, _picture)
        if draw is _curves or group[0].picture
    ]
    with new_figure(1.15 * _HEIGHT * len(panels)) as figure:
        parts = figure.subfigures(len(panels), 1, squeeze=False)[:, 0]
        for part, (draw, group) in zip(parts, panels, strict=True):
            draw(part, group, top=0.76)
            title = f"Load case “{group[0].load}”: {label(group[0].model)}"
            title += ", without temperature"
            if len(groups) > _MOST_LOADS:
                title += f" (the {_MOST_LOADS} highest of {len(groups)} are shown)"
            part.suptitle(title, x=0.02, y=0.97, ha="left", weight="bold")
        return as_file(figure, file_format)


def series_plot(evaluation: Evaluation) -> bytes:
    """Each specimen's strength, with the mean and the allowable of its condition."""
    specimens = [each for each in evaluation.specimens if each.strength is not None]
    with new_figure(3.4) as figure:
        axes = figure.add_axes((0.08, 0.17, 0.9, 0.7))
        for name, marker, colour in ("Specimen", "o", BLUE), ("Excluded", "x", GREY):
            points = [
                (place, each.strength)
                for place, each in enumerate(specimens, 1)
                if bool(each.excluded) == (name == "Excluded")
            ]
            if points:
                axes.plot(*zip(*points, strict=True), marker, color=colour, ms=4.5, label=name)
        for condition in evaluation.conditions:
            members = set(condition.specimens)
            places = [place for place, each in enumerate(specimens, 1) if each.label in members]
            span, allowable = (min(places) - 0.4, max(places) + 0.4), condition.allowable
            axes.hlines(condition.mean, *span, color=INK, lw=1, label="Mean")
            if allowable.basis != "mean":
                name = label(allowable.basis)
                axes.hlines(allowable.value, *span, color=AMBER, lw=1.4, ls="--", label=name)
        if len(specimens) <= 16 and all(len(each.label) <= 6 for each in specimens):
            axes.set_xticks(range(1, len(specimens) + 1), [each.label for each in specimens])
        else:
            axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        axes.set(xlabel="Specimens, in the file’s order", ylabel=f"Strength ({evaluation.unit})")
        axes.grid(axis="y")
        _legend(figure, axes, 0.88)
        return as_file(figure, "svg")


def _curves(figure: FigureBase, group: Sequence[Analysis], top: float = 0.86) -> None:
    names = [name for name in ("shear", "peel") if any(name in each.curves for each in group)]
    for place, name in enumerate(names):
        width = 1 / len(names)
        axes = figure.add_axes((0.09 + place * width, 0.17, width - 0.105, top - 0.17))
        for text, x, y, style in _lines(group, name):
            axes.plot(x, y, label=text, **style)
        axes.axhline(0, color=GREY, lw=0.6)
        axes.set(xlabel="x along the bond (mm)", ylabel=f"{label(name)} stress (MPa)")
        axes.margins(x=0.02, y=0.12)
        axes.locator_params(nbins=6)
        axes.ticklabel_format(axis="y", scilimits=(-3, 5))  # Longer ticks push the label out.
        axes.grid()
        _mark_peak(axes, group[0], name)
        if place == 0:
            _legend(figure, axes, top + 0.02)


def _lines(group: Sequence[Analysis], name: str) -> Iterator[tuple[str, Any, Any, dict[str, Any]]]:
    for position, analysis in enumerate(group):
        curves = analysis.curves
        if name in curves:
            style = {"color": GREY, "lw": 1.3, "ls": "-."} if position else {"color": BLUE, "lw": 2}
            yield f"{label(analysis.model)}, mid-bondline", curves["x"], curves[name], style
        for side, dashes in ("first", "--"), ("second", ":"):
            if values := curves.get(f"{side}_interface_{name}"):
                x = np.array(curves[f"{side}_interface_x"])
                # Closer to a corner than this, the stress depends on the mesh and is not judged.
                distance = float(analysis.values.get("stress_distance", 0))
                judged = np.unique(np.clip(x, x[0] + distance, x[-1] - distance))
                style = {"color": AMBER, "lw": 1.1, "ls": dashes}
                yield f"{label(side)} interface", judged, np.interp(judged, x, values), style


def _mark_peak(axes: Axes, analysis: Analysis, name: str) -> None:
    if name not in analysis.curves:
        return
    x, y = np.array(analysis.curves["x"]), np.array(analysis.curves[name])
    at = int(np.argmax(np.abs(y) if name == "shear" else y))
    on_the_left = x[at] < x.mean()
    axes.plot(x[at], y[at], "o", color=BLUE, ms=4)
    axes.annotate(
        f"{number(getattr(analysis, f'peak_{name}'), 3)} MPa",
        (x[at], y[at]),
        xytext=(9 if on_the_left else -9, 3),
        textcoords="offset points",
        ha="left" if on_the_left else "right",
        color=BLUE,
        weight="bold",
    )


def _picture(figure: FigureBase, group: Sequence[Analysis], top: float = 0.94) -> None:
    """The adhesive has a scale of its own, since the adherends' stress would drown it."""
    analysis = next(each for each in group if each.picture)
    cells = cast(Any, analysis.picture)["cells"]
    axes = figure.add_axes((0.075, 0.17, 0.665, top - 0.17))
    for name, colours, left in ("Adherends", "Blues", 0.765), ("Adhesive", "YlOrRd", 0.885):
        own = [cell for cell in cells if (cell["part"] == "adhesive") == (name == "Adhesive")]
        own.sort(key=lambda cell: cell["von_mises"])  # No outline may cover a higher stress.
        outlines = [np.reshape(cell["outline"], (-1, 2)) for cell in own]
        bands = matplotlib.colormaps[colours].resampled(_COLOUR_BANDS)
        patches = PolyCollection(outlines, cmap=bands, edgecolors="#9aa7b3", linewidths=0.25)
        if name == "Adhesive":  # A thin bond between thick parts would be less than a pixel.
            patches.set(edgecolor="face", linewidth=2.5, joinstyle="miter")
        patches.set_array([cell["von_mises"] for cell in own])
        patches.set_clim(0, max((cell["von_mises"] for cell in own), default=0) or 1)
        axes.add_collection(patches)
        scale = figure.add_axes((left, 0.17, 0.016, top - 0.17))
        bar = figure.colorbar(patches, scale, ticks=MaxNLocator(5, steps=[1, 2, 5, 10]))
        bar.set_label(f"{name}, von Mises (MPa)")
    is_round = analysis.values.get("idealisation") == "axisymmetric"
    axes.set(xlabel="x (mm)", ylabel="Radius (mm)" if is_round else "y (mm)")
    axes.locator_params(nbins=6)
    axes.autoscale_view()


def _legend(figure: FigureBase, axes: Axes, bottom: float) -> None:
    handles, texts = axes.get_legend_handles_labels()
    once = dict(zip(texts, handles, strict=True))
    place: Any = {"loc": "lower left", "bbox_to_anchor": (0.06, bottom), "columnspacing": 1.2}
    figure.legend(once.values(), once.keys(), ncols=len(once), fontsize=8, **place)


@contextmanager
def new_figure(
    height: float = _HEIGHT, layout: Literal["constrained"] | None = None
) -> Iterator[Figure]:
    # Matplotlib's settings are global.
    with _one_at_a_time, matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield Figure((_WIDTH, height), layout=layout)


def as_file(figure: Figure, file_format: str) -> bytes:
    buffer = io.BytesIO()
    undated = dict.fromkeys(("Date", "Creator", "Format", "Type")) if file_format == "svg" else None
    figure.savefig(buffer, format=file_format, dpi=160, metadata=undated)
    return buffer.getvalue()
