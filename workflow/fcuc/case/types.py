"""A power system and a horizon to schedule, as every later stage sees them."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd

from fcuc.case.devices import (
    AnyDevice,
    CustomDevice,
    FastResponse,
    Fuel,
    Group,
    Interconnector,
    Line,
    Link,
    Protection,
    Renewable,
    SheddingStep,
    Storage,
    Unit,
)
from fcuc.case.plants import Plant, Transition, plants_of
from fcuc.case.rules import Rule
from fcuc.case.series import Array, Profiles, Scenario, cut_to_periods
from fcuc.validation import Section

FORECAST = "forecast"
"""Name of the scenario that holds the case's own series."""
BASE_MVA = 100.0
"""The base of the lines' reactances."""


class Origin(Section):
    label: Literal["published", "measured", "assumed", "synthetic"]
    source: str = ""


@dataclass(frozen=True, eq=False)
class FrequencyStates:
    """Where frequency may stand just before a trip."""

    hz: Array
    probability: Array


@dataclass(frozen=True, eq=False)
class Case:
    name: str
    units: tuple[Unit, ...]
    renewables: tuple[Renewable, ...]
    time: pd.DatetimeIndex
    step_h: float
    demand_mw: Array
    reserve_mw: Array
    reserve_down_mw: Array
    primary_reserve_mw: Array
    available_mw: Array
    """[renewable, period]"""
    must_take_mw: Array
    """[renewable, period]"""
    demand_share: Array
    """[bus, period], adding up to 1 in each period. Demand, and so a share, may be negative."""
    path: Path
    demand_end_mw: Array | None = None
    buses: tuple[str, ...] = ("",)
    """A case without lines has one nameless bus."""
    lines: tuple[Line, ...] = ()
    storage: tuple[Storage, ...] = ()
    nominal_hz: float = 50.0
    load_damping_pu: float = 0.0
    value_of_lost_load: float | None = None
    reserve_deployment_min: float | None = None
    ramp_limits_reserve: bool = True
    currency: str = ""
    shedding_steps: tuple[SheddingStep, ...] = ()
    history: str | None = None
    """Where history comes from unless the settings say otherwise."""
    file_format: dict[str, Any] = field(default_factory=dict)
    origins: dict[str, Origin] = field(default_factory=dict)
    hashes: dict[str, str] = field(default_factory=dict)
    interconnectors: tuple[Interconnector, ...] = ()
    custom_devices: tuple[CustomDevice, ...] = ()
    links: tuple[Link, ...] = ()
    groups: tuple[Group, ...] = ()
    fast_responses: tuple[FastResponse, ...] = ()
    profiles: Profiles = field(default_factory=Profiles)
    buses_loaded_at_other_times: tuple[str, ...] = ()
    """In a part of a longer horizon, the buses that have load only outside that part."""
    load_inertia_s: float = 0.0
    protection: tuple[Protection, ...] = ()
    transitions: tuple[Transition, ...] = ()
    rules: tuple[Rule, ...] = ()
    fuels: tuple[Fuel, ...] = ()

    @property
    def devices(self) -> tuple[AnyDevice, ...]:
        return (*self.units, *self.renewables, *self.storage, *self.other_devices)

    @property
    def other_devices(self) -> tuple[Interconnector | CustomDevice, ...]:
        """Those that give power, but no response to frequency."""
        return (*self.interconnectors, *self.custom_devices)

    @cached_property
    def plants(self) -> list[Plant]:
        """Those that have configurations."""
        return plants_of(self.units, self.transitions)

    @cached_property
    def device_position(self) -> dict[str, int]:
        return {device.name: i for i, device in enumerate(self.devices)}

    def positions(self, devices: Iterable[AnyDevice]) -> Array:
        """Where the given devices stand in `devices`."""
        return np.array([self.device_position[device.name] for device in devices], dtype=int)

    @cached_property
    def machines(self) -> dict[str, list[int]]:
        """By the name of each reservoir, the positions of its turbines and pumps."""
        found: dict[str, list[int]] = {}
        for g, unit in enumerate(self.units):
            if unit.store:
                found.setdefault(unit.store, []).append(g)
        return found

    def members(self, rule: Rule) -> list[int]:
        """Their positions in `devices`. One that has been taken out of the case counts for nothing."""
        return [self.device_position[name] for name in rule.members if name in self.device_position]

    @property
    def periods(self) -> range:
        """The periods as users count them, from 1."""
        return range(1, len(self.time) + 1)

    @property
    def bus_labels(self) -> list[str]:
        return [bus or "system" for bus in self.buses]

    @cached_property
    def has_load(self) -> Array:
        """[bus]: whether it draws power at any time."""
        return (self.demand_share * self.demand_mw > 0).any(axis=1) | np.isin(
            self.buses, self.buses_loaded_at_other_times
        )

    @cached_property
    def _bus_positions(self) -> dict[str, int]:
        return {bus: i for i, bus in enumerate(self.buses)}

    def bus_position(self, bus: str) -> int:
        return self._bus_positions[bus] if self.lines else 0

    def _profile(self, series: dict[str, Array], device: AnyDevice, default: float) -> Array:
        return series[device.name] if device.name in series else np.full(len(self.time), float(default))

    def _derated_mw(self, unit: Unit) -> Array:
        return np.minimum(self._profile(self.profiles.available_mw, unit, np.inf), unit.ceiling_mw)

    def maximum_mw(self, unit: Unit) -> Array:
        """[period]: its maximum output, less any derating, and within its governor's ceiling."""
        return np.minimum(self._derated_mw(unit), unit.p_max_mw)

    def must_give_mw(self, unit: Unit) -> Array:
        """[period]: what must be taken from it. A derating lowers this, and an outage excuses it."""
        wanted_mw = np.minimum(self._profile(self.profiles.must_take_mw, unit, 0.0), self.maximum_mw(unit))
        return np.where(self.maximum_mw(unit) < unit.p_min_mw - 1e-9, 0.0, np.maximum(wanted_mw, 0.0))

    def minimum_mw(self, unit: Unit) -> Array:
        """[period]: the least output for which it may be scheduled while it is on."""
        if unit.is_pump:
            return np.clip(-self._derated_mw(unit), unit.p_min_mw, unit.p_max_mw)
        raised_mw = np.maximum(self._profile(self.profiles.p_min_mw, unit, 0.0), self.must_give_mw(unit))
        return np.maximum(raised_mw, max(unit.p_min_mw, unit.floor_mw))

    @cached_property
    def unavailable(self) -> Array:
        """[unit, period]: where a unit is derated to nothing, or to less than it must give or draw."""
        available = np.array([self._derated_mw(unit) for unit in self.units])
        least_mw = np.maximum(self.per_unit("p_min_mw"), -self.per_unit("p_max_mw"))
        return (available <= 0) | (available < least_mw[:, None] - 1e-9)

    @property
    def notice_h(self) -> Array:
        """[unit]. A plant needs the longest notice that any of its configurations does."""
        hours = self.per_unit("notice_h")
        for plant in self.plants:
            hours[list(plant.units)] = hours[list(plant.units)].max()
        return hours

    @cached_property
    def notice_periods(self) -> Array:
        """[unit]: how many periods pass before an order takes effect, or infinity. An order is given as a
        period begins, and counts from the first period whose middle lies at least `notice_h` later."""
        return np.maximum(np.ceil(self.notice_h / self.step_h - 0.5 - 1e-6), 0)

    @property
    def open_to_orders(self) -> Array:
        """[unit, period]: where an order given on the day can still change whether a unit is on."""
        return np.arange(len(self.time)) >= self.notice_periods[:, None]

    def exchange_limits_mw(self, tie: Interconnector) -> tuple[Array, Array]:
        """[period]: its lowest and its highest net import."""
        available = self._profile(self.profiles.available_mw, tie, np.inf)
        return -np.minimum(available, tie.export_mw), np.minimum(available, tie.import_mw)

    def energy_price(self, device: Renewable | Interconnector) -> Array:
        """[period]: its cost for each MWh."""
        price = self._profile(self.profiles.energy_cost_per_mwh, device, device.energy_cost_per_mwh)
        return price * self._profile(self.profiles.cost_factor, device, 1.0)

    def cost_curves(self, unit: Unit) -> Array:
        """[period, point]: its cost per hour at each point of its curve."""
        power_mw, cost_per_h = np.array(unit.cost_curve).T
        own_price = unit.marginal_costs[0] if len(power_mw) > 1 else 0.0
        price_rise = self._profile(self.profiles.energy_cost_per_mwh, unit, own_price) - own_price
        factor = self._profile(self.profiles.cost_factor, unit, 1.0)
        return factor[:, None] * (cost_per_h + np.outer(price_rise, power_mw))

    @property
    def dearest_mwh(self) -> float:
        """The largest marginal cost of any unit, renewable or interconnector in any period, in size."""
        prices = [*map(self.energy_price, self.renewables), *map(self.energy_price, self.interconnectors)]
        for unit in self.units:
            slopes = np.diff(self.cost_curves(unit)) / np.diff(np.array(unit.cost_curve)[:, 0])
            prices.append(slopes + unit.om_cost_per_mwh)
        return max(float(np.abs(price).max(initial=0.0)) for price in prices)

    def spread_over_load(self, power_mw: Array) -> Array:
        """From [period] to [bus, period], in proportion to each bus's demand where that is positive."""
        weight = np.maximum(self.demand_share * np.where(self.demand_mw < 0, -1, 1), 0)
        return weight * power_mw / np.maximum(weight.sum(axis=0), 1e-12)

    def line_limits_mw(self, after_outage: bool = False) -> Array:
        """[line]"""
        limits = [
            line.emergency_mw if after_outage and line.emergency_mw is not None else line.capacity_mw
            for line in self.lines
        ]
        return np.array(limits, dtype=float)

    def inflow_mw(self, device: Unit | Storage) -> Array:
        return self._profile(self.profiles.inflow_mw, device, 0.0)

    @property
    def reserve_ramp_factor(self) -> float:
        """The ramp, in MW a period, that one MW of reserve needs in order to arrive in time."""
        period_min = 60 * self.step_h
        return period_min / (self.reserve_deployment_min or period_min) * self.ramp_limits_reserve

    @property
    def supporting_renewables(self) -> list[Renewable]:
        return [plant for plant in self.renewables if plant.supports_frequency]

    @cached_property
    def responders(self) -> Array:
        """Positions in `devices` of all that can answer a trip."""
        supports = [plant.supports_frequency for plant in self.renewables]
        return np.flatnonzero([True] * len(self.units) + supports + [True] * len(self.storage))

    @cached_property
    def relays(self) -> list[Protection]:
        """The protection of the devices that are in the case, with each device's rows together."""
        present = (row for row in self.protection if row.unit in self.device_position and row.share > 0)
        return sorted(present, key=lambda row: self.device_position[row.unit])

    @property
    def protected(self) -> Array:
        """[relay]: its device's position in `devices`."""
        return np.array([self.device_position[row.unit] for row in self.relays], dtype=int)

    @property
    def books_reserve(self) -> bool:
        """Whether reserve is a product with a price or a deadline, rather than any spare capacity."""
        products = ("reserve_up_cost_per_mwh", "reserve_down_cost_per_mwh", "non_spinning_mw")
        return self.reserve_deployment_min is not None or any(self.per_unit(name).any() for name in products)

    @property
    def ties_to_plan(self) -> bool:
        """Whether departing from the day-ahead plan has a cost or a cap."""
        kinds = ("reserve_up", "reserve_down", "redispatch_up", "redispatch_down")
        is_capped = np.isfinite([self.per_unit(f"redispatch_{way}_max_mw") for way in ("up", "down")]).any()
        return bool(is_capped) or any(self.per_unit(f"{kind}_cost_per_mwh").any() for kind in kinds)

    @cached_property
    def device_bus(self) -> Array:
        return np.array([self.bus_position(device.bus) for device in self.devices])

    @property
    def has_inertia(self) -> bool:
        return any(unit.stored_energy_mws > 0 for unit in self.units)

    @property
    def series_names(self) -> list[str]:
        return ["demand", *(renewable.name for renewable in self.renewables)]

    @property
    def series(self) -> Array:
        """[series, period], laid out as `Scenario.values`."""
        return np.vstack([self.demand_mw, self.available_mw])

    def forecast(self, probability: float = 1.0) -> Scenario:
        return Scenario(FORECAST, probability, self.series)

    def per_unit(self, name: str) -> Array:
        return np.array([getattr(unit, name) for unit in self.units], dtype=float)

    def hours_of_output(self, formulation: str) -> Array:
        """[period]: the MWh that each MW of its output stands for. Under `power`, a period's end counts for
        half of each period beside it, and for all of a first period whose start is unknown."""
        hours = np.full(len(self.time), self.step_h)
        if formulation == "power":
            stated = np.isfinite(self.per_unit("initial_mw")) | (self.per_unit("initial_on_h") < 0)
            hours[0] += self.step_h / 2 * (not stated.all())
            hours[-1] -= self.step_h / 2
        return hours

    def during(self, periods: slice | Array) -> "Case":
        """The same system over some of its periods."""
        part = replace(
            cut_to_periods(self, periods), time=self.time[periods], profiles=self.profiles.during(periods)
        )
        if not self.lines or not (is_idle := self.has_load & ~part.has_load).any():
            return part
        return replace(
            part,
            buses_loaded_at_other_times=(
                *self.buses_loaded_at_other_times,
                *np.array(self.buses)[is_idle].tolist(),
            ),
        )
