"""How large a loss the survivors of a trip can ride through, and what each of them adds to it.

At every instant, loss = inertia · d(fall)/dt + Σ responses + damping · fall. Averaged with the influence that
each instant has on a measure, this splits the loss among the survivors, and the split is tangent to the
largest loss that they can ride through. Everything is found by simulation, so it assumes nothing about the
governors.
"""

from dataclasses import dataclass, replace

import numpy as np

from fcuc.case.types import Array
from fcuc.dynamics.measures import Measure
from fcuc.dynamics.pump_shedding import reached_s, shed_by, shed_during
from fcuc.dynamics.simulator import responses_along, trace
from fcuc.dynamics.stages import relief_mw, stage_table
from fcuc.dynamics.trips import FALLING, Trips

SLICES = 20
PROBE = 0.01
"""The influence of an instant is measured by losing this share more from then on."""
INSTANT_S = 1e-4
ERROR = 3e-4
"""How near its target the largest safe loss brings the measure, in Hz or Hz/s."""


@dataclass(frozen=True, eq=False)
class Shares:
    """The parts of one trip's loss, as magnitudes in MW."""

    rate_hz_per_s: float
    """Each MW·s/Hz of spinning mass gives this."""
    change_hz: float
    """Each MW/Hz of load damping gives this."""
    triggered_mw: float
    responses_mw: Array
    """[responder, k]: what each would give, whether it runs or not, with each of the rooms that were asked
    for."""


def largest_safe_loss(measure: Measure, trips: Trips, values: Array, target: float) -> Array:
    """For trips whose `values` exceed the target: the signed loss that just reaches it."""
    low, high = np.zeros(len(trips)), np.abs(trips.lost_mw)
    older, older_miss = low.copy(), measure.before(trips) - target
    loss, miss = high.copy(), values - target
    for _ in range(30):
        rows = np.flatnonzero((np.abs(miss) > ERROR) & (high - low > 1e-4))
        if not len(rows):
            break
        with np.errstate(divide="ignore", invalid="ignore"):
            guess = loss - miss * (loss - older) / (miss - older_miss)
        guess = np.where((guess > low) & (guess < high), guess, (low + high) / 2)[rows]
        found, _ = measure.simulated(replace(trips[rows], lost_mw=trips.direction[rows] * guess))
        older[rows], older_miss[rows] = loss[rows], miss[rows]
        loss[rows], miss[rows] = guess, found - target
        low, high = np.where(miss <= 0, np.maximum(loss, low), low), np.where(miss > 0, loss, high)
    return trips.direction * loss


def transient_shares(measure: Measure, trip: Trips, headroom_mw: Array, footroom_mw: Array) -> Shares:
    """For one trip. The rooms are [responder, k]."""
    fleet, direction = measure.fleet, int(trip.direction[0])
    times_s, weights = _influence(measure, trip)
    falls_hz = fleet.nominal_hz - trace(fleet, trip, times_s)[0]
    tried = _with_rooms(trip, headroom_mw, footroom_mw)
    powers_mw, triggered_mw = responses_along(
        fleet, tried, *(np.tile(v, (len(tried), 1)) for v in (times_s, falls_hz))
    )
    middles, rates = slice(1, None, 2), np.diff(falls_hz[::2]) / np.diff(times_s[::2])
    powers_mw = powers_mw[..., middles]
    if direction == FALLING and fleet.sheds_pump.any():  # each takes its inertia and response with it
        shed = shed_during(fleet, reached_s(fleet, times_s, falls_hz), times_s[::2])
        drawn_mw = -(fleet.least_output_mw + tried.footroom_mw)[..., None]
        powers_mw = powers_mw + _relief_mw(shed, drawn_mw - powers_mw - np.outer(fleet.inertia, rates))
    return Shares(
        rate_hz_per_s=direction * float(weights @ rates),
        change_hz=direction * float(weights @ (falls_hz[middles] - falls_hz[0])),
        triggered_mw=direction * float(weights @ triggered_mw[0, middles]),
        responses_mw=direction * (powers_mw @ weights).T,
    )


def instant_shares(measure: Measure, trip: Trips, headroom_mw: Array, footroom_mw: Array) -> Shares:
    """For one trip's instantaneous RoCoF, which the balance of power just after its steepest instant sets."""
    fleet, direction = measure.fleet, int(trip.direction[0])
    (rate,), (when_s,) = measure.simulated(trip)
    times_s = np.linspace(0, max(when_s, INSTANT_S), 2 * SLICES + 1)
    falls_hz = fleet.nominal_hz - trace(fleet, trip, times_s)[0]
    times_s = np.r_[times_s, times_s[-1] + INSTANT_S]
    falls_hz = np.r_[falls_hz, falls_hz[-1] + direction * rate * INSTANT_S]
    tried = _with_rooms(trip, headroom_mw, footroom_mw)
    powers_mw, triggered_mw = responses_along(
        fleet, tried, *(np.tile(v, (len(tried), 1)) for v in (times_s, falls_hz))
    )
    change_hz = direction * float(falls_hz[-1] - falls_hz[0])
    return Shares(
        float(rate), change_hz, direction * float(triggered_mw[0, -1]), direction * powers_mw[..., -1].T
    )


def settled_shares(
    measure: Measure, trip: Trips, target_hz: float, deepest_hz: float, headroom_mw: Array, footroom_mw: Array
) -> Shares:
    """For one trip that settles `target_hz` from nominal, after a fall to `deepest_hz` below it."""
    fleet, direction = measure.fleet, int(trip.direction[0])
    tried, fall_hz = _with_rooms(trip, headroom_mw, footroom_mw), direction * target_hz
    added_mw = tried.settled_mw(fleet, np.full(len(tried), fall_hz)) - tried.settled_mw(
        fleet, tried.start_fall_hz
    )
    if direction == FALLING and fleet.sheds_pump.any():
        drawn_mw = -(fleet.least_output_mw + tried.footroom_mw)
        added_mw = added_mw + _relief_mw(shed_by(fleet, max(fall_hz, deepest_hz)), drawn_mw - added_mw)
    is_triggered = stage_table(fleet)["fall_hz"] <= max(fall_hz, deepest_hz)
    triggered_mw = direction * float(relief_mw(fleet, trip, np.r_[fall_hz])[0] @ is_triggered)
    return Shares(
        0.0, direction * float(fall_hz - trip.start_fall_hz[0]), triggered_mw, direction * added_mw.T
    )


def _relief_mw(shed: Array, gained_mw: Array) -> Array:
    """A responder that is no pump may have unlimited room, which must not meet its share of 0."""
    return shed * np.where(shed > 0, gained_mw, 0.0)


def rooms(direction: int, ahead_mw: Array, behind_mw: Array) -> tuple[Array, Array]:
    """Headroom and footroom, from the room in the direction of the response and the room against it. It also
    turns them back."""
    return (ahead_mw, behind_mw) if direction == FALLING else (behind_mw, ahead_mw)


def _with_rooms(trip: Trips, headroom_mw: Array, footroom_mw: Array) -> Trips:
    copies = trip[np.zeros(headroom_mw.shape[1], dtype=int)]
    return replace(copies, on=np.ones_like(copies.on), headroom_mw=headroom_mw.T, footroom_mw=footroom_mw.T)


def _influence(measure: Measure, trip: Trips) -> tuple[Array, Array]:
    """The ends and middles of slices up to the deciding instant, and each slice's weight, which add up to 1.

    A weight may be negative: power that comes early can make a hydro unit's or an integrator's answer worse.
    """
    (value,), (when_s,) = measure.simulated(trip)
    if measure.quantity == "extreme":
        # Without an overshoot, the instant of the extreme is rounding noise. It then comes at the end.
        at_end = trip.direction * (
            measure.fleet.nominal_hz - trace(measure.fleet, trip, np.r_[measure.duration_s])
        )
        when_s = measure.duration_s if at_end.item() > value - 3 * ERROR else when_s
    times_s = np.linspace(0, max(when_s, measure.window_s or 1e-3), 2 * SLICES + 1)
    starts_s, copies = times_s[::2], trip[np.zeros(SLICES + 1, dtype=int)]
    values, _ = measure.simulated(copies, times_s[-1:], (PROBE * copies.lost_mw, starts_s))
    if (measure.quantity == "rocof" and when_s < times_s[1]) or values[0] <= values[-1]:
        return times_s, np.eye(SLICES)[0]
    return times_s, -np.diff(values) / (values[0] - values[-1])
