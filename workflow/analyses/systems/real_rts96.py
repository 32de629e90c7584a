"""The system of Paturet et al. (2020), section VI, from the modified RTS-96 that it cites as its source."""

import io
import re
from pathlib import Path

import numpy as np
import pandas as pd

from fcuc.case.importers.draft import Draft
from fcuc.case.importers.low_inertia_paper import as_wind_farms, plant_columns, start_draft
from fcuc.case.retrieval import retrieve

CREDIT = "Pandzic, Dvorkin, Qiu, Wang and Kirschen, REAL library (CC BY 4.0), areas 1 and 2"
UNIT_DATA = (1, 2, 3, 4)
"""The source has four sets of costs and operating limits, and the paper does not say which it used."""
TIME = pd.date_range("2020-11-12", periods=5 * 24, freq="h")
"""The source has no dates. These lie within the history from which the wind scenarios are drawn."""
WIND_DAYS = ("w_det1", "w_det0", "w_det1", "w_det0", "w_det1")
"""The source's windy and calm day. The windy one peaks in hour 19, as the paper's third day does."""
ASSUMED = {
    "plants": "the units at one bus form one of the paper's 20 generators, and the one at bus 108 or 208 "
    "joins its two twins at the bus before. Its generators 1, 6, 8 and 10 then include the smallest and the "
    "largest, as it says",
    "plant costs": "one price for energy, the mean of the blocks, and no no-load cost, as in the paper's "
    "(11a). A start costs the sum of the units' hot starts",
    "plant types": "nuclear if the largest unit has 400 MW, CCGT if it has more than 100 MW, and else OCGT",
    "converter support": "the first four wind farms have virtual inertia, and the next two have droop",
    "days": "the first five of the source's week of load, with its windy and its calm day in turn",
}


def read_gams_table(file: Path) -> pd.DataFrame:
    """Each cell starts under its column's name, and a blank one is 0. A row's label may have two parts."""
    lines = [line for line in file.read_text(encoding="utf-8").splitlines() if not line.startswith("*")]
    starts = [0, *(name.start() for name in re.finditer(r"\S+", lines[0]))]
    spans = list(zip(starts, [*starts[1:], None], strict=True))
    table = pd.read_fwf(io.StringIO("\n".join(lines)), colspecs=spans, index_col=0)
    return table.fillna(0.0).rename(lambda label: label.replace(" ", ""))


def write_low_inertia_system(out: Path, unit_data: int, *, low_minimum: bool = False) -> list[str]:
    """A plant's minimum output is the sum of its units', or with `low_minimum` the least of them."""
    tables = {file.stem: read_gams_table(file) for file in retrieve("real-rts96")}
    for name in ("gmap", "line_map", "w_map", "load24"):
        tables[name] = tables[name].rename(columns=lambda bus: bus.removeprefix("s"))
    title = f"RTS-96 areas 1 and 2, unit data {unit_data}" + ", low minimum outputs" * low_minimum
    minimum = "the least of its units'" if low_minimum else "the sum of its units'"
    draft = start_draft(title, CREDIT, ASSUMED | {"a plant's minimum output": minimum})
    buses = [bus for bus in tables["load24"] if bus[0] in "12"]
    lines = _lines(tables)
    lines = lines[lines["from_bus"].isin(buses) & lines["to_bus"].isin(buses)]
    draft.add_grid(lines, tables["load24"][buses].iloc[: len(TIME)].set_axis(TIME))
    units = _units(tables, f"tr{unit_data}")
    at_bus = units[units["bus"].isin(buses)].replace({"bus": {"108": "107", "208": "207"}}).groupby("bus")
    draft.tables["units"] = pd.DataFrame(
        {"unit": f"G{number}", "bus": bus} | _plant(members, low_minimum)
        for number, (bus, members) in enumerate(at_bus, 1)
    )
    _add_wind(draft, tables)
    return draft.write(out)


def _lines(tables: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """An admittance is in MW per radian, on a base of 100 MVA."""
    ends = tables["line_map"]
    columns = {
        "from_bus": ends.idxmax(axis="columns"),
        "to_bus": ends.idxmin(axis="columns"),
        "x_pu": 100 / tables["aux11"]["column1"],
        "capacity_mw": tables["aux12"]["column1"],
    }
    return pd.DataFrame(columns).rename_axis("line").reset_index()


def _units(tables: dict[str, pd.DataFrame], data_set: str) -> pd.DataFrame:
    blocks_mw = tables["block_max"]
    prices = {block: tables["c_G"][data_set][blocks_mw.index + f".{block}"].to_numpy() for block in blocks_mw}
    limits = {
        "ramp_up": "aux5",
        "ramp_down": "aux6",
        "min_down_h": "aux7",
        "min_up_h": "aux8",
        "p_min": "aux9",
    }
    return pd.DataFrame({name: tables[file][data_set] for name, file in limits.items()}).assign(
        bus=tables["gmap"].idxmax(axis="columns"),
        p_max=blocks_mw.sum(axis="columns").round(6),
        full_load_cost=(blocks_mw * pd.DataFrame(prices, blocks_mw.index)).sum(axis="columns"),
        hot_start=tables["start_up_sw"][data_set][blocks_mw.index + ".j1"].to_numpy(),
    )


def _plant(units: pd.DataFrame, low_minimum: bool) -> dict[str, str | float]:
    largest_mw, price = units["p_max"].max(), units["full_load_cost"].sum() / units["p_max"].sum()
    kind = "nuclear" if largest_mw >= 400 else "ccgt" if largest_mw > 100 else "ocgt"
    return {
        "kind": kind,
        "p_min_mw": units["p_min"].min() if low_minimum else units["p_min"].sum(),
        "p_max_mw": units["p_max"].sum(),
        "energy_cost_per_mwh": round(price, 4),
        "startup_cost": units["hot_start"].sum(),
        "min_up_h": units["min_up_h"].max(),
        "min_down_h": units["min_down_h"].max(),
        "ramp_up_mw_per_h": units["ramp_up"].sum(),
        "ramp_down_mw_per_h": units["ramp_down"].sum(),
        **plant_columns(kind, price),
    }


def _add_wind(draft: Draft, tables: dict[str, pd.DataFrame]) -> None:
    farms = pd.DataFrame(
        {"bus": tables["w_map"].idxmax(axis="columns"), "capacity_mw": tables["w_capacities"]["column1"]}
    )
    farms = farms[farms["bus"].isin(draft.buses)]
    farms = as_wind_farms(farms, with_inertia=np.s_[:4], with_droop=np.s_[4:6])
    draft.tables["renewables"] = farms.rename_axis("unit").reset_index()
    factors = pd.concat(tables[day][farms.index] for day in WIND_DAYS).set_axis(TIME)
    draft.add_series("availability", available_mw=np.round(factors * farms["capacity_mw"], 3))
