"""Each speed-up, alone and left out, reaches the optimum of the plain strategy on random cases."""

from typing import get_args

import numpy as np
import pytest

from builders import battery, clean_cost, island, machine, make_case, outcome, run, settings
from fcuc.settings import SpeedUp

LIMITS = [
    {"security.rocof_hz_per_s": 1.5},
    {"security.n_1": "units", "security.steady_state_hz": 49.2},
    {"model.uncertainty": "stochastic", "scenarios.failures": True, "security.periods": [2]},
    {"security.steady_state_hz": 49.6, "security.steady_state_method": "shedding"},
]


def drawn(seed):
    random, units = np.random.default_rng(seed), []
    for kind in range(3):
        high, price, no_load, start = random.uniform([20, 30, 50, 0], [60, 90, 300, 400])
        own = {"start": start, "min_up_h": 1 + kind, "outage_probability": 0.05, "mttf_h": 50}
        units += [machine(f"{kind}.{i}", 0.3 * high, high, price, no_load, **own) for i in range(2)]
    demand = sum(one.p_max_mw for one in units) * random.uniform(0.25, 0.5, 3)
    stores = (battery(10, 20, efficiency=0.8),) if seed % 3 == 1 else ()
    case = make_case(units, demand, wind=random.uniform(0, 20, 3), value_of_lost_load=2000, storage=stores)
    return case, [outcome(f"s{i}", 0.25, demand, case.available_mw[0] * i / 2) for i in range(4)]


@pytest.mark.parametrize(
    "seed", [0, 1, 3, *(pytest.param(n, marks=pytest.mark.slow) for n in (2, *range(4, 24)))]
)
def test_no_speed_up_changes_the_optimum(seed):
    (case, scenarios), limits = drawn(seed), LIMITS[seed % len(LIMITS)]

    def cost(strategy, **speed_ups):
        return clean_cost(
            run(case, limits, {"solver": {"strategy": strategy, "speed_ups": speed_ups}}, scenarios=scenarios)
        )

    optimum = pytest.approx(cost("plain"), rel=1e-6)
    assert cost("auto") == optimum
    for name in get_args(SpeedUp)[(seed + seed // 4) % 2 :: 2]:
        assert cost("plain", **{name: True}) == optimum, name
        assert cost("auto", **{name: False}) == optimum, name


def test_the_summary_says_what_ran_and_why_the_rest_did_not():
    plain = run(island(), {"solver.strategy": "plain"}).summary["strategy"]
    assert (plain["name"], plain["routes"], plain["speed_ups"]) == ("plain", ["milp"], [])
    auto = run(island(), {"solver.speed_ups.diving": False}).summary["strategy"]
    assert auto["routes"] == ["milp"] and "valid_inequalities" in auto["speed_ups"]
    assert auto["not_used"]["diving"] == "it is switched off"
    assert auto["not_used"]["by_period"] == "the model is too small or too large for it to pay"


def test_a_larger_fleet_without_security_goes_by_period_with_its_scenarios():
    units = [machine(f"G{i}", 4 + i % 3, 20, 40 + i, 90 - 3 * i, start=60, min_up_h=2) for i in range(18)]
    demand = np.array([90, 150, 210, 170, 120, 190])
    case = make_case(units, demand, wind=np.full(6, 30), value_of_lost_load=2000)
    scenarios = [outcome(f"s{i}", 0.5, demand, np.full(6, 60 * i)) for i in range(2)]
    auto, plain = (
        run(case, {"model.uncertainty": "stochastic", "solver.strategy": name}, scenarios=scenarios)
        for name in ("auto", "plain")
    )
    assert auto.summary["strategy"]["routes"][0] == "by period"
    assert clean_cost(auto) == pytest.approx(clean_cost(plain), rel=1e-6)


def test_stored_settings_that_name_a_removed_speed_up_still_open():
    stored = {"branch_and_price": False, "cost_tables": True, "rounding_up": False, "diving": True}
    assert settings({"solver.speed_ups": stored}).solver.speed_ups == {"by_period": False, "diving": True}
