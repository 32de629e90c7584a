"""The one store of cuts: what is known so far of each block's cost, for every set of running units."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.loop import STATE_ROUNDING, SeparationLoop
from fcuc.solve.methods.by_period.blocks import Blocks, Cuts

NUDGE = STATE_ROUNDING / 2
"""Just inside the cube of states, the duals say what switching a unit is really worth."""
OFF_TARGET = 1e-7
PER_DAY, PER_DEAREST = 10.0, 1e3
"""The penalty for one unit's state is at least so many times the day's cost, and the dearest column's."""
CLEARLY_INFEASIBLE = 0.01
"""A set that must be left by less than this is solved again with no penalty, to be sure of it."""


class InfeasibleBlock(Exception):
    """It has no solution even with its units partly on."""


class CutTable(NamedTuple):
    """For compiled code."""

    slopes: Array
    """[block, cut, unit]"""
    constants: Array
    """[block, cut]"""
    counts: Array
    """[block]: how many of its cuts are in use."""


class BlockCosts:
    """Lower bounds, which become exact for each set that is dispatched.

    A dispatch may leave its set at a high penalty. So a set that has none still has a cost, and a cut that
    says which way to go.
    """

    def __init__(self, blocks: Blocks) -> None:
        self.blocks, self.layout = blocks, blocks.layout
        count, units = self.layout.place.shape
        self.table = CutTable(
            np.zeros((count, 8, units)), np.full((count, 8), -np.inf), np.zeros(count, np.int64)
        )
        self._dispatched: dict[tuple[int, bytes], tuple[int, Array | None]] = {}
        """With how often the block had changed by then, and the solution if the set has one."""
        self._separated: set[tuple[int, bytes]] = set()
        self._point = np.zeros(0)
        self.shares = np.array([self._relax(b) for b in range(count)])
        """[block, unit]: the states in each block's own relaxation."""
        self.floors = np.array([float(self.of(b, on)) for b, on in enumerate(self.shares)])
        """[block]: no set costs less."""
        self.size = max(float(np.abs(self.floors).sum()), 1.0)
        """The order of the day's cost."""
        self._penalty = max(PER_DAY * self.size, PER_DEAREST * blocks.dearest)

    def of(self, b: int, sets: Array, since: int = 0) -> Array:
        """By all of the block's cuts, or by those after the first so many."""
        slopes, constants = self.cuts_of(b)
        return (sets @ slopes[since:].T + constants[since:]).max(axis=-1, initial=-np.inf)

    def of_day(self, sets: Array) -> float:
        return float(self._values(sets).sum())

    def _values(self, sets: Array) -> Array:
        """[block], of one set or of one for each."""
        most = self.table.counts.max()
        by_cut = (self.table.slopes[:, :most] @ sets[..., None])[..., 0] + self.table.constants[:, :most]
        return by_cut.max(axis=1, initial=-np.inf)

    def cuts_of(self, b: int) -> tuple[Array, Array]:
        slopes, constants, counts = self.table
        return slopes[b, : counts[b]], constants[b, : counts[b]]

    def is_feasible(self, b: int, on: Array) -> bool:
        self.dispatch(b, on)
        return self._dispatched[b, on.tobytes()][1] is not None

    def dispatch(self, b: int, on: Array) -> float:
        """Makes the bound exact for this set, and returns by how much it rose."""
        key, changes, rise = (b, on.tobytes()), int(self.layout.changes[b]), 0.0
        seen, solution = self._dispatched.get(key, (-1, np.zeros(0)))
        if solution is not None and seen != changes:
            if seen < 0 or self.blocks.load_broken_rows(b, solution):
                before, solution = float(self.of(b, on)), self._solved(b, on)
                rise = float(self.of(b, on)) - before
            self._dispatched[key] = changes, solution
        return rise

    def _solved(self, b: int, on: Array) -> Array | None:
        blocks, penalties = self.blocks, self._penalty * (1 - 2 * on)
        low, high = (np.clip(end, blocks.low[b], blocks.high[b]) for end in (NUDGE, 1 - NUDGE))
        found, aim = blocks.solve(b, penalties, low, high), np.clip(on, low, high)
        if found.objective is None:  # the block's new rows may have left no set at all
            self._relax(b)
        else:
            cost = found.objective - penalties @ aim + blocks.constant
            if cost - self.of(b, aim) > 1e-7 * abs(cost):
                self._keep(b, blocks.cuts(b, found.duals), on)
            distance = np.abs(found.solution[: len(on)] - aim).sum()
            if not OFF_TARGET < distance < CLEARLY_INFEASIBLE:
                return found.solution if distance <= OFF_TARGET else None
        exact = blocks.solve(b, 0 * on, on, on)
        self._keep(b, self._against(b, on) if exact.objective is None else blocks.cuts(b, exact.duals), on)
        return None if exact.objective is None else exact.solution

    def _against(self, b: int, on: Array) -> Cuts:
        """A cut that makes this one set dearer than a whole day, and says nothing of any other."""
        slopes, constants = np.zeros(self.layout.place.shape), np.full(self.layout.count, -np.inf)
        height = self._penalty / PER_DAY
        slopes[b], constants[b] = height * (2 * on - 1), self.floors[b] + height * (1 - on.sum())
        return Cuts(slopes, constants)

    def _relax(self, b: int) -> Array:
        """Adds the cut of the block's linear relaxation, which lets a search rule out most sets early.
        Returns the units' states in that relaxation."""
        low, high = self.blocks.low[b], self.blocks.high[b]
        if (found := self.blocks.solve(b, np.zeros(len(low)), low, high)).objective is None:
            raise InfeasibleBlock
        shares = found.solution[: len(low)].clip(0, 1)
        self._keep(b, self.blocks.cuts(b, found.duals), shares)
        return shares

    def _keep(self, b: int, cuts: Cuts, on: Array) -> None:
        """Where a cut says nothing new of its own set, it seldom does of others."""
        values = cuts.slopes @ on + cuts.constants
        kept = np.flatnonzero(np.isfinite(values))
        kept = kept[values[kept] - 1e-9 * np.abs(values[kept]) > self._values(on)[kept]]
        slopes, constants, counts = self.table
        if counts.max() == constants.shape[1]:
            slopes = np.concatenate([slopes, np.zeros_like(slopes)], axis=1)
            constants = np.hstack([constants, np.full(constants.shape, -np.inf)])
            self.table = CutTable(slopes, constants, counts)
        slopes[kept, counts[kept]], constants[kept, counts[kept]] = cuts.slopes[kept], cuts.constants[kept]
        counts[kept] += 1

    def unseparated(self, sets: Iterable[tuple[int, Array]]) -> dict[int, Array]:
        """The first of each block's sets that the separators have not seen."""
        found: dict[int, Array] = {}
        for b, on in sets:
            if b not in found and (b, on.tobytes()) not in self._separated:
                found[b] = on
        self._separated.update((b, on.tobytes()) for b, on in found.items())
        return found

    def separate(self, loop: SeparationLoop, sets: dict[int, Array], grow: Callable[[], None]) -> None:
        """Adds to the model what these blocks' dispatches violate. The separators see all the blocks at once,
        each as it was last dispatched."""
        session, written = self.layout.session, dict[int, Array]()

        def solve() -> bool:
            grow()
            known, has_changed = len(self._point), False
            self._point = np.r_[self._point, np.clip(0.0, session.lower[known:], session.upper[known:])]
            for b, on in sets.items():
                self.dispatch(b, on)
                if (
                    solution := self._dispatched[b, on.tobytes()][1]
                ) is not None and solution is not written.get(b):
                    self.blocks.write(b, solution, self._point, STATE_ROUNDING)
                    written[b], has_changed = solution, True
            session.solution = self._point.copy()
            return has_changed

        loop.run(solve, "periods", loop.most_passes)
        grow()
