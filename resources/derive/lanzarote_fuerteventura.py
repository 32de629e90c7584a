"""The case of Lanzarote and Fuerteventura."""

import numpy as np
import pandas as pd
from canary_law import FUEL_USE, canary_units, fuel_cost, fuels_of, start_cost
from shapes import HOURS, Tables, series, sun, wave


def lanzarote_fuerteventura() -> Tables:
    units, day = canary_units("Lanzarote", "Fuerteventura"), "2015-05-15"
    low, high = fuel_cost(units, units["p_min_mw"]), fuel_cost(units, units["p_max_mw"])
    slope = (high - low) / (units["p_max_mw"] - units["p_min_mw"])
    tenth = ((high / units["p_max_mw"] + units["om_cost_per_mwh"]) / 10).round(2)
    table = units[
        ["unit", "kind", "p_min_mw", "p_max_mw", "om_cost_per_mwh", "inertia_s", "governor_s", "droop_pu"]
    ].assign(
        bus=units["island"],
        energy_cost_per_mwh=slope.round(2),
        no_load_cost_per_h=(low - slope * units["p_min_mw"]).round(2),
        startup_cost=start_cost(units, 8.0).round(),
        outage_probability=0.03,
        **{
            f"{what}_{way}_cost_per_mwh": tenth
            for what in ("reserve", "redispatch")
            for way in ("up", "down")
        },
    )
    plants = pd.DataFrame(
        [
            (f"{island} {kind}", kind, mw, island)
            for island, mw in (("Lanzarote", 9), ("Fuerteventura", 13))
            for kind in ("wind", "pv")
        ],
        columns=["unit", "kind", "capacity_mw", "bus"],
    )
    shapes = {"wind": wave(0.4, 0.08, 15), "pv": 0.7 * sun(day, 29, 13.9)}
    demand = (
        wave(168, 30, 16)
        + 16 * np.exp(-(((HOURS - 21.5) / 1.5) ** 2))
        + 12 * np.exp(-(((HOURS - 10.5) / 2) ** 2))
    )
    return {
        "units": table.join(units[FUEL_USE]),
        "fuels": fuels_of(units),
        "renewables": plants.assign(trip_share=plants["kind"].map({"wind": 1, "pv": 0.25})),
        "buses": pd.DataFrame({"bus": ["Lanzarote", "Fuerteventura"], "demand_share": [0.56, 0.44]}),
        "lines": pd.DataFrame(
            [
                {
                    "line": "cable",
                    "from_bus": "Lanzarote",
                    "to_bus": "Fuerteventura",
                    "x_pu": 0.1,
                    "capacity_mw": 60,
                }
            ]
        ),
        **series(
            day, {"demand_mw": demand}, {p.unit: p.capacity_mw * shapes[p.kind] for p in plants.itertuples()}
        ),
    }
