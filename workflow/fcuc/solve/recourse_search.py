"""The search for a commitment where each scenario starts and stops its own fast units.

Once the slow units are decided, the scenarios are independent. That makes a good schedule easy to find. It is
also how the plan, and a scenario that is not the worst, get a commitment of least cost, though the objective
ignores theirs.
"""

import math
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace

import numpy as np

from fcuc.case.types import Array
from fcuc.model.builder import Expr
from fcuc.solve.backend.highs import SolverResult
from fcuc.solve.commitment_search import CommitmentSearch
from fcuc.solve.problem import Problem
from fcuc.solve.search.branching import (
    DIVE_NODES,
    LEAF_OPTIONS,
    REACHES,
    UNDECIDED,
    branch_on_enumeration,
    dive_on_enumeration,
    fixed,
    implied_choices,
)
from fcuc.solve.search.enumeration_bounds import can_enumerate
from fcuc.solve.search.fast_starts import ScenarioBounds

SETTLING_GAP = 0.005


class RecourseSearch(CommitmentSearch):
    def __init__(self, problem: Problem, objective: Callable[[], Expr], ties: Callable[[], Expr]) -> None:
        super().__init__(problem, objective, ties)
        # Where departing from the plan has a price, the plan is no longer independent of the scenarios.
        self._all_costs = problem.compiled(lambda: objective() + (0 if problem.case.ties_to_plan else ties()))
        self.shortfall_mw = 0.0
        """By how much any trip may fall short of a constraint."""

    def _find_commitment(self, diving: bool) -> SolverResult:
        if not self.problem.model.is_fast.any():
            return super()._find_commitment(diving)
        if not can_enumerate(self.problem):
            return self._settled(super()._find_commitment(diving))
        self.strategy.takes_route("enumeration")
        bounds, session = ScenarioBounds(self.problem, self.shortfall_mw), self.session
        columns = bounds.columns.ravel()
        if not (diving and self.strategy.runs("diving")):
            return self._settled(branch_on_enumeration(session, columns, bounds.joint, self.progress.cost))
        return self._dive(bounds) or self._settled(dive_on_enumeration(session, columns, bounds.joint))

    def _dive(self, bounds: ScenarioBounds) -> SolverResult | None:
        """None if the slow units' choices admit no schedule: the bounds know nothing of minimum times."""
        lowest = bounds.joint.lowest()
        if math.isinf(lowest):
            return None
        choices = bounds.with_slow_units_decided()
        each = bounds.each(choices)
        cheapest = each.min(axis=1).max(axis=(1, 2))
        for reach in REACHES if np.isfinite(cheapest).all() else []:
            for rows, of_scenario, cost in zip(bounds.rows, each, cheapest, strict=True):
                clear = implied_choices(of_scenario, cost + reach * max(abs(cost), 1.0))
                choices[rows[bounds.is_fast]] = clear[bounds.is_fast]
            is_decided = choices != UNDECIDED
            with fixed(self.session, bounds.columns[is_decided], choices[is_decided].astype(float)):
                found = self._solve_for_all_costs(LEAF_OPTIONS | {"mip_max_nodes": 1})
            if found.objective is not None or found.status == "time_limit":
                return replace(found, bound=lowest)
        return None

    def _settled(self, found: SolverResult) -> SolverResult:
        """The same solution, with the cheapest commitment in each scenario whose cost does not count."""
        model, session = self.problem.model, self.session
        if found.objective is None or model.case.ties_to_plan:
            return found
        start, idle = session.solution, model.idle_operations
        kept = [model.commitment.on[~(model.case.open_to_orders & model.is_fast[:, None])]]
        kept += [op.context.commitment.on[model.is_fast] for op in model.operations if op not in idle]
        columns = session.columns(variable for part in kept for variable in part.flat)
        with ExitStack() as held:
            held.enter_context(fixed(session, columns, start[columns].round()))
            if model.minimises_worst:
                worst = session.columns([model.worst_cost])
                held.enter_context(fixed(session, worst, start[worst] + 1e-7 * np.abs(start[worst])))
            if self._solve_for_all_costs({"mip_max_nodes": DIVE_NODES}, start).objective is None:
                session.solution = start
        return found

    def _solve_for_all_costs(self, options: dict[str, object], start: Array | None = None) -> SolverResult:
        session = self.session
        session.minimise(self._all_costs())
        found = session.solve(gap=min(session.solver.gap, SETTLING_GAP), start=start, options=options)
        session.minimise(self.objective())
        return found if found.objective is None else replace(found, objective=float(self.objective()()))
