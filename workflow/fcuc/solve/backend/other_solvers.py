"""Hands a mixed-integer solve to any solver that Pyomo knows. Linear programmes stay with HiGHS."""

import logging
import math
import warnings
from typing import Any

import numpy as np
import pyomo.environ as pyo
from pyomo.common.errors import ApplicationError
from pyomo.common.log import LoggingIntercept

from fcuc.errors import InputError, InputWarning
from fcuc.model.builder import weighted
from fcuc.settings import SolverSettings
from fcuc.solve.backend.programme import Programme, SolverResult

_OPTION_NAMES = {  # gap, seconds, threads
    "cbc": ("ratioGap", "seconds", "threads"),
    "cplex": ("mip_tolerances_mipgap", "timelimit", "threads"),
    "glpk": ("mipgap", "tmlim", None),
    "gurobi": ("MIPGap", "TimeLimit", "Threads"),
    "scip": ("limits/gap", "limits/time", None),
}


def find_solver(name: str) -> Any:
    with LoggingIntercept(module="pyomo", level=logging.CRITICAL):
        engine = pyo.SolverFactory(name)
        if not engine.available(exception_flag=False):
            raise InputError(f"solver.name: Pyomo finds no solver '{name}'. Install it, or use highs.")
    return engine


def solve_with(solver: SolverSettings, programme: Programme, gap: float, seconds: float) -> SolverResult:
    model, ends = _as_pyomo(programme), pyo.TerminationCondition
    with LoggingIntercept(module="pyomo", level=logging.CRITICAL):
        engine = find_solver(solver.name)
        engine.options.update(_options(solver, gap, seconds))
        try:
            results = engine.solve(model, load_solutions=False)
        except ApplicationError as error:
            raise InputError(f"solver.name: {error}. Check solver.options.") from None
        end = results.solver.termination_condition
        if end in (ends.infeasible, ends.infeasibleOrUnbounded):
            return SolverResult("infeasible")
        if end in (ends.maxTimeLimit, ends.intermediateNonInteger) and (
            not results.solution or end != ends.maxTimeLimit
        ):
            return SolverResult("time_limit")
        if end not in (ends.optimal, ends.feasible, ends.maxTimeLimit) or not results.solution:
            raise InputError(
                f"solver.name: {solver.name} stopped with the status '{end}'. Check solver.options."
            )
        model.solutions.load_from(results)
    stated = np.array([variable.value for variable in model.x.values()], dtype=float)
    solution = np.where(np.isnan(stated), np.clip(0.0, programme.lower, programme.upper), stated)
    objective = float(solution @ programme.cost)
    bound = results.problem.lower_bound
    bound = float(bound) if isinstance(bound, int | float) and bound <= objective else -math.inf
    if end == ends.optimal and bound >= objective - 1e-6 * abs(objective):
        # Some call a schedule within the gap optimal, and hide the bound.
        bound = objective - gap * abs(objective)
    return SolverResult(
        "time_limit" if end == ends.maxTimeLimit else "optimal",
        objective + programme.offset,
        bound + programme.offset,
        solution,
    )


def _options(solver: SolverSettings, gap: float, seconds: float) -> dict[str, Any]:
    names = _OPTION_NAMES.get(solver.name.split("_")[0])
    if names is None:
        message = f"solver.name: give {solver.name} its gap, time limit and threads in solver.options."
        warnings.warn(message, InputWarning, stacklevel=2)
        return dict(solver.options)
    values = (
        gap,
        None if math.isinf(seconds) else math.ceil(seconds),
        solver.threads if solver.threads > 1 else None,
    )
    own = {name: value for name, value in zip(names, values, strict=True) if name and value is not None}
    return own | solver.options


def _as_pyomo(programme: Programme) -> pyo.ConcreteModel:
    model, matrix, integer = pyo.ConcreteModel(), programme.matrix, programme.integer
    bounds = list(zip(programme.lower.tolist(), programme.upper.tolist(), strict=True))
    model.x = pyo.Var(
        range(len(bounds)),
        bounds=lambda _, i: bounds[i],
        domain=lambda _, i: pyo.Integers if integer[i] else pyo.Reals,
    )
    model.cost = pyo.Objective(expr=weighted(programme.cost, model.x.values()))
    model.rows = pyo.ConstraintList()
    for i, (low, high) in enumerate(
        zip(programme.row_lower.tolist(), programme.row_upper.tolist(), strict=True)
    ):
        entries = slice(*matrix.indptr[i : i + 2])
        body = weighted(matrix.data[entries], (model.x[j] for j in matrix.indices[entries]))
        model.rows.add(body == low if low == high else (low, body, high))
    return model
