"""The separator for a lower bound on a simulated limit. Every secure schedule meets its cuts."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from fcuc.dynamics.concave_paths import has_loss_bound, is_bounded_closely
from fcuc.dynamics.sensitivity import largest_safe_loss
from fcuc.model.security.limits import FrequencyLimits
from fcuc.model.security.nadir import constraints_against_collapse, energy_constraints
from fcuc.model.security.nadir_cuts import valid_cut
from fcuc.model.security.rows import Security
from fcuc.solve.backend.session import Linear, Session
from fcuc.solve.loop import LazyRows, Stage, ViolatedConstraints
from fcuc.solve.separation.candidate import Candidate, CandidateReader
from fcuc.solve.separation.cut_pool import CutPool, Row

BROKEN_MW = 1e-3
WORTH_A_CUT = 0.01
"""A new cut is made only for a trip that breaks it by this share of its loss."""
CUTS_A_PASS = 6


class ValidCuts:
    def __init__(self, session: Session, security: Security, limits: FrequencyLimits, lazy: LazyRows) -> None:
        self._session, self._security = session, security
        self._limits, self._fleet = limits, limits.simulated_fleet
        self._limit = next((one for one in limits.simulated if one.measure.quantity == "extreme"), None)
        self._cuts = constraints_against_collapse(limits)
        if security.free.any() or not has_loss_bound(self._fleet):
            self._limit = None
        if self._limit is None or not is_bounded_closely(self._fleet):
            self._cuts += energy_constraints(limits, security.edges)
        self._pool = CutPool(session, security, lazy, valid=self._cuts)
        self._state = CandidateReader(session, security, {limit.rule for limit in limits.simulated})

    def __call__(self, stage: Stage) -> ViolatedConstraints | None:
        def new_rows() -> list[Row]:
            state = self._state(for_bound=True)
            state = self._state.changes(state) if stage == "periods" else state
            rows = self._pool.most_broken(state, self._cuts, BROKEN_MW)
            return rows + self._new_cuts(state.only(~np.isin(state.point, [n for _, n, _ in rows])))

        return self._pool.violated(stage, new_rows)

    def _new_cuts(self, state: Candidate) -> list[Row]:
        """For the trips that are furthest beyond the limit, each applied to all that break it."""
        limits, fleet, limit = self._limits, self._fleet, self._limit
        if limit is None or not len(state.point):
            return []
        trips = state.trips(fleet, np.r_[fleet.nominal_hz - limits.start_fall_hz], limit.rule)
        values, _ = limit.measure.simulated(trips)
        is_open, rows = values > (1 + WORTH_A_CUT) * limit.most, []
        for _ in range(CUTS_A_PASS):
            if not is_open.any():
                break
            worst = np.array([(values * is_open).argmax()])
            safe_mw = largest_safe_loss(limit.measure, trips[worst], values[worst], limit.most)
            trip = replace(trips[worst], lost_mw=safe_mw)
            until_s = max(float(limit.measure.simulated(trip)[1][0]), 1e-2)
            cut = valid_cut(limits, self._security.edges, trip, until_s, self._loads_mw)
            new = self._pool.most_broken(state, [cut], WORTH_A_CUT * abs(float(safe_mw[0])))
            self._cuts += [cut] if new else []
            rows += new
            is_open &= ~np.isin(state.point, [state.point[worst[0]], *(n for _, n, _ in new)])
        return rows

    @cached_property
    def _loads_mw(self) -> tuple[float, float]:
        """The least and the most that any trip's island can have. Knowing them makes the cuts tighter."""
        if self._security.model.series_vary:
            return 0.0, math.inf
        least, most = Linear(self._session, [point.served for point in self._security.points]).extremes()
        return max(float(least.min()), 0.0), float(most.max())
