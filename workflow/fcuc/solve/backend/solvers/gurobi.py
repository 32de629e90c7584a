"""Gurobi, through the package gurobipy."""

import functools
import math
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import numpy as np

from fcuc.errors import suggest
from fcuc.solve.backend.solvers.adapter import INTEGER_TOLERANCE, Adapter, Answer, Job, one_sided_rows

_LIMITS = ("TIME", "NODE", "ITERATION", "SOLUTION", "WORK", "MEM", "USER_OBJ")


class Gurobi(Adapter):
    remedy = "Install it with `pip install gurobipy`"
    _model: Any = None

    def is_installed(self) -> bool:
        return find_spec("gurobipy") is not None

    def version(self) -> str:
        return ".".join(map(str, import_module("gurobipy").gurobi.version()))

    def stop(self) -> None:
        if self._model is not None:
            self._model.terminate()

    def run(self, job: Job) -> Answer:
        gurobipy = import_module("gurobipy")
        try:
            self._model = gurobipy.Model(env=_environment(self.name, tuple(job.options.items())))
            variables = self._load(job)
            self._model.optimize()
            return self._answer(variables)
        except gurobipy.GurobiError as error:
            if error.errno == gurobipy.GRB.Error.SIZE_LIMIT_EXCEEDED:
                raise self.refused_size(job.programme) from None
            raise self.failed(error) from None

    def _load(self, job: Job) -> Any:
        model, programme = self._model, job.programme
        chosen = {_plain(option) for option in job.options}
        own = {"MIPGap": job.gap, "Threads": job.threads, "Seed": job.seed, "IntFeasTol": INTEGER_TOLERANCE}
        for option, value in (own | {"TimeLimit": job.seconds}).items():
            if _plain(option) not in chosen:
                model.setParam(option, value)
        kinds = np.where(programme.integer, "I", "C")
        variables = model.addMVar(len(kinds), programme.lower, programme.upper, programme.cost, kinds)
        model.ObjCon = programme.offset
        matrix, senses, sides = one_sided_rows(programme)
        model.addMConstr(matrix, variables, senses, sides)
        columns, values = job.known_start()
        if len(columns):
            variables[columns].Start = values
        return variables

    def _answer(self, variables: Any) -> Answer:
        model, codes = self._model, import_module("gurobipy").GRB.Status
        status = next(name for name in dir(codes) if name.isupper() and getattr(codes, name) == model.Status)
        if status in ("INFEASIBLE", "INF_OR_UNBD"):
            return Answer("infeasible")
        if status not in ("OPTIMAL", "INTERRUPTED", *(f"{limit}_LIMIT" for limit in _LIMITS)):
            raise self.failed(status)
        bound = getattr(model, "ObjBound", -math.inf)  # there is none before the search has begun
        point = np.array(variables.X) if model.SolCount else None
        return Answer("optimal" if status == "OPTIMAL" else "time_limit", point, bound)


def _plain(option: str) -> str:
    """Gurobi ignores letter case and underscores in a parameter's name."""
    return option.lower().replace("_", "")


@functools.lru_cache(maxsize=1)
def _environment(name: str, options: tuple[tuple[str, Any], ...]) -> Any:
    """It holds the licence, which may come from a server, so it serves every solve with the same options.
    They are set before it starts, since some of them say where the licence is."""
    gurobipy = import_module("gurobipy")
    environment = gurobipy.Env(empty=True)
    environment.setParam("OutputFlag", 0)
    known = [option for option in dir(gurobipy.GRB.Param) if not option.startswith("_")]
    for option, value in options:
        if _plain(option) not in map(_plain, known) and not option.upper().startswith("GURO_PAR"):
            raise Gurobi(name).refused_option(option, value, suggest(option, known))
        try:
            environment.setParam(option, value)
            # Gurobi moves a number into the parameter's range, and says so only in its log.
            accepted = isinstance(value, str) or environment.getParam(option) == value
        except (gurobipy.GurobiError, TypeError, ValueError):
            accepted = False
        if not accepted:
            raise Gurobi(name).refused_option(option, value)
    return environment.start()
