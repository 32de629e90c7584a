"""The best commitment that is known, with each of its blocks dispatched."""

import math

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.methods.by_period.automata import commitment_of
from fcuc.solve.methods.by_period.periods import Periods

PERTURBATIONS_EACH, PASSES, DESCENTS, WRONG_BLOCKS = 4, 30, 100, 4
ANYWHERE = 0.03
"""Perturbations go where a commitment differs from the shares that guide it. Any other choice has this
weight."""
ROUND_UP_FROM = 0.3


class Incumbent:
    """`tolerance` is the cost by which the cuts may still understate a commitment that it accepts."""

    def __init__(self, periods: Periods, tolerance: float) -> None:
        self._periods, self.tolerance = periods, tolerance
        self._random = np.random.default_rng(periods.task.session.seed)
        self.day, self.cost = np.zeros((0, 0), np.int64), math.inf
        """The cost includes the penalties of any block that has no dispatch."""

    @property
    def on(self) -> Array:
        """[row, period]"""
        return commitment_of(self._periods.automata, self.day)

    def nearest(self, shares: Array) -> Array | None:
        """The day that keeps the automata's rules and lies nearest to these [row, period] shares."""
        day, cost = self._periods.cheapest_day(self._periods.automata.force * (ROUND_UP_FROM - shares))
        return day if math.isfinite(cost) else None

    def reprice(self) -> None:
        """New constraints may have made it dearer."""
        if math.isfinite(self.cost):
            self.cost = self._periods.cost_of(self.day)

    def offer(self, day: Array) -> float:
        cost = self._periods.cost_of(day, separated=True)
        self.reprice()
        if cost < self.cost:
            self.day, self.cost = day.copy(), cost
        return cost

    def seek(self, shares: Array) -> None:
        """Searches near [row, period] shares. The search favours sets whose cost the cuts understate, so it
        goes on until they are right."""
        if (day := self.nearest(shares)) is None:
            return
        self.reprice()
        self._descend(day, self._perturbations(day, shares, 0))
        for _ in range(PASSES):
            cost = self._descend(day, self._perturbations(day, shares, PERTURBATIONS_EACH * len(day)))
            if cost > self.cost - self.tolerance or self.offer(day) <= cost + self.tolerance:
                return

    def glance(self, shares: Array) -> tuple[Array, float] | None:
        """A commitment near these shares and its cost, without asking the separators or keeping it."""
        if (day := self.nearest(shares)) is None:
            return None
        cost = self._descend(day, self._perturbations(day, shares, 0))
        return commitment_of(self._periods.automata, day), cost

    def _descend(self, day: Array, perturbations: Array) -> float:
        """Changes `day` until the cuts are right about it or it cannot be the best, and returns its cost."""
        from fcuc.solve.methods.by_period.local_search import improve

        periods, cost = self._periods, math.inf
        for _ in range(DESCENTS):
            cuts = periods.costs.table
            slopes = np.zeros((len(cuts.counts), periods.layout.units + 1, cuts.counts.max()))
            slopes[:, :-1] = cuts.slopes[:, : slopes.shape[2]].transpose(0, 2, 1)
            cost = improve(periods.automata, slopes, cuts, day, perturbations, self.tolerance / day.size)
            if cost > self.cost - self.tolerance or self._is_right(periods.sets_of(day)):
                break
            perturbations = perturbations[:0]
        return cost

    def _is_right(self, sets: Array) -> bool:
        """It gives up after a few blocks that were understated, since their cuts serve the others too."""
        costs, before, wrong = self._periods.costs, self._periods.costs.of_day(sets), 0
        for b in self._random.permutation(len(sets)).tolist():
            wrong += costs.dispatch(b, sets[b]) > self.tolerance / len(sets)
            if wrong >= WRONG_BLOCKS and costs.of_day(sets) > before + self.tolerance:
                return False
        return costs.of_day(sets) <= before + self.tolerance

    def _perturbations(self, day: Array, shares: Array, count: int) -> Array:
        automata = self._periods.automata
        differences = np.abs(commitment_of(automata, day) - shares)
        is_free = np.isfinite(automata.costs).any(axis=2).sum(axis=2) > 1
        weights = (differences[automata.row] * (automata.row >= 0)[..., None]).max(axis=1)
        weights = (weights + ANYWHERE * is_free + 1e-12).ravel()
        at = np.unravel_index(self._random.choice(day.size, count, p=weights / weights.sum()), day.shape)
        parts, modes = self._random.integers(3, size=count), self._random.integers(2**20, size=count)
        return np.column_stack([*at, parts, modes]).astype(np.int64)
