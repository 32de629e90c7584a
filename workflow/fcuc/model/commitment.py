"""Which units are on: the three-binary logic, minimum times, start-up costs and trajectories."""

from dataclasses import dataclass

import numpy as np

from fcuc.case.devices import Unit
from fcuc.case.types import Array, Case
from fcuc.model.builder import Block, Expr, constants, series, total, weighted
from fcuc.model.plants import PlantMoves, add_plant
from fcuc.model.unit_limits import UnitLimits, limits_of, periods


@dataclass(frozen=True, eq=False)
class Commitment:
    """Arrays are [unit, period]."""

    limits: list[UnitLimits]
    on: Array
    start: Array
    stop: Array
    trajectory_mw: Array
    unit_costs: Array
    """[unit]: what its starts and stops cost."""
    was_on: list[bool | None]
    size_mw: Array
    unavailable: Array
    """Where a unit is out of service, whatever its other rules ask."""
    plants: list[PlantMoves]
    paid_starts: Array
    """The starts that pay the unit's own start-up cost: all but a plant's moves that have a stated cost."""
    on_before: Array | None = None
    """[unit]: variables for the initial state, in a model that is solved again from other states."""

    @property
    def cost(self) -> Expr:
        return total(self.unit_costs)


def add_commitment(block: Block, case: Case, formulation: str, state_varies: bool = False) -> Commitment:
    limits = [limits_of(unit, case.step_h, formulation) for unit in case.units]
    units, unavailable = [unit.name for unit in case.units], case.unavailable
    was_on = [None if unit.initial_on_h is None else unit.initial_on_h > 0 for unit in case.units]
    low, high = state_bounds(case, limits)
    on = block.variables("is_on", units, case.periods, low=low, high=high, binary=True)
    may_switch = np.ones(on.shape)
    may_switch[:, 0] = [state_varies or state is not None for state in was_on]
    on_before = constants([bool(state) for state in was_on], len(units))
    if state_varies:
        on_before = block.variables("was_on", units, high=1)
    # The minimum-time rows make these two whole wherever `on` is.
    start = block.variables("starts", units, case.periods, high=may_switch)
    stop = block.variables("stops", units, case.periods, high=may_switch)
    last_outage = np.maximum.accumulate(unavailable * np.arange(len(case.time)), axis=1)

    @block.constraint(units, case.periods)
    def switching(g: int, t: int) -> Expr:
        before = on[g, t - 1] if t else on_before[g]
        return on[g, t] - before - start[g, t] + stop[g, t] == 0 if may_switch[g, t] else None

    @block.constraint(units, case.periods)
    def min_up_time(g: int, t: int) -> Expr:
        """Rajan and Takriti (2005). An outage ends the obligation."""
        length = min(limits[g].min_up, t - last_outage[g, t] + 1)
        return total(recent(start[g], t, length)) - on[g, t] <= 0

    @block.constraint(units, case.periods)
    def min_down_time(g: int, t: int) -> Expr:
        return total(recent(stop[g], t, limits[g].min_down)) + on[g, t] <= 1

    plants = [add_plant(block, case, plant, on, start, stop) for plant in case.plants]
    paid_starts, paid_stops, stated_costs = start.copy(), stop.copy(), constants(0, len(units))
    for plant in plants:
        for i, g in enumerate(plant.units):
            paid_starts[g], paid_stops[g] = plant.starts_at_own_cost(i), plant.stops_at_own_cost(i)
            stated_costs[g] = plant.stated_cost(i)
    unit_costs = series(
        _startup_cost(block, unit, limits[g], case.step_h, paid_starts[g], stop[g])
        + unit.shutdown_cost * total(paid_stops[g])
        + stated_costs[g]
        for g, unit in enumerate(case.units)
    )
    trajectory = np.empty(on.shape, dtype=object)
    for g, unit in enumerate(case.units):
        trajectory[g] = _trajectory(unit, limits[g], case.step_h, start[g], stop[g], formulation == "power")
    return Commitment(
        limits, on, start, stop, trajectory, unit_costs, was_on, case.per_unit("p_max_mw"),
        unavailable, plants, paid_starts, on_before if state_varies else None,
    )  # fmt: skip


def recent(row: Array, period: int, count: int) -> Array:
    return row[max(period - count + 1, 0) : period + 1]


def state_bounds(case: Case, limits: list[UnitLimits]) -> tuple[Array, Array]:
    """What must-run flags, outages and the initial state already decide."""
    high = 1.0 - case.unavailable
    low = np.outer(case.per_unit("must_run"), np.ones(len(case.time)))
    for g, (unit, limit) in enumerate(zip(case.units, limits, strict=True)):
        hours, outages = unit.initial_on_h, np.flatnonzero(high[g] == 0)
        for t in outages:  # a must-run unit that an outage stops still serves its minimum down time
            if t - 1 not in outages and (t or (hours or 0) > 0):
                low[g, t : t + limit.min_down] = 0
        if hours is not None and hours > 0:
            last = min(limit.last, limit.last_with_reserve - (unit.initial_reserve_mw or 0.0))
            too_high_to_stop = (limit.initial or 0.0) > last + 1e-5
            obliged = max(periods(unit.min_up_h - hours, case.step_h), too_high_to_stop)
            low[g, : min([obliged, *outages[:1]])] = 1
        elif hours is not None and unit.starts_in_h is not None:
            first = periods(unit.starts_in_h, case.step_h)
            high[g, :first], low[g, first : first + 1] = 0, 1
        elif hours is not None:
            rest_h = max(unit.min_down_h, (limit.startup + limit.shutdown) * case.step_h) + hours
            high[g, : max(periods(rest_h, case.step_h), limit.startup)] = 0
    return np.minimum(low, high), high


def start_cost(unit: Unit, off_h: float) -> float:
    reached = [cost for hours, cost in unit.startup_costs if hours <= off_h + 1e-6]
    return reached[-1] if reached else unit.startup_costs[0][1]


def _startup_cost(
    block: Block, unit: Unit, limit: UnitLimits, step_h: float, start: Array, stop: Array
) -> Expr:
    """A start pays the coldest cost, less a saving if matched to a recent stop (Knueven et al. 2020)."""
    coldest = unit.startup_costs[-1][1]

    def saving(off_h: float) -> float:
        return coldest - start_cost(unit, off_h)

    count = len(start)
    by_gap = {gap: saving(gap * step_h) for gap in range(limit.min_down, count)}
    savings = {(t - gap, t): value for gap, value in by_gap.items() if value for t in range(gap + 1, count)}
    if unit.initial_on_h is not None and unit.initial_on_h > 0:
        savings |= {(0, gap): value for gap, value in by_gap.items() if value}
    elif unit.initial_on_h is not None:
        savings |= {(-1, t): value for t in range(count) if (value := saving(t * step_h - unit.initial_on_h))}
    if not savings:
        return coldest * total(start)
    match = [block.variable("restart", (unit.name, off + 1, on + 1), high=1) for off, on in savings]
    by_stop: dict[int, list[Expr]] = {}
    by_start: dict[int, list[Expr]] = {}
    for (stopped, started), variable in zip(savings, match, strict=True):
        by_stop.setdefault(stopped, []).append(variable)
        by_start.setdefault(started, []).append(variable)
    for t, restarts in by_stop.items():
        block.require("one_restart_a_stop", (unit.name, t + 1), total(restarts) <= (stop[t] if t >= 0 else 1))
    for t, restarts in by_start.items():
        block.require("one_restart_a_start", (unit.name, t + 1), total(restarts) <= start[t])
    # A stop that is too short for any saving must not pass for an earlier one.
    first_saving_h = next(hours for hours, cost in unit.startup_costs if cost < coldest)
    for gap in (gap for gap, value in by_gap.items() if not value and gap * step_h < first_saving_h):
        for t in (t for t in by_start if t >= gap):
            block.require(
                "last_stop_counts", (unit.name, t + 1, gap), total(by_start[t]) + stop[t - gap] <= 1
            )
    return coldest * total(start) - weighted(savings.values(), match)


def _trajectory(
    unit: Unit, limit: UnitLimits, step_h: float, start: Array, stop: Array, at_end: bool
) -> list[Expr]:
    """Output below minimum: a period's mean, or its last value (Nycander et al. 2021, 3 and 27)."""
    count, low = len(start), unit.p_min_mw
    if not (limit.startup or limit.shutdown or (at_end and unit.slow_start)):
        return [0.0] * count
    elapsed = 1.0 if at_end else 0.5
    rise = [low * (1 - (k - elapsed) / limit.startup) for k in range(1, limit.startup + 1)] or [low * at_end]
    fall = [low * (1 - (k + elapsed) / limit.shutdown) for k in range(limit.shutdown)]
    off = (
        periods(-unit.initial_on_h, step_h)
        if (unit.initial_on_h or 0) < 0 and unit.initial_on_h
        else len(fall)
    )
    return [
        weighted(rise[: count - t - 1], start[t + 1 : t + 1 + len(rise)])
        + weighted(fall[: t + 1], recent(stop, t, len(fall))[::-1])
        + (fall[t + off] if t + off < len(fall) else 0.0)
        for t in range(count)
    ]
