"""Frees the periods from the stores that tie them together, by putting a price on stored energy.

Each period then pays for what it draws from a store, and is paid for what it puts in. At any such prices, the
periods' costs bound the day's once the most that the stores could earn at them is taken off.
"""

import numpy as np

from fcuc.case.types import Array, Case
from fcuc.solve.problem import Problem


def stored_energy_prices(problem: Problem, groups: list[list[int]]) -> Array:
    """[store, period], from the whole model's last duals. A group of periods has one price."""
    case, session = problem.case, problem.session
    prices = np.zeros((len(case.storage), len(case.time)))
    for op in problem.model.operations:
        for i, store in enumerate(case.storage):
            prices[i] -= session.duals([op.block.pyomo.state_of_charge[store.name, t] for t in case.periods])
    for periods in groups:
        prices[:, periods] = prices[:, periods].mean(axis=1, keepdims=True)
    return prices


def most_earned(case: Case, prices: Array) -> float:
    """Each level lies wherever it earns most, between its own limits."""
    earned = 0.0
    for store, own in zip(case.storage, prices, strict=True):
        per_mwh = np.diff(own, prepend=0.0, append=0.0)
        low, high = (
            np.full(len(per_mwh), float(store.min_mwh)),
            np.full(len(per_mwh), float(store.energy_mwh)),
        )
        low[-1] = max(store.min_mwh, store.final_mwh)
        if not np.isnan(store.initial_mwh):
            low[0] = high[0] = store.initial_mwh
        earned += float(per_mwh @ np.where(per_mwh > 0, high, low))
    return earned
