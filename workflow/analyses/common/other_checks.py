"""A schedule's trips, simulated as a paper's own check would: without headroom caps, or for a given loss."""

from dataclasses import replace

import numpy as np
import pandas as pd

from fcuc.audit.frequency import among_outages
from fcuc.audit.trips import UNLIMITED_MW, list_trips
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Case
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import simulate
from fcuc.dynamics.trips import Trips
from fcuc.settings import Settings


def trips_under(
    case: Case, settings: Settings, dispatch: Dispatch, capped: bool = True, lost_mw: float | None = None
) -> tuple[pd.DataFrame, Trips]:
    """Each listed trip from nominal frequency. Unless `capped`, a governor may pass its unit's maximum.
    With `lost_mw`, each trip still removes its unit's inertia and governor, but loses that much power."""
    table, trips = list_trips(case, settings, dispatch, np.r_[case.nominal_hz])
    table = among_outages(case, settings.security, table)
    table, trips = table.reset_index(drop=True), trips[table.index.to_numpy()]
    if not capped:
        trips = replace(trips, headroom_mw=np.full_like(trips.headroom_mw, UNLIMITED_MW))
    if lost_mw is not None:
        trips = replace(trips, lost_mw=np.full(len(trips), lost_mw))
    response = simulate(
        Fleet.of(case), trips, settings.simulation.duration_s, settings.security.rocof_window_s
    )
    measured = {
        "lost_mw": trips.lost_mw,
        "rocof_hz_per_s": response.rocof_hz_per_s,
        "nadir_hz": response.nadir_hz,
        "steady_state_hz": response.steady_state_hz,
        "shed_mw": response.shed_mw,
    }
    return table.assign(period=case.time.get_indexer(table["time"]), **measured), trips
