"""The case that is shaped after northern Chile."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from shapes import Tables, series, sun, wave


def _chile_units() -> Iterator[tuple[str | float, ...]]:
    """Name, kind, minimum, maximum, minimum up time, inertia and cost. G1 to G7 are printed, but for the
    cost."""
    for i, (low, cost) in enumerate([(150, 30), (150, 31), (168, 32), (168, 33)]):
        yield f"G{i + 1}", "coal", low, 263, 48, 3.8, cost
    yield from [
        ("G5", "gas", 155, 258, 1, 10.2, 55),
        ("G6", "gas", 155, 258, 1, 10.2, 57),
        ("G7", "gas", 178, 350, 1, 6.3, 39),
    ]
    yield from ((f"coal {i + 1}", "coal", 70, 150, 12, 9.6, 34 + 13 * i / 7) for i in range(8))
    yield from ((f"turbine {i + 1}", "turbine", 25, 80, 1, 9.6, 75 + 6 * i) for i in range(4))
    yield from ((f"engine {i + 1}", "engine", 8, 29.5, 1, 9.6, 99 + 2 * i) for i in range(6))


def northern_chile() -> Tables:
    columns = ["unit", "kind", "p_min_mw", "p_max_mw", "min_up_h", "inertia_s", "energy_cost_per_mwh"]
    kinds = pd.DataFrame(
        [(8, 0.3, 6, 0.6, 60), (5, 0.15, 1, 1.5, 25), (2, 0.0, 1, None, 10), (1.5, 0.0, 1, None, 5)],
        index=["coal", "gas", "turbine", "engine"],
        columns=["governor_s", "reheat_fraction", "min_down_h", "ramp_mw_per_h", "startup_cost"],
    )
    units, day = pd.DataFrame(_chile_units(), columns=columns).join(kinds, on="kind"), "2020-04-15"
    units[["ramp_mw_per_h", "startup_cost"]] = units[["ramp_mw_per_h", "startup_cost"]].mul(
        units["p_max_mw"], axis=0
    )
    units = units.assign(droop_pu=0.05, primary_max_mw=0.07 * units["p_max_mw"], initial_on_h=-100).round(2)
    plants = pd.DataFrame(
        {
            "unit": ["wind 1", "wind 2", "pv 1", "pv 2"],
            "kind": ["wind", "wind", "pv", "pv"],
            "capacity_mw": [300, 300, 370, 370],
        }
    )
    shapes = [wave(0.5, 0.2, 7), wave(0.45, 0.15, 10), *(0.88 * sun(day, -23, noon) for noon in (12.4, 12.7))]
    demand = {
        "demand_mw": wave(2540, 90, 1),
        "reserve_mw": 70,
        "reserve_down_mw": 116,
        "primary_reserve_mw": 79,
    }
    steps = {
        "frequency_hz": np.linspace(49, 48.3, 8).round(1),
        "demand_fraction": [0.0053] * 2 + [0.02] * 6,
        "delay_s": 0.15,
    }
    available = dict(zip(plants["unit"], plants["capacity_mw"].to_numpy()[:, None] * shapes, strict=True))
    # Tables 5 and 6 print four trips of 150 MW. Their inertia constants share no base, so RoCoF gives it.
    rocof, nadir = np.array([(0.26, 48.83), (0.17, 49.48), (0.26, 49.39), (0.18, 49.48)]).T
    trips = {"lost_mw": 150, "inertia_mws": (50 * 150 / (2 * rocof)).round(), "nadir_hz": nadir}
    return {
        "units": units,
        "renewables": plants.assign(trip_share=0.35),
        "load_shedding": pd.DataFrame(steps),
        "trips": pd.DataFrame(trips),
        **series(day, demand, available),
    }
