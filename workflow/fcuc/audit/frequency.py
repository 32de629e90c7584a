"""Simulates a schedule's trips, and judges them against the limits."""

import numpy as np
import pandas as pd

from fcuc.audit.violations import TOLERANCE_MW
from fcuc.case.contingencies import disturbances, required_contingencies, simulated_contingencies
from fcuc.case.types import Case
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import outcome, simulate
from fcuc.dynamics.trips import RISING, Trips
from fcuc.settings import SecuritySettings, Settings

TOLERANCE = 1e-4
"""In Hz or Hz/s: about the simulator's own error."""


def simulate_trips(case: Case, settings: Settings, listed: list[tuple[pd.DataFrame, Trips]]) -> pd.DataFrame:
    table = pd.concat([rows for rows, _ in listed], ignore_index=True)
    fleet, trips, security = Fleet.of(case), Trips.joined([trips for _, trips in listed]), settings.security
    if case.has_inertia:
        duration_s, window_s = settings.simulation.duration_s, security.rocof_window_s
        response = outcome(fleet, trips, duration_s, window_s, settings.solver.threads)
    else:  # only the steady state is known, and nothing needs to be simulated
        response = simulate(fleet, trips, 0)
    known = 1.0 if case.has_inertia else np.nan
    table.insert(3, "rocof_hz_per_s", known * response.rocof_hz_per_s)
    table.insert(4, "nadir_hz", known * response.nadir_hz)
    table.insert(5, "steady_state_hz", response.steady_state_hz)
    table["shed_mw"] = response.shed_mw
    if case.fast_responses:
        table["fast_response_mw"] = response.fast_response_mw
    if case.relays:
        table["disconnected_mw"] = response.disconnected_mw
    events = disturbances(case, simulated_contingencies(case, security))
    if security.zenith_hz or case.relays or any(event.may_move(RISING) for event in events):
        table["zenith_hz"] = known * response.zenith_hz
    if case.has_inertia and fleet.may_oscillate:
        table["oscillation_hz"], table["oscillation_period_s"] = response.swing_hz, response.period_s
    table.insert(6, "secure", is_secure(table, security, case.books_reserve))
    return table


def excesses(trips: pd.DataFrame, security: SecuritySettings) -> dict[str, pd.Series]:
    """How far each trip is beyond each limit. A slide that outlasts the simulation counts as nadir or
    zenith. A collapse for want of inertia, or an oscillation, is insecure under any of the limits."""
    found = {}
    if security.rocof_hz_per_s:
        found["RoCoF"] = trips["rocof_hz_per_s"] - security.rocof_hz_per_s
    if security.nadir_hz:
        found["nadir"] = security.nadir_hz - np.minimum(trips["nadir_hz"], trips["steady_state_hz"])
    if security.steady_state_hz:
        found["steady state"] = security.steady_state_hz - trips["steady_state_hz"]
    if security.zenith_hz:
        highest_hz = np.maximum(trips.get("zenith_hz", trips["start_hz"]), trips["steady_state_hz"])
        leaves_no_inertia = np.isinf(trips["rocof_hz_per_s"])
        found["zenith"] = (highest_hz - security.zenith_hz).mask(leaves_no_inertia, np.inf)
    if security.has_frequency_limits and "oscillation_hz" in trips and trips["oscillation_hz"].any():
        found["oscillation"] = trips["oscillation_hz"]
    return found


def is_secure(trips: pd.DataFrame, security: SecuritySettings, books_reserve: bool = False) -> pd.Series:
    secure = pd.Series(True, trips.index)
    for excess in excesses(trips, security).values():
        secure &= excess <= TOLERANCE
    if security.n_1 != "none" and not books_reserve:
        secure &= trips["spare_mw"] >= -TOLERANCE_MW
    return secure


def among_outages(case: Case, security: SecuritySettings, trips: pd.DataFrame) -> pd.DataFrame:
    """The trips that `security.outages` covers, in whichever period."""
    if security.outages is None:
        return trips
    faults = required_contingencies(case, security)
    # A line may have the name of a device. Only the rows of a line that splits the grid name an island.
    splits = trips["island"].fillna("") != "" if "island" in trips else False
    lines, others = ([one.name for one in faults if bool(one.islands) == split] for split in (True, False))
    return trips[np.where(splits, trips["outage"].isin(lines), trips["outage"].isin(others))]


def required(case: Case, security: SecuritySettings, trips: pd.DataFrame) -> pd.DataFrame:
    """The trips that the settings ask to be secure."""
    trips = among_outages(case, security, trips)
    if security.periods is not None:
        trips = trips[trips["time"].isin(case.time[np.array(security.periods, dtype=int) - 1])]
    return trips


def trip_names(trips: pd.DataFrame) -> pd.Series:
    """Each trip's outage, with its island where it splits the grid."""
    if "island" not in trips:
        return trips["outage"]
    island = trips["island"].fillna("").astype(str)
    return trips["outage"].where(island == "", trips["outage"] + " (" + island + ")")


def frequency_violations(case: Case, security: SecuritySettings, trips: pd.DataFrame) -> list[pd.DataFrame]:
    trips, tables = required(case, security, trips), []
    for rule, excess in excesses(trips, security).items():
        if rule == "steady state" and security.steady_state_method == "shedding":
            continue  # priced, not forbidden
        broken = trips.assign(excess=excess, item=trip_names(trips))[excess > TOLERANCE]
        worst = broken.groupby(["time", "scenario", "item"], as_index=False, sort=False)["excess"].max()
        tables.append(worst.assign(rule=rule, measure="Hz/s" if rule == "RoCoF" else "Hz"))
    return tables
