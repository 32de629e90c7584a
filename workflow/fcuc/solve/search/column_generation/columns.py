"""One period's whole commitments, priced by cuts which know that the response to a unit's trip is the product
of that unit's state and the others' response."""

import time
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from fcuc.case.types import Array
from fcuc.solve.backend.programme import Programme, widened
from fcuc.solve.search.column_generation.pricing import CostBound, Pricing, states
from fcuc.solve.search.subproblem import Cut, Subproblem

NUDGE = 1e-3
MARGIN = 0.006
"""A schedule is put together from commitments within this share of a period's cost of the cheapest."""
MOST_CANDIDATES, LOOKS_A_PASS, LOOKS_A_LISTING = 3000, 20, 200
STEEP, FORBIDDEN = 1e9, 1e4
"""A limit on the commitment becomes a bound that rises this steeply, to costs that no schedule has.
Both are multiples of a period's cost."""


@dataclass(frozen=True, eq=False)
class OutageRows:
    """Rows that hold a `response`, which is at most `scale` times the weight of the other units that are on,
    and which they do not need while their own unit is off."""

    rows: Array
    on: Array
    response: sparse.csr_array
    scale: Array
    weight: Array
    """[column]"""
    constant: float
    """The weight of whatever is always on."""


class PeriodColumns:
    """One block's commitments: the candidates with their bounds, and those that the master may mix."""

    def __init__(
        self, block: Subproblem, whole: Programme, outage_rows: OutageRows, cuts: list[Cut], on: Array
    ) -> None:
        """`on` is a feasible commitment."""
        self.links, self.weight, self.constant = (
            block.links,
            outage_rows.weight[block.links],
            outage_rows.constant,
        )
        mine, count = np.flatnonzero(np.isin(outage_rows.rows, block.rows)), len(self.links)
        rows, units = outage_rows.rows[mine], np.searchsorted(self.links, outage_rows.on[mine])
        products = sparse.csr_array(
            (outage_rows.scale[mine], (np.arange(len(mine)), units)), (len(mine), count)
        )
        wider = whole.with_columns(np.zeros(count), np.zeros(count), np.full(count, np.inf)).with_rows(
            sparse.hstack(
                [whole.matrix[rows] - widened(outage_rows.response[mine], len(whole.cost)), products]
            ),
            whole.row_lower[rows],
            whole.row_upper[rows],
        )
        rows = np.r_[block.rows, len(whole.row_lower) + np.arange(len(mine))]
        links = np.r_[self.links, len(whole.cost) + np.arange(count)]
        self.block, self.pricing = (
            Subproblem(wider, rows, block.own, links, block.options),
            Pricing(self.weight),
        )
        cost = abs(block.at(on.round())[0].objective or 0.0) + abs(float(whole.cost[self.links] @ on)) + 1.0
        self.typical_cost = cost
        self.margin, self.steep, self.forbidden = MARGIN * cost, STEEP * cost, FORBIDDEN * cost
        self.codes, self.lower_bounds = np.zeros(0, dtype=int), np.zeros(0)
        self.in_master: set[int] = {self.code(on)}
        self.seen: set[int] = set()
        self._centres: set[int] = set()
        for slopes, constant, on_cost in cuts:
            self._learn((np.r_[slopes, 0 * slopes], constant, on_cost))
        low, high = whole.lower[self.links], whole.upper[self.links]
        self._learn((np.r_[1 - high - low, 0 * low], low.sum(), False))
        self.look_at(self.code(on))

    @staticmethod
    def code(on: Array) -> int:
        return int(on.round() @ 2 ** np.arange(len(on)))

    def inherit(self, older: "PeriodColumns") -> None:
        """The block has only grown dearer since."""
        self.pricing.bounds += older.pricing.bounds
        self.in_master |= older.in_master

    def _learn(self, cut: Cut) -> None:
        (linear, factor), constant = np.split(cut[0], 2), cut[1]
        linear = linear + factor * (self.constant - self.weight)
        bound = CostBound(constant, linear, factor)
        if not cut[2]:
            bound = CostBound(self.steep * (constant - 1e-5), self.steep * linear, self.steep * factor)
        self.pricing.bounds.append(bound)
        self.lower_bounds = np.maximum(self.lower_bounds, self.pricing.at(self.codes, bound))

    def look_at(self, code: int) -> bool:
        """Makes its bound its cost. With the other units barely on, their slopes say what they would add."""
        if code in self.seen:
            return False
        self.seen.add(code)
        on = states(np.array(code), len(self.links))
        others = self.weight @ on + self.constant - self.weight * on
        for shares in (np.clip(on, NUDGE, 1), on):
            outcome, cut = self.block.at(np.r_[shares, shares * others])
            self._learn(cut)
            if outcome.objective is not None:
                break
        return True

    def consider_near(self, code: int) -> None:
        """Makes candidates of the commitments that differ from it in one or two units."""
        if code not in self._centres:
            self._centres.add(code)
            self._consider(self._near(code))

    def _near(self, code: int) -> Array:
        flips = np.r_[0, 1 << np.arange(len(self.links))]
        return np.unique(code ^ flips ^ flips[:, None])

    def _consider(self, codes: Array) -> None:
        new = np.setdiff1d(codes, self.codes)
        self.codes, self.lower_bounds = (
            np.r_[self.codes, new],
            np.r_[self.lower_bounds, self.pricing.greatest(new)],
        )

    def costs(self) -> tuple[Array, Array]:
        codes = np.array(sorted(self.in_master))
        values = self.pricing.greatest(codes)
        return codes[values < self.forbidden], values[values < self.forbidden]

    def cheapest(self, prices: Array, count: int) -> tuple[Array, Array]:
        values = self.lower_bounds + self.pricing.times(self.codes, prices)
        best = np.argpartition(values, count)[:count] if count < len(values) else np.arange(len(values))
        best = best[np.argsort(values[best])]
        return self.codes[best], values[best]

    def settle(self, prices: Array) -> None:
        """Dispatches the cheapest candidates, until the cheapest is one whose cost is known."""
        for _ in range(LOOKS_A_PASS):
            if not self.look_at(int(self.cheapest(prices, 1)[0][0])):
                break

    def _descend(self, prices: Array) -> float:
        """Steps to the commitment nearby with the least bound, prices included, and returns the last such
        bound. It and the bounds that are learnt on the way rule out nearly all the other commitments."""
        codes, best = np.array(sorted(self.in_master | self.seen)), None
        for _ in range(LOOKS_A_PASS):
            values = self.pricing.greatest(codes) + self.pricing.times(codes, prices)
            centre, best = best, int(codes[values.argmin()])
            if not self.look_at(best) and best == centre:
                break
            codes = np.union1d(self._near(best), list(self.seen))
        return float(values.min())

    def reprice(self, prices: Array, tolerance: float, deadline: float) -> float:
        """Lists the candidates anew. No commitment, with its prices, costs less than what is returned.

        At good prices, millions of commitments may tie. So only those are listed that could beat the best
        one known by more than the tolerance, which is a share of the period's cost. Only so many of them are
        dispatched, and the rest keep their bounds.
        """
        slack, older = tolerance * self.typical_cost, self.codes
        lowest = ceiling = min(self._descend(prices), self.forbidden) - slack
        self.codes, self.lower_bounds = self.pricing.below(prices, ceiling)
        for _ in range(LOOKS_A_LISTING):
            if not len(self.codes):
                break
            values = self.lower_bounds + self.pricing.times(self.codes, prices)
            best, under = int(self.codes[values.argmin()]), values < ceiling
            lowest = min(float(values.min()), ceiling)
            self.codes, self.lower_bounds = self.codes[under], self.lower_bounds[under]
            if time.monotonic() > deadline or not self.look_at(best):
                break
            ceiling = min(ceiling, self.value(best, prices) - slack)
        self._consider(np.union1d(older, list(self.seen)))
        self.consider_near(int(self.cheapest(prices, 1)[0][0]))
        self.codes = self.cheapest(prices, MOST_CANDIDATES)[0]
        self.lower_bounds = self.pricing.greatest(self.codes)
        return lowest

    def value(self, code: int, prices: Array) -> float:
        codes = np.array([code])
        return float(self.pricing.greatest(codes)[0] + self.pricing.times(codes, prices)[0])
