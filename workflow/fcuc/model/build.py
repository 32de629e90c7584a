"""The one model. Settings pick its blocks, and scenarios can join it at any time."""

from dataclasses import dataclass

import numpy as np

from fcuc.case.types import Array, Case, Dispatch, Scenario
from fcuc.model.builder import Builder, Expr, total, weighted
from fcuc.model.commitment import add_commitment
from fcuc.model.operation import Operation, add_operation
from fcuc.model.recourse import Plan, add_plan, booking_cost, tie_to_plan
from fcuc.settings import Settings


@dataclass(frozen=True, eq=False)
class WindowBoundary:
    """Under the power formulation, a window's first period sets out from where the last window ended."""

    last: Dispatch
    """That one period."""
    headroom_mw: Array
    """[responder]"""


class Model(Builder):
    """The first scenario is the day-ahead plan, unless a decided `plan` is given. Then the scenarios'
    series are variables, so that the model can be solved again for other outcomes."""

    def __init__(
        self, case: Case, settings: Settings, plan: Plan | None = None, seam: WindowBoundary | None = None
    ) -> None:
        super().__init__()
        self.seam = seam
        self.case, self.settings, self.plan, self.varies = case, settings, plan, plan is not None
        self.commitment = add_commitment(self, case, settings.model.formulation)
        self.operations: list[Operation] = []
        self.minimises_worst = settings.model.uncertainty == "robust" and plan is None
        self.worst_cost = self.variables("worst_cost", 1, -np.inf)[0] if self.minimises_worst else None

    def add_scenario(self, scenario: Scenario) -> Operation:
        case, index = self.case, len(self.operations)
        op = add_operation(self, case, self.settings, self.commitment, scenario, index, self.varies)
        self.plan = self.plan or add_plan(self, case, op)
        op.cost += tie_to_plan(self, case, self.plan, op)
        if self.minimises_worst and scenario.probability > 0:
            self.require("worst_cost", [op.cost <= self.worst_cost])
        if self.seam:
            self._honour_reserves(op, self.seam.last)
        self.operations.append(op)
        return op

    def _honour_reserves(self, op: Operation, last: Dispatch) -> None:
        """Reserve held at a seam fades over the next period (Nycander et al. 2021, 33 and 40).

        Upward spinning reserve is part of a unit's own initial state.
        """
        case, units, stop = self.case, op.units, self.commitment.stop
        assert last.non_spinning_mw is not None and last.reserve_down_mw is not None
        standing_by = np.flatnonzero(last.non_spinning_mw > 1e-6)
        self.require("off_until_released", (units.on[g, 0] <= 0 for g in standing_by))
        haste = 60 * case.step_h / (case.reserve_deployment_min or np.inf) * case.ramp_limits_reserve
        rows = []
        for g in np.flatnonzero(last.reserve_down_mw > 1e-6) if haste > 1 else []:
            limit, held = self.commitment.limits[g], float(last.reserve_down_mw[g, 0])
            if np.isfinite(limit.ramp_down):
                need = limit.initial - units.above[g, 0] + (haste - 1) * held + units.down[g, 0]
                allowed = limit.ramp_down * units.on[g, 0] + max(limit.ramp_down, limit.last) * stop[g, 0]
                rows.append(need <= allowed)
        self.require("ramp_down", rows)

    def secured_periods(self, op: Operation) -> Array:
        """A scenario in which a unit fails is itself the contingency."""
        chosen = self.settings.security.periods
        periods = np.arange(len(self.case.time)) if chosen is None else np.unique(chosen) - 1
        return periods[:0] if op.scenario.failure else periods

    @property
    def first_stage_cost(self) -> Expr:
        """A plan whose cost does not count pays for its shedding, or it would shed to lie nearer to the
        scenarios."""
        assert self.plan is not None
        case, plan = self.case, self.operations[0]
        cost = self.commitment.cost + booking_cost(case, self.plan)
        if plan.scenario.probability == 0 and case.ties_to_plan and case.value_of_lost_load:
            cost += case.value_of_lost_load * case.step_h * total(plan.shed.flat)
        return cost

    @property
    def cost(self) -> Expr:
        if self.minimises_worst:
            return self.first_stage_cost + self.worst_cost
        probabilities = (op.scenario.probability for op in self.operations)
        return self.first_stage_cost + weighted(probabilities, (op.cost for op in self.operations))

    @property
    def idle_operations(self) -> list[Operation]:
        """Scenarios whose cost the objective may ignore, and that a solver would therefore leave anywhere."""
        return [op for op in self.operations if self.minimises_worst or op.scenario.probability == 0]

    @property
    def idle_cost(self) -> Expr:
        return total(op.cost for op in self.idle_operations)
