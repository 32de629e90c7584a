"""Finds the cheapest sets of running units in one block, by a compiled branch and bound.

A set's cost is the greatest of many cuts. Any weighted mean of the cuts lies below that, and is least if each
free unit takes the state that it favours. The dual simplex method finds the best weights. Few cuts bind at
once, so its basis is tiny and its steps are quick. Each bound is worked out from the weights alone, so
rounding can only weaken it.
"""

from typing import NamedTuple

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.methods.by_period.compiled import compiled

FREE, NONE = -1.0, -1
MOST_BINDING, MOST_STEPS = 16, 60
"""With so many binding cuts, or after so many steps, a node settles for the bound that it has."""
WHOLE = 1e-7
"""A unit's share counts as 0 or 1 within this."""


class Work(NamedTuple):
    """The first six arrays hold a node for each depth of the tree, and the others the last step's figures.

    The basis has a *place* for each binding cut. The cost is its first unknown, and the others are the shares
    of the units that run in part.
    """

    decided: Array
    """[depth, unit]: 0, 1 or `FREE`."""
    on: Array
    """[depth, unit]: 0 or 1. It is 0 for a unit that runs in part."""
    values: Array
    """[depth, cut], at `on`."""
    binding: Array
    in_part: Array
    """Both are [depth, place]. The first place of `in_part` holds how many are in use."""
    waiting: Array
    """[depth, 3]: the unit and the state of the child that is yet to be searched, and their bound."""
    table: Array
    """[2, place, place]: the basis, which is eliminated, and its inverse."""
    by_place: Array
    """[3, place]: the unknowns, the weights, and how a step changes those."""
    by_unit: Array
    """[2, unit]: the slopes of the weighted mean, and how a step changes those."""
    broken: Array
    """[cut]: how far each lies above the cost."""


@compiled
def _put(slopes: Array, work: Work, depth: int, g: int, state: float) -> None:
    change = state - work.on[depth, g]
    if change != 0:
        for k in range(slopes.shape[1]):
            work.values[depth, k] += change * slopes[g, k]
        work.on[depth, g] = state


@compiled
def _invert(table: Array, size: int) -> bool:
    """Gauss–Jordan elimination. False if the basis is singular."""
    for j in range(size):
        best = j
        for i in range(j, size):
            best = i if abs(table[0, i, j]) > abs(table[0, best, j]) else best
        pivot = table[0, best, j]
        if abs(pivot) < 1e-12:
            return False
        for half in range(2):
            for at in range(size):
                table[half, best, at], table[half, j, at] = table[half, j, at], table[half, best, at] / pivot
        for i in range(size):
            factor = table[0, i, j]
            if i != j and factor != 0:
                for at in range(size):
                    table[0, i, at] -= factor * table[0, j, at]
                    table[1, i, at] -= factor * table[1, j, at]
    return True


@compiled
def _bound(slopes: Array, work: Work, depth: int) -> float:
    """Solves the node's basis, and returns the bound that its weights give."""
    table, by_place, by_unit, size = work.table, work.by_place, work.by_unit, work.in_part[depth, 0]
    for i in range(size):
        for j in range(size):
            table[0, i, j] = -slopes[work.in_part[depth, j], work.binding[depth, i]] if j else 1.0
            table[1, i, j] = i == j
    if not _invert(table, size):  # it sets out afresh, from one cut
        size, work.in_part[depth, 0], table[1, 0, 0] = 1, 1, 1.0
    total = bound = 0.0
    for i in range(size):
        by_place[0, i], by_place[1, i] = 0.0, max(table[1, 0, i], 0.0)
        total += by_place[1, i]
        bound += by_place[1, i] * work.values[depth, work.binding[depth, i]]
        for j in range(size):
            by_place[0, i] += table[1, i, j] * work.values[depth, work.binding[depth, j]]
    for g in range(len(slopes)):
        slope, state = 0.0, work.decided[depth, g]
        for i in range(size):
            slope += by_place[1, i] * slopes[g, work.binding[depth, i]]
        by_unit[0, g] = slope / total
        bound += slope * ((slope < 0 if state == FREE else state) - work.on[depth, g])
    return bound / total


@compiled
def _step(slopes: Array, work: Work, depth: int) -> bool:
    """One of the dual simplex method, after `_bound`. False if there is none to take."""
    table, by_place, by_unit, size = work.table, work.by_place, work.by_unit, work.in_part[depth, 0]
    binding, in_part = work.binding[depth], work.in_part[depth]
    leaving, gain, limit = NONE, WHOLE, 0.0
    for j in range(1, size):
        share, state = by_place[0, j], work.decided[depth, in_part[j]]
        nearest = min(max(share, 0.0), 1.0) if state == FREE else state
        if abs(share - nearest) > gain:
            leaving, gain, limit = j, abs(share - nearest), nearest
    if leaving != NONE:  # a unit's share is out of its range
        for i in range(size):
            by_place[2, i] = table[1, leaving, i] * (1 if by_place[0, leaving] > limit else -1)
        _put(slopes, work, depth, in_part[leaving], limit)
        left, in_part[leaving], count = in_part[leaving], in_part[size - 1], size
    else:  # or else a cut lies above the cost
        for k in range(slopes.shape[1]):
            work.broken[k] = work.values[depth, k] - by_place[0, 0]
        for j in range(1, size):
            for k in range(slopes.shape[1]):
                work.broken[k] += by_place[0, j] * slopes[in_part[j], k]
        for i in range(size):
            work.broken[binding[i]] = 0.0
        joining = work.broken.argmax()
        gain = work.broken[joining]
        if gain <= 1e-9 * (1 + abs(by_place[0, 0])) or size == MOST_BINDING:
            return False
        for i in range(size):
            by_place[2, i] = -table[1, 0, i]
            for j in range(1, size):
                by_place[2, i] += slopes[in_part[j], joining] * table[1, j, i]
        left, binding[size], by_place[1, size], by_place[2, size], count = NONE, joining, 0.0, 1.0, size + 1
    spent, furthest = count - 1, np.inf  # the cut whose weight first runs out
    for i in range(count):
        if by_place[2, i] < 0 and by_place[1, i] < -by_place[2, i] * furthest:
            spent, furthest = i, -by_place[1, i] / by_place[2, i]
    for g in range(len(slopes)):
        by_unit[1, g] = 0.0
        if work.decided[depth, g] == FREE and g != left:
            for i in range(count):
                by_unit[1, g] += by_place[2, i] * slopes[g, binding[i]]
    for j in range(1, count - 1):
        by_unit[1, in_part[j]] = 0.0
    while True:  # each unit whose slope changes sign on the way is switched, for as long as the bound rises
        turning, length = NONE, furthest
        for g in range(len(slopes)):
            sign = 2 * work.on[depth, g] - 1
            rate = sign * by_unit[1, g]
            if rate > 1e-9 and -sign * by_unit[0, g] < rate * length:
                turning, length = g, -sign * by_unit[0, g] / rate
        if turning == NONE:
            binding[spent], in_part[0] = binding[count - 1], count - 1
            return True
        gain -= abs(by_unit[1, turning])
        if gain <= 0:
            _put(slopes, work, depth, turning, 0.0)
            in_part[count - 1], in_part[0] = turning, count
            return True
        _put(slopes, work, depth, turning, 1 - work.on[depth, turning])


@compiled
def _relaxed(slopes: Array, work: Work, depth: int, ceiling: float) -> float:
    """The node's bound, which need not be raised beyond the ceiling."""
    bound = _bound(slopes, work, depth)
    for _ in range(MOST_STEPS):
        if bound >= ceiling or not _step(slopes, work, depth):
            break
        bound = _bound(slopes, work, depth)
    return bound


@compiled
def _child(slopes: Array, work: Work, depth: int, g: int, state: float) -> None:
    """Makes the node below this one, with one more unit decided."""
    for i in range(len(slopes)):
        work.decided[depth + 1, i], work.on[depth + 1, i] = work.decided[depth, i], work.on[depth, i]
    for k in range(slopes.shape[1]):
        work.values[depth + 1, k] = work.values[depth, k]
    is_in_part = False
    for j in range(work.in_part[depth, 0]):
        work.binding[depth + 1, j], work.in_part[depth + 1, j] = (
            work.binding[depth, j],
            work.in_part[depth, j],
        )
        is_in_part |= j > 0 and work.in_part[depth, j] == g
    work.decided[depth + 1, g] = state
    if not is_in_part:
        _put(slopes, work, depth + 1, g, state)


@compiled
def _decide_costly(work: Work, depth: int, bound: float, ceiling: float) -> float:
    """Decides each unit whose other state would reach the ceiling. Returns those states' least bound."""
    lowest = np.inf
    for g in range(work.on.shape[1]):
        other = bound + work.by_unit[0, g] * (1 - 2 * work.on[depth, g])
        if work.decided[depth, g] == FREE and other >= ceiling:
            work.decided[depth, g], lowest = work.on[depth, g], min(lowest, other)
    return lowest


@compiled
def _rounded(slopes: Array, work: Work, depth: int, on: Array) -> float:
    """Fills `on` with the set of a node in which no free unit runs in part, and returns its cost."""
    for k in range(slopes.shape[1]):
        work.broken[k] = work.values[depth, k]
    for g in range(len(on)):
        on[g] = max(work.on[depth, g], work.decided[depth, g])
        if on[g] != work.on[depth, g]:
            for k in range(slopes.shape[1]):
                work.broken[k] += slopes[g, k]
    cost = -np.inf
    for k in range(slopes.shape[1]):
        cost = max(cost, work.broken[k])
    return cost


@compiled
def search(
    slopes: Array,
    work: Work,
    ceiling: float,
    tolerance: float,
    most_nodes: int,
    lists_all: bool,
    sets: Array,
    costs: Array,
) -> float:
    """`slopes` is [unit, cut], in the order of branching. `sets` and `costs` receive the cheapest sets that
    it meets below the ceiling. Returns a lower bound on the cost of every set.

    With `lists_all` they receive every such set, and the bound is −∞ if those or the nodes are too many.
    """
    units, on = len(slopes), sets[-1]
    lowest, depth, nodes, found = np.inf, 0, 0, 0
    while True:
        bound, unit, share, nodes = _relaxed(slopes, work, depth, ceiling), units, 0.0, nodes + 1
        if lists_all and (nodes > most_nodes or found == len(costs)):
            return -np.inf
        if nodes > most_nodes:  # a search that drags on settles for a weaker bound
            ceiling, tolerance, nodes = ceiling - tolerance, 2 * tolerance, 0
        if bound < ceiling:
            lowest = min(lowest, _decide_costly(work, depth, bound, ceiling))
            for j in range(1, work.in_part[depth, 0]):
                if work.in_part[depth, j] < unit and work.decided[depth, work.in_part[depth, j]] == FREE:
                    unit, share = work.in_part[depth, j], work.by_place[0, j]
        if bound < ceiling and unit == units:
            for g in range(units - 1, -1, -1):
                if work.decided[depth, g] == FREE:
                    unit, share = g, work.on[depth, g]
            if unit == units or not lists_all:
                cost = _rounded(slopes, work, depth, on)
                bound = cost if unit == units else bound
                if cost < ceiling:
                    for g in range(units):
                        sets[found % len(costs), g] = on[g]
                    costs[found % len(costs)], found = cost, found + 1
                    ceiling = ceiling if lists_all else cost - tolerance
        if bound < ceiling and unit < units:
            state = 1.0 * (share > 0.5)
            work.waiting[depth, 0], work.waiting[depth, 1], work.waiting[depth, 2] = unit, 1 - state, bound
        else:
            lowest, depth = min(lowest, bound), depth - 1
            while depth >= 0 and work.waiting[depth, 2] >= ceiling:
                lowest, depth = min(lowest, work.waiting[depth, 2]), depth - 1
            if depth < 0:
                return lowest
            unit, state, work.waiting[depth, 2] = int(work.waiting[depth, 0]), work.waiting[depth, 1], np.inf
        _child(slopes, work, depth, unit, state)
        depth += 1


def cheapest_sets(
    slopes: Array,
    constants: Array,
    ceiling: float,
    tolerance: float,
    most_nodes: int,
    most: int,
    lists_all: bool,
) -> tuple[Array, Array, float]:
    """At most so many sets from `search`, the cheapest first, with their costs and its bound."""
    (units, cuts), places = slopes.shape, MOST_BINDING + 1
    decided, on, values = (
        np.full((units + 1, units), FREE),
        np.zeros((units + 1, units)),
        np.empty((units + 1, cuts)),
    )
    binding, in_part = np.zeros((2, units + 1, places), np.int64)
    on[0], binding[0, 0], in_part[0, 0] = slopes[:, -1] < 0, cuts - 1, 1
    values[0] = constants + on[0] @ slopes
    step = np.empty((2, places, places)), np.empty((3, places)), np.empty((2, units)), np.empty(cuts)
    work = Work(decided, on, values, binding, in_part, np.empty((units + 1, 3)), *step)
    sets, costs = np.empty((most + 1, units)), np.full(most, np.inf)
    lowest = search(
        np.ascontiguousarray(slopes), work, ceiling, tolerance, most_nodes, lists_all, sets, costs
    )
    found = np.argsort(costs)[: np.isfinite(costs).sum()]
    return sets[found], costs[found], lowest
