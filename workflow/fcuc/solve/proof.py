"""Proves a lower bound for a search whose model may exclude acceptable schedules.

The same method searches the model again, without those restrictions and with valid cuts in their place.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.backend.programme import within_gap
from fcuc.solve.loop import LazyRows, SeparationLoop, Separator
from fcuc.solve.methods.method import Task
from fcuc.solve.problem import Problem
from fcuc.solve.progress import Bound
from fcuc.solve.search import Search
from fcuc.solve.separation.valid_cuts import ValidCuts

FINEST_GAP = 2.5e-3
"""Valid cuts allow losses that are a percent or two too large, so their bound is not worth a narrower gap,
unless it may yet prove the schedule optimal."""
PRECISION = 0.1
"""Nor is any bound worth more precision than this share of what the relaxation itself gives away."""
PASSES, MORE_PASSES, MUCH_GIVEN_AWAY = 3, 10, 0.03
"""For one dispatch. A bound is valid however early its cuts end, so they go on for longer only where the
relaxation gives away more than this share of the cost."""


class Proof(NamedTuple):
    """The bound is infinite if no schedule is acceptable. `cost` is that of the relaxation's best `point`."""

    bound: Bound
    cost: float
    point: Array


def prove(search: Search) -> Proof:
    problem, progress = search.problem, search.progress
    if search.task.loop.exact or within_gap(progress.cost, progress.bound, search.judge.gap):
        return Proof(Bound(progress.bound, is_valid=True), progress.cost, search.judge.start())
    task, session = replace(search.task, loop=_valid_loop(problem)), problem.session
    judge = BoundJudge(task, search)
    with session.without(problem.model.restrictions):
        method = search.method.for_task(task)
        status = method.search(judge)
        if status == "optimal" and judge.asks_for_more_cuts():
            status = (method := method.for_task(task)).search(judge)
        if status == "optimal" and judge.aims_higher():
            status = method.search(judge)
        if judge.bound == -math.inf and progress.best:  # time ran out, but a schedule needs a bound
            session.minimise(task.objective())
            judge.take(task.bound(session.solve(relax=True, seconds=math.inf).bound))
    bound = Bound(math.inf if status == "infeasible" else judge.bound, is_valid=True)
    return Proof(bound, judge.cost, judge.start())


def _valid_loop(problem: Problem) -> SeparationLoop:
    lazy_rows: LazyRows = []
    cuts = [
        ValidCuts(problem.session, side.rows, limits, lazy_rows)
        for side in problem.sides
        for limits in ([] if side.is_too_strict else side.simulated)
    ]
    separators: list[Separator] = [
        one for one in (problem.lines, problem.contingencies, problem.shedding) if one
    ]
    loop = SeparationLoop([*separators, *cuts], problem.load, simulates=bool(cuts), lazy_rows=lazy_rows)
    return replace(loop, most_passes=PASSES) if cuts else loop


class BoundJudge:
    """It keeps no schedule. A commitment's cost in the relaxation only shows how far the bound can rise."""

    def __init__(self, task: Task, search: Search) -> None:
        self._task, self._session, self._wanted_gap = task, task.session, search.judge.gap
        self._schedule_cost = self.cost = search.progress.cost
        self.bound, self._best_point = search.progress.bound, search.judge.start()
        self._seeks_optimality = not task.loop.simulates

    @property
    def _given_away(self) -> float:
        """The share of the schedule's cost that the relaxation gives away."""
        return 1 - self.cost / self._schedule_cost if 0 < self._schedule_cost < math.inf else 0.0

    @property
    def gap(self) -> float:
        is_loose = self._task.loop.simulates and self._given_away > self._wanted_gap / 2 + 1e-7
        is_coarse = is_loose or not self._seeks_optimality
        return max(self._wanted_gap / 2, PRECISION * self._given_away, FINEST_GAP * is_coarse)

    @property
    def is_satisfied(self) -> bool:
        is_enough = within_gap(self._schedule_cost, self.bound, self._wanted_gap)
        return is_enough or within_gap(self.cost, self.bound, self.gap + 1e-9)

    @property
    def is_worth_branching(self) -> bool:
        """Not if no bound could prove the schedule optimal, and none could even halve its gap."""
        is_futile = self._given_away > self._wanted_gap and within_gap(
            self.cost, self.bound, self._given_away
        )
        return not (self.is_satisfied or (is_futile and self._task.loop.simulates))

    def asks_for_more_cuts(self) -> bool:
        """After a first search. If it does, it forgets its best cost, since new cuts may rule that out."""
        if not (self._task.loop.simulates and self._given_away > MUCH_GIVEN_AWAY):
            return False
        self._task.loop.most_passes, self.cost = MORE_PASSES, self._schedule_cost
        return True

    def aims_higher(self) -> bool:
        """After a coarse search: whether a finer one may yet prove the schedule optimal."""
        self._seeks_optimality = True
        return self.is_worth_branching

    def start(self) -> Array:
        missing = len(self._session.lower) - len(self._best_point)
        return np.pad(self._best_point, (0, missing), constant_values=np.nan)

    def try_commitment(self, columns: Array, values: Array, at_least: float = -math.inf) -> float:
        """Where the cuts are loose anyway, the method's figure shows what they add, and one dispatch what
        the links between periods do."""
        session, point = self._session, np.full(len(self._session.lower), np.nan)
        point[columns] = values
        if at_least >= self.cost:
            return at_least
        with session.fixed(columns.ravel(), values.ravel()):
            if not (self._task.loop.simulates and math.isfinite(at_least)):
                return self._dispatched()
            session.minimise(self._task.objective())
            linked = session.solve(gap=self.gap / 10).objective
        return math.inf if linked is None else self._kept(max(at_least, linked), point)

    def try_solution(self) -> float:
        integers = np.flatnonzero(self._session.integer)
        with self._session.fixed(integers, self._session.solution[integers].round()):
            return self._dispatched()

    def _dispatched(self) -> float:
        task, session = self._task, self._session

        def solve() -> bool:
            session.minimise(task.objective())
            return session.solve(gap=self.gap / 10).objective is not None

        if not (task.loop.run(solve, "whole", task.loop.most_passes) or solve()):
            return math.inf
        return self._kept(float(task.objective()()), session.solution)

    def _kept(self, cost: float, point: Array) -> float:
        if cost < self.cost:
            self.cost, self._best_point = cost, point
        return cost

    def take(self, bound: Bound) -> None:
        self.bound = max(self.bound, bound.value)

    def end_round(self) -> None:
        """Its rounds are not reported."""
