"""The linear relaxation, solved roughly by Benders' method. Column generation sets out from its prices."""

from dataclasses import dataclass

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.backend.highs import run
from fcuc.solve.search.by_period.costs import PeriodCosts
from fcuc.solve.search.by_period.master import SwitchingLogic

LEAST_PASSES, MOST_PASSES, LEAST_GAIN = 6, 25, 3e-4
STEP = 0.5
"""Cuts are taken at a point that trails the solution by this share, which steadies them."""
TURNS = 3
"""Periods share their cuts, so they take turns to be dispatched."""


@dataclass(frozen=True, eq=False)
class Relaxed:
    """Arrays are [period, unit]."""

    bound: float
    on: Array
    prices: Array
    switching_cost: float
    """The least cost of the switching logic, if it is paid these prices for each state."""


def first_prices(costs: PeriodCosts, logic: SwitchingLogic) -> Relaxed | None:
    """None if the switching logic alone has no solution."""
    programme, count = logic.programme, len(logic.on)
    free = np.full(count, np.inf)
    highs = programme.with_columns(np.ones(count), -free, free).loaded(logic.options)
    columns = np.c_[logic.on, len(programme.cost) + np.arange(count)]
    periods, slopes = [], []
    on = trailing = programme.upper[logic.on]
    bound, period_costs = -np.inf, -free
    for number in range(MOST_PASSES):
        for t in range(count):
            if t % TURNS == number % TURNS or not number:
                costs.dispatch(t, trailing[t])
        for t in range(count):
            for slope, constant in [costs.sharpest(t, point[t]) for point in (trailing, on)[: number + 1]]:
                if constant + slope @ on[t] - period_costs[t] > 1e-5 * abs(constant + slope @ on[t]):
                    highs.addRow(constant, np.inf, columns.shape[1], columns[t], np.r_[-slope, 1.0])
                    periods.append(t)
                    slopes.append(slope)
        found = run(highs, mixed=False)
        if found.objective is None:
            return None
        on, period_costs = found.solution[logic.on], found.solution[-count:]
        gain, bound, trailing = found.objective - bound, found.objective, trailing + STEP * (on - trailing)
        if number >= LEAST_PASSES and gain <= LEAST_GAIN * abs(bound):
            break
    prices = np.zeros(on.shape)
    np.add.at(prices, periods, -found.duals[len(programme.row_lower) :, None] * slopes)
    return Relaxed(bound, on, prices, bound - period_costs.sum() - (prices * on).sum())
