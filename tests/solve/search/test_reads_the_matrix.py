"""The search by period knows no rule and no device, and so is right about those that it has never met."""

from pathlib import Path

import numpy as np
import pyomo.core as pyo
import pytest

import fcuc
from builders import clean_cost, island, make_case, run, settings, unit
from fcuc.api.solving import solve
from fcuc.audit import devices as audit_devices
from fcuc.case.devices import CustomDevice
from fcuc.model import devices as model_devices
from fcuc.model.builder import total
from fcuc.model.security import operator_rules
from fcuc.solve.backend.session import Linear
from fcuc.solve.methods.by_period.layout import BlockLayout
from fcuc.solve.methods.by_period.link_prices import link_prices
from fcuc.solve.methods.by_period.periods import Periods
from fcuc.solve.problem import Problem
from fcuc.solve.search import cheapest
from fcuc.solve.separation.cut_pool import CutPool
from fcuc.uncertainty.frequency.states import frequency_states

BY_PERIOD = {"solver.speed_ups.by_period": True, "solver.gap": 1e-4}
ELECTROLYSER = Path(__file__).parents[3] / "docs/examples/electrolyser"
UNITS = [unit("A", 0, 60, 10, 20), unit("B", 0, 60, 20, 20), unit("Large", 0, 150, 30, 100)]


def problem_of(case, layer):
    chosen = settings(layer)
    return Problem(case, chosen, [case.forecast()], frequency_states(case, chosen))


def by_period_alone(result):
    return "milp" not in result.summary["strategy"]["routes"]


def test_a_new_rule_and_a_new_device(monkeypatch):
    """Only one unit may run. So Large serves the 100 MW, for 3,100, and A the 30 MW and the 40 MW, for 740.
    A also has room for all of the electrolyser's 30 MWh, at 10 each."""

    def one_unit_on(op, t):
        online = total(op.devices[one.name].is_on[t] for one in op.context.case.units)
        op.block.require("one_unit_on", (t + 1,), online <= 1)

    monkeypatch.setattr(operator_rules, "_units_on_in_groups", one_unit_on)
    for package, folder in ((model_devices, "model"), (audit_devices, "audit")):
        monkeypatch.setattr(package, "__path__", [*package.__path__, str(ELECTROLYSER / folder)])
    plant = CustomDevice("H2", "electrolyser", {"capacity_mw": 20.0, "energy_mwh": 30.0})
    result = run(make_case(UNITS, [30, 100, 40], custom_devices=(plant,)), BY_PERIOD)
    assert clean_cost(result) == pytest.approx(3100 + 740 + 300)
    assert result.summary["bound"] == pytest.approx(4140, rel=1e-4) and by_period_alone(result)


def test_an_extension_that_pays_a_dear_unit_to_run():
    """Large then costs 5 for each MWh, and serves all."""

    def subsidy(model):
        model.total_cost.expr -= 25 * sum(model.power_mw["forecast", "Large", t] for t in model.periods)

    result = solve(make_case(UNITS, [30, 100, 40]), settings(BY_PERIOD), extend=subsidy)
    assert clean_cost(result) == pytest.approx(5 * 170 + 300) and by_period_alone(result)


def test_an_extension_that_lifts_a_minimum_time_is_left_to_the_solver():
    """Peak need then run for one hour alone."""

    def lifted(model):
        model.min_up_time["Peak", 3].deactivate()

    units = [unit("Base", 0, 50, 10), unit("Peak", 0, 50, 20, 100, min_up_h=2, initial_on_h=-5.0)]
    summary = solve(make_case(units, [40, 60, 40]), settings(BY_PERIOD), extend=lifted).summary
    assert "loosens" in summary["strategy"]["not_used"]["by_period"]
    assert summary["total_cost"] == pytest.approx(1300 + 200 + 100)


@pytest.mark.parametrize("layer", [BY_PERIOD, {}, {"solver.strategy": "plain"}])
@pytest.mark.parametrize("index", [[1], [None]], ids=["in a period", "in none"])
def test_a_cost_that_can_fall_without_limit_is_an_error(layer, index):
    def bottomless(model):
        model.refund = pyo.Var(index) if index[0] else pyo.Var()
        model.total_cost.expr -= model.refund[index[0]]

    with pytest.raises(fcuc.InputError, match="without limit"):
        solve(island(), settings(layer), extend=bottomless)


@pytest.mark.parametrize("formulation", ["energy", "energy-trajectories", "power"])
def test_on_rts24_the_blocks_bound_lies_between_the_relaxation_and_a_schedule(formulation):
    """Its ramps and trajectories bind, so the links' prices must carry what their projections lose."""
    case = fcuc.load_case("rts24").during(slice(6, 12))
    layer = {"security.n_1": "units", "model.formulation": formulation, "solver.gap": 0.01}
    problem = problem_of(case, layer | {"solver.speed_ups.by_period": True})
    search, session = cheapest(problem), problem.session
    session.minimise(search.task.objective())
    relaxed, layout = session.solve(relax=True).bound, BlockLayout(session, search.task.structure(), [])
    periods = Periods(search.task, layout, link_prices(layout, None).prices)
    found = run(case, layer, {"solver.speed_ups.by_period": False})
    on = found.schedule.pivot(index="unit", columns="time", values="on").loc[[one.name for one in case.units]]
    assert periods.cost_of(on.to_numpy(np.int64).copy()) <= clean_cost(found) + 1e-3
    search.method.search(search.judge)
    assert 0.995 * relaxed <= search.progress.bound <= clean_cost(found)


def test_a_lazy_row_is_the_row_that_the_model_would_write():
    problem = problem_of(island(wind=20, load_damping_pu=1.0), {"security.nadir_hz": 49.0})
    session, security, cut = problem.session, problem.falling.rows, problem.cuts[0].against_collapse[-1]
    lazy_rows = []
    CutPool(session, security, lazy_rows, valid=[]).violated("periods", lambda: [(cut, 0, 1)]).add()
    security.enforce(cut, range(len(security.points)), [1])
    problem.load()
    session.solution = np.random.default_rng(0).uniform(size=len(session.lower))
    written = [row.body - row.lower for row, _, _ in security.rows[-len(security.points) :]]
    [(rows, least)] = lazy_rows
    assert rows @ session.point(rows.shape[1]) - least == pytest.approx(Linear(session, written)())
