"""How a plan fares on outcomes that it was not made for."""

from dataclasses import replace

import numpy as np
import pandas as pd
from scipy import stats

from fcuc.audit import cost, frequency
from fcuc.audit.shedding import expected_shedding
from fcuc.audit.trips import list_trips
from fcuc.case.types import Array, Case, Dispatch, FrequencyStates, Scenario
from fcuc.settings import Settings
from fcuc.solve.redispatch import Redispatch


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
    """One row for each draw. The redispatch keeps to `settings`; its trips are held to the limits of `judge`,
    from the draw's own starting frequency."""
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
        list_trips(case, judge, d, np.r_[start]) for d, start in zip(dispatches, starts_hz, strict=True)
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
    """Means over the draws, with a 95% confidence interval for the cost."""
    half = stats.t.ppf(0.975, len(draws) - 1) * draws["cost"].sem()
    found = {"draws": len(draws), "mean_cost": draws["cost"].mean()}
    found |= {"cost_low": found["mean_cost"] - half, "cost_high": found["mean_cost"] + half}
    found["unserved_mwh"] = draws["unserved_mwh"].mean()
    if "trips" in draws:
        found["insecure_share"] = draws["insecure_trips"].sum() / max(draws["trips"].sum(), 1)
        found["shed_per_trip_mw"] = draws["shed_per_trip_mw"].mean()
    return found
