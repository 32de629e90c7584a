"""Reads the lines of a case and where its demand sits."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd

from fcuc.case.devices import Line
from fcuc.case.readers.tables import Table, check_grid_size
from fcuc.case.topology import main_grid
from fcuc.case.types import Array
from fcuc.errors import InputError


def line_names(from_bus: pd.Series, to_bus: pd.Series) -> pd.Series:
    """`1-2`, and then `1-2 #2` for a parallel circuit."""
    ends = from_bus + "-" + to_bus
    circuit = ends.groupby(ends, dropna=False).cumcount()
    return ends.where(circuit == 0, ends + " #" + (circuit + 1).astype(str))


def check_network(buses: Table, lines: Table | None, devices: Sequence[Table]) -> None:
    complete = buses.sound("bus")
    buses.refuse_repeats("bus")
    if not complete:
        return
    names = list(buses.rows["bus"].unique())
    for table in devices:
        table.refuse(table.rows["bus"].isna(), "bus", "no value. A case with lines needs each device's bus.")
        _respell(table, "bus", names)
    if lines is None:
        return
    rows = lines.rows
    _respell(lines, "from_bus", names)
    _respell(lines, "to_bus", names)
    lines.refuse(rows["from_bus"] == rows["to_bus"], "to_bus", "{} is from_bus too. Correct one of them.")
    rows["line"] = rows["line"].fillna(line_names(rows["from_bus"], rows["to_bus"]))
    lines.refuse_repeats("line")
    lines.warn(rows["capacity_mw"] == 0, "capacity_mw", "is 0, so nothing may flow. Blank means no limit.")
    if lines.sound("from_bus", "to_bus"):
        buses.refuse(
            ~buses.rows["bus"].isin(main_grid(names, zip(rows["from_bus"], rows["to_bus"], strict=True))),
            "bus",
            "{} is an island: no line joins it to the rest of the grid. Add a line, or remove the bus.",
        )


def _respell(table: Table, column: str, buses: Sequence[str]) -> None:
    """Check a column of bus names, and spell them as buses.csv does."""
    position = table.positions(column, buses)
    table.rows[column] = table.rows[column].where(position < 0, np.array(buses, dtype=object)[position])


def make_lines(table: Table) -> tuple[Line, ...]:
    rows = table.rows[["line", "from_bus", "to_bus", "x_pu", "capacity_mw"]]
    return tuple(Line(*row) for row in rows.fillna({"capacity_mw": math.inf}).itertuples(index=False))


def demand_shares(buses: Table, by_time: Table | None, time: pd.DatetimeIndex) -> Array:
    """Shares are weights: any scale will do, percent or MW included."""
    names, table = list(buses.rows["bus"]), by_time or buses
    check_grid_size(buses.source, len(names), len(time))
    if by_time is None:
        weight = np.tile(buses.rows["demand_share"].fillna(0.0).to_numpy()[:, None], len(time))
    else:
        listed = np.unique(by_time.positions("bus", names).clip(0))
        weight = np.zeros((len(names), len(time)))
        weight[listed] = by_time.grid("bus", [names[i] for i in listed], time, ["demand_share"])[0]
    total = weight.sum(axis=0)
    if (total <= 0).any() and table.sound():
        when = f" at {time[total.argmin()]}" if by_time else ""
        raise InputError(f"{table.source}, column demand_share: no bus has demand{when}. Give their shares.")
    return weight / np.where(total > 0, total, 1.0)
