"""Writes cases as folders."""

import tempfile
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import yaml

from fcuc.case import schema
from fcuc.case.devices import Renewable, Storage, Unit
from fcuc.case.readers.sources import find_file
from fcuc.case.types import Array, Case
from fcuc.files import write_table, write_text

_DEFAULTS = asdict(Unit("", np.nan, np.nan, ()))


def write_case(case: Case, folder: Path) -> None:
    """Write a folder that reads back as `case`, to 12 significant digits."""
    settings = {key: getattr(case, key) for key in schema.CaseFile.model_fields if key != "format"}
    settings["file_format"] = {key: value for key, value in case.file_format.items() if key != "decimal"}
    meta = schema.CaseFile(format=1, **settings).model_dump(exclude_defaults=True)
    demand = {name: getattr(case, name) for name in ("demand_mw", "demand_end_mw")}
    reserves = ("reserve_mw", "reserve_down_mw", "primary_reserve_mw")
    demand |= {name: getattr(case, name) for name in reserves if getattr(case, name).any()}
    tables = {
        **_unit_tables(case.units),
        "demand": pd.DataFrame({"time": case.time, **demand}),
        "renewables": _plants(case.renewables),
        "availability": long_table(
            case.time,
            "unit",
            [plant.name for plant in case.renewables],
            available_mw=case.available_mw,
            must_take_mw=np.where(case.must_take_mw > 0, case.must_take_mw, np.nan),
        ),
        "storage": _plants(case.storage).rename(columns={"capacity_mw": "power_mw"}),
        "load_shedding": pd.DataFrame(map(asdict, case.shedding_steps)),
    }
    if case.lines:
        tables["lines"] = pd.DataFrame(map(asdict, case.lines)).rename(columns={"name": "line"})
        tables |= bus_tables(case.time, list(case.buses), case.demand_share)
    write_folder(folder, {"case.yaml": meta}, tables)


def write_folder(folder: Path, yamls: Mapping[str, Any], tables: Mapping[str, pd.DataFrame]) -> None:
    """Replace the case in `folder`. A failed write leaves the old case or none, never a mix of the two."""
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(".partial", ".", folder) as name:
        staged = Path(name)
        for table, rows in tables.items():
            if len(rows):
                write_table(staged / f"{table}.csv", _filled_columns(table, rows), exact=True)
        for file, content in yamls.items():
            write_text(staged / file, yaml.safe_dump(content, sort_keys=False, allow_unicode=True))
        files = [f"{table}.csv" for table in schema.TABLES] + [f for f in yamls if f != "case.yaml"]
        for file in ["case.yaml", *files]:
            if old := find_file(folder, file):
                old.unlink()
        for file in [*files, "case.yaml"]:  # without case.yaml, the folder is not yet a case
            if (staged / file).exists():
                (staged / file).replace(folder / file)


def _filled_columns(table: str, rows: pd.DataFrame) -> pd.DataFrame:
    blanked = rows.replace([np.inf, ""], np.nan).dropna(axis="columns", how="all").infer_objects()
    return blanked[[column.name for column in schema.TABLES[table] if column.name in blanked]]


def long_table(time: pd.DatetimeIndex, key: str, names: list[str], **grids: Array) -> pd.DataFrame:
    """A row for each period and name, from [name, period] arrays."""
    columns = {name: grid.T.ravel() for name, grid in grids.items()}
    return pd.DataFrame({"time": time.repeat(len(names)), key: names * len(time), **columns})


def bus_tables(time: pd.DatetimeIndex, buses: list[str], weight: Array) -> dict[str, pd.DataFrame]:
    """buses.csv, and bus_demand.csv if the shares of the [bus, period] weights change."""
    total = weight.sum(axis=0)
    weight = np.where(total > 0, weight, weight.sum(axis=1, keepdims=True) if total.any() else 1.0)
    share = weight / weight.sum(axis=0)
    if np.allclose(share, share[:, :1], rtol=1e-12, atol=0):
        return {"buses": pd.DataFrame({"bus": buses, "demand_share": weight[:, 0]})}
    loaded = np.flatnonzero(weight.any(axis=1))
    timed = long_table(time, "bus", [buses[i] for i in loaded], demand_share=weight[loaded])
    return {"buses": pd.DataFrame({"bus": buses}), "bus_demand": timed}


def _plants(plants: Iterable[Renewable | Storage]) -> pd.DataFrame:
    rows = pd.DataFrame(map(asdict, plants)).rename(columns={"name": "unit"})
    return rows.replace({"inertia_s": 0.0, "damping_pu": 0.0}, np.nan)


def _unit_tables(units: Iterable[Unit]) -> dict[str, pd.DataFrame]:
    rows, curves, startups = [], [], []
    for unit in units:
        row = {key: value for key, value in asdict(unit).items() if value != _DEFAULTS[key]}
        row |= {"unit": unit.name, "must_run": 1 if unit.must_run else None, **_inertia(unit)}
        if len(unit.cost_curve) > 2:
            curves += [(unit.name, *point) for point in unit.cost_curve]
        else:
            (low, at_low), (high, at_high) = unit.cost_curve[0], unit.cost_curve[-1]
            slope = (at_high - at_low) / (high - low) if high > low else 0.0
            no_load = 0.0 if np.isclose(at_low, slope * low, 1e-13, 0) else at_low - slope * low
            row |= {"energy_cost_per_mwh": slope, "no_load_cost_per_h": no_load or None}
        if len(unit.startup_costs) > 1 or unit.startup_costs[0][0] > 0:
            startups += [(unit.name, *step) for step in unit.startup_costs]
        else:
            row["startup_cost"] = unit.startup_costs[0][1] or None
        rows.append(row)
    return {
        "units": pd.DataFrame(rows),
        "cost_curves": pd.DataFrame(curves, columns=["unit", "power_mw", "cost_per_h"]),
        "startup_costs": pd.DataFrame(startups, columns=["unit", "off_h", "cost"]),
    }


def _inertia(unit: Unit) -> dict[str, float]:
    """A `Case` keeps the product of inertia and rating."""
    if unit.stored_energy_mws == 0:
        return {}
    if unit.rating_mva:
        return {"inertia_s": unit.stored_energy_mws / unit.rating_mva}
    if unit.stored_energy_mws <= schema.MAX_INERTIA_S * unit.p_max_mw:
        return {"inertia_s": unit.stored_energy_mws / unit.p_max_mw}
    return {"inertia_s": 1.0, "rating_mva": unit.stored_energy_mws}
