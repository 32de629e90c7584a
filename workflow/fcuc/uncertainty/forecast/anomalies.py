"""Maps MW to standardised departures from the usual value at that time of day."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fcuc.case.types import Array, Case
from fcuc.uncertainty.history.clock import periods_a_day, slot_means, slot_of
from fcuc.uncertainty.history.series import capacities

_NO_SPREAD = 1e-6


def to_level(mw: Array, case: Case) -> Array:
    """[series, time]: the logarithm of demand, and the arcsine of the root of each capacity factor."""
    factor = mw[1:] / capacities(case).clip(1e-12)
    return np.vstack([np.log(mw[0].clip(1e-9)), np.arcsin(np.sqrt(factor.clip(0, 1)))])


def plant_mw(level: Array, case: Case) -> Array:
    """[..., renewable, time]"""
    return capacities(case) * np.sin(level.clip(0, np.pi / 2)) ** 2


def to_mw(level: Array, case: Case) -> Array:
    """[path, series, time]"""
    return np.concatenate([np.exp(level[:, :1]), plant_mw(level[:, 1:], case)], axis=1)


@dataclass(frozen=True, eq=False)
class DailyProfile:
    """The mean and the standard deviation of each series' level, as [series, time of day]."""

    mean: Array
    std: Array

    @classmethod
    def of(cls, level: Array, time: pd.DatetimeIndex, case: Case) -> "DailyProfile":
        slots = periods_a_day(case)
        slot = _slots(time, len(level), slots)
        mean = np.array([slot_means(row, at, slots) for row, at in zip(level, slot, strict=True)])
        squares = (level - np.take_along_axis(mean, slot, axis=1)) ** 2
        std = np.sqrt([slot_means(row, at, slots) for row, at in zip(squares, slot, strict=True)])
        return cls(mean, np.where(std > _NO_SPREAD, std, 0.0))

    def at(self, time: pd.DatetimeIndex) -> tuple[Array, Array]:
        slot = _slots(time, *self.mean.shape)
        return np.take_along_axis(self.mean, slot, axis=1), np.take_along_axis(self.std, slot, axis=1)

    def pools(self, time: pd.DatetimeIndex) -> Array:
        """Numbers the times at which the same plants vary, or have just begun to: night, dawn and day."""
        varies = self.std > 0
        varies[0] = True
        pattern = np.vstack([varies, np.roll(varies, 1, axis=1)])
        pool = np.unique(pattern.T, axis=0, return_inverse=True)[1]
        return pool[slot_of(_by_the_sun(time), len(pool))]


def _slots(time: pd.DatetimeIndex, series: int, slots: int) -> Array:
    """When the clocks change, demand follows them and the weather does not."""
    return np.array([slot_of(time, slots), *[slot_of(_by_the_sun(time), slots)] * (series - 1)])


def _by_the_sun(time: pd.DatetimeIndex) -> pd.DatetimeIndex:
    return time if time.tz is None else time.tz_convert("UTC")
