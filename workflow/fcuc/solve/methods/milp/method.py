"""The search of the whole model, in rounds. Each asks the solver for a commitment and a bound, and the judge
then adds the constraints that its dispatch violates."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse

from fcuc.case.types import Array
from fcuc.errors import InternalError
from fcuc.solve.backend.highs import SolverResult
from fcuc.solve.backend.programme import Programme
from fcuc.solve.methods.method import Judge, Task
from fcuc.solve.methods.milp.completion import complete
from fcuc.solve.methods.milp.relaxation import Relaxation
from fcuc.solve.methods.milp.symmetry import aggregate
from fcuc.solve.solution import Status

RELAXED_PASSES, DIVES, ROUNDS = 8, 8, 60


class Milp:
    def __init__(self, task: Task) -> None:
        self._task, self._session, self._strategy = task, task.session, task.strategy
        self._implied: list[tuple[sparse.csr_array, Array]] = []
        """Rows and their least values, which every solution meets anyway. They only help the search."""
        self._scenarios = 0
        """How many have their valid inequalities among those."""
        self._tightened_at: int | None = None
        """How many additions the model had when its relaxation was last tightened."""

    def for_task(self, task: Task) -> "Milp":
        return Milp(task)

    def search(self, judge: Judge) -> Status:
        """Dives come first, since cuts and a schedule to beat make the full search much shorter."""
        task, loop = self._task, self._task.loop
        self._strategy.takes_route("milp")
        diving = self._strategy.allows("diving")
        for number in range(1, ROUNDS + 1):
            if number <= 2:
                self._separate_relaxation(judge)
            if judge.is_satisfied:
                return "optimal"
            found, additions = self._find_commitment(judge, diving), loop.additions
            judge.take(task.bound(found.bound))
            if (
                found.objective is not None
                and math.isinf(judge.try_solution())
                and loop.additions == additions
            ):
                self._session.accept_rounding()
                judge.try_solution()
            judge.end_round()
            has_grown = loop.additions > additions
            if status := self._ending(judge, found, goes_on=diving or has_grown):
                return status
            diving = diving and has_grown and number < DIVES and _was_misled(judge, found)
        return "round_limit"

    def _ending(self, judge: Judge, found: SolverResult, goes_on: bool) -> Status | None:
        if judge.is_satisfied:
            return "optimal"
        if found.status == "time_limit" or (found.objective is not None and self._session.seconds_left <= 0):
            return "time_limit"
        if goes_on:
            return None
        if math.isfinite(judge.cost):
            return "optimal"
        if found.status == "infeasible":
            return "infeasible"
        if self._session.seconds_left <= 0:
            return "time_limit"
        raise InternalError("the solver returned a commitment that has no dispatch")

    def _separate_relaxation(self, judge: Judge) -> None:
        """The relaxation finds most of what will bind, at a fraction of the price."""
        task = self._task

        def solve() -> bool:
            self._session.minimise(task.objective())
            judge.take(task.bound((found := self._session.solve(relax=True)).bound))
            return found.objective is not None and not judge.is_satisfied

        if task.loop.separators and self._strategy.runs("relaxation_first"):
            task.loop.run(solve, "relaxed", RELAXED_PASSES)

    def _find_commitment(self, judge: Judge, diving: bool) -> SolverResult:
        is_due = self._tightened_at != self._task.loop.additions and self._strategy.allows("rounding_cuts")
        if diving or is_due:
            relaxation = Relaxation(self._session, self._programme(), self._strategy)
            if (relaxed := self._tighten(relaxation)).objective is None:
                return relaxed
            if diving and self._strategy.runs("diving"):
                structure = self._task.structure()
                shares, is_dear = relaxation.dive(structure.on, structure.size_mw, judge.gap)
                found = complete(
                    self._session, self._solve, structure.on, shares, is_dear, relaxed.bound, judge.gap
                )
                return replace(found, bound=relaxed.bound)
            judge.take(self._task.bound(relaxed.bound))
            if judge.is_satisfied:
                return SolverResult("optimal")
        start = judge.start()
        return self._solve(gap=judge.gap, start=None if np.isnan(start).all() else start)

    def _tighten(self, relaxation: Relaxation) -> SolverResult:
        found = relaxation.tighten()
        if found.objective is not None:
            self._implied.append(relaxation.binding_cuts())
            self._tightened_at = self._task.loop.additions
        return found

    def _programme(self) -> Programme:
        """The session's, with all that only helps the search."""
        session, structure = self._session, self._task.structure()
        if self._strategy.runs("valid_inequalities"):
            rows, least, self._scenarios = structure.valid_inequalities(self._scenarios)
            self._implied.append((rows, least))
        session.minimise(self._task.objective())
        programme = session.programme()
        if self._strategy.allows("rounding_cuts"):
            programme.integer[structure.starts_and_stops] = True
        return programme.with_least_values(self._implied)

    def _solve(self, **limits: Any) -> SolverResult:
        programme = self._programme()
        aggregated = aggregate(programme, self._strategy) if self._session.solver.name == "highs" else None
        return self._session.solve(aggregated or programme, **limits)


def _was_misled(judge: Judge, dive: SolverResult) -> bool:
    """Whether the last dive fell well short of its promise, for want of cuts that the model now has."""
    return dive.objective is not None and judge.cost > dive.objective + 3 * judge.gap * abs(dive.objective)
