"""The ways to try a schedule once it is made. Each returns tables by name."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from fcuc.api import solving
from fcuc.audit import cost
from fcuc.audit.schedule import check_dispatch
from fcuc.audit.shedding import chance_at_limit, expected_shedding
from fcuc.audit.violations import Violations
from fcuc.case.dispatch import Dispatch
from fcuc.case.scenarios import equally_likely
from fcuc.case.schedules import schedule_table
from fcuc.case.types import Array, Case, FrequencyStates, Scenario
from fcuc.errors import InputError
from fcuc.evaluate.five_minute import FiveMinute
from fcuc.evaluate.judging import OperationAuditor
from fcuc.evaluate.out_of_sample import hourly_trial, is_hourly, out_of_sample, overview
from fcuc.solve.redispatch import Redispatch
from fcuc.study.outcomes import Outcome
from fcuc.uncertainty.forecast.bootstrap import EVALUATION
from fcuc.uncertainty.forecast.paths import paths_about
from fcuc.uncertainty.frequency.slices import trial_slices
from fcuc.uncertainty.frequency.states import trial_frequencies
from fcuc.uncertainty.history.fine_load import linear_load, measured_load, with_sized_margin
from fcuc.uncertainty.history.load import load_history
from fcuc.uncertainty.streams import generator

Tables = dict[str, pd.DataFrame]


def _unseen(outcome: Outcome) -> list[Scenario]:
    case, judge = outcome.case, outcome.cell.judge
    return equally_likely(
        "draw", paths_about(case, load_history(case, judge), judge, judge.evaluation.draws, EVALUATION)
    )


def _unseen_frequencies(outcome: Outcome, each_period: bool) -> Array:
    """[draw], or [draw, period]"""
    judge = outcome.cell.judge
    shape = (judge.evaluation.draws, *[len(outcome.case.time)] * each_period)
    return trial_frequencies(outcome.case, judge, math.prod(shape), EVALUATION).reshape(shape)


def draws(outcome: Outcome, states: FrequencyStates) -> Tables:
    cell, unseen = outcome.cell, _unseen(outcome)
    if is_hourly(outcome.case, cell.judge):
        auditor = OperationAuditor(
            outcome.case, cell.settings, cell.judge, states, outcome.plan, outcome.bands
        )
        table, insecure = hourly_trial(auditor, unseen, _unseen_frequencies(outcome, each_period=True))
        return {"draws": table, "insecure_trips": insecure, "overview": pd.DataFrame([overview(table)])}
    starts = _unseen_frequencies(outcome, each_period=cell.judge.frequency.risk is not None)
    table = out_of_sample(
        outcome.case, cell.settings, states, outcome.plan, outcome.bands, unseen, starts, cell.judge
    )
    return {"draws": table, "overview": pd.DataFrame([overview(table)])}


def foresight(outcome: Outcome, states: FrequencyStates) -> Tables:
    """What the first few draws would have cost, had each been known the day before."""
    settings, rows = outcome.cell.settings, []
    if settings.model.uncertainty != "none":
        return {}
    for draw in _unseen(outcome)[: settings.evaluation.foresight_draws]:
        known = replace(outcome.case, demand_mw=draw.values[0], available_mw=draw.values[1:])
        summary = solving.solve(known, settings, states=states).summary
        rows.append({"draw": draw.name, "status": summary["status"], "cost": summary["total_cost"]})
    return {"foresight": pd.DataFrame(rows)}


def frequency_draws(outcome: Outcome, states: FrequencyStates) -> Tables:
    """Every dispatch stays as it is, and only the frequency before the trip is new."""
    case, judge = outcome.case, outcome.cell.judge
    if judge.security.steady_state_method != "shedding":
        raise InputError(
            "evaluate: frequency-draws needs security.steady_state_method=shedding. Use draws instead."
        )
    unseen = trial_slices(case, judge, EVALUATION)
    dispatches = (
        [outcome.plan] if judge.model.uncertainty == "none" else outcome.dispatches(outcome.scenarios)
    )
    cheapest = min(range(len(case.units)), key=lambda g: _full_load_cost(case, g))
    found = [
        [*expected_shedding(case, judge, d, unseen), chance_at_limit(case, judge, d, unseen)[cheapest]]
        for d in dispatches
    ]
    shed, spilt, at_limit = np.array([d.scenario.probability for d in dispatches]) @ np.array(found)
    row = {
        "after_trips_cost": (shed + spilt) * (case.value_of_lost_load or 0),
        "after_trips_mwh": shed,
        "at_limit": at_limit,
    }
    return {"overview": pd.DataFrame([row | {"cheapest_unit": case.units[cheapest].name}])}


def _full_load_cost(case: Case, g: int) -> float:
    mw, hourly = case.units[g].cost_curve[-1]
    return hourly / mw + case.units[g].om_cost_per_mwh if mw else np.inf


def realisations(outcome: Outcome, states: FrequencyStates) -> Tables:
    """The highest and the lowest renewables of any interval; and, for an adversary, draws from within its
    set."""
    case, settings = outcome.case, outcome.cell.settings
    intervals = (
        []
        if settings.model.uncertainty == "none"
        else [(s, s.low, s.high) for s in outcome.scenarios if s.low is not None and s.high is not None]
    )
    if not intervals:
        return {}
    lower, upper = (
        np.min([low for _, low, _ in intervals], axis=0),
        np.max([high for _, _, high in intervals], axis=0),
    )
    ends = [
        Scenario(name, 0.5, np.vstack([case.demand_mw, values[1:]]))
        for name, values in (("upper", upper), ("lower", lower))
    ]
    dispatches = Redispatch(case, settings, states, outcome.plan, outcome.bands).run(ends)
    tables = {
        "realisations": _judged(outcome, dispatches),
        "realised_schedules": schedule_table(case, dispatches),
    }
    if settings.has_adversary:
        rng, inside = generator(settings, "inside the set"), []
        for interval, low, high in intervals:
            bad, good = np.vstack([high[:1], low[1:]]), np.vstack([interval.values[:1], high[1:]])
            picks = []
            for i in range(-(-settings.evaluation.draws // len(intervals))):
                hit = rng.random(bad.shape).argsort(axis=1).argsort(axis=1) < (
                    settings.robust.budget_down or 0
                )
                share = rng.random(bad.shape) if i % 2 else hit  # every other draw is a corner of the set
                values = interval.values + share * (np.where(hit, bad, good) - interval.values)
                picks.append(replace(interval, name=f"{interval.name}.{i + 1}", values=values))
            inside += Redispatch(case, settings, states, outcome.plan, outcome.bands, interval).run(picks)
        tables["inside"] = _judged(outcome, inside)
    return tables


def _judged(outcome: Outcome, dispatches: list[Dispatch]) -> pd.DataFrame:
    case, settings, rows = outcome.case, outcome.cell.settings, []
    ahead = sum(outcome.summary["costs"][name] for name in ("startup", "shutdown", "reserve"))
    for dispatch in dispatches:
        violations, available = Violations(case.time, dispatch.scenario.name), dispatch.scenario.values[1:]
        check_dispatch(violations, case, settings, dispatch, [None] * len(case.units))
        running = cost.running_costs(case, outcome.plan, dispatch, settings.model.formulation)
        rows.append(
            {
                "scenario": dispatch.scenario.name,
                "cost": ahead + sum(part.sum() for part in running.values()),
                "violations": len(violations.rows),
                "available_mwh": case.step_h * available.sum(),
                "spilt_mwh": case.step_h * (available - dispatch.renewable_mw).sum(),
            }
        )
    return pd.DataFrame(rows)


def five_minute(outcome: Outcome, states: FrequencyStates) -> Tables:
    case, source = outcome.case, outcome.cell.judge.evaluation.load
    settings, loads = with_sized_margin(case, outcome.cell.settings), {"linear": linear_load(case)}
    loads |= {"measured": measured_load(case, source)} if source else {}
    rows, outputs = [], []
    for load, reserves in [(name, "fixed") for name in loads] + [(list(loads)[-1], "co-optimised")]:
        dispatch = FiveMinute(case, settings, outcome.plan, loads[load], reserves == "fixed")
        measures, output = dispatch.solve()
        rows.append({"load": load, "reserves": reserves, **measures})
        if reserves == "fixed":
            index = pd.MultiIndex.from_product(
                [[load], [unit.name for unit in case.units], range(1, output.shape[1] + 1)],
                names=["load", "unit", "mark"],
            )
            outputs.append(
                pd.DataFrame(
                    {"power_mw": output.ravel(), "scheduled_mw": dispatch.plan.output.ravel()}, index
                ).reset_index()
            )
    return {
        "five_minute": pd.DataFrame(rows),
        "five_minute_output": pd.concat(outputs),
        "five_minute_load": pd.DataFrame(loads),
    }


EVALUATIONS: dict[str, Callable[[Outcome, FrequencyStates], Tables]] = {
    "draws": draws,
    "foresight": foresight,
    "frequency-draws": frequency_draws,
    "realisations": realisations,
    "five-minute": five_minute,
}
