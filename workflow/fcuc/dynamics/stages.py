"""The blocks of power that frequency triggers: the stages of load shedding first, then fast response."""

import numpy as np

from fcuc.case.types import Array
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.kernel.layout import STAGE
from fcuc.dynamics.trips import Trips


def stage_table(fleet: Fleet) -> Array:
    f0, damping = fleet.nominal_hz, 0.0 if fleet.shed_load_damps else fleet.damping_per_hz
    rows = [
        (
            f0 - step.frequency_hz,
            step.rocof_hz_per_s or -np.inf,
            step.delay_s,
            0.0,
            damping,
            step.demand_fraction,
        )
        for step in fleet.steps
    ]
    rows += [
        (f0 - fast.frequency_hz, -np.inf, fast.delay_s, fast.rise_s, 0.0, 0.0)
        for fast in fleet.fast_responses
    ]
    return np.array(rows, STAGE)


def stage_mw(fleet: Fleet, trips: Trips) -> Array:
    """[trip, stage]"""
    shed = np.outer(trips.demand_mw, [step.demand_fraction for step in fleet.steps])
    contracted = np.array([fast.power_mw for fast in fleet.fast_responses])
    return np.hstack([shed, trips.connected(len(contracted)) * contracted])


def relief_mw(fleet: Fleet, trips: Trips, fall_hz: Array) -> Array:
    """[trip, stage]: what each stage is worth at these falls, which are [trip] or [trip, time]. Then the
    result is [trip, stage, time]. Load that is shed would have drawn less at a lower frequency."""
    change_hz = (fall_hz.T - trips.start_fall_hz).T
    kept = 1 - np.einsum("s,t...->ts...", stage_table(fleet)["damping_per_hz"], change_hz)
    return np.einsum("ts,ts...->ts...", stage_mw(fleet, trips), kept)
