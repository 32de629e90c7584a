"""Finds each automaton's cheapest day, and improves a commitment by a compiled local search.

A *move* gives one automaton its cheapest day, with all the others as they are. A *perturbation* forces one
into another mode for some hours, and is kept if the moves that follow more than pay for it. A block's cost is
the greatest of its cuts.
"""

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.methods.by_period.automata import Automata
from fcuc.solve.methods.by_period.compiled import compiled
from fcuc.solve.methods.by_period.costs import CutTable

NONE = -1
WHOLE_SPELL, UNTIL_THEN, FROM_THEN = range(3)
"""The part of a run or a stop that a perturbation changes, around its period."""
MOVES_EACH = 50
"""A descent ends after so many for each automaton. Beside large penalties, rounding can make moves circle."""


@compiled
def cheapest_day(
    automata: Automata, a: int, prices: Array, entry_prices: Array, day: Array, to_go: Array
) -> float:
    """Fills `day` with the automaton's cheapest modes, and returns their cost, which is infinite if it has no
    day. Both prices are [period, mode]. `to_go` receives the [period + 1, state] least costs from then on."""
    costs, follows, mode_in, periods = automata.costs[a], automata.follows[a], automata.mode_in[a], len(day)
    for s in range(automata.states[a]):
        to_go[periods, s] = 0.0
    for t in range(periods - 1, -1, -1):
        for s in range(automata.states[a]):
            least = np.inf
            for m in range(automata.modes[a]):
                entry = entry_prices[t, m] if m != mode_in[s] else 0.0
                least = min(least, costs[t, s, m] + prices[t, m] + entry + to_go[t + 1, follows[s, m]])
            to_go[t, s] = least
    s = 0
    for t in range(periods):
        least, day[t] = np.inf, 0
        for m in range(automata.modes[a]):
            entry = entry_prices[t, m] if m != mode_in[s] else 0.0
            cost = costs[t, s, m] + prices[t, m] + entry + to_go[t + 1, follows[s, m]]
            if cost < least:
                least, day[t] = cost, m
        s = follows[s, day[t]]
    return to_go[0, 0]


@compiled
def cheapest_days(automata: Automata, prices: Array, entry_prices: Array, day: Array, to_go: Array) -> float:
    """As `cheapest_day`, for all the automata."""
    cost = 0.0
    for a in range(len(day)):
        cost += cheapest_day(automata, a, prices[a], entry_prices[a], day[a], to_go[a])
    return cost


@compiled
def switching_cost(automata: Automata, a: int, day: Array) -> float:
    cost, s = 0.0, 0
    for t in range(len(day)):
        cost += automata.costs[a, t, s, day[t]]
        s = automata.follows[a, s, day[t]]
    return cost


@compiled
def _price_period(
    automata: Automata,
    slopes: Array,
    cuts: CutTable,
    t: int,
    mover: int,
    day: Array,
    state: tuple[Array, ...],
) -> None:
    """Brings up to date the costs of the period's blocks that hold the mover, or of all, and what each other
    mode would change of them. `slopes` is [block, unit + 1, cut], and ends with zeros for being off."""
    block_costs, changes, prices, values = state
    copies, positions = automata.member.shape
    for copy in range(copies):
        b, members = t * copies + copy, automata.member[copy]
        holds_mover, count, own = mover == NONE, cuts.counts[b], slopes[b]
        for a in members:
            holds_mover |= a == mover
        if not holds_mover:
            continue
        for k in range(count):
            values[k] = cuts.constants[b, k]
        for i in range(positions):
            if day[members[i], t]:
                present = own[automata.unit[i, day[members[i], t]]]
                for k in range(count):
                    values[k] += present[k]
        cost = -np.inf
        for k in range(count):
            cost = max(cost, values[k])
        block_costs[b] = cost
        for i in range(positions):
            mode = day[members[i], t]
            present, changes[b, i, mode] = own[automata.unit[i, mode]], 0.0
            for m in range(automata.modes[members[i]]):
                if m != mode:
                    other, switched = own[automata.unit[i, m]], -np.inf
                    for k in range(count):
                        switched = max(switched, values[k] - present[k] + other[k])
                    changes[b, i, m] = switched - cost
    for a in range(len(day)):
        for m in range(automata.modes[a]):
            prices[a, t, m] = 0.0
    for copy in range(copies):
        for i in range(positions):
            a = automata.member[copy, i]
            for m in range(automata.modes[a]):
                prices[a, t, m] += changes[t * copies + copy, i, m]


@compiled
def _copy(source: Array, target: Array) -> None:
    for i in range(len(source)):
        target[i] = source[i]


@compiled
def _force(automata: Automata, perturbation: Array, day: Array, forced: Array) -> None:
    """Fills `forced` with [period, mode] prices under which the automaton changes no more than it must."""
    a, first, part, last = perturbation[0], perturbation[1], perturbation[2], perturbation[1]
    mode = day[first]
    wanted = (mode + 1 + perturbation[3] % (automata.modes[a] - 1)) % automata.modes[a]
    while part != FROM_THEN and first > 0 and day[first - 1] == mode:
        first -= 1
    while part != UNTIL_THEN and last < len(day) - 1 and day[last + 1] == mode:
        last += 1
    for t in range(len(day)):
        for m in range(automata.modes[a]):
            forced[t, m] = automata.force * (
                1.0 * (m != wanted) if first <= t <= last else 0.01 * (m != day[t])
            )


@compiled
def improve(
    automata: Automata, slopes: Array, cuts: CutTable, day: Array, perturbations: Array, least: float
) -> float:
    """Changes `day`, and returns its cost. A move must save more than `least`.

    Each perturbation is an automaton, a period, a part of its spell, and a number that picks the other mode.
    """
    count, periods, states, modes = automata.costs.shape
    blocks, positions = len(slopes), len(automata.unit)
    block_costs, switching = np.empty(blocks), np.empty(count)
    changes, prices = np.zeros((blocks, positions, modes)), np.zeros((count, periods, modes))
    state = (block_costs, changes, prices, np.empty(slopes.shape[2]))
    forced, free, to_go = (
        np.zeros((periods, modes)),
        np.zeros((periods, modes)),
        np.empty((periods + 1, states)),
    )
    tried, chosen, kept_day = (
        np.empty(periods, np.int64),
        np.empty(periods, np.int64),
        np.empty(day.size, np.int64),
    )
    for t in range(periods):
        _price_period(automata, slopes, cuts, t, NONE, day, state)
    for a in range(count):
        switching[a] = switching_cost(automata, a, day[a])
    now = (block_costs, switching, changes.reshape(-1), prices.reshape(-1))
    kept = (np.empty(blocks), np.empty(count), np.empty(changes.size), np.empty(prices.size))
    best = np.inf
    for number in range(-1, len(perturbations)):
        held = mover = NONE
        if number >= 0:
            held = mover = perturbations[number, 0]
            _force(automata, perturbations[number], day[held], forced)
            cheapest_day(automata, held, forced, free, chosen, to_go)
        for _ in range(MOVES_EACH * count):
            if mover != NONE:
                switching[mover] = switching_cost(automata, mover, chosen)
                for t in range(periods):
                    if day[mover, t] != chosen[t]:
                        day[mover, t] = chosen[t]
                        _price_period(automata, slopes, cuts, t, mover, day, state)
            mover, saving = NONE, least
            for a in range(count):
                at_best = 0.0
                for t in range(periods):
                    lowest = 0.0
                    for m in range(automata.modes[a]):
                        lowest = min(lowest, prices[a, t, m])
                    at_best += lowest
                if a != held and switching[a] - at_best > saving:
                    gain = switching[a] - cheapest_day(automata, a, prices[a], free, tried, to_go)
                    if gain > saving + 1e-9 * abs(at_best):
                        mover, saving = a, gain
                        _copy(tried, chosen)
            if mover == NONE:
                if held == NONE:
                    break
                held = NONE
        cost = 0.0
        for b in range(blocks):
            cost += block_costs[b]
        for a in range(count):
            cost += switching[a]
        is_better, best = cost < best, min(cost, best)
        for i in range(len(now)):
            _copy(now[i] if is_better else kept[i], kept[i] if is_better else now[i])
        _copy(day.reshape(-1) if is_better else kept_day, kept_day if is_better else day.reshape(-1))
    return best
