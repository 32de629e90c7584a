"""Prices against finite differences, and the payments that follow from them."""

from dataclasses import replace

import numpy as np
import pytest

from builders import clean_cost, machine, make_case, outcome, prices, run, triangle, unit, with_units

STEP = 0.01


def fleet(step_h):
    """Ramps and every kind of reserve bind somewhere."""
    shared = {"must_run": True, "ramp_down_mw_per_h": 23 / step_h, "primary_max_mw": 10.0}
    units = [
        unit("A", 0, 50, 10, ramp_up_mw_per_h=12 / step_h, **shared),
        unit("B", 0, 60, 30, ramp_up_mw_per_h=25 / step_h, reserve_up_cost_per_mwh=2, **shared),
        unit("C", 0, 50, 70, ramp_up_mw_per_h=40 / step_h, reserve_up_cost_per_mwh=5, **shared),
    ]
    needs = {"reserve_mw": [5, 27, 5], "reserve_down_mw": [1, 1, 37], "primary_reserve_mw": [29, 1, 1]}
    return make_case(units, [55, 100, 71], step_h, **needs)


def differences(case, change, *chosen):
    """By period, for each hour."""
    base = clean_cost(run(case, *chosen))
    costs = [clean_cost(run(change(STEP * row), *chosen)) for row in np.eye(len(case.time))]
    return (np.array(costs) - base) / STEP / case.step_h


@pytest.mark.parametrize("step_h", [pytest.param(1.0, marks=pytest.mark.slow), 0.25])
@pytest.mark.parametrize(
    ("product", "series"),
    [
        ("energy", "demand_mw"),
        ("reserve", "reserve_mw"),
        ("down_reserve", "reserve_down_mw"),
        ("primary_reserve", "primary_reserve_mw"),
    ],
)
def test_a_price_is_the_cost_of_one_more_mw(product, series, step_h):
    case = fleet(step_h)
    expected = differences(case, lambda more: replace(case, **{series: getattr(case, series) + more}))
    assert expected.max() > 1
    assert prices(run(case), product) == pytest.approx(expected, abs=1e-3)


def test_a_bus_price_is_the_cost_of_one_more_mw_there():
    case = triangle(
        [unit("A", 0, 200, 10, bus="a"), unit("B", 0, 200, 25, bus="b")], [90], (99, 99, 50), step_h=0.5
    )
    base = run(case)
    for bus, row in zip("abc", np.eye(3), strict=True):
        load = case.demand_share * 90 + STEP * row[:, None]
        more = run(replace(case, demand_mw=load.sum(axis=0), demand_share=load / load.sum()))
        assert prices(base, bus=bus) == pytest.approx([(clean_cost(more) - clean_cost(base)) / STEP / 0.5])


def test_a_stochastic_price_is_the_expected_one():
    case = make_case([unit("A", 0, 50, 10), unit("B", 0, 50, 30, must_run=True)], [45])
    scenarios = [outcome("low", 0.75, [40]), outcome("high", 0.25, [60])]
    result = run(case, {"model.uncertainty": "stochastic"}, scenarios=scenarios)
    assert prices(result) == pytest.approx([15], abs=0.01)


def hour(step_h):
    return with_units(
        make_case([machine("A", 0, 100, 10), machine("B", 0, 100, 50)], [30], step_h), must_run=True
    )


@pytest.mark.parametrize("step_h", [1.0, 0.5])
def test_the_inertia_price_is_the_saving_from_one_more_mws(step_h):
    case, chosen = hour(step_h), {"security.rocof_hz_per_s": 1.0}
    condenser = unit("Condenser", 0, 0, 0, stored_energy_mws=1.0, must_run=True)
    base, more = run(case, chosen), run(replace(case, units=(*case.units, condenser)), chosen)
    assert prices(base, "inertia") == pytest.approx([(clean_cost(base) - clean_cost(more)) / step_h])
    assert prices(base, "inertia") == pytest.approx([1.6])
    assert set(base.prices.loc[base.prices["product"] == "inertia", "basis"]) == {"relaxed commitment"}


def test_the_response_price_is_the_saving_from_one_more_mw():
    case, chosen = hour(0.5), {"security.steady_state_hz": 49.5}
    helper = machine("Helper", 0, 5, 1000, must_run=True)  # 1 MW at the limit
    base, more = run(case, chosen), run(replace(case, units=(*case.units, helper)), chosen)
    assert prices(base, "primary_response") == pytest.approx([(clean_cost(base) - clean_cost(more)) / 0.5])
    assert prices(base, "primary_response") == pytest.approx([40])


@pytest.mark.filterwarnings("ignore:.*outside the range")
@pytest.mark.parametrize(("method", "saves"), [("envelope", False), ("governor-ramp", True)])
def test_under_a_nadir_method_response_earns_what_it_saves(method, saves, tmp_path):
    """The helper's governor is like the others', and it has next to no inertia."""
    (tmp_path / "trips.csv").write_text("lost_mw,inertia_mws,nadir_hz\n10,500,49.5\n20,500,49\n")
    own = {"delivery_time_s": 1} if saves else {"trip_records": str(tmp_path / "trips.csv")}
    case = make_case(
        [machine(str(price), 0, 100, price, must_run=True) for price in (10, 50, 51)], [20 if saves else 36]
    )
    chosen = {"security": {"nadir_hz": 49.2, "nadir_method": method, **own}}
    helper = machine("Helper", 0, 2, 1000, inertia_s=1e-6, must_run=True)
    base, more = run(case, chosen), run(replace(case, units=(*case.units, helper)), chosen)
    saved, paid = base.summary["total_cost"] - more.summary["total_cost"], more.tables["payments"].iloc[-1]
    assert base.summary["total_cost"] > 10 * case.demand_mw[0] + 1 and (saved > 1) == saves
    assert paid["response_revenue"] == pytest.approx(saved, rel=0.1, abs=1e-3)


@pytest.mark.parametrize("initial", [{}, {"initial_on_h": 5, "initial_mw": 50}])
def test_under_power_a_price_is_still_for_one_mwh(initial):
    result = run(make_case([unit("A", 0, 100, 10, **initial)], [50, 60, 70]), {"model.formulation": "power"})
    assert prices(result) == pytest.approx([10] * 3)
    assert result.tables["payments"]["energy_revenue"][0] == pytest.approx(50 * 10 + 55 * 10 + 65 * 10)


def test_primary_reserve_is_paid():
    units = [
        unit(name, 0, 50, price, must_run=True, primary_max_mw=10) for name, price in (("A", 10), ("B", 30))
    ]
    paid = run(make_case(units, [60], primary_reserve_mw=14)).tables["payments"]
    assert paid["reserve_revenue"].tolist() == pytest.approx([4 * 20, 10 * 20])


def test_the_dynamic_reserve_price_is_the_cost_of_one_more_mw_of_margin():
    units = [unit("A", 0, 100, 10), unit("B", 0, 100, 50, reserve_up_cost_per_mwh=4)]
    case, chosen = make_case(units, [30]), {"security": {"n_1": "units", "margin_mw": 1}}
    base, more = run(case, chosen), run(case, chosen, {"security.margin_mw": 2})
    assert prices(base, "dynamic_reserve") == pytest.approx([clean_cost(more) - clean_cost(base)])
    assert base.tables["payments"]["reserve_revenue"][1] == pytest.approx(31 * 4)


def test_a_unit_that_runs_for_security_is_made_whole():
    case = make_case(
        [machine("A", 0, 100, 10), machine("B", 10, 100, 50, 70, start=30, initial_on_h=-1)], [25]
    )
    result = run(case, {"security.rocof_hz_per_s": 1.0})
    paid = result.tables["payments"].set_index("unit")
    assert paid.loc["A", ["energy_revenue", "cost", "make_whole"]].tolist() == pytest.approx([150, 150, 0])
    assert paid.loc["B", ["energy_revenue", "cost", "make_whole"]].tolist() == pytest.approx([100, 600, 500])
    assert paid["cost"].sum() == pytest.approx(clean_cost(result))
