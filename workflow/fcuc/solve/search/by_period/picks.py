"""Picks a set of running units for each scenario and period from a cost table, and bounds the cost of any."""

import math
import time
from dataclasses import replace

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.problem import Problem
from fcuc.solve.search.by_period.dispatch import LEAST_SHORTFALL_MW, without_penalties
from fcuc.solve.search.by_period.tables import CostTable
from fcuc.solve.search.enumeration_bounds import period_costs
from fcuc.solve.search.switching import Switching, all_sets, cheapest_day

PASSES, TRIES = 60, 6
"""Of dynamic programming, and of the next best set in a period."""
BOUNDING_PASSES, SUBGRADIENT_STEPS, STEPS_A_DISPATCH = 10, 60, 6
TOLERANCE, WIDEST_GAP = 0.1, 0.02
"""The picks must cost within this share of the gap of what they promised."""
IDLE_WEIGHT = 0.01
"""That of a scenario whose cost does not count, so that its penalties still do."""
USUAL_RUN_H = 6.0
"""While the slow units are chosen, a fast unit's start is spread over a run of this length."""


class Days:
    """*Picks* are [scenario, period]: the number of the set that runs."""

    def __init__(self, problem: Problem) -> None:
        case, model, session = problem.case, problem.model, problem.session
        self.problem, self.sets = problem, all_sets(len(case.units))
        self.weights = np.array([op.scenario.probability for op in model.operations])
        self.switching = Switching.of(case, is_bound=False)
        self.is_fast = model.is_fast
        powers = 1 << np.arange(len(case.units))
        slow, fast = (all_sets(int(kind.sum())) @ powers[kind] for kind in (~self.is_fast, self.is_fast))
        self.numbers = (slow[:, None] + fast).astype(int)
        """[set of slow units, set of fast units]"""
        self.slow_part = np.empty(len(self.sets), dtype=int)
        self.slow_part[self.numbers] = np.arange(len(slow))[:, None]
        low, high = (bounds[problem.scenario_commitments] for bounds in (session.lower, session.upper))
        clashes = (1 - self.sets) @ low + self.sets @ (1 - high)
        self._ruled_out = np.where(clashes.transpose(0, 2, 1) > 0, np.inf, 0.0)
        """[scenario, period, set]: infinite where the initial state or an outage rules it out."""
        self.barred = self._ruled_out.copy()
        """Or a repair of the minimum times does."""
        certain = [replace(op.scenario, probability=1.0) for op in model.operations]
        known = np.array([period_costs(problem, [one], self.sets, 0.0, False) for one in certain])
        has_no_set = np.isinf(known + self.barred).all(axis=2)
        known[has_no_set] = 0.0  # the dispatch then says which set comes nearest
        self.table = CostTable(problem, known)

    def improved(self) -> Array | None:
        """Picks that cost what the table says, or None if there are none or time has run out."""
        picks, separates = None, False
        for _ in range(PASSES):
            if time.monotonic() > self.problem.session.deadline:
                return None
            cost, picks = self._cheapest()
            if math.isinf(cost):
                return None
            tolerance = self._tolerance(cost)
            rise = self._dispatch(picks, tolerance, separates)
            if rise > tolerance * picks.size:
                continue
            if not separates and self.problem.separators:
                separates = True
                if self._dispatch(picks, tolerance, separates) > tolerance * picks.size:
                    continue
            if not self._repair(picks):
                break
        return picks

    def _tolerance(self, cost: float) -> float:
        """For one period of a day of this cost."""
        case, gap = self.problem.case, min(self.problem.settings.solver.gap, WIDEST_GAP)
        return TOLERANCE * gap * without_penalties(case, cost) / len(case.time) + 1e-6

    def _combined(self, costs: Array) -> Array:
        """Over the scenarios, which are the first axis. One whose cost does not count must still have a
        set."""
        counted = self.weights > 0
        finite = np.nan_to_num(costs[counted], posinf=0.0)
        whole = (
            finite.max(axis=0)
            if self.problem.model.minimises_worst
            else np.tensordot(self.weights[counted], finite, 1)
        )
        return np.where(np.isinf(costs).any(axis=0), np.inf, whole)

    def _cheapest(self) -> tuple[float, Array]:
        """The slow units' day is the best of a few: one for all scenarios together, and each scenario's
        own."""
        costs = self.table.bounds + self.barred
        if len(costs) == 1:
            cost, numbers = cheapest_day(costs[0], self.switching)
            return cost, numbers[None]
        by_slow, fast = costs[..., self.numbers], self.switching[self.is_fast]
        step_h = self.problem.case.step_h
        least = (by_slow + all_sets(len(fast.start)) @ fast.start * min(step_h / USUAL_RUN_H, 1)).min(axis=3)
        slow, idle = self.switching[~self.is_fast], IDLE_WEIGHT * least.sum(axis=0)
        tables = [self._combined(least), *least[self.weights > 0]]
        days = {tuple(cheapest_day(table + idle, slow)[1]) for table in tables}
        return min(
            (self._with_fast_units(by_slow, np.array(day)) for day in sorted(days)), key=lambda one: one[0]
        )

    def _with_fast_units(self, by_slow: Array, day: Array) -> tuple[float, Array]:
        own = by_slow[:, np.arange(len(day)), day]
        costs, fast = zip(*(cheapest_day(one, self.switching[self.is_fast]) for one in own), strict=True)
        slow_starts = self.switching[~self.is_fast].along(all_sets(int((~self.is_fast).sum()))[day])
        cost = slow_starts + float(self._combined(np.array(costs))) + IDLE_WEIGHT * sum(costs)
        return cost, self.numbers[day, np.array(fast)]

    def _dispatch(self, picks: Array, tolerance: float, separates: bool) -> float:
        """Where a pick was dearer than promised, the sets that would next take its place are dispatched
        too."""
        table, total_rise = self.table, 0.0
        price = table.separate if separates else table.dispatch
        for s, t in np.ndindex(picks.shape):
            total_rise += (rise := price(s, t, int(picks[s, t]), tolerance))
            if rise <= tolerance:
                continue
            neighbours = self.sets[picks[s, [max(t - 1, 0), min(t + 1, picks.shape[1] - 1)]]].sum(axis=0)
            switches = self.sets @ (self.switching.start * (1 - neighbours) / 2) + self.barred[s, t]
            for _ in range(TRIES):
                if (
                    table.dispatch(s, t, int((table.bounds[s, t] + switches).argmin()), tolerance)
                    <= tolerance
                ):
                    break
        return total_rise

    def lower_bound(self, known: float, enough: float) -> float:
        """It stops at `enough`. `known` is the cost of some schedule.

        Each scenario first has a day all of its own. Where costs are averaged, the scenarios then share the
        slow units' day, and each fast start is paid for by prices, which subgradient steps improve.
        """
        hottest, bound = Switching.of(self.problem.case, is_bound=True), -math.inf
        counted, tolerance = np.flatnonzero(self.weights), self._tolerance(known)
        is_averaged = len(self.weights) > 1 and not self.problem.model.minimises_worst
        for _ in range(1 if is_averaged else BOUNDING_PASSES):
            costs, picks = np.zeros(len(self.weights)), {}
            for s in counted:
                costs[s], picks[s] = cheapest_day(self.table.bounds[s] + self._ruled_out[s], hottest)
            bound, s = float(self._combined(costs)), counted[costs[counted].argmax()]
            if bound >= enough or is_averaged:
                break
            if (
                sum(self.table.dispatch(s, t, pick, tolerance) for t, pick in enumerate(picks[s]))
                <= tolerance
            ):
                break
        if bound >= enough or not is_averaged or math.isinf(known):
            return bound
        return max(bound, self._bound_with_shared_day(hottest, known, enough))

    def _bound_with_shared_day(self, hottest: Switching, known: float, enough: float) -> float:
        counted, fast = np.flatnonzero(self.weights), hottest[self.is_fast]
        weights, periods = self.weights[counted], np.arange(self.barred.shape[1])
        fast_sets, tolerance = all_sets(len(fast.start)), self._tolerance(known)
        most = np.tile(fast.start, (len(counted), len(periods), 1))
        most[:, 0, np.isnan(fast.was_on)] = 0
        prices, was_on, bound, pace = most / 2, np.nan_to_num(fast.was_on), -math.inf, 1.0
        """[scenario, period, fast unit]: charged on each rise of its state, and paid back on each fall."""
        for step in range(SUBGRADIENT_STEPS):
            if step % STEPS_A_DISPATCH == 0:
                by_slow = (self.table.bounds + self._ruled_out)[counted][..., self.numbers]
            for_being_on = -np.diff(prices, axis=1, append=0.0)
            priced = by_slow + (for_being_on @ fast_sets.T)[:, :, None]
            cost, day = cheapest_day(np.tensordot(weights, priced.min(axis=3), 1), hottest[~self.is_fast])
            cost -= weights @ prices[:, 0] @ was_on
            bound, pace = max(bound, cost), pace if cost > bound else 0.8 * pace
            chosen = priced[:, periods, day].argmin(axis=2)
            rises = np.diff(fast_sets[chosen], axis=1, prepend=np.tile(was_on, (len(counted), 1, 1)))
            rises[np.where(rises > 0, prices >= most, prices <= 0)] = 0
            if bound >= enough or not rises.any():
                break
            prices = (prices + pace * (known - cost) * rises / (weights @ (rises**2).sum(axis=(1, 2)))).clip(
                0, most
            )
            for i, t in np.ndindex(chosen.shape) if (step + 1) % STEPS_A_DISPATCH == 0 else []:
                self.table.dispatch(int(counted[i]), t, self.numbers[day[t], chosen[i, t]], tolerance)
        return bound

    def _repair(self, picks: Array) -> bool:
        """Keeps a unit on through a run or a stop that is too short, and on wherever another scenario needs
        it before its notice is over. Returns whether there was any."""
        commitment, on = self.problem.model.commitment, self.states(picks) > 0
        wanted = on | (on.any(axis=0) & ~self.problem.case.open_to_orders)
        for s, g in np.ndindex(on.shape[:2]):
            limit, before = commitment.limits[g], commitment.was_on[g]
            switches = np.flatnonzero(np.diff(on[s, g], prepend=on[s, g, 0] if before is None else before))
            for t, following in zip(switches, [*switches[1:], math.inf], strict=False):
                if on[s, g, t] and following - t < limit.min_up:
                    wanted[s, g, t : t + limit.min_up] = True
                elif not on[s, g, t] and following - t < limit.min_down:
                    wanted[s, g, t:following] = True
        missing = np.argwhere(wanted & ~on & ~commitment.unavailable)
        for s, g, t in missing:
            self.barred[s, t, self.sets[:, g] == 0] = np.inf
        return len(missing) > 0

    def states(self, picks: Array) -> Array:
        """[scenario, unit, period]"""
        return self.sets[picks].transpose(0, 2, 1)

    def pass_on_cuts(self, picks: Array) -> Array:
        """Returns, for each scenario and period, whether its pick misses a requirement."""
        is_short = np.zeros(picks.shape, dtype=bool)
        for s, t in np.ndindex(picks.shape):
            is_short[s, t] = self.table.pass_on_cuts(s, t, int(picks[s, t])) > LEAST_SHORTFALL_MW
        self.problem.load()
        return is_short

    def has_hopeless_period(self, is_short: Array) -> bool:
        """Whether, in one of these, even the set with the least bound misses a requirement."""
        for s, t in np.argwhere(is_short):
            for _ in range(PASSES):
                number = int((self.table.bounds[s, t] + self._ruled_out[s, t]).argmin())
                if self.table.separate(s, t, number, 0.0) <= 1e-6:
                    if self.table.shortfall_mw(s, t, number) > LEAST_SHORTFALL_MW:
                        return True
                    break
        return False
