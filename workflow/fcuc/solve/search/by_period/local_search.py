"""Improves a commitment by a compiled local search.

A *move* gives one unit its cheapest day, with all the others as they are. A *kick* forces one unit on or off
for some hours, and is kept if the moves that follow more than pay for it. A period's cost is the greatest of
its cuts, as in `pricing.py`.
"""

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.search.by_period.compiled import compiled
from fcuc.solve.search.by_period.costs import Cuts
from fcuc.solve.search.by_period.unit_rules import UnitRules

NO_UNIT, SINCE_THE_BEGINNING = -1, -1
WHOLE_SPELL, UNTIL_THEN, FROM_THEN = range(3)
"""The part of a unit's run or stop that a kick reverses, around the kick's period."""


@compiled
def cheapest_unit_day(rules: UnitRules, g: int, prices: Array, on: Array, work: Array) -> float:
    """Fills `on` with the unit's cheapest states if it pays `prices` for each period that it runs, and
    returns their cost. It is infinite if the rules allow no day. `work` is [4, period + 1]."""
    periods, given = len(prices), rules.given[g]
    # The least cost until a start or a stop in each period, and the period of the switch before that one.
    started, stopped, start_follows, stop_follows = work[0], work[1], work[2], work[3]
    may_begin_on, may_begin_off = rules.was_on[g] != 0, rules.was_on[g] != 1
    started[0] = stopped[0] = np.inf
    for t in range(int(may_begin_on and may_begin_off), periods + 1):  # an unknown state is not switched
        is_end, best, before, running = t == periods, np.inf, SINCE_THE_BEGINNING, 0.0
        shortest = 1 if is_end or rules.unavailable[g, t] else rules.min_up[g]
        first = t - 1
        while first >= 0 and given[first] != 0:
            running += prices[first]
            if t - first >= shortest and started[first] + running < best:
                best, before = started[first] + running, first
            first -= 1
        if first < 0 and may_begin_on and running < best:
            best, before = running, SINCE_THE_BEGINNING
        stopped[t], stop_follows[t] = best + (0.0 if is_end else rules.stop_cost[g]), before
        best, before, shortest = np.inf, SINCE_THE_BEGINNING, 1 if is_end else rules.min_down[g]
        first = t - 1
        while first >= 0 and given[first] != 1:
            cost = stopped[first] + (0.0 if is_end else rules.restart_cost[g, t - first])
            if t - first >= shortest and cost < best:
                best, before = cost, first
            first -= 1
        cost = 0.0 if is_end else rules.first_start_cost[g, t]
        if first < 0 and may_begin_off and cost < best:
            best, before = cost, SINCE_THE_BEGINNING
        started[t], start_follows[t] = best, before
    is_on, until = stopped[periods] < started[periods], periods
    while until >= 0:
        since = int(stop_follows[until] if is_on else start_follows[until])
        for t in range(max(since, 0), until):
            on[t] = is_on
        is_on, until = not is_on, since
    return min(stopped[periods], started[periods])


@compiled
def cheapest_unit_days(rules: UnitRules, prices: Array) -> tuple[Array, Array]:
    """From [unit, period] prices to every unit's states, and each unit's cost."""
    on, costs, work = np.zeros(prices.shape), np.empty(len(prices)), np.empty((4, prices.shape[1] + 1))
    for g in range(len(prices)):
        costs[g] = cheapest_unit_day(rules, g, prices[g], on[g], work)
    return on, costs


@compiled
def _price_period(cuts: Cuts, t: int, on: Array, values: Array, prices: Array) -> float:
    """Returns the period's cost. `prices` receives how much more it costs with each unit on than off."""
    slopes, cost = cuts.slopes[cuts.kind[t]], -np.inf
    for k in range(len(values)):
        values[k] = cuts.constants[t, k]
    for g in range(len(on)):
        if on[g, t]:
            for k in range(len(values)):
                values[k] += slopes[g, k]
    for k in range(len(values)):
        cost = max(cost, values[k])
    for g in range(len(on)):
        sign, switched, slope = 1 - 2 * on[g, t], -np.inf, slopes[g]
        for k in range(len(values)):
            switched = max(switched, values[k] + sign * slope[k])
        prices[g, t] = sign * (switched - cost)
    return cost


@compiled
def _dot(left: Array, right: Array) -> float:
    total = 0.0
    for t in range(len(left)):
        total += left[t] * right[t]
    return total


@compiled
def _copy(source: Array, target: Array) -> None:
    for i in range(len(source)):
        target[i] = source[i]


@compiled
def improve(rules: UnitRules, cuts: Cuts, on: Array, switching: Array, kicks: Array, least: float) -> float:
    """Changes `on`, which is [unit, period], and each unit's cost of `switching`. Returns the day's cost.

    Each kick is a unit, a period and a part of its spell. A move must save more than `least`.
    """
    units, periods = on.shape
    values, work = np.empty(cuts.constants.shape[1]), np.empty((4, periods + 1))
    prices, costs = np.empty((units, periods)), np.empty(periods)
    day, best_day, forced = np.empty(periods), np.empty(periods), np.empty(periods)
    for t in range(periods):
        costs[t] = _price_period(cuts, t, on, values, prices)
    now = (on.reshape(-1), prices.reshape(-1), costs, switching)
    kept = (np.empty(on.size), np.empty(on.size), np.empty(periods), np.empty(units))
    best = np.inf
    for number in range(-1, len(kicks)):
        held = mover = NO_UNIT
        if number >= 0:
            held = mover = kicks[number, 0]
            first = last = kicks[number, 1]
            state, part = on[held, first], kicks[number, 2]
            while part != FROM_THEN and first > 0 and on[held, first - 1] == state:
                first -= 1
            while part != UNTIL_THEN and last < periods - 1 and on[held, last + 1] == state:
                last += 1
            for t in range(periods):
                push = 1.0 if first <= t <= last else -0.01 if on[held, t] == state else 0.01
                forced[t] = rules.force * push * (2 * state - 1)
            moved = cheapest_unit_day(rules, held, forced, best_day, work) - _dot(forced, best_day)
        while True:
            if mover != NO_UNIT:
                switching[mover] = moved
                for t in range(periods):
                    if on[mover, t] != best_day[t]:
                        on[mover, t] = best_day[t]
                        costs[t] = _price_period(cuts, t, on, values, prices)
            mover, saving = NO_UNIT, least
            for g in range(units):
                present = switching[g] + _dot(prices[g], on[g])
                at_best = 0.0
                for t in range(periods):
                    at_best += min(prices[g, t], 0.0)
                if g != held and present - at_best > saving:
                    cost = cheapest_unit_day(rules, g, prices[g], day, work)
                    if present - cost > saving + 1e-9 * abs(at_best):
                        mover, saving, moved = g, present - cost, cost - _dot(prices[g], day)
                        _copy(day, best_day)
            if mover == NO_UNIT:
                if held == NO_UNIT:
                    break
                held = NO_UNIT
        cost = 0.0
        for t in range(periods):
            cost += costs[t]
        for g in range(units):
            cost += switching[g]
        is_better, best = cost < best, min(cost, best)
        for i in range(len(now)):
            _copy(now[i] if is_better else kept[i], kept[i] if is_better else now[i])
    return best
