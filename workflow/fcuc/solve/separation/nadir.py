"""The screen that simulates every trip, and cuts off the schedules whose nadir is too low.

A cut is tangent to the largest loss that the survivors can ride through. That loss is nearly concave in what
they offer, so a cut made for one trip also serves others. Only the simulation decides what is secure.
"""

from dataclasses import replace

import numpy as np

from fcuc.case.types import Array
from fcuc.dynamics.fleet import OperatingPoints, Trips, trips_at
from fcuc.dynamics.sensitivity import largest_safe_loss, shares
from fcuc.dynamics.simulator import simulate
from fcuc.model.security.constraint import SecurityConstraint
from fcuc.model.security.limits import FrequencyLimits
from fcuc.model.security.nadir import necessary_constraints
from fcuc.model.security.rows import Security
from fcuc.solve.backend.session import Linear, Session
from fcuc.solve.loop import Stage, ViolatedConstraints

AIM_HZ = 2e-3
"""Cuts aim this far inside the limit, so that the loop ends."""
ACCEPT_HZ = 1e-4
SLIVER = 0.25
"""Survivors with less than this share of the lightest machine's inertia are not simulated."""
OVERSTATED = 0.005
"""A cut may ask this share of a trip's loss beyond what the trip's own simulation does."""
NEAR = 0.04
"""A cut is also applied to the trips that come within this share of breaking it."""


class NadirCuts:
    def __init__(
        self, session: Session, security: Security, limits: FrequencyLimits, starts_hz: Array
    ) -> None:
        assert limits.settings.security.nadir_hz is not None
        self.session, self.security, self.limits, self.starts_hz = session, security, limits, starts_hz
        self.limit_hz, self.duration_s = (
            limits.settings.security.nadir_hz,
            limits.settings.simulation.duration_s,
        )
        self.fleet = replace(limits.fleet, steps=())  # a secure schedule does not count on shedding load
        self.necessary = necessary_constraints(limits, security.edges)
        self.applied: set[tuple[SecurityConstraint, int, int]] = set()
        self._compiled: tuple[int, Linear, Linear] | None = None

    def state(self) -> "Candidate":
        points = self.security.points
        if self._compiled is None or self._compiled[0] != len(points):
            devices = np.array([[point.on, point.output, point.lost, point.headroom] for point in points])
            demand = [point.demand for point in points]
            self._compiled = len(points), Linear(self.session, devices), Linear(self.session, demand)
        on, output, lost, headroom = self._compiled[1]().transpose(1, 0, 2)
        on = np.where(on > 1e-6, on, 0.0)
        outages = self.security.outages
        point, which = np.nonzero(output[:, outages] > 1e-6)
        slacks = self.security.slacks_at("nadir", zip(point.tolist(), outages[which].tolist(), strict=True))
        return Candidate(
            self.security,
            on,
            output,
            lost,
            headroom,
            self._compiled[2](),
            point,
            outages[which],
            self.session.values(slacks),
        )

    def __call__(self, stage: Stage) -> ViolatedConstraints | None:
        if not self.security.points:
            return None
        state = self.state()
        if stage == "bounding":
            rows = self._rows_for(state, self.necessary, 1e-3)
            return ViolatedConstraints(lambda: self.apply(rows)) if rows else None
        rows = self.separate([state], 0.02 if stage == "relaxed" else 0.0, NEAR)[0]
        exact = all(cover in self.necessary for cover, _, _ in rows)
        return ViolatedConstraints(lambda: self.apply(rows), exact=exact) if rows else None

    def apply(self, rows: list[tuple[SecurityConstraint, int, int]]) -> None:
        grouped: dict[tuple[SecurityConstraint, int], list[int]] = {}
        for cover, point, outage in rows:
            grouped.setdefault((cover, outage), []).append(point)
        for (cover, outage), points in grouped.items():
            self.security.apply(cover, points, [outage])
        self.applied.update(rows)

    def _rows_for(
        self, state: "Candidate", covers: list[SecurityConstraint], tolerance_mw: float
    ) -> list[tuple[SecurityConstraint, int, int]]:
        """Each trip gets the one cover that it breaks most."""
        excess = np.array([state.excess(cover) for cover in covers]).reshape(len(covers), len(state.point))
        broken = np.flatnonzero(excess.max(axis=0, initial=0) > tolerance_mw)
        rows = [(covers[excess[:, i].argmax()], int(state.point[i]), int(state.outage[i])) for i in broken]
        return [row for row in rows if row not in self.applied]

    def separate(
        self, states: list["Candidate"], lenience_hz: float, near: float
    ) -> list[list[tuple[SecurityConstraint, int, int]]]:
        """The rows that each solution calls for. All their trips are simulated together."""
        fleet, parts = self.fleet, [state.trips(self) for state in states]
        trips = Trips.joined(parts)
        owner = np.repeat(np.arange(len(states)), [len(part) for part in parts])
        place = np.concatenate([np.arange(len(part)) // len(self.starts_hz) for part in parts])
        response = simulate(fleet, trips, self.duration_s)
        low = np.flatnonzero(response.nadir_hz < self.limit_hz + ACCEPT_HZ - lenience_hz)
        low = low[np.argsort(response.nadir_hz[low], kind="stable")]
        low = low[np.sort(np.unique(np.c_[owner[low], place[low]], axis=0, return_index=True)[1])]
        found: list[list[tuple[SecurityConstraint, int, int]]] = [
            self._rows_for(s, self.necessary[:2], 1e-5) for s in states
        ]
        if not len(low):
            return found
        target = min(self.limit_hz + AIM_HZ, (self.limit_hz + self.starts_hz.min()) / 2)
        safe, when = largest_safe_loss(
            fleet, trips[low], response.nadir_hz[low], response.nadir_s[low], target, self.duration_s
        )
        at_limit = replace(trips[low], lost_mw=safe)
        parts_of, over = shares(fleet, at_limit, when), trips.lost_mw[low] - safe
        made: list[tuple[int, int, SecurityConstraint]] = []
        most = []
        for k, state in enumerate(states):
            mine = np.flatnonzero(owner[low] == k)
            cuts: dict[int, SecurityConstraint] = {}
            cut_off, allowed = np.zeros(len(state.point)), OVERSTATED * state.lost[state.point, state.outage]
            allowed[place[low[mine]]] += over[mine]
            for i in mine.tolist():
                trip = place[low[i]]
                if cut_off[trip] < 0.9 * over[i]:  # else a cut made for a like trip will do
                    rate = parts_of.rate_hz_per_s[i]
                    cut = SecurityConstraint(
                        "nadir",
                        fleet.inertia * rate,
                        parts_of.weight[i],
                        parts_of.asked_mw[i],
                        fleet.damping_per_hz * parts_of.fall_hz[i],
                        per_inertia=rate,
                    )
                    cuts[i] = state.calibrated(cut, trip, over[i])
                    excess = state.excess(cuts[i])
                    allowed[trip] = max(allowed[trip], excess[trip] + 1e-6)
                    cut_off = np.maximum(cut_off, excess * (excess <= allowed))
            made += [(k, i, cut) for i, cut in cuts.items()]
            most.append(allowed)
        if not made:
            return found
        sources = at_limit[np.array([i for _, i, _ in made])]
        lifted = self._lifted([cut for _, _, cut in made], sources, target)
        for k in dict.fromkeys(k for k, _, _ in made):
            own = [cut for cut, (owned_by, _, _) in zip(lifted, made, strict=True) if owned_by == k]
            found[k] += self._spread(states[k], own, most[k], near)
        return found

    def _lifted(
        self, cuts: list[SecurityConstraint], trips: Trips, target_hz: float
    ) -> list[SecurityConstraint]:
        """A tangent may undervalue the units that were off. It is tried with all of them on, and they are
        credited with whatever more the simulation then finds."""
        fleet, spans = self.fleet, self.security.edges[:, -1]
        idle = (trips.on == 0) & (np.arange(len(spans)) < len(self.limits.case.units))
        full = replace(trips, on=trips.on + idle, headroom_mw=np.where(idle, spans, trips.headroom_mw))
        gives = idle * np.array([cut.at(spans[:, None])[:, 0] for cut in cuts])
        lost = trips.lost_mw + gives.sum(axis=1)
        fall = fleet.nominal_hz - simulate(fleet, replace(full, lost_mw=lost), self.duration_s).nadir_hz
        room = fleet.nominal_hz - target_hz - trips.start_fall_hz
        more = lost * np.clip(room / np.maximum(fall - trips.start_fall_hz, 1e-6) - 1, 0, 1)
        credit = gives * (more / np.maximum(gives.sum(axis=1), 1e-6))[:, None]
        return [replace(cut, when_on=cut.when_on + extra) for cut, extra in zip(cuts, credit, strict=True)]

    def _spread(
        self, state: "Candidate", cuts: list[SecurityConstraint], allowed: Array, near: float
    ) -> list[tuple[SecurityConstraint, int, int]]:
        """A cut is kept from a trip that breaks it by more than is `allowed`, since it is wrong there."""
        excess = np.array([state.excess(cut) for cut in cuts])
        excess[excess > allowed] = -np.inf
        interior = np.array([self.security.points[n].interior for n in state.point])
        reached = excess.max(axis=0) > np.where(interior, 0.0, -near * state.lost[state.point, state.outage])
        return [
            (cuts[excess[:, i].argmax()], int(state.point[i]), int(state.outage[i]))
            for i in np.flatnonzero(reached)
        ]


class Candidate:
    """A solution at every point, as [point, responder], with the trips that it allows."""

    def __init__(
        self,
        security: Security,
        on: Array,
        output: Array,
        lost: Array,
        headroom: Array,
        demand: Array,
        point: Array,
        outage: Array,
        slack: Array,
    ) -> None:
        self.security, self.on, self.output, self.lost, self.headroom = security, on, output, lost, headroom
        self.demand, self.point, self.outage, self.slack = demand, point, outage, slack
        self.usable = security.usable(on, headroom)

    def covered(self, cover: SecurityConstraint) -> Array:
        when_on, slopes = self.security.linear(cover)
        gives = when_on * self.on + np.einsum("ndk,dk->nd", self.usable, slopes)
        return (gives.sum(axis=1) + cover.per_demand * self.demand)[self.point] - gives[
            self.point, self.outage
        ]

    def excess(self, cover: SecurityConstraint) -> Array:
        return self.lost[self.point, self.outage] - self.slack - self.covered(cover)

    def calibrated(self, cover: SecurityConstraint, trip: int, excess_mw: float) -> SecurityConstraint:
        """Scaled so that the trip breaks it by exactly what the simulation found."""
        covered = self.covered(cover)[trip]
        scale = (covered + self.excess(cover)[trip] - excess_mw) / covered if covered > 1e-6 else 1.0
        scale = max(scale, 0.0)
        return replace(
            cover,
            when_on=scale * cover.when_on,
            weights=scale * cover.weights,
            per_demand=scale * cover.per_demand,
            per_inertia=scale * cover.per_inertia,
        )

    def trips(self, cuts: NadirCuts) -> Trips:
        """Each trip from each starting frequency, less the shortfall that the model admits for it."""
        case, count = cuts.limits.case, len(cuts.starts_hz)
        floor = np.r_[
            case.per_unit("p_min_mw"),
            [0] * len(case.supporting_renewables),
            [-s.capacity_mw for s in case.storage],
        ]
        headroom = np.where(self.security.free, np.inf, self.headroom)
        operating_points = OperatingPoints(
            self.on, self.output, headroom, self.output - floor * self.on, self.demand
        )
        starts = np.tile(cuts.starts_hz, len(self.point))
        trips = trips_at(
            cuts.fleet, operating_points, self.point.repeat(count), self.outage.repeat(count), starts
        )
        # A collapse has no tangent, so a necessary cover rules it out. A relaxation may also leave a sliver
        # of one machine, which is too stiff to simulate.
        mass, lightest = trips.on @ cuts.fleet.inertia, cuts.fleet.inertia[cuts.fleet.inertia > 0].min()
        real = (mass > SLIVER * lightest) | ((mass == 0) & cuts.fleet.virtual_inertia.any())
        return replace(trips, lost_mw=real * np.maximum(trips.lost_mw - self.slack.repeat(count), 0.0))
