"""Times the simulator on 100,000 trips of the Gran Canaria fleet, and on larger fleets: `simulator.py
OUT.csv`."""

import sys
import time
from dataclasses import replace

import numpy as np
from measure import write

from fcuc.case.governors import GovernorRecord
from fcuc.case.load import load_case
from fcuc.case.types import Case
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import simulate
from fcuc.dynamics.trips import OperatingPoints, Trips, trips_at
from fcuc.settings import Settings

TRIPS, DURATION_S = 100_000, 30.0
ASSUMED = {
    "TGOV1": {"R": 0.05, "T1": 0.5, "T2": 2.1, "T3": 7},
    "GAST": {"R": 0.05, "T1": 0.3, "T2": 0.3, "T3": 3, "AT": 1, "KT": 2},
    "IEEEG1": {"K": 20, "T1": 0.1, "T3": 0.2, "UO": 1, "UC": -1, "T4": 0.1, "K1": 0.3, "T5": 8.72, "K3": 0.7},
    "HYGOV": {
        "R": 0.06,
        "RT": 0.4,
        "TR": 5,
        "TF": 0.05,
        "TG": 0.2,
        "VELM": 0.2,
        "TW": 1,
        "AT": 1.1,
        "QNL": 0.1,
    },
    "GGOV1": {
        "R": 0.04,
        "TPELEC": 1,
        "KPGOV": 10,
        "KIGOV": 2,
        "TACT": 0.5,
        "KTURB": 1.5,
        "TB": 0.5,
        "ROPEN": 0.1,
    },
    "DEGOV1": {"R": 0.07, "T1": 0.1905, "T2": 0.0476, "T3": 0.018, "K": 1, "T4": 5.1, "T5": 0.322},
}
GOVERNORS = {"first-order": [], "TGOV1 and GAST": ["TGOV1", "GAST"], "all six standard models": list(ASSUMED)}


def with_governors(case: Case, models: list[str], copies: int) -> Case:
    """The units take the models in turn."""
    records = [GovernorRecord(model, ASSUMED[model]) for model in models] or [None]
    units = [replace(unit, governor=records[g % len(records)]) for g, unit in enumerate(case.units)]
    return replace(case, units=tuple(units * copies))


def random_trips(case: Case, fleet: Fleet, count: int) -> Trips:
    """Each trip has its own random commitment and dispatch."""
    random, rows = np.random.default_rng(0), np.arange(count)
    low, high = case.per_unit("p_min_mw"), case.per_unit("p_max_mw")
    on, tripped = 1.0 * (random.random((count, len(low))) < 0.7), random.integers(len(low), size=count)
    on[rows, tripped] = 1
    output = on * random.uniform(low, high, on.shape)
    operating_points = OperatingPoints(on, output, on * high - output, output - on * low, output.sum(1))
    return trips_at(fleet, operating_points, rows, tripped, np.full(count, case.nominal_hz))


def timed(island: Case, governors: str, copies: int, count: int, threads: int) -> dict[str, object]:
    case = with_governors(island, GOVERNORS[governors], copies)
    fleet = Fleet.of(case)
    trips = random_trips(case, fleet, count)
    simulate(fleet, trips[:1], DURATION_S)  # loads or compiles the kernel
    began, cpu_began = time.perf_counter(), time.process_time()
    response = simulate(fleet, trips, DURATION_S, threads=threads)
    return {
        "governors": governors,
        "units": len(case.units),
        "trips": count,
        "threads": threads,
        "wall_s": time.perf_counter() - began,
        "cpu_s": time.process_time() - cpu_began,
        "median_nadir_hz": np.median(response.nadir_hz),
    }


def main(out: str) -> None:
    island = load_case("gran-canaria", Settings())
    rows = [timed(island, governors, 1, TRIPS, threads) for governors in GOVERNORS for threads in (1, 2)]
    for units in (100, 1000):  # as many trips as in a day's audit
        rows.append(timed(island, "TGOV1 and GAST", round(units / len(island.units)), 17 * units, 1))
    write(rows, out)


if __name__ == "__main__":
    main(*sys.argv[1:])
