"""Checks the periods that `demand.csv` sets, and the steps by which demand is shed."""

import datetime
import warnings
from pathlib import Path

import pandas as pd

from fcuc.case.readers.sources import day_folders
from fcuc.case.readers.tables import Table
from fcuc.errors import InputError, InputWarning


class ChosenDay:
    """Picks the rows of `case.day` from each timed table, so that faults on other days do not matter."""

    def __init__(self, day: datetime.date, path: Path) -> None:
        self.day, self.path = day, path
        self.all_periods = pd.DatetimeIndex([])
        """Every stamp of `demand.csv`."""

    def in_demand(self, times: pd.Series) -> pd.Series:
        self.all_periods = pd.DatetimeIndex(times).unique().sort_values()
        kept = times.dt.date == self.day
        if not kept.any():
            first, last = self.all_periods[0].date(), self.all_periods[-1].date()
            days = ", ".join(
                [f"{first} to {last}" if last != first else str(first), *map(str, day_folders(self.path))]
            )
            raise InputError(f"{self.path}: there is no demand for case.day {self.day}. Choose from {days}.")
        return kept

    def in_series(self, times: pd.Series) -> pd.Series:
        zone = self.all_periods.tz
        if (times.dt.tz is None) != (zone is None):  # `Table.stamps` explains this
            return times.notna()
        return (times if zone is None else times.dt.tz_convert(zone)).dt.date == self.day

    def doubt_ends(self, demand: Table, time: pd.DatetimeIndex) -> None:
        """A gap in a longer record may cut off the day's first or last periods."""
        step = step_of(time, self.all_periods)
        for end, beyond, record_goes_on in [
            (time[0], time[0] - step, self.all_periods[0] < time[0]),
            (time[-1], time[-1] + step, self.all_periods[-1] > time[-1]),
        ]:
            if record_goes_on and beyond.date() == self.day:
                doubt = f"has no row for {beyond}, so only part of {self.day} is scheduled."
                demand.warn(demand.rows["time"] == end, "time", doubt)


def step_of(time: pd.DatetimeIndex, record: pd.DatetimeIndex) -> pd.Timedelta:
    """A single period is as long as those of the `record` that it was cut from, or else one hour."""
    gaps = (time if len(time) > 1 else record).to_series().diff().dropna()
    gaps = gaps[gaps <= pd.Timedelta(hours=12)]
    return gaps.mode().iloc[0] if len(gaps) else pd.Timedelta(hours=1)


def check_demand(demand: Table, day: datetime.date | None) -> None:
    ends = demand.rows["demand_end_mw"]
    demand.refuse(ends.notna().any() & ends.isna(), "demand_end_mw", "no value. Fill it in.")
    if demand.offsets_vary:
        message = (
            f"{demand.source}, column time: the UTC offset changes, so later days may not begin at midnight. "
            "Set file_format.time_zone in case.yaml."
        )
        if day is None:
            warnings.warn(message, InputWarning, stacklevel=2)
        else:
            demand.problems.add(message)
    time = demand.rows["time"].dropna().sort_values(kind="stable")
    clock_change = "If the clocks changed, set file_format.time_zone in case.yaml."
    demand.refuse(time.duplicated(), "time", f"{{}} appears twice. Remove one row. {clock_change}")
    if len(time) < 2 or not demand.sound("time"):
        return
    gaps = time.diff().dropna() / pd.Timedelta(minutes=1)
    step = float(gaps.mode().iloc[0])
    demand.refuse(
        gaps != step,
        "time",
        f"{{}} is not {step:g} minutes after the time before it, as the others are. "
        f"Add the missing rows or correct the stamp{'' if day else ', or pick a whole day with case.day'}. "
        + clock_change,
    )
    demand.refuse(
        gaps > 720, "time", "{} is more than 12 hours after the time before it. Add the time of day."
    )


def check_scale(demand: Table, sizes: list[tuple[Table, str]]) -> None:
    """Power in kW or GW is a thousand times off, which no real margin is."""
    load, capacity_mw = (
        demand.rows["demand_mw"].abs(),
        sum(table.rows[column].sum() for table, column in sizes),
    )
    if capacity_mw > 0 < load.max() and not 1 / 200 < load.max() / capacity_mw < 50:
        doubt = f"peaks at {{}} against {capacity_mw:g} MW installed. Check that both are in MW."
        demand.warn(load == load.max(), "demand_mw", doubt)
    for table, column in sizes if load.max() > 0 else []:
        doubt = f"is {{}} against a peak demand of {load.max():g} MW. Check that both are in MW."
        table.warn(table.rows[column] > 100 * load.max(), column, doubt)


def check_trigger(table: Table, nominal_hz: float, may_be_nominal: pd.Series | bool = False) -> None:
    """The frequency at which a relay or a fast response is called."""
    frequency = table.rows["frequency_hz"]
    table.refuse(
        ~(
            frequency.between(0.8 * nominal_hz, nominal_hz, "left")
            | ((frequency == nominal_hz) & may_be_nominal)
        ),
        "frequency_hz",
        f"{{}} is not just below {nominal_hz:g} Hz. Give the relay's frequency, such as {nominal_hz - 1:g}.",
    )


def check_shedding(table: Table, nominal_hz: float) -> None:
    check_trigger(table, nominal_hz, may_be_nominal=table.rows["rocof_hz_per_s"] > 0)
    table.refuse(
        table.rows["demand_fraction"].cumsum() > 1 + 1e-9,
        "demand_fraction",
        "the steps add up to more than all demand. Give each step's own share.",
    )
