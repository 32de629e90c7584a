"""Where no schedule meets every requirement, finds the one that comes nearest."""

import logging
from dataclasses import replace

import numpy as np

from fcuc.case.types import Array
from fcuc.model.builder import Expr, Shortfall, total, weighted
from fcuc.requirements import requirement, security_rules
from fcuc.solve.idle_scenarios import commit_idle_scenarios
from fcuc.solve.problem import Problem
from fcuc.solve.progress import Progress, reporting
from fcuc.solve.search import Search
from fcuc.solve.solution import Solution

log = logging.getLogger(__name__)
NEAR_MISS, OUT_OF_REACH = (10, 0.01), (100, 0.1)
"""A schedule that is not fit for use is found to within so many times the gap, and this at most. Where most
periods fail, the limits are out of reach, and proving by just how much would take far longer than a solve."""


def weighted_shortfall(shortfalls: list[Shortfall]) -> Expr:
    return weighted(
        (requirement(one.requirement).urgency for one in shortfalls), (one.variable for one in shortfalls)
    )


def least_shortfall(problem: Problem, proven: bool) -> Solution:
    """First miss the requirements by as little as possible, then do so as cheaply as possible."""
    log.info("no schedule meets every requirement; looking for the nearest")
    problem.worst_cases = []
    # Security gives way first: no gain in it is worth the least unserved demand.
    for soft in (security_rules(), None) if problem.has_hard_security else (None,):
        problem.allow_shortfalls(soft)
        search = Search(
            problem,
            lambda: weighted_shortfall(problem.model.shortfalls),
            progress=Progress(measure="weighted shortfall"),
            gap=_gap(problem, None),
        )
        if (nearest := _run(search)).best and nearest.status == "optimal":
            search.judge.gap = _gap(problem, nearest.best)
            nearest = _run(search)
        if nearest.status != "infeasible":
            break
    if nearest.best is None:
        if nearest.status == "infeasible" or (proven and soft is None):
            return Solution("infeasible")
        return Solution("insecure" if proven else nearest.status, proven=proven)
    if not nearest.best.shortfalls["requirement"].isin(security_rules()).all():
        return Solution("infeasible", shortfalls=nearest.best.shortfalls)
    start = np.array([dispatch.on for dispatch in nearest.best.dispatches])
    cheapest = _run(search := _cheapest_within(problem, nearest.best), start)
    commit_idle_scenarios(search)
    rounds = nearest.rounds + cheapest.rounds
    return replace(cheapest.best or nearest.best, status="insecure", rounds=rounds, proven=proven)


def _gap(problem: Problem, nearest: Solution | None) -> float:
    is_near = nearest is not None and nearest.shortfalls["time"].nunique() <= len(problem.case.time) / 2
    (factor, widest), gap = NEAR_MISS if is_near else OUT_OF_REACH, problem.settings.solver.gap
    return max(min(factor * gap, widest), gap)


def _run(search: Search, start: Array | None = None) -> Progress:
    with reporting(lambda: search.progress):
        return search.run(start)


def _cheapest_within(problem: Problem, nearest: Solution) -> Search:
    """No period may fall further short than it does in the nearest schedule, nor miss a requirement that it
    meets there. Cuts that are found later may need a little more room, which is dear."""
    model, time, missed = problem.model, problem.case.time, nearest.shortfalls
    places = set(zip(missed["time"], missed["requirement"], strict=True))
    is_met = np.array([(time[one.period], one.requirement) not in places for one in model.shortfalls])
    problem.session.set_bounds(problem.shortfall_columns[is_met], 0.0, 0.0)
    weighted_mw = missed["shortfall_mw"] * [requirement(name).urgency for name in missed["requirement"]]
    further = []
    for t, least in weighted_mw.groupby(time.get_indexer(missed["time"])).sum().to_dict().items():
        own = weighted_shortfall([one for one in model.shortfalls if one.period == t])
        further.append(model.variable("further_shortfall", (t + 1,)))
        model.require("least_shortfall", (t + 1,), own <= least + 1e-6 * max(least, 1.0) + further[-1])
    problem.load()
    dearest = max(abs(unit.cost_curve[-1][1]) + unit.startup_costs[-1][1] for unit in problem.case.units)
    price, counted = 100 * max(dearest, 1.0), len(is_met)
    return Search(
        problem,
        lambda: model.cost + price * (total(further) + weighted_shortfall(model.shortfalls[counted:])),
        lambda: model.idle_cost,
        Progress(best=nearest),
        _gap(problem, nearest),
    )
