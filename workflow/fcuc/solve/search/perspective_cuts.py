"""Cuts from rows that matter only while one unit is on, such as those that secure its trip.

A relaxation runs a large unit at six tenths, so that its loss shrinks while the others' response stays whole.
But a unit that is on for six tenths can use only six tenths of what any other gives. So each term of such a
row may be replaced by its greatest value times the unit's state, and a cut does that wherever it is smaller.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from fcuc.case.types import Array
from fcuc.solve.backend.programme import Programme

LEAST_DEPTH = 1e-3
"""As a share of the loss."""


@dataclass(frozen=True, eq=False)
class Conditional:
    """Each of these `>=` rows holds `-lost`, which is 0 unless the binary column `on` is 1."""

    rows: Array
    on: Array
    lost: sparse.csr_array


def perspective_cuts(
    programme: Programme, given: Conditional, point: Array
) -> tuple[sparse.csr_array, Array, Array]:
    """Rows `cuts @ x >= sides` that `point` breaks, and the programme's row from which each follows."""
    chosen = np.flatnonzero(np.abs(point[given.on] - 0.5) < 0.4999)
    rows, on, lost = given.rows[chosen], given.on[chosen], given.lost[chosen]
    terms = (programme.matrix[rows] + lost).tocoo()
    terms.eliminate_zeros()
    row, column, weight = terms.row, terms.col, terms.data

    def summed(values: Array) -> Array:
        return np.bincount(row, values, len(rows))

    ends: Array = np.array([weight * programme.lower[column], weight * programme.upper[column]])
    least: Array = ends.min(axis=0)
    most: Array = ends.max(axis=0)
    value, share = weight * point[column], point[on][row]
    with np.errstate(invalid="ignore"):  # a term without a floor must be replaced
        replaced: Array = np.isinf(least) | (value - least > (most - least) * share)
    per_on = summed(np.where(replaced, most, least)) - programme.row_lower[rows]
    sides = summed(np.where(replaced, 0.0, least))
    depth = sides + lost @ point - summed(value * ~replaced) - per_on * point[on]
    broken = np.flatnonzero(depth > LEAST_DEPTH * np.maximum(lost @ point, 1.0))
    kept = sparse.csr_array((weight * ~replaced, (row, column)), lost.shape)
    cuts = (kept + sparse.csr_array((per_on, (np.arange(len(on)), on)), lost.shape) - lost)[broken]
    cuts.eliminate_zeros()
    return cuts, sides[broken] - 1e-9, rows[broken]
