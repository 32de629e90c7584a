"""What is left of a case at a given time, setting out from the state of the plan in force."""

import math
import warnings
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from fcuc.api.case_edits import with_outages
from fcuc.api.replanning.plan_in_force import PlanInForce, end_of
from fcuc.case.devices import Storage, Unit
from fcuc.case.types import Case
from fcuc.errors import InputError, InputWarning
from fcuc.evaluate.state import InitialState, starting_from

ROUNDING_MWH = 1e-3
"""A stored schedule has six decimals, so its stores may end this far below what the solve reached."""
LEAST_RUNNING_MW = 1e-3
"""What is taken from a unit that must be on, if its minimum output is 0."""


def first_period(case: Case, plan: PlanInForce, time: pd.Timestamp) -> int:
    """The position of the case's period that begins at this time."""
    if (case.time.tz is None) != (time.tz is None):
        has, lacks = ("the result", "the case") if time.tz else ("the case", "the result")
        raise InputError(
            f"{case.path}: the times of {has} have a time zone, and those of {lacks} have none. Give both "
            "the same file_format.time_zone."
        )
    if time in case.time:
        return int(case.time.get_loc(time))
    remedy = "Give a case with a period that begins then."
    if time == end_of(plan.case):
        remedy = (
            "That is the result's end. To plan the next day, give its case or set case.day. To plan the "
            "same day again, give --at."
        )
    raise InputError(
        f"{case.path}: it runs from {case.time[0]:%Y-%m-%d %H:%M} to {end_of(case):%Y-%m-%d %H:%M}, and no "
        f"period begins at {time:%Y-%m-%d %H:%M}. {remedy}"
    )


def from_state(case: Case, plan: PlanInForce, passed: int) -> Case:
    """`case` begins after `passed` periods of the plan. Its own limits and final levels stay."""
    known = plan.state_after(passed)
    state: InitialState = {}
    for unit in case.units:
        if unit.name in known:
            state[unit.name] = _unit_state(unit, known[unit.name])
        elif unit.initial_on_h is None:
            raise InputError(
                f"{case.path}: the result has no unit '{unit.name}', so its state is unknown. If it is new, "
                "give its initial_on_h in units.csv. Otherwise check --from."
            )
    for store in (store for store in case.storage if "initial_mwh" in known.get(store.name, {})):
        level = np.clip(known[store.name]["initial_mwh"], store.min_mwh, store.energy_mwh)
        state[store.name] = {"initial_mwh": float(level)}
    return _resting(_within_rounding(starting_from(case, state), plan))


def _unit_state(unit: Unit, known: dict[str, Any]) -> dict[str, Any]:
    """The case may have changed the unit's limits since."""
    state = {field: value for field, value in known.items() if hasattr(unit, field)}
    if (state.get("initial_on_h") or 0) > 0 and state["initial_mw"] is not None:
        state["initial_mw"] = min(max(state["initial_mw"], unit.p_min_mw), unit.p_max_mw)
    left_mwh = state.pop("energy_budget_mwh", math.inf)
    if math.isfinite(left_mwh) and math.isfinite(unit.energy_budget_mwh):
        state["energy_budget_mwh"] = min(left_mwh, unit.reservoir_mwh)
    return state


def _within_rounding(case: Case, plan: PlanInForce) -> Case:
    """A final level that the plan reached with nothing to spare must stay within reach."""
    ends, state = plan.state_after(len(plan.case.time)), {}
    stores: list[Unit | Storage] = [*case.units, *case.storage]
    for store in stores:
        end = ends.get(store.name, {})
        reached_mwh = min(end.get(level, math.inf) for level in ("initial_mwh", "energy_budget_mwh"))
        if 0 < store.final_mwh - reached_mwh < ROUNDING_MWH:
            state[store.name] = {"final_mwh": reached_mwh}
    return starting_from(case, state)


def _resting(case: Case) -> Case:
    """A must-run unit that an outage has stopped still serves its minimum down time."""
    off_h = np.where(case.per_unit("initial_on_h") < 0, -case.per_unit("initial_on_h"), np.inf)
    rest_h = np.where(case.per_unit("must_run") > 0, case.per_unit("min_down_h") - off_h, 0.0)
    return with_outages(case, case.step_h * np.arange(len(case.time)) < rest_h[:, None] - 1e-6)


def within_notice(case: Case, plan: PlanInForce, formulation: str) -> Case:
    """Until its `notice_h` has passed, a unit runs where the plan in force has it on, and starts no earlier
    than in that plan. A unit without a notice is free at once."""
    planned = plan.on_in(case)
    is_bound = ~case.open_to_orders & np.isfinite(case.notice_periods)[:, None] & ~np.isnan(planned)
    for configurations in (list(plant.units) for plant in case.plants):
        # From when it was to run in a configuration that it has lost, it is free to fall back on another.
        misses_plan = (case.unavailable & (planned == 1))[configurations].any(axis=0)
        is_bound[configurations] &= ~np.logical_or.accumulate(misses_plan)
    if not is_bound.any():
        return case
    if formulation != "energy":
        message = (
            f"{case.path}, column notice_h: with model.formulation={formulation}, a new plan does not wait "
            "for a unit's notice, but only for its startup_h."
        )
        warnings.warn(message, InputWarning, stacklevel=2)
        return case
    was_off = ~(case.per_unit("initial_on_h") > 0)[:, None]
    case = with_outages(case, is_bound & was_off & np.logical_and.accumulate(planned == 0, axis=1))
    must_take = dict(case.profiles.must_take_mw)
    for unit, runs in zip(case.units, is_bound & (planned == 1) & ~case.unavailable, strict=True):
        if runs.any() and unit.p_max_mw > 0:
            least_mw = runs * max(unit.p_min_mw, LEAST_RUNNING_MW)
            must_take[unit.name] = np.maximum(must_take.get(unit.name, 0.0), least_mw)
    return replace(case, profiles=replace(case.profiles, must_take_mw=must_take))
