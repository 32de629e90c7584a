"""The Lagrangian bound in which each automaton chooses its day and each block its set, at prices for running.

The blocks pick from one shared pool of sets, to which an exact search adds after each round of the ascent.
"""

import math
from dataclasses import dataclass

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.methods.by_period.ascent import AVERAGING, Ascent
from fcuc.solve.methods.by_period.periods import Periods

DISPATCHED_FROM, SEPARATED_FROM = 0.15, 0.4
"""The share of recent steps in which a block must have picked a set."""
MORE_EFFORT, MOST_EFFORT = 4, 64


@dataclass(frozen=True, eq=False)
class Prices:
    """With the bound that they prove."""

    running: Array
    """[block, unit]: what the block pays the automata for each unit that runs."""
    switching_cost: float = 0.0
    """No day of the automata costs less, after those payments."""
    lowest: Array | None = None
    """[block]: nor does any set."""

    @property
    def bound(self) -> float:
        return -math.inf if self.lowest is None else self.switching_cost + float(self.lowest.sum())


class Pool:
    """`tolerance` is the cost within which the bound is to converge."""

    def __init__(self, periods: Periods, prices: Array, sets: Array, tolerance: float) -> None:
        self._periods, self._costs, self._given, self.tolerance = (
            periods,
            periods.costs,
            periods.given,
            tolerance,
        )
        self.ascent, self.best = Ascent(prices, periods.scale, tolerance), Prices(prices)
        self._promised = -math.inf
        """The bound at the present prices, if the pool held every set."""
        self.effort = 1
        self.sets = np.zeros((0, prices.shape[1]))
        """[set, unit]"""
        self._known: set[bytes] = set()
        self._table, self._counted = np.zeros((len(prices), 0)), periods.costs.table.counts.copy()
        """[block, set]: the bounds on cost, and how many cuts they know of."""
        self._usage = np.zeros(self._table.shape)
        self.add(sets)
        self._search_sets()

    @property
    def shares(self) -> Array:
        """[block, unit]: how often each ran in the recent steps."""
        return self._usage @ self.sets / np.maximum(self._usage.sum(axis=1, keepdims=True), 1e-9)

    def add(self, sets: Array) -> None:
        if not (new := {on.tobytes(): on for on in sets if on.tobytes() not in self._known}):
            return
        self._known.update(new)
        sets = np.array([*new.values()])
        clashes = (self._given == 1) @ (1 - sets.T) + (self._given == 0) @ sets.T
        costs = np.array([self._costs.of(b, sets) for b in range(len(clashes))])
        self.sets = np.r_[self.sets, sets]
        self._table = np.c_[self._table, np.where(clashes > 0, np.inf, costs)]
        self._usage = np.c_[self._usage, np.zeros(clashes.shape)]

    def nearly_cheapest(self, count: int) -> list[Array]:
        """So many sets for each block, at the best prices."""
        priced = self._table + self.best.running @ self.sets.T
        return [self.sets[[k for k in row.argsort()[:count] if row[k] < np.inf]] for row in priced]

    def advance(self, target: float, enough: float, separates: bool) -> None:
        """One round. `target` is the cost of some commitment, and no bound is needed beyond `enough`."""
        bound_before, promised_before = self.best.bound, self._promised
        self._update_table()
        promised = self.ascent.climb(self._bound_at, target, target)
        if promised >= enough:
            self._search_sets()
            if self.best.bound >= enough:
                return
        used = [
            (b, self.sets[k], self._usage[b, k])
            for b, k in np.argwhere(self._usage > DISPATCHED_FROM).tolist()
        ]
        rise = self._periods.rise(used, SEPARATED_FROM if separates else np.inf)
        self._search_sets()
        gains = rise, promised - promised_before, promised - self._promised, self.best.bound - bound_before
        self.ascent.gains.append(max(gains))

    def _cheapest(self, prices: Array) -> tuple[Array, Array]:
        """Each block's cheapest set in the pool, and its cost."""
        priced = self._table + prices @ self.sets.T
        chosen = priced.argmin(axis=1)
        return chosen, priced[np.arange(len(chosen)), chosen]

    def _bound_at(self, prices: Array) -> tuple[float, Array]:
        """If the pool held every set."""
        periods, (chosen, values) = self._periods, self._cheapest(prices)
        day, switching_cost = periods.cheapest_day(-periods.layout.summed(prices))
        self._usage *= 1 - AVERAGING
        self._usage[np.arange(len(chosen)), chosen] += AVERAGING
        return switching_cost + values.sum(), self.sets[chosen] - periods.sets_of(day)

    def _update_table(self) -> None:
        counts = self._costs.table.counts
        for b in np.flatnonzero(counts > self._counted).tolist():
            np.maximum(self._table[b], self._costs.of(b, self.sets, self._counted[b]), out=self._table[b])
        self._counted = counts.copy()

    def _search_sets(self) -> None:
        """Adds the sets that are cheaper than the pool's. Having searched them all makes the bound valid."""
        self._update_table()
        prices, periods = self.ascent.prices, self._periods
        chosen, tolerance = self.sets[self._cheapest(prices)[0]], self.tolerance / len(prices) / 2
        found = [
            periods.finder.cheaper(b, prices[b], choices, chosen[b], tolerance, self.effort)
            for b, choices in enumerate(self._given)
        ]
        self.add(np.vstack([sets for sets, _ in found]))
        switching_cost = periods.cheapest_day(-periods.layout.summed(prices))[1]
        self._promised = switching_cost + self._cheapest(prices)[1].sum()
        tried = Prices(prices, switching_cost, np.array([lowest for _, lowest in found]))
        self.best = tried if tried.bound > self.best.bound else self.best

    def search_harder(self) -> None:
        """In a large fleet the search for sets gives up early, and its bound is weak. It gets more nodes if
        that lies well below what the pool promises."""
        if self._promised - self.best.bound > self.tolerance and self.effort < MOST_EFFORT:
            self.effort *= MORE_EFFORT
            self._search_sets()
            self.ascent.gains.clear()
