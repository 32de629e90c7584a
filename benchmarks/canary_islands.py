"""Twenty island days, drawn from the Canary Islands' published units.

Odd numbers are for developing speed-ups, and even ones for reporting them. Demand and wind are synthetic.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

SOURCE = Path(__file__).with_name("canary-units")
FUERTEVENTURA, LANZAROTE, GRAN_CANARIA = ("Salinas",), ("Punta Grande",), ("Tirajana", "Jinamar")
EASTERN = FUERTEVENTURA + LANZAROTE


@dataclass(frozen=True)
class Island:
    stations: tuple[str, ...]
    units: int
    slowness: float = 1.0
    """It multiplies every governor's time constant."""
    nadir_hz: float = 48.8


ISLANDS = dict(
    enumerate(
        [
            Island(LANZAROTE, 8, nadir_hz=48.0),
            Island(FUERTEVENTURA, 8, nadir_hz=48.0),
            Island(FUERTEVENTURA, 12, nadir_hz=48.5),
            Island(LANZAROTE, 11, nadir_hz=48.5),
            Island(EASTERN, 10, slowness=2, nadir_hz=48.0),
            Island(GRAN_CANARIA, 10, slowness=2, nadir_hz=48.0),
            Island(GRAN_CANARIA, 13, nadir_hz=48.5),
            Island(EASTERN, 13, nadir_hz=48.5),
            Island(LANZAROTE, 15, slowness=2, nadir_hz=48.5),
            Island(FUERTEVENTURA, 15, slowness=2, nadir_hz=48.5),
            Island(EASTERN, 17),
            Island(GRAN_CANARIA, 16),
            Island(GRAN_CANARIA, 20, slowness=2),
            Island(EASTERN, 20, slowness=2),
            Island(EASTERN, 23, nadir_hz=49.0),
            Island(GRAN_CANARIA, 24, nadir_hz=49.0),
            Island(EASTERN + GRAN_CANARIA, 30, slowness=2, nadir_hz=49.0),
            Island(EASTERN, 30, slowness=2, nadir_hz=49.0),
            Island(EASTERN, 40, nadir_hz=49.3),
            Island(EASTERN + GRAN_CANARIA, 40, nadir_hz=49.3),
        ],
        start=1,
    )
)


def write_day(folder: Path, number: int, draw: int = 0) -> Path:
    """A fleet that is larger than its stations repeats their units. Each unit's costs are moved by up to 1%,
    so that like units are nearly, but not exactly, identical."""
    island, random = ISLANDS[number], np.random.default_rng(number + 1000 * draw)
    units, curves, starts = (
        pd.read_csv(SOURCE / f"{name}.csv") for name in ("units", "cost_curves", "startup_costs")
    )
    names = units["unit"][units["unit"].str.startswith(island.stations)]
    drawn = pd.DataFrame({"unit": np.resize(random.permutation(names), island.units)})
    drawn["name"] = drawn["unit"] + "." + (drawn.groupby("unit").cumcount() + 1).astype(str)
    drawn["factor"] = random.uniform(0.99, 1.01, island.units)

    def of_fleet(table: pd.DataFrame, scaled: str) -> pd.DataFrame:
        table = drawn.merge(table, on="unit")
        table["unit"], table[scaled] = table["name"], (table[scaled] * table["factor"]).round(2)
        return table.drop(columns=["name", "factor"])

    units = of_fleet(units, "om_cost_per_mwh")
    units["governor_s"] *= island.slowness
    return write_fleet(folder, units, of_fleet(curves, "cost_per_h"), of_fleet(starts, "cost"), random)


def write_fleet(
    folder: Path, units: pd.DataFrame, curves: pd.DataFrame, starts: pd.DataFrame, random: np.random.Generator
) -> Path:
    """With a day of demand and wind in proportion to it."""
    hour, time = np.arange(24), pd.date_range("2027-05-12", periods=24, freq="h")
    fleet_mw = units["p_max_mw"].sum()
    shape = 0.47 - 0.1 * np.cos((hour - 3) * np.pi / 12) + 0.06 * np.exp(-((hour - 20) ** 2) / 4)
    demand_mw = fleet_mw * shape * random.uniform(0.98, 1.02, 24)
    wind_mw = 0.15 * fleet_mw * np.clip(0.4 + random.normal(0, 0.07, 24).cumsum(), 0.02, 0.95)
    tables = {
        "units": units,
        "cost_curves": curves,
        "startup_costs": starts,
        "demand": pd.DataFrame({"time": time, "demand_mw": demand_mw.round(2)}),
        "renewables": pd.DataFrame({"unit": ["wind"], "kind": "wind", "capacity_mw": 0.15 * fleet_mw}),
        "availability": pd.DataFrame({"time": time, "unit": "wind", "available_mw": wind_mw.round(2)}),
    }
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "case.yaml").write_text("format: 1\nload_damping_pu: 1\ncurrency: EUR\n")
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv", index=False)
    return folder
