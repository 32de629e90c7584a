"""Hosting and a battery's MW and MWh, under each kind of uncertainty and in rolling horizons."""

import pytest

import fcuc
from builders import battery, clean_cost, make_case, outcome, unit
from fcuc.case.devices import Renewable
from fcuc.case.scenarios import scenario_table

pytestmark = pytest.mark.filterwarnings("ignore::fcuc.InputWarning")
UNCERTAINTY = {
    "stochastic": {"model.uncertainty": "stochastic"},
    "failures": {"model.uncertainty": "stochastic", "scenarios.failures": True},
    "robust": {"model.uncertainty": "robust"},
    "adversary": {"model.uncertainty": "robust", "robust.budget_down": 2},
    "operator": {"model.uncertainty": "robust", "robust": {"picks": "operator", "budget_down": 2}},
}
HORIZONS = {"whole": {}, "rolled": {"horizon": {"window_h": 1, "look_ahead_h": 1}}}


def each_mix(*quick):
    mixes = [(kind, horizon) for kind in UNCERTAINTY for horizon in HORIZONS]
    marked = [pytest.param(*mix, marks=[] if mix in quick else pytest.mark.slow) for mix in mixes]
    return pytest.mark.parametrize(("kind", "horizon"), marked)


def settings_for(case, scenarios, kind, horizon, folder):
    scenario_table(case, scenarios).to_csv(folder / "scenarios.csv", index=False)
    exact = {"solver.gap": 1e-7, "scenarios.file": str(folder / "scenarios.csv")}
    return exact | UNCERTAINTY[kind] | HORIZONS[horizon]


def page_of(result, folder):
    result.report(folder / "report.html")
    return (folder / "report.html").read_text(encoding="utf-8")


@each_mix(("stochastic", "whole"))
def test_hosting_counts_the_expected_curtailment_or_that_of_a_robust_plans_forecast(kind, horizon, tmp_path):
    """There is room for 20 MW, and a farm of S MW is forecast to give S/2. That spills a fifth at S = 50. If
    it gives S or nothing, it spills a fifth at S = 25."""
    diesel = unit("Diesel", 20, 100, 100, must_run=True)
    spare = unit("Spare", 0, 100, 200, mttf_h=1e4)
    farm = (Renewable("Farm", 32, "wind"),)
    case = make_case([diesel, spare], [40, 40], wind=16, renewables=farm, value_of_lost_load=1000)
    if UNCERTAINTY[kind]["model.uncertainty"] == "robust":
        exact, scenarios = (
            50,
            [outcome("wide", 1, *case.series, low=[[40, 40], [8, 8]], high=[[40, 40], [32, 32]])],
        )
    else:
        exact, scenarios = (
            25,
            [outcome("gale", 0.5, [40, 40], [32, 32]), outcome("calm", 0.5, [40, 40], [0, 0])],
        )
    settings = settings_for(case, scenarios, kind, horizon, tmp_path)
    result = fcuc.size_device(case, "Farm", settings, max_curtailed=0.2, tolerance=3)
    most = result.summary["size"]
    assert exact - 3 <= most <= exact and clean_cost(result)
    assert result.summary["energy"]["curtailed_share"] == pytest.approx(1 - 0.8 * exact / most, abs=1e-5)
    assert f"<h1>The case can host {most:g} MW" in page_of(result, tmp_path)


@each_mix(("robust", "whole"))
def test_a_batterys_power_and_energy_cover_the_highest_demand(kind, horizon, tmp_path):
    """The battery begins full. By the forecast the unit lacks 5 MW, and at worst 10 and then 30 MW."""
    units = [unit("Diesel", 0, 100, 10), unit("Tiny", 0, 1e-3, 20, mttf_h=1e4)]
    case = make_case(units, [105, 105], storage=(battery(1, 1, initial_mwh=1, final_mwh=0),))
    if UNCERTAINTY[kind]["model.uncertainty"] == "robust":
        scenarios = [outcome("wide", 1, *case.series, low=[[105, 105]], high=[[110, 130]])]
    else:
        scenarios = [outcome("high", 0.1, [110, 130]), outcome("usual", 0.9, [105, 105])]
    settings = settings_for(case, scenarios, kind, horizon, tmp_path)
    result = fcuc.size_device(case, "Battery", settings, vary="both", tolerance=4, max_size=120)
    summary = result.summary
    assert summary["size"] == 30 and 40 <= summary["energy_mwh"] <= 44 and clean_cost(result)
    assert f"{summary['energy_mwh']:g} MWh" in page_of(result, tmp_path)
