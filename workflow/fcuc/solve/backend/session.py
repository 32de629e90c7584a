"""A model held in HiGHS from one solve to the next. It gains rows and columns, and only its bounds change.

Linear programmes are solved in place, each from the last basis. A mixed-integer one is solved on a copy.
"""

import itertools
import math
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Protocol

import highspy
import numpy as np
from scipy import sparse

from fcuc.case.types import Array
from fcuc.credentials import hidden
from fcuc.errors import InputError
from fcuc.model.builder import Block, Expr
from fcuc.settings import SolverSettings
from fcuc.solve.backend import interrupt
from fcuc.solve.backend.highs import SolverResult, run
from fcuc.solve.backend.matrix import Terms, terms_and_sides, terms_of
from fcuc.solve.backend.programme import Programme, widened

OVERTIME_SHARE, OVERTIME_S = 0.05, 1.0
"""What was found by the deadline is checked and priced within this share of the limit, plus this long."""
TUNED_OPTIONS = {
    "mip_heuristic_run_feasibility_jump": False,
    "mip_find_analytic_centre": False,
    "mip_pscost_minreliable": 1,
}
"""Under the `auto` strategy a first schedule is supplied, so these heuristics and long strong branching only
cost time."""
_DEVEX = {"simplex_dual_edge_weight_strategy": 1}
"""The default pricing, steepest edge, works out a weight for every row anew whenever some are added."""
_OWN_OPTIONS = {
    **dict.fromkeys(["mip_rel_gap", "objective_bound", "objective_target", "solve_relaxation"], "solver.gap"),
    **dict.fromkeys(
        ["time_limit", "mip_max_nodes", "mip_max_leaves", "mip_max_stall_nodes", "mip_max_improving_sols"],
        "solver.time_limit_s",
    ),
    "threads": "solver.threads",
}


class Reformulation(Protocol):
    """Of a programme, for HiGHS. Its solutions are in the programme's own columns."""

    def solve(self, options: dict[str, Any], start: Array | None) -> SolverResult: ...


class Linear:
    """An array of expressions, compiled once and evaluated at each new solution."""

    def __init__(self, session: "Session", expressions: Any) -> None:
        array = np.asarray(expressions, dtype=object)
        terms = terms_of(array.flat)
        self.session, self.shape, self.constant = session, array.shape, np.array(terms.constants, dtype=float)
        self.matrix = session.as_matrix(terms)

    def __call__(self) -> Array:
        return (self.matrix @ self.session.point(self.matrix.shape[1]) + self.constant).reshape(self.shape)

    def extremes(self) -> tuple[Array, Array]:
        """The least and the most that each can be within its columns' bounds, flattened."""
        matrix, low, high = (
            widened(self.matrix, len(self.session.lower)),
            self.session.lower,
            self.session.upper,
        )
        rising, falling = matrix.multiply(matrix > 0), matrix.multiply(matrix < 0)
        return self.constant + rising @ low + falling @ high, self.constant + rising @ high + falling @ low


class Session:
    def __init__(self, solver: SolverSettings, seed: int = 0, deadline: float | None = None) -> None:
        self.solver, self.seed, self.highs = solver, seed, highspy.Highs()
        self._held_back_s = self.postponed_s = 0.0
        self._deadline = (
            time.monotonic() + (solver.time_limit_s or math.inf) if deadline is None else deadline
        )
        self.lower, self.upper, self.solution = np.zeros(0), np.zeros(0), np.zeros(0)
        self.integer = np.zeros(0, dtype=bool)
        self.variables: list[Expr] = []
        """[column]"""
        self._column: dict[int, int] = {}
        self._row: dict[int, int] = {}
        self.row_duals, self._cost, self._offset = np.zeros(0), np.zeros(0), 0.0
        self._matrix, self.sides = sparse.csr_array((0, 0)), np.zeros((2, 0))
        self._options = {"output_flag": False, "threads": solver.threads, "random_seed": seed % 2**31}
        self._chosen: dict[str, Any] = {}
        for name, value in (self._options | _DEVEX).items():
            self.highs.setOptionValue(name, value)
        for name, option in solver.options.items() if solver.name == "highs" else []:
            if name in _OWN_OPTIONS:
                raise InputError(f"solver.options.{name}: set {_OWN_OPTIONS[name]} instead.")
            text = {True: "on", False: "off"}[option] if isinstance(option, bool) else str(option)
            if self.highs.setOptionValue(name, text) != highspy.HighsStatus.kOk:
                shown = hidden(option, f"solver.options.{name}")
                raise InputError(
                    f"solver.options.{name}: HiGHS has no such option, or refuses {shown!r}. Correct it."
                )
            self._chosen[name] = text

    @property
    def deadline(self) -> float:
        """Ctrl-C brings it forward to that instant."""
        return min(self._deadline - self._held_back_s, interrupt.requested_at())

    @property
    def seconds_left(self) -> float:
        return self.deadline - time.monotonic()

    @property
    def overtime_s(self) -> float:
        """How long is left in which to finish what was found by the deadline."""
        return self.seconds_left + OVERTIME_S + OVERTIME_SHARE * (self.solver.time_limit_s or 0.0)

    def postpone_deadline(self, seconds: float) -> None:
        self._deadline, self.postponed_s = self._deadline + seconds, self.postponed_s + seconds

    @contextmanager
    def within(self, seconds: float) -> Iterator[None]:
        """Moves the deadline for a while, to so long from now."""
        before = self._held_back_s
        if math.isfinite(seconds):
            self._held_back_s = self._deadline - time.monotonic() - seconds
        try:
            yield
        finally:
            self._held_back_s = before

    def as_matrix(self, terms: Terms) -> sparse.csr_array:
        columns = self.columns(terms.variables)
        shape = len(terms.constants), len(self.lower)
        matrix = sparse.csr_array(
            (np.array(terms.weights, dtype=float), columns, np.array(terms.ends)), shape
        )
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
        return matrix

    def columns(self, variables: Iterable[Expr]) -> Array:
        """Variables that HiGHS does not have yet are added."""
        known, variables = self._column, list(variables)
        ids = list(map(id, variables))
        if not known.keys() >= set(ids):
            new = [one for key, one in dict(zip(ids, variables, strict=True)).items() if key not in known]
            known.update(zip(map(id, new), itertools.count(len(known))))
            low, high = np.array([(v.value, v.value) if v.fixed else v.bounds for v in new], dtype=float).T
            low, high = np.where(np.isnan(low), -np.inf, low), np.where(np.isnan(high), np.inf, high)
            self.highs.addVars(len(new), low, high)
            self.variables += new
            self.lower, self.upper = np.r_[self.lower, low], np.r_[self.upper, high]
            self.integer = np.r_[self.integer, [variable.is_integer() for variable in new]]
        return np.fromiter(map(known.__getitem__, ids), np.int32, len(ids))

    def load(self, model: Block) -> None:
        """Takes whatever the model has gained since the last time."""
        additions = model.additions
        self.columns(additions.variables)
        rows, additions.variables, additions.rows = additions.rows, [], []
        if not rows:
            return
        terms, low, high = terms_and_sides(rows)
        self.add_rows(rows, self.as_matrix(terms), low, high)

    def add_rows(self, rows: Sequence[Any], added: sparse.csr_array, low: Array, high: Array) -> None:
        """`rows` stand for them from then on. Each says whether it is `active`."""
        added = widened(added, len(self.lower))
        self._row |= {id(row): i for i, row in enumerate(rows, self.highs.getNumRow())}
        status = self.highs.addRows(len(rows), low, high, added.nnz, added.indptr, added.indices, added.data)
        if status == highspy.HighsStatus.kError:
            raise InputError(
                "HiGHS refuses the model, since some value is too large. Check the case's units of measure."
            )
        self._matrix = sparse.vstack([self.matrix(), added], format="csr")
        self.sides = np.hstack([self.sides, [low, high]])

    def matrix(self) -> sparse.csr_array:
        return widened(self._matrix, len(self.lower))

    def programme(self) -> Programme:
        cost, integer = np.pad(self._cost, (0, len(self.lower) - len(self._cost))), self._free_integers()
        return Programme(cost, self._offset, self.lower, self.upper, integer, self.matrix(), *self.sides)

    def options(self, tuning: dict[str, Any] | None = None) -> dict[str, Any]:
        """The user's own come last."""
        tuned = TUNED_OPTIONS if self.solver.strategy == "auto" else {}
        return tuned | self._options | (tuning or {}) | self._chosen

    def _free_integers(self) -> Array:
        return self.integer & (self.lower < self.upper)

    def minimise(self, objective: Linear) -> None:
        self._cost, self._offset = (
            widened(objective.matrix, len(self.lower)).toarray()[0],
            float(objective.constant[0]),
        )
        self.highs.changeColsCost(len(self._cost), np.arange(len(self._cost), dtype=np.int32), self._cost)
        self.highs.changeObjectiveOffset(self._offset)

    def set_bounds(self, columns: Array, low: Array | float, high: Array | float) -> None:
        self.lower[columns], self.upper[columns] = low, high
        self.highs.changeColsBounds(
            len(columns), columns.astype(np.int32), self.lower[columns], self.upper[columns]
        )

    @contextmanager
    def fixed(self, columns: Array, values: Array) -> Iterator[None]:
        low, high = self.lower[columns], self.upper[columns]
        self.set_bounds(columns, values, values)
        try:
            yield
        finally:
            self.set_bounds(columns, low, high)

    @contextmanager
    def without(self, constraints: Sequence[Any]) -> Iterator[None]:
        rows = np.array(self.rows([row for row in constraints if row.active]), dtype=np.int32)
        sides = self.sides[:, rows]
        self._set_sides(rows, np.outer([-np.inf, np.inf], np.ones(len(rows))))
        try:
            yield
        finally:
            self._set_sides(rows, sides)

    def _set_sides(self, rows: Array, sides: Array) -> None:
        self.sides[:, rows] = sides
        for row, (low, high) in zip(rows.tolist(), sides.T.tolist(), strict=True):
            self.highs.changeRowBounds(row, low, high)

    def point(self, count: int) -> Array:
        """The first `count` values of the solution. A variable added since then stands nearest to zero."""
        known = min(len(self.solution), count)
        return np.r_[self.solution[:known], np.clip(0.0, self.lower[known:count], self.upper[known:count])]

    def values(self, expressions: Any) -> Array:
        return Linear(self, expressions)()

    def rows(self, constraints: Sequence[Any]) -> list[int]:
        return [self._row[id(constraint)] for constraint in constraints]

    def duals(self, rows: Sequence[Any]) -> Array:
        """Only a linear programme has them. A row that an extension switched off is worth nothing."""
        return np.array([self.row_duals[self._row[id(row)]] if row.active else 0.0 for row in rows])

    @property
    def has_duals(self) -> bool:
        return len(self.row_duals) > 0

    def solve(
        self,
        programme: Reformulation | None = None,
        *,
        relax: bool = False,
        gap: float | None = None,
        start: Array | None = None,
        seconds: float | None = None,
        options: dict[str, Any] | None = None,
    ) -> SolverResult:
        """A mixed-integer solve takes the given `programme` in place of the session's own. HiGHS completes a
        `start` that holds NaN. `seconds` replaces the deadline."""
        seconds = self.seconds_left if seconds is None else seconds
        if seconds <= 0:
            return SolverResult("time_limit")
        if relax or not self._free_integers().any():
            # The limit of a linear programme counts the time of all earlier solves too.
            self.highs.setOptionValue("time_limit", seconds + self.highs.getRunTime())
            return self.take(run(self.highs, mixed=False))
        programme, gap = programme or self.programme(), self.solver.gap if gap is None else gap
        if self.solver.name != "highs" and isinstance(programme, Programme):
            from fcuc.solve.backend.other_solvers import solve_with

            found = solve_with(self.solver, programme, gap, seconds, start, self.seed)
            if found.status == "infeasible":  # some solvers say the same of an unbounded model
                self.solve(relax=True)
            return self.take(found)
        limits = {"mip_rel_gap": gap, "time_limit": seconds}
        return self.take(programme.solve(self.options(options) | limits, start))

    def accept_rounding(self) -> None:
        """A mixed-integer solution may break its rows by more than a linear programme's may, and so seem to
        have no dispatch. From now on, both have the same tolerance."""
        tolerance = self.highs.getOptionValue("mip_feasibility_tolerance")[1]
        self.highs.setOptionValue("primal_feasibility_tolerance", tolerance)

    def drift(self) -> float:
        """How far the solution breaks its rows. From a warm start, HiGHS can call such a solution optimal."""
        programme = self.programme()
        rows = programme.matrix @ self.solution
        return float(np.maximum(programme.row_lower - rows, rows - programme.row_upper).max(initial=0.0))

    def take(self, outcome: SolverResult) -> SolverResult:
        self.row_duals = outcome.duals
        if outcome.objective is not None:
            self.solution = outcome.solution
        return outcome
