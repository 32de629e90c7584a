"""The search by period, against the plain strategy and against enumeration."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

import fcuc
from builders import battery, clean_cost, machine, make_case, outcome, run
from fcuc.case.types import Profiles
from fcuc.solve.methods.by_period import set_search
from fcuc.solve.methods.by_period.branching import cheapest_sets
from fcuc.solve.methods.by_period.costs import BlockCosts
from fcuc.solve.methods.by_period.pool import Pool
from fcuc.solve.methods.milp.method import Milp
from small_fleets import LIMITS, drawn

FORCED, PLAIN = {"solver.speed_ups.by_period": True}, {"solver.strategy": "plain"}


@pytest.mark.parametrize(
    "seed", [*range(6), *(pytest.param(n, marks=pytest.mark.slow) for n in range(6, 60))]
)
def test_it_reaches_the_optimum_of_the_plain_strategy(seed):
    case, limits = drawn(seed), LIMITS[seed % 3]
    found, plain = run(case, limits, FORCED), run(case, limits, PLAIN)
    assert found.summary["strategy"]["routes"][0] == "by period"
    assert found.summary["status"] == plain.summary["status"]
    assert found.summary["total_cost"] == pytest.approx(plain.summary["total_cost"], rel=1e-6)


@pytest.mark.parametrize("seed", [0, 4])
def test_its_bound_on_a_nadir_limit_is_valid_and_closer_than_the_plain_one(seed):
    case, limits = drawn(seed), {"security.nadir_hz": 48.9, "solver.gap": 0.001}
    found, plain = run(case, limits), run(case, limits, PLAIN)
    assert plain.summary["bound"] < found.summary["bound"] <= min(clean_cost(found), clean_cost(plain))
    assert clean_cost(found) == pytest.approx(clean_cost(plain), rel=0.01)


def test_periods_that_no_set_of_units_can_secure_are_named():
    """Ten like units ride through a loss of 9 · 2·5·50/50 · 0.4 = 36 MW, so they secure 360 MW and no
    more."""
    units = [machine(f"G{g}", 5, 50, 40 + g, 100, start=50) for g in range(10)]
    case = make_case(units, np.where(np.isin(np.arange(20), [7, 15]), 380, 200))
    result = run(case, {"security.rocof_hz_per_s": 0.4, "solver.gap": 0.005})
    assert (result.summary["status"], result.summary["proven"]) == ("insecure", True)
    missed = result.tables["shortfalls"].groupby("time")["shortfall_mw"].sum()
    assert missed.to_dict() == pytest.approx({case.time[7]: 20, case.time[15]: 20}, abs=0.01)
    assert clean_cost(
        run(
            replace(case, demand_mw=np.minimum(case.demand_mw, 360)),
            {"security.rocof_hz_per_s": 0.4, "solver.gap": 0.005},
        )
    )


def random_cuts(seed):
    """With every set's cost. Some have many ties, and some cuts that are as steep as a penalty's."""
    random = np.random.default_rng(seed)
    units, cuts = random.integers(0, 11), random.integers(1, 30)
    slopes, constants = 10 * random.normal(size=(units, cuts)), 5 * random.normal(size=cuts)
    if seed % 3 == 0:
        slopes, constants = slopes.round(-1), constants.round()
    if seed % 2:
        scale = np.where(random.random(cuts) < 0.3, 1e6, 1.0)
        slopes, constants = scale * slopes, scale * (constants - 10)
    every_set = np.array([*itertools.product((0, 1), repeat=units)]).reshape(2**units, units)
    return slopes, constants, (every_set @ slopes + constants).max(axis=1)


def test_branching_finds_the_cheapest_set_and_a_hurried_search_still_bounds_it():
    for seed in range(600):
        slopes, constants, costs = random_cuts(seed)
        least = pytest.approx(costs.min(), rel=1e-9, abs=1e-5)
        gains = np.ones((len(slopes), 2, 2))
        sets, bound = cheapest_sets(slopes, constants, gains, (np.inf, 1e-6, 10**6), 3, False)
        assert (bound, (sets[0] @ slopes + constants).max()) == (least, least), seed
        hurried = cheapest_sets(slopes, constants, gains, (np.inf, 0.01, 2), 3, False)[1]
        assert -np.inf < hurried <= costs.min() + 1e-5, seed


def test_branching_lists_every_set_under_a_ceiling_or_says_that_they_are_too_many():
    for seed in range(300):
        slopes, constants, costs = random_cuts(seed)
        ceiling = np.sort(costs)[len(costs) // 8] + 0.01
        under = np.sort(costs[costs < ceiling])
        gains = np.ones((len(slopes), 2, 2))
        sets, bound = cheapest_sets(slopes, constants, gains, (ceiling, 0.0, 10**6), 2000, True)
        assert bound > -np.inf and len(np.unique(sets, axis=0)) == len(under), seed
        assert (sets @ slopes + constants).max(axis=1) == pytest.approx(under, rel=1e-9, abs=1e-5)
        if len(under) > 3:
            assert cheapest_sets(slopes, constants, gains, (ceiling, 0.0, 10**6), 2, True)[1] == -np.inf


def with_more_ties(seed):
    """A store, scenarios, a nadir surrogate, or costs that change by period."""
    random, case, limits, scenarios = np.random.default_rng(seed), drawn(2 * seed), LIMITS[seed % 3], None
    if seed % 2:
        own = {"initial_mwh": random.choice([np.nan, 5.0, 25.0]), "final_mwh": 10.0, "efficiency": 0.85}
        case = replace(case, storage=(battery(12.0, 30.0, **own),))
    if seed % 4 < 3:
        values = case.series * random.uniform(0.85, 1.15, (2, *case.series.shape))
        scenarios = [outcome(f"s{k}", share, *values[k]) for k, share in enumerate((0.3, 0.7))]
        limits = limits | {"model.uncertainty": "robust" if seed % 4 == 2 else "stochastic"}
    if seed % 5 == 0:
        limits = limits | {"security.nadir_hz": 48.5, "security.nadir_method": "piecewise"}
    if seed % 3 == 1:
        case = replace(case, profiles=Profiles(cost_factor={"G1": random.uniform(0.5, 1.5, len(case.time))}))
    return case, limits, scenarios


@pytest.mark.parametrize(
    "seed", [*range(8), *(pytest.param(n, marks=pytest.mark.slow) for n in range(8, 120))]
)
def test_with_stores_and_scenarios_it_keeps_the_optimum_and_never_bounds_above_it(seed):
    case, limits, scenarios = with_more_ties(seed)
    plain, found, rough = (
        run(case, limits, layer, scenarios=scenarios).summary
        for layer in (PLAIN, FORCED, FORCED | {"solver.gap": 0.02})
    )
    assert found["strategy"]["routes"][0] == "by period"
    assert (
        (found["status"] == "insecure") == (rough["status"] == "insecure") == (plain["status"] == "insecure")
    )
    if plain["bound"] is not None:
        assert found["total_cost"] == pytest.approx(plain["total_cost"], rel=1e-6)
        assert max(one["lower"] or 0 for one in rough["round_history"]) <= plain["total_cost"] * (1 + 1e-6)
        assert rough["total_cost"] <= plain["total_cost"] / 0.98


def test_priced_stored_energy_leaves_the_bound_tight():
    """With no cost of starting, only the store ties the periods. Its own prices then lose nothing."""
    units = [machine(f"G{g}", 0, 50, price, must_run=True) for g, price in enumerate((20, 50, 90))]
    dearer = Profiles(cost_factor={"G2": np.array([1.0, 1.1, 1.2, 1.3])})
    case = make_case(units, [30, 120, 70, 125], storage=(battery(10.0, 15.0),), profiles=dearer)
    summary = run(case, FORCED).summary
    assert summary["strategy"]["routes"] == ["by period"]
    assert summary["bound"] == pytest.approx(clean_cost(run(case, PLAIN)))


@pytest.mark.parametrize("seed", [0, 2, 4])
def test_a_search_for_sets_that_gives_up_too_soon_gets_more_nodes(seed, monkeypatch):
    case, limits = drawn(seed, count=9), {"security.n_1": "units"}
    least, efforts, search_harder = clean_cost(run(case, limits, PLAIN)), [], Pool.search_harder
    monkeypatch.setattr("fcuc.solve.methods.by_period.sets.PRICING_NODES", 1)
    monkeypatch.setattr(
        Pool,
        "search_harder",
        lambda pool: (search_harder(pool), efforts.append(pool.effort)),
    )
    result = run(case, limits, FORCED, {"solver.gap": 1e-4})
    assert clean_cost(result) == pytest.approx(least, rel=1e-4)
    assert result.summary["bound"] <= least * (1 + 1e-7) and max(efforts) > 1


def test_a_dispatch_that_the_simplex_method_cannot_end_does_not_hold_up_the_solve(monkeypatch):
    case, limits = drawn(0, count=9), {"security.n_1": "units"}
    monkeypatch.setattr("fcuc.solve.methods.by_period.blocks.STEPS_A_ROW", 0)
    result = run(case, limits, FORCED)
    assert result.summary["strategy"]["routes"] == ["by period", "milp"]
    assert clean_cost(result) == pytest.approx(clean_cost(run(case, limits, PLAIN)), rel=1e-3)


def with_dear_starts(seed):
    """Prices for running alone leave a gap here, since a period may then pay for a part of a start."""
    random, units = np.random.default_rng(seed), []
    for g in range(6):
        high, price, no_load, start = random.uniform([30, 40, 100, 500], [70, 80, 600, 3000])
        own = {"min_up_h": 1 + g % 3, "min_down_h": 1 + g % 2, "initial_on_h": [-5.0, 3.0, None][g % 3]}
        own |= {"startup_costs": ((0.0, start), (3.0, 1.5 * start)), "shutdown_cost": 50.0 * (g % 2)}
        units.append(machine(f"G{g}", 0.4 * high, high, price, no_load, **own))
    return make_case(units, random.uniform(60, 150, 7))


@pytest.mark.parametrize(("route", "most_sets"), [("search over sets", 6000), ("branch and price", 1)])
def test_either_way_of_closing_the_gap_proves_the_optimum_without_the_fallback(route, most_sets, monkeypatch):
    monkeypatch.setattr(set_search, "MOST_SETS", most_sets)
    limits = {"security.n_1": "units", "solver.gap": 1e-4}
    for case in map(with_dear_starts, (3, 8, 13)):  # three of those in which the ascent leaves a gap
        found, least = (
            run(case, limits, FORCED).summary,
            clean_cost(run(case, limits, PLAIN, {"solver.gap": 0})),
        )
        assert least * (1 - 1.01e-4) <= found["bound"] <= least + 1e-4
        assert found["total_cost"] <= least * (1 + 1.01e-4)
        assert found["strategy"]["routes"] == ["by period", route]


def test_water_is_priced_until_el_hierro_has_a_secure_day(monkeypatch):
    """At the relaxation's price, the first commitment needs more water than the reservoir has."""
    monkeypatch.setattr(Milp, "search", lambda *_: "round_limit")
    limits = {"security": {"n_1": "units", "nadir_hz": 48.5}, "solver.gap": 0.4}
    with pytest.warns(fcuc.InputWarning, match="pump"):
        summary = fcuc.solve_case("el-hierro", limits).summary
    assert summary["violations"] == 0 and summary["bound"] <= summary["total_cost"]


def test_a_period_that_no_set_can_secure_is_not_searched_set_by_set(monkeypatch):
    against, ruled_out = BlockCosts._against, []
    monkeypatch.setattr(BlockCosts, "_against", lambda *given: ruled_out.append(1) or against(*given))
    case = fcuc.load_case("gran-canaria").during(slice(0, 2))
    summary = run(case, FORCED, {"security.nadir_hz": 49.9, "solver.gap": 0.01}).summary
    assert (summary["status"], summary["proven"]) == ("insecure", True) and len(ruled_out) < 10
