"""The balance of power, and the load that may be shed to keep it."""

import numpy as np

from fcuc.case.types import Array
from fcuc.model.builder import Expr, constants, total
from fcuc.model.devices.device import Context, Device
from fcuc.model.operation import Operation


def add_demand(context: Context) -> tuple[Array, Array, Expr]:
    """The demand by period, the load shed by bus and period, and the cost of shedding it."""
    block, case, stated = context.block, context.case, context.scenario.demand_mw
    demand = constants(stated, len(stated))
    if context.series_vary:
        demand = block.variables("demand", case.periods, low=stated, high=stated)
    if case.value_of_lost_load is None:
        return demand, constants(0, case.demand_share.shape), 0.0
    share, buses = case.demand_share, case.bus_labels
    follows_demand = context.series_vary & (share > 0) & (stated >= 0)
    most = np.where(follows_demand, np.inf, np.maximum(share * stated, 0))
    shed = block.variables("load_shed", buses, case.periods, high=most)

    @block.constraint(buses, case.periods if context.series_vary else [])
    def shed_at_most_all(n: int, t: int) -> Expr:
        return shed[n, t] <= float(share[n, t]) * demand[t] if follows_demand[n, t] else None

    return demand, shed, case.value_of_lost_load * case.step_h * total(shed.flat)


def add_balance(op: Operation) -> None:
    block, case = op.block, op.context.case
    buses, share = case.bus_labels, case.demand_share.tolist()
    at_bus: list[list[tuple[float, Device]]] = [[] for _ in buses]
    for device in op.devices.values():
        for bus, factor in device.injects_at.items():
            at_bus[case.bus_position(bus)].append((factor, device))
    sent = constants(0, op.shed_mw.shape)
    if case.lines:
        sent = block.variables("injection", buses, case.periods, low=-np.inf)
    op.injection_mw = sent
    unmet = [
        block.shortfall("demand", t) - block.shortfall("minimum output", t) for t in range(len(case.time))
    ]

    @block.constraint(case.periods if case.lines else [])
    def injections_add_up(t: int) -> Expr:
        return total(sent[:, t]) == 0

    @block.constraint(buses, case.periods)
    def power_balance(n: int, t: int) -> Expr:
        supplied = total(factor * device.power_mw[t] for factor, device in at_bus[n]) + op.added_mw[n, t]
        return supplied + op.shed_mw[n, t] - sent[n, t] - share[n][t] * (op.demand_mw[t] - unmet[t]) == 0

    op.priced["energy"] = power_balance
