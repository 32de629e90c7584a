"""The 118-bus system of Nycander, Morales-España and Söder (2021), section 3.2, from its source workbook."""

import itertools
from pathlib import Path

import numpy as np
import pandas as pd

from fcuc.case.devices import Line
from fcuc.case.importers.draft import NO_DYNAMICS, Draft
from fcuc.case.readers.cells import FileFormat
from fcuc.case.readers.network import line_names
from fcuc.case.readers.rows import HEADER_SEARCH_ROWS
from fcuc.case.readers.tables import Column, Table, type_table
from fcuc.case.readers.workbook import Workbook
from fcuc.case.topology import islanding_lines
from fcuc.errors import InputError

PAPER = "Nycander, Morales-España and Söder, Electric Power Systems Research, 2021"
PEAK_MW, LINE_RATING, LARGE_UNIT_MW, LINE_OUTAGES = 4000, 0.9, 100, 11
_ENERGY = (
    0.7675, 0.7439, 0.7260, 0.7203, 0.7356, 0.7860, 0.8594, 0.9012, 0.9130, 0.9059, 0.8988, 0.8834,
    0.8616, 0.8491, 0.8417, 0.8380, 0.8507, 0.8778, 0.9178, 0.9749, 0.9940, 0.9539, 0.8859, 0.8214,
)  # fmt: skip
_POWER = (
    0.7520, 0.7341, 0.7197, 0.7208, 0.7484, 0.8208, 0.8888, 0.9126, 0.9116, 0.9020, 0.8942, 0.8749,
    0.8500, 0.8483, 0.8356, 0.8407, 0.8588, 0.8926, 0.9415, 1.0000, 0.9860, 0.9269, 0.8512, 0.7963,
)  # fmt: skip
_GENERATION = (
    "Bus", "MaxProd", "MinProd", "RampUp", "RampDw", "FuelCost", "SlopeVarCost", "InterVarCost", "OMVarCost",
    "MinTU", "MinTD", "SDduration", "ShutdownCost", "SUduration1", "SUcost1",
)  # fmt: skip
_ASSUMED = {
    "start-ups": "the workbook's first (hot) type; a unit that starts and stops within an hour is fast-start",
    "trajectory costs": "start-up and shut-down costs include the energy and no-load cost of the trajectory",
    "reserve costs": "0.6 (up) and 1.1 (down) times the energy cost, as in the paper's 24-bus system",
    "line outages": "the highest flows per MW of capacity in a merit-order dispatch at peak demand",
}


def import_ieee118(source: Path, out: Path) -> list[str]:
    with Workbook(source) as book:
        generation = _block(book, "Generation", _GENERATION)
        network = _block(book, "Network", ("From bus i", "To bus j", "InService", "X", "Pmax")).rows
        loads = _block(book, "DemandReserveIG", ("Bus", "Load Factor"))
    draft = Draft({"name": "IEEE 118-bus", "nominal_hz": 60, "reserve_deployment_min": 10, "currency": "$"})
    draft.origin(
        "units and network", "published", "Tejada-Arango, Sánchez and Ramos, StarGen Lite SCUC (MIT)"
    )
    draft.origin("demand, line derating, start-up limits and deployment time", "published", PAPER)
    for what, how in _ASSUMED.items():
        draft.origin(what, "assumed", how)
        draft.notes.append(f"Assumed {what}: {how}.")
    lines = _lines(draft, network)
    buses = sorted({*lines["from_bus"], *lines["to_bus"]}, key=int)
    for table in (generation, loads):
        table.refuse(~_names(table.rows["Bus"]).isin(buses), "Bus", "{} is on no line. Correct it.")
    share = loads.rows["Load Factor"].groupby(_names(loads.rows["Bus"])).sum().reindex(buses, fill_value=0.0)
    share /= share.sum()
    time = pd.date_range("2019-04-16", periods=24, freq="h")
    buses = draft.add_grid(lines, pd.DataFrame(PEAK_MW * np.outer(_ENERGY, share), time, buses))
    draft.tables["demand"]["demand_end_mw"] = PEAK_MW * np.array(_POWER)
    draft.tables["demand"] = draft.tables["demand"].round({"demand_mw": 6})
    units = _units(generation.rows)
    draft.tables["units"] = units = units[units["bus"].isin(buses)]
    draft.notes += [
        "Dropped the workbook's own demand, reserve requirements, wind, initial state and cold start-ups.",
        "Missing: the initial state, so the first period is free, and value_of_lost_load, so demand is met.",
        NO_DYNAMICS,
    ]
    outages = list(units["unit"][units["p_max_mw"] > LARGE_UNIT_MW])
    outages += _most_loaded(draft.tables["lines"], units, PEAK_MW * share[buses])
    return draft.write(out, {"outages.yaml": {"security": {"outages": outages}}})


def _block(book: Workbook, title: str, headings: tuple[str, ...]) -> Table:
    """The first run of numbers under `headings`, which may stand in different rows."""
    if title not in book.titles:
        raise InputError(f"{book.path}: there is no sheet {title}. Give the workbook StarGenLite_SCUC.xlsm.")
    rows, place = book.rows(title), book.place(title)
    found = {str(cell).strip(): i for row in rows[:HEADER_SEARCH_ROWS][::-1] for i, cell in enumerate(row)}
    for heading in headings:
        if heading not in found:
            raise InputError(f"{place}, header, column {heading}: it is missing. Add it.")
    picked = [[row[found[h]] if found[h] < len(row) else "" for h in headings] for row in rows]
    cells = pd.DataFrame(picked, range(1, len(rows) + 1), headings, dtype=object)
    is_data = cells.iloc[:, 0].map(lambda cell: isinstance(cell, float))
    run = list(
        itertools.takewhile(is_data.get, itertools.dropwhile(lambda row: not is_data[row], cells.index))
    )
    columns = [Column(heading, required=True) for heading in headings]
    return type_table(place, cells.loc[run], columns, FileFormat())


def _names(numbers: pd.Series) -> pd.Series:
    return numbers.astype(int).astype(str)


def _lines(draft: Draft, rows: pd.DataFrame) -> pd.DataFrame:
    start, end = _names(rows["From bus i"]), _names(rows["To bus j"])
    lines = pd.DataFrame(
        {"line": line_names(start, end), "from_bus": start, "to_bus": end, "x_pu": rows["X"]}
    )
    draft.note("Dropped, since they are out of service", lines["line"][rows["InService"] == 0])
    return lines.assign(capacity_mw=LINE_RATING * rows["Pmax"])[rows["InService"] != 0]


def _units(rows: pd.DataFrame) -> pd.DataFrame:
    low, high, fuel = rows["MinProd"], rows["MaxProd"], rows["FuelCost"]
    energy, no_load = fuel * rows["SlopeVarCost"] + rows["OMVarCost"], fuel * rows["InterVarCost"]
    slow = (rows["SUduration1"] > 1) | (rows["SDduration"] > 1)
    startup_h, shutdown_h = rows["SUduration1"].where(slow), rows["SDduration"].where(slow)
    trajectory_per_h = no_load + energy * low / 2
    return pd.DataFrame(
        {
            "unit": [f"gen{i + 1:02}" for i in range(len(rows))],
            "bus": _names(rows["Bus"]),
            "p_min_mw": low,
            "p_max_mw": high,
            "energy_cost_per_mwh": energy,
            "no_load_cost_per_h": no_load,
            "startup_cost": fuel * rows["SUcost1"] + trajectory_per_h * startup_h.fillna(0),
            "shutdown_cost": fuel * rows["ShutdownCost"] + trajectory_per_h * shutdown_h.fillna(0),
            "min_up_h": rows["MinTU"],
            "min_down_h": rows["MinTD"],
            "ramp_up_mw_per_h": rows["RampUp"],
            "ramp_down_mw_per_h": rows["RampDw"],
            "startup_limit_mw": np.minimum(low + rows["RampUp"] / 2, high),
            "shutdown_limit_mw": np.minimum(low + rows["RampDw"] / 2, high),
            "startup_h": startup_h,
            "shutdown_h": shutdown_h,
            "reserve_up_cost_per_mwh": 0.6 * energy,
            "reserve_down_cost_per_mwh": 1.1 * energy,
        }
    )


def _most_loaded(lines: pd.DataFrame, units: pd.DataFrame, load: pd.Series) -> list[str]:
    order = units.sort_values("energy_cost_per_mwh")
    size = order["p_max_mw"]
    output = (load.sum() - size.cumsum() + size).clip(0, size)
    injection = output.groupby(order["bus"]).sum().reindex(load.index, fill_value=0.0) - load
    at = np.eye(len(load))
    incidence = at[load.index.get_indexer(lines["from_bus"])] - at[load.index.get_indexer(lines["to_bus"])]
    weighted = incidence[:, 1:] / lines[["x_pu"]].to_numpy()
    flow = weighted @ np.linalg.solve(incidence[:, 1:].T @ weighted, injection.to_numpy()[1:])
    loading = pd.Series(np.abs(flow) / lines["capacity_mw"].to_numpy(), lines["line"]).round(9)
    bridges = islanding_lines([Line(*row) for row in lines.itertuples(index=False)])
    return list(loading.drop(loading.index[bridges]).nlargest(LINE_OUTAGES).index)
