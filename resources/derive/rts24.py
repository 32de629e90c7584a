"""The two cases of the 24-bus system."""

import numpy as np
import pandas as pd
from shapes import HERE, Tables, series, wave

RTS_DYNAMICS = (
    pd.DataFrame(  # Paturet et al. (2020), Table II, with the gain folded into the droop
        [(4.5, 0.04 / 0.98, 0.25), (7.0, 0.01 / 1.1, 0.15), (5.5, 0.03 / 0.95, 0.35)],
        index=["nuclear", "combined cycle", "gas"],
        columns=["inertia_s", "droop_pu", "reheat_fraction"],
    )
    .round(5)
    .assign(governor_s=8)
)
RTS_INITIAL = {
    "G2": (112.0, 40.0),
    "G4": (112.0, 40.0),
    "G5": (120.0, 180.0),
    "G6": (373.8074, 26.1926),
    "G8": (143.3333, 11.6667),
    "G9": (109.5833, 11.6667),
    "G10": (379.5259, 20.4741),
    "G11": (353.3333, 46.6667),
    "G13": (286.6667, 23.3333),
}
"""Output and reserve of each running unit in the least-cost secure dispatch of hour 0 alone."""


def rts24() -> Tables:
    units, load = (
        pd.read_csv(HERE / "rts24_units.csv"),
        2500 * pd.read_csv(HERE / "rts24_load.csv", index_col="hour")[1:],
    )
    fast, cost = units.pop("fast_start") == 1, units["energy_cost_per_mwh"]
    units.loc[fast, ["startup_h", "shutdown_h"]] = None
    initial = np.array([RTS_INITIAL.get(name, (0, 0)) for name in units["unit"]])
    units = units.assign(
        shutdown_limit_mw=units["startup_limit_mw"],
        reserve_up_cost_per_mwh=0.6 * cost,
        reserve_down_cost_per_mwh=1.1 * cost,
        non_spinning_cost_per_mwh=(0.7 * cost).where(units["non_spinning_mw"] > 0),
        initial_on_h=np.where(initial[:, 0] > 0, 168, -168),
        initial_mw=initial[:, 0],
        initial_reserve_mw=initial[:, 1],
        kind=np.select([fast, units["p_max_mw"] == 400], ["gas", "nuclear"], "combined cycle"),
    )
    demand = {"demand_mw": load["mean_pu"].to_numpy(), "demand_end_mw": load["end_pu"].to_numpy()}
    return {"units": units.join(RTS_DYNAMICS, on="kind").round(5), **series("2019-04-16", demand, {})}


def rts24_wind() -> Tables:
    """The same grid over two days, with six wind farms of which four support frequency."""
    base = rts24()
    units = base["units"].filter(regex="^(?!reserve|non_spinning|initial|startup_[hl]|shutdown_[hl])")
    premium = (units["energy_cost_per_mwh"] / 10).round(2)
    units = units.assign(
        mttf_h=1000, redispatch_up_cost_per_mwh=premium, redispatch_down_cost_per_mwh=premium
    )
    plants = pd.DataFrame(
        {
            "unit": [f"wind {i + 1}" for i in range(6)],
            "kind": "wind",
            "capacity_mw": 400,
            "bus": [3, 5, 7, 16, 21, 23],
        }
    )
    plants = plants.assign(
        inertia_s=[6] * 3 + [None] * 3,
        damping_pu=[0.6] * 3 + [None] * 3,
        droop_pu=[None] * 3 + [0.05, None, None],
    )
    demand = {"demand_mw": base["demand"]["demand_mw"].to_numpy()}
    days = [
        series(day, demand, {name: 400 * wave(mean, 0.15, 17 + i) for i, name in enumerate(plants["unit"])})
        for day, mean in (("2019-04-16", 0.5), ("2019-04-17", 0.62))
    ]
    grid = {name: pd.read_csv(HERE.parent / f"cases/rts24/{name}.csv") for name in ("buses", "lines")}
    return {
        "units": units,
        "renewables": plants.assign(trip_share=0.5),
        **grid,
        **{name: pd.concat([day[name] for day in days]) for name in days[0]},
    }
