"""Xpress, through the package xpress."""

import math
import warnings
from importlib import import_module, metadata
from importlib.util import find_spec
from typing import Any

import numpy as np

from fcuc.solve.backend.solvers.adapter import INTEGER_TOLERANCE, Adapter, Answer, Job, one_sided_rows

_INFINITY = 1e20
_FAULTS = ("GENERICERROR", "MEMORYERROR", "LICENSELOST", "NUMERICALERROR")


class Xpress(Adapter):
    remedy = "Install it with `pip install xpress`"
    _problem: Any = None

    def is_installed(self) -> bool:
        """An interface from before version 9.8 has other calls, and is left to Pyomo."""
        return find_spec("xpress") is not None and hasattr(import_module("xpress").problem, "loadMIP")

    def version(self) -> str:
        return metadata.version("xpress")

    def stop(self) -> None:
        if self._problem is not None:
            self._problem.interrupt(import_module("xpress").StopType.USER)

    def run(self, job: Job) -> Answer:
        xpress = import_module("xpress")
        try:
            with warnings.catch_warnings():  # the limit of a community licence is named if it is met
                warnings.simplefilter("ignore", xpress.LicenseWarning)
                problem = xpress.problem()
            self._set_options(problem, job)
            self._load(problem, job)
            self._problem = problem
            ended, found = (status.name for status in problem.optimize())
        except (xpress.SolverError, xpress.ModelError, xpress.InterfaceError, RuntimeError) as error:
            if "too many rows and columns" in str(error):
                raise self.refused_size(job.programme) from None
            raise self.failed(error) from None
        reason = xpress.StopType(problem.attributes.stopstatus).name
        self.took_ctrl_c = reason == "CTRLC"
        if found == "INFEASIBLE":
            return Answer("infeasible")
        if found == "UNBOUNDED" or ended == "FAILED" or reason in _FAULTS:
            raise self.failed(found if found == "UNBOUNDED" else reason)
        point = None if found == "NOTFOUND" else np.array(problem.getSolution())
        finished = point is not None and (ended == "COMPLETED" or reason == "MIPGAP")
        return Answer("optimal" if finished else "time_limit", point, problem.attributes.bestbound)

    def _set_options(self, problem: Any, job: Job) -> None:
        xpress = import_module("xpress")
        own = {"outputlog": 0, "miprelstop": job.gap, "threads": job.threads, "randomseed": job.seed}
        own |= {"miptol": INTEGER_TOLERANCE, "miprelcutoff": 0.0}  # that cut-off would weaken the bound
        own |= {"timelimit": job.seconds} if math.isfinite(job.seconds) else {}
        for option, value in (own | job.options).items():
            try:
                problem.setControl(option.lower(), value)
            except (xpress.SolverError, xpress.ModelError, xpress.InterfaceError, TypeError, ValueError):
                raise self.refused_option(option, value) from None

    def _load(self, problem: Any, job: Job) -> None:
        programme = job.programme
        by_row, senses, sides = one_sided_rows(programme)
        matrix, integers = by_row.tocsc(), np.flatnonzero(programme.integer)
        problem.loadMIP(
            rowtype=[{"<": "L", ">": "G", "=": "E"}[sense] for sense in senses],
            rhs=sides,
            objcoef=programme.cost,
            start=matrix.indptr,
            rowind=matrix.indices,
            rowcoef=matrix.data,
            lb=np.maximum(programme.lower, -_INFINITY),
            ub=np.minimum(programme.upper, _INFINITY),
            coltype=["I"] * len(integers),
            entind=integers,
        )
        problem.chgObj([-1], [-programme.offset])  # column -1 holds the constant, with its sign reversed
        columns, values = job.known_start()
        if len(columns):
            problem.addMipSol(values, columns)
