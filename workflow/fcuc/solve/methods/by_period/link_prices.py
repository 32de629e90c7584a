"""Prices on the rows that link the blocks, such as a store's energy, a budget or a ramp.

Each block then pays for its part in such a row. At any prices, the blocks' costs still bound the day's.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.sparse import linalg

from fcuc.case.types import Array
from fcuc.solve.backend.highs import run
from fcuc.solve.backend.programme import Programme
from fcuc.solve.methods.by_period.layout import COMMON, BlockLayout

BROKEN = 1e-6
FIRST_STEP = 1 / 16
"""As a share of the highest price, towards prices at which a commitment has a dispatch."""


class LinkPrices(NamedTuple):
    prices: Array
    """[row]"""
    cost: float = -math.inf
    """That of the linear programme whose duals they are."""


def first_link_prices(layout: BlockLayout) -> LinkPrices | None:
    """An equation says too little when projected, so it needs the relaxation's dual. Otherwise the links only
    share out the cost of the columns that belong to no block, such as the worst scenario's."""
    whole = layout.session.programme()
    if (layout.is_link & (whole.row_lower == whole.row_upper)).any():
        return link_prices(layout, None)
    common = np.flatnonzero(layout.kind == COMMON)
    weights, prices = whole.matrix[:, common], np.zeros(len(layout.is_link))
    if len(rows := np.flatnonzero(np.diff(weights.indptr))):
        prices[rows] = linalg.lsqr(weights[rows].T, whole.cost[common], atol=1e-14, btol=1e-14)[0]
    reduced = whole.cost[common] - prices @ weights
    is_bounded = np.abs(reduced).max(initial=0.0) < 1e-9 and _has_side(whole, prices)[prices != 0].all()
    return LinkPrices(prices) if is_bounded else link_prices(layout, None)


def kept_prices(layout: BlockLayout, earlier: Array) -> Array:
    """Those of a like model, on the rows that this one has too."""
    prices = np.pad(earlier, (0, len(layout.is_link) - len(earlier)))
    return prices * _has_side(layout.session.programme(), prices)


def _has_side(programme: Programme, prices: Array) -> Array:
    return np.isfinite(np.where(prices > 0, programme.row_lower, programme.row_upper))


class PriceSteps:
    """Moves the prices towards the duals of each commitment that cost more than it promised. Once a step has
    turned back, the right prices lie in between, and each step is half the last."""

    def __init__(self, layout: BlockLayout, gap: float) -> None:
        self._layout, self._gap = layout, min(gap, FIRST_STEP / 4)
        self._step, self._reach = np.zeros(0), math.inf

    def after(self, old: Array, commitment: Array | None) -> Array | None:
        """None if there are no other prices worth trying."""
        layout, last = self._layout, float(np.abs(self._step).max(initial=0.0))
        old = kept_prices(layout, old)
        found = link_prices(layout, commitment)
        if found is None and old.any():
            found = link_prices(layout, commitment, old, max(2 * last, FIRST_STEP * np.abs(old).max()))
        elif found is None:
            found = link_prices(layout, None)
        if found is None:
            return None
        step = found.prices - old
        if self._reach < math.inf or self._step @ step[: len(self._step)] < 0:
            self._reach = min(self._reach, last) / 2
        if min(self._reach, size := np.abs(step).max()) <= 2 * self._gap * np.abs(found.prices).max():
            return None
        # A little of the old prices is kept, so that no scenario's cost is lost from sight.
        self._step = step * min(1 - self._gap, self._reach / size)
        return old + self._step


def link_prices(
    layout: BlockLayout, commitment: Array | None, near: Array | None = None, reach: float = 0.0
) -> LinkPrices | None:
    """The links' duals for this [row, period] commitment, or else for the linear relaxation. None if there is
    no solution.

    A link joins the programme only once it is broken, so that it gets no price where its projections serve.
    One that has a price in `near` may be broken, at costs that keep its dual within `reach` of that.
    """
    session, whole = layout.session, layout.session.programme()
    lower, upper = whole.lower.copy(), whole.upper.copy()
    if commitment is not None:
        lower[layout.structure.on] = upper[layout.structure.on] = commitment
    near = np.zeros(len(layout.is_link)) if near is None else near
    has_common = abs(whole.matrix) @ (layout.kind == COMMON) > 0
    rows = np.flatnonzero(~layout.is_link | has_common | (whole.row_lower == whole.row_upper) | (near != 0))
    programme = replace(whole, lower=lower, upper=upper, integer=np.zeros_like(whole.integer))
    projected, sides = layout.projected_rows()
    highs = programme.part(rows, np.arange(len(lower))).with_rows(projected, *sides).loaded(session.options())
    soft = np.flatnonzero(near[rows])
    for sign in (1.0, -1.0):
        count, ones = len(soft), np.ones(len(soft))
        costs = sign * near[rows[soft]] + reach
        highs.addCols(count, costs, 0 * ones, np.inf * ones, count, np.arange(count), soft, sign * ones)
    rows, whole = np.r_[rows, np.full(sides.shape[1], -1)], whole.with_least_values(layout.lazy_rows)
    while True:
        highs.setOptionValue("time_limit", max(session.seconds_left, 0.0) + highs.getRunTime())
        if (found := run(highs, mixed=False)).objective is None:
            return None
        if not len(broken := np.setdiff1d(_broken(whole, found.solution[: len(lower)]), rows)):
            break
        new, low, high = whole.matrix[broken], whole.row_lower[broken], whole.row_upper[broken]
        highs.addRows(len(broken), low, high, new.nnz, new.indptr, new.indices, new.data)
        rows = np.r_[rows, broken]
    prices = np.zeros(len(whole.row_lower))
    prices[rows[rows >= 0]] = found.duals[rows >= 0]
    prices = (prices * _has_side(whole, prices))[: len(layout.is_link)] * layout.is_link
    return LinkPrices(prices, found.objective + whole.offset)


def _broken(programme: Programme, point: Array) -> Array:
    values = programme.matrix @ point
    return np.flatnonzero((values < programme.row_lower - BROKEN) | (values > programme.row_upper + BROKEN))


def with_link_prices(programme: Programme, prices: Array) -> tuple[Array, float]:
    """The columns' costs, and the objective's constant."""
    rows = np.flatnonzero(prices)
    sides = np.where(prices[rows] > 0, programme.row_lower[rows], programme.row_upper[rows])
    return programme.cost - prices[rows] @ programme.matrix[rows], programme.offset + float(
        prices[rows] @ sides
    )
