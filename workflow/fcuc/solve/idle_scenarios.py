"""Gives each scenario whose cost the objective may ignore its own cheapest starts."""

import math
from dataclasses import replace

import numpy as np

from fcuc.case.types import Array
from fcuc.model.operation import Operation
from fcuc.solve.backend.programme import within_gap
from fcuc.solve.methods.choice import quick_method_for
from fcuc.solve.progress import Progress
from fcuc.solve.search import Search

WIDEST_GAP, GAP_FACTOR = 0.005, 5
"""They are committed to within so many times the gap, and this at most."""


def commit_idle_scenarios(search: Search) -> None:
    """If that makes another scenario the dearest, only those with no probability get theirs. The plan is one
    of these. Where departing from it has a price, it is not independent of the scenarios, and is left."""
    model, session = search.problem.model, search.problem.session
    if math.isinf(search.progress.cost) or model.case.ties_to_plan:
        return
    if not (model.is_fast.any() and model.idle_operations):
        return
    if model.minimises_worst:
        session.solution = np.nan_to_num(search.judge.start())
        counted = [op for op in model.operations if op.scenario.probability > 0]
        dearest = counted[session.values([op.cost for op in counted]).argmax()]
        if _commit(search, [op for op in model.operations if op is not dearest], allowed_rise=1e-6):
            return
    _commit(search, [op for op in model.operations if op.scenario.probability == 0], math.inf)


def _commit(search: Search, idle: list[Operation], allowed_rise: float) -> bool:
    """With the slow units decided, the scenarios are independent. Returns whether their new starts were kept,
    which they are unless the cost then rises by more than the allowed share."""
    problem, judge, before = search.problem, search.judge, search.progress.best
    model, session, point = problem.model, problem.session, np.nan_to_num(judge.start())
    kept = [model.commitment.on[~(model.case.open_to_orders & model.is_fast[:, None])]]
    kept += [op.context.commitment.on[model.is_fast] for op in model.operations if op not in idle]
    columns = np.unique(session.columns(variable for part in kept for variable in part.flat))
    # The adversary answers only the commitment that comes of this.
    loop = replace(search.task.loop, separators=problem.separators)
    with session.fixed(columns, point[columns].round()):
        own = Search(
            problem,
            lambda: model.idle_cost,
            progress=Progress(best=before, measure="cost of the other scenarios"),
            gap=max(min(GAP_FACTOR * judge.gap, WIDEST_GAP), judge.gap),
            loop=loop,
            choose=quick_method_for,
        )
        own.judge.best_point = point
        is_found = session.seconds_left > 0 and math.isfinite(own.run().cost)
    search.task.loop.exact &= loop.exact
    on = search.task.structure().on
    if is_found and not _is_dearer_by_extension(search, found := own.judge.start()[on].round()):
        # That search left the other scenarios' integers, such as a store's direction, at any values.
        judge.try_commitment(on, found, allowed_rise=allowed_rise)
    return search.progress.best is not before


def _is_dearer_by_extension(search: Search, found: Array) -> bool:
    """An extension may put a price on an idle scenario, or tie it to the others. The best commitment is
    dispatched again too, since the model may have gained cuts that it breaks."""
    session, on, costs = search.problem.session, search.task.structure().on, []
    if not search.problem.model.is_open:
        return False
    session.minimise(search.task.objective())
    for states in (found, search.judge.start()[on].round()):
        with session.fixed(on.ravel(), states.ravel()):
            cost = session.solve(gap=1e-7, seconds=session.overtime_s).objective
        costs.append(search.judge.cost if cost is None else cost)
    return not within_gap(costs[0], costs[1], 1e-6)
