"""Reads the series of single devices: `availability.csv`, `costs.csv` and `inflow.csv`."""

import numpy as np
import pandas as pd

from fcuc.case.readers.fuels import COST_PER_GJ
from fcuc.case.readers.names import configurations_in, names_for_series, names_in
from fcuc.case.readers.tables import Table
from fcuc.case.types import Array

PRICE = "energy_cost_per_mwh"
_SIZES = {"renewables": ["capacity_mw"], "units": ["p_max_mw"], "interconnectors": ["import_mw", "export_mw"]}
"""The tables whose devices may have an availability and a price, and the columns that give their size."""


def spell_names(tables: dict[str, Table]) -> None:
    for name in ("availability", "costs", "inflow"):
        if name in tables:
            tables[name].respell("unit", names_for_series(tables, name))


def named_in(tables: dict[str, Table], series: str, value: str) -> list[str]:
    """The devices that have at least one such value."""
    return (
        list(tables[series].rows.dropna(subset=["unit", value])["unit"].unique()) if series in tables else []
    )


def _by_device(tables: dict[str, Table], columns: dict[str, list[str]]) -> pd.Series:
    """The largest of each device's cells in these columns of its own table."""
    values: dict[str, float] = {}
    for name in (name for name in columns if name in tables):
        rows = tables[name].rows
        largest = np.fmax.reduce([rows[column].to_numpy(dtype=float) for column in columns[name]])
        for device, value in zip(rows["unit"].tolist(), largest.tolist(), strict=True):
            values.setdefault(device, value)
    return pd.Series(values, dtype=float)


def _sizes_mw(tables: dict[str, Table]) -> pd.Series:
    """A pump's size is the most that it draws, and a plant's is that of its largest configuration."""
    sizes = _by_device(tables, _SIZES)
    drawn = -_by_device(tables, {"units": ["p_min_mw"]}).reindex(sizes.index)
    sizes = sizes.mask(drawn > 0, drawn)
    of_plants = {plant: sizes[own].max() for plant, own in configurations_in(tables).items()}
    return pd.Series(sizes.to_dict() | of_plants, dtype=float)


def _only_for(table: Table, allowed: list[str], problem: str) -> None:
    """Refuse the rows of other devices, and leave them out of later checks."""
    other = table.rows["unit"].notna() & ~table.rows["unit"].isin(allowed)
    table.refuse(other, "unit", problem)
    table.rows["unit"] = table.rows["unit"].mask(other)


def check_availability(tables: dict[str, Table]) -> None:
    table, whole_plants = tables["availability"], list(configurations_in(tables))
    _only_for(
        table,
        [*names_in(tables, *_SIZES), *whole_plants],
        "{} is not a unit, a renewable or an interconnector. Remove its rows.",
    )
    rows, sizes = table.rows, _sizes_mw(tables)
    available, size = rows["available_mw"], rows["unit"].map(sizes).astype(float)
    is_condenser = rows["unit"].isin(names_in(tables, "units")) & (size == 0)
    for name, columns in _SIZES.items():
        above = rows["unit"].isin(names_in(tables, name)) & (available > size + 1e-6) & ~is_condenser
        table.refuse(above, "available_mw", f"{{}} is above {' and '.join(columns)}. Lower it.")
    table.refuse(
        rows["unit"].isin(whole_plants) & (available > size + 1e-6),
        "available_mw",
        "{} is above the plant's largest configuration. Lower it.",
    )
    is_unit, is_plant = (rows["unit"].isin(names_in(tables, name)) for name in ("units", "renewables"))
    if table.sound("available_mw", "must_take_mw", "p_min_mw"):
        has_least = is_unit & rows[["must_take_mw", "p_min_mw"]].notna().any(axis=1)
        table.refuse(
            available.isna() & rows["unit"].notna() & ~has_least, "available_mw", "no value. Fill it in."
        )
    table.refuse(
        (rows["must_take_mw"] > 0) & rows["unit"].notna() & ~is_unit & ~is_plant,
        "must_take_mw",
        "only a unit or a renewable has it. Leave it blank.",
    )
    table.refuse(
        (rows["p_min_mw"] > 0) & rows["unit"].notna() & ~is_unit,
        "p_min_mw",
        "only a unit has it. Leave it blank.",
    )
    own_minimum = rows["unit"].map(_by_device(tables, {"units": ["p_min_mw"]})).astype(float)
    table.refuse(
        rows["p_min_mw"] < own_minimum, "p_min_mw", "{} is below the unit's own. Lower that one instead."
    )
    table.refuse(rows["must_take_mw"] > available, "must_take_mw", "{} is above available_mw. Lower it.")
    table.refuse(
        (rows["must_take_mw"] > 0) & (available < np.fmax(own_minimum, rows["p_min_mw"])),
        "must_take_mw",
        "the unit cannot run, since available_mw is below its minimum output. Correct one of them.",
    )
    for column in ("must_take_mw", "p_min_mw"):
        table.refuse(is_unit & (rows[column] > size + 1e-6), column, "{} is above p_max_mw. Lower it.")
    most = available.groupby(rows["unit"]).transform("max")
    shares = (available == most) & most.between(0, 1, "right") & (size >= 2)
    table.warn(shares, "available_mw", "never exceeds {}. Check that it is in MW, not a share of capacity.")


def check_costs(tables: dict[str, Table]) -> None:
    table, units = tables["costs"], tables["units"].rows
    _only_for(
        table,
        names_in(tables, *_SIZES),
        "{} is not a unit, a renewable or an interconnector. Remove its rows.",
    )
    rows = table.rows
    priced, scaled = rows[PRICE].notna(), rows["cost_factor"].notna()
    if table.sound(PRICE, "cost_factor"):
        table.refuse(~priced & ~scaled, PRICE, "no value. Give it or cost_factor, or remove the row.")
    curved = [
        *names_in(tables, "cost_curves"),
        *units["unit"][units["quadratic_cost_per_mw2h"].fillna(0) != 0],
    ]
    table.refuse(
        priced & rows["unit"].isin(curved), PRICE, "the unit's cost is a curve. Give a cost_factor instead."
    )
    if COST_PER_GJ in units:
        table.refuse(
            priced & rows["unit"].isin(units["unit"][units[COST_PER_GJ] > 0]),
            PRICE,
            "the unit's cost follows from its fuel. Give a cost_factor instead.",
        )


def check_inflow(tables: dict[str, Table]) -> None:
    units = tables["units"].rows
    if tables["units"].sound("energy_budget_mwh", "reservoir_mwh"):
        _only_for(
            tables["inflow"],
            [*units["unit"][units["energy_budget_mwh"].notna()], *names_in(tables, "storage")],
            "{} cannot keep an inflow. Name a store, or a unit with energy_budget_mwh or reservoir_mwh.",
        )


def availability(
    tables: dict[str, Table], time: pd.DatetimeIndex
) -> tuple[Array, Array, dict[str, dict[str, Array]]]:
    """What each renewable can give and what must be taken from it, and the other devices' limits."""
    plants, sizes = names_in(tables, "renewables"), _sizes_mw(tables)
    others = [name for name in names_in(tables, "availability") if name not in plants]
    values = ["available_mw", "must_take_mw", "p_min_mw"]
    grids = tables["availability"].grid("unit", plants + others, time, values, complete=len(plants))
    available, must_take, p_min = grids[:, len(plants) :]
    # A condenser has no size in MW. It is available wherever its value is above 0.
    most = {
        name: np.nan_to_num(row, nan=sizes[name] or 1.0) for name, row in zip(others, available, strict=True)
    }
    for plant, configurations in configurations_in(tables).items():
        if (of_plant := most.pop(plant, None)) is not None:
            most |= {
                name: np.minimum(most.get(name, sizes[name] or 1.0), of_plant) for name in configurations
            }
    least = {
        key: {name: row for name, row in zip(others, np.nan_to_num(grid), strict=True) if row.any()}
        for key, grid in (("must_take_mw", must_take), ("p_min_mw", p_min))
    }
    return grids[0, : len(plants)], np.nan_to_num(grids[1, : len(plants)]), {"available_mw": most, **least}


def costs(tables: dict[str, Table], time: pd.DatetimeIndex) -> tuple[dict[str, Array], dict[str, Array]]:
    """The prices and the cost factors. A period with no row keeps the device's own cost."""
    table, names = tables["costs"], names_in(tables, "costs")
    own_price = _by_device(tables, {name: [PRICE] for name in _SIZES})
    prices, factors = (
        _named(names, grid) for grid in table.grid("unit", names, time, [PRICE, "cost_factor"], 0)
    )
    for name, price in prices.items():
        if np.isnan(price).any() and np.isnan(own_price[name]) and table.sound():
            table.problems.add(
                f"{table.source}, column {PRICE}: '{name}' has no value for {time[np.isnan(price)][0]}, "
                f"and no {PRICE} of its own to fall back on. Add one of the two."
            )
    return (
        {name: np.nan_to_num(price, nan=own_price[name]) for name, price in prices.items()},
        {name: np.nan_to_num(factor, nan=1.0) for name, factor in factors.items()},
    )


def inflow(tables: dict[str, Table], time: pd.DatetimeIndex) -> dict[str, Array]:
    names = names_in(tables, "inflow")
    return dict(
        zip(
            names, np.nan_to_num(tables["inflow"].grid("unit", names, time, ["inflow_mw"], 0)[0]), strict=True
        )
    )


def _named(names: list[str], grid: Array) -> dict[str, Array]:
    return {name: row for name, row in zip(names, grid, strict=True) if not np.isnan(row).all()}
