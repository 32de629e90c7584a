"""The model as a search by period sees it: a cost for each block's set, and the automata that join the
blocks."""

from collections.abc import Iterable

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.methods.by_period.automata import by_mode, commitment_of, compiled_automata, dearest_switch
from fcuc.solve.methods.by_period.blocks import Blocks
from fcuc.solve.methods.by_period.costs import BlockCosts
from fcuc.solve.methods.by_period.layout import INNER, BlockLayout
from fcuc.solve.methods.by_period.link_prices import with_link_prices
from fcuc.solve.methods.by_period.sets import UNDECIDED, SetFinder
from fcuc.solve.methods.method import Task

PER_START, PER_PERIOD = 0.03, 0.01
"""A small change in the price of running a unit, as shares of what it costs to start and to run."""


class ModelChanged(Exception):
    """In more than new rows and dearer columns, so that what is known of the blocks no longer holds."""


class Periods:
    """At fixed prices on the links, which are [row]. Without `has_cost`, only the penalties count."""

    def __init__(self, task: Task, layout: BlockLayout, link_prices: Array, has_cost: bool = True) -> None:
        self.task, self.layout, self.link_prices = task, layout, link_prices
        self._objective = task.objective()
        task.session.minimise(self._objective)
        programme = task.session.programme()
        self._unpriced, self._offset, self._has_cost = programme.cost, programme.offset, has_cost
        cost, constant = with_link_prices(programme, link_prices)
        self.cost: Array = has_cost * cost
        """[column]"""
        self.blocks = Blocks(layout, self.cost, has_cost * constant)
        self.costs, self.automata = BlockCosts(self.blocks), compiled_automata(layout, self.cost)
        self.finder = SetFinder(self.costs)
        self.given: Array = np.where(self.blocks.low == self.blocks.high, self.blocks.low, UNDECIDED)
        """[block, unit]: the choices that the model itself makes."""
        starts = dearest_switch(self.automata)[:, None] / layout.summed(np.ones(layout.place.shape))
        self.scale: Array = PER_START * layout.sets(starts) + PER_PERIOD * np.abs(self.blocks.state_costs)
        """[block, unit]: the size of its prices."""
        self.scale += 1e-4 * self.costs.size / layout.count
        count, periods, states, modes = self.automata.costs.shape
        self.to_go, self._free = (
            np.full((count, periods + 1, states), np.inf),
            np.zeros((count, periods, modes)),
        )
        """[automaton, period + 1, state], at the prices of the last `cheapest_day`."""

    def grow(self) -> None:
        """Takes whatever the model has gained."""
        task, session = self.task, self.task.session
        if task.structure() is not self.layout.structure:
            raise ModelChanged
        known = len(self.cost)
        self.layout.grow()
        if task.objective() is not self._objective:
            self._objective = task.objective()
            session.minimise(self._objective)
            programme = session.programme()
            added = programme.cost[known:]
            is_dearer = (added == 0) | (
                (added > 0) & (session.lower[known:] == 0) & (self.layout.kind[known:] == INNER)
            )
            is_same = np.allclose(
                programme.cost[:known], np.pad(self._unpriced, (0, known - len(self._unpriced)))
            )
            if not (is_same and is_dearer.all() and np.isclose(programme.offset, self._offset)):
                raise ModelChanged
            self._unpriced, self.cost = programme.cost, np.r_[self.cost, self._has_cost * added]
        if known < len(self.layout.kind):
            self.cost = np.pad(self.cost, (0, len(self.layout.kind) - len(self.cost)))
            self.blocks.grow(self.cost)

    def cheapest_day(self, prices: Array, entry_prices: Array | None = None) -> tuple[Array, float]:
        """The automata's modes and their cost, if they pay these [row, period] prices to run and to start."""
        from fcuc.solve.methods.by_period.local_search import cheapest_days

        day, automata = np.empty(self._free.shape[:2], np.int64), self.automata
        entries = self._free if entry_prices is None else by_mode(automata, entry_prices)
        return day, cheapest_days(automata, by_mode(automata, prices), entries, day, self.to_go)

    def sets_of(self, day: Array) -> Array:
        return self.layout.sets(commitment_of(self.automata, day))

    def cost_of(self, day: Array, separated: bool = False) -> float:
        """Exactly, once its blocks are dispatched. With `separated`, the model first gains what they
        violate."""
        from fcuc.solve.methods.by_period.local_search import switching_cost

        sets = self.sets_of(day)
        if separated:
            self._separate(enumerate(sets))
        for b, on in enumerate(sets):
            self.costs.dispatch(b, on)
        return self.costs.of_day(sets) + sum(
            switching_cost(self.automata, a, own) for a, own in enumerate(day)
        )

    def infeasible_blocks(self, day: Array) -> list[int]:
        return [b for b, on in enumerate(self.sets_of(day)) if not self.costs.is_feasible(b, on)]

    def rise(self, used: list[tuple[int, Array, float]], separated_from: float = np.inf) -> float:
        """Dispatches sets, each between its block and its weight, and returns how much their weighted cost
        rose. Those of enough weight are separated first, unless copies of the fleet might then disagree."""
        before = sum(weight * float(self.costs.of(b, on)) for b, on, weight in used)
        chosen = [(b, on) for b, on, weight in used if weight >= separated_from and self.layout.copies == 1]
        while self._separate(chosen):
            pass
        for b, on, _ in used:
            self.costs.dispatch(b, on)
        return sum(weight * float(self.costs.of(b, on)) for b, on, weight in used) - before

    def _separate(self, sets: Iterable[tuple[int, Array]]) -> bool:
        """One set for each block. Returns whether any was new."""
        loop = self.task.loop
        if not (loop.separators and (new := self.costs.unseparated(given := list(sets)))):
            return False
        self.costs.separate(loop, dict(given) if self.layout.copies > 1 else new, self.grow)
        return True
