"""Stochastic and robust schedules against enumeration."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest

from builders import clean_cost, machine, make_case, outcome, run
from enumeration import dispatch_cost, optimum
from fcuc.solve.methods import choice

STOCHASTIC, ROBUST = {"model.uncertainty": "stochastic"}, {"model.uncertainty": "robust"}


def random_case(seed, **fields):
    rng = np.random.default_rng(seed)
    units = [
        machine(
            "Base", 25, 70, 20, 300, ramp_up_mw_per_h=20, ramp_down_mw_per_h=25, must_run=True, mttf_h=40
        ),
        machine("Mid", 10, 50, rng.uniform(30, 50), rng.uniform(100, 500), start=200, min_up_h=2, mttf_h=60),
        machine("Peak", 5, 60, rng.uniform(70, 120), rng.uniform(30, 200), start=40, initial_on_h=-1),
    ]
    return make_case(units, rng.uniform(65, 115, 3), wind=rng.uniform(15, 35, 3), **fields), rng


def draws(case, rng):
    return [
        outcome(
            f"s{k}", chance, *case.series * rng.uniform([[0.9], [0.2]], [[1.15], [1.8]], case.series.shape)
        )
        for k, chance in enumerate((0.7, 0.3))
    ]


def interval(case, rng, demand_share=0.0):
    width = case.series * rng.uniform(0.3, 1, case.series.shape) * [[demand_share], [1]]
    return outcome("wide", 1.0, *case.series, low=case.series - width, high=case.series + width)


def given_a_plan(case, running_cost, **security):
    """The commitment must also serve the forecast."""
    return optimum(
        case, lambda on: running_cost(on) if dispatch_cost(case, on, **security) < math.inf else math.inf
    )


@pytest.mark.parametrize(("seed", "limit"), [(0, None), (1, None), (2, 2.5)])
def test_the_expected_and_the_worst_cost_are_the_enumerated_ones(seed, limit, monkeypatch):
    case, rng = random_case(seed, value_of_lost_load=(None, 300.0, 900.0)[seed])
    scenarios, costs = draws(case, rng), {}

    def each(on):
        if on.tobytes() not in costs:
            costs[on.tobytes()] = np.array(
                [dispatch_cost(case, on, s.values, rocof=limit) for s in scenarios]
            )
        return costs[on.tobytes()]

    expected = given_a_plan(case, lambda on: each(on) @ [0.7, 0.3], rocof=limit)
    worst = given_a_plan(case, lambda on: each(on).max(), rocof=limit)
    assert expected < worst
    for least_choices in (choice.LEAST_CHOICES, 0):  # each method in turn
        monkeypatch.setattr(choice, "LEAST_CHOICES", least_choices)
        for kind, best in ((STOCHASTIC, expected), (ROBUST, worst)):
            result = run(case, kind, {"security.rocof_hz_per_s": limit}, scenarios=scenarios)
            assert clean_cost(result) == pytest.approx(best, rel=1e-6)


@pytest.mark.parametrize(("forecast", "cost"), [(60, 400 + 20 * 2), (110, 400 + 60 * 2 + 10 * 1000)])
def test_the_plan_sheds_only_what_it_must_and_pays_for_it(forecast, cost):
    """Shedding down to the scenario's 40 MW would save the premium."""
    case = make_case(
        [machine("A", 0, 100, 10, redispatch_down_cost_per_mwh=2)], [forecast], value_of_lost_load=1000
    )
    result = run(case, STOCHASTIC, scenarios=[outcome("low", 1.0, [40])])
    assert clean_cost(result) == pytest.approx(cost)
    assert result.schedule["power_mw"].tolist() == pytest.approx([min(forecast, 100)])


def test_a_failure_tree_costs_what_enumeration_says():
    case, rng = random_case(3, value_of_lost_load=2000.0)
    scenario = replace(draws(case, rng)[0], probability=1.0)
    survive = np.exp(-1 / np.array([40, 60]))
    chances = {
        None: survive.prod(),
        (0, 1): (1 - survive[0]) * survive[1],
        (1, 1): (1 - survive[1]) * survive[0],
    }

    def expected(on):
        costs = [dispatch_cost(case, on, scenario.values, failure) for failure in chances]
        return np.average(costs, weights=list(chances.values()))

    result = run(case, STOCHASTIC, {"scenarios.failures": True, "security.periods": 2}, scenarios=[scenario])
    assert clean_cost(result) == pytest.approx(given_a_plan(case, expected), rel=1e-6)


def subsets(most):
    return [np.array(pick) for pick in itertools.product((0, 1), repeat=3) if sum(pick) <= most]


@pytest.mark.parametrize(
    ("seed", "budget", "demand_share"),
    [(0, 1, 0.0), pytest.param(1, 2, 0.0, marks=pytest.mark.slow), (2, 1, 0.1), (3, 0, 0.1)]
    + [pytest.param(n, 1 + n % 2, 0.1 * (n % 3 > 0), marks=pytest.mark.slow) for n in range(4, 24)],
)
def test_the_adversary_finds_the_worst_of_all_picks(seed, budget, demand_share):
    case, rng = random_case(seed, value_of_lost_load=(None, 3000.0)[seed % 2])
    wide, chosen = interval(case, rng, demand_share), ROBUST | {"robust.budget_down": budget}
    moves = np.array([wide.high[0], wide.low[1]]) - wide.values
    picks = list(itertools.product(subsets(budget if demand_share else 0), subsets(budget)))

    def worst(on):
        cost = (
            -math.inf
            if dispatch_cost(case, on, np.array([wide.low[0], wide.values[1]])) < math.inf
            else math.inf
        )
        for pick in picks:
            cost = (
                cost if cost == math.inf else max(cost, dispatch_cost(case, on, wide.values + moves * pick))
            )
        return cost

    best, result = given_a_plan(case, worst), run(case, chosen, scenarios=[wide])
    assert clean_cost(result) == pytest.approx(best, rel=1e-6)
    history = result.summary["round_history"]
    lower, upper = ([row[side] for row in history if row[side] is not None] for side in ("lower", "upper"))
    assert lower == sorted(lower)
    assert upper == sorted(upper, reverse=True)
    assert (lower[-1], upper[-1]) == pytest.approx((best, best), rel=1e-6)
    assert clean_cost(run(case, chosen, {"robust.picks": "operator"}, scenarios=[wide])) <= best + 1e-3


def test_the_operator_takes_the_best_of_its_picks():
    case, rng = random_case(4)
    wide = interval(case, rng)
    picks = [np.array(z) for z in itertools.product((-1, 0, 1), repeat=3) if z.count(1) == z.count(-1) == 1]
    outcomes = [wide.values + (wide.high - wide.values) * pick for pick in picks]
    best = given_a_plan(case, lambda on: min(dispatch_cost(case, on, values) for values in outcomes))
    chosen = {"robust": {"picks": "operator", "budget_down": 1, "budget_up": 1}}
    assert clean_cost(run(case, ROBUST, chosen, scenarios=[wide])) == pytest.approx(best, rel=1e-6)


def test_the_operator_too_meets_high_demand_only_within_the_budget():
    case = make_case([machine("A", 0, 100, 10)], [50, 50])
    wide = [outcome("wide", 1.0, [50, 50], low=[[45, 40]], high=[[55, 60]])]
    for picks in ("adversary", "operator"):
        chosen = {"robust": {"picks": picks, "budget_down": 1}}
        assert clean_cost(run(case, ROBUST, chosen, scenarios=wide)) == pytest.approx(1100)


def test_interval_reserves_cover_the_way_to_both_ends():
    """At the low end, 30 MW more wind must find room above A's minimum. So A gives 70 MW, and all is
    spilt."""
    case = make_case([machine("A", 40, 100, 10), machine("B", 0, 100, 20)], [70], wind=25)
    wide = [outcome("wide", 1.0, [70], [25], low=[[70], [10]], high=[[70], [40]])]
    assert clean_cost(run(case, ROBUST, scenarios=wide)) == pytest.approx(600)
    assert clean_cost(run(case, ROBUST, {"robust.interval_reserves": True}, scenarios=wide)) == pytest.approx(
        700
    )


def test_interval_reserves_go_with_a_nadir_limit():
    """Either unit's trip would leave no inertia if it ran alone, so both run, and B at no load."""
    case = make_case([machine("A", 0, 200, 10), machine("B", 0, 200, 20, 100)], [30], wind=10)
    wide = [outcome("wide", 1.0, [30], [10], low=[[30], [5]], high=[[30], [15]])]
    chosen = {"robust.interval_reserves": True, "security": {"nadir_hz": 45, "outages": ["units"]}}
    assert clean_cost(run(case, ROBUST, chosen, scenarios=wide)) == pytest.approx(25 * 10 + 100)


@pytest.mark.parametrize("strategy", ["auto", "plain"])
@pytest.mark.parametrize("picks", ["adversary", "operator"])
def test_spilling_makes_room_for_a_unit_and_its_interval_reserve(picks, strategy):
    """The wind stands at its low end of 40 MW and could rise by 20. A gives its minimum of 40 MW and those
    20, so 30 MW of wind is spilt. Were the reserve counted from the wind that is used, no schedule would
    exist."""
    case = make_case([machine("A", 40, 100, 10)], [70], wind=50)
    wide = [outcome("wide", 1.0, [70], [50], low=[[70], [40]], high=[[70], [60]])]
    chosen = {"robust": {"interval_reserves": True, "picks": picks}, "solver.strategy": strategy}
    assert clean_cost(run(case, ROBUST, chosen, scenarios=wide)) == pytest.approx(600)
