"""Each unit's switching rules as plain arrays, for compiled code.

They are those of `model/commitment.py`. A rule that they lack only loosens their bound, since the model
itself judges each commitment.
"""

from typing import NamedTuple

import numpy as np

from fcuc.case.types import Array
from fcuc.model.commitment import start_cost
from fcuc.solve.problem import Problem
from fcuc.solve.search.branching import UNDECIDED


class UnitRules(NamedTuple):
    """Arrays are [unit] or [unit, period]. A state is 0, 1 or undecided."""

    given: Array
    """The choices that the case itself makes."""
    was_on: Array
    unavailable: Array
    min_up: Array
    min_down: Array
    stop_cost: Array
    restart_cost: Array
    """By the number of periods off."""
    first_start_cost: Array
    """For a unit that has been off since before the first period."""
    force: float
    """A price for a period that outweighs any unit's starts and stops."""


def unit_rules(problem: Problem) -> UnitRules:
    case, commitment = problem.case, problem.model.commitment
    low, high = (bounds[problem.commitment] for bounds in (problem.session.lower, problem.session.upper))
    hours = case.step_h * np.arange(len(case.time))
    off_before_h = np.nan_to_num(-case.per_unit("initial_on_h"), nan=np.inf)
    restart_cost = np.array([[start_cost(unit, off_h) for off_h in hours] for unit in case.units], float)
    first_start_cost = np.array(
        [
            [start_cost(unit, off_h) for off_h in hours + before_h]
            for unit, before_h in zip(case.units, off_before_h, strict=True)
        ],
        float,
    )
    stop_cost = case.per_unit("shutdown_cost").astype(float)
    return UnitRules(
        given=np.where(low == high, low, UNDECIDED).reshape(commitment.on.shape).astype(np.int64),
        was_on=np.array([UNDECIDED if state is None else state for state in commitment.was_on], np.int64),
        unavailable=np.ascontiguousarray(commitment.unavailable, dtype=bool),
        min_up=np.array([limit.min_up for limit in commitment.limits], np.int64),
        min_down=np.array([limit.min_down for limit in commitment.limits], np.int64),
        stop_cost=stop_cost,
        restart_cost=restart_cost,
        first_start_cost=first_start_cost,
        force=1000.0 * float(1 + np.abs(first_start_cost).max() + np.abs(stop_cost).max()),
    )
