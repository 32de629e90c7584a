"""How far the real-time cost of ENs depends on its starts: `power_starts.py OUT.csv`.

The paper's schedules start three units. This solves ENs with three starts and with five, and sets the
real-time cost of each beside that of PW. It needs CAISO's load.
"""

import sys
import warnings

import numpy as np
from measure import Row, write
from pyomo.core import ConcreteModel, Constraint

import fcuc
from fcuc.case.load import load_case
from fcuc.case.schedules import read_schedule
from fcuc.evaluate.five_minute import FiveMinute
from fcuc.settings import Settings
from fcuc.uncertainty.history.fine_load import measured_load


def tried(formulation: str, starts: int) -> Row:
    def count_starts(model: ConcreteModel) -> None:
        model.so_many_starts = Constraint(expr=sum(model.starts.values()) == starts)

    given = {"model": {"formulation": formulation}, "security": {"n_1": "all"}, "solver": {"gap": 1e-4}}
    settings = Settings.model_validate(given)
    case = load_case("rts24", settings)
    result = fcuc.solve_case("rts24", given, extend=count_starts)
    plan, costs = read_schedule(result.schedule, case), result.summary["costs"]
    measures, _ = FiveMinute(case, settings, plan, measured_load(case, "caiso"), fixed=True).solve()
    no_load_per_h = [unit.cost_curve[0][1] - unit.p_min_mw * unit.marginal_costs[0] for unit in case.units]
    energy_cost = costs["production"] - case.step_h * plan.on.sum(axis=1) @ no_load_per_h
    was_on = case.per_unit("initial_on_h")[:, None] > 0
    return {
        "formulation": formulation,
        "starts": int((np.diff(plan.on, prepend=was_on) > 0).sum()),
        "cost": result.summary["total_cost"],
        "real_time_cost": result.summary["total_cost"] - energy_cost + measures["dispatch_cost"],
        **{name: measures[name] for name in ("redispatch_mwh", "outage_shed_mwh")},
    }


if __name__ == "__main__":
    warnings.simplefilter("ignore", fcuc.InputWarning)
    solves = [("power", 3), ("energy-trajectories", 3), ("energy-trajectories", 5)]
    write((tried(*solve) for solve in solves), sys.argv[1])
