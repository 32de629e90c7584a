"""A secure commitment, found quickly and at a price: the relaxation, rounded towards security.

One more small unit nearly always helps frequency, so a small unit that is partly on is started. A large one
may bring a trip that nothing can cover, so it is started only if it is mostly on and the rest still fits.
"""

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.backend.session import Session
from fcuc.solve.loop import SeparationLoop

LARGE, MOSTLY_ON, MOST_STEPS = 0.5, 0.7, 40
"""A unit is large if it has the first share of the largest one's size."""


def rounded_up(
    session: Session, loop: SeparationLoop, commitment: Array, size_mw: Array, at_least: Array | None
) -> Array | None:
    """The states of `commitment`'s columns, or None at a dead end.

    The units that are on `at_least` stay on. If that fails, only the small ones among them do.
    """
    low, high, is_large = (
        session.lower[commitment],
        session.upper[commitment],
        size_mw >= LARGE * size_mw.max(),
    )
    for least in [low] if at_least is None else [at_least, np.where(is_large, low, at_least)]:
        try:
            session.set_bounds(commitment, least, high)
            if (on := _rounded(session, loop, commitment, is_large)) is not None:
                return on
        finally:
            session.set_bounds(commitment, low, high)
    return None


def _rounded(session: Session, loop: SeparationLoop, commitment: Array, is_large: Array) -> Array | None:
    def solve() -> bool:
        return session.solve(relax=True).objective is not None

    def holds(columns: Array, states: Array | float) -> bool:
        session.set_bounds(commitment[columns], states, states)
        return solve()

    if not solve():
        return None
    for _ in range(MOST_STEPS):
        on = session.solution[commitment]
        doubtful, additions = np.abs(on - on.round()) > 1e-6, loop.additions
        if (large := np.flatnonzero(doubtful & is_large)).size:
            whole = np.flatnonzero(is_large & (on < 1e-6))
            session.set_bounds(commitment[whole], 0.0, 0.0)
            fits = holds(large, 1.0 * (on[large] >= MOSTLY_ON)) or holds(large, 0.0) or holds(large, 1.0)
        else:
            loop.run(solve, "relaxed" if doubtful.any() else "whole", 1)
            if loop.additions == additions and not doubtful.any():
                return on.round() + 0.0
            fits = holds(np.flatnonzero(~is_large & (on > 1e-6)), 1.0)
        if not fits:
            break
    return None
