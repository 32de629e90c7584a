"""Trips the fourth generator of IEEE 39 in ANDES, for `ieee39.py`: `ieee39_andes.py JOB`, with JOB in JSON.

The case is the one that ANDES ships, read from its installation. Its machines, exciters, stabilisers and
network stay, and its load is constant power. This script imports nothing from fcuc.
"""

import json
import sys
from typing import Any

import andes
import numpy as np
import pandas as pd

TRIPPED, TRIP_S, SYSTEM_MVA = 3, 0.1, 100.0


def build(model: str, record: dict[str, float]) -> Any:
    """Every machine gets the one governor, and the case's own governors and events are left out."""
    sheets = pd.read_excel(andes.get_case("ieee39/ieee39_full.xlsx"), sheet_name=None, index_col="uid")
    system = andes.System(default_config=True, no_output=True)
    for name in (name for name in sheets if name not in ("TGOV1N", "Toggler")):
        for _, row in sheets[name].astype(object).iterrows():
            system.add(name, row.dropna().to_dict())
    for machine in sheets["GENROU"].itertuples():
        # ANDES rebases every parameter but IEEEG1's rates.
        rates = {name: record[name] * machine.Sn / SYSTEM_MVA for name in ("UO", "UC") if name in record}
        system.add(model, {"syn": machine.idx} | record | rates)
    system.add("Toggle", {"model": "GENROU", "dev": sheets["GENROU"]["idx"].iloc[TRIPPED], "t": TRIP_S})
    system.PQ.config.update({"p2p": 1.0, "p2z": 0.0})
    system.setup()
    return system


def main(job: dict[str, Any]) -> dict[str, Any]:
    system = build(job["model"], job["record"])
    system.TDS.config.update(
        {"tf": TRIP_S + job["times_s"][-1], "tstep": 0.02, "tol": 1e-6, "criteria": 0, "no_tqdm": 1}
    )
    assert system.PFlow.run()
    system.TDS.init()
    assert system.TDS.test_ok
    machines = system.GENROU
    ratings_mva, outputs_mw = np.array(machines.Sn.v), SYSTEM_MVA * machines.tm.v
    lost_mw = SYSTEM_MVA * machines.Pe.v[TRIPPED]
    highest_mw = np.minimum(outputs_mw + job["headroom"] * ratings_mva, ratings_mva)
    valve_max = getattr(getattr(system, job["model"]), "PMAX" if job["model"] == "IEEEG1" else "VMAX")
    valve_max.v[:] = highest_mw / SYSTEM_MVA
    assert system.TDS.run(no_summary=True)

    left, history = np.arange(machines.n) != TRIPPED, system.dae.ts
    centre = np.average(history.x[:, machines.omega.a[left]], axis=1, weights=machines.M.v[left])
    return {
        "hz": (60 * np.interp(job["times_s"], history.t - TRIP_S, centre)).tolist(),
        "lost_mw": lost_mw,
        "ratings_mva": ratings_mva[left].tolist(),
        "stored_energy_mws": (SYSTEM_MVA * machines.M.v[left] / 2).tolist(),
        "outputs_mw": outputs_mw[left].tolist(),
        "highest_mw": highest_mw[left].tolist(),
    }


if __name__ == "__main__":
    print(json.dumps(main(json.loads(sys.argv[1]))))
