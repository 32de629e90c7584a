"""The real worst case within a budget, by column-and-constraint generation (Zeng and Zhao 2013).

In each interval scenario the adversary moves each series to its bad end in at most `robust.budget_down`
periods. Whenever its worst case for a commitment costs more than the model expects, that case joins the model
as a scenario.
"""

import logging
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case, Scenario
from fcuc.errors import InputError
from fcuc.model.builder import period_of, total
from fcuc.settings import SecuritySettings, Settings
from fcuc.solve.backend.programme import Programme
from fcuc.solve.backend.session import Linear
from fcuc.solve.loop import Stage, ViolatedConstraints
from fcuc.solve.problem import Problem
from fcuc.solve.separation.adversary_picks import Moves, dearest_picks, farthest_picks
from fcuc.solve.separation.coping import has_decision_rule

log = logging.getLogger(__name__)
NEGLIGIBLE_MW = 1e-5
"""An outcome that lies this close to one which a dispatch can serve counts as served."""
PROOF_NODES = 500
"""The proof of the dearest outcome comes close to listing every pick, so with many series and periods it has
to be given up. The proof that every outcome has a dispatch is never given up."""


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
class WorstCase:
    cost: float
    """Infinite if the outcome leaves no dispatch, or if time ran out before it was proved the worst."""
    scenario: Scenario
    dispatch: Dispatch | None = None
    is_guess: bool = False
    """Whether the proof that it is the dearest was given up. Every outcome has a dispatch all the same."""


class Adversary:
    def __init__(self, problem: Problem, intervals: Sequence[Scenario]) -> None:
        self.problem, self.intervals = problem, intervals
        self.worst: list[Dispatch] = []
        """The last worst case, while the model does not hold it yet."""
        self.proves = True
        """Once the proof of a dearest outcome has been given up, the later ones are not begun."""
        for cuts in problem.cuts:
            raise InputError(
                "robust.budget_down with robust.picks=adversary does not work with the "
                f"{cuts.limits.simulated[0].rule} "
                "limit, which this case keeps by simulation: no simulation covers every pick. Remove the "
                "budget."
            )
        if problem.cascades:
            raise InputError(
                "robust.budget_down with robust.picks=adversary does not work with protection.csv, whose "
                "cascades are simulated: no simulation covers every pick. Remove the budget."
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
        settings, budget = problem.settings, problem.settings.robust.budget_down or 0
        recourses = [_Recourse(problem, interval, settings, budget) for interval in self.intervals]
        outcomes = [self._worst_case(recourse, expected) for recourse in recourses]
        for i, recourse in enumerate(recourses):
            if outcomes[i].is_guess and all(math.isfinite(outcome.cost) for outcome in outcomes):
                outcomes[i] = recourse.outcome_without_dispatch() or outcomes[i]
        dearer = [outcome for outcome in outcomes if outcome.cost > expected + 1e-7 * abs(expected) + 1e-7]
        if not dearer:
            return None
        worst = max(dearer, key=lambda outcome: outcome.cost)
        self.worst = [worst.dispatch] if worst.dispatch else []

        def add() -> None:
            for outcome in dearer:
                problem.add_scenario(outcome.scenario)

        return ViolatedConstraints(add, worst.cost - expected)

    def _worst_case(self, recourse: "_Recourse", expected: float) -> WorstCase:
        outcome = recourse.worst_case(expected, self.proves)
        self.proves &= not outcome.is_guess
        return outcome


def _price_cap(case: Case) -> float:
    return 1.5 * max(1.0, case.value_of_lost_load or 0.0, case.dearest_mwh)


class _Recourse:
    """The dispatch of one interval scenario, for the commitment and the plan of the last solution. Fast
    units start and stop as each outcome needs."""

    def __init__(self, master: Problem, interval: Scenario, settings: Settings, budget: int) -> None:
        solver = settings.solver.model_copy(update={"screening": False})
        self.problem = problem = Problem(
            master.case,
            settings.model_copy(update={"solver": solver}),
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
        self.moves = Moves(columns, bad_move(interval), budget)
        whole = self.session.programme()
        self.at_midpoint = replace(whole, lower=whole.lower.copy(), upper=whole.upper.copy())
        self.settings_met: list[Programme] = []
        """The linear programme that is left for each setting of the dispatch's binaries met so far."""

    def worst_case(self, expected: float, proves: bool) -> WorstCase:
        """A guess comes first. It is then proved the worst, or bettered, by a search that needs no guess:
        for the outcome that lies farthest from all those which can be served at the guess's cost.

        A dispatch with binaries is checked for each setting of them met so far (Zhao and Zeng 2012).
        """
        case, session = self.problem.case, self.session
        worst, linear = self._dispatched(np.zeros(self.moves.amounts.shape))
        if linear is None:
            return worst
        picks = dearest_picks(session, linear, self.moves, case.step_h * _price_cap(case))
        self._remember(linear)
        tried = set()
        while picks is not None:
            if picks.tobytes() in tried:  # it was served before, so its distance is the solver's rounding
                return worst
            tried.add(picks.tobytes())
            outcome, linear = self._dispatched(picks)
            if linear is None:
                return outcome
            worst = max(worst, outcome, key=lambda one: one.cost)
            self._remember(linear)
            if not proves:
                return replace(worst, is_guess=True)
            ceiling = max(worst.cost, expected)
            ceiling += 1e-8 * abs(ceiling) + 1e-8
            distance, picks = farthest_picks(
                session, self.settings_met, self.moves, ceiling, NEGLIGIBLE_MW, PROOF_NODES
            )
            if distance <= NEGLIGIBLE_MW or math.isnan(distance):
                return replace(worst, is_guess=math.isnan(distance))
        return replace(worst, cost=math.inf, dispatch=None)

    def outcome_without_dispatch(self) -> WorstCase | None:
        """None once it is proved that there is none. A decision rule usually proves that at once."""
        session, model = self.session, self.problem.model
        variables = list(model.variables_in_use())
        periods = np.full(len(self.at_midpoint.cost), -1)
        periods[session.columns(variables)] = [period_of(variable.index()) for variable in variables]
        if has_decision_rule(session, self.at_midpoint, self.moves, periods):
            return None
        log.info("searching every outcome of scenario '%s' for one with no dispatch", self.interval.name)
        picks: Array | None = np.zeros(self.moves.amounts.shape)
        tried = set()
        while picks is not None and picks.tobytes() not in tried:
            tried.add(picks.tobytes())
            outcome, linear = self._dispatched(picks)
            if linear is None:
                return outcome
            self._remember(linear)
            distance, picks = farthest_picks(
                session, self.settings_met, self.moves, math.inf, NEGLIGIBLE_MW, None
            )
            if distance <= NEGLIGIBLE_MW:
                return None
        # A pick that was served before is the solver's rounding. With none, time ran out before the proof.
        return None if picks is not None else WorstCase(math.inf, replace(self.interval, name=self.name))

    def _remember(self, linear: Programme) -> None:
        if not any(np.array_equal(linear.lower, known.lower) for known in self.settings_met):
            self.settings_met.append(linear)

    def _dispatched(self, picks: Array) -> tuple[WorstCase, Programme | None]:
        """With the linear programme, at the midpoint, that is left once the dispatch's binaries are fixed."""
        session, whole = self.session, self.at_midpoint
        scenario = replace(
            self.interval, name=self.name, values=self.interval.values + self.moves.amounts * picks
        )
        session.set_bounds(self.moves.columns.ravel(), scenario.values.ravel(), scenario.values.ravel())
        cost = session.solve(gap=1e-9, seconds=math.inf).objective
        if cost is None:
            return WorstCase(math.inf, scenario), None
        lower, upper = (
            np.where(whole.integer, session.solution.round(), end) for end in (whole.lower, whole.upper)
        )
        linear = replace(whole, lower=lower, upper=upper, integer=np.zeros_like(whole.integer))
        return WorstCase(cost, scenario, replace(self.problem.dispatch(self.op), scenario=scenario)), linear


class DemandJumps:
    """Without a budget, the model plans for demand at each of its ends throughout. Ramps and stored energy
    tie the periods together, so a demand that jumps between its ends may still have no dispatch. Such an
    outcome joins the model as a scenario whose cost does not count."""

    def __init__(self, problem: Problem, intervals: Sequence[Scenario]) -> None:
        self.problem, self.intervals = problem, [_from_lowest_demand(one) for one in intervals]
        self._copes: set[bytes] = set()

    @staticmethod
    def is_needed(problem: Problem, intervals: Sequence[Scenario]) -> bool:
        case, limits = problem.case, problem.model.commitment.limits
        has_ramps = any(min(limit.ramp_up, limit.ramp_down) < limit.span for limit in limits)
        are_tied = has_ramps or case.storage or np.isfinite(case.per_unit("reservoir_mwh")).any()
        varies = any(bad_move(_from_lowest_demand(one)).any() for one in intervals)
        return bool(are_tied and varies and problem.extension is None)

    def __call__(self, stage: Stage) -> ViolatedConstraints | None:
        problem = self.problem
        if stage != "whole":
            return None
        plan_mw = problem.decided_plan().power_mw.astype(float) * problem.case.ties_to_plan
        decided = np.r_[problem.session.solution[problem.commitment], plan_mw.ravel()].round(4) + 0.0
        if decided.tobytes() in self._copes:
            return None
        # No trip is secured, but a group's own rule holds in the same periods as in the model.
        no_trips = SecuritySettings(periods=problem.settings.security.periods)
        settings = problem.settings.model_copy(update={"security": no_trips})
        for interval in self.intervals:
            recourse = _Recourse(problem, interval, settings, budget=len(problem.case.time))
            if outcome := recourse.outcome_without_dispatch():
                jumps = replace(outcome.scenario, probability=0.0, low=None, high=None)
                return ViolatedConstraints(partial(problem.add_scenario, jumps))
        self._copes.add(decided.tobytes())
        return None


def _from_lowest_demand(interval: Scenario) -> Scenario:
    """Demand moves from its low end to its high end. Renewables stay low, since they can be curtailed."""
    if interval.low is None or interval.high is None:
        return interval
    return replace(interval, values=interval.low, high=np.vstack([interval.high[:1], interval.low[1:]]))


def worst_cases(problem: Problem, intervals: Sequence[Scenario]) -> list[Adversary | DemandJumps]:
    """The separator that these intervals need, if any."""
    if intervals and problem.settings.has_adversary:
        return [Adversary(problem, intervals)]
    return [DemandJumps(problem, intervals)] if DemandJumps.is_needed(problem, intervals) else []
