"""No status that the audit contradicts, no false optimum, and no robust plan that some outcome defeats."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from builders import battery, clean_cost, grid, make_case, outcome, run, unit
from fcuc.case.devices import Group
from fcuc.model.devices.thermal import ThermalUnit
from fcuc.solve.separation import worst_case
from fcuc.solve.separation.later_swings import LaterSwings
from verdicts.faults import solved

ROBUST = {"model.uncertainty": "robust"}


def test_a_store_holds_the_reserve():
    """A runs alone at 90 MW, and the store holds all 20 MW."""
    result = solved("battery-false-optimum")
    assert (result.summary["status"], clean_cost(result)) == ("optimal", pytest.approx(2700))


@pytest.mark.parametrize("seed", range(30))
def test_auto_equals_plain_where_a_store_and_reserve_decide_who_runs(seed):
    random = np.random.default_rng(seed)
    most = random.uniform(40, 100, 3).round()
    units = [
        unit(
            name, round(high * random.uniform(0.6, 0.9)), high, random.uniform(10, 30), random.uniform(0, 90)
        )
        for name, high in zip("ABC", most, strict=True)
    ]
    units.append(unit("Dear", 5, 300, 60, 200))
    store = battery(random.uniform(10, 30), 60, charge_mw=random.uniform(5, 30))
    demand = most[: random.integers(1, 4)].sum() * random.uniform(0.85, 1, 3)
    case = make_case(units, demand, storage=(store,), reserve_mw=random.uniform(10, 40))
    auto, plain = (run(case, {"solver.strategy": strategy}) for strategy in ("auto", "plain"))
    assert clean_cost(auto) == pytest.approx(clean_cost(plain), rel=1e-6)


def test_a_schedule_that_fails_a_simulated_limit_is_insecure(monkeypatch):
    """Without its last separator, the solver accepts a schedule that oscillates."""
    monkeypatch.setattr(LaterSwings, "is_needed", lambda *_: False)
    result = solved("oscillating-store", rocof_hz_per_s=2, nadir_hz=48.5)
    assert (result.summary["status"], result.summary["proven"]) == ("insecure", False)
    assert result.schedule is None
    assert "least_insecure_schedule" in result.tables
    assert result.summary["message"].startswith("No secure schedule was found.")


def test_a_schedule_that_breaks_any_other_rule_has_failed(monkeypatch):
    monkeypatch.setattr(ThermalUnit, "_limit_ramps", lambda _: None)
    result = run(make_case([unit("A", 0, 100, 10, ramp_up_mw_per_h=10), unit("B", 0, 100, 20)], [10, 90]))
    assert (result.summary["status"], result.summary["proven"]) == ("failed", False)
    assert result.violations["rule"].tolist() == ["ramp up"]


def test_a_robust_plan_copes_with_every_outcome_though_its_cost_is_not_proved():
    result = solved("robust-guess", ROBUST | {"robust.budget_down": 8})
    assert result.summary["worst_case_is_guess"]
    assert grid(result, "on")[1].tolist() == [0] * 23 + [1]


def ramping_day(seed):
    random = np.random.default_rng(seed)
    ramps = dict.fromkeys(("ramp_up_mw_per_h", "ramp_down_mw_per_h"), random.uniform(10, 25))
    units = [unit("A", 20, 120, 10, must_run=True, **ramps), unit("Peak", 0, 40, 30, 100)]
    stores = (battery(6, 12, efficiency=1.0),) if seed % 3 == 0 else ()
    middle, spread = 70 + random.uniform(-4, 4, 4), random.uniform(4, 16, 4)
    interval = outcome("w", 1, middle, low=[middle - spread], high=[middle + spread])
    return make_case(units, middle, storage=stores), interval


def copes(case, on, demand):
    """With this commitment, by a solve of that one outcome."""
    available = {"Peak": 40.0 * on[1]}
    case = replace(case, demand_mw=demand, profiles=replace(case.profiles, available_mw=available))
    return run(case, {"solver.strategy": "plain"}).summary["status"] == "optimal"


@pytest.mark.parametrize("seed", range(6))
def test_without_a_budget_the_plan_copes_with_a_demand_that_jumps_between_its_ends(seed):
    case, interval = ramping_day(seed)
    on = grid(run(case, ROBUST, scenarios=[interval]), "on")
    corners = itertools.product(*zip(interval.low[0], interval.high[0], strict=True))
    assert all(copes(case, on, np.array(demand)) for demand in corners)


def test_a_jumping_demand_asks_for_a_groups_units_only_in_the_secured_periods():
    """Base gives the 55 MW of each hour, and Dear runs at no load in the first alone."""
    units = [unit("Base", 0, 100, 10, ramp_up_mw_per_h=50), unit("Dear", 0, 50, 90, 100)]
    case = make_case(units, [50, 50], groups=(Group("Station", ("Dear",), trips=False, min_units_on=1),))
    wide = outcome("wide", 1.0, [50, 50], low=[[45, 45]], high=[[55, 55]])
    limits = {"security": {"periods": [1], "max_loss_mw": 100}, "solver.time_limit_s": 20}
    assert clean_cost(run(case, ROBUST, limits, scenarios=[wide])) == pytest.approx(1100 + 100)


@pytest.mark.parametrize("seed", range(6))
def test_with_a_budget_the_plan_copes_with_every_pick_even_if_the_dearest_is_only_guessed(seed, monkeypatch):
    monkeypatch.setattr(worst_case, "dearest_picks", lambda _, __, moves, ___: np.zeros(moves.amounts.shape))
    guess = worst_case._Recourse.worst_case
    monkeypatch.setattr(worst_case._Recourse, "worst_case", lambda self, cost, _: guess(self, cost, False))
    case, interval = ramping_day(seed)
    interval = replace(interval, low=interval.values, high=2 * interval.high - interval.values)
    on = grid(run(case, ROBUST, {"robust.budget_down": 2}, scenarios=[interval]), "on")
    picks = [pick for pick in itertools.product((0, 1), repeat=4) if sum(pick) <= 2]
    assert all(copes(case, on, np.where(pick, interval.high[0], interval.values[0])) for pick in picks)
