"""The piecewise-linear fit as printed (Paturet et al. 2020, 12 to 14): the greatest of a few planes, with
binaries that say which plane is the greatest at each point.

The model uses `aggregate.fit_planes` instead, which takes milliseconds.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import optimize, sparse

from fcuc.case.types import Array

TANGENTS = np.geomspace(1e-3, 1, 21)
"""HiGHS takes no squares with binaries, so each squared error is the greatest of its tangents at these shares
of the values' range. Between two of them it is less than 3% too low."""
BIG_M = 10.0
"""The paper's A, as a multiple of the values' range."""


@dataclass(frozen=True, eq=False)
class MaxOfPlanes:
    slopes: Array
    """[plane, coordinate]"""
    offsets: Array
    is_optimal: bool

    def at(self, points: Array) -> Array:
        return (points @ self.slopes.T + self.offsets).max(axis=-1)


def fit_max_of_planes(points: Array, values: Array, count: int, seconds: float) -> MaxOfPlanes | None:
    """Least squares over the [point, coordinate] `points`. None if the time runs out before any fit."""
    origin, widths = points.min(axis=0), np.maximum(np.ptp(points, axis=0), 1e-12)
    lowest, height = values.min(), max(np.ptp(values), 1e-12)
    inputs = sparse.csr_array(np.c_[(points - origin) / widths, np.ones(len(points))])
    (size, terms), targets = inputs.shape, (values - lowest) / height
    # The columns are each plane's terms, then the running maxima t, the binaries v and the squared errors.
    ends = np.cumsum([0, *[terms] * count, *[size] * (2 * count - 1)])
    columns = sparse.eye_array(ends[-1], format="csr")
    blocks = [columns[first:last] for first, last in pairwise(ends)]
    planes = [inputs @ block for block in blocks[:count]]
    maxima, binaries, squares = blocks[count : 2 * count - 1], blocks[2 * count - 1 : -1], blocks[-1]
    rows, so_far = [], planes[0]
    for plane, greatest, is_this_plane in zip(planes[1:], maxima, binaries, strict=True):
        rows += [
            optimize.LinearConstraint(greatest - so_far, 0, np.inf),
            optimize.LinearConstraint(greatest - so_far - BIG_M * is_this_plane, -np.inf, 0),
            optimize.LinearConstraint(greatest - plane, 0, np.inf),
            optimize.LinearConstraint(greatest - plane + BIG_M * is_this_plane, -np.inf, BIG_M),
        ]
        so_far = greatest
    for error in np.r_[TANGENTS, -TANGENTS]:
        rows.append(optimize.LinearConstraint(squares - 2 * error * so_far, -2 * error * targets - error**2))
    is_binary, is_square = sum(block.sum(axis=0) for block in binaries) > 0, squares.sum(axis=0) > 0
    result = optimize.milp(
        1e3 * is_square,
        integrality=is_binary,
        bounds=optimize.Bounds(np.where(is_binary | is_square, 0, -np.inf), np.where(is_binary, 1, np.inf)),
        constraints=rows,
        options={"time_limit": seconds, "mip_rel_gap": 0.01},
    )
    if result.x is None:
        return None
    fitted = height * result.x[: count * terms].reshape(count, terms)
    slopes = fitted[:, :-1] / widths
    return MaxOfPlanes(slopes, lowest + fitted[:, -1] - slopes @ origin, result.status == 0)
