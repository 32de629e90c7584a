"""The low-inertia paper's two methods as printed: the enumeration, and the mixed-integer fit."""

import itertools

import numpy as np
import pytest

from builders import machine, make_case
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.surrogates.enumeration import every_system, least_among_safe
from fcuc.dynamics.surrogates.mixed_integer_fit import fit_max_of_planes


def test_the_enumeration_lists_each_set_of_survivors_once():
    """A machine of 100 MW has 20 MW·s/Hz and 40 MW/Hz, and a load of 50 MW damps with 1 MW/Hz."""
    units = [machine(str(mw), 0, mw, 10, reheat_fraction=0.25) for mw in (100, 400, 200)]
    systems = every_system(Fleet.of(make_case(units, [50], load_damping_pu=1)), 1, 50)
    assert systems == pytest.approx(np.array([[20, 1, 40, 10], [40, 1, 80, 20], [60, 1, 120, 30]]))


def test_the_least_sums_may_come_from_different_commitments():
    systems = np.array([[9.0, 1, 40, 8], [4, 1, 110, 16], [5, 1, 50, 9]])
    assert least_among_safe(systems, np.array([True, True, False])).tolist() == [4, 1, 40, 8]
    assert np.isinf(least_among_safe(systems, np.zeros(3, dtype=bool))).all()


def test_the_fit_recovers_planes_from_their_own_values():
    points = np.array(list(itertools.product((0.0, 10, 20), (100.0, 150, 200))))
    values = np.max(
        [2 * points[:, 0] - 0.1 * points[:, 1], 0.3 * points[:, 1] - 40, 5 - points[:, 0]], axis=0
    )
    fit = fit_max_of_planes(points, values, 3, 60)
    assert fit.at(points) == pytest.approx(values, abs=1e-3 * np.ptp(values))


def test_two_lines_fit_a_curve_as_well_as_the_best_split_of_its_points():
    x = np.linspace(1, 4, 8)
    splits = (
        np.max([np.polyval(np.polyfit(part, 1 / part, 1), x) for part in (x[:k], x[k:])], axis=0)
        for k in range(2, 7)
    )
    best = min(((line - 1 / x) ** 2).sum() for line in splits)
    fit = fit_max_of_planes(x[:, None], 1 / x, 2, 60)
    assert fit.is_optimal
    assert ((fit.at(x[:, None]) - 1 / x) ** 2).sum() == pytest.approx(best, rel=0.05)
