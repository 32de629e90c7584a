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
from fcuc.solve.backend.programme import Programme, SolverResult
from fcuc.solve.search.column_generation.columns import Pool
from fcuc.solve.search.column_generation.pricing import states
from fcuc.solve.search.subproblem import Cut

NEW_A_PASS, PASSES, LISTINGS, NODES = 8, 100, 6, 300
CENTRAL = {"solver": "ipm", "run_crossover": "off", "presolve": "off"}
"""Prices from the middle of the optimal face swing less from pass to pass."""


@dataclass
class Mixing:
    master: Programme
    """Every row and column that is in no block."""
    pools: list[Pool]
    places: list[Array]
    """Each pool's columns in the master."""
    options: dict[str, Any]
    deadline: float
    older: "Mixing | None"

    def __post_init__(self) -> None:
        self.linked = np.concatenate(self.places)
        self.relaxed = replace(self.master, integer=np.zeros_like(self.master.integer))
        self.prices: list[Array] = [self.master.cost[place] for place in self.places]
        self.cuts: list[Cut] = []
        """One for each block, which together prove the bound."""
        if self.older:
            self.prices = self.older.prices
            for pool, older in zip(self.pools, self.older.pools, strict=True):
                pool.inherit(older)
        self.older = None

    def converge(self, tolerance: float) -> float:
        """Returns a bound on the cost."""
        bound, mixed = -math.inf, math.inf
        for _ in range(LISTINGS):
            bound = self._bound(bound)
            if mixed - bound <= 2 * tolerance * abs(bound) or time.monotonic() > self.deadline:
                break
            mixed = self._improve(tolerance)
        return bound

    def rounded(self, bound: float, gap: float) -> SolverResult:
        """One commitment for each period, from those that the prices do not rule out."""
        columns = [pool.costs() for pool in self.pools]
        for i, (pool, prices) in enumerate(zip(self.pools, self.prices, strict=True)):
            codes, costs = columns[i]
            values = costs + pool.listing.times(codes, prices)
            kept = values <= values.min(initial=math.inf) + 2 * pool.margin
            columns[i] = codes[kept], costs[kept]
        limits = {"time_limit": max(self.deadline - time.monotonic(), 5.0), "mip_max_nodes": NODES}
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

    def _boxed(self, programme: Programme) -> Programme:
        """A state may differ from its mix at the cost of the dearest start, which keeps the prices sane."""
        own, count = self.master.cost[self.linked], len(self.linked)
        reach = np.abs(np.delete(self.master.cost, self.linked)).max() + 1.0
        wider = programme.with_columns(
            np.r_[reach + own, reach - own], np.zeros(2 * count), np.full(2 * count, 1.0)
        )
        away = sparse.eye_array(len(programme.row_lower), count, k=-len(self.master.row_lower))
        return replace(wider, matrix=sparse.hstack([programme.matrix, away, -away], format="csr"))

    def _bound(self, known: float) -> float:
        """Lagrange's at the current prices, if it beats `known`."""
        paid = np.bincount(self.linked, np.concatenate(self.prices), len(self.master.cost))
        bound, cuts = replace(self.relaxed, cost=self.master.cost - paid).solve(self.options).bound, []
        for pool, prices in zip(self.pools, self.prices, strict=True):
            if time.monotonic() > self.deadline:
                return known
            lowest = pool.relist(prices, self.deadline)
            bound += lowest
            cuts.append((-prices, lowest, True))
        if bound > known:
            self.cuts = cuts
        return max(bound, known)

    def _improve(self, tolerance: float) -> float:
        """Until no candidate would make the mix much cheaper. Returns its cost."""
        for _ in range(PASSES):
            if (seconds := self.deadline - time.monotonic()) <= 0:
                break
            for pool, prices in zip(self.pools, self.prices, strict=True):
                pool.pooled.update(pool.cheapest(prices, NEW_A_PASS)[0].tolist())
            columns = [pool.costs() for pool in self.pools]
            options = self.options | CENTRAL | {"time_limit": seconds}
            mix = self._boxed(self._programme(self.relaxed, columns)).solve(options)
            if mix.objective is None:
                break
            ends = np.cumsum([len(place) for place in self.places])
            *self.prices, values = np.split(mix.duals[len(self.master.row_lower) :], ends)
            ends = np.cumsum([len(codes) for codes, _ in columns])
            shares, gain = np.split(mix.solution[len(self.master.cost) :], ends), 0.0
            for i, (pool, prices) in enumerate(zip(self.pools, self.prices, strict=True)):
                codes, costs = (part[shares[i] > 0.05] for part in columns[i])
                for code, cost, share in zip(codes.tolist(), costs, shares[i][shares[i] > 0.05], strict=True):
                    pool.look_at(code)
                    pool.consider_near(code)
                    gain += share * (pool.value(code, 0 * prices) - cost)
                gain += (values[i] - pool.cheapest(prices, 1)[1]).max(initial=0.0)
            if gain <= tolerance * abs(mix.objective):
                return mix.objective
        return math.inf
