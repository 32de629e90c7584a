"""What the relays of `protection.csv` disconnect after a trip."""

from dataclasses import replace

import numpy as np

from fcuc.case.types import Array
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.trips import Trips


def protected_mw(fleet: Fleet, trips: Trips) -> Array:
    """[trip, relay]: the output of each relay's device."""
    if trips.protected_mw is None or not len(fleet.relays):
        return np.zeros((len(trips), len(fleet.relays)))
    return trips.protected_mw


def relay_shares(fleet: Fleet, trips: Trips) -> Array:
    """[trip, relay]: the share of its device that each would disconnect."""
    if trips.relay_share is None or not len(fleet.relays):
        return np.tile(fleet.relays["share"], (len(trips), 1))
    return trips.relay_share


def disconnected_shares(fleet: Fleet, trips: Trips, has_acted: Array) -> Array:
    """[trip, relay]. A device's shares add up, to all of it at most."""
    shares, devices = relay_shares(fleet, trips) * has_acted, fleet.relays["device"]
    earlier = shares @ np.triu(devices[:, None] == devices, 1)
    return np.minimum(shares, np.maximum(1 - earlier, 0))


def disconnected_mw(fleet: Fleet, trips: Trips, has_acted: Array) -> Array:
    """[trip]: the scheduled power that goes with them. It is negative for a store that was charging."""
    return (disconnected_shares(fleet, trips, has_acted) * protected_mw(fleet, trips)).sum(axis=1)


def responders_lost(fleet: Fleet, trips: Trips, has_acted: Array) -> Array:
    """[trip, responder]: the share of each that has disconnected."""
    relays = fleet.relays
    owners = (relays["responder"][:, None] == np.arange(len(fleet.gain))) & (relays["responds"][:, None] > 0)
    return np.minimum(disconnected_shares(fleet, trips, has_acted) @ owners, 1.0)


def as_one_trip(fleet: Fleet, trips: Trips, has_acted: Array) -> Trips:
    """The trips that would remove at once what these and their cascades do. Both settle alike."""
    if not has_acted.any():
        return trips
    lost = responders_lost(fleet, trips, has_acted)
    answered_mw = (trips.settled_mw(fleet, trips.start_fall_hz) * lost).sum(axis=1)
    scale = np.where(lost < 1, 1 - lost, 1.0)  # unlimited headroom times 0 would be undefined
    return replace(
        trips,
        on=trips.on * (1 - lost),
        headroom_mw=trips.headroom_mw * scale,
        footroom_mw=trips.footroom_mw * scale,
        lost_mw=trips.lost_mw + disconnected_mw(fleet, trips, has_acted) + answered_mw,
    )
