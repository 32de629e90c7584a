"""One block of a decomposed model: a linear programme that prices the master's choices."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import highspy
import numpy as np
from scipy import sparse

from fcuc.case.types import Array
from fcuc.solve.backend.highs import SolverResult, run
from fcuc.solve.backend.programme import Programme

Cut = tuple[Array, float, bool]
"""Slopes, a constant, and whether they bound the block's cost. If not, they may not add up to more than 0."""


class Subproblem:
    def __init__(
        self, whole: Programme, rows: Array, own: Array, links: Array, options: dict[str, Any]
    ) -> None:
        """`links` are the master's columns that its rows hold."""
        self.rows, self.own, self.links, self.options = rows, own, links, options
        part = whole.part(rows, np.r_[links, own])
        cost = np.r_[0.0 * links, whole.cost[own]] * (part.lower < part.upper)  # the master pays for the rest
        self.part = replace(part, cost=cost, integer=np.zeros_like(part.integer))
        self.highs, self.first = self.part.loaded(options), np.arange(len(links), dtype=np.int32)

    def at(self, choices: Array) -> tuple[SolverResult, Cut]:
        self.highs.changeColsBounds(len(choices), self.first, choices, choices)
        outcome = run(self.highs, mixed=False)
        if outcome.objective is not None:
            slopes = (self.part.cost - outcome.duals @ self.part.matrix)[self.first]
            return outcome, (slopes, outcome.objective - slopes @ choices, True)
        count = len(self.part.row_lower)
        self._nearest.changeRowsBounds(len(choices), self.first + count, choices, choices)
        distance = run(self._nearest, mixed=False)
        if distance.objective is None:
            return outcome, (0.0 * choices, 1.0, False)
        return outcome, (distance.duals[count:], distance.objective - distance.duals[count:] @ choices, False)

    @cached_property
    def _nearest(self) -> highspy.Highs:
        """How far the links must move for the block to have a solution."""
        count, zeros = len(self.links), np.zeros(2 * len(self.links))
        part = replace(self.part, cost=0 * self.part.cost).with_columns(zeros + 1, zeros, zeros + np.inf)
        eye = sparse.eye_array(count)
        rows = sparse.hstack([sparse.eye_array(count, len(self.part.cost)), eye, -eye], format="csr")
        return part.with_rows(rows, zeros[:count], zeros[:count]).loaded(self.options)
