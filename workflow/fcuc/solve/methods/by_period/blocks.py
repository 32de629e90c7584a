"""The blocks' linear programmes, in which integers other than the units' states are relaxed.

Any multipliers on a block's rows bound its cost for every set of running units. So the duals of one solve,
copied to the like rows of all the other blocks, give each of them a cut.
"""

from dataclasses import dataclass

import highspy
import numpy as np

from fcuc.case.types import Array
from fcuc.solve.backend.highs import SolverResult, UnboundedModel, run
from fcuc.solve.methods.by_period.layout import ABSENT, COMMON, FIXED, BlockLayout

BROKEN, LAZY_ROWS = 1e-6, 6
"""By how much a lazy row must be broken, and at least how many such are loaded at once."""
NEGLIGIBLE_COST = 1e-7
"""For each unit of a column that has no bound."""
QUICK_OPTIONS = {"presolve": "off", "dual_simplex_cost_perturbation_multiplier": 0.0}
"""HiGHS perturbs costs in proportion to their size. Beside a set's penalties, that takes long to undo."""
STEPS_A_ROW = 10
"""Without that, the simplex method may circle for ever. It is taken to do so after so many steps."""


class OutOfTime(Exception):
    pass


@dataclass(frozen=True, eq=False)
class Cuts:
    """No set costs less in block b than constants[b] + slopes[b] @ set."""

    slopes: Array
    constants: Array


class Blocks:
    """A block's programme has a column for each position. It catches up with the layout when it is solved."""

    def __init__(self, layout: BlockLayout, cost: Array, constant: float) -> None:
        self.layout, self._session, count, units = layout, layout.session, layout.count, layout.units
        self._programmes = [highspy.Highs() for _ in range(count)]
        for highs in self._programmes:
            for name, value in self._session.options(QUICK_OPTIONS).items():
                highs.setOptionValue(name, value)
        self._loaded = [np.zeros(0, dtype=np.int64) for _ in range(count)]
        self._loaded_sides = [np.zeros((2, 0)) for _ in range(count)]
        """For each block: the patterns of its programme's rows, and their sides."""
        self._caught_up, self._states = np.full(count, -1), np.arange(units, dtype=np.int32)
        self.grow(cost)
        sizes = np.abs(self._cost[:, units:]).reshape(layout.periods, layout.copies, -1).sum(axis=(0, 2))
        self._weight = np.tile(sizes / sizes.sum() if sizes.any() else sizes + 1 / len(sizes), layout.periods)
        """[block]: its copy's share of the cost, by which its duals scale."""
        is_shared = layout.is_shared[layout.states]
        self.state_costs = cost[layout.states] * np.where(is_shared, self._weight[:, None], 1.0)
        self.low, self.high = self._low[:, :units], self._high[:, :units]
        """These three are [block, unit]."""
        outside = np.isin(layout.kind, [COMMON, FIXED])
        bounds = self._session.lower[outside], self._session.upper[outside]
        self.constant = (constant + float(_least(cost[outside], *bounds).sum())) / count
        """Each block's share of the cost that is in none."""
        if not np.isfinite(self.constant):
            raise UnboundedModel
        self.dearest = float(np.abs(self._cost[:, units:]).max(initial=0.0))

    def grow(self, cost: Array) -> None:
        """For a layout that has gained columns. The costs of those that it knew must be the same."""
        session = self._session
        self._cost, self._low, self._high = map(self.layout.by_position, (cost, session.lower, session.upper))

    def _catch_up(self, b: int) -> None:
        layout, highs, width = self.layout, self._programmes[b], self._cost.shape[1]
        if self._caught_up[b] == layout.changes[b] and highs.getNumCol() == width:
            return
        added, every = np.zeros(width - highs.getNumCol()), np.arange(width, dtype=np.int32)
        highs.addVars(len(added), added, added)
        highs.changeColsCost(width, every, self._cost[b])
        highs.changeColsBounds(width, every, self._low[b], self._high[b])
        loaded, is_due = self._loaded[b], ~layout.is_lazy[b]
        is_due[loaded] = False
        for row in np.flatnonzero((self._loaded_sides[b] != layout.sides[:, b, loaded]).any(axis=0)).tolist():
            highs.changeRowBounds(row, *layout.sides[:, b, loaded[row]])
        self._loaded_sides[b], self._caught_up[b] = layout.sides[:, b, loaded], layout.changes[b]
        if is_due.any():
            self._load(b, np.flatnonzero(is_due))

    def _load(self, b: int, patterns: Array) -> None:
        rows, sides = self.layout.matrix[patterns], np.ascontiguousarray(self.layout.sides[:, b, patterns])
        self._programmes[b].addRows(len(patterns), *sides, rows.nnz, rows.indptr, rows.indices, rows.data)
        self._loaded[b] = np.concatenate([self._loaded[b], patterns])
        self._loaded_sides[b] = np.hstack([self._loaded_sides[b], sides])

    def _excess(self, b: int, solution: Array) -> Array:
        """[pattern]: by how much this solution breaks each of the block's rows."""
        values, (low, high) = self.layout.matrix @ solution, self.layout.sides[:, b]
        return np.maximum(low - values, values - high)

    def load_broken_rows(self, b: int, solution: Array) -> bool:
        """For a solution from before the block grew, with 0 in any new columns. Returns whether it is one no
        longer."""
        solution = np.concatenate([solution, np.zeros(self._cost.shape[1] - len(solution))])
        beyond = np.maximum(self._low[b] - solution, solution - self._high[b])
        excess = self._excess(b, solution)
        if max(beyond.max(), excess.max(initial=0.0)) <= BROKEN:
            return False
        if self._cost.shape[1] == self._programmes[b].getNumCol():  # in new columns, 0 says nothing
            self._catch_up(b)
            self._load(b, self._broken(b, excess))
        return True

    def _broken(self, b: int, excess: Array) -> Array:
        """The lazy rows that a solution with this [pattern] excess breaks most."""
        excess[self._loaded[b]] = 0.0
        broken = np.flatnonzero(excess > BROKEN)
        return broken[np.argsort(-excess[broken])[: max(LAZY_ROWS, len(broken) // 4)]]

    def solve(self, b: int, prices: Array, low: Array, high: Array) -> SolverResult:
        """With the states between these bounds, and at these prices beside their own costs."""
        highs, is_first = self._programmes[b], self._caught_up[b] < 0
        self._catch_up(b)
        if b and is_first:  # the block before it is much alike
            like = self._programmes[b - self.layout.copies if b >= self.layout.copies else b - 1]
            if (like.getNumRow(), like.getNumCol()) == (highs.getNumRow(), highs.getNumCol()):
                highs.setBasis(like.getBasis())
        highs.changeColsCost(len(prices), self._states, self.state_costs[b] + prices)
        highs.changeColsBounds(len(prices), self._states, low, high)
        while True:
            highs.setOptionValue("time_limit", self._seconds_left() + highs.getRunTime())
            highs.setOptionValue("simplex_iteration_limit", STEPS_A_ROW * (highs.getNumRow() + len(prices)))
            if (found := run(highs, mixed=False)).status == "time_limit":
                raise OutOfTime
            if found.objective is None or not len(broken := self._broken(b, self._excess(b, found.solution))):
                return found
            self._load(b, broken)

    def _seconds_left(self) -> float:
        if (seconds := self._session.seconds_left) <= 0:
            raise OutOfTime
        return seconds

    def write(self, b: int, solution: Array, point: Array, negligible: float) -> None:
        """Puts a block's solution into a point of the whole model, with whole states. A value below the
        `negligible` share of its upper bound is taken for 0."""
        columns, most = self.layout.columns[b, : len(solution)], self._high[b, : len(solution)]
        values = solution * (np.abs(solution) > negligible * np.where(np.isinf(most), 0.0, most))
        values[: self.layout.units] = values[: self.layout.units].round()
        point[columns[columns != ABSENT]] = values[columns != ABSENT]

    def cuts(self, b: int, duals: Array) -> Cuts:
        """From the duals of one block. A constant is −∞ where they bound nothing."""
        layout, units, rows = self.layout, self.layout.units, np.flatnonzero(duals)
        patterns, duals = self._loaded[b][rows], duals[rows]
        sides = layout.sides[1 * (duals < 0), :, patterns]  # [pattern, block]
        has_side = np.isfinite(sides)
        multipliers = duals[:, None] * has_side
        if layout.copies > 1 and self._weight[b] > 0:
            multipliers *= np.where(self._weight > 0, self._weight / self._weight[b], 1.0)
        paid = (layout.matrix[patterns].T @ multipliers).T
        noise = NEGLIGIBLE_COST + 1e-12 * float(np.abs(duals).max(initial=0.0))
        inner = _least(self._cost - paid, self._low, self._high, noise)[:, units:]
        constants = (multipliers * np.where(has_side, sides, 0.0)).sum(axis=0) + inner.sum(axis=1)
        return Cuts(self.state_costs - paid[:, :units], constants + self.constant)


def _least(cost: Array, low: Array, high: Array, noise: float = NEGLIGIBLE_COST) -> Array:
    """What each column costs at its cheaper bound."""
    at = np.where(cost > 0, low, high)
    return cost * np.where(np.isinf(at) & (np.abs(cost) <= noise), 0.0, at)
