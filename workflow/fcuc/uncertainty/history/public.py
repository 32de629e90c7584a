"""History from public data sets, moved to a case's dates and rescaled to its plants.

Capacity factors are applied to the case's plants, and demand is scaled to the case's mean. Plants of other
kinds are synthetic. With El Hierro, all wind plants share one series. With RTS-GMLC, a plant named after a
site takes that site, and the others take the sites in turn. For a case that starts outside the set, history
ends on the same calendar date of the set's last year, and wraps round if too few days precede.
"""

import itertools
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

import numpy as np
import pandas as pd

from fcuc.case.retrieval import retrieve
from fcuc.case.types import Case, Origin
from fcuc.errors import InputError
from fcuc.files import sha256
from fcuc.settings import Settings
from fcuc.uncertainty.history.clock import DAY, step_of, times_before
from fcuc.uncertainty.history.repair import repaired, usual_step
from fcuc.uncertainty.history.series import MIN_DAYS, History, at_step, periods_wanted, scale_to_demand
from fcuc.uncertainty.history.synthetic import synthetic_series

EL_HIERRO_WIND_MW = 11.5
_FORECAST = "{} forecast"
"""Names the column with a site's day-ahead forecast, where a data set has one."""


@dataclass(frozen=True, eq=False)
class _DataSet:
    name: str
    origin: Origin
    rows: pd.DataFrame
    """Whole years by local time: demand, then each site's capacity factor."""
    sites: dict[str, list[str]]
    """The columns that stand in for a plant of each kind."""
    files: list[Path]


def el_hierro_history(case: Case, settings: Settings, continues: History | None = None) -> History:
    return _for_case(_el_hierro(*retrieve("el-hierro")), case, settings, continues)


def rts_gmlc_history(case: Case, settings: Settings, continues: History | None = None) -> History:
    return _for_case(_rts_gmlc(*retrieve("rts-gmlc")), case, settings, continues)


def rts_gmlc_wind_history(case: Case, settings: Settings, continues: History | None = None) -> History:
    return _for_case(_rts_gmlc_wind(*retrieve("rts-gmlc-wind")), case, settings, continues)


@lru_cache(maxsize=1)
def _el_hierro(*files: Path) -> _DataSet:
    raw = pd.concat(pd.read_csv(file, index_col="datetime", parse_dates=True) for file in files)
    site = "El Hierro wind"
    rows = pd.DataFrame(
        {"demand": raw["demand"].to_numpy(), site: raw["wind"].to_numpy() / EL_HIERRO_WIND_MW}
    )
    credit = "El Hierro's demand and wind output, curtailment included (Red Eléctrica de España)"
    origin = Origin(label="measured", source=credit)
    return _DataSet("el-hierro", origin, rows.set_axis(raw.index), {"wind": [site]}, list(files))


@lru_cache(maxsize=1)
def _rts_gmlc(*retrieved: Path) -> _DataSet:
    files = {file.stem.removeprefix("DAY_AHEAD_"): file for file in retrieved}
    kinds = ("wind", "pv", "rtpv", "hydro")
    tables = {name: _hourly(files[name]) for name in ("regional_Load", *kinds)}
    capacity = pd.read_csv(files["gen"], index_col="GEN UID")["PMax MW"]
    factors = [tables[kind] / capacity[tables[kind].columns] for kind in kinds]
    rows = pd.concat([tables["regional_Load"].sum(axis=1).rename("demand"), *factors], axis=1)
    origin = Origin(label="published", source="RTS-GMLC's day-ahead series (DOE/NREL/Alliance)")
    sites = {kind: list(tables[kind].columns) for kind in ("wind", "pv")}
    used = [files[name] for name in ("gen", *tables)]
    return _DataSet("rts-gmlc", origin, rows, sites, used)


@lru_cache(maxsize=1)
def _rts_gmlc_wind(*retrieved: Path) -> _DataSet:
    """The wind is the real-time series, whose rows are 5 minutes long. The day-ahead series forecast it."""
    data, files = _rts_gmlc(*retrieved), {file.stem: file for file in retrieved}
    sites, capacity = data.sites["wind"], pd.read_csv(files["gen"], index_col="GEN UID")["PMax MW"]
    fine = pd.read_csv(files["REAL_TIME_wind"])
    real_time = _hourly(fine.assign(Period=(fine["Period"] - 1) // 12 + 1)).groupby(level=0).mean()
    rows = data.rows.rename(columns={site: _FORECAST.format(site) for site in sites})
    source = "RTS-GMLC's real-time wind with its day-ahead forecast, and its day-ahead load and PV"
    return replace(
        data,
        name="rts-gmlc-wind",
        origin=Origin(label="published", source=f"{source} (DOE/NREL/Alliance)"),
        rows=rows.join(real_time[sites] / capacity[sites]),
        files=[*data.files, files["REAL_TIME_wind"]],
    )


def _hourly(file: Path) -> pd.DataFrame:
    table = pd.read_csv(file)
    date = ["Year", "Month", "Day"]
    time = pd.to_datetime(table[date]) + pd.to_timedelta(table["Period"] - 1, unit="h")
    return table.drop(columns=[*date, "Period"]).set_axis(pd.DatetimeIndex(time))


def _for_case(data: _DataSet, case: Case, settings: Settings, continues: History | None) -> History:
    step, own_step = step_of(case), usual_step(data.rows.index)
    site_of = _sites(data, case)
    sites = list(dict.fromkeys(site_of.values()))
    rows = data.rows.filter(["demand", *sites, *map(_FORECAST.format, sites)])
    rows, end, dates = _leading_up(rows, own_step, case, periods_wanted(case, settings) * step)
    count = 0 if rows.empty else min(periods_wanted(case, settings), (end - rows.index.min()) // step)
    if count * step < MIN_DAYS * DAY:
        raise InputError(
            f"forecast.history: {data.name} has fewer than {MIN_DAYS} days before {case.time[0]}. "
            "Choose a later day or another history, such as synthetic."
        )
    even, repairs = repaired(rows, own_step)
    if even.index[-1] + own_step < end:
        repairs.append(f"The last values, at {even.index[-1]}, are held until {end}.")
        even = even.reindex(pd.date_range(even.index[0], end, freq=own_step), method="ffill")
    time = times_before(case, count)
    measured = dict(zip(even, at_step(even, own_step, end + (time - case.time[0]), step), strict=True))
    invented = [plant.name for plant in case.renewables if plant.name not in site_of]
    values, forecasts = np.empty((len(case.series), count)), {}
    if invented:
        values = synthetic_series(case, settings, time, is_dated=continues is not None)
    scale = continues.demand_scale if continues else scale_to_demand(measured["demand"], time, case)
    values[0] = scale * measured["demand"]
    for i, plant in enumerate(case.renewables, start=1):
        if plant.name in site_of:
            values[i] = plant.capacity_mw * measured[site_of[plant.name]].clip(0, 1)
        if (column := _FORECAST.format(site_of.get(plant.name))) in measured:
            forecasts[plant.name] = plant.capacity_mw * measured[column].clip(0, 1)
    notes = [f"{data.origin.source}, rescaled to the case", dates]
    if len(set(site_of.values())) < len(site_of):
        notes.append("some plants share a site and so move together")
    if invented:
        notes.append(
            f"synthetic (seed {settings.seed}) for {', '.join(invented)}, which it has no series for"
        )
    origin = Origin(label=data.origin.label, source="; ".join(notes))
    hashes = {f"{data.name}/{file.name}": sha256(file) for file in data.files}
    return History(time, values, origin, repairs, hashes, forecasts, scale)


def _sites(data: _DataSet, case: Case) -> dict[str, str]:
    """A plant's own column, or else the sites of its kind in turn, unclaimed ones first."""
    chosen = {plant.name: plant.name for plant in case.renewables if plant.name in data.rows.columns}
    for kind, sites in data.sites.items():
        others = [plant.name for plant in case.renewables if plant.kind == kind and plant.name not in chosen]
        chosen |= dict(zip(others, itertools.cycle(sorted(sites, key=chosen.__contains__))))
    return chosen


def _leading_up(
    rows: pd.DataFrame, own_step: pd.Timedelta, case: Case, span: pd.Timedelta
) -> tuple[pd.DataFrame, pd.Timestamp, str]:
    """The rows of `span` before the data set's counterpart of the case's start, that time, and a note."""
    first, last = rows.index.min(), rows.index.max() + own_step
    end = case.time[0].tz_localize(None)
    if first <= end <= last:
        note = f"up to {end}"
    else:
        end += pd.DateOffset(years=rows.index.max().year - end.year)
        note = f"up to {end}, which stands in for the case's start"
        if end - span < first:
            later = rows[rows.index >= end]
            rows = pd.concat([later.set_axis(later.index - (last - first)), rows])
            note += f", wrapping round to the end of {end.year} for the days before {first.date()}"
    return rows[(rows.index > end - span - own_step) & (rows.index + own_step <= end)], end, note
