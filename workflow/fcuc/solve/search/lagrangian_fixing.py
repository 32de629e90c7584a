"""Lower bounds on cost for each choice of on or off, in a fleet of any size.

Every row but a unit's own switching logic is priced at the relaxation's duals. The units then part company,
and dynamic programming gives each one's cheapest day with and without each choice. This Lagrangian bound sees
that an hour on takes a start and a whole minimum run, which a reduced cost alone does not.
"""

import numpy as np

from fcuc.case.types import Array
from fcuc.model.commitment import Commitment
from fcuc.solve.backend.highs import SolverResult
from fcuc.solve.backend.session import Session

LONGEST_MINIMUM = 48
"""Periods. A longer minimum time counts as this, which only lowers the bounds."""


def choice_bounds(session: Session, commitment: Commitment, relaxed: SolverResult) -> Array:
    """[off or on, unit, period]"""
    programme = session.programme()
    duals = relaxed.duals.copy()
    duals[session.rows(commitment.logic)] = 0
    parts = np.array([commitment.on, commitment.start, commitment.stop])
    columns = session.columns(parts.flat).reshape(parts.shape)
    price = (programme.cost - duals @ programme.matrix)[columns]
    low, high = session.lower[columns], session.upper[columns]
    staying = np.array([np.where(low[0] > 0, np.inf, 0.0), np.where(high[0] < 1, np.inf, price[0])])
    entering = np.where(high[[2, 1]] < 1, np.inf, price[[2, 1]])
    lengths = np.array([[limit.min_down, limit.min_up] for limit in commitment.limits]).T
    allowed = np.array(
        [[state is None or state == side for state in commitment.was_on] for side in (False, True)]
    )
    through = _cheapest_days(staying, entering, np.minimum(lengths, LONGEST_MINIMUM), allowed)
    cheapest = through[:, :, 0].min(axis=0)
    if np.isinf(cheapest).any():  # the relaxation is feasible, but some unit has no whole day of its own
        return np.full(through.shape, relaxed.bound)
    return (
        relaxed.bound
        - (price * relaxed.solution[columns]).sum()
        + cheapest.sum()
        + through
        - cheapest[:, None]
    )


def _cheapest_days(staying: Array, entering: Array, lengths: Array, allowed: Array) -> Array:
    """All are [off or on, unit, ...]. A state is a side, and how many more periods must be spent there."""
    count, (sides, units) = staying.shape[2], np.indices(lengths.shape)
    fresh = sides, units, lengths - 1
    before = np.full((count + 1, *lengths.shape, lengths.max() + 1), np.inf)
    before[0, ..., 0] = np.where(allowed, 0.0, np.inf)
    for t in range(count):
        old, new = before[t], before[t + 1]
        new[..., :-1] = old[..., 1:]
        new[..., 0] = np.minimum(old[..., 0], old[..., 1])
        new[fresh] = np.minimum(new[fresh], old[::-1, :, 0] + entering[..., t])
        new += staying[..., t, None]
    through, after = np.empty_like(staying), np.zeros_like(before[0])
    for t in reversed(range(count)):
        through[..., t] = (before[t + 1] + after).min(axis=2)
        onward = after + staying[..., t, None]
        after[..., 1:] = onward[..., :-1]
        after[..., 0] = np.minimum(onward[..., 0], (onward[fresh] + entering[..., t])[::-1])
    return through
