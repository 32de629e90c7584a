"""A mixed-integer programme as plain arrays."""

import math
from dataclasses import dataclass, replace
from typing import Any

import highspy
import numpy as np
from scipy import sparse

from fcuc.case.types import Array
from fcuc.solve.backend.highs import SolverResult, run


@dataclass(frozen=True, eq=False)
class Programme:
    cost: Array
    offset: float
    lower: Array
    upper: Array
    integer: Array
    matrix: sparse.csr_array
    row_lower: Array
    row_upper: Array

    def with_rows(self, matrix: sparse.csr_array, low: Array, high: Array) -> "Programme":
        return replace(
            self,
            matrix=sparse.vstack([self.matrix, matrix], format="csr"),
            row_lower=np.r_[self.row_lower, low],
            row_upper=np.r_[self.row_upper, high],
        )

    def with_least_values(self, parts: list[tuple[sparse.csr_array, Array]]) -> "Programme":
        """Each part is some rows, which may be from before the last columns, and their least values."""
        if not parts:
            return self
        rows = sparse.vstack([widened(own, len(self.cost)) for own, _ in parts], format="csr")
        least = np.concatenate([least for _, least in parts])
        return self.with_rows(rows, least, np.full(len(least), np.inf))

    def costing_at_most(self, cutoff: float) -> "Programme":
        """As a row, since HiGHS ignores its own option for this in a mixed-integer solve."""
        if not math.isfinite(cutoff):
            return self
        scale = max(float(np.abs(self.cost).max()), 1.0)
        row = sparse.csr_array(self.cost[None] / scale)
        return self.with_rows(row, np.r_[-np.inf], np.r_[(cutoff - self.offset) / scale])

    def with_columns(self, cost: Array, low: Array, high: Array) -> "Programme":
        """Continuous ones, in no row yet."""
        return replace(
            self,
            cost=np.r_[self.cost, cost],
            lower=np.r_[self.lower, low],
            upper=np.r_[self.upper, high],
            integer=np.pad(self.integer, (0, len(cost))),
            matrix=widened(self.matrix, len(self.cost) + len(cost)),
        )

    def part(self, rows: Array, columns: Array) -> "Programme":
        """Without the objective's constant."""
        by_column = self.lower[columns], self.upper[columns], self.integer[columns]
        by_row = self.matrix[rows][:, columns], self.row_lower[rows], self.row_upper[rows]
        return Programme(self.cost[columns], 0.0, *by_column, *by_row)

    def loaded(self, options: dict[str, Any]) -> highspy.Highs:
        highs, matrix = highspy.Highs(), self.matrix
        for name, value in options.items():
            highs.setOptionValue(name, value)
        highs.addVars(len(self.cost), self.lower, self.upper)
        columns = np.arange(len(self.cost), dtype=np.int32)
        highs.changeColsCost(len(columns), columns, self.cost)
        highs.changeObjectiveOffset(self.offset)
        highs.changeColsIntegrality(len(columns), columns, self.integer.astype(np.uint8))
        highs.addRows(
            matrix.shape[0],
            self.row_lower,
            self.row_upper,
            matrix.nnz,
            matrix.indptr,
            matrix.indices,
            matrix.data,
        )
        return highs

    def solve(self, options: dict[str, Any], start: Array | None = None) -> SolverResult:
        """HiGHS completes a `start` that holds NaN."""
        highs = self.loaded(options)
        if start is not None:
            known = np.flatnonzero(~np.isnan(start)).astype(np.int32)
            highs.setSolution(len(known), known, start[known])
        return run(highs, bool(self.integer.any()))


def within_gap(cost: float, bound: float, gap: float) -> bool:
    return math.isfinite(cost) and cost - bound <= gap * abs(cost) + 1e-6


def widened(matrix: sparse.csr_array, columns: int) -> sparse.csr_array:
    return sparse.csr_array((matrix.data, matrix.indices, matrix.indptr), (matrix.shape[0], columns))


def digest(*arrays: Array) -> Array:
    """A hash of each position's values."""
    bits = np.ones(len(arrays[0]), dtype=np.uint64)
    for array in arrays:
        bits = mixed(bits + mixed((array + 0.0).view(np.uint64)))  # adding 0.0 removes the sign of zero
    return bits


def mixed(bits: Array) -> Array:
    """SplitMix64's finaliser."""
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB
    return bits ^ bits >> 31
