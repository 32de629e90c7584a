"""The best commitment that the local search has found, with each of its periods dispatched."""

import math
import time
from collections.abc import Callable

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.problem import Problem
from fcuc.solve.search.by_period.costs import Cuts, PeriodCosts
from fcuc.solve.search.by_period.unit_rules import UnitRules

KICKS_A_UNIT, PASSES = 4, 30
ANYWHERE = 0.03
"""Kicks go where a commitment differs from the mix that guides it. Any other choice has this weight."""
ROUND_UP_FROM = 0.3


def seconds_to_load_kernels(rules: UnitRules) -> float:
    """The first run after installing compiles them, which should not count against a time limit."""
    began = time.monotonic()
    from fcuc.solve.search.by_period.local_search import cheapest_unit_days, improve
    from fcuc.solve.search.by_period.pricing import nearby, search

    units, periods = rules.given.shape
    cuts = Cuts(np.zeros(periods, np.int64), np.zeros((1, units, 1)), np.zeros((periods, 1)))
    improve(
        rules, cuts, *cheapest_unit_days(rules, np.zeros((units, periods))), np.zeros((0, 3), np.int64), 1.0
    )
    search(np.zeros((1, 1)), np.zeros(1), 0.0, 1.0, 1, np.zeros((1, 1)), np.zeros(1))
    nearby(np.zeros((1, 1)), np.zeros(1), np.zeros(1))
    return time.monotonic() - began


class Incumbent:
    """`tolerance` is the cost by which the cuts may still understate a commitment that it accepts."""

    def __init__(self, problem: Problem, costs: PeriodCosts, rules: UnitRules, tolerance: float) -> None:
        self._session, self._costs, self._tolerance = problem.session, costs, tolerance
        self._rules, self._random = rules, np.random.default_rng(problem.settings.seed)
        self.on: Array | None = None
        """[unit, period]"""
        self.cost, self._switching_cost = math.inf, math.inf

    def seek(self, shares: Array) -> None:
        """Searches near a mix of commitments, which is [period, unit]."""
        on, switching = self._nearest(shares.T)
        if not np.isfinite(switching).all():
            return
        if self.on is not None:  # new constraints may have made it dearer
            self.cost = self._switching_cost + self._priced(self.on, self._costs.dispatch)
        self._descend(on, switching, shares.T)

    def _priced(self, on: Array, price: Callable[[int, Array], float]) -> float:
        """The cost of the periods, once `price` has made their cuts exact."""
        days = list(enumerate(on.T.copy()))
        for t, states in days:
            price(t, states)
        return sum(float(self._costs.of(t, states)) for t, states in days)

    def _nearest(self, shares: Array) -> tuple[Array, Array]:
        """A commitment that keeps the units' rules, and each unit's cost of switching."""
        from fcuc.solve.search.by_period.local_search import cheapest_unit_days

        prices = np.ascontiguousarray(self._rules.force * (ROUND_UP_FROM - shares))
        on, costs = cheapest_unit_days(self._rules, prices)
        return on, costs - (prices * on).sum(axis=1)

    def _descend(self, on: Array, switching: Array, shares: Array) -> None:
        """The search favours sets whose cost the cuts understate, so it goes on until they are right."""
        from fcuc.solve.search.by_period.local_search import improve

        costs, tolerance, kicks = self._costs, self._tolerance, 0
        for number in range(1, PASSES + 1):
            least_saving = tolerance / on.size
            cost = improve(
                self._rules, costs.cuts(), on, switching, self._kicks(on, shares, kicks), least_saving
            )
            if time.monotonic() > self._session.deadline or (kicks and cost > self.cost - tolerance):
                return
            is_settled = switching.sum() + self._priced(on, costs.dispatch) <= cost + tolerance
            if kicks and (is_settled or number == PASSES):
                true_cost = switching.sum() + self._priced(on, costs.separate)
                if true_cost < self.cost:
                    self.on, self.cost, self._switching_cost = on.copy(), true_cost, switching.sum()
                if true_cost <= cost + tolerance:
                    return
            kicks = KICKS_A_UNIT * len(on)

    def _kicks(self, on: Array, shares: Array, count: int) -> Array:
        weights = (np.abs(on - shares) + ANYWHERE * (self._rules.given < 0) + 1e-12).ravel()
        units, periods = np.unravel_index(
            self._random.choice(on.size, count, p=weights / weights.sum()), on.shape
        )
        return np.column_stack([units, periods, self._random.integers(3, size=count)]).astype(np.int64)
