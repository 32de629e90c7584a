"""Primary response before and after a trip, with the shortfall shed at a price.

This is (27)–(35) of the off-nominal model. The printed form gives each outage its own copy of the responses.
The compact form shares one copy, since a survivor's best response does not depend on which unit tripped.
"""

from dataclasses import dataclass

import numpy as np

from fcuc.case.types import Array
from fcuc.model.builder import Expr, constants, total
from fcuc.model.operation import Operation
from fcuc.model.security.points import SecuredPoint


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


def leave_room_for_surplus(op: Operation, point: SecuredPoint, surplus_mw: float) -> None:
    """Above nominal frequency, a surplus goes into the units' footroom or is spilt. This one row keeps a
    commitment feasible for such a state until its `PrimaryResponse` is built."""
    footroom = total(point.footroom[: len(op.context.case.units)])
    op.block.require("room_for_surplus", (point.period + 1,), footroom + _most_spilt(op, point) >= surplus_mw)


def _most_spilt(op: Operation, point: SecuredPoint) -> Expr:
    renewable = total(plant.power_mw[point.period] for plant in op.renewables)
    return renewable + op.block.shortfall("minimum output", point.period, "above nominal frequency")


class PrimaryResponse:
    """One period of one scenario in one frequency state, which has the given number."""

    def __init__(self, op: Operation, point: SecuredPoint, state: FrequencyState, number: int) -> None:
        case = op.context.case
        self.op, self.block, self.point, self.state = op, op.block, point, state
        self.at = (point.period + 1, f"state {number}")
        self.names = np.array([case.devices[i].name for i in case.responders], dtype=object)
        self.price = state.probability * (case.value_of_lost_load or 0.0) * case.step_h
        self.giving = np.flatnonzero(state.after_mw > 0)
        self.regulation = constants(0, len(point.on))
        if state.imbalance_mw:
            self._regulate()

    def _regulate(self) -> None:
        block, state, point, sign = (
            self.block,
            self.state,
            self.point,
            float(np.sign(self.state.imbalance_mw)),
        )
        units = np.flatnonzero(state.before_mw)
        names, reach = list(self.names[units]), state.before_mw[units]
        self.regulation[units] = block.variables(
            "regulation", names, *self.at, low=np.minimum(reach, 0), high=np.maximum(reach, 0)
        )
        rest = block.variable("shed_or_spilt", self.at)
        self.op.cost += self.price * rest
        block.require(
            "balance_before_trip", self.at, total(self.regulation) + sign * rest == state.imbalance_mw
        )
        if sign < 0:

            @block.constraint(names, *self.at)
            def regulation_footroom(i: int) -> Expr:
                return self.regulation[units[i]] + point.footroom[units[i]] >= 0

            block.require("spill_at_most_output", self.at, rest <= _most_spilt(self.op, point))

    def _responses(self, outage: str) -> Array:
        state, giving, at = self.state, self.giving, (list(self.names[self.giving]), outage, *self.at)
        response = constants(0, len(self.names))
        response[giving] = self.block.variables("response", *at, high=state.after_mw[giving])

        @self.block.constraint(*at)
        def response_headroom(i: int) -> Expr:
            d = giving[i]
            return None if state.unlimited[d] else self.regulation[d] + response[d] <= self.point.headroom[d]

        return response

    def _shed(self, outage: int, probability: float) -> Expr:
        shed = self.block.variable("shed_after_trip", (self.names[outage], *self.at))
        self.op.cost += float(self.price * probability) * shed
        return shed

    def _lost(self, outage: int) -> Expr:
        return self.point.output[outage] + self.regulation[outage] - self.state.relief * self.point.demand

    def add_compact(self, outages: Array, probability: Array) -> None:
        block, state, response = self.block, self.state, self._responses("any trip")
        rising = float(state.imbalance_mw > 0)

        @block.constraint(list(self.names[self.giving]), *self.at)
        def respond_when_on(i: int) -> Expr:
            d = self.giving[i]
            most = float(state.after_mw[d] + rising * state.before_mw[d])
            return response[d] + rising * self.regulation[d] <= most * self.point.on[d]

        whole = block.variable("whole_response", self.at)
        block.require("whole_response_sum", self.at, whole == total(response))
        survivors_response = [whole - response[j] for j in outages]

        @block.constraint(list(self.names[outages]), *self.at)
        def balance_after_trip(i: int) -> Expr:
            shed = self._shed(outages[i], probability[i])
            return survivors_response[i] + shed - self._lost(outages[i]) >= 0

    def add_no_outage(self) -> None:
        """The printed form keeps room for regulation only through this state."""
        units = np.flatnonzero(self.state.before_mw * self.state.imbalance_mw)

        @self.block.constraint(list(self.names[units]), *self.at)
        def regulation_headroom(i: int) -> Expr:
            return self.regulation[units[i]] <= self.point.headroom[units[i]]

    def add_printed(self, outage: int, probability: float) -> None:
        block, at = self.block, (self.names[outage], *self.at)
        response, share = (
            self._responses(self.names[outage]),
            block.variable("share_of_allowed_fall", at, high=1),
        )

        @block.constraint(list(self.names[self.giving]), *at)
        def droop(i: int) -> Expr:
            return response[self.giving[i]] <= float(self.state.after_mw[self.giving[i]]) * share

        made_up = total(response) - response[outage] + self._shed(outage, probability)
        block.require("balance_after_trip", at, self._lost(outage) <= made_up)
