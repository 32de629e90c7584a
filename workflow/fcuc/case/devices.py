"""The equipment of a power system. An absent limit is infinite."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

from fcuc.case.governors import GovernorRecord, described

FOR_EVER_H = 1e6
"""The hours of an initial state that has lasted longer than anything depends on."""


@dataclass(frozen=True)
class Unit:
    """A synchronous machine that is switched on and off. One with no output is a condenser, and one with a
    negative range is a pump."""

    name: str
    p_min_mw: float
    p_max_mw: float
    cost_curve: tuple[tuple[float, float], ...]
    """(MW, cost per hour) points from minimum to maximum output, no-load cost included."""
    startup_costs: tuple[tuple[float, float], ...] = ((0.0, 0.0),)
    """(Hours off from which it applies, cost), rising. The first also applies to shorter stops, and may
    instead have the cost of the last."""
    shutdown_cost: float = 0.0
    om_cost_per_mwh: float = 0.0
    min_up_h: float = 0.0
    min_down_h: float = 0.0
    ramp_up_mw_per_h: float = math.inf
    ramp_down_mw_per_h: float = math.inf
    startup_limit_mw: float = math.inf
    shutdown_limit_mw: float = math.inf
    last_output_mw: float = math.inf
    """Caps the output alone before a stop, where `shutdown_limit_mw` caps output plus reserve."""
    startup_h: float = 0.0
    shutdown_h: float = 0.0
    must_run: bool = False
    initial_on_h: float | None = None
    initial_mw: float | None = None
    initial_reserve_mw: float | None = None
    initial_reserve_down_mw: float | None = None
    """Known only where a rolling horizon passes it from one window to the next."""
    starts_in_h: float | None = None
    """Set when a start-up trajectory is under way as the horizon begins."""
    reserve_up_cost_per_mwh: float = 0.0
    reserve_down_cost_per_mwh: float = 0.0
    redispatch_up_cost_per_mwh: float = 0.0
    redispatch_down_cost_per_mwh: float = 0.0
    redispatch_up_max_mw: float = math.inf
    redispatch_down_max_mw: float = math.inf
    non_spinning_mw: float = 0.0
    non_spinning_cost_per_mwh: float = 0.0
    primary_max_mw: float = math.inf
    outage_probability: float = 0.0
    mttf_h: float = math.inf
    stored_energy_mws: float = 0.0
    droop_pu: float = math.inf
    governor_s: float | None = None
    reheat_fraction: float = 0.0
    dead_band_hz: float = 0.0
    governor_ramp_mw_per_s: float | None = None
    rating_mva: float | None = None
    """The base of `governor`'s parameters. None means `p_max_mw`."""
    governor: GovernorRecord | None = None
    """A standard governor, in place of `droop_pu`, `governor_s` and `reheat_fraction`."""
    response_max_mw: float = math.inf
    """The most by which its governor changes its output after a trip, however large its headroom."""
    energy_budget_mwh: float = math.inf
    """The water or fuel in store as the horizon begins, as the energy that it would generate."""
    reservoir_mwh: float = math.inf
    """The most that can be in store. Inflow beyond it is spilt."""
    final_mwh: float = 0.0
    """The least that is left in store when the horizon ends."""
    kind: str = ""
    bus: str = ""
    notice_h: float = math.inf
    """The notice that it needs to start or stop on the day. Without one, it is fixed the day before."""
    plant: str = ""
    """The units that share it are configurations of one plant, of which at most one runs."""
    trip_share: float | None = None
    """The share of its output, inertia and response that one fault removes. With None it trips whole, and
    with 0 only if it is named."""
    store: str = ""
    """The reservoir on whose energy it draws or, as a pump, which it fills."""
    fuel: str = ""
    no_load_fuel_gj_per_h: float = 0.0
    fuel_gj_per_mwh: float = 0.0
    quadratic_fuel_gj_per_mw2h: float = 0.0
    startup_fuel_gj: float = 0.0
    """These four only count the fuel. Its price is already part of `cost_curve` and `startup_costs`."""

    @property
    def is_pump(self) -> bool:
        return self.p_min_mw < 0

    @property
    def size_mw(self) -> float:
        """The most that it gives or draws."""
        return max(self.p_max_mw, -self.p_min_mw)

    @property
    def dearest_mwh(self) -> float:
        """The largest marginal cost, in size."""
        return max((abs(slope + self.om_cost_per_mwh) for slope in self.marginal_costs), default=0.0)

    @property
    def marginal_costs(self) -> list[float]:
        """The slope of each segment of the cost curve."""
        return [(b[1] - a[1]) / (b[0] - a[0]) for a, b in pairwise(self.cost_curve)]

    @property
    def concave_points(self) -> list[int]:
        """The positions of the curve's points after which the marginal cost falls."""
        slopes = enumerate(pairwise(self.marginal_costs), 1)
        return [k for k, (before, after) in slopes if after < before - 1e-6 * (1 + abs(after))]

    @property
    def governor_base_mw(self) -> float:
        """The power on which its governor's parameters are per unit."""
        turbine_mw = self.governor and self.governor.parameters.get("TRATE")
        return turbine_mw or self.rating_mva or self.p_max_mw

    @property
    def ceiling_mw(self) -> float:
        """The most that its governor lets it give for good, or infinity unless that is below `p_max_mw`."""
        if self.governor is None or not self.p_max_mw:
            return math.inf
        governor = described(self.governor)
        ceiling_mw = self.governor_base_mw * min(governor.valve_max, governor.settled_max)
        return ceiling_mw if ceiling_mw < self.p_max_mw - 1e-6 else math.inf

    @property
    def floor_mw(self) -> float:
        """The least that its governor lets it give, or minus infinity unless that is above `p_min_mw`."""
        if self.governor is None or not self.p_max_mw:
            return -math.inf
        floor_mw = self.governor_base_mw * described(self.governor).valve_min
        return floor_mw if floor_mw > self.p_min_mw + 1e-6 else -math.inf

    @property
    def is_isochronous(self) -> bool:
        return self.governor is not None and described(self.governor).is_isochronous

    @property
    def highest_mw(self) -> float:
        """Its maximum output, or its governor's ceiling if that is lower."""
        return max(min(self.p_max_mw, self.ceiling_mw), self.p_min_mw)

    @property
    def slow_start(self) -> bool:
        return self.startup_h > 0 or self.shutdown_h > 0


@dataclass(frozen=True)
class Fuel:
    name: str
    co2_t_per_gj: float


@dataclass(frozen=True, kw_only=True)
class Converter:
    """What a grid-forming converter adds to a plant, on the plant's capacity."""

    bus: str = ""
    inertia_s: float = 0.0
    droop_pu: float = math.inf
    damping_pu: float = 0.0
    delay_s: float = 0.0
    """How long after a change of frequency its response begins."""
    rise_s: float = 0.0
    """The time constant with which the response then builds up."""
    mttf_h: float = math.inf

    @property
    def supports_frequency(self) -> bool:
        return self.inertia_s > 0 or self.droop_pu < math.inf or self.damping_pu > 0


@dataclass(frozen=True)
class Renewable(Converter):
    name: str
    capacity_mw: float
    kind: str = "other"
    energy_cost_per_mwh: float = 0.0
    """Its bid, which may be negative."""
    trip_share: float | None = None
    """The share of its output that one fault removes. With None it trips whole, and with 0 only if it is
    named."""


@dataclass(frozen=True)
class Storage(Converter):
    """One that units name as their `store` is a reservoir. It has no power of its own."""

    name: str
    capacity_mw: float
    energy_mwh: float
    initial_mwh: float
    final_mwh: float
    """The least that is left when the horizon ends."""
    efficiency: float = 1.0
    """Round trip. Charging and discharging each keep its square root, unless `charge_efficiency` is given."""
    cost_per_mwh: float = 0.0
    response_h: float = 0.25
    """How long the stored energy must be able to sustain a response."""
    min_mwh: float = 0.0
    charge_mw: float | None = None
    """None means `capacity_mw`."""
    charge_efficiency: float | None = None
    """Discharging then keeps `efficiency` divided by this."""

    @property
    def most_charge_mw(self) -> float:
        return self.capacity_mw if self.charge_mw is None else self.charge_mw

    @property
    def kept_charging(self) -> float:
        return self.charge_efficiency or math.sqrt(self.efficiency)

    @property
    def kept_discharging(self) -> float:
        return self.efficiency / self.kept_charging


@dataclass(frozen=True)
class Interconnector:
    """A controlled tie to a grid outside the case. Its output is positive while it imports."""

    name: str
    import_mw: float
    export_mw: float = 0.0
    energy_cost_per_mwh: float = 0.0
    """Paid for imports, and earned on exports."""
    bus: str = ""
    mttf_h: float = math.inf


@dataclass(frozen=True)
class CustomDevice:
    """A row of `devices.csv`. Its `kind` names the files that model and audit it."""

    name: str
    kind: str
    parameters: dict[str, float] = field(default_factory=dict)
    bus: str = ""
    mttf_h: float = math.inf


@dataclass(frozen=True)
class Line:
    name: str
    from_bus: str
    to_bus: str
    x_pu: float
    """On 100 MVA. A series capacitor's is negative."""
    capacity_mw: float = math.inf
    phase_shift_deg: float = 0.0
    """flow = 100 MW · (angle at from_bus − angle at to_bus − shift) / x_pu, with the angles in radians"""
    trips: bool = True
    """False if it is never lost whole, as for a double circuit that is entered as one line."""
    emergency_mw: float | None = None
    """Its limit after an outage. None means `capacity_mw`."""
    mttf_h: float = math.inf


@dataclass(frozen=True)
class Link:
    """A lossless DC link between two buses of the grid, whose flow the schedule decides."""

    name: str
    from_bus: str
    to_bus: str
    capacity_mw: float
    reverse_mw: float
    """The most that it carries from `to_bus` to `from_bus`."""
    mttf_h: float = math.inf


@dataclass(frozen=True)
class Group:
    """Devices that belong together, such as a station or the shafts of a combined cycle."""

    name: str
    members: tuple[str, ...]
    trips: bool = True
    """Whether one fault can remove all its members."""
    min_units_on: int = 0
    mttf_h: float = math.inf
    """Of the fault that removes all its members at once."""


@dataclass(frozen=True)
class FastResponse:
    """Contracted power, or interruptible load, that is called once frequency falls to `frequency_hz`."""

    name: str
    power_mw: float
    frequency_hz: float
    delay_s: float = 0.0
    rise_s: float = 0.0
    """It then ramps in a straight line to `power_mw` over this time, and stays there."""
    bus: str = ""


@dataclass(frozen=True)
class SheddingStep:
    """A stage of under-frequency load shedding (UFLS)."""

    frequency_hz: float
    demand_fraction: float
    delay_s: float = 0.0
    rocof_hz_per_s: float | None = None
    """If given, the stage picks up only while frequency also falls at least this fast."""


@dataclass(frozen=True)
class Protection:
    """A relay that disconnects a share of a device, `delay_s` after its one setting is reached."""

    unit: str
    share: float = 1.0
    delay_s: float = 0.0
    below_hz: float | None = None
    above_hz: float | None = None
    rocof_hz_per_s: float | None = None


AnyDevice = Unit | Renewable | Storage | Interconnector | CustomDevice
