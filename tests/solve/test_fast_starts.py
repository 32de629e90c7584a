"""Fast starts as recourse, against cases solved by hand and a search of every commitment."""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from builders import clean_cost, dispatch, grid, island, make_case, outcome, run, settings, unit
from enumeration import dispatch_cost
from fcuc.audit.schedule import audit
from fcuc.case.load import load_case
from fcuc.case.suitability import check_suitability
from fcuc.errors import InputError, InputWarning
from fcuc.uncertainty.frequency.states import frequency_states

STOCHASTIC, ROBUST = {"model.uncertainty": "stochastic"}, {"model.uncertainty": "robust"}
USUAL, PEAK = outcome("usual", 0.8, [90, 90]), outcome("peak", 0.2, [130, 130])


def base_and_peaker(notice_h):
    peaker = unit("Peaker", 10, 50, 100, start=500, initial_on_h=-9, notice_h=notice_h)
    return make_case([unit("Base", 20, 100, 10, initial_on_h=9), peaker], [90, 90])


@pytest.mark.parametrize("strategy", ["auto", "plain"])
@pytest.mark.parametrize(
    ("notice_h", "more", "usual_cost", "planned_on"),
    [
        (0.25, {}, 1800, [0, 0]),
        (1.0, {}, 500 + 1800 + 900, [1, 0]),
        (np.inf, {}, 500 + 2 * 1800, [1, 1]),
        (0.25, {"model.fast_starts": False}, 500 + 2 * 1800, [1, 1]),
    ],
)
def test_the_peaker_runs_only_in_the_scenario_that_needs_it(strategy, notice_h, more, usual_cost, planned_on):
    result = run(
        base_and_peaker(notice_h), STOCHASTIC, more, {"solver.strategy": strategy}, scenarios=[USUAL, PEAK]
    )
    assert clean_cost(result) == pytest.approx(0.8 * usual_cost + 0.2 * (500 + 2 * 4000))
    assert grid(result, "on")[1].tolist() == planned_on


@pytest.mark.parametrize(("budget", "cost"), [(0, 1800), (1, 900 + 4000 + 500), (2, 8000 + 500)])
def test_an_adversary_meets_a_fast_start_in_the_hours_that_it_picks(budget, cost):
    interval = outcome("wide", 1.0, [90, 90], low=[[90, 90]], high=[[130, 130]])
    result = run(base_and_peaker(0), ROBUST, {"robust.budget_down": budget}, scenarios=[interval])
    assert clean_cost(result) == pytest.approx(cost)
    assert grid(result, "on")[1].tolist() == [0, 0]


def cheapest_by_search(case, scenarios, rocof, combine):
    """Steam and Cycle are shared, and each scenario tries every commitment of Gas and Diesel."""
    choices = [np.reshape(bits, (2, 2)) for bits in itertools.product((0, 1), repeat=4)]
    known = {}

    def day_cost(on, values):
        starts = np.diff(on, prepend=0).clip(0).sum(axis=1) @ [one.startup_costs[0][1] for one in case.units]
        for t in range(2):
            if (key := (*on[:, t], *values[:, t])) not in known:
                hour = replace(case.during(slice(t, t + 1)), units=island().units)
                known[key] = dispatch_cost(hour, on[:, [t]], values[:, [t]], rocof=rocof)
        return starts + sum(known[(*on[:, t], *values[:, t])] for t in range(2))

    def cost_with(slow):
        costs = [
            min(day_cost(np.vstack([slow, fast]), one) for fast in choices)
            for one in (case.series, *scenarios)
        ]
        return combine(costs[1:]) if np.isfinite(costs).all() else np.inf

    return min(map(cost_with, choices))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("kind", "combine"), [(STOCHASTIC, np.mean), (ROBUST, np.max)])
def test_the_optimum_is_that_of_a_search_of_all_commitments(seed, kind, combine):
    rng, case = np.random.default_rng(seed), island([60, 85], wind=20.0)
    units = [
        replace(one, notice_h=notice_h, initial_on_h=-9, startup_costs=((0.0, rng.uniform(0, 900)),))
        for one, notice_h in zip(case.units, (np.inf, np.inf, 0, 0), strict=True)
    ]
    case = replace(case, units=tuple(units))
    values = case.series * rng.uniform([[0.6], [0]], [[1.3], [2]], (2, 2, 2))
    scenarios = [outcome(f"s{k}", 0.5, *one) for k, one in enumerate(values)]
    result = run(case, kind, {"security.rocof_hz_per_s": 1.5}, scenarios=scenarios)
    assert clean_cost(result) == pytest.approx(cheapest_by_search(case, values, 1.5, combine))


@pytest.mark.parametrize(("notice_h", "rules"), [(0.5, []), (0.6, ["notice"]), (np.inf, ["notice"] * 2)])
def test_the_audit_refuses_a_start_without_notice(notice_h, rules):
    case, chosen = base_and_peaker(notice_h), settings(STOCHASTIC)
    plan = replace(dispatch(case, [[90, 90], [0, 0]]), scenario=case.forecast(0.0))
    peak = replace(dispatch(case, [[100, 100], [30, 30]]), scenario=replace(PEAK, probability=1.0))
    checked = audit(case, chosen, [plan, peak], frequency_states(case, chosen))
    assert checked.violations["rule"].tolist() == rules
    assert checked.costs["startup"] == 500


def test_a_formulation_without_fast_starts_says_so():
    with pytest.warns(InputWarning, match=r"column notice_h: with model.formulation=power"):
        check_suitability(base_and_peaker(0), settings(STOCHASTIC, {"model.formulation": "power"}))


def test_a_dot_in_the_name_of_a_unit_or_an_option_does_not_nest_the_setting():
    chosen = settings(
        {"case.notice_h": {"G.T. 1": 1}, "solver.options": {"mip.limits.nodes": 5}},
        {"case.notice_h.No. 2": 2},
    )
    assert chosen.case.notice_h == {"G.T. 1": 1, "No. 2": 2}
    assert chosen.solver.options == {"mip.limits.nodes": 5}


def test_a_setting_gives_notice_by_kind_or_by_name():
    given = {"gas": 1, "Jinamar gas 1": 2, "diesel": None}
    notice_h = {
        u.name: u.notice_h for u in load_case("gran-canaria-governors", {"case.notice_h": given}).units
    }
    names = ("Tirajana gas 1", "Jinamar gas 1", "Jinamar diesel 4", "Tirajana CC 1")
    assert [notice_h[name] for name in names] == [1, 2, np.inf, np.inf]
    with pytest.raises(InputError, match=r"case.notice_h: 'disel' is no unit or kind .* 'diesel'"):
        load_case("gran-canaria-governors", {"case.notice_h": {"disel": 1}})
