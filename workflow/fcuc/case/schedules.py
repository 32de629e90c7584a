"""Schedules as tables, to and from arrays."""

import warnings
from collections.abc import Collection, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from fcuc.case.dispatch import Dispatch
from fcuc.case.readers.cells import FileFormat
from fcuc.case.readers.tables import Column, Table, read_table, type_table
from fcuc.case.types import Array, Case
from fcuc.errors import InputWarning

RESERVES = ("reserve_up_mw", "reserve_down_mw", "non_spinning_mw")
SCHEDULE = (
    Column("time", "time", required=True),
    Column("unit", "text", required=True),
    Column("on", "flag", required=True),
    Column("power_mw", required=True, low=-np.inf),
    *(Column(name, low=-np.inf) for name in RESERVES),
)


def _shed_names(case: Case) -> list[str]:
    """On a network, shed demand has a place, so it is listed like a device."""
    return [f"shed at {bus}" for bus in case.buses if case.lines]


def _added_names(case: Case) -> list[str]:
    return [f"extension at {bus}" for bus in case.bus_labels]


def _row_names(case: Case) -> list[str]:
    return [item.name for item in (*case.devices, *case.links)] + _shed_names(case) + _added_names(case)


def schedule_table(case: Case, dispatches: Sequence[Dispatch], always: Collection[str] = ()) -> pd.DataFrame:
    """One row for each scenario, period, device and link. All but the units are always on.

    Shed load and an extension's power are listed only where there is some, or if `always` names them.
    """
    names, tables, nothing = np.array(_row_names(case)), [], np.zeros(case.demand_share.shape)
    for dispatch in dispatches:
        links = nothing[:0] if dispatch.link_mw is None else dispatch.link_mw
        added = nothing if dispatch.added_mw is None else dispatch.added_mw
        power = np.vstack([dispatch.output_mw, links, dispatch.shed_mw[: len(_shed_names(case))], added])
        listed = (np.arange(len(names)) < len(case.devices) + len(case.links)) | (np.abs(power) > 1e-7).any(
            axis=1
        )
        listed |= np.isin(names, list(always))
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
    names, plants = _row_names(case), case.positions(case.renewables)
    needed = np.setdiff1d(np.arange(len(case.devices) + len(case.links)), plants)
    listed = np.union1d(needed, table.positions("unit", names))
    grid = np.zeros((2 + len(RESERVES), len(names), len(case.time)))
    grid[:, listed] = table.grid("unit", [names[i] for i in listed], case.time, ["on", "power_mw", *RESERVES])
    on, power, *reserves = np.nan_to_num(grid)
    output, links, stated_shed, added = np.split(
        power, np.cumsum([len(case.devices), len(case.links), len(_shed_names(case))])
    )
    missing = case.demand_mw - output.sum(axis=0) - stated_shed.sum(axis=0) - added.sum(axis=0)
    absent = ~np.isin(plants, listed)
    if absent.any():
        output[plants[absent]] = _filled_renewables(table, case, absent, missing)
        missing -= output[plants[absent]].sum(axis=0)
    shed = case.spread_over_load(np.maximum(missing, 0) * (case.value_of_lost_load is not None))
    units = case.positions(case.units)
    up, down, offline = [
        held[units] if table.rows[n].notna().any() else None
        for n, held in zip(RESERVES, reserves, strict=True)
    ]
    return Dispatch(
        case.forecast(),
        on[units],
        output[units],
        output[plants],
        output[case.positions(case.storage)],
        shed + (stated_shed if case.lines else 0),
        up,
        down,
        offline,
        other_mw=output[case.positions(case.other_devices)],
        link_mw=links,
        added_mw=added if added.any() else None,
    )


def _filled_renewables(table: Table, case: Case, absent: Array, missing_mw: Array) -> Array:
    name = case.renewables[int(absent.argmax())].name
    message = f"{table.source}: '{name}' has no rows, so unlisted renewables meet the rest of demand."
    warnings.warn(message, InputWarning, stacklevel=2)
    low, high = case.must_take_mw[absent], case.available_mw[absent]
    share = (missing_mw - low.sum(axis=0)) / np.maximum((high - low).sum(axis=0), 1e-12)
    return low + (high - low) * np.clip(share, 0, 1)
