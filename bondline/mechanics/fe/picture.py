"""A coarse picture of the stress around the bond, small enough to embed in a record."""

import math
from itertools import pairwise

import numpy as np

from bondline.mechanics import criteria
from bondline.mechanics.fe.arrays import Array, Indices
from bondline.mechanics.fe.layout import ADHESIVE, PART_NAMES, VOID, Layout
from bondline.mechanics.fe.results import PictureCell

_COLUMNS, _ROWS = 24, 9


def picture(layout: Layout, stress: Array) -> tuple[PictureCell, ...]:
    """Blocks of cells, each with its mean von Mises stress."""
    x, y = layout.points[:, :, 0].mean(axis=1), layout.points[:, :, 1].mean(axis=0)
    bonded = np.flatnonzero((layout.part == ADHESIVE).any(axis=1))
    low, high = bonded[0], bonded[-1] + 1
    if not layout.bond_angle:
        low, high = layout.treads[0].start, layout.treads[-1].stop
    margin = max((x[high] - x[low]) / 5, (y[-1] - y[0]) / 2)
    first = max(0, int(np.searchsorted(x, x[low] - margin)) - 1)
    last = min(len(x) - 1, int(np.searchsorted(x, x[high] + margin)))
    part = layout.part[first:last]
    counts = (_ROWS + 3, _COLUMNS - 6) if layout.bond_angle else (_COLUMNS, _ROWS)
    columns = first + _thinned(x[first : last + 1], part, counts[0])
    rows = _thinned(y, part.T, counts[1])
    area = np.diff(x)[:, None] * layout.heights
    weighted = area * criteria.von_mises(stress.mean(axis=(2, 3)))
    digits = 3 - math.floor(math.log10(y[-1] - y[0]))
    outlines = layout.points.round(digits) + 0.0
    cells = []
    for left, right in pairwise(columns.tolist()):
        for bottom, top in pairwise(rows.tolist()):
            if layout.part[left, bottom] != VOID:
                block = (slice(left, right), slice(bottom, top))
                outline = outlines[[left, right, right, left], [bottom, bottom, top, top]]
                cells.append(
                    PictureCell(
                        PART_NAMES[layout.part[left, bottom]],
                        tuple(outline.ravel().tolist()),
                        float(f"{weighted[block].sum() / area[block].sum():.3g}"),
                    )
                )
    return tuple(cells)


def _thinned(lines: Array, part: Indices, count: int) -> Indices:
    """About `count` of the lines, with every one at which the parts change."""
    changes = np.flatnonzero((part[1:] != part[:-1]).any(axis=1)) + 1
    # Mostly even in space, and a little even in index, which keeps some of the grading.
    measure = 0.7 * (lines - lines[0]) / np.ptp(lines) + 0.3 * np.linspace(0, 1, len(lines))
    targets = np.linspace(0, 1, max(2, count + 1 - len(changes)))
    return np.union1d(changes, np.abs(measure[:, None] - targets).argmin(axis=0))
