"""The two things that can be fitted to recorded trips: a case's own fleet, or one equivalent machine."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from fcuc.calibration.events import Recordings
from fcuc.case.contingencies import Disturbance, possible_contingencies
from fcuc.case.devices import Unit
from fcuc.case.governors import with_gain_scaled, with_times_scaled
from fcuc.case.types import Array, Case
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import leaves_inertia
from fcuc.dynamics.trips import OperatingPoints, Removals, Trips, trips_of
from fcuc.errors import InputError
from fcuc.settings import SecuritySettings

Values = Mapping[str, float]
LARGEST_FACTOR = 5.0


@dataclass(frozen=True)
class Parameter:
    name: str
    label: str
    first: float
    """Where the search starts, and where the parameter stays if the events say nothing of it."""
    low: float
    high: float
    spread: float | None = None
    """How far from `first` it may plausibly be. With None that is a factor of 3, and it is fitted as a
    logarithm."""

    def value(self, position: float) -> float:
        """A position counts spreads from the first value."""
        value = self.first + position * self.spread if self.spread else self.first * 3.0**position
        return float(np.clip(value, self.low, self.high))

    def position(self, value: float) -> float:
        return (
            (value - self.first) / self.spread
            if self.spread
            else float(np.log(value / self.first) / np.log(3))
        )


@dataclass(frozen=True, eq=False)
class System:
    parameters: tuple[Parameter, ...]
    with_values: Callable[[Values], tuple[Fleet, Trips]]
    """What is simulated, with one trip for each event."""
    lost_mw: Array
    inertia_mws: Array
    """[event]: what the machines that were left stored."""


def _load_parameters(damping_pu: float, inertia_s: float) -> tuple[Parameter, ...]:
    return (
        Parameter("load_damping_pu", "the load's damping", damping_pu, 0.0, 10.0, 1.5),
        Parameter("load_inertia_s", "the load's inertia", inertia_s, 0.0, 20.0, 1.5),
    )


def equivalent_machine(recordings: Recordings) -> System:
    """It has each event's inertia, and one first-order governor with a dead band and unlimited headroom. The
    search starts from a droop of 5% on a fifth of the usual demand."""
    rows, f0 = recordings.events.rows, recordings.nominal_hz
    lost_mw, inertia_mws, demand_mw = rows[["lost_mw", "inertia_mws", "demand_mw"]].to_numpy().T
    recordings.events.refuse(
        rows["lost_mw"] >= rows["demand_mw"], "lost_mw", "{} is not below demand_mw. Give both in MW."
    )
    recordings.events.refuse(
        ~(rows["inertia_mws"] / rows["demand_mw"]).between(0.05, 100),
        "inertia_mws",
        "{} is implausible beside demand_mw. Give the sum of H × rating in MW·s, and demand in MW.",
    )
    gain = float(np.median(demand_mw)) / 5 / 0.05 / f0
    parameters = (
        *_load_parameters(1.0, 0.0),
        Parameter("gain_mw_per_hz", "the governors' gain", gain, gain / 100, gain * 100),
        Parameter("governor_s", "the governors' time constant", 5.0, 0.1, 100.0),
        Parameter("reheat_fraction", "the share of the response that comes at once", 0.3, 0.0, 1.0, 0.3),
        Parameter("dead_band_hz", "the dead band", 0.015, 0.0, 1.0, 0.1),
        Parameter("inertia_exponent", "how the gain varies with the inertia", 0.0, -3.0, 3.0, 1.0),
        Parameter("loss_exponent", "how far the stated losses can be believed", 1.0, 0.0, 1.0, 0.5),
    )
    # The first responder is the governor. The second is a mass of 1 MW·s/Hz, of which each event has many.
    on, room_mw = np.c_[np.ones(len(rows)), 2 * inertia_mws / f0], np.c_[10 * demand_mw, 0 * demand_mw]
    trips = Trips(on, room_mw, room_mw, demand_mw, lost_mw, f0 - _starts_hz(recordings))

    def with_values(values: Values) -> tuple[Fleet, Trips]:
        fleet = Fleet(
            nominal_hz=f0,
            damping_per_hz=values["load_damping_pu"] / f0,
            load_inertia=2 * values["load_inertia_s"] / f0,
            inertia=np.array([0.0, 1.0]),
            virtual_inertia=np.zeros(2),
            gain=np.array([values["gain_mw_per_hz"], 0.0]),
            time_s=np.full(2, values["governor_s"]),
            prompt_share=np.full(2, values["reheat_fraction"]),
            dead_band_hz=np.full(2, values["dead_band_hz"]),
        )
        governors = (inertia_mws / np.median(inertia_mws)) ** values["inertia_exponent"]
        believed_mw = np.median(lost_mw) * (lost_mw / np.median(lost_mw)) ** values["loss_exponent"]
        return fleet, replace(trips, on=np.c_[governors, on[:, 1]], lost_mw=believed_mw)

    return System(parameters, with_values, lost_mw, inertia_mws)


def _starts_hz(recordings: Recordings) -> Array:
    return np.array([trace.start_hz for trace in recordings.traces])


def calibrated(case: Case, values: Values) -> Case:
    gain, time = values["governor_gain_factor"], values["governor_time_factor"]

    def with_factors(unit: Unit) -> Unit:
        return replace(
            unit,
            droop_pu=unit.droop_pu / gain,
            governor_s=unit.governor_s and unit.governor_s * time,
            governor=unit.governor and with_gain_scaled(with_times_scaled(unit.governor, time), gain),
        )

    return replace(
        case,
        units=tuple(map(with_factors, case.units)),
        load_damping_pu=values["load_damping_pu"],
        load_inertia_s=values["load_inertia_s"],
    )


def case_fleet(recordings: Recordings, case: Case) -> System:
    """The factors' ranges keep the calibrated case within what `units.csv` takes."""
    if not case.has_inertia:
        raise InputError(
            f"{case.path}: no unit has inertia_s, so no trip can be simulated. Add it to units.csv."
        )
    droops = [unit.droop_pu for unit in case.units if np.isfinite(unit.droop_pu)]
    slowest_s = max(unit.governor_s or 1.0 for unit in case.units)
    least_gain, most_gain = (
        max([1 / LARGEST_FACTOR, *droops]),
        min([LARGEST_FACTOR, *(1e3 * d for d in droops)]),
    )
    most_time = min(LARGEST_FACTOR, 100 / slowest_s)
    parameters = (
        *_load_parameters(case.load_damping_pu, case.load_inertia_s),
        Parameter("governor_gain_factor", "the governors' gain", 1.0, least_gain, most_gain),
        Parameter("governor_time_factor", "the governors' times", 1.0, 1 / LARGEST_FACTOR, most_time),
    )
    fleet = Fleet.of(case)
    trips = _recorded_trips(recordings, case, fleet)
    inertia_mws = trips.on @ (fleet.inertia + fleet.virtual_inertia) * case.nominal_hz / 2
    return System(
        parameters, lambda values: (Fleet.of(calibrated(case, values)), trips), trips.lost_mw, inertia_mws
    )


def _recorded_trips(recordings: Recordings, case: Case, fleet: Fleet) -> Trips:
    events, rows = recordings.events, recordings.events.rows
    faults = [one for one in possible_contingencies(case, SecuritySettings()) if one.devices]
    tripped = [Disturbance(case, faults[k]) for k in events.positions("outage", [one.name for one in faults])]
    points, output_mw = _operating_points(recordings, case)
    dispatched_mw = (output_mw * [one.lost_share for one in tripped]).sum(axis=1)
    lost_mw = rows["lost_mw"].where(rows["lost_mw"].notna(), dispatched_mw)
    events.refuse(
        lost_mw <= 0, "outage", "{} gave no power before this trip. Add its output to dispatch.csv."
    )
    each, planned_mw = np.arange(len(rows)), (lost_mw.to_numpy(), points.demand_mw)
    trips = trips_of(
        fleet, points, Removals.of(case, tripped), each, each, planned_mw, _starts_hz(recordings)
    )
    events.refuse(
        rows["outage"].notna() & ~leaves_inertia(fleet, trips),
        "outage",
        "{} leaves no inertia. List every unit that ran in dispatch.csv.",
    )
    return replace(trips, lost_mw=lost_mw.to_numpy())  # a measured output already holds the governor's answer


def _operating_points(recordings: Recordings, case: Case) -> tuple[OperatingPoints, Array]:
    """With the [event, device] outputs. A plant has no headroom unless its availability is given."""
    table, events = recordings.dispatch, recordings.events.rows
    assert table is not None
    rows, device = table.rows, table.positions("unit", list(case.device_position))
    table.respell("unit", list(case.device_position))
    table.refuse_repeats("event", "unit")
    highest_mw, lowest_mw = np.full((2, len(case.devices)), [[np.inf], [-np.inf]])
    units, plants, stores = (case.positions(kind) for kind in (case.units, case.renewables, case.storage))
    highest_mw[units], lowest_mw[units] = case.per_unit("highest_mw"), case.per_unit("p_min_mw")
    highest_mw[plants], lowest_mw[plants] = [plant.capacity_mw for plant in case.renewables], 0.0
    highest_mw[stores] = [store.capacity_mw for store in case.storage]
    lowest_mw[stores] = [-store.most_charge_mw for store in case.storage]
    table.refuse(
        rows["power_mw"] > 1.2 * highest_mw[device] + 0.1,
        "power_mw",
        "{} is far above its maximum. Give it in MW.",
    )
    is_running = rows["on"].where(rows["on"].notna(), (rows["power_mw"] > 0) | (lowest_mw[device] <= 0)) > 0
    table.refuse(
        ~is_running & (rows["power_mw"] > 0), "on", "it is off, but has output. Correct one of them."
    )
    limit_mw = rows["available_mw"].fillna(rows["power_mw"].where(np.isin(device, plants), np.inf))
    at = events.set_index("event").index.get_indexer(rows["event"]), device
    on, output_mw, headroom_mw = np.zeros((3, len(events), len(case.devices)))
    on[at], output_mw[at] = is_running, rows["power_mw"]
    headroom_mw[at] = np.minimum(limit_mw, highest_mw[device]) - rows["power_mw"]
    demand_mw = events["demand_mw"].where(events["demand_mw"].notna(), output_mw.sum(axis=1)).to_numpy()
    by_responder = (
        values[:, case.responders] for values in (on, output_mw, headroom_mw, output_mw - lowest_mw)
    )
    on, responding_mw, headroom_mw, footroom_mw = by_responder
    points = OperatingPoints(
        on, responding_mw, headroom_mw, footroom_mw, demand_mw, output_mw[:, case.protected]
    )
    return points, output_mw
