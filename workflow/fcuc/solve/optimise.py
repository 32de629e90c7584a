"""Finds the cheapest schedule of one horizon, or else says which requirements cannot be met."""

import math
from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from fcuc.case.types import Array, Case, FrequencyStates, Scenario
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import load_kernel
from fcuc.model.build import WindowBoundary
from fcuc.model.extension import Extension
from fcuc.settings import Settings
from fcuc.solve.backend import interrupt
from fcuc.solve.backend.programme import within_gap
from fcuc.solve.idle_scenarios import commit_idle_scenarios
from fcuc.solve.infeasibility import least_shortfall
from fcuc.solve.mean_failures import mean_failures_first
from fcuc.solve.problem import Problem
from fcuc.solve.progress import Bound, Progress, reporting
from fcuc.solve.proof import PASSES, prove
from fcuc.solve.search import Search, cheapest
from fcuc.solve.separation.worst_case import Adversary, worst_cases
from fcuc.solve.service_prices import service_prices
from fcuc.solve.solution import Solution, checked_bound
from fcuc.solve.strategy import Strategy

SEARCHING_SHARE = 0.75


def optimise(
    case: Case,
    settings: Settings,
    scenarios: Sequence[Scenario],
    states: FrequencyStates,
    intervals: Sequence[Scenario] = (),
    boundary: WindowBoundary | None = None,
    extension: Extension | None = None,
    strategy: Strategy | None = None,
    explain: bool = True,
) -> Solution:
    """The first scenario is the plan. An adversary picks further ones from `intervals`.

    Without `explain`, a case that has no schedule is only called infeasible, whatever the cause.
    """
    search, adversary = None, None
    try:
        with interrupt.searching():
            if settings.security.has_limits and case.has_inertia:
                load_kernel(Fleet.of(case))
            problem = Problem(
                case, settings, scenarios, states, boundary=boundary, extension=extension, strategy=strategy
            )
            problem.worst_cases = worst_cases(problem, intervals)
            adversary = next((one for one in problem.worst_cases if isinstance(one, Adversary)), None)
            search = cheapest(problem)
            solution = _solve(search, scenarios, explain)
    except KeyboardInterrupt:
        if search is None or search.progress.best is None:
            return Solution("interrupted")
        solution = _finished(search.progress, search.progress.bound)
        solution = replace(solution, status="interrupted")
    if interrupt.requested() and solution.status == "time_limit":
        solution = replace(solution, status="interrupted")
    return replace(solution, worst_case_is_guess=adversary is not None and not adversary.proves)


def _solve(search: Search, scenarios: Sequence[Scenario], explain: bool) -> Solution:
    problem, settings, progress = search.problem, search.problem.settings, search.progress
    with reporting(lambda: progress):
        _search_and_prove(search, mean_failures_first(search, scenarios))
    bound = progress.bound
    if progress.status == "infeasible" or bound == math.inf:
        proven = bound == math.inf or search.task.loop.exact
        proven &= settings.security.nadir_hz is None or settings.cuts_nadir  # a surrogate proves nothing
        verdict = least_shortfall(problem, proven) if explain else Solution("infeasible", proven=proven)
        return replace(verdict, bound=None if proven else _finite(bound))
    if progress.best is None:
        return Solution(progress.status, bound=_finite(bound), rounds=progress.rounds)
    solution = _finished(progress, bound)
    if solution.prices is None or interrupt.requested() or not problem.strategy.is_thorough:
        return solution
    return replace(solution, prices=pd.concat([solution.prices, *service_prices(search)], ignore_index=True))


def _search_and_prove(search: Search, coarse: Search | None) -> None:
    """A search that may need a proof leaves it a share of the time, unless it has no schedule by then."""
    problem, progress, session = search.problem, search.progress, search.problem.session
    is_proved = problem.strategy.is_thorough
    may_need_proof = is_proved and bool(problem.cuts or problem.cascades or problem.model.restrictions)
    with session.within((SEARCHING_SHARE if may_need_proof else 1) * session.seconds_left):
        search.run(coarse.progress.best.dispatches[0].on if coarse and coarse.progress.best else None)
    if may_need_proof and progress.status == "time_limit" and progress.best is None:
        search.run()
    if is_proved:
        # Where the coarse model's bound was enough for the search, its proof is too.
        prover = coarse if coarse and progress.model_bound <= coarse.progress.model_bound else search
        with prover.problem.session.within(max(session.seconds_left, session.overtime_s / 2)):
            search.judge.take(_proven_bound(prover))
    if may_need_proof and progress.status == "time_limit" and session.seconds_left > 0:
        search.run()
    cost = progress.cost
    commit_idle_scenarios(search)
    if progress.cost > cost + 1e-9 * abs(cost):  # its new dispatch was held to cuts that the best had escaped
        _try_without_old_cuts(search, search.judge.start()[search.task.structure().on].round())


def _proven_bound(search: Search) -> Bound:
    """The proof may come upon a cheaper commitment, which the search then gains if it is acceptable."""
    proof, progress, gap = prove(search), search.progress, search.judge.gap
    if math.isfinite(proof.cost) and not within_gap(progress.cost, proof.cost, gap):
        _try_without_old_cuts(search, proof.point[search.task.structure().on].round())
        if within_gap(progress.cost, proof.cost, gap):  # it may now be proved optimal
            search.judge.take(proof.bound)
            return _proven_bound(search)
    return proof.bound


def _try_without_old_cuts(search: Search, on: Array) -> None:
    """A cut that was made for one set of units can be far too strict for another. So the relaxation's
    [row, period] commitment is simulated afresh."""
    problem, task = search.problem, search.task
    old_cuts = [row for cuts in problem.cuts for row in cuts.pool.tangent_rows]
    old_cuts += problem.later_swings.cuts if problem.later_swings else []
    if not (problem.cuts or old_cuts) or problem.session.seconds_left <= 0:
        return
    others = [one for one in task.loop.separators if one not in problem.cuts]
    loop = replace(task.loop, separators=[*others, *problem.new_cuts([])], most_passes=PASSES)
    with problem.session.without(old_cuts), search.judge.checking_by(loop):
        search.judge.try_commitment(task.structure().on, on)
    if search.progress.best and search.progress.status == "infeasible":
        search.progress.status = "optimal"  # as far as the search can tell; the bound has the last word


def _finished(progress: Progress, bound: float) -> Solution:
    assert progress.best is not None
    bound = checked_bound(bound, progress.cost)
    return replace(
        progress.best,
        status=progress.status,
        cost=progress.cost,
        bound=_finite(bound),
        rounds=progress.rounds,
    )


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None
