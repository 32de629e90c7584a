"""What the commitment alone must meet. The model's rows imply it, but only once many of them are added up.

Stated outright, each is a knapsack from which a solver's first round of cuts closes much of the gap.
"""

from collections.abc import Iterator

import numpy as np

from fcuc.case.types import Array, Scenario
from fcuc.model.build import Model
from fcuc.model.builder import Expr, total, weighted
from fcuc.model.devices.thermal import reachable_mw
from fcuc.model.operation import Operation, covers_outages_with_reserve

LARGEST_OUTAGES = 3


def margins(model: Model, op: Operation) -> Iterator[Expr]:
    """None is negative in any schedule that meets every requirement."""
    case, commitment, scenario = model.case, model.commitment, op.scenario
    if scenario.failure or model.varies:
        return
    p_min, storage = case.per_unit("p_min_mw"), sum(store.capacity_mw for store in case.storage)
    span, (most, least) = case.per_unit("p_max_mw") - p_min, _renewable_range(model, scenario)
    reachable = [reachable_mw(case, commitment, g) for g in range(len(case.units))]
    primary = np.minimum(case.per_unit("primary_max_mw"), span)
    for t, demand in enumerate(scenario.values[0]):
        on = commitment.on[:, t]
        floor = weighted(p_min, on) + total(commitment.trajectory_mw[:, t])
        spare = total(op.shed[:, t]) + float(most[t] + storage - demand - case.reserve_mw[t])
        yield floor + total(unit[t] for unit in reachable) + spare
        yield float(demand + storage - least[t] - case.reserve_down_mw[t]) - floor
        if case.primary_reserve_mw[t]:
            yield weighted(primary, on) - float(case.primary_reserve_mw[t])
            yield floor + weighted(span, on) + spare - float(case.primary_reserve_mw[t])
    if covers_outages_with_reserve(case, model.settings) and scenario.low is None:
        yield from _after_outages(model, op, reachable, most + storage)


def _after_outages(
    model: Model, op: Operation, reachable: list[list[Expr]], others_mw: Array
) -> Iterator[Expr]:
    """The survivors of each of the largest units' trips can reach the demand."""
    case, commitment, security = model.case, model.commitment, model.settings.security
    units = [g for g in case.outages(security.outages) if g < len(case.units)]
    largest = sorted(units, key=lambda g: -case.units[g].p_max_mw)[:LARGEST_OUTAGES]
    for t in model.secured_periods(op):
        gives = [
            unit.p_min_mw * on + path + reach[t] + unit.non_spinning_mw * (1 - on)
            for unit, on, path, reach in zip(
                case.units, commitment.on[:, t], commitment.trajectory_mw[:, t], reachable, strict=True
            )
        ]
        spare = total(op.shed[:, t]) + float(others_mw[t] - op.scenario.values[0, t] - security.margin_mw)
        yield from (total(gives[:g] + gives[g + 1 :]) + spare for g in largest)


def _renewable_range(model: Model, scenario: Scenario) -> tuple[Array, Array]:
    """By period, the most output that the units may count on, and the least that they must make room for."""
    if model.settings.robust.interval_reserves and scenario.low is not None and scenario.high is not None:
        return scenario.low[1:].sum(axis=0), scenario.high[1:].sum(axis=0)
    ends = np.array([end[1:] for end in (scenario.values, scenario.low, scenario.high) if end is not None])
    return ends.max(axis=0).sum(axis=0), np.minimum(model.case.must_take_mw, ends.min(axis=0)).sum(axis=0)
