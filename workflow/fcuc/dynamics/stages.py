"""The blocks of power that frequency triggers: the stages of load shedding first, then fast response."""

import numpy as np

from fcuc.case.types import Array
from fcuc.dynamics.fleet import Fleet, Trips
from fcuc.dynamics.kernel.layout import STAGE


def stage_table(fleet: Fleet) -> Array:
    f0 = fleet.nominal_hz
    rows = [
        (f0 - step.frequency_hz, step.rocof_hz_per_s or -np.inf, step.delay_s, 0.0) for step in fleet.steps
    ]
    rows += [(f0 - fast.frequency_hz, -np.inf, fast.delay_s, fast.rise_s) for fast in fleet.fast_responses]
    return np.array(rows, STAGE)


def stage_mw(fleet: Fleet, trips: Trips) -> Array:
    """[trip, stage]"""
    shed = np.outer(trips.demand_mw, [step.demand_fraction for step in fleet.steps])
    contracted = np.array([fast.power_mw for fast in fleet.fast_responses])
    return np.hstack([shed, trips.connected(len(contracted)) * contracted])
