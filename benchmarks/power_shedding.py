"""Why the power-based schedule sheds load on measured demand, where its paper's does not.

Run it after `make power-based-paper`: `power_shedding.py SCHEDULE.csv OUT.csv`, with the schedule of the run
`power`. Each row keeps that commitment but for a few more unit-hours, and dispatches it every five minutes.
"""

import sys
import warnings
from pathlib import Path

import pandas as pd
from measure import Row, write
from pyomo.core import ConcreteModel

import fcuc
from fcuc.case.load import load_case
from fcuc.case.schedules import read_schedule
from fcuc.evaluate.five_minute import FiveMinute
from fcuc.settings import Settings
from fcuc.uncertainty.history.fine_load import FINE_H, linear_load, measured_load

SETTINGS = {"model": {"formulation": "power"}, "security": {"n_1": "all"}, "solver": {"gap": 1e-5}}
FURTHER_HOURS = [[], [("G14", 7)], [("G1", 21)], [("G14", 7), ("G1", 19), ("G1", 21)]]


def tried(schedule: Path, further: list[tuple[str, int]]) -> Row:
    settings = Settings.model_validate(SETTINGS)
    case = load_case("rts24", settings)
    names, on = [unit.name for unit in case.units], read_schedule(schedule, case).on

    def fix_commitment(model: ConcreteModel) -> None:
        for name, states in zip(names, on, strict=True):
            for hour, state in enumerate(states, 1):
                model.is_on[name, hour].fix(1 if (name, hour) in further else int(state))

    result, load_mw = fcuc.solve_case("rts24", SETTINGS, extend=fix_commitment), measured_load(case, "caiso")
    dispatch = FiveMinute(case, settings, read_schedule(result.schedule, case), load_mw, fixed=True)
    measures, _ = dispatch.solve()
    shed_mw = pd.DataFrame(dispatch.session.values(dispatch.model.short), names)
    sheds = shed_mw.sum() > 1e-3
    return {
        "further_hours": ", ".join(f"{name} in hour {hour}" for name, hour in further),
        "cost": result.summary["total_cost"],
        "outage_shed_mwh": measures["outage_shed_mwh"],
        "after_trip_of": " ".join(shed_mw.index[FINE_H * shed_mw.sum(axis=1) > 1e-3]),
        "marks": int(sheds.sum()),
        "marks_above_the_line": int((sheds & (load_mw > linear_load(case))).sum()),
    }


if __name__ == "__main__":
    warnings.simplefilter("ignore", fcuc.InputWarning)
    write((tried(Path(sys.argv[1]), further) for further in FURTHER_HOURS), sys.argv[2])
