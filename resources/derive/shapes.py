"""The shapes of a synthetic day, and its tables."""

from pathlib import Path

import numpy as np
import pandas as pd

HERE = Path(__file__).parent
HOURS = np.arange(24) + 0.5
Tables = dict[str, pd.DataFrame]


def sun(day: str, latitude: float, noon: float) -> np.ndarray:
    """The height of a clear sky's sun, from 0 to 1."""
    tilt = np.radians(23.44) * np.sin(2 * np.pi * (pd.Timestamp(day).day_of_year - 81) / 365)
    angle, place = np.radians(15 * (HOURS - noon)), np.radians(latitude)
    return np.maximum(np.sin(place) * np.sin(tilt) + np.cos(place) * np.cos(tilt) * np.cos(angle), 0)


def wave(mean: float, swing: float, peak_h: float) -> np.ndarray:
    return mean + swing * np.cos(2 * np.pi * (HOURS - peak_h) / 24)


def series(day: str, demand: dict[str, np.ndarray | float], available: dict[str, np.ndarray]) -> Tables:
    time = pd.date_range(day, periods=24, freq="h", name="time")
    tables = {"demand": pd.DataFrame(demand, time).round(2).reset_index()}
    if available:
        stacked = pd.DataFrame(available, time).rename_axis(columns="unit").stack()
        tables["availability"] = stacked.round(2).rename("available_mw").reset_index()
    return tables
