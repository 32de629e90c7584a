"""A unit's cost of production, with a variable for each segment of its cost curve."""

from itertools import pairwise

import numpy as np

from fcuc.case.devices import Unit
from fcuc.case.types import Array, Case
from fcuc.model.builder import Block, Expr, total, weighted
from fcuc.model.devices.run_limits import RunLimits, reductions


def production_cost(
    block: Block, case: Case, unit: Unit, run: RunLimits, above_minimum: Array, at_period_ends: bool
) -> Expr:
    """Output along a start-up or shut-down trajectory is paid for by the start or the stop."""
    count = len(run.on)
    power_mw = np.array(unit.cost_curve)[:, 0]
    cost_per_h = (case.cost_curves(unit) + unit.om_cost_per_mwh * power_mw)[:count]
    slopes = np.diff(cost_per_h) / np.diff(power_mw)
    segments = above_minimum[:count, None][:, : len(power_mw) - 1]
    if len(power_mw) > 2:
        segments = _add_segments(block, unit, run, above_minimum, power_mw - power_mw[0])
    at_minimum = weighted(case.step_h * cost_per_h[:, 0], run.on)
    at_ends = weighted(case.step_h * slopes.ravel(), segments.flat)
    if not at_period_ends:
        return at_minimum + at_ends
    # A period costs the mean of its two ends (Nycander et al. 2021, equations 24 and 25).
    first = segments[0]
    if run.limit.initial is not None:
        first = np.clip(run.limit.initial - (power_mw[:-1] - power_mw[0]), 0, np.diff(power_mw)).astype(
            object
        )
    at_starts = weighted(case.step_h * slopes.ravel(), [*first, *segments[:-1].flat])
    cost = at_minimum + (at_starts + at_ends) / 2
    if not unit.slow_start and len(power_mw) > 1:  # it ramps from and to zero within a period
        half_minimum = case.step_h * slopes[:, 0] * unit.p_min_mw / 2
        cost += weighted(half_minimum, run.stop) - weighted(half_minimum, run.start)
    return cost


def _add_segments(block: Block, unit: Unit, run: RunLimits, above_minimum: Array, edges: Array) -> Array:
    """[period, segment]. Costs alone fill a convex curve in order. Any other curve needs binaries."""
    periods, numbers = range(1, len(run.on) + 1), range(1, len(edges))
    segments = block.variables("cost_segment", unit.name, periods, numbers, high=np.diff(edges))
    bands = [
        (top - foot, reductions(top, max(run.limit.first, foot)), reductions(top, max(run.limit.last, foot)))
        for foot, top in pairwise(edges.tolist())
    ]

    @block.constraint(unit.name, periods)
    def segments_add_up(t: int) -> Expr:
        return total(segments[t]) - above_minimum[t] == 0

    @block.constraint(unit.name, periods, numbers)
    def segment_width(t: int, k: int) -> list[Expr]:
        return [ceiling - segments[t, k] >= 0 for ceiling in run.ceilings(t, *bands[k])]

    points = unit.concave_points
    passed = block.variables("is_past_point", unit.name, periods, points, binary=True)

    @block.constraint(unit.name, periods, points)
    def fill_in_order(t: int, i: int) -> list[Expr]:
        k = points[i]
        return [
            total(segments[t, :k]) >= float(edges[k]) * passed[t, i],
            total(segments[t, k:]) <= float(edges[-1] - edges[k]) * passed[t, i],
        ]

    return segments
