"""Operation hour by hour, against days worked out by hand, and against changes to the future."""

from dataclasses import replace

import numpy as np
import pytest

from builders import battery, dispatch, island, make_case, outcome, run, settings, unit
from enumeration import dispatch_cost
from fcuc.case.schedules import read_schedule
from fcuc.errors import InputError
from fcuc.evaluate import judging
from fcuc.evaluate.judging import OperationAuditor
from fcuc.evaluate.operation import operate
from fcuc.evaluate.out_of_sample import hourly_trial, is_hourly
from fcuc.uncertainty.frequency.states import frequency_states

LIMITS = {"security.nadir_hz": 48.6, "security.rocof_hz_per_s": 1.5, "simulation.duration_s": 10}


def judge_of(case, plan, chosen=None, judged_by=None, bands=0.0):
    chosen = settings(chosen or {})
    held_to = settings(judged_by) if judged_by else chosen
    return OperationAuditor(
        case, chosen, held_to, frequency_states(case, chosen), plan, np.full((2, *plan.on.shape), bands)
    )


def operated(judge, *outcomes):
    return operate(judge.case, judge.settings, judge.states, judge.plan, judge.bands, outcomes)


def day(case, planned_mw, *series, chosen=None, bands=0.0, **plan):
    """The dispatch and the totals of one outcome, which must keep all the devices' own limits."""
    judge = judge_of(case, dispatch(case, planned_mw, **plan), chosen, bands=bands)
    (found,) = operated(judge, outcome("day", 1.0, *series))
    totals = judge(found, np.full(len(case.time), 50.0)).totals
    assert totals["violations"] == 0
    return found.dispatch, totals


def base_and_peaker(demand, **fields):
    peaker = unit("Peaker", 10, 50, 100, start=500, **{"initial_on_h": -9} | fields)
    return make_case([unit("Base", 20, 100, 10, initial_on_h=9), peaker], demand)


@pytest.mark.parametrize(
    ("notice_h", "peaker_mw", "unserved_mwh"),
    [
        (0.0, [0, 30, 30, 30, 0], 0),
        (0.5, [0, 30, 30, 30, 0], 0),
        (1.0, [0, 0, 30, 30, 10], 30),
        (2.0, [0, 0, 0, 30, 10], 60),
        (np.inf, [0, 0, 0, 0, 0], 90),
    ],
)
def test_a_unit_starts_and_stops_once_its_notice_is_over(notice_h, peaker_mw, unserved_mwh):
    demand = [90, 130, 130, 130, 90]
    found, totals = day(base_and_peaker([90] * 5, notice_h=notice_h), [[90] * 5, [0] * 5], demand)
    assert found.power_mw[1] == pytest.approx(peaker_mw, abs=1e-6)
    assert totals["unserved_mwh"] == pytest.approx(unserved_mwh, abs=1e-6)
    base_mwh, starts = sum(demand) - sum(peaker_mw) - unserved_mwh, int(any(peaker_mw))
    assert totals["cost"] == pytest.approx(
        10 * base_mwh + 100 * sum(peaker_mw) + 500 * starts + 5000 * unserved_mwh
    )
    assert totals["fast_starts"] == starts


def test_a_fast_unit_keeps_its_minimum_times():
    case = base_and_peaker([90] * 6, notice_h=0, min_up_h=2, min_down_h=2)
    found, totals = day(case, [[90] * 6, [0] * 6], [130, 90, 90, 130, 130, 90])
    assert found.on[1].tolist() == [1, 1, 0, 0, 1, 1]
    assert totals["unserved_mwh"] == pytest.approx(30)


def test_a_planned_run_that_is_not_needed_is_cancelled():
    case = base_and_peaker([90, 130, 90], notice_h=0)
    found, totals = day(case, [[90, 100, 90], [0, 30, 0]], [90, 90, 90])
    assert (found.on[1].tolist(), totals["cost"]) == ([0, 0, 0], pytest.approx(2700))


def test_a_unit_stays_on_if_it_could_not_be_back_when_the_plan_needs_it():
    case = base_and_peaker([130, 130, 130], notice_h=0, min_down_h=3, initial_on_h=9)
    found, totals = day(case, [[100] * 3, [30] * 3], [90, 90, 130])
    assert (found.on[1].tolist(), totals["unserved_mwh"]) == ([1, 1, 1], pytest.approx(0))


def test_a_warm_start_is_chosen_by_its_own_cost():
    warm = unit("Warm", 10, 50, 100, notice_h=0, initial_on_h=-1, startup_costs=((0, 100), (5, 900)))
    case = base_and_peaker([90], notice_h=0)
    found, totals = day(replace(case, units=(*case.units, warm)), [[90], [0], [0]], [130])
    assert (found.on[:, 0].tolist(), totals["cost"]) == ([1, 0, 1], pytest.approx(1000 + 3000 + 100))


def test_a_slow_unit_ramps_down_in_time_for_its_planned_stop():
    limits = {"ramp_down_mw_per_h": 30, "shutdown_limit_mw": 20, "initial_on_h": 9, "initial_mw": 50}
    case = make_case([unit("Cheap", 20, 100, 10, **limits), unit("Dear", 0, 200, 50)], [100] * 4)
    found, _ = day(case, [[50, 50, 20, 0], [50, 50, 80, 100]], [120] * 4)
    assert found.power_mw[0] == pytest.approx([80, 50, 20, 0])


@pytest.mark.parametrize(("look_ahead_h", "unserved_mwh"), [(0, 40), (1, 0)])
def test_looking_ahead_prepares_for_a_forecast_ramp(look_ahead_h, unserved_mwh):
    case = make_case([unit("Cheap", 0, 50, 10), unit("Slow", 0, 100, 50, ramp_up_mw_per_h=10)], [50, 100])
    chosen = {"evaluation.look_ahead_h": look_ahead_h}
    _, totals = day(case, [[10, 50], [40, 50]], [50, 100], chosen=chosen)
    assert totals["unserved_mwh"] == pytest.approx(unserved_mwh, abs=1e-6)


def test_a_store_follows_its_plan_unless_demand_needs_it_and_then_recovers():
    case = make_case([unit("Base", 0, 100, 10)], [90] * 4, storage=(battery(),))
    found, totals = day(case, [[90] * 4], [90, 115, 90, 90])
    assert found.storage_mw[0] == pytest.approx([0, 15, -10, -5], abs=1e-6)
    assert totals["unserved_mwh"] == pytest.approx(0, abs=1e-6)


def test_a_reservoir_is_not_emptied_in_the_first_hour():
    case = make_case([unit("Base", 0, 60, 10), unit("Hydro", 0, 50, 0, energy_budget_mwh=40)], [50, 100])
    found, _ = day(case, [[50, 60], [0, 40]], [50, 100])
    assert found.power_mw[1] == pytest.approx([0, 40], abs=1e-6)


def test_a_priced_unit_stays_within_its_booked_band():
    case = make_case([unit("Base", 0, 100, 10, reserve_up_cost_per_mwh=1.0)], [50, 60])
    found, totals = day(case, [[50, 60]], [70, 62], bands=4.0)
    assert (found.power_mw[0].tolist(), totals["unserved_mwh"]) == (
        pytest.approx([54, 62]),
        pytest.approx(16),
    )


def test_each_period_holds_its_own_reserve():
    case = replace(base_and_peaker([90] * 3, notice_h=0), reserve_mw=np.array([5.0, 25.0, 5.0]))
    assert day(case, [[90] * 3, [0] * 3], [90] * 3)[0].on[1].tolist() == [0, 1, 0]


def windy_island(demand, **fields):
    case = island(demand, wind=25.0, **fields)
    notices = (np.inf, np.inf, 0.25, 1.0)
    units = [
        replace(one, notice_h=h, startup_costs=((0, 150),))
        for one, h in zip(case.units, notices, strict=True)
    ]
    return replace(case, units=tuple(units))


def test_without_ties_between_periods_it_costs_what_the_whole_days_dispatch_does():
    case, on = island([70, 100], wind=[20, 30]), np.array([[1, 1], [1, 1], [1, 1], [0, 0]])
    values = np.array([[80.0, 95.0], [5.0, 45.0]])
    _, totals = day(case, 10.0 * on, *values, chosen={"security.rocof_hz_per_s": 1.3})
    assert totals["cost"] == pytest.approx(dispatch_cost(case, on, values, rocof=1.3))


def test_changing_the_future_changes_no_earlier_decision():
    case = windy_island([70, 80, 95, 100, 85], storage=(battery(5, 10),))
    plan = read_schedule(run(case, LIMITS, {"solver.gap": 0.02}).schedule, case)
    judge, rng = judge_of(case, plan, LIMITS), np.random.default_rng(1)

    def drawn():
        return case.series * rng.uniform([[0.8], [0]], [[1.3], [2]], (2, *case.series.shape))

    values = drawn()
    before = operated(judge, *(outcome("draw", 0.5, *one) for one in values))
    for first_changed in (1, 3):
        changed = np.concatenate([values[..., :first_changed], drawn()[..., first_changed:]], axis=2)
        after = operated(judge, *(outcome("draw", 0.5, *one) for one in changed))
        for old, new in zip(before, after, strict=True):
            assert (old.dispatch.output_mw == new.dispatch.output_mw)[:, :first_changed].all()
            assert (old.dispatch.output_mw != new.dispatch.output_mw)[:, first_changed].any()
            assert (old.dispatch.on == new.dispatch.on)[:, :first_changed].all()
            assert old.dispatch.on[3, first_changed] == new.dispatch.on[3, first_changed]  # it had its order


def causes(case, on, demand_mw, start_hz, chosen):
    judge = judge_of(case, dispatch(case, 10.0 * np.array(on)[:, None]), chosen, LIMITS)
    table, insecure = hourly_trial(judge, [outcome("draw", 1.0, [demand_mw], [0])], np.array([[start_hz]]))
    assert table["insecure_trips"].item() == len(insecure)
    return set(insecure["cause"])


def test_each_insecure_trip_gets_its_cause():
    case, two, three = windy_island([60]), [1, 1, 0, 0], [1, 1, 1, 0]
    assert causes(case, two, 60, 50.0, LIMITS) == set()  # the gas turbine starts
    assert causes(case, two, 60, 50.0, {}) == {judging.NOT_ENFORCED}
    assert causes(case, three, 75, 49.6, LIMITS) == {judging.BEYOND_START}
    assert causes(case, three, 60, 49.8, LIMITS | {"frequency.start_hz": 49.8}) == set()
    assert causes(case, three, 190, 50.0, LIMITS) == {judging.OUT_OF_REACH}
    assert causes(case, three, 75, 50.0, LIMITS | {"security.nadir_hz": 48.0}) == {judging.APPROXIMATE}


def test_the_trial_is_hourly_only_with_notice_or_on_request():
    fixed, fast = base_and_peaker([90]), base_and_peaker([90], notice_h=0)
    assert [is_hourly(case, settings()) for case in (fixed, fast)] == [False, True]
    assert is_hourly(fixed, settings({"evaluation.trial": "hourly"}))
    assert not is_hourly(fast, settings({"evaluation.trial": "frozen"}))


def test_another_formulation_is_refused_with_the_remedy():
    case = base_and_peaker([90], notice_h=0)
    judge = judge_of(case, dispatch(case, [[90], [0]]), {"model.formulation": "power"})
    with pytest.raises(InputError, match=r"model.formulation=power does not .* evaluation.trial=frozen"):
        hourly_trial(judge, [case.forecast()], np.array([[50.0]]))
