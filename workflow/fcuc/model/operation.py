"""One scenario's operation: its devices, the balance of power and the fixed reserve requirements."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from fcuc.case.types import Array, Case, Scenario
from fcuc.model.builder import Builder, Expr, expressions, total, weighted
from fcuc.model.commitment import Commitment, recent
from fcuc.model.devices.converters import Plants, add_renewables, add_storage
from fcuc.model.devices.thermal import Generation, add_generation
from fcuc.settings import Settings


@dataclass(eq=False)
class Operation:
    index: int
    scenario: Scenario
    units: Generation
    renewables: Plants
    storage: Plants
    non_spinning: Array
    demand: Array
    shed: Array
    """[bus, period]"""
    cost: Expr
    injection: Array = field(init=False)
    """[bus, period], on a network."""
    priced: dict[str, list[Any]] = field(default_factory=dict)
    """The rows whose duals are prices, by product."""

    @property
    def output(self) -> Array:
        return np.vstack([self.units.output, self.renewables.output, self.storage.output])


def covers_outages_with_reserve(case: Case, settings: Settings) -> bool:
    return settings.security.n_1 == "all" or (settings.security.n_1 == "units" and case.books_reserve)


def add_operation(
    b: Builder,
    case: Case,
    settings: Settings,
    commitment: Commitment,
    scenario: Scenario,
    index: int,
    vary: bool,
) -> Operation:
    at_ends, robust = settings.model.formulation == "power", settings.robust
    for_outages = covers_outages_with_reserve(case, settings) and not scenario.failure
    for_intervals = robust.interval_reserves and scenario.low is not None
    spreads = for_outages and (settings.security.n_1 == "all" or case.per_unit("non_spinning_mw").any())
    up = for_outages or for_intervals or bool(case.reserve_mw.any())
    down = (
        spreads
        or for_intervals
        or case.reserve_down_mw.any()
        or (for_outages and settings.security.margin_mw)
    )
    units = add_generation(b, case, commitment, scenario, at_ends=at_ends, up=up, down=bool(down))
    picks = settings.model.uncertainty == "robust" and robust.picks == "operator" and not vary
    renewables = add_renewables(b, case, scenario, robust if picks else None, vary)
    storage = add_storage(b, case, index)
    stated = scenario.values[0]
    demand = b.variables("demand", len(stated), stated, stated) if vary else stated.astype(object)
    shed = np.full(case.demand_share.shape, 0.0, dtype=object)
    cost = units.cost + storage.cost
    if case.value_of_lost_load is not None:
        shed = b.variables("shed", shed.shape, 0, np.inf if vary else case.demand_share * stated)
        cells = list(np.ndindex(shed.shape)) if vary else []
        b.require("shed_at_most_all", (shed[n, t] <= case.demand_share[n, t] * demand[t] for n, t in cells))
        cost += case.value_of_lost_load * case.step_h * total(shed.flat)
    offline = np.full(units.on.shape, 0.0, dtype=object)
    if for_outages:
        cost += _add_non_spinning(b, case, commitment, offline, at_ends)
    operation = Operation(index, scenario, units, renewables, storage, offline, demand, shed, cost)
    _balance(b, case, operation)
    _fixed_reserves(b, case, operation, for_intervals)
    return operation


def _balance(b: Builder, case: Case, op: Operation) -> None:
    output, times = op.output, range(len(case.time))
    at_bus = [np.flatnonzero(case.device_bus == n) for n in range(len(case.buses))]
    sent = np.full(op.shed.shape, 0.0, dtype=object)
    if case.lines:
        sent = b.variables("injection", sent.shape, -np.inf)
        b.require("injections_balance", (total(sent[:, t]) == 0 for t in times))
    missing = [b.slack("demand", op.index, t) - b.slack("minimum output", op.index, t) for t in times]
    op.injection = sent
    op.priced["energy"] = b.require(
        "power_balance",
        (
            total(output[devices, t]) + op.shed[n, t] - sent[n, t] + share[t] * (missing[t] - op.demand[t])
            == 0
            for n, (devices, share) in enumerate(zip(at_bus, case.demand_share.tolist(), strict=True))
            for t in times
        ),
    )


def _fixed_reserves(b: Builder, case: Case, op: Operation, for_intervals: bool) -> None:
    """Interval reserves also cover the way from the renewables' output to each end of their interval
    (Pérez-Illanes et al. 2016, 12–17)."""
    units, times = op.units, range(len(case.time))
    needs = {"reserve": case.reserve_mw.tolist(), "down reserve": case.reserve_down_mw.tolist()}
    held = {"reserve": units.up, "down reserve": units.down}
    if for_intervals and op.scenario.low is not None and op.scenario.high is not None:
        low, high = op.scenario.low[1:].sum(axis=0), op.scenario.high[1:].sum(axis=0)
        for t in times:
            used = total(op.renewables.output[:, t])
            needs["reserve"][t] += used - low[t]
            needs["down reserve"][t] += high[t] - used
    if case.primary_reserve_mw.any():
        needs["primary reserve"] = case.primary_reserve_mw.tolist()
        held["primary reserve"] = _add_primary(b, case, units)
    for name, need in needs.items():
        if for_intervals or any(need):
            rows = (total(held[name][:, t]) + b.slack(name, op.index, t) - need[t] >= 0 for t in times)
            op.priced[name] = b.require(name.replace(" ", "_"), rows)


def _add_primary(b: Builder, case: Case, units: Generation) -> Array:
    span = case.per_unit("p_max_mw") - case.per_unit("p_min_mw")
    most = np.minimum(case.per_unit("primary_max_mw"), span)
    primary, cells = b.variables("primary", units.on.shape), list(np.ndindex(units.on.shape))
    b.require("primary_share", (primary[g, t] <= most[g] * units.on[g, t] for g, t in cells))
    b.require(
        "primary_headroom",
        (primary[g, t] + units.above[g, t] + units.up[g, t] <= span[g] * units.on[g, t] for g, t in cells),
    )
    return primary


def _add_non_spinning(b: Builder, case: Case, commitment: Commitment, held: Array, at_ends: bool) -> Expr:
    """Only a unit that is off and free to start offers it (Nycander et al. 2021, 37 and 40)."""
    on, count = commitment.on, len(case.time)
    for g in np.flatnonzero(case.per_unit("non_spinning_mw")):
        unit, rest = case.units[g], commitment.limits[g].min_down
        held[g] = b.variables("non_spinning", count, 0, [unit.non_spinning_mw * state.ub for state in on[g]])
        busy = expressions(
            [[on[g, t] + total(recent(commitment.stop[g], t, rest)) for t in range(count)]], count
        )
        b.require(
            "free_to_start", (held[g, t] <= unit.non_spinning_mw * (1 - busy[0, t]) for t in range(count))
        )
        times = range(count - 1) if at_ends else []
        b.require(
            "off_until_released", (held[g, t] <= unit.non_spinning_mw * (1 - on[g, t + 1]) for t in times)
        )
    return case.step_h * weighted(case.per_unit("non_spinning_cost_per_mwh"), map(total, held))
