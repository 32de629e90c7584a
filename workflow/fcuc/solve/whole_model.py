"""The model with every lazily added family written out, so that any solver can take it."""

import warnings
from collections.abc import Sequence
from typing import Any

from fcuc.case.types import Case, FrequencyStates, Scenario
from fcuc.errors import InputWarning
from fcuc.model.extension import Extension, publish
from fcuc.model.security.nadir import energy_constraints
from fcuc.settings import Settings
from fcuc.solve.problem import Problem
from fcuc.solve.search import cheapest
from fcuc.solve.separation.worst_case import worst_cases


def whole_model(
    case: Case,
    settings: Settings,
    scenarios: Sequence[Scenario],
    states: FrequencyStates,
    intervals: Sequence[Scenario],
    extension: Extension | None,
    solve_first: bool,
) -> Any:
    """Cuts from simulation and an adversary's worst cases cannot be listed. With `solve_first`, the model
    holds those that its own solve needed."""
    security = settings.security
    if security.outage_form == "iterated":
        security = security.model_copy(update={"outage_form": "extensive"})
    solver = settings.solver.model_copy(update={"screening": False})
    settings = settings.model_copy(update={"security": security, "solver": solver})
    problem = Problem(case, settings, scenarios, states, extension=extension)
    for cuts in problem.cuts:
        rows, limits = cuts.security, cuts.limits
        points = [n for n, point in enumerate(rows.points) if not point.interior]
        for constraint in cuts.against_collapse + energy_constraints(limits, rows.edges):
            rows.enforce(constraint, points, list(range(len(rows.disturbances))))
    problem.load()
    if not solve_first and (problem.cuts or problem.cascades or settings.has_adversary):
        missing = (
            "cuts from simulation" if problem.cuts or problem.cascades else "the adversary's worst cases"
        )
        message = (
            f"The model lacks {missing}, which are found only while solving. Its optimum is a lower bound, "
            "and its schedule may be insecure. To include those of one solve, use solve_first "
            "(--solve-first)."
        )
        warnings.warn(message, InputWarning, stacklevel=4)
    if solve_first:
        problem.worst_cases = worst_cases(problem, intervals)
        cheapest(problem).run()
        for cuts in problem.cuts:
            cuts.pool.write_all()
    if extension is None:
        publish(problem.model)
    return problem.model.pyomo
