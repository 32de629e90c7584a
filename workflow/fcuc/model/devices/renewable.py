"""A wind or solar plant, which may give anything between what must be taken and what is available."""

from functools import cached_property

import numpy as np

from fcuc.case.devices import Renewable
from fcuc.case.types import Array
from fcuc.model.builder import Expr, total, weighted
from fcuc.model.devices.device import Context, Device


class RenewablePlant(Device):
    def __init__(self, context: Context, plant: Renewable, position: int) -> None:
        super().__init__(context, plant.name, plant.bus)
        case, scenario, settings, block = context.case, context.scenario, context.settings, self.block
        stated = scenario.available_mw[position]
        self.low_mw, self.high_mw = (
            stated if end is None else end[1:][position] for end in (scenario.low, scenario.high)
        )
        """The ends of its interval."""
        self._stated, self._position = stated, position
        picked = settings.model.uncertainty == "robust" and settings.robust.picks == "operator"
        if context.series_vary:
            self.available_mw = block.variables("available", self.name, self.periods, low=stated, high=stated)
        elif picked and scenario.low is not None:
            self.available_mw = self._picked_by_operator()
        else:
            self.available_mw = self.constant(stated)
        self._is_fixed = not context.series_vary and not (picked and scenario.low is not None)
        must_take = np.minimum(case.must_take_mw[position], stated if self._is_fixed else self.low_mw)
        self._must_take = must_take
        most = stated if self._is_fixed else np.inf
        self.taken = block.variables("renewable_output", self.name, self.periods, low=must_take, high=most)
        self.power_mw = self.taken.copy()
        for t in np.flatnonzero(must_take).tolist() if not context.series_vary else []:
            self.power_mw[t] -= block.shortfall("must_take_mw", t, self.name, float(must_take[t]))

        @block.constraint(self.name, [] if self._is_fixed else self.periods)
        def availability(t: int) -> Expr:
            return self.taken[t] <= self.available_mw[t]

        self.cost = weighted(case.step_h * case.energy_price(plant), self.power_mw)

    def take_more_unless_moved(self) -> None:
        """For an adversary, who leaves availability at its midpoint or moves it to its low end. What must be
        taken is capped by the availability, and a straight line is exact at both of those points."""
        at_midpoint = np.minimum(self.context.case.must_take_mw[self._position], self._stated)
        rise, width = (at_midpoint - self._must_take).tolist(), (self._stated - self.low_mw).tolist()

        @self.block.constraint(self.name, self.periods)
        def must_take(t: int) -> Expr:
            if rise[t] <= 0:
                return None
            unmoved = (self.available_mw[t] - float(self.low_mw[t])) / width[t]
            return self.taken[t] >= float(self._must_take[t]) + rise[t] * unmoved

    def _picked_by_operator(self) -> Array:
        """The operator picks the good and the bad hours (Pérez-Illanes et al. 2016, equations 1 to 4)."""
        block, budgets, count = self.block, self.context.settings.robust, len(self.periods)
        good = block.variables("at_upper_end", self.name, self.periods, binary=True)
        bad = block.variables("at_lower_end", self.name, self.periods, binary=True)

        @block.constraint(self.name, self.periods)
        def one_end(t: int) -> Expr:
            return good[t] + bad[t] <= 1

        most_good = count if budgets.budget_up is None else budgets.budget_up
        least_bad = count if budgets.budget_down is None else min(budgets.budget_down, count)
        block.require("budget_up", (self.name,), total(good) <= most_good)
        block.require("budget_down", (self.name,), total(bad) >= least_bad)
        middle = self._stated
        return middle + (self.high_mw - middle) * good - (middle - self.low_mw) * bad

    @cached_property
    def headroom_mw(self) -> Array:
        return self.available_mw - self.power_mw

    @cached_property
    def footroom_mw(self) -> Array:
        return self.power_mw

    @cached_property
    def most_mw(self) -> Array:
        return self.constant(self._stated if self._is_fixed else np.maximum(self._stated, self.high_mw))

    @cached_property
    def least_mw(self) -> Array:
        return self.constant(self._must_take)
