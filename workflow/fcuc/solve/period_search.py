"""The search for a commitment by branch and price, for a fleet whose periods are tied mainly by switching.

Security makes the linear relaxation weak, since halves of two units can stand in for each other's inertia and
headroom. Here a period may only mix whole sets of running units, which leaves little of that gap. Ramps and
energy budgets are left out, so each commitment is tried in the whole model. Where they turn out to matter,
the ordinary search takes over.
"""

import logging
import math
import time
from dataclasses import replace

import numpy as np

from fcuc.case.types import Array
from fcuc.solve import strategy as thresholds
from fcuc.solve.commitment_search import CommitmentSearch
from fcuc.solve.problem import Problem
from fcuc.solve.progress import Progress
from fcuc.solve.search.by_period.costs import PeriodCosts
from fcuc.solve.search.by_period.dispatch import LEAST_SHORTFALL_MW, alike_periods
from fcuc.solve.search.by_period.first_prices import first_prices
from fcuc.solve.search.by_period.generation import ColumnGeneration, Node
from fcuc.solve.search.by_period.master import Master, SwitchingLogic
from fcuc.solve.search.by_period.tree import Tree

log = logging.getLogger(__name__)
TOLERANCE = 0.15
"""Column generation converges to this share of the gap."""
FINEST_PROOF, PROVING_PASSES = 3e-4, 20
"""Valid cuts are a percent or two too lenient, so their bound is not worth pursuing to the last digit."""
WIDEST_GAP = 0.02


def can_branch_and_price(problem: Problem) -> bool:
    strategy, reason = problem.strategy, _obstacle(problem)
    return strategy.allows("branch_and_price") and (
        not reason or strategy.declines("branch_and_price", reason)
    )


def periods_obstacle(problem: Problem) -> str:
    """Why the periods cannot be priced one by one, if they cannot."""
    case, settings = problem.case, problem.settings
    if settings.solver.name != "highs":
        return "it needs HiGHS"
    if settings.model.formulation != "energy":
        return "units give power while they start and stop"
    if case.storage or case.custom_devices:
        return "stores, or devices that it does not know, tie the periods together"
    if problem.shedding or problem.falling.stages or (settings.security.nadir_hz and not settings.cuts_nadir):
        return "shedding is priced, or the nadir has a surrogate"
    if len(alike_periods(problem)) > thresholds.MOST_KINDS_OF_PERIOD or case.demand_mw.min() < 0:
        return "the periods differ in more than demand, renewables and reserves"
    return ""


def _obstacle(problem: Problem) -> str:
    case, settings, model = problem.case, problem.settings, problem.model
    if settings.model.uncertainty != "none" or len(model.operations) > 1 or model.series_vary:
        return "there are several scenarios"
    if reason := periods_obstacle(problem):
        return reason
    if settings.solver.speed_ups.get("branch_and_price"):
        return ""
    if not problem.has_hard_security:
        return "without security, the linear relaxation is tight enough"
    factor = case.reserve_ramp_factor
    if factor > 1 and any(limit.ramp_up < factor * limit.span for limit in model.commitment.limits):
        return "ramps limit the reserve"
    least_choices = 0 if problem.cuts else thresholds.LEAST_PRICED_CHOICES
    if len(problem.commitment) < least_choices or len(case.units) > thresholds.MOST_UNITS_BY_PERIOD:
        return "the fleet is too small or too large for it to pay"
    return ""


class PeriodSearch(CommitmentSearch):
    def run(self) -> Progress:
        self.strategy.runs("branch_and_price")
        self.strategy.takes_route("branch and price")
        problem, progress = self.problem, self.progress
        self._costs, self._logic = PeriodCosts(problem), SwitchingLogic(problem)
        if (relaxed := first_prices(self._costs, self._logic)) is None:
            return super().run()
        self._master = Master(self._logic, 1.0 * (relaxed.on > 0.3))
        root = Node(self._logic.given, relaxed.prices, relaxed.switching_cost, relaxed.bound)
        self._gap = min(max(problem.settings.solver.gap, 1e-7), WIDEST_GAP)
        self._tolerance = TOLERANCE * self._gap * max(self._fuel_scale(relaxed.bound), 1.0)
        progress.bound = relaxed.bound if self._costs.is_exact else progress.bound
        if doubtful := self._periods_in_doubt(root):
            if insecure := self._proven_insecure(doubtful):
                is_large = len(problem.commitment) >= thresholds.LEAST_PRICED_CHOICES
                progress.nearest = self._nearest(root) if is_large else None
                return replace(progress, status="infeasible", bound=-math.inf, hopeless_periods=insecure)
            return super().run()
        root = self._branch(root)
        if self._is_closed():
            progress.status, self.proves_bound = "optimal", True
        else:
            self.proves_bound = self.loop.exact
            self._run_rounds(diving=True)
        if progress.best and not self._costs.is_exact and self.strategy.is_thorough:
            progress.bound = max(progress.bound, self._proven_bound(root))
        return progress

    def _fuel_scale(self, bound: float) -> float:
        """The bound holds penalties if some period cannot be secured."""
        case = self.problem.case
        energy_mwh = case.step_h * float(case.demand_mw.sum())
        return min(abs(bound), 3 * energy_mwh * max(case.dearest_mwh, 1.0))

    def _generation(self, costs: PeriodCosts) -> ColumnGeneration:
        return ColumnGeneration(self.problem, costs, self._master, self._tolerance)

    def _periods_in_doubt(self, root: Node) -> list[int]:
        """Gives the master each period's best set, and returns those in which even that falls short."""
        tolerance, best = 20 * self._tolerance / len(root.choices), []
        for t, choices in enumerate(root.choices):
            if time.monotonic() > self.session.deadline:
                return []
            best.append(self._costs.best(t, root.prices[t], choices, tolerance)[0])
        self._master.add([on[None] for on in best])
        return [t for t, on in enumerate(best) if self._costs.shortfall_mw(t, on) > LEAST_SHORTFALL_MW]

    def _proven_insecure(self, periods: list[int]) -> list[int]:
        """Those in which every set of units misses some constraint that all acceptable schedules meet."""
        shortfalls = PeriodCosts(self.problem, exact=True, fuel=False)
        no_prices, given = np.zeros(len(self.problem.case.units)), self._logic.given
        found = [t for t in periods if shortfalls.best(t, no_prices, given[t], 0.01)[1] > LEAST_SHORTFALL_MW]
        if found:
            times = ", ".join(f"{self.problem.case.time[t]:%Y-%m-%d %H:%M}" for t in found)
            log.info("no set of running units meets every requirement at %s", times)
        return found

    def _nearest(self, root: Node) -> Array | None:
        """A commitment that falls short by as little as it can."""
        for on, _ in Tree(self._generation(self._costs), root).commitments(lambda: math.inf, self._gap):
            return on
        return None

    def _branch(self, root: Node) -> Node:
        """Returns the root with its best prices."""
        generation, progress, gap = self._generation(self._costs), self.progress, self.session.solver.gap
        root = generation.solved(root, math.inf)
        tree = Tree(generation, root)

        def take_bound() -> None:
            progress.model_bound = max(progress.model_bound, min(tree.bound, progress.cost))
            progress.bound = (
                max(progress.bound, progress.model_bound) if self._costs.is_exact else progress.bound
            )

        for on, promised in tree.commitments(lambda: progress.cost, gap):
            self._try(on)
            take_bound()
            self._record(self._size())
            if self._is_closed() or progress.cost > promised + max(gap / 2, 1e-4) * abs(promised):
                break
        if progress.best:
            take_bound()
        return root

    def _proven_bound(self, root: Node) -> float:
        """Cuts from simulation may exclude secure schedules, so the root is solved again without them."""
        costs, cost = PeriodCosts(self.problem, exact=True), self.progress.cost
        assert self.progress.best is not None
        for t, on in enumerate(self.progress.best.dispatches[0].on.T):
            if time.monotonic() > self.session.deadline:
                return -math.inf
            costs.separate(t, 1.0 * on)
            costs.relax(t, root.prices[t], root.choices[t])
        enough = cost - self.session.solver.gap * abs(cost)
        unsolved = replace(root, bound=-math.inf, mix=None)
        tolerance = max(2 * self._tolerance, FINEST_PROOF * abs(cost))
        generation = ColumnGeneration(self.problem, costs, self._master, tolerance)
        return generation.solved(unsolved, enough, PROVING_PASSES).bound
