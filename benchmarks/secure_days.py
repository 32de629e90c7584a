"""Times secure days on fleets that no speed-up was developed on: `secure_days.py OUT.csv [JOB ...]`.

It uses only the public interface, so another version of fcuc can be put on PYTHONPATH and timed beside it.
"""

import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import canary_islands
import pandas as pd
import pglib_islands
from islands import write_island
from measure import Row, write

import fcuc

GAP, LIMIT_S, PLAIN_LIMIT_S, SMALL_FLEET = 0.001, 20, 10, 16
DRAW = 2
"""Of the fleets' units and days. Take a new one once these are used to tune anything, as 0, 1, 3 and 4
were."""
N_1 = {"security.n_1": "units"}
GOVERNORS = {  # assumed, with typical values
    "TGOV1": {"R": 0.05, "T1": 0.5, "T2": 2.1, "T3": 7.0},
    "IEEEG1": {"K": 20, "T1": 0.1, "T3": 0.2, "T4": 0.1, "K1": 0.3, "T5": 8.72, "K3": 0.7},
    "GAST": {"R": 0.05, "T1": 0.3, "T2": 0.3, "T3": 3.0, "AT": 1.0, "KT": 2.0},
    "HYGOV": {"R": 0.06, "RT": 0.4, "TR": 5, "TF": 0.05, "TG": 0.2, "VELM": 0.2, "TW": 1, "AT": 1.1},
    "GGOV1": {
        "R": 0.04, "TPELEC": 1, "KPGOV": 10, "KIGOV": 2, "TACT": 0.5, "KTURB": 1.5, "TB": 0.5, "ROPEN": 0.1,
    },
    "DEGOV1": {"R": 0.07, "T1": 0.1905, "T2": 0.0476, "T3": 0.018, "K": 1, "T4": 5.1, "T5": 0.322},
}  # fmt: skip


@dataclass(frozen=True)
class Fleet:
    source: str
    units: int
    nadir_hz: float
    write: Callable[[Path], Path]

    def jobs(self) -> dict[str, dict[str, Any]]:
        """Only small fleets get them all, and those of 15 or 16 units get each governor model in turn."""
        nadir = N_1 | {"security.nadir_hz": self.nadir_hz}
        plain = N_1 | {"solver.strategy": "plain", "solver.time_limit_s": PLAIN_LIMIT_S}
        jobs: dict[str, dict[str, Any]] = {"reserve": N_1, "plain": plain, "nadir": nadir}
        if self.units <= SMALL_FLEET:
            jobs |= {"rocof": {"security.rocof_hz_per_s": 2.5}, "insecure": N_1 | {"security.nadir_hz": 49.9}}
            jobs["peak"] = nadir
        return jobs | (dict.fromkeys(GOVERNORS, nadir) if 15 <= self.units <= SMALL_FLEET else {})


def fleets() -> Iterator[Fleet]:
    for number, island in list(canary_islands.ISLANDS.items())[1::2]:
        written = partial(canary_islands.write_day, number=number, draw=DRAW)
        yield Fleet("Canary", island.units, island.nadir_hz, written)
    for count in (8, 12, 30):
        yield Fleet("Synthetic", count, _nadir_hz(count), partial(write_island, count=count, seed=100 + DRAW))
    for source, counts in (("California", (10, 16, 24)), ("FERC", (12, 14, 40))):
        for count in counts:
            written = partial(pglib_islands.write_day, source=source, count=count, draw=DRAW)
            yield Fleet(source, count, _nadir_hz(count), written)


def _nadir_hz(count: int) -> float:
    return 48.0 if count <= 10 else 48.5 if count <= SMALL_FLEET else 49.0


def with_governors(case: Path, model: str) -> Path:
    """Every second unit gets this model, and the others keep their first-order governors."""
    units = pd.read_csv(case / "units.csv")
    units.loc[::2, ["droop_pu", "governor_s"]] = None
    units.to_csv(case / "units.csv", index=False)
    records = pd.DataFrame({"unit": units["unit"][::2], "model": model, **GOVERNORS[model]})
    records.to_csv(case / "governors.csv", index=False)
    return case


def with_peak(case: Path) -> Path:
    """For three hours of the evening, demand leaves too little reserve for any large unit's trip."""
    demand = pd.read_csv(case / "demand.csv")
    demand.loc[18:20, "demand_mw"] = 0.97 * pd.read_csv(case / "units.csv")["p_max_mw"].sum()
    demand.to_csv(case / "demand.csv", index=False)
    return case


def rows(folder: Path, wanted: list[str]) -> Iterator[Row]:
    first = write_island(
        folder / "first", 8, 0
    )  # imports and compiled kernels load once, outside the timings
    fcuc.solve_case(first, N_1 | {"security.nadir_hz": 48, "solver.time_limit_s": 1})
    for number, fleet in enumerate(fleets()):
        for job, settings in fleet.jobs().items():
            if wanted and job not in wanted:
                continue
            case = fleet.write(folder / f"{number} {job}")
            if job in GOVERNORS:
                case = with_governors(case, job)
            elif job == "peak":
                case = with_peak(case)
            began = time.process_time()
            summary = fcuc.solve_case(
                case, {"solver.gap": GAP, "solver.time_limit_s": LIMIT_S} | settings
            ).summary
            row = {
                "source": fleet.source,
                "units": fleet.units,
                "job": job,
                "cpu_s": time.process_time() - began,
            }
            yield row | {key: summary[key] for key in ("status", "total_cost", "gap", "violations")}


if __name__ == "__main__":
    warnings.simplefilter("ignore", fcuc.InputWarning)
    with tempfile.TemporaryDirectory() as scratch:
        write(rows(Path(scratch), sys.argv[2:]), sys.argv[1])
