"""Sparse Cholesky factorisation by nested dissection of the grid, with dense fronts.

SciPy has no sparse Cholesky, and its LU is several times slower on these matrices. Here element
matrices go straight into small dense fronts, so no global matrix is built, and LAPACK does the
arithmetic. The memory is known exactly before any of it is taken.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from bondline.mechanics.fe.arrays import Array, Indices, Mask

_Run = tuple[slice, bool, slice]
"""Rows of a child's update, whether they land on the parent's border, and the rows there."""


class NotPositiveDefiniteError(ArithmeticError):
    pass


@dataclass(slots=True)
class _Front:
    """Eliminates the unknowns that only its elements touch, and passes the rest on."""

    elements: slice
    is_leaf: bool
    pivots: slice = field(init=False)
    border: Indices = field(init=False)
    places: Indices = field(init=False)
    """In a leaf, the row of each element's unknowns."""
    children: list[list[_Run]] = field(default_factory=list)

    @property
    def sizes(self) -> tuple[int, int]:
        return self.pivots.stop - self.pivots.start, len(self.border)


class Dissection:
    """The order of elimination. In `equations`, one row an element, −1 is a held freedom."""

    def __init__(self, cells: Indices, equations: Indices) -> None:
        self.fronts: list[_Front] = []
        leaves: list[Indices] = []
        self._split(cells, np.arange(len(cells)), 0, leaves)
        self.order = np.concatenate(leaves)
        equations = equations[self.order]
        self.rank = self._number(equations)
        self._link(np.append(self.rank, -1)[equations])

    def _split(self, cells: Indices, chosen: Indices, start: int, leaves: list[Indices]) -> None:
        is_leaf = len(chosen) <= (30 if cells.shape[1] == 2 else 10)
        if is_leaf:
            leaves.append(chosen)
        else:
            lower = _cheapest_cut(cells[chosen])
            self._split(cells, chosen[lower], start, leaves)
            self._split(cells, chosen[~lower], start + int(lower.sum()), leaves)
        self.fronts.append(_Front(slice(start, start + len(chosen)), is_leaf))

    def _number(self, equations: Indices) -> Indices:
        count = int(equations.max()) + 1
        element = np.repeat(np.arange(len(equations)), equations.shape[1])
        first, last = np.full(count + 1, len(equations)), np.zeros(count + 1, dtype=np.intp)
        np.minimum.at(first, equations.ravel(), element)
        np.maximum.at(last, equations.ravel(), element)
        # Ordered by first element, a separator's unknowns form few runs in each child.
        by_first = np.argsort(first[:count], kind="stable")
        starts, last = first[by_first], last[by_first]
        rank, done = np.full(count, -1, dtype=np.intp), 0
        for front in self.fronts:
            low, high = starts.searchsorted((front.elements.start, front.elements.stop))
            within = by_first[low:high][last[low:high] < front.elements.stop]
            pivots = within[rank[within] < 0]
            rank[pivots] = np.arange(done, done + len(pivots))
            front.pivots = slice(done, done + len(pivots))
            done += len(pivots)
        return rank

    def _link(self, equations: Indices) -> None:
        waiting: list[Indices] = []
        for front in self.fronts:
            own = equations[front.elements]
            borders = [] if front.is_leaf else [waiting.pop(), waiting.pop()]
            rows = _distinct(own[own >= 0] if front.is_leaf else np.concatenate(borders))
            pivots = front.pivots.stop - front.pivots.start
            front.border = rows[pivots:]
            if front.is_leaf:
                front.places = rows.searchsorted(own)
            front.children = [_runs(rows.searchsorted(border), pivots) for border in borders]
            waiting.append(front.border)

    @property
    def memory(self) -> int:
        """Bytes for the factor, and for the largest fronts while it is formed."""
        sizes = [front.sizes for front in self.fronts]
        stored = sum(pivots * (pivots + border) for pivots, border in sizes)
        return 8 * (stored + 3 * max(border for _, border in sizes) ** 2)

    def factorise(self, matrices: Callable[[Indices], Array], tick: Callable[[], None]) -> "Factor":
        """`matrices` gives those of the chosen elements, with zeros for held freedoms."""
        from scipy.linalg import blas, lapack

        leaves = self._assembled_leaves(matrices, tick)
        updates: list[Array] = []
        blocks: list[tuple[slice, Indices, Array, Array]] = []
        for front in self.fronts:
            pivots, border = front.sizes
            if front.is_leaf:
                whole = next(leaves)
                head, side = whole[:pivots, :pivots].copy("F"), whole[pivots:, :pivots].copy("F")
                update = whole[pivots:, pivots:].copy("F")
            else:
                head, side, update = (
                    np.zeros(shape, order="F")
                    for shape in ((pivots, pivots), (border, pivots), (border, border))
                )
                for runs in front.children:
                    _add_update(updates.pop(), runs, (head, side, update))
            if pivots:
                head, failed = lapack.dpotrf(head, lower=1, clean=0, overwrite_a=1)
                if failed:
                    raise NotPositiveDefiniteError
                if border:
                    side = blas.dtrsm(1.0, head, side, side=1, lower=1, trans_a=1, overwrite_b=1)
                    update = blas.dsyrk(-1.0, side, beta=1.0, c=update, lower=1, overwrite_c=1)
                blocks.append((front.pivots, front.border, head, side))
            updates.append(update)
        return Factor(self.rank, blocks)

    def _assembled_leaves(
        self, matrices: Callable[[Indices], Array], tick: Callable[[], None]
    ) -> Iterator[Array]:
        leaves = [front for front in self.fronts if front.is_leaf]
        # Eight leaves at a time spread the overhead of a call, and still fit the cache.
        for index in range(0, len(leaves), 8):
            tick()
            batch = leaves[index : index + 8]
            start = batch[0].elements.start
            values = matrices(self.order[start : batch[-1].elements.stop])
            for leaf in batch:
                size = sum(leaf.sizes)
                flat = leaf.places[:, :, None] * size + leaf.places[:, None, :]
                own = values[leaf.elements.start - start : leaf.elements.stop - start]
                summed = np.bincount(flat.ravel(), own.ravel(), size * size)
                yield np.asarray(summed, dtype=float).reshape(size, size).T


@dataclass(frozen=True, eq=False)
class Factor:
    rank: Indices
    blocks: list[tuple[slice, Indices, Array, Array]]

    def solve(self, load: Array) -> Array:
        from scipy.linalg.blas import dtrsv

        x = np.empty(len(load))
        x[self.rank] = load
        for pivots, border, head, side in self.blocks:
            x[pivots] = solved = dtrsv(head, x[pivots], lower=1)
            x[border] -= side.dot(solved)
        for pivots, border, head, side in reversed(self.blocks):
            x[pivots] = dtrsv(head, x[pivots] - x[border].dot(side), lower=1, trans=1)
        return x[self.rank]


def _cheapest_cut(cells: Indices) -> Mask:
    """The lower side of the halving plane that cuts the fewest elements."""
    best = (len(cells) + 1, 0, 0)
    for axis, index in enumerate(cells.T):
        lowest = int(index.min())
        layers = np.bincount(index - lowest)
        if len(layers) > 1:
            cut = int(np.abs(2 * layers.cumsum()[:-1] - len(cells)).argmin())
            best = min(best, (int(min(layers[cut], layers[cut + 1])), axis, lowest + cut))
    return cells[:, best[1]] <= best[2]


def _distinct(values: Indices) -> Indices:
    values = np.sort(values)
    return np.concatenate([values[:1], values[1:][values[1:] != values[:-1]]])


def _runs(rows: Indices, pivots: int) -> list[_Run]:
    if not len(rows):
        return []
    breaks = (rows[1:] - rows[:-1] != 1).nonzero()[0] + 1
    runs = []
    for start, stop in pairwise(
        sorted({0, *breaks.tolist(), int(rows.searchsorted(pivots)), len(rows)})
    ):
        row = int(rows[start])
        on_border = row >= pivots
        row -= pivots * on_border
        runs.append((slice(start, stop), on_border, slice(row, row + stop - start)))
    return runs


def _add_update(update: Array, runs: list[_Run], blocks: tuple[Array, Array, Array]) -> None:
    """Adds the lower triangle in contiguous pieces, which is far quicker than by index."""
    for index, (columns, column_on_border, to_columns) in enumerate(runs):
        for rows, row_on_border, to_rows in runs[index:]:
            target = blocks[row_on_border + column_on_border][to_rows, to_columns]
            target += update[rows, columns]
