"""Time and memory outside the solver, at one and at ten times each size: `scaling.py OUT.csv`.

Units, periods and scenarios: build the model, load it, read a dispatch back and audit it.
History: draw it, fit the forecast and bootstrap 2,000 paths. Reduction: keep 10 of 2,000 or 20,000 paths.
Bounds: sample commitments of that many units, and extract bounds on the nadir from them.
"""

import json
import resource
import sys
import time
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from measure import in_process, write

from fcuc.audit.schedule import audit
from fcuc.case.types import Case, Scenario
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.surrogates import aggregate
from fcuc.model.security.nadir_surrogates import SAMPLED_SYSTEMS
from fcuc.settings import Settings
from fcuc.settings_layers import merge
from fcuc.solve.backend.session import Linear
from fcuc.solve.problem import Problem
from fcuc.uncertainty.forecast.paths import open_case, paths_about
from fcuc.uncertainty.frequency.states import frequency_states
from fcuc.uncertainty.history.load import load_history
from fcuc.uncertainty.scenarios.reduction import reduce_scenarios
from fcuc.validation import validate

SIZES = {
    "units": 24,
    "units bounded": 24,
    "periods": 24,
    "scenarios": 3,
    "history days": 60,
    "paths reduced": 2000,
}


def _settings(given: dict[str, Any]) -> Settings:
    return validate(Settings, merge(given), "settings")


def _peak_mb() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def _schedule(case: Case, count: int) -> float:
    """Every unit that can be is on, so that the solver, whose time is left out, has little to do."""
    settings = _settings({"model.uncertainty": "stochastic"})
    scenarios = [Scenario(f"s{i}", 1 / count, case.series * (1 + i / 1000)) for i in range(count)]
    began, states = time.perf_counter(), frequency_states(case, settings)
    problem = Problem(case, settings, scenarios, states)
    problem.allow_shortfalls()
    problem.fix_commitment(problem.session.upper[problem.commitment])
    problem.session.minimise(Linear(problem.session, problem.model.cost))
    problem.session.solve(relax=True)
    audit(case, settings, [problem.dispatch(op) for op in problem.model.operations], states)
    return time.perf_counter() - began - problem.session.highs.getRunTime()


def _bounds(case: Case) -> float:
    began, fleet = time.perf_counter(), Fleet.of(case)
    systems = aggregate.sample_systems(fleet, case.demand_mw, SAMPLED_SYSTEMS, np.random.default_rng(0))
    aggregate.extract_bounds(systems, aggregate.common_time_s(fleet))
    return time.perf_counter() - began


def _seconds(case: Case, what: str, size: int) -> float:
    if what.startswith("units"):
        copies = size // len(case.units)
        units = tuple(replace(unit, name=f"{unit.name} {i}") for i in range(copies) for unit in case.units)
        case = replace(case, units=units, demand_mw=copies * case.demand_mw)
        return _schedule(case, 1) if what == "units" else _bounds(case)
    if what == "periods":
        time_ = pd.date_range(case.time[0], periods=size, freq="h")
        return _schedule(replace(case.during(np.arange(size) % len(case.time)), time=time_), 1)
    if what == "scenarios":
        return _schedule(case, size)
    reducing = what == "paths reduced"
    settings = _settings({"scenarios.count": 10} if reducing else {"forecast.history_days": size})
    began = time.perf_counter()
    paths = paths_about(case, load_history(case, settings), settings, size if reducing else 2000, 0)
    if reducing:
        began = time.perf_counter()
        reduce_scenarios(paths, settings)
    return time.perf_counter() - began


def measure(what: str, size: str) -> None:
    case = open_case("lanzarote-fuerteventura", Settings())
    load_history(case, Settings())  # its imports are not part of the job
    before = _peak_mb()
    seconds = _seconds(case, what, int(size))
    print(json.dumps({"outside_solver_s": seconds, "added_mb": _peak_mb() - before}))


def main(out: str) -> None:
    sizes = [(what, size * factor) for what, size in SIZES.items() for factor in (1, 10)]
    write(({"what": what, "size": size} | in_process("scaling.py", what, size) for what, size in sizes), out)


if __name__ == "__main__":
    measure(*sys.argv[1:]) if len(sys.argv) > 2 else main(*sys.argv[1:])
