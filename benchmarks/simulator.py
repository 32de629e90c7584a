"""Times the simulator on 100,000 trips of the Gran Canaria fleet: `simulator.py OUT.csv`."""

import sys
import time

import numpy as np
from measure import write

from fcuc.case.load import load_case
from fcuc.dynamics.fleet import Fleet, OperatingPoints, trips_at
from fcuc.dynamics.simulator import simulate
from fcuc.settings import Settings

TRIPS, DURATION_S = 100_000, 30.0


def main(out: str) -> None:
    """Each trip has its own random commitment and dispatch."""
    case, random = load_case("gran-canaria", Settings()), np.random.default_rng(0)
    low, high, rows = case.per_unit("p_min_mw"), case.per_unit("p_max_mw"), np.arange(TRIPS)
    on, tripped = 1.0 * (random.random((TRIPS, len(low))) < 0.7), random.integers(len(low), size=TRIPS)
    on[rows, tripped] = 1
    output = on * random.uniform(low, high, on.shape)
    fleet, operating_points = (
        Fleet.of(case),
        OperatingPoints(on, output, on * high - output, output - on * low, output.sum(1)),
    )
    trips = trips_at(fleet, operating_points, rows, tripped, np.full(TRIPS, case.nominal_hz))
    began = time.perf_counter()
    response = simulate(fleet, trips, DURATION_S)
    seconds = time.perf_counter() - began
    write([{"trips": TRIPS, "wall_s": seconds, "median_nadir_hz": np.median(response.nadir_hz)}], out)


if __name__ == "__main__":
    main(*sys.argv[1:])
