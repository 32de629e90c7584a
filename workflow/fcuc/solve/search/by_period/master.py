"""The master programme: the units' switching logic, and in each period a mix of sets of running units."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from fcuc.case.types import Array
from fcuc.model.builder import Block, building
from fcuc.model.commitment import add_commitment
from fcuc.solve.backend.highs import run
from fcuc.solve.backend.session import Linear, Session
from fcuc.solve.problem import Problem
from fcuc.solve.search.by_period.costs import PeriodCosts


class SwitchingLogic:
    """The linear relaxation of the commitment alone: minimum times, and the costs of starts and stops."""

    @building()
    def __init__(self, problem: Problem) -> None:
        block, session = Block(), Session(problem.settings.solver)
        commitment = add_commitment(block, problem.case, "energy")
        session.load(block)
        session.minimise(Linear(session, commitment.cost))
        states = session.columns(commitment.on.flat)
        low, high = problem.session.lower[problem.commitment], problem.session.upper[problem.commitment]
        session.set_bounds(states, low, high)
        self.programme = replace(session.programme(), integer=np.zeros(len(session.lower), dtype=bool))
        self.options = problem.session.options({"presolve": "off"})
        self.on = states.reshape(commitment.on.shape).T
        """[period, unit]: the columns of the states."""


@dataclass(frozen=True, eq=False)
class Mix:
    """A solution of the master. Arrays are [period, unit] unless they say otherwise."""

    cost: float
    on: Array
    prices: Array
    """What running a unit costs the rest of the day."""
    values: Array
    """[period]: a set improves the mix if its cost plus its units' prices is below this."""
    used: list[tuple[int, Array, float]]
    """The sets in the mix, each between its period and its share."""
    mismatched: Array
    """Where a unit's state differs from its share in the mix. That is allowed at a price, which keeps
    `prices` from swinging while the master has few columns."""


class Master:
    """A column holds only its differences from its period's `usual` set, which keeps it sparse."""

    def __init__(self, logic: SwitchingLogic, usual: Array) -> None:
        self._on, self._usual, programme = logic.on.ravel(), usual, logic.programme
        count, periods, known = usual.size, len(usual), len(programme.cost)
        self._first_link, self._first_set = len(programme.row_lower), known + 2 * count
        self._mismatch = np.arange(known, self._first_set, dtype=np.int32)
        eye, zeros = sparse.eye_array(count), np.zeros(2 * count)
        links = sparse.hstack([sparse.eye_array(known, format="csr")[self._on], eye, -eye])
        rows = sparse.vstack([links, sparse.csr_array((periods, self._first_set))], format="csr")
        sides = np.r_[usual.ravel(), np.ones(periods)]
        programme = programme.with_columns(zeros, zeros, zeros + np.inf).with_rows(rows, sides, sides)
        self._highs = programme.loaded(logic.options)
        self._periods, self._sets = np.zeros(0, dtype=int), np.zeros((0, usual.shape[1]))
        self._known: set[tuple[int, bytes]] = set()

    def sets(self, t: int, choices: Array) -> Array:
        """Those of this period that keep its decided choices."""
        own = self._sets[self._periods == t]
        return own[(choices != 1 - own).all(axis=1)]

    def add(self, sets_by_period: list[Array]) -> int:
        """Returns how many of the sets were new."""
        offered = {(t, on.tobytes()): on for t, sets in enumerate(sets_by_period) for on in sets}
        if not (new := {key: on for key, on in offered.items() if key not in self._known}):
            return 0
        self._known.update(new)
        periods, sets, count = np.array([t for t, _ in new]), np.array([*new.values()]), len(new)
        differences = sets - self._usual[periods]
        column, unit = np.nonzero(differences)
        rows = self._first_link + np.r_[periods[column] * sets.shape[1] + unit, len(self._on) + periods]
        weights, zeros = np.r_[-differences[column, unit], np.ones(count)], np.zeros(count)
        added = sparse.csr_array((weights, (np.r_[column, np.arange(count)], rows)))
        self._highs.addCols(
            count, zeros, zeros, zeros + np.inf, added.nnz, added.indptr, added.indices, added.data
        )
        self._periods, self._sets = np.r_[self._periods, periods], np.r_[self._sets, sets]
        return count

    def solve(self, costs: PeriodCosts, choices: Array, centre: Array, reach: Array) -> Mix | None:
        """With the prices held within `reach` of `centre`. None if the choices break the switching logic."""
        highs, periods, sets, on = self._highs, self._periods, self._sets, self._on
        columns, cost = np.arange(len(sets), dtype=np.int32) + self._first_set, np.zeros(len(sets))
        for t in range(len(choices)):
            cost[periods == t] = costs.of(t, sets[periods == t])
        most = np.where((choices[periods] != 1 - sets).all(axis=1), np.inf, 0.0)
        highs.changeColsCost(len(columns), columns, cost)
        highs.changeColsBounds(len(columns), columns, np.zeros(len(sets)), most)
        highs.changeColsCost(
            len(self._mismatch), self._mismatch, np.r_[reach + centre, reach - centre].ravel()
        )
        highs.changeColsBounds(len(on), on, 1.0 * (choices == 1).ravel(), 1.0 * (choices != 0).ravel())
        found = run(highs, mixed=False)
        if found.objective is None:
            return None
        duals, shares = found.duals[self._first_link :], found.solution[self._first_set :]
        prices = duals[: len(on)].reshape(choices.shape)
        return Mix(
            found.objective,
            found.solution[on].reshape(choices.shape),
            prices,
            duals[len(on) :] + (prices * self._usual).sum(axis=1),
            [(int(periods[c]), sets[c], float(shares[c])) for c in np.flatnonzero(shares > 1e-6)],
            found.solution[self._mismatch].reshape(2, *choices.shape).sum(axis=0) > 1e-6,
        )
