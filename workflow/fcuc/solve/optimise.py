"""Finds the cheapest schedule, or else says which requirements cannot be met and by how much."""

import logging
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np
import pandas as pd

from fcuc.case.types import Array, Case, Dispatch, FrequencyStates, Scenario
from fcuc.model.build import WindowBoundary
from fcuc.model.builder import Expr, Slack, weighted
from fcuc.settings import Settings
from fcuc.solve.backend.session import Linear
from fcuc.solve.loop import Loop, Search
from fcuc.solve.prices import TIE_BREAK, marginal_prices, service_prices
from fcuc.solve.problem import Problem
from fcuc.solve.search.enumeration_bounds import can_list, cost_floors
from fcuc.solve.search.relaxation import Relaxation
from fcuc.solve.separation.worst_case import Adversary
from fcuc.uncertainty.scenarios.failures import with_mean_failures

log = logging.getLogger(__name__)
SECURITY_RULES = (
    "dynamic reserve",
    "RoCoF",
    "steady state",
    "nadir",
    "redispatch",
    "post-outage flow",
    "down margin",
)
COARSE_GAP, COARSE_LEEWAY = 0.8, 1.15
"""The share of the gap that a coarser model aims for, and by what factor its screens may widen that."""
SHORTFALL_COLUMNS = ["time", "scenario", "requirement", "item", "shortfall_mw"]


@dataclass(frozen=True, eq=False)
class Solution:
    status: Literal["optimal", "time_limit", "insecure", "infeasible"]
    dispatches: list[Dispatch] = field(default_factory=list)
    cost: float | None = None
    bound: float | None = None
    """No acceptable schedule costs less."""
    rounds: list[dict[str, float | None]] = field(default_factory=list)
    prices: pd.DataFrame | None = None
    shortfalls: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(columns=SHORTFALL_COLUMNS))
    proven: bool = True
    """Whether a verdict of insecure or infeasible rests on exact constraints alone."""


def urgency(slack: Slack) -> float:
    """Demand is served first, then the fixed requirements, then security."""
    if slack.requirement in ("demand", "minimum output"):
        return 1000.0
    return 1.0 if slack.requirement in SECURITY_RULES else 30.0


def loop_for(problem: Problem, objective: Callable[[], Expr], ties: Callable[[], Expr]) -> Loop[Solution]:
    """Objectives are compiled again only when the model's own may have grown."""
    compiled: dict[tuple[Any, ...], Linear] = {}
    model = problem.model

    def linear(break_ties: bool) -> Linear:
        size = (
            len(model.operations),
            len(model.slacks) * problem.elastic,
            problem.shedding and problem.shedding.size,
        )
        if (break_ties, *size) not in compiled:
            expression = objective() + (TIE_BREAK * ties() if break_ties else 0)
            compiled[(break_ties, *size)] = Linear(problem.session, expression)
        return compiled[(break_ties, *size)]

    def keep() -> Solution:
        dispatches = [problem.dispatch(op) for op in model.operations] + [
            d for a in adversaries for d in a.worst
        ]
        prices = None if problem.elastic else marginal_prices(problem)
        return Solution("optimal", dispatches, prices=prices, shortfalls=_shortfalls(problem))

    adversaries = [screen for screen in problem.separators if isinstance(screen, Adversary)]
    return Loop(
        problem.session, problem.separators, problem.load, linear, keep, model.commitment, problem.exact
    )


def _cheapest(problem: Problem) -> Loop[Solution]:
    loop = loop_for(problem, lambda: problem.model.cost, lambda: problem.model.idle_cost)
    loop.floors = lambda: cost_floors(problem)
    strict = (
        problem.covers or problem.cuts or problem.contingencies or problem.case.value_of_lost_load is None
    )
    # Without the many rows of shedding after trips, a dive in the whole model is the quicker.
    loop.decomposes = bool(problem.shedding) and not strict and problem.settings.solver.name == "highs"
    if problem.shedding:
        loop.covered = problem.shedding.covered
    loop.seeds = bool(problem.case.lines or problem.shedding) or not can_list(problem)
    return loop


def optimise(
    case: Case,
    settings: Settings,
    scenarios: Sequence[Scenario],
    states: FrequencyStates,
    intervals: Sequence[Scenario] = (),
    seam: WindowBoundary | None = None,
) -> Solution:
    """The first scenario is the plan. An adversary picks further ones from `intervals`."""
    if settings.solver.name != "highs":  # a small case may never need it, and would hide a wrong name
        from fcuc.solve.backend.other_solvers import find_solver

        find_solver(settings.solver.name)
    problem = Problem(case, settings, scenarios, states, seam=seam)
    if intervals:
        problem.separators.append(Adversary(problem, intervals))
    loop = _cheapest(problem)
    loop.needs_bound = problem.exact
    search = _coarse_first(problem, scenarios, loop) or loop.run()
    bound, proven = search.bound, loop.exact
    if not problem.exact and search.status != "time_limit":
        bound, proven = _relaxed_bound(problem, scenarios)
    if search.status == "infeasible":
        stand_in = settings.security.nadir_hz is not None and not settings.cuts_nadir
        return replace(_least_shortfall(problem, proven and not stand_in), bound=_finite(bound))
    if search.best is None:
        return Solution("time_limit", bound=_finite(bound), rounds=search.rounds)
    prices = search.best.prices
    if prices is not None:
        problem.session.minimise(loop.objective(False))
        prices = pd.concat([prices, *service_prices(problem)], ignore_index=True)
    return _finished(search, search.status, bound, prices=prices)


def _coarse_first(
    problem: Problem, scenarios: Sequence[Scenario], loop: Loop[Solution]
) -> Search[Solution] | None:
    """Failures are rare and multiply the model, so each is first planned for in the mean scenario alone.

    A dispatch's cost is convex in demand and availability, so that model's bound holds for the whole tree.
    Storage and output that must be taken would break the convexity.
    """
    case, settings, coarse = problem.case, problem.settings, with_mean_failures(scenarios)
    if 2 * len(coarse) > len(scenarios) or case.storage or case.must_take_mw.any():
        return None
    solver = settings.solver.model_copy(update={"gap": COARSE_GAP * settings.solver.gap})
    settings = settings.model_copy(update={"solver": solver})
    smaller = Problem(case, settings, coarse, problem.states, deadline=problem.session.deadline)
    first = _cheapest(smaller)
    first.needs_bound, first.leeway = loop.needs_bound, COARSE_LEEWAY
    search = first.run()
    return None if search.best is None else loop.resume(search, search.best.dispatches[0].on)


def _finished(search: Search[Solution], status: Any, bound: float, **changes: Any) -> Solution:
    assert search.best is not None
    return replace(
        search.best,
        status=status,
        cost=search.cost,
        bound=_finite(min(bound, search.cost)),
        rounds=search.rounds,
        **changes,
    )


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _relaxed_bound(problem: Problem, scenarios: Sequence[Scenario]) -> tuple[float, bool]:
    """A bound from the relaxed problem, and whether even that is infeasible."""
    above_nominal = problem.states.hz.min() > problem.case.nominal_hz  # its covers are then too strict
    if not above_nominal and (floors := cost_floors(problem, exact=True)):
        bound = floors.lowest()
        return bound, math.isinf(bound)
    relaxed = Problem(
        problem.case,
        problem.settings,
        scenarios,
        problem.states,
        relaxed=True,
        deadline=problem.session.deadline,
        seam=problem.model.seam,
    )
    loop = _cheapest(relaxed)
    relaxed.session.minimise(loop.objective(False))
    loop.seed("bounding")
    outcome = Relaxation(relaxed.session).tighten()
    return outcome.bound, outcome.status == "infeasible"


def _least_shortfall(problem: Problem, proven: bool) -> Solution:
    """First miss the requirements by as little as possible, then do so as cheaply as possible."""
    log.info("no schedule meets every requirement; looking for the nearest")
    model = problem.model
    problem.separators = [screen for screen in problem.separators if not isinstance(screen, Adversary)]

    def missed() -> Expr:
        return weighted(map(urgency, model.slacks), (slack.variable for slack in model.slacks))

    # Security gives way first: no gain in it is worth the least unserved demand.
    secures = problem.covers or problem.cuts or problem.contingencies
    for soft in (SECURITY_RULES, None) if secures else (None,):
        problem.allow_shortfalls(soft)
        loop = loop_for(problem, missed, lambda: 0.0)
        loop.needs_bound = False
        nearest = loop.run()
        if nearest.status != "infeasible":
            break
    if nearest.best is None:
        return Solution("time_limit" if nearest.status == "time_limit" and not proven else "infeasible")
    if not nearest.best.shortfalls["requirement"].isin(SECURITY_RULES).all():
        return Solution("infeasible", shortfalls=nearest.best.shortfalls)
    most = nearest.cost * (1 + 1e-3) + 1e-4
    price = 100 * max(
        1.0, *(abs(unit.cost_curve[-1][1]) + unit.startup_costs[-1][1] for unit in problem.case.units)
    )
    short = problem.case.time.isin(nearest.best.shortfalls["time"])
    spared = [not short[slack.period] for slack in model.slacks]
    problem.session.set_bounds(problem.slack_columns[spared], 0.0, 0.0)  # secure periods stay so
    allowed = model.variables("further_shortfall", 1)[0]
    counted = len(model.slacks)
    model.require("least_shortfall", [missed() <= most + allowed])
    problem.load()

    def dear() -> Expr:
        later = model.slacks[counted:]
        return model.cost + price * (
            allowed + weighted(map(urgency, later), (slack.variable for slack in later))
        )

    loop = loop_for(problem, dear, lambda: model.idle_cost)
    loop.needs_bound, loop.start = False, nearest.best.dispatches[0].on.ravel().astype(float)
    loop.floors = lambda: cost_floors(problem, most)
    cheapest = loop.run()
    rounds = nearest.rounds + cheapest.rounds
    return replace(cheapest.best or nearest.best, status="insecure", rounds=rounds, proven=proven)


def _shortfalls(problem: Problem) -> pd.DataFrame:
    model, time = problem.model, problem.case.time
    amounts: Array = problem.session.point(len(problem.session.lower))[problem.slack_columns]
    rows = [
        (
            time[slack.period],
            model.operations[slack.scenario].scenario.name,
            slack.requirement,
            slack.item,
            amounts[i],
        )
        for i in np.flatnonzero(amounts > 1e-5)
        for slack in [model.slacks[i]]
    ]
    table = pd.DataFrame(rows, columns=SHORTFALL_COLUMNS)
    return table.groupby(SHORTFALL_COLUMNS[:-1], as_index=False).max()
