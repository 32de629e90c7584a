"""Reads a case from a folder or a workbook: every check first, and then the `Case`."""

import datetime
import warnings
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fcuc.case import schema
from fcuc.case.devices import SheddingStep
from fcuc.case.readers import converters, network
from fcuc.case.readers.demand import check_demand, check_scale, check_shedding, periods_of
from fcuc.case.readers.problems import Problems
from fcuc.case.readers.sources import FolderSource, Source, WorkbookSource, about_sheets
from fcuc.case.readers.sources import find_file as find_file
from fcuc.case.readers.tables import Table
from fcuc.case.readers.units import check_units, make_units
from fcuc.case.readers.workbook import Workbook
from fcuc.case.types import Array, Case
from fcuc.errors import InputError, InputWarning
from fcuc.settings import validate

_SIZES = {"units": "p_max_mw", "renewables": "capacity_mw", "storage": "power_mw"}
_NEEDS = {
    "renewables": ("availability",),
    "availability": ("renewables",),
    "buses": ("lines",),
    "lines": ("buses",),
    "bus_demand": ("buses", "lines"),
}


def read_folder(path: Path, day: datetime.date | None, problems: Problems | None = None) -> Case:
    return _read(FolderSource(path, day), day, problems or Problems())


def read_workbook(path: Path, day: datetime.date | None, problems: Problems | None = None) -> Case:
    problems = problems or Problems()
    problems.reword = about_sheets
    with Workbook(path) as book:
        return _read(WorkbookSource(book), day, problems)


def _read(source: Source, day: datetime.date | None, problems: Problems) -> Case:
    meta = _settings(source, problems)
    wanted = {"units", "demand", *filter(source.has, schema.TABLES)}
    wanted.update(*(_NEEDS.get(name, ()) for name in wanted))
    tables = {}
    for name in (name for name in schema.TABLES if name in wanted):
        with problems.step():
            tables[name] = source.table(name, meta.file_format, problems)
    _check(tables, wanted, meta, day)
    series: dict[str, Array] = {}
    if "demand" in tables and tables["demand"].sound("time"):
        time = pd.DatetimeIndex(tables["demand"].rows["time"]).sort_values()
        series = _series(tables, wanted, time, problems)
    problems.stop_if_any()
    case = _case(source, meta, tables, series)
    kept = periods_of(day, case.time, source.path)
    if not kept[0] and any(unit.initial_on_h is not None for unit in case.units):
        message = f"{source.path}: the units' initial state is taken as the state at the start of {day}."
        warnings.warn(message, InputWarning, stacklevel=2)
    return case.during(kept)


def _settings(source: Source, problems: Problems) -> schema.CaseFile:
    """While problems are being collected, the valid keys still say how to read the tables."""
    content: dict[str, Any] = {}
    valid = {"format": 1}
    with problems.step():
        content, place = source.settings()
        return validate(schema.CaseFile, content, place)
    for key in content.keys() & schema.CaseFile.model_fields.keys():
        with suppress(InputError):
            validate(schema.CaseFile, valid | {key: content[key]}, "")
            valid[key] = content[key]
    return schema.CaseFile.model_validate(valid)


def _check(
    tables: dict[str, Table], wanted: set[str], meta: schema.CaseFile, day: datetime.date | None
) -> None:
    """A table that is wanted but absent could not be read, so nothing is checked against it."""
    devices = [tables[name] for name in _SIZES if name in tables]
    if "units" in tables:
        curves_unread = "cost_curves" in wanted - tables.keys()
        check_units(tables["units"], tables.get("cost_curves"), tables.get("startup_costs"), curves_unread)
    if "demand" in tables:
        check_demand(tables["demand"], day)
        if all(table.sound() for table in devices) and wanted == tables.keys():
            check_scale(
                tables["demand"], [(tables[name], size) for name, size in _SIZES.items() if name in tables]
            )
    converters.check_names(devices)
    if "renewables" in tables:
        converters.check_renewables(tables["renewables"])
        if "availability" in tables and tables["renewables"].sound("unit"):
            converters.check_availability(tables["availability"], tables["renewables"])
    if "storage" in tables:
        converters.check_storage(tables["storage"])
    if "buses" in tables:
        network.check_network(tables["buses"], tables.get("lines"), devices)
        tables["buses"].warn_ignored("demand_share", "bus_demand" in wanted, "bus_demand.csv replaces it")
    for table in devices if "buses" not in wanted else []:
        table.warn_ignored("bus", table.rows["bus"].nunique() > 1, "the case has no lines.csv")
    if "load_shedding" in tables:
        check_shedding(tables["load_shedding"], meta.nominal_hz)


def _series(
    tables: dict[str, Table], wanted: set[str], time: pd.DatetimeIndex, problems: Problems
) -> dict[str, Array]:
    available = must_take = np.zeros((0, len(time)))
    shares = np.ones((1, len(time)))

    def usable(name: str, key: str) -> bool:
        return name in tables and tables[name].sound(key)

    if usable("renewables", "unit") and usable("availability", "time"):
        with problems.step():
            available, must_take = converters.availability(tables["availability"], tables["renewables"], time)
    if usable("buses", "bus") and ("bus_demand" not in wanted or usable("bus_demand", "time")):
        with problems.step():
            shares = network.demand_shares(tables["buses"], tables.get("bus_demand"), time)
    return {"available_mw": available, "must_take_mw": must_take, "demand_share": shares}


def _case(source: Source, meta: schema.CaseFile, tables: dict[str, Table], series: dict[str, Array]) -> Case:
    rows = tables["demand"].rows.sort_values("time")
    time, ends = pd.DatetimeIndex(rows["time"]), rows["demand_end_mw"]
    steps = tables["load_shedding"].rows.fillna(0.0).to_numpy().tolist() if "load_shedding" in tables else []
    return Case(
        **meta.model_dump(exclude={"format", "name", "origins"}),
        name=meta.name or (source.path.resolve().name if source.path.is_dir() else source.path.stem),
        units=make_units(tables["units"], tables.get("cost_curves"), tables.get("startup_costs")),
        renewables=converters.make_renewables(tables["renewables"]) if "renewables" in tables else (),
        storage=converters.make_storage(tables["storage"]) if "storage" in tables else (),
        buses=tuple(tables["buses"].rows["bus"]) if "buses" in tables else ("",),
        lines=network.make_lines(tables["lines"]) if "lines" in tables else (),
        time=time,
        step_h=(time[1] - time[0]) / pd.Timedelta(hours=1) if len(time) > 1 else 1.0,
        demand_mw=rows["demand_mw"].to_numpy(),
        demand_end_mw=ends.to_numpy() if ends.notna().any() else None,
        reserve_mw=rows["reserve_mw"].fillna(0.0).to_numpy(),
        reserve_down_mw=rows["reserve_down_mw"].fillna(0.0).to_numpy(),
        primary_reserve_mw=rows["primary_reserve_mw"].fillna(0.0).to_numpy(),
        available_mw=series["available_mw"],
        must_take_mw=series["must_take_mw"],
        demand_share=series["demand_share"],
        path=source.path,
        shedding_steps=tuple(SheddingStep(*step) for step in steps),
        origins=meta.origins,
        hashes=source.hashes,
    )
