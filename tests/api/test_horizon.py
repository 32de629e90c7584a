"""What crosses the boundaries of a rolling horizon, judged by an audit of the whole joined schedule."""

import numpy as np
import pytest

from builders import audit_again, battery, clean_cost, grid, island, machine, make_case, run, unit
from fcuc import InputError


def rolled(case, window_h, look_ahead_h=0, *chosen):
    result = run(case, {"horizon": {"window_h": window_h, "look_ahead_h": look_ahead_h}}, *chosen)
    cost, whole = clean_cost(result), audit_again(case, result, *chosen)
    assert whole.summary["violations"] == 0, whole.summary["message"]
    assert whole.summary["total_cost"] == pytest.approx(cost)
    return result


def test_a_minimum_up_time_reaches_across_several_boundaries():
    units = [unit("A", 0, 50, 10), unit("B", 10, 50, 50, min_up_h=4, initial_on_h=-1)]
    assert grid(rolled(make_case(units, [40, 70, 40, 40, 40, 40]), 1), "on")[1].tolist() == [0, 1, 1, 1, 1, 0]


def test_hours_off_add_up_across_boundaries():
    cold = unit("B", 10, 50, 50, startup_costs=((0, 1), (4, 20), (5, 300)), initial_on_h=-1)
    result = rolled(make_case([unit("A", 0, 50, 10), cold], [40, 40, 40, 70]), 1)
    assert result.summary["costs"]["startup"] == 20


def test_a_unit_that_is_on_at_zero_output_does_not_start_again():
    idle = unit("A", 0, 50, 10, start=500, initial_on_h=1, min_up_h=3)
    assert rolled(make_case([idle], [20, 0, 20]), 2).summary["costs"]["startup"] == 0


def random_case(seed):
    rng, step_h = np.random.default_rng(seed), (1.0, 0.5)[seed % 2]
    units = [
        machine(
            f"G{g}",
            20,
            60,
            rng.uniform(10, 40),
            rng.uniform(100, 600),
            start=50,
            min_up_h=rng.integers(1, 4) * step_h,
            min_down_h=rng.integers(1, 4) * step_h,
            startup_h=rng.choice([0, 1, 1.5, 3]) * step_h,
            shutdown_h=rng.integers(0, 3) * step_h,
            ramp_up_mw_per_h=30 / step_h,
            ramp_down_mw_per_h=40 / step_h,
            shutdown_limit_mw=45,
            initial_on_h=rng.choice([None, -5.0, 1.0]),
        )
        for g in range(2)
    ]
    units.append(machine("Peak", 0, 200, 150, must_run=True))
    demand = 85 + 40 * np.sin(np.arange(9) * 0.9 + rng.uniform(0, 6))
    fields = {"storage": (battery(10, 15, efficiency=0.9),)} if seed % 4 < 2 else {"reserve_mw": 15}
    return make_case(units, demand, step_h, wind=rng.uniform(0, 70, 9), **fields)


@pytest.mark.parametrize(
    "seed", [*range(6), *(pytest.param(n, marks=pytest.mark.slow) for n in range(6, 90))]
)
def test_the_joined_schedule_keeps_every_rule(seed):
    case = random_case(seed)
    chosen = {"model.formulation": ("energy", "energy-trajectories", "power")[seed % 3]}
    result = rolled(case, (2, 3)[seed % 5 % 2] * case.step_h, 4 * case.step_h, chosen)
    assert result.summary["total_cost"] >= clean_cost(run(case, chosen)) - 1e-3
    assert result.summary["bound"] is None


def test_a_unit_with_only_a_shut_down_trajectory_still_reaches_its_minimum_before_a_boundary():
    slow = unit("Slow", 20, 60, 10, shutdown_h=1, initial_on_h=-5)
    case = make_case([slow, unit("Fast", 0, 100, 100, must_run=True)], [10, 30, 50, 50])
    for look_ahead_h in (0, 2):
        rolled(case, 2, look_ahead_h, {"model.formulation": "power"})


@pytest.mark.parametrize("limit", [{"rocof_hz_per_s": 1.2}, {"n_1": "units"}, {"nadir_hz": 48.8}])
def test_the_power_formulation_is_secure_inside_the_hour_after_a_boundary(limit):
    chosen = {"model.formulation": "power", "security": limit, "solver.gap": 1e-3}
    rolled(island([110, 30, 30]), 1, 1, chosen)


def test_reserve_that_varies_within_the_hour_stays_in_reach_after_a_boundary():
    ramps = {"ramp_up_mw_per_h": 60, "ramp_down_mw_per_h": 60}
    units = [unit("A", 0, 100, 10, **ramps), unit("B", 0, 100, 50, **ramps)]
    needs = {"reserve_mw": np.r_[0, 0, 0, 20, 0], "reserve_down_mw": np.r_[20, 0, 0, 0, 0]}
    case = make_case(units, [160, 100, 40, 40, 100], reserve_deployment_min=15, **needs)
    rolled(case, 1, 1, {"model.formulation": "power"})


def test_a_unit_that_stands_by_at_a_boundary_does_not_start_at_once():
    standby = unit("C", 10, 60, 20, 900, non_spinning_mw=60, initial_on_h=-9)
    case = make_case([unit("A", 0, 100, 10), unit("B", 0, 100, 50, 600), standby], [40, 110])
    rolled(case, 1, 0, {"model.formulation": "power", "security": {"n_1": "units", "periods": 1}})


def test_a_window_without_a_schedule_keeps_the_earlier_ones_apart():
    result = run(make_case([unit("A", 0, 50, 10)], [40, 40, 60, 40]), {"horizon.window_h": 2})
    assert (result.summary["status"], result.schedule) == ("infeasible", None)
    assert len(result.tables["partial_schedule"]) == 2


@pytest.mark.parametrize("window_h", [1.5, 1e-9])
def test_a_window_must_be_whole_periods(window_h):
    with pytest.raises(InputError, match="multiples"):
        run(island(), {"horizon.window_h": window_h})


def test_final_energy_binds_at_the_end_and_stays_within_reach():
    store = battery(10, 40, initial_mwh=0, final_mwh=40)
    result = rolled(make_case([unit("A", 0, 60, 10)], [50] * 8, storage=(store,)), 2)
    assert result.summary["total_cost"] == pytest.approx(4400)


def stopping_too_soon(hours_before):
    big = unit("A", 20, 100, 10, 500, min_down_h=24, initial_on_h=5)
    return make_case([big, unit("B", 0, 30, 20)], [25] * hours_before + [80, 80])


def test_a_window_that_an_earlier_one_made_infeasible_is_solved_together_with_it():
    assert rolled(stopping_too_soon(2), 2).summary["total_cost"] == pytest.approx(4100)


def test_a_fault_too_far_back_is_blamed_on_the_windows():
    summary = run(stopping_too_soon(8), {"horizon.window_h": 2}).summary
    assert (summary["status"], summary["proven"]) == ("infeasible", False)
    assert "No schedule exists" not in summary["message"] and "horizon.look_ahead_h" in summary["message"]


def test_every_insecure_window_is_listed():
    case = make_case([unit("A", 0, 10, 10), unit("B", 0, 10, 20)], [15, 15])
    result = run(case, {"security.n_1": "units", "horizon.window_h": 1})
    assert (result.summary["status"], result.summary["proven"]) == ("insecure", True)
    assert set(result.tables["shortfalls"]["time"]) == set(case.time)
