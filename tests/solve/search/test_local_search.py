"""The compiled search over units' days, against the model's own commitment and against enumeration."""

import itertools

import numpy as np
import pytest

from builders import machine, make_case
from fcuc.case.types import FrequencyStates, Profiles
from fcuc.model.builder import Block
from fcuc.model.commitment import add_commitment
from fcuc.settings import Settings
from fcuc.solve.backend.session import Linear, Session
from fcuc.solve.problem import Problem
from fcuc.solve.search.by_period.costs import Cuts
from fcuc.solve.search.by_period.local_search import cheapest_unit_days, improve
from fcuc.solve.search.by_period.unit_rules import unit_rules


def awkward_fleet(random, count, periods):
    """With every rule that bears on switching: minimum times, initial states, outages and must-run flags."""
    units, outages = [], {}
    for g in range(count):
        hot = random.uniform(0, 100)
        own = {
            "startup_costs": ((0.0, hot), (2.0, hot + 30), (5.0, hot + 90)),
            "shutdown_cost": random.choice([0, 25]),
            "min_up_h": random.integers(1, 5),
            "min_down_h": random.integers(1, 4),
            "initial_on_h": [None, 1.0, 9.0, -1.0, -3.0][random.integers(5)],
            "must_run": random.random() < 0.1,
        }
        units.append(machine(f"G{g}", 5, 50, 40, 100, **own))
        if random.random() < 0.3:
            outages[f"G{g}"] = np.where(random.random(periods) < 0.2, 0.0, np.inf)
    return make_case(units, np.full(periods, 20.0), profiles=Profiles(available_mw=outages))


def rules_of(case):
    nominal = FrequencyStates(np.array([50.0]), np.array([1.0]))
    return unit_rules(Problem(case, Settings(), [case.forecast()], nominal))


def cost_in_the_model(case, prices, on=None):
    block, session = Block(), Session(Settings().solver)
    commitment = add_commitment(block, case, "energy")
    session.load(block)
    session.minimise(Linear(session, commitment.cost + (prices * commitment.on).sum()))
    if on is not None:
        states = session.columns(commitment.on.flat)
        assert (session.lower[states] <= on.ravel()).all() and (on.ravel() <= session.upper[states]).all()
        session.set_bounds(states, on.ravel(), on.ravel())
    return session.solve(gap=0.0).objective


@pytest.mark.parametrize("seed", range(20))
def test_each_units_cheapest_day_is_the_models(seed):
    random = np.random.default_rng(seed)
    case = awkward_fleet(random, count=10, periods=1 + seed % 12)
    prices = random.normal(0, 90, (len(case.units), len(case.time)))
    on, costs = cheapest_unit_days(rules_of(case), prices)
    assert costs.sum() == pytest.approx(cost_in_the_model(case, prices))
    assert costs.sum() == pytest.approx(cost_in_the_model(case, prices, on))


@pytest.mark.parametrize("seed", range(5))
def test_kicks_reach_the_best_of_all_commitments_and_report_its_cost(seed):
    random = np.random.default_rng(seed)
    count, periods, no_prices = 3, 4, np.zeros((3, 4))
    units = [machine(f"G{g}", 5, 50, 40, start=20.0 + 10 * g, initial_on_h=-9.0) for g in range(count)]
    case = make_case(units, np.full(periods, 20.0))
    slopes, constants = random.normal(0, 100, (count, 6)), random.normal(0, 100, (periods, 6))

    def cost_of(on):
        starts = np.diff(on, axis=1, prepend=0).clip(0).sum(axis=1)
        return (on.T @ slopes + constants).max(axis=1).sum() + starts @ [20, 30, 40]

    least = min(cost_of(np.reshape(on, (count, periods))) for on in itertools.product((0, 1), repeat=12))
    rules, cuts = rules_of(case), Cuts(np.zeros(periods, np.int64), slopes[None], constants)
    on, switching = cheapest_unit_days(rules, no_prices)
    kicks = random.integers([count, periods, 3], size=(300, 3))
    assert improve(rules, cuts, on, switching, kicks, 1e-6) == pytest.approx(least)
    assert cost_of(on) == pytest.approx(least)
