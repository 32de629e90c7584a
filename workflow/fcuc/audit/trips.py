"""Lists every trip of a schedule, each with the operating point from which it sets out."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fcuc.audit.devices.storage import spare_power
from fcuc.audit.losses import losses_mw
from fcuc.audit.violations import Violations
from fcuc.case.contingencies import Disturbance, disturbances, required_contingencies, simulated_contingencies
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.trips import OperatingPoints, Removals, Trips, trips_of
from fcuc.settings import Settings

INSTANTS = (0.0, 0.25, 0.5, 0.75)
"""Where output varies within a period, trips are also tried at these shares of it."""
UNLIMITED_MW = 1e12


@dataclass(frozen=True, eq=False)
class PeriodEnd:
    """The one period with which an earlier window of a rolling horizon ended."""

    case: Case
    dispatch: Dispatch


def period_ends(case: Case, settings: Settings, dispatch: Dispatch) -> OperatingPoints:
    """One operating point for each period."""
    output = dispatch.output_mw
    on, headroom, footroom = np.ones_like(output), np.zeros_like(output), np.zeros_like(output)
    units, plants, stores = (
        case.positions(case.units),
        case.positions(case.renewables),
        case.positions(case.storage),
    )
    on[units] = dispatch.in_service
    headroom[units] = np.array([case.maximum_mw(unit) for unit in case.units]) - dispatch.power_mw
    footroom[units] = dispatch.power_mw - case.per_unit("p_min_mw")[:, None]
    is_free = settings.security.converter_support == "free"
    headroom[plants] = UNLIMITED_MW if is_free else dispatch.scenario.available_mw - dispatch.renewable_mw
    footroom[plants] = dispatch.renewable_mw
    headroom[stores], footroom[stores] = spare_power(case, dispatch)
    demand = np.maximum(dispatch.scenario.demand_mw - dispatch.shed_mw.sum(axis=0), 0)
    on, output, headroom, footroom = (
        values[case.responders].T for values in (on, output, headroom, footroom)
    )
    return OperatingPoints(on, output, headroom, footroom, demand, dispatch.output_mw[case.protected].T)


class Instants:
    """The instants at which a schedule's trips are tried, in order of time. Arrays are [instant, ...].

    Without `before`, the first period has only its end.
    """

    def __init__(
        self,
        case: Case,
        settings: Settings,
        dispatch: Dispatch,
        events: list[Disturbance],
        before: PeriodEnd | None,
    ) -> None:
        shares = (*INSTANTS, 1.0) if settings.model.formulation == "power" else (1.0,)
        period, share = np.repeat(range(len(case.time)), len(shares)), np.tile(shares, len(case.time))
        kept = (period > 0) | (share == 1) | (before is not None)
        self.period, self.share = period[kept], share[kept]

        def quantities(case: Case, dispatch: Dispatch) -> list[Array]:
            ends = period_ends(case, settings, dispatch)
            served = case.demand_share * dispatch.scenario.demand_mw - dispatch.shed_mw
            loads = np.reshape(
                [served[event.buses].sum(axis=0) for event in events], (len(events), len(case.time))
            )
            losses = losses_mw(case, dispatch, events)
            return [
                ends.on,
                ends.output_mw,
                ends.headroom_mw,
                ends.footroom_mw,
                ends.demand_mw,
                losses.T,
                loads.T,
                dispatch.output_mw[case.protected].T,
            ]

        on, *late = quantities(case, dispatch)
        first = quantities(before.case, before.dispatch)[1:] if before else late
        output, headroom, footroom, demand, losses, loads, protected = map(self._between, first, late)
        self.points = OperatingPoints(on[self.period], output, headroom, footroom, demand, protected)
        self.losses_mw, self.loads_mw = losses, np.maximum(loads, 0)
        """[instant, disturbance]"""

    def _between(self, first: Array, late: Array) -> Array:
        early = np.concatenate([first[:1], late[:-1]])
        return (late[self.period].T * self.share + early[self.period].T * (1 - self.share)).T


def _spare_mw(case: Case, instants: Instants, events: list[Disturbance]) -> Array:
    """[instant, disturbance]: the surviving units' and stores' headroom, less the loss."""
    holds_reserve = np.isin(case.responders, case.positions((*case.units, *case.storage)))
    headroom = np.maximum(instants.points.headroom_mw, 0) * instants.points.on * holds_reserve
    return headroom @ Removals.of(case, events).remaining.T - instants.losses_mw


def check_reserve_within(
    violations: Violations,
    case: Case,
    settings: Settings,
    dispatch: Dispatch,
    before: PeriodEnd | None,
    due: Array,
) -> None:
    """Dynamic reserve as each period begins, when the units that stop in it no longer respond."""
    events = [
        one for one in disturbances(case, required_contingencies(case, settings.security)) if one.may_move(1)
    ]
    instants, short = (
        Instants(case, settings, dispatch, events, before),
        np.zeros((len(events), len(case.time))),
    )
    begins = instants.share == 0
    short[:, instants.period[begins]] = (
        settings.security.margin_mw - _spare_mw(case, instants, events)[begins].T
    )
    violations.check("dynamic reserve within the period", short * due, [event.name for event in events])


def list_trips(
    case: Case,
    settings: Settings,
    dispatch: Dispatch,
    starts_hz: Array,
    before: PeriodEnd | None = None,
    *,
    fleet: Fleet | None = None,
    events: list[Disturbance] | None = None,
) -> tuple[pd.DataFrame, Trips]:
    """The rows of both match. A unit trips whenever it is on, and anything else always, even at 0 MW.
    `starts_hz` serve all periods, or else are [period, start]. The fleet and the events follow from the case,
    unless they are given."""
    events = (
        disturbances(case, simulated_contingencies(case, settings.security)) if events is None else events
    )
    fleet, instants = fleet or Fleet.of(case), Instants(case, settings, dispatch, events, before)
    removals = Removals.of(case, events)
    is_unit = np.isin(case.responders, case.positions(case.units))
    happens = (instants.losses_mw != 0) | (instants.points.on @ (removals.lost_share * is_unit).T > 0)
    happens |= np.array([not event.needs_a_running_unit for event in events])
    count, (instant, event) = np.shape(starts_hz)[-1], np.nonzero(happens)
    starts = np.broadcast_to(starts_hz, (len(case.time), count))[instants.period[instant]].ravel()
    instant, event = instant.repeat(count), event.repeat(count)
    planned_mw = instants.losses_mw[instant, event], instants.loads_mw[instant, event]
    trips = trips_of(fleet, instants.points, removals, instant, event, planned_mw, starts)
    names = np.array([one.contingency.name for one in events])
    table = pd.DataFrame(
        {"time": case.time[instants.period[instant]], "outage": names[event], "lost_mw": trips.lost_mw}
    )
    table["scenario"], table["start_hz"] = dispatch.scenario.name, starts
    if settings.model.formulation == "power":
        table["minute"] = 60 * case.step_h * instants.share[instant]
    if any(one.island for one in events):
        table["island"] = np.array([one.side for one in events])[event]
    table["inertia_mws"] = trips.on @ (fleet.inertia + fleet.virtual_inertia) * case.nominal_hz / 2
    table["spare_mw"] = _spare_mw(case, instants, events)[instant, event]
    return table, trips
