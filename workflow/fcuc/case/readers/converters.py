"""Reads the plants behind converters: renewables with their availability, and storage."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from fcuc.case.devices import Renewable, Storage
from fcuc.case.readers.tables import Table
from fcuc.case.types import Array


def check_names(devices: Sequence[Table]) -> None:
    taken: list[str] = []
    for table in devices:
        table.refuse_repeats("unit")
        table.refuse(table.rows["unit"].isin(taken), "unit", "{} names a device in another table. Rename it.")
        taken += list(table.rows["unit"].dropna())


def check_renewables(table: Table) -> None:
    rows = table.rows
    table.refuse(rows["unit"].str.lower() == "demand", "unit", "{} is kept for the demand series. Rename it.")
    kinds = rows["kind"].fillna("other").str.lower().replace("solar", "pv")
    table.refuse(~kinds.isin(["wind", "pv", "other"]), "kind", "{} is unknown. Write wind, pv or other.")
    rows["kind"] = kinds


def check_storage(table: Table) -> None:
    for column in ("initial_mwh", "final_mwh"):
        above = table.rows[column] > table.rows["energy_mwh"]
        table.refuse(above, column, "{} is above energy_mwh. Lower it.")


def _records(rows: pd.DataFrame) -> list[dict[str, Any]]:
    renamed = rows.rename(columns={"unit": "name", "power_mw": "capacity_mw"})
    return [{key: cell for key, cell in row.items() if pd.notna(cell)} for row in renamed.to_dict("records")]


def make_renewables(table: Table) -> tuple[Renewable, ...]:
    return tuple(Renewable(**record) for record in _records(table.rows))


def make_storage(table: Table) -> tuple[Storage, ...]:
    initial = table.rows["initial_mwh"].fillna(table.rows["energy_mwh"] / 2)
    rows = table.rows.assign(initial_mwh=initial, final_mwh=table.rows["final_mwh"].fillna(initial))
    return tuple(Storage(**record) for record in _records(rows))


def check_availability(table: Table, plants: Table) -> None:
    rows, plant = table.rows, table.positions("unit", list(plants.rows["unit"]))
    available, capacity = rows["available_mw"], np.append(plants.rows["capacity_mw"], np.inf)[plant]
    table.refuse(available > capacity + 1e-6, "available_mw", "{} is above capacity_mw. Lower it.")
    table.refuse(rows["must_take_mw"] > available, "must_take_mw", "{} is above available_mw. Lower it.")
    most = available.groupby(plant).transform("max")
    shares = (available == most) & most.between(0, 1, "right") & (capacity >= 2) & (plant >= 0)
    table.warn(shares, "available_mw", "never exceeds {}. Check that it is in MW, not a share of capacity.")


def availability(table: Table, plants: Table, time: pd.DatetimeIndex) -> tuple[Array, Array]:
    """What each plant can give, and what must be taken from it."""
    grid = table.grid("unit", list(plants.rows["unit"]), time, ["available_mw", "must_take_mw"])
    return grid[0], np.nan_to_num(grid[1])
