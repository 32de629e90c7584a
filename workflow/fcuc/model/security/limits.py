"""The security constraints that follow from the limits alone, and the limits that must be simulated."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fcuc.case.contingencies import disturbances, may_draw_power, required_contingencies
from fcuc.case.devices import FastResponse, SheddingStep
from fcuc.case.types import Array, Case
from fcuc.dynamics.bounds import SLICES, MostResponse, most_by_speed, most_response
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.kernel.layout import LEAST_S
from fcuc.dynamics.measures import Measure
from fcuc.dynamics.pump_shedding import most_relief_mw, shed_by
from fcuc.dynamics.trips import FALLING
from fcuc.errors import InputError
from fcuc.model.reserves import books_outage_reserve
from fcuc.model.security.constraint import SecurityConstraint
from fcuc.settings import Settings


@dataclass(frozen=True, eq=False)
class SimulatedLimit:
    rule: str
    measure: Measure
    most: float


@dataclass(frozen=True, eq=False)
class FrequencyLimits:
    """A case's dynamics, seen from the worst frequency at which a trip may start.

    With `direction` RISING, every constraint is about the size of a lost load, and its headroom is footroom.
    """

    case: Case
    settings: Settings
    fleet: Fleet
    start_fall_hz: float
    direction: int = FALLING
    relays: tuple[SheddingStep, ...] = ()
    """The stages of load shedding that may be counted on. A secure schedule usually counts on none."""
    next_relay: SheddingStep | None = None
    """If given, its setting takes the place of the nadir limit, and is the only limit."""

    @cached_property
    def simulated_fleet(self) -> Fleet:
        """Of all protection, only the shedding of pumps. Cascades have a separator of their own."""
        fleet = (
            self.fleet.with_only_pump_shedding()
            if self.direction == FALLING
            else self.fleet.without_protection()
        )
        return replace(fleet, steps=self.relays)

    @cached_property
    def reachable_relays(self) -> Array:
        """[relay]: whether a trip in this direction can reach its setting, and still keep the limits. Those
        that shed pumps are left out."""
        security, relays = self.settings.security, self.fleet.relays
        if not (security.has_frequency_limits and self.case.has_inertia):
            return np.zeros(len(relays), dtype=bool)
        limit_hz = security.nadir_hz if self.direction == FALLING else security.zenith_hz
        most_hz = abs(self.case.nominal_hz - limit_hz) if limit_hz else np.inf
        steepest = np.inf if security.rocof_window_s else security.rocof_hz_per_s or np.inf
        is_passed = (self._settings_hz < most_hz + 1e-9) & np.isfinite(self._settings_hz)
        return is_passed & ~self.fleet.sheds_pump | (
            (relays["rocof_hz_per_s"] <= steepest) & np.isfinite(relays["rocof_hz_per_s"])
        )

    @property
    def _settings_hz(self) -> Array:
        return self.fleet.relays["fall_hz" if self.direction == FALLING else "rise_hz"]

    @property
    def reachable_settings_hz(self) -> Array:
        """The nearest and the furthest from nominal frequency, as distances."""
        found = np.unique(self._settings_hz[self.reachable_relays & np.isfinite(self._settings_hz)])
        return found[[0, -1]] if len(found) > 1 else found

    @property
    def protection_may_help(self) -> bool:
        """As when wind disconnects during a rise, or a store that was charging during a fall. The model does
        not count on that, so it then excludes some secure schedules."""
        case, security = self.case, self.settings.security
        devices = [case.devices[d] for d in case.protected[self.reachable_relays]]
        if self.direction == FALLING:
            return any(map(may_draw_power, devices))
        return bool(devices and (security.zenith_hz or (security.rocof_hz_per_s and security.rocof_window_s)))

    @property
    def relay_share(self) -> float:
        """The share of the load that `relays` can shed."""
        return sum(stage.demand_fraction for stage in self.relays)

    @property
    def spans_mw(self) -> Array:
        """The most headroom that each responder can have."""
        case = self.case
        return np.r_[
            case.per_unit("highest_mw") - case.per_unit("p_min_mw"),
            [plant.capacity_mw for plant in case.supporting_renewables],
            [store.capacity_mw + store.most_charge_mw for store in case.storage],
        ]

    @cached_property
    def sizes_mw(self) -> Array:
        """[device]: none gives or draws more."""
        case = self.case
        sizes = np.r_[
            case.per_unit("size_mw"),
            [plant.capacity_mw for plant in case.renewables],
            [max(store.capacity_mw, store.most_charge_mw) for store in case.storage],
            [max(tie.import_mw, tie.export_mw) for tie in case.interconnectors],
        ]
        return np.r_[sizes, np.full(len(case.custom_devices), sizes.sum() + self._most_load_mw)]

    @property
    def _most_load_mw(self) -> float:
        return float(np.abs(self.case.demand_share * self.case.demand_mw).sum(axis=0).max())

    @cached_property
    def largest_loss_mw(self) -> float:
        """No disturbance that must be survived is larger."""
        case, sizes = self.case, self.sizes_mw
        everything = sizes[: len(sizes) - len(case.custom_devices)].sum() + self._most_load_mw
        events = disturbances(case, required_contingencies(case, self.settings.security))
        losses = (everything if e.island else e.lost_share @ sizes + e.contingency.load_mw for e in events)
        return float(max(losses, default=0.0))

    @property
    def unusable_room_mw(self) -> Array:
        """The part of each responder's footroom that lies below its governor's own limit. Headroom already
        ends at the governor's ceiling."""
        table = self.fleet.table
        base_mw = np.where(table["base_mw"] > 0, table["base_mw"], 1.0)
        beyond_mw = base_mw * table["valve_min"] - self.fleet.least_output_mw
        return np.clip(beyond_mw, 0, self.spans_mw) * (self.direction != FALLING)

    @cached_property
    def asked_at_start_mw(self) -> Array:
        """[responder]: what each droop asks for before the trip, in this direction."""
        return self.direction * self.fleet.settled_mw(self.start_fall_hz)

    @cached_property
    def least_answer_per_room(self) -> Array:
        """[responder]: a droop gives what is asked, or else all its room. That is never less than this share
        of its room, unless the governor has other limits or feels its speed."""
        fleet, table, spans = self.fleet, self.fleet.table, self.spans_mw
        is_plain = ~fleet.depends_on_speed & (table["withdrawn_band"] == 0) & (self.unusable_room_mw == 0)
        is_plain &= (table["settled_share"] == 1) & (table["settled_max_per_fall"] == 0)
        return is_plain * np.minimum(self.asked_at_start_mw, spans) / np.where(spans > 0, spans, 1.0)

    @property
    def extreme_rule(self) -> str:
        if self.next_relay:
            return f"relay {len(self.relays) + 1}"
        return "nadir" if self.direction == FALLING else "zenith"

    @property
    def extreme_hz(self) -> float | None:
        """The limit on the nadir or the zenith, if it is secured by simulation."""
        if self.next_relay:
            return self.next_relay.frequency_hz
        if self.direction == FALLING:
            return self.settings.security.nadir_hz if self.settings.cuts_nadir else None
        return self.settings.security.zenith_hz

    @property
    def steady_state_hz(self) -> float | None:
        """The limit on the steady state, unless missing it is priced. It has none above nominal frequency."""
        security = self.settings.security
        is_limited = security.steady_state_method == "limit" and self.direction == FALLING
        return security.steady_state_hz if is_limited and not self.next_relay else None

    @cached_property
    def simulated(self) -> list[SimulatedLimit]:
        """The limits that `exact_constraints` do not ensure, so that the separator must simulate them."""
        fleet, security, found = self.simulated_fleet, self.settings.security, []
        duration_s = max(self.settings.simulation.duration_s, LEAST_S)
        extreme = Measure("extreme", fleet, duration_s, None, self.settings.solver.threads)
        unaided = fleet.without_relays()
        if self.extreme_hz is not None:
            found.append(SimulatedLimit(self.extreme_rule, extreme, abs(fleet.nominal_hz - self.extreme_hz)))
        for rule, limit_hz in ((self.extreme_rule, self.extreme_hz), ("steady state", self.steady_state_hz)):
            if limit_hz is None:
                continue
            may_be_called = any(fast.frequency_hz < limit_hz for fast in self._counted_fast_responses())
            may_be_cut_off = bool(self._counted_fast_responses() and self.case.lines)
            counts_on_relays = bool(self.relays) and rule == self.extreme_rule
            counts_on_pumps = self._counted_pumps_mw().any()
            if (
                may_be_called
                or may_be_cut_off
                or counts_on_relays
                or counts_on_pumps
                or not fleet.settles_by_droop
            ):
                settled = replace(extreme, quantity="settled", fleet=fleet if counts_on_relays else unaided)
                found.append(SimulatedLimit(rule, settled, abs(fleet.nominal_hz - limit_hz)))
        may_steepen = any(not governor.is_linear for governor, _ in fleet.governors.values())
        if security.rocof_hz_per_s and (security.rocof_window_s or may_steepen) and not self.next_relay:
            rocof = replace(extreme, quantity="rocof", fleet=unaided, window_s=security.rocof_window_s)
            found.append(SimulatedLimit("RoCoF", rocof, security.rocof_hz_per_s))
        return found

    def _counted_fast_responses(self) -> list[FastResponse]:
        """Those that a trip can call without breaking the nadir limit."""
        lowest_hz = self.extreme_hz or 0.0
        return [
            f for f in self.fleet.fast_responses if self.direction == FALLING and f.frequency_hz >= lowest_hz
        ]

    def _counted_pumps_mw(self) -> Array:
        """[responder]: the most that a trip can shed of each pump without breaking the nadir limit."""
        shares = shed_by(self.fleet, self.case.nominal_hz - (self.extreme_hz or 0.0))
        return most_relief_mw(self.fleet, shares) * (self.direction == FALLING)

    def room_hz(self, limit_hz: float, key: str = "nadir_hz") -> float:
        start = self.case.nominal_hz - self.start_fall_hz
        if self.direction * (start - limit_hz) <= 0:
            remedy = "Lower" if self.direction == FALLING else "Raise"
            raise InputError(
                f"security.{key} is {limit_hz:g}, but frequency may stand at {start:g} Hz before any trip. "
                f"{remedy} the limit, or narrow the frequency states."
            )
        return self.direction * (start - limit_hz)

    def settled_mw(self, limit_hz: float) -> Array:
        """The size of what each droop adds on the way from the start to the limit."""
        at_limit = self.fleet.settled_mw(self.case.nominal_hz - limit_hz)
        return self.direction * (at_limit - self.fleet.settled_mw(self.start_fall_hz))

    def most_response(self, horizon_s: float, room_hz: float) -> MostResponse:
        """Along the fastest change of `room_hz` that the RoCoF limit allows."""
        security, ends_s = self.settings.security, horizon_s * np.arange(1, SLICES + 1) / SLICES
        if window_s := security.rocof_window_s:  # a window's whole change may come at its start
            ends_s = window_s * np.ceil(ends_s / window_s - 1e-9)
        changes_hz = np.minimum(room_hz, (security.rocof_hz_per_s or np.inf) * ends_s)
        return most_response(
            self.fleet, self.direction, self.start_fall_hz, changes_hz, horizon_s, self.spans_mw
        )

    def by_inertia(self, rule: str, rate_hz_per_s: float) -> SecurityConstraint:
        fleet = self.fleet
        levels = fleet.instant_virtual_inertia[:, None] * rate_hz_per_s
        per_demand = fleet.load_inertia * rate_hz_per_s
        return SecurityConstraint(
            rule, fleet.inertia * rate_hz_per_s, np.ones(1), levels, per_demand, per_inertia=rate_hz_per_s
        )

    def by_headroom(self, rule: str, levels: Array, per_demand: float = 0.0) -> SecurityConstraint:
        return SecurityConstraint(rule, np.zeros(len(levels)), np.ones(1), levels[:, None], per_demand)

    def rocof(self, rate_hz_per_s: float, window_s: float | None) -> SecurityConstraint:
        """At the instant of the trip. Or, over the first window, with the most that can be given within
        it."""
        constraint = self.by_inertia("RoCoF", rate_hz_per_s)
        if window_s is None:
            return constraint
        most = self.most_response(window_s, rate_hz_per_s * window_s)
        given_mw = (most.weights * most.valve_mw).sum(axis=1)
        within_room = most.weights.sum(axis=1) <= 1 + 1e-9  # a lead can give more than the valve's room
        return replace(
            constraint,
            when_on=constraint.when_on + most.fixed_mw + given_mw * ~within_room,
            levels=constraint.levels + (given_mw * within_room)[:, None],
            per_demand=constraint.per_demand + self.fleet.damping_per_hz * most.change_hz,
            offset=most.triggered_mw,
        )

    def steady_state(self, rule: str, limit_hz: float, key: str) -> SecurityConstraint:
        """It is exact unless `simulated` has a settled limit. It then takes each doubt in a schedule's
        favour."""
        room_hz = self.room_hz(limit_hz, key)
        return replace(
            self.by_headroom(rule, self.settled_mw(limit_hz), self.fleet.damping_per_hz * room_hz),
            when_on=most_by_speed(self.fleet, self.start_fall_hz, room_hz, self.spans_mw)
            + self._counted_pumps_mw(),
            offset=sum(fast.power_mw for fast in self._counted_fast_responses()),
        )


def exact_constraints(limits: FrequencyLimits) -> list[SecurityConstraint]:
    """Every secure schedule meets these."""
    case, security, constraints = limits.case, limits.settings.security, []
    needs_reserve = security.n_1 != "none" and not books_outage_reserve(case, limits.settings)
    if needs_reserve and limits.direction == FALLING:
        levels = np.r_[
            [np.inf] * len(case.units), [0] * len(case.supporting_renewables), [np.inf] * len(case.storage)
        ]
        constraints.append(replace(limits.by_headroom("dynamic reserve", levels), offset=-security.margin_mw))
    if security.rocof_hz_per_s:
        constraints.append(limits.rocof(security.rocof_hz_per_s, security.rocof_window_s))
    if limits.steady_state_hz:
        constraints.append(limits.steady_state("steady state", limits.steady_state_hz, "steady_state_hz"))
    return constraints
