"""A solution as the simulating separator sees it: its operating points, and the trips that they allow."""

from dataclasses import dataclass, replace

import numpy as np

from fcuc.case.types import Array
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.trips import FALLING, OperatingPoints, Trips, trips_of
from fcuc.model.security.constraint import SecurityConstraint
from fcuc.model.security.rows import Security
from fcuc.solve.backend.programme import digest
from fcuc.solve.backend.session import Linear, Session

SLIVER = 0.25
"""Survivors with less than this share of the lightest machine's inertia are not simulated."""


def is_relaxed(session: Session, tolerance: float = 1e-4) -> bool:
    """Whether the last solution has part of a binary, by which it can evade the cuts against a cascade."""
    values = session.point(len(session.integer))[session.integer]
    return bool((np.abs(values - values.round()) > tolerance).any())


class CandidateReader:
    """Reads the solver's last solution at the secured points, which are compiled only when they grow."""

    def __init__(self, session: Session, security: Security, rules: set[str]) -> None:
        self.session, self.security, self.rules = session, security, rules
        self._compiled: tuple[int, list[Linear]] = 0, []
        self._protected: Linear | None = None
        self._seen = np.zeros(0, np.uint64)

    def changes(self, state: "Candidate") -> "Candidate":
        """The trips that were not in the last solution given. A search by period changes only some periods
        at a time."""
        before, self._seen = self._seen, state.fingerprints()
        return state.only(~np.isin(self._seen, before))

    def __call__(self, for_bound: bool = False) -> "Candidate":
        """A bound counts only the least that each responder can have answered before the trip."""
        security, points = self.security, self.security.points
        if self._compiled[0] != len(points):
            by_responder = [[p.on, p.output, p.headroom, p.footroom, p.deployed] for p in points]
            parts = (by_responder, [[p.losses, p.served] for p in points], [p.demand for p in points])
            self._protected = (
                Linear(self.session, np.array([p.protected for p in points]))
                if security.model.case.relays
                else None
            )
            self._compiled = len(points), [Linear(self.session, np.array(part)) for part in parts]
        responders, disturbances, demand = (part() for part in self._compiled[1])
        on, output, headroom, footroom, deployed = responders.transpose(1, 0, 2)
        on, (losses, served) = np.where(on > 1e-6, on, 0.0), disturbances.transpose(1, 0, 2)
        point, event = np.nonzero(security.direction * losses > 1e-6)
        room = headroom if security.direction == FALLING else footroom
        answered = security.least_answer * room if for_bound else security.asked * on
        before = answered + deployed * (security.direction == FALLING)
        lost = security.direction * losses + before @ security.removals.lost_share.T
        trips = list(zip(point.tolist(), event.tolist(), strict=True))
        allowances = {
            rule: self.session.values([security.allowance(rule, n, k, add=False) for n, k in trips])
            for rule in self.rules
        }
        operating = OperatingPoints(
            on, output, headroom, footroom, demand, self._protected() if self._protected else None
        )
        at, usable = (point, event), security.usable(on, room, answered)
        return Candidate(
            security, operating, usable, point, event, losses[at], served[at], lost[at], allowances
        )


@dataclass(frozen=True, eq=False)
class Candidate:
    """Arrays are [trip], unless they say otherwise."""

    security: Security
    points: OperatingPoints
    usable_mw: Array
    """[point, responder, segment]"""
    point: Array
    event: Array
    """The disturbance, as a position in `security.disturbances`."""
    planned_loss_mw: Array
    load_mw: Array
    lost_mw: Array
    """The size of the loss, as the model's rows count it."""
    allowances: dict[str, Array]
    """For each rule, by how much the model lets each trip break it."""

    def fingerprints(self) -> Array:
        """Equal for two trips only if nothing that decides their fate differs."""
        points = self.points
        by_point = np.column_stack([points.on, points.output_mw, points.headroom_mw, points.demand_mw])
        weights = np.random.default_rng(0).uniform(1, 2, by_point.shape[1])
        values = (by_point @ weights)[self.point], self.lost_mw, *self.allowances.values()
        return digest(self.point, self.event, *(one.round(6) for one in values))

    def only(self, chosen: Array) -> "Candidate":
        by_trip = ("point", "event", "planned_loss_mw", "load_mw", "lost_mw")
        allowances = {rule: allowed_mw[chosen] for rule, allowed_mw in self.allowances.items()}
        return replace(self, **{name: getattr(self, name)[chosen] for name in by_trip}, allowances=allowances)

    def forgiving(self, mw: float) -> "Candidate":
        return replace(self, allowances={rule: own + mw for rule, own in self.allowances.items()})

    def made_up(self, constraint: SecurityConstraint) -> Array:
        """The constraint's right side."""
        when_on, slopes = self.security.linear(constraint)
        gives = when_on * self.points.on + np.einsum("ndk,dk->nd", self.usable_mw, slopes)
        survivors = (gives @ self.security.removals.remaining.T)[self.point, self.event]
        return survivors + constraint.per_demand * self.load_mw + constraint.offset

    def excess(self, constraint: SecurityConstraint) -> Array:
        return self.lost_mw - self.allowances[constraint.rule] - self.made_up(constraint)

    def calibrated(self, cut: SecurityConstraint, trip: int, excess_mw: float) -> SecurityConstraint:
        """Scaled, or else shifted, so that the trip breaks it by exactly what the simulation found."""
        made_up, change = self.made_up(cut)[trip], self.excess(cut)[trip] - excess_mw
        if abs(change) < 0.5 * made_up:
            return cut.scaled(1 + change / made_up)
        return replace(cut, offset=cut.offset + change)

    def trips(self, fleet: Fleet, starts_hz: Array, rule: str) -> Trips:
        """Each trip from each starting frequency, less what the model allows it."""
        security, count = self.security, len(starts_hz)
        points = replace(self.points, headroom_mw=np.where(security.free, np.inf, self.points.headroom_mw))
        point, event, loss_mw, load_mw, allowed_mw = (
            values.repeat(count)
            for values in (self.point, self.event, self.planned_loss_mw, self.load_mw, self.allowances[rule])
        )
        starts = np.tile(starts_hz, len(self.point))
        trips = trips_of(fleet, points, security.removals, point, event, (loss_mw, load_mw), starts)
        # A collapse has no tangent, so a necessary constraint rules it out. A relaxation may also leave a
        # sliver of one machine, which is too stiff to simulate.
        mass, lightest = trips.on @ fleet.inertia, fleet.inertia[fleet.inertia > 0].min(initial=np.inf)
        is_real = (mass > SLIVER * lightest) | ((mass == 0) & (trips.on @ fleet.instant_virtual_inertia > 0))
        is_real |= rule == "steady state"
        size_mw = np.maximum(security.direction * trips.lost_mw - allowed_mw, 0.0)
        return replace(trips, lost_mw=security.direction * is_real * size_mw)
