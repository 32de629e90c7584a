"""Forecast paths of demand and renewables over a case's horizon.

- Demand becomes its logarithm, and a capacity factor c becomes arcsin √c. Each is standardised by its mean
  and standard deviation at that time of day.
- Least squares fits a stationary autoregression to each series. Where the history has past forecasts, the
  outcomes are regressed on those, with a slope between 0 and 2, and only what they leave unexplained is
  drawn.
- For each path, resampled residuals rebuild a history. The model is fitted again on it, and runs forward from
  the real last values. All series take their residuals from the same past time, which keeps their dependence.
- With `forecast.block_h`, the mean path of each block joins the history before the next, as in Pérez-Illanes
  et al. (2016).
"""

import numpy as np
import pandas as pd

from fcuc.case.types import Array, Case
from fcuc.errors import InputError
from fcuc.settings import Settings
from fcuc.uncertainty.forecast.anomalies import DailyProfile, plant_mw, to_level, to_mw
from fcuc.uncertainty.forecast.autoregression import continuations
from fcuc.uncertainty.history.clock import periods_a_day, step_of, times_before
from fcuc.uncertainty.history.series import History, capacities
from fcuc.uncertainty.streams import generator

PLANNING, EVALUATION = 0, 1
_FEWEST_PATHS = 200
"""Centring and the rolling forecast use the paths' mean, which a handful of paths would not give."""
_STEEPEST = 2.0
_LONGEST_LEAD_DAYS = 7
"""By then the last values are forgotten, so a longer wait for the horizon is not simulated."""


def forecast_paths(case: Case, history: History, settings: Settings, count: int, stream: int) -> Array:
    """[count, series, period] in MW. Each `stream` gives other draws from the same forecast."""
    forecast = settings.forecast
    known = history.time < case.time[0]
    time = history.time[known]
    lead = min((case.time[0] - time[-1]) // step_of(case) - 1, _LONGEST_LEAD_DAYS * periods_a_day(case))
    ahead = times_before(case, lead).append(case.time)
    rng = generator(settings, "forecast", stream)
    own = dict(zip(case.series_names, case.series, strict=True))
    forecasts = {name: np.r_[past[known], own[name]] for name, past in history.forecasts.items()}
    past_mw, drawn = history.values[:, known], max(count, _FEWEST_PATHS)
    levels = forecast_levels(case, settings, past_mw, time, ahead, drawn, rng, lead=lead, forecasts=forecasts)
    paths = np.where(
        series_named(case, forecast.centre_on_history), to_mw(levels, case), _centred(levels, case)
    )
    paths[:, 1:] = np.maximum(paths[:, 1:], case.must_take_mw)
    return np.where(series_named(case, forecast.certain), case.series, paths[:count])


def forecast_levels(
    case: Case,
    settings: Settings,
    past_mw: Array,
    time: pd.DatetimeIndex,
    ahead: pd.DatetimeIndex,
    count: int,
    rng: np.random.Generator,
    *,
    lead: int = 0,
    forecasts: dict[str, Array] | None = None,
) -> Array:
    """[count, series, time] as levels, for the times `ahead` less the first `lead`.

    `forecasts` run through the past and then through those times. Where a series has one, the autoregression
    is of its errors.
    """
    forecast = settings.forecast
    recent = slice(-forecast.history_days * periods_a_day(case), None)
    level, time = to_level(past_mw[:, recent], case), time[recent]
    if len(time) < 3 * forecast.order:
        raise InputError(
            f"forecast.order is {forecast.order}, but the history has only {len(time)} periods. "
            f"Lower it to {len(time) // 3}, or give more history."
        )
    explained = _explained(case, level, time, forecasts or {}, len(ahead) - lead)
    level = level - explained[:, : len(time)]
    profile, whole = DailyProfile.of(level, time, case), time.append(ahead)
    (mean, std), pool = profile.at(whole), profile.pools(whole)
    past = (level - mean[:, : len(time)]) / np.where(std > 0, std, np.inf)[:, : len(time)]
    block = len(ahead) if forecast.block_h is None else max(1, round(forecast.block_h / case.step_h))
    start, blocks = len(time) + lead, []
    for end in range(start + block, len(whole) + block, block):
        blocks.append(continuations(past, std[:, :end] > 0, pool[:end], forecast.order, count, rng))
        past = np.hstack([past, blocks[-1].mean(axis=0)])
    errors = mean[:, start:] + std[:, start:] * np.concatenate(blocks, axis=2)[..., lead:]
    return explained[:, len(time) :] + errors


def _explained(
    case: Case, level: Array, time: pd.DatetimeIndex, forecasts: dict[str, Array], ahead: int
) -> Array:
    """[series, past and ahead]: each forecast's level, times the slope of past outcomes against it. The slope
    is 1 for a calibrated forecast, and 0 for one that says nothing beyond the time of day."""
    count = len(time) + ahead
    if not forecasts:
        return np.zeros((len(level), count))
    predicted = to_level(
        np.array([forecasts.get(name, np.ones(count))[-count:] for name in case.series_names]), case
    )
    seen, said = (
        one - DailyProfile.of(one, time, case).at(time)[0] for one in (level, predicted[:, : len(time)])
    )
    spread = np.vecdot(said, said)
    # Forecasts that were the same every day give no slope, and are taken at their word.
    slope = np.divide(np.vecdot(seen, said), spread, out=np.ones(len(level)), where=spread > 1e-9)
    return (np.isin(case.series_names, list(forecasts)) * slope.clip(0, _STEEPEST))[:, None] * predicted


def series_named(case: Case, names: list[str]) -> Array:
    """[series, 1]"""
    plants = [plant.name in names or plant.kind in names for plant in case.renewables]
    return np.array(["demand" in names, *plants])[:, None]


def _centred(levels: Array, case: Case) -> Array:
    """The paths in MW, with each period's levels shifted until their mean is the case's own value."""
    spread = levels - levels.mean(axis=0)
    demand = np.exp(spread[:, :1])
    plants, target = spread[:, 1:], case.available_mw
    low, high = -plants.max(axis=0), np.pi / 2 - plants.min(axis=0)
    for _ in range(30):
        shift = (low + high) / 2
        mw = np.maximum(plant_mw(plants + shift, case), case.must_take_mw)
        too_high = mw.mean(axis=0) > target
        low, high = np.where(too_high, low, shift), np.where(too_high, shift, high)
    fixed = (target <= case.must_take_mw) | (target >= capacities(case)) | (np.ptp(plants, axis=0) == 0)
    return np.concatenate(
        [demand / demand.mean(axis=0) * case.demand_mw, np.where(fixed, target, mw)], axis=1
    )
