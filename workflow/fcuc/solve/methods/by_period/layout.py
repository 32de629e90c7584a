"""Sorts the matrix into blocks: one for each period, and for each copy of the fleet if there are several.

A row within one block belongs to it. A row that links blocks is *projected*: each block that it touches gets
a copy, with the other blocks' columns at their most favourable bounds. So the blocks together are a
relaxation.

Most rows and columns recur in every block. So the blocks share one matrix, and each has its own sides.
"""

import numpy as np
from scipy import sparse

from fcuc.case.types import Array
from fcuc.solve.backend.programme import digest, widened
from fcuc.solve.backend.session import Session
from fcuc.solve.loop import LazyRows
from fcuc.solve.structure import Structure

STATE, SWITCH, INNER, COMMON, FIXED = range(5)
"""The kinds of column: who runs; starts and stops; the rest of a period; those without a period;
constants."""
ABSENT = -1


class BlockLayout:
    """Block b is period b // copies, as copy b % copies commits it. A *set* is [unit]: who runs in a block.

    Columns that differ only in their block have the same *position*, and the units' states come first. Rows
    that differ only in their block and their sides have the same *pattern*.
    """

    def __init__(self, session: Session, structure: Structure, lazy_rows: LazyRows) -> None:
        self.session, self.structure, self.lazy_rows, on = session, structure, lazy_rows, structure.on
        (self.copies, self.units), self.periods = structure.rows.shape, on.shape[1]
        self.count = self.copies * self.periods
        places = structure.rows * self.periods + np.arange(self.periods)[:, None, None]
        self.place: Array = places.reshape(self.count, self.units)
        """[block, unit]: its place in a flattened [row, period] commitment."""
        self.states: Array = on.ravel()[self.place]
        """[block, unit]: the columns that say who runs."""
        self.columns: Array = self.states
        """[block, position]: the session's column, if the block has one there."""
        self._switches = session.columns(switch for one in structure.automata for switch in one.switches)
        self.kind, self._block_of, self._position = np.zeros((3, 0), dtype=np.int64)
        self.is_shared = np.zeros(0, dtype=bool)
        """These four are [column]. A state that the copies share counts as the first one's."""
        self.matrix = sparse.csr_array((0, self.units))
        """[pattern, position]"""
        self.sides = np.zeros((2, self.count, 0))
        """[least or most, block, pattern]. Both are infinite where the block has no such row."""
        self.is_lazy, self._is_projected = np.zeros((2, self.count, 0), dtype=bool)
        """[block, pattern]. A lazy row need not be given to the solver until it is broken."""
        self.changes = np.zeros(self.count, dtype=np.int64)
        """[block]: how often it has gained rows or columns."""
        self.is_link, self.is_logic = np.zeros((2, 0), dtype=bool)
        """[session's row]: those that tie dispatches together, and those that hold no part of a dispatch."""
        self._positions: dict[int, int] = {}
        """By the columns' names."""
        self._patterns: dict[int, int] = {}
        """By a hash of the rows' terms."""
        self._lazy_taken = 0
        self.grow()

    def grow(self) -> None:
        """Takes whatever the session has gained."""
        if len(self.kind) < len(self.session.lower):
            self._take_columns()
        session, first = self.session, len(self.is_link)
        if first < session.sides.shape[1]:
            rows, sides = session.matrix()[first:], session.sides[:, first:]
            is_within_a_block = self._take_rows(rows, sides, is_lazy=False)
            has_dispatch = abs(rows) @ np.isin(self.kind, [INNER, COMMON]) > 0
            self.is_link = np.r_[self.is_link, has_dispatch & ~is_within_a_block]
            self.is_logic = np.r_[self.is_logic, ~has_dispatch]
        for rows, least in self.lazy_rows[self._lazy_taken :]:
            self._take_rows(rows, np.array([least, least + np.inf]), is_lazy=True)
        self._lazy_taken = len(self.lazy_rows)

    def sets(self, commitment: Array) -> Array:
        """From [row, period] to [block, unit]."""
        return commitment.ravel()[self.place]

    def summed(self, by_block: Array) -> Array:
        """From [block, unit] to [row, period]."""
        shape = self.structure.on.shape
        return np.bincount(self.place.ravel(), by_block.ravel(), shape[0] * shape[1]).reshape(shape)

    def mean(self, by_block: Array) -> Array:
        return self.summed(by_block) / self.summed(np.ones(self.place.shape))

    def by_position(self, by_column: Array) -> Array:
        """From [column] to [block, position], with 0 where a block has no column."""
        return np.append(by_column, 0.0)[self.columns]

    def _take_columns(self) -> None:
        first = len(self.kind)
        period, copy, name = self.structure.tags(first)
        is_fixed = self.session.lower[first:] == self.session.upper[first:]
        self.kind = np.r_[self.kind, np.select([is_fixed, period < 0], [FIXED, COMMON], INNER)]
        self._block_of, self._position = (
            np.r_[known, np.full(len(name), ABSENT)] for known in (self._block_of, self._position)
        )
        self.is_shared = np.pad(self.is_shared, (0, len(name)))
        if first == 0:
            columns, at, uses = np.unique(self.states, return_index=True, return_counts=True)
            self.kind[self._switches], self.kind[columns], self.is_shared[columns] = SWITCH, STATE, uses > 1
            self._block_of[columns], self._position[columns] = np.divmod(at, self.units)
        inner = np.flatnonzero(self.kind[first:] == INNER)
        block = (period * self.copies + copy)[inner]
        position = self.units + _numbered(name[inner], self._positions)
        self._block_of[first + inner], self._position[first + inner] = block, position
        added = self.units + len(self._positions) - self.columns.shape[1]
        self.columns = np.pad(self.columns, ((0, 0), (0, added)), constant_values=ABSENT)
        self.columns[block, position] = first + inner
        self.matrix = widened(self.matrix, self.columns.shape[1])
        self.changes[block] += 1

    def _take_rows(self, rows: sparse.csr_array, sides: Array, is_lazy: bool) -> Array:
        """Returns which of them lie within one block."""
        session, (low, high) = self.session, sides
        source, block = self._blocks_touched(rows)
        copied = rows[source].tocoo()
        row, column, weight = copied.row, copied.col, copied.data
        owner, own = self._block_of[column], block[row]
        inside = (owner == own) | (self.is_shared[column] & (owner // self.copies == own // self.copies))
        at_bounds = weight * session.lower[column], weight * session.upper[column]
        least, most = np.minimum(*at_bounds), np.maximum(*at_bounds)

        def total(values: Array, where: Array) -> Array:
            return np.bincount(row[where], values[where], len(source))

        sides = np.array([low[source] - total(most, ~inside), high[source] - total(least, ~inside)])
        is_projected = total(1.0 * (least < most), ~inside) > 0
        is_slack = (total(least, inside) >= sides[0] - 1e-9) & (total(most, inside) <= sides[1] + 1e-9)
        kept = np.flatnonzero(~is_slack)
        entries = row[inside], self._position[column[inside]]
        matrix = sparse.csr_array((weight[inside], entries), (len(source), self.columns.shape[1]))[kept]
        self._add(matrix, sides[:, kept], block[kept], is_projected[kept], is_lazy)
        return np.bincount(source, ~is_projected, len(low)) > 0

    def _add(
        self, rows: sparse.csr_array, sides: Array, block: Array, is_projected: Array, is_lazy: bool
    ) -> None:
        """`rows` are by position. Where a block has two of one pattern, the narrower sides hold."""
        terms = sparse.csr_array((digest(rows.data, rows.indices), rows.indices, rows.indptr), rows.shape)
        known, pattern = len(self._patterns), _numbered(terms.sum(axis=1), self._patterns)
        found, first = np.unique(pattern, return_index=True)
        if len(new := first[found >= known]):
            self.matrix = sparse.vstack([self.matrix, rows[new]], format="csr")
            is_free = np.ones((self.count, len(new)), dtype=bool)
            self.sides = np.concatenate([self.sides, [-np.inf * is_free, np.inf * is_free]], axis=2)
            self.is_lazy, self._is_projected = (
                np.c_[self.is_lazy, is_free],
                np.c_[self._is_projected, ~is_free],
            )
        np.maximum.at(self.sides[0], (block, pattern), sides[0])
        np.minimum.at(self.sides[1], (block, pattern), sides[1])
        self.is_lazy[block, pattern] &= is_lazy
        self._is_projected[block[is_projected], pattern[is_projected]] = True
        self.changes[block] += 1

    def _blocks_touched(self, rows: sparse.csr_array) -> tuple[Array, Array]:
        """Each pair of a row and a block. A shared state draws a row to its block only if nothing else
        does."""
        entries = rows.tocoo()
        block, is_shared = self._block_of[entries.col], self.is_shared[entries.col]
        has_own = np.bincount(entries.row, (block >= 0) & ~is_shared, rows.shape[0]) > 0
        draws = (block >= 0) & ~(is_shared & has_own[entries.row])
        pairs = entries.row[draws].astype(np.int64) * self.count + block[draws]
        row, block = np.divmod(np.unique(pairs[np.diff(pairs, prepend=-1) != 0]), self.count)
        return row, block

    def projected_rows(self) -> tuple[sparse.csr_array, Array]:
        """In the session's columns, with their sides."""
        block, pattern = np.nonzero(self._is_projected)
        rows = self.matrix[pattern]
        columns = self.columns[block.repeat(np.diff(rows.indptr)), rows.indices]
        matrix = sparse.csr_array((rows.data, columns, rows.indptr), (len(block), len(self.kind)))
        return matrix, self.sides[:, block, pattern]


def _numbered(keys: Array, numbers: dict[int, int]) -> Array:
    """Each key's number. Those that are new get the next ones, in the order in which they come."""
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys.tolist()], dtype=np.int64)
