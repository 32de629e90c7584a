"""The units' output in one scenario: limits, ramps and cost (Knueven, Ostrowski and Watson 2020)."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from fcuc.case.devices import Unit
from fcuc.case.types import Array, Case, Scenario
from fcuc.model.builder import Builder, Expr, expressions, total, weighted
from fcuc.model.commitment import Commitment
from fcuc.model.unit_limits import UnitLimits


@dataclass(frozen=True, eq=False)
class Generation:
    """Arrays are [unit, period]. Where a kind of reserve is not needed, or a unit has failed, they hold 0."""

    on: Array
    above: Array
    output: Array
    up: Array
    down: Array
    cost: Expr


@dataclass(frozen=True, eq=False)
class _Run:
    """One unit's variables, over the periods in which it is in service."""

    unit: Unit
    limit: UnitLimits
    on: Array
    start: Array
    stop: Array
    above: Array
    up: Array
    down: Array


def add_generation(
    b: Builder, case: Case, commitment: Commitment, scenario: Scenario, *, at_ends: bool, up: bool, down: bool
) -> Generation:
    shape = commitment.on.shape
    span = np.array([limit.span for limit in commitment.limits])[:, None]
    above = b.variables("above_minimum", shape, 0, span)
    rises = b.variables("reserve_up", shape, 0, span) if up else np.full(shape, 0.0, dtype=object)
    falls = b.variables("reserve_down", shape, 0, span) if down else np.full(shape, 0.0, dtype=object)
    on, paths, counts = commitment.on.copy(), commitment.trajectory_mw.copy(), [shape[1]] * shape[0]
    if scenario.failure:
        failed, counts[failed] = scenario.failure
        for array in (on, paths, above, rises, falls):
            array[failed, counts[failed] :] = 0.0
    runs = [
        _Run(
            unit,
            commitment.limits[g],
            on[g, :n],
            commitment.start[g],
            commitment.stop[g],
            above[g, :n],
            rises[g],
            falls[g],
        )
        for g, (unit, n) in enumerate(zip(case.units, counts, strict=True))
    ]
    haste = _haste(case)
    b.require("capacity", (row for run in runs for row in _capacity(run, up, haste >= 1)))
    b.require("footroom", (run.down[t] <= run.above[t] for run in runs for t in range(len(run.on)) if down))
    b.require("ramp_up", (row for run in runs for row in _ramp_up(run, haste * up, at_ends)))
    b.require("ramp_down", (row for run in runs for row in _ramp_down(run, haste * down, at_ends)))
    output = (
        (unit.p_min_mw * on[g, t] + above[g, t] + paths[g, t] for t in range(shape[1]))
        for g, unit in enumerate(case.units)
    )
    cost = total(_production_cost(b, run, at_ends) for run in runs if len(run.on))
    return Generation(on, above, expressions(output, shape[1]), rises, falls, case.step_h * cost)


def _haste(case: Case) -> float:
    """The ramp, in MW a period, that one MW of reserve needs in order to arrive in time."""
    return 60 * case.step_h / (case.reserve_deployment_min or 60 * case.step_h) * case.ramp_limits_reserve


def reachable_mw(case: Case, commitment: Commitment, g: int) -> list[Expr]:
    """By period, a ceiling on a unit's output above minimum plus its reserve."""
    limit, unused = commitment.limits[g], np.zeros(0)
    run = _Run(case.units[g], limit, commitment.on[g], commitment.start[g], commitment.stop[g], *[unused] * 3)
    cuts = _cuts_with_reserve(limit, _haste(case) >= 1)
    return [_ceilings(run, t, limit.span, *cuts)[0] for t in range(len(run.on))]


def _ceilings(run: _Run, t: int, width: float, first: list[float], last: list[float]) -> list[Expr]:
    """Upper limits on a band of output that is cut by `first[i]` i periods after a start, and by `last[i]`
    i periods before a run's last. A start and a stop share a row only if no run is short enough for both."""
    ahead = run.stop[t + 1 : len(run.on)]

    def ceiling(after_start: list[float], before_stop: list[float]) -> Expr:
        cuts = [*zip(after_start, run.start[t::-1], strict=False), *zip(before_stop, ahead, strict=False)]
        return total([width * run.on[t], *(-cut * switch for cut, switch in cuts if cut)])

    if run.limit.min_up == 1 and first and last:
        excess = first[0] - last[0]
        return [ceiling(first[:1], [max(-excess, 0.0)]), ceiling([max(excess, 0.0)], last[:1])]
    last = last[: run.limit.min_up - bool(first)]
    return [ceiling(first[: run.limit.min_up - len(last)], last)]


def _cuts(top: float, reach: float, ramp: float, count: int) -> list[float]:
    """How far below `top` a unit must stay, period by period, as it ramps away from `reach`."""
    cuts = [top - reach, *(top - reach - i * ramp for i in range(1, count))]
    return [cut for cut in cuts if cut > 1e-9]


def _cuts_with_reserve(limit: UnitLimits, reserve_ramps: bool) -> tuple[list[float], list[float]]:
    first = _cuts(limit.span, limit.first, limit.ramp_up, limit.min_up if reserve_ramps else 1)
    return first, _cuts(limit.span, limit.last_with_reserve, 0, 1)


def _capacity(run: _Run, has_reserve: bool, reserve_ramps: bool) -> Iterator[Any]:
    limit = run.limit
    first = _cuts(limit.span, limit.first, limit.ramp_up, limit.min_up)
    last = _cuts(limit.span, limit.last, limit.ramp_down, limit.min_up)
    first_with_reserve, last_with_reserve = _cuts_with_reserve(limit, reserve_ramps)
    for t in range(len(run.on)):
        if has_reserve:
            for ceiling in _ceilings(run, t, limit.span, first_with_reserve, last_with_reserve):
                yield ceiling - run.above[t] - run.up[t] >= 0
        if not has_reserve or last != last_with_reserve:
            for ceiling in _ceilings(run, t, limit.span, first, last):
                yield ceiling - run.above[t] >= 0


def _reserve_needs(reserve: Array, initial: float | None, t: int, haste: float, at_ends: bool) -> list[Expr]:
    """Reserve that varies within a period must be in reach at both its ends (Nycander et al. 2021, 32–35)."""
    needs = [haste * reserve[t]]
    if at_ends and haste > 1 and (t or initial is not None):
        needs.append((haste - 1) * (reserve[t - 1] if t else initial or 0.0) + reserve[t])
    return needs


def _ramp_up(run: _Run, haste: float, at_ends: bool) -> Iterator[Any]:
    limit, ramp = run.limit, run.limit.ramp_up
    if ramp >= limit.span * max(haste, 1):
        return
    if limit.initial is None and haste > 1 and len(run.on):
        yield haste * run.up[0] <= ramp * run.on[0]
    at_start = limit.first if haste <= 1 else max(ramp, limit.first)
    for t in range(limit.initial is None, len(run.on)):
        rise = run.above[t] - (run.above[t - 1] if t else limit.initial)
        allowed = ramp * run.on[t] + (at_start - ramp) * run.start[t]
        for i, need in enumerate(_reserve_needs(run.up, run.unit.initial_reserve_mw, t, haste, at_ends)):
            yield rise + need <= allowed + i * ramp * run.stop[t]


def _ramp_down(run: _Run, haste: float, at_ends: bool) -> Iterator[Any]:
    limit, ramp = run.limit, run.limit.ramp_down
    if ramp >= limit.span * max(haste, 1):
        return
    if limit.initial is None and haste > 1 and len(run.on):
        yield haste * run.down[0] <= ramp * run.on[0]
    for t in range(limit.initial is None, len(run.on)):
        fall = (run.above[t - 1] if t else limit.initial) - run.above[t]
        running = run.on[t] if haste > 1 else run.on[t] - run.start[t]
        for i, need in enumerate(_reserve_needs(run.down, None, t, haste, at_ends)):
            yield fall + need <= ramp * running + (max(ramp, limit.last) if i else limit.last) * run.stop[t]


def _production_cost(b: Builder, run: _Run, at_ends: bool) -> Expr:
    """Cost per hour, summed over the periods. Output along a trajectory is paid for by the start or stop."""
    unit, limit, count = run.unit, run.limit, len(run.on)
    mw, cost = np.array(unit.cost_curve).T
    cost = cost + unit.om_cost_per_mwh * mw
    slopes, edges = np.diff(cost) / np.diff(mw), (mw - mw[0]).tolist()
    pieces = run.above[:, None][:, : len(slopes)]
    if len(slopes) > 1:
        pieces = b.variables("cost_segment", (count, len(slopes)), 0, np.diff(mw))
        b.require("segments_add_up", (total(pieces[t]) - run.above[t] == 0 for t in range(count)))
        bands = [
            (top - foot, _cuts(top, max(limit.first, foot), 0, 1), _cuts(top, max(limit.last, foot), 0, 1))
            for foot, top in pairwise(edges)
        ]
        b.require(
            "segment_width",
            (
                top - pieces[t, k] >= 0
                for t in range(count)
                for k, band in enumerate(bands)
                for top in _ceilings(run, t, *band)
            ),
        )
    hourly = [weighted(slopes, pieces[t]) for t in range(count)]
    result = cost[0] * total(run.on) + total(hourly)
    if at_ends:  # the mean of each period's two ends (Nycander et al. 2021, 24 and 25)
        initial = (
            hourly[0] if limit.initial is None else float(np.interp(limit.initial, edges, cost) - cost[0])
        )
        result += (initial - hourly[-1]) / 2
        if not unit.slow_start and len(slopes):
            result += slopes[0] * unit.p_min_mw / 2 * (total(run.stop) - total(run.start))
    return result
