"""Recomputes what a schedule costs, device by device."""

from collections.abc import Sequence

import numpy as np

from fcuc.audit.units import Movements, spells
from fcuc.case.types import Array, Case, Dispatch


def switching_costs(case: Case, on: Array) -> dict[str, Array]:
    """By unit. A start after an unknown time off is a cold one."""
    startup, shutdown = np.zeros((2, len(case.units)))
    for g, unit in enumerate(case.units):
        hours, costs = np.array(unit.startup_costs).T
        for spell in spells(unit, on[g], case.step_h)[:-1]:
            if spell.on:
                shutdown[g] += unit.shutdown_cost
            else:
                startup[g] += costs[max(np.searchsorted(hours, spell.hours + 1e-6, side="right") - 1, 0)]
    return {"startup": startup, "shutdown": shutdown}


def booked_bands(dispatches: Sequence[Dispatch]) -> Array:
    """[up and down, unit, period]: the widest band about the plan that any scenario needs."""
    bands = np.zeros((2, *dispatches[0].power_mw.shape))
    for dispatch in dispatches:
        departure = _departure(dispatches[0], dispatch)
        for side, (sign, held) in enumerate([(1, dispatch.reserve_up_mw), (-1, dispatch.reserve_down_mw)]):
            bands[side] = np.maximum(bands[side], sign * departure + (0 if held is None else held))
    return bands


def booking_costs(case: Case, bands: Array) -> Array:
    """By unit."""
    prices = np.array([case.per_unit("reserve_up_cost_per_mwh"), case.per_unit("reserve_down_cost_per_mwh")])
    return case.step_h * (prices * bands.sum(axis=2)).sum(axis=0)


def _departure(plan: Dispatch, dispatch: Dispatch) -> Array:
    departure = dispatch.power_mw - plan.power_mw
    if dispatch.scenario.failure:
        departure[dispatch.scenario.failure[0], dispatch.scenario.failure[1] :] = 0
    return departure


def running_costs(case: Case, plan: Dispatch, dispatch: Dispatch, formulation: str) -> dict[str, Array]:
    """By unit, store or bus."""
    moves, production, upkeep = Movements(case, dispatch, formulation), [], []
    ends = [moves.above]
    if formulation == "power":
        ends.append(np.where(np.isnan(moves.before), moves.above, moves.before))
    for g, unit in enumerate(case.units):
        mw, cost = np.array(unit.cost_curve).T
        hours = moves.on[g].sum()
        fuel = hours * cost[0] + np.mean(
            [np.interp(end[g], mw - mw[0], cost - cost[0]).sum() for end in ends]
        )
        energy = hours * mw[0] + np.mean([end[g].sum() for end in ends])
        if formulation == "power" and not unit.slow_start and len(mw) > 1:  # it ramps from and to zero
            ramping = mw[0] * (int(moves.stops[g].sum()) - int(moves.starts[g].sum())) / 2
            fuel, energy = fuel + ramping * (cost[1] - cost[0]) / (mw[1] - mw[0]), energy + ramping
        production.append(fuel)
        upkeep.append(energy * unit.om_cost_per_mwh)
    departure = _departure(plan, dispatch)
    offline = 0 if dispatch.non_spinning_mw is None else dispatch.non_spinning_mw.sum(axis=1)
    hourly = {
        "production": np.array(production),
        "om": np.array(upkeep),
        "non_spinning": case.per_unit("non_spinning_cost_per_mwh") * offline,
        "redispatch": case.per_unit("redispatch_up_cost_per_mwh") * np.maximum(departure, 0).sum(axis=1)
        + case.per_unit("redispatch_down_cost_per_mwh") * np.maximum(-departure, 0).sum(axis=1),
        "storage": np.maximum(dispatch.storage_mw, 0).sum(axis=1)
        * [store.cost_per_mwh for store in case.storage],
        "shedding": dispatch.shed_mw.sum(axis=1) * (case.value_of_lost_load or 0.0),
    }
    return {name: case.step_h * cost for name, cost in hourly.items()}
