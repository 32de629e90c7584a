"""Everything that one fault can remove, and what each island that is left then loses."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from fcuc.case.devices import AnyDevice, CustomDevice, Interconnector, Renewable, Storage, Unit
from fcuc.case.topology import islanding_lines, sides_of
from fcuc.case.types import Array, Case
from fcuc.errors import InputError, suggest
from fcuc.settings import SecuritySettings

Kind = Literal["unit", "store", "renewable", "interconnector", "device", "group", "load", "line", "link"]
LOAD_LOSS = "load loss"
_KINDS: dict[type, Kind] = {
    Unit: "unit",
    Storage: "store",
    Renewable: "renewable",
    Interconnector: "interconnector",
    CustomDevice: "device",
}


@dataclass(frozen=True, eq=False)
class Contingency:
    """One fault."""

    name: str
    kind: Kind
    devices: dict[str, float] = field(default_factory=dict)
    """The share of each device that is lost."""
    line: int | None = None
    load_mw: float = 0.0
    islands: tuple[tuple[str, ...], ...] = ()
    """The buses of each part, if it splits the grid."""
    shares_name: bool = False
    """Whether it is a line that has the name of a device."""
    fixed_loss_mw: float | None = None
    """If given, this is lost whatever the devices give, and even while they are off."""

    @property
    def label(self) -> str:
        return f"line {self.name}" if self.shares_name else self.name


@dataclass(frozen=True, eq=False)
class Disturbance:
    """A contingency as one of the islands that it leaves sees it. Most leave the whole grid as one island.

    The loss is positive if the island is then short of power, so that its frequency falls. It is the lost
    devices' power, less the lost load; or, where a line splits the grid, what the island drew over that line.
    """

    case: Case
    contingency: Contingency
    island: tuple[str, ...] | None = None

    @property
    def name(self) -> str:
        return self.contingency.name if self.island is None else f"{self.contingency.name} ({self.side})"

    @property
    def side(self) -> str:
        """The tripped line's end that lies in the island, or nothing if the grid stays whole."""
        if self.island is None or self.contingency.line is None:
            return ""
        line = self.case.lines[self.contingency.line]
        return line.from_bus if line.from_bus in self.island else line.to_bus

    @cached_property
    def buses(self) -> Array:
        """[bus]: whether it lies in the island."""
        return np.isin(self.case.buses, self.case.buses if self.island is None else self.island)

    @cached_property
    def lost_share(self) -> Array:
        """[device]"""
        share = np.zeros(len(self.case.devices))
        for name, part in self.contingency.devices.items():
            share[self.case.device_position[name]] = part
        return share

    @cached_property
    def remaining(self) -> Array:
        """[device]: the share of it that still serves the island."""
        return (1 - self.lost_share) * (1 if self.island is None else self.buses[self.case.device_bus])

    @property
    def _lost_devices(self) -> list[AnyDevice]:
        return [self.case.devices[self.case.device_position[name]] for name in self.contingency.devices]

    def may_move(self, direction: int) -> bool:
        """Whether frequency can fall after it, for a `direction` of 1, or rise, for −1."""
        if self.island is not None:
            return True
        if direction > 0:
            return bool(self.contingency.devices)
        return self.contingency.load_mw > 0 or any(map(_may_draw_power, self._lost_devices))


def _may_draw_power(device: AnyDevice) -> bool:
    if isinstance(device, Interconnector):
        return device.export_mw > 0
    return device.most_charge_mw > 0 if isinstance(device, Storage) else isinstance(device, CustomDevice)


def possible_contingencies(case: Case, security: SecuritySettings) -> list[Contingency]:
    """Every fault that the case and the settings describe, whether or not it must be survived."""
    found = [
        Contingency(
            device.name,
            _KINDS[type(device)],
            {device.name: getattr(device, "trip_share", None) or 1.0},
            fixed_loss_mw=device.p_max_mw
            if isinstance(device, Unit) and security.unit_loss == "capacity"
            else None,
        )
        for device in case.devices
    ]
    found += [Contingency(group.name, "group", dict.fromkeys(group.members, 1.0)) for group in case.groups]
    splitting = set(islanding_lines(case.lines))
    found += [
        Contingency(
            line.name,
            "line",
            line=i,
            islands=sides_of(case.lines, i) if i in splitting else (),
            shares_name=line.name in case.device_position,
        )
        for i, line in enumerate(case.lines)
    ]
    found += [Contingency(link.name, "link") for link in case.links]
    if security.load_loss_mw:
        found.append(Contingency(LOAD_LOSS, "load", load_mw=security.load_loss_mw))
    return found


def _trips_by_default(case: Case, security: SecuritySettings, contingency: Contingency) -> bool:
    if contingency.kind == "renewable":
        return any(plant.name == contingency.name and plant.trip_share for plant in case.renewables)
    if contingency.kind == "group":
        return any(group.name == contingency.name and group.trips for group in case.groups)
    if contingency.kind in ("line", "link"):
        return security.n_1 == "all" and not contingency.islands
    return contingency.kind != "device"


def required_contingencies(case: Case, security: SecuritySettings) -> list[Contingency]:
    """Those that a schedule must survive."""
    possible = possible_contingencies(case, security)
    if security.outages is None:
        return [one for one in possible if _trips_by_default(case, security, one)]
    known = [one.name for one in possible]
    for name in security.outages:
        if name not in known:
            raise InputError(f"security.outages: '{name}' is not in {case.path}. {suggest(name, known)}")
    return [one for one in possible if one.name in security.outages or one.kind == "load"]


def simulated_contingencies(case: Case, security: SecuritySettings) -> list[Contingency]:
    """The audit simulates what trips by default even if only other trips are required. The loss of a line or
    link that leaves the grid whole does not move frequency, and is simulated only if it is named."""
    named = security.outages or []
    return [
        one
        for one in possible_contingencies(case, security)
        if one.name in named or (one.kind not in ("line", "link") and _trips_by_default(case, security, one))
    ]


def disturbances(case: Case, contingencies: list[Contingency]) -> list[Disturbance]:
    return [Disturbance(case, one, island) for one in contingencies for island in one.islands or [None]]
