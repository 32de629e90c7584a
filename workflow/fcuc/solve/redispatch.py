"""Redispatches a fixed plan for many outcomes, on one model whose bounds change from each to the next."""

import logging
from dataclasses import replace

import numpy as np

from fcuc.case.types import Array, Case, Dispatch, FrequencyStates, Scenario
from fcuc.model.builder import weighted
from fcuc.model.recourse import Plan
from fcuc.settings import Settings
from fcuc.solve.optimise import loop_for, urgency
from fcuc.solve.problem import Problem
from fcuc.solve.separation.nadir import Candidate

log = logging.getLogger(__name__)
PASSES, SCOUTS = 12, 8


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
        solver = settings.solver.model_copy(update={"time_limit_s": None})
        decided = Plan(plan.power_mw.astype(object), *bands.astype(object))
        self.problem = problem = Problem(
            case,
            settings.model_copy(update={"solver": solver}),
            [interval or case.forecast()],
            states,
            plan=decided,
        )
        model, (self.operation,) = problem.model, problem.model.operations
        problem.fix_commitment(plan.on)
        problem.allow_shortfalls()
        if problem.cuts:  # the other starts are milder, and whoever judges the result simulates its own
            problem.cuts.starts_hz = states.hz[[states.hz.argmin()]]
        penalty = 20 * case.step_h * max(1.0, *(unit.dearest_mwh for unit in case.units))
        self.loop = loop_for(
            problem,
            lambda: (
                self.operation.cost
                + penalty * weighted(map(urgency, model.slacks), (s.variable for s in model.slacks))
            ),
            lambda: 0.0,
        )
        self.loop.separators = [screen for screen in problem.separators if screen is not problem.cuts]
        self.series = problem.session.columns(
            np.vstack([self.operation.demand, self.operation.renewables.available]).flat
        )
        self.renewables = problem.session.columns(self.operation.renewables.output.flat)

    def _solve(self, scenario: Scenario) -> Dispatch:
        problem, session, values = self.problem, self.problem.session, scenario.values
        session.set_bounds(self.series, values.ravel(), values.ravel())
        session.set_bounds(self.renewables, np.minimum(problem.case.must_take_mw, values[1:]).ravel(), np.inf)
        while True:
            session.minimise(self.loop.objective(False))
            if session.solve(gap=1e-5).objective is None:
                raise RuntimeError(
                    f"the redispatch of {scenario.name} failed, though all its requirements are soft"
                )
            if not (findings := self.loop.findings("whole")):
                break
            self.loop.add(findings)
        dispatch = problem.dispatch(self.operation)
        unserved = np.maximum(values[0] - dispatch.output_mw.sum(axis=0) - dispatch.shed_mw.sum(axis=0), 0)
        return replace(
            dispatch, scenario=scenario, shed_mw=dispatch.shed_mw + problem.case.demand_share * unserved
        )

    def run(self, scenarios: list[Scenario]) -> list[Dispatch]:
        """A few outcomes go first, since the cuts that they need serve most of the others."""
        done = self._run(scenarios[:SCOUTS])
        log.info("redispatched %d of %d outcomes", len(done), len(scenarios))
        return done + self._run(scenarios[SCOUTS:])

    def _run(self, scenarios: list[Scenario]) -> list[Dispatch]:
        cuts, done, pending = self.problem.cuts, {}, list(range(len(scenarios)))
        for _ in range(PASSES):
            states: list[Candidate] = []
            for i in pending:
                done[i] = self._solve(scenarios[i])
                states += [cuts.state()] if cuts and cuts.security.points else []
            wanted = cuts.separate(states, 0.0, 0.0) if cuts and states else []
            if not (cuts and any(wanted)):
                break
            pending = [i for i, rows in zip(pending, wanted, strict=True) if rows]
            # Trips of one unit in one period are much alike, so two cuts a pass are enough for all outcomes.
            by_trip: dict[tuple[int, int], list] = {}
            for row in (row for rows in wanted for row in rows):
                by_trip.setdefault(row[1:], []).append(row)
            cuts.apply([row for rows in by_trip.values() for row in dict.fromkeys([rows[0], rows[-1]])])
            self.problem.load()
        return [done[i] for i in range(len(scenarios))]
