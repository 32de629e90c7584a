"""Picks the trips of a schedule that come closest to a frequency limit."""

import numpy as np
import pandas as pd

from fcuc.audit.frequency import required
from fcuc.audit.trips import list_trips
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import transient
from fcuc.dynamics.trips import Trips
from fcuc.settings import Settings


def ranked_trips(
    case: Case, settings: Settings, dispatch: Dispatch, starts_hz: Array
) -> tuple[pd.DataFrame, Trips]:
    """The trips that the settings ask to be secure, worst first. One that loses nothing is left out.

    The worst uses up most of the distance from nominal frequency to its limit. Unless both a nadir and a
    zenith limit are set, that is the one which strays furthest.
    """
    f0, security = case.nominal_hz, settings.security
    table, trips = list_trips(case, settings, dispatch, starts_hz)
    table = required(case, security, table[np.abs(trips.lost_mw) > 1e-6])
    trips = trips[table.index.to_numpy()]
    extremes = transient(Fleet.of(case), trips, settings.simulation.duration_s, None, settings.solver.threads)
    fall_hz, rise_hz = f0 - extremes.nadir_hz, extremes.zenith_hz - f0
    if security.nadir_hz and security.zenith_hz:
        rise_hz = rise_hz * (f0 - security.nadir_hz) / (security.zenith_hz - f0)
    order = np.argsort(-np.where(trips.lost_mw > 0, fall_hz, rise_hz), kind="stable")
    return table.iloc[order].reset_index(drop=True), trips[order]
