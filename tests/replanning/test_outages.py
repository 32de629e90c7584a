"""Planning again without some equipment, against cases solved on paper."""

from dataclasses import replace

import numpy as np
import pytest

import fcuc
from builders import battery, clean_cost, grid, make_case, triangle, unit
from fcuc.case.devices import Group, Interconnector, Renewable, Storage
from fcuc.case.plants import Transition
from fcuc.case.rules import Rule
from replanning.plans import EXACT, planned_by_hand, rows, three_units

pytestmark = pytest.mark.filterwarnings("ignore::fcuc.InputWarning")


def test_a_lost_unit_is_replaced_as_the_others_hours_off_allow():
    """Peak alone gives 80 MW for two hours. Then Mid starts and gives 60."""
    case = three_units()
    day = fcuc.solve_case(case, EXACT)
    rest = fcuc.solve_case(case, from_result=day, at="02:00", out_of_service="Base")
    assert clean_cost(rest) == pytest.approx(2 * 6400 + 100 + 2 * (1800 + 1600))
    assert grid(rest) == pytest.approx(np.array([[0, 0, 0, 0], [0, 0, 60, 60], [80, 80, 20, 20]]))
    assert rows(day.tables["orders"]) == [("01:00", "Mid", "stop")]
    assert rows(rest.tables["orders"]) == [
        ("02:00", "Peak", "start"), ("02:00", "Base", "stop"), ("04:00", "Mid", "start"),
    ]  # fmt: skip
    changes = rest.tables["changes"].round({"was_mw": 4, "power_mw": 4})
    assert len(changes) == 10
    assert rows(changes)[:2] == [("02:00", "Base", 1, 0, 80, 0), ("02:00", "Peak", 0, 1, 0, 80)]
    assert "Mid also runs from 04:00 to 06:00" in rest.summary["message"]
    assert "now cost 16,500.00 more" in rest.summary["message"]


@pytest.mark.parametrize(
    ("lost", "cost"),
    {
        "Wind": 900 + 3500,
        "Battery": 900 + 2500,
        "Cable": 800 + 2000,
        "Station": 100 + 9500,
        "ac": 600 + 4500,
    }.items(),
)
def test_any_equipment_can_be_out_of_service(lost, cost, tmp_path):
    """Of 130 MW, the wind gives 20, the battery 10, the cable 5 and Cheap 80, or 50 without the line ac. Dear
    gives the rest."""
    units = [unit("Cheap", 0, 80, 10, bus="a"), unit("Dear", 0, 150, 100, bus="c")]
    case = triangle(
        units, [130, 130], (50, 50, 100), wind=20,
        renewables=(Renewable("Wind", 30, bus="c"),),
        storage=(battery(10, 10, initial_mwh=10, final_mwh=0, bus="c"),),
        interconnectors=(Interconnector("Cable", 5, energy_cost_per_mwh=20, bus="c"),),
        groups=(Group("Station", ("Cheap",)),),
    )  # fmt: skip
    power_mw = {"Cheap": [80, 80], "Dear": [25, 15], "Wind": [20, 20], "Battery": [0, 10], "Cable": [5, 5]}
    rest = fcuc.solve_case(case, from_result=planned_by_hand(case, power_mw), at="01:00", out_of_service=lost)
    assert clean_cost(rest) == pytest.approx(cost)
    assert fcuc.Result.read(rest.write(tmp_path)).case is not None


def combined_cycle(demand, **fields):
    """It starts only as 1x1. Peak is the dearest."""
    units = [
        unit("1x1", 20, 100, 40, start=500, plant="Cycle", initial_on_h=-9, **fields),
        unit("2x1", 110, 200, 30, plant="Cycle", initial_on_h=-9, **fields),
        unit("Peak", 5, 200, 100, initial_on_h=-9),
    ]
    moves = [("", "1x1"), ("1x1", ""), ("1x1", "2x1", 70), ("2x1", "1x1", 20)]
    return make_case(units, demand, transitions=tuple(Transition(*move) for move in moves))


@pytest.mark.parametrize("notice_h", [np.inf, 2])
def test_a_combined_cycle_falls_back_on_a_configuration_or_is_lost_whole(notice_h, tmp_path):
    case = combined_cycle([80, 150, 150, 150], notice_h=notice_h)
    day = fcuc.solve_case(case, EXACT)
    assert rows(day.tables["orders"]) == [("00:00", "1x1", "start"), ("01:00", "2x1", "change from 1x1")]
    rest = fcuc.solve_case(case, from_result=day, at="02:00", out_of_service="2x1")
    assert clean_cost(rest) == pytest.approx(20 + 2 * (4000 + 5000))
    stored = fcuc.Result.read(rest.write(tmp_path))
    assert rows(stored.tables["orders"]) == [("02:00", "1x1", "change from 2x1"), ("02:00", "Peak", "start")]
    rest = fcuc.solve_case(case, from_result=stored, at="03:00", out_of_service="Cycle")
    assert clean_cost(rest) == pytest.approx(15000)


def three_modes(demand, **fields):
    """The plant has just moved from 1x1 to 2x1, and may move between any two of its modes."""
    shared = {"plant": "Cycle", "min_down_h": 4} | fields
    units = [
        unit("GT", 10, 60, 60, initial_on_h=-9, **shared),
        unit("1x1", 20, 100, 40, initial_on_h=5, **shared),
        unit("2x1", 110, 200, 30, initial_on_h=-9, **shared),
        unit("Peak", 0, 200, 100, initial_on_h=5),
    ]
    return make_case(units, demand)


def test_a_plant_falls_back_at_once_on_the_configuration_that_it_has_just_left():
    case = three_modes([150] * 3)
    rest = fcuc.solve_case(case, from_result=fcuc.solve_case(case, EXACT), at="01:00", out_of_service="2x1")
    assert clean_cost(rest) == pytest.approx(2 * (4000 + 5000))


def test_a_lost_configuration_takes_the_larger_ones_with_it_unless_they_are_named_as_in_service():
    case = three_modes([90, 150, 150])
    day = fcuc.solve_case(case, EXACT)
    rest = fcuc.solve_case(case, from_result=day, at="01:00", out_of_service="1x1")
    assert clean_cost(rest) == pytest.approx(2 * (3600 + 9000))
    assert "name them in --back-in-service: 2x1." in rest.summary["message"]
    mended = fcuc.solve_case(case, from_result=rest, at="02:00", back_in_service="Cycle")
    assert clean_cost(mended) == pytest.approx(4500)
    kept = fcuc.solve_case(case, from_result=day, at="01:00", out_of_service="1x1", back_in_service="2x1")
    assert clean_cost(kept) == pytest.approx(2 * 4500)


@pytest.mark.parametrize(("plant", "lost"), [("Unit", "Unit"), ("Turbine", "Turbine"), ("Unit", "Pump")])
def test_a_reversible_machine_is_lost_whole(plant, lost):
    machine = {"store": "Lake", "plant": plant}
    units = [
        unit("Diesel", 0, 100, 100),
        unit("Turbine", 5, 20, 1, **machine),
        unit("Pump", -20, -5, 0, **machine),
    ]
    case = make_case(units, [30] * 2, storage=(Storage("Lake", 0, 100, 50, 0),))
    rest = fcuc.solve_case(case, from_result=fcuc.solve_case(case, EXACT), at="01:00", out_of_service=lost)
    assert clean_cost(rest) == pytest.approx(3000)
    assert sorted(rest.summary["replanned"]["out_of_service"]) == ["Pump", "Turbine"]


def test_a_plant_that_is_off_still_needs_its_notice_when_it_loses_a_configuration():
    """It was to start at 03:00. Without Base, 1x1 would serve sooner, but Peak must do so until then."""
    case = combined_cycle([80] * 5, notice_h=4)
    case = replace(case, units=(*case.units, unit("Base", 0, 200, 10, initial_on_h=9)))
    power_mw = {
        "1x1": [0, 0, 0, 80, 0],
        "2x1": [0, 0, 0, 0, 110],
        "Peak": [0] * 5,
        "Base": [80, 80, 80, 0, 0],
    }
    day = planned_by_hand(case, power_mw)
    rest = fcuc.solve_case(case, from_result=day, at="01:00", out_of_service=["Base", "2x1"])
    assert clean_cost(rest) == pytest.approx(2 * 8000 + 500 + 2 * 3200)


def test_pumped_water_is_carried_and_a_lost_pump_owes_none(tmp_path):
    """The plan has pumped 20 MWh by 01:00, and must end with 30."""
    units = [
        unit("Diesel", 0, 100, 100),
        unit("Turbine", 5, 20, 1, store="Lake"),
        unit("Pump", -20, -5, 0, 3, store="Lake"),
    ]
    case = make_case(units, [30] * 3, wind=[50, 50, 0], storage=(Storage("Lake", 0, 100, 0, 30),))
    day = fcuc.solve_case(case, EXACT)
    rest = fcuc.solve_case(replace(case, demand_mw=np.array([30, 30, 40.0])), from_result=day, at="01:00")
    assert clean_cost(rest) == pytest.approx(3 + 10 + 3000)
    with pytest.warns(fcuc.InputWarning, match="need only end with the 20 MWh"):
        rest = fcuc.solve_case(case, from_result=day, at="01:00", out_of_service="Pump")
    assert clean_cost(rest) == pytest.approx(3000)
    assert fcuc.Result.read(rest.write(tmp_path)).case.storage[0].initial_mwh == pytest.approx(20)
    rest = fcuc.solve_case(case, from_result=day, at="02:00", out_of_service="Lake")
    assert clean_cost(rest) == pytest.approx(3000)


def test_a_rule_keeps_its_hours_in_a_new_plan_and_is_named_if_an_outage_breaks_it():
    rule = Rule("Evening", ("Mid", "Peak"), "on", least=1, from_min=240, to_min=300)
    case = replace(three_units(), rules=(rule,))
    day = fcuc.solve_case(case, EXACT)
    rest = fcuc.solve_case(case, from_result=day, at="02:00", out_of_service="Mid")
    assert grid(rest)[2] == pytest.approx([0, 0, 5, 0])
    rest = fcuc.solve_case(case, from_result=rest, at="03:00", out_of_service="Peak")
    assert rest.summary["status"] == "insecure" and "Evening" in rest.summary["message"]


def test_a_forecast_from_history_does_without_a_plant_that_is_out_of_service():
    case = make_case([unit("Diesel", 0, 200, 10)], [80] * 4, wind=30)
    settings = {"model.uncertainty": "stochastic", "forecast": {"history": "synthetic", "paths": 10}}
    day = fcuc.solve_case(case, settings | {"scenarios.count": 2, "horizon.window_h": 2})
    assert fcuc.solve_case(case, from_result=day, at="01:00").tables["scenarios"]["Wind_mw"].all()
    rest = fcuc.solve_case(case, from_result=day, at="01:00", out_of_service="Wind")
    assert clean_cost(rest) and not rest.tables["scenarios"]["Wind_mw"].any()
