"""Renewables and storage in one scenario."""

from dataclasses import dataclass

import numpy as np

from fcuc.case.types import Array, Case, Scenario
from fcuc.model.builder import Builder, Expr, expressions, total, weighted
from fcuc.settings import RobustSettings


@dataclass(frozen=True, eq=False)
class Plants:
    """Arrays are [plant, period]."""

    output: Array
    available: Array
    cost: Expr = 0.0


def add_renewables(
    b: Builder, case: Case, scenario: Scenario, budgets: RobustSettings | None, vary: bool
) -> Plants:
    """With `vary`, availability is a variable held by its bounds, so that one model serves many outcomes."""
    stated = scenario.values[1:]
    floor = np.minimum(case.must_take_mw, stated if scenario.low is None else scenario.low[1:])
    if budgets and scenario.low is not None and scenario.high is not None:
        available = _picked(b, stated, scenario.low[1:], scenario.high[1:], budgets)
    elif vary:
        available = b.variables("available", stated.shape, stated, stated)
    else:
        return Plants(b.variables("renewable", stated.shape, floor, stated), stated.astype(object))
    output = b.variables("renewable", stated.shape, floor)
    b.require("availability", (output[cell] <= available[cell] for cell in np.ndindex(stated.shape)))
    return Plants(output, available)


def _picked(b: Builder, middle: Array, low: Array, high: Array, budgets: RobustSettings) -> Array:
    """The operator picks the good and the bad hours of each site (Pérez-Illanes et al. 2016, 1–4)."""
    sites, count = middle.shape
    good = b.variables("at_upper_end", middle.shape, binary=True)
    bad = b.variables("at_lower_end", middle.shape, binary=True)
    most_good = count if budgets.budget_up is None else budgets.budget_up
    least_bad = count if budgets.budget_down is None else min(budgets.budget_down, count)
    b.require("one_end", (good[cell] + bad[cell] <= 1 for cell in np.ndindex(middle.shape)))
    b.require("budget_up", (total(good[r]) <= most_good for r in range(sites)))
    b.require("budget_down", (total(bad[r]) >= least_bad for r in range(sites)))
    return middle + (high - middle) * good - (middle - low) * bad


def add_storage(b: Builder, case: Case, index: int) -> Plants:
    """`available` is the most that a store could give: its rating, if its energy can sustain the rise."""
    shape = len(case.storage), len(case.time)
    rating = np.array([store.capacity_mw for store in case.storage])[:, None]
    charge, discharge = b.variables("charge", shape, 0, rating), b.variables("discharge", shape, 0, rating)
    charging = b.variables("is_charging", shape, binary=True)
    level = b.variables("level", shape, 0, np.array([store.energy_mwh for store in case.storage])[:, None])
    spare = b.variables("spare_power", shape, 0, 2 * rating)
    times = range(shape[1])
    for i, store in enumerate(case.storage):
        kept, before = store.efficiency**0.5, [store.initial_mwh, *level[i]]
        inflow = case.step_h * (kept * charge[i] - discharge[i] / kept)
        b.require("state_of_charge", (level[i, t] == before[t] + inflow[t] for t in times))
        short = b.slack("final stored energy", index, times[-1], store.name)
        b.require("final_energy", [level[i, -1] + short >= store.final_mwh])
        b.require("charge_only", (charge[i, t] <= store.capacity_mw * charging[i, t] for t in times))
        b.require(
            "discharge_only", (discharge[i, t] <= store.capacity_mw * (1 - charging[i, t]) for t in times)
        )
        b.require(
            "spare_rating", (discharge[i, t] - charge[i, t] + spare[i, t] <= store.capacity_mw for t in times)
        )
        b.require(
            "spare_energy",
            (
                store.response_h * spare[i, t] <= kept * end
                for t in times
                for end in before[t : t + 2]
                if store.response_h
            ),
        )
    output = expressions(discharge - charge, shape[1])
    cost = case.step_h * weighted((store.cost_per_mwh for store in case.storage), map(total, discharge))
    return Plants(output, output + spare, cost)
