"""Solve, find what is violated, add it, and solve again.

Nadir cuts, line limits, contingencies and an adversary's worst cases are all screens in this one loop.
"""

import logging
import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Generic, Literal, TypeVar

import numpy as np

from fcuc.case.types import Array
from fcuc.model.commitment import Commitment
from fcuc.solve.backend.programme import SolverResult, within_gap
from fcuc.solve.backend.session import Linear, Session
from fcuc.solve.search.benders import Decomposition
from fcuc.solve.search.branching import (
    Floors,
    branch_on_floors,
    complete,
    dive_on_floors,
    fixed,
    solve_on_regrets,
)
from fcuc.solve.search.column_generation.columns import Covered
from fcuc.solve.search.lagrangian_fixing import choice_bounds
from fcuc.solve.search.relaxation import Relaxation

log = logging.getLogger(__name__)
Stage = Literal["bounding", "relaxed", "whole"]
"""A screen sees a relaxation that must stay exact, any other relaxation, or a whole commitment."""
T = TypeVar("T")
SEEDING_PASSES, MENDING_PASSES, DIVES, ROUNDS = 8, 40, 8, 60


@dataclass(frozen=True)
class ViolatedConstraints:
    add: Callable[[], None]
    excess_cost: float = math.inf
    """What the solution really costs beyond its objective. A broken limit is infinitely dear."""
    exact: bool = True
    """Whether every acceptable schedule meets the added rows, so that the solver's bound stays valid."""


Separator = Callable[[Stage], ViolatedConstraints | None]


@dataclass
class Search(Generic[T]):
    """How the loop ended, with the best acceptable solution that it met."""

    status: Literal["optimal", "infeasible", "time_limit"] = "time_limit"
    best: T | None = None
    cost: float = math.inf
    bound: float = -math.inf
    model_bound: float = -math.inf
    """The bound of the model with all its cuts, which proves nothing unless they are exact."""
    rounds: list[dict[str, float | None]] = field(default_factory=list)
    seconds: float = 0.0


@dataclass
class Loop(Generic[T]):
    session: Session
    separators: Sequence[Separator]
    load: Callable[[], None]
    """Passes what the screens added to the solver."""
    objective: Callable[[bool], Linear]
    """With True, the objective that also breaks ties."""
    keep: Callable[[], T]
    units: Commitment
    exact: bool = True
    needs_bound: bool = True
    seeds: bool = True
    decomposes: bool = False
    """Whether nearly every commitment has a dispatch, without which a decomposition learns too slowly."""
    leeway: float = 1.0
    """The search ends within this multiple of the gap that the solver aims for."""
    start: Array | None = None
    """A commitment to start from."""
    floors: Callable[[], Floors | None] = lambda: None
    covered: Callable[[], Covered | None] = lambda: None

    def __post_init__(self) -> None:
        self.commitment = self.session.columns(self.units.on.flat)
        self._switches = self.session.columns([*self.units.start.flat, *self.units.stop.flat])
        self._blocks = Decomposition(self.session, lambda: self.covered())
        self._regrets: Array | None = None
        """Kept until the model changes."""
        self._incumbent = np.zeros(0)

    def resume(self, relaxed: Search[T], on: Array) -> Search[T]:
        """After a search of a model that costs no more than this one, whose best commitment is `on`."""
        search = replace(relaxed, status="time_limit", best=None, cost=math.inf)
        began = time.monotonic() - relaxed.seconds
        self.session.minimise(self.objective(False))
        with fixed(self.session, self.commitment, on.ravel()):
            if self.session.solve(seconds=math.inf).objective is not None:
                self._mend(search, math.inf)
        self._record(search, time.monotonic() - began, self._size())
        if self._closed(search):
            return replace(search, status="optimal")
        return self.run(search)

    def run(self, search: Search[T] | None = None) -> Search[T]:
        """Dives come first, since cuts and a schedule to beat make the full search much shorter."""
        search = search or Search()
        began = time.monotonic() - search.seconds
        diving = search.best is None
        for number in range(1, ROUNDS + 1):
            self.session.minimise(self.objective(False))
            paused = False
            if self.decomposes and self._blocks.split(self.commitment, self._switches):
                outcome, diving = self.session.take(self._blocks.solve(search.cost)), False
                paused = outcome.status == "node_limit"
            else:
                if number <= 2 and self.seeds:
                    self.seed("bounding" if number == 1 and self.needs_bound else "relaxed")
                outcome = self._search(search, diving)
            search.model_bound = max(search.model_bound, outcome.bound)
            search.bound = max(search.bound, outcome.bound) if self.exact else search.bound
            size = self._size()
            changed = outcome.objective is not None and self._mend(search)
            self._record(search, time.monotonic() - began, size)
            if self._closed(search):
                search.status = "optimal"
                break
            if outcome.status == "time_limit":
                break
            if not diving and not changed and not paused:
                search.status = "optimal" if search.best else "infeasible"
                break
            diving = diving and changed and number < DIVES and self._promising(search, outcome)
        return search

    def _promising(self, search: Search[T], outcome: SolverResult) -> bool:
        """Whether the last dive was misled by cuts that it did not have yet."""
        return (
            outcome.objective is not None
            and search.cost > outcome.objective + 3 * self.session.solver.gap * abs(outcome.objective)
        )

    def _search(self, search: Search[T], diving: bool) -> SolverResult:
        session, commitment = self.session, self.commitment
        if floors := self.floors():
            if diving:
                return dive_on_floors(session, commitment, floors)
            return branch_on_floors(session, commitment, floors, search.cost)
        if diving or self._regrets is None:
            session.implied_integer = self._switches
            relaxation = Relaxation(session)
            if (relaxed := relaxation.tighten()).objective is None:
                return relaxed
            self._regrets = choice_bounds(session, self.units, relaxed)
            if diving:
                shape = self.units.on.shape
                shares = relaxation.dive(commitment, np.repeat(self.units.size_mw, shape[1]))
                cornered = relaxation.cornered[commitment].reshape(shape)
                return complete(session, commitment, shares, cornered, relaxed.bound)
        return solve_on_regrets(session, commitment, self._regrets, search.cost, self._start())

    def _start(self) -> Array | None:
        """Every column, with NaN where the solver must fill in."""
        point = np.full(len(self.session.lower), np.nan)
        point[: len(self._incumbent)] = self._incumbent
        if not len(self._incumbent) and self.start is not None:
            point[self.commitment] = self.start
        return None if np.isnan(point).all() else point

    def _record(self, search: Search[T], seconds: float, size: dict[str, int]) -> None:
        lower, upper = (
            value if math.isfinite(value) else None for value in (search.model_bound, search.cost)
        )
        search.seconds = seconds
        search.rounds.append({"lower": lower, "upper": upper, "seconds": seconds, **size})
        shown = ["none yet" if value is None else f"{value:,.0f}" for value in (upper, lower)]
        log.info("round %d after %.0f s: best %s, model's bound %s", len(search.rounds), seconds, *shown)

    def _size(self) -> dict[str, int]:
        session = self.session
        free = session.lower < session.upper
        return {
            "rows": session.highs.getNumRow(),
            "continuous": int((free & ~session.integer).sum()),
            "binary": int((free & session.integer).sum()),
        }

    def _closed(self, search: Search[T]) -> bool:
        return within_gap(search.cost, search.model_bound, self.leeway * self.session.solver.gap + 1e-9)

    def findings(self, stage: Stage) -> list[ViolatedConstraints]:
        return [finding for screen in self.separators if (finding := screen(stage))]

    def add(self, findings: list[ViolatedConstraints]) -> None:
        for finding in findings:
            finding.add()
            self.exact &= finding.exact
        self.load()
        self._regrets = None

    def seed(self, stage: Stage) -> None:
        """The relaxation finds most of what will bind, at a fraction of the price."""
        for _ in range(SEEDING_PASSES if self.separators else 0):
            outcome = self.session.solve(relax=True)
            if outcome.objective is None or not (findings := self.findings(stage)):
                break
            self.add(findings)
            self.session.minimise(self.objective(False))

    def _mend(self, search: Search[T], seconds: float | None = None) -> bool:
        """Keep the commitment and refine its dispatch. Returns whether the model changed. `seconds` replaces
        the deadline until there is a schedule."""
        session, changed = self.session, False
        columns = np.flatnonzero(session.integer)
        with fixed(session, columns, session.solution[columns].round()):
            for attempt in range(MENDING_PASSES):
                session.minimise(self.objective(True))
                # A schedule found at the deadline still gets one pass, so that it can be checked and kept.
                allowed = math.inf if attempt == 0 else None if search.best else seconds
                if self.settle(allowed).objective is None:
                    break
                findings = self.findings("whole")
                cost = float(self.objective(False)()) + sum(finding.excess_cost for finding in findings)
                if cost < search.cost:
                    search.cost, search.best = cost, self.keep()
                    self._incumbent = session.solution
                if not findings or self._closed(search):
                    break
                self.add(findings)
                changed = True
        return changed

    def settle(self, seconds: float | None = None) -> SolverResult:
        """Solve for whatever integers are still free, and end on a linear programme, which has duals."""
        session = self.session
        outcome = session.solve(gap=1e-6, seconds=seconds)
        if outcome.objective is None:
            return outcome
        columns = np.flatnonzero(session.integer)
        with fixed(session, columns, session.solution[columns].round()):
            outcome = outcome if session.has_duals else session.solve(seconds=math.inf)
            if outcome.objective is not None and session.drift() > 1e-5:
                session.highs.clearSolver()
                outcome = session.solve(seconds=math.inf)
        return outcome
