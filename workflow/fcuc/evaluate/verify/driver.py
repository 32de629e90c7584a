"""Integrates lossless stars in ANDES: `driver.py STARS.json SPEEDS.json`.

ANDES is under GPL-3.0, so this script runs in a process of its own. It imports nothing from fcuc, and fcuc
never imports it. `star.py` describes what it reads.
"""

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np

Star = dict[str, Any]
TRIP_S = 0.1
"""The stars stand still until then."""


class ReplayError(Exception):
    """ANDES gave no trace that can be trusted."""


def add_star(system: Any, name: str, star: Star) -> None:
    """Every machine feeds the one bus through its own reactance. Two more loads are the trip and whatever is
    played in."""
    system.add("Bus", {"idx": name})
    machines = star["machines"]
    loads = {"load": sum(machine["output"] for machine in machines) + star["lost"], "lost": -star["lost"]}
    for role, power in (loads | {"played": 0.0}).items():
        system.add("PQ", {"idx": f"{name} {role}", "bus": name, "p0": power})
    system.add("Toggle", {"model": "PQ", "dev": f"{name} lost", "t": TRIP_S})
    for number, machine in enumerate(machines):
        own = f"{name} {number}"
        at = {"idx": own, "bus": own}
        system.add("Bus", {"idx": own})
        system.add("Line", {"bus1": own, "bus2": name, "r": 0.0, "x": machine["reactance"] / 2})
        system.add("PV" if number else "Slack", at | {"p0": machine["output"], "v0": 1.0})
        rotor = {"M": machine["two_h_s"], "D": machine["damping"], "xd1": machine["reactance"] / 2}
        system.add("GENCLS", at | rotor | {"gen": own, "fn": star["nominal_hz"]})
        if governor := machine["governor"]:
            system.add(governor["model"], {"idx": own, "syn": own} | governor["parameters"])


def initialised(stars: list[Star]) -> Any:
    import andes

    # With its dead band switched off, TG2 does not respond at all. It gets one of no width instead.
    system = andes.System(default_config=True, no_output=True, config_option=["TG2.deadband=1"])
    for number, star in enumerate(stars):
        add_star(system, f"star{number}", star)
    system.PQ.config.update({"pq2z": 0, "p2p": 1.0, "p2z": 0.0, "q2q": 1.0, "q2z": 0.0})
    system.TDS.config.update(
        {
            "tf": TRIP_S + max(star["times_s"][-1] for star in stars),
            "tstep": min(star["step_s"] for star in stars),
            "tol": 1e-6,
            "criteria": 0,  # it compares rotor angles across stars, which drift apart freely
            "no_tqdm": 1,
        }
    )
    system.setup()
    if not system.PFlow.run():
        raise ReplayError("its power flow did not converge")
    system.TDS.init()
    if not system.TDS.test_ok:  # ANDES would run all the same
        raise ReplayError("its dynamic models did not start at rest")
    for number, star in enumerate(stars):
        for position, machine in enumerate(star["machines"]):
            if governor := machine["governor"]:
                model = getattr(system, governor["model"])
                for setpoint, change in governor["setpoint_changes"].items():
                    getattr(model, setpoint).v[model.idx2uid(f"star{number} {position}")] += change
    return system


def centre_speeds(stars: list[Star]) -> list[list[float]]:
    """The speed of each star's centre of inertia, per unit, at its `times_s` after the trip."""
    system = initialised(stars)
    played = [
        (system.PQ.idx2uid(f"star{number} played"), np.array(star["times_s"]), np.array(star["played"]))
        for number, star in enumerate(stars)
        if star["played"]
    ]

    def play_in(clock_s: float, _system: Any) -> None:
        for load, times_s, power in played:
            system.PQ.Ppf.v[load] = -np.interp(clock_s - TRIP_S, times_s, power, left=0.0)

    system.TDS.callpert = play_in
    if not system.TDS.run(no_summary=True):
        raise ReplayError(f"its integration stopped {float(system.dae.t) - TRIP_S:.2f} s after the trip")
    history = system.dae.ts
    found: list[list[float]] = []
    for number, star in enumerate(stars):
        rotors = system.GENCLS.idx2uid([f"star{number} {n}" for n in range(len(star["machines"]))])
        speeds = history.x[:, system.GENCLS.omega.a[rotors]]
        centre = np.average(speeds, axis=1, weights=system.GENCLS.M.v[rotors])
        found.append(np.interp(np.array(star["times_s"]), history.t - TRIP_S, centre).tolist())
    return found


def replay(stars: list[Star]) -> list[dict[str, Any]]:
    """Stars in one system cost little more than one alone. If one fails, halving finds it."""
    try:
        return [{"speed": speed} for speed in centre_speeds(stars)]
    except ReplayError as error:
        if len(stars) == 1:
            return [{"failure": str(error)}]
    return replay(stars[: len(stars) // 2]) + replay(stars[len(stars) // 2 :])


if __name__ == "__main__":
    given, answer = map(Path, sys.argv[1:])
    answer.write_text(json.dumps(replay(json.loads(given.read_text(encoding="utf-8")))), encoding="utf-8")
