"""A rolling horizon: its windows, and the state that crosses each window boundary."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fcuc.audit.devices.reservoir import reservoir_levels
from fcuc.audit.devices.storage import stored_energy
from fcuc.audit.devices.thermal import lead_h, spells
from fcuc.case.types import Case, Dispatch
from fcuc.errors import InputError
from fcuc.settings import Settings

InitialState = dict[str, dict[str, Any]]
"""For each unit and store, the fields that describe it as a horizon begins."""
FOR_EVER_H = 1e6


@dataclass(frozen=True)
class Window:
    """Periods from `start` to `stop` are solved, and those before `kept_until` are kept."""

    start: int
    kept_until: int
    stop: int

    @property
    def periods(self) -> slice:
        return slice(self.start, self.stop)


def windows(case: Case, settings: Settings) -> Iterator[Window]:
    count, horizon = len(case.time), settings.horizon
    kept, ahead = (horizon.window_h or count * case.step_h) / case.step_h, horizon.look_ahead_h / case.step_h
    if abs(kept - max(round(kept), 1)) > 1e-6 or abs(ahead - round(ahead)) > 1e-6:
        raise InputError(
            f"horizon: window_h and look_ahead_h must be multiples of the case's step, {case.step_h:g} h."
        )
    for first in range(0, count, round(kept)):
        yield Window(first, min(first + round(kept), count), min(first + round(kept + ahead), count))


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
        if formulation == "power" and plan.reserve_down_mw is not None:
            state[unit.name]["initial_reserve_down_mw"] = max(float(plan.reserve_down_mw[g, kept - 1]), 0.0)
        if np.isfinite(unit.energy_budget_mwh):
            state[unit.name]["energy_budget_mwh"] = float(
                reservoir_levels(case, unit, plan.power_mw[g])[0][kept - 1]
            )
    for store, net_mw in zip(case.storage, plan.storage_mw, strict=True):
        level = stored_energy(case, store, net_mw)[1][kept]
        state[store.name] = {"initial_mwh": float(np.clip(level, store.min_mwh, store.energy_mwh))}
    return state


def case_within(case: Case, window: Window) -> Case:
    """`final_mwh` binds at the horizon's end. An earlier window must only keep it within reach."""
    later, hours_left = slice(window.stop, None), (len(case.time) - window.stop) * case.step_h
    units = tuple(
        replace(unit, final_mwh=max(unit.final_mwh - case.step_h * case.inflow_mw(unit)[later].sum(), 0.0))
        for unit in case.units
    )
    stores = []
    for store in case.storage:
        gain = (
            hours_left * store.most_charge_mw * store.kept_charging
            + case.step_h * case.inflow_mw(store)[later].sum()
        )
        stores.append(replace(store, final_mwh=max(store.final_mwh - gain, 0.0)))
    return replace(case.during(window.periods), units=units, storage=tuple(stores))


def any_state(case: Case, window: Window) -> InitialState:
    """A state that allows whatever the periods before the window could have led to, and more."""
    unknown = dict.fromkeys(("initial_on_h", "initial_mw", "initial_reserve_mw", "starts_in_h"))
    state: InitialState = {store.name: {"initial_mwh": math.nan} for store in case.storage}
    for unit in case.units:
        most = unit.energy_budget_mwh + case.step_h * case.inflow_mw(unit)[: window.start].sum()
        state[unit.name] = unknown | {"energy_budget_mwh": min(most, unit.reservoir_mwh), "must_run": False}
    return state


def starting_from(case: Case, state: InitialState) -> Case:
    return replace(
        case,
        units=tuple(replace(unit, **state.get(unit.name, {})) for unit in case.units),
        storage=tuple(replace(store, **state.get(store.name, {})) for store in case.storage),
    )
