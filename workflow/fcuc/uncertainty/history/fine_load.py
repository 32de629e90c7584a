"""Demand every five minutes, and a reserve margin sized from how far it strays from the hourly lines."""

from pathlib import Path

import numpy as np
import pandas as pd

from fcuc.case.readers.cells import FileFormat
from fcuc.case.readers.tables import Column, read_table
from fcuc.case.types import Array, Case
from fcuc.errors import InputError
from fcuc.settings import Settings
from fcuc.uncertainty.history.load_shape import caiso_day

FINE_H = 1 / 12


def steps_per_period(case: Case) -> int:
    return round(case.step_h / FINE_H)


def at_marks(ends: Array, steps: int) -> Array:
    """Values at the periods' ends, the horizon's start first, to values at the end of each fine step."""
    share = np.tile(np.arange(1, steps + 1) / steps, ends.shape[-1] - 1)
    return ends[..., :-1].repeat(steps, axis=-1) * (1 - share) + ends[..., 1:].repeat(steps, axis=-1) * share


def linear_load(case: Case) -> Array:
    """Straight lines between the periods' ends. The first starts from the units' initial output, if known."""
    ends = case.demand_mw if case.demand_end_mw is None else case.demand_end_mw
    initial = np.where(case.per_unit("initial_on_h") < 0, 0.0, case.per_unit("initial_mw")).sum()
    return at_marks(
        np.r_[ends[0] if np.isnan(initial) or case.renewables else initial, ends], steps_per_period(case)
    )


def measured_load(case: Case, source: str) -> Array:
    """A user's file as it is, or CAISO's load of the same day scaled to the case's energy."""
    linear = linear_load(case)
    if source == "caiso":
        day = caiso_day("2019-04-16")
        if len(day) != len(linear):
            raise InputError(
                f"evaluation.load: caiso is one whole day, and {case.path} is not. Give a CSV file."
            )
        return day * linear.sum() / day.sum()
    columns = Column("time", "time", required=True), Column("demand_mw", required=True)
    table = read_table(Path(source), columns, FileFormat(**case.file_format))
    table.refuse_repeats("time")
    marks = pd.date_range(case.time[0], periods=len(linear) + 1, freq="5min")[1:]
    load = table.rows["demand_mw"].set_axis(table.stamps(case.time)).reindex(marks)
    if load.isna().any():
        raise InputError(
            f"{source}, column time: there is no row for {load.isna().idxmax()}. Give one every 5 minutes."
        )
    return load.to_numpy()


def with_sized_margin(case: Case, settings: Settings) -> Settings:
    quantile, source = settings.security.margin_quantile, settings.evaluation.load
    if quantile is None or source is None:
        return settings
    margin = float(np.quantile(np.abs(measured_load(case, source) - linear_load(case)), quantile))
    return settings.model_copy(
        update={"security": settings.security.model_copy(update={"margin_mw": margin})}
    )
