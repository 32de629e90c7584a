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
from fcuc.solve.methods.by_period.automata import by_mode, commitment_of, compiled_automata, regrets
from fcuc.solve.methods.by_period.costs import CutTable
from fcuc.solve.methods.by_period.layout import BlockLayout
from fcuc.solve.methods.by_period.local_search import cheapest_days, improve
from fcuc.solve.problem import Problem
from fcuc.solve.structure import Structure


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


def automata_of(case):
    problem = Problem(case, Settings(), [case.forecast()], FrequencyStates(np.array([50.0]), np.array([1.0])))
    problem.session.minimise(Linear(problem.session, problem.model.cost))
    return compiled_automata(
        BlockLayout(problem.session, Structure(problem), []), problem.session.programme().cost
    )


def cheapest(automata, prices):
    """The day, its cost, and the regrets of each other choice."""
    count, periods, states, _ = automata.costs.shape
    day, to_go = np.empty((count, periods), np.int64), np.full((count, periods + 1, states), np.inf)
    both = by_mode(automata, prices), by_mode(automata, 0 * prices)
    return day, cheapest_days(automata, *both, day, to_go), regrets(automata, *both, to_go)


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
    automata = automata_of(case)
    day, cost, regret = cheapest(automata, prices)
    assert cost == pytest.approx(cost_in_the_model(case, prices))
    assert cost == pytest.approx(cost_in_the_model(case, prices, commitment_of(automata, day)))
    for g, t in np.argwhere(np.isfinite(regret[..., 1]) & (day == 0))[:2]:
        lure = np.zeros(prices.shape)
        lure[g, t] = 1e5
        assert cost + regret[g, t, 1] == pytest.approx(cost_in_the_model(case, prices - lure) + 1e5)


@pytest.mark.parametrize("seed", range(5))
def test_perturbations_reach_the_best_of_all_commitments_and_report_its_cost(seed):
    random = np.random.default_rng(seed)
    count, periods, no_prices = 3, 4, np.zeros((3, 4))
    units = [machine(f"G{g}", 5, 50, 40, start=20.0 + 10 * g, initial_on_h=-9.0) for g in range(count)]
    case = make_case(units, np.full(periods, 20.0))
    slopes, constants = random.normal(0, 100, (count, 6)), random.normal(0, 100, (periods, 6))

    def cost_of(on):
        starts = np.diff(on, axis=1, prepend=0).clip(0).sum(axis=1)
        return (on.T @ slopes + constants).max(axis=1).sum() + starts @ [20, 30, 40]

    least = min(cost_of(np.reshape(on, (count, periods))) for on in itertools.product((0, 1), repeat=12))
    automata, by_block = automata_of(case), np.tile(slopes, (periods, 1, 1))
    cuts = CutTable(by_block.transpose(0, 2, 1).copy(), constants, np.full(periods, 6))
    day, perturbations = (
        cheapest(automata, no_prices)[0],
        random.integers([count, periods, 3, 9], size=(300, 4)),
    )
    with_off = np.pad(by_block, ((0, 0), (0, 1), (0, 0)))
    assert improve(automata, with_off, cuts, day, perturbations, 1e-6) == pytest.approx(least)
    assert cost_of(day) == pytest.approx(least)
