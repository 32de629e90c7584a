"""Seeded synthetic history. Its parameters are assumed, not fitted to any place."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from fcuc.case.types import Array, Case, Origin
from fcuc.settings import Settings
from fcuc.uncertainty.history.clock import DAY, periods_a_day, slot_means, slot_of, step_of, times_before
from fcuc.uncertainty.history.series import History, periods_wanted, scale_to_demand
from fcuc.uncertainty.streams import generator

MEMORY_H = {"demand": 12.0, "wind": 20.0, "pv": 8.0, "other": 48.0}
WEATHER = {"demand": -0.4, "wind": 0.7, "pv": -0.5, "other": 0.2}
"""How each kind follows the weather that all share: windy spells are cloudy and lower the demand."""
REGIONAL_SHARE = 0.75
"""Share of a site's variance that it has in common with the other sites of its kind."""
SETTLING_DAYS = 30
"""After this long, the weather has forgotten how it began."""


def synthetic_history(case: Case, settings: Settings, continues: History | None = None) -> History:
    time = times_before(case, periods_wanted(case, settings))
    origin = Origin(label="synthetic", source=f"Autoregressive weather drawn with seed {settings.seed}")
    return History(time, synthetic_series(case, settings, time, continues is not None), origin)


def synthetic_series(case: Case, settings: Settings, time: pd.DatetimeIndex, is_dated: bool = False) -> Array:
    """[series, time] in MW. With `is_dated`, each time has the same weather in whichever span it lies."""
    weather_of = partial(_dated_state if is_dated else _state, case, settings, time)
    hour = np.asarray(time.hour + time.minute / 60) + case.step_h / 2
    two_peaks = 1 - 0.15 * np.cos((hour - 4) * np.pi / 12) - 0.08 * np.cos((hour - 3) * np.pi / 6)
    shape = _daily_shape(case, case.demand_mw, time, two_peaks)
    demand = shape * np.exp(0.03 * weather_of("demand", ""))
    rows = [demand * scale_to_demand(shape if is_dated else demand, time, case)]
    for plant, available in zip(case.renewables, case.available_mw, strict=True):
        kind = plant.kind if plant.kind in MEMORY_H else "other"
        state = weather_of(kind, plant.name)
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

    def noise(part: str) -> Array:
        return generator(settings, f"synthetic {part}", time[-1].toordinal()).standard_normal(len(time))

    # Drawn backwards in time, so that asking for more days leaves the recent weather as it was.
    return _filtered(case, noise, kind, site)[::-1]


def _dated_state(case: Case, settings: Settings, time: pd.DatetimeIndex, kind: str, site: str) -> Array:
    """As `_state`, from shocks that depend on nothing but their date."""
    each_day = periods_a_day(case)
    first = (time[0] - pd.Timestamp("1800-01-01", tz=time.tz and "UTC") - SETTLING_DAYS * DAY) // step_of(
        case
    )
    count = SETTLING_DAYS * each_day + len(time)

    def noise(part: str) -> Array:
        days = range(first // each_day, (first + count) // each_day + 1)
        drawn = [generator(settings, f"dated {part}", day).standard_normal(each_day) for day in days]
        return np.concatenate(drawn)[first % each_day :][:count]

    return _filtered(case, noise, kind, site)[-len(time) :]


def _filtered(case: Case, noise: Callable[[str], Array], kind: str, site: str) -> Array:
    from scipy.signal import lfilter

    weather, region, local = map(noise, ("weather", f"kind {kind}", f"site {site}"))
    regional = WEATHER[kind] * weather + np.sqrt(1 - WEATHER[kind] ** 2) * region
    shocks = np.sqrt(REGIONAL_SHARE) * regional + np.sqrt(1 - REGIONAL_SHARE) * local
    memory = np.exp(-case.step_h / MEMORY_H[kind])
    shocks[1:] *= np.sqrt(1 - memory**2)
    return lfilter([1], [1, -memory], shocks)
