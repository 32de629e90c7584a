"""The Canary Islands' units and costs, as the law states them, with assumed dynamics."""

import numpy as np
import pandas as pd
from shapes import HERE

CANARY_KINDS = pd.DataFrame(
    [(4.5, 2.0, 3, 2, None), (3.0, 3.0, 4, 4, 60), (5.5, 1.0, 1, 1, None), (2.0, 1.5, 1, 1, None)],
    index=["combined cycle", "steam", "gas", "diesel"],
    columns=["inertia_s", "governor_s", "min_up_h", "min_down_h", "ramp_mw_per_h"],
).assign(droop_pu=0.05)
CANARY_GOVERNORS = {
    "steam": {"model": "TGOV1", "R": 0.05, "T1": 0.5, "T2": 2.1, "T3": 7},
    "gas": {"model": "GAST", "R": 0.05, "T1": 0.3, "T2": 0.3, "T3": 3, "AT": 1, "KT": 2},
    "combined cycle": {
        "model": "GGOV1", "R": 0.04, "TPELEC": 1, "KPGOV": 10, "KIGOV": 2, "TACT": 0.5, "KTURB": 1.5,
        "TB": 0.5, "ROPEN": 0.1,
    },
    "diesel": {
        "model": "DEGOV1", "R": 0.07, "T1": 0.1905, "T2": 0.0476, "T3": 0.018, "K": 1, "T4": 5.1, "T5": 0.322,
    },
}  # fmt: skip
"""A usual model for each kind of unit, with typical values. None is a record of a Canarian unit."""
CANARY_NOTICE_H = {"gas": 0.25, "diesel": 0.25}
"""Assumed. Steam units and combined cycles are fixed the day before."""

GJ_PER_THERMIE = 4.1868e-3
CANARY_FUELS = pd.DataFrame(
    [("fuel oil", 9850, 0.0774), ("diesel oil", 10140, 0.0741), ("gas oil", 10373, 0.0741)],
    columns=["fuel", "th_per_t", "co2_t_per_gj"],
).set_index("fuel")
"""The heating values are the law's. The emission factors are assumed."""
FUEL_USE = [
    "fuel",
    "no_load_fuel_gj_per_h",
    "fuel_gj_per_mwh",
    "quadratic_fuel_gj_per_mw2h",
    "startup_fuel_gj",
]


def canary_units(*islands: str, file: str = "canary_law.csv") -> pd.DataFrame:
    law = pd.read_csv(HERE / file).query("island in @islands")
    law["eur_per_th"] = (law["fuel_eur_per_t"] + law["logistics_eur_per_t"]) / law["th_per_t"]
    law["fuel"] = law["th_per_t"].map({heat: fuel for fuel, heat in CANARY_FUELS["th_per_t"].items()})
    thermies = law[["a_th_per_h", "b_th_per_mwh", "c_th_per_mw2h", "start_th"]].copy()
    thermies["start_th"] *= -np.expm1(-8.0 / law["start_time_h"])  # after eight hours off
    law[FUEL_USE[1:]] = (GJ_PER_THERMIE * thermies).round(6).to_numpy()
    return law.join(CANARY_KINDS, on="kind").assign(om_cost_per_mwh=law["om_eur_per_mwh"].round(2))


def fuel_cost(unit: pd.Series | pd.DataFrame, mw: np.ndarray) -> np.ndarray:
    return unit.eur_per_th * (unit.a_th_per_h + unit.b_th_per_mwh * mw + unit.c_th_per_mw2h * mw**2)


def start_cost(unit: pd.Series | pd.DataFrame, off_h: np.ndarray | float) -> np.ndarray:
    return unit.start_eur + unit.eur_per_th * unit.start_th * -np.expm1(-off_h / unit.start_time_h)


def fuels_of(units: pd.DataFrame) -> pd.DataFrame:
    """With no prices, since the units' costs already include their fuel."""
    return CANARY_FUELS.loc[units["fuel"].unique(), ["co2_t_per_gj"]].reset_index()
