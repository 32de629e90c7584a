"""Failures are rare and multiply the model, so each is first planned for in the mean scenario alone.

If a dispatch's cost is convex in demand and availability, that model's bound holds for the whole tree.
"""

from collections.abc import Sequence

from fcuc.case.types import Scenario
from fcuc.solve.problem import Problem
from fcuc.solve.progress import Bound
from fcuc.solve.search import Search, cheapest
from fcuc.uncertainty.scenarios.failures import with_mean_failures

LEAST_REDUCTION = 2
"""It pays only if it makes the tree this many times smaller."""
COARSE_GAP, COARSE_TIME = 0.85, 0.5
"""The coarse model's shares of the gap and of the time."""


def mean_failures_first(search: Search, scenarios: Sequence[Scenario]) -> Search | None:
    """Gives the search the coarse model's bounds, and returns that model's own search."""
    problem, coarse = search.problem, with_mean_failures(scenarios)
    case, settings, strategy = problem.case, problem.settings, problem.strategy
    if LEAST_REDUCTION * len(coarse) > len(scenarios):
        return None
    has_binaries = problem.session.integer.sum() > len(problem.commitment)
    has_floors = case.must_take_mw.any() or min(one.demand_mw.min() for one in scenarios) < 0
    if has_binaries or has_floors or case.custom_devices or problem.falling.stages or problem.extension:
        strategy.declines("mean_failures_first", "a dispatch's cost may not be convex in the series")
        return None
    if not strategy.runs("mean_failures_first"):
        return None
    solver = settings.solver.model_copy(update={"gap": COARSE_GAP * settings.solver.gap})
    settings, deadline = settings.model_copy(update={"solver": solver}), problem.session.deadline
    first = Problem(case, settings, coarse, problem.states, deadline=deadline, strategy=strategy)
    with first.session.within(COARSE_TIME * first.session.seconds_left):
        progress = (own := cheapest(first)).run()
    problem.session.postpone_deadline(first.session.postponed_s)
    if progress.best is None:
        return None
    search.progress.rounds += progress.rounds
    search.judge.take(Bound(progress.model_bound, is_valid=False))
    search.judge.take(Bound(progress.bound, is_valid=True))
    return own
