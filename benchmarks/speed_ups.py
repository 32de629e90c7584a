"""What each speed-up saves on islands that it was not made for: `speed_ups.py OUT.csv [JOB ...]`.

Each job is solved with every speed-up, and again with each of those that bear on it switched off.
"""

import sys
import tempfile
import time
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from canary_islands import write_day
from islands import write_island
from measure import Row, write

import fcuc

LIMIT_S, SEEDS = 25, (1, 2)
ROCOF = {"security.rocof_hz_per_s": 1.5, "solver.gap": 0.005}
N_1 = {"security.n_1": "units", "solver.gap": 0.005}
STOCHASTIC = {"model.uncertainty": "stochastic", "scenarios.count": 4, "solver.gap": 0.005}
WHOLE_MODEL = {"solver.speed_ups.by_period": False}
"""As for a case that the search by period hands on to the solver."""
SHEDDING = STOCHASTIC | {"security.steady_state_method": "shedding", "frequency.start_hz": [49.95, 50.0]}
JOBS: dict[str, tuple[dict[str, Any], dict[str, Any], tuple[str, ...]]] = {
    "Canary fleets, N-1 reserve": ({"canary": (12, 16)}, N_1, ("by_period",)),
    "14 units, RoCoF": ({"count": 14}, ROCOF, ("by_period",)),
    "10 units, shedding": (
        {"count": 10, "ramps": False},
        SHEDDING | {"security.steady_state_hz": 49.5},
        ("by_period",),
    ),
    "12 units, fast starts": (
        {"count": 12},
        ROCOF | STOCHASTIC | {"case.notice_h": {f"gas {number}.0": 0.25 for number in (2, 6, 10)}},
        ("by_period",),
    ),
    "40 units, reserve only": (
        {"count": 40},
        {"solver.gap": 0.001} | WHOLE_MODEL,
        ("valid_inequalities", "rounding_cuts", "diving"),
    ),
    "40 units, no security": ({"count": 40}, {"solver.gap": 0.001}, ("by_period",)),
    "24 units in sets of 4, RoCoF": (
        {"count": 24, "copies": 4},
        ROCOF | WHOLE_MODEL,
        ("symmetry_aggregation",),
    ),
    "18 units, nadir": (
        {"count": 18},
        {"security.nadir_hz": 48.7, "solver.gap": 0.02} | WHOLE_MODEL,
        ("relaxation_first",),
    ),
    "12 units, failures": (
        {"count": 12},
        STOCHASTIC | {"scenarios.failures": True, "security.periods": [20]},
        ("mean_failures_first",),
    ),
}


def timed(case: Path, settings: dict[str, Any]) -> Row:
    began = time.process_time()
    summary = fcuc.solve_case(case, settings | {"solver.time_limit_s": LIMIT_S}).summary
    figures = {key: summary[key] for key in ("status", "total_cost", "gap", "violations")}
    return {
        "cpu_s": time.process_time() - began,
        "first_schedule_s": next((one["seconds"] for one in summary["round_history"] if one["upper"]), None),
        **figures,
        "ran": " ".join(summary["strategy"]["speed_ups"]),
    }


def rows(folder: Path, jobs: list[str]) -> Iterator[Row]:
    timed(write_island(folder / "first", 4, 0), {"security.nadir_hz": 45})  # imports and kernels load once
    for job in jobs:
        island, settings, speed_ups = JOBS[job]
        for seed in SEEDS:
            if "canary" in island:
                case = write_day(folder / "canary", island["canary"][seed - 1])
            else:
                case = write_island(folder / "island", seed=seed, **island)
            yield {"job": job, "seed": seed, "without": "", **timed(case, settings)}
            for name in speed_ups:
                without = settings | {f"solver.speed_ups.{name}": False}
                yield {"job": job, "seed": seed, "without": name, **timed(case, without)}


if __name__ == "__main__":
    warnings.simplefilter("ignore", fcuc.InputWarning)
    with tempfile.TemporaryDirectory() as scratch:
        write(rows(Path(scratch), sys.argv[2:] or list(JOBS)), sys.argv[1])
