"""Searches one block's sets by their cuts. `choices` are [unit]: 0, 1 or undecided."""

import math

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.methods.by_period.costs import BlockCosts

UNDECIDED = -1
PRICING_NODES, SETS_A_SEARCH = 500, 4
FIRST_WEIGHT = 1e-3


class SetFinder:
    """A set's *priced* cost is its cost plus `prices @ set`."""

    def __init__(self, costs: BlockCosts) -> None:
        self._costs, layout = costs, costs.layout
        self._gains = FIRST_WEIGHT * np.tile([costs.size / layout.count, 1.0], (layout.units, 2, 1))
        """What each search has learnt of the units serves the next. An untried one seems to matter much."""

    def _search(
        self, b: int, prices: Array, choices: Array, limits: tuple[float, float, int], most: int, lists: bool
    ) -> tuple[Array, float]:
        from fcuc.solve.methods.by_period.branching import cheapest_sets

        (slopes, constants), free = self._costs.cuts_of(b), choices == UNDECIDED
        slopes, decided, gains = slopes + prices, 1.0 * (choices == 1), self._gains[free]
        states, lowest = cheapest_sets(
            slopes.T[free], constants + slopes @ decided, gains, limits, most, lists
        )
        sets = np.tile(decided, (len(states), 1))
        sets[:, free], self._gains[free] = states, gains
        return sets, lowest

    def cheapest(
        self, b: int, prices: Array, choices: Array, ceiling: float, tolerance: float, effort: int = 1
    ) -> tuple[Array, float]:
        """A few sets whose priced cost is under the ceiling, the cheapest first. With them comes a lower
        bound on the priced cost of every set."""
        limits = float(ceiling), max(float(tolerance), 1e-9), effort * PRICING_NODES
        return self._search(b, prices, choices, limits, SETS_A_SEARCH, lists=False)

    def all_under(self, b: int, prices: Array, choices: Array, ceiling: float, most: int) -> Array | None:
        """Every set whose priced cost is under the ceiling, or None if there are too many."""
        sets, lowest = self._search(b, prices, choices, (float(ceiling), 0.0, 10 * most), most, lists=True)
        return None if lowest == -math.inf else sets

    def cheaper(
        self, b: int, prices: Array, choices: Array, known: Array, tolerance: float, effort: int = 1
    ) -> tuple[Array, float]:
        """As `cheapest`, for the sets that beat a known one by more than the tolerance."""
        ceiling = float(self._costs.of(b, known) + known @ prices) - tolerance
        return self.cheapest(b, prices, choices, ceiling, tolerance, effort)
