"""The search for a commitment: a method that proposes, and a judge that tries."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

from fcuc.case.types import Array
from fcuc.model.builder import Expr
from fcuc.solve.judge import ScheduleJudge
from fcuc.solve.loop import SeparationLoop
from fcuc.solve.methods.choice import method_for
from fcuc.solve.methods.method import SearchMethod, Task
from fcuc.solve.prices import TIE_BREAK
from fcuc.solve.problem import Problem
from fcuc.solve.progress import Progress
from fcuc.solve.structure import Structure


class Search:
    """`ties` is the cost of the scenarios that the objective may ignore. They get a least-cost dispatch too.

    A `progress` that already has a schedule is that of a search which can fall back on it.
    """

    def __init__(
        self,
        problem: Problem,
        objective: Callable[[], Expr],
        ties: Callable[[], Expr] | None = None,
        progress: Progress | None = None,
        gap: float | None = None,
        loop: SeparationLoop | None = None,
        choose: Callable[[Task], SearchMethod] = method_for,
    ) -> None:
        self.problem, self.progress, self._choose = problem, progress or Progress(), choose
        self._structure, compiled = Structure(problem), problem.compiled(objective)
        loop = loop or replace(problem.separation_loop(), last_resort=problem.later_swings)
        self.task = Task(problem.session, self._current_structure, compiled, loop, problem.strategy)
        tie_broken = problem.compiled(lambda: objective() + TIE_BREAK * ties()) if ties else compiled
        gap = problem.settings.solver.gap if gap is None else gap
        self.judge = ScheduleJudge(problem, self.task, tie_broken, gap, self.progress)

    def _current_structure(self) -> Structure:
        if not self._structure.is_current:
            self._structure = Structure(self.problem)
        return self._structure

    @cached_property
    def method(self) -> SearchMethod:
        return self._choose(self.task)

    def run(self, start: Array | None = None) -> Progress:
        """`start` is a commitment to try first: the plan's, or one for each scenario. A second run goes on
        from the first."""
        if start is not None:
            self.judge.try_commitment(*self.problem.commitment_as(start))
            self.judge.end_round()
        self.progress.status = "optimal" if self.judge.is_satisfied else self.method.search(self.judge)
        return self.progress


def cheapest(problem: Problem) -> Search:
    model = problem.model
    return Search(problem, lambda: model.cost, lambda: model.idle_cost)
