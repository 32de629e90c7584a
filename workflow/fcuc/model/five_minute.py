"""A security-constrained dispatch every five minutes, with the commitment fixed (Nycander et al. 2021, 3.1).

Whatever the formulation that made the schedule, units now follow their trajectories and ramp in real time.
"""

from dataclasses import dataclass

import numpy as np

from fcuc.case.contingencies import required_contingencies, tripping_units
from fcuc.case.types import Array, Case
from fcuc.model.builder import Block, Expr, building, constants, total, weighted
from fcuc.model.network import Network
from fcuc.settings import SecuritySettings
from fcuc.uncertainty.history.fine_load import FINE_H, steps_per_period

SHED_PRICE, OUTAGE_SHED_PRICE, INFEASIBLE_RESERVE_PRICE = 5000.0, 1000.0, 20000.0
RESERVE_KINDS = ["up", "down", "non-spinning"]


@dataclass(frozen=True, eq=False)
class Scheduled:
    """A schedule at every five-minute mark, as [unit, mark]."""

    base: Array
    """Minimum output, or the trajectory."""
    room: Array
    paid: Array
    """The part of `base` whose energy is not paid for by a start or a stop."""
    output: Array
    reserves: Array
    """[up, down and non-spinning, unit, mark]"""


@dataclass(frozen=True)
class GridState:
    """The intact grid, or the grid after the outage of one unit or line."""

    name: str
    unit: int | None = None
    line: int | None = None


INTACT = GridState("intact")


class FiveMinuteModel(Block):
    """With `fixed`, reserves are the scheduled ones, less what cannot be held and the margin that is called
    on. Arrays are [unit, mark] or [bus, mark]."""

    @building()
    def __init__(
        self, case: Case, security: SecuritySettings, plan: Scheduled, load_mw: Array, fixed: bool
    ) -> None:
        super().__init__()
        self.case, self.plan, self.network = case, plan, Network(case)
        self.units, self.marks = [unit.name for unit in case.units], range(1, len(load_mw) + 1)
        self.demand = case.demand_share.repeat(steps_per_period(case), axis=1) * load_mw
        self.above = self.variables("above_minimum", self.units, self.marks, high=plan.room)
        self.shed = self.variables("load_shed", case.bus_labels, self.marks, high=np.maximum(self.demand, 0))
        self.surplus = self.variables("surplus", self.units, self.marks, high=plan.base)
        self.output = plan.base + self.above - self.surplus
        callable_mw = (plan.reserves[2] > 0) * case.per_unit("non_spinning_mw")[:, None]
        most = plan.reserves if fixed else np.array([plan.room, plan.room, callable_mw])
        self.held = self.variables("reserve", RESERVE_KINDS, self.units, self.marks, high=np.maximum(most, 0))
        self.lacking = self.variables("infeasible_reserve", RESERVE_KINDS[:2], self.marks)
        self.outage_shed: list[Expr] = []
        self.at_bus = np.eye(len(case.buses))[case.device_bus].T
        self.redispatches: dict[tuple[GridState, int], tuple[Array, Array]] = {}
        for g in range(len(self.units)):
            self._limit_unit(g)
        if fixed:
            self._keep_scheduled_reserve(security.margin_mw)
        self._secure(security.model_copy(update={"n_1": "all"}))
        self.slopes = np.array([sum(unit.marginal_costs) + unit.om_cost_per_mwh for unit in case.units])
        prices = [
            case.per_unit(f"{kind}_cost_per_mwh") for kind in ("reserve_up", "reserve_down", "non_spinning")
        ]
        held_by_unit = map(total, self.held.reshape(-1, len(self.marks)))
        self.reserve_cost = 0.0 if fixed else weighted(np.ravel(prices), held_by_unit)
        self.cost_of_minimum = float(self.slopes @ plan.paid.sum(axis=1))
        self.energy_cost = weighted(self.slopes, map(total, self.above)) + self.cost_of_minimum

    @property
    def shedding_cost(self) -> Expr:
        before_outages = total(self.shed.flat) + total(self.surplus.flat)
        return SHED_PRICE * before_outages + OUTAGE_SHED_PRICE * total(self.outage_shed)

    @property
    def cost(self) -> Expr:
        penalty = INFEASIBLE_RESERVE_PRICE * total(self.lacking.flat)
        return self.energy_cost + self.reserve_cost + self.shedding_cost + penalty

    def _limit_unit(self, g: int) -> None:
        case, unit, room, above = self.case, self.case.units[g], self.plan.room[g], self.above[g]
        up, down, _ = self.held[:, g]

        @self.constraint(unit.name, self.marks)
        def capacity(k: int) -> Expr:
            if room[k] > 0:
                return above[k] + up[k] <= float(room[k])
            return up[k] + down[k] <= 0 if self.plan.reserves[:2, g, k].sum() > 0 else None

        @self.constraint(unit.name, self.marks)
        def footroom(k: int) -> Expr:
            return down[k] <= above[k] if room[k] > 0 else None

        initial = None if unit.initial_mw is None else max(unit.initial_mw - unit.p_min_mw, 0.0)
        path = [above[0] if initial is None else initial, *above]
        lead = max(round((case.reserve_deployment_min or 60 * case.step_h) / 5), 1)
        signs, ramps = (1, -1), (unit.ramp_up_mw_per_h * FINE_H, unit.ramp_down_mw_per_h * FINE_H)

        @self.constraint(unit.name, RESERVE_KINDS[:2], self.marks)
        def ramp(way: int, k: int) -> Expr:
            moves = (room[k] > 0 or (k and room[k - 1] > 0)) and (k or initial is not None)
            return (
                signs[way] * (path[k + 1] - path[k]) <= ramps[way]
                if moves and np.isfinite(ramps[way])
                else None
            )

        @self.constraint(unit.name, RESERVE_KINDS[:2], self.marks)
        def reserve_in_time(way: int, k: int) -> Expr:
            """Reserve that is called must have arrived by its deadline, on top of the scheduled change."""
            if room[k] <= 0 or k + 1 < lead or np.isinf(ramps[way]):
                return None
            return signs[way] * (path[k + 1] - path[k + 1 - lead]) + self.held[way, g, k] <= ramps[way] * lead

    def _keep_scheduled_reserve(self, margin_mw: float) -> None:
        due = self.plan.reserves.sum(axis=1)

        @self.constraint(RESERVE_KINDS[:2], self.marks)
        def scheduled_reserve(way: int, k: int) -> Expr:
            return total(self.held[way, :, k]) + self.lacking[way, k] >= float(due[way, k]) - margin_mw

    def _secure(self, security: SecuritySettings) -> None:
        case, marks = self.case, self.marks
        self.trips = tripping_units(case, security).tolist()
        tripping = [self.units[g] for g in self.trips]
        self.outages = [GridState(f"unit {self.units[g]}", unit=g) for g in self.trips] + [
            GridState(f"line {one.name}", line=one.line)
            for one in required_contingencies(case, security)
            if one.kind == "line" and not one.islands
        ]
        self.short = self.variables("shed_after_trip", tripping, marks)
        self.outage_shed += list(self.short.flat)
        rising, whole = self.held[0] + self.held[2], self.variables("whole_reserve", marks)

        @self.constraint(marks)
        def power_balance(k: int) -> Expr:
            return total(self.output[:, k]) + total(self.shed[:, k]) == float(self.demand[:, k].sum())

        @self.constraint(marks)
        def whole_reserve_sum(k: int) -> Expr:
            return whole[k] == total(rising[:, k])

        @self.constraint(tripping, marks)
        def reserve_for_outage(i: int, k: int) -> Expr:
            return whole[k] - rising[self.trips[i], k] + self.short[i, k] >= self.output[self.trips[i], k]

    def _redispatch(self, outage: GridState, k: int) -> tuple[Array, Array]:
        """Each unit's move and each bus's shedding. Shedding demand is the last resort, and tripping a unit
        the very last."""
        can_move = self.plan.room[:, k] + self.plan.reserves[2, :, k] > 0
        movers = [g for g in np.flatnonzero(can_move).tolist() if g != outage.unit]
        at, names = (outage.name, k + 1), [self.units[g] for g in movers]
        moves = constants(0, len(self.units))
        moves[movers] = self.variables("deployment", *at, names, low=-np.inf)
        shed = self.variables("shed_at_bus", *at, self.case.bus_labels, high=np.maximum(self.demand[:, k], 0))
        dropped, (up, down, offline) = self.variables("dropped", *at, names), self.held[..., k]

        @self.constraint(*at, names)
        def deploy_within_reserve(i: int) -> list[Expr]:
            g = movers[i]
            return [moves[g] <= up[g] + offline[g], moves[g] + down[g] + dropped[i] >= 0]

        self.outage_shed += list(dropped)
        if outage.unit is None:
            self.outage_shed += list(shed)
        else:
            moves[outage.unit] = -self.output[outage.unit, k]
            self.require("shed_adds_up", at, total(shed) == self.short[self.trips.index(outage.unit), k])
        self.require("balance_after_outage", at, total(moves) + total(shed) == 0)
        return moves, shed

    def limit_line(self, state: GridState, k: int, line: int) -> None:
        parts = [(self.output[:, k], self.shed[:, k])]
        if state != INTACT:
            if (state, k) not in self.redispatches:
                self.redispatches[state, k] = self._redispatch(state, k)
            parts.append(self.redispatches[state, k])
        ptdf, loop_flow = (part[line] for part in self.network.sensitivities(state.line))
        supplied = total(
            weighted(ptdf @ self.at_bus, units) + weighted(ptdf * (self.demand[:, k] > 0), buses)
            for units, buses in parts
        )
        index, capacity = (
            (state.name, self.case.lines[line].name, k + 1),
            float((self.network.capacity_mw if state == INTACT else self.network.emergency_mw)[line]),
        )
        flow = self.variable("flow", index, -capacity, capacity)
        self.require("line_flow", index, flow == supplied + float(loop_flow - ptdf @ self.demand[:, k]))
