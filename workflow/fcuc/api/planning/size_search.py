"""Chooses which sizes to solve.

Larger is not always better. A larger battery is a larger trip wherever it has to charge or discharge, and a
larger condenser costs more to run. So the search climbs from small sizes, and narrows down only between
neighbours that it has solved.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

RUNGS = 8
"""The climb doubles the size this many times before it reaches the largest."""
RELATIVE_TOLERANCE, FINEST_SHARE = 0.002, 1e-5
"""Unless a tolerance is given, it is this share of the size, and at least that share of the largest size."""
CURVE_POINTS = 4
MOST_SPLITS = 12
"""How often the search for the best size splits an interval that could hide a cheaper one."""


@dataclass
class SizeSearch:
    solve: Callable[[float], float]
    """From a size to its operating cost, which is infinite if the case is not secure with it."""
    largest: float
    tolerance: float | None = None
    costs: dict[float, float] = field(default_factory=dict)

    def cost(self, size: float) -> float:
        if size not in self.costs:
            self.costs[size] = self.solve(size)
        return self.costs[size]

    @property
    def ladder(self) -> list[float]:
        return [0.0, *(_rounded(self.largest / 2**k, 2) for k in range(RUNGS, 0, -1)), self.largest]

    @property
    def nearest(self) -> float:
        """Where no size is enough: the cheapest secure one, or else the largest."""
        secure = sorted(size for size, cost in self.costs.items() if math.isfinite(cost))
        return min(secure, key=self.cost, default=max(self.costs))

    def middle(self, low: float, high: float) -> float | None:
        """A size with few digits between two others, or None if they are within the tolerance."""
        width = high - low
        if width <= (self.tolerance or max(RELATIVE_TOLERANCE * high, FINEST_SHARE * self.largest)):
            return None
        middle = round((low + high) / 2, -math.floor(math.log10(width / 5)))
        return middle if low < middle < high else None

    def least(self, max_cost: float) -> float | None:
        """The least size that is secure at no more than this cost."""

        def is_enough(size: float) -> bool:
            return math.isfinite(self.cost(size)) and self.cost(size) <= max_cost

        if not any(map(is_enough, self.ladder)):  # the cheapest sizes may lie between two rungs
            self._close_in(self.cost, is_enough)
        enough = [size for size in self.costs if is_enough(size)]
        if not enough:
            return None
        high = min(enough)
        low = max((size for size in self.costs if size < high), default=high)
        return self.boundary(low, high, is_enough)[1]

    def boundary(self, low: float, high: float, is_past: Callable[[float], bool]) -> tuple[float, float]:
        """Bisects until the two sizes are within the tolerance. `is_past` holds for the larger only."""
        while (middle := self.middle(low, high)) is not None:
            low, high = (low, middle) if is_past(middle) else (middle, high)
        return low, high

    def trace_curve(self, first: float, last: float) -> None:
        """Solves evenly spaced sizes, except where a size nearby has been solved."""
        step = (min(last, self.largest) - first) / CURVE_POINTS
        for k in range(1, CURVE_POINTS + 1):
            size = min(_rounded(first + k * step, 3), self.largest)
            if size > first and all(abs(size - known) > step / 4 for known in self.costs):
                self.cost(size)

    def best(self, least: float, price: float, max_cost: float, gap: float) -> float:
        """The size from `least` up with the lowest operating cost plus `price` times the size.

        Operating cost falls in steps, as units become unnecessary, so the total has many local minima.
        """

        def total(size: float) -> float:
            is_allowed = size >= least and self.cost(size) <= max_cost
            return self.cost(size) + price * size if is_allowed else math.inf

        def lowest_between(ends: tuple[float, float]) -> float:
            """It is a true bound if operating cost only falls, or only rises, between the two."""
            return price * ends[0] + min(map(self.cost, ends))

        for size in self.ladder:
            if size > least:
                self.cost(size)
                if price * size + min(0.0, *self.costs.values()) >= min(map(total, self.costs)):
                    break
        for _ in range(MOST_SPLITS):
            target = min(map(total, self.costs))
            intervals = pairwise(sorted(size for size in self.costs if size >= least))
            hopeful = [ends for ends in intervals if lowest_between(ends) < target - gap * abs(target)]
            middles = (self.middle(*ends) for ends in sorted(hopeful, key=lowest_between))
            if (middle := next(filter(None, middles), None)) is None:
                break
            self.cost(middle)
        return self._close_in(total, lambda _: False)

    def _close_in(self, value: Callable[[float], float], is_done: Callable[[float], bool]) -> float:
        """Halves the wider interval beside the size with the lowest value, until both are within the
        tolerance. An interval whose far end has the same value is taken to be flat."""
        while True:
            sizes = sorted(self.costs)
            best = min(sizes, key=lambda size: _rounded(value(size), 9))
            if is_done(best) or math.isinf(value(best)):
                return best
            i = sizes.index(best)
            beside = [
                ends
                for ends in pairwise(sizes[max(i - 1, 0) : i + 2])
                if not math.isclose(value(ends[0]), value(ends[1]), rel_tol=1e-9)
            ]
            middles = (self.middle(*ends) for ends in sorted(beside, key=lambda ends: ends[0] - ends[1]))
            if (middle := next(filter(None, middles), None)) is None:
                return best
            self.cost(middle)


def _rounded(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")
