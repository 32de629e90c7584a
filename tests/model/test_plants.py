"""Combined cycles: exclusive configurations, the moves between them, and trips of a share."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from builders import clean_cost, dispatch, grid, machine, make_case, outcome, run, settings, unit
from fcuc.audit.schedule import audit
from fcuc.case.plants import Transition
from fcuc.case.types import FrequencyStates, Profiles
from fcuc.errors import InputError
from fcuc.evaluate.operation import operate
from fcuc.model.build import Model
from fcuc.model.builder import period_of
from fcuc.model.plants import OFF

BY_PERIOD = {"solver.speed_ups.by_period": True}
NOMINAL = FrequencyStates(np.array([50.0]), np.ones(1))
LADDER = (
    Transition("", "Small", 30.0),
    Transition("Small", "Large", 70.0),
    Transition("Large", "Small", 5.0),
    Transition("Small", "", 11.0),
)
"""The large configuration is reached, and left, only through the small one."""


def cycle(demand, transitions=(), initial=(-9.0, -9.0), **fields):
    units = [
        unit("Small", 10, 50, 20, start=100, plant="CC", initial_on_h=initial[0], **fields),
        unit("Large", 60, 100, 10, start=400, plant="CC", initial_on_h=initial[1], **fields),
        unit("Peaker", 0, 200, 50),
    ]
    return make_case(units, demand, transitions=transitions)


def audited(case, power):
    return audit(case, settings(), [dispatch(case, power)], NOMINAL)


def test_two_configurations_never_run_at_once():
    result = run(cycle([150]), BY_PERIOD)
    assert clean_cost(result) == pytest.approx(400 + 100 * 10 + 50 * 50)
    assert grid(result)[:, 0] == pytest.approx([0, 100, 50])


def test_without_transitions_a_move_costs_the_start_of_what_it_enters_and_no_stop():
    result = run(cycle([40, 100, 40, 0], shutdown_cost=7.0), BY_PERIOD)
    assert clean_cost(result) == pytest.approx(800 + 1000 + 800 + 100 + 400 + 100 + 7)
    costs = result.summary["costs"]
    assert (costs["startup"], costs["transitions"], costs["shutdown"]) == (100, 500, 7)


def test_only_the_listed_moves_are_made_each_at_its_own_cost():
    """It must climb through the small configuration in hour 1, and come down through it in hour 3."""
    result = run(cycle([100, 100, 100, 0], LADDER), BY_PERIOD)
    assert grid(result)[:2] == pytest.approx(np.array([[50, 0, 50, 0], [0, 100, 0, 0]]))
    assert clean_cost(result) == pytest.approx(2 * (50 * 20 + 50 * 50) + 1000 + 30 + 70 + 5 + 11)


def test_a_plant_cannot_pass_through_off_within_one_period():
    moves = tuple(Transition(*ends) for name in ("Small", "Large") for ends in (("", name), (name, "")))
    result = run(cycle([100, 100], moves, initial=(5.0, -9.0)), BY_PERIOD)
    assert clean_cost(result) == pytest.approx(100 * 50 + 400 + 100 * 10)


def test_a_blank_cost_is_the_start_up_cost_after_that_configurations_own_time_off():
    moves = (Transition("Large", "Small", 0.0), Transition("Small", "Large"))
    case = cycle([40, 100], moves, initial=(-9.0, 5.0), startup_costs=((0.0, 60.0), (3.0, 900.0)))
    assert clean_cost(run(case, BY_PERIOD)) == pytest.approx(800 + 60 + 1000)


def test_an_outage_stops_a_plant_from_any_configuration():
    out = {name: np.array([100.0, 0.0]) for name in ("Small", "Large")}
    case = replace(cycle([100, 100], LADDER, initial=(-9.0, 5.0)), profiles=Profiles(available_mw=out))
    assert clean_cost(run(case, BY_PERIOD)) == pytest.approx(1000 + 5000)


@pytest.mark.parametrize("seed", range(8))
def test_the_optimum_is_that_of_trying_every_path(seed):
    rng, states = np.random.default_rng(seed), ["", "A", "B", "C"]
    ranges = {"A": (10, 40), "B": (30, 70), "C": (60, 110)}
    prices, least_h = ({name: int(rng.integers(*span)) for name in ranges} for span in ((5, 40), (1, 4)))
    pairs = [pair for pair in itertools.permutations(states, 2) if pair == ("", "A") or rng.random() < 0.7]
    costs, demand = {pair: float(rng.integers(300)) for pair in pairs}, rng.integers(20, 130, 5)

    def cost_of(path):
        runs = [(name, len(list(hours))) for name, hours in itertools.groupby(path)]
        if any(hours < least_h.get(name, 0) for name, hours in runs[:-1]):
            return np.inf
        total = sum(costs.get(pair, np.inf) for pair in itertools.pairwise(("", *path)) if pair[0] != pair[1])
        for name, needed in zip(path, demand, strict=True):
            low, high = ranges.get(name, (0, 0))
            total += np.inf if low > needed else 50 * needed - (50 - prices.get(name, 0)) * min(high, needed)
        return total

    units = [
        unit(name, *ranges[name], prices[name], plant="CC", min_up_h=least_h[name], initial_on_h=-9.0)
        for name in ranges
    ]
    moves = tuple(Transition(*pair, cost) for pair, cost in costs.items())
    case = make_case([*units, unit("Peaker", 0, 200, 50)], demand, transitions=moves)
    best = min(map(cost_of, itertools.product(states, repeat=len(demand))))
    assert clean_cost(run(case, BY_PERIOD)) == pytest.approx(best)


def test_the_audit_finds_two_configurations_at_once_and_a_move_that_is_not_listed():
    both = audited(cycle([150]), [[50], [100], [0]]).violations
    assert both[["rule", "item"]].to_numpy().tolist() == [["configurations at once", "CC"]]
    leap = audited(cycle([100, 100], LADDER), [[0, 0], [100, 0], [0, 100]]).violations
    assert leap[["rule", "item"]].to_numpy().tolist() == [["allowed transitions", "Large"]] * 2


def test_a_rolling_horizon_carries_the_configuration():
    case = cycle([40, 100, 100, 40, 0], LADDER)
    result = run(case, BY_PERIOD, {"horizon.window_h": 1, "horizon.look_ahead_h": 2})
    assert clean_cost(result) == pytest.approx(2 * 800 + 2 * 1000 + 30 + 70 + 5 + 11)


@pytest.mark.parametrize(
    ("uncertainty", "notice_h", "cost"),
    [
        ("stochastic", np.inf, (800 + 3500) / 2),
        ("stochastic", 0.0, (800 + 1070) / 2),
        ("robust", np.inf, 3500),
        ("robust", 0.0, 1070),
    ],
)
def test_only_a_plant_with_a_notice_changes_configuration_in_a_scenario(uncertainty, notice_h, cost):
    case = cycle([40], LADDER, initial=(5.0, -9.0), notice_h=notice_h)
    scenarios = [outcome("low", 0.5, [40]), outcome("high", 0.5, [100])]
    result = run(case, BY_PERIOD, {"model.uncertainty": uncertainty}, scenarios=scenarios)
    assert clean_cost(result) == pytest.approx(cost)


def test_a_plant_needs_the_longest_notice_of_its_configurations():
    case = cycle([40])
    case = replace(case, units=(replace(case.units[0], notice_h=0.0), *case.units[1:]))
    assert np.isinf(case.notice_periods).all()


def test_operated_hour_by_hour_a_plant_keeps_to_its_moves():
    case = cycle([40, 40, 40], LADDER, notice_h=0.0)
    plan, bands = dispatch(case, [[40] * 3, [0] * 3, [0] * 3]), np.zeros((2, 3, 3))
    (day,) = operate(case, settings(BY_PERIOD), NOMINAL, plan, bands, [outcome("hot", 1.0, [100, 100, 40])])
    assert day.dispatch.on[:2].tolist() == [[1, 0, 1], [0, 1, 0]]


@pytest.mark.parametrize(("share", "most_mw"), [(None, 20.0), (0.5, 60.0)])
def test_a_fault_removes_its_share_of_output_and_inertia(share, most_mw):
    """1 Hz/s allows a loss of 2 MW for each 50 MW·s that survive: 500, or 500 and half of another 500."""
    units = [machine("CC", 10, 100, 10, trip_share=share), machine("Gas", 0, 100, 50)]
    limits = {"security.rocof_hz_per_s": 1, "security.outages": ["CC"]}
    result = run(make_case(units, [90]), BY_PERIOD, limits)
    assert clean_cost(result) == pytest.approx(10 * most_mw + 50 * (90 - most_mw))
    assert result.frequency.query("outage == 'CC'")["rocof_hz_per_s"].item() == pytest.approx(1)


@pytest.mark.parametrize("fields", [{}, {"reserve_deployment_min": 60.0}])
@pytest.mark.parametrize("strategy", [BY_PERIOD, {"solver.speed_ups.by_period": False}])
def test_the_part_that_survives_holds_its_share_of_the_reserve(fields, strategy):
    """Half of 60 MW is lost. The other half has 20 MW of headroom, and the gas turbine 10."""
    units = [unit("CC", 10, 100, 10, trip_share=0.5), unit("Gas", 0, 10, 50, no_load=1)]
    result = run(make_case(units, [60], **fields), strategy, {"security.n_1": "units"})
    assert clean_cost(result) == pytest.approx(601)


def test_the_commitment_shows_each_plants_moves():
    (plant,) = Model(cycle([40, 40], LADDER), settings()).commitment.plants
    assert plant.units == (0, 1) and plant.moves[0, OFF, 1] == 0
    assert (period_of(plant.moves[1, 0, 1].index()), plant.moves[1, 0, 1].bounds) == (1, (0, 1))


def test_the_power_formulation_is_refused():
    with pytest.raises(InputError, match=r"column plant: with model.formulation=power, 'Small'"):
        run(cycle([40]), BY_PERIOD, {"model.formulation": "power"})
