"""Column generation over each period's commitments, for when a tight frequency limit sheds much load.

The relaxation then runs many units at half, each too small to shed anything, and its bound can be a tenth too
low. Here a period may only mix whole commitments, which leaves little of that gap.
"""

import math
import time
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import sparse

from fcuc.case.types import Array
from fcuc.solve.backend.highs import SolverResult
from fcuc.solve.backend.programme import Programme
from fcuc.solve.search.column_generation.columns import PeriodColumns
from fcuc.solve.search.column_generation.pricing import states
from fcuc.solve.search.subproblem import Cut

NEW_A_PASS, PASSES, PRICING_ROUNDS, NODES = 8, 100, 6, 300
CENTRAL = {"solver": "ipm", "run_crossover": "off", "presolve": "off"}
"""Prices from the middle of the optimal face swing less from pass to pass."""
PULL = 0.003
"""How strongly the best prices so far attract the next ones, as a share of a unit's state."""


@dataclass
class ColumnGeneration:
    master: Programme
    """Every row and column that is in no block."""
    periods: list[PeriodColumns]
    places: list[Array]
    """Each pool's columns in the master."""
    prices: list[Array]
    """Of each pool's columns, to start from."""
    options: dict[str, Any]
    deadline: float
    """For the generation of columns. Rounding them has a limit of its own."""
    older: "ColumnGeneration | None"

    def __post_init__(self) -> None:
        self.linked = np.concatenate(self.places)
        self.relaxed = replace(self.master, integer=np.zeros_like(self.master.integer))
        self._best_prices = np.concatenate(self.prices)
        self.cuts: list[Cut] = []
        """One for each block, which together prove the bound."""
        if self.older:
            for period, older in zip(self.periods, self.older.periods, strict=True):
                period.inherit(older)
        self.older = None

    def converge(self, tolerance: float) -> float:
        """Returns a bound on the cost."""
        bound, mixed = -math.inf, math.inf
        for _ in range(PRICING_ROUNDS):
            bound = self._bound(bound, tolerance / 2)
            if mixed - bound <= 2 * tolerance * abs(bound) or time.monotonic() > self.deadline:
                break
            mixed = self._improve(tolerance)
        return bound

    def rounded(self, bound: float, gap: float, seconds: float) -> SolverResult:
        """One commitment for each period, from those that the prices do not rule out."""
        columns = [period.costs() for period in self.periods]
        for i, (period, prices) in enumerate(zip(self.periods, self.prices, strict=True)):
            codes, costs = columns[i]
            values = costs + period.pricing.times(codes, prices)
            kept = values <= values.min(initial=math.inf) + period.margin
            columns[i] = codes[kept], costs[kept]
        limits = {"time_limit": max(seconds, 5.0), "mip_max_nodes": NODES}
        target = bound + 0.95 * gap * abs(bound) if math.isfinite(bound) else -math.inf
        limits |= {"mip_rel_gap": gap / 5, "objective_target": target}
        return self._programme(self.master, columns).solve(self.options | limits)

    def _programme(self, master: Programme, columns: list[tuple[Array, Array]]) -> Programme:
        on = [states(codes, len(place)).T for (codes, _), place in zip(columns, self.places, strict=True)]
        ones = sparse.block_diag([np.ones((1, len(codes))) for codes, _ in columns])
        own = sparse.eye_array(len(master.cost), format="csr")[self.linked]
        rows = sparse.block_array([[own, -sparse.block_diag(on)], [None, ones]], format="csr")
        rows.eliminate_zeros()
        cost = np.concatenate([costs for _, costs in columns])
        sides = np.r_[np.zeros(len(self.linked)), np.ones(len(columns))]
        return master.with_columns(cost, 0 * cost, 0 * cost + np.inf).with_rows(rows, sides, sides)

    def _steadied(self, programme: Programme) -> Programme:
        """A state may differ from its mix: a little at the best prices so far, and by any amount for the cost
        of the dearest start on top. That keeps the prices near those, and sane."""
        best, count = self._best_prices, len(self.linked)
        reach = np.abs(np.delete(self.master.cost, self.linked)).max() + 1.0
        costs, most = np.r_[reach + best, reach - best, best, -best], np.repeat([1.0, PULL], 2 * count)
        wider = programme.with_columns(costs, 0 * most, most)
        away = sparse.eye_array(len(programme.row_lower), count, k=-len(self.master.row_lower))
        return replace(wider, matrix=sparse.hstack([programme.matrix, *[away, -away] * 2], format="csr"))

    def _bound(self, known: float, tolerance: float) -> float:
        """Lagrange's at the current prices, if it beats `known`."""
        paid = np.bincount(self.linked, np.concatenate(self.prices), len(self.master.cost))
        bound, cuts = replace(self.relaxed, cost=self.master.cost - paid).solve(self.options).bound, []
        for period, prices in zip(self.periods, self.prices, strict=True):
            if time.monotonic() > self.deadline:
                return known
            lowest = period.reprice(prices, tolerance, self.deadline)
            bound += lowest
            cuts.append((-prices, lowest, True))
        if bound > known:
            self.cuts, self._best_prices = cuts, np.concatenate(self.prices)
        return max(bound, known)

    def _improve(self, tolerance: float) -> float:
        """Until no candidate would make the mix much cheaper. Returns its cost."""
        for _ in range(PASSES):
            if (seconds := self.deadline - time.monotonic()) <= 0:
                break
            for period, prices in zip(self.periods, self.prices, strict=True):
                period.settle(prices)
                period.in_master.update(period.cheapest(prices, NEW_A_PASS)[0].tolist())
            columns = [period.costs() for period in self.periods]
            options = self.options | CENTRAL | {"time_limit": seconds}
            mix = self._steadied(self._programme(self.relaxed, columns)).solve(options)
            if mix.objective is None:
                break
            ends = np.cumsum([len(place) for place in self.places])
            *self.prices, values = np.split(mix.duals[len(self.master.row_lower) :], ends)
            ends = np.cumsum([len(codes) for codes, _ in columns])
            shares, gain = np.split(mix.solution[len(self.master.cost) :], ends), 0.0
            for i, (period, prices) in enumerate(zip(self.periods, self.prices, strict=True)):
                codes, costs = (part[shares[i] > 0.05] for part in columns[i])
                for code, cost, share in zip(codes.tolist(), costs, shares[i][shares[i] > 0.05], strict=True):
                    period.look_at(code)
                    period.consider_near(code)
                    gain += share * (period.value(code, 0 * prices) - cost)
                gain += (values[i] - period.cheapest(prices, 1)[1]).max(initial=0.0)
            if gain <= tolerance * abs(mix.objective):
                return mix.objective
        return math.inf
