"""Enumeration bounds for a model in which each scenario starts and stops its own fast units.

Each scenario's cheapest day is found as if that scenario were certain, and agrees with the others only in the
choices made so far. The mean of those days, or under robust scheduling the dearest, bounds the cost.
"""

from dataclasses import replace

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.problem import Problem
from fcuc.solve.search.branching import UNDECIDED, EnumerationBounds
from fcuc.solve.search.enumeration_bounds import LEADING_UNITS, bounds_given


class ScenarioBounds:
    """A *row* is one unit's day: first the plan's units, and then each other scenario's fast units."""

    def __init__(self, problem: Problem, shortfall_mw: float = 0.0, exact: bool = False) -> None:
        model, session = problem.model, problem.session
        self.is_fast, self.minimises_worst = model.is_fast, model.minimises_worst
        self.weights = np.array([op.scenario.probability for op in model.operations])
        count, fast = len(self.is_fast), int(self.is_fast.sum())
        self.rows = np.tile(np.arange(count), (len(self.weights), 1))
        """[scenario, unit]"""
        self.rows[1:, self.is_fast] = count + np.arange(fast * (len(self.weights) - 1)).reshape(-1, fast)
        self.columns = np.zeros((self.rows.max() + 1, len(problem.case.time)), dtype=np.int32)
        """[row, period]"""
        for rows, op in zip(self.rows, model.operations, strict=True):
            self.columns[rows] = session.columns(op.context.commitment.on.flat).reshape(count, -1)
        certain = [replace(op.scenario, probability=1.0) for op in model.operations]
        self._given = [
            bounds_given(problem, [scenario], self.columns[rows], shortfall_mw, exact)
            for scenario, rows in zip(certain, self.rows, strict=True)
        ]
        by_size = np.argsort(-problem.case.per_unit("p_max_mw"), kind="stable")
        leading = by_size[~self.is_fast[by_size]][:LEADING_UNITS].tolist()
        self.joint = EnumerationBounds(self._joint, leading, self.columns.shape)

    def each(self, choices: Array) -> Array:
        """From [row, period] choices to [scenario, off or on, unit, period] bounds on each scenario's
        cost."""
        return np.array([given(choices[rows]) for given, rows in zip(self._given, self.rows, strict=True)])

    def _combined(self, costs: Array) -> Array:
        """Over the first axis. A scenario whose cost does not count must still have a schedule."""
        counted = np.nan_to_num(costs[self.weights > 0], posinf=0.0)
        whole = (
            counted.max(axis=0)
            if self.minimises_worst
            else np.average(counted, 0, self.weights[self.weights > 0])
        )
        return np.where(np.isinf(costs).any(axis=0), np.inf, whole)

    def _joint(self, choices: Array) -> Array:
        each = self.each(choices)
        lowest = np.broadcast_to(each.min(axis=1).max(axis=(1, 2))[:, None, None, None], each.shape)
        bounds = np.empty((2, *choices.shape))
        for s, rows in enumerate(self.rows):
            only_this = lowest.copy()
            only_this[s] = np.maximum(each[s], lowest[s])
            bounds[:, rows] = self._combined(only_this)
        slow = np.flatnonzero(~self.is_fast)
        bounds[:, slow] = self._combined(each)[:, slow]
        return bounds

    def with_slow_units_decided(self) -> Array:
        """[row, period] choices. The clearest are made first, and the bounds then settle the closer ones."""
        choices, slow = np.full(self.columns.shape, UNDECIDED), np.flatnonzero(~self.is_fast)
        while (is_open := choices[slow] == UNDECIDED).any():
            off, on = np.nan_to_num(self._joint(choices)[:, slow], posinf=np.finfo(float).max / 4)
            regret = np.abs(off - on)
            is_clear = is_open & (regret >= np.median(regret[is_open]))
            choices[slow] = np.where(is_clear, on < off, choices[slow])
        return choices
