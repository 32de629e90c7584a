"""Scenarios as tables, to and from arrays."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from fcuc.case.readers.cells import FileFormat
from fcuc.case.readers.tables import Column, Table, read_table
from fcuc.case.types import FORECAST, Array, Case, Scenario
from fcuc.errors import InputError

OWN_FORMAT = FileFormat(decimal=".")
"""How fcuc writes its tables."""


def series_columns(case: Case, suffix: str = "") -> list[str]:
    return [f"{name}{suffix}_mw" for name in case.series_names]


def equally_likely(prefix: str, paths: Array) -> list[Scenario]:
    return [Scenario(f"{prefix}{i + 1}", 1 / len(paths), values) for i, values in enumerate(paths)]


def scenario_table(case: Case, scenarios: Sequence[Scenario]) -> pd.DataFrame:
    index = pd.MultiIndex.from_product([[s.name for s in scenarios], case.time], names=["scenario", "time"])
    table = pd.DataFrame(index=index).reset_index()
    table.insert(1, "probability", np.repeat([s.probability for s in scenarios], len(case.time)))
    parts = {"": [s.values for s in scenarios]}
    if any(s.low is not None for s in scenarios):
        parts["_low"] = [s.values if s.low is None else s.low for s in scenarios]
        parts["_high"] = [s.values if s.high is None else s.high for s in scenarios]
    series = [
        pd.DataFrame(np.hstack(grids).T, columns=series_columns(case, end)) for end, grids in parts.items()
    ]
    return pd.concat([table, *series], axis=1)


def read_scenarios(path: Path, case: Case, style: FileFormat) -> list[Scenario]:
    """A series that the file leaves out keeps the case's values. Without probabilities, all are equal."""
    middle, lows, highs = (series_columns(case, end) for end in ("", "_low", "_high"))
    series = middle + lows + highs
    columns = [
        Column("scenario", "text", required=True),
        Column("probability", high=1, hint="Write 25% as 0.25."),
        Column("time", "time", required=True),
        *map(Column, series),
    ]
    table = read_table(path, columns, style)
    rows = table.rows
    table.refuse(rows["scenario"] == FORECAST, "scenario", "{} names the case's own series. Rename it.")
    given = [name for name in series if rows[name].notna().any()]
    if not given:
        raise InputError(f"{path}, header: there is no series. Add one of the columns {', '.join(middle)}.")
    for name in given:
        table.refuse(rows[name].isna(), name, "no value. Fill it in.")
    capacities = [np.inf, *(plant.capacity_mw for plant in case.renewables)]
    for name, low, high, capacity in zip(middle, lows, highs, capacities, strict=True):
        if (low in given) != (high in given):
            raise InputError(f"{path}, header: an interval needs both {low} and {high}. Add the missing one.")
        rows[name] = rows[name].fillna((rows[low] + rows[high]) / 2)
        table.refuse(rows[low] > rows[name] + 1e-5, low, f"{{}} is above {name} or {high}. Lower it.")
        table.refuse(rows[high] < rows[name] - 1e-5, high, f"{{}} is below {name}. Raise it.")
        for column in (high, name):
            table.refuse(rows[column] > capacity + 1e-5, column, "{} is above capacity_mw. Lower it.")
    names = tuple(rows["scenario"].unique())
    values, lower, upper = np.split(
        table.grid("scenario", names, case.time, series).transpose(1, 0, 2), 3, axis=1
    )
    values = np.where(np.isnan(values), case.series, values)
    ends = [np.where(np.isnan(end), values, end) for end in (lower, upper) if set(given) - set(middle)]
    probability = _probabilities(table, len(names))
    return [
        Scenario(name, probability[i], values[i], *(end[i] for end in ends)) for i, name in enumerate(names)
    ]


def _probabilities(table: Table, count: int) -> Array:
    stated = table.rows["probability"]
    if stated.isna().all():
        return np.full(count, 1 / count)
    by_scenario = stated.groupby(table.rows["scenario"], sort=False)
    table.refuse(
        stated != by_scenario.transform("first"),
        "probability",
        "a scenario needs the same probability in all its rows. Correct this one.",
    )
    probability = by_scenario.first().to_numpy()
    if abs(probability.sum() - 1) > 1e-3 + 1e-6 * count:
        raise InputError(
            f"{table.source}, column probability: the scenarios add up to {probability.sum():g}. Make that 1."
        )
    return probability / probability.sum()
