"""Solves a case window by window, and audits each window's schedule."""

import logging
import time
from dataclasses import replace

import pandas as pd

from fcuc.api.horizon import (
    InitialState,
    last_operating_point,
    settings_within,
    starting_from,
    state_after,
    windows,
)
from fcuc.api.result import Result
from fcuc.api.scenarios import ScenarioSet, forecast_scenarios, planned_scenarios, stated_scenarios
from fcuc.api.solve_result import Part, assemble
from fcuc.audit.frequency import required
from fcuc.audit.schedule import Audit, audit
from fcuc.case.types import Case, FrequencyStates
from fcuc.dynamics.fleet import OperatingPoints
from fcuc.model.build import WindowBoundary
from fcuc.settings import Settings
from fcuc.solve.optimise import Solution, optimise
from fcuc.uncertainty.frequency.states import frequency_states
from fcuc.uncertainty.history.fine_load import with_sized_margin

log = logging.getLogger(__name__)


def solve(
    case: Case,
    settings: Settings,
    scenario_set: ScenarioSet | None = None,
    states: FrequencyStates | None = None,
) -> Result:
    """Without an `outlook` or `states`, they are made from the settings."""
    settings = with_sized_margin(case, settings)
    began, scenario_set = time.monotonic(), scenario_set or stated_scenarios(case, settings)
    states = states or frequency_states(case, settings)
    parts: list[Part] = []
    state: InitialState = {}
    seam = before = None
    for window, kept in windows(case, settings):
        local, within = starting_from(case.during(window), state), settings_within(settings, window)
        log.info("scheduling %s from %s", case.name, local.time[0])
        ahead = scenario_set or forecast_scenarios(local, within)
        scenarios = [scenario.during(window) if scenario_set else scenario for scenario in ahead.scenarios]
        case = replace(case, origins=case.origins | ahead.origins, hashes=case.hashes | ahead.hashes)
        planned, intervals = planned_scenarios(local, within, scenarios)
        solution = optimise(local, within, planned, states, intervals, seam)
        parts.append(part := _checked(local, within, states, solution, kept, before))
        if part.audit is None:
            break
        state, plan = part.end_state, part.solution.dispatches[0]
        if settings.model.formulation == "power":
            before = last_operating_point(part.case, settings, plan)
            seam = WindowBoundary(plan.during(slice(kept - 1, kept)), before.headroom_mw[0])
    return assemble(case, settings, parts, time.monotonic() - began)


def _checked(
    case: Case,
    settings: Settings,
    states: FrequencyStates,
    solution: Solution,
    kept: int,
    before: OperatingPoints | None,
) -> Part:
    if not solution.dispatches:
        return Part(case, solution, None, {})
    state = state_after(case, solution.dispatches[0], kept, settings.model.formulation)
    if kept < len(case.time):
        periods = slice(0, kept)
        case = replace(
            case.during(periods), storage=tuple(replace(store, final_mwh=0.0) for store in case.storage)
        )
        settings, prices = settings_within(settings, periods), solution.prices
        solution = replace(
            solution,
            dispatches=[dispatch.during(periods) for dispatch in solution.dispatches],
            prices=None if prices is None else prices[prices["time"].isin(case.time)],
            shortfalls=solution.shortfalls[solution.shortfalls["time"].isin(case.time)],
            cost=None,
            bound=None,
        )
    next_start_h = [state[unit.name]["starts_in_h"] for unit in case.units]
    checked = audit(case, settings, solution.dispatches, states, next_start_h, before)
    if solution.status == "insecure" and _secure_after_all(case, settings, solution, checked):
        solution = replace(solution, status="optimal", shortfalls=solution.shortfalls[:0])
    return Part(case, solution, _compare_costs(case, settings, solution, checked), state)


def _secure_after_all(case: Case, settings: Settings, solution: Solution, checked: Audit) -> bool:
    """The shortfall may lie in the look-ahead alone. Or it may be against nadir cuts, which are a little
    stricter than the limit: then the simulation decides, provided that no relay had to help."""
    if not checked.violations.empty:
        return False
    if solution.shortfalls.empty:
        return True
    trips = checked.frequency if settings.cuts_nadir else None
    return trips is not None and not required(case, settings.security, trips)["shed_mw"].any()


def _compare_costs(case: Case, settings: Settings, solution: Solution, checked: Audit) -> Audit:
    """The solver's cost and the audit's must agree, though the audit may share regulation better."""
    if solution.cost is None:
        return checked
    excess = sum(checked.costs.values()) - solution.cost
    excess = excess if settings.security.steady_state_method == "shedding" else abs(excess)
    if excess <= 1e-5 * abs(solution.cost) + 1e-2:
        return checked
    row = pd.DataFrame(
        [(case.time[0], "forecast", "cost mismatch", "", excess, case.currency)],
        columns=checked.violations.columns,
    )
    return replace(checked, violations=pd.concat([checked.violations, row], ignore_index=True))
