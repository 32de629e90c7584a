"""A tie goes to the plan in force. Two schedules tie if their costs lie within `solver.gap` of each other.

The search for the cheapest schedule knows nothing of the plan in force. A second, small search then keeps all
that the two schedules agree on, and chooses between them where they differ, with a price on each change.

There are at most three such searches. Each may take as long as the solve, or 10 s.
"""

import logging
import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
import pandas as pd

from fcuc.api.horizon import Window
from fcuc.api.replanning.plan_in_force import PlanInForce
from fcuc.api.window import Part, WindowSolver
from fcuc.audit.cost import running_costs, switching_costs
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import FORECAST, Array, Case
from fcuc.model.build import WindowBoundary
from fcuc.model.builder import Block, total
from fcuc.model.extension import Extension
from fcuc.settings import Settings
from fcuc.solve.solution import Solution, rounding_allowance
from fcuc.solve.strategy import Strategy

log = logging.getLogger(__name__)
SAME_MW = 5e-3
"""Outputs that lie closer than this are the same."""
PRICE_OF_MOVING = 1e-6
"""Of one MWh away from the plan in force, as a share of the dearest one. It decides only exact ties."""
LEAST_SECONDS = 10.0
"""Each second search may take as long as the first did, or else this long."""
_ACCEPTABLE = ("optimal", "time_limit", "round_limit")


def tie_tolerance(cost: float, settings: Settings) -> float:
    return max(settings.solver.gap * abs(cost), rounding_allowance(cost))


@dataclass(frozen=True, eq=False)
class PriceOfChanges:
    """An extension of the model. The arrays are NaN where the plan in force is to have no say."""

    case: Case
    found_on: Array
    planned_on: Array
    planned_mw: Array
    per_period_on_or_off: float
    users: Extension | None

    @property
    def per_mw(self) -> float:
        return PRICE_OF_MOVING * self.case.step_h * max(self.case.dearest_mwh, 1.0)

    def __call__(self, model: Any) -> None:
        if self.users:
            self.users(model)
        block, switched, moved = Block(model), [], []
        for (g, t), planned in np.ndenumerate(self.planned_on):
            at = self.case.units[g].name, t + 1
            if planned == self.found_on[g, t]:
                block.require("as_both_plans", at, model.is_on[at] == float(planned))
            elif not math.isnan(planned):
                switched.append(1 - model.is_on[at] if planned else model.is_on[at])
        for d, t in np.argwhere(~np.isnan(self.planned_mw)).tolist():
            at = self.case.devices[d].name, t + 1
            up, down = (block.variable(f"{way}_plan_in_force", at) for way in ("above", "below"))
            planned = float(self.planned_mw[d, t])
            block.require("from_plan_in_force", at, model.power_mw[FORECAST, *at] - up + down == planned)
            moved += [up, down]
        model.total_cost.expr += self.per_period_on_or_off * total(switched) + self.per_mw * total(moved)

    def of(self, dispatch: Dispatch) -> float:
        switched, moved_mw = dispatch.on - self.planned_on, dispatch.output_mw - self.planned_mw
        return float(
            self.per_period_on_or_off * np.nansum(np.abs(switched))
            + self.per_mw * np.nansum(np.abs(moved_mw))
        )


@contextmanager
def _without_rounds() -> Iterator[None]:
    """The costs that the second search reports would include the price of its changes."""
    rounds = logging.getLogger("fcuc.solve")
    level = rounds.level
    rounds.setLevel(logging.WARNING)
    try:
        yield
    finally:
        rounds.setLevel(level)


def _as_plain(solver: WindowSolver) -> dict[str, Any]:
    return {field.name: getattr(solver, field.name) for field in fields(WindowSolver)}


@dataclass
class Replanner(WindowSolver):
    """Solves each window as usual, and then moves its schedule back towards the plan in force."""

    plan: PlanInForce
    past: Part | None
    """The periods before the first window, if its first period sets out from where they ended."""
    cost_in_force: float | None = None
    """What the plan in force costs over the same periods, once that is known."""

    def solve(self, window: Window, earlier: Part | None) -> Part:
        return super().solve(window, earlier or self.past)

    def fails_from_any_state(self, window: Window, status: str) -> bool:
        return WindowSolver(**_as_plain(self)).fails_from_any_state(window, status)

    def _optimise(
        self,
        case: Case,
        settings: Settings,
        window: Window,
        boundary: WindowBoundary | None,
        explain: bool = True,
    ) -> Solution:
        began = time.monotonic()
        found = super()._optimise(case, settings, window, boundary, explain)
        if found.status not in _ACCEPTABLE or found.cost is None:
            return found
        seconds = min(max(time.monotonic() - began, LEAST_SECONDS), settings.solver.time_limit_s or math.inf)
        for changes in self._prices_to_try(case, settings, found.dispatches[0], found.cost):
            gap = min(changes.per_period_on_or_off / max(abs(found.cost), 1.0), settings.solver.gap) / 4
            quick = settings.solver.model_copy(update={"gap": gap, "time_limit_s": seconds})
            strategy = Strategy(quick, has_extension=True, is_thorough=False)
            second = replace(WindowSolver(**_as_plain(self)), extension=changes, strategy=strategy)
            log.info("seeking a schedule that costs as little, and lies nearer to the plan in force")
            with _without_rounds():
                nearer = second._optimise(
                    case, settings.model_copy(update={"solver": quick}), window, boundary, explain=False
                )
            if nearer.status not in _ACCEPTABLE or nearer.cost is None:
                break
            if tied := _if_tied(case, settings, found, nearer, changes.of(nearer.dispatches[0])):
                return tied
        return found

    def _prices_to_try(
        self, case: Case, settings: Settings, found: Dispatch, cost: float
    ) -> list[PriceOfChanges]:
        """At the first, no change pays unless it saves more than the tolerance. At the last, undoing all of
        them cannot cost more than that."""
        planned_on = np.where(case.unavailable, 0.0, self.plan.on_in(case))
        planned_mw = self.plan.output_in(case)
        if settings.model.uncertainty != "none":  # the forecast's dispatch has no cost to weigh against this
            planned_mw = np.full(planned_mw.shape, np.nan)
        switched = int(np.nansum(np.abs(planned_on - found.on)))
        if not switched and not (np.abs(planned_mw - found.output_mw) > SAME_MW).any():
            return []
        planned_on = np.where(np.isnan(planned_on), found.on, planned_on)
        shares = dict.fromkeys([2.0, switched**-0.5, 1 / switched] if switched else [2.0])
        tolerance = tie_tolerance(cost, settings)
        return [
            PriceOfChanges(case, found.on, planned_on, planned_mw, share * tolerance, self.extension)
            for share in shares
        ]

    def or_plan_in_force(self, parts: list[Part]) -> list[Part]:
        """The plan in force stands to the last MW if it still passes the audit, and ties with the new one.
        Cuts from simulation, or other windows, would otherwise move it for no gain."""
        case, settings, count = self.case, self.settings, len(self.case.time)
        dispatch = self.plan.as_dispatch_of(case)
        if dispatch is None or self.extension or settings.model.uncertainty != "none":
            return parts  # the audit knows neither an extension's rows, nor this plan in new scenarios
        if dispatch.added_mw is not None or (case.books_reserve and dispatch.reserve_up_mw is None):
            return parts  # its cost is not known
        solver = _Auditor(**_as_plain(self), dispatch=dispatch)
        in_force = solver.solve(Window(0, count, count), self.past)
        assert in_force.audit is not None
        cost = self.cost_in_force = sum(in_force.audit.costs.values())
        if not in_force.audit.violations.empty:
            return parts
        if not all(part.audit and part.solution.status in _ACCEPTABLE for part in parts):
            return [in_force]
        new_cost = sum(sum(part.audit.costs.values()) for part in parts if part.audit)
        is_same_commitment = np.array_equal(
            np.hstack([p.solution.dispatches[0].on for p in parts]), dispatch.on
        )
        new_mw = np.hstack([part.solution.dispatches[0].output_mw for part in parts])
        is_same = is_same_commitment and np.allclose(new_mw, dispatch.output_mw, rtol=0, atol=SAME_MW)
        if is_same or cost > new_cost + tie_tolerance(new_cost, settings):
            return parts
        if len(parts) > 1:
            return [in_force]
        found = parts[0].solution
        # Under a paper's nadir method, the bound is that of a model which the plan in force need not keep.
        bound = found.bound if found.bound is not None and found.bound <= cost else None
        prices = found.prices if is_same_commitment else None
        solution = replace(found, dispatches=[dispatch], cost=cost, bound=bound, prices=prices)
        return [replace(in_force, solution=solution)]


@dataclass
class _Auditor(WindowSolver):
    """Treats a given dispatch as if a search had found it."""

    dispatch: Dispatch

    def _optimise(self, *_: Any, **__: Any) -> Solution:
        return Solution("optimal", [self.dispatch])


def _if_tied(
    case: Case, settings: Settings, found: Solution, nearer: Solution, price: float
) -> Solution | None:
    """The nearer schedule less the price of its changes, with the bound that the first search proved."""
    assert found.cost is not None and nearer.cost is not None
    users_cost = nearer.added_cost - price
    users_cost *= abs(users_cost) > rounding_allowance(found.cost) or found.added_cost != 0
    cost, tolerance = nearer.cost - nearer.added_cost + users_cost, tie_tolerance(found.cost, settings)
    if cost > found.cost + tolerance:
        return None
    if settings.starts_in_scenarios and case.open_to_orders.any():  # the plan's own fast starts cost nothing
        new, old = (_forecast_cost(case, one.dispatches[0]) for one in (nearer, found))
        if new > old + tolerance:
            return None
    prices = nearer.prices
    if prices is not None and found.prices is not None:  # the services' prices come from the whole relaxation
        prices = pd.concat([prices, found.prices[~found.prices["product"].isin(prices["product"])]])
    return replace(
        found,
        dispatches=nearer.dispatches,
        cost=cost,
        added_cost=users_cost,
        prices=prices,
        worst_case_is_guess=nearer.worst_case_is_guess,
    )


def _forecast_cost(case: Case, plan: Dispatch) -> float:
    parts = switching_costs(case, plan.on) | running_costs(case, plan, plan, "energy")
    return float(sum(part.sum() for part in parts.values()))
