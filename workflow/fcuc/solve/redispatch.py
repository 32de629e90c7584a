"""Redispatches a fixed plan for many outcomes, on one model whose bounds change from each to the next."""

import logging
from dataclasses import replace

import numpy as np

from fcuc.case.types import Array, Case, Dispatch, FrequencyStates, Scenario
from fcuc.errors import InputError, InternalError
from fcuc.model.recourse import Plan
from fcuc.settings import Settings
from fcuc.solve.infeasibility import weighted_shortfall
from fcuc.solve.loop import SeparationLoop, Stage, ViolatedConstraints
from fcuc.solve.problem import Problem
from fcuc.solve.separation.nadir import Candidate

log = logging.getLogger(__name__)
PASSES, FIRST_OUTCOMES = 12, 8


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
        if settings.model.extension:
            raise InputError(
                "model.extension does not work with an evaluation that redispatches the schedule. Remove one."
            )
        solver = settings.solver.model_copy(update={"time_limit_s": None})
        self.problem = problem = Problem(
            case,
            settings.model_copy(update={"solver": solver}),
            [interval or case.forecast()],
            states,
            plan=Plan(plan.power_mw.astype(object), *bands.astype(object)),
        )
        model, session, (op,) = problem.model, problem.session, problem.model.operations
        problem.fix_commitment(plan.on)
        problem.allow_shortfalls()
        if problem.cuts:  # the other starts are milder, and whoever judges the result simulates its own
            problem.cuts.starts_hz = states.hz[[states.hz.argmin()]]
        penalty = 20 * case.step_h * max(1.0, case.dearest_mwh)
        self.objective = problem.compiled(lambda: op.cost + penalty * weighted_shortfall(model.shortfalls))
        self.loop = SeparationLoop(
            [one for one in problem.separators if one is not problem.cuts], problem.load
        )
        self.operation, self.series = op, session.columns(op.series.flat)
        self.renewables = session.columns(op.of(op.renewables, "taken").flat)

    def run(self, scenarios: list[Scenario]) -> list[Dispatch]:
        """A few outcomes go first, since the cuts that they need serve most of the others."""
        done = _Batch(self, scenarios[:FIRST_OUTCOMES]).run()
        log.info("redispatched %d of %d outcomes", len(done), len(scenarios))
        return done + _Batch(self, scenarios[FIRST_OUTCOMES:]).run()

    def without_new_cuts(self, scenario: Scenario) -> Dispatch:
        problem, session, values = self.problem, self.problem.session, scenario.values
        session.set_bounds(self.series, values.ravel(), values.ravel())
        must_take = np.minimum(problem.case.must_take_mw, scenario.available_mw)
        session.set_bounds(self.renewables, must_take.ravel(), np.inf)

        def solve() -> bool:
            session.minimise(self.objective())
            return session.solve(gap=1e-5).objective is not None

        if not self.loop.run(solve):
            raise InternalError(
                f"the redispatch of {scenario.name} failed, though all its requirements are soft"
            )
        dispatch = problem.dispatch(self.operation)
        unserved = np.maximum(scenario.demand_mw - dispatch.supplied_mw - dispatch.shed_mw.sum(axis=0), 0)
        return replace(
            dispatch, scenario=scenario, shed_mw=dispatch.shed_mw + problem.case.spread_over_load(unserved)
        )


class _Batch:
    """Outcomes whose trips are simulated together, which is much quicker than one by one."""

    def __init__(self, redispatch: Redispatch, scenarios: list[Scenario]) -> None:
        self.redispatch, self.scenarios, self.cuts = redispatch, scenarios, redispatch.problem.cuts
        self.pending = list(range(len(scenarios)))
        self.done: dict[int, Dispatch] = {}
        self.candidates: list[Candidate] = []

    def run(self) -> list[Dispatch]:
        SeparationLoop([self._separate], self.redispatch.problem.load).run(self._solve_pending, most=PASSES)
        return [self.done[i] for i in range(len(self.scenarios))]

    def _solve_pending(self) -> bool:
        self.candidates = []
        for i in self.pending:
            self.done[i] = self.redispatch.without_new_cuts(self.scenarios[i])
            self.candidates += [self.cuts.state()] if self.cuts and self.cuts.security.points else []
        return True

    def _separate(self, stage: Stage) -> ViolatedConstraints | None:
        cuts = self.cuts
        if not (cuts and self.candidates and any(wanted := cuts.separate(self.candidates, 0.0, 0.0))):
            return None
        self.pending = [i for i, rows in zip(self.pending, wanted, strict=True) if rows]
        # Trips of one unit in one period are much alike, so two cuts a pass are enough for all outcomes.
        by_trip: dict[tuple[int, int], list] = {}
        for row in (row for rows in wanted for row in rows):
            by_trip.setdefault(row[1:], []).append(row)
        chosen = [row for rows in by_trip.values() for row in dict.fromkeys([rows[0], rows[-1]])]
        return ViolatedConstraints(lambda: cuts.apply(chosen))
