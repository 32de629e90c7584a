"""Imports the tables of RTS-GMLC, the 2019 update of the IEEE Reliability Test System."""

import datetime
import math
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from fcuc.case.importers.draft import WARNING, Draft
from fcuc.case.readers.cells import FileFormat
from fcuc.case.readers.tables import Column, read_table
from fcuc.errors import InputError

CREDIT = "RTS-GMLC (DOE/NREL/Alliance)"
THERMAL = ("CT", "CC", "STEAM", "NUCLEAR")
_HYDRO = ("HYDRO", "ROR")
CONNECTION_MW, ROOFTOP_TRIP_SHARE = 200, 0.25
"""Assumed. Its wind plants of up to 850 MW stand for several farms, and its rooftop PV for many feeders."""
_RENEWABLE = {
    "WIND": ("wind", "wind"),
    "PV": ("pv", "pv"),
    "RTPV": ("rtpv", "pv"),
}
"""For each unit type, its file of series and its kind."""
_WARMTH = ("Hot", "Warm", "Cold")
_GEN = (
    "PMax MW", "PMin MW", "Min Down Time Hr", "Min Up Time Hr", "Ramp Rate MW/Min", "Non Fuel Start Cost $",
    "Non Fuel Shutdown Cost $", "MTTF Hr", "Fuel Price $/MMBTU", "VOM", "Inertia MJ/MW", "Base MVA",
    "Storage Roundtrip Efficiency", "HR_avg_0",
    *(f"Start Time {warmth} Hr" for warmth in _WARMTH), *(f"Start Heat {warmth} MBTU" for warmth in _WARMTH),
)  # fmt: skip
_SEGMENTS = [(f"Output_pct_{i}", f"HR_incr_{i}") for i in range(1, 5)]


class Tables:
    """Some areas of the system over some days, from a copy of the data in any folder layout."""

    def __init__(
        self, source: Path, areas: Sequence[int] | None, start: datetime.date | None, days: int
    ) -> None:
        self.source = source
        self._files = {file.name.lower(): file for file in sorted(source.rglob("*.csv"))}
        buses = self.read("bus.csv", ["Bus ID"], ["MW Load", "Area"]).set_index("Bus ID")
        known = sorted(set(buses["Area"].astype(int)))
        if areas is not None and not (areas and set(areas) <= set(known)):
            raise InputError(f"areas is {list(areas)}, but {source} has the areas {known}. Choose from them.")
        self.buses = buses[buses["Area"].isin(areas or known)]
        text = ["GEN UID", "Bus ID", "Unit Type", "Fuel"]
        gen = self.read("gen.csv", text, _GEN, [name for pair in _SEGMENTS for name in pair])
        self.all_generators = gen.set_index("GEN UID")
        self.generators = self.all_generators[self.all_generators["Bus ID"].isin(self.buses.index)]
        self._areas = self.buses["Area"].astype(int).astype(str)
        load = self._hourly("regional_Load", list(self._areas.unique()))
        first, last = load.index[0].date(), load.index[-1].date()
        start = start or first
        if not isinstance(start, datetime.date):
            raise InputError(
                f"start is {start!r}, which is not a date. Give one such as datetime.date(2020, 1, 31)."
            )
        if start < first or not 1 <= days <= (last - start).days + 1:
            raise InputError(f"{source} covers {first} to {last}, not {days} days from {start}. Change them.")
        self.time = pd.date_range(start, periods=24 * days, freq="h")
        self._load = self._during(load, "regional_Load")

    def has(self, name: str) -> bool:
        return name in self._files

    def read(
        self, name: str, text: Sequence[str], numbers: Sequence[str], optional: Sequence[str] = ()
    ) -> pd.DataFrame:
        if not self.has(name.lower()):
            raise InputError(f"{self.source}: there is no {name} in it. Give RTS-GMLC's RTS_Data folder.")
        columns = [Column(key, "text", required=True) for key in text]
        columns += [Column(key, required=key in numbers) for key in (*numbers, *optional)]
        return read_table(self._files[name.lower()], columns, FileFormat(decimal="."), warn_unused=False).rows

    def _hourly(self, file: str, names: Sequence[str]) -> pd.DataFrame:
        date = ["Year", "Month", "Day"]
        rows = self.read(f"DAY_AHEAD_{file}.csv", [], [*date, "Period", *names])
        time = pd.to_datetime(rows[date], errors="coerce") + pd.to_timedelta(rows["Period"] - 1, unit="h")
        for row in time.index[time.isna() | time.duplicated()][:1]:
            where = f"{self.source}, DAY_AHEAD_{file}.csv, row {row}"
            raise InputError(f"{where}: its date is impossible or repeated. Correct it.")
        return rows[list(names)].set_axis(pd.DatetimeIndex(time)).sort_index()

    def _during(self, rows: pd.DataFrame, file: str) -> pd.DataFrame:
        for stamp in self.time.difference(rows.index)[:1]:
            raise InputError(f"{self.source}, DAY_AHEAD_{file}.csv: there is no row for {stamp}. Add one.")
        return rows.loc[self.time]

    def series(self, file: str, names: Sequence[str]) -> pd.DataFrame:
        return self._during(self._hourly(file, names), file)

    def lines(self) -> pd.DataFrame:
        """Every AC branch. `ends_inside` counts its ends in the chosen areas."""
        rows = self.read("branch.csv", ["UID", "From Bus", "To Bus"], ["X", "Cont Rating"], ["Tr Ratio"])
        return self._placed(rows, ["line", "from_bus", "to_bus", "x_pu", "capacity_mw", "tap_ratio"])

    def links(self) -> pd.DataFrame:
        """Every DC branch, rated at its scheduled flow."""
        rows = pd.DataFrame(columns=range(4))
        if self.has("dc_branch.csv"):
            rows = self.read("dc_branch.csv", ["UID", "From Bus", "To Bus"], ["MW Load"])
        return self._placed(rows, ["link", "from_bus", "to_bus", "capacity_mw"])

    def _placed(self, rows: pd.DataFrame, columns: list[str]) -> pd.DataFrame:
        rows = rows.set_axis(columns, axis="columns").set_index(columns[0], drop=False)
        return rows.assign(ends_inside=rows[["from_bus", "to_bus"]].isin(list(self.buses.index)).sum(axis=1))

    def load_mw(self) -> pd.DataFrame:
        """[time, bus]. Each area's demand is shared out in proportion to its buses' peak loads."""
        peak = self.buses["MW Load"]
        share = (peak / peak.groupby(self._areas).transform("sum")).fillna(0.0)
        return self._load[list(self._areas)].set_axis(self.buses.index, axis="columns") * share


def cost_points(unit: pd.Series) -> list[tuple[float, float]]:
    """Heat rates are in BTU/kWh: the average at minimum output, and then each segment's increment."""
    price = unit["Fuel Price $/MMBTU"] / 1000
    points = [(unit["PMin MW"], unit["PMin MW"] * unit["HR_avg_0"] * price)]
    for share, heat_rate in _SEGMENTS:
        (mw, cost), top = points[-1], unit[share] * unit["PMax MW"]
        if top > mw and not math.isnan(unit[heat_rate]):
            points.append((top, cost + (top - mw) * unit[heat_rate] * price))
    return points


def startup_steps(unit: pd.Series) -> list[tuple[float, float]]:
    """(Hours off, cost). A category that no allowed stop is short enough for gives way to the next."""
    steps = {
        max(unit[f"Start Time {warmth} Hr"], unit["Min Down Time Hr"]): unit["Non Fuel Start Cost $"]
        + unit[f"Start Heat {warmth} MBTU"] * unit["Fuel Price $/MMBTU"]
        for warmth in _WARMTH
    }
    hours = sorted(steps)
    return list(zip([unit["Min Down Time Hr"], *hours[1:]], map(steps.__getitem__, hours), strict=True))


def import_rts_gmlc(
    source: Path,
    out: Path,
    *,
    areas: Sequence[int] | None = None,
    start: datetime.date | None = None,
    days: int = 1,
) -> list[str]:
    data = Tables(source, areas, start, days)
    draft = Draft({"name": "RTS-GMLC", "nominal_hz": 60, "currency": "$", "history": "rts-gmlc"})
    draft.origin("units, network and day-ahead series", "published", CREDIT)
    _add_grid(draft, data)
    rows = draft.on_grid(data.generators, "generators", "PMax MW", bus="Bus ID")
    kind = rows["Unit Type"]
    _add_units(draft, rows[kind.isin(THERMAL)])
    _add_hydro(draft, data, rows[kind.isin(_HYDRO)])
    _add_condensers(draft, rows[kind == "SYNC_COND"])
    _add_renewables(draft, data, rows[kind.isin(_RENEWABLE)])
    _add_storage(draft, data, rows[kind == "STORAGE"])
    others = rows[~kind.isin([*THERMAL, *_HYDRO, *_RENEWABLE, "SYNC_COND", "STORAGE"])]
    draft.warn("Dropped concentrated solar power and other types", others["PMax MW"], "MW")
    _warn_of_reserves(draft, data)
    draft.notes += [
        "Dropped emissions, real-time series, resistance and reactive power.",
        "Missing: droop_pu and governor_s. Add them to units.csv before setting a nadir limit.",
        "Missing: the initial state, so the first period is free.",
    ]
    return draft.write(out)


def _add_grid(draft: Draft, data: Tables) -> None:
    lines, links = data.lines(), data.links()
    branches = pd.concat([lines, links])
    draft.warn("Dropped the ties to other areas", branches["capacity_mw"][branches["ends_inside"] == 1], "MW")
    lines["x_pu"] *= lines["tap_ratio"].fillna(0).replace(0, 1)
    draft.add_grid(lines[lines["ends_inside"] == 2], data.load_mw(), links[links["ends_inside"] == 2])


def _machines(rows: pd.DataFrame) -> pd.DataFrame:
    """The columns that every synchronous machine has. The source writes 0 for what it does not know."""
    known = rows[["MTTF Hr", "Inertia MJ/MW", "Base MVA"]].replace(0, np.nan)
    named = known.set_axis(["mttf_h", "inertia_s", "rating_mva"], axis="columns")
    return named.assign(unit=rows.index, bus=rows["Bus ID"])


def _add_units(draft: Draft, rows: pd.DataFrame) -> None:
    draft.tables["units"] = _machines(rows).assign(
        kind=(rows["Fuel"] + " " + rows["Unit Type"]).str.lower(),
        p_min_mw=rows["PMin MW"],
        p_max_mw=rows["PMax MW"],
        om_cost_per_mwh=rows["VOM"],
        shutdown_cost=rows["Non Fuel Shutdown Cost $"],
        min_up_h=rows["Min Up Time Hr"],
        min_down_h=rows["Min Down Time Hr"],
        ramp_mw_per_h=rows["Ramp Rate MW/Min"] * 60,
    )
    draft.notes.append("Assumed that the inertia constants are on each unit's Base MVA.")
    draft.add_curves({name: cost_points(unit) for name, unit in rows.iterrows()})
    steps = [(name, *step) for name, unit in rows.iterrows() for step in startup_steps(unit)]
    draft.tables["startup_costs"] = pd.DataFrame(steps, columns=["unit", "off_h", "cost"])


def _add_hydro(draft: Draft, data: Tables, rows: pd.DataFrame) -> None:
    """They are synchronous machines that run whenever their series is above 0."""
    if rows.empty:
        return
    available = data.series("hydro", list(rows.index))
    size = np.maximum(rows["PMax MW"], available.max())
    draft.add(
        "units",
        _machines(rows).assign(
            kind="hydro", p_min_mw=0.0, p_max_mw=size, energy_cost_per_mwh=0.0, must_run=1
        ),
    )
    draft.add_series("availability", available_mw=available)
    draft.warn("Assumed that hydro may spill, though the source fixes its output", available.sum(), "MWh")


def _add_condensers(draft: Draft, rows: pd.DataFrame) -> None:
    draft.add("units", _machines(rows).assign(kind="condenser", p_min_mw=0.0, p_max_mw=0.0, must_run=1))
    draft.note("Missing: inertia_s and rating_mva of the condensers", rows.index[rows["Inertia MJ/MW"] == 0])


def _add_renewables(draft: Draft, data: Tables, rows: pd.DataFrame) -> None:
    if rows.empty:
        return
    files, kinds = (rows["Unit Type"].map({k: pair[i] for k, pair in _RENEWABLE.items()}) for i in (0, 1))
    series = [data.series(file, list(names.index)) for file, names in files.groupby(files)]
    available = pd.concat(series, axis="columns")[rows.index]
    capacity = np.maximum(rows["PMax MW"], available.max())
    share = (CONNECTION_MW / capacity).clip(upper=1).mask(rows["Unit Type"] == "RTPV", ROOFTOP_TRIP_SHARE)
    plants = {"unit": rows.index, "kind": kinds, "capacity_mw": capacity, "trip_share": share.round(3)}
    draft.add("renewables", pd.DataFrame(plants | {"bus": rows["Bus ID"]}))
    how = f"one fault removes up to {CONNECTION_MW} MW of a plant, or {ROOFTOP_TRIP_SHARE:.0%} of rooftop PV"
    draft.origin("trips of renewables", "assumed", how)
    draft.notes.append(f"Assumed that {how}.")
    rooftop = available * np.where(rows["Unit Type"] == "RTPV", 1, np.nan)  # it cannot be curtailed
    draft.add_series("availability", available_mw=available, must_take_mw=rooftop)


def _warn_of_reserves(draft: Draft, data: Tables) -> None:
    loss = "Dropped the reserve products"
    if data.has("reserves.csv"):
        products = data.read("reserves.csv", ["Reserve Product"], ["Requirement (MW)"])
        draft.warn(loss, products.set_index("Reserve Product")["Requirement (MW)"], "MW")
    else:
        draft.notes.append(
            f"{WARNING}{loss}, which can change the cost. RTS-GMLC's reserves.csv gives their size."
        )


def _add_storage(draft: Draft, data: Tables, rows: pd.DataFrame) -> None:
    if rows.empty:
        return
    volumes = data.read("storage.csv", ["GEN UID", "position"], ["Max Volume GWh", "Initial Volume GWh"])
    head = volumes[volumes["position"] == "head"].groupby("GEN UID").first().reindex(rows.index)
    draft.tables["storage"] = pd.DataFrame(
        {
            "unit": rows.index,
            "bus": rows["Bus ID"],
            "power_mw": rows["PMax MW"],
            "energy_mwh": head["Max Volume GWh"] * 1000,
            "initial_mwh": head["Initial Volume GWh"] * 1000,
            "efficiency": rows["Storage Roundtrip Efficiency"] / 100,
        }
    )
