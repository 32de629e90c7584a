"""A tie goes to the plan in force."""

from dataclasses import replace

import numpy as np
import pytest

import fcuc
from builders import clean_cost, make_case, outcome, unit
from fcuc.case.scenarios import scenario_table
from replanning.plans import EXACT, planned_by_hand, rows

pytestmark = pytest.mark.filterwarnings("ignore::fcuc.InputWarning")


UNCERTAINTY = {
    "none": {},
    "stochastic": {"model.uncertainty": "stochastic"},
    "failures": {"model.uncertainty": "stochastic", "scenarios.failures": True},
    "robust": {"model.uncertainty": "robust"},
    "adversary": {"model.uncertainty": "robust", "robust.budget_down": 1},
    "operator": {"model.uncertainty": "robust", "robust": {"picks": "operator", "budget_down": 1}},
}


ROLLED = {"horizon": {"window_h": 1, "look_ahead_h": 1}}


@pytest.mark.parametrize(
    ("kind", "horizon"),
    [*((kind, {}) for kind in UNCERTAINTY), ("none", ROLLED), ("stochastic", ROLLED)]
    + [pytest.param(kind, ROLLED, marks=pytest.mark.slow) for kind in list(UNCERTAINTY)[2:]],
)
def test_a_tie_between_twins_goes_to_the_plan_in_force(kind, horizon, tmp_path):
    """After the loss of Small, one twin serves the evening, and the plan has already chosen which."""
    twins = [unit(name, 10, 100, 50, 300, initial_on_h=-9) for name in ("East", "West")]
    others = [unit("Base", 0, 100, 10, 1, initial_on_h=9), unit("Small", 0, 10, 5, 1, mttf_h=500)]
    case = make_case([*others, *twins], [80, 80, 150, 150], value_of_lost_load=1000)
    wide = outcome("wide", 1, *case.series, low=[[80, 80, 145, 150]], high=[[80, 80, 155, 150]])
    scenario_table(case, [wide]).to_csv(tmp_path / "scenarios.csv", index=False)
    settings = EXACT | UNCERTAINTY[kind] | horizon | {"scenarios.file": str(tmp_path / "scenarios.csv")}
    worst_case = 5 * 50 * (settings.get("model.uncertainty") == "robust")
    for chosen, other in (("East", "West"), ("West", "East")):
        power_mw = {"Base": [70, 70, 100, 100], "Small": [10] * 4, chosen: [0, 0, 40, 40], other: [0] * 4}
        day = planned_by_hand(case, power_mw)
        rest = fcuc.solve_case(case, settings, from_result=day, at="01:00", out_of_service="Small")
        assert rows(rest.tables["orders"]) == [("01:00", "Small", "stop"), ("02:00", chosen, "start")]
        assert clean_cost(rest) == pytest.approx(801 + 2 * (1001 + 300 + 2500) + worst_case, rel=1e-5)


@pytest.mark.parametrize(("gap", "runs"), [(0.01, "West"), (0.001, "East")])
def test_a_change_must_save_more_than_the_gap(gap, runs):
    units = [unit("East", 10, 100, 50, 300), unit("West", 10, 100, 50.3, 300), unit("Small", 0, 10, 5)]
    case = make_case(units, [60, 60])
    day = planned_by_hand(case, {"East": [0, 0], "West": [50, 50], "Small": [10, 10]}, {"solver.gap": gap})
    for lost in ([], ["Small"]):
        rest = fcuc.solve_case(case, from_result=day, at="01:00", out_of_service=lost)
        assert list(rest.schedule.query("on == 1 and unit != 'Small'")["unit"]) == [runs]
        assert rest.summary["bound"] <= (300 + 50 * 60 if lost else 300 + 50 * 50 + 50) + 1e-6


def test_twins_share_their_output_as_planned_where_nothing_has_changed():
    twins = [unit(name, 10, 100, 50, must_run=True) for name in ("East", "West")]
    case = make_case(twins, [120, 120, 120])
    day = planned_by_hand(case, {"East": [60, 47, 60], "West": [60, 73, 60]})
    rest = fcuc.solve_case(replace(case, demand_mw=np.array([120, 120, 130.0])), from_result=day, at="01:00")
    assert set(rest.tables["changes"]["time"]) == {case.time[2]}
    assert rest.prices["price"].tolist() == pytest.approx([50, 50], abs=1e-3)
