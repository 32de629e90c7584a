"""What the simulator needs to know of a case: who answers a trip, and from which operating point."""

from dataclasses import dataclass, fields

import numpy as np

from fcuc.case.devices import Renewable, SheddingStep, Storage
from fcuc.case.types import Array, Case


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
    """MW/Hz"""
    time_s: Array
    prompt_share: Array
    """The share of the response that does not wait for `time_s`."""
    dead_band_hz: Array
    steps: tuple[SheddingStep, ...] = ()

    @staticmethod
    def of(case: Case) -> "Fleet":
        f0 = case.nominal_hz
        plants: list[Renewable | Storage] = [*case.supporting_renewables, *case.storage]
        gain = [unit.p_max_mw / unit.droop_pu for unit in case.units]
        gain += [plant.capacity_mw * (1 / plant.droop_pu + plant.damping_pu) for plant in plants]
        virtual = [plant.inertia_s * plant.capacity_mw for plant in plants]
        zeros = np.zeros(len(plants))
        time_s = np.r_[[unit.governor_s or 0.0 for unit in case.units], zeros]
        instant = time_s < 1e-3
        return Fleet(
            nominal_hz=f0,
            damping_per_hz=case.load_damping_pu / f0,
            inertia=2 * np.r_[case.per_unit("stored_energy_mws"), zeros] / f0,
            virtual_inertia=2 * np.r_[np.zeros(len(case.units)), virtual] / f0,
            gain=np.array(gain) / f0,
            time_s=np.where(instant, np.inf, time_s),
            prompt_share=np.where(instant, 1.0, np.r_[case.per_unit("reheat_fraction"), zeros]),
            dead_band_hz=np.r_[case.per_unit("dead_band_hz"), zeros],
            steps=case.shedding_steps,
        )

    def settled_mw(self, fall_hz: float | Array) -> Array:
        """[..., responder]: what each would give, without a cap, at a lasting fall below nominal."""
        return self.gain * past_dead_band(np.asarray(fall_hz)[..., None], self.dead_band_hz)


def past_dead_band(fall_hz: Array, band_hz: Array) -> Array:
    return fall_hz - np.minimum(np.maximum(fall_hz, -band_hz), band_hz)


@dataclass(frozen=True, eq=False)
class OperatingPoints:
    """Operating points at nominal frequency. Arrays are [moment, responder], and demand is [moment]."""

    on: Array
    output_mw: Array
    headroom_mw: Array
    footroom_mw: Array
    demand_mw: Array


@dataclass(frozen=True, eq=False)
class Trips:
    """One row for each trip. The tripped device is off in `on`."""

    on: Array
    headroom_mw: Array
    footroom_mw: Array
    demand_mw: Array
    lost_mw: Array
    start_fall_hz: Array
    """How far below nominal frequency stands before the trip."""

    def __getitem__(self, rows: Array | slice) -> "Trips":
        return Trips(*(getattr(self, field.name)[rows] for field in fields(self)))

    def __len__(self) -> int:
        return len(self.lost_mw)

    @staticmethod
    def joined(parts: "list[Trips]") -> "Trips":
        return Trips(
            *(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(Trips))
        )

    def settled_mw(self, fleet: Fleet, fall_hz: Array) -> Array:
        return np.clip(self.on * fleet.settled_mw(fall_hz), -self.footroom_mw, self.headroom_mw)


def trips_at(
    fleet: Fleet, operating_points: OperatingPoints, moment: Array, tripped: Array, start_hz: Array
) -> Trips:
    """Off nominal, the governors have already answered, so the tripped device loses its answer too."""
    rows, fall = np.arange(len(moment)), fleet.nominal_hz - start_hz
    on, headroom, footroom = (
        np.maximum(values[moment], 0.0)
        for values in (operating_points.on, operating_points.headroom_mw, operating_points.footroom_mw)
    )
    answered = np.clip(on * fleet.settled_mw(fall), -footroom, headroom)[rows, tripped]
    on[rows, tripped] = 0
    lost = np.maximum(operating_points.output_mw[moment, tripped] + answered, 0.0)
    return Trips(on, headroom, footroom, operating_points.demand_mw[moment], lost, fall)
