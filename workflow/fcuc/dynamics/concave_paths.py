"""A bound on the loss that any fleet can ride through, which is tight for one simulated trip.

If no response ever falls back, frequency moves along a concave path, and every such path is a mix of ramps
that end at the limit. The swing equation, averaged with any weights, then bounds the loss by each responder's
best ramp. The weights are chosen so that the given trip's responders together give the same on every ramp.

Proof. If the responses only grow, the fall only slows, so it is concave up to the nadir. Held there
afterwards, it still keeps the swing equation with ≤, and it lies below a weighted mean of ramps. A valve
gives no more than is asked of it before some instant, and no more than its headroom from then on. Both terms
are linear in the path, so their average is greatest on one of the ramps. Letting each responder have its own
best ramp, measured against what it gives in the given trip, makes the bound a sum that is concave in each
headroom. Any weights that are not negative are valid. These are the linearised swing equation's adjoint.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import solve_triangular, toeplitz

from fcuc.case.types import Array
from fcuc.dynamics.bounds import cap_from_start, most_by_speed, through
from fcuc.dynamics.fleet import Fleet, past_dead_band
from fcuc.dynamics.sensitivity import rooms
from fcuc.dynamics.simulator import trace
from fcuc.dynamics.trips import Trips
from fcuc.governors.description import Envelope

SLICES = 120


@dataclass(frozen=True, eq=False)
class LossBound:
    """loss ≤ Σ survivors min_j (intercepts_mw + slopes · room) + offset_mw + per_demand · demand"""

    intercepts_mw: Array
    slopes: Array
    """Both are [responder, j]."""
    offset_mw: float
    per_demand: float


def falls_concavely(fleet: Fleet) -> bool:
    """Whether every response only grows for as long as frequency moves away."""
    if fleet.fast_responses or fleet.steps or fleet.sheds_pump.any():
        return False
    return all(
        governor.is_linear
        and governor.damping >= 0
        and all(lead_s <= lag_s for _, stages in governor.envelope.turbine for lead_s, lag_s in stages)
        for governor, _ in fleet.described
    )


def loss_bound(
    fleet: Fleet, trip: Trips, until_s: float, room_hz: float, least_load_mw: float, spans_mw: Array
) -> LossBound:
    """`trip` reaches the limit, `room_hz` from its start, at `until_s`. The bound holds for all trips from
    that start with at least the given load."""
    least_damping, least_inertia = fleet.damping_per_hz * least_load_mw, fleet.load_inertia * least_load_mw
    direction, start_hz, slice_s = int(trip.direction[0]), float(trip.start_fall_hz[0]), until_s / SLICES
    ends = np.arange(1, SLICES + 1)
    ramps_hz = room_hz * np.minimum(ends[:, None] / ends, 1)  # [slice, ramp]
    own_hz = direction * (fleet.nominal_hz - trace(fleet, trip, slice_s * ends)[0] - start_hz)
    caps_mw = cap_from_start(fleet, direction, start_hz) + 0 * spans_mw
    own_room_mw = np.minimum(rooms(direction, trip.headroom_mw, trip.footroom_mw)[0][0], caps_mw)
    on, inertia = trip.on[0], fleet.inertia + fleet.instant_virtual_inertia

    alike: dict[tuple[Envelope, float], list[int]] = {}
    for g, (governor, _) in enumerate(fleet.described):
        alike.setdefault((governor.envelope, fleet.dead_band_hz[g]), []).append(g)
    kinds = [(_Governor(*key, slice_s, direction, start_hz), members) for key, members in alike.items()]

    # The swing equation, linearised along the trip's own path. Its adjoint gives the weights.
    swing = (on @ inertia + least_inertia) / slice_s * (
        np.eye(SLICES) - np.eye(SLICES, k=-1)
    ) + least_damping * np.eye(SLICES)
    free_slices = np.zeros(len(on), dtype=int)  # before each valve meets its limit
    for kind, members in kinds:
        gains = (on * fleet.gain)[members]
        is_free = np.outer(gains, kind.valve_hz(own_hz)) < own_room_mw[members, None]
        free_slices[members] = is_free.cumprod(axis=1).sum(axis=1)
        free_gain = gains @ (ends <= free_slices[members, None])
        swing += (kind.turbine * free_gain) @ (kind.valve * (kind.signal_hz(own_hz) > 0))
    weights = solve_triangular(swing, np.eye(SLICES)[-1], trans="T", lower=True).clip(0)
    weights /= weights.sum()

    per_inertia = room_hz / slice_s * weights.cumsum() / ends  # [ramp]
    intercepts_mw, slopes = np.zeros((2, len(on), SLICES + 1))
    as_it_is_mw = np.zeros((len(on), SLICES))  # [responder, ramp]
    for kind, members in kinds:
        felt = weights @ kind.turbine
        # A valve gives no more than is asked of it before any slice j, nor more than its room from then on.
        per_gain = np.r_[np.zeros((1, SLICES)), (felt[:, None] * kind.valve_hz(ramps_hz)).cumsum(axis=0)]
        slopes[members] = np.r_[felt[::-1].cumsum()[::-1], 0.0]
        for g in members:
            gives_mw = inertia[g] * per_inertia + fleet.gain[g] * per_gain  # [j, ramp]
            as_it_is_mw[g] = on[g] * gives_mw[free_slices[g]]
            intercepts_mw[g] = (gives_mw - as_it_is_mw[g]).max(axis=1)
    least_mw = as_it_is_mw.min(axis=1)
    intercepts_mw += (least_mw + most_by_speed(fleet, start_hz, room_hz, spans_mw))[:, None]
    at_most_mw = (intercepts_mw + slopes * np.minimum(caps_mw, spans_mw)[:, None]).min(axis=1)
    together_mw = as_it_is_mw.sum(axis=0) + least_damping * (weights @ ramps_hz - room_hz)
    together_mw += least_inertia * (per_inertia - per_inertia.max())
    return LossBound(
        np.c_[intercepts_mw, at_most_mw],
        np.c_[slopes, 0 * on],
        float(together_mw.max() - least_mw.sum()),
        fleet.damping_per_hz * room_hz + fleet.load_inertia * float(per_inertia.max()),
    )


class _Governor:
    """A governor's valve and turbine, as matrices over the slices. Each takes a rising input at the slices'
    ends, and so errs on the high side."""

    def __init__(
        self, envelope: Envelope, dead_band_hz: float, slice_s: float, direction: int, start_hz: float
    ) -> None:
        pulse = np.eye(SLICES)[0]
        self.valve = toeplitz(through(envelope.valve or (), pulse, slice_s), 0 * pulse)
        felt = sum(share * through(stages, pulse, slice_s) for share, stages in envelope.turbine)
        self.turbine = toeplitz(felt, 0 * pulse)
        self._band_hz, self._start_hz = np.array(dead_band_hz), np.array(direction * start_hz)

    def signal_hz(self, change_hz: Array) -> Array:
        return past_dead_band(self._start_hz + change_hz, self._band_hz) - past_dead_band(
            self._start_hz, self._band_hz
        )

    def valve_hz(self, change_hz: Array) -> Array:
        """What is asked of the valve, for each MW/Hz of gain."""
        return self.valve @ self.signal_hz(change_hz)
