"""Which units are on: the three-binary logic, minimum times, start-up costs and trajectories."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fcuc.case.devices import Unit
from fcuc.case.types import Array, Case
from fcuc.model.builder import Builder, Expr, expressions, total, weighted
from fcuc.model.unit_limits import UnitLimits, limits_of, periods


@dataclass(frozen=True, eq=False)
class Commitment:
    """Arrays are [unit, period]."""

    limits: list[UnitLimits]
    on: Array
    start: Array
    stop: Array
    trajectory_mw: Array
    cost: Expr
    logic: list[Any]
    """The rows that tie `on`, `start` and `stop` together."""
    was_on: list[bool | None]
    size_mw: Array


def add_commitment(b: Builder, case: Case, formulation: str) -> Commitment:
    limits = [limits_of(unit, case.step_h, formulation) for unit in case.units]
    shape = len(case.units), len(case.time)
    on = b.variables("is_on", shape, *_state_bounds(case, limits), binary=True)
    switchable = np.ones(shape)
    switchable[:, 0] = [unit.initial_on_h is not None for unit in case.units]
    # The minimum-time rows make these two whole wherever `on` is.
    start, stop = b.variables("starts", shape, 0, switchable), b.variables("stops", shape, 0, switchable)
    was_on = [None if unit.initial_on_h is None else unit.initial_on_h > 0 for unit in case.units]
    cells = list(np.ndindex(shape))

    def before(g: int, t: int) -> Expr:
        return on[g, t - 1] if t else float(bool(was_on[g]))

    logic = b.require(
        "switching",
        (on[g, t] - before(g, t) - start[g, t] + stop[g, t] == 0 for g, t in cells if switchable[g, t]),
    )
    # Rajan and Takriti (2005)
    logic += b.require(
        "min_up_time", (total(recent(start[g], t, limits[g].min_up)) - on[g, t] <= 0 for g, t in cells)
    )
    logic += b.require(
        "min_down_time", (total(recent(stop[g], t, limits[g].min_down)) + on[g, t] <= 1 for g, t in cells)
    )
    cost = total(
        _startup_cost(b, unit, limits[g], case.step_h, start[g], stop[g])
        + unit.shutdown_cost * total(stop[g])
        for g, unit in enumerate(case.units)
    )
    paths = (
        _trajectory(unit, limits[g], case.step_h, start[g], stop[g], formulation == "power")
        for g, unit in enumerate(case.units)
    )
    return Commitment(
        limits, on, start, stop, expressions(paths, shape[1]), cost, logic, was_on, case.per_unit("p_max_mw")
    )


def recent(row: Array, period: int, count: int) -> Array:
    return row[max(period - count + 1, 0) : period + 1]


def _state_bounds(case: Case, limits: list[UnitLimits]) -> tuple[Array, Array]:
    """What must-run flags and the initial state already decide."""
    low = np.outer(case.per_unit("must_run"), np.ones(len(case.time)))
    high = np.ones_like(low)
    for g, (unit, limit) in enumerate(zip(case.units, limits, strict=True)):
        hours = unit.initial_on_h
        if hours is not None and hours > 0:
            last = min(limit.last, limit.last_with_reserve - (unit.initial_reserve_mw or 0.0))
            too_high_to_stop = (limit.initial or 0.0) > last + 1e-5
            low[g, : max(periods(unit.min_up_h - hours, case.step_h), too_high_to_stop)] = 1
        elif hours is not None and unit.starts_in_h is not None:
            first = periods(unit.starts_in_h, case.step_h)
            high[g, :first], low[g, first : first + 1] = 0, 1
        elif hours is not None:
            rest_h = max(unit.min_down_h, (limit.startup + limit.shutdown) * case.step_h) + hours
            high[g, : max(periods(rest_h, case.step_h), limit.startup)] = 0
    return np.minimum(low, high), high


def _startup_cost(
    b: Builder, unit: Unit, limit: UnitLimits, step_h: float, start: Array, stop: Array
) -> Expr:
    """A start pays the coldest cost, less a saving if matched to a recent stop (Knueven et al. 2020)."""
    coldest = unit.startup_costs[-1][1]

    def saving(off_h: float) -> float:
        reached = [cost for hours, cost in unit.startup_costs if hours <= off_h + 1e-6]
        return coldest - (reached[-1] if reached else unit.startup_costs[0][1])

    count = len(start)
    by_gap = {gap: saving(gap * step_h) for gap in range(limit.min_down, count)}
    savings = {(t - gap, t): value for gap, value in by_gap.items() if value for t in range(gap + 1, count)}
    if unit.initial_on_h is not None and unit.initial_on_h > 0:
        savings |= {(0, gap): value for gap, value in by_gap.items() if value}
    elif unit.initial_on_h is not None:
        savings |= {(-1, t): value for t in range(count) if (value := saving(t * step_h - unit.initial_on_h))}
    if not savings:
        return coldest * total(start)
    match = b.variables("restart", len(savings), 0, 1)
    by_stop: dict[int, list[Expr]] = {}
    by_start: dict[int, list[Expr]] = {}
    for (stopped, started), variable in zip(savings, match, strict=True):
        by_stop.setdefault(stopped, []).append(variable)
        by_start.setdefault(started, []).append(variable)
    b.require(
        "one_restart_a_stop", (total(arcs) <= (stop[t] if t >= 0 else 1) for t, arcs in by_stop.items())
    )
    b.require("one_restart_a_start", (total(arcs) <= start[t] for t, arcs in by_start.items()))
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
