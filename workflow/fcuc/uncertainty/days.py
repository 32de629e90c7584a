"""One day of a backtest: what was known before it, and what then happened."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from fcuc.case.types import Array, Case
from fcuc.errors import InputError
from fcuc.settings import Settings
from fcuc.uncertainty.forecast.bootstrap import PLANNING, forecast_paths, series_named
from fcuc.uncertainty.history.clock import DAY, periods_a_day, step_of
from fcuc.uncertainty.history.load import History, history_source, load_history


@dataclass(frozen=True, eq=False)
class MeasuredDay:
    case: Case
    """The day's periods. A series for which history holds a day-ahead forecast has that forecast."""
    past: History
    actual_mw: Array
    """[series, period]"""


def check_daily(case: Case) -> None:
    if periods_a_day(case) * step_of(case) != DAY or len(case.time) < periods_a_day(case):
        raise InputError(
            f"{case.path}: a backtest plans one day at a time, and the case has {len(case.time)} periods of "
            f"{case.step_h:g} h. Give demand.csv at least 24 hours, in periods that divide a day."
        )


def day_from(case: Case, start: pd.Timestamp) -> Case:
    """The case's own 24 hours from `start`, with their outages, costs and reserves. If it does not have them,
    its first 24 hours stand in."""
    count, first = periods_a_day(case), case.time.get_indexer([start])[0]
    first = first if 0 <= first <= len(case.time) - count else 0
    day = case.during(slice(first, first + count))
    return replace(day, time=day.time + (start - day.time[0]))


def measured_day(day: Case, settings: Settings, continues: History) -> MeasuredDay:
    """The past is read on its own, so that not even the repair of a gap can draw on the day itself."""
    past = load_history(day, settings, continues)
    after = load_history(replace(day, time=day.time + DAY), settings, continues)
    count = len(day.time)
    if after.time[-1] != day.time[-1]:
        raise InputError(
            f"{history_source(day, settings)}, column time: the measurements stop at {after.time[-1]}, "
            f"before the day from {day.time[0]} is over. Add its rows, or leave it out of backtest.starts."
        )
    is_certain = series_named(day, settings.forecast.certain)
    own = day.series
    for i, name in enumerate(day.series_names):
        if name in past.forecasts and not is_certain[i]:
            own[i] = after.forecasts[name][-count:]
    actual_mw = np.where(is_certain, own, after.values[:, -count:])
    return MeasuredDay(replace(day, demand_mw=own[0], available_mw=own[1:]), past, actual_mw)


def forecast_day(day: Case, past: History, settings: Settings) -> tuple[Case, Array]:
    """The day as it is expected, and the [path, series, period] about that. The case's own series are no
    forecast of this day, so history sets the level of each series that it holds no forecast for."""
    unforecast = [name for name in day.series_names if name not in past.forecasts]
    centred = [*settings.forecast.centre_on_history, *unforecast]
    forecast = settings.forecast.model_copy(update={"centre_on_history": centred})
    paths = forecast_paths(
        day, past, settings.model_copy(update={"forecast": forecast}), forecast.paths, PLANNING
    )
    mean = np.where(series_named(day, centred), paths.mean(axis=0), day.series)
    return replace(day, demand_mw=mean[0], available_mw=mean[1:]), paths
