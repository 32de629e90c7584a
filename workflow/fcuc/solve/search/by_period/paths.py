"""The cheapest day through a table of costs by period and set of running units, by dynamic programming.

It knows the costs of starting and stopping, but no minimum times.
"""

from dataclasses import dataclass

import numpy as np

from fcuc.case.types import Array, Case
from fcuc.model.commitment import start_cost
from fcuc.solve.search.enumeration_bounds import all_sets


@dataclass(frozen=True, eq=False)
class Switching:
    """Arrays are [unit]."""

    start: Array
    stop: Array
    was_on: Array
    """1, 0, or NaN where that is unknown."""

    @classmethod
    def of(cls, case: Case, is_bound: bool) -> "Switching":
        """For a bound, each start is as hot as it can be. Otherwise it is as cold as is usual."""
        hours, usual_h = case.per_unit("initial_on_h"), len(case.time) * case.step_h / 3
        starts = []
        for unit, so_far_h in zip(case.units, np.fmax(-hours, 0), strict=True):
            hottest_h = max(unit.min_down_h, min(case.step_h, so_far_h or np.inf))
            starts.append(start_cost(unit, hottest_h if is_bound else max(hottest_h, usual_h + so_far_h)))
        was_on = np.where(np.isnan(hours), np.nan, hours > 0)
        return cls(np.array(starts), case.per_unit("shutdown_cost"), was_on)

    def __getitem__(self, units: Array) -> "Switching":
        return Switching(self.start[units], self.stop[units], self.was_on[units])

    def to(self, after: Array, before: Array) -> Array:
        """Between [..., unit] states."""
        change = np.nan_to_num(after - before)
        return np.maximum(change, 0) @ self.start + np.maximum(-change, 0) @ self.stop

    def along(self, on: Array) -> float:
        """Of a [period, unit] day."""
        return float(self.to(on, np.vstack([self.was_on, on[:-1]])).sum())


def cheapest_day(costs: Array, switching: Switching) -> tuple[float, Array]:
    """From [period, set] costs to the least cost of a day, and the number of its set in each period."""
    count = len(switching.start)
    sets = all_sets(count)
    reached = costs.copy()
    reached[0] += switching.to(sets, switching.was_on)
    for t in range(1, len(costs)):
        entered = reached[t - 1].copy()
        for g in range(count):
            off, on = entered.reshape(-1, 2, 1 << g).transpose(1, 0, 2)
            stopped = on + switching.stop[g]
            np.minimum(on, off + switching.start[g], out=on)
            np.minimum(off, stopped, out=off)
        reached[t] += entered
    numbers = [int(reached[-1].argmin())]
    for before in reached[-2::-1]:
        numbers.append(int((before + sets @ _into(sets[numbers[-1]], switching)).argmin()))
    return float(reached[-1].min()), np.array(numbers[::-1])


def _into(on: Array, switching: Switching) -> Array:
    """[unit]: how much more it costs to reach these states from on than from off."""
    return np.where(on > 0, -switching.start, switching.stop)
