"""Decides one period of operation after another, on one model whose bounds change from each to the next."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case, FrequencyStates
from fcuc.errors import InternalError
from fcuc.model.builder import Expr, Shortfall, weighted
from fcuc.model.intraday import Intraday, Situation, without_state
from fcuc.model.recourse import Plan
from fcuc.requirements import requirement
from fcuc.settings import Settings
from fcuc.solve.backend.session import Linear, Session
from fcuc.solve.problem import Problem
from fcuc.solve.redispatch import dispatch_found, set_series, soften
from fcuc.solve.separation.candidate import is_relaxed
from fcuc.solve.solution import LEAST_SHORTFALL

PASSES = 15
GAP, GAP_WITH_SHORTFALLS = 1e-3, 1e-5
MOST_GROWTH = 3
"""Cuts from earlier periods save simulations, but slow each solve. The model is built anew once they have
made it this many times as large."""
BOOKED_RESERVE_URGENCY = 2000.0
"""A unit leaves its booked band only where its ramp forces it to, and not even to serve demand."""


@dataclass(frozen=True, eq=False)
class Decision:
    dispatch: Dispatch
    """Only its first period is carried out."""
    is_short: bool
    """Whether that period misses a requirement, because nothing that could still be changed would meet it."""


class Dispatcher:
    """It meets every requirement if it can. Otherwise demand comes first, then security, then cost."""

    def __init__(self, states: FrequencyStates) -> None:
        self.states = states
        self._built: _Built | None = None

    def decide(self, now: Situation, settings: Settings, planned_mw: Array, bands: Array) -> Decision:
        """`planned_mw` and `bands` are the plan's output and booked reserve in the periods to decide."""
        constants = _constants(now.case, settings, [planned_mw, bands] if now.case.ties_to_plan else [])
        if self._built is None or self._built.constants != constants or self._built.is_overgrown:
            plan = Plan(planned_mw.astype(object), *bands.astype(object))
            self._built = _Built(now.case, settings, self.states, plan, constants)
        return self._built.decide(now)


def _constants(case: Case, settings: Settings, others: list[Array]) -> list[Any]:
    """All that differs between periods, and that the model holds as numbers rather than as variables."""
    profiles = [values for series in vars(case.profiles).values() for values in series.values()]
    arrays = [case.demand_share, case.must_take_mw, case.per_unit("energy_budget_mwh"), *profiles, *others]
    reserves = (case.reserve_mw, case.reserve_down_mw, case.primary_reserve_mw)
    arrays += [case.demand_mw >= 0, np.array([required.any() for required in reserves])]
    return [settings.security.periods, *(array.tolist() for array in arrays)]


class _Built:
    def __init__(
        self, case: Case, settings: Settings, states: FrequencyStates, plan: Plan, constants: list[Any]
    ) -> None:
        solver = settings.solver.model_copy(update={"time_limit_s": None})
        settings, case = settings.model_copy(update={"solver": solver}), without_state(case)
        self.constants = constants
        self.problem = problem = Problem(
            case, settings, [case.forecast()], states, plan=plan, state_varies=True
        )
        self.intraday = Intraday(problem.model)
        problem.load()
        soften(problem)
        self.loop, self.first_rows = problem.separation_loop(), problem.session.highs.getNumRow()
        starts = [unit.startup_costs[-1][1] for unit in case.units if np.isfinite(unit.notice_h)]
        self.penalty = max([20 * case.step_h * max(1.0, case.dearest_mwh), *(10 * cost for cost in starts)])
        """For each MW by which security is missed. It must outweigh a start."""

    @property
    def is_overgrown(self) -> bool:
        return self.problem.session.highs.getNumRow() > MOST_GROWTH * self.first_rows

    def decide(self, now: Situation) -> Decision:
        problem, session, model = self.problem, self.problem.session, self.problem.model
        set_series(problem, now.case.forecast())
        for variables, low, high in self.intraday.bounds(now):
            session.set_bounds(session.columns(variables.flat), np.ravel(low), np.ravel(high))
        switching = model.commitment.cost + self.intraday.switching_cost(now) + self.intraday.later_cost
        problem.allow_shortfalls([])
        may_fall_short = False

        def objective() -> Expr:
            missed = model.shortfalls if may_fall_short else []
            penalties = weighted(map(_urgency, missed), (one.variable for one in missed))
            return model.operations[0].cost + switching + self.penalty * penalties

        def solve() -> bool:
            nonlocal may_fall_short
            session.minimise(Linear(session, objective()))
            if _is_solved(session, GAP_WITH_SHORTFALLS if may_fall_short else GAP):
                return True
            if may_fall_short:
                raise InternalError(
                    f"operating at {now.case.time[0]} failed, though all requirements are soft"
                )
            may_fall_short = True
            problem.allow_shortfalls()
            return solve()

        has_settled = self.loop.run(solve, most=PASSES)
        is_first = np.array([one.period == 0 for one in model.shortfalls])
        is_short = (problem.shortfall_amounts()[is_first] > LEAST_SHORTFALL).any() or not has_settled
        return Decision(dispatch_found(problem, now.case.forecast()), bool(is_short))


def _is_solved(session: Session, gap: float) -> bool:
    """In most periods the linear relaxation is whole, and it goes on from the last period's solution."""
    if session.solve(relax=True).objective is not None and not is_relaxed(session, 1e-7):
        return True
    return session.solve(gap=gap).objective is not None


def _urgency(shortfall: Shortfall) -> float:
    return (
        BOOKED_RESERVE_URGENCY
        if shortfall.requirement == "booked reserve"
        else requirement(shortfall.requirement).urgency
    )
