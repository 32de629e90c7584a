"""A bound on the loss that any fleet can ride through, which is tight for one simulated trip.

Each governor's `Envelope` bounds its response on any path that only moves away from its start. The least
concave path above such a one is a mix of ramps that end at the limit. The swing equation, averaged with any
weights, then bounds the loss by each responder's best ramp. The weights are chosen so that the given trip's
responders together give the same on every ramp.

Proof. Take the fall up to its first turn, hold it there, and draw the least concave path above it. Where the
two touch, that path keeps the swing equation with ≤, since the envelopes give at least the true responses. It
does between those points too, since its slope stays the same and the envelopes only grow. A valve gives no
more than is asked of it before some instant, and no more than its headroom from then on. Both terms are
linear in the path, so their average is greatest on one of the ramps. Letting each responder have its own best
ramp, measured against what it gives in the given trip, makes the bound a sum that is concave in each
headroom. Any weights that are not negative are valid. These are the linearised swing equation's adjoint.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.linalg import solve_triangular, toeplitz

from fcuc.case.types import Array
from fcuc.dynamics.bounds import cap_from_start, most_by_speed, through, valve_pulse, valve_rate_per_s
from fcuc.dynamics.fleet import Fleet, past_dead_band
from fcuc.dynamics.sensitivity import rooms
from fcuc.dynamics.simulator import trace
from fcuc.dynamics.trips import Trips
from fcuc.governors.description import Envelope

SLICES, STRIDE = 120, 4
"""Any instant at which a valve may meet its limit gives a bound. Those of the given trip are used, and others
that lie so many slices apart."""


@dataclass(frozen=True, eq=False)
class LossBound:
    """loss ≤ Σ survivors min_j (intercepts_mw + slopes · room) + offset_mw + per_demand · demand"""

    intercepts_mw: Array
    slopes: Array
    """Both are [responder, j]."""
    offset_mw: float
    per_demand: float


def has_loss_bound(fleet: Fleet) -> bool:
    """A response that a relay sets off is not linear in the path."""
    return not (fleet.fast_responses or fleet.steps or fleet.sheds_pump.any())


def is_bounded_closely(fleet: Fleet) -> bool:
    """Whether each envelope is the governor's own linear response. Otherwise the loss bound is wider, and the
    energy balance may add to it."""
    return all(governor.is_linear for governor, _ in fleet.described)


def loss_bound(
    fleet: Fleet,
    trip: Trips,
    until_s: float,
    room_hz: float,
    loads_mw: tuple[float, float],
    spans_mw: Array,
    answered_mw: Array,
) -> LossBound:
    """`trip` reaches the limit, `room_hz` from its start, at `until_s`. The bound holds for all trips from
    that start whose load lies between these two. Before the trip, each responder has used `answered_mw` of
    its room, or else all of it."""
    (least_load_mw, most_load_mw), load_mw = loads_mw, float(trip.demand_mw[0])
    direction, start_hz, slice_s = int(trip.direction[0]), float(trip.start_fall_hz[0]), until_s / SLICES
    ends = np.arange(1, SLICES + 1)
    ramps_hz = room_hz * np.minimum(ends[:, None] / ends, 1)  # [slice, ramp]
    own_hz = direction * (fleet.nominal_hz - trace(fleet, trip, slice_s * ends)[0] - start_hz)
    caps_mw = cap_from_start(fleet, direction, start_hz) + 0 * spans_mw
    own_room_mw = (rooms(direction, trip.headroom_mw, trip.footroom_mw)[0][0] - answered_mw).clip(0, caps_mw)
    on, inertia = trip.on[0], fleet.inertia + fleet.instant_virtual_inertia

    alike: dict[tuple[Envelope, float, float], list[int]] = {}
    for g, (governor, _) in enumerate(fleet.described):
        alike.setdefault((governor.envelope, governor.delay_s, fleet.dead_band_hz[g]), []).append(g)
    kinds = [(_Governor(*key, slice_s, direction, start_hz), members) for key, members in alike.items()]
    bases_mw = np.array([base_mw for _, base_mw in fleet.described])
    prompt_gains = bases_mw * [governor.envelope.per_change for governor, _ in fleet.described]
    prompt_gains /= fleet.nominal_hz
    by_rate_mw = np.zeros((len(on), SLICES))
    for kind, members in kinds:
        beyond_room = (spans_mw[members] + 1) / np.maximum(bases_mw[members], 1e-9)
        by_rate_mw[members] = bases_mw[members, None] * np.minimum(kind.by_rate, beyond_room[:, None])

    # The swing equation, linearised along the trip's own path. Its adjoint gives the weights.
    mass = on @ inertia + fleet.load_inertia * load_mw
    swing = mass / slice_s * (np.eye(SLICES) - np.eye(SLICES, k=-1))
    swing += fleet.damping_per_hz * load_mw * np.eye(SLICES)
    free_slices = np.zeros(len(on), dtype=int)  # before each valve meets its limit
    for kind, members in kinds:
        signal_hz = kind.signal_hz(own_hz)
        asked_mw = np.outer(fleet.gain[members], kind.valve @ signal_hz) + by_rate_mw[members]
        asked_mw += np.outer(prompt_gains[members], own_hz)
        free_slices[members] = (on[members, None] * asked_mw < own_room_mw[members, None]).cumprod(1).sum(1)
        is_free = on[members, None] * (ends <= free_slices[members, None])
        following = kind.valve * (signal_hz > 0)
        swing += (kind.turbine * (fleet.gain[members] @ is_free)) @ following
        swing += kind.turbine * (prompt_gains[members] @ is_free)
    weights = solve_triangular(swing, np.eye(SLICES)[-1], trans="T", lower=True).clip(0)
    weights /= weights.sum()

    per_inertia = room_hz / slice_s * weights.cumsum() / ends  # [ramp]
    instants = np.union1d(np.arange(0, SLICES + 1, STRIDE), free_slices)
    is_before, own_instant = ends <= instants[:, None], instants.searchsorted(free_slices)
    intercepts_mw, slopes = np.zeros((2, len(on), len(instants)))
    as_it_is_mw = np.zeros((len(on), SLICES))  # [responder, ramp]
    for kind, members in kinds:
        felt = weights @ kind.turbine
        # A valve gives no more than is asked of it before any instant j, nor more than its room from then on.
        slopes[members], before = ~is_before @ felt, is_before * felt
        per_gain, per_prompt_gain = before @ kind.valve @ kind.signal_hz(ramps_hz), before @ ramps_hz
        for g in members:
            gives_mw = fleet.gain[g] * per_gain + prompt_gains[g] * per_prompt_gain  # [j, ramp]
            gives_mw += inertia[g] * per_inertia + (before @ by_rate_mw[g])[:, None]
            as_it_is_mw[g] = on[g] * gives_mw[own_instant[g]]
            intercepts_mw[g] = (gives_mw - as_it_is_mw[g]).max(axis=1)
    least_mw = as_it_is_mw.min(axis=1)
    by_lead_mw = spans_mw * [governor.envelope.per_span for governor, _ in fleet.described]
    intercepts_mw += (least_mw + most_by_speed(fleet, start_hz, room_hz, spans_mw) + by_lead_mw)[:, None]
    at_most_mw = (intercepts_mw + slopes * (spans_mw - answered_mw).clip(0, caps_mw)[:, None]).min(axis=1)
    # The room that is left is convex in the schedule's room, so no line may fall below the value at none.
    without_room_mw = intercepts_mw.min(axis=1, keepdims=True)
    intercepts_mw = np.maximum(intercepts_mw - slopes * answered_mw[:, None], without_room_mw)
    # On its best ramp, what the fleet and the load give is convex in the load, and so lies below its chord.
    per_load = fleet.damping_per_hz * (weights @ ramps_hz) + fleet.load_inertia * per_inertia  # [ramp]
    together_mw = as_it_is_mw.sum(axis=0) + least_load_mw * per_load
    per_demand = float(per_load.max())
    if 0 < (range_mw := most_load_mw - least_load_mw) < math.inf:
        per_demand = float((together_mw + range_mw * per_load).max() - together_mw.max()) / range_mw
    offset_mw = float(together_mw.max() - least_mw.sum()) - per_demand * least_load_mw
    return LossBound(np.c_[intercepts_mw, at_most_mw], np.c_[slopes, 0 * on], offset_mw, per_demand)


class _Governor:
    """A governor's valve and turbine, as matrices over the slices. Each takes a rising input at the slices'
    ends, and so errs on the high side."""

    def __init__(
        self,
        envelope: Envelope,
        delay_s: float,
        dead_band_hz: float,
        slice_s: float,
        direction: int,
        start_hz: float,
    ) -> None:
        pulse, asked = np.eye(1, SLICES)[0], valve_pulse(envelope, slice_s, SLICES)
        self.valve = toeplitz(0 * pulse if asked is None else asked, 0 * pulse)
        """It turns a signal into what is asked of the valve, for each MW/Hz of gain."""
        rate_per_s = valve_rate_per_s(envelope, direction)
        self.by_rate = rate_per_s * slice_s * np.arange(1, SLICES + 1) if asked is None else 0 * pulse
        """[slice]: the furthest that a valve can have moved, per unit, if nothing else bounds it."""
        felt = sum(share * through(stages, pulse, slice_s) for share, stages in envelope.turbine)
        self.turbine = toeplitz(np.r_[np.zeros(int(delay_s / slice_s)), felt][:SLICES], 0 * pulse)
        self._band_hz, self._start_hz = np.array(dead_band_hz), np.array(direction * start_hz)

    def signal_hz(self, change_hz: Array) -> Array:
        return past_dead_band(self._start_hz + change_hz, self._band_hz) - past_dead_band(
            self._start_hz, self._band_hz
        )
