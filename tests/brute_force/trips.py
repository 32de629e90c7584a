"""The trips that a schedule must survive, and the islands that each one leaves."""

from dataclasses import dataclass, field

from brute_force.grid import side_of
from brute_force.linear import Sum, total


@dataclass(frozen=True)
class Island:
    """A part of the grid with a frequency of its own, just after a trip."""

    loss: Sum
    """In MW. It is negative where the island is left with a surplus."""
    survivors: list
    """Each offer, with the share of it that is left."""
    load: Sum

    def sum_of(self, amounts):
        """What is left of an amount that is given for each device's name."""
        return total(share * amounts[offer.device.name] for offer, share in self.survivors)


@dataclass(frozen=True)
class Trip:
    name: str
    devices: dict = field(default_factory=dict)
    """The share that is lost of each named device."""
    branches: tuple = ()
    splitting_line: object = None
    load_mw: float = 0.0

    @property
    def can_lose_power(self):
        return bool(self.devices or self.splitting_line)

    def survivors(self, point):
        shares = ((offer, 1 - self.devices.get(name, 0)) for name, offer in point.offers.items())
        return [(offer, share) for offer, share in shares if share > 0]

    def islands(self, point):
        survivors, line = self.survivors(point), self.splitting_line
        if line is None:
            lost = total(self.devices.get(name, 0) * offer.power for name, offer in point.offers.items())
            return [Island(lost - self.load_mw, survivors, total(point.served.values()))]
        flow = point.flows[line]
        return [
            Island(
                imported,
                [(offer, share) for offer, share in survivors if offer.device.bus in buses],
                total(point.served[bus] for bus in buses),
            )
            for imported, buses in (
                (-flow, side_of(point.case, line, line.from_bus)),
                (flow, side_of(point.case, line, line.to_bus)),
            )
        ]


def splits_grid(case, line):
    return line.to_bus not in side_of(case, line, line.from_bus)


def _possible_trips(case, loses_branches):
    """Each trip, and whether it is required when none is named."""
    for device in (*case.units, *case.storage, *case.interconnectors):
        yield Trip(device.name, {device.name: 1.0}), True
    for plant in case.renewables:
        share = 1.0 if plant.trip_share is None else plant.trip_share
        yield Trip(plant.name, {plant.name: share}), bool(plant.trip_share)
    for group in case.groups:
        yield Trip(group.name, dict.fromkeys(group.members, 1.0)), group.trips
    for link in case.links:
        yield Trip(link.name, branches=(link.name,)), loses_branches
    for line in case.lines:
        splits = splits_grid(case, line)
        trip = Trip(line.name, branches=(line.name,), splitting_line=line if splits else None)
        yield trip, loses_branches and not splits


def required_trips(case, settings):
    named, possible = (
        settings.get("security.outages"),
        _possible_trips(case, settings.get("security.n_1") == "all"),
    )
    found = [trip for trip, by_default in possible if (by_default if named is None else trip.name in named)]
    if "security.load_loss_mw" in settings:
        found.append(Trip("load", load_mw=settings["security.load_loss_mw"]))
    return found
