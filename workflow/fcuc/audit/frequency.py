"""Simulates the trip of every running unit in every period, and judges it against the limits."""

import numpy as np
import pandas as pd

from fcuc.audit.system import check_storage
from fcuc.audit.violations import TOLERANCE_MW, Violations
from fcuc.case.types import Array, Case, Dispatch
from fcuc.dynamics.fleet import Fleet, OperatingPoints, Trips, trips_at
from fcuc.dynamics.simulator import simulate, transient
from fcuc.settings import SecuritySettings, Settings

TOLERANCE = 1e-4
"""In Hz or Hz/s: about the simulator's own error."""
INSTANTS = (0.0, 0.25, 0.5, 0.75)
"""Where output varies within a period, trips are also tried at these shares of it."""


def operating_points_of(
    case: Case, settings: Settings, dispatch: Dispatch, before: OperatingPoints | None = None
) -> tuple[OperatingPoints, Array, Array]:
    """With each operating point's period, and its share of that period. The periods' ends come first.

    `before` is the operating point at which the horizon begins. Without it, the first period has only its
    end.
    """
    output, demand = dispatch.output_mw, dispatch.scenario.values[0] - dispatch.shed_mw.sum(axis=0)
    on = np.vstack([dispatch.in_service, np.ones_like(output[len(case.units) :])])
    free = settings.security.converter_support == "free"
    held_back = (
        np.full(dispatch.renewable_mw.shape, 1e12)
        if free
        else dispatch.scenario.values[1:] - dispatch.renewable_mw
    )
    spare = check_storage(Violations(case.time, ""), case, dispatch)
    headroom = np.vstack([case.per_unit("p_max_mw")[:, None] - dispatch.power_mw, held_back, spare])
    floor = np.r_[
        case.per_unit("p_min_mw"), [0] * len(case.renewables), [-store.capacity_mw for store in case.storage]
    ]
    times = np.arange(len(case.time))
    within = INSTANTS if settings.model.formulation == "power" else ()
    begun = times if before else times[1:]
    period = np.concatenate([times, *(begun for _ in within)])
    share = np.concatenate([np.ones(len(times)), *(np.full(len(begun), s) for s in within)])
    arrays = (values[case.responders].T for values in (on, output, headroom, output - floor[:, None]))
    ends = OperatingPoints(*arrays, demand_mw=demand)  # type: ignore[misc]

    def between(name: str) -> Array:
        late = getattr(ends, name)
        early = np.concatenate([getattr(before or ends, name)[:1], late[:-1]])
        return (late[period].T * share + early[period].T * (1 - share)).T

    varying = map(between, ("output_mw", "headroom_mw", "footroom_mw", "demand_mw"))
    return OperatingPoints(ends.on[period], *varying), period, share


def check_reserve_within(
    violations: Violations,
    case: Case,
    settings: Settings,
    dispatch: Dispatch,
    before: OperatingPoints | None,
    due: Array,
) -> None:
    """Dynamic reserve as each period begins, when the units that stop in it no longer respond."""
    operating_points, period, share = operating_points_of(case, settings, dispatch, before)
    spare = (
        np.maximum(operating_points.headroom_mw, 0)
        * operating_points.on
        * np.isin(case.responders, case.outages(None))
    )
    short = np.zeros((len(case.devices), len(case.time)))
    short[np.ix_(case.responders, period[share == 0])] = (
        operating_points.output_mw + settings.security.margin_mw + spare - spare.sum(axis=1, keepdims=True)
    )[share == 0].T
    devices = case.outages(settings.security.outages)
    names = [case.devices[j].name for j in devices]
    violations.check("dynamic reserve within the period", short[devices] * due, names)


def list_trips(
    case: Case,
    settings: Settings,
    dispatch: Dispatch,
    starts_hz: Array,
    before: OperatingPoints | None = None,
) -> tuple[pd.DataFrame, Trips]:
    """Rows of both match. A store counts only while it discharges."""
    fleet, (operating_points, period, share) = (
        Fleet.of(case),
        operating_points_of(case, settings, dispatch, before),
    )
    can_trip = np.isin(case.responders, case.outages(None))
    running = (operating_points.on > 0) & (case.responders < len(case.units)) | (
        operating_points.output_mw > 1e-6
    )
    order = np.lexsort([share, period])
    point, tripped = (index.repeat(len(starts_hz)) for index in np.nonzero((running & can_trip)[order]))
    point, starts = order[point], np.resize(starts_hz, len(point))
    trips = trips_at(fleet, operating_points, point, tripped, starts)
    names = np.array([case.devices[i].name for i in case.responders])
    table = pd.DataFrame(
        {"time": case.time[period[point]], "outage": names[tripped], "lost_mw": trips.lost_mw}
    )
    table["scenario"], table["start_hz"] = dispatch.scenario.name, starts
    if settings.model.formulation == "power":
        table["minute"] = 60 * case.step_h * share[point]
    table["inertia_mws"] = trips.on @ (fleet.inertia + fleet.virtual_inertia) * case.nominal_hz / 2
    headroom = ((trips.on > 0) * trips.headroom_mw)[:, can_trip].sum(axis=1)
    table["spare_mw"] = headroom - operating_points.output_mw[point, tripped]
    return table, trips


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
    if (trips.lost_mw < 0).any():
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
    """How far each trip is beyond each limit. A slide that outlasts the simulation counts as nadir."""
    found = {}
    if security.rocof_hz_per_s:
        found["RoCoF"] = trips["rocof_hz_per_s"] - security.rocof_hz_per_s
    if security.nadir_hz:
        found["nadir"] = security.nadir_hz - np.minimum(trips["nadir_hz"], trips["steady_state_hz"])
    if security.steady_state_hz:
        found["steady state"] = security.steady_state_hz - trips["steady_state_hz"]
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
        trips = trips[trips["outage"].isin(security.outages)]
    if security.periods is not None:
        trips = trips[trips["time"].isin(case.time[np.array(security.periods, dtype=int) - 1])]
    return trips


def frequency_violations(case: Case, security: SecuritySettings, trips: pd.DataFrame) -> list[pd.DataFrame]:
    trips, tables = required(case, security, trips), []
    for rule, excess in excesses(trips, security).items():
        if rule == "steady state" and security.steady_state_method == "shedding":
            continue  # priced, not forbidden
        broken = trips.assign(excess=excess, item=trips["outage"])[excess > TOLERANCE]
        worst = broken.groupby(["time", "scenario", "item"], as_index=False, sort=False)["excess"].max()
        tables.append(worst.assign(rule=rule, measure="Hz/s" if rule == "RoCoF" else "Hz"))
    return tables
