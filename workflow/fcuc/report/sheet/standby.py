"""What to start after a trip, so that the running units get their reserve back.

It is a merit order, and no search: nothing here checks that the system is then secure again.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fcuc.audit.devices.reservoir import reservoir_levels
from fcuc.audit.devices.storage import flows_mw, stored_energy
from fcuc.audit.devices.thermal import spells
from fcuc.audit.rules import check_rules
from fcuc.audit.violations import TOLERANCE_MW, Violations
from fcuc.case.contingencies import Disturbance
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import FORECAST, Array, Case
from fcuc.evaluate.state import starting_from


@dataclass(frozen=True)
class Step:
    """One unit is started, a plant changes its configuration, or a pump is stopped."""

    started: int | None
    stopped: int | None
    gain_mw: float

    @property
    def unit(self) -> int:
        """The position of the unit that gets the order."""
        return next(g for g in (self.started, self.stopped) if g is not None)


@dataclass(frozen=True)
class StandbyOrders:
    steps: tuple[Step, ...]
    is_enough: bool


@dataclass(frozen=True, eq=False)
class Standby:
    case: Case
    plan: Dispatch

    def after(self, trip: Disturbance, t: int, lost_mw: float) -> StandbyOrders:
        """The quickest steps, and of those the cheapest, until they make up the output that was lost."""

        def missing_mw(steps: list[Step]) -> float:
            return lost_mw - sum(step.gain_mw for step in steps)

        waiting, chosen = self._steps(trip, t), list[Step]()
        while waiting and (needed_mw := missing_mw(chosen)) > TOLERANCE_MW:
            merits = [self._merit(step, t, min(needed_mw, step.gain_mw)) for step in waiting]
            step = waiting.pop(merits.index(min(merits)))
            if self._keeps_the_rules([*chosen, step], trip, t):
                chosen.append(step)
                plant = self.case.units[step.unit].plant
                waiting = [one for one in waiting if not plant or self.case.units[one.unit].plant != plant]
        for step in chosen[-2::-1]:  # a large unit may make a small one needless that is no quicker
            others = [one for one in chosen if one is not step]
            if missing_mw(others) <= TOLERANCE_MW and self._delay_h(step) == self._delay_h(chosen[-1]):
                chosen = others
        return StandbyOrders(tuple(chosen), missing_mw(chosen) <= TOLERANCE_MW)

    @cached_property
    def _held_h(self) -> Array:
        """[unit, period]: for how long it has been on, or off, as the period begins."""
        hours = np.zeros(self.plan.on.shape)
        for g, unit in enumerate(self.case.units):
            first = 0
            for spell in spells(unit, self.plan.on[g], self.case.step_h):
                hours[g, first : spell.end] = spell.hours - self.case.step_h * np.arange(
                    spell.end - first, 0, -1
                )
                first = spell.end
        return hours

    @cached_property
    def _most_mw(self) -> Array:
        """[unit, period]: its maximum output, or what its water or fuel would give for an hour."""
        case, most_mw = self.case, np.array([self.case.maximum_mw(unit) for unit in self.case.units])
        for g in np.flatnonzero(np.isfinite(case.per_unit("energy_budget_mwh"))):
            most_mw[g] = np.minimum(
                most_mw[g], reservoir_levels(case, case.units[g], self.plan.power_mw[g])[0]
            )
        for store in (store for store in case.storage if store.name in case.machines):
            levels, machines = (
                stored_energy(case, store, flows_mw(case, self.plan, store))[1],
                case.machines[store.name],
            )
            usable_mwh = store.kept_discharging * (np.minimum(levels[1:], levels[:-1]) - store.min_mwh)
            most_mw[machines] = np.minimum(most_mw[machines], usable_mwh)
        return most_mw

    def _steps(self, trip: Disturbance, t: int) -> list[Step]:
        """Those that the minimum times, the outages and the plants' transitions allow."""
        case, on, most_mw = self.case, self.plan.on[:, t] > 0, self._most_mw[:, t]
        survives = trip.remaining[case.positions(case.units)] == 1
        least_h = np.where(on, case.per_unit("min_up_h"), case.per_unit("min_down_h"))
        may_switch = (self._held_h[:, t] >= least_h - 1e-6) & survives & ~case.unavailable[:, t]
        is_pump = case.per_unit("is_pump") > 0
        pumps = np.flatnonzero(on & is_pump & survives).tolist()
        steps = [Step(None, g, -self.plan.power_mw[g, t]) for g in pumps]
        plant_of = {g: plant for plant in case.plants for g in plant.units}
        for g in np.flatnonzero(
            ~on & ~is_pump & may_switch & (most_mw >= case.per_unit("p_min_mw"))
        ).tolist():
            left = next((k for k in plant_of[g].units if on[k]), None) if g in plant_of else None
            if g in plant_of and (left, g) not in plant_of[g].moves:
                continue
            if left is None:
                steps.append(Step(g, None, most_mw[g]))
            elif may_switch[left] and not is_pump[left]:
                steps.append(Step(g, left, most_mw[g] - most_mw[left]))
        return [step for step in steps if step.gain_mw > TOLERANCE_MW]

    def _delay_h(self, step: Step) -> tuple[float, float]:
        """A pump stops at once. A unit with no notice is taken to be slower than any that has one."""
        g = step.started
        return (-1.0, 0.0) if g is None else (self.case.notice_h[g], self.case.units[g].startup_h)

    @cached_property
    def _cost_curves(self) -> list[Array]:
        return [self.case.cost_curves(unit) for unit in self.case.units]

    def _merit(self, step: Step, t: int, useful_mw: float) -> tuple[float, ...]:
        """Its delay, and then the cost of its start and its shortest run, for each MW that it replaces."""
        if step.started is None:
            return *self._delay_h(step), -useful_mw

        def hourly_cost(g: int, mw: float) -> float:
            unit = self.case.units[g]
            mw = max(mw, unit.p_min_mw)
            return (
                np.interp(mw, np.array(unit.cost_curve)[:, 0], self._cost_curves[g][t])
                + unit.om_cost_per_mwh * mw
            )

        g, unit = step.started, self.case.units[step.started]
        reached = [cost for hours, cost in unit.startup_costs if hours <= self._held_h[g, t] + 1e-6]
        stated = [plant.moves[step.stopped, g] for plant in self.case.plants if g in plant.units]
        start = next(cost for cost in (*stated, *reached[-1:], unit.startup_costs[0][1]) if cost is not None)
        running = hourly_cost(g, useful_mw)
        if step.stopped is not None:
            before_mw = self.plan.power_mw[step.stopped, t]
            running = hourly_cost(g, before_mw + useful_mw) - hourly_cost(step.stopped, before_mw)
        return *self._delay_h(step), (start + max(unit.min_up_h, 1.0) * running) / useful_mw

    def _keeps_the_rules(self, steps: list[Step], trip: Disturbance, t: int) -> bool:
        """Whether they leave no rule of `rules.csv` further from being kept than the trip alone does."""
        if not self.case.rules:
            return True
        before, after = self._rules_broken([], trip, t), self._rules_broken(steps, trip, t)
        return all(excess <= before.get(rule, 0.0) + TOLERANCE_MW for rule, excess in after.items())

    def _rules_broken(self, steps: list[Step], trip: Disturbance, t: int) -> dict[str, float]:
        """What is started gives its minimum output."""
        case, period = self.case, slice(t, t + 1)
        runs = self.plan.on[:, t] * (trip.lost_share[case.positions(case.units)] < 1)
        on, power_mw = runs.copy(), self.plan.power_mw[:, t] * runs
        for step in steps:
            if step.stopped is not None:
                on[step.stopped], power_mw[step.stopped] = 0, 0.0
            if step.started is not None:
                on[step.started], power_mw[step.started] = 1, case.units[step.started].p_min_mw
        state = {
            unit.name: {"initial_on_h": 1.0 if ran else -1.0}
            for unit, ran in zip(case.units, runs, strict=True)
        }
        dispatch = replace(self.plan.during(period), on=on[:, None], power_mw=power_mw[:, None])
        violations = Violations(case.time[period], FORECAST)
        check_rules(violations, starting_from(case.during(period), state), dispatch)
        return {item: excess for _, _, _, item, excess, _ in violations.rows}
