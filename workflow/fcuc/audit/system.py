"""Checks the balance of power, the reserve requirements and the caps on redispatch."""

import numpy as np

from fcuc.audit.cost import departure_mw
from fcuc.audit.devices.catalogue import Reserves
from fcuc.audit.violations import Violations
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Case
from fcuc.settings import Settings


def check_balance(violations: Violations, case: Case, dispatch: Dispatch) -> None:
    demand, supplied = dispatch.scenario.demand_mw, dispatch.supplied_mw + dispatch.shed_mw.sum(axis=0)
    violations.check("demand not met", demand - supplied)
    violations.check("surplus power", supplied - demand)
    most = np.maximum(case.demand_share * demand, 0) * (case.value_of_lost_load is not None)
    violations.check("load shedding", np.maximum(dispatch.shed_mw - most, -dispatch.shed_mw), case.buses)


def check_reserves(
    violations: Violations, case: Case, settings: Settings, dispatch: Dispatch, held: Reserves
) -> None:
    need_up, need_down, scenario = case.reserve_mw, case.reserve_down_mw, dispatch.scenario
    if settings.robust.interval_reserves and scenario.low is not None and scenario.high is not None:
        need_up = need_up + (scenario.available_mw - scenario.low[1:]).sum(axis=0)
        need_down = need_down + (scenario.high[1:] - scenario.available_mw).sum(axis=0)
    violations.check("reserve", need_up - held.up.sum(axis=0))
    violations.check("down reserve", need_down - held.down.sum(axis=0))
    if case.primary_reserve_mw.any():
        alone = np.minimum(held.spare, held.primary_limit).sum(axis=0)
        together = np.minimum(np.maximum(held.spare, held.up), held.primary_limit + held.up).sum(axis=0)
        short = np.maximum(case.primary_reserve_mw - alone, case.primary_reserve_mw + need_up - together)
        violations.check("primary reserve", short)


def check_redispatch(violations: Violations, case: Case, plan: Dispatch, dispatch: Dispatch) -> None:
    departure, names = departure_mw(plan, dispatch), [unit.name for unit in case.units]
    for way, sign in (("up", 1), ("down", -1)):
        cap_mw = case.per_unit(f"redispatch_{way}_max_mw")[:, None]
        violations.check(f"redispatch {way}", sign * departure - cap_mw, names)
