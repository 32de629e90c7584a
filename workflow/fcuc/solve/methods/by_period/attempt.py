"""One search by period, at fixed prices on the links."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.backend.programme import within_gap
from fcuc.solve.methods.by_period.blocks import OutOfTime
from fcuc.solve.methods.by_period.incumbent import Incumbent
from fcuc.solve.methods.by_period.periods import Periods
from fcuc.solve.methods.by_period.pool import Pool
from fcuc.solve.methods.by_period.set_search import SetSearch
from fcuc.solve.methods.by_period.tree import Tree
from fcuc.solve.methods.method import Judge

Outcome = Literal["done", "infeasible", "links matter"]
TOLERANCE, AIM, HELD, WIDEST_GAP = 0.15, 0.95, 0.5, 0.02
"""Shares of the gap: how far a bound converges, where it is enough, and how much more a commitment may cost
in the whole model than in its periods."""
QUICK_FLEET = 20
"""With more units the ascent takes a while, so the first commitment is tried before it."""
MOST_ROUNDS, SEPARATE_EVERY, SEEK_EVERY, MOST_PASSES, PROOF_TRIES = 200, 4, 3, 10, 200


@dataclass(frozen=True, eq=False)
class Outset:
    """Where a search has got to, and the next sets out from."""

    link_prices: Array
    shares: Array
    """[row, period]: how nearly each unit should run."""
    prices: Array
    """[block, unit]: those for running."""
    sets: Array
    """[set, unit]: those that were of use."""


class Attempt:
    def __init__(self, periods: Periods, outset: Outset | None) -> None:
        self.periods, self._task, self._layout = periods, periods.task, periods.layout
        shares, no_sets = self._layout.mean(periods.costs.shares), np.zeros((0, self._layout.units))
        outset = outset or Outset(periods.link_prices, shares, np.zeros(periods.given.shape), no_sets)
        self.outset = replace(outset, link_prices=periods.link_prices)
        self._incumbent = Incumbent(periods, 0.0)
        self._tried: dict[bytes, float] = {}
        self.misjudged: Array | None = None
        """The last commitment that cost more in the whole model than in its periods."""

    @property
    def promise(self) -> float:
        """The cost of its best commitment at its prices. Its bound can rise no higher."""
        return self._incumbent.cost

    def search(self, judge: Judge, is_last: bool) -> Outcome:
        periods, self._judge = self.periods, judge
        periods.grow()
        share = TOLERANCE * min(max(judge.gap, 1e-7), WIDEST_GAP)
        incumbent = self._incumbent = Incumbent(periods, share * periods.costs.size)
        no_prices = np.zeros(self.outset.shares.shape)
        if math.isfinite(least_switching := periods.cheapest_day(no_prices)[1]):
            self._take(float(periods.costs.floors.sum()) + least_switching)
        start = judge.start()[self._layout.structure.on]
        if not np.isnan(start).any() and (day := incumbent.nearest(start)) is not None:
            incumbent.offer(day)  # its cuts are those that matter most
        incumbent.seek(np.where(np.isnan(start), self.outset.shares, start))
        if math.isinf(incumbent.cost):
            return "done"
        self.outset = replace(self.outset, shares=incumbent.on)
        if doubtful := periods.infeasible_blocks(incumbent.day):
            if math.isinf(judge.cost) and self._has_no_set(doubtful):
                return "infeasible"
        elif periods.link_prices.any() or self._layout.units > QUICK_FLEET:
            if (excess := self._excess(incumbent.on)) > HELD * judge.gap + 1e-6 and not is_last:
                return "links matter"
            has_no_dispatch = math.isinf(judge.cost) and math.isinf(excess)
            if has_no_dispatch and periods.link_prices.any():  # the periods alone say too little
                return "done"
        if not doubtful:  # the blocks' relaxations may cost next to nothing
            periods.costs.size = max(periods.costs.size, min(incumbent.cost, judge.cost))
        incumbent.tolerance = share * periods.costs.size
        sets = np.r_[periods.sets_of(incumbent.day), self.outset.sets]
        pool = Pool(periods, self.outset.prices, sets, incumbent.tolerance)
        for _ in range(MOST_PASSES):
            additions = self._task.loop.additions
            self._ascend(pool)
            if periods.infeasible_blocks(incumbent.day) and math.isinf(judge.cost):
                return "done"
            holds = self._holds(incumbent.on)
            if holds and not (judge.is_satisfied or pool.ascent.has_stalled):
                self._ascend(pool)
                holds = self._holds(incumbent.on)
            if not (holds or is_last or judge.is_satisfied):
                return "links matter"
            if periods.infeasible_blocks(incumbent.day):  # by a row that the judge has just added
                incumbent.seek(incumbent.on)
            elif (holds or math.isinf(judge.cost)) and not judge.is_satisfied:
                holds = self._close(pool)
            if judge.is_satisfied or self._task.loop.additions == additions or not holds:
                break
            pool.ascent.gains.clear()
        return "done" if holds or is_last or judge.is_satisfied else "links matter"

    def hand_over(self, judge: Judge) -> None:
        """What it has when time runs out."""
        if self._incumbent.cost < judge.cost:
            on = self._incumbent.on
            if on.tobytes() not in self._tried:
                judge.try_commitment(self._layout.structure.on, on)

    def _take(self, bound: float) -> None:
        """A bound above the cost of a schedule is that of cuts which have since excluded it."""
        self._judge.take(self._task.bound(bound if self._task.loop.exact else min(bound, self._judge.cost)))

    def _excess(self, on: Array) -> float:
        """The share by which a commitment costs more in the whole model than in its periods."""
        periods, judge, day = self.periods, self._judge, self._incumbent.nearest(on)
        if day is None or periods.infeasible_blocks(day):
            return 0.0
        if on.tobytes() not in self._tried:
            self._tried[on.tobytes()] = judge.try_commitment(
                self._layout.structure.on, on, periods.cost_of(day)
            )
            judge.end_round()
            periods.grow()
        promised = periods.cost_of(day)
        excess = (self._tried[on.tobytes()] - promised) / max(abs(promised), 1.0)
        if periods.infeasible_blocks(day):  # by a row that the model has just gained
            return 0.0
        self.misjudged = on if excess > 0 else self.misjudged
        return excess

    def _holds(self, on: Array) -> bool:
        return self._excess(on) <= HELD * self._judge.gap + 1e-6

    def _has_no_set(self, blocks: list[int]) -> bool:
        """Whether one of these blocks is proved to have no set with a dispatch."""
        penalties = Periods(self._task, self._layout, np.zeros(0), has_cost=False)
        free = np.zeros(self._layout.units)
        for b in blocks:
            for _ in range(PROOF_TRIES):
                sets, lowest = penalties.finder.cheapest(b, free, penalties.given[b], 1e-3, 1e-4, effort=10)
                if lowest >= 1e-4:
                    return True
                if not len(sets):
                    break
                if penalties.costs.is_feasible(b, sets[0]):
                    self.periods.rise([(b, sets[0], 1.0)], separated_from=0.0)
                    penalties.grow()
                    if penalties.costs.is_feasible(b, sets[0]):
                        self.outset = replace(self.outset, sets=np.r_[self.outset.sets, sets[:1]])
                        break
        return False

    def _ascend(self, pool: Pool) -> None:
        """Raises the bound and lowers the incumbent's cost by turns, until they meet or the bound stalls."""
        incumbent, judge = self._incumbent, self._judge

        def cost_to_prove() -> float:
            """Once the judge has tried the incumbent, what the links add to it must be covered too."""
            has_held = incumbent.on.tobytes() in self._tried and self._holds(incumbent.on)
            return judge.cost if has_held else min(incumbent.cost, judge.cost)

        def is_closed() -> bool:
            return judge.is_satisfied or within_gap(cost_to_prove(), pool.best.bound, AIM * judge.gap)

        def is_over() -> bool:
            return is_closed() or pool.ascent.has_stalled

        self._take(pool.best.bound)
        for number in [] if is_closed() else range(1, MOST_ROUNDS + 1):
            if self._task.session.seconds_left <= 0:
                raise OutOfTime
            target = min(incumbent.cost, judge.cost, pool.best.bound + self.periods.costs.size / 2)
            cost = cost_to_prove()
            pool.advance(target, cost - AIM * judge.gap * abs(cost), separates=number % SEPARATE_EVERY == 0)
            if pool.ascent.has_stalled:
                pool.search_harder()
            self._take(pool.best.bound)
            self.outset = replace(self.outset, prices=pool.best.running, sets=pool.sets)
            if is_closed():
                break
            if number % SEEK_EVERY == 0 or is_over():
                incumbent.seek(self._layout.mean(pool.shares))
                pool.add(self.periods.sets_of(incumbent.day))
                if is_over():
                    break

    def _close(self, pool: Pool) -> bool:
        """Returns whether each commitment that it found held in the whole model."""
        judge, incumbent, periods = self._judge, self._incumbent, self.periods

        def cutoff() -> float:
            return (
                judge.cost - AIM * judge.gap * abs(judge.cost) - 1e-6
                if math.isfinite(judge.cost)
                else math.inf
            )

        if search := SetSearch.after(periods, pool.best, cutoff(), pool.tolerance):
            self._task.strategy.takes_route("search over sets")
            for day in search.days(judge.cost):
                self._take(search.bound)
                incumbent.offer(day)
                incumbent.seek(incumbent.on)
                if not self._holds(incumbent.on):
                    return False
                search.cutoff = min(search.cutoff, cutoff())
            self._take(search.bound)
        if judge.is_worth_branching:
            self._task.strategy.takes_route("branch and price")
            tree = Tree.after(pool, periods)
            for on in tree.commitments(cutoff, lambda: judge.cost):
                self._take(tree.bound)
                if not self._holds(on):
                    return False
            self._take(tree.bound)
        return True
