"""Seeded synthetic history. Its parameters are assumed, not fitted to any place."""

import numpy as np
import pandas as pd

from fcuc.case.types import Array, Case, Origin
from fcuc.settings import Settings
from fcuc.uncertainty.history.clock import periods_a_day, slot_means, slot_of, times_before
from fcuc.uncertainty.history.series import History, periods_wanted, scaled_to_demand
from fcuc.uncertainty.streams import generator

MEMORY_H = {"demand": 12.0, "wind": 20.0, "pv": 8.0, "other": 48.0}
WEATHER = {"demand": -0.4, "wind": 0.7, "pv": -0.5, "other": 0.2}
"""How each kind follows the weather that all share: windy spells are cloudy and lower the demand."""
REGIONAL_SHARE = 0.75
"""Share of a site's variance that it has in common with the other sites of its kind."""


def synthetic_history(case: Case, settings: Settings) -> History:
    time = times_before(case, periods_wanted(case, settings))
    origin = Origin(label="synthetic", source=f"Autoregressive weather drawn with seed {settings.seed}")
    return History(time, synthetic_series(case, settings, time), origin)


def synthetic_series(case: Case, settings: Settings, time: pd.DatetimeIndex) -> Array:
    """[series, time] in MW."""
    hour = np.asarray(time.hour + time.minute / 60) + case.step_h / 2
    two_peaks = 1 - 0.15 * np.cos((hour - 4) * np.pi / 12) - 0.08 * np.cos((hour - 3) * np.pi / 6)
    shape = _daily_shape(case, case.demand_mw, time, two_peaks)
    rows = [scaled_to_demand(shape * np.exp(0.03 * _state(case, settings, time, "demand", "")), time, case)]
    for plant, available in zip(case.renewables, case.available_mw, strict=True):
        kind = plant.kind if plant.kind in MEMORY_H else "other"
        state = _state(case, settings, time, kind, plant.name)
        if kind == "pv":
            sun = 0.7 * plant.capacity_mw * np.cos((hour - 12.5) * np.pi / 12).clip(0) ** 1.3
            output = _daily_shape(case, available, time, sun) * 1.25 / (1 + np.exp(-1.6 - state))
        elif kind == "wind":
            output = plant.capacity_mw / (
                1 + np.exp(0.8 - 1.2 * state - 0.2 * np.cos((hour - 15) * np.pi / 12))
            )
        else:
            output = plant.capacity_mw / (1 + np.exp(-0.3 * state))
        rows.append(output.clip(0, plant.capacity_mw))
    return np.array(rows)


def _daily_shape(case: Case, own: Array, time: pd.DatetimeIndex, generic: Array) -> Array:
    """The case's mean day where it has a whole one, so that peaks and daylight fall at its hours."""
    slots = periods_a_day(case)
    slot = slot_of(case.time, slots)
    if len(np.unique(slot)) < slots or not own.any():
        return generic
    return slot_means(own, slot, slots)[slot_of(time, slots)]


def _state(case: Case, settings: Settings, time: pd.DatetimeIndex, kind: str, site: str) -> Array:
    """A standard normal first-order process."""
    from scipy.signal import lfilter

    weather, region, local = (
        generator(settings, f"synthetic {part}", time[-1].toordinal()).standard_normal(len(time))
        for part in ("weather", f"kind {kind}", f"site {site}")
    )
    regional = WEATHER[kind] * weather + np.sqrt(1 - WEATHER[kind] ** 2) * region
    shocks = np.sqrt(REGIONAL_SHARE) * regional + np.sqrt(1 - REGIONAL_SHARE) * local
    memory = np.exp(-case.step_h / MEMORY_H[kind])
    shocks[1:] *= np.sqrt(1 - memory**2)
    # Drawn backwards in time, so that asking for more days leaves the recent weather as it was.
    return lfilter([1], [1, -memory], shocks)[::-1]
