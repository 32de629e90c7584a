"""How a plan fares on draws that it was not made for: operated hour by hour, or with its commitment
frozen."""

from dataclasses import replace

import numpy as np
import pandas as pd

from fcuc.audit import cost, frequency
from fcuc.audit.shedding import expected_shedding
from fcuc.audit.trips import list_trips
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case, FrequencyStates, Scenario
from fcuc.evaluate.confidence import mean_interval, share_interval
from fcuc.evaluate.judging import OperationAuditor
from fcuc.evaluate.operation import check_operable, operate
from fcuc.settings import Settings
from fcuc.solve.redispatch import Redispatch


def is_hourly(case: Case, settings: Settings) -> bool:
    """Unless the settings choose, a fleet in which nothing can start on the day gets the frozen trial."""
    trial = settings.evaluation.trial
    return trial == "hourly" if trial else bool(np.isfinite(case.notice_periods).any())


def hourly_trial(
    auditor: OperationAuditor, draws: list[Scenario], starts_hz: Array
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """One row for each draw, and one for each insecure trip. `starts_hz` is [draw, period]."""
    check_operable(auditor.case, auditor.settings, "Set evaluation.trial=frozen.")
    operated = operate(auditor.case, auditor.settings, auditor.states, auditor.plan, auditor.bands, draws)
    judged = {draw.name: auditor(day, hz) for draw, day, hz in zip(draws, operated, starts_hz, strict=True)}
    table = pd.DataFrame([{"draw": name, **day.totals} for name, day in judged.items()])
    rows = [{"draw": name, **row} for name, day in judged.items() for row in day.insecure.to_dict("records")]
    return table, pd.DataFrame(rows, columns=["draw", *judged[draws[0].name].insecure.columns])


def out_of_sample(
    case: Case,
    settings: Settings,
    states: FrequencyStates,
    plan: Dispatch,
    bands: Array,
    draws: list[Scenario],
    starts_hz: Array,
    judge: Settings,
) -> pd.DataFrame:
    """The frozen trial, with one row for each draw. The redispatch keeps the plan's commitment, sees the
    whole draw at once, and keeps to `settings`. Its trips are held to the limits of `judge`, from
    `starts_hz`, which is [draw] or [draw, period]."""
    dispatches = Redispatch(case, settings, states, plan, bands).run(draws)
    ahead = sum(
        part.sum()
        for part in (*cost.switching_costs(case, plan.on).values(), cost.booking_costs(case, bands))
    )
    priced = replace(case, value_of_lost_load=case.value_of_lost_load or judge.evaluation.value_of_lost_load)
    rows = []
    for dispatch, start in zip(dispatches, starts_hz, strict=True):
        parts = cost.running_costs(priced, plan, dispatch, settings.model.formulation)
        values, supplied = dispatch.scenario.values, dispatch.supplied_mw
        after_trips = 0.0
        if judge.security.steady_state_method == "shedding":
            after_trips = sum(
                expected_shedding(case, judge, dispatch, FrequencyStates(np.r_[start], np.ones(1)))
            )
        rows.append(
            {
                "draw": dispatch.scenario.name,
                "cost": ahead
                + sum(part.sum() for part in parts.values())
                + after_trips * (priced.value_of_lost_load or 0),
                "unserved_mwh": case.step_h * dispatch.shed_mw.sum(),
                "surplus_mwh": case.step_h * np.maximum(supplied - values[0], 0).sum(),
                "spilt_mwh": case.step_h * (values[1:] - dispatch.renewable_mw).sum(),
            }
        )
    table = pd.DataFrame(rows)
    if not case.has_inertia:
        return table
    listed = [
        list_trips(case, judge, d, np.reshape(start, (-1, 1)))
        for d, start in zip(dispatches, starts_hz, strict=True)
    ]
    trips = frequency.required(case, judge.security, frequency.simulate_trips(case, judge, listed))
    by_draw = (
        trips.assign(insecure=~trips["secure"])
        .groupby("scenario")
        .agg(
            trips=("secure", "size"),
            insecure_trips=("insecure", "sum"),
            shed_per_trip_mw=("shed_mw", "mean"),
            lowest_nadir_hz=("nadir_hz", "min"),
        )
    )
    return table.join(by_draw, on="draw")


def overview(draws: pd.DataFrame) -> dict[str, float]:
    """Means over the draws, with 95% confidence intervals for the cost and the share of insecure trips."""
    found: dict[str, float] = {"draws": len(draws)}
    found["mean_cost"], found["cost_low"], found["cost_high"] = mean_interval(draws["cost"])
    found["unserved_mwh"] = draws["unserved_mwh"].mean()
    if "trips" in draws:
        found["insecure_share"] = draws["insecure_trips"].sum() / max(draws["trips"].sum(), 1)
        found["shed_per_trip_mw"] = draws["shed_per_trip_mw"].mean()
        _, found["insecure_low"], found["insecure_high"] = share_interval(
            draws["insecure_trips"], draws["trips"]
        )
    if "fast_starts" in draws:
        found["fast_starts"] = draws["fast_starts"].mean()
    return found
