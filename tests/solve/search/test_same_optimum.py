"""Each way of saving time leaves the optimum where HiGHS finds it on the plain model."""

import itertools
from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

from builders import battery, clean_cost, make_case, outcome, run, settings, unit
from fcuc.solve import strategy
from fcuc.solve.backend.programme import Programme
from fcuc.solve.backend.session import Linear
from fcuc.solve.problem import Problem
from fcuc.solve.search import benders as decomposition
from fcuc.solve.search.rounding_cuts import rounding_cuts
from fcuc.solve.search.symmetry import aggregate
from fcuc.uncertainty.frequency.states import frequency_states

EXACT = {"output_flag": False, "threads": 1, "mip_rel_gap": 1e-9, "time_limit": 60.0}
AUTO = strategy.Strategy(settings().solver)
SHEDDING = {"security.steady_state_hz": 49.5, "security.steady_state_method": "shedding"}


@pytest.fixture(autouse=True)
def no_enumeration(monkeypatch):
    """These fleets are small enough to be listed, which would bypass what is tested."""
    monkeypatch.setattr(strategy, "MOST_ENUMERATED_UNITS", 0)


def fleet(seed, copies=2, ramps=True, **fields):
    random, units = np.random.default_rng(seed), []
    for kind in range(3):
        low, span, start = random.integers([5, 15, 50], [30, 50, 400]).tolist()
        own = {
            "min_up_h": int(random.integers(1, 4)),
            "min_down_h": int(random.integers(1, 4)),
            "startup_costs": ((0.0, start), (3.0, 2.0 * start)),
            "initial_on_h": [None, 5, -2][(seed + kind) % 3],
        }
        if ramps:
            own |= {
                "ramp_up_mw_per_h": span / 2,
                "ramp_down_mw_per_h": span / 3,
                "startup_limit_mw": low + 10,
            }
        price, no_load = random.uniform([20, 50], [60, 300])
        units += [unit(f"{kind}.{i}", low, low + span, price, no_load, **own | fields) for i in range(copies)]
    demand = sum(one.p_max_mw for one in units) * random.uniform(0.3, 0.6, 6)
    return make_case(units, demand, wind=random.uniform(0, 20, 6), reserve_mw=5, value_of_lost_load=500)


def problem_of(case, layer=None, scenarios=None):
    chosen = settings(layer or {})
    problem = Problem(case, chosen, scenarios or [case.forecast()], frequency_states(case, chosen))
    problem.session.minimise(Linear(problem.session, problem.model.cost))
    return problem


def plain_optimum(problem):
    session, kept = problem.session, problem.session.implied
    session.implied = []
    programme, session.implied = session.programme(), kept
    return programme.solve(EXACT).objective or np.inf


@pytest.mark.parametrize("seed", range(4))
def test_the_whole_search_finds_the_plain_optimum(seed):
    case = fleet(seed)
    summary, optimum = run(case).summary, plain_optimum(problem_of(case))
    assert summary["violations"] == 0
    assert summary["total_cost"] == pytest.approx(optimum, rel=1e-6)
    assert summary["bound"] <= optimum + 1e-4


@pytest.mark.parametrize("seed", range(2))
def test_the_bound_holds_when_the_gap_is_loose(seed):
    case = fleet(seed, copies=3)
    summary = run(case, {"solver.gap": 0.004}).summary
    assert summary["bound"] - 1e-4 <= plain_optimum(problem_of(case)) <= summary["total_cost"] + 1e-4
    assert summary["gap"] <= 0.004 + 1e-6


def test_only_identical_units_are_folded():
    aggregated = aggregate(problem_of(fleet(0, copies=3)).session.programme(), AUTO)
    assert 3 * aggregated.aggregated.integer.sum() == aggregated.whole.integer.sum()
    assert aggregate(problem_of(fleet(0, copies=1)).session.programme(), AUTO) is None


def test_counts_that_cannot_be_shared_out_do_not_count():
    """Of two binaries, neither may exceed one half. Their sum could be 1, but only in the fold."""
    ones, matrix = np.ones(2), sparse.csr_array(2 * np.eye(2))
    whole = Programme(-ones, 0.0, 0 * ones, ones, ones > 0, matrix, -np.inf * ones, ones)
    assert aggregate(whole, AUTO).aggregated.solve(EXACT).objective == -1
    assert aggregate(whole, AUTO).solve(EXACT, None).objective == 0


@pytest.mark.parametrize("seed", range(20))
def test_rounding_cuts_keep_every_whole_point(seed):
    random = np.random.default_rng(seed)
    weights, high = np.r_[random.uniform(-10, 40, 4), 1.0], np.array([1, 1, 2, 3, 50.0])
    point = np.r_[random.uniform(0, high[:4]).round() * [1, 1, 0, 1] + [0, 0, random.uniform(0.1, 1.9), 0], 0]
    row, least = sparse.csr_array(weights[None]), np.r_[weights @ point]
    programme = Programme(0 * high, 0.0, 0 * high, high, high < 50, row, least, least + np.inf)
    cuts, sides = rounding_cuts(programme, row, least, point)
    assert (cuts @ point < sides).all()
    for whole in itertools.product(*(range(int(top) + 1) for top in high[:4])):
        assert (cuts @ np.r_[whole, max(least[0] - weights[:4] @ whole, 0)] >= sides - 1e-7).all()


@pytest.mark.parametrize("formulation", ["energy", "energy-trajectories", "power"])
def test_the_stated_margins_follow_from_the_model(formulation):
    case = fleet(1, startup_h=1, shutdown_h=1, reserve_up_cost_per_mwh=2, primary_max_mw=4)
    units = (*case.units[:-1], replace(case.units[-1], non_spinning_mw=20, startup_h=0, shutdown_h=0))
    needs = dict.fromkeys(["reserve_down_mw", "primary_reserve_mw"], np.full(6, 3.0))
    case = replace(case, units=units, storage=(battery(),), **needs)
    session = problem_of(case, {"model.formulation": formulation, "security.n_1": "units"}).session
    [(rows, least)], session.implied = session.implied, []
    relaxed = replace(session.programme(), integer=np.zeros_like(session.integer), offset=0.0)
    for row, side in zip(rows.toarray(), least, strict=True):
        cost = np.pad(row, (0, len(relaxed.cost) - len(row)))
        assert replace(relaxed, cost=cost).solve(EXACT).objective >= side - 1e-6


@pytest.mark.parametrize(("seed", "reserve_mw"), [(0, 0.0), (1, 0.0), (2, 25.0), (3, 25.0)])
def test_the_decomposition_finds_the_plain_optimum(seed, reserve_mw, monkeypatch):
    """A reserve requirement makes some commitments infeasible."""
    prices = {"reserve_up_cost_per_mwh": 3, "redispatch_down_cost_per_mwh": 2, "outage_probability": 0.1}
    case = replace(fleet(seed, copies=1, ramps=False, **prices), reserve_mw=np.full(6, reserve_mw))
    layer = SHEDDING | {"model.uncertainty": "stochastic"}
    scenarios = [outcome(f"s{i}", 0.5, *case.series * scale) for i, scale in enumerate((0.9, 1.2))]
    solves, solve = [], decomposition.Decomposition.solve
    monkeypatch.setattr(strategy, "LEAST_ROWS_A_CHOICE", 0)
    monkeypatch.setattr(
        decomposition.Decomposition, "solve", lambda *given: solves.append(1) or solve(*given)
    )
    optimum = plain_optimum(problem_of(case, layer, [case.forecast(0.0), *scenarios]))
    assert clean_cost(run(case, layer, scenarios=scenarios)) == pytest.approx(optimum, rel=1e-6)
    assert solves


def test_a_cutoff_ends_a_solve_that_cannot_beat_it():
    problem = problem_of(fleet(0, copies=1))
    optimum = plain_optimum(problem)
    above, below = (problem.session.solve(gap=0, cutoff=optimum + change) for change in (1, -1))
    assert above.objective == pytest.approx(optimum)
    assert (below.status, below.objective) == ("infeasible", None)
