"""Runs HiGHS on a thread of its own.

HiGHS keeps one pool of workers for each thread that calls it, sized by the first call. On its own thread it
neither meets the pool of the calling program's earlier solves nor spoils that of its later ones, and the main
thread stays free to answer Ctrl-C.
"""

import math
import os
import queue
import threading
import time
from dataclasses import dataclass, field
from typing import Any, Literal

import highspy
import numpy as np

from fcuc.case.types import Array
from fcuc.errors import InputError
from fcuc.solve.backend import interrupt

Status = Literal["optimal", "infeasible", "time_limit", "node_limit"]
STATUS: dict[Any, Status] = {
    highspy.HighsModelStatus.kOptimal: "optimal",
    highspy.HighsModelStatus.kInfeasible: "infeasible",
    highspy.HighsModelStatus.kObjectiveBound: "infeasible",
    highspy.HighsModelStatus.kTimeLimit: "time_limit",
    highspy.HighsModelStatus.kSolutionLimit: "node_limit",
    highspy.HighsModelStatus.kObjectiveTarget: "node_limit",
}
UNBOUNDED = highspy.HighsModelStatus.kUnbounded, highspy.HighsModelStatus.kUnboundedOrInfeasible
UNBOUNDED_MESSAGE = (
    "model.extension: the cost can fall without limit. Give bounds to each variable that it adds."
)
OVERRUN_S = 1.0
"""HiGHS does not look at the clock in every part of a mixed-integer solve, and is awaited this much
longer."""
POLL_S, PATIENCE_S = 0.05, 0.3
"""How often the main thread looks for Ctrl-C, and how long a mixed-integer solve then gets to return."""
LEAVING_S = 5.0
"""How long a linear one gets, if its caller is broken off."""


class UnboundedModel(InputError):
    def __init__(self, message: str = UNBOUNDED_MESSAGE) -> None:
        super().__init__(message)


class SolverFailed(InputError):
    """It could not decide a programme, for numerical reasons."""


@dataclass(frozen=True, eq=False)
class SolverResult:
    status: Status
    objective: float | None = None
    """None when no solution was found."""
    bound: float = -math.inf
    solution: Array = field(default_factory=lambda: np.zeros(0))
    duals: Array = field(default_factory=lambda: np.zeros(0))
    """Only a linear programme has them."""


class _Worker:
    """A daemon, so that a solve which was left behind cannot keep the process alive. Most solves take less
    than a millisecond, beside which a `Future` is slow."""

    def __init__(self) -> None:
        self.jobs: queue.SimpleQueue[highspy.Highs | None] = queue.SimpleQueue()
        self._endings: queue.SimpleQueue[Exception | None] = queue.SimpleQueue()
        threading.Thread(target=self._serve, daemon=True, name="fcuc-highs").start()

    def _serve(self) -> None:
        while highs := self.jobs.get():
            try:
                highs.run()
                self._endings.put(None)
            except Exception as error:
                self._endings.put(error)
            del highs

    def ends_within(self, seconds: float) -> bool:
        try:
            error = self._endings.get(timeout=seconds)
        except queue.Empty:
            return False
        if error:
            self._endings.put(None)  # for whoever cleans up
            raise error
        return True


_workers = threading.local()
"""For each calling thread, its workers by process and by HiGHS's thread count."""


def _finishes(highs: highspy.Highs, mixed: bool) -> bool:
    """False if a mixed-integer solve was left behind, after Ctrl-C or its time limit. A linear one is always
    waited for, since its model is used again."""
    workers, key = vars(_workers), (os.getpid(), highs.getOptionValue("threads")[1])
    worker = workers.get(str(key)) or workers.setdefault(str(key), _Worker())
    overdue = time.monotonic() + highs.getOptionValue("time_limit")[1] + OVERRUN_S if mixed else math.inf
    was_requested, has_ended = interrupt.requested(), False
    worker.jobs.put(highs)
    try:
        while not (has_ended := worker.ends_within(POLL_S)):
            if time.monotonic() > overdue:
                break
            if mixed and interrupt.requested() and not was_requested:
                highs.setOptionValue("time_limit", 0.0)
                if time.monotonic() > interrupt.requested_at() + PATIENCE_S:
                    break
        return has_ended
    finally:
        if not has_ended:
            highs.setOptionValue("time_limit", 0.0)
            workers.pop(str(key)).jobs.put(None)
            worker.ends_within(0.0 if mixed else LEAVING_S)


def run(highs: highspy.Highs, mixed: bool) -> SolverResult:
    incumbents = [SolverResult("time_limit")]
    if mixed:

        def note(event: Any) -> None:
            found = event.data_out
            solution = np.array(found.mip_solution)
            incumbents[0] = SolverResult(
                "time_limit", found.objective_function_value, found.mip_dual_bound, solution
            )

        highs.cbMipImprovingSolution.subscribe(note)
    if not _finishes(highs, mixed):
        return incumbents[0]
    # A stale basis or scaling, or a basis that presolve has made, can leave the simplex method undecided.
    for choice in ("on", "off"):
        if (ending := highs.getModelStatus()) in STATUS:
            break
        presolve = highs.getOptionValue("presolve")[1]
        highs.clearSolver()
        highs.setOptionValue("presolve", choice)
        if not _finishes(highs, mixed):
            return incumbents[0]
        highs.setOptionValue("presolve", presolve)
        ending = highs.getModelStatus()
    if ending in UNBOUNDED:
        raise UnboundedModel
    if ending not in STATUS:
        raise SolverFailed(
            f"HiGHS stopped with the status '{highs.modelStatusToString(ending)}'. "
            "Check solver.options, and the case for values of very different sizes."
        )
    status, info = STATUS[ending], highs.getInfo()
    found = status == "optimal" or (mixed and info.primal_solution_status == highspy.kSolutionStatusFeasible)
    bound = info.mip_dual_bound if mixed else info.objective_function_value if found else -math.inf
    if not found:
        return SolverResult(status, None, -math.inf if status == "infeasible" else bound)
    solution = highs.getSolution()
    duals = np.array([] if mixed else solution.row_dual)
    return SolverResult(status, info.objective_function_value, bound, np.array(solution.col_value), duals)
