"""One day of a backtest: forecast from the past alone, plan, and operate against what happened."""

import datetime
import time
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from fcuc.api.result import Result
from fcuc.api.scenarios import ScenarioSet, condense
from fcuc.api.solving import solve
from fcuc.case.schedules import read_schedule, schedule_table
from fcuc.case.types import Array, Case, FrequencyStates, Scenario
from fcuc.errors import InputError
from fcuc.evaluate.judging import OperationAuditor
from fcuc.evaluate.operation import operate
from fcuc.evaluate.state import InitialState, starting_from, state_after
from fcuc.settings import Settings
from fcuc.uncertainty.days import MeasuredDay, forecast_day
from fcuc.uncertainty.forecast.skill import day_scores
from fcuc.uncertainty.history.fine_load import with_sized_margin
from fcuc.uncertainty.streams import generator


@dataclass(frozen=True, eq=False)
class BacktestedDay:
    row: dict[str, Any]
    """Its line in `days.csv`."""
    tables: dict[str, pd.DataFrame]
    end_state: InitialState
    scores: Array
    """Of its forecast, as `skill_table` takes them."""


def seeded_for(settings: Settings, date: datetime.date) -> Settings:
    """A day's draws depend on its date alone. So all runs meet the same ones, however they are split."""
    seed = int(generator(settings, "backtest", date.toordinal()).integers(2**32))
    return settings.model_copy(update={"seed": seed})


def backtest_day(
    day: MeasuredDay,
    state: InitialState,
    settings: Settings,
    judged_by: Settings,
    states: FrequencyStates,
    starts_hz: Array,
) -> BacktestedDay:
    """`starts_hz` is [period]: where frequency stands when a trip is tried."""
    began, cpu_began = time.monotonic(), time.process_time()
    case, paths = forecast_day(starting_from(day.case, state), day.past, settings)
    planned, is_fallback = _planned(case, settings, paths, states)
    plan, bands = read_schedule(_schedule(planned), case), _bands(case, planned)
    cpu_planned = time.process_time()

    settings = with_sized_margin(case, settings)
    (operated,) = operate(case, settings, states, plan, bands, [Scenario("actual", 1.0, day.actual_mw)])
    judged = OperationAuditor(case, settings, judged_by, states, plan, bands)(operated, starts_hz)
    row = {
        "status": "deterministic instead" if is_fallback else planned.summary["status"],
        "planned_cost": planned.summary["total_cost"],
        "gap": _gap(planned),
        **judged.totals,
        "seconds": time.monotonic() - began,
        "cpu_seconds": time.process_time() - cpu_began,
        "planning_cpu_seconds": cpu_planned - cpu_began,
    }
    tables = {
        "plan": _schedule(planned),
        "operation": schedule_table(case, [operated.dispatch]).drop(columns="scenario"),
        "hours": judged.periods.assign(forecast_net_mw=case.demand_mw - case.available_mw.sum(axis=0)),
        "insecure_trips": judged.insecure,
    }
    tables |= {} if judged.risk is None else {"risk": judged.risk}
    scores = day_scores(paths, day.actual_mw, day.past.values, settings.scenarios.coverage)
    return BacktestedDay(row, tables, state_after(case, operated.dispatch, len(case.time), "energy"), scores)


def _planned(case: Case, settings: Settings, paths: Array, states: FrequencyStates) -> tuple[Result, bool]:
    """The grid must run even if a plan under uncertainty is not found. The deterministic one then serves,
    since leaving out the hardest days would flatter the method."""
    is_uncertain = settings.model.uncertainty != "none"
    scenarios = ScenarioSet(condense(paths, settings) if is_uncertain else [])
    result = solve(case, settings, scenarios, states, is_thorough=False)
    if _schedule(result) is not None:
        return result, False
    if not is_uncertain:
        raise InputError(" ".join(result.summary["message"].split()))
    model = settings.model.model_copy(update={"uncertainty": "none"})
    return _planned(case, settings.model_copy(update={"model": model}), paths, states)[0], True


def _gap(result: Result) -> float | None:
    """To the bound of the model with its cuts, which is the one that `solver.gap` applies to."""
    last = (result.summary["round_history"] or [{}])[-1]
    lower, upper = last.get("lower"), last.get("upper")
    if lower is None or not upper or result.summary["status"] == "insecure":
        return None
    return max(upper - lower, 0.0) / abs(upper)


def _schedule(result: Result) -> pd.DataFrame | None:
    return result.tables.get("schedule", result.tables.get("least_insecure_schedule"))


def _bands(case: Case, result: Result) -> Array:
    """[up and down, unit, period]"""
    if "booked_reserve" not in result.tables:
        return np.zeros((2, len(case.units), len(case.time)))
    booked = result.tables["booked_reserve"][["up_mw", "down_mw"]].to_numpy()
    return booked.reshape(len(case.time), len(case.units), 2).T
