"""What every schedule that keeps the simulated limits must meet, whatever its simulation says.

These constraints are necessary, so they may serve the lower bound. The energy balance is
loss · τ ≤ inertia · allowed fall + ∫ U(t) dt. U never decreases, and bounds all responses on any path that
has so far only fallen within the limits. If frequency falls until τ, this is the integrated swing equation.
If it turns at t₁ < τ, it holds up to t₁, and from then on loss ≤ U(t₁) ≤ U(t). So later swings need no bound.
"""

from dataclasses import replace

import numpy as np

from fcuc.case.types import Array
from fcuc.dynamics.pump_shedding import shed_by
from fcuc.model.security.constraint import SecurityConstraint, slopes_between, weights_and_levels
from fcuc.model.security.limits import FrequencyLimits

NADIR_SHARES = (0.2, 0.35, 0.5, 0.7)
"""Where headroom is cut for the nadir, as shares of a governor's settled answer at the limit."""
HORIZONS_S = (1.0, 1.5, 2.0, 3.0, 4.5, 7.0, 12.0)


def constraints_against_collapse(limits: FrequencyLimits) -> list[SecurityConstraint]:
    """Frequency settles within its limits, and some inertia survives. A collapse has no tangent."""
    rules = {limit.rule for limit in limits.simulated if limit.measure.quantity != "settled"}
    has_mass = limits.fleet.inertia + limits.fleet.instant_virtual_inertia > 0
    enough_mw = 2 * limits.largest_loss_mw
    constraints = [
        SecurityConstraint(rule, enough_mw * has_mass, np.zeros(1), np.zeros((len(has_mass), 1)))
        for rule in sorted(rules)
    ]
    if limits.steady_state_hz and any(limit.rule == "steady state" for limit in limits.simulated):
        constraints.insert(0, limits.steady_state("steady state", limits.steady_state_hz, "steady_state_hz"))
    if limits.extreme_hz is None:
        return constraints
    settles = limits.steady_state(limits.extreme_rule, limits.extreme_hz, f"{limits.extreme_rule}_hz")
    return [replace(settles, per_demand=settles.per_demand + limits.relay_share), *constraints]


def energy_constraints(limits: FrequencyLimits, edges: Array) -> list[SecurityConstraint]:
    """By any time, the lost energy has come out of inertia, governors and damping. None of them can have
    given more than along the worst path allowed: a fall at the RoCoF limit to the nadir limit, and a stay
    there."""
    if limits.extreme_hz is None:
        return []
    fleet, room_hz = limits.fleet, limits.room_hz(limits.extreme_hz, f"{limits.extreme_rule}_hz")
    constraints = []
    for horizon_s in HORIZONS_S:
        most = limits.most_response(horizon_s, room_hz)
        at_edges = most.at(edges)
        # The model joins the edges by chords, which run below the bound. They are lifted clear of it.
        chords = [np.interp(*row) for row in zip(most.valve_mw, edges, at_edges, strict=True)]
        lift_mw = (most.at_kinks() - chords).max(axis=1)
        stored_mw = (fleet.inertia + fleet.instant_virtual_inertia) * room_hz / horizon_s
        constraints.append(
            SecurityConstraint(
                limits.extreme_rule,
                stored_mw + at_edges[:, 0] + np.maximum(lift_mw, 0),
                *weights_and_levels(edges, slopes_between(edges, at_edges).clip(0)),
                per_demand=fleet.damping_per_hz * most.change_hz
                + fleet.load_inertia * room_hz / horizon_s
                + limits.relay_share,
                offset=most.triggered_mw,
                per_inertia=room_hz / horizon_s,
            )
        )
    return constraints


def headroom_edges(limits: FrequencyLimits, constraints: list[SecurityConstraint]) -> Array:
    """[responder, k]: headroom is cut at each constraint's kinks. Repeats of the last edge pad the rows."""
    fleet, spans = limits.fleet, limits.spans_mw
    kinks = [np.zeros((len(spans), 2)), *(constraint.levels for constraint in constraints)]
    is_standard = np.isin(np.arange(len(spans)), list(fleet.governors))
    unusable = limits.unusable_room_mw[:, None]
    for limit in limits.simulated:
        if limit.measure.quantity == "rocof":
            if limit.measure.window_s:
                reach = limits.most_response(limit.measure.window_s, limit.most * limit.measure.window_s)
                kinks.append(unusable + reach.valve_mw[:, -1:] * np.array([0.15, 0.5]))
            continue
        limit_hz = fleet.nominal_hz - limits.direction * limit.most
        settled = limits.settled_mw(limit_hz)
        kinks += [settled[:, None], unusable + settled[:, None]]
        if limit.measure.quantity == "extreme":
            most = settled + fleet.virtual_inertia * limits.room_hz(limit_hz)
            kinks.append(unusable + most[:, None] * np.array([*NADIR_SHARES, 1.0]))
            # A slow valve has moved only a little by the nadir.
            kinks.append(unusable + (is_standard * most)[:, None] * NADIR_SHARES[0] / 2)
    for distance_hz in limits.reachable_settings_hz:
        settled = limits.settled_mw(fleet.nominal_hz - limits.direction * distance_hz).clip(0)
        kinks.append(unusable + settled[:, None] * np.array([NADIR_SHARES[0], NADIR_SHARES[2], 1.0]))
    if (
        limits.simulated
    ):  # room beyond the settled answer helps a governor that overshoots or feels its output
        is_linear = np.array([governor.is_linear for governor, _ in fleet.described])
        is_shed = shed_by(fleet, fleet.nominal_hz) > 0  # all that such a pump draws helps, too
        kinks += [unusable, (spans * (~is_linear | is_shed))[:, None]]
    rows = [np.unique(row.round(6)) for row in np.minimum(np.hstack(kinks), spans[:, None])]
    count = max(2, *map(len, rows))
    return np.array([np.pad(row, (0, count - len(row)), mode="edge") for row in rows])
