"""The separator for what the first swing after a trip does not show: an oscillation that does not die away,
or a later swing that passes a limit, on either side of nominal frequency.

No tangent describes these, since they need not shrink with the loss. So the trip is simulated again with one
change at a time: more of an idle unit, a running unit off, or a smaller loss. The cut asks for a mix of the
changes that cured it. It may exclude secure schedules, so it proves nothing.
"""

from dataclasses import replace

import numpy as np

from fcuc.case.contingencies import disturbances, required_contingencies
from fcuc.case.types import Array
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import leaves_inertia, outcome
from fcuc.dynamics.trips import OperatingPoints, Removals, Trips, trips_of
from fcuc.model.build import Model
from fcuc.model.builder import Expr, Row, total, weighted
from fcuc.model.devices.storage import Store
from fcuc.model.security.points import SecuredPoint, points_of
from fcuc.solve.backend.session import Linear, Session
from fcuc.solve.loop import Stage, ViolatedConstraints
from fcuc.solve.separation.candidate import is_relaxed

RULE = "later swing"
TOLERANCE_HZ = 1e-4
COPIES = np.array([1.0, 2.0, 3.0, 4.0, 6.0, 9.0, 14.0])
"""So many copies of each idle unit are tried."""
LOSS_SHARES = np.array([0.98, 0.95, 0.9, 0.8, 0.65, 0.5, 0.3, 0.1])


class LaterSwings:
    """It is asked only about a dispatch in which no other separator finds a fault."""

    def __init__(self, session: Session, model: Model, fleet: Fleet, starts_hz: Array) -> None:
        case, settings = model.case, model.settings
        self.session, self.model, self.fleet, self.starts_hz = session, model, fleet, starts_hz
        self.events = disturbances(case, required_contingencies(case, settings.security))
        self.removals = Removals.of(case, self.events)
        self.is_unit = np.arange(len(case.responders)) < len(case.units)
        self.points: list[SecuredPoint] = []
        self._parts: list[Linear] = []
        self._store_limits: list[Linear] = []
        self._protected: Linear | None = None
        self._scenarios = 0
        self.cuts: list[Row] = []

    @staticmethod
    def is_needed(model: Model, fleet: Fleet) -> bool:
        settings = model.settings
        has_extremes = settings.cuts_nadir or settings.security.zenith_hz is not None
        is_judged = settings.security.has_frequency_limits and model.case.has_inertia
        return is_judged and (has_extremes or fleet.may_oscillate or len(fleet.relays) > 0)

    def __call__(self, stage: Stage) -> ViolatedConstraints | None:
        if stage != "whole" or not self._has_trips() or (len(self.fleet.relays) and is_relaxed(self.session)):
            return None
        point, event, trips, on = self._trips()
        failing = np.flatnonzero(self._fails(trips) & leaves_inertia(self.fleet, trips))
        failing = self._without_shortfalls(failing, point) if len(failing) else failing
        # One cut for each point will do, since the next commitment changes all of its trips.
        chosen = failing[np.unique(point[failing], return_index=True)[1]]
        if not len(chosen):
            return None
        cuts = [(int(point[i]), int(event[i]), trips[i : i + 1], on[point[i]]) for i in chosen]

        def add() -> None:
            for cut in cuts:
                self._add_cut(*cut)

        return ViolatedConstraints(add, exact=False, insecure_trips=len(failing))

    def _without_shortfalls(self, failing: Array, point: Array) -> Array:
        """A period that already misses a requirement is insecure anyway."""
        amounts = self.session.values([one.variable for one in self.model.shortfalls])
        missed = {(one.scenario, one.period) for one in np.array(self.model.shortfalls)[amounts > 1e-6]}
        places = [(self.model.operations[at.scenario].scenario.name, at.period) for at in self.points]
        return failing[[places[n] not in missed for n in point[failing]]]

    def _has_trips(self) -> bool:
        """Scenarios may have joined the model since the last time."""
        if new := self.model.operations[self._scenarios :]:
            self._scenarios += len(new)
            self.points += [point for op in new for point in points_of(self.model, op, self.events)]
            by_responder = [[p.on, p.output, p.headroom, p.footroom] for p in self.points]
            parts = (
                by_responder,
                [[p.losses, p.served] for p in self.points],
                [p.demand for p in self.points],
            )
            self._parts = [Linear(self.session, np.array(part)) for part in parts]
            if self.model.case.relays:
                self._protected = Linear(self.session, np.array([p.protected for p in self.points]))
            self._store_limits = [self._limits_of(store.name) for store in self.model.case.storage]
        return bool(self.points and self.events)

    def _limits_of(self, name: str) -> Linear:
        """[point, headroom or footroom, limit] of a store."""
        limits = []
        for point in self.points:
            store = self.model.operations[point.scenario].devices[name]
            assert isinstance(store, Store)
            limits.append([store.headroom_limits(point.period), store.footroom_limits(point.period)])
        return Linear(self.session, limits)

    def _trips(self) -> tuple[Array, Array, Trips, Array]:
        """Each trip's point and disturbance, the trips, and who is on at each point."""
        case, (responders, by_event, demand) = self.model.case, (part() for part in self._parts)
        on, output, headroom, footroom = responders.transpose(1, 0, 2)
        for d, limits in enumerate(self._store_limits, len(case.responders) - len(case.storage)):
            headroom[:, d], footroom[:, d] = limits().min(axis=2).T  # the model counts only what it needs
        if self.model.settings.security.converter_support == "free":
            headroom[:, np.isin(case.responders, case.positions(case.renewables))] = np.inf
        on, (losses, served) = on.round(), by_event.transpose(1, 0, 2)
        happens = np.array([not one.needs_a_running_unit for one in self.events])
        happens = happens | (on @ (self.removals.lost_share * self.is_unit).T > 0) | (np.abs(losses) > 1e-6)
        point, event = (each.repeat(len(self.starts_hz)) for each in np.nonzero(happens))
        starts_hz = np.tile(self.starts_hz, int(happens.sum()))
        points = OperatingPoints(
            on, output, headroom, footroom, demand, self._protected() if self._protected else None
        )
        planned_mw = losses[point, event], served[point, event]
        return (
            point,
            event,
            trips_of(self.fleet, points, self.removals, point, event, planned_mw, starts_hz),
            on,
        )

    def _fails(self, trips: Trips) -> Array:
        settings = self.model.settings
        security, has_protection = settings.security, len(self.fleet.relays) > 0
        window_s = security.rocof_window_s if has_protection else None
        found = outcome(self.fleet, trips, settings.simulation.duration_s, window_s, settings.solver.threads)
        lowest_hz = settings.security.nadir_hz if settings.cuts_nadir else None
        is_too_low = found.nadir_hz < (lowest_hz or -np.inf) - TOLERANCE_HZ
        is_too_high = found.zenith_hz > (settings.security.zenith_hz or np.inf) + TOLERANCE_HZ
        settled_hz = security.steady_state_hz if security.steady_state_method == "limit" else None
        cascade_fails = np.isfinite(found.disconnects_s).any(axis=1) & (
            (found.rocof_hz_per_s > (security.rocof_hz_per_s or np.inf) + TOLERANCE_HZ)
            | (found.steady_state_hz < max(settled_hz or -np.inf, lowest_hz or -np.inf) - TOLERANCE_HZ)
        )
        return (found.swing_hz > 0) | is_too_low | is_too_high | cascade_fails

    def _add_cut(self, n: int, k: int, trip: Trips, on: Array) -> None:
        """Each change counts for the share of a cure that it is."""
        point, event, block = (
            self.points[n],
            self.events[k],
            self.model.operations[self.points[n].scenario].block,
        )
        serves = self.is_unit & (self.removals.remaining[k] > 0)
        idle, running = np.flatnonzero(serves & (on == 0)), np.flatnonzero(serves & (on > 0))
        changes = [
            weighted(self._worth_of_starting(trip, idle), point.on[idle]),
            total(1 - state for state in point.on[running[self._is_cured_without(trip, running)]]),
            self._smaller_loss(trip, point.losses[k]),
        ]
        if event.needs_a_running_unit:
            lost = np.flatnonzero(self.removals.lost_share[k] * on)
            changes.append(total(1 - state for state in point.on[lost]))
        short = block.shortfall(RULE, point.period, event.name)
        index = (event.name, *point.label, len(self.cuts) + 1)
        self.cuts.append(block.restrict("later_swing", index, total(changes) + short >= 1))

    def _worth_of_starting(self, trip: Trips, idle: Array) -> Array:
        """One over the copies that cure the trip. Units that do not cure it alone may do so together."""
        case = self.model.case
        spans_mw = (case.per_unit("highest_mw") - case.per_unit("p_min_mw"))[idle].repeat(len(COPIES))
        tried = trip[np.zeros(len(spans_mw), dtype=int)]
        at, copies = (np.arange(len(tried)), idle.repeat(len(COPIES))), np.tile(COPIES, len(idle))
        tried.on[at], tried.headroom_mw[at], tried.footroom_mw[at] = copies, copies * spans_mw, 0.0
        cures = ~self._fails(tried).reshape(len(idle), len(COPIES))
        return (cures / COPIES).max(axis=1, initial=1 / max(len(idle), 1) * (1 + 1e-6))

    def _is_cured_without(self, trip: Trips, running: Array) -> Array:
        """Whether each one's governor keeps the oscillation going, if there is one."""
        tried, at = trip[np.zeros(len(running) + 1, dtype=int)], (np.arange(len(running)), running)
        tried.headroom_mw[at] = tried.footroom_mw[at] = 0.0
        oscillates = outcome(self.fleet, tried, self.model.settings.simulation.duration_s).swing_hz > 0
        return oscillates[-1] & ~oscillates[:-1]

    def _smaller_loss(self, trip: Trips, loss_mw: Expr) -> Expr:
        tried = trip[np.zeros(len(LOSS_SHARES), dtype=int)]
        cures = ~self._fails(replace(tried, lost_mw=LOSS_SHARES * tried.lost_mw))
        cut_mw = float(trip.lost_mw[0] * (1 - LOSS_SHARES[cures.argmax()]))
        if not cures.any() or abs(cut_mw) < 1e-4:
            return 0.0
        return (float(self.session.values(loss_mw)) - loss_mw) / cut_mw
