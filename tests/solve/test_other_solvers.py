"""Solvers other than HiGHS. SCIP, Gurobi and CPLEX are always tried, the rest where they are installed."""

import itertools
import math
import re
import shutil
import signal
import sys
import threading
from dataclasses import replace
from importlib.util import find_spec

import cplex
import gurobipy
import numpy as np
import pyscipopt
import pytest
from scipy import sparse

from builders import battery, clean_cost, island, run
from fcuc import InputError
from fcuc.errors import InputWarning
from fcuc.settings import SolverSettings
from fcuc.solve.backend import interrupt
from fcuc.solve.backend.other_solvers import check_solver, find_solver, solve_with, solver_version
from fcuc.solve.backend.programme import Programme
from fcuc.solve.backend.solvers.adapter import Answer, Job
from fcuc.solve.backend.solvers.cplex import Cplex
from fcuc.solve.backend.solvers.gurobi import Gurobi
from fcuc.solve.backend.solvers.scip import Scip

OPTIONAL = {"xpress": find_spec("xpress"), "cbc": shutil.which("cbc"), "glpk": shutil.which("glpsol")}
SOLVERS = ["scip", "gurobi", "cplex", *(name for name, found in OPTIONAL.items() if found)]
ALL_BUT_GLPK = [name for name in SOLVERS if name != "glpk"]  # which takes no start, and dies on Ctrl-C
SECURE = {"security.rocof_hz_per_s": 1.2}
CONSTANT = 1000.0


def solve(name, programme, gap=0.0, seconds=30.0, options=None, **more):
    return solve_with(SolverSettings(name=name, options=options or {}), programme, gap, seconds, **more)


def small(seed):
    """Eight binaries, with rows of every sense, an empty row, and a constant in the cost."""
    rng = np.random.default_rng(seed)
    matrix = np.vstack([rng.integers(-3, 9, (4, 8)), np.zeros(8)]).astype(float)
    met = matrix @ rng.integers(0, 2, 8)
    low, high = met - [0, 4, np.inf, 2, 1], met + np.array([0, 3, 2, np.inf, 1])
    columns = np.zeros(8), np.ones(8), np.ones(8, dtype=bool)
    return Programme(
        rng.uniform(-9, 9, 8), rng.uniform(-50, 50), *columns, sparse.csr_array(matrix), low, high
    )


def market_split(may_miss):
    """Cornuéjols and Dawande's problem, which no solver finishes in minutes, and its planted optimum.

    If the rows may be missed at a price, any choice is an incumbent. If not, none will be found."""
    rng, rows, choices = np.random.default_rng(0), 7, 60
    weights, planted = rng.integers(0, 100, (rows, choices)), rng.integers(0, 2, choices)
    matrix = sparse.csr_array(np.hstack([weights, np.eye(rows), -np.eye(rows)]))
    is_choice, target = np.arange(choices + 2 * rows) < choices, (weights @ planted).astype(float)
    upper = np.where(is_choice, 1.0, np.inf if may_miss else 0.0)
    programme = Programme(
        1.0 * ~is_choice, CONSTANT, np.zeros(len(upper)), upper, is_choice, matrix, target, target
    )
    return programme, np.r_[planted, np.zeros(2 * rows)]


def assert_sound(result, programme):
    assert programme.matrix @ result.solution == pytest.approx(programme.row_lower, abs=1e-2)
    assert result.objective == pytest.approx(result.solution @ programme.cost + CONSTANT)
    assert result.objective > CONSTANT + 0.5
    assert result.bound <= CONSTANT + 1e-6


@pytest.mark.parametrize("name", SOLVERS)
def test_the_optimum_and_the_bound_are_the_enumerated_ones(name):
    for seed in range(6):
        programme, points = small(seed), np.array(list(itertools.product((0, 1), repeat=8)))
        rows = points @ programme.matrix.T
        allowed = ((rows >= programme.row_lower) & (rows <= programme.row_upper)).all(axis=1)
        least = (points[allowed] @ programme.cost).min() + programme.offset
        result = solve(name, programme, seed=2**32 - 1 - seed)
        assert result.status == "optimal"
        assert (result.objective, result.bound) == pytest.approx((least, least), abs=1e-3)
        halves = replace(programme, row_lower=programme.row_lower + 0.5, row_upper=programme.row_upper + 0.5)
        assert solve(name, halves).status == "infeasible"


@pytest.mark.parametrize("name", SOLVERS)
def test_a_case_costs_what_it_does_with_highs(name, monkeypatch):
    case, calls = island(storage=(battery(efficiency=0.8),)), []
    chosen = {"solver.name": name, "solver.strategy": "plain"}
    kind = type(find_solver(name))
    monkeypatch.setattr(kind, "run", lambda self, job, run=kind.run: calls.append(job) or run(self, job))
    own, other = run(case, SECURE), run(case, SECURE, chosen)
    assert any(len(job.programme.cost) > 1 for job in calls)
    assert clean_cost(other) == pytest.approx(clean_cost(own))
    assert run(island([70, 300]), SECURE, chosen).summary["status"] == "infeasible"


@pytest.mark.parametrize("solver", [name for name in SOLVERS if name not in ("cbc", "glpk")])
@pytest.mark.parametrize("suffix", ["_direct", "_persistent"])
def test_pyomos_names_mean_the_same_solver(solver, suffix):
    assert solver_version(solver + suffix) == solver_version(solver)
    assert solve(solver + suffix, small(0)).objective == pytest.approx(solve(solver, small(0)).objective)


@pytest.mark.parametrize("name", ["highs", *SOLVERS])
def test_the_version_is_known(name):
    assert re.match(r"\d+\.\d+", solver_version(name))


@pytest.mark.parametrize("name", SOLVERS)
def test_a_time_limit_is_one_with_or_without_an_incumbent(name):
    programme, _ = market_split(may_miss=True)
    result = solve(name, programme, seconds=0.5)
    assert result.status == "time_limit"
    assert_sound(result, programme)
    assert result.bound == pytest.approx(CONSTANT, abs=1e-3)
    for seconds in (1e-6, 0.1):
        result = solve(name, market_split(may_miss=False)[0], seconds=seconds)
        assert (result.status, result.objective) == ("time_limit", None)
        assert result.bound <= CONSTANT + 1e-6


@pytest.mark.parametrize("name", SOLVERS)
def test_the_gap_counts_the_constant_and_the_bound_stays_true(name):
    """Without the constant, the bound would be 0 and no gap below 1 could be reached."""
    programme, _ = market_split(may_miss=True)
    result = solve(name, programme, gap=0.2)
    assert result.status == "optimal"
    assert_sound(result, programme)
    assert result.objective - result.bound <= 0.2 * result.objective + 1e-3


@pytest.mark.parametrize("name", ALL_BUT_GLPK)
@pytest.mark.parametrize("unknown", [slice(0), slice(55, None)])
def test_a_warm_start_is_taken_and_completed(name, unknown):
    programme, start = market_split(may_miss=False)
    if name == "cbc" and unknown.start:  # it takes an unstated integer for 0
        unknown = slice(60, None)
    start[unknown] = np.nan
    result = solve(name, programme, start=start, seconds=5)
    assert (result.status, result.objective) == ("optimal", pytest.approx(CONSTANT))


@pytest.mark.parametrize("name", SOLVERS)
def test_a_wrong_warm_start_does_no_harm(name):
    result = solve(name, small(1), start=np.full(8, 1.0))
    assert result.objective == pytest.approx(solve(name, small(1)).objective)


@pytest.mark.parametrize("name", ALL_BUT_GLPK)
def test_ctrl_c_ends_a_solve_with_its_incumbent(name):
    programme, _ = market_split(may_miss=True)
    with interrupt.catching():
        threading.Timer(1.0, signal.raise_signal, [signal.SIGINT]).start()
        result = solve(name, programme, seconds=60.0)
        assert interrupt.requested()  # or the search would go on to its next solve
    assert result.status == "time_limit"
    assert_sound(result, programme)


def test_a_solver_that_ignores_ctrl_c_is_left_behind_with_its_incumbent_kept(monkeypatch):
    pressed, released, (programme, planted) = threading.Event(), threading.Event(), market_split(False)

    def deaf(self, job):
        self.incumbent = planted
        pressed.set()
        released.wait()

    monkeypatch.setattr(interrupt, "requested", pressed.is_set)
    monkeypatch.setattr(Scip, "run", deaf)
    result = solve("scip", programme)
    released.set()
    assert (result.status, result.objective, result.bound) == ("time_limit", CONSTANT, -math.inf)


def test_threads_gap_and_seed_reach_each_solver():
    job, gurobi = Job(small(0), gap=0.03, seconds=9.0, threads=1, seed=17, options={}), Gurobi("gurobi")
    gurobi.run(job)
    given = gurobi._model.Params
    assert (given.MIPGap, given.TimeLimit, given.Threads, given.Seed) == (0.03, 9, 1, 17)
    model = cplex.Cplex()
    Cplex("cplex")._set_options(model, job)
    given = model.parameters
    given = given.mip.tolerances.mipgap, given.timelimit, given.threads, given.randomseed
    assert [parameter.get() for parameter in given] == [0.03, 9, 1, 17]
    model = pyscipopt.Model()
    Scip("scip")._set_options(model, job)
    names = "limits/gap", "limits/time", "lp/threads", "randomization/randomseedshift"
    assert [model.getParam(name) for name in names] == [0.03, 9, 1, 17]


NODE_LIMIT = {
    "scip": "limits/nodes",
    "gurobi": "NodeLimit",
    "cplex": "mip_limits_nodes",
    "xpress": "maxnode",
    "cbc": "maxNodes",
    "glpk": "tmlim",
}


@pytest.mark.parametrize("name", SOLVERS)
def test_an_option_is_passed_on_and_a_wrong_one_is_refused_by_name(name):
    option = NODE_LIMIT[name]
    result = solve(name, market_split(may_miss=True)[0], seconds=math.inf, options={option: 1})
    assert result.status == "time_limit"
    with pytest.raises(InputError, match=f"solver.options.{option}x: {name} has no such option"):
        check_solver(SolverSettings(name=name, options={option + "x": 1}))
    for value in ("many", -5):
        if (name, value) not in (("xpress", -5), ("cbc", "many")):  # which these take for a number
            with pytest.raises(InputError, match=r"solver\.options"):
                check_solver(SolverSettings(name=name, options={option: value}))


@pytest.mark.parametrize(("name", "remedy"), [("gurobbi", "Did you mean 'gurobi'"), ("CPLEX", "'cplex'")])
def test_a_misspelt_name_is_refused(name, remedy):
    with pytest.raises(InputError, match=f"no solver '{name}' here.*{remedy}"):
        check_solver(SolverSettings(name=name))


def test_a_missing_solver_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyscipopt", None)
    monkeypatch.setenv("PATH", "")
    with pytest.raises(InputError, match="pip install pyscipopt"):
        check_solver(SolverSettings(name="scip"))


@pytest.mark.parametrize("name", [name for name in SOLVERS if name in ("gurobi", "cplex", "xpress")])
def test_a_model_beyond_a_free_licence_gets_one_message(name):
    programme = small(0).with_columns(np.ones(6000), np.zeros(6000), np.ones(6000))
    try:
        result = solve(name, programme)
    except InputError as error:
        assert f"6,008 variables and 5 constraints, more than this licence of {name} allows" in str(error)
    else:  # this machine has a full licence
        assert result.objective == pytest.approx(solve(name, small(0)).objective)


def test_a_licence_error_gets_one_message(monkeypatch):
    def expired(**_):
        raise gurobipy.GurobiError(gurobipy.GRB.Error.NO_LICENSE, "License expired 2020-01-01")

    monkeypatch.setattr(gurobipy, "Env", expired)
    with pytest.raises(
        InputError, match=r"gurobi stopped with 'License expired 2020-01-01'\. Check its licence"
    ):
        check_solver(SolverSettings(name="gurobi", options={"Presolve": 1}))


@pytest.mark.parametrize("wrong", [np.zeros_like, lambda point: point * np.nan, lambda point: point[:-1]])
def test_a_point_that_breaks_the_model_is_never_passed_on(wrong, monkeypatch):
    programme, planted = market_split(may_miss=False)
    monkeypatch.setattr(Scip, "run", lambda *_: Answer("time_limit", wrong(planted), 990.0))
    result = solve("scip", programme)
    assert (result.status, result.objective, result.bound) == ("time_limit", None, 990)
    monkeypatch.setattr(Scip, "run", lambda *_: Answer("optimal", wrong(planted), 990.0))
    with pytest.raises(InputError, match="calls a point optimal that breaks"):
        solve("scip", programme)


def test_any_other_solver_that_pyomo_knows_still_works():
    with pytest.warns(InputWarning, match="give appsi_highs its gap"):
        result = solve("appsi_highs", small(2))
    assert result.objective == pytest.approx(solve("scip", small(2)).objective)
