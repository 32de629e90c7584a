"""How well the forecast does on days that it has not seen."""

import numpy as np
import pandas as pd
from scipy.special import stdtrit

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
        past, ahead, rng = values[:, :start], slice(start, start + day), generator(settings, "skill", number)
        forecasts = {name: made[: ahead.stop] for name, made in history.forecasts.items()}
        levels = forecast_levels(
            case, settings, past, time[:start], time[ahead], _PATHS, rng, forecasts=forecasts
        )
        scores.append(day_scores(to_mw(levels, case), values[:, ahead], past, nominal))
    return skill_table(case.series_names, np.array(scores), nominal, list(history.forecasts))


def day_scores(paths: Array, actual: Array, past: Array, nominal: float) -> Array:
    """[score, series] for one day, as `skill_table` takes them."""
    low, high = np.quantile(paths, [(1 - nominal) / 2, (1 + nominal) / 2], axis=0, method="weibull")
    inside = (low - 1e-6 <= actual) & (actual <= high + 1e-6)
    counted = (np.ptp(paths, axis=0) > 0) | ~inside
    errors = abs(actual - past[:, -actual.shape[1] :]), abs(actual - past[:, -1:])
    return np.mean([inside & counted, counted, crps(paths, actual), *errors], axis=2)


def skill_table(names: list[str], scores: Array, nominal: float, forecast_names: list[str]) -> pd.DataFrame:
    """`scores` is [day, score, series]. A forecast beats persistence if the 95% interval of its daily gain
    lies above 0."""
    covered, scored, error, *rivals = scores.mean(axis=0)
    persistence, days = np.minimum(*rivals), len(scores)
    gains = np.where(rivals[0] <= rivals[1], scores[:, 3], scores[:, 4]) - scores[:, 2]
    doubt = stdtrit(days - 1, 0.975) * gains.std(axis=0, ddof=1) / np.sqrt(days) if days > 1 else np.inf
    return pd.DataFrame(
        {
            "series": names,
            "days": days,
            "nominal_coverage": nominal,
            "coverage": covered / np.where(scored > 0, scored, np.nan),
            "crps_mw": error,
            "persistence_crps_mw": persistence,
            "skill": 1 - error / np.where(persistence > 1e-9, persistence, np.nan),
            "beats_persistence": gains.mean(axis=0) > doubt,
            "uses_past_forecasts": np.isin(names, forecast_names),
        }
    )


def skill_warnings(skill: pd.DataFrame) -> list[str]:
    """A sentence for each series that varies, and whose forecast does not clearly beat persistence."""
    return [
        f"The forecast of {row.series} is no better than persistence: its skill is {row.skill:+.2f} over "
        f"{row.days} days, which is not clearly above 0."
        + f" If you have past forecasts, add them to the history as {row.series}_forecast_mw."
        * (not row.uses_past_forecasts)
        for row in skill[skill["skill"].notna() & ~skill["beats_persistence"]].itertuples()
    ]


def crps(paths: Array, actual: Array) -> Array:
    """The continuous ranked probability score of the sample along the first axis."""
    count = len(paths)
    weights = (2 * np.arange(count) + 1 - count) / count**2
    return abs(paths - actual).mean(axis=0) - np.tensordot(weights, np.sort(paths, axis=0), axes=1)
