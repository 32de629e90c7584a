"""A synchronous unit's output in one scenario: its limits, ramps and reserves.

The rows are those of Knueven, Ostrowski and Watson (2020), in MW above minimum output.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from fcuc.case.devices import Unit
from fcuc.case.types import Array
from fcuc.model.builder import Expr, series, total
from fcuc.model.commitment import recent
from fcuc.model.devices.device import Context, Device
from fcuc.model.devices.production_cost import production_cost
from fcuc.model.devices.reservoir import limit_energy
from fcuc.model.devices.run_limits import RunLimits, reductions


class ThermalUnit(Device):
    def __init__(self, context: Context, unit: Unit, position: int) -> None:
        super().__init__(context, unit.name, unit.bus)
        case, commitment, failure = context.case, context.commitment, context.scenario.failure
        self.unit, self.position, self.limit = unit, position, commitment.limits[position]
        self.at_period_ends = context.settings.model.formulation == "power"
        self.in_service = self.periods[: failure[1] if failure and failure[0] == position else None]
        """The periods before it fails. From then on, all its arrays hold 0."""
        self.is_on, trajectory = (
            self._until_failure(row[position]) for row in (commitment.on, commitment.trajectory_mw)
        )
        self.start, self.stop = commitment.start[position], commitment.stop[position]
        self.unavailable = commitment.unavailable[position]
        self.span_mw: list[float] = np.maximum(case.maximum_mw(unit) - unit.p_min_mw, 0).tolist()
        has_outages = unit.name in case.profiles.available_mw or self.unavailable.any()
        self.is_derated = has_outages or np.isfinite(unit.ceiling_mw)
        # An outage can end a run at any time and from any output, so no row may count on a longer run.
        self.run = RunLimits(
            self.is_on[: len(self.in_service)],
            self.start,
            np.where(self.unavailable, 0.0, self.stop),
            replace(self.limit, min_up=1) if has_outages else self.limit,
        )
        self.ramp_per_reserve = case.reserve_ramp_factor

        self.above_minimum = self._variables("above_minimum")
        self.above_before: Expr = self.limit.initial
        """Its output above minimum as the horizon begins, or None if that is unknown."""
        if context.state_varies:
            self.above_before = self.block.variable("above_minimum_before", (self.name,))
        self.base_mw = series(
            unit.p_min_mw * on + path for on, path in zip(self.is_on, trajectory, strict=True)
        )
        self.power_mw = self.base_mw + self.above_minimum
        if context.reserves.up:
            self.reserve_up_mw = self._variables("reserve_up")
        if context.reserves.down:
            self.reserve_down_mw = self._variables("reserve_down")
        self._limit_output()
        self._keep_least_output()
        self._limit_ramps()
        self.cost = production_cost(self.block, case, unit, self.run, self.above_minimum, self.at_period_ends)
        if context.reserves.primary:
            self._add_primary_reserve()
        if context.reserves.non_spinning and unit.non_spinning_mw:
            self._add_non_spinning_reserve()
        if np.isfinite(unit.energy_budget_mwh):
            limit_energy(self.block, case, unit, self.power_mw)

    def _until_failure(self, values: Array) -> Array:
        count, padded = len(self.in_service), self.constant(0)
        padded[:count] = values[:count]
        return padded

    def _variables(self, name: str) -> Array:
        high = self.span_mw[: len(self.in_service)]
        return self._until_failure(self.block.variables(name, self.name, self.in_service, high=high))

    @cached_property
    def headroom_mw(self) -> Array:
        return series(self.span_mw) * self.is_on - self.above_minimum

    @cached_property
    def footroom_mw(self) -> Array:
        return self.above_minimum

    @cached_property
    def least_mw(self) -> Array:
        return self.base_mw

    @cached_property
    def most_mw(self) -> Array:
        def above_minimum(t: int) -> Expr:
            if self.span_mw[t] < self.limit.span:
                return self.span_mw[t] * self.is_on[t]
            return self.run.ceilings(t, self.limit.span, *self._reductions_with_reserve)[0]

        return self.base_mw + self._until_failure(series(map(above_minimum, range(len(self.in_service)))))

    @cached_property
    def _reductions_with_reserve(self) -> tuple[list[float], list[float]]:
        limit = self.run.limit
        ramping = limit.min_up if self.ramp_per_reserve >= 1 else 1
        after_start = reductions(limit.span, limit.first, limit.ramp_up, ramping)
        return after_start, reductions(limit.span, limit.last_with_reserve)

    def _limit_output(self) -> None:
        limit, reserves, constraint = self.run.limit, self.context.reserves, self.block.constraint
        above, up, down = self.above_minimum, self.reserve_up_mw, self.reserve_down_mw
        after_start = reductions(limit.span, limit.first, limit.ramp_up, limit.min_up)
        before_stop = reductions(limit.span, limit.last, limit.ramp_down, limit.min_up)
        if reserves.up:

            @constraint(self.name, self.in_service)
            def capacity_with_reserve(t: int) -> list[Expr]:
                ceilings = self.run.ceilings(t, limit.span, *self._reductions_with_reserve)
                return [ceiling - above[t] - up[t] >= 0 for ceiling in ceilings]

        if not reserves.up or before_stop != self._reductions_with_reserve[1]:

            @constraint(self.name, self.in_service)
            def capacity(t: int) -> list[Expr]:
                ceilings = self.run.ceilings(t, limit.span, after_start, before_stop)
                return [ceiling - above[t] >= 0 for ceiling in ceilings]

        if self.is_derated:

            @constraint(self.name, self.in_service)
            def derating(t: int) -> Expr:
                return above[t] + up[t] <= self.span_mw[t] * self.is_on[t]

        if reserves.down:

            @constraint(self.name, self.in_service)
            def footroom(t: int) -> Expr:
                return down[t] <= above[t]

    def _keep_least_output(self) -> None:
        """A minimum above `p_min_mw`, from a series or a governor's floor. It binds the schedule and the
        down reserve. A series does not bind the governor."""
        case, unit, on = self.context.case, self.unit, self.is_on
        raised_mw, due_mw = (case.minimum_mw(unit) - unit.p_min_mw).tolist(), case.must_give_mw(unit).tolist()

        @self.block.constraint(self.name, self.in_service if any(raised_mw) or any(due_mw) else [])
        def least_output(t: int) -> list[Expr]:
            if not (raised_mw[t] or due_mw[t]):
                return []
            short = self.block.shortfall("least output", t, self.name)
            kept = self.above_minimum[t] - self.reserve_down_mw[t] + short >= raised_mw[t] * on[t]
            return [kept, due_mw[t] * on[t] + short >= due_mw[t]] if due_mw[t] else [kept]

    def _limit_ramps(self) -> None:
        """One MW of reserve takes up `factor` MW of ramp, so that it arrives within its deployment time."""
        limit, reserves, constraint = self.limit, self.context.reserves, self.block.constraint
        on, start, stop, above = self.is_on, self.start, self.stop, self.above_minimum
        up, down = self.reserve_up_mw, self.reserve_down_mw
        up_factor, down_factor = self.ramp_per_reserve * reserves.up, self.ramp_per_reserve * reserves.down
        before = [self.above_before, *above]
        if limit.ramp_up < limit.span * max(up_factor, 1):
            ramp = limit.ramp_up
            at_start = limit.first if up_factor <= 1 else max(ramp, limit.first)

            def allowed_rise(t: int) -> Expr:
                return ramp * on[t] + (at_start - ramp) * start[t]

            @constraint(self.name, self.in_service)
            def ramp_up(t: int) -> Expr:
                if before[t] is None:
                    return up_factor * up[t] <= ramp * on[t] if up_factor > 1 else None
                return above[t] - before[t] + up_factor * up[t] <= allowed_rise(t)

            @constraint(self.name, self.in_service if self.at_period_ends and up_factor > 1 else [])
            def ramp_up_as_period_begins(t: int) -> Expr:
                """Nycander et al. (2021), equations 32 to 35"""
                held = up[t - 1] if t else self.unit.initial_reserve_mw
                if before[t] is None or held is None:
                    return None
                return (
                    above[t] - before[t] + (up_factor - 1) * held + up[t] <= allowed_rise(t) + ramp * stop[t]
                )

        if limit.ramp_down < limit.span * max(down_factor, 1):
            fall = limit.ramp_down

            @constraint(self.name, self.in_service)
            def ramp_down(t: int) -> Expr:
                """A derating may force a steeper fall than the ramp, and an outage any fall."""
                if before[t] is None or self.unavailable[t]:
                    return down_factor * down[t] <= fall * on[t] if down_factor > 1 else None
                derating = (self.span_mw[t - 1] if t else limit.initial or 0.0) - self.span_mw[t]
                running = on[t] if down_factor > 1 else on[t] - start[t]
                allowed = max(fall, derating) * running + limit.last * stop[t]
                return before[t] - above[t] + down_factor * down[t] <= allowed

            @constraint(self.name, self.in_service if self.at_period_ends and down_factor > 1 else [])
            def ramp_down_as_period_begins(t: int) -> Expr:
                held = down[t - 1] if t else self.unit.initial_reserve_down_mw
                if before[t] is None or held is None:
                    return None
                allowed = fall * on[t] + max(fall, limit.last) * stop[t]
                return before[t] - above[t] + (down_factor - 1) * held + down[t] <= allowed

    def _add_primary_reserve(self) -> None:
        primary = self.primary_mw = self._variables("primary_reserve")

        @self.block.constraint(self.name, self.in_service)
        def primary_share(t: int) -> Expr:
            return primary[t] <= min(self.unit.primary_max_mw, self.span_mw[t]) * self.is_on[t]

        @self.block.constraint(self.name, self.in_service)
        def primary_headroom(t: int) -> Expr:
            return primary[t] + self.reserve_up_mw[t] <= self.headroom_mw[t]

    def _add_non_spinning_reserve(self) -> None:
        """Only a unit that is off and free to start offers it (Nycander et al. 2021, equations 37 and 40)."""
        case, unit, on = self.context.case, self.unit, self.is_on
        most = np.minimum(unit.non_spinning_mw, case.maximum_mw(unit)).tolist()
        may_run = [state.ub for state in on]
        held = self.block.variables("non_spinning", self.name, self.periods, high=np.multiply(most, may_run))
        self.non_spinning_mw = held
        self.cost += case.step_h * unit.non_spinning_cost_per_mwh * total(held)

        @self.block.constraint(self.name, self.periods)
        def free_to_start(t: int) -> Expr:
            return held[t] <= most[t] * (1 - on[t] - total(recent(self.stop, t, self.limit.min_down)))

        @self.block.constraint(self.name, self.periods[:-1] if self.at_period_ends else [])
        def off_until_released(t: int) -> Expr:
            return held[t] <= most[t] * (1 - on[t + 1])
