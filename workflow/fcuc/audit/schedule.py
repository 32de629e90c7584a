"""The audit: cost, limits, flows and frequency, all worked out again without the model."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from fcuc.audit import cost, flows, frequency, system, units
from fcuc.audit.shedding import expected_shedding
from fcuc.audit.violations import COLUMNS, Violations
from fcuc.case.types import Case, Dispatch, FrequencyStates
from fcuc.dynamics.fleet import OperatingPoints
from fcuc.settings import Settings


@dataclass(frozen=True, eq=False)
class Audit:
    costs: dict[str, float]
    violations: pd.DataFrame
    frequency: pd.DataFrame | None


def audit(
    case: Case,
    settings: Settings,
    dispatches: Sequence[Dispatch],
    states: FrequencyStates,
    next_start_h: list[float | None] | None = None,
    before: OperatingPoints | None = None,
) -> Audit:
    """The first dispatch is the plan.

    In a rolling horizon, `next_start_h` tells of later starts whose trajectory has begun, and `before` is the
    moment at which the last window ended.
    """
    security, intact = settings.security, [d for d in dispatches if not d.scenario.failure]
    violations = Violations(case.time, dispatches[0].scenario.name)
    units.check_commitment(violations, case, dispatches[0].on, settings.model.formulation)
    for dispatch in dispatches:
        violations.scenario = dispatch.scenario.name
        check_dispatch(violations, case, settings, dispatch, next_start_h or [None] * len(case.units), before)
    tables, trips = [pd.DataFrame(violations.rows, columns=COLUMNS)], None
    if case.has_inertia or security.steady_state_hz:
        listed = [frequency.list_trips(case, settings, dispatch, states.hz, before) for dispatch in intact]
        trips = frequency.simulate_trips(case, settings, listed)
        tables += frequency.frequency_violations(case, security, trips)
    found = pd.concat([table[COLUMNS] for table in tables if len(table)] or tables[:1])
    return Audit(
        _costs(case, settings, dispatches, states),
        found.sort_values("time", kind="stable", ignore_index=True),
        trips,
    )


def check_dispatch(
    violations: Violations,
    case: Case,
    settings: Settings,
    dispatch: Dispatch,
    next_start_h: list[float | None],
    before: OperatingPoints | None = None,
) -> None:
    formulation, security = settings.model.formulation, settings.security
    moves = units.Movements(case, dispatch, formulation)
    units.check_outputs(violations, case, dispatch, moves, formulation, next_start_h)
    up, down, offline = units.deliverable_reserves(violations, case, dispatch, moves, formulation)
    system.check_balance(violations, case, dispatch)
    system.check_reserves(violations, case, settings, dispatch, moves, up, down)
    spare = system.check_storage(violations, case, dispatch)
    if case.lines:
        flows.check_lines(violations, case, dispatch)
    if security.n_1 != "none" and not dispatch.scenario.failure:
        periods = np.arange(len(case.time)) + 1
        due = np.isin(periods, periods if security.periods is None else security.periods)
        if security.n_1 == "units" and not case.books_reserve:
            up = np.maximum(moves.span - moves.above, 0) * moves.on
            if formulation == "power":
                frequency.check_reserve_within(violations, case, settings, dispatch, before, due)
        none = np.zeros(dispatch.renewable_mw.shape)
        reserves = [
            np.vstack([up, none, spare]),
            np.vstack([down, none, 0 * spare]),
            np.vstack([offline, none, 0 * spare]),
        ]
        flows.check_outages(violations, case, settings, dispatch, reserves, due)


def _costs(
    case: Case, settings: Settings, dispatches: Sequence[Dispatch], states: FrequencyStates
) -> dict[str, float]:
    """Running costs are the expected ones, or under robust scheduling those of the dearest scenario."""
    plan, counted = dispatches[0], [d for d in dispatches if d.scenario.probability > 0]
    rows = []
    for dispatch in counted:
        parts = cost.running_costs(case, plan, dispatch, settings.model.formulation)
        rows.append({name: part.sum() for name, part in parts.items()})
        if settings.security.steady_state_method == "shedding" and not dispatch.scenario.failure:
            rows[-1]["after_trips"] = sum(expected_shedding(case, settings, dispatch, states)) * (
                case.value_of_lost_load or 0
            )
    running = pd.DataFrame(rows).fillna(0.0)
    if settings.model.uncertainty == "robust":
        overall = running.loc[running.sum(axis=1).idxmax()].copy()
    else:
        overall = np.array([d.scenario.probability for d in counted]) @ running
    if plan.scenario.probability == 0 and case.ties_to_plan:
        overall["shedding"] += cost.running_costs(case, plan, plan, settings.model.formulation)[
            "shedding"
        ].sum()
    ahead = {
        **cost.switching_costs(case, plan.on),
        "reserve": cost.booking_costs(case, cost.booked_bands(dispatches)),
    }
    return {name: float(np.sum(part)) for name, part in {**ahead, **overall}.items()}
