"""How well the forecast does on days that it has not seen."""

import numpy as np
import pandas as pd

from fcuc.case.types import Array, Case
from fcuc.errors import InputError
from fcuc.settings import Settings
from fcuc.uncertainty.forecast.anomalies import to_mw
from fcuc.uncertainty.forecast.bootstrap import forecast_levels
from fcuc.uncertainty.history.clock import periods_a_day
from fcuc.uncertainty.history.series import MIN_DAYS, History
from fcuc.uncertainty.streams import generator

_PATHS = 100


def forecast_skill(case: Case, history: History, settings: Settings) -> pd.DataFrame:
    """Scores day-long forecasts of the history's last days, each made from earlier data alone.

    Persistence is, for each series, the better on these days of repeating the day before and holding the
    last value. Coverage leaves out periods with nothing to forecast, such as PV's nights. A series that
    never varies has neither coverage nor skill.
    """
    day, time, values = periods_a_day(case), history.time, history.values
    days = min(settings.forecast.held_out_days, len(time) // day - MIN_DAYS)
    if days < 1:
        raise InputError(
            f"forecast.history: scoring the forecast needs {MIN_DAYS + 1} days of history, and there are "
            f"{len(time) // day}. Give more."
        )
    nominal, scores = settings.scenarios.coverage, []
    for number, start in enumerate(range(len(time) - days * day, len(time), day)):
        past, actual = values[:, :start], values[:, start : start + day]
        rng = generator(settings, "skill", number)
        levels = forecast_levels(case, settings, past, time[:start], time[start : start + day], _PATHS, rng)
        paths = to_mw(levels, case)
        low, high = np.quantile(paths, [(1 - nominal) / 2, (1 + nominal) / 2], axis=0, method="weibull")
        inside = (low - 1e-6 <= actual) & (actual <= high + 1e-6)
        counted = (np.ptp(paths, axis=0) > 0) | ~inside
        errors = abs(actual - past[:, -day:]), abs(actual - past[:, -1:])
        scores.append([inside & counted, counted, crps(paths, actual), *errors])
    covered, scored, error, *rivals = np.mean(scores, axis=(0, 3))
    persistence = np.minimum(*rivals)
    return pd.DataFrame(
        {
            "series": case.series_names,
            "days": days,
            "nominal_coverage": nominal,
            "coverage": covered / np.where(scored > 0, scored, np.nan),
            "crps_mw": error,
            "persistence_crps_mw": persistence,
            "skill": 1 - error / np.where(persistence > 1e-9, persistence, np.nan),
        }
    )


def crps(paths: Array, actual: Array) -> Array:
    """The continuous ranked probability score of the sample along the first axis."""
    count = len(paths)
    weights = (2 * np.arange(count) + 1 - count) / count**2
    return abs(paths - actual).mean(axis=0) - np.tensordot(weights, np.sort(paths, axis=0), axes=1)
