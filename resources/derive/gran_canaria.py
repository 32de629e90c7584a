"""The four cases of Gran Canaria."""

from itertools import pairwise

import numpy as np
import pandas as pd
from canary_law import (
    CANARY_GOVERNORS,
    CANARY_KINDS,
    CANARY_NOTICE_H,
    FUEL_USE,
    canary_units,
    fuel_cost,
    fuels_of,
    start_cost,
)
from shapes import HERE, Tables, series, sun, wave

TRIP_SHARES = {"wind": 0.2, "pv": 0.25}
"""Assumed. Gran Canaria's wind and PV each stand for many farms, and one fault removes those behind one
substation."""

RENEWABLE_SHARES = [0.015, 0.293, 0.102, 0.107, 0.065]


def gran_canaria() -> Tables:
    return _gran_canaria(canary_units("Gran Canaria"))


def gran_canaria_modes() -> Tables:
    """Each combined cycle in the law's three modes. It may start into any, and stop from any. A step up costs
    the difference between the two cold starts, and a step down nothing."""
    modes, single = canary_units("Gran Canaria", file="canary_modes.csv"), canary_units("Gran Canaria")
    modes.loc[modes["unit"].str.endswith("1TG"), CANARY_KINDS.columns] = CANARY_KINDS.loc["gas"].to_numpy()
    modes["trip_share"] = np.where(modes["unit"].str.endswith("2TG+1TV"), 0.5, np.nan)
    moves: list[tuple[str | None, str | None, float | None]] = []
    for _, plant in modes.groupby("plant"):
        cold = dict(zip(plant["unit"], start_cost(plant, np.inf).round(), strict=True))
        moves += [move for name in cold for move in ((None, name, None), (name, None, None))]
        for lower, higher in pairwise(cold):
            moves += [(lower, higher, cold[higher] - cold[lower]), (higher, lower, 0)]
    units = pd.concat([single[single["kind"] != "combined cycle"], modes], ignore_index=True)
    tables = _gran_canaria(units)
    return tables | {
        "units": tables["units"].join(units[["plant", "trip_share"]]),
        "transitions": pd.DataFrame(moves, columns=["from", "to", "cost"]),
    }


def _gran_canaria(units: pd.DataFrame) -> Tables:
    curves, starts = [], []
    for _, unit in units.iterrows():
        # Enough segments that no chord is more than 0.5% of the cost at minimum output above the curve
        sag = unit.eur_per_th * unit.c_th_per_mw2h * (unit.p_max_mw - unit.p_min_mw) ** 2 / 4
        count = int(np.ceil(np.sqrt(sag / (0.005 * fuel_cost(unit, unit.p_min_mw)))))
        mw = np.linspace(unit.p_min_mw, unit.p_max_mw, count + 1).round(2)
        curves.append(
            pd.DataFrame({"unit": unit.unit, "power_mw": mw, "cost_per_h": fuel_cost(unit, mw).round(2)})
        )
        off_h = np.r_[unit.min_down_h : 25, 36, 48, 72, 168]
        steps = pd.DataFrame({"unit": unit.unit, "off_h": off_h, "cost": start_cost(unit, off_h).round()})
        starts.append(steps.drop_duplicates("cost"))
    tables = {
        "units": units[["unit", "kind", "p_min_mw", "p_max_mw", "om_cost_per_mwh", *CANARY_KINDS, *FUEL_USE]],
        "fuels": fuels_of(units),
        "cost_curves": pd.concat(curves),
        "startup_costs": pd.concat(starts),
        "renewables": pd.DataFrame(
            {"unit": ["wind", "pv"], "kind": ["wind", "pv"], "capacity_mw": [180, 40]}
        ).assign(trip_share=lambda plants: plants["kind"].map(TRIP_SHARES)),
    }
    days = pd.read_csv(HERE / "gran_canaria_demand.csv", index_col="hour")
    for (day, demand), share in zip(days.items(), RENEWABLE_SHARES, strict=True):
        energy, pv = share * demand.sum(), 40 * 0.7 * sun(day, 28, 13 if day == "2018-06-03" else 12.8)
        pv *= min(1, energy / 2 / pv.sum())
        wind = wave(1, 0.12, 15) * (energy - pv.sum()) / 24
        own = series(
            day,
            {"demand_mw": demand.to_numpy(), "reserve_mw": 0.05 * demand.to_numpy()},
            {"wind": wind, "pv": pv},
        )
        tables |= {
            ("" if day == "2018-06-03" else f"days/{day}/") + name: table for name, table in own.items()
        }
    return tables


def gran_canaria_governors() -> Tables:
    """The same fleet and days, with standard governors in place of the first-order ones, and fast starts."""
    tables = gran_canaria()
    units = tables["units"].drop(columns=["droop_pu", "governor_s"])
    units["notice_h"] = units["kind"].map(CANARY_NOTICE_H)
    records = [{"unit": unit.unit} | CANARY_GOVERNORS[unit.kind] for unit in units.itertuples()]
    return tables | {"units": units, "governors": pd.DataFrame(records)}


def gran_canaria_battery() -> Tables:
    battery = {
        "unit": "battery",
        "power_mw": 1,
        "energy_mwh": 1,
        "efficiency": 0.88,
        "inertia_s": 15,
        "droop_pu": 0.01,
    }
    return gran_canaria() | {
        "storage": pd.DataFrame([battery]),
        "load_shedding": pd.DataFrame(
            {"frequency_hz": [48.9, 48.7, 48.5, 48.3], "demand_fraction": 0.06, "delay_s": 0.1}
        ),
    }
