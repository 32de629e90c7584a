"""Tries each commitment that a method proposes in the whole model, and keeps the best with the bounds."""

import logging
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.backend.programme import within_gap
from fcuc.solve.backend.session import Linear
from fcuc.solve.loop import SeparationLoop
from fcuc.solve.methods.method import Task
from fcuc.solve.prices import marginal_prices
from fcuc.solve.problem import Problem
from fcuc.solve.progress import Bound, Progress
from fcuc.solve.separation.worst_case import Adversary
from fcuc.solve.solution import Solution, shortfall_table

log = logging.getLogger(__name__)


class ScheduleJudge:
    """`tie_broken` is what is minimised once the commitment is fixed."""

    def __init__(
        self, problem: Problem, task: Task, tie_broken: Callable[[], Linear], gap: float, progress: Progress
    ) -> None:
        self._problem, self._session, self._task, self._tie_broken = (
            problem,
            problem.session,
            task,
            tie_broken,
        )
        self.gap, self.progress = gap, progress
        self.best_point = self.best_duals = np.zeros(0)
        """For the columns and rows that the model had then."""

    @property
    def cost(self) -> float:
        return self.progress.cost

    @property
    def is_satisfied(self) -> bool:
        return within_gap(self.cost, self.progress.model_bound, self.gap + 1e-9)

    @property
    def is_worth_branching(self) -> bool:
        return not self.is_satisfied

    def start(self) -> Array:
        missing = len(self._session.lower) - len(self.best_point)
        return np.pad(self.best_point, (0, missing), constant_values=np.nan)

    @contextmanager
    def checking_by(self, loop: SeparationLoop) -> Iterator[None]:
        task, self._task = self._task, replace(self._task, loop=loop)
        try:
            yield
        finally:
            self._task = task

    def try_commitment(
        self, columns: Array, values: Array, at_least: float = -math.inf, allowed_rise: float = 0.0
    ) -> float:
        session = self._session
        if at_least >= self.cost:
            return at_least
        session.minimise(self._task.objective())
        with session.fixed(columns.ravel(), values.ravel()):
            if session.solve(gap=self.gap / 10, seconds=self._first_seconds()).objective is None:
                return math.inf
        return self.try_solution(allowed_rise)

    def try_solution(self, allowed_rise: float = 0.0) -> float:
        """It is kept even if it is dearer than the best by the allowed share."""
        session, progress, loop = self._session, self.progress, self._task.loop
        additions, least = loop.additions, math.inf

        def solve() -> bool:
            session.minimise(self._tie_broken())
            return self._dispatch(
                self._first_seconds() if loop.additions == additions else session.overtime_s
            )

        integers = np.flatnonzero(session.integer)
        with session.fixed(integers, session.solution[integers].round()):
            for violated in loop.passes(solve, "whole", loop.most_passes):
                progress.insecure_trips = sum(one.insecure_trips for one in violated)
                cost = float(self._task.objective()()) + sum(one.excess_cost for one in violated)
                least, allowed = min(least, cost), allowed_rise and allowed_rise * max(abs(self.cost), 1.0)
                if cost < self.cost + allowed:
                    progress.best, progress.cost = self._solution(), cost
                    self.best_point, self.best_duals = session.solution, session.row_duals
                if self.is_satisfied and math.isfinite(least):
                    break
        return least

    def _first_seconds(self) -> float:
        """A commitment that is found at the deadline is still checked. The only one is, however long that
        takes."""
        return math.inf if self.progress.best is None else self._session.overtime_s

    def _dispatch(self, seconds: float) -> bool:
        """Solves for whatever integers are still free, and ends on a linear programme, which has duals."""
        session = self._session
        result = session.solve(gap=1e-6, seconds=seconds)
        if result.objective is None:
            return False
        integers = np.flatnonzero(session.integer)
        with session.fixed(integers, session.solution[integers].round()):
            result = result if session.has_duals else session.solve(seconds=math.inf)
            if result.objective is not None and session.drift() > 1e-5:
                session.highs.clearSolver()
                result = session.solve(seconds=math.inf)
        return result.objective is not None

    def _solution(self) -> Solution:
        problem, model = self._problem, self._problem.model
        dispatches = [problem.dispatch(op) for op in model.operations]
        dispatches += [
            d for one in self._task.loop.separators if isinstance(one, Adversary) for d in one.worst
        ]
        return Solution(
            "optimal",
            dispatches,
            prices=None if problem.elastic else marginal_prices(problem),
            shortfalls=shortfall_table(problem),
            added_cost=float(problem.session.values(model.added_cost)),
        )

    def take(self, bound: Bound) -> None:
        progress = self.progress
        progress.model_bound = max(progress.model_bound, bound.value)
        progress.bound = max(progress.bound, bound.value) if bound.is_valid else progress.bound

    def end_round(self) -> None:
        """Records how far the search has come, if that has changed."""
        progress, session = self.progress, self._session
        lower, upper = (
            value if math.isfinite(value) else None
            for value in (min(progress.model_bound, progress.cost), progress.cost)
        )
        free, seconds = session.lower < session.upper, progress.seconds
        size = {
            "rows": session.highs.getNumRow(),
            "continuous": int((free & ~session.integer).sum()),
            "binary": int((free & session.integer).sum()),
        }
        figures = {"lower": lower, "upper": upper, **size}
        if progress.rounds and figures.items() <= progress.rounds[-1].items():
            return
        progress.rounds.append(figures | {"seconds": seconds})
        log.info("round %d after %.0f s: %s", len(progress.rounds), seconds, progress.describe())
