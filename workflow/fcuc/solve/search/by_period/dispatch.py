"""The model of one period, which prices any set of running units at any demand.

It is the ordinary model, cut to one period and freed from the periods around it. So its cost is a lower
bound on that period's cost in any schedule, and the duals of each solve bound it for every other set too.
"""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fcuc.case.types import Array, Case
from fcuc.errors import InternalError
from fcuc.model.builder import Expr, total, weighted
from fcuc.model.devices.storage import Store
from fcuc.settings import Settings
from fcuc.solve.backend.highs import SolverResult
from fcuc.solve.backend.session import Linear
from fcuc.solve.loop import Stage
from fcuc.solve.problem import Problem

LEAST_SHORTFALL_MW = 1e-3
NUDGE = 1e-5
"""Just inside the cube of states, the duals say what switching a unit is really worth."""
PENALTY = 2000
"""A shortfall of one MW costs as much as this many MW from the dearest unit, beside any load that is shed."""
SEPARATION_PASSES: dict[Stage, int] = {"whole": 20, "proving": 3}
"""A bound is valid however early its separation ends."""
RESERVES = {
    "reserve": "reserve_mw",
    "down reserve": "reserve_down_mw",
    "primary reserve": "primary_reserve_mw",
}


@dataclass(frozen=True, eq=False)
class Cut:
    """In the i-th of the periods that share a model, no dispatch costs less than
    constants[i] + slopes @ on."""

    slopes: Array
    constants: Array


def alike_periods(problem: Problem) -> list[list[int]]:
    """Those that differ only in demand, renewables and reserve requirements, and so can share one model."""
    case, secured = problem.case, problem.model.secured_periods(problem.model.operations[0])
    profiles = [values for series in vars(case.profiles).values() for values in series.values()]
    facts = np.vstack([case.demand_share, np.isin(range(len(case.time)), secured), *profiles])
    _, kind = np.unique(facts.round(9), axis=1, return_inverse=True)
    return [np.flatnonzero(kind.ravel() == one).tolist() for one in range(kind.max() + 1)]


class PeriodDispatch:
    """Every requirement may be missed at a high price, so that any set of units has a cost.

    With `exact`, it holds only what every acceptable schedule meets. Without `fuel`, only shortfalls cost
    anything.
    """

    def __init__(self, whole: Problem, periods: list[int], exact: bool, fuel: bool) -> None:
        case, operation = whole.case.during(np.array(periods)), whole.model.operations[0]
        is_secured = periods[0] in whole.model.secured_periods(operation)
        settings, alone = _for_one_period(whole.settings, is_secured), _first_period_alone(case)
        self.periods, surrogates = periods, whole.falling.surrogates
        self.problem = problem = Problem(
            alone,
            settings,
            [alone.forecast()],
            whole.states,
            series_vary=True,
            relaxed=exact,
            surrogates=surrogates,
        )
        problem.allow_shortfalls()
        session, (op,) = problem.session, problem.model.operations
        self.loop = problem.separation_loop()
        self._stage: Stage = "proving" if exact else "whole"
        penalty = case.step_h * (PENALTY * max(case.dearest_mwh, 1.0) + 10 * (case.value_of_lost_load or 0))
        self._fuel, self._penalty = fuel, penalty if fuel else 1.0
        self._objective = self._penalties = problem.compiled(self._penalised)
        self.stores = [device for device in op.devices.values() if isinstance(device, Store)]
        self.price_stores(np.zeros(len(self.stores)), 0.0)
        self._minimised: Linear | None = None
        products = [product for product in RESERVES if product in op.priced]
        self._requirements = np.array(session.rows([op.priced[one][0] for one in products]), dtype=np.int32)
        required = np.reshape([getattr(case, RESERVES[one]) for one in products], (-1, len(periods))).T
        scenarios = [each.scenario for each in whole.model.operations]  # their periods follow one another
        self._required = np.tile(required, (len(scenarios), 1))
        self._series = session.columns(op.series.flat)
        self._values = np.vstack([scenario.values[:, periods].T for scenario in scenarios])
        self._taken = session.columns(op.of(op.renewables, "taken").flat)
        self._must_take = np.minimum(np.tile(case.must_take_mw.T, (len(scenarios), 1)), self._values[:, 1:])
        for cuts in problem.cuts if case.value_of_lost_load is None else []:
            if all(one.island is None for one in cuts.security.disturbances):
                cuts.least_load_mw = float(self._values[:, 0].min())

    def _penalised(self) -> Expr:
        return self._penalty * total(one.variable for one in self.problem.model.shortfalls)

    def price_stores(self, prices: Array | None, rebate: float) -> None:
        """For each MWh drawn from each store. With None the stores stand idle, and the cuts bound nothing."""
        model, session = self.problem.model, self.problem.session
        for store in self.stores:
            most = np.array([store.store.most_charge_mw, store.store.capacity_mw]) * (prices is not None)
            session.set_bounds(session.columns([*store.charge, *store.discharge]), 0.0, most)
        drawn = [store.levels[0] - store.levels[1] for store in self.stores]
        paid = 0.0 if prices is None else weighted(prices, drawn) - rebate
        if self._fuel:
            self._objective = self.problem.compiled(lambda: model.cost + paid + self._penalised())

    def cut_at(self, place: int, on: Array, penalties_only: bool = False) -> Cut:
        """It is tight for these states, in the period with this place among those that share the model."""
        states = NUDGE + (1 - 2 * NUDGE) * on
        return self._cut(place, self._solve(place, states, states, penalties_only))

    def relaxed(self, place: int, low: Array, high: Array, prices: Array) -> tuple[Cut, Array]:
        """A cut, and the states at which it is tight: the cheapest between these bounds, at these prices."""
        session, columns = self.problem.session, self.problem.commitment
        own = self._minimise().matrix[:, columns].toarray()[0]
        session.highs.changeColsCost(len(columns), columns, own + prices)
        cut = self._cut(place, self._solve(place, low, high))
        session.highs.changeColsCost(len(columns), columns, own)
        return replace(cut, slopes=cut.slopes - prices), session.solution[columns].clip(0, 1)

    def cheapest_set(
        self, place: int, low: Array, high: Array, prices: Array, start: Array, limits: dict[str, float]
    ) -> SolverResult:
        """As `relaxed`, for whole states and by the solver's own search. Its solution is the states alone."""
        session, columns = self.problem.session, self.problem.commitment
        self._solve(place, start, start)
        session.set_bounds(columns, low, high)
        programme = session.programme()
        is_state = np.isin(np.arange(len(programme.cost)), columns)
        programme.cost[columns] += prices
        found = replace(programme, integer=is_state).solve(session.options(limits), session.solution)
        return replace(
            found, solution=start if found.objective is None else found.solution[columns].round() + 0.0
        )

    def separate(self, place: int, on: Array) -> None:
        """Adds the constraints that this dispatch violates. They then hold in all of the periods."""
        if self.loop.separators:
            self.loop.run(
                lambda: math.isfinite(self._solve(place, on, on)), self._stage, SEPARATION_PASSES[self._stage]
            )

    def shortfall_mw(self, place: int, on: Array) -> float:
        self._solve(place, on, on)
        return float(self.problem.shortfall_amounts().sum())

    def pass_on_cuts(self, whole: Problem, place: int, on: Array) -> float:
        """Gives the same scenario and period of the whole model the cuts from simulation that bind in this
        dispatch. Returns its shortfall in MW."""
        shortfall_mw = self.shortfall_mw(place, on)
        scenario, period = place // len(self.periods), self.periods[place % len(self.periods)]
        for own, theirs in zip(self.problem.cuts, whole.cuts, strict=True):
            points = [
                n
                for n, at in enumerate(theirs.security.points)
                if (at.scenario, at.period) == (scenario, period)
            ]
            names, rows = [one.name for one in own.security.disturbances], own.security.rows
            duals = self.problem.session.duals([row for row, _, _ in rows])
            binding = [(rows[i][1], names.index(rows[i][0].index()[0])) for i in np.flatnonzero(duals)]
            wanted = [(cut, n, k) for cut, k in binding if (cut, 0, k) in own.applied for n in points]
            theirs.apply([row for row in wanted if row not in theirs.applied])
        return shortfall_mw

    def _minimise(self, penalties_only: bool = False) -> Linear:
        if (objective := self._penalties() if penalties_only else self._objective()) is not self._minimised:
            self.problem.session.minimise(objective)
            self._minimised = objective
        return objective

    def _solve(self, place: int, low: Array, high: Array, penalties_only: bool = False) -> float:
        session, required = self.problem.session, self._required[place]
        self._minimise(penalties_only)
        session.set_bounds(self.problem.commitment, low, high)
        session.set_bounds(self._series, self._values[place], self._values[place])
        session.set_bounds(self._taken, self._must_take[place], np.inf)
        session.highs.changeRowsBounds(len(required), self._requirements, required, required + np.inf)
        if (cost := session.solve(relax=True, seconds=math.inf).objective) is None:
            raise InternalError("a period has no dispatch, though all its requirements are soft")
        return cost

    def _cut(self, place: int, cost: float) -> Cut:
        """The last solve's duals stay feasible whatever the bounds, so they price each period's own."""
        session, columns = self.problem.session, self.problem.commitment
        found = session.highs.getSolution()
        by_column, by_row = np.array(found.col_dual), np.array(found.row_dual)
        by_period = (
            self._values @ by_column[self._series]
            + self._must_take @ np.maximum(by_column[self._taken], 0)
            + self._required @ by_row[self._requirements]
        )
        slopes = by_column[columns]
        return Cut(slopes, cost - slopes @ session.solution[columns] + by_period - by_period[place])


def without_penalties(case: Case, cost: float) -> float:
    """The size of a horizon's cost, from which a tolerance is set. Whatever lies beyond three times the cost
    of serving all demand with the dearest fuel is taken for penalties."""
    return min(abs(cost), 3 * case.step_h * float(np.abs(case.demand_mw).sum()) * max(case.dearest_mwh, 1.0))


def _for_one_period(settings: Settings, is_secured: bool) -> Settings:
    security = settings.security.model_copy(update={"periods": None if is_secured else []})
    solver = settings.solver.model_copy(update={"strategy": "plain", "speed_ups": {}, "time_limit_s": None})
    model = settings.model.model_copy(update={"uncertainty": "none"})
    return settings.model_copy(update={"security": security, "solver": solver, "model": model})


def _first_period_alone(case: Case) -> Case:
    """It holds each kind of reserve that any of the periods needs."""
    unknown = ("initial_on_h", "initial_mw", "initial_reserve_mw", "initial_reserve_down_mw", "starts_in_h")
    unlimited = ("ramp_up_mw_per_h", "ramp_down_mw_per_h", "energy_budget_mwh")
    freed: dict[str, Any] = dict.fromkeys(unknown) | dict.fromkeys(unlimited, math.inf) | {"must_run": False}
    reserves: dict[str, Any] = {name: getattr(case, name).max(keepdims=True) for name in RESERVES.values()}
    units = tuple(replace(unit, **freed) for unit in case.units)
    stores = tuple(replace(store, initial_mwh=math.nan, final_mwh=0.0) for store in case.storage)
    return replace(case.during(slice(1)), units=units, storage=stores, **reserves)
