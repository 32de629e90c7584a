"""Branch and price, against the plain strategy and against enumeration."""

import itertools
import logging
from dataclasses import replace

import numpy as np
import pytest

from builders import clean_cost, machine, make_case, run
from fcuc.solve.search.by_period.pricing import search
from small_fleets import LIMITS, drawn

FORCED, PLAIN = {"solver.speed_ups.branch_and_price": True}, {"solver.strategy": "plain"}


@pytest.mark.parametrize(
    "seed", [*range(6), *(pytest.param(n, marks=pytest.mark.slow) for n in range(6, 60))]
)
def test_it_reaches_the_optimum_of_the_plain_strategy(seed):
    case, limits = drawn(seed), LIMITS[seed % 3]
    found, plain = run(case, limits, FORCED), run(case, limits, PLAIN)
    assert found.summary["strategy"]["routes"][0] == "branch and price"
    assert found.summary["status"] == plain.summary["status"]
    assert found.summary["total_cost"] == pytest.approx(plain.summary["total_cost"], rel=1e-6)


@pytest.mark.parametrize("seed", [0, 4])
def test_its_bound_on_a_nadir_limit_is_valid_and_closer_than_the_plain_one(seed):
    case, limits = drawn(seed), {"security.nadir_hz": 48.9, "solver.gap": 0.001}
    found, plain = run(case, limits), run(case, limits, PLAIN)
    assert plain.summary["bound"] < found.summary["bound"] <= min(clean_cost(found), clean_cost(plain))
    assert clean_cost(found) == pytest.approx(clean_cost(plain), rel=0.01)


def test_periods_that_no_set_of_units_can_secure_are_named(caplog):
    """Ten like units ride through a loss of 9 · 2·5·50/50 · 0.4 = 36 MW, so they secure 360 MW and no
    more."""
    units = [machine(f"G{g}", 5, 50, 40 + g, 100, start=50) for g in range(10)]
    case = make_case(units, np.where(np.isin(np.arange(20), [7, 15]), 380, 200))
    with caplog.at_level(logging.INFO, "fcuc"):
        result = run(case, {"security.rocof_hz_per_s": 0.4, "solver.gap": 0.005})
    assert "at 2021-04-13 07:00, 2021-04-13 15:00" in caplog.text
    assert (result.summary["status"], result.summary["proven"]) == ("insecure", True)
    missed = result.tables["shortfalls"].groupby("time")["shortfall_mw"].sum()
    assert missed.to_dict() == pytest.approx({case.time[7]: 20, case.time[15]: 20}, abs=0.01)
    assert clean_cost(
        run(
            replace(case, demand_mw=np.minimum(case.demand_mw, 360)),
            {"security.rocof_hz_per_s": 0.4, "solver.gap": 0.005},
        )
    )


@pytest.mark.parametrize("seed", range(5))
def test_pricing_finds_the_cheapest_set_and_a_hurried_search_still_bounds_it(seed):
    random = np.random.default_rng(seed)
    slopes, constants = random.normal(size=(10, 7)), random.normal(size=7)
    least = (np.array([*itertools.product((0, 1), repeat=10)]) @ slopes + constants).max(axis=1).min()
    sets, costs = np.zeros((3, 10)), np.full(3, np.inf)
    assert search(slopes, constants, np.inf, 1e-9, 10**6, sets, costs) == pytest.approx(least)
    assert (sets[costs.argmin()] @ slopes + constants).max() == pytest.approx(least)
    assert -np.inf < search(slopes, constants, np.inf, 0.01, 3, sets, np.full(3, np.inf)) <= least + 1e-9
