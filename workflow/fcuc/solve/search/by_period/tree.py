"""Branch and price: dives for commitments, each from the open node with the lowest bound."""

import heapq
import itertools
import math
import time
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.problem import Problem
from fcuc.solve.search.by_period.ascent import Ascent
from fcuc.solve.search.by_period.costs import PeriodCosts
from fcuc.solve.search.by_period.generation import ColumnGeneration, Node
from fcuc.solve.search.by_period.master import Master, SwitchingLogic

MOST_NODES = 300
FIRST_SETS = 10
"""For each period, the master programme starts with this many sets from the ascent."""


class Tree:
    def __init__(self, generation: ColumnGeneration, root: Node) -> None:
        self.generation, self._numbers = generation, itertools.count()
        self._open: list[tuple[float, int, Node]] = []
        self._lowest_closed = math.inf
        self._push(root)

    @staticmethod
    def after(ascent: Ascent, problem: Problem, costs: PeriodCosts, tolerance: float) -> "Tree":
        """Its root has the ascent's best prices and bound."""
        master = Master(SwitchingLogic(problem), ascent.shares.round())
        master.add(ascent.nearly_cheapest(FIRST_SETS))
        return Tree(ColumnGeneration(problem, costs, master, tolerance), ascent.best)

    @property
    def bound(self) -> float:
        return min([self._lowest_closed, *(bound for bound, _, _ in self._open[:1])])

    def commitments(
        self, to_beat: Callable[[], float], gap: float, most_nodes: int = MOST_NODES
    ) -> Iterator[tuple[Array, float]]:
        """Each as [unit, period], with its cost. It ends when none can beat the best by more than the gap."""

        def cutoff() -> float:
            return to_beat() - gap * abs(to_beat()) if math.isfinite(to_beat()) else math.inf

        deadline, node = self.generation.session.deadline, None
        for _ in range(most_nodes):
            if time.monotonic() > deadline or not (node or (self.bound < cutoff() and self._open)):
                break
            node = self.generation.solved(node or heapq.heappop(self._open)[2], cutoff())
            if children := self._children(node):
                self._push(children[1])
                node = children[0]
                continue
            self._lowest_closed, mix, node = min(self._lowest_closed, node.bound), node.mix, None
            if mix and mix.cost < to_beat():
                yield mix.on.round().T + 0.0, mix.cost
        if node:
            self._push(node)

    def _push(self, node: Node) -> None:
        heapq.heappush(self._open, (node.bound, next(self._numbers), node))

    def _children(self, node: Node) -> list[Node]:
        """The dearest doubtful choice is decided each way, the nearer way first."""
        if node.mix is None or (doubt := np.minimum(node.mix.on, 1 - node.mix.on)).max() < 1e-5:
            return []
        at = np.unravel_index((doubt * (doubt >= 1e-5) * self.generation.reach).argmax(), doubt.shape)
        children = [replace(node, choices=node.choices.copy(), mix=None) for _ in range(2)]
        children[0].choices[at] = node.mix.on[at] >= 0.5
        children[1].choices[at] = node.mix.on[at] < 0.5
        return children
