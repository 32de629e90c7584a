"""Takes apart a trip that breaks a limit because protection acts: which settings it reached, in which order,
and how much of that cascade it could have borne."""

from dataclasses import dataclass, replace

import numpy as np

from fcuc.case.types import Array
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.measures import Measure
from fcuc.dynamics.protection import disconnected_shares, protected_mw
from fcuc.dynamics.sensitivity import largest_safe_loss
from fcuc.dynamics.simulator import simulate
from fcuc.dynamics.trips import Trips

GRID, REFINEMENTS = 16, 3
PROBE = 0.01
"""What a disconnected MW is worth is measured with this share of the loss."""


@dataclass(frozen=True)
class Setting:
    """All relays with one setting pick up together, whatever their delays."""

    column: str
    """The field of `Fleet.relays` that holds it."""
    value: float

    def relays(self, fleet: Fleet) -> Array:
        """The shedding of pumps is no part of a cascade: it acts in every trip that reaches it."""
        return (fleet.relays[self.column] == self.value) & ~fleet.sheds_pump


def settings_reached(fleet: Fleet, disconnects_s: Array) -> list[Setting]:
    """In the order in which they picked up, from one trip's [relay] times."""
    acted = np.flatnonzero(np.isfinite(disconnects_s))
    picked_up = []
    for relay, acts_s in zip(fleet.relays[acted], disconnects_s[acted], strict=True):
        column = next(name for name in ("fall_hz", "rise_hz", "rocof_hz_per_s") if np.isfinite(relay[name]))
        picked_up.append((round(acts_s - relay["delay_s"], 6), float(relay[column]), column))
    return list(dict.fromkeys(Setting(column, value) for _, value, column in sorted(picked_up)))


def with_settings(fleet: Fleet, trip: Trips, settings: list[Setting], counts: Array) -> Trips:
    """A copy of one trip for each count, in which only so many of the settings act. With 1.5, the first does,
    and the second disconnects half as much as it should."""
    members = np.reshape([setting.relays(fleet) for setting in settings], (len(settings), len(fleet.relays)))
    parts = np.clip(counts[:, None] - np.arange(len(settings)), 0, 1)
    return replace(
        trip[np.zeros(len(counts), dtype=int)],
        relay_share=(parts @ members + fleet.sheds_pump) * fleet.relays["share"],
    )


def severity(measure: Measure, trips: Trips) -> Array:
    if measure.quantity == "settled":
        return measure.read(trips, simulate(measure.fleet, trips, measure.duration_s))[0]
    return measure.simulated(trips)[0]


def bearable_part(measure: Measure, trip: Trips, settings: list[Setting], target: float) -> Trips:
    """The trip with as much of its cascade as keeps the measure within the target. If even none is too much,
    its loss shrinks too."""
    low, high = 0.0, float(len(settings))
    for _ in range(REFINEMENTS * bool(settings)):
        counts = np.linspace(low, high, GRID + 1)
        is_beyond = severity(measure, with_settings(measure.fleet, trip, settings, counts)) > target
        first = int(is_beyond.argmax()) if is_beyond.any() else GRID + 1
        low, high = counts[max(first - 1, 0)], counts[min(first, GRID)]
        if low == high:
            break
    part = with_settings(measure.fleet, trip, settings, np.array([low]))
    if measure.quantity != "settled" and (value := severity(measure, part)) > target:
        return replace(part, lost_mw=largest_safe_loss(measure, part, value, target))
    return part


def disconnected_by_relay(fleet: Fleet, trip: Trips) -> Array:
    """[relay]: the MW that each would disconnect in one trip, if all of them acted."""
    return (disconnected_shares(fleet, trip, np.ones(len(fleet.relays))) * protected_mw(fleet, trip))[0]


def worth_of_disconnection(measure: Measure, part: Trips, settings: list[Setting]) -> Array:
    """[relay]: by how many MW the trip's loss must shrink to make up for one more MW that it disconnects.

    It is near 1 for what goes at once, and 0 for what goes only after the measure has peaked.
    """
    fleet, relays = measure.fleet, np.flatnonzero(sum(one.relays(measure.fleet) for one in settings))
    worth = np.zeros(len(fleet.relays))
    if measure.quantity == "settled" or not len(relays):
        worth[relays] = 1.0
        return worth
    probe_mw, tried = PROBE * part.lost_mw[0], part[np.zeros(len(relays) + 2, dtype=int)]
    assert tried.protected_mw is not None and tried.relay_share is not None
    tried.relay_share[:, relays] = np.maximum(tried.relay_share[:, relays], 1e-6)
    shares = disconnected_shares(fleet, tried, np.ones(len(fleet.relays)))[0, relays]
    tried.protected_mw[np.arange(len(relays)), relays] += np.divide(
        probe_mw, shares, out=0 * shares, where=shares > 0
    )
    tried.lost_mw[-2] += probe_mw
    *by_relay, by_loss, before = severity(measure, tried)
    worth[relays] = np.clip((np.array(by_relay) - before) / max(by_loss - before, 1e-9), 0, 2)
    return worth
