"""SCIP, through the package PySCIPOpt."""

import threading
from importlib import import_module
from importlib.util import find_spec
from itertools import pairwise
from typing import Any

import numpy as np

from fcuc.errors import suggest
from fcuc.solve.backend.solvers.adapter import Adapter, Answer, Job

_INFINITY = 1e20
_FEASIBILITY_TOLERANCE = 1e-7
"""SCIP's is relative to a row's size. Its usual 1e-6 would let 5,000 MW fall short by more than the audit
allows."""


class Scip(Adapter):
    remedy = "Install it with `pip install pyscipopt`"
    _searching: Any = None
    _freeing = threading.Lock()

    def is_installed(self) -> bool:
        return find_spec("pyscipopt") is not None

    def version(self) -> str:
        model = import_module("pyscipopt").Model()
        return f"{model.getMajorVersion()}.{model.getMinorVersion()}.{model.getTechVersion()}"

    def stop(self) -> None:
        with self._freeing:
            model, stages = self._searching, import_module("pyscipopt").SCIP_STAGE
            if model is not None and model.getStage() in (stages.PRESOLVING, stages.SOLVING):
                model.interruptSolve()

    def run(self, job: Job) -> Answer:
        model = import_module("pyscipopt").Model()
        try:
            return self._solve(model, job)
        finally:
            with self._freeing:
                self._searching = None
                model.freeProb()  # Python cannot see how much memory it holds, and would free it late

    def _solve(self, model: Any, job: Job) -> Answer:
        scip = import_module("pyscipopt")
        model.hideOutput()
        self._set_options(model, job)
        variables = self._load(model, job)

        def keep_incumbent(*_: Any) -> None:  # SCIP finishes a linear programme before it heeds `stop`
            best = model.getBestSol()
            self.incumbent = np.array([model.getSolVal(best, variable) for variable in variables])

        model.attachEventHandlerCallback(keep_incumbent, [scip.SCIP_EVENTTYPE.BESTSOLFOUND])
        self._searching = model
        try:
            model.optimizeNogil()
        except Exception as error:  # PySCIPOpt raises no narrower kind
            raise self.failed(error) from None
        status = model.getStatus()
        if status in ("infeasible", "inforunbd"):
            return Answer("infeasible")
        if status not in ("optimal", "userinterrupt") and not status.endswith("limit"):
            raise self.failed(status)
        if model.getNSols():
            keep_incumbent()
        finished = status in ("optimal", "gaplimit")
        return Answer("optimal" if finished else "time_limit", self.incumbent, model.getDualbound())

    def _set_options(self, model: Any, job: Job) -> None:
        own = {
            "limits/gap": job.gap,
            "limits/time": min(job.seconds, _INFINITY),
            "lp/threads": min(job.threads, 64),
            "parallel/maxnthreads": min(job.threads, 64),
            "randomization/randomseedshift": job.seed,
            "numerics/feastol": _FEASIBILITY_TOLERANCE,
            "misc/catchctrlc": False,
            "heuristics/completesol/maxunknownrate": 1.0,  # a start may state the commitment alone
        }
        known = model.getParams()
        for option, value in (own | job.options).items():
            if option not in known:
                raise self.refused_option(option, value, suggest(option, known))
            try:
                model.setParam(option, value)
            except (TypeError, ValueError, OverflowError):
                raise self.refused_option(option, value) from None

    def _load(self, model: Any, job: Job) -> list[Any]:
        scip, programme = import_module("pyscipopt"), job.programme
        lower, upper = (np.clip(side, -_INFINITY, _INFINITY) for side in (programme.lower, programme.upper))
        variables = [
            model.addVar(vtype="I" if integer else "C", lb=low, ub=high, obj=cost)
            for integer, low, high, cost in zip(programme.integer, lower, upper, programme.cost, strict=True)
        ]
        model.addObjoffset(programme.offset)
        matrix, terms = programme.matrix, [scip.scip.Term(variable) for variable in variables]
        entries = list(zip([terms[column] for column in matrix.indices], matrix.data.tolist(), strict=True))
        sides = np.clip([programme.row_lower, programme.row_upper], -_INFINITY, _INFINITY).T.tolist()
        for (first, end), (low, high) in zip(pairwise(matrix.indptr), sides, strict=True):
            model.addCons(scip.ExprCons(scip.Expr(dict(entries[first:end])), low, high))
        columns, values = job.known_start()
        if len(columns):
            start = model.createSol() if len(columns) == len(variables) else model.createPartialSol()
            for column, value in zip(columns, values, strict=True):
                model.setSolVal(start, variables[column], value)
            model.addSol(start)
        return variables
