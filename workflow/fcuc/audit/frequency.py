"""Simulates a schedule's trips, and judges them against the limits."""

import numpy as np
import pandas as pd

from fcuc.audit.violations import TOLERANCE_MW
from fcuc.case.contingencies import LOAD_LOSS, disturbances, simulated_contingencies
from fcuc.case.types import Case
from fcuc.dynamics.fleet import RISING, Fleet, Trips
from fcuc.dynamics.simulator import simulate, transient
from fcuc.settings import SecuritySettings, Settings

TOLERANCE = 1e-4
"""In Hz or Hz/s: about the simulator's own error."""


def simulate_trips(case: Case, settings: Settings, listed: list[tuple[pd.DataFrame, Trips]]) -> pd.DataFrame:
    table = pd.concat([rows for rows, _ in listed], ignore_index=True)
    fleet, trips, security = Fleet.of(case), Trips.joined([trips for _, trips in listed]), settings.security
    # Without the units' inertia only the steady state is known, and nothing needs to be simulated.
    duration_s, window_s = (
        (settings.simulation.duration_s, security.rocof_window_s) if case.has_inertia else (0, None)
    )
    response = simulate(fleet, trips, duration_s, window_s, settings.solver.threads)
    known = 1.0 if case.has_inertia else np.nan
    table.insert(3, "rocof_hz_per_s", known * response.rocof_hz_per_s)
    table.insert(4, "nadir_hz", known * response.nadir_hz)
    table.insert(5, "steady_state_hz", response.steady_state_hz)
    table["shed_mw"] = response.shed_mw
    if case.fast_responses:
        table["fast_response_mw"] = response.fast_response_mw
    events = disturbances(case, simulated_contingencies(case, security))
    if security.zenith_hz or any(event.may_move(RISING) for event in events):
        table["zenith_hz"] = known * response.zenith_hz
    table.insert(6, "secure", is_secure(table, security, case.books_reserve))
    if security.nadir_hz and case.has_inertia and fleet.is_capped_after_lag.any():
        at_valve = transient(fleet.with_limits_at_valves(), trips, duration_s, None, settings.solver.threads)
        compared = table.assign(nadir_at_valve_hz=at_valve.nadir_hz)
        return compared if len(_decided_by_cap(case, security, compared)) else table
    return table


def _decided_by_cap(case: Case, security: SecuritySettings, trips: pd.DataFrame) -> pd.DataFrame:
    """The required trips that are secure only because first-order governors are capped after their lag."""
    if security.nadir_hz is None or "nadir_at_valve_hz" not in trips:
        return trips[:0]
    trips = required(case, security, trips)
    return trips[trips["secure"] & (trips["nadir_at_valve_hz"] < security.nadir_hz - TOLERANCE)]


def valve_limit_warning(case: Case, security: SecuritySettings, trips: pd.DataFrame) -> str | None:
    """For a table from `simulate_trips`. None where the place of the governors' limit decides no verdict."""
    decided = _decided_by_cap(case, security, trips)
    if decided.empty:
        return None
    worst = decided.iloc[decided["nadir_at_valve_hz"].argmin()]
    return (
        f"The verdict on {len(decided)} of {len(required(case, security, trips))} trips rests on the "
        "first-order governors of units.csv, whose output is capped after their lag. With the limit at the "
        f"valve, where standard governors have it, those trips fall below {security.nadir_hz:g} Hz. The "
        f"lowest is {worst['nadir_at_valve_hz']:.3f} Hz, when '{worst['outage']}' trips at "
        f"{worst['time']:%Y-%m-%d %H:%M} (see nadir_at_valve_hz in the table of trips). To secure them, give "
        "the units a model in governors.csv. LAG needs only the droop and the time constant."
    )


def excesses(trips: pd.DataFrame, security: SecuritySettings) -> dict[str, pd.Series]:
    """How far each trip is beyond each limit. A slide that outlasts the simulation counts as nadir or
    zenith."""
    found = {}
    if security.rocof_hz_per_s:
        found["RoCoF"] = trips["rocof_hz_per_s"] - security.rocof_hz_per_s
    if security.nadir_hz:
        found["nadir"] = security.nadir_hz - np.minimum(trips["nadir_hz"], trips["steady_state_hz"])
    if security.steady_state_hz:
        found["steady state"] = security.steady_state_hz - trips["steady_state_hz"]
    if security.zenith_hz:
        highest_hz = np.maximum(trips.get("zenith_hz", trips["start_hz"]), trips["steady_state_hz"])
        found["zenith"] = highest_hz - security.zenith_hz
    return found


def is_secure(trips: pd.DataFrame, security: SecuritySettings, books_reserve: bool = False) -> pd.Series:
    secure = pd.Series(True, trips.index)
    for excess in excesses(trips, security).values():
        secure &= excess <= TOLERANCE
    if security.n_1 != "none" and not books_reserve:
        secure &= trips["spare_mw"] >= -TOLERANCE_MW
    return secure


def required(case: Case, security: SecuritySettings, trips: pd.DataFrame) -> pd.DataFrame:
    """The trips that the settings ask to be secure."""
    if security.outages is not None:
        trips = trips[trips["outage"].isin([*security.outages, LOAD_LOSS])]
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
