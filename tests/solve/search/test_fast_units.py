"""The search by period where each scenario starts its own fast units, against the plain strategy."""

from dataclasses import replace

import numpy as np
import pytest

from builders import grid, make_case, outcome, run, unit
from fcuc.solve import idle_scenarios
from small_fleets import LIMITS, drawn

FORCED, PLAIN = {"solver.speed_ups.by_period": True}, {"solver.strategy": "plain"}
KINDS = ["stochastic", "stochastic", "robust", "none", "stochastic"]


def with_fast_units_and_scenarios(seed):
    random, case = np.random.default_rng(seed), drawn(seed, count=5, periods=5)
    notices_h = random.choice([0.25, 1.0, np.inf], len(case.units))
    units = [replace(one, notice_h=hours) for one, hours in zip(case.units, notices_h, strict=True)]
    values = case.series * random.uniform(0.8, 1.2, (2, *case.series.shape))
    scenarios = [outcome(f"s{k}", share, *values[k]) for k, share in enumerate((0.3, 0.7))]
    return replace(case, units=tuple(units)), scenarios


@pytest.mark.parametrize(
    "seed", [*range(4), *(pytest.param(n, marks=pytest.mark.slow) for n in range(4, 90))]
)
def test_it_reaches_the_optimum_of_the_plain_strategy_and_never_bounds_above_it(seed):
    (case, scenarios), kind = with_fast_units_and_scenarios(seed), KINDS[seed % 5]
    given = {} if kind == "none" else {"scenarios": scenarios}
    limits = LIMITS[seed % 3] | {"model.uncertainty": kind}
    plain, found, rough = (
        run(case, limits, layer, **given).summary for layer in (PLAIN, FORCED, FORCED | {"solver.gap": 0.05})
    )
    assert found["strategy"]["routes"][0] == "by period"
    assert found["status"] == rough["status"] == plain["status"]
    if plain["status"] == "optimal":
        assert found["total_cost"] == pytest.approx(plain["total_cost"], rel=1e-6)
        assert rough["bound"] <= plain["total_cost"] * (1 + 1e-6)
        assert found["violations"] == rough["violations"] == 0


def test_a_robust_plan_gets_its_own_cheapest_starts_even_if_the_scenarios_keep_theirs(monkeypatch):
    """Only the high scenario needs the gas turbine."""
    commit, refused = idle_scenarios._commit, []

    def refusing_first(search, *given, **more):
        return commit(search, *given, **more) if refused else refused.append(True)

    monkeypatch.setattr(idle_scenarios, "_commit", refusing_first)
    units = [unit("Base", 0, 50, 10), unit("Gas", 0, 50, 90, 100, notice_h=0.0)]
    scenarios = [outcome("low", 0.5, [30, 30]), outcome("high", 0.5, [80, 80])]
    result = run(make_case(units, [40, 40]), FORCED, {"model.uncertainty": "robust"}, scenarios=scenarios)
    assert refused and grid(result, "on").tolist() == [[1, 1], [0, 0]]
    assert result.summary["total_cost"] == pytest.approx(2 * (500 + 2700 + 100))


@pytest.mark.parametrize("method", [FORCED, PLAIN])
def test_a_plan_keeps_the_starts_that_an_extension_pays_for(method):
    def pay_for_planned_gas(model):
        model.total_cost.expr -= 20 * sum(model.power_mw["forecast", "Gas", t] for t in model.periods)

    units = [unit("Base", 0, 50, 10), unit("Gas", 0, 50, 90, 100, notice_h=0.0)]
    scenarios = [outcome("low", 0.5, [30, 30]), outcome("high", 0.5, [80, 80])]
    stochastic = method | {"model.uncertainty": "stochastic"}
    result = run(make_case(units, [40, 40]), stochastic, scenarios=scenarios, extend=pay_for_planned_gas)
    assert result.summary["status"] == "optimal"
    assert result.summary["total_cost"] == pytest.approx(2 * (0.5 * 300 + 0.5 * (500 + 2700 + 100) - 20 * 40))
