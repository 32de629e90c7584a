"""Solves a tight case with and without the speed-ups, and says how the two disagree."""

import warnings

from builders import settings
from fcuc.api.scenarios import ScenarioSet
from fcuc.api.solving import solve
from fcuc.errors import InputWarning

HEURISTICS = ("rins", "rens", "feasibility_jump", "root_reduced_cost")
PLAIN = {
    "solver.strategy": "plain",
    "solver.options": {f"mip_heuristic_run_{name}": False for name in HEURISTICS},
}
"""On cases this small, HiGHS's heuristics only cost time."""


def summaries(trial, extension):
    scenarios = ScenarioSet(list(trial.scenarios)) if trial.scenarios else None
    as_plain = {key: value for key, value in trial.settings.items() if not key.startswith("solver.")}
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        return [
            solve(trial.case, settings(chosen), scenarios, extend=extension).summary
            for chosen in (trial.settings, as_plain | PLAIN)
        ]


def disagreement(auto, plain):
    """None if the two have one status and one cost, pass the audit, and neither's bound passes a cost.

    Where cuts from simulation bind, even `plain` does not know the optimum, and only the bounds are compared.
    """
    figures = "; ".join(
        f"{one['status']} at {one['total_cost']}, bound {one['bound']}" for one in (auto, plain)
    )
    is_unproved = plain["status"] == "feasible" and auto["status"] in ("feasible", "optimal")
    if (auto["status"] != plain["status"] and not is_unproved) or auto["status"] == "failed":
        return f"statuses: {figures}"
    if auto["status"] in ("insecure", "infeasible"):
        return None
    least, most = sorted(one["total_cost"] for one in (auto, plain))
    tolerance = 1e-6 * abs(most) + 5e-3
    if most > least + tolerance and not is_unproved:
        return f"costs: {figures}"
    if any(one["bound"] is None or one["bound"] > least + tolerance for one in (auto, plain)):
        return f"bounds: {figures}"
    return None
