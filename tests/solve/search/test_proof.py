"""The proven bound on a nadir limit, against a search of every set of running units in every hour."""

import itertools
import math

import numpy as np
import pytest
from scipy import linalg, optimize

from builders import clean_cost, machine, make_case, run, with_units
from dispatch_search import running_sets, searched_costs
from enumeration import dispatch_cost, switching_cost
from fcuc.solve import optimise
from fcuc.solve.methods.by_period import set_search, tree
from fcuc.solve.separation.candidate import Candidate
from governor_records import capped

SECURED = [2, 4]
LIMIT = {"security.nadir_hz": 48.9, "security.periods": SECURED, "solver.gap": 0.005}
SHORT = {"simulation.duration_s": 12}


def with_dear_starts(seed):
    random, units = np.random.default_rng(seed), []
    for g in range(6):
        high, price, no_load, start = random.uniform([30, 40, 100, 200], [90, 80, 900, 3000])
        own = {"min_up_h": 1 + g % 4, "min_down_h": 1 + g % 3, "initial_on_h": -5.0, "governor_s": 1 + g / 3}
        low = random.uniform(0.1, 0.25) * high
        units.append(machine(f"G{g}", low, high, price, no_load, 8.0, start=start, **own))
    return capped(make_case(units, random.choice([45, 70, 100, 130], 5), load_damping_pu=1.0))


def priced_sets(case, t):
    """Each set that can serve this hour, with its cost."""
    hour = with_units(case.during(slice(t, t + 1)), initial_on_h=None)
    if t + 1 in SECURED:
        sets, costs = running_sets(hour), searched_costs(hour, LIMIT, SHORT)
    else:
        sets = np.array([*itertools.product((0, 1), repeat=len(case.units))])
        costs = [dispatch_cost(hour, on[:, None]) for on in sets]
    return [(on, cost) for on, cost in zip(sets, costs, strict=True) if cost < math.inf]


def searched_optimum(case):
    """Each hour picks a set, and each unit a day. They must agree on every state."""
    hours, units = np.eye(len(case.time)), np.eye(len(case.units))
    choices = [
        [(np.outer(on, hour), cost) for on, cost in priced_sets(case, t)] for t, hour in enumerate(hours)
    ]
    for own, unit in zip(units, case.units, strict=True):
        days = ((day, switching_cost(unit, day, 1.0)) for day in itertools.product((0, 1), repeat=len(hours)))
        choices.append([(-np.outer(own, day), cost) for day, cost in days if cost < math.inf])
    states, costs = zip(*itertools.chain(*choices), strict=True)
    agree = optimize.LinearConstraint(np.reshape(states, (len(costs), -1)).T, 0, 0)
    one_each = optimize.LinearConstraint(linalg.block_diag(*(np.ones(len(own)) for own in choices)), 1, 1)
    return optimize.milp(costs, integrality=1, constraints=[agree, one_each]).fun


@pytest.mark.parametrize("seed", [3, 60])
def test_the_proof_closes_the_gap_that_combined_sets_leave_and_never_passes_the_optimum(seed, monkeypatch):
    """The seeds are two of those in which combining sets pays."""
    case = with_dear_starts(seed)
    searched, result = searched_optimum(case), run(case, LIMIT, SHORT)
    assert clean_cost(result) == pytest.approx(searched, rel=0.005)
    assert 0.99 * searched < result.summary["bound"] <= searched
    assert result.summary["status"] == "optimal"
    monkeypatch.setattr(set_search, "MOST_SETS", 1)
    monkeypatch.setattr(tree, "MOST_NODES", 1)  # a tree that is cut short still gives a bound
    assert 0.9 * searched < run(case, LIMIT, SHORT).summary["bound"] <= searched


@pytest.mark.parametrize("credited", [0.25, 0.02])
def test_a_secure_commitment_that_the_cuts_excluded_is_found_by_the_proof(credited, monkeypatch):
    """The first cuts credit only a share of what the units give, as one from a very different set may."""
    case, calibrated, try_afresh, proving = (
        with_dear_starts(60),
        Candidate.calibrated,
        optimise._try_without_old_cuts,
        [],
    )
    right = clean_cost(run(case, LIMIT, SHORT))
    monkeypatch.setattr(
        Candidate, "calibrated", lambda *given: calibrated(*given).scaled(1.0 if proving else credited)
    )
    monkeypatch.setattr(optimise, "_try_without_old_cuts", lambda *_: None)
    misled = run(case, LIMIT, SHORT).summary
    assert misled["status"] == "insecure" or misled["total_cost"] > 1.01 * right
    monkeypatch.setattr(
        optimise, "_try_without_old_cuts", lambda *given: proving.append(1) or try_afresh(*given)
    )
    found = run(case, LIMIT, SHORT)
    assert (found.summary["status"], clean_cost(found)) == ("optimal", pytest.approx(right, rel=0.005))
