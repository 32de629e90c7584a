"""Redispatches a fixed plan for many outcomes, on one model whose bounds change from each to the next."""

import logging
from dataclasses import replace

import numpy as np

from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case, FrequencyStates, Scenario
from fcuc.errors import InputError, InternalError
from fcuc.model.recourse import Plan
from fcuc.settings import Settings
from fcuc.solve.infeasibility import weighted_shortfall
from fcuc.solve.loop import SeparationLoop, Stage, ViolatedConstraints
from fcuc.solve.problem import Problem
from fcuc.solve.separation.candidate import Candidate
from fcuc.solve.separation.cut_pool import Row
from fcuc.solve.separation.nadir import NadirCuts

log = logging.getLogger(__name__)
PASSES, FIRST_OUTCOMES = 12, 8


def check_redispatchable(settings: Settings) -> None:
    for key, is_set in (
        ("model.extension", settings.model.extension),
        ("security.relays=priced", settings.security.relays == "priced"),
    ):
        if is_set:
            raise InputError(
                f"{key} does not work with an evaluation that redispatches the schedule. Remove one."
            )


def soften(problem: Problem) -> None:
    """Lets every requirement be missed, and simulates trips from the worst starting frequency alone. The
    other starts are milder, and whoever judges the result simulates its own."""
    problem.allow_shortfalls()
    for cuts in problem.cuts:
        cuts.starts_hz = problem.states.hz[[(cuts.limits.direction * problem.states.hz).argmin()]]


def set_series(problem: Problem, scenario: Scenario) -> None:
    """Gives the problem's one scenario the demand and availability of another."""
    session, (op,) = problem.session, problem.model.operations
    session.set_bounds(session.columns(op.series.flat), scenario.values.ravel(), scenario.values.ravel())
    must_take = np.minimum(problem.case.must_take_mw, scenario.available_mw)
    session.set_bounds(session.columns(op.of(op.renewables, "taken").flat), must_take.ravel(), np.inf)


def dispatch_found(problem: Problem, scenario: Scenario) -> Dispatch:
    """The solver's last solution, with any demand that it leaves unserved listed as shed."""
    dispatch = problem.dispatch(problem.model.operations[0])
    unserved = np.maximum(scenario.demand_mw - dispatch.supplied_mw - dispatch.shed_mw.sum(axis=0), 0)
    shed_mw = dispatch.shed_mw + problem.case.spread_over_load(unserved)
    return replace(dispatch, scenario=scenario, shed_mw=shed_mw)


class Redispatch:
    """Every requirement is soft: demand comes first, then security, then cost."""

    def __init__(
        self,
        case: Case,
        settings: Settings,
        states: FrequencyStates,
        plan: Dispatch,
        bands: Array,
        interval: Scenario | None = None,
    ) -> None:
        check_redispatchable(settings)
        solver = settings.solver.model_copy(update={"time_limit_s": None})
        self.problem = problem = Problem(
            case,
            settings.model_copy(update={"solver": solver}),
            [interval or case.forecast()],
            states,
            plan=Plan(plan.power_mw.astype(object), *bands.astype(object)),
        )
        model, (op,) = problem.model, problem.model.operations
        problem.fix_commitment(plan.on)
        soften(problem)
        penalty = 20 * case.step_h * max(1.0, case.dearest_mwh)
        self.objective = problem.compiled(lambda: op.cost + penalty * weighted_shortfall(model.shortfalls))
        self.loop = SeparationLoop(
            [one for one in problem.separators if one not in problem.cuts], problem.load
        )

    def run(self, scenarios: list[Scenario]) -> list[Dispatch]:
        """A few outcomes go first, since the cuts that they need serve most of the others."""
        done = _Batch(self, scenarios[:FIRST_OUTCOMES]).run()
        log.info("redispatched %d of %d outcomes", len(done), len(scenarios))
        return done + _Batch(self, scenarios[FIRST_OUTCOMES:]).run()

    def without_new_cuts(self, scenario: Scenario) -> Dispatch:
        problem, session = self.problem, self.problem.session
        set_series(problem, scenario)

        def solve() -> bool:
            session.minimise(self.objective())
            return session.solve(gap=1e-5).objective is not None

        if not self.loop.run(solve):
            raise InternalError(
                f"the redispatch of {scenario.name} failed, though all its requirements are soft"
            )
        return dispatch_found(problem, scenario)


class _Batch:
    """Outcomes whose trips are simulated together, which is much quicker than one by one."""

    def __init__(self, redispatch: Redispatch, scenarios: list[Scenario]) -> None:
        self.redispatch, self.scenarios = redispatch, scenarios
        self.pending = list(range(len(scenarios)))
        self.done: dict[int, Dispatch] = {}
        self.candidates: dict[NadirCuts, list[Candidate]] = {}

    def run(self) -> list[Dispatch]:
        SeparationLoop([self._separate], self.redispatch.problem.load).run(self._solve_pending, most=PASSES)
        return [self.done[i] for i in range(len(self.scenarios))]

    def _solve_pending(self) -> bool:
        self.candidates = {cuts: [] for cuts in self.redispatch.problem.cuts if cuts.security.points}
        for i in self.pending:
            self.done[i] = self.redispatch.without_new_cuts(self.scenarios[i])
            for cuts, candidates in self.candidates.items():
                candidates.append(cuts.state())
        return bool(self.pending)

    def _separate(self, stage: Stage) -> ViolatedConstraints | None:
        wanted = {cuts: cuts.separate(candidates, 0.0, 0.0) for cuts, candidates in self.candidates.items()}
        self.pending = [i for n, i in enumerate(self.pending) if any(rows[n] for rows in wanted.values())]

        def add() -> None:
            for cuts, by_outcome in wanted.items():
                cuts.pool.apply(_two_for_each_trip([row for rows in by_outcome for row in rows]))

        return ViolatedConstraints(add) if self.pending else None


def _two_for_each_trip(rows: list[Row]) -> list[Row]:
    """One unit's trips in one period are much alike, so two cuts a pass are enough for all the outcomes."""
    by_trip: dict[tuple[int, int], list[Row]] = {}
    for row in rows:
        by_trip.setdefault(row[1:], []).append(row)
    return [row for alike in by_trip.values() for row in dict.fromkeys([alike[0], alike[-1]])]
