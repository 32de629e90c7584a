"""Measures what losses and the network add to a trip on IEEE 39: `ieee39.py OUT.csv`.

The same trip runs in fcuc, in ANDES on a lossless star, and in ANDES on the whole network.
"""

import json
import sys
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from measure import Row, in_process, write

from fcuc.case.devices import Unit
from fcuc.case.governors import GovernorRecord
from fcuc.case.load import load_case
from fcuc.case.types import Case
from fcuc.dynamics.trips import Trips
from fcuc.evaluate.verify.replay import replay_together
from fcuc.settings import Settings

DURATION_S = 30.0
ASSUMED = {
    "TGOV1": {"R": 0.05, "T1": 0.5, "T2": 2.1, "T3": 7},
    "IEEEG1": {"K": 20, "T1": 0.1, "T3": 0.2, "UO": 1, "UC": -1, "T4": 0.1, "K1": 0.3, "T5": 8.72, "K3": 0.7},
    "GAST": {"R": 0.05, "T1": 0.3, "T2": 0.3, "T3": 3, "AT": 1, "KT": 2},
}
OMITTED = {"IEEEG1": dict.fromkeys(["T2", "T6", "T7", "K2", "K4", "K5", "K6", "K7", "K8"], 0.0)}
"""ANDES has defaults of its own for these."""
RUNS = [("TGOV1", 1.0), ("TGOV1", 0.09), ("IEEEG1", 1.0), ("GAST", 1.0)]
"""The model, and the most headroom as a share of each rating."""


def on_one_bus(model: str, grid: Row) -> tuple[Case, Trips]:
    """The machines that are left, as ANDES's power flow found them."""
    record = GovernorRecord(model, ASSUMED[model])
    machines = zip(grid["highest_mw"], grid["stored_energy_mws"], grid["ratings_mva"], strict=True)
    units = tuple(
        Unit(f"G{n}", 0.0, most_mw, (), stored_energy_mws=stored_mws, rating_mva=rating_mva, governor=record)
        for n, (most_mw, stored_mws, rating_mva) in enumerate(machines)
    )
    any_case = load_case("rts24", Settings())  # a replay reads only its units and these two figures
    case = replace(any_case, units=units, nominal_hz=60.0, load_damping_pu=0.0)
    outputs_mw = np.array([grid["outputs_mw"]])
    headroom_mw, lost_mw = grid["highest_mw"] - outputs_mw, np.array([grid["lost_mw"]])
    return case, Trips(np.ones_like(outputs_mw), headroom_mw, outputs_mw, np.zeros(1), lost_mw, np.zeros(1))


def rows() -> Iterator[Row]:
    times_s, grids = np.linspace(0, DURATION_S, 601).round(2).tolist(), []
    for model, headroom in RUNS:
        record = ASSUMED[model] | OMITTED.get(model, {})
        job = {"model": model, "record": record, "headroom": headroom, "times_s": times_s}
        grids.append(in_process("ieee39_andes.py", json.dumps(job)))
    stars = [on_one_bus(model, grid) for (model, _), grid in zip(RUNS, grids, strict=True)]
    for (model, headroom), grid, replay in zip(RUNS, grids, replay_together(stars, DURATION_S), strict=True):
        yield {
            "governors": model,
            "headroom": headroom,
            "lost_mw": grid["lost_mw"],
            "fcuc_nadir_hz": replay.fcuc_hz.min(),
            "star_nadir_hz": replay.andes_hz.min(),
            "star_difference_hz": replay.difference_hz,
            "network_nadir_hz": min(grid["hz"]),
            "network_nadir_s": times_s[int(np.argmin(grid["hz"]))],
        }


if __name__ == "__main__":
    write(rows(), sys.argv[1])
