"""Secures days of RTS-GMLC, a grid of 73 buses: `rts_gmlc.py OUT.csv [DAY ...]`. It needs the public data.

The data has no governors, so they are assumed: a droop of 5% on all thermal units but the nuclear one, with
7 s and a reheat share of 0.3 for steam, and 3 s for the rest.
"""

import datetime
import sys
import tempfile
import time
import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
from measure import Row, write

import fcuc
from fcuc.case.importers import import_case

DAYS = ("2020-02-09", "2020-06-09", "2020-08-12", "2020-10-27", "2020-12-23")
"""No speed-up was developed on these."""
LIMITS = {"security.rocof_hz_per_s": 1.0, "security.nadir_hz": 59.3}
SOLVER = {"solver.gap": 0.01, "solver.time_limit_s": 60}


def write_day(folder: Path, day: str) -> Path:
    import_case("rts-gmlc", None, folder, overwrite=True, start=datetime.date.fromisoformat(day))
    units = pd.read_csv(folder / "units.csv")
    is_steam, responds = (units["unit"].str.contains(kind) for kind in ("STEAM", "STEAM|_CT_|_CC_"))
    units["droop_pu"] = np.where(responds, 0.05, np.nan)
    units["governor_s"] = np.where(responds, np.where(is_steam, 7.0, 3.0), np.nan)
    units["reheat_fraction"] = np.where(is_steam, 0.3, np.nan)
    units.to_csv(folder / "units.csv", index=False)
    return folder


def rows(folder: Path, days: list[str]) -> Iterator[Row]:
    for day in days:
        case = write_day(folder, day)
        for job, limits in (("no limits", {}), ("secure", LIMITS)):
            began = time.process_time()
            summary = fcuc.solve_case(case, SOLVER | limits).summary
            found = [one for one in summary["round_history"] if one["upper"] is not None]
            yield {
                "day": day,
                "job": job,
                "cpu_s": round(time.process_time() - began, 1),
                "first_schedule_s": round(found[0]["seconds"], 1) if found else None,
                "model_gap": 1 - found[-1]["lower"] / found[-1]["upper"] if found else None,
                **{key: summary[key] for key in ("status", "total_cost", "gap", "violations")},
            }


if __name__ == "__main__":
    warnings.simplefilter("ignore", fcuc.InputWarning)
    with tempfile.TemporaryDirectory() as scratch:
        write(rows(Path(scratch) / "case", sys.argv[2:] or list(DAYS)), sys.argv[1])
