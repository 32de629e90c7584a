"""95% confidence intervals from a sample of days.

The trips of one hour share a dispatch, and the hours of one day share a plan and its weather. So the day is
the unit of sampling: counting trips as independent would give intervals many times too narrow.

A share gets Clopper and Pearson's interval for the effective number of trials, after Korn and Graubard.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

TAIL = 0.025


def mean_interval(daily: ArrayLike) -> tuple[float, float, float]:
    """The mean, and the ends of Student's interval. One day gives no interval."""
    values = np.asarray(daily, dtype=float)
    mean, days = float(values.mean()), len(values)
    half = stats.t.ppf(1 - TAIL, days - 1) * values.std(ddof=1) / np.sqrt(days) if days > 1 else np.nan
    return mean, float(mean - half), float(mean + half)


def share_interval(hits: ArrayLike, totals: ArrayLike) -> tuple[float, float, float]:
    """The share of all days' totals that are hits, and the ends of its interval.

    It is Clopper and Pearson's interval for the number of independent trials that would have the variance
    seen between the days, as proposed by Korn and Graubard. With no hit, or no miss, nothing shows how alike
    a day's trials are, and each day counts as one.
    """
    hit, total = np.asarray(hits, dtype=float), np.asarray(totals, dtype=float)
    hit, total = hit[total > 0], total[total > 0]
    days = len(total)
    if not days:
        return np.nan, np.nan, np.nan
    share, trials = hit.sum() / total.sum(), float(days)
    if days > 1 and 0 < share < 1:
        variance = days / (days - 1) * ((hit - share * total) ** 2).sum() / total.sum() ** 2
        few_days = (stats.norm.ppf(TAIL) / stats.t.ppf(TAIL, days - 1)) ** 2
        trials = min(few_days * share * (1 - share) / max(variance, 1e-300), total.sum())
    successes, failures = share * trials, (1 - share) * trials
    low = stats.beta.ppf(TAIL, successes, failures + 1) if share > 0 else 0.0
    high = stats.beta.ppf(1 - TAIL, successes + 1, failures) if share < 1 else 1.0
    return float(share), float(low), float(high)
