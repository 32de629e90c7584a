"""What came before a case's horizon, and how measured series are brought to the case's step."""

import math
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from fcuc.case.types import Array, Case, Origin
from fcuc.settings import Settings
from fcuc.uncertainty.history.clock import DAY, periods_a_day, slot_means, slot_of, step_of

MIN_DAYS = 7


@dataclass(frozen=True, eq=False)
class History:
    time: pd.DatetimeIndex
    """At the case's step, without gaps, and wholly before the case's first period."""
    values: Array
    """[series, time] in MW, laid out as `Case.series_names`."""
    origin: Origin
    repairs: list[str] = field(default_factory=list)
    hashes: dict[str, str] = field(default_factory=dict)
    forecasts: dict[str, Array] = field(default_factory=dict)
    """For the series that have one: the day-ahead forecast that was made for each time, in MW."""
    demand_scale: float = 1.0
    """The factor by which the source's demand was brought to the case's size."""


def periods_wanted(case: Case, settings: Settings) -> int:
    return math.ceil((settings.forecast.history_days + settings.forecast.held_out_days) * DAY / step_of(case))


def capacities(case: Case) -> Array:
    """[renewable, 1]"""
    return np.array([plant.capacity_mw for plant in case.renewables]).reshape(-1, 1)


def at_step(table: pd.DataFrame, own_step: pd.Timedelta, time: pd.DatetimeIndex, step: pd.Timedelta) -> Array:
    """[column, time] from an even table: means of finer rows, or lines between the middles of coarser."""
    start, width = np.asarray((time - table.index[0]) / own_step), step / own_step
    edges, columns = np.arange(len(table) + 1), table.to_numpy().T
    if width <= 1:
        return np.array([np.interp(start + width / 2, edges[:-1] + 0.5, column) for column in columns])
    totals = np.pad(columns.cumsum(axis=1), ((0, 0), (1, 0)))
    return np.array([np.interp(start + width, edges, t) - np.interp(start, edges, t) for t in totals]) / width


def scale_to_demand(shape: Array, time: pd.DatetimeIndex, case: Case) -> float:
    """The factor on `shape` that gives the case's mean demand over the case's times of day."""
    slots = periods_a_day(case)
    usual = slot_means(shape, slot_of(time, slots), slots)[slot_of(case.time, slots)]
    return float(case.demand_mw.mean() / usual.mean())
