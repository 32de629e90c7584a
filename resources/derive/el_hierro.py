"""The case of El Hierro."""

import numpy as np
import pandas as pd
from canary_law import CANARY_KINDS, GJ_PER_THERMIE, fuels_of
from shapes import HOURS, Tables, series, wave


def el_hierro() -> Tables:
    sizes_mw = np.array([2.0] * 4 + [1.2] * 3 + [1.1])
    diesels = pd.DataFrame(
        {
            "unit": [f"Diesel {n}" for n in range(1, 9)],
            "kind": "diesel",
            "p_min_mw": 0.4 * sizes_mw,
            "p_max_mw": sizes_mw,
            "fuel": "diesel oil",
            "no_load_fuel_gj_per_h": 1.0 * sizes_mw,
            "fuel_gj_per_mwh": 8.0 + 0.1 * np.arange(8),
            "om_cost_per_mwh": 25,
            "startup_cost": 60,
            **CANARY_KINDS.loc["diesel"].dropna(),
        }
    )
    machines = [
        (4, "Pelton", {"p_min_mw": 0.3, "p_max_mw": 2.83, "inertia_s": 6, "droop_pu": 0.02, "governor_s": 4}),
        (2, "Variable pump", {"p_min_mw": -1.5, "p_max_mw": -0.9, "droop_pu": 0.02, "governor_s": 0.5}),
        (6, "Fixed pump", {"p_min_mw": -0.5, "p_max_mw": -0.5}),
    ]
    hydro = pd.DataFrame(
        {"unit": f"{kind} {n + 1}", "kind": kind.lower(), "store": "La Caldera", **own}
        for count, kind, own in machines
        for n in range(count)
    ).assign(no_load_cost_per_h=2, startup_cost=5)
    units = pd.concat([diesels, hydro], ignore_index=True)
    shed_in_turn = [f"Fixed pump {n}" for n in range(1, 7)]
    water_mwh = round(150_000 * 9.81 * 655 / 3.6e6)
    demand = wave(5.3, 0.7, 15) + 0.8 * np.exp(-(((HOURS - 21.5) / 1.5) ** 2))
    return {
        "units": units,
        "fuels": fuels_of(diesels).assign(price_per_gj=round((560.98 + 55.46) / 10140 / GJ_PER_THERMIE, 2)),
        "storage": pd.DataFrame([{"unit": "La Caldera", "energy_mwh": water_mwh}]).assign(
            charge_efficiency=0.75, discharge_efficiency=0.85, cost_per_mwh=5
        ),
        "renewables": pd.DataFrame(
            [{"unit": "Wind", "kind": "wind", "capacity_mw": 11.5, "trip_share": 0.2}]
        ),
        "protection": pd.DataFrame(
            {"unit": shed_in_turn, "below_hz": 49.6 - 0.1 * np.arange(6), "delay_s": 0.2}
        ),
        "rules": pd.DataFrame(
            {
                "rule": "a generator for voltage",
                "unit": units.query("p_max_mw > 0")["unit"],
                "quantity": "on",
                "min": 1,
            }
        ),
        **series("2017-07-15", {"demand_mw": demand}, {"Wind": wave(6.0, 4.5, 3)}),
    }
