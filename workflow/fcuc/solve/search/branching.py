"""The search for a commitment: a quick dive for a good one, and a full search for the best.

In a small fleet, both rest on the enumeration bounds for each choice.
"""

import heapq
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.backend.highs import SolverResult
from fcuc.solve.backend.programme import within_gap
from fcuc.solve.backend.session import Session

REACHES = (0.002, 0.01, 0.04)
"""How far above the lowest bound a dive looks, in turn, until it finds a schedule."""
UNDECIDED, DIVE_NODES = -1, 100
LEAF_OPTIONS = {
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
}
"""The enumeration bounds leave the solver so little to decide that these heuristics only cost time."""


@dataclass(frozen=True, eq=False)
class EnumerationBounds:
    given: Callable[[Array], Array]
    """From [unit, period] choices (0, 1 or undecided) to [off or on, unit, period] lower bounds on cost."""
    leading: list[int]
    """The few units whose choice shapes the whole day."""
    shape: tuple[int, int]

    def lowest(self) -> float:
        """No schedule costs less."""
        return _lowest(self.given(np.full(self.shape, UNDECIDED)))


@contextmanager
def fixed(session: Session, columns: Array, values: Array) -> Iterator[None]:
    low, high = session.lower[columns], session.upper[columns]
    session.set_bounds(columns, values, values)
    try:
        yield
    finally:
        session.set_bounds(columns, low, high)


def _solve_with(session: Session, commitment: Array, choices: Array, **limits: Any) -> SolverResult:
    decided = choices.ravel() != UNDECIDED
    with fixed(session, commitment[decided], choices.ravel()[decided].astype(float)):
        return session.solve(**limits)


def implied_choices(bounds: Array, cutoff: float) -> Array:
    """The choices that every schedule cheaper than the cut-off makes."""
    return np.select([bounds[0] >= cutoff, bounds[1] >= cutoff], [1, 0], UNDECIDED)


def _lowest(bounds: Array) -> float:
    return float(bounds.min(axis=0).max())


def _middle(open_periods: Array) -> int:
    periods = np.flatnonzero(open_periods)
    return int(periods[len(periods) // 2])


def _with_other_integers_rounded(session: Session) -> SolverResult:
    """Such as whether a store charges. Each goes the way that breaks its rows less, and mostly not at all."""
    free = np.flatnonzero(session.integer & (session.lower < session.upper))
    if not len(free) or session.solve(relax=True).objective is None:
        return SolverResult("infeasible")
    programme, values = session.programme(), session.solution[free]
    rows, entries = programme.matrix @ session.solution, programme.matrix[:, free].tocoo()
    ways, broken = np.array([np.floor(values + 1e-9), np.ceil(values - 1e-9)]), []
    for rounded in ways:
        moved = rows[entries.row] + entries.data * (rounded - values)[entries.col]
        beyond = np.maximum(
            programme.row_lower[entries.row] - moved, moved - programme.row_upper[entries.row]
        )
        broken.append(np.bincount(entries.col, beyond.clip(0), len(free)))
    with fixed(session, free, np.where(broken[1] < broken[0], ways[1], ways[0])):
        return session.solve()


def complete(
    session: Session, commitment: Array, shares: Array, cornered: Array, bound: float
) -> SolverResult:
    """Keep the choices that are whole, and leave the rest to the solver.

    A dive that turns the small units off one by one can be left with a large one for the last MW. The periods
    around each such `cornered` [unit, period] are decided anew.
    """
    choices = np.where(np.abs(shares - shares.round()) < 1e-5, shares.round(), UNDECIDED)
    if (choices != UNDECIDED).all() and not cornered.any():
        with fixed(session, commitment, choices):
            found = _with_other_integers_rounded(session)
        if found.objective is not None and within_gap(found.objective, bound, session.solver.gap):
            return replace(found, bound=bound)
    start = None
    if cornered.any():
        start = np.full(len(session.lower), np.nan)
        start[commitment] = np.where(choices == UNDECIDED, np.nan, choices)
        around = np.convolve(cornered.any(axis=0), np.ones(3))[1:-1] > 0
        choices.reshape(cornered.shape)[:, around] = UNDECIDED
    options = {"mip_max_nodes": DIVE_NODES}
    gap = min(max(session.solver.gap / 4, 1e-4), 0.005)
    return replace(
        _solve_with(session, commitment, choices, gap=gap, start=start, options=options), bound=bound
    )


def dive_on_enumeration(session: Session, commitment: Array, enumerated: EnumerationBounds) -> SolverResult:
    """Follow the lowest bound through the leading units."""
    choices = np.full(enumerated.shape, UNDECIDED)
    bounds = enumerated.given(choices)
    lowest, outcome = _lowest(bounds), SolverResult("infeasible")
    scale, gap = max(abs(lowest), 1.0), min(max(session.solver.gap, 0.001), 0.005)
    for g in enumerated.leading if math.isfinite(lowest) else []:
        if (open_periods := implied_choices(bounds, lowest + REACHES[1] * scale)[g] == UNDECIDED).any():
            t = _middle(open_periods)
            choices[g, t] = bounds[:, g, t].argmin()
            bounds = enumerated.given(choices)
    for reach in REACHES if math.isfinite(lowest) else []:
        choices, options = (
            implied_choices(bounds, lowest + reach * scale),
            LEAF_OPTIONS | {"mip_max_nodes": 1},
        )
        outcome = _solve_with(session, commitment, choices, gap=gap, options=options)
        if outcome.objective is not None or outcome.status == "time_limit":
            break
    return SolverResult(outcome.status, outcome.objective, lowest if math.isfinite(lowest) else -math.inf)


def branch_on_enumeration(
    session: Session, commitment: Array, enumerated: EnumerationBounds, known: float
) -> SolverResult:
    """Best first over the leading units, with the solver at the leaves.

    It looks only for schedules that beat `known` by more than the gap, and has no objective if there is none.
    """
    gap, best, solution, bound = session.solver.gap, None, session.solution, math.inf
    root = np.full(enumerated.shape, UNDECIDED)
    nodes, count = [(-math.inf, 0, root, enumerated.leading)], 0
    while nodes:
        cutoff = known - gap * abs(known) - 1e-6 if math.isfinite(known) else math.inf
        least, _, choices, leading = heapq.heappop(nodes)
        if least < cutoff:
            bounds = enumerated.given(choices)
            least = _lowest(bounds)
        if least >= cutoff:
            bound = min(bound, least)
            continue
        implied = implied_choices(bounds, cutoff)
        bound = min(bound, float(bounds[bounds >= cutoff].min(initial=math.inf)))
        leading = [g for g in leading if (implied[g] == UNDECIDED).any()]
        if leading:
            g, t = leading[0], _middle(implied[leading[0]] == UNDECIDED)
            for state in (0, 1):
                child, count = implied.copy(), count + 1
                child[g, t] = state
                heapq.heappush(nodes, (float(bounds[state, g, t]), count, child, leading[1:]))
            continue
        outcome = _solve_with(session, commitment, implied, cutoff=cutoff, options=LEAF_OPTIONS)
        bound = min(bound, max(least, cutoff if outcome.status == "infeasible" else outcome.bound))
        if outcome.objective is not None and outcome.objective < known:
            best, known, solution = outcome.objective, outcome.objective, session.solution
        if outcome.status == "time_limit":
            session.solution = solution
            return SolverResult("time_limit", best, min([bound, *(node[0] for node in nodes)]))
    session.solution = solution
    return SolverResult("optimal", best, bound) if math.isfinite(known) else SolverResult("infeasible")
