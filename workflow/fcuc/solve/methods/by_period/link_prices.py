"""Prices on the rows that link the blocks, such as a store's energy, a budget or a ramp.

Each block then pays for its part in such a row. At any prices, the blocks' costs still bound the day's.
"""

from dataclasses import replace

import numpy as np
from scipy.sparse import linalg

from fcuc.case.types import Array
from fcuc.solve.backend.highs import run
from fcuc.solve.backend.programme import Programme
from fcuc.solve.methods.by_period.layout import COMMON, BlockLayout

BROKEN = 1e-6


def first_link_prices(layout: BlockLayout) -> Array | None:
    """[row]. An equation says too little when projected, so it needs the relaxation's dual. Otherwise the
    links only share out the cost of the columns that belong to no block, such as the worst scenario's."""
    whole = layout.session.programme()
    if (layout.is_link & (whole.row_lower == whole.row_upper)).any():
        return link_prices(layout, None)
    common = np.flatnonzero(layout.kind == COMMON)
    weights, prices = whole.matrix[:, common], np.zeros(len(layout.is_link))
    if len(rows := np.flatnonzero(np.diff(weights.indptr))):
        prices[rows] = linalg.lsqr(weights[rows].T, whole.cost[common], atol=1e-14, btol=1e-14)[0]
    reduced = whole.cost[common] - prices @ weights
    is_bounded = np.abs(reduced).max(initial=0.0) < 1e-9 and _has_side(whole, prices)[prices != 0].all()
    return prices if is_bounded else link_prices(layout, None)


def kept_prices(layout: BlockLayout, earlier: Array) -> Array:
    """Those of a like model, on the rows that this one has too."""
    prices = np.pad(earlier, (0, len(layout.is_link) - len(earlier)))
    return prices * _has_side(layout.session.programme(), prices)


def _has_side(programme: Programme, prices: Array) -> Array:
    return np.isfinite(np.where(prices > 0, programme.row_lower, programme.row_upper))


def link_prices(layout: BlockLayout, commitment: Array | None) -> Array | None:
    """[row]: the links' duals for this [row, period] commitment, or else for the linear relaxation. None if
    there is no solution.

    A link joins the programme only once it is broken, so that it gets no price where its projections serve.
    """
    session, whole = layout.session, layout.session.programme()
    lower, upper = whole.lower.copy(), whole.upper.copy()
    if commitment is not None:
        lower[layout.structure.on] = upper[layout.structure.on] = commitment
    has_common = abs(whole.matrix) @ (layout.kind == COMMON) > 0
    rows = np.flatnonzero(~layout.is_link | has_common | (whole.row_lower == whole.row_upper))
    programme = replace(whole, lower=lower, upper=upper, integer=np.zeros_like(whole.integer))
    projected, sides = layout.projected_rows()
    highs = programme.part(rows, np.arange(len(lower))).with_rows(projected, *sides).loaded(session.options())
    rows = np.r_[rows, np.full(sides.shape[1], -1)]
    while True:
        highs.setOptionValue("time_limit", max(session.seconds_left, 0.0) + highs.getRunTime())
        if (found := run(highs, mixed=False)).objective is None:
            return None
        if not len(broken := np.setdiff1d(_broken(whole, found.solution), rows)):
            break
        new, low, high = whole.matrix[broken], whole.row_lower[broken], whole.row_upper[broken]
        highs.addRows(len(broken), low, high, new.nnz, new.indptr, new.indices, new.data)
        rows = np.r_[rows, broken]
    prices = np.zeros(len(layout.is_link))
    prices[rows[rows >= 0]] = found.duals[rows >= 0]
    return np.where(layout.is_link & _has_side(whole, prices), prices, 0.0)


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
