"""Why a unit is on, in cases that can be solved by hand."""

import numpy as np
import pytest
from typer.testing import CliRunner

import fcuc
from builders import machine, make_case, outcome, run, settings, unit
from fcuc.api.planning import explanation
from fcuc.api.planning.public import explain_unit
from fcuc.api.planning.switching_off import solve_with_unit_off
from fcuc.api.scenarios import ScenarioSet
from fcuc.case.periods import period_named
from fcuc.cli import app

EXACT = {"solver.gap": 1e-7}
ROCOF = EXACT | {"security.rocof_hz_per_s": 1}


def explained(case, name, period, given=EXACT):
    return explain_unit(case, name, period, given).summary


def spinning(*no_load_costs):
    """A gives all 20 MW, and its trip needs 500 MW·s: that of any one other unit."""
    others = [machine(name, 0, 100, 50, cost) for name, cost in zip("BC", no_load_costs, strict=False)]
    return make_case([machine("A", 20, 100, 10), *others], [20, 20, 20])


def test_the_extra_cost_and_the_trip_that_needs_the_unit():
    summary = explained(spinning(100, 130), "B", "01:30", ROCOF)
    assert (summary["reason"], summary["period"]) == ("dearer", 2)
    assert [summary["extra_cost"], *summary["extra_cost_range"]] == pytest.approx([30] * 3, abs=1e-2)
    assert [(one["rule"], one["item"]) for one in summary["breaks"]] == [("RoCoF", "A")]
    assert "run instead in that period: C" in summary["message"]


def test_no_secure_schedule_without_it():
    """The weak unit leaves 400 MW·s, so the loss of 20 MW gives 1.25 Hz/s."""
    units = [
        machine("A", 20, 100, 10, must_run=True),
        machine("B", 0, 100, 50, 100),
        machine("Weak", 0, 80, 50, 10),
    ]
    summary = explained(make_case(units, [20, 20]), "B", 1, ROCOF)
    assert summary["reason"] == "insecure" and summary["extra_cost"] is None
    assert "the RoCoF limit of 1 Hz/s is broken by 0.25 Hz/s when A trips at 00:00" in summary["message"]


def peaker(**fields):
    units = [
        unit("Base", 0, 50, 10),
        unit("Peak", 10, 50, 20, initial_on_h=-9, **fields),
        unit("Dear", 0, 50, 100),
    ]
    return make_case(units, [70, 40, 40])


@pytest.mark.parametrize("formulation", ["energy", "energy-trajectories"])
def test_a_minimum_up_time_still_holds(formulation):
    """Off in hour 2, it cannot start in hour 1 either. That costs 20 × 80 more, and saves 10 × 10."""
    summary = explained(peaker(min_up_h=2), "Peak", 2, EXACT | {"model.formulation": formulation})
    assert summary["extra_cost"] == pytest.approx(1500, abs=1e-2) and summary["breaks"] == []


def test_a_limit_on_stopping_holds_in_every_scenario():
    """It may stop only from 15 MW. The forecast needs 10 MW of it, but the scenario would have 40."""
    case = make_case(peaker(shutdown_limit_mw=15).units, [60, 60])
    scenarios = ScenarioSet([outcome("high", 1.0, [90, 60])])
    off, rules = solve_with_unit_off(case, settings({"model.uncertainty": "stochastic"}), scenarios, 1, 1)
    assert rules == ["shut-down limit"]
    assert off.summary["total_cost"] == pytest.approx(500 + 15 * 20 + 25 * 100 + 500 + 10 * 100)


def test_the_reasons_that_need_no_comparison():
    assert explained(peaker(), "Peak", 3)["reason"] == "already off"
    held = [unit("Base", 0, 50, 10), unit("Held", 10, 50, 20, initial_on_h=1, min_up_h=3)]
    summary = explained(make_case(held, [40, 40, 40]), "Held", 2)
    assert summary["reason"] == "cannot stop" and "minimum up time" in summary["message"]
    assert (
        explained(make_case([unit("A", 0, 50, 10, must_run=True)], [40, 40]), "A", 1)["reason"] == "must run"
    )
    summary = explained(make_case(held, [80, 80, 80]), "Held", 3)
    assert summary["reason"] == "infeasible" and "demand is missed by 30 MW at 02:00" in summary["message"]
    assert explained(make_case(held, [40, 400]), "Held", 1)["reason"] == "no schedule"


def test_a_difference_within_the_gap_is_not_called_a_saving():
    base, off = run(spinning(100, 130), ROCOF), run(spinning(110, 130), ROCOF)
    base.summary["bound"], off.summary["bound"] = 850.0, 890.0
    question = explanation.Question("B", 1, base.case.time[0])
    summary = explanation.compared(question, base, off, base, []).summary
    assert summary["reason"] == "within gap" and summary["extra_cost_range"] == pytest.approx(
        [0, 80], abs=1e-2
    )


def test_a_result_folder_of_a_rolling_horizon_is_explained_by_one_window(tmp_path):
    case = make_case(peaker(start=7).units, [40, 70, 70, 70])
    run(case, {"horizon.window_h": 2}).write(tmp_path / "solved")
    done = CliRunner().invoke(app, f"explain {tmp_path}/solved --unit Peak --period 3 --out {tmp_path}/off")
    assert done.exit_code == 0 and "because that saves 1,607.00" in done.output
    off = fcuc.Result.read(tmp_path / "off")
    assert off.schedule.query("unit == 'Peak'")["on"].tolist() == [0, 1]
    off.report(tmp_path / "page.html")


def test_periods_by_number_and_by_time():
    case = make_case([unit("A", 0, 1, 1)], np.zeros(60), step_h=0.5)
    assert [period_named(case, text) for text in (3, "3", "7:45", "2021-04-14 01:00")] == [2, 2, 15, 50]
    for text, message in [("0", "no period 0"), ("01:00", "3 or 51"), ("noon", "cannot be read"),
                          ("25:00", "cannot be read"), ("2021-05-01 00:00", "No period holds")]:  # fmt: skip
        with pytest.raises(fcuc.InputError, match=message):
            period_named(case, text)
    with pytest.raises(fcuc.InputError, match="Did you mean 'Peak'"):
        explained(peaker(), "Peek", 1)
