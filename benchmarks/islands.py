"""Synthetic island systems, on which no speed-up was developed."""

from pathlib import Path

import numpy as np
import pandas as pd

KINDS = {  # size in MW, least share of it, cost per MWh, start-up cost per MW, minimum time, H, governor time
    "steam": ((35, 60), 0.35, (85, 110), 150, 6, 4.0, 5.0),
    "diesel": ((8, 25), 0.55, (90, 125), 60, 2, 2.5, 1.5),
    "gas": ((15, 40), 0.2, (170, 240), 30, 1, 5.5, 1.0),
}


def write_island(folder: Path, count: int, seed: int, ramps: bool = True, copies: int = 1) -> Path:
    """A day on `count` units, which come in sets of `copies` identical ones."""
    random, rows = np.random.default_rng([seed, count]), []
    for number in range(count // copies):
        kind = ("diesel", "steam", "gas", "diesel")[number % 4]
        sizes, least, prices, start, hours, inertia_s, governor_s = KINDS[kind]
        size_mw, price = random.uniform(*sizes), random.uniform(*prices)
        unit = {
            "p_min_mw": least * size_mw,
            "p_max_mw": size_mw,
            "energy_cost_per_mwh": price,
            "no_load_cost_per_h": 0.12 * price * size_mw,
            "startup_cost": start * size_mw,
            "min_up_h": hours,
            "min_down_h": hours,
            "ramp_mw_per_h": 0.4 * size_mw if ramps and kind == "steam" else None,
            "inertia_s": inertia_s,
            "droop_pu": 0.05,
            "governor_s": governor_s,
            "outage_probability": 0.02,
            "mttf_h": 800,
        }
        rows += [{"unit": f"{kind} {number}.{copy}", **unit} for copy in range(copies)]
    units, hour = pd.DataFrame(rows).round(2), np.arange(24)
    time, fleet_mw = pd.date_range("2027-05-12", periods=24, freq="h"), units["p_max_mw"].sum()
    shape = 0.42 - 0.1 * np.cos((hour - 3) * np.pi / 12) + 0.05 * np.exp(-((hour - 20) ** 2) / 4)
    demand_mw = fleet_mw * shape * random.uniform(0.98, 1.02, 24)
    wind_mw = 0.2 * fleet_mw * np.clip(0.4 + random.normal(0, 0.07, 24).cumsum(), 0.02, 0.95)
    tables = {
        "units": units,
        "demand": pd.DataFrame({"time": time, "demand_mw": demand_mw, "reserve_mw": 0.08 * demand_mw}),
        "renewables": pd.DataFrame({"unit": ["wind"], "kind": "wind", "capacity_mw": 0.2 * fleet_mw}),
        "availability": pd.DataFrame({"time": time, "unit": "wind", "available_mw": wind_mw}),
    }
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "case.yaml").write_text("format: 1\nvalue_of_lost_load: 5000\nhistory: synthetic\n")
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv", index=False)
    return folder
