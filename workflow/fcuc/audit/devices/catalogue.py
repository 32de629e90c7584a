"""Checks every device by the file of its kind, and gathers the reserve that each could deliver."""

from dataclasses import dataclass

import numpy as np

from fcuc.audit import devices
from fcuc.audit.devices import thermal
from fcuc.audit.devices.interconnector import check_interconnectors
from fcuc.audit.devices.link import check_links
from fcuc.audit.devices.renewable import check_renewables
from fcuc.audit.devices.reservoir import check_reservoirs
from fcuc.audit.devices.storage import check_stores, spare_power
from fcuc.audit.violations import Violations
from fcuc.case.custom_kinds import module_of
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case
from fcuc.settings import Settings


@dataclass(frozen=True, eq=False)
class Reserves:
    """Each is [device, period]."""

    up: Array
    down: Array
    non_spinning: Array
    spare: Array
    """All its unused capacity, whether or not that is booked or within its ramp."""
    primary_limit: Array


def check_devices(
    violations: Violations,
    case: Case,
    dispatch: Dispatch,
    settings: Settings,
    next_start_h: list[float | None],
) -> Reserves:
    formulation = settings.model.formulation
    moves, output = thermal.Movements(case, dispatch, formulation), dispatch.output_mw
    thermal.check_outputs(violations, case, dispatch, moves, formulation, next_start_h)
    for check in (check_reservoirs, check_stores, check_interconnectors, check_links):
        check(violations, case, dispatch)
    check_renewables(violations, case, dispatch, settings.robust.picks == "operator")
    held = Reserves(*np.zeros((5, *output.shape)))
    units, stores = case.positions(case.units), case.positions(case.storage)
    held.up[units], held.down[units], held.non_spinning[units] = thermal.deliverable_reserves(
        violations, case, dispatch, moves, formulation
    )
    held.spare[units] = np.maximum(moves.available - moves.above, 0) * moves.on
    held.primary_limit[units] = case.per_unit("primary_max_mw")[:, None]
    held.up[stores], held.down[stores] = spare_power(case, dispatch)
    held.spare[stores] = held.primary_limit[stores] = held.up[stores]
    for device, d in zip(case.custom_devices, case.positions(case.custom_devices), strict=True):
        kind = module_of(devices, case, device, "check")
        kind.check(violations, case, device, output[d])
        if hasattr(kind, "reserves"):
            held.up[d], held.down[d] = kind.reserves(case, device, output[d])
    return held


def custom_costs(case: Case, dispatch: Dispatch) -> Array:
    """By row of `devices.csv`. A kind whose file has no function `cost` is free."""
    costs = np.zeros(len(case.custom_devices))
    for i, (device, d) in enumerate(
        zip(case.custom_devices, case.positions(case.custom_devices), strict=True)
    ):
        kind = module_of(devices, case, device, "check")
        costs[i] = kind.cost(case, device, dispatch.output_mw[d]) if hasattr(kind, "cost") else 0.0
    return costs
