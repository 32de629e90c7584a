"""A rolling horizon: its windows, and the state that crosses each seam."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from fcuc.audit.frequency import operating_points_of
from fcuc.audit.system import storage_levels
from fcuc.audit.units import lead_h, spells
from fcuc.case.types import Case, Dispatch
from fcuc.dynamics.fleet import OperatingPoints
from fcuc.errors import InputError
from fcuc.settings import Settings

InitialState = dict[str, dict[str, Any]]
"""For each unit and store, the fields that describe it as a horizon begins."""
FOR_EVER_H = 1e6


def windows(case: Case, settings: Settings) -> Iterator[tuple[slice, int]]:
    """Each window's periods, and how many of them are kept."""
    count, horizon = len(case.time), settings.horizon
    kept, ahead = (horizon.window_h or count * case.step_h) / case.step_h, horizon.look_ahead_h / case.step_h
    if abs(kept - max(round(kept), 1)) > 1e-6 or abs(ahead - round(ahead)) > 1e-6:
        raise InputError(
            f"horizon: window_h and look_ahead_h must be multiples of the case's step, {case.step_h:g} h."
        )
    for first in range(0, count, round(kept)):
        yield slice(first, min(first + round(kept + ahead), count)), min(round(kept), count - first)


def settings_within(settings: Settings, window: slice) -> Settings:
    chosen = settings.security.periods
    if chosen is None:
        return settings
    periods = [t - window.start for t in chosen if window.start < t <= window.stop]
    scenarios = settings.scenarios.model_copy(
        update={"failures": settings.scenarios.failures and bool(periods)}
    )
    return settings.model_copy(
        update={"security": settings.security.model_copy(update={"periods": periods}), "scenarios": scenarios}
    )


def state_after(case: Case, plan: Dispatch, kept: int, formulation: str) -> InitialState:
    """After `kept` periods of the plan. A start whose trajectory has begun by then must still happen."""
    state: InitialState = {}
    for g, unit in enumerate(case.units):
        last, later = spells(unit, plan.on[g, :kept], case.step_h)[-1], np.flatnonzero(plan.on[g, kept:])
        wait_h = float(later[0] * case.step_h) if len(later) else None
        if unit.starts_in_h is not None and unit.starts_in_h >= kept * case.step_h - 1e-6:
            wait_h = unit.starts_in_h - kept * case.step_h
        lead = lead_h(unit, case.step_h, formulation)
        under_way = not last.on and wait_h is not None and wait_h < lead - 1e-6
        state[unit.name] = {
            "initial_on_h": min(last.hours, FOR_EVER_H) * (1 if last.on else -1),
            "initial_mw": float(np.clip(plan.power_mw[g, kept - 1], unit.p_min_mw, unit.p_max_mw)) * last.on,
            "initial_reserve_mw": None
            if plan.reserve_up_mw is None
            else max(float(plan.reserve_up_mw[g, kept - 1]), 0.0),
            "starts_in_h": wait_h if under_way else None,
        }
    for store, levels in zip(case.storage, storage_levels(case, plan.storage_mw), strict=True):
        state[store.name] = {"initial_mwh": float(np.clip(levels[kept], 0, store.energy_mwh))}
    return state


def last_operating_point(case: Case, settings: Settings, plan: Dispatch) -> OperatingPoints:
    operating_points, last = operating_points_of(case, settings, plan)[0], len(case.time) - 1
    return OperatingPoints(*(values[last : last + 1] for values in vars(operating_points).values()))


def starting_from(case: Case, state: InitialState) -> Case:
    return replace(
        case,
        units=tuple(replace(unit, **state.get(unit.name, {})) for unit in case.units),
        storage=tuple(replace(store, **state.get(store.name, {})) for store in case.storage),
    )
