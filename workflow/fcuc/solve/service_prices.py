"""Prices for inertia and primary response.

These come with commitment, so fixing that hides their worth. Each period is therefore priced with its units
free to run in part, and with their start-up costs spread over their running, as in the approximate extended
prices of the US markets. What ties it to other periods, such as a store, is paid for at the schedule's
prices.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from fcuc.case.types import Array
from fcuc.model.security.constraint import SecurityConstraint
from fcuc.solve.backend.programme import Programme
from fcuc.solve.prices import price_table
from fcuc.solve.problem import Problem
from fcuc.solve.search import Search


def service_prices(search: Search) -> Iterator[pd.DataFrame]:
    """For the search's best schedule. They are blank in the periods for which there is no time."""
    problem, case = search.problem, search.problem.case
    rows = [entry for side in problem.sides for entry in side.rows.rows if entry[1].rule != "dynamic reserve"]
    if not (rows := [entry for entry in rows if entry[0].active]):
        return
    duals = _duals_by_period(search)[problem.session.rows([row for row, _, _ in rows])]
    periods, constraints = [at.period for _, _, at in rows], [constraint for _, constraint, _ in rows]
    per_mws = np.array([2 * constraint.per_inertia / case.nominal_hz for constraint in constraints])
    upward = {constraint for _, constraint, _ in problem.falling.rows.rows}  # response is priced one way
    per_mw = {one: _per_response(problem, one) if one in upward else 0.0 for one in set(constraints)}
    for product, gives, unit in (
        ("inertia", per_mws, "MW·s for an hour"),
        ("primary_response", np.array([per_mw[constraint] for constraint in constraints]), "MW for an hour"),
    ):
        yield price_table(
            problem, product, np.bincount(periods, duals * gives, len(case.time)), unit, "relaxed commitment"
        )


def _duals_by_period(search: Search) -> Array:
    """[row]"""
    session, structure = search.problem.session, search.task.structure()
    session.minimise(search.task.objective())
    whole, period = session.programme(), structure.tags(0)[0]
    entries = whole.matrix.tocoo()
    is_free = (whole.lower < whole.upper)[entries.col]
    first, last = np.full(entries.shape[0], len(period)), np.full(entries.shape[0], -1)
    np.minimum.at(first, entries.row[is_free], period[entries.col[is_free]])
    np.maximum.at(last, entries.row[is_free], period[entries.col[is_free]])
    row_period = np.where(first == last, first, -1)
    priced = replace(whole, cost=_period_costs(search, whole, row_period < 0), integer=whole.integer & False)
    duals = np.where(row_period < 0, 0.0, np.nan)
    for t in range(structure.on.shape[1]):
        own = np.flatnonzero(row_period == t)
        part = priced.part(own, np.unique(whole.matrix[own].indices))
        if len(own) and (seconds := session.overtime_s) > 0:
            found = part.solve(session.options({"time_limit": seconds, "presolve": "off"}))
            duals[own] = np.nan if found.objective is None else found.duals
    return duals


def _period_costs(search: Search, whole: Programme, is_link: Array) -> Array:
    """[column]. A unit that never runs, and was off, spreads one start over the horizon."""
    session, structure = search.problem.session, search.task.structure()
    point, cost = search.judge.start(), whole.cost.copy()
    is_switching = np.zeros(len(cost), dtype=bool)
    is_switching[structure.on] = True
    for automaton in structure.automata:
        switches, on = session.columns(automaton.switches), structure.on[automaton.units]
        if running := point[on].round().sum():
            cost[on] += whole.cost[switches] @ point[switches] / running
        else:
            cost[on] += whole.cost[switches[0]] * whole.upper[switches[0]] / on.shape[1]
        cost[switches], is_switching[switches] = 0.0, True
    ties_dispatches = abs(whole.matrix) @ (~is_switching & (whole.lower < whole.upper)) > 0
    known = search.judge.best_duals
    return cost - (np.pad(known, (0, len(is_link) - len(known))) * is_link * ties_dispatches) @ whole.matrix


def _per_response(problem: Problem, constraint: SecurityConstraint) -> float:
    """What the constraint credits for each MW of settled response, at the fleet's average speed."""
    fleet, spans, security = (
        problem.falling.limits.fleet,
        problem.falling.limits.spans_mw,
        problem.settings.security,
    )
    lowest_hz = security.nadir_hz or security.steady_state_hz or fleet.nominal_hz
    settled = np.minimum(fleet.settled_mw(fleet.nominal_hz - lowest_hz), spans).sum()
    credited = constraint.at(spans[:, None])[:, 0] - constraint.per_inertia * (
        fleet.inertia + fleet.virtual_inertia
    )
    return float(credited.clip(0).sum() / settled) if settled and constraint.weights.any() else 0.0
