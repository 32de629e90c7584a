"""The real worst case within a budget, by column-and-constraint generation (Zeng and Zhao 2013).

In each interval scenario the adversary moves each series to its bad end in at most `robust.budget_down`
periods. Its best reply to a commitment is one mixed-integer programme: the dual of the dispatch, with a
binary for each move.
"""

import math
import time
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy import optimize, sparse

from fcuc.case.types import Array, Dispatch, Scenario
from fcuc.solve.backend.session import Linear, Session
from fcuc.solve.loop import Stage, ViolatedConstraints
from fcuc.solve.problem import Problem


def bad_move(interval: Scenario) -> Array:
    """From the midpoint to high demand and low renewables."""
    if interval.low is None or interval.high is None:
        return np.zeros_like(interval.values)
    return np.vstack([interval.high[:1], interval.low[1:]]) - interval.values


def first_pick(interval: Scenario, budget: int | None) -> Scenario:
    """The widest periods. With no budget, that is all of them, which is the worst case."""
    move = bad_move(interval)
    rank = np.argsort(np.argsort(-np.abs(move), axis=1, kind="stable"), axis=1)
    return replace(
        interval, values=interval.values + move * (rank < (math.inf if budget is None else budget))
    )


class Adversary:
    def __init__(self, problem: Problem, intervals: Sequence[Scenario]) -> None:
        self.problem, self.intervals = problem, intervals
        self.worst: list[Dispatch] = []
        """The last reply, while the model does not hold it yet."""
        self.worth = 1.5 * problem.case.step_h * max(1.0, *(unit.dearest_mwh for unit in problem.case.units))
        """A cap on what a MW is worth. It is raised whenever a reply turns out dearer than its estimate."""

    def __call__(self, stage: Stage) -> ViolatedConstraints | None:
        problem, self.worst = self.problem, []
        if stage != "whole":
            return None
        on, plan = problem.session.solution[problem.commitment].round(), problem.decided_plan()
        covered = float(problem.session.values(problem.model.worst_cost))
        solver = problem.settings.solver.model_copy(update={"screening": False})
        replies = []
        for interval in self.intervals:
            recourse = Problem(
                problem.case,
                problem.settings.model_copy(update={"solver": solver}),
                [interval],
                problem.states,
                plan=plan,
                seam=problem.model.seam,
            )
            recourse.fix_commitment(on)
            replies.append(self._reply(recourse, interval))
        dearer = [reply for reply in replies if reply[0] > covered + 1e-7 * abs(covered)]
        if not dearer:
            return None
        cost, _, dispatch = max(dearer, key=lambda reply: reply[0])
        self.worst = [dispatch] if dispatch else []

        def add() -> None:
            for _, scenario, _ in dearer:
                problem.add_scenario(scenario)

        return ViolatedConstraints(add, cost - covered)

    def _reply(self, recourse: Problem, interval: Scenario) -> tuple[float, Scenario, Dispatch | None]:
        """First a move that leaves no dispatch at all, else the dearest move."""
        session, (op,) = recourse.session, recourse.model.operations
        series, move = np.vstack([op.demand, op.renewables.available]), bad_move(interval)
        columns, name = (
            session.columns(series.flat).reshape(move.shape),
            f"{interval.name}.{len(self.problem.model.operations)}",
        )
        budget, deadline = self.problem.settings.robust.budget_down or 0, self.problem.session.deadline
        session.minimise(Linear(session, 0.0))
        shortfall, picked = _best_reply(session, columns, move, budget, 1.0, deadline)
        session.minimise(Linear(session, op.cost))
        while True:
            estimate = math.inf
            if shortfall <= 1e-6:
                estimate, picked = _best_reply(session, columns, move, budget, self.worth, deadline)
            scenario = replace(interval, name=name, values=interval.values + move * picked)
            session.set_bounds(columns.ravel(), scenario.values.ravel(), scenario.values.ravel())
            cost = session.solve(gap=1e-7, seconds=math.inf).objective
            if cost is None or math.isinf(estimate):
                return math.inf, scenario, None
            if cost <= estimate + 1e-6 * abs(estimate) or self.worth > 1e6:
                return cost, scenario, replace(recourse.dispatch(op), scenario=scenario)
            self.worth *= 4
            session.set_bounds(columns.ravel(), interval.values.ravel(), interval.values.ravel())


def _best_reply(
    session: Session, columns: Array, move: Array, budget: int, worth: float, deadline: float
) -> tuple[float, Array]:
    """The most that the linear programme in `session` can cost, and where to move. Infinite if time ran out.

    The dual has a variable for each finite side of a row or bound. A moved column has one instead, its worth.
    """
    lp, moved = session.highs.getLp(), np.flatnonzero(move)
    count, sign, cells = len(moved), np.sign(move.flat[moved]), columns.flat[moved]
    sides = sparse.hstack([session.matrix().T, sparse.eye_array(lp.num_col_)], format="csc")
    low, high = np.r_[lp.row_lower_, lp.col_lower_], np.r_[lp.row_upper_, lp.col_upper_]
    steady = ~np.isin(np.arange(len(low)), lp.num_row_ + cells)
    lower, upper = (
        np.flatnonzero(np.isfinite(low) & steady),
        np.flatnonzero(np.isfinite(high) & steady & (low < high)),
    )
    duals = sparse.hstack([sides[:, lower], -sides[:, upper], sides[:, lp.num_row_ + cells] * sign])
    least = np.where(sign > 0, -worth, 0.0)  # more renewable power never costs more
    eye, others = sparse.eye_array(count), len(lower) + len(upper)
    worth_of = sparse.hstack([sparse.csr_array((count, others)), eye])
    by_series = sparse.csr_array(np.arange(len(move))[:, None] == moved // move.shape[1], dtype=float)
    rows = sparse.block_array(
        [
            [duals, None, None],
            [None, eye, -worth * eye],
            [-worth_of, eye, -eye * least],
            [None, None, by_series],
        ]
    )
    result = optimize.milp(
        -np.r_[
            low[lower],
            -high[upper],
            sign * low[lp.num_row_ + cells],
            np.abs(move.flat[moved]),
            np.zeros(count),
        ],
        integrality=np.r_[np.zeros(others + 2 * count), np.ones(count)],
        bounds=optimize.Bounds(
            np.r_[
                np.where(low[lower] == high[lower], -np.inf, 0),
                np.zeros(len(upper)),
                least,
                least,
                np.zeros(count),
            ],
            np.r_[np.full(others, np.inf), np.full(2 * count, worth), np.ones(count)],
        ),
        constraints=optimize.LinearConstraint(
            rows,
            np.r_[lp.col_cost_, np.full(2 * count + len(move), -np.inf)],
            np.r_[lp.col_cost_, np.zeros(count), -least, np.full(len(move), budget)],
        ),
        options={"mip_rel_gap": 1e-7, "time_limit": max(min(deadline - time.monotonic(), 1e9), 1.0)},
    )
    picked = np.zeros(move.shape)
    if result.x is not None and count:
        picked.flat[moved] = result.x[-count:].round()
    return (lp.offset_ - result.fun if result.status == 0 else math.inf), picked
