"""Makes piecewise-linear cost curves from polynomials and from rounded points."""

from collections.abc import Sequence

import numpy as np
from numpy.polynomial import Polynomial

from fcuc.case.types import Array

Points = tuple[tuple[float, float], ...]
POLYNOMIAL_ERROR = 2e-4
"""The most by which a straight segment departs from a polynomial, as a share of the cost at that output."""
LOW_OUTPUT = 0.2
"""Below this share of maximum output, the error is measured against the cost at this share."""
MOST_SMOOTHING = 5e-4
"""The most by which smoothing may lower a point, as a share of the curve's largest cost."""


def polynomial_curve(coefficients: Sequence[float], low_mw: float, high_mw: float) -> Points:
    """Points on a cost whose `coefficients` rise from the constant, close enough to keep `POLYNOMIAL_ERROR`.

    A chord of width h departs from the curve by at most h² / 8 times the largest second derivative. Each term
    counts by its size, so that terms which cancel do not ask for endless points.
    """
    if not any(coefficients[2:]):
        constant, slope = [*coefficients, 0.0, 0.0][:2]
        return tuple((mw, constant + slope * mw) for mw in sorted({low_mw, high_mw}))
    cost, variable_cost = Polynomial(coefficients), Polynomial([0, *np.abs(coefficients[1:])])
    curvature = variable_cost.deriv(2)(high_mw)
    outputs = [low_mw]
    while outputs[-1] < high_mw:
        allowed = POLYNOMIAL_ERROR * variable_cost(max(outputs[-1], LOW_OUTPUT * high_mw))
        outputs.append(outputs[-1] + np.sqrt(8 * allowed / curvature))
    if len(outputs) > 1:  # the last segment overshoots; shrinking all alike avoids a sliver at the end
        outputs = list(np.interp(outputs, [low_mw, outputs[-1]], [low_mw, high_mw]))
    return tuple((float(mw), float(cost(mw))) for mw in outputs)


def bends_down(power_mw: Array, cost_per_h: Array) -> Array:
    """Which points of a sorted curve are followed by a lower marginal cost, beyond floating-point error."""
    slope = np.diff(cost_per_h) / np.diff(power_mw)
    falls = np.diff(slope) < -1e-6 * (1 + np.abs(slope[1:]))
    return np.r_[False, falls, False][: len(power_mw)]


def smoothed(points: Points) -> Points:
    """The convex hull of a curve that bends down only because its numbers are rounded. Any other is kept."""
    if len(points) < 3:
        return points
    power_mw, cost = np.array(points).T
    if not bends_down(power_mw, cost).any():
        return points
    hull = _convex_hull(points)
    excess = (cost - np.interp(power_mw, *np.array(hull).T)).max()
    steepest = np.abs(np.diff(cost) / np.diff(power_mw)).max()
    exact_outputs = _last_digit(power_mw) == 1
    rounding = _last_digit(cost) + (0 if exact_outputs else steepest * _last_digit(power_mw))
    return hull if excess < min(rounding, MOST_SMOOTHING * np.abs(cost).max()) else points


def _last_digit(values: Array) -> float:
    """The place to which the values are rounded: 1 for whole numbers, and 0.01 for cents."""
    return next((10.0**-digits for digits in range(9) if (values.round(digits) == values).all()), 1e-9)


def _convex_hull(points: Points) -> Points:
    """The lower convex hull of (MW, cost) points in rising order of MW."""
    hull: list[tuple[float, float]] = []
    for x, y in points:
        while len(hull) > 1:
            (x0, y0), (x1, y1) = hull[-2:]
            if (y1 - y0) / (x1 - x0) < (y - y1) / (x - x1) - 1e-9:
                break
            hull.pop()
        hull.append((x, y))
    return tuple(hull)
