"""The model as a researcher meets it: built, solved elsewhere, extended and exported."""

from dataclasses import replace

import highspy
import pyomo.environ as pyo
import pytest
from typer.testing import CliRunner

import fcuc
from builders import battery, clean_cost, grid, island, make_case, outcome, run, settings, triangle, unit
from fcuc.api.scenarios import ScenarioSet
from fcuc.api.solving import solve
from fcuc.cli import app
from fcuc.solve.backend.export import write_model

EXACT = {"solver.gap": 1e-7}
PAIR = make_case([unit("A", 0, 100, 10), unit("B", 10, 100, 50, 400)], [130])
"""Alone, it costs 1,000 + 1,900."""


def cost_by_pyomo(model):
    pyo.SolverFactory("highs").solve(model, options={"mip_rel_gap": 0})
    return pyo.value(model.total_cost)


def test_the_built_model_is_indexed_by_the_users_names():
    model = fcuc.build_model(PAIR)
    assert cost_by_pyomo(model) == pytest.approx(2900)
    assert (list(model.units), list(model.periods), list(model.scenarios)) == (["A", "B"], [1], ["forecast"])
    assert (model.is_on["B", 1].value, model.power_mw["forecast", "B", 1].value) == pytest.approx((1, 30))
    assert model.scenario["forecast"].power_balance["system", 1].equality


@pytest.mark.parametrize("n_1", ["none", "all"])
def test_the_built_model_holds_every_line_limit_and_outage(n_1):
    units = [unit("A", 0, 200, 10, bus="a"), unit("B", 0, 200, 20, bus="b"), unit("C", 0, 200, 70, bus="c")]
    case = triangle(units, [90, 60], (99, 70, 45), storage=(battery(bus="c"),))
    chosen = {"security.n_1": n_1}
    assert cost_by_pyomo(fcuc.build_model(case, chosen)) == pytest.approx(clean_cost(run(case, chosen)))


def test_without_its_cuts_the_built_model_is_only_a_bound_and_says_so():
    case, chosen = island([80]), {"security.nadir_hz": 49.1, "solver.gap": 1e-4}
    with pytest.warns(fcuc.InputWarning, match="lower bound"):
        bound = cost_by_pyomo(fcuc.build_model(case, chosen))
    secure = clean_cost(run(case, chosen))
    assert bound < secure - 1
    assert cost_by_pyomo(fcuc.build_model(case, chosen, solve_first=True)) == pytest.approx(secure, rel=2e-3)


def test_names_that_a_file_cannot_tell_apart_stay_apart(tmp_path):
    names = ["Jinámar 1", "Jinamar-1", "Jinamar_1"]
    case = make_case([unit(name, 5, 20, 10 * i, 7) for i, name in enumerate(names, 1)], [50])
    write_model(fcuc.build_model(case), tmp_path / "model.lp")
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(tmp_path / "model.lp"))
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(200 + 400 + 300 + 21)


def importing(model):
    model.imported = pyo.Var(model.periods, bounds=(0, 30))
    for period in model.periods:
        model.added_power_mw["forecast", "system", period] += model.imported[period]
        model.total_cost.expr += 20 * model.imported[period]


def test_power_and_cost_that_an_extension_adds_are_optimised_and_audited():
    """The import makes B needless. A speed-up that restated the balance would keep it on."""
    result = fcuc.solve_case(PAIR, EXACT, extend=importing)
    assert (result.summary["status"], clean_cost(result)) == ("optimal", pytest.approx(1600))
    assert result.summary["costs"]["extension"] == pytest.approx(600)
    assert result.schedule.set_index("unit")["power_mw"]["extension at system"] == pytest.approx(30)
    with pytest.warns(fcuc.InputWarning, match="on trust"):
        assert fcuc.audit_schedule(PAIR, result.schedule).summary["violations"] == 0


def test_power_that_is_added_behind_the_audits_back_is_a_violation():
    def cheat(model):
        row = model.scenario["forecast"].power_balance["system", 1]
        row.set_value(row.body + 30 == row.upper)

    result = fcuc.solve_case(PAIR, EXACT, extend=cheat)
    assert result.violations[["rule", "excess"]].to_numpy().tolist() == [["demand not met", 30]]


@pytest.mark.parametrize(
    "change",
    [
        lambda model: model.power_mw["forecast", "A", 1].fix(60),
        lambda model: model.power_mw["forecast", "A", 1].setub(60),
        lambda model: model.add_component(
            "band", pyo.Constraint(expr=(70, model.power_mw["forecast", "B", 1], 80))
        ),
    ],
)
def test_fixing_bounding_and_ranged_rows_all_count(change):
    assert clean_cost(fcuc.solve_case(PAIR, EXACT, extend=change)) == pytest.approx(600 + 3900)


def test_a_fixed_commitment_is_kept_and_still_secured_by_simulation():
    result = fcuc.solve_case(
        island([70]), {"security.nadir_hz": 48.9}, extend=lambda m: m.is_on["Steam", 1].fix(0)
    )
    assert clean_cost(result) > clean_cost(run(island([70]), {"security.nadir_hz": 48.9}))
    assert grid(result, "on")[0, 0] == 0 and result.frequency["nadir_hz"].min() >= 48.9


def test_an_extension_sees_every_scenario_and_every_window():
    def cap(model):
        model.cap = pyo.Constraint(
            model.scenarios, model.periods, rule=lambda m, s, t: m.power_mw[s, "A", t] <= 60
        )

    case = replace(PAIR.during([0, 0]), time=island().time[:2])
    scenarios = ScenarioSet([outcome("low", 0.5, [100, 100]), outcome("high", 0.5, [140, 140])])
    chosen = settings({"model.uncertainty": "stochastic", "horizon.window_h": 1})
    assert clean_cost(solve(case, chosen, scenarios, extend=cap)) == pytest.approx(2 * (1000 + 50 * 60))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda m: m.is_on["C", 1].fix(1), r"is_on\[C,1\], which the model does not have"),
        (lambda m: m.is_on["A", 0].fix(1), "count periods from 1"),
        (
            lambda m: m.add_component("square", pyo.Constraint(expr=m.is_on["A", 1] ** 2 <= 1)),
            "square is not linear",
        ),
        (lambda m: m.total_cost.deactivate(), "one active objective"),
        (lambda m: 1 / 0, r"test_open_model\.py, line \d+: .* ZeroDivisionError"),
    ],
)
def test_a_faulty_extension_is_bad_input(change, message):
    with pytest.raises(fcuc.InputError, match=message):
        fcuc.solve_case(PAIR, extend=change)


@pytest.mark.parametrize(
    ("reference", "message"),
    [("{}", "FILE.py:FUNCTION"), ("{}x:cap", "no file"), ("{}:cup", "Did you mean 'cap'")],
)
def test_a_wrongly_named_extension_is_bad_input(reference, message, tmp_path):
    (tmp_path / "mine.py").write_text("def cap(model): pass")
    with pytest.raises(fcuc.InputError, match=message):
        fcuc.solve_case(PAIR, {"model.extension": reference.format(tmp_path / "mine.py")})


def test_an_extension_that_cannot_be_met_is_named():
    result = fcuc.solve_case(PAIR, extend=lambda m: m.power_mw["forecast", "A", 1].setlb(101))
    assert result.summary["status"] == "infeasible" and "extension" in result.summary["message"]


@pytest.mark.parametrize("suffix", ["lp", "mps"])
def test_an_export_replaces_only_an_earlier_one_that_is_unchanged(suffix, tmp_path):
    fcuc.write_case(PAIR, tmp_path / "case")
    file = tmp_path / f"model.{suffix}"

    def export():
        return CliRunner().invoke(app, ["export", str(tmp_path / "case"), "--out", str(file)])

    assert export().exit_code == 0
    fcuc.write_case(make_case(PAIR.units, [65]), tmp_path / "case")
    assert export().exit_code == 0
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(file))
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(650)
    for own in (file.read_text() + "\n", "A model of my own", ""):
        file.write_text(own)
        assert "not from an earlier `fcuc export`" in str(export().exception) and file.read_text() == own
    assert sorted(path.name for path in tmp_path.iterdir()) == ["case", file.name]
