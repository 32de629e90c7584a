"""Schedules as tables, to and from arrays."""

import warnings
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from fcuc.case.readers.cells import FileFormat
from fcuc.case.readers.tables import Column, Table, read_table, type_table
from fcuc.case.types import Array, Case, Dispatch
from fcuc.errors import InputWarning

RESERVES = ("reserve_up_mw", "reserve_down_mw", "non_spinning_mw")
SCHEDULE = (
    Column("time", "time", required=True),
    Column("unit", "text", required=True),
    Column("on", "flag", required=True),
    Column("power_mw", required=True, low=-np.inf),
    *(Column(name, low=-np.inf) for name in RESERVES),
)


def _row_names(case: Case) -> list[str]:
    """On a network, shed demand has a place, so it is listed like a device."""
    return [device.name for device in case.devices] + [f"shed at {bus}" for bus in case.buses if case.lines]


def schedule_table(case: Case, dispatches: Sequence[Dispatch]) -> pd.DataFrame:
    """One row for each scenario, period and device. Renewables and storage are always on."""
    names, tables = np.array(_row_names(case)), []
    for dispatch in dispatches:
        power = np.vstack([dispatch.output_mw, dispatch.shed_mw])[: len(names)]
        listed = (np.arange(len(names)) < len(case.devices)) | (power > 1e-7).any(axis=1)
        others = ((0, len(names) - len(case.units)), (0, 0))
        columns = {"on": np.pad(dispatch.on, others, constant_values=1).astype(int), "power_mw": power}
        for name in RESERVES:
            if getattr(dispatch, name) is not None:
                columns[name] = np.pad(getattr(dispatch, name), others)
        index = pd.MultiIndex.from_product(
            [[dispatch.scenario.name], case.time, names[listed]], names=["scenario", "time", "unit"]
        )
        tables.append(pd.DataFrame({name: grid[listed].T.ravel() for name, grid in columns.items()}, index))
    return pd.concat(tables).reset_index()


def read_schedule(source: Path | pd.DataFrame, case: Case) -> Dispatch:
    """A schedule from any tool. Renewables that it leaves out supply what they can of the rest of demand."""
    style = FileFormat(**case.file_format)
    if isinstance(source, pd.DataFrame):
        cells = source.astype(str).fillna("").set_axis(range(1, len(source) + 1))
        table = type_table("the schedule", cells, SCHEDULE, style.model_copy(update={"decimal": "."}))
    else:  # its decimal mark need not be the case's, since another tool wrote it
        table = read_table(source, SCHEDULE, style.model_copy(update={"decimal": None}))
    names, units, devices = _row_names(case), len(case.units), len(case.devices)
    stores = np.arange(devices - len(case.storage), devices)
    listed = np.union1d(np.r_[np.arange(units), stores], table.positions("unit", names))
    grid = np.zeros((2 + len(RESERVES), len(names), len(case.time)))
    grid[:, listed] = table.grid("unit", [names[i] for i in listed], case.time, ["on", "power_mw", *RESERVES])
    on, power, *reserves = np.nan_to_num(grid)
    _fill_renewables(table, case, power, np.setdiff1d(np.arange(units, devices), listed))
    unserved = np.maximum(case.demand_mw - power.sum(axis=0), 0) * (case.value_of_lost_load is not None)
    shed = case.demand_share * unserved + (power[devices:] if case.lines else 0)
    thermal, renewable, storage = np.split(power[:devices], [units, units + len(case.renewables)])
    stated = [
        held[:units] if table.rows[n].notna().any() else None
        for n, held in zip(RESERVES, reserves, strict=True)
    ]
    return Dispatch(case.forecast(), on[:units], thermal, renewable, storage, shed, *stated)


def _fill_renewables(table: Table, case: Case, power: Array, absent: Array) -> None:
    if len(absent):
        name = case.devices[absent[0]].name
        message = f"{table.source}: '{name}' has no rows, so unlisted renewables meet the rest of demand."
        warnings.warn(message, InputWarning, stacklevel=2)
        low, high = case.must_take_mw[absent - len(case.units)], case.available_mw[absent - len(case.units)]
        wanted = case.demand_mw - power.sum(axis=0) - low.sum(axis=0)
        power[absent] = low + (high - low) * np.clip(
            wanted / np.maximum((high - low).sum(axis=0), 1e-12), 0, 1
        )
