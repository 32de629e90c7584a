"""Solves one pglib-uc file with Egret's tight model on HiGHS, and prints the figures as JSON.

A fourth argument holds further options of HiGHS, as JSON.
"""

import json
import sys
import time

from egret.models.unit_commitment import create_tight_unit_commitment_model
from egret.parsers.pglib_uc_parser import create_ModelData
from pyomo.contrib.appsi.solvers import Highs


def main(path: str, gap: float, seconds: float, options: str = "{}") -> None:
    began = time.perf_counter()
    model = create_tight_unit_commitment_model(
        create_ModelData(path), network_constraints="copperplate_power_flow"
    )
    solver = Highs()
    solver.config.mip_gap, solver.config.time_limit, solver.config.load_solution = gap, seconds, False
    solver.highs_options = {"threads": 1} | json.loads(options)
    solver.set_instance(model)
    build_s = time.perf_counter() - began
    for check in solver.update_config:  # the model does not change between loading and solving
        if check.startswith(("check_", "update_")):
            solver.update_config[check] = False
    result = solver.solve(model)
    if result.best_feasible_objective is not None:
        result.solution_loader.load_vars()
    figures = {
        "build_s": build_s,
        "cost": result.best_feasible_objective,
        "bound": result.best_objective_bound,
    }
    print(json.dumps(figures))


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]), float(sys.argv[3]), *sys.argv[4:])
