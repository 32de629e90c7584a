"""The bound that no secure schedule can beat, once the search has found a schedule.

Cuts from simulation may exclude secure schedules, so the search's own bound proves nothing. Its ascent
and its tree are therefore repeated, on periods that hold only what every secure schedule meets.
"""

import time

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.backend.programme import within_gap
from fcuc.solve.problem import Problem
from fcuc.solve.search.by_period.ascent import Ascent
from fcuc.solve.search.by_period.costs import PeriodCosts
from fcuc.solve.search.by_period.generation import price_scale
from fcuc.solve.search.by_period.tree import Tree
from fcuc.solve.search.by_period.unit_rules import UnitRules

FINEST_TOLERANCE, FINEST_TREE_GAP = 1e-3, 5e-3
"""Shares of the cost. Valid cuts allow losses that are a percent or two too large, so their bound is not
worth pursuing to the last digit."""
WORTH_A_TREE = 2
"""The tree can take as long as the whole search, so it runs only if it might divide the gap by this."""
MOST_ROUNDS, SEPARATE_EVERY, MOST_NODES = 30, 2, 50


class Proof:
    """For a schedule that costs `cost`. The `tolerance` is the search's, as a cost."""

    def __init__(self, problem: Problem, cost: float, tolerance: float, store_prices: Array | None) -> None:
        self._problem, self._cost, self._gap = problem, cost, problem.settings.solver.gap
        self._tolerance = max(tolerance, FINEST_TOLERANCE * abs(cost))
        self._costs = PeriodCosts(problem, exact=True)
        if store_prices is not None:
            self._costs.price_stores(store_prices)

    def bound(self, rules: UnitRules, search: Ascent, on: Array, unproven: float) -> float:
        """It sets out from the search's prices and sets, and from the schedule's [unit, period] commitment.
        `unproven` is the cost by which the search for sets may fall short before the solver is asked."""
        ascent = self._first_ascent(rules, search, 1.0 * on.T)
        for number in range(1, MOST_ROUNDS + 1):
            if within_gap(self._cost, ascent.best.bound, self._gap) or self._is_late:
                return ascent.best.bound
            ascent.advance(self._cost, separates=number % SEPARATE_EVERY == 0)
            if ascent.has_stalled:
                break
        ascent.ask_solver(max(3 * self._tolerance, unproven), self._problem.session.deadline)
        if ascent.has_asked_solver or search.has_asked_solver:  # the tree's search for sets would be too weak
            return ascent.best.bound
        return self._branch(ascent)

    @property
    def _is_late(self) -> bool:
        return time.monotonic() > self._problem.session.deadline

    def _first_ascent(self, rules: UnitRules, search: Ascent, days: Array) -> Ascent:
        costs, start = self._costs, search.best
        for t, on in enumerate(days):
            if not self._is_late:
                costs.separate(t, on)
            costs.relax(t, start.prices[t], start.choices[t])
        sets = np.r_[days, search.pool]
        return Ascent(costs, rules, start, sets, price_scale(self._problem.case), self._tolerance)

    def _branch(self, ascent: Ascent) -> float:
        """The ascent lets a period mix sets, and so pay for only a part of a start. No bound can exceed the
        cost of a commitment that meets the valid cuts, so the tree ends near the cheapest of those."""
        gap, known_costs = max(self._gap, FINEST_TREE_GAP), [self._cost]
        if within_gap(self._cost, ascent.best.bound, WORTH_A_TREE * gap) or self._is_late:
            return ascent.best.bound
        tree = Tree.after(ascent, self._problem, self._costs, self._tolerance)
        for _, cost in tree.commitments(lambda: min(known_costs), gap, MOST_NODES):
            known_costs.append(cost)
        return tree.bound
