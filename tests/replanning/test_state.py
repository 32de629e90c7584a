"""What a new plan takes over from a result, against cases solved on paper and whole-day solves."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import fcuc
from builders import battery, clean_cost, grid, machine, make_case, unit
from fcuc.case.types import Profiles
from replanning.plans import EXACT, next_day, planned_by_hand, three_units

pytestmark = pytest.mark.filterwarnings("ignore::fcuc.InputWarning")


def test_the_next_day_inherits_hours_on_output_stored_energy_and_water():
    """The first day ends with Slow 2 h into its 3, at 30 MW, with the battery full and 10 MWh of water. Slow
    must then give 20 MW, and the 30 MWh in store leave 10 MWh for Dear."""
    units = [
        unit("Slow", 10, 50, 110, 900, min_up_h=3, ramp_down_mw_per_h=10, initial_on_h=-9),
        unit("Dear", 0, 40, 100),
        unit("Hydro", 0, 40, 1, energy_budget_mwh=50),
    ]
    first = make_case(units, [40, 50], storage=(battery(20, 20, initial_mwh=0, final_mwh=0),))
    day = planned_by_hand(
        first, {"Slow": [30, 30], "Dear": [0, 10], "Hydro": [20, 20], "Battery": [-10, -10]}
    )
    second = next_day(replace(first, demand_mw=np.array([25.0, 35.0])))
    result = fcuc.solve_case(second, from_result=day)
    assert clean_cost(result) == pytest.approx(900 + 20 * 110 + 10 * 1 + 10 * 100)
    assert result.tables["changes"].empty


@pytest.mark.parametrize("formulation", ["energy-trajectories", "power"])
def test_a_start_that_is_under_way_is_finished_though_it_is_no_longer_needed(formulation):
    units = [
        unit("Base", 0, 100, 10, initial_on_h=5, initial_mw=60),
        unit("Steam", 30, 80, 50, startup_h=3, initial_on_h=-9),
    ]
    case = make_case(units, [60, 60, 60, 60, 150])
    day = fcuc.solve_case(case, EXACT | {"model.formulation": formulation})
    assert grid(day, "on")[1].tolist() == [0, 0, 0, 0, 1]
    calm = replace(case, demand_mw=np.full(5, 60.0))
    assert grid(fcuc.solve_case(calm, from_result=day, at="01:00"), "on")[1].tolist() == [0, 0, 0, 0]
    begun = fcuc.solve_case(calm, from_result=day, at="02:00")
    assert clean_cost(begun) and grid(begun, "on")[1].tolist() == [0, 0, 1]
    lost = fcuc.solve_case(calm, from_result=day, at="02:00", out_of_service="Steam")
    assert clean_cost(lost) and not grid(lost)[1].any()


def test_a_unit_starts_no_sooner_than_its_notice_allows_and_an_order_already_given_stands():
    case = replace(three_units((80,) * 6, notice_h=2), value_of_lost_load=1000)
    day = planned_by_hand(case, {"Base": [70] * 6, "Mid": [10] * 6, "Peak": [0] * 6})
    rest = fcuc.solve_case(case, from_result=day, at="02:00", out_of_service="Base")
    assert clean_cost(rest) == pytest.approx(4 * 1800 + 2 * 20 * 1000 + 2 * 20 * 80)
    day = planned_by_hand(
        case, {"Base": [80, 80, 80, 75, 75, 75], "Mid": [0] * 6, "Peak": [0, 0, 0, 5, 5, 5]}
    )
    assert grid(fcuc.solve_case(case, from_result=day, at="02:00"))[2] == pytest.approx([0, 5, 0, 0])


def random_case(rng):
    units = [
        unit(
            f"U{g}", 10, rng.integers(40, 70), rng.uniform(10, 60), rng.uniform(20, 200),
            startup_costs=((0.0, 100.0), (3.0, 400.0)), shutdown_cost=30, min_up_h=rng.integers(1, 4),
            min_down_h=rng.integers(1, 4), ramp_up_mw_per_h=15, ramp_down_mw_per_h=20, shutdown_limit_mw=30,
            initial_on_h=float(rng.choice([-2, 1])),
        )
        for g in range(4)
    ]  # fmt: skip
    units.append(unit("Hydro", 0, 30, 1, energy_budget_mwh=70))
    store = battery(15, 30, efficiency=0.83)
    return make_case(units, rng.uniform(60, 150, 7), storage=(store,), value_of_lost_load=900)


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 10))])
def test_past_and_new_plan_together_are_the_best_whole_day_with_that_past(seed, tmp_path):
    """The reference carries no state: it solves the whole day with its past fixed and the unit out."""
    rng = np.random.default_rng(seed)
    case, t = random_case(rng), int(rng.integers(2, 6))
    day = fcuc.solve_case(case, EXACT)
    lost = f"U{grid(day)[:4, t].argmax()}"
    rest = fcuc.solve_case(case, from_result=day.write(tmp_path), at=case.time[t], out_of_service=lost)
    past = day.schedule[day.schedule["time"] < case.time[t]]

    def keep_the_past(model):
        for (name, period), on in np.ndenumerate(grid(day, "on")[:5, :t]):
            model.is_on[case.units[name].name, period + 1].bounds = on, on
        for (name, period), mw in np.ndenumerate(grid(day)[:, :t]):
            model.power_mw["forecast", case.devices[name].name, period + 1].bounds = mw - 1e-6, mw + 1e-6

    whole = replace(case, profiles=Profiles({lost: case.units[int(lost[1])].p_max_mw * (np.arange(7) < t)}))
    joined = fcuc.audit_schedule(whole, pd.concat([past, rest.schedule]))
    assert joined.violations.empty
    best = fcuc.solve_case(whole, EXACT, keep_the_past)
    assert joined.summary["total_cost"] == pytest.approx(clean_cost(best), rel=2e-5)
    assert fcuc.solve_case(case, from_result=tmp_path, at=case.time[t]).tables["changes"].empty


def test_limits_outages_and_secured_periods_pass_from_plan_to_plan():
    units = [machine(name, 5, 60, price, 50) for name, price in zip("ABCD", (10, 20, 30, 40), strict=True)]
    case = make_case(units, [50] * 4)
    day = fcuc.solve_case(case, EXACT | {"security": {"n_1": "units", "periods": [1, 4]}})
    noon = fcuc.solve_case(case, from_result=day, at="01:00", out_of_service="A")
    evening = fcuc.solve_case(case, from_result=noon, at="02:00", out_of_service="B")
    assert grid(evening) == pytest.approx(np.array([[0, 0], [0, 0], [50, 45], [0, 5]]))
    assert "Still out of service, until --back-in-service: A." in evening.summary["message"]
    tomorrow = fcuc.solve_case(next_day(case), from_result=evening, back_in_service="A")
    assert grid(tomorrow) == pytest.approx(np.array([[45, 50, 50, 45], [0] * 4, [5, 0, 0, 5], [0] * 4]))
    free = fcuc.solve_case(case, {"security.n_1": "none"}, from_result=day, at="03:00")
    assert clean_cost(free) == pytest.approx(550)


def test_under_the_power_formulation_the_first_period_is_secured_from_its_beginning():
    units = [machine(name, 5, 60, price, 50) for name, price in zip("ABC", (10, 20, 30), strict=True)]
    case = make_case(units, [100, 100, 50, 50])
    settings = EXACT | {"model.formulation": "power", "security.n_1": "units", "horizon.window_h": 2}
    day = fcuc.solve_case(case, settings)
    rest = fcuc.solve_case(case, from_result=day, at="02:00")
    assert clean_cost(rest) and rest.frequency["minute"].min() == 0 and rest.tables["changes"].empty
