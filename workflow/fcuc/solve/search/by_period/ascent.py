"""Raises Lagrange's bound by the volume algorithm (Barahona and Anbil 2000), with no master programme.

In each step every unit picks its day and every period its set, at prices that then move to reconcile the two.
The periods pick from one shared pool of sets, to which an exact search adds after each round of steps.
"""

import math
import time

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.search.by_period.costs import PeriodCosts
from fcuc.solve.search.by_period.generation import Node
from fcuc.solve.search.by_period.unit_rules import UnitRules

STEPS, AVERAGING = 20, 0.1
"""The steps in a round, and the weight of each in the running averages."""
LEAST_PACE, FIRST_PACE, MOST_PACE, FASTER, SLOWER = 0.01, 0.1, 2.0, 1.2, 0.93
"""A step's length, as a share of that which would reach the target if the bound were linear."""
DISPATCHED_FROM, SEPARATED_FROM = 0.15, 0.4
"""The share of recent steps in which a period must have picked a set."""
STALLED_ROUNDS = 3


class Ascent:
    """Arrays are [period, unit] unless they say otherwise. `scale` is [unit]: the size of its prices."""

    def __init__(
        self, costs: PeriodCosts, rules: UnitRules, start: Node, sets: Array, scale: Array, tolerance: float
    ) -> None:
        self._costs, self._rules, self._scale, self._tolerance = costs, rules, scale, tolerance
        self._choices, self._prices, self._pace = start.choices, start.prices, FIRST_PACE
        self._direction: Array | None = None
        self._gains: list[float] = []
        self._lowest, self._promised = np.zeros(0), -math.inf
        """At the present prices: each period's bound, and the day's if the pool held every set."""
        self.best = Node(start.choices, start.prices, -math.inf)
        """The prices with the highest bound so far."""
        self.has_asked_solver = False
        self.pool = np.zeros((0, len(scale)))
        """[set, unit]"""
        self._known: set[bytes] = set()
        self._table, self._counted = np.zeros((len(start.choices), 0)), costs.counts
        """[period, set]: the bounds on cost, and how many cuts they know of."""
        self._usage = np.zeros(self._table.shape)
        self.add(sets)
        self._search_sets()

    @property
    def shares(self) -> Array:
        """How often each unit ran in the recent steps."""
        return self._usage @ self.pool / np.maximum(self._usage.sum(axis=1, keepdims=True), 1e-9)

    @property
    def has_stalled(self) -> bool:
        """Whether the bound has stopped rising, and neither new sets nor new cuts are to blame."""
        return (
            len(self._gains) >= STALLED_ROUNDS and max(self._gains[-STALLED_ROUNDS:]) <= self._tolerance / 4
        )

    def add(self, sets: Array) -> None:
        if not (new := {on.tobytes(): on for on in sets if on.tobytes() not in self._known}):
            return
        self._known.update(new)
        sets = np.array([*new.values()])
        clashes = (self._choices == 1) @ (1 - sets.T) + (self._choices == 0) @ sets.T
        self.pool = np.r_[self.pool, sets]
        self._table = np.c_[self._table, np.where(clashes > 0, np.inf, self._costs.table(sets))]
        self._usage = np.c_[self._usage, np.zeros(clashes.shape)]

    def nearly_cheapest(self, count: int) -> list[Array]:
        """So many sets for each period, at the best prices."""
        priced = self._table + self.best.prices @ self.pool.T
        return [self.pool[[k for k in row.argsort()[:count] if row[k] < np.inf]] for row in priced]

    def advance(self, target: float, separates: bool) -> None:
        """One round. `target` is the cost of some commitment."""
        bound_before, promised_before = self.best.bound, self._promised
        promised = self._step(target)
        rise = 0.0
        for t, k in np.argwhere(self._usage > DISPATCHED_FROM).tolist():
            is_separated = separates and self._usage[t, k] > SEPARATED_FROM
            price = self._costs.separate if is_separated else self._costs.dispatch
            rise += self._usage[t, k] * price(t, self.pool[k])
        self._search_sets()
        self._gains.append(
            max(rise, promised - promised_before, promised - self._promised, self.best.bound - bound_before)
        )

    def _picks(self, prices: Array) -> tuple[Array, float, Array, Array]:
        """The units' days with their cost, and each period's set in the pool with its cost."""
        from fcuc.solve.search.by_period.local_search import cheapest_unit_days

        days, switching_costs = cheapest_unit_days(self._rules, np.ascontiguousarray(-prices.T))
        priced = self._table + prices @ self.pool.T
        picks = priced.argmin(axis=1)
        return days.T, float(switching_costs.sum()), picks, priced[np.arange(len(picks)), picks]

    def _update_table(self) -> None:
        self._table = np.maximum(self._table, self._costs.table(self.pool, self._counted))
        self._counted = self._costs.counts

    def _step(self, target: float) -> float:
        """Returns the bound that the new prices would give if the pool held every set."""
        self._update_table()
        days, switching_cost, picks, values = self._picks(self._prices)
        promised, self._pace = switching_cost + values.sum(), max(self._pace, LEAST_PACE)
        direction = self.pool[picks] - days if self._direction is None else self._direction
        for _ in range(STEPS):
            move = direction * self._scale
            length = (
                self._pace * max(target - promised, self._tolerance) / max((move * direction).sum(), 1e-9)
            )
            prices = self._prices + length * move
            days, switching_cost, picks, values = self._picks(prices)
            mismatch = self.pool[picks] - days
            if switching_cost + values.sum() <= promised:
                self._pace *= SLOWER
            else:
                self._prices, promised = prices, switching_cost + values.sum()
                if (mismatch * move).sum() >= 0:
                    self._pace = min(self._pace * FASTER, MOST_PACE)
            direction += AVERAGING * (mismatch - direction)
            self._usage *= 1 - AVERAGING
            self._usage[np.arange(len(picks)), picks] += AVERAGING
        self._direction = direction
        return promised

    def _search_sets(self) -> None:
        """Adds the sets that are cheaper than the pool's. Having searched them all makes the bound valid."""
        self._update_table()
        picks, tolerance = self._picks(self._prices)[2], self._tolerance / len(self._choices) / 2
        found, self._lowest = [], np.zeros(len(picks))
        for t, (choices, prices) in enumerate(zip(self._choices, self._prices, strict=True)):
            sets, self._lowest[t] = self._costs.cheaper(t, prices, choices, self.pool[picks[t]], tolerance)
            found.append(sets)
        self._take(np.vstack(found))

    def _take(self, sets: Array) -> None:
        self.add(sets)
        self._update_table()
        _, switching_cost, _, values = self._picks(self._prices)
        self._promised = switching_cost + values.sum()
        if (bound := switching_cost + self._lowest.sum()) > self.best.bound:
            self.best = Node(self._choices, self._prices, switching_cost, bound)

    def ask_solver(self, allowed: float, deadline: float) -> None:
        """In a large fleet the search for sets gives up early, and its bound is weak. If that lies more than
        `allowed` below what the pool promises, the solver searches the periods that are to blame."""
        if self._promised - self.best.bound <= allowed or self._costs.has_scenarios:
            return
        _, _, picks, values = self._picks(self._prices)
        each = allowed / len(picks)
        periods, found = np.flatnonzero(values - self._lowest > each).tolist(), []
        for done, t in enumerate(periods):
            if (seconds := deadline - time.monotonic()) <= 0:
                break
            share = min(2 / (len(periods) - done), 1.0)  # most periods need less than their part of the time
            limits = {"mip_rel_gap": 0.0, "mip_abs_gap": each, "time_limit": share * seconds}
            on, bound = self._costs.solved(t, self._prices[t], self._choices[t], self.pool[picks[t]], limits)
            self._lowest[t] = max(self._lowest[t], bound)
            found.append(on)
        self._take(np.reshape(found, (-1, self.pool.shape[1])))
        self._gains, self.has_asked_solver = [], True
