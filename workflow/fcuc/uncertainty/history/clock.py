"""Times of day at a case's step."""

import numpy as np
import pandas as pd

from fcuc.case.types import Array, Case

DAY = pd.Timedelta(days=1)


def step_of(case: Case) -> pd.Timedelta:
    return pd.Timedelta(hours=case.step_h).round("ms")


def periods_a_day(case: Case) -> int:
    return max(1, DAY // step_of(case))


def times_before(case: Case, count: int) -> pd.DatetimeIndex:
    """The `count` periods that lead up to the case's first."""
    return pd.date_range(end=case.time[0], periods=count + 1, freq=step_of(case))[:-1]


def slot_of(time: pd.DatetimeIndex, slots: int) -> Array:
    """Which of `slots` equal parts of the day each stamp is in, by the clock on the wall."""
    return np.asarray((time.hour * 3600 + time.minute * 60 + time.second), dtype=np.int64) * slots // 86400


def slot_means(values: Array, slot: Array, slots: int) -> Array:
    return np.bincount(slot, values, slots) / np.bincount(slot, minlength=slots).clip(1)
