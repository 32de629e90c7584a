"""The search by period.

Security makes the linear relaxation weak, since halves of two units can stand in for each other's inertia and
headroom. Here each period must run a whole set of units, which leaves little of that gap. A local search
finds commitments, and a Lagrangian ascent a bound. The search over sets, or else a tree, closes what is left.

The links between periods are only projected and priced, so the judge tries each commitment in the whole
model. Where it costs more there, the links are priced anew, and in the end the fallback takes over.
"""

import math
import time
from collections.abc import Iterator

from fcuc.solve.backend.highs import SolverFailed, UnboundedModel
from fcuc.solve.backend.programme import within_gap
from fcuc.solve.methods.by_period.attempt import Attempt, Outcome, Outset
from fcuc.solve.methods.by_period.blocks import OutOfTime
from fcuc.solve.methods.by_period.costs import InfeasibleBlock
from fcuc.solve.methods.by_period.incumbent import Incumbent
from fcuc.solve.methods.by_period.kernels import load_kernels
from fcuc.solve.methods.by_period.layout import BlockLayout
from fcuc.solve.methods.by_period.link_prices import (
    LinkPrices,
    PriceSteps,
    first_link_prices,
    kept_prices,
    link_prices,
)
from fcuc.solve.methods.by_period.periods import ModelChanged, Periods
from fcuc.solve.methods.method import Judge, SearchMethod, Task
from fcuc.solve.solution import Status

MOST_ATTEMPTS, MOST_RESTARTS = 8, 8
NEAR = 0.02
"""New prices on the links are not worth seeking once the periods promise within this share of a schedule's
cost, or of the linear relaxation's."""
SMALL_FLEET = 16
"""With more units, no security and one scenario, the linear relaxation is nearly whole. If the links matter
there, the fallback is quicker than new prices on them."""


class ByPeriod:
    def __init__(self, task: Task, fallback: SearchMethod | None, outset: Outset | None = None) -> None:
        self._task, self._fallback, self._outset = task, fallback, outset
        self._attempt: Attempt | None = None

    def for_task(self, task: Task) -> "ByPeriod":
        is_alike = self._attempt and self._attempt.periods.layout.structure is task.structure()
        outset = self._attempt.outset if self._attempt and is_alike else None
        return ByPeriod(task, self._fallback and self._fallback.for_task(task), outset)

    def search(self, judge: Judge) -> Status:
        task = self._task
        task.strategy.runs("by_period")
        task.strategy.takes_route("by period")
        began = time.monotonic()
        load_kernels()
        task.session.postpone_deadline(time.monotonic() - began)
        status = None
        for _ in range(MOST_RESTARTS):
            try:
                status = self._search(judge)
            except ModelChanged:
                self._attempt = self._outset = None
                continue
            except InfeasibleBlock:
                status = None if math.isfinite(judge.cost) else "infeasible"
            except OutOfTime:
                status = "time_limit"
                if self._attempt:
                    self._attempt.hand_over(judge)
            except (UnboundedModel, SolverFailed):  # the whole model may have neither trouble
                self._attempt = None
            break
        if math.isfinite(judge.cost):
            judge.end_round()
        if not judge.is_worth_branching:
            return "optimal"
        return status or (self._fallback.search(judge) if self._fallback else "round_limit")

    def _search(self, judge: Judge) -> Status | None:
        """None if it is for the fallback to go on."""
        outcome: Outcome = "links matter"
        structure = self._task.structure()
        has_weak_relaxation = structure.has_security or structure.has_scenarios
        leaves_links = self._fallback and len(structure.on) > SMALL_FLEET and not has_weak_relaxation
        for attempt, is_last in self._attempts(judge):
            if (outcome := attempt.search(judge, is_last)) != "links matter" or leaves_links:
                break
        return "infeasible" if outcome == "infeasible" else None

    def _attempts(self, judge: Judge) -> Iterator[tuple[Attempt, bool]]:
        """Each at new prices on the links, and with whether it is the last, which returns to the best
        prices."""
        task = self._task
        if self._attempt is None:
            task.session.minimise(task.objective())
            layout, outset = BlockLayout(task.session, task.structure(), task.loop.lazy_rows), self._outset
            first = (
                LinkPrices(kept_prices(layout, outset.link_prices)) if outset else first_link_prices(layout)
            )
            if first is None:
                return
            if _is_for_the_solver(periods := Periods(task, layout, first.prices), first.cost):
                return
            self._attempt = Attempt(periods, outset)
        best, layout = self._attempt, self._attempt.periods.layout
        steps = PriceSteps(layout, judge.gap)
        for left in reversed(range(MOST_ATTEMPTS)):
            yield (attempt := self._attempt), False
            has_gained = attempt.promise >= best.promise
            best = attempt if has_gained else best
            is_near = within_gap(judge.cost, best.promise, NEAR)
            if not left or (is_near and not has_gained):
                break
            task.session.minimise(task.objective())
            if (prices := steps.after(attempt.periods.link_prices, attempt.misjudged)) is None:
                break
            self._attempt = Attempt(Periods(task, layout, prices), attempt.outset)
        self._attempt = best
        yield best, True


def _is_for_the_solver(periods: Periods, relaxed_cost: float) -> bool:
    """As with start-up trajectories: the periods say little more than the linear relaxation, and their
    commitment has no dispatch. This is seen before the separators add rows that the solver would not need."""
    layout = periods.layout
    if periods.task.loop.simulates or math.isinf(relaxed_cost):
        return False
    found = Incumbent(periods, NEAR / 10 * periods.costs.size).glance(layout.mean(periods.costs.shares))
    return bool(found and within_gap(found[1], relaxed_cost, NEAR) and not link_prices(layout, found[0]))
