"""The trips that a schedule must survive, and the rules that say whether it does.

A new kind of trip is one more entry in `trips`. A new limit or operator's rule is one more entry in RULES.
"""

import math
from dataclasses import dataclass, field

from brute_force.grid import splits_grid
from brute_force.linear import total
from fcuc.case.devices import Renewable, Storage, Unit


@dataclass(frozen=True)
class Trip:
    name: str
    devices: dict = field(default_factory=dict)
    """The share that is lost of each named device."""
    branches: tuple = ()

    def loss(self, point):
        return total(share * point.offers[name].power for name, share in self._running(point).items())

    def survivors(self, point):
        """Each offer, with the share of it that is left."""
        shares = ((offer, 1 - self.devices.get(name, 0)) for name, offer in point.offers.items())
        return [(offer, share) for offer, share in shares if share > 0]

    def _running(self, point):
        return {name: share for name, share in self.devices.items() if name in point.offers}

    def can_happen(self, point):
        return bool(self.branches or self._running(point))


def trips(case, settings):
    found = [Trip(device.name, {device.name: 1.0}) for device in (*case.units, *case.storage)]
    if settings.get("security.n_1") == "all":
        found += [
            Trip(line.name, branches=(line.name,)) for line in case.lines if not splits_grid(case, line)
        ]
    named = settings.get("security.outages")
    return [trip for trip in found if named is None or trip.name in named]


def books_reserve(case):
    return any(unit.reserve_up_cost_per_mwh or unit.reserve_down_cost_per_mwh for unit in case.units)


def dynamic_reserve(point, trips, kind, settings):
    lp, margin = point.lp, settings.get("security.margin_mw", 0.0)
    booked = kind == "all" or books_reserve(point.case)

    def rise(offer):
        if isinstance(offer.device, Unit):
            return offer.up if booked else offer.headroom
        return offer.headroom if isinstance(offer.device, Storage) else 0.0

    if booked:
        lp.at_most(margin, total(offer.down for offer in point.offers.values()))
    for trip in trips:
        survivors = trip.survivors(point)
        if trip.devices:  # the margin is held even while they are off
            lp.at_most(trip.loss(point) + margin, total(share * rise(offer) for offer, share in survivors))
        if kind == "all" and trip.can_happen(point):
            powers = {}
            for offer, share in survivors:
                move = lp.variable(-math.inf)
                lp.at_most(move, rise(offer))
                lp.at_most(-move, offer.down)
                powers[offer.device.name] = share * (offer.power + move)
            point.balance(powers, trip.branches)


def rocof(point, trips, hz_per_s, settings):
    def gives(offer):
        device, per_mws = offer.device, 2 * hz_per_s / point.case.nominal_hz
        if isinstance(device, Unit):
            return per_mws * device.stored_energy_mws
        if isinstance(device, Renewable | Storage):
            return point.lp.least_of(offer.headroom, per_mws * device.inertia_s * device.capacity_mw)
        return 0.0

    _cover(point, trips, gives)


def steady_state(point, trips, lowest_hz, settings):
    nominal_hz = point.case.nominal_hz
    fall = (nominal_hz - lowest_hz) / nominal_hz

    def gives(offer):
        device, most = offer.device, 0.0
        if isinstance(device, Unit):
            most = device.p_max_mw / device.droop_pu * max(fall - device.dead_band_hz / nominal_hz, 0)
        elif isinstance(device, Renewable | Storage):
            most = device.capacity_mw * (1 / device.droop_pu + device.damping_pu) * fall
        return point.lp.least_of(offer.headroom, most)

    _cover(point, trips, gives, point.case.load_damping_pu * fall * total(point.served.values()))


def _cover(point, trips, gives, relief=0.0):
    given = {name: gives(offer) for name, offer in point.offers.items()}
    for trip in (trip for trip in trips if trip.devices):
        answer = total(share * given[offer.device.name] for offer, share in trip.survivors(point))
        point.lp.at_most(trip.loss(point), answer + relief)


RULES = {
    "security.n_1": dynamic_reserve,
    "security.rocof_hz_per_s": rocof,
    "security.steady_state_hz": steady_state,
}
"""Each is called with the setting's value, if the setting is given."""


def secure(point, all_trips, settings):
    for key, rule in RULES.items():
        if key in settings:
            rule(point, all_trips, settings[key], settings)
