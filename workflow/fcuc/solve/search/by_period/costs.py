"""What is known so far of each period's cost, for every set of running units."""

import math
from typing import NamedTuple

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.problem import Problem
from fcuc.solve.search.branching import UNDECIDED
from fcuc.solve.search.by_period.dispatch import Cut, PeriodDispatch, alike_periods
from fcuc.solve.search.by_period.scenarios import OverScenarios
from fcuc.solve.search.by_period.stores import most_earned
from fcuc.solve.search.enumeration_bounds import cost_weights

PRICING_NODES, SETS_A_SEARCH, TRIES = 5000, 4, 200


class Cuts(NamedTuple):
    """All cuts, for compiled code. A kind of period with fewer than the others is padded."""

    kind: Array
    """[period]"""
    slopes: Array
    """[kind, unit, cut]"""
    constants: Array
    """[period, cut]"""


class PeriodCosts:
    """Lower bounds, which become exact for each set that is dispatched. A set is an array of the units'
    states. `PeriodDispatch` explains `exact` and `fuel`."""

    def __init__(self, problem: Problem, exact: bool = False, fuel: bool = True) -> None:
        self.groups = alike_periods(problem)
        weights = cost_weights(problem, [op.scenario for op in problem.model.operations])
        self.models = [PeriodDispatch(problem, periods, exact, fuel) for periods in self.groups]
        self._scenarios = [OverScenarios(model, weights) for model in self.models]
        self._where = {t: (m, place) for m, own in enumerate(self.groups) for place, t in enumerate(own)}
        self._case, self._largest_first = (
            problem.case,
            np.argsort(-problem.case.per_unit("p_max_mw"), kind="stable"),
        )
        self.has_scenarios = len(weights) > 1
        self._separated: set[tuple[int, bytes]] = set()
        self._forget_cuts()

    def _forget_cuts(self) -> None:
        self._slopes = [np.zeros((len(self._case.units), 0)) for _ in self.groups]
        self._constants = [np.zeros((len(periods), 0)) for periods in self.groups]
        self._dispatched: dict[tuple[int, bytes], int] = {}
        """With the number of times that the period's model had grown by then."""

    def price_stores(self, prices: Array | None) -> None:
        """[store, period], or None to leave them idle."""
        rebate = 0.0 if prices is None else most_earned(self._case, prices) / len(self._where)
        for model in self.models:
            model.price_stores(None if prices is None else prices[:, model.periods[0]], rebate)
        self._forget_cuts()

    @property
    def is_exact(self) -> bool:
        """Whether the bounds hold for every acceptable schedule, and not only for the model with its cuts."""
        return all(model.loop.exact for model in self.models)

    def of(self, t: int, sets: Array) -> Array:
        m, place = self._where[t]
        return (sets @ self._slopes[m] + self._constants[m][place]).max(axis=-1, initial=-np.inf)

    @property
    def counts(self) -> list[int]:
        """How many cuts each kind of period has."""
        return [own.shape[1] for own in self._slopes]

    def table(self, sets: Array, since: list[int] | None = None) -> Array:
        """[period, set]: the bounds from all cuts, or from those made since there were these `counts`."""
        firsts = since or [0] * len(self._slopes)
        by_cut = [sets @ own[:, first:] for own, first in zip(self._slopes, firsts, strict=True)]
        table = np.empty((len(self._where), len(sets)))
        for t, (m, place) in self._where.items():
            table[t] = (by_cut[m] + self._constants[m][place, firsts[m] :]).max(axis=1, initial=-np.inf)
        return table

    def cuts(self) -> Cuts:
        most, places = max(own.shape[1] for own in self._slopes), sorted(self._where.items())
        slopes = np.zeros((len(self._slopes), len(self._largest_first), most))
        constants = np.full((len(places), most), -np.inf)
        for m, own in enumerate(self._slopes):
            slopes[m, :, : own.shape[1]] = own
        for t, (m, place) in places:
            constants[t, : self._slopes[m].shape[1]] = self._constants[m][place]
        return Cuts(np.array([m for _, (m, _) in places], np.int64), slopes, constants)

    def dispatch(self, t: int, on: Array) -> float:
        """Makes the bound exact for these states, and returns by how much it rose."""
        (m, place), key = self._where[t], (t, on.tobytes())
        model = self.models[m]
        if self._dispatched.get(key) == model.loop.additions:
            return 0.0
        self._dispatched[key], cut = model.loop.additions, self._scenarios[m].cut_at(place, on)
        cost = float(cut.constants[place] + cut.slopes @ on)
        if (rise := cost - float(self.of(t, on))) <= 1e-8 * abs(cost):
            return 0.0
        self._keep(m, cut)
        return rise

    def separate(self, t: int, on: Array) -> float:
        """As `dispatch`, once the model has the constraints that this set's dispatch would violate."""
        (m, place), key = self._where[t], (t, on.tobytes())
        if key not in self._separated:
            self._separated.add(key)
            self._scenarios[m].separate(place, on)
        return self.dispatch(t, on)

    def relax(self, t: int, prices: Array, choices: Array) -> Array:
        """Adds the cut of the period's linear relaxation, which lets `cheapest` rule out most sets early.
        Returns the units' states in that relaxation."""
        m, place = self._where[t]
        cut, on = self._scenarios[m].relaxed(place, 1.0 * (choices == 1), 1.0 * (choices != 0), prices)
        self._keep(m, cut)
        return on

    def _keep(self, m: int, cut: Cut) -> None:
        self._slopes[m] = np.c_[self._slopes[m], cut.slopes]
        self._constants[m] = np.c_[self._constants[m], cut.constants]

    def pass_on_cuts(self, whole: Problem, on: Array) -> None:
        """With the cuts that bind in each period of this [unit, period] commitment, the whole model finds the
        same secure dispatch. Cuts of its own making could rule out a commitment that is only just secure."""
        for t, (m, place) in self._where.items():
            self._scenarios[m].pass_on_cuts(whole, place, on[:, t])
        whole.load()

    def shortfall_mw(self, t: int, on: Array) -> float:
        m, place = self._where[t]
        return self._scenarios[m].shortfall_mw(place, on)

    def cheapest(
        self, t: int, prices: Array, choices: Array, ceiling: float, tolerance: float, effort: int = 1
    ) -> tuple[Array, float]:
        """A few sets that keep the decided `choices` and whose cost plus `prices @ on` is under the ceiling,
        the cheapest first. With them comes a lower bound on that sum, for every set."""
        from fcuc.solve.search.by_period.pricing import search

        (m, place), free = self._where[t], self._largest_first[choices[self._largest_first] == UNDECIDED]
        slopes, decided = self._slopes[m] + prices[:, None], 1.0 * (choices == 1)
        constants = self._constants[m][place] + decided @ slopes
        if not len(free):
            return decided[None][: int(constants.max() < ceiling)], float(constants.max())
        states, costs = np.zeros((SETS_A_SEARCH, len(free))), np.full(SETS_A_SEARCH, np.inf)
        limits = float(ceiling), max(float(tolerance), 1e-9), effort * PRICING_NODES
        lowest = search(np.ascontiguousarray(slopes[free]), constants, *limits, states, costs)
        sets = np.tile(decided, (np.isfinite(costs).sum(), 1))
        sets[:, free] = states[np.argsort(costs)[: len(sets)]]
        return sets, lowest

    def cheaper(
        self, t: int, prices: Array, choices: Array, known: Array, tolerance: float, effort: int = 1
    ) -> tuple[Array, float]:
        """As `cheapest`, for the sets that beat a known one by more than the tolerance."""
        ceiling = float(self.of(t, known) + known @ prices) - tolerance
        sets, lowest = self.cheapest(t, prices, choices, ceiling, tolerance, effort)
        if len(sets) or lowest >= ceiling - 3 * tolerance:
            return sets, lowest
        starts = [known, self.relax(t, prices, choices).round()]  # the search dragged on
        sets = np.array([self._nearby(t, prices, choices, on) for on in starts])
        return sets[self.of(t, sets) + sets @ prices < ceiling], lowest

    def _nearby(self, t: int, prices: Array, choices: Array, start: Array) -> Array:
        from fcuc.solve.search.by_period.pricing import nearby

        (m, place), free, on = self._where[t], choices == UNDECIDED, start + 0.0
        slopes = self._slopes[m] + prices[:, None]
        on[free] = nearby(
            np.ascontiguousarray(slopes[free]), self._constants[m][place] + on @ slopes, on[free]
        )
        return on

    def solved(
        self, t: int, prices: Array, choices: Array, known: Array, limits: dict[str, float]
    ) -> tuple[Array, float]:
        """The cheapest set and a bound, by the solver's own search of a model with one scenario."""
        m, place = self._where[t]
        low, high = 1.0 * (choices == 1), 1.0 * (choices != 0)
        found = self.models[m].cheapest_set(place, low, high, prices, known, limits)
        self.separate(t, found.solution)
        return found.solution, found.bound

    def best(self, t: int, prices: Array, choices: Array, tolerance: float) -> tuple[Array, float]:
        """The cheapest set by its true cost, to within the tolerance, and the bound of `cheapest`."""
        self.relax(t, prices, choices)
        for _ in range(TRIES):
            sets, lowest = self.cheapest(t, prices, choices, math.inf, tolerance)
            if self.dispatch(t, sets[0]) <= tolerance and self.separate(t, sets[0]) <= tolerance:
                break
        return sets[0], lowest
