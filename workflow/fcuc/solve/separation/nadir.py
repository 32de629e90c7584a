"""The separator that simulates every trip, and cuts off the schedules that break a simulated limit.

A cut is tangent to the largest loss that the survivors can ride through. That loss is nearly concave in what
they offer, so a cut made for one trip also serves others. Only the simulation decides what is secure.
"""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from fcuc.case.types import Array
from fcuc.dynamics.sensitivity import largest_safe_loss, rooms, settled_shares, transient_shares
from fcuc.dynamics.simulator import Transient, simulate
from fcuc.dynamics.trips import Trips
from fcuc.model.security.constraint import SecurityConstraint
from fcuc.model.security.frequency import FrequencySecurity
from fcuc.model.security.limits import FrequencyLimits, SimulatedLimit
from fcuc.model.security.nadir import constraints_against_collapse
from fcuc.model.security.nadir_cuts import tangent_cut
from fcuc.solve.backend.session import Session
from fcuc.solve.loop import STATE_ROUNDING, LazyRows, Stage, ViolatedConstraints
from fcuc.solve.separation.candidate import Candidate, CandidateReader
from fcuc.solve.separation.cut_pool import CutPool, Row

AIM = 2e-3
"""Cuts aim this far inside a limit, in Hz or Hz/s, so that the loop ends."""
ACCEPTED = {"extreme": -1e-4, "settled": 2e-5, "rocof": 2e-5}
"""How far beyond its limit a measure may be. The exact constraints may put the last two right on theirs."""
LENIENCE = {"relaxed": 0.02, "periods": 2e-4}
"""How much further it may be in a solution that is not yet the whole model's."""
OVERSTATED = 0.005
"""A cut may ask this share of a trip's loss beyond what the trip's own simulation does."""
NEAR = 0.04
"""A cut is also applied to the trips that come within this share of breaking it."""


class NadirCuts:
    """It secures all of `limits.simulated`: the nadir or the zenith, and RoCoF and the steady state where
    they need it."""

    def __init__(
        self,
        session: Session,
        side: FrequencySecurity,
        limits: FrequencyLimits,
        starts_hz: Array,
        lazy: LazyRows,
    ) -> None:
        self.security, self.limits, self.starts_hz = side.rows, limits, starts_hz
        self.fleet, self.against_collapse = limits.simulated_fleet, constraints_against_collapse(limits)
        self.pool = CutPool(
            session, side.rows, lazy, valid=[] if side.is_too_strict else self.against_collapse
        )
        self._insecure: set[int] = set()
        """The trips that broke a limit in the last simulation."""
        self.state = CandidateReader(session, side.rows, {limit.rule for limit in limits.simulated})

    def __call__(self, stage: Stage) -> ViolatedConstraints | None:
        def new_rows() -> list[Row]:
            state = self.state()
            if stage == "periods":
                state = self.state.changes(state).forgiving(STATE_ROUNDING * self.limits.spans_mw.sum())
            return self.separate([state], LENIENCE.get(stage, 0.0), NEAR)[0] if len(state.point) else []

        self._insecure.clear()
        found = self.pool.violated(stage, new_rows)
        return found and replace(found, insecure_trips=len(self._insecure))

    def separate(self, states: list[Candidate], lenience: float, near: float) -> list[list[Row]]:
        """The rows that each solution calls for. All their trips are simulated together."""
        found = [self.pool.most_broken(state, self.against_collapse, 1e-5) for state in states]
        self._insecure.clear()
        for limit in self.limits.simulated:
            for rows, more in zip(found, self._separate(limit, states, lenience, near), strict=True):
                rows += more
        return found

    def _separate(
        self, limit: SimulatedLimit, states: list[Candidate], lenience: float, near: float
    ) -> list[list[Row]]:
        measure, parts = (
            limit.measure,
            [state.trips(self.fleet, self.starts_hz, limit.rule) for state in states],
        )
        trips = Trips.joined(parts)
        owner = np.repeat(np.arange(len(states)), [len(part) for part in parts])
        place = np.concatenate([np.arange(len(part)) // len(self.starts_hz) for part in parts])
        if measure.quantity == "settled":  # the transient matters only for the fast response that it calls
            duration_s = (
                measure.duration_s if self.fleet.fast_responses and self.limits.case.has_inertia else 0
            )
            response: Transient = simulate(measure.fleet, trips, duration_s, None, measure.threads)
        else:
            response = measure.transient(trips)
        values, _ = measure.read(trips, response)
        broken = np.flatnonzero(
            (values > limit.most + ACCEPTED[measure.quantity] + lenience) & (trips.lost_mw != 0)
        )
        broken = broken[np.argsort(-values[broken], kind="stable")]
        # Of one trip's starting frequencies, only the worst is kept.
        broken = broken[np.sort(np.unique(np.c_[owner[broken], place[broken]], axis=0, return_index=True)[1])]
        self._insecure.update(place[broken].tolist())
        if not len(broken):
            return [[] for _ in states]
        target = max(limit.most - AIM, (limit.most + measure.before(trips[broken]).max()) / 2)
        deepest_hz = self.fleet.nominal_hz - response.nadir_hz[broken]
        violations = _Violations(self, limit, target, trips[broken], values[broken], deepest_hz)
        return [
            self._cuts_for(state, violations, np.flatnonzero(owner[broken] == k), place[broken], near)
            for k, state in enumerate(states)
        ]

    def _cuts_for(
        self, state: Candidate, violations: "_Violations", own: Array, place: Array, near: float
    ) -> list[Row]:
        """`own` are the solution's violations, worst first, and `place` is each violation's trip in
        `state`."""
        if not len(own):
            return []
        over_mw, cuts = violations.over_mw, []
        exact = [state.excess(each) for each in self.against_collapse if each.rule == violations.limit.rule]
        cut_off = np.max([np.zeros(len(state.point)), *exact], axis=0)
        allowed = OVERSTATED * state.lost_mw
        allowed[place[own]] += over_mw[own]
        for i in own.tolist():
            trip = place[i]
            if cut_off[trip] < 0.9 * over_mw[i]:  # else an exact row, or a like trip's cut, will do
                cut = state.calibrated(violations.tangent(i)[0], trip, over_mw[i])
                excess = state.excess(cut)
                allowed[trip] = max(allowed[trip], excess[trip] + 1e-6)
                cut_off = np.maximum(cut_off, excess * (excess <= allowed))
                cuts.append(violations.lifted(cut, i))
        return self._spread(state, cuts, allowed, near) if cuts else []

    def _spread(
        self, state: Candidate, cuts: list[SecurityConstraint], allowed: Array, near: float
    ) -> list[Row]:
        """A cut is kept from a trip that breaks it by more than is `allowed`, since it is wrong there."""
        excess = np.array([state.excess(cut) for cut in cuts])
        excess[excess > allowed] = -np.inf
        interior = np.array([self.security.points[n].interior for n in state.point])
        reached = excess.max(axis=0) > np.where(interior, 0.0, -near * state.lost_mw)
        return [
            (cuts[excess[:, i].argmax()], int(state.point[i]), int(state.event[i]))
            for i in np.flatnonzero(reached)
        ]


@dataclass(frozen=True, eq=False)
class _Violations:
    """The trips that break one limit, and the tangent where each just meets `target`."""

    cuts: NadirCuts
    limit: SimulatedLimit
    target: float
    trips: Trips
    values: Array
    deepest_hz: Array

    @cached_property
    def at_limit(self) -> Trips:
        if self.limit.measure.quantity == "settled":
            safe_mw = self.trips.direction * [self.tangent(i)[1] for i in range(len(self.trips))]
        else:
            safe_mw = largest_safe_loss(self.limit.measure, self.trips, self.values, self.target)
        return replace(self.trips, lost_mw=safe_mw)

    @cached_property
    def over_mw(self) -> Array:
        """By how much each loss is too large."""
        return self.trips.direction * (self.trips.lost_mw - self.at_limit.lost_mw)

    def tangent(self, i: int) -> tuple[SecurityConstraint, float]:
        measure, trip = self.limit.measure, self.trips[i : i + 1]
        if measure.quantity == "settled":
            shares_with = partial(settled_shares, measure, trip, self.target, self.deepest_hz[i])
        else:
            shares_with = partial(transient_shares, measure, self.at_limit[i : i + 1])
        return tangent_cut(self.limit.rule, self.cuts.limits, self.cuts.security.edges, trip, shares_with)

    def lifted(self, cut: SecurityConstraint, i: int) -> SecurityConstraint:
        """A tangent may undervalue the units that were off. It is tried with all of them on, and they are
        credited with whatever more the simulation then finds."""
        measure, limits, trip = self.limit.measure, self.cuts.limits, self.at_limit[i : i + 1]
        spans = self.cuts.security.edges[:, -1]
        idle = (trip.on[0] == 0) & np.isin(limits.case.responders, limits.case.positions(limits.case.units))
        gives = idle * cut.at(spans[:, None])[:, 0].clip(0)
        if measure.quantity == "settled" or not gives.any():
            return cut
        ahead, behind = rooms(limits.direction, trip.headroom_mw, trip.footroom_mw)
        ahead, behind = (
            np.where(idle, spans, ahead),
            np.where(idle, np.maximum(limits.spans_mw - spans, 0), behind),
        )
        headroom, footroom = rooms(limits.direction, ahead, behind)
        lost_mw = trip.lost_mw + limits.direction * gives.sum()
        full = replace(trip, on=trip.on + idle, headroom_mw=headroom, footroom_mw=footroom, lost_mw=lost_mw)
        value, before = measure.simulated(full)[0], measure.before(full)
        more_mw = np.abs(lost_mw) * np.clip(
            (self.target - before) / np.maximum(value - before, 1e-6) - 1, 0, 1
        )
        return replace(cut, when_on=cut.when_on + more_mw * gives / gives.sum())
