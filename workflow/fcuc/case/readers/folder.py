"""Reads a case from a folder or a workbook: every check first, and then the `Case`."""

import datetime
import warnings
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from fcuc.case import schema
from fcuc.case.devices import CustomDevice, FastResponse, Interconnector, Protection, SheddingStep
from fcuc.case.readers import (
    converters,
    fuels,
    governors,
    groups,
    network,
    plants,
    profiles,
    pumped_hydro,
    rules,
    units,
)
from fcuc.case.readers.cells import FileFormat, clean
from fcuc.case.readers.demand import (
    ChosenDay,
    check_demand,
    check_scale,
    check_shedding,
    check_trigger,
    step_of,
)
from fcuc.case.readers.names import check_names, names_for_series, names_in
from fcuc.case.readers.problems import Problems
from fcuc.case.readers.protection import check_protection
from fcuc.case.readers.rows import header_key, loose_key
from fcuc.case.readers.sources import FolderSource, Source, WorkbookSource, about_sheets
from fcuc.case.readers.sources import find_file as find_file
from fcuc.case.readers.tables import Column, Table, type_table
from fcuc.case.readers.wide import is_wide, read_wide
from fcuc.case.readers.workbook import Workbook
from fcuc.case.types import Case, Profiles
from fcuc.errors import InputError, InputWarning
from fcuc.validation import validate

T = TypeVar("T")
_SIZES = {
    "units": "p_max_mw",
    "renewables": "capacity_mw",
    "storage": "power_mw",
    "interconnectors": "import_mw",
}
_NEEDS = {
    "renewables": ("availability",),
    "buses": ("lines",),
    "lines": ("buses",),
    "links": ("buses", "lines"),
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
    chosen = ChosenDay(day, source.path) if day else None
    tables: dict[str, Table] = {}
    for name in (name for name in schema.TABLES if name in wanted):
        with problems.step():
            if name not in schema.SERIES or _names_are_known(name, tables, wanted):
                tables[name] = _table(source, name, meta.file_format, tables, chosen, problems)
    _check(tables, wanted, meta, day)
    series: dict[str, Any] = {}
    if "demand" in tables and tables["demand"].sound("time"):
        series = _series(tables, wanted, chosen, problems)
    problems.stop_if_any()
    case = _case(source, meta, tables, series)
    if "rules" in tables:
        rules.refuse_conflicts(tables["rules"], case)
    starts_later = chosen and chosen.all_periods[0] < case.time[0]
    if starts_later and any(
        unit.initial_on_h is not None or unit.energy_budget_mwh < np.inf for unit in case.units
    ):
        message = f"{source.path}: the units' initial state is taken as the state at the start of {day}."
        warnings.warn(message, InputWarning, stacklevel=2)
    return case


def _names_are_known(series: str, tables: dict[str, Table], wanted: set[str]) -> bool:
    """Whether every table was read whose names this series may use."""
    owners, column = (("buses",), "bus") if series == "bus_demand" else (schema.DEVICE_TABLES, "unit")
    return all(name in tables and tables[name].sound(column) for name in owners if name in wanted)


def _table(
    source: Source,
    name: str,
    style: FileFormat,
    earlier: dict[str, Table],
    day: ChosenDay | None,
    problems: Problems,
) -> Table:
    found, columns = source.cells(name, style, problems), schema.TABLES[name]
    wanted = None if day is None else day.in_demand if name == "demand" else day.in_series
    if name in schema.SERIES and is_wide(found, columns):
        of_buses = name == "bus_demand"
        names = names_in(earlier, "buses", column="bus") if of_buses else names_for_series(earlier, name)
        return read_wide(found, columns, names, style, problems, wanted)
    if name == "devices":
        fixed = {"", *(column.name for column in columns)}
        further = {
            loose_key(text): header_key(text)
            for text in clean(list(found.cells.columns))
            if not found.is_remarks(text)
        }
        columns = (
            *columns,
            *(Column(text, low=schema.ANY) for key, text in further.items() if key not in fixed),
        )
    return type_table(
        found.place, found.cells, columns, style, found.delimiter, problems=problems, wanted=wanted
    )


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
    unread = wanted - tables.keys()
    placed = [tables[name] for name in (*schema.DEVICE_TABLES, "fast_response") if name in tables]
    profiles.spell_names(tables)
    if "units" in tables:
        _check_units(tables, unread)
    if "demand" in tables:
        check_demand(tables["demand"], day)
        if all(table.sound() for table in placed) and not unread:
            check_scale(
                tables["demand"], [(tables[name], size) for name, size in _SIZES.items() if name in tables]
            )
    if "buses" in tables:
        network.check_network(tables["buses"], tables.get("lines"), tables.get("links"), placed)
        tables["buses"].warn_ignored("demand_share", "bus_demand" in wanted, "bus_demand.csv replaces it")
    for table in placed if "buses" not in wanted else []:
        table.warn_ignored("bus", table.rows["bus"].nunique() > 1, "the case has no lines.csv")
    devices_known = _names_are_known("groups", tables, wanted)
    check_names(tables)
    if "renewables" in tables:
        converters.check_renewables(tables["renewables"])
    if "storage" in tables:
        converters.check_storage(tables["storage"])
    if ties := tables.get("interconnectors"):
        priced = ties.rows["unit"].isin(profiles.named_in(tables, "costs", profiles.PRICE))
        ties.warn(
            ties.rows[profiles.PRICE].isna() & ~priced, profiles.PRICE, "is blank, so imports are free."
        )
    if "groups" in tables and devices_known:
        groups.check_groups(
            tables["groups"], names_in(tables, *schema.DEVICE_TABLES), names_in(tables, "units")
        )
    if "rules" in tables and devices_known:
        rules.check_rules(tables["rules"], names_in(tables, *schema.DEVICE_TABLES), names_in(tables, "units"))
    if "availability" in tables:
        profiles.check_availability(tables)
    if "costs" in tables:
        profiles.check_costs(tables)
    if "inflow" in tables:
        profiles.check_inflow(tables)
    if "load_shedding" in tables:
        check_shedding(tables["load_shedding"], meta.nominal_hz)
    if "protection" in tables and devices_known:
        check_protection(tables["protection"], names_in(tables, *schema.DEVICE_TABLES), meta.nominal_hz)
    if "fast_response" in tables:
        check_trigger(tables["fast_response"], meta.nominal_hz)


def _check_units(tables: dict[str, Table], unread: set[str]) -> None:
    table = tables["units"]
    names = table.rows["unit"]
    if "storage" not in unread:
        pumped_hydro.check_machines(table, tables.get("storage"))
    units.check_units(
        table, derated=names.isin(names_in(tables, "availability")) | ("availability" in unread)
    )
    if not table.sound("unit"):
        return
    plants.check_plants(table, tables.get("transitions"))
    if "governors" in tables:
        governors.check_governors(tables["governors"], table)
    if "governors" not in unread:
        governors.drop_unused_columns(table, tables.get("governors"))
    if "fuels" not in unread:
        fuels.check_fuels(table, tables.get("fuels"), names.isin(names_in(tables, "cost_curves")))
    priced = names.isin(profiles.named_in(tables, "costs", profiles.PRICE)) | bool(
        unread & {"cost_curves", "costs", "fuels"}
    )
    units.check_costs(table, tables.get("cost_curves"), tables.get("startup_costs"), priced)
    pumped_hydro.refuse_rows_of_pumps(table, tables)


def _series(
    tables: dict[str, Table], wanted: set[str], day: ChosenDay | None, problems: Problems
) -> dict[str, Any]:
    """The fields of `Case` that change with time."""
    rows = tables["demand"].rows.sort_values("time")
    time, ends = pd.DatetimeIndex(rows["time"]), rows["demand_end_mw"]
    if day:
        day.doubt_ends(tables["demand"], time)
    available = must_take = np.zeros((0, len(time)))
    shares = np.ones((1, len(time)))
    own: dict[str, dict[str, Any]] = {}

    def usable(name: str, key: str = "time") -> bool:
        return name in tables and tables[name].sound(key)

    if usable("availability"):
        with problems.step():
            available, must_take, limits = profiles.availability(tables, time)
            own |= limits
    if usable("costs"):
        with problems.step():
            own["energy_cost_per_mwh"], own["cost_factor"] = profiles.costs(tables, time)
    if usable("inflow"):
        with problems.step():
            own["inflow_mw"] = profiles.inflow(tables, time)
    if usable("buses", "bus") and ("bus_demand" not in wanted or usable("bus_demand")):
        with problems.step():
            shares = network.demand_shares(
                tables["buses"], tables.get("bus_demand"), rows["demand_mw"].set_axis(time)
            )
    reserves = ("reserve_mw", "reserve_down_mw", "primary_reserve_mw")
    return {
        "time": time,
        "step_h": step_of(time, day.all_periods if day else time) / pd.Timedelta(hours=1),
        "demand_mw": rows["demand_mw"].to_numpy(),
        "demand_end_mw": ends.to_numpy() if ends.notna().any() else None,
        **{name: rows[name].fillna(0.0).to_numpy() for name in reserves},
        "available_mw": available,
        "must_take_mw": must_take,
        "demand_share": shares,
        "profiles": Profiles(**own),
    }


def _case(source: Source, meta: schema.CaseFile, tables: dict[str, Table], series: dict[str, Any]) -> Case:
    def made(name: str, make: Callable[[Table], tuple[T, ...]]) -> tuple[T, ...]:
        return make(tables[name]) if name in tables else ()

    def each_row(name: str, kind: Callable[..., T]) -> tuple[T, ...]:
        return made(name, lambda table: tuple(kind(**row) for row in table.records(unit="name")))

    records = governors.make_governors(tables["governors"]) if "governors" in tables else {}
    priced = series["profiles"].energy_cost_per_mwh
    return Case(
        **meta.model_dump(exclude={"format", "name", "origins"}),
        **series,
        name=meta.name or (source.path.resolve().name if source.path.is_dir() else source.path.stem),
        units=units.make_units(
            tables["units"], tables.get("cost_curves"), tables.get("startup_costs"), records, priced
        ),
        renewables=made("renewables", converters.make_renewables),
        storage=made("storage", converters.make_storage),
        interconnectors=each_row("interconnectors", Interconnector),
        custom_devices=made("devices", _custom_devices),
        groups=made("groups", groups.make_groups),
        buses=tuple(tables["buses"].rows["bus"]) if "buses" in tables else ("",),
        lines=made("lines", network.make_lines),
        links=made("links", network.make_links),
        shedding_steps=each_row("load_shedding", SheddingStep),
        fast_responses=each_row("fast_response", FastResponse),
        protection=made("protection", lambda table: tuple(Protection(**row) for row in table.records())),
        transitions=made("transitions", plants.make_transitions),
        rules=made("rules", rules.make_rules),
        fuels=made("fuels", fuels.make_fuels),
        path=source.path,
        origins=meta.origins,
        hashes=source.hashes,
    )


def _custom_devices(table: Table) -> tuple[CustomDevice, ...]:
    return tuple(
        CustomDevice(
            row.pop("unit"),
            row.pop("kind"),
            bus=row.pop("bus", ""),
            mttf_h=row.pop("mttf_h", np.inf),
            parameters=row,
        )
        for row in table.records()
    )
