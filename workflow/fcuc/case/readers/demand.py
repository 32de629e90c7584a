"""Checks the periods that `demand.csv` sets, and the steps by which demand is shed."""

import datetime
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

from fcuc.case.readers.sources import day_folders
from fcuc.case.readers.tables import Table
from fcuc.case.types import Array
from fcuc.errors import InputError, InputWarning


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
        f"Add the missing rows or correct the stamp. {clock_change}",
    )
    demand.refuse(
        gaps > 720, "time", "{} is more than 12 hours after the time before it. Add the time of day."
    )


def periods_of(day: datetime.date | None, time: pd.DatetimeIndex, path: Path) -> Array:
    kept = np.full(len(time), True) if day is None else time.date == day
    if not kept.any():
        span = str(time[0].date()) + (f" to {time[-1].date()}" if time[-1].date() != time[0].date() else "")
        days = ", ".join([span, *map(str, day_folders(path))])
        raise InputError(f"{path}: there is no demand for case.day {day}. Choose from {days}.")
    return kept


def check_scale(demand: Table, sizes: list[tuple[Table, str]]) -> None:
    """Power in kW or GW is a thousand times off, which no real margin is."""
    load, capacity_mw = demand.rows["demand_mw"], sum(table.rows[column].sum() for table, column in sizes)
    if capacity_mw > 0 < load.max() and not 1 / 200 < load.max() / capacity_mw < 50:
        doubt = f"peaks at {{}} against {capacity_mw:g} MW installed. Check that both are in MW."
        demand.warn(load == load.max(), "demand_mw", doubt)
    for table, column in sizes if load.max() > 0 else []:
        doubt = f"is {{}} against a peak demand of {load.max():g} MW. Check that both are in MW."
        table.warn(table.rows[column] > 100 * load.max(), column, doubt)


def check_shedding(table: Table, nominal_hz: float) -> None:
    table.refuse(
        ~table.rows["frequency_hz"].between(0.8 * nominal_hz, nominal_hz, inclusive="left"),
        "frequency_hz",
        f"{{}} is not just below {nominal_hz:g} Hz. Give the relay's frequency, such as {nominal_hz - 1:g}.",
    )
    table.refuse(
        table.rows["demand_fraction"].cumsum() > 1 + 1e-9,
        "demand_fraction",
        "the steps add up to more than all demand. Give each step's own share.",
    )
