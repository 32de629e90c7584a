"""Reads the plants behind converters: renewables and storage."""

from fcuc.case.devices import Renewable, Storage
from fcuc.case.readers.tables import Table

_ROUNDED_EFFICIENCY = 0.005


def check_renewables(table: Table) -> None:
    rows = table.rows
    table.refuse(rows["unit"].str.lower() == "demand", "unit", "{} is kept for the demand series. Rename it.")
    kinds = rows["kind"].fillna("other").str.lower().replace("solar", "pv")
    table.refuse(~kinds.isin(["wind", "pv", "other"]), "kind", "{} is unknown. Write wind, pv or other.")
    rows["kind"] = kinds
    _doubt_timing(table)


def check_storage(table: Table) -> None:
    rows = table.rows
    for column in ("initial_mwh", "final_mwh", "min_mwh"):
        table.refuse(rows[column] > rows["energy_mwh"], column, "{} is above energy_mwh. Lower it.")
    table.refuse(rows["initial_mwh"] < rows["min_mwh"], "initial_mwh", "{} is below min_mwh. Raise it.")
    round_trip, charge, discharge = (
        rows["efficiency"],
        rows["charge_efficiency"],
        rows["discharge_efficiency"],
    )
    table.refuse(
        (round_trip - charge * discharge).abs() > _ROUNDED_EFFICIENCY,
        "efficiency",
        "{} is not charge_efficiency times discharge_efficiency. Leave one of the three blank.",
    )
    for column in ("charge_efficiency", "discharge_efficiency"):
        table.refuse(
            rows[column] < round_trip - 1e-12, column, "{} is below the round trip's efficiency. Raise it."
        )
    _doubt_timing(table)


def _doubt_timing(table: Table) -> None:
    responds = (table.rows[["inertia_s", "droop_pu", "damping_pu"]] > 0).any(axis=1)
    for column in ("delay_s", "rise_s"):
        table.warn_ignored(column, ~responds, "the plant has no inertia_s, droop_pu or damping_pu")


def make_renewables(table: Table) -> tuple[Renewable, ...]:
    return tuple(Renewable(**record) for record in table.records(unit="name"))


def make_storage(table: Table) -> tuple[Storage, ...]:
    stores = []
    for row in table.records(unit="name", power_mw="capacity_mw"):
        row.setdefault("initial_mwh", (row.get("min_mwh", 0.0) + row["energy_mwh"]) / 2)
        row.setdefault("final_mwh", row["initial_mwh"])
        if (discharge := row.pop("discharge_efficiency", None)) is not None:
            charge = row.setdefault("charge_efficiency", row.get("efficiency", discharge) / discharge)
            row["efficiency"] = charge * discharge
        elif "charge_efficiency" in row:
            row.setdefault("efficiency", row["charge_efficiency"])
        stores.append(Storage(**row))
    return tuple(stores)
