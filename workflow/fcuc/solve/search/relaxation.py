"""The linear relaxation with rounding cuts. It lives apart from the session, whose duals are prices."""

import math
import time
from dataclasses import replace

import highspy
import numpy as np
from scipy import sparse

from fcuc.case.types import Array
from fcuc.solve.backend.highs import SolverResult, run
from fcuc.solve.backend.session import Session
from fcuc.solve.search.perspective_cuts import Conditional, perspective_cuts
from fcuc.solve.search.rounding_cuts import rounding_cuts
from fcuc.solve.search.symmetry import aggregate

PASSES, LEAST_GAIN = 8, 1e-5
DIVE_EFFORT = 3_000_000
"""Steps times rows. The solver is left with whatever a dive has not decided by then."""
CORNERED = 0.75
CHEAP_STEP = 2e-5
"""A dive tries both ways unless the nearer raises the cost by less than this share."""


class Relaxation:
    def __init__(self, session: Session) -> None:
        self.session, whole = session, session.programme()
        self.whole, self.conditional = whole, session.conditional()
        aggregated = aggregate(whole, session.strategy)
        small = aggregated.aggregated if aggregated else whole
        self.small = replace(small, lower=small.lower.copy(), upper=small.upper.copy())
        self.columns = aggregated.columns if aggregated else sparse.eye_array(len(whole.cost), format="csr")
        self.rows = aggregated.rows if aggregated else sparse.eye_array(len(whole.row_lower), format="csr")
        implied = np.flatnonzero(self.rows @ (np.arange(self.rows.shape[1]) >= session.highs.getNumRow()))
        self.knapsacks = small.matrix[implied], small.row_lower[implied]
        self.highs = replace(small, integer=np.zeros_like(small.integer)).loaded(session.options())
        if not aggregated and (basis := session.highs.getBasis()).valid:
            basis.row_status += [highspy.HighsBasisStatus.kBasic] * len(implied)
            self.highs.setBasis(basis)
        self.cuts, self.least = small.matrix[:0], np.zeros(0)
        self.root = SolverResult("time_limit")
        self.cornered = np.zeros(len(whole.cost), dtype=bool)
        """The columns that a dive had to round up from little, at a cost beyond the gap."""

    def tighten(self) -> SolverResult:
        """The status and the bound, with no solution. The session keeps the cuts that bind."""
        self.root = outcome = self._with_cuts(self._solve(), PASSES * (2 if self.conditional else 1))
        if outcome.objective is None:
            return outcome
        binding = np.flatnonzero(outcome.duals[self.rows.shape[0] :])
        self.session.implied.append((self.cuts[binding] @ self.columns, self.least[binding]))
        return SolverResult(outcome.status, outcome.objective, outcome.bound)

    def dive(self, commitment: Array, size_mw: Array) -> Array:
        """Round one choice at a time, the largest first. Identical units come back as shares."""
        weight = np.zeros(self.columns.shape[1])
        weight[commitment] = size_mw + 1e-3
        weight, outcome = self.columns @ weight / self.columns.sum(axis=1), self.root
        halfway = (time.monotonic() + self.session.deadline) / 2
        for _ in range(DIVE_EFFORT // len(self.small.row_lower)):
            doubt = weight * (np.abs(outcome.solution - outcome.solution.round()) - 1e-5)
            if doubt.max() <= 0 or time.monotonic() > halfway:
                break
            if (step := self._rounded(column := int(doubt.argmax()), outcome)).objective is None:
                break
            dear = step.bound - outcome.bound > max(self.session.solver.gap, 1e-3) * abs(outcome.bound)
            if dear and step.solution[column] - outcome.solution[column] > CORNERED:
                self.cornered[self.columns[[column]].indices] = True
            outcome = self._with_cuts(step, 1)
        return self._shared(outcome.solution)[commitment]

    def _rounded(self, column: int, before: SolverResult) -> SolverResult:
        value, low, high = before.solution[column], self.small.lower[column], self.small.upper[column]
        sides = [(math.ceil(value), high), (low, math.floor(value))]
        near, far = sides if value % 1 >= 0.5 else sides[::-1]
        self._bound(column, *near)
        first = self._solve()
        if first.objective is not None and first.bound - before.bound <= CHEAP_STEP * abs(before.bound):
            return first
        basis = self.highs.getBasis()
        self._bound(column, *far)
        second = self._solve(math.inf if first.objective is None else first.objective)
        if first.objective is None or (second.objective is not None and second.objective < first.objective):
            return second
        self._bound(column, *near)
        self.highs.setBasis(basis)
        return first

    def _bound(self, column: int, low: float, high: float) -> None:
        self.small.lower[column], self.small.upper[column] = low, high
        self.highs.changeColBounds(column, low, high)

    def _with_cuts(self, outcome: SolverResult, passes: int) -> SolverResult:
        strategy = self.session.strategy
        for _ in range(passes if outcome.objective is not None else 0):
            new, sides = self.cuts[:0], np.zeros(0)
            if len(self.knapsacks[1]) and strategy.runs("rounding_cuts"):
                new, sides = rounding_cuts(self.small, *self.knapsacks, outcome.solution)
            if self.conditional and strategy.runs("perspective_cuts"):
                more, least = self._perspective_cuts(self.conditional, outcome.solution)
                new, sides = sparse.vstack([new, more], format="csr"), np.r_[sides, least]
            if not len(sides):
                break
            unlimited = np.full(len(sides), np.inf)
            self.highs.addRows(len(sides), sides, unlimited, new.nnz, new.indptr, new.indices, new.data)
            self.cuts, self.least = sparse.vstack([self.cuts, new], format="csr"), np.r_[self.least, sides]
            if (better := self._solve()).objective is None:
                break
            gain, outcome = better.bound - outcome.bound, better
            if gain <= LEAST_GAIN * abs(outcome.bound):
                break
        return outcome

    def _perspective_cuts(self, conditional: Conditional, sums: Array) -> tuple[sparse.csr_array, Array]:
        """Those of identical units are added up, and kept if that leaves their columns alike."""
        cuts, sides, sources = perspective_cuts(self.whole, conditional, self._shared(sums))
        groups = self.rows[:, sources]
        groups = groups[np.flatnonzero(np.diff(groups.indptr))]
        cuts, sides = groups @ cuts, groups @ sides
        aggregated = (cuts @ self.columns.T).multiply(1 / self.columns.sum(axis=1)).tocsr()
        alike = np.flatnonzero(abs(cuts - aggregated @ self.columns).sum(axis=1) < 1e-9)
        return aggregated[alike], sides[alike]

    def _solve(self, cutoff: float = math.inf) -> SolverResult:
        if (seconds := self.session.deadline - time.monotonic()) <= 0:
            return SolverResult("time_limit")
        self.highs.setOptionValue("time_limit", seconds + self.highs.getRunTime())
        self.highs.setOptionValue("objective_bound", cutoff)
        return run(self.highs, mixed=False)

    def _shared(self, sums: Array) -> Array:
        return sums / self.columns.sum(axis=1) @ self.columns
