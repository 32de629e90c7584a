"""The trips that the simulator is given: each an operating point, less what a disturbance takes away."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

import numpy as np

from fcuc.case.contingencies import Disturbance
from fcuc.case.types import Array, Case
from fcuc.dynamics.fleet import Fleet, settled_within

FALLING, RISING = 1, -1
"""The direction of a trip is the sign of its loss. Headroom answers a fall, and footroom a rise."""


@dataclass(frozen=True, eq=False)
class OperatingPoints:
    """Operating points at nominal frequency. Arrays are [point, responder], and demand is [point]."""

    on: Array
    output_mw: Array
    headroom_mw: Array
    footroom_mw: Array
    demand_mw: Array
    protected_mw: Array | None = None
    """[point, relay]: the output of each relay's device."""


@dataclass(frozen=True, eq=False)
class Trips:
    """One row for each trip. Whatever it removes, or leaves outside the island, is off in `on`."""

    on: Array
    headroom_mw: Array
    footroom_mw: Array
    demand_mw: Array
    lost_mw: Array
    """Negative where load or an export is lost, so that frequency rises."""
    start_fall_hz: Array
    """How far below nominal frequency stands before the trip."""
    fast_on: Array | None = None
    """[trip, fast response]: which of them are still connected. None means all."""
    protected_mw: Array | None = None
    """[trip, relay]: the output of each relay's device that the trip leaves in the island."""
    relay_share: Array | None = None
    """[trip, relay]: if given, it replaces the share that each relay disconnects."""

    def __getitem__(self, rows: Array | slice) -> "Trips":
        columns = {each.name: getattr(self, each.name) for each in fields(self)}
        return Trips(**{name: values[rows] for name, values in columns.items() if values is not None})

    def __len__(self) -> int:
        return len(self.lost_mw)

    @property
    def direction(self) -> Array:
        return np.where(self.lost_mw < 0, RISING, FALLING)

    @staticmethod
    def joined(parts: "list[Trips]") -> "Trips":
        if len(parts) == 1:
            return parts[0]
        names = [name for name, values in vars(parts[0]).items() if name != "fast_on" and values is not None]
        trips = Trips(**{name: np.concatenate([getattr(part, name) for part in parts]) for name in names})
        counts = [part.fast_on.shape[1] for part in parts if part.fast_on is not None]
        if not counts:
            return trips
        return replace(trips, fast_on=np.concatenate([part.connected(counts[0]) for part in parts]))

    def connected(self, fast_responses: int) -> Array:
        return np.ones((len(self), fast_responses)) if self.fast_on is None else self.fast_on

    def settled_mw(self, fleet: Fleet, fall_hz: Array) -> Array:
        """[trip, responder]: each one's true response to a lasting fall, within all its limits."""
        return settled_within(fleet, fall_hz, self.on, self.headroom_mw, self.footroom_mw)


@dataclass(frozen=True, eq=False)
class Removals:
    """What each of some disturbances takes away. Arrays are [disturbance, responder]."""

    lost_share: Array
    remaining: Array
    """The share that still serves the island."""
    fast_on: Array
    """[disturbance, fast response]"""
    is_two_way: Array
    """[disturbance]: whether frequency can rise after it."""
    protected_remaining: Array | None = None
    """[disturbance, relay]: the share of each relay's device that still serves the island."""

    @staticmethod
    def of(case: Case, events: Sequence[Disturbance]) -> "Removals":
        shape, fast_buses = (len(events), len(case.responders)), [fast.bus for fast in case.fast_responses]
        return Removals(
            np.reshape([event.lost_share[case.responders] for event in events], shape),
            np.reshape([event.remaining[case.responders] for event in events], shape),
            np.reshape(
                [[event.island is None or bus in event.island for bus in fast_buses] for event in events],
                (len(events), len(fast_buses)),
            ).astype(float),
            np.array([event.may_move(RISING) for event in events], dtype=bool),
            np.reshape(
                [event.remaining[case.protected] for event in events], (len(events), len(case.relays))
            ),
        )


def trips_of(
    fleet: Fleet,
    points: OperatingPoints,
    removals: Removals,
    point: Array,
    event: Array,
    planned_mw: tuple[Array, Array],
    start_hz: Array,
) -> Trips:
    """One trip for each `point` and `event`. `planned_mw` is its loss and its island's load in the schedule.

    Off nominal, the governors have already answered, so a tripped device loses its answer too. The swing
    behind that deviation is taken to leave the flows between islands as they were.
    """
    fall, (loss_mw, load_mw) = fleet.nominal_hz - start_hz, planned_mw
    on, headroom, footroom = (
        np.maximum(v, 0.0)[point] for v in (points.on, points.headroom_mw, points.footroom_mw)
    )
    if fall.any():
        answered = settled_within(fleet, fall, on, headroom, footroom)
        loss_mw = loss_mw + (answered * removals.lost_share[event]).sum(axis=1)
    loss_mw = np.where(removals.is_two_way[event], loss_mw, np.maximum(loss_mw, 0.0))
    on *= removals.remaining[event]
    if ((removals.remaining > 0) & (removals.remaining < 1)).any():  # part of a plant is left
        scale = np.where(removals.remaining > 0, removals.remaining, 1.0)[event]
        headroom, footroom = headroom * scale, footroom * scale
    trips = Trips(on, headroom, footroom, np.maximum(load_mw, 0.0), loss_mw, fall, removals.fast_on[event])
    if points.protected_mw is None or removals.protected_remaining is None:
        return trips
    return replace(trips, protected_mw=points.protected_mw[point] * removals.protected_remaining[event])


def trips_at(fleet: Fleet, points: OperatingPoints, point: Array, tripped: Array, start_hz: Array) -> Trips:
    """For trips of one generating responder each."""
    each = np.eye(len(fleet.gain))
    removals = Removals(
        each, 1 - each, np.ones((len(each), len(fleet.fast_responses))), np.zeros(len(each), bool)
    )
    planned_mw = points.output_mw[point, tripped], points.demand_mw[point]
    return trips_of(fleet, points, removals, point, tripped, planned_mw, start_hz)
