"""A security-constrained dispatch every five minutes, with the commitment fixed (Nycander et al. 2021, 3.1).

Whatever the formulation that made the schedule, units now follow their trajectories and ramp in real time.
"""

from dataclasses import dataclass

import numpy as np

from fcuc.audit.flows import flow_matrix
from fcuc.audit.units import trajectories
from fcuc.case.topology import islanding_lines
from fcuc.case.types import Array, Case, Dispatch
from fcuc.errors import InputError
from fcuc.model.builder import Builder, Expr, building, total, weighted
from fcuc.settings import Settings
from fcuc.solve.backend.session import Linear, Session
from fcuc.uncertainty.history.fine_load import FINE_H, at_marks, steps_per_period

SHED_PRICE, OUTAGE_SHED_PRICE, INFEASIBLE_RESERVE_PRICE = 5000.0, 1000.0, 20000.0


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


def scheduled(case: Case, plan: Dispatch, formulation: str) -> Scheduled:
    steps, hours = steps_per_period(case), case.per_unit("initial_on_h")
    low, span = (
        case.per_unit("p_min_mw")[:, None],
        (case.per_unit("p_max_mw") - case.per_unit("p_min_mw"))[:, None],
    )
    slow = np.array([[unit.slow_start] for unit in case.units])
    on = np.c_[np.where(np.isnan(hours), plan.on[:, 0], hours > 0), plan.on]
    paths = trajectories(case, plan.on, "power", [None] * len(case.units))
    base = at_marks(low * on + np.c_[np.where(np.isnan(hours), paths[:, 0], 0), paths], steps)
    running = np.where(slow, plan.on.repeat(steps, axis=1), at_marks(on, steps))
    room = span * running
    room[:, steps - 1 : -1 : steps] *= ~(slow & (plan.on[:, 1:] == 0))  # a slow unit stops from its minimum

    def fine(values: Array | None, initial: Array | float) -> Array:
        values = 0.0 * plan.power_mw if values is None else values
        if formulation != "power":
            return values.repeat(steps, axis=1)
        return at_marks(np.c_[np.where(np.isnan(initial), values[:, 0], initial), values], steps)

    held = (
        fine(plan.reserve_up_mw, case.per_unit("initial_reserve_mw")),
        fine(plan.reserve_down_mw, np.nan),
        fine(plan.non_spinning_mw, np.nan),
    )
    return Scheduled(
        base, room, low * running, fine(plan.power_mw, case.per_unit("initial_mw")), np.array(held)
    )


class FiveMinute(Builder):
    """With `fixed`, reserves are the scheduled ones, less what cannot be held and the margin that is
    called on."""

    @building()
    def __init__(self, case: Case, settings: Settings, plan: Dispatch, load_mw: Array, fixed: bool) -> None:
        super().__init__()
        if (
            case.renewables
            or case.storage
            or not case.lines
            or any(len(u.cost_curve) > 2 for u in case.units)
        ):
            raise InputError(
                f"{case.path}: the five-minute evaluation needs lines and linear "
                "costs, and no renewables or storage."
            )
        self.case, self.plan = case, scheduled(case, plan, settings.model.formulation)
        self.session = Session(settings.solver.model_copy(update={"time_limit_s": None, "options": {}}))
        plan_, shape = self.plan, self.plan.base.shape
        self.demand = case.demand_share.repeat(steps_per_period(case), axis=1) * load_mw
        self.above, self.shed = (
            self.variables("above_minimum", shape, 0, plan_.room),
            self.variables("shed", self.demand.shape, 0, self.demand),
        )
        self.surplus = self.variables("surplus", shape, 0, plan_.base)
        self.output = plan_.base + self.above - self.surplus
        callable_mw = (plan_.reserves[2] > 0) * case.per_unit("non_spinning_mw")[:, None]
        most = plan_.reserves if fixed else np.array([plan_.room, plan_.room, callable_mw])
        self.held = self.variables("reserve", most.shape, 0, np.maximum(most, 0))
        self.lacking = self.variables("infeasible_reserve", (2, shape[1]))
        self.outage_shed: list[Expr] = []
        self._units()
        if fixed:
            margin, due = settings.security.margin_mw, plan_.reserves.sum(axis=1)
            self.require(
                "scheduled_reserve",
                (
                    total(self.held[way, :, k]) + self.lacking[way, k] >= due[way, k] - margin
                    for way, k in np.ndindex(2, shape[1])
                ),
            )
        self._grid(settings.security.outages)
        self.slopes = np.array([unit.dearest_mwh for unit in case.units])
        self.prices = np.array(
            [case.per_unit(f"{kind}_cost_per_mwh") for kind in ("reserve_up", "reserve_down", "non_spinning")]
        )
        self.reserve_cost = (
            0.0 if fixed else weighted(self.prices.ravel(), map(total, self.held.reshape(-1, shape[1])))
        )
        self.energy_cost = weighted(self.slopes, map(total, self.above)) + float(
            self.slopes @ plan_.paid.sum(axis=1)
        )

    def _units(self) -> None:
        """Reserve that is called at one mark must have arrived by the deadline, on top of the scheduled
        change."""
        case, (up, down, _) = self.case, self.held
        lead = max(round((case.reserve_deployment_min or 60 * case.step_h) / 5), 1)
        for g, unit in enumerate(case.units):
            initial = None if unit.initial_mw is None else max(unit.initial_mw - unit.p_min_mw, 0.0)
            path, marks = (
                [self.above[g, 0] if initial is None else initial, *self.above[g]],
                np.flatnonzero(self.plan.room[g] > 0).tolist(),
            )
            self.require("capacity", (self.above[g, k] + up[g, k] <= self.plan.room[g, k] for k in marks))
            idle = np.flatnonzero(
                (self.plan.room[g] == 0) & (self.plan.reserves[:2, g].sum(axis=0) > 0)
            ).tolist()
            self.require("no_reserve_when_off", (up[g, k] + down[g, k] <= 0 for k in idle))
            self.require("footroom", (down[g, k] <= self.above[g, k] for k in marks))
            for sign, held, ramp in (
                (1, up[g], unit.ramp_up_mw_per_h),
                (-1, down[g], unit.ramp_down_mw_per_h),
            ):
                if np.isfinite(ramp):
                    moving = sorted(
                        {*marks, *(k + 1 for k in marks if k + 1 < len(held))}
                        - ({0} if initial is None else set())
                    )
                    self.require("ramp", (sign * (path[k + 1] - path[k]) <= ramp * FINE_H for k in moving))
                    self.require(
                        "reserve_in_time",
                        (
                            sign * (path[k + 1] - path[k + 1 - lead]) + held[k] <= ramp * lead * FINE_H
                            for k in marks
                            if k + 1 >= lead
                        ),
                    )

    def _grid(self, chosen: list[str] | None) -> None:
        case, marks = self.case, range(self.demand.shape[1])
        self.at_bus = np.eye(len(case.buses))[case.device_bus].T
        self.require(
            "balance",
            (total(self.output[:, k]) + total(self.shed[:, k]) == self.demand[:, k].sum() for k in marks),
        )
        self.trips = case.outages(chosen).tolist()
        self.short = self.variables("shed_after_trip", (len(self.trips), len(marks)))
        self.outage_shed += list(self.short.flat)
        rising, whole = self.held[0] + self.held[2], self.variables("whole_reserve", len(marks))
        self.require("whole_reserve", (whole[k] == total(rising[:, k]) for k in marks))
        self.require(
            "reserve_covers_outage",
            (
                whole[k] - rising[j, k] + self.short[i, k] >= self.output[j, k]
                for i, j in enumerate(self.trips)
                for k in marks
            ),
        )
        splitting, intact = islanding_lines(case.lines), flow_matrix(case)
        lines = [
            i
            for i, line in enumerate(case.lines)
            if i not in splitting and (chosen is None or line.name in chosen)
        ]
        # The intact grid, then each unit's outage, then each line's
        self.factors = [intact] * (1 + len(self.trips)) + [flow_matrix(case, i) for i in lines]
        self.after: dict[tuple[int, int], tuple[Array, Array]] = {}
        self.capacity = np.array([line.capacity_mw for line in case.lines])
        self.solved = [Linear(self.session, part) for part in (self.output, self.shed, self.held)]
        self.limited: set[tuple[int, int, int]] = set()

    def _redispatch(self, outage: int, k: int) -> tuple[Array, Array]:
        """Each unit's move and each bus's shedding. Shedding demand is the last resort, and tripping a unit
        the very last."""
        tripped = self.trips[outage - 1] if outage <= len(self.trips) else None
        units = [
            g
            for g in range(len(self.above))
            if g != tripped and self.plan.room[g, k] + self.plan.reserves[2, g, k] > 0
        ]
        moves = np.full(len(self.above), 0.0, dtype=object)
        moves[units] = self.variables("deployment", len(units), -np.inf)
        shed, dropped = (
            self.variables("shed_at_bus", len(self.demand), 0, self.demand[:, k]),
            self.variables("dropped", len(units)),
        )
        self.require("within_up", (moves[g] <= self.held[0, g, k] + self.held[2, g, k] for g in units))
        self.require(
            "within_down", (moves[g] + self.held[1, g, k] + dropped[i] >= 0 for i, g in enumerate(units))
        )
        self.outage_shed += list(dropped)
        if tripped is None:
            self.outage_shed += list(shed)
        else:
            moves[tripped] = -self.output[tripped, k]
            self.require("shed_adds_up", [total(shed) == self.short[outage - 1, k]])
        self.require("balance_after_outage", [total(moves) + total(shed) == 0])
        return moves, shed

    def _add_violated(self) -> bool:
        output, shed, held = (part() for part in self.solved)
        injection, before = self.at_bus @ output + shed - self.demand, len(self.limited)
        for outage, factors in enumerate(self.factors):
            if outage == 1 and len(self.limited) > before:  # an overload would fail every outage too
                break
            after = injection.copy()
            if 0 < outage <= len(self.trips):
                j, moves = self.trips[outage - 1], held[0] + held[2]
                moves[j] = 0
                moves *= np.minimum(output[j] / np.maximum(moves.sum(axis=0), 1e-9), 1)
                moves[j] = -output[j]
                after += self.at_bus @ moves - moves.sum(axis=0) * self.demand / self.demand.sum(axis=0)
            for k in (k for c, k in self.after if c == outage):
                moves, more = map(self.session.values, self.after[outage, k])
                after[:, k] = injection[:, k] + self.at_bus @ moves + more
            for line, k in np.argwhere(np.abs(factors @ after) > self.capacity[:, None] + 1e-4).tolist():
                if (outage, k, line) not in self.limited:
                    self._limit(outage, k, line)
        return len(self.limited) > before

    def _limit(self, outage: int, k: int, line: int) -> None:
        self.limited.add((outage, k, line))
        if outage and (outage, k) not in self.after:
            self.after[outage, k] = self._redispatch(outage, k)
        by_bus, capacity = self.factors[outage][line].round(10), self.capacity[line]
        parts = [(self.output[:, k], self.shed[:, k]), *([self.after[outage, k]] if outage else [])]
        flow = total(
            weighted(by_bus @ self.at_bus, units) + weighted(by_bus * (self.demand[:, k] > 0), buses)
            for units, buses in parts
        )
        (within,) = self.variables("flow", 1, -capacity, capacity)
        self.require("line_capacity", [flow - within == by_bus @ self.demand[:, k]])

    @building()
    def solve(self) -> tuple[dict[str, float], Array]:
        """The measures of the paper's Table 3, and each unit's output at each mark. As there, the objective
        leaves out the energy of minimum output."""
        session = self.session
        while True:
            session.load(self.take_batch())
            shedding = SHED_PRICE * (
                total(self.shed.flat) + total(self.surplus.flat)
            ) + OUTAGE_SHED_PRICE * total(self.outage_shed)
            penalty = INFEASIBLE_RESERVE_PRICE * total(self.lacking.flat)
            session.minimise(Linear(session, self.energy_cost + self.reserve_cost + shedding + penalty))
            if (objective := session.solve().objective) is None:
                raise InputError(
                    f"{self.case.path}: the units cannot ramp from their initial state "
                    "to the schedule's first stop."
                )
            if not self._add_violated():
                break
        output, lacking, held = (
            session.values(self.output),
            session.values(self.lacking),
            session.values(self.held),
        )
        per_mark = {
            "objective": objective - self.slopes @ self.plan.paid.sum(axis=1),
            "dispatch_cost": session.values(self.energy_cost),
            "reserve_cost": session.values(self.reserve_cost),
            "shedding_cost": session.values(shedding),
            "shed_mwh": session.values(self.shed).sum(),
            "surplus_mwh": session.values(self.surplus).sum(),
            "outage_shed_mwh": session.values(self.outage_shed).sum(),
            "infeasible_reserve_mwh": lacking.sum(),
            "reserve_mwh": held.sum(),
            "redispatch_mwh": (np.abs(output - self.plan.output) * (self.plan.room > 0)).sum(),
        }
        return {name: FINE_H * float(value) for name, value in per_mark.items()} | {
            "reserve_violations": int((lacking > 1e-3).sum())
        }, output
