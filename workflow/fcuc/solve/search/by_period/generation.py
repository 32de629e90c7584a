"""Column generation: the cheapest mix of sets that keeps some decided choices, and Lagrange's bound on it."""

import math
import time
from dataclasses import dataclass, replace

import numpy as np

from fcuc.case.types import Array, Case
from fcuc.solve.problem import Problem
from fcuc.solve.search.by_period.costs import PeriodCosts
from fcuc.solve.search.by_period.master import Master, Mix

MOST_PASSES, SEPARATE_EVERY, MOST_EFFORT = 200, 4, 16
SMOOTHING = (0.7, 0.35, 0.0)
"""Sets are sought at prices that lie this share of the way from the master's to the best so far (Wentges
1997). The next share is tried if that finds nothing for the master."""
REACH_PER_START, REACH_PER_HOUR, WIDENING = 0.03, 0.01, 1.5
"""How far the master's prices may move at first, as shares of a unit's costs, and how fast that grows."""
NEAR = 0.05
"""A rounded set joins the master if it is within this share of a period's cost of improving it."""


@dataclass(frozen=True, eq=False)
class Node:
    """Some decided choices, as [period, unit], with the best prices that are known for them."""

    choices: Array
    prices: Array
    switching_cost: float
    """A lower bound on the cost of the switching logic, if it is paid these prices for each state."""
    bound: float = -math.inf
    mix: Mix | None = None
    """None until it is solved, or if it was given up."""


def price_scale(case: Case) -> Array:
    """[unit]: a small change in the price of running it for one period."""
    return 1 + np.array(
        [
            REACH_PER_START * abs(unit.startup_costs[-1][1] + unit.shutdown_cost)
            + REACH_PER_HOUR * case.step_h * abs(unit.cost_curve[-1][1])
            for unit in case.units
        ]
    )


class ColumnGeneration:
    """`tolerance` is the cost within which a mix counts as the cheapest."""

    def __init__(self, problem: Problem, costs: PeriodCosts, master: Master, tolerance: float) -> None:
        self.session, self.costs, self.master, self.tolerance = problem.session, costs, master, tolerance
        self.periods = range(len(problem.case.time))
        self.per_period = tolerance / len(self.periods) / 2
        self.reach = price_scale(problem.case)

    def solved(self, node: Node, cutoff: float, most_passes: int = MOST_PASSES) -> Node:
        """It is given up once its bound reaches the cut-off."""
        costs, reach = self.costs, np.tile(self.reach, (len(self.periods), 1))
        self._add_first_sets(node)
        at_prices, effort = -math.inf, 1
        for number in range(most_passes):
            if (mix := self.master.solve(costs, node.choices, node.prices, reach)) is None:
                return replace(node, bound=math.inf, mix=None)
            rise = sum(share * costs.dispatch(t, on) for t, on, share in mix.used)
            if number % SEPARATE_EVERY == 1 and rise < 10 * self.tolerance:
                rise += sum(share * costs.separate(t, on) for t, on, share in mix.used if share >= 0.5)
            for weight in SMOOTHING:
                tried, found = self._priced(node, mix, weight, effort)
                if tried.bound > at_prices:
                    at_prices, node = tried.bound, replace(tried, bound=max(tried.bound, node.bound))
                if gain := sum(self._gains(mix, t, found[t]).max(initial=0.0) for t in self.periods):
                    break
            if node.bound >= cutoff or time.monotonic() > self.session.deadline:
                break
            added = self.master.add(found) + self.master.add(self._roundings(mix))
            reach[mix.mismatched] *= WIDENING
            unproven = mix.cost - node.bound - self.tolerance
            if rise + min(gain, unproven) > self.tolerance and (added or rise):
                continue
            if mix.mismatched.any():
                reach[mix.mismatched] *= WIDENING**3
            elif (rise := sum(share * costs.separate(t, on) for t, on, share in mix.used)) > self.tolerance:
                continue
            elif unproven > self.tolerance and effort < MOST_EFFORT and math.isfinite(cutoff):
                effort *= 4
            else:
                return replace(node, mix=replace(mix, cost=mix.cost + rise))
        return replace(node, mix=None)

    def _add_first_sets(self, node: Node) -> None:
        self.master.add(
            [
                np.zeros(0)
                if len(self.master.sets(t, choices))
                else self.costs.cheapest(t, node.prices[t], choices, math.inf, self.per_period)[0]
                for t, choices in enumerate(node.choices)
            ]
        )

    def _priced(self, node: Node, mix: Mix, weight: float, effort: int) -> tuple[Node, list[Array]]:
        """The node at prices between its own and the mix's, with the bound there, and each period's new sets.

        The switching cost is concave in the prices, so interpolating it errs on the low side.
        """
        prices = weight * node.prices + (1 - weight) * mix.prices
        bound = switching_cost = weight * node.switching_cost + (1 - weight) * (mix.cost - mix.values.sum())
        found = []
        for t, choices in enumerate(node.choices):
            known = self.master.sets(t, choices)
            best = known[(self.costs.of(t, known) + known @ prices[t]).argmin()]
            sets, lowest = self.costs.cheaper(t, prices[t], choices, best, self.per_period, effort)
            found.append(sets)
            bound += lowest
        return Node(node.choices, prices, switching_cost, bound), found

    def _gains(self, mix: Mix, t: int, sets: Array) -> Array:
        return mix.values[t] - self.costs.of(t, sets) - sets @ mix.prices[t]

    def _roundings(self, mix: Mix) -> list[Array]:
        """Where the mix does not match the states, the sets that would: the states rounded at each level."""
        found, near = [], NEAR * abs(mix.cost) / len(self.periods)
        for t, on in enumerate(mix.on.round(6)):
            levels = np.unique(on[on > 0]) if mix.mismatched[t].any() else np.zeros(0)
            sets = 1.0 * (on >= levels[:, None])
            found.append(sets[self._gains(mix, t, sets) > -near])
        return found
