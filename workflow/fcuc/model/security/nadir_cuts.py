"""The security constraints that one simulated trip gives rise to.

A tangent cut follows the trip closely, and may exclude secure schedules elsewhere. A valid cut never does.
"""

from collections.abc import Callable

import numpy as np

from fcuc.case.types import Array
from fcuc.dynamics.concave_paths import loss_bound
from fcuc.dynamics.sensitivity import Shares, rooms
from fcuc.dynamics.trips import Trips
from fcuc.model.security.constraint import SecurityConstraint, slopes_between, weights_and_levels
from fcuc.model.security.limits import FrequencyLimits


def tangent_cut(
    rule: str,
    limits: FrequencyLimits,
    edges: Array,
    trip: Trips,
    shares_with: Callable[[Array, Array], Shares],
) -> tuple[SecurityConstraint, float]:
    """The cut, and the size of the loss that the trip's own shares add up to.

    `shares_with` takes [responder, k] headrooms and footrooms. They are tried at each edge, and as they are.
    """
    fleet, on = limits.fleet, trip.on[0]
    ahead, behind = (
        room[0] / np.where(on > 0, on, 1)
        for room in rooms(limits.direction, trip.headroom_mw, trip.footroom_mw)
    )
    answered = limits.asked_at_start_mw
    tried = np.where(np.isinf(ahead)[:, None], np.inf, np.c_[edges + answered[:, None], ahead])
    # A machine with more room on one side has less on the other. Some models feel its output.
    is_machine = np.arange(len(on)) < len(limits.case.units)
    whole = np.where(is_machine & (on > 0), ahead + behind, limits.spans_mw)
    against = np.where(is_machine[:, None], np.maximum(whole[:, None] - tried, 0), behind[:, None])
    shares = shares_with(*rooms(limits.direction, tried, against))
    at_edges, as_it_is = shares.responses_mw[:, :-1], shares.responses_mw[:, -1]

    present = np.where(on > 0, np.clip(ahead - answered, 0, edges[:, -1]), 0.0)
    at_zero, slopes = _concave_around(edges, at_edges, present)
    credited = at_zero + (slopes * np.clip(present[:, None] - edges[:, :-1], 0, np.diff(edges))).sum(axis=1)
    is_comparable = (on > 0) & (ahead >= answered)
    at_zero = at_zero - is_comparable * np.maximum(credited - as_it_is, 0)
    by_inertia = fleet.inertia * shares.rate_hz_per_s
    per_demand = fleet.damping_per_hz * shares.change_hz + fleet.load_inertia * shares.rate_hz_per_s
    cut = SecurityConstraint(
        rule,
        by_inertia + at_zero,
        *weights_and_levels(edges, slopes),
        per_demand=per_demand,
        offset=shares.triggered_mw,
        per_inertia=shares.rate_hz_per_s,
    )
    return cut, float(on @ (by_inertia + as_it_is) + per_demand * trip.demand_mw[0] + shares.triggered_mw)


def valid_cut(
    limits: FrequencyLimits, edges: Array, trip: Trips, until_s: float, loads_mw: tuple[float, float]
) -> SecurityConstraint:
    """For a fleet that `has_loss_bound`, and a trip that just reaches the limit at `until_s`. Every secure
    trip whose load lies between these two meets it."""
    assert limits.extreme_hz is not None
    fleet, room_hz = limits.fleet, limits.room_hz(limits.extreme_hz)
    share, spans_mw = limits.least_answer_per_room, limits.spans_mw
    bound = loss_bound(
        fleet, trip, until_s, room_hz, loads_mw, spans_mw, limits.asked_at_start_mw * (share > 0)
    )
    # A bound's model counts the room less that share of it. The last edge stands for all room beyond it.
    rooms_mw = edges / np.maximum(1 - share, 1e-6)[:, None]
    lines = bound.intercepts_mw[:, None] + bound.slopes[:, None] * rooms_mw[..., None]  # [responder, edge, j]
    at_most_mw = (bound.intercepts_mw + bound.slopes * spans_mw[:, None]).min(axis=1, keepdims=True)
    # The model joins the edges by chords. Each is lifted to the line that lies nearest above it.
    above = lines - lines.min(axis=2, keepdims=True)
    nearest = np.maximum(above[:, :-1], above[:, 1:]).argmin(axis=2)[..., None]
    left, right = (
        np.take_along_axis(part, nearest, axis=2)[..., 0] for part in (lines[:, :-1], lines[:, 1:])
    )
    values = np.maximum(np.c_[left, right[:, -1]], np.c_[left[:, 0], right])
    values = np.where(edges == edges[:, -1:], np.maximum(values, at_most_mw), values)
    at_zero, slopes = _concave_around(edges, values, np.zeros(len(edges)))
    return SecurityConstraint(
        limits.extreme_rule,
        at_zero,
        *weights_and_levels(edges, slopes),
        per_demand=bound.per_demand,
        offset=bound.offset_mw,
    )


def _concave_around(edges: Array, values: Array, present: Array) -> tuple[Array, Array]:
    """The value at no room, and the slopes, of a concave function that follows `values` near `present`.

    A response need not be concave in its room, nor rise with it. Beyond the present segment this takes the
    least concave function above it, so that the cut does not hide room that would help. Before it, it stays
    below.
    """
    count = edges.shape[1]
    segment = np.minimum((edges[:, 1:] < present[:, None]).sum(axis=1), count - 2)
    spans, rises = edges[:, None] - edges[..., None], values[:, None] - values[..., None]
    chords = np.divide(rises, spans, out=np.zeros_like(spans), where=spans > 0)  # [responder, from, to]
    steepest = np.maximum.accumulate(chords[..., ::-1], axis=2)[..., ::-1][
        ..., 1:
    ]  # [responder, from, segment]
    first, numbers = np.arange(count)[:, None], np.arange(count - 1)
    is_allowed = (first >= segment[:, None, None]) & (first <= numbers)
    hull = np.where(is_allowed, steepest, np.inf).min(axis=1)
    is_before = numbers < segment[:, None]
    slopes = np.maximum(np.where(is_before, slopes_between(edges, values), hull), 0)
    slopes = np.maximum.accumulate(slopes[:, ::-1], axis=1)[:, ::-1]
    return values[np.arange(len(edges)), segment] - (slopes * np.diff(edges) * is_before).sum(axis=1), slopes
