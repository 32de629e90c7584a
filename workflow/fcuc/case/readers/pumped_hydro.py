"""Reads the turbines and pumps of `units.csv`, and the reservoirs of `storage.csv` that they name."""

import numpy as np

from fcuc.case.readers.tables import Table

_NOT_FOR_PUMPS = {
    "energy_cost_per_mwh quadratic_cost_per_mw2h om_cost_per_mwh": "a pump's energy is paid for where it is "
    "generated. Leave it blank, and give any cost of running as no_load_cost_per_h.",
    "startup_limit_mw shutdown_limit_mw last_output_mw non_spinning_mw": "it does not apply to a pump. Leave "
    "it blank.",
}
_OF_A_CONVERTER = ("power_mw", "charge_mw", "inertia_s", "droop_pu", "damping_pu", "mttf_h")


def check_machines(units: Table, storage: Table | None) -> None:
    rows = units.rows
    is_pump = rows["p_min_mw"] < 0
    units.refuse(
        is_pump & (rows["p_max_mw"] > 0),
        "p_min_mw",
        "{} is negative, as a pump's, but p_max_mw is positive. Give a reversible machine two rows with one "
        "plant: a turbine and a pump.",
    )
    units.refuse(
        is_pump & rows["store"].isna() & (rows["p_max_mw"] <= 0),
        "store",
        "no value, though a negative range makes this a pump. Name the row of storage.csv that it fills.",
    )
    for columns, problem in _NOT_FOR_PUMPS.items():
        for column in columns.split():
            units.refuse(is_pump & (rows[column].fillna(0) != 0), column, problem)
            rows.loc[is_pump, column] = np.nan
    for column in ("energy_budget_mwh", "reservoir_mwh"):
        units.refuse(
            rows["store"].notna() & rows[column].notna(),
            column,
            "the machine's energy is that of its store. Leave it blank.",
        )
    if storage is None:
        units.refuse(rows["store"].notna(), "store", "{} needs a row in storage.csv. Add that file.")
    elif storage.sound("unit"):
        units.respell("store", list(storage.rows["unit"].unique()), blank_is_none=True)
        _settle_reservoirs(storage, units)


def _settle_reservoirs(storage: Table, units: Table) -> None:
    """A reservoir has no power of its own. It needs no bus either, and is listed at its first machine's."""
    rows, machines = storage.rows, units.rows.dropna(subset="store")
    is_reservoir = rows["unit"].isin(machines["store"])
    for column in _OF_A_CONVERTER:
        storage.warn_ignored(
            column, is_reservoir & (rows[column] > 0), "the store's machines in units.csv have their own"
        )
        rows.loc[is_reservoir, column] = 0.0 if column == "power_mw" else np.nan
    if units.sound("store"):
        storage.refuse(rows["power_mw"].isna(), "power_mw", "no value. Fill it in.")
    for store, bus in machines[["store", "bus"]].dropna().itertuples(index=False):
        rows.loc[(rows["unit"] == store) & rows["bus"].isna(), "bus"] = bus


def refuse_rows_of_pumps(units: Table, tables: dict[str, Table]) -> None:
    pumps = units.rows["unit"][units.rows["p_min_mw"] < 0]
    for name, remedy in [
        ("governors", "Give it a droop_pu in units.csv instead."),
        ("cost_curves", "Remove its rows."),
        ("costs", "Remove its rows."),
    ]:
        if table := tables.get(name):
            table.refuse(table.rows["unit"].isin(pumps), "unit", f"{{}} is a pump. {remedy}")
    if table := tables.get("availability"):
        for column in ("must_take_mw", "p_min_mw"):
            has_least = table.rows["unit"].isin(pumps) & table.rows[column].notna()
            table.refuse(has_least, column, "it does not apply to a pump. Limit its power in rules.csv.")
