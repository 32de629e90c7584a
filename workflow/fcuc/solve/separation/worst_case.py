"""The real worst case within a budget, by column-and-constraint generation (Zeng and Zhao 2013).

In each interval scenario the adversary moves each series to its bad end in at most `robust.budget_down`
periods. Whenever its best reply to a commitment costs more than the model expects, that reply joins the model
as a scenario.
"""

import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case, Scenario
from fcuc.errors import InputError, InputWarning
from fcuc.model.builder import total
from fcuc.solve.backend.programme import Programme
from fcuc.solve.backend.session import Linear
from fcuc.solve.loop import Stage, ViolatedConstraints
from fcuc.solve.problem import Problem
from fcuc.solve.separation.best_reply import Moves, dearest_picks, farthest_picks

NEGLIGIBLE_MW = 1e-5
"""An outcome that lies this close to one which a dispatch can serve counts as served."""


def bad_move(interval: Scenario) -> Array:
    """From the midpoint to high demand and low renewables."""
    if interval.low is None or interval.high is None:
        return np.zeros_like(interval.values)
    return np.vstack([interval.high[:1], interval.low[1:]]) - interval.values


def first_pick(interval: Scenario, budget: int | None) -> Scenario:
    """The widest periods. With no budget, that is all of them."""
    move = bad_move(interval)
    rank = np.argsort(np.argsort(-np.abs(move), axis=1, kind="stable"), axis=1)
    return replace(
        interval, values=interval.values + move * (rank < (math.inf if budget is None else budget))
    )


@dataclass(frozen=True, eq=False)
class Reply:
    cost: float
    """Infinite if the outcome leaves no dispatch, or if time ran out before it was proved the worst."""
    scenario: Scenario
    dispatch: Dispatch | None = None
    is_guess: bool = False
    """Whether the proof that it is the worst was given up."""


class Adversary:
    def __init__(self, problem: Problem, intervals: Sequence[Scenario]) -> None:
        self.problem, self.intervals = problem, intervals
        self.worst: list[Dispatch] = []
        """The last reply, while the model does not hold it yet."""
        self.proves = True
        """Once a proof has been given up, the later ones are not begun."""
        for cuts in problem.cuts:
            raise InputError(
                "robust.budget_down with robust.picks=adversary does not work with the "
                f"{cuts.limits.simulated[0].rule} "
                "limit, which this case keeps by simulation: no simulation covers every pick. Remove the "
                "budget."
            )
        for interval in intervals:
            if problem.case.value_of_lost_load and (interval.demand_mw * bad_move(interval)[0] < 0).any():
                raise InputError(
                    f"robust.budget_down does not work with scenario '{interval.name}', whose demand is both "
                    "uncertain and negative. Give the surplus as a renewable plant."
                )

    def __call__(self, stage: Stage) -> ViolatedConstraints | None:
        problem, self.worst = self.problem, []
        if stage != "whole":
            return None
        expected = float(problem.session.values(problem.model.worst_cost))
        replies = [self._reply(interval, expected) for interval in self.intervals]
        dearer = [reply for reply in replies if reply.cost > expected + 1e-7 * abs(expected) + 1e-7]
        if not dearer:
            return None
        worst = max(dearer, key=lambda reply: reply.cost)
        self.worst = [worst.dispatch] if worst.dispatch else []

        def add() -> None:
            for reply in dearer:
                problem.add_scenario(reply.scenario)

        return ViolatedConstraints(add, worst.cost - expected)

    def _reply(self, interval: Scenario, expected: float) -> Reply:
        reply = _Recourse(self.problem, interval).best_reply(expected, self.proves)
        if reply.is_guess and self.proves:
            self.proves = False
            warnings.warn(
                "robust.budget_down leaves too many picks to prove which is the worst. The one that was "
                "found is the dearest, to 0.1%, if no MWh is worth more than "
                f"{_price_cap(self.problem.case):,.0f}. Another may cost more, or leave no dispatch. Remove "
                "the budget to plan for every bad end at once.",
                InputWarning,
                stacklevel=2,
            )
        return reply


def _price_cap(case: Case) -> float:
    return 1.5 * max(1.0, case.value_of_lost_load or 0.0, case.dearest_mwh)


class _Recourse:
    """The dispatch of one interval scenario, for the commitment and the plan of the last solution. Fast
    units start and stop as each reply needs."""

    def __init__(self, master: Problem, interval: Scenario) -> None:
        solver = master.settings.solver.model_copy(update={"screening": False})
        self.problem = problem = Problem(
            master.case,
            master.settings.model_copy(update={"solver": solver}),
            [interval],
            master.states,
            plan=master.decided_plan(),
            boundary=master.model.boundary,
            deadline=master.session.deadline,
        )
        is_fast = master.model.is_fast
        is_kept = ~(master.case.open_to_orders & is_fast[:, None]).ravel()
        kept = master.session.solution[master.commitment[is_kept]].round()
        problem.session.set_bounds(problem.commitment[is_kept], kept, kept)
        self.interval, self.session, (self.op,) = interval, problem.session, problem.model.operations
        self.name = f"{interval.name}.{len(master.model.operations)}"
        for plant in self.op.renewables:
            plant.take_more_unless_moved()
        problem.load()
        fast_starts = total(problem.model.commitment.unit_costs[is_fast])
        self.session.minimise(Linear(self.session, self.op.cost + fast_starts))
        columns = self.session.columns(self.op.series.flat).reshape(interval.values.shape)
        self.moves = Moves(columns, bad_move(interval), master.settings.robust.budget_down or 0)
        whole = self.session.programme()
        self.at_midpoint = replace(whole, lower=whole.lower.copy(), upper=whole.upper.copy())

    def best_reply(self, expected: float, proves: bool) -> Reply:
        """A guess comes first. It is then proved the worst, or bettered, by a search that needs no guess:
        for the outcome that lies farthest from all those which can be served at the guess's cost.

        A dispatch with binaries is checked for each setting of them met so far (Zhao and Zeng 2012).
        """
        case, session = self.problem.case, self.session
        worst, linear = self._dispatched(np.zeros(self.moves.amounts.shape))
        if linear is None:
            return worst
        picks = dearest_picks(session, linear, self.moves, case.step_h * _price_cap(case))
        settings_met, tried = [linear], set()
        while picks is not None:
            if picks.tobytes() in tried:  # it was served before, so its distance is the solver's rounding
                return worst
            tried.add(picks.tobytes())
            reply, linear = self._dispatched(picks)
            if linear is None:
                return reply
            worst = max(worst, reply, key=lambda one: one.cost)
            if not proves:
                return replace(worst, is_guess=True)
            if not any(np.array_equal(linear.lower, known.lower) for known in settings_met):
                settings_met.append(linear)
            ceiling = max(worst.cost, expected)
            ceiling += 1e-8 * abs(ceiling) + 1e-8
            distance, picks = farthest_picks(session, settings_met, self.moves, ceiling, NEGLIGIBLE_MW)
            if distance <= NEGLIGIBLE_MW or math.isnan(distance):
                return replace(worst, is_guess=math.isnan(distance))
        return replace(worst, cost=math.inf, dispatch=None)

    def _dispatched(self, picks: Array) -> tuple[Reply, Programme | None]:
        """With the linear programme, at the midpoint, that is left once the dispatch's binaries are fixed."""
        session, whole = self.session, self.at_midpoint
        scenario = replace(
            self.interval, name=self.name, values=self.interval.values + self.moves.amounts * picks
        )
        session.set_bounds(self.moves.columns.ravel(), scenario.values.ravel(), scenario.values.ravel())
        cost = session.solve(gap=1e-9, seconds=math.inf).objective
        if cost is None:
            return Reply(math.inf, scenario), None
        lower, upper = (
            np.where(whole.integer, session.solution.round(), end) for end in (whole.lower, whole.upper)
        )
        linear = replace(whole, lower=lower, upper=upper, integer=np.zeros_like(whole.integer))
        return Reply(cost, scenario, replace(self.problem.dispatch(self.op), scenario=scenario)), linear
