"""What ties the scenarios to the day-ahead plan, beyond the commitment.

Reserve capacity is bought once, wide enough for every scenario, and each MWh by which a scenario departs from
the plan pays a premium. A unit without such prices moves freely.
"""

from dataclasses import dataclass

import numpy as np

from fcuc.case.types import Array, Case
from fcuc.model.builder import Builder, Expr, total, weighted
from fcuc.model.operation import Operation


@dataclass(frozen=True, eq=False)
class Plan:
    """[unit, period], as variables or, once decided, as numbers."""

    output: Array
    booked_up: Array
    booked_down: Array


def add_plan(b: Builder, case: Case, forecast: Operation) -> Plan:
    booked = np.full((2, *forecast.units.on.shape), 0.0, dtype=object)
    for side, way in enumerate(("up", "down")):
        priced = case.per_unit(f"reserve_{way}_cost_per_mwh") > 0
        booked[side, priced] = b.variables(f"booked_{way}", booked[side, priced].shape)
    return Plan(forecast.units.output, *booked)


def booking_cost(case: Case, plan: Plan) -> Expr:
    up = weighted(case.per_unit("reserve_up_cost_per_mwh"), map(total, plan.booked_up))
    down = weighted(case.per_unit("reserve_down_cost_per_mwh"), map(total, plan.booked_down))
    return case.step_h * (up + down)


def tie_to_plan(b: Builder, case: Case, plan: Plan, op: Operation) -> Expr:
    """Returns the scenario's premiums."""
    units, cost = op.units, 0.0
    is_plan, failed = plan.output is units.output, op.scenario.failure or (-1, 0)
    for way, sign, held, booked in (
        ("up", 1, units.up, plan.booked_up),
        ("down", -1, units.down, plan.booked_down),
    ):
        for g, unit in enumerate(case.units):
            premium = 0 if is_plan else getattr(unit, f"redispatch_{way}_cost_per_mwh")
            priced = getattr(unit, f"reserve_{way}_cost_per_mwh")
            times = range(failed[1] if g == failed[0] else len(case.time)) if premium or priced else range(0)
            moved = [0.0 if is_plan else sign * (units.output[g, t] - plan.output[g, t]) for t in times]
            if priced:
                b.require(f"within_booked_{way}", (moved[t] + held[g, t] <= booked[g, t] for t in times))
            if premium:
                deployed = b.variables(f"deployed_{way}", len(times))
                b.require(f"deployment_{way}", (moved[t] <= deployed[t] for t in times))
                cost += case.step_h * premium * total(deployed)
    return cost
