"""Finds the cheapest sets of running units in one block, by a compiled branch and bound.

A set's cost is the greatest of many cuts. Any weighted mean of the cuts lies below that, and is least if each
free unit takes the state that it favours. The dual simplex method finds the best weights. Few cuts bind at
once, so its basis is tiny and its steps are quick. Each bound is worked out from the weights alone, so
rounding can only weaken it. The search branches on the unit whose rounding has so far raised the bound most.
"""

from typing import NamedTuple

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.methods.by_period.compiled import compiled

FREE, NONE = -1.0, -1
MOST_BINDING, MOST_STEPS = 16, 60
"""With so many binding cuts, or after so many steps, a node settles for the bound that it has."""
MOST_GAIN = 5.0
"""A rounding counts for at most so many times the rise that would have ended its node."""
WHOLE = 1e-7
"""A unit's share counts as 0 or 1 within this."""


class Tree(NamedTuple):
    """A node for each depth. Its basis has a *place* for each binding cut. The cost is the first unknown, and
    the others are the shares of the units that run in part."""

    decided: Array
    """[depth, unit]: 0, 1 or `FREE`."""
    on: Array
    """[depth, unit]: 0 or 1. It is 0 for a unit that runs in part."""
    values: Array
    """[depth, cut], at `on`."""
    size: Array
    """[depth]: the places in use."""
    binding: Array
    in_part: Array
    """Both are [depth, place]."""


class Solved(NamedTuple):
    """The last basis, and the step from it."""

    table: Array
    """[2, place, place]: the basis, which is eliminated, and its inverse."""
    unknowns: Array
    weights: Array
    weight_rates: Array
    """These three are [place]."""
    mean: Array
    mean_rates: Array
    """Both are [unit]: the slopes of the weighted mean."""
    by_cut: Array


@compiled
def _put(slopes: Array, tree: Tree, depth: int, g: int, state: float) -> None:
    change = state - tree.on[depth, g]
    if change != 0:
        for k in range(slopes.shape[1]):
            tree.values[depth, k] += change * slopes[g, k]
        tree.on[depth, g] = state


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
            factor = table[0, i, j] * (i != j)
            for at in range(size):
                table[0, i, at] -= factor * table[0, j, at]
                table[1, i, at] -= factor * table[1, j, at]
    return True


@compiled
def _bound(slopes: Array, tree: Tree, depth: int, solved: Solved) -> float:
    """Solves the node's basis, and returns the bound that its weights give."""
    table, weights, size, binding = solved.table, solved.weights, tree.size[depth], tree.binding[depth]
    for i in range(size):
        for j in range(size):
            table[0, i, j], table[1, i, j] = -slopes[tree.in_part[depth, j], binding[i]] if j else 1.0, i == j
    if not _invert(table, size):  # it sets out afresh, from one cut
        size, tree.size[depth], table[1, 0, 0] = 1, 1, 1.0
    total = bound = 0.0
    for i in range(size):
        solved.unknowns[i], weights[i] = 0.0, max(table[1, 0, i], 0.0)
        total, bound = total + weights[i], bound + weights[i] * tree.values[depth, binding[i]]
        for j in range(size):
            solved.unknowns[i] += table[1, i, j] * tree.values[depth, binding[j]]
    for g in range(len(slopes)):
        slope, state = 0.0, tree.decided[depth, g]
        for i in range(size):
            slope += weights[i] * slopes[g, binding[i]]
        solved.mean[g] = slope / total
        bound += slope * ((slope < 0 if state == FREE else state) - tree.on[depth, g])
    return bound / total


@compiled
def _direction(slopes: Array, tree: Tree, depth: int, solved: Solved) -> tuple[float, int]:
    """Finds what the basis's solution breaks, and which way that moves the weights. Returns how fast the
    bound then rises, which is 0 if nothing is broken, and how many cuts take part."""
    size, binding, in_part = tree.size[depth], tree.binding[depth], tree.in_part[depth]
    inverse, unknowns, above = solved.table[1], solved.unknowns, solved.by_cut
    leaving, rise, limit = NONE, WHOLE, 0.0
    for j in range(1, size):
        state = tree.decided[depth, in_part[j]]
        nearest = min(max(unknowns[j], 0.0), 1.0) if state == FREE else state
        if abs(unknowns[j] - nearest) > rise:
            leaving, rise, limit = j, abs(unknowns[j] - nearest), nearest
    if leaving != NONE:  # a unit's share is out of its range
        for i in range(size):
            solved.weight_rates[i] = inverse[leaving, i] * (1 if unknowns[leaving] > limit else -1)
        _put(slopes, tree, depth, in_part[leaving], limit)
        in_part[leaving] = in_part[size - 1]
        return rise, size
    for k in range(len(above)):  # or else a cut may lie above the cost
        above[k] = tree.values[depth, k] - unknowns[0]
    for j in range(1, size):
        for k in range(len(above)):
            above[k] += unknowns[j] * slopes[in_part[j], k]
    for i in range(size):
        above[binding[i]] = 0.0
    joining = 0
    for k in range(len(above)):
        joining = k if above[k] > above[joining] else joining
    if above[joining] <= 1e-9 * (1 + abs(unknowns[0])) or size == MOST_BINDING:
        return 0.0, size
    for i in range(size):
        solved.weight_rates[i] = -inverse[0, i]
        for j in range(1, size):
            solved.weight_rates[i] += slopes[in_part[j], joining] * inverse[j, i]
    binding[size], solved.weights[size], solved.weight_rates[size] = joining, 0.0, 1.0
    return above[joining], size + 1


@compiled
def _step(slopes: Array, tree: Tree, depth: int, solved: Solved, rise: float, count: int) -> None:
    """Moves the weights of so many cuts for as long as the bound rises. Each unit whose slope changes sign on
    the way is switched. The step ends when a weight runs out, or at a unit that then runs in part."""
    binding, in_part, rates = tree.binding[depth], tree.in_part[depth], solved.mean_rates
    spent, furthest = count - 1, np.inf
    for i in range(count):
        if solved.weight_rates[i] < 0 and solved.weights[i] < -solved.weight_rates[i] * furthest:
            spent, furthest = i, -solved.weights[i] / solved.weight_rates[i]
    for g in range(len(slopes)):
        rates[g] = 0.0
        for i in range(count if tree.decided[depth, g] == FREE else 0):
            rates[g] += solved.weight_rates[i] * slopes[g, binding[i]]
    for j in range(1, count - 1):
        rates[in_part[j]] = 0.0
    while True:
        turning, length = NONE, furthest
        for g in range(len(slopes)):
            sign = 2 * tree.on[depth, g] - 1
            if sign * rates[g] > 1e-9 and -sign * solved.mean[g] < sign * rates[g] * length:
                turning, length = g, -solved.mean[g] / rates[g]
        if turning == NONE:
            binding[spent], tree.size[depth] = binding[count - 1], count - 1
            return
        rise -= abs(rates[turning])
        _put(slopes, tree, depth, turning, (1 - tree.on[depth, turning]) * (rise > 0))
        if rise <= 0:
            in_part[count - 1], tree.size[depth] = turning, count
            return


@compiled
def _relaxed(slopes: Array, tree: Tree, depth: int, solved: Solved, ceiling: float) -> float:
    """The node's bound, which need not be raised beyond the ceiling."""
    bound = _bound(slopes, tree, depth, solved)
    for _ in range(MOST_STEPS):
        rise, count = _direction(slopes, tree, depth, solved) if bound < ceiling else (0.0, 0)
        if rise == 0:
            break
        _step(slopes, tree, depth, solved, rise, count)
        bound = _bound(slopes, tree, depth, solved)
    return bound


@compiled
def _descend(slopes: Array, tree: Tree, depth: int, unit: int, state: float) -> None:
    """Makes the node below this one, with one more unit decided."""
    for g in range(len(slopes)):
        tree.decided[depth + 1, g], tree.on[depth + 1, g] = tree.decided[depth, g], tree.on[depth, g]
    for k in range(slopes.shape[1]):
        tree.values[depth + 1, k] = tree.values[depth, k]
    tree.size[depth + 1], tree.decided[depth + 1, unit], is_in_part = tree.size[depth], state, False
    for j in range(tree.size[depth]):
        tree.binding[depth + 1, j] = tree.binding[depth, j]
        tree.in_part[depth + 1, j] = tree.in_part[depth, j]
        is_in_part |= j > 0 and tree.in_part[depth, j] == unit
    if not is_in_part:
        _put(slopes, tree, depth + 1, unit, state)


@compiled
def _decide_costly(tree: Tree, depth: int, solved: Solved, bound: float, ceiling: float) -> float:
    """Decides each unit whose other state would reach the ceiling. Returns those states' least bound."""
    lowest = np.inf
    for g in range(len(solved.mean)):
        other = bound + solved.mean[g] * (1 - 2 * tree.on[depth, g])
        if tree.decided[depth, g] == FREE and other >= ceiling:
            tree.decided[depth, g], lowest = tree.on[depth, g], min(lowest, other)
    return lowest


@compiled
def _most_telling(tree: Tree, depth: int, solved: Solved, gains: Array) -> tuple[int, float]:
    """Of the free units that run in part, the one that promises most on both sides, and its share."""
    unit, its_share, best = NONE, 0.0, -1.0
    for j in range(1, tree.size[depth]):
        g, share = tree.in_part[depth, j], min(max(solved.unknowns[j], 0.0), 1.0)
        promise = share * gains[g, 0, 0] / gains[g, 0, 1] * (1 - share) * gains[g, 1, 0] / gains[g, 1, 1]
        if tree.decided[depth, g] == FREE and promise > best:
            unit, its_share, best = g, share, promise
    return unit, its_share


@compiled
def _whole_set(slopes: Array, tree: Tree, depth: int, by_cut: Array, on: Array) -> float:
    """Fills `on` with the set of a node in which no free unit runs in part, and returns its cost."""
    for k in range(len(by_cut)):
        by_cut[k] = tree.values[depth, k]
    for g in range(len(on)):
        on[g] = max(tree.on[depth, g], tree.decided[depth, g])
        for k in range(len(by_cut) if on[g] != tree.on[depth, g] else 0):
            by_cut[k] += slopes[g, k]
    cost = -np.inf
    for k in range(len(by_cut)):
        cost = max(cost, by_cut[k])
    return cost


@compiled
def _search(
    slopes: Array,
    tree: Tree,
    solved: Solved,
    gains: Array,
    limits: tuple[float, float, int],
    lists_all: bool,
    sets: Array,
    costs: Array,
) -> float:
    """`sets` and `costs` receive the sets that it finds. The last row of `sets` is room to work in."""
    (ceiling, tolerance, most_nodes), units = limits, len(slopes)
    branches = np.empty((units + 1, 4))  # for each depth: a unit, its share, the bound, and the sides left
    lowest, depth, nodes, found, state = np.inf, 0, 0, 0, 0
    while True:
        bound, unit, share, nodes = _relaxed(slopes, tree, depth, solved, ceiling), NONE, 0.0, nodes + 1
        if lists_all and (nodes > most_nodes or found == len(costs)):
            return -np.inf
        if nodes > most_nodes:  # a search that drags on settles for a weaker bound
            ceiling, tolerance, nodes = ceiling - tolerance, 2 * tolerance, 0
        if depth and ceiling < np.inf:
            g, before = int(branches[depth - 1, 0]), branches[depth - 1, 2]
            gains[g, state, 0] += max(min(bound - before, MOST_GAIN * (ceiling - before)), 0.0)
            gains[g, state, 1] += abs(state - branches[depth - 1, 1])
        if bound < ceiling:
            lowest = min(lowest, _decide_costly(tree, depth, solved, bound, ceiling))
            unit, share = _most_telling(tree, depth, solved, gains)
        if bound < ceiling and unit == NONE:
            for g in range(units - 1, -1, -1):
                if tree.decided[depth, g] == FREE:
                    unit, share = g, tree.on[depth, g]
            if unit == NONE or not lists_all:
                cost = _whole_set(slopes, tree, depth, solved.by_cut, sets[-1])
                bound = cost if unit == NONE else bound
                if cost < ceiling:
                    for g in range(units):
                        sets[found % len(costs), g] = sets[-1, g]
                    costs[found % len(costs)], found = cost, found + 1
                    ceiling = ceiling if lists_all else cost - tolerance
        branches[depth, 0], branches[depth, 1], branches[depth, 2] = unit, share, bound
        branches[depth, 3] = 2 * (unit != NONE)
        while branches[depth, 3] == 0 or branches[depth, 2] >= ceiling:
            if branches[depth, 3] or branches[depth, 0] == NONE:
                lowest = min(lowest, branches[depth, 2])
            depth -= 1
            if depth < 0:
                return lowest
        branches[depth, 3] -= 1
        state = int((branches[depth, 1] > 0.5) == (branches[depth, 3] == 1))  # the nearer side first
        _descend(slopes, tree, depth, int(branches[depth, 0]), 1.0 * state)
        depth += 1


def cheapest_sets(
    slopes: Array,
    constants: Array,
    gains: Array,
    limits: tuple[float, float, int],
    most: int,
    lists_all: bool,
) -> tuple[Array, float]:
    """At most so many sets that cost less than a ceiling, the cheapest first, and a lower bound on the cost
    of every set. With `lists_all` they are every such set, or else the bound is −∞.

    `slopes` is [unit, cut]. `limits` are the ceiling, the tolerance and the most nodes. `gains` is
    [unit, state, 2], and is added to: how much rounding the unit to that state has raised the bound, and how
    far it was rounded.
    """
    (units, cuts), places = slopes.shape, MOST_BINDING + 1
    on, values = np.zeros((units + 1, units)), np.empty((units + 1, cuts))
    on[0] = slopes[:, 0] < 0
    values[0] = constants + on[0] @ slopes
    binding, in_part = np.zeros((2, units + 1, places), np.int64)
    tree = Tree(np.full(on.shape, FREE), on, values, np.ones(units + 1, np.int64), binding, in_part)
    (unknowns, weights, weight_rates), (mean, mean_rates) = np.empty((3, places)), np.empty((2, units))
    table = np.empty((2, places, places))
    solved = Solved(table, unknowns, weights, weight_rates, mean, mean_rates, np.empty(cuts))
    sets, costs = np.empty((most + 1, units)), np.full(most, np.inf)
    lowest = _search(np.ascontiguousarray(slopes), tree, solved, gains, limits, lists_all, sets, costs)
    return sets[np.argsort(costs)[: np.isfinite(costs).sum()]], lowest
