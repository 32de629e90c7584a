"""CPLEX, through the package cplex."""

import math
import re
from functools import reduce
from importlib import import_module
from importlib.util import find_spec
from itertools import pairwise
from typing import Any

import numpy as np

from fcuc.solve.backend.solvers.adapter import INTEGER_TOLERANCE, Adapter, Answer, Job, one_sided_rows

_SIZE_LIMIT_ERROR = 1016
_INFINITY = 1e20


class Cplex(Adapter):
    remedy = "Install it with `pip install cplex`"
    _aborter: Any = None

    def is_installed(self) -> bool:
        return find_spec("cplex") is not None

    def version(self) -> str:
        return str(import_module("cplex").__version__)

    def stop(self) -> None:
        if self._aborter is not None:
            self._aborter.abort()

    def run(self, job: Job) -> Answer:
        cplex = import_module("cplex")
        try:
            with cplex.Cplex() as model:
                for stream in ("log", "results", "warning", "error"):
                    getattr(model, f"set_{stream}_stream")(None)
                self._set_options(model, job)
                self._load(model, job)
                self._aborter = model.use_aborter(cplex.Aborter())
                model.solve()
                return self._answer(model.solution)
        except cplex.exceptions.CplexError as error:
            if error.args[2:3] == (_SIZE_LIMIT_ERROR,):
                raise self.refused_size(job.programme) from None
            raise self.failed(error) from None

    def _set_options(self, model: Any, job: Job) -> None:
        own = {
            "mip.tolerances.mipgap": job.gap,
            "mip.tolerances.integrality": INTEGER_TOLERANCE,
            "timelimit": min(job.seconds, _INFINITY),
            "threads": job.threads,
            "randomseed": job.seed,
        }
        refusals = AttributeError, TypeError, ValueError, import_module("cplex").exceptions.CplexError
        for option, value in (own | job.options).items():
            path = re.split(r"[._ ]", "mip.tolerances.mipgap" if option == "mipgap" else option)
            try:
                reduce(getattr, path, model.parameters).set(int(value) if isinstance(value, bool) else value)
            except refusals:
                remedy = "Name it as CPLEX's Python interface does, such as mip_strategy_search."
                raise self.refused_option(option, value, remedy) from None

    def _load(self, model: Any, job: Job) -> None:
        programme = job.programme
        model.variables.add(
            obj=programme.cost.tolist(),
            lb=np.maximum(programme.lower, -_INFINITY).tolist(),
            ub=np.minimum(programme.upper, _INFINITY).tolist(),
            types="".join(np.where(programme.integer, "I", "C")),
        )
        model.objective.set_offset(programme.offset)
        matrix, senses, sides = one_sided_rows(programme)
        indices, weights = matrix.indices.tolist(), matrix.data.tolist()
        model.linear_constraints.add(
            lin_expr=[[indices[first:end], weights[first:end]] for first, end in pairwise(matrix.indptr)],
            senses="".join(senses).translate(str.maketrans("<>=", "LGE")),
            rhs=sides.tolist(),
        )
        columns, values = job.known_start()
        if len(columns):
            model.MIP_starts.add([columns.tolist(), values.tolist()], model.MIP_starts.effort_level.auto)

    def _answer(self, solution: Any) -> Answer:
        status = solution.status[solution.get_status()]
        if status in ("MIP_infeasible", "MIP_infeasible_or_unbounded"):
            return Answer("infeasible")
        self.took_ctrl_c = status in ("MIP_abort_feasible", "MIP_abort_infeasible")
        finished = status in ("MIP_optimal", "optimal_tolerance", "MIP_optimal_infeasible")
        if not finished and "limit" not in status and "abort" not in status:
            raise self.failed(solution.get_status_string())
        point = np.array(solution.get_values()) if finished or solution.is_primal_feasible() else None
        try:
            bound = solution.MIP.get_best_objective()
        except import_module("cplex").exceptions.CplexError:  # the search had not begun
            bound = -math.inf
        return Answer("optimal" if finished else "time_limit", point, bound)
