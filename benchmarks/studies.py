"""Times the studies' solves, each as a whole process: `studies.py SET OUT.csv`."""

import json
import sys
from dataclasses import dataclass
from typing import Any

from measure import in_process, write


@dataclass(frozen=True)
class Solve:
    name: str
    case: str
    gap: float
    limit_s: float
    settings: dict[str, Any]


ROBUST = {
    "model.uncertainty": "robust",
    "forecast.certain": ["demand"],
    "robust": {"interval_reserves": True, "picks": "operator", "budget_up": 12, "budget_down": 12},
}
ENVELOPE = {"security": {"nadir_hz": 49, "nadir_method": "envelope", "trip_records": "simulated"}}
OFF_NOMINAL = {
    "model.uncertainty": "stochastic",
    "scenarios.count": 10,
    "security.steady_state_hz": 49.5,
    "security.steady_state_method": "shedding",
    "frequency.start_hz": [49.956, 50, 50.044],
    "frequency.probabilities": [0.17, 0.66, 0.17],
    "frequency.system_droop_mw_per_hz": 24.9,
}
STRICT = OFF_NOMINAL | {"security.steady_state_hz": 49.75, "case.renewable_scale": 5}
ISLANDS, N_1 = "lanzarote-fuerteventura", {"security.n_1": "all"}
NADIR, POWER = {"security.nadir_hz": 48.95}, N_1 | {"model.formulation": "power"}
STOCHASTIC = {"model.uncertainty": "stochastic", "security": {"n_1": "units", "rocof_hz_per_s": 1}}
SETS = {
    "targets": [
        Solve("robust", "northern-chile", 0.001, 120, ROBUST),
        Solve("robust, envelope", "northern-chile", 0.001, 120, ROBUST | ENVELOPE),
        Solve("off-nominal", ISLANDS, 0.001, 60, OFF_NOMINAL),
        *(
            Solve(f"N-1, {form}", "rts24", 0.0001, 30, N_1 | {"model.formulation": form})
            for form in ("energy", "energy-trajectories", "power")
        ),
        Solve("nadir", "gran-canaria", 0.001, 60, NADIR),
        Solve("off-nominal, strict", ISLANDS, 0.005, 300, STRICT),
    ],
    "outage-forms": [
        Solve(form, ISLANDS, 0.001, 300, OFF_NOMINAL | {"security.outage_form": form})
        for form in ("extensive", "iterated", "compact")
    ],
    "scenarios": [
        Solve(f"{count} scenarios", "gran-canaria", 0.005, 120, STOCHASTIC | {"scenarios.count": count})
        for count in (3, 30)
    ],
    "threads": [
        Solve(f"{name}, threads: {threads}", case, 0.001, 60, settings | {"solver.threads": threads})
        for name, case, settings in (("nadir", "gran-canaria-governors", NADIR), ("N-1", "rts24", POWER))
        for threads in (1, 2)
    ],
    "screening": [
        Solve(name, "rts24", 0.0001, 200, POWER | {"solver.screening": screening})
        for name, screening in (("screened", True), ("unscreened", False))
    ],
}


def main(name: str, out: str) -> None:
    rows = (
        {"solve": solve.name, "target_gap": solve.gap, "limit_s": solve.limit_s}
        | in_process("solve_fcuc.py", solve.case, solve.gap, solve.limit_s, json.dumps(solve.settings))
        for solve in SETS[name]
    )
    write(rows, out)


if __name__ == "__main__":
    main(*sys.argv[1:])
