"""What tightens a relaxation never cuts off a schedule."""

import itertools
import time
from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

from builders import battery, clean_cost, island, machine, make_case, outcome, run, settings, unit, with_units
from fcuc.solve import optimise, strategy
from fcuc.solve.backend.highs import SolverResult
from fcuc.solve.backend.programme import Programme
from fcuc.solve.backend.session import Linear, Session
from fcuc.solve.problem import Problem
from fcuc.solve.search.branching import _with_other_integers_rounded, complete, fixed
from fcuc.solve.search.column_generation import columns
from fcuc.solve.search.column_generation import master as generation
from fcuc.solve.search.column_generation.pricing import CostBound, Pricing, states
from fcuc.solve.search.perspective_cuts import Conditional, perspective_cuts
from fcuc.solve.search.relaxation import Relaxation
from fcuc.uncertainty.frequency.states import frequency_states
from fcuc.uncertainty.scenarios.failures import with_failures

EXACT = {"output_flag": False, "threads": 1, "mip_rel_gap": 1e-9}


@pytest.fixture(autouse=True)
def no_enumeration(monkeypatch):
    monkeypatch.setattr(strategy, "MOST_ENUMERATED_UNITS", 0)


def plainly(case, layer, scenarios=None):
    """A session with the whole model, and the optimum that HiGHS alone finds on it."""
    chosen = settings(layer, {"solver.screening": False})
    problem = Problem(case, chosen, scenarios or [case.forecast()], frequency_states(case, chosen))
    problem.session.minimise(Linear(problem.session, problem.model.cost))
    problem.session.implied.clear()
    return problem.session, problem.session.programme().solve(EXACT)


def machines(seed, count=7, copies=1, **fields):
    random, units = np.random.default_rng(seed), []
    for kind in range(count):
        high, price, no_load, start = random.uniform([20, 30, 50, 0], [60, 90, 300, 400])
        own = {"start": start, "min_up_h": 1 + kind % 2, "inertia_s": random.uniform(3, 8)} | fields
        units += [machine(f"{kind}.{i}", 0.4 * high, high, price, no_load, **own) for i in range(copies)]
    demand = sum(one.p_max_mw for one in units) * random.uniform(0.3, 0.55, 4)
    return make_case(units, demand, wind=random.uniform(0, 30, 4), value_of_lost_load=2000, load_damping_pu=1)


def test_a_half_on_unit_gets_half_of_each_cover():
    """x0 is the unit, which loses 10. x1 and x2 cover up to 8 each, and 2 is free."""
    row, ones = sparse.csr_array([[-10.0, 8, 8]]), np.ones(3)
    programme = Programme(0 * ones, 0.0, 0 * ones, ones, ones > 0, row, np.r_[-2.0], np.r_[np.inf])
    given = Conditional(np.r_[0], np.r_[0], sparse.csr_array([[10.0, 0, 0]]))
    cuts, sides, _ = perspective_cuts(programme, given, np.r_[0.5, 0.25, 0.125])
    assert cuts.toarray() == pytest.approx(np.array([[-8, 8, 8]])) and sides == pytest.approx([0], abs=1e-6)
    programme = replace(programme, row_lower=np.r_[0.0])
    cuts, _, _ = perspective_cuts(programme, given, np.r_[0.5, 1, 0])
    assert cuts.toarray() == pytest.approx(np.array([[-2, 0, 8]]))


@pytest.mark.parametrize(("seed", "copies"), [(0, 1), (1, 1), (3, 2), (4, 2)])
def test_perspective_cuts_raise_the_bound_and_keep_the_optimum(seed, copies):
    case = machines(seed, 8 // copies, copies)
    layer = {"security.rocof_hz_per_s": 1, "security.steady_state_hz": 49.5, "frequency.start_hz": [49.97]}
    session, optimum = plainly(case, layer)
    weak, strong = session.solve(relax=True).bound, Relaxation(session).tighten().bound
    assert weak + 1 < strong <= optimum.objective + 1e-4
    assert session.programme().solve(EXACT).objective == pytest.approx(optimum.objective)
    assert clean_cost(run(case, layer)) == pytest.approx(optimum.objective, rel=1e-6)


def test_the_listing_finds_what_brute_force_does():
    random, count = np.random.default_rng(0), 15
    weight, prices, on = random.random(count), random.normal(size=count), states(np.arange(1 << count), count)
    pricing = Pricing(weight)
    pricing.bounds = [CostBound(random.normal(), *random.normal(size=(2, count))) for _ in range(12)]
    values = np.max(
        [b.constant + on @ b.linear + on @ b.factor * (on @ weight) for b in pricing.bounds], axis=0
    )
    for share in (0.001, 0.3):
        ceiling = np.quantile(values + on @ prices, share)
        codes, found = pricing.below(prices, ceiling)
        assert codes.tolist() == np.flatnonzero(values + on @ prices < ceiling).tolist()
        assert found == pytest.approx(values[codes])


def day_for_column_generation(seed, reserve_mw, monkeypatch):
    """The case, settings and scenarios, and a list that collects the bounds of column generation."""
    case = machines(seed, outage_probability=0.05, reserve_up_cost_per_mwh=3)
    case = replace(case, reserve_mw=np.full(4, reserve_mw))
    case = replace(case, units=(replace(case.units[0], must_run=True), *case.units[1:]))
    layer = {
        "model.uncertainty": "stochastic",
        "security": {"steady_state_hz": 49.75, "steady_state_method": "shedding"},
        "frequency": {"start_hz": [49.95, 50.05], "system_droop_mw_per_hz": 20},
    }
    scenarios = [outcome(f"s{i}", 0.5, *case.series * scale) for i, scale in enumerate((0.9, 1.1))]
    bounds, converge = [], generation.ColumnGeneration.converge
    for name, value in {
        "LEAST_ROWS_A_CHOICE": 0,
        "LEAST_SUBPROBLEMS": 2,
        "MASTER_TRIES": 1,
        "WIDE_GAP": 0,
    }.items():
        monkeypatch.setattr(strategy, name, value)
    monkeypatch.setattr(
        generation.ColumnGeneration, "converge", lambda *given: bounds.append(converge(*given)) or bounds[-1]
    )
    return case, layer, scenarios, bounds


def bound_from_mixing(seed, reserve_mw, monkeypatch):
    """The optimum of the whole model, the bound of column generation, and that of the relaxation."""
    case, layer, scenarios, bounds = day_for_column_generation(seed, reserve_mw, monkeypatch)
    session, optimum = plainly(case, layer, [case.forecast(0.0), *scenarios])
    assert clean_cost(run(case, layer, scenarios=scenarios)) == pytest.approx(optimum.objective, rel=1e-6)
    return optimum.objective, max(bounds), session.solve(relax=True).bound


@pytest.mark.parametrize(("seed", "reserve_mw"), list(itertools.product(range(2), (0.0, 25.0))))
def test_mixing_whole_commitments_bounds_the_optimum_closely(seed, reserve_mw, monkeypatch):
    optimum, mixed, relaxed = bound_from_mixing(seed, reserve_mw, monkeypatch)
    assert -1e-3 <= optimum - mixed <= 0.2 * (optimum - relaxed)


def test_the_bound_stays_valid_when_pricing_is_cut_short(monkeypatch):
    for name in ("MOST_CANDIDATES", "LOOKS_A_PASS", "LOOKS_A_LISTING"):
        monkeypatch.setattr(columns, name, 1)
    optimum, mixed, _ = bound_from_mixing(2, 0.0, monkeypatch)
    assert mixed <= optimum + 1e-3


@pytest.mark.parametrize("finds_a_schedule", [True, False])
def test_what_column_generation_has_gained_outlasts_the_time_limit(finds_a_schedule, monkeypatch):
    """Time runs out just as the columns have converged."""
    case, layer, scenarios, bounds = day_for_column_generation(0, 0.0, monkeypatch)
    optimum = plainly(case, layer, [case.forecast(0.0), *scenarios])[1].objective
    monkeypatch.setattr(Session, "deadline", property(lambda _: time.monotonic() + (-1 if bounds else 600)))
    if not finds_a_schedule:
        monkeypatch.setattr(generation.ColumnGeneration, "rounded", lambda *_: SolverResult("time_limit"))
    summary = run(case, layer, scenarios=scenarios).summary
    assert summary["bound"] == pytest.approx(bounds[0], rel=1e-6)
    assert (summary["total_cost"] < 1.001 * optimum) == finds_a_schedule


def test_the_first_model_leaves_room_for_the_surplus_of_a_state_that_it_omits():
    """At 50.05 Hz there is 1 MW too much, which the cheap unit, at its minimum, could not give up."""
    units = [machine("Cheap", 20, 50, 10), machine("Dear", 5, 50, 30)]
    case = with_units(make_case(units, [20], value_of_lost_load=100), outage_probability=0.01)
    chosen = settings(
        {
            "security": {"steady_state_hz": 49.5, "steady_state_method": "shedding"},
            "frequency": {"start_hz": [50, 50.05], "system_droop_mw_per_hz": 20},
        }
    )
    problem = Problem(case, chosen, [case.forecast()], frequency_states(case, chosen))
    problem.session.minimise(Linear(problem.session, problem.model.cost))
    assert list(problem.shedding.built) == [(0, 0)]
    assert problem.session.programme().solve(EXACT).solution[problem.commitment] == pytest.approx([0, 1])


def test_a_stores_binaries_are_rounded_the_way_that_it_runs():
    """It takes 5 of its 20 MW in the first hour, so the nearest whole number could forbid that."""
    units = [unit("Cheap", 0, 100, 10, 1), unit("Dear", 0, 100, 50, 1)]
    store = battery(efficiency=0.8, charge_efficiency=0.8)
    case = make_case(units, [95, 110], storage=(store,))
    chosen = settings({})
    problem = Problem(case, chosen, [case.forecast()], frequency_states(case, chosen))
    problem.session.minimise(Linear(problem.session, problem.model.cost))
    with fixed(problem.session, *problem.commitment_as(np.ones(4))):
        assert _with_other_integers_rounded(problem.session).objective == pytest.approx(2000 + 6 * 50 + 4)


@pytest.mark.parametrize("gap", [1e-7, 0.01])
def test_failures_in_the_mean_scenario_lead_to_the_optimum_of_the_whole_tree(gap, monkeypatch):
    case = with_units(island(wind=30, value_of_lost_load=3000), mttf_h=30)
    layer = {"model.uncertainty": "stochastic", "scenarios.failures": True, "security.periods": [2]}
    scenarios = [outcome(f"s{i}", 0.2, case.demand_mw, [wind] * 3) for i, wind in enumerate(range(0, 75, 15))]
    tree = [case.forecast(0.0), *with_failures(case, scenarios, settings(layer))]
    sizes, build = [], optimise.Problem
    monkeypatch.setattr(
        optimise, "Problem", lambda *given, **more: sizes.append(len(given[2])) or build(*given, **more)
    )
    summary, optimum = (
        run(case, layer, {"solver.gap": gap}, scenarios=scenarios).summary,
        plainly(case, layer, tree)[1],
    )
    assert sizes == [26, 10]
    assert summary["bound"] - 1e-4 <= optimum.objective <= summary["total_cost"] + 1e-4
    assert summary["gap"] <= gap + 1e-6 and summary["violations"] == 0


def test_a_dive_that_is_left_with_a_large_unit_for_the_last_mw_thinks_again():
    small = [unit(f"S{i}", 0, 10, 20, 100 + i) for i in range(2)]
    case = make_case([unit("Base", 0, 100, 10), *small, unit("Large", 0, 100, 20, 1500)], [101])
    session, optimum = plainly(case, {})
    commitment, cornered = np.flatnonzero(session.integer), np.array([[False]] * 3 + [[True]])
    shares = np.array([1.0, 0, 0, 1])
    assert complete(session, commitment, shares, cornered & False, 0.0).objective == pytest.approx(2520)
    assert complete(session, commitment, shares, cornered, 0.0).objective == pytest.approx(1120)
    assert optimum.objective == pytest.approx(1120)
