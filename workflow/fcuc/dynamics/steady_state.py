"""Where frequency settles after a trip. It needs no inertia, and no simulation."""

from collections.abc import Callable

import numpy as np

from fcuc.case.types import Array
from fcuc.dynamics.fleet import Fleet, settled_within
from fcuc.dynamics.protection import as_one_trip, relay_shares
from fcuc.dynamics.stages import stage_mw, stage_table
from fcuc.dynamics.trips import Trips

ROUNDING_MW = 1e-4
"""A loss that exceeds all available response by less than this is taken as met."""
ERROR_HZ = 1e-8
CELLS = 60_000
"""Trips are settled in parts of about this many responders in all, which fit in the processor's cache."""


def steady_state(fleet: Fleet, trips: Trips, has_acted: Array) -> tuple[Array, Array]:
    """The fall at which governors, damping and triggered stages balance the loss, and which stages act.

    `has_acted` is [trip, stage]. A stage with no RoCoF condition also acts if frequency would settle beyond
    it.
    """
    falls, has_acted, size = np.zeros(len(trips)), has_acted.copy(), 1 + CELLS // max(len(fleet.gain), 1)
    for first in range(0, len(trips), size):
        rows = slice(first, first + size)
        falls[rows] = _settle(fleet, trips[rows], has_acted[rows])
    return falls, has_acted


def after_cascade(
    fleet: Fleet, trips: Trips, has_acted: Array, has_disconnected: Array
) -> tuple[Array, Array, Array]:
    """`steady_state`, and which relays disconnect, as [trip, relay]. So does any whose setting frequency
    would pass on its way there."""
    stages, relays = stage_table(fleet), fleet.relays
    is_armed = (relay_shares(fleet, trips) > 0) & (trips.lost_mw != 0)[:, None]
    while True:
        falls, acted = steady_state(fleet, as_one_trip(fleet, trips, has_disconnected), has_acted)
        if not len(relays):
            return falls, acted, has_disconnected
        deepest = np.maximum(falls, np.where(acted, stages["fall_hz"], -np.inf).max(axis=1, initial=-np.inf))
        is_passed = (deepest[:, None] > relays["fall_hz"]) | (-falls[:, None] > relays["rise_hz"])
        if not (is_passed & is_armed & ~has_disconnected).any():
            return falls, acted, has_disconnected
        has_disconnected = has_disconnected | (is_passed & is_armed)


def _settle(fleet: Fleet, trips: Trips, has_acted: Array) -> Array:
    damping, start, everything = fleet.damping_per_hz * trips.demand_mw, trips.start_fall_hz, slice(None)
    stages, blocks_mw, has_droop = stage_table(fleet), stage_mw(fleet, trips), fleet.gain.any()

    def answer_mw(fall_hz: Array, rows: Array | slice) -> Array:
        if not (has_droop and fall_hz.any()):
            return damping[rows] * fall_hz
        room = trips.on[rows], trips.headroom_mw[rows], trips.footroom_mw[rows]
        return settled_within(fleet, fall_hz, *room).sum(axis=1) + damping[rows] * fall_hz

    def undamped_mw_per_hz() -> Array:
        """Of the load that is shed."""
        return (blocks_mw * has_acted) @ stages["damping_per_hz"]

    before_mw = answer_mw(start, everything)
    for n in np.argsort(stages["fall_hz"]):
        if np.isinf(stages["rocof_hz_per_s"][n]):
            there_mw = answer_mw(np.full(len(trips), stages["fall_hz"][n]), everything) - before_mw
            there_mw -= undamped_mw_per_hz() * (stages["fall_hz"][n] - start)
            has_acted[:, n] |= trips.lost_mw - (blocks_mw * has_acted).sum(axis=1) - there_mw > ROUNDING_MW
    lost_mw = trips.lost_mw - (blocks_mw * has_acted).sum(axis=1)
    direction = np.where(lost_mw < 0, -1.0, 1.0)
    needed_mw, undamped = np.abs(lost_mw) - ROUNDING_MW, undamped_mw_per_hz()

    def deficit_mw(change_hz: Array, rows: Array) -> Array:
        chosen = everything if len(rows) == len(trips) else rows
        given_mw = answer_mw(start[rows] + direction[rows] * change_hz, chosen) - before_mw[rows]
        return needed_mw[rows] - direction[rows] * given_mw + undamped[rows] * change_hz

    guess_hz = needed_mw / np.maximum(trips.on @ fleet.gain + damping, 1e-12)
    return start + direction * _first_root(
        deficit_mw, needed_mw, guess_hz, fleet.nominal_hz - direction * start
    )


def _first_root(deficit: Callable[[Array, Array], Array], at_zero: Array, guess: Array, most: Array) -> Array:
    """For each row, the least change at which the deficit vanishes, or else `most`.

    Secants from the near side do not pass the root of a response that only saturates. Where a dead band makes
    them, the root is bracketed, and a secant that leaves the bracket gives way to bisection.
    """
    roots, rows = np.zeros(len(at_zero)), np.flatnonzero(at_zero > 0)
    low, high = np.zeros(len(rows)), np.full(len(rows), np.inf)
    last, last_deficit, change = low, at_zero[rows], np.minimum(guess, most)[rows]
    for attempt in range(100):
        if not len(rows):
            break
        roots[rows], found = change, deficit(change, rows)
        low, high = np.where(found > 0, change, low), np.where(found > 0, high, change)
        with np.errstate(divide="ignore", invalid="ignore"):
            secant = change - found * (change - last) / (found - last_deficit)
        fallback = np.where(np.isinf(high), 4 * low + 0.01, (low + high) / 2)
        is_trusted = (secant > low) & (secant < high) & (attempt < 20 or attempt % 2 == 0)
        following = np.minimum(np.where(is_trusted, secant, fallback), most[rows])
        going = (np.abs(found) > 1e-4 * ROUNDING_MW) & (high - low > ERROR_HZ) & (low < most[rows])
        rows, low, high, last, last_deficit, change = (
            values[going] for values in (rows, low, high, change, found, following)
        )
    return roots
