"""Demand as a continuous line through the periods' ends (Nycander et al. 2021)."""

import datetime

import numpy as np
import pandas as pd
from scipy.linalg import solveh_banded

from fcuc.case.retrieval import retrieve
from fcuc.case.types import Array
from fcuc.errors import InputError


def piecewise_linear_fit(fine_mw: Array, steps_per_period: int) -> Array:
    """[periods + 1] values at the periods' edges, nearest in least squares to the means `fine_mw`.

    The fit has the energy of `fine_mw` without being told to: its residuals are orthogonal to a constant.
    """
    if steps_per_period < 1 or len(fine_mw) == 0 or len(fine_mw) % steps_per_period:
        raise InputError(
            f"{len(fine_mw)} values do not make whole periods of {steps_per_period} steps. Trim them."
        )
    fine = np.reshape(fine_mw, (-1, steps_per_period))
    late = (np.arange(steps_per_period) + 0.5) / steps_per_period
    early = 1 - late
    # One value a period leaves a zigzag free; a slight cost on slopes picks the flattest exact fit.
    slope_cost = 1e-8 if steps_per_period == 1 else 0.0
    bands, target = np.zeros((2, len(fine) + 1)), np.zeros(len(fine) + 1)
    bands[0, 1:] = early @ late - slope_cost
    for edge, share in ((slice(-1), early), (slice(1, None), late)):
        bands[1, edge] += share @ share + slope_cost
        target[edge] += fine @ share
    return solveh_banded(bands, target)


def caiso_day(date: datetime.date | str) -> Array:
    """California's demand in MW, at the end of each of a day's 288 five-minute steps."""
    (file,) = retrieve("caiso")
    days = pd.read_csv(file, index_col=0).iloc[:, 1:289].dropna()  # a row runs from midnight to midnight
    if str(date) not in days.index:
        raise InputError(
            f"{file}: there is no whole day {date}. Choose from {days.index[0]} to {days.index[-1]}."
        )
    return days.loc[str(date)].to_numpy(dtype=float)
