"""Primary response before and after a trip, with the shortfall shed at a price.

This is (27)–(35) of the off-nominal model. The printed form gives each outage its own copy of the responses.
The compact form shares one copy, since a survivor's best response does not depend on which unit tripped.
"""

from dataclasses import dataclass

import numpy as np

from fcuc.case.types import Array
from fcuc.model.build import Model
from fcuc.model.builder import Expr, total, weighted
from fcuc.model.operation import Operation
from fcuc.model.security.rows import Point


@dataclass(frozen=True, eq=False)
class FrequencyState:
    """A frequency state. Arrays are over the responders."""

    probability: float
    imbalance_mw: float
    """The swing in net load that holds frequency there."""
    before_mw: Array
    """The most that each gives before a trip. Negative above nominal."""
    after_mw: Array
    """The most that each adds on the way to the steady-state limit."""
    relief: float
    """The share of demand that goes away on that way."""
    unlimited: Array


class PrimaryResponse:
    """One period of one scenario in one frequency state."""

    def __init__(self, model: Model, op: Operation, point: Point, state: FrequencyState) -> None:
        self.model, self.op, self.point, self.state = model, op, point, state
        self.price = state.probability * (model.case.value_of_lost_load or 0.0) * model.case.step_h
        self.giving = np.flatnonzero(state.after_mw > 0)
        self.regulation = np.full(len(point.on), 0.0, dtype=object)
        if state.imbalance_mw:
            self._regulate()

    def _regulate(self) -> None:
        model, state, point, t = self.model, self.state, self.point, self.point.period
        units, reach = np.flatnonzero(state.before_mw), state.before_mw[state.before_mw != 0]
        self.regulation[units] = model.variables(
            "regulation", len(units), np.minimum(reach, 0), np.maximum(reach, 0)
        )
        (rest,) = model.variables("shed_or_spilt", 1)
        self.op.cost += self.price * rest
        sign = np.sign(state.imbalance_mw)
        model.require("balance_before_trip", [total(self.regulation) + sign * rest == state.imbalance_mw])
        if sign < 0:
            model.require(
                "regulation_footroom", (self.regulation[g] + self.op.units.above[g, t] >= 0 for g in units)
            )
            surplus = model.slack("minimum output", point.scenario, t)
            model.require("spill_at_most_output", [rest <= total(self.op.renewables.output[:, t]) + surplus])

    def _responses(self) -> Array:
        model, state, point = self.model, self.state, self.point
        response = np.full(len(point.on), 0.0, dtype=object)
        response[self.giving] = model.variables("response", len(self.giving), 0, state.after_mw[self.giving])
        model.require(
            "response_headroom",
            (
                self.regulation[d] + response[d] <= point.headroom[d]
                for d in self.giving
                if not state.unlimited[d]
            ),
        )
        return response

    def _shed(self, outages: Array, probability: Array) -> Array:
        shed = self.model.variables("shed_after_trip", len(outages))
        self.op.cost += weighted(self.price * probability, shed)
        return shed

    def _lost(self, outage: int) -> Expr:
        return self.point.output[outage] + self.regulation[outage] - self.state.relief * self.point.demand

    def add_compact(self, outages: Array, probability: Array) -> None:
        model, state, on, response = self.model, self.state, self.point.on, self._responses()
        rising = float(state.imbalance_mw > 0)
        model.require(
            "respond_when_on",
            (
                response[d] + rising * self.regulation[d]
                <= (state.after_mw[d] + rising * state.before_mw[d]) * on[d]
                for d in self.giving
            ),
        )
        (whole,), shed = model.variables("whole_response", 1), self._shed(outages, probability)
        model.require("whole_response", [whole == total(response)])
        self.covers = [whole - response[j] for j in outages]
        self.outage_rows = model.require(
            "outage", (self.covers[i] + shed[i] - self._lost(j) >= 0 for i, j in enumerate(outages))
        )

    def add_no_outage(self) -> None:
        """The printed form keeps room for regulation only through this state."""
        units = np.flatnonzero(self.state.before_mw * self.state.imbalance_mw)
        self.model.require(
            "regulation_headroom", (self.regulation[g] <= self.point.headroom[g] for g in units)
        )

    def add_printed(self, outage: int, probability: float) -> None:
        model, response = self.model, self._responses()
        (share,), (shed,) = (
            model.variables("share_of_allowed_fall", 1, 0, 1),
            self._shed(np.r_[outage], np.r_[probability]),
        )
        model.require("droop", (response[d] <= self.state.after_mw[d] * share for d in self.giving))
        model.require("outage", [self._lost(outage) <= total(response) - response[outage] + shed])
