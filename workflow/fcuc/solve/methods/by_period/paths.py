"""One compiled step of the cheapest path through lists of sets, with a price on each start."""

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.methods.by_period.compiled import compiled

NONE = -1


@compiled
def _cheapest(
    origin: int, targets: Array, costs: Array, by_byte: Array, among: Array, best: float
) -> tuple[float, int]:
    """The cheapest move to one of these targets, if that costs less than `best`."""
    chosen = NONE
    for j in among:
        cost, added = costs[j], targets[j] & ~origin
        if cost >= best:  # no price is negative
            break
        for byte in range(len(by_byte)):
            cost += by_byte[byte, added >> 8 * byte & 255]
        if cost < best:
            best, chosen = cost, j
    return best, chosen


@compiled
def cheapest_moves(
    origins: Array, targets: Array, costs: Array, prices: Array, least: Array, chosen: Array
) -> None:
    """Sets are bit masks, and the targets are in the order of their costs. For each origin, `least` receives
    the least of a target's cost plus the prices of the units that it adds, and `chosen` which that is."""
    by_byte = np.zeros(((len(prices) + 7) // 8, 256))
    for g in range(len(prices)):
        bit = 1 << g % 8
        for fewer in range(bit):
            by_byte[g // 8, fewer + bit] = by_byte[g // 8, fewer] + prices[g]
    # A target is left out if a cheaper one, with starts for all that it runs besides, still costs less.
    useful, count = np.empty(len(targets), np.int64), 0
    for j in range(len(targets)):
        if _cheapest(targets[j], targets, costs, by_byte, useful[:count], costs[j])[1] == NONE:
            useful[count], count = j, count + 1
    for i in range(len(origins)):
        least[i], chosen[i] = _cheapest(origins[i], targets, costs, by_byte, useful[:count], np.inf)
