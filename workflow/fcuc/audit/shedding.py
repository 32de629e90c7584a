"""The load that trips are expected to shed when the steady-state limit is kept by shedding."""

import numpy as np
from scipy import optimize, sparse

from fcuc.audit.trips import period_ends
from fcuc.case.contingencies import tripping_units
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case, FrequencyStates
from fcuc.dynamics.fleet import Fleet
from fcuc.settings import Settings


class _Droop:
    """Each secured period in each frequency state, as [point] or [point, responder], with the swing before
    the trip shared in proportion."""

    def __init__(self, case: Case, settings: Settings, dispatch: Dispatch, states: FrequencyStates) -> None:
        security, fleet, operating_points = (
            settings.security,
            Fleet.of(case),
            period_ends(case, settings, dispatch),
        )
        assert security.steady_state_hz is not None
        listed = security.periods
        periods = np.arange(len(case.time)) if listed is None else np.unique(listed).astype(int) - 1
        t, k = (grid.ravel() for grid in np.meshgrid(periods, np.arange(len(states.hz))))
        limit, fall = case.nominal_hz - security.steady_state_hz, case.nominal_hz - states.hz[k]
        on, self.probability = operating_points.on[t], states.probability[k]
        self.room = np.maximum(operating_points.headroom_mw[t], 0) * on
        self.swing = settings.frequency.system_droop_mw_per_hz * fall
        self.before = np.clip(
            on * fleet.settled_mw(fall), -np.maximum(operating_points.footroom_mw[t], 0), self.room
        )
        self.before[:, len(case.units) :] = 0
        self.after = on * np.maximum(fleet.settled_mw(limit) - fleet.settled_mw(fall), 0)
        relief = fleet.damping_per_hz * np.maximum(limit - fall, 0) * operating_points.demand_mw[t]
        self.loss = operating_points.output_mw[t] - relief[:, None]
        able = np.abs(self.before).sum(axis=1)
        shared = self.before * np.minimum(np.abs(self.swing) / np.maximum(able, 1e-12), 1)[:, None]
        gives = np.minimum(self.after, self.room - shared)
        self.short = np.maximum(self.loss + shared + gives - gives.sum(axis=1, keepdims=True), 0)
        self.unmet = np.maximum(np.abs(self.swing) - able, 0)


def chance_at_limit(case: Case, settings: Settings, dispatch: Dispatch, states: FrequencyStates) -> Array:
    """[responder]: how often droop alone, with its headroom caps, cannot hold the limit after its trip."""
    droop = _Droop(case, settings, dispatch, states)
    return np.average(droop.short > 1e-4, axis=0, weights=droop.probability)


def expected_shedding(
    case: Case, settings: Settings, dispatch: Dispatch, states: FrequencyStates
) -> tuple[float, float]:
    """MWh shed and MWh spilt, when the swing before each trip is shared among the units in the best way."""
    droop = _Droop(case, settings, dispatch, states)
    chance = np.zeros(len(case.responders))
    chosen = tripping_units(case, settings.security)
    chance[chosen] = case.per_unit("outage_probability")[chosen]
    shed, unmet, swing = droop.short @ chance, droop.unmet, droop.swing
    choice = np.flatnonzero((shed > 1e-9) & (swing != 0))
    for rows in np.array_split(choice, len(choice) // 200 + 1) if len(choice) else []:
        parts = (part[rows] for part in (swing, droop.before, droop.after, droop.room, droop.loss))
        shed[rows], unmet[rows] = _best_sharing(chance, *parts)
    weight = droop.probability * case.step_h
    return float(weight @ (shed + unmet * (swing > 0))), float(weight @ (unmet * (swing < 0)))


def _best_sharing(
    chance: Array, swing: Array, before: Array, after: Array, room: Array, loss: Array
) -> tuple[Array, Array]:
    """One programme for many operating points. Columns: regulation, response, shed, all response, swing
    unmet."""
    count, size = before.shape
    each, one = sparse.eye_array(count * size), sparse.eye_array(count)
    summed = sparse.kron(one, np.ones((1, size)))
    rows = sparse.block_array(
        [
            [each, each, None, None, None],
            [each, each, -each, -summed.T, None],
            [None, summed, None, -one, None],
            [summed, None, None, None, one * np.sign(swing)],
        ]
    )
    nothing, endless = np.zeros(count * size), np.full(count * size, np.inf)
    most_regulation = np.maximum(before, 0)
    least_response = np.minimum(after, room - most_regulation)
    from_others = least_response.sum(axis=1, keepdims=True) - least_response
    may_shed = (loss + most_regulation > from_others) & (chance > 0)
    cost = np.r_[nothing, nothing, np.tile(chance, count), np.zeros(count), np.ones(count)]
    lower = np.r_[np.minimum(before, 0).ravel(), nothing, nothing, np.zeros(2 * count)]
    upper = np.r_[
        most_regulation.ravel(),
        after.ravel(),
        np.where(may_shed, np.inf, 0).ravel(),
        np.full(2 * count, np.inf),
    ]
    # Most units are off, and most trips shed nothing however the swing is shared.
    free = lower < upper
    may_bind = np.r_[(least_response < after).ravel(), may_shed.ravel(), np.ones(2 * count, bool)]
    values = np.zeros(len(cost))
    values[free] = optimize.milp(
        cost[free],
        bounds=optimize.Bounds(lower[free], upper[free]),
        constraints=optimize.LinearConstraint(
            rows.tocsr()[may_bind][:, free],
            np.r_[-endless, -endless, np.zeros(count), swing][may_bind],
            np.r_[room.ravel(), -loss.ravel(), np.zeros(count), swing][may_bind],
        ),
    ).x
    return values[2 * count * size : 3 * count * size].reshape(count, size) @ chance, values[-count:]
