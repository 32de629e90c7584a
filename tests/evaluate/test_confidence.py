"""Intervals against a table of the binomial distribution, and against their own coverage."""

import numpy as np
import pytest

from fcuc.evaluate.confidence import share_interval


def test_with_no_hit_each_day_counts_as_one_trial():
    assert share_interval([0] * 20, [240] * 20) == pytest.approx((0, 0, 1 - 0.025 ** (1 / 20)))


def test_days_that_fail_whole_give_the_binomial_interval_of_the_days():
    days = np.r_[np.ones(100), np.zeros(900)]
    assert share_interval(240 * days, np.full(1000, 240)) == pytest.approx((0.1, 0.0821, 0.1203), abs=2e-4)


def test_it_covers_the_true_share_where_counting_trips_would_not():
    rng, covered, naive = np.random.default_rng(0), 0, 0
    for _ in range(300):
        hits = rng.binomial(240, rng.beta(0.5, 9.5, 60))
        share, low, high = share_interval(hits, np.full(60, 240))
        covered += low <= 0.05 <= high
        naive += abs(share - 0.05) <= 1.96 * np.sqrt(share * (1 - share) / (240 * 60))
    assert covered / 300 > 0.9 and naive / 300 < 0.5
