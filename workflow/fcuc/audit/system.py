"""Checks the balance of power, renewables, storage and the reserve requirements."""

import numpy as np

from fcuc.audit.units import Movements
from fcuc.audit.violations import Violations
from fcuc.case.types import Array, Case, Dispatch
from fcuc.settings import Settings


def check_balance(violations: Violations, case: Case, dispatch: Dispatch) -> None:
    demand, available = dispatch.scenario.values[0], dispatch.scenario.values[1:]
    supplied = dispatch.output_mw.sum(axis=0) + dispatch.shed_mw.sum(axis=0)
    violations.check("demand not met", demand - supplied)
    violations.check("surplus power", supplied - demand)
    most = case.demand_share * demand * (case.value_of_lost_load is not None)
    violations.check("load shedding", np.maximum(dispatch.shed_mw - most, -dispatch.shed_mw), case.buses)
    names = [plant.name for plant in case.renewables]
    violations.check("renewable availability", dispatch.renewable_mw - available, names)
    lowest = available if dispatch.scenario.low is None else dispatch.scenario.low[1:]
    violations.check("must take", np.minimum(case.must_take_mw, lowest) - dispatch.renewable_mw, names)


def storage_levels(case: Case, net_mw: Array) -> Array:
    """[store, period + 1] in MWh. One net flow rules out charging and discharging at once."""
    kept = np.sqrt([[store.efficiency] for store in case.storage]).reshape(-1, 1)
    drawn = np.where(net_mw > 0, net_mw / kept, net_mw * kept) * case.step_h
    return np.c_[[store.initial_mwh for store in case.storage], -drawn].cumsum(axis=1)


def check_storage(violations: Violations, case: Case, dispatch: Dispatch) -> Array:
    """Returns how much more each store could give, and sustain."""
    levels, spare = storage_levels(case, dispatch.storage_mw), np.zeros(dispatch.storage_mw.shape)
    for i, (store, net, level) in enumerate(zip(case.storage, dispatch.storage_mw, levels, strict=True)):
        violations.check("storage power", np.abs(net) - store.capacity_mw, [store.name])
        violations.check(
            "stored energy", np.maximum(level[1:] - store.energy_mwh, -level[1:]), [store.name], "MWh"
        )
        violations.check(
            "final stored energy", np.r_[0 * net[1:], store.final_mwh - level[-1]], [store.name], "MWh"
        )
        usable = np.sqrt(store.efficiency) * np.minimum(level[1:], level[:-1])
        spare[i] = np.clip(
            usable / store.response_h if store.response_h else np.inf, 0, store.capacity_mw - net
        )
    return np.maximum(spare, 0)


def check_reserves(
    violations: Violations,
    case: Case,
    settings: Settings,
    dispatch: Dispatch,
    moves: Movements,
    up: Array,
    down: Array,
) -> None:
    need_up, need_down, scenario = case.reserve_mw, case.reserve_down_mw, dispatch.scenario
    if settings.robust.interval_reserves and scenario.low is not None and scenario.high is not None:
        need_up = need_up + (dispatch.renewable_mw - scenario.low[1:]).sum(axis=0)
        need_down = need_down + (scenario.high[1:] - dispatch.renewable_mw).sum(axis=0)
    violations.check("reserve", need_up - up.sum(axis=0))
    violations.check("down reserve", need_down - down.sum(axis=0))
    if case.primary_reserve_mw.any():
        room, most = (
            np.maximum(moves.span - moves.above, 0) * moves.on,
            case.per_unit("primary_max_mw")[:, None],
        )
        alone = case.primary_reserve_mw - np.minimum(room, most).sum(axis=0)
        together = case.primary_reserve_mw + need_up - np.minimum(room, most + up).sum(axis=0)
        violations.check("primary reserve", np.maximum(alone, together))
