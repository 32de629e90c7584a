"""What the simulator needs to know of a case: who answers a trip, and how."""

from dataclasses import dataclass, field, fields, replace
from functools import cached_property

import numpy as np

from fcuc.case.devices import FastResponse, Renewable, SheddingStep, Storage
from fcuc.case.governors import described
from fcuc.case.types import Array, Case
from fcuc.dynamics.kernel.layout import RELAY, RESPONDER
from fcuc.governors import converter, lag
from fcuc.governors.catalogue import NUMBERS
from fcuc.governors.description import Governor

USUAL_DROOP, USUAL_TWO_H_S = 0.05, 10.0
"""A responder with no rating of its own is put per unit on the rating that would give it these."""
LEAST_SHARING = 8
"""Fewer identical governors than this do not repay a trip that must be run again."""


@dataclass(frozen=True, eq=False)
class Fleet:
    """Arrays over `Case.responders`."""

    nominal_hz: float
    damping_per_hz: float
    """The share of demand that goes away for each Hz of fall."""
    inertia: Array
    """MW·s/Hz of spinning mass."""
    virtual_inertia: Array
    """MW·s/Hz that a converter emulates, out of its headroom."""
    gain: Array
    """MW/Hz of settled response."""
    time_s: Array
    prompt_share: Array
    """The share of the response that does not wait for `time_s`. Neither applies to those in `governors`."""
    dead_band_hz: Array
    steps: tuple[SheddingStep, ...] = ()
    fast_responses: tuple[FastResponse, ...] = ()
    governors: dict[int, tuple[Governor, float]] = field(default_factory=dict)
    """By position, the responders that are not first-order, each with the MW of its per-unit base."""
    response_max_mw: Array | float = np.inf
    least_output_mw: Array | float = 0.0
    """A responder's output is this plus its footroom."""
    shed_load_damps: bool = False
    """True only to draw the traces of a stored result that was judged so."""
    load_inertia: float = 0.0
    """The MW·s/Hz that each MW of demand adds."""
    relays: Array = field(default_factory=lambda: np.zeros(0, RELAY))
    """The protection of `Case.relays`, as the kernel reads it."""

    @staticmethod
    def of(case: Case) -> "Fleet":
        f0, units = case.nominal_hz, len(case.units)
        plants: list[Renewable | Storage] = [*case.supporting_renewables, *case.storage]
        gain = [unit.size_mw / unit.droop_pu for unit in case.units]
        gain += [plant.capacity_mw * (1 / plant.droop_pu + plant.damping_pu) for plant in plants]
        virtual = [0.0] * units + [2 * plant.inertia_s * plant.capacity_mw for plant in plants]
        zeros = np.zeros(len(plants))
        dead_band_hz = np.r_[case.per_unit("dead_band_hz"), zeros]
        governors = {
            g: (described(unit.governor, 2 * unit.stored_energy_mws / (base_mw or np.inf)), base_mw)
            for g, (unit, base_mw) in enumerate((unit, unit.governor_base_mw) for unit in case.units)
            if unit.governor
        }
        for g, (governor, base_mw) in governors.items():
            gain[g] = governor.gain * base_mw
            dead_band_hz[g] = max(dead_band_hz[g], governor.dead_band * f0)
        for g, plant in enumerate(plants, units):
            if (plant.delay_s or plant.rise_s) and (base_mw := _base_mw(gain[g], virtual[g])):
                given = {"gain": gain[g] / base_mw, "delay_s": plant.delay_s, "rise_s": plant.rise_s}
                governors[g] = converter.describe(given, virtual[g] / base_mw), base_mw
        # An isochronous governor asks for its whole range, however little frequency has fallen.
        ranges_mw = [unit.p_max_mw - unit.p_min_mw if unit.is_isochronous else np.inf for unit in case.units]
        time_s = np.r_[[unit.governor_s or 0.0 for unit in case.units], zeros]
        instant = time_s < 1e-3
        return Fleet(
            nominal_hz=f0,
            damping_per_hz=case.load_damping_pu / f0,
            inertia=2 * np.r_[case.per_unit("stored_energy_mws"), zeros] / f0,
            virtual_inertia=np.array(virtual) / f0,
            gain=np.array(gain) / f0,
            time_s=np.where(instant, np.inf, time_s),
            prompt_share=np.where(instant, 1.0, np.r_[case.per_unit("reheat_fraction"), zeros]),
            dead_band_hz=dead_band_hz,
            steps=case.shedding_steps,
            fast_responses=case.fast_responses,
            governors=governors,
            response_max_mw=np.r_[np.minimum(case.per_unit("response_max_mw"), ranges_mw), zeros + np.inf],
            least_output_mw=np.r_[case.per_unit("p_min_mw"), zeros],
            load_inertia=2 * case.load_inertia_s / f0,
            relays=_relay_table(case),
        )

    @cached_property
    def described(self) -> list[tuple[Governor, float]]:
        """Every responder's governor and per-unit base, the first-order ones included."""
        found = []
        for g, gain in enumerate(self.gain * self.nominal_hz):
            base_mw = _base_mw(gain, self.virtual_inertia[g] * self.nominal_hz)
            time_s = float(self.time_s[g]) if np.isfinite(self.time_s[g]) else 0.0
            first_order = lag.with_gain(base_mw and round(gain / base_mw, 10), time_s, self.prompt_share[g])
            found.append(self.governors.get(g, (first_order, base_mw)))
        return found

    @cached_property
    def instant_virtual_inertia(self) -> Array:
        """That of the converters with neither a delay nor a rise time."""
        return self.virtual_inertia * ~np.isin(np.arange(len(self.gain)), list(self.governors))

    @cached_property
    def table(self) -> Array:
        """The responders as the kernel reads them."""
        table, governors = np.zeros(len(self.gain), RESPONDER), [governor for governor, _ in self.described]
        for name in set(RESPONDER.names or ()) & {each.name for each in fields(Governor)} - {
            "model",
            "parameters",
        }:
            table[name] = [getattr(governor, name) for governor in governors]
        table["model"] = [NUMBERS[governor.model] for governor in governors]
        for row, governor in zip(table["parameters"], governors, strict=True):
            row[: len(governor.parameters)] = governor.parameters
        table["base_mw"] = [base_mw for _, base_mw in self.described]
        divisor = np.where(table["base_mw"] > 0, table["base_mw"], 1.0)
        table["cap"], table["least_output"] = self.response_max_mw / divisor, self.least_output_mw / divisor
        table["inertia"], table["virtual_inertia"] = self.inertia, self.instant_virtual_inertia
        table["dead_band"] = self.dead_band_hz / self.nominal_hz
        table["history_column"] = np.cumsum(table["delay_s"] > 0) * (table["delay_s"] > 0)
        alike: dict[tuple[Governor, float], list[int]] = {}
        protected = set(self.relays["responder"][self.relays["responds"] > 0].tolist())
        for g, governor in enumerate(governors):
            if governor.is_linear and not self.virtual_inertia[g] and g not in protected:
                alike.setdefault((governor, self.dead_band_hz[g]), []).append(g)
        for kind, members in enumerate((m for m in alike.values() if len(m) >= LEAST_SHARING), 1):
            table["kind"][members] = kind
        return table

    @cached_property
    def settles_by_droop(self) -> bool:
        """Whether `settled_mw`, within headroom and footroom, is all there is to each settled response."""
        return not (
            self.limited_by_valve.any() or self.depends_on_speed.any() or self.table["withdrawn_band"].any()
        )

    @property
    def limited_by_valve(self) -> Array:
        """Which responders have valve limits of their own, beside their headroom and footroom."""
        table = self.table
        return (
            np.isfinite(table["valve_max"])
            | np.isfinite(table["valve_min"])
            | np.isfinite(table["settled_max"])
        )

    @property
    def depends_on_speed(self) -> Array:
        """Which turbines' power changes with speed even while their valve stands still."""
        return (self.table["damping"] != 0) | (self.table["damping_per_output"] != 0)

    def settled_mw(self, fall_hz: float | Array) -> Array:
        """[..., responder]: what each droop asks for at a lasting fall below nominal, whatever the
        headroom."""
        asked = self.gain * past_dead_band(np.asarray(fall_hz)[..., None], self.dead_band_hz)
        return np.clip(asked, -self.response_max_mw, self.response_max_mw)

    @property
    def may_oscillate(self) -> bool:
        """A governor with one lag and no dead time takes energy out of every swing."""
        return any(governor.model not in ("LAG", "CAPPED") for governor, _ in self.governors.values())

    def without_relays(self) -> "Fleet":
        """A secure schedule does not count on shedding load. It does count on fast response."""
        return replace(self, steps=())

    def without_protection(self) -> "Fleet":
        return replace(self, relays=self.relays[:0]) if len(self.relays) else self

    @cached_property
    def sheds_pump(self) -> Array:
        """[relay]: whether it disconnects a pump at a low frequency. A secure schedule counts on these."""
        relays, least_mw = self.relays, self.least_output_mw + np.zeros(len(self.gain))
        return (relays["responds"] > 0) & (least_mw[relays["responder"]] < 0) & np.isfinite(relays["fall_hz"])

    def with_only_pump_shedding(self) -> "Fleet":
        """The other relays keep their rows, so that the same trips serve, but disconnect nothing."""
        if not self.sheds_pump.any():
            return self.without_protection()
        relays = self.relays.copy()
        relays["share"] *= self.sheds_pump
        return replace(self, relays=relays)


def _relay_table(case: Case) -> Array:
    f0, responders = case.nominal_hz, {device: g for g, device in enumerate(case.responders.tolist())}
    rows = [
        (
            f0 - (row.below_hz or -np.inf),
            (row.above_hz or np.inf) - f0,
            row.rocof_hz_per_s or np.inf,
            row.delay_s,
            row.share,
            device,
            device in responders,
            responders.get(device, 0),
        )
        for row, device in zip(case.relays, case.protected.tolist(), strict=True)
    ]
    return np.array(rows, RELAY)


def _base_mw(gain_mw: float, two_h_mws: float) -> float:
    return float(gain_mw * USUAL_DROOP + two_h_mws / USUAL_TWO_H_S)


def past_dead_band(fall_hz: Array, band_hz: Array) -> Array:
    return fall_hz - np.minimum(np.maximum(fall_hz, -band_hz), band_hz)


def settled_within(fleet: Fleet, fall_hz: Array, on: Array, headroom_mw: Array, footroom_mw: Array) -> Array:
    asked = on * fleet.settled_mw(fall_hz)
    if fleet.settles_by_droop:
        return np.maximum(np.minimum(asked, headroom_mw, out=asked), -footroom_mw, out=asked)
    table, fall = fleet.table, np.asarray(fall_hz)[..., None] / fleet.nominal_hz
    base_mw, output = on * table["base_mw"], on * fleet.least_output_mw + footroom_mw
    settled_max = np.minimum(table["settled_max"], 1e9) - fall * table["settled_max_per_fall"]
    most = np.minimum(
        base_mw * np.minimum(table["valve_max"], 1e9) - output,
        table["settled_share"] * (base_mw * settled_max - output),
    )
    cap = base_mw * np.minimum(table["cap"], 1e9)
    high = np.maximum(np.minimum(np.minimum(headroom_mw, cap), most), 0)
    low = -np.maximum(
        np.minimum(np.minimum(footroom_mw, cap), output - base_mw * np.maximum(table["valve_min"], -1e9)), 0
    )
    by_speed = fall * (base_mw * table["damping"] + (on > 0) * output * table["damping_per_output"])
    per_valve = 1 + fall * table["damping_per_output"]
    if (regulates := (table["regulates_power"] > 0) | (table["withdrawn_band"] > 0)).any():
        band = table["dead_band"] + table["withdrawn_band"]
        wanted = on * fleet.gain * fleet.nominal_hz * past_dead_band(fall, band)
        asked = np.where(regulates, (wanted - by_speed) / np.maximum(per_valve, 1e-9), asked)
    return np.maximum(np.minimum(asked, high), low) * per_valve + by_speed
