"""Outages, prices, links and stores of real grids, each on a case that can be solved by hand."""

from dataclasses import replace

import numpy as np
import pytest

from builders import audit_again, battery, clean_cost, grid, make_case, outcome, prices, run, triangle, unit
from fcuc import InputError
from fcuc.case.devices import Interconnector, Line, Link, Renewable
from fcuc.case.types import Profiles

PEAKER = unit("P", 0, 200, 100)
TIE = Interconnector("Tie", 30, 20, 40)


def profiled(case, **series):
    arrays = {
        kind: {name: np.array(values, dtype=float) for name, values in by.items()}
        for kind, by in series.items()
    }
    return replace(case, profiles=Profiles(**arrays))


def maintained(available_mw, demand=(50, 50, 50), **fields):
    return profiled(
        make_case([unit("A", 10, 100, 10, **fields), PEAKER], demand), available_mw={"A": available_mw}
    )


ON = {"initial_on_h": 1, "initial_mw": 100}
BENT = unit("A", 20, 100, 0, cost_curve=((20, 600), (60, 1600), (100, 2200)))
HYDRO = {"energy_budget_mwh": 30, "reservoir_mwh": 40, "final_mwh": 10}
GRID = [unit("A", 0, 200, 10, bus="a"), unit("C", 0, 200, 50, bus="c")]


def two_lines(first, second):
    lines = (Line("one", "a", "c", *first), Line("two", "a", "c", *second))
    return make_case(GRID, [100], share=(0, 1.0), buses=("a", "c"), lines=lines)


SOLVED = {
    "outage and derating": (maintained([100, 0, 30]), 500 + 5000 + 2300),
    "derated below minimum": (maintained([100, 9, 100]), 6000),
    "outage ends a minimum run": (maintained([100, 0, 100], min_up_h=3, initial_on_h=-9), 6000),
    "outage stops a must-run unit": (maintained([0, 100, 100], must_run=True, min_down_h=2, **ON), 10500),
    "outage beats the shut-down limit": (maintained([100, 0, 0], shutdown_limit_mw=10), 10500),
    "derating beats the ramp": (maintained([100, 30, 30], [100, 50, 50], ramp_down_mw_per_h=5, **ON), 5600),
    "a slight derating does not lift the ramp": (profiled(make_case([unit("A", 0, 100, 50, must_run=True,
        ramp_down_mw_per_h=10, **ON), unit("B", 0, 100, 10)], [100]), available_mw={"A": [99]}), 4600),
    "derated reserve": (replace(profiled(make_case([unit("A", 0, 100, 10), unit("B", 0, 50, 20, 70)], [50]),
        available_mw={"A": [55]}), reserve_mw=np.r_[10.0]), 570),
    "price by period": (profiled(make_case([unit("A", 0, 100, 10, 5), PEAKER], [50, 50]),
        energy_cost_per_mwh={"A": [20, 120]}), 1005 + 5000),
    "factor on a curve": (profiled(make_case([BENT, PEAKER], [60, 100]), cost_factor={"A": [1, 2]}), 6000),
    "non-convex curve, low": (make_case([BENT, unit("P", 0, 200, 25)], [60]), 1500),
    "non-convex curve, high": (make_case([BENT, unit("P", 0, 200, 25)], [100]), 2200),
    "renewable bids": (make_case([unit("A", 0, 100, 10)], [50], wind=30,
        renewables=(Renewable("Wind", 100, energy_cost_per_mwh=15),)), 500),
    "negative bid": (make_case([unit("A", 0, 100, 10)], [50], wind=30,
        renewables=(Renewable("Wind", 100, energy_cost_per_mwh=-5),)), 200 - 150),
    "import and export": (make_case([unit("A", 0, 60, 10), PEAKER], [30, 100], interconnectors=(TIE,)),
        500 - 800 + 600 + 1200 + 1000),
    "derated interconnector": (profiled(make_case([PEAKER], [50], interconnectors=(TIE,)),
        available_mw={"Tie": [10]}), 4400),
    "energy budget": (make_case([unit("H", 0, 50, 0, energy_budget_mwh=60), PEAKER], [50, 50]), 4000),
    "reservoir that overflows": (profiled(make_case([unit("H", 0, 50, 0, **HYDRO), PEAKER], [10, 50, 50]),
        inflow_mw={"H": [60, 0, 5]}), 6500),
    "least charge": (make_case([PEAKER], [50], storage=(battery(final_mwh=0, min_mwh=15),)), 4500),
    "charging power and efficiency": (make_case([unit("A", 0, 60, 10), PEAKER], [0, 80], storage=(battery(
        initial_mwh=0, final_mwh=0, charge_mw=10, efficiency=0.4, charge_efficiency=0.8),)), 700 + 1600),
    "store with inflow": (profiled(make_case([PEAKER], [0, 50], storage=(battery(50, charge_mw=0),)),
        inflow_mw={"Battery": [100, 0]}), 3000),
    "negative demand": (make_case([PEAKER], [-10, 30], storage=(battery(),), value_of_lost_load=500), 2000),
    "negative demand at a bus": (replace(triangle(GRID, [70], (30, 99, 99), value_of_lost_load=500),
        demand_share=np.array([[0], [-3 / 7], [10 / 7]])), 700),
    "DC link": (triangle(GRID, [100], (99, 99, 40), links=(Link("DC", "c", "a", 0, 25),)), 850 + 750),
    "series capacitor": (two_lines((0.1, 50), (-0.3, 50)), 1000 / 3 + 10000 / 3),
    "phase shifter": (two_lines((0.1, 30, np.degrees(0.04)), (0.1, 70)), 1000),
    "phase shifter, reversed": (two_lines((0.1, 30, -np.degrees(0.04)), (0.1, 70)), 200 + 4000),
    **{
        f"a store holds {product}": (make_case([unit("A", 10, 50, 10), unit("B", 10, 50, 50, 100)], [45],
            storage=(battery(40, 80),), **{product: 20 + 20 * (product == "reserve_down_mw")}), 450)
        for product in ("reserve_mw", "reserve_down_mw", "primary_reserve_mw")
    },
    "a store's reserve is backed by energy": (make_case([unit("A", 10, 50, 10), unit("B", 10, 50, 50, 100)],
        [45], storage=(battery(40, 4),), reserve_mw=20), 950),
    "a store's headroom is held once": (make_case([unit("A", 10, 50, 10), unit("B", 10, 50, 50, 100)], [45],
        storage=(battery(20, 80),), reserve_mw=15, primary_reserve_mw=15), 950),
}  # fmt: skip


@pytest.mark.parametrize("name", SOLVED)
@pytest.mark.parametrize("strategy", ["auto", "plain"])
def test_it_costs_what_it_does_by_hand(name, strategy):
    case, cost = SOLVED[name]
    result = run(case, {"solver.strategy": strategy})
    assert (result.summary["status"], clean_cost(result)) == ("optimal", pytest.approx(cost))
    again = audit_again(case, result).summary
    assert (again["violations"], again["total_cost"]) == (0, pytest.approx(cost))
    assert result.tables["payments"]["cost"].sum() == pytest.approx(cost)


@pytest.mark.parametrize("name", [name for name, (case, _) in SOLVED.items() if len(case.time) > 1])
def test_it_works_under_uncertainty_and_in_windows(name):
    case, cost = SOLVED[name]
    same = [outcome(label, 0.5, *case.series) for label in "ab"]
    for uncertainty in ("stochastic", "robust"):
        assert clean_cost(run(case, {"model.uncertainty": uncertainty}, scenarios=same)) == pytest.approx(
            cost
        )
    rolled = run(case, {"horizon.window_h": 1})
    assert clean_cost(rolled) >= cost - 1e-6
    assert audit_again(case, rolled).summary["violations"] == 0


def test_an_interconnector_sets_the_price_when_it_is_marginal():
    result = run(make_case([unit("A", 0, 60, 10), PEAKER], [50, 70], interconnectors=(TIE,)))
    assert (grid(result)[2], prices(result)) == (pytest.approx([-10, 10]), pytest.approx([40, 40]))


def test_a_spent_budget_is_named():
    result = run(make_case([unit("H", 0, 50, 0, energy_budget_mwh=60)], [50, 50]))
    assert result.tables["shortfalls"][["requirement", "item"]].drop_duplicates().to_numpy().tolist() == [
        ["energy budget", "H"]
    ]


def test_an_outage_is_refused_where_units_follow_trajectories():
    with pytest.raises(InputError, match=r"'A' does not work with model\.formulation=power"):
        run(maintained([100, 0, 30]), {"model.formulation": "power"})
